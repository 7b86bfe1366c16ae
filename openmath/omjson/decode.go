package omjson

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Decode reads every object in data: one after another or in an array, with or without OMOBJ.
func Decode(data []byte, limits openmath.Limits) (objects []openmath.Object, err error) {
	defer source.Catch(&err)
	d := decoder{scanner: scanner{Reader: source.New(string(charset.Text(data)), limits)}}
	var all []openmath.Object
	for d.here() < len(d.Text) {
		if d.peek() != '[' {
			all = append(all, d.object(topLevel))
			continue
		}
		for more := d.firstItem(); more; more = d.nextItem() {
			all = append(all, d.object(topLevel))
		}
	}
	if d.HasReferences() {
		d.Check(openmath.Resolve(all, d.Limits))
	}
	return all, nil
}

type decoder struct {
	scanner
	stack source.Stack[openmath.Object]
	// unbased holds the symbols that have no cdbase yet. Members come in any order, so an enclosing object's is known
	// only when that object ends.
	unbased []*openmath.Symbol
}

type place int

const (
	inside place = iota
	topLevel
	foreignAllowed
)

// members is a set of the keys of one JSON object, with a bit for each of keyNames.
type members uint32

const (
	keyKind members = 1 << iota
	keyName
	keyCD
	keyApplicant
	keyArguments
	keyInteger
	keyObject
	keyID
	keyCDBase
	keyOpenMath
	keyDecimal
	keyHexadecimal
	keyFloat
	keyString
	keyBytes
	keyBase64
	keyBinder
	keyVariables
	keyAttributes
	keyError
	keyHref
	keyEncoding
	keyForeign
)

var keyNames = [...]string{
	"kind", "name", "cd", "applicant", "arguments", "integer", "object", "id", "cdbase", "openmath", "decimal", "hexadecimal",
	"float", "string", "bytes", "base64", "binder", "variables", "attributes", "error", "href", "encoding", "foreign",
}

func (m members) String() string {
	var names []string
	for ; m != 0; m &= m - 1 {
		names = append(names, strconv.Quote(keyNames[bits.TrailingZeros32(uint32(m))]))
	}
	return strings.Join(names, ", ")
}

// shape returns the keys that a kind must have, those of which it must have exactly one, and those it may have.
func shape(kind string) (all, one, optional members) {
	switch kind {
	case "OMA":
		return keyApplicant, 0, keyArguments
	case "OMS":
		return keyCD | keyName, 0, 0
	case "OMV":
		return keyName, 0, 0
	case "OMI":
		return 0, keyInteger | keyDecimal | keyHexadecimal, 0
	case "OMF":
		return 0, keyFloat | keyDecimal | keyHexadecimal, 0
	case "OMSTR":
		return keyString, 0, 0
	case "OMB":
		return 0, keyBytes | keyBase64, 0
	case "OMBIND":
		return keyBinder | keyVariables | keyObject, 0, 0
	case "OMATTR":
		return keyAttributes | keyObject, 0, 0
	case "OME":
		return keyError, 0, keyArguments
	case "OMR":
		return keyHref, 0, 0
	case "OMFOREIGN":
		return keyForeign, 0, keyEncoding
	case "OMOBJ":
		return keyObject, 0, keyOpenMath
	}
	return 0, 0, 0
}

// fields holds the values of one JSON object. Keys that no kind has together share a field.
type fields struct {
	start                    int
	seen                     members
	kind, id, base, cd, text string
	head, body               openmath.Object
	items                    []openmath.Object
	attrs                    []openmath.Attribute
}

func (d *decoder) object(where place) openmath.Object {
	// An OMOBJ is not a level of the object, and is recognised only at its end.
	if where != topLevel {
		d.Enter()
		defer d.Leave()
	}
	f, symbols := fields{start: d.here()}, len(d.unbased)
	for more := d.firstMember(); more; more = d.nextMember() {
		d.member(&f)
	}
	d.checkShape(&f, where)
	o := d.build(&f)
	if f.id != "" && openmath.ID(o) == "" {
		openmath.SetID(o, f.id)
	}
	if f.seen&keyCDBase != 0 {
		for _, s := range d.unbased[symbols:] {
			s.CDBase = f.base
		}
		d.unbased = d.unbased[:symbols]
	}
	return o
}

func (d *decoder) member(f *fields) {
	start := d.here()
	name := d.key()
	i := slices.Index(keyNames[:], name)
	if i < 0 {
		d.Failf(start, "OpenMath has no key %s", source.Quote(name))
	}
	key := members(1) << i
	if f.seen&key != 0 {
		d.Failf(start, "the key %s is given twice", key)
	}
	f.seen |= key
	switch key {
	case keyApplicant, keyBinder, keyError:
		f.head = d.object(inside)
	case keyObject:
		f.body = d.object(inside)
	case keyArguments, keyVariables:
		mark := len(d.stack)
		for more := d.firstItem(); more; more = d.nextItem() {
			d.stack.Push(d.object(foreignAllowed))
		}
		f.items = d.stack.Take(mark)
	case keyAttributes:
		f.attrs = d.attributes()
	default:
		d.scalar(f, key)
	}
}

