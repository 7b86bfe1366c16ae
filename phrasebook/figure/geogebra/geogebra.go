// Package geogebra reads drawings saved by GeoGebra into plangeo assertions. docs/drawings.md lists what it knows.
package geogebra

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// MaxUnzipped bounds the size of the drawing inside a file.
const MaxUnzipped = 16 << 20

const member = "geogebra.xml"

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Recognise reports whether data is a zip file, as a .ggb file is, or the XML from inside one.
func Recognise(data []byte) bool {
	start := bytes.TrimSpace(charset.Text(data[:min(len(data), 1024)]))
	return isZip(data) || bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<geogebra"))
}

// Read returns the assertion of the goal, whose variables are labels. If that is nil it returns an assertion for each
// Prove command, or an *openmath.Error where one is not supported, and with no such command the configuration.
func Read(data []byte, goal openmath.Object) ([]openmath.Object, error) {
	construction, err := readConstruction(data)
	if err != nil {
		return nil, err
	}
	r := &reader{Drawing: drawing.New(), elements: map[string]*etree.Element{}}
	for _, element := range construction.SelectElements("element") {
		r.elements[label(element)] = element
	}
	if len(construction.ChildElements()) > 2*drawing.MaxObjects {
		return nil, fmt.Errorf("the drawing has more than %d objects", drawing.MaxObjects)
	}
	for _, part := range construction.ChildElements() {
		switch part.Tag {
		case "command":
			r.readCommand(part)
		case "expression":
			r.readExpression(part)
		case "element":
			r.readFree(part)
		}
	}
	if goal != nil || len(r.claims) == 0 {
		statement, err := r.Statement(goal, nil)
		return []openmath.Object{statement}, err
	}
	var statements []openmath.Object
	for _, claim := range r.claims {
		statement, err := r.Statement(nil, func() *drawing.Value { return r.claim(r.evaluate(claim)) })
		if err != nil {
			statement = openmath.Err("moreerrors", "encodingError", openmath.Str(fmt.Sprintf("%.200s: %v", claim, err)))
		}
		statements = append(statements, statement)
	}
	return statements, nil
}

func readConstruction(data []byte) (_ *etree.Element, err error) {
	if isZip(data) {
		if data, err = unzip(data); err != nil {
			return nil, fmt.Errorf("it is not a whole GeoGebra file: %w", err)
		}
	}
	document, err := openmath.ReadDocument(data, openmath.Limits{})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", member, err)
	}
	construction := document.FindElement("geogebra/construction")
	if construction == nil {
		return nil, errors.New(member + " has no construction")
	}
	return construction, nil
}

func unzip(data []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	file, err := archive.Open(member)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, MaxUnzipped+1))
	if len(text) > MaxUnzipped {
		return nil, fmt.Errorf("%s is past the limit of %d MiB", member, MaxUnzipped>>20)
	}
	return text, err
}

type reader struct {
	*drawing.Drawing
	// elements holds each object's record of its position and style.
	elements map[string]*etree.Element
	// claims holds the Prove commands, as text.
	claims []string
}

func label(e *etree.Element) string { return e.SelectAttrValue("label", "") }

// arguments returns the attributes a0, a1, ... of a command's input or output.
func arguments(e *etree.Element) (values []string) {
	if e == nil {
		return nil
	}
	byKey := map[string]string{}
	for _, attribute := range e.Attr {
		byKey[attribute.Key] = attribute.Value
	}
	for {
		value, found := byKey["a"+strconv.Itoa(len(values))]
		if !found {
			return values
		}
		values = append(values, value)
	}
}

func (r *reader) readCommand(command *etree.Element) {
	name, inputs := command.SelectAttrValue("name", ""), arguments(command.SelectElement("input"))
	outputs := arguments(command.SelectElement("output"))
	if (name == "Prove" || name == "ProveDetails") && len(inputs) == 1 {
		r.claims = append(r.claims, inputs[0])
		for _, output := range outputs {
			delete(r.elements, output)
		}
		return
	}
	var result outcome
	trouble := drawing.Try(func() {
		args := make([]*drawing.Value, len(inputs))
		for i, input := range inputs {
			args[i] = r.evaluate(input)
		}
		result = r.run(name, args)
	})
	for i, output := range outputs {
		switch {
		case output == "":
		case trouble != nil:
			r.Fail(output, trouble)
		default:
			r.define(output, func(at *drawing.Value) *drawing.Value { return result(i, at) })
		}
	}
}

func (r *reader) readExpression(e *etree.Element) {
	text, element := e.SelectAttrValue("exp", ""), r.elements[label(e)]
	// A text shows nothing of the geometry, and a point typed as a pair of numbers is free.
	if isDecoration(element) || isLiteralPair(text) {
		return
	}
	r.define(label(e), func(at *drawing.Value) *drawing.Value {
		if at != nil && at.Kind == drawing.Point {
			return r.AsPoint(r.evaluate(text))
		}
		return r.evaluate(text)
	})
}

func isDecoration(element *etree.Element) bool {
	return element != nil && slices.Contains([]string{"text", "image", "button", "textfield", "penstroke"}, element.SelectAttrValue("type", ""))
}

func (r *reader) readFree(element *etree.Element) {
	name, kind := label(element), element.SelectAttrValue("type", "")
	if r.Has(name) || r.elements[name] == nil || isDecoration(element) {
		return
	}
	r.define(name, func(at *drawing.Value) *drawing.Value {
		switch value := number(element.SelectElement("value"), "val"); kind {
		case "point":
			return at
		case "numeric":
			return drawing.Decimal(value)
		case "angle":
			return drawing.Radians(value)
		}
		drawing.Refuse("it is a %s given by numbers, not by a construction", kind)
		return nil
	})
}

// define builds an object, given the position that the file records for it or nil, and puts it there.
func (r *reader) define(name string, build func(at *drawing.Value) *drawing.Value) {
	element, hidden := r.elements[name], false
	if element != nil && element.SelectElement("show") != nil {
		hidden = element.SelectElement("show").SelectAttrValue("object", "") == "false"
	}
	r.Define(name, hidden, func() *drawing.Value {
		at := position(element)
		v := build(at)
		if at != nil && at.Kind == v.Kind {
			return v.MoveTo(at)
		}
		return v
	})
}

func number(e *etree.Element, key string) float64 {
	if e != nil {
		if x, err := strconv.ParseFloat(e.SelectAttrValue(key, ""), 64); err == nil {
			return x
		}
	}
	return math.NaN()
}

// position returns where the file has a point or a line. Those are what a choice is made between.
func position(element *etree.Element) *drawing.Value {
	if element == nil {
		return nil
	}
	coords := element.SelectElement("coords")
	x, y, z := number(coords, "x"), number(coords, "y"), number(coords, "z")
	switch kind := element.SelectAttrValue("type", ""); {
	case kind == "point":
		return drawing.PointAt(complex(x/z, y/z))
	case kind == "line" && coords != nil:
		return drawing.LineAt(x, y, z)
	case strings.HasSuffix(kind, "3d"):
		drawing.Refuse("it lies in space")
	}
	return nil
}
