// Package mathml writes Strict Content MathML, and reads that and the common forms of ordinary Content MathML.
package mathml

import (
	"cmp"
	"encoding/base64"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/share"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

const (
	namespace       = elements.Namespace
	contentEncoding = "MathML-Content"
)

// Append appends o to dst as a math element. Strict Content MathML lacks two things, which are written in ordinary
// MathML: a cdbase, as a definitionURL, and a foreign argument of an error, as an annotation.
func Append(dst []byte, o openmath.Object) (out []byte, err error) {
	defer source.Catch(&err)
	e := encoder{out: dst, shared: share.Table{Outside: openmath.References(o)}}
	e.write(`<math xmlns="` + namespace + `">`)
	e.object(o)
	e.write("</math>")
	return e.out, nil
}

type encoder struct {
	out    []byte
	shared share.Table
}

func (e *encoder) write(text string) { e.out = append(e.out, text...) }
func (e *encoder) text(text string)  { e.out = xmlscan.AppendText(e.out, text) }

// attr writes an attribute unless it is empty.
func (e *encoder) attr(name, value string) {
	if value != "" {
		e.out = xmlscan.AppendAttr(e.out, name, value)
	}
}

func (e *encoder) open(tag, id string) {
	e.write(tag)
	e.attr("id", id)
	e.write(">")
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

// inFull writes an error's name or a bound variable, for which no reference may stand.
func (e *encoder) inFull(o openmath.Object) {
	e.full(o, e.shared.VisitInFull(o, openmath.ID(o)), e.inFull)
}

// full writes o itself. If o is an attribution, attributed writes its body.
func (e *encoder) full(o openmath.Object, id string, attributed func(openmath.Object)) {
	switch o := o.(type) {
	case *openmath.Application:
		e.open("<apply", id)
		e.object(o.Head)
		for _, arg := range o.Args {
			e.object(arg)
		}
		e.write("</apply>")
	case *openmath.Binding:
		e.open("<bind", id)
		e.object(o.Binder)
		for _, v := range o.Vars {
			e.write("<bvar>")
			e.inFull(v)
			e.write("</bvar>")
		}
		e.object(o.Body)
		e.write("</bind>")
	case *openmath.Attribution:
		e.open("<semantics", id)
		attributed(o.Body)
		for _, attr := range o.Attrs {
			e.annotation(attr.Key, attr.Value)
		}
		e.write("</semantics>")
	case *openmath.Error:
		e.errorObject(o, id)
	default:
		e.basic(o, id)
	}
}

func (e *encoder) errorObject(o *openmath.Error, id string) {
	e.open("<cerror", id)
	e.inFull(o.Symbol)
	for _, arg := range o.Args {
		if _, foreign := arg.(*openmath.Foreign); foreign {
			e.annotation(&openmath.Symbol{}, arg)
		} else {
			e.object(arg)
		}
	}
	e.write("</cerror>")
}

func (e *encoder) basic(o openmath.Object, id string) {
	switch o := o.(type) {
	case *openmath.Integer:
		e.open(`<cn type="integer"`, id)
		e.out = append(number.AppendInteger(e.out, o.Value), "</cn>"...)
	case *openmath.Float:
		if number.HasDecimal(o.Value) {
			e.open(`<cn type="double"`, id)
			e.out = number.AppendDecimal(e.out, o.Value)
		} else {
			e.open(`<cn type="hexdouble"`, id)
			e.out = number.AppendHex(e.out, o.Value)
		}
		e.write("</cn>")
	case *openmath.String:
		e.open("<cs", id)
		e.text(o.Value)
		e.write("</cs>")
	case *openmath.Bytes:
		e.open("<cbytes", id)
		e.out = append(base64.StdEncoding.AppendEncode(e.out, o.Value), "</cbytes>"...)
	case *openmath.Symbol:
		e.write("<csymbol")
		e.dictionary(o)
		e.open("", id)
		e.text(o.Name)
		e.write("</csymbol>")
	case *openmath.Variable:
		e.open("<ci", id)
		e.text(o.Name)
		e.write("</ci>")
	case *openmath.Reference:
		e.write("<share")
		e.attr("id", id)
		e.out = append(xmlscan.AppendAttr(e.out, "src", o.Href), "/>"...)
	default:
		source.Abortf("a foreign object may only be an attribute's value or an error's argument")
	}
}

func (e *encoder) dictionary(s *openmath.Symbol) {
	e.attr("cd", s.CD)
	if s.CDBase != "" {
		e.attr("definitionURL", s.CDBase+"/"+s.CD+"#"+s.Name)
	}
}

func (e *encoder) annotation(key *openmath.Symbol, value openmath.Object) {
	name, spaces, encoding := "annotation-xml", "", contentEncoding
	foreign, isForeign := value.(*openmath.Foreign)
	if isForeign {
		encoding = foreign.Encoding
		// Markup that would be read back as an object is escaped like text.
		if markup := xmlscan.Classify(foreign.Content); markup == xmlscan.Plain || isContent(cmp.Or(encoding, contentEncoding)) {
			name = "annotation"
		} else if markup == xmlscan.Unqualified {
			name, spaces = "m:annotation-xml", ` xmlns:m="`+namespace+`" xmlns=""`
		}
	}
	e.write("<" + name + spaces)
	e.dictionary(key)
	e.attr("name", key.Name)
	e.attr("encoding", encoding)
	switch e.write(">"); {
	case !isForeign:
		e.object(value)
	case name == "annotation":
		e.text(foreign.Content)
	default:
		e.write(foreign.Content)
	}
	e.write("</" + name + ">")
}

func isContent(encoding string) bool {
	return encoding == contentEncoding || encoding == "application/mathml-content+xml"
}
