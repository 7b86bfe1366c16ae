// Package omjson reads and writes the OpenMath JSON encoding.
package omjson

import (
	"encoding/base64"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/quote"
	"github.com/omcas/omcas/openmath/internal/share"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Append appends o to dst as an OMOBJ on one line. An integer that a double cannot hold exactly is written as a string
// of digits, so that it survives any JSON reader.
func Append(dst []byte, o openmath.Object) (out []byte, err error) {
	defer source.Catch(&err)
	e := encoder{out: dst, shared: share.Table{Outside: openmath.References(o)}}
	e.member(`{"kind":"OMOBJ","openmath":"2.0","object":`, o)
	return append(e.out, '}'), nil
}

type encoder struct {
	out    []byte
	shared share.Table
}

func (e *encoder) write(text string) { e.out = append(e.out, text...) }

func (e *encoder) string(key, value string) {
	e.out = quote.Append(append(e.out, key...), value, '"')
}

func (e *encoder) open(kind, id string) {
	e.out = append(append(append(e.out, `{"kind":"`...), kind...), '"')
	if id != "" {
		e.string(`,"id":`, id)
	}
}

func (e *encoder) member(key string, o openmath.Object) {
	e.write(key)
	e.object(o)
}

func (e *encoder) array(key string, items []openmath.Object, item func(openmath.Object)) {
	e.write(key)
	for i, o := range items {
		if i > 0 {
			e.write(",")
		}
		item(o)
	}
	e.write("]")
}

func (e *encoder) object(o openmath.Object) {
	if o == nil {
		source.Abortf("an object is missing")
	}
	id, again := e.shared.Visit(o, openmath.ID(o))
	if again {
		o, id = &openmath.Reference{Href: "#" + id}, ""
	}
	e.full(o, id, e.object)
}

// inFull writes a key or a bound variable, for which no reference may stand.
func (e *encoder) inFull(o openmath.Object) {
	e.full(o, e.shared.VisitInFull(o, openmath.ID(o)), e.inFull)
}

// full writes o itself. If o is an attribution, attributed writes its body.
func (e *encoder) full(o openmath.Object, id string, attributed func(openmath.Object)) {
	switch o := o.(type) {
	case *openmath.Application:
		e.open("OMA", id)
		e.member(`,"applicant":`, o.Head)
		e.array(`,"arguments":[`, o.Args, e.object)
	case *openmath.Binding:
		e.open("OMBIND", id)
		e.member(`,"binder":`, o.Binder)
		e.array(`,"variables":[`, o.Vars, e.inFull)
		e.member(`,"object":`, o.Body)
	case *openmath.Attribution:
		e.open("OMATTR", id)
		e.attributes(o.Attrs)
		e.write(`,"object":`)
		attributed(o.Body)
	case *openmath.Error:
		e.open("OME", id)
		e.write(`,"error":`)
		e.inFull(o.Symbol)
		e.array(`,"arguments":[`, o.Args, e.object)
	default:
		e.basic(o, id)
	}
	e.write("}")
}

func (e *encoder) attributes(attrs []openmath.Attribute) {
	if len(attrs) == 0 {
		source.Abortf("an attribution needs an attribute")
	}
	separator := `,"attributes":[[`
	for _, attr := range attrs {
		e.write(separator)
		e.inFull(attr.Key)
		e.member(",", attr.Value)
		separator = "],["
	}
	e.write("]]")
}

func (e *encoder) basic(o openmath.Object, id string) {
	switch o := o.(type) {
	case *openmath.Integer:
		if e.open("OMI", id); o.Value.BitLen() <= 53 {
			e.out = number.AppendInteger(append(e.out, `,"integer":`...), o.Value)
		} else {
			e.out = append(number.AppendInteger(append(e.out, `,"decimal":"`...), o.Value), '"')
		}
	case *openmath.Float:
		if e.open("OMF", id); number.IsFinite(o.Value) {
			e.out = number.AppendDecimal(append(e.out, `,"float":`...), o.Value)
		} else {
			e.out = append(number.AppendHex(append(e.out, `,"hexadecimal":"`...), o.Value), '"')
		}
	case *openmath.String:
		e.open("OMSTR", id)
		e.string(`,"string":`, o.Value)
	case *openmath.Bytes:
		e.open("OMB", id)
		e.out = append(base64.StdEncoding.AppendEncode(append(e.out, `,"base64":"`...), o.Value), '"')
	case *openmath.Symbol:
		if e.open("OMS", id); o.CDBase != "" {
			e.string(`,"cdbase":`, o.CDBase)
		}
		e.string(`,"cd":`, o.CD)
		e.string(`,"name":`, o.Name)
	case *openmath.Variable:
		e.open("OMV", id)
		e.string(`,"name":`, o.Name)
	case *openmath.Reference:
		e.open("OMR", id)
		e.string(`,"href":`, o.Href)
	case *openmath.Foreign:
		if e.open("OMFOREIGN", id); o.Encoding != "" {
			e.string(`,"encoding":`, o.Encoding)
		}
		e.string(`,"foreign":`, o.Content)
	}
}
