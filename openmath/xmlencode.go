package openmath

import (
	"encoding/base64"

	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/share"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// AppendXML appends o to dst as an OMOBJ element in UTF-8, with no white space between the tags. What it writes is valid
// under the standard's schema; it refuses an object that cannot be, such as a string with a control character.
func AppendXML(dst []byte, o Object) (out []byte, err error) {
	defer source.Catch(&err)
	e := xmlEncoder{out: dst, shared: share.Table{Outside: References(o)}}
	e.write(`<OMOBJ xmlns="` + Namespace + `" version="2.0">`)
	e.object(o)
	e.write("</OMOBJ>")
	return e.out, nil
}

type xmlEncoder struct {
	out    []byte
	shared share.Table
}

func (e *xmlEncoder) write(s string)          { e.out = append(e.out, s...) }
func (e *xmlEncoder) attr(name, value string) { e.out = xmlscan.AppendAttr(e.out, name, value) }

// open writes the start of a tag, up to its other attributes.
func (e *xmlEncoder) open(tag, id string) {
	e.write(tag)
	if id != "" {
		e.attr("id", id)
	}
}

func (e *xmlEncoder) name(prefix, what, name string) {
	if !source.IsName(name) {
		source.Abortf("OpenMath XML does not allow the %s name %s", what, source.Quote(name))
	}
	e.out = append(append(append(e.out, prefix...), name...), '"')
}

func (e *xmlEncoder) object(o Object) {
	if _, foreign := o.(*Foreign); foreign {
		source.Abortf("a foreign object may only be an attribute's value or an error's argument")
	}
	e.objectOrForeign(o)
}

func (e *xmlEncoder) objectOrForeign(o Object) {
	if o == nil {
		source.Abortf("an object is missing")
	}
	id, again := e.shared.Visit(o, ID(o))
	if again {
		e.write(`<OMR href="#` + id + `"/>`)
		return
	}
	switch o := o.(type) {
	case *Application:
		e.open("<OMA", id)
		e.write(">")
		e.object(o.Head)
		for _, arg := range o.Args {
			e.object(arg)
		}
		e.write("</OMA>")
	case *Binding:
		e.binding(o, id)
	case *Attribution:
		e.attribution(o, id, e.object)
	case *Error:
		e.open("<OME", id)
		e.write(">")
		e.key(o.Symbol)
		for _, arg := range o.Args {
			e.objectOrForeign(arg)
		}
		e.write("</OME>")
	default:
		e.basic(o, id)
	}
}

func (e *xmlEncoder) basic(o Object, id string) {
	switch o := o.(type) {
	case *Integer:
		e.open("<OMI", id)
		e.out = number.AppendInteger(append(e.out, '>'), o.Value)
		e.write("</OMI>")
	case *Float:
		e.open("<OMF", id)
		if number.HasDecimal(o.Value) {
			e.out = number.AppendDecimal(append(e.out, ` dec="`...), o.Value)
		} else {
			e.out = number.AppendHex(append(e.out, ` hex="`...), o.Value)
		}
		e.write(`"/>`)
	case *String:
		e.open("<OMSTR", id)
		e.out = xmlscan.AppendText(append(e.out, '>'), o.Value)
		e.write("</OMSTR>")
	case *Bytes:
		e.open("<OMB", id)
		e.out = base64.StdEncoding.AppendEncode(append(e.out, '>'), o.Value)
		e.write("</OMB>")
	case *Symbol:
		e.open("<OMS", id)
		if o.CDBase != "" {
			e.attr("cdbase", o.CDBase)
		}
		e.name(` cd="`, "dictionary", o.CD)
		e.name(` name="`, "symbol", o.Name)
		e.write("/>")
	case *Variable:
		e.open("<OMV", id)
		e.name(` name="`, "variable", o.Name)
		e.write("/>")
	case *Reference:
		e.open("<OMR", id)
		e.attr("href", o.Href)
		e.write("/>")
	case *Foreign:
		e.foreign(o, id)
	}
}

func (e *xmlEncoder) key(s *Symbol) { e.basic(s, e.shared.VisitInFull(s, s.ID)) }

func (e *xmlEncoder) binding(b *Binding, id string) {
	if len(b.Vars) == 0 {
		source.Abortf("OpenMath XML does not allow a binding without variables")
	}
	e.open("<OMBIND", id)
	e.write(">")
	e.object(b.Binder)
	e.write("<OMBVAR>")
	for _, v := range b.Vars {
		e.boundVariable(v)
	}
	e.write("</OMBVAR>")
	e.object(b.Body)
	e.write("</OMBIND>")
}

func (e *xmlEncoder) boundVariable(v Object) {
	switch v := v.(type) {
	case *Variable:
		e.basic(v, e.shared.VisitInFull(v, v.ID))
	case *Attribution:
		e.attribution(v, e.shared.VisitInFull(v, v.ID), e.boundVariable)
	default:
		source.Abortf("a binding may bind only variables")
	}
}

func (e *xmlEncoder) attribution(a *Attribution, id string, body func(Object)) {
	if len(a.Attrs) == 0 {
		source.Abortf("an attribution needs an attribute")
	}
	e.open("<OMATTR", id)
	e.write("><OMATP>")
	for _, attr := range a.Attrs {
		e.key(attr.Key)
		e.objectOrForeign(attr.Value)
	}
	e.write("</OMATP>")
	body(a.Body)
	e.write("</OMATTR>")
}

func (e *xmlEncoder) foreign(f *Foreign, id string) {
	name, markup := "OMFOREIGN", xmlscan.Classify(f.Content)
	if markup == xmlscan.Unqualified {
		name = "om:OMFOREIGN"
		e.open(`<om:OMFOREIGN xmlns:om="`+Namespace+`" xmlns=""`, id)
	} else {
		e.open("<OMFOREIGN", id)
	}
	if f.Encoding != "" {
		e.attr("encoding", f.Encoding)
	}
	if e.write(">"); markup == xmlscan.Plain {
		e.out = xmlscan.AppendText(e.out, f.Content)
	} else {
		e.write(f.Content)
	}
	e.write("</" + name + ">")
}
