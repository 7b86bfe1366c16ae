package ombinary

import (
	"errors"
	"strconv"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Decode reads every object in data, with either start tag and either form of sharing.
func Decode(data []byte, limits openmath.Limits) ([]openmath.Object, error) {
	text := string(data)
	d := decoder{Reader: source.New(text, limits)}
	objects, err := d.all()
	if d.versioned && errors.As(err, new(*openmath.SyntaxError)) {
		d = decoder{Reader: source.New(text, limits), likeFigures: true}
		if objects, err := d.all(); err == nil {
			return objects, nil
		}
	}
	return objects, err
}

type decoder struct {
	source.Reader
	pos   int
	stack source.Stack[openmath.Object]

	versioned bool
	// The standard's figures depart from its grammar: under a versioned start tag they give shared compound objects no
	// ID, and share symbols and variables as OpenMath 1 does.
	likeFigures bool

	// shared holds the objects with the sharing flag, as they end, and recent OpenMath 1's tables, one for each tag.
	shared    []openmath.Object
	recent    [tagSymbol + 1][]openmath.Object
	anyShared bool
}

func (d *decoder) all() (objects []openmath.Object, err error) {
	defer source.Catch(&err)
	d.Binary = true
	var all []openmath.Object
	for d.pos < len(d.Text) {
		all = append(all, d.wrapped())
		// A program that writes to a terminal or an SCSCP stream ends the line.
		for d.pos < len(d.Text) && (d.Text[d.pos] == '\n' || d.Text[d.pos] == '\r') {
			d.pos++
		}
	}
	if d.anyShared || d.HasReferences() {
		d.Check(openmath.Resolve(all, d.Limits))
	}
	return all, nil
}

func (d *decoder) wrapped() openmath.Object {
	tag := d.byte()
	if tag&^flagShared != tagObject {
		d.Failf(d.pos-1, "expected the start of an object (0x18 or 0x58), found 0x%02X", tag)
	}
	if d.versioned = tag&flagShared != 0; d.versioned {
		d.take(2)
	}
	d.shared, d.recent = nil, [len(d.recent)][]openmath.Object{}
	o := d.object("")
	d.expect(tagObject+1, "the end of the object")
	return o
}

func (d *decoder) take(n uint64) string {
	if n > uint64(len(d.Text)-d.pos) {
		d.Failf(d.pos, "the input ends in the middle of an object")
	}
	d.pos += int(n)
	return d.Text[d.pos-int(n) : d.pos]
}

func (d *decoder) byte() byte { return d.take(1)[0] }

func (d *decoder) unsigned(size uint64) (n uint64) {
	for _, b := range []byte(d.take(size)) {
		n = n<<8 | uint64(b)
	}
	return n
}

func (d *decoder) length(tag byte) uint64 {
	if tag&flagLong != 0 {
		return d.unsigned(4)
	}
	return uint64(d.byte())
}

// idLength reads the length of an ID, which is there only under the sharing flag.
func (d *decoder) idLength(tag byte) uint64 {
	if tag&flagShared == 0 {
		return 0
	}
	return d.length(tag)
}

func (d *decoder) accept(tag byte) bool {
	if d.byte() == tag {
		return true
	}
	d.pos--
	return false
}

func (d *decoder) expect(tag byte, what string) {
	if got := d.byte(); got != tag {
		d.Failf(d.pos-1, "expected %s (0x%02X), found 0x%02X", what, tag, got)
	}
}

func (d *decoder) object(base string) openmath.Object {
	start := d.pos
	o := d.objectOrForeign(base)
	if _, foreign := o.(*openmath.Foreign); foreign {
		d.Failf(start, "a foreign object may only be an attribute's value or an error's argument")
	}
	return o
}

func (d *decoder) objectOrForeign(base string) (o openmath.Object) {
	d.Enter()
	defer d.Leave()
	tag := d.byte()
	for ; tag&^flagLong == tagCDBase; tag = d.byte() {
		base = d.CDBase(d.pos-1, d.take(d.length(tag)))
	}
	start, kind := d.pos-1, tag&tagMask
	oldStyle := !d.versioned || d.likeFigures
	recalled := oldStyle && tagVariable <= kind && kind <= tagSymbol
	var id string
	switch {
	case tag&^flagLong == tagInternal:
		return d.recall(start, d.shared, d.length(tag))
	case recalled && tag == kind|flagShared:
		return d.recall(start, d.recent[kind], d.length(tag))
	case tag&flagMore == 0 && (kind == tagApplication || kind == tagBinding || kind == tagAttribution || kind == tagError):
		id = d.compoundID(tag)
		o = d.compound(kind, base)
	default:
		o, id = d.basic(tag, base)
	}
	if recalled && (tag == kind || kind == tagVariable || kind == tagSymbol) && len(d.recent[kind]) < 256 {
		d.recent[kind] = append(d.recent[kind], o)
	}
	if tag&flagShared != 0 {
		d.share(o, id)
	}
	return o
}

func (d *decoder) share(o openmath.Object, id string) {
	d.shared = append(d.shared, o)
	if id == "" {
		id = "shared" + strconv.Itoa(len(d.shared))
	}
	openmath.SetID(o, id)
}

func (d *decoder) recall(start int, table []openmath.Object, index uint64) openmath.Object {
	if index >= uint64(len(table)) {
		d.Failf(start, "the reference to shared object %d comes before that object has ended", index)
	}
	d.anyShared = true
	return table[index]
}

func (d *decoder) compoundID(tag byte) string {
	if d.likeFigures {
		return ""
	}
	return d.take(d.idLength(tag))
}

// open reads the start of the variables of a binding or the pairs of an attribution.
func (d *decoder) open(want byte, what string) {
	tag := d.byte()
	if tag&^(flagShared|flagLong) != want {
		d.Failf(d.pos-1, "expected %s (0x%02X), found 0x%02X", what, want, tag)
	}
	d.compoundID(tag)
}

func (d *decoder) compound(kind byte, base string) openmath.Object {
	switch kind {
	case tagApplication:
		head, mark := d.object(base), len(d.stack)
		for !d.accept(tagApplication + 1) {
			d.stack.Push(d.object(base))
		}
		return &openmath.Application{Head: head, Args: d.stack.Take(mark)}
	case tagBinding:
		return d.binding(base)
	case tagAttribution:
		return d.attribution(base)
	}
	e := &openmath.Error{Symbol: d.symbol(base, "an error's name")}
	for !d.accept(tagError + 1) {
		e.Args = append(e.Args, d.objectOrForeign(base))
	}
	return e
}

func (d *decoder) binding(base string) openmath.Object {
	b := &openmath.Binding{Binder: d.object(base)}
	d.open(tagVariables, "the bound variables")
	for !d.accept(tagVariables + 1) {
		start := d.pos
		v := d.object(base)
		if !d.isVariable(v) {
			d.Failf(start, "a binding may bind only variables")
		}
		b.Vars = append(b.Vars, v)
	}
	b.Body = d.object(base)
	d.expect(tagBinding+1, "the end of the binding")
	return b
}

// isVariable counts the attributions that it looks through, since references can bring the same ones back many times.
func (d *decoder) isVariable(o openmath.Object) bool {
	d.Enter()
	defer d.Leave()
	if a, ok := o.(*openmath.Attribution); ok {
		return d.isVariable(a.Body)
	}
	_, ok := o.(*openmath.Variable)
	return ok
}

func (d *decoder) attribution(base string) openmath.Object {
	a := &openmath.Attribution{}
	d.open(tagPairs, "the attribute pairs")
	for len(a.Attrs) == 0 || !d.accept(tagPairs+1) {
		a.Attrs = append(a.Attrs, openmath.Attribute{Key: d.symbol(base, "an attribute's key"), Value: d.objectOrForeign(base)})
	}
	a.Body = d.object(base)
	d.expect(tagAttribution+1, "the end of the attribution")
	return a
}

func (d *decoder) symbol(base, what string) *openmath.Symbol {
	start := d.pos
	s, ok := d.object(base).(*openmath.Symbol)
	if !ok {
		d.Failf(start, "%s must be a symbol", what)
	}
	return s
}
