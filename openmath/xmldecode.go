package openmath

import (
	"strings"

	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// Namespace is the namespace of the XML encoding.
const Namespace = xmlscan.OpenMathSpace

// DecodeXML reads every object in data: one after another, with or without OMOBJ and the namespace, or as the OMOBJ
// elements of some other document. It reads the bytes directly, so that errors have a line and column and no tree is
// built; DecodeElement is its twin for a document that etree has read.
func DecodeXML(data []byte, limits Limits) (objects []Object, err error) {
	defer source.Catch(&err)
	d := xmlDecoder{Reader: xmlscan.Open(data, limits)}
	d.tokens = xmlscan.New(&d.Reader)
	return d.document(""), nil
}

type xmlTokens interface {
	Next() *xmlscan.Token
	// Content consumes the rest of the element just started and returns it as Foreign.Content.
	Content() string
}

type xmlDecoder struct {
	source.Reader
	tokens xmlTokens
	stack  source.Stack[Object]
}

// document reads all objects. base is the cdbase in force around them.
func (d *xmlDecoder) document(base string) []Object {
	var objects []Object
	for t := d.tokens.Next(); t.Kind != xmlscan.EOF; t = d.tokens.Next() {
		switch {
		case t.Kind == xmlscan.Text:
			// Files joined end to end leave byte order marks between their objects.
			t.Text = strings.ReplaceAll(t.Text, "\uFEFF", "")
			d.requireBlank(t)
		case t.Name == "OMOBJ":
			objects = append(objects, d.wrapped(t, base))
		case strings.HasPrefix(t.Name, "OM"):
			objects = append(objects, d.object(t, base))
		default:
			objects = append(objects, d.embedded(t)...)
		}
	}
	if d.HasReferences() {
		d.Check(Resolve(objects, d.Limits))
	}
	return objects
}

// embedded returns the objects inside an element of some other vocabulary.
func (d *xmlDecoder) embedded(t *xmlscan.Token) (objects []Object) {
	name, offset := t.Name, t.Offset
	d.Enter()
	for bases := []string{d.grouped(t, "")}; len(bases) > 0; {
		base := bases[len(bases)-1]
		switch t = d.tokens.Next(); {
		case t.Kind == xmlscan.Start && t.Name == "OMOBJ":
			objects = append(objects, d.wrapped(t, base))
		case t.Kind == xmlscan.Start && isObjectElement(t.Name):
			objects = append(objects, d.object(t, base))
		case t.Kind == xmlscan.Start:
			bases = append(bases, d.grouped(t, base))
			d.Enter()
		case t.Kind == xmlscan.End:
			bases = bases[:len(bases)-1]
			d.Leave()
		}
	}
	if len(objects) == 0 {
		d.Failf(offset, "the element %s is not OpenMath and holds no OMOBJ", source.Quote(name))
	}
	return objects
}

func isObjectElement(name string) bool {
	switch name {
	case "OMI", "OMF", "OMSTR", "OMB", "OMS", "OMV", "OMA", "OMBIND", "OMATTR", "OME", "OMR":
		return true
	}
	return false
}

// grouped returns the cdbase in force inside an element that may name a CD group, as OMOBJ and a dictionary do.
func (d *xmlDecoder) grouped(t *xmlscan.Token, inherited string) string {
	if group, ok := t.Attr("cdgroup"); ok {
		return d.CDGroup(t.Offset, group)
	}
	return inherited
}

func (d *xmlDecoder) wrapped(t *xmlscan.Token, inherited string) Object {
	id, base := d.common(t, d.grouped(t, inherited))
	o := d.object(d.required("OMOBJ", "an object"), base)
	d.end("OMOBJ", "one object")
	if ID(o) == "" {
		SetID(o, id)
	}
	return o
}

// common checks an element's namespace and attributes, and returns its ID and the cdbase in force inside it.
func (d *xmlDecoder) common(t *xmlscan.Token, inherited string) (id, base string) {
	if t.Space != "" && t.Space != Namespace && !strings.Contains(t.Space, "openmath.org/") {
		d.Failf(t.Offset, "the element %s is in the namespace %s, not in OpenMath's", source.Quote(t.Name), source.Quote(t.Space))
	}
	base = inherited
	for _, a := range t.Attrs {
		switch a.Name {
		case "id", "xml:id":
			id = a.Value
		case "cdbase":
			base = d.CDBase(t.Offset, a.Value)
		default:
			if !isAttributeOf(t.Name, a.Name) {
				d.Failf(t.Offset, "the element %s has no attribute %s", source.Quote(t.Name), source.Quote(a.Name))
			}
		}
	}
	return id, base
}

// isAttributeOf allows, beside the element's own, those that cannot change its meaning: other vocabularies' attributes,
// and what OMDoc and MathML use to style an element and to link it with its presentation.
func isAttributeOf(element, attribute string) bool {
	switch attribute {
	case "cd":
		return element == "OMS"
	case "name":
		return element == "OMS" || element == "OMV"
	case "dec", "hex":
		return element == "OMF"
	case "href":
		return element == "OMR"
	case "encoding":
		return element == "OMFOREIGN"
	case "version", "cdgroup":
		return element == "OMOBJ"
	case "xmlns", "class", "style", "xref":
		return true
	}
	return strings.Contains(attribute, ":")
}

// object reads the element that t starts.
func (d *xmlDecoder) object(t *xmlscan.Token, base string) (o Object) {
	d.Enter()
	id, base := d.common(t, base)
	switch t.Name {
	case "OMA":
		o = d.application(base)
	case "OMBIND":
		o = d.binding(base)
	case "OMATTR":
		o = d.attribution(base)
	case "OME":
		o = d.errorObject(base)
	default:
		o = d.basic(t, base)
	}
	SetID(o, id)
	d.Leave()
	return o
}

func (d *xmlDecoder) basic(t *xmlscan.Token, base string) (o Object) {
	name, offset := t.Name, t.Offset
	switch name {
	case "OMI":
		return BigInt(number.Integer(&d.Reader, offset, d.text(name)))
	case "OMSTR":
		return Str(d.text(name))
	case "OMB":
		return &Bytes{Value: number.Base64(&d.Reader, offset, d.text(name))}
	case "OMS":
		base = d.KnownBase(offset, base)
		o = &Symbol{CDBase: base, CD: d.Name(offset, "dictionary", d.attr(t, "cd")), Name: d.Name(offset, "symbol", d.attr(t, "name"))}
	case "OMV":
		o = Var(d.VariableName(offset, d.attr(t, "name")))
	case "OMF":
		o = d.float(t)
	case "OMR":
		o = &Reference{Href: d.URI(offset, d.attr(t, "href"))}
		d.NoteReference(o, offset)
	case "OMFOREIGN":
		d.Failf(offset, "OMFOREIGN may only be an attribute's value or an error's argument")
	case "OMOBJ", "OMBVAR", "OMATP":
		d.Failf(offset, "expected an object, found %s", name)
	default:
		d.Failf(offset, "the element %s is not part of OpenMath", source.Quote(name))
	}
	d.end(name, "nothing")
	return o
}

func (d *xmlDecoder) float(t *xmlscan.Token) Object {
	dec, isDec := t.Attr("dec")
	hex, isHex := t.Attr("hex")
	if isDec == isHex {
		d.Failf(t.Offset, `OMF needs exactly one of the attributes "dec" and "hex"`)
	}
	if isHex {
		return Flt(number.Hex(&d.Reader, t.Offset, hex))
	}
	return Flt(number.Decimal(&d.Reader, t.Offset, dec))
}

func (d *xmlDecoder) application(base string) Object {
	head := d.object(d.required("OMA", "a head"), base)
	mark := len(d.stack)
	for t := d.tag(); t.Kind == xmlscan.Start; t = d.tag() {
		d.stack.Push(d.object(t, base))
	}
	return &Application{Head: head, Args: d.stack.Take(mark)}
}

func (d *xmlDecoder) binding(base string) Object {
	b := &Binding{Binder: d.object(d.required("OMBIND", "a binder"), base)}
	_, inner := d.common(d.named("OMBIND", "OMBVAR"), base)
	for t := d.tag(); t.Kind == xmlscan.Start; t = d.tag() {
		offset := t.Offset
		v := d.object(t, inner)
		if _, ok := Strip(v).(*Variable); !ok {
			d.Failf(offset, "OMBVAR may hold only variables")
		}
		b.Vars = append(b.Vars, v)
	}
	b.Body = d.object(d.required("OMBIND", "a body"), base)
	d.end("OMBIND", "a binder, OMBVAR and one body")
	return b
}

func (d *xmlDecoder) attribution(base string) Object {
	a := &Attribution{}
	t := d.named("OMATTR", "OMATP")
	offset := t.Offset
	_, inner := d.common(t, base)
	for t := d.tag(); t.Kind == xmlscan.Start; t = d.tag() {
		key := d.symbol(t, inner, "an attribute's key")
		a.Attrs = append(a.Attrs, Attribute{key, d.objectOrForeign(d.required("OMATP", "a value for each key"), inner)})
	}
	if len(a.Attrs) == 0 {
		d.Failf(offset, "OMATP needs a key and a value")
	}
	a.Body = d.object(d.required("OMATTR", "an object after OMATP"), base)
	d.end("OMATTR", "OMATP and one object")
	return a
}

func (d *xmlDecoder) errorObject(base string) Object {
	e := &Error{Symbol: d.symbol(d.required("OME", "a symbol"), base, "the first child of OME")}
	for t := d.tag(); t.Kind == xmlscan.Start; t = d.tag() {
		e.Args = append(e.Args, d.objectOrForeign(t, base))
	}
	return e
}

func (d *xmlDecoder) symbol(t *xmlscan.Token, base, what string) *Symbol {
	if t.Name != "OMS" {
		d.Failf(t.Offset, "%s must be an OMS, not %s", what, source.Quote(t.Name))
	}
	return d.object(t, base).(*Symbol)
}

func (d *xmlDecoder) objectOrForeign(t *xmlscan.Token, base string) Object {
	if t.Name != "OMFOREIGN" {
		return d.object(t, base)
	}
	d.Enter()
	defer d.Leave()
	f := &Foreign{}
	f.ID, _ = d.common(t, base)
	f.Encoding, _ = t.Attr("encoding")
	f.Content = d.tokens.Content()
	return f
}

// tag returns the next start or end tag, with only white space before it.
func (d *xmlDecoder) tag() *xmlscan.Token {
	for {
		t := d.tokens.Next()
		if t.Kind != xmlscan.Text {
			return t
		}
		d.requireBlank(t)
	}
}

func (d *xmlDecoder) requireBlank(t *xmlscan.Token) {
	if xmlscan.LeadingSpace(t.Text) == len(t.Text) {
		return
	}
	offset := t.Offset
	if offset >= 0 {
		offset += xmlscan.LeadingSpace(d.Text[offset:])
	}
	d.Failf(offset, "expected an element, found the text %s", source.Quote(strings.Trim(t.Text, " \t\n")))
}

func (d *xmlDecoder) required(parent, what string) *xmlscan.Token {
	t := d.tag()
	if t.Kind != xmlscan.Start {
		d.Failf(t.Offset, "%s needs %s", parent, what)
	}
	return t
}

func (d *xmlDecoder) named(parent, name string) *xmlscan.Token {
	t := d.required(parent, name)
	if t.Name != name {
		d.Failf(t.Offset, "%s needs %s here, not %s", parent, name, source.Quote(t.Name))
	}
	return t
}

func (d *xmlDecoder) end(name, holds string) {
	if t := d.tag(); t.Kind != xmlscan.End {
		d.Failf(t.Offset, "%s holds %s, so the element %s is one too many", name, holds, source.Quote(t.Name))
	}
}

func (d *xmlDecoder) attr(t *xmlscan.Token, name string) string {
	value, ok := t.Attr(name)
	if !ok {
		d.Failf(t.Offset, "%s needs the attribute %q", t.Name, name)
	}
	return value
}

// text reads the rest of an element that holds only characters.
func (d *xmlDecoder) text(name string) string {
	pieces := make([]string, 0, 1)
	for t := d.tokens.Next(); t.Kind != xmlscan.End; t = d.tokens.Next() {
		if t.Kind != xmlscan.Text {
			d.Failf(t.Offset, "%s holds only text, not the element %s", name, source.Quote(t.Name))
		}
		pieces = append(pieces, t.Text)
	}
	return strings.Join(pieces, "")
}