func (d *decoder) scalar(f *fields, key members) {
	switch start := d.here(); key {
	case keyKind:
		f.kind = d.string()
	case keyID:
		f.id = d.string()
	case keyCDBase:
		f.base = d.CDBase(start, d.string())
	case keyCD, keyEncoding:
		f.cd = d.string()
	case keyOpenMath:
		d.skipValue()
	case keyBytes:
		f.text = string(d.bytes())
	case keyInteger, keyFloat, keyDecimal:
		if d.peek() == '"' {
			f.text = d.string()
		} else {
			f.text = d.number()
		}
	case keyForeign:
		if d.peek() == '"' {
			f.text = d.string()
		} else {
			d.skipValue()
			f.text = d.Text[start:d.pos]
		}
	default:
		f.text = d.string()
	}
}

func (d *decoder) bytes() (data []byte) {
	for more := d.firstItem(); more; more = d.nextItem() {
		start, text := d.here(), d.number()
		b, err := strconv.ParseUint(text, 10, 8)
		if err != nil {
			d.Failf(start, "%s is not a byte", source.Quote(text))
		}
		data = append(data, byte(b))
	}
	return data
}

func (d *decoder) attributes() (attrs []openmath.Attribute) {
	for more := d.firstItem(); more; more = d.nextItem() {
		d.expect('[', "an array of a key and a value")
		start := d.here()
		key, ok := d.object(inside).(*openmath.Symbol)
		if !ok {
			d.Failf(start, "an attribute's key must be an OMS")
		}
		d.expect(',', `"," and the attribute's value`)
		attrs = append(attrs, openmath.Attribute{Key: key, Value: d.object(foreignAllowed)})
		d.expect(']', `"]" after the attribute's value`)
	}
	return attrs
}

func (d *decoder) checkShape(f *fields, where place) {
	all, one, optional := shape(f.kind)
	switch extra := f.seen &^ (all | one | optional | keyKind | keyID | keyCDBase); {
	case f.seen&keyKind == 0:
		d.Failf(f.start, `the object has no "kind"`)
	case all|one == 0:
		d.Failf(f.start, "OpenMath has no kind %s", source.Quote(f.kind))
	case extra != 0:
		d.Failf(f.start, "%s does not take %s", f.kind, extra)
	case all&^f.seen != 0:
		d.Failf(f.start, "%s needs %s", f.kind, all&^f.seen)
	case one != 0 && bits.OnesCount32(uint32(one&f.seen)) != 1:
		d.Failf(f.start, "%s needs exactly one of %s", f.kind, one)
	case f.kind == "OMOBJ" && where != topLevel:
		d.Failf(f.start, "an OMOBJ cannot stand inside an object")
	case f.kind == "OMFOREIGN" && where != foreignAllowed || f.kind == "OMA" && slices.ContainsFunc(f.items, isForeign):
		d.Failf(f.start, "OMFOREIGN may only be an attribute's value or an error's argument")
	}
}

func isForeign(o openmath.Object) bool {
	_, ok := o.(*openmath.Foreign)
	return ok
}

func (d *decoder) build(f *fields) openmath.Object {
	switch f.kind {
	case "OMOBJ":
		return f.body
	case "OMA":
		return openmath.App(f.head, f.items...)
	case "OMBIND":
		for _, v := range f.items {
			if _, ok := openmath.Strip(v).(*openmath.Variable); !ok {
				d.Failf(f.start, "OMBIND may bind only variables")
			}
		}
		return openmath.Bind(f.head, f.items, f.body)
	case "OMATTR":
		if len(f.attrs) == 0 {
			d.Failf(f.start, "OMATTR needs an attribute")
		}
		return openmath.Attr(f.body, f.attrs...)
	case "OME":
		symbol, ok := f.head.(*openmath.Symbol)
		if !ok {
			d.Failf(f.start, `the "error" of an OME must be an OMS`)
		}
		return &openmath.Error{Symbol: symbol, Args: f.items}
	}
	return d.buildBasic(f)
}

func (d *decoder) buildBasic(f *fields) openmath.Object {
	switch f.kind {
	case "OMS":
		s := openmath.Sym(d.Name(f.start, "dictionary", f.cd), d.Name(f.start, "symbol", f.text))
		d.unbased = append(d.unbased, s)
		return s
	case "OMV":
		return openmath.Var(d.VariableName(f.start, f.text))
	case "OMI":
		if f.seen&keyHexadecimal != 0 && !strings.Contains(f.text, "x") {
			d.Failf(f.start, `a hexadecimal integer starts with "x", as in "-x7F"`)
		}
		return openmath.BigInt(number.Integer(&d.Reader, f.start, strings.TrimSuffix(f.text, ".0")))
	case "OMF":
		if f.seen&keyHexadecimal != 0 {
			return openmath.Flt(number.Hex(&d.Reader, f.start, f.text))
		}
		return openmath.Flt(number.Decimal(&d.Reader, f.start, f.text))
	case "OMB":
		if f.seen&keyBase64 != 0 {
			return &openmath.Bytes{Value: number.Base64(&d.Reader, f.start, f.text)}
		}
		return &openmath.Bytes{Value: []byte(f.text)}
	case "OMR":
		reference := &openmath.Reference{Href: d.URI(f.start, f.text)}
		d.NoteReference(reference, f.start)
		return reference
	case "OMFOREIGN":
		return &openmath.Foreign{Encoding: f.cd, Content: f.text}
	}
	return openmath.Str(f.text)
}
