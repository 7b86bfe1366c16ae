// Package encoding reads and writes OpenMath objects in any of their encodings, and tells them apart by their bytes.
package encoding

import (
	"errors"
	"fmt"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/latex"
	"github.com/omcas/omcas/openmath/mathml"
	"github.com/omcas/omcas/openmath/ombinary"
	"github.com/omcas/omcas/openmath/omjson"
	"github.com/omcas/omcas/openmath/popcorn"
)

// Format is an encoding. The zero value is XML.
type Format int

// The encodings. LaTeX is only written.
const (
	XML Format = iota
	JSON
	Binary
	MathML
	Text
	LaTeX
)

type codec struct {
	name, mediaType string
	decode          func([]byte, openmath.Limits) ([]openmath.Object, error)
	append          func([]byte, openmath.Object) ([]byte, error)
}

var codecs = [...]codec{
	XML:    {"xml", "application/openmath+xml", openmath.DecodeXML, openmath.AppendXML},
	JSON:   {"json", "application/json", omjson.Decode, omjson.Append},
	Binary: {"binary", "application/octet-stream", ombinary.Decode, ombinary.Append},
	MathML: {"mathml", "application/mathml-content+xml", mathml.Decode, mathml.Append},
	Text:   {"text", "text/plain; charset=utf-8", popcorn.Decode, popcorn.Append},
	LaTeX:  {"latex", "application/x-latex", nil, latex.Append},
}

// ParseFormat returns the format that String calls name.
func ParseFormat(name string) (Format, error) {
	for f, c := range codecs {
		if strings.EqualFold(name, c.name) {
			return Format(f), nil
		}
	}
	return XML, fmt.Errorf("unknown format %q: use xml, json, binary, mathml, text or latex", name)
}

// String returns the format's name on the command line.
func (f Format) String() string { return codecs[f].name }

// MediaType returns the format's HTTP Content-Type.
func (f Format) MediaType() string { return codecs[f].mediaType }

// Decode reads the one object in data, in the format that Detect finds. It returns the format even with an error, so
// that the error can be answered in it.
func Decode(data []byte, limits openmath.Limits) (openmath.Object, Format, error) {
	f := Detect(data)
	o, err := f.Decode(data, limits)
	return o, f, err
}

// DecodeAll is Decode for input with one object or more.
func DecodeAll(data []byte, limits openmath.Limits) ([]openmath.Object, Format, error) {
	f := Detect(data)
	objects, err := f.DecodeAll(data, limits)
	return objects, f, err
}

// Decode reads the one object in data. Errors are *openmath.SyntaxError or *openmath.LimitError.
func (f Format) Decode(data []byte, limits openmath.Limits) (openmath.Object, error) {
	objects, err := f.DecodeAll(data, limits)
	if err != nil {
		return nil, err
	}
	if len(objects) > 1 {
		return nil, &openmath.SyntaxError{Offset: -1, Message: fmt.Sprintf("expected one object, found %d", len(objects))}
	}
	return objects[0], nil
}

// DecodeAll reads the objects in data, of which there must be one at least.
func (f Format) DecodeAll(data []byte, limits openmath.Limits) ([]openmath.Object, error) {
	if codecs[f].decode == nil {
		return nil, errors.New(f.String() + " is a format for output only")
	}
	objects, err := codecs[f].decode(data, limits)
	if err == nil && len(objects) == 0 {
		err = &openmath.SyntaxError{Line: 1, Column: 1, Message: "the input holds no object"}
	}
	return objects, err
}

// Encode returns o in this format, with no line end after it.
func (f Format) Encode(o openmath.Object) ([]byte, error) { return f.Append(make([]byte, 0, 512), o) }

// Append is Encode onto the end of dst. It fails if the format cannot hold o.
func (f Format) Append(dst []byte, o openmath.Object) ([]byte, error) {
	return codecs[f].append(dst, o)
}

// AppendRecord is Append for a file of several objects: it ends the line in every format but Binary.
func (f Format) AppendRecord(dst []byte, o openmath.Object) ([]byte, error) {
	dst, err := f.Append(dst, o)
	if err == nil && f != Binary {
		dst = append(dst, '\n')
	}
	return dst, err
}
