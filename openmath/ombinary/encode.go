package ombinary

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/share"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Append appends the encoding of o to dst. Compound objects keep their IDs and sharing; basic ones are repeated.
func Append(dst []byte, o openmath.Object) (out []byte, err error) {
	defer source.Catch(&err)
	e := encoder{out: append(dst, tagObject), shared: share.Table{Outside: openmath.References(o)}}
	e.object(o)
	return append(e.out, tagObject+1), nil
}

type encoder struct {
	out    []byte
	base   string
	shared share.Table
}

func (e *encoder) byte(b byte) { e.out = append(e.out, b) }

// header writes a tag and lengths, in the long form if one needs it.
func (e *encoder) header(tag byte, lengths ...int) {
	longest := slices.Max(lengths)
	if uint64(longest) > math.MaxUint32 {
		source.Abortf("the binary encoding cannot hold %d bytes in one piece", longest)
	}
	if longest > math.MaxUint8 {
		tag |= flagLong
	}
	e.byte(tag)
	for _, n := range lengths {
		if tag&flagLong != 0 {
			e.out = binary.BigEndian.AppendUint32(e.out, uint32(n))
		} else {
			e.byte(byte(n))
		}
	}
}

func (e *encoder) field(tag byte, text string) {
	e.header(tag, len(text))
	e.out = append(e.out, text...)
}

func (e *encoder) fields(tag byte, first, second string) {
	e.header(tag, len(first), len(second))
	e.out = append(append(e.out, first...), second...)
}

// packets writes a payload in one packet, unless it spells an SCSCP instruction: that is split between two.
func (e *encoder) packets(tag byte, encoding, payload string) {
	for more := true; more; encoding = "" {
		n, flagged := len(payload), tag
		at := strings.Index(payload, source.Instruction)
		if more = at >= 0; more {
			n, flagged = at&^1+2, tag|flagMore // even, for UTF-16
		}
		switch tag {
		case tagForeign:
			e.fields(flagged, encoding, payload[:n])
		case tagUTF16:
			e.header(flagged, n/2)
			e.out = append(e.out, payload[:n]...)
		default:
			e.field(flagged, payload[:n])
		}
		payload = payload[n:]
	}
}

func (e *encoder) object(o openmath.Object) {
	switch o := o.(type) {
	case *openmath.Integer:
		e.integer(o.Value)
	case *openmath.Float:
		e.out = binary.BigEndian.AppendUint64(append(e.out, tagFloat), math.Float64bits(o.Value))
	case *openmath.String:
		e.string(o.Value)
	case *openmath.Bytes:
		e.packets(tagBytes, "", string(o.Value))
	case *openmath.Symbol:
		e.scope(o.CDBase)
		e.fields(tagSymbol, o.CD, o.Name)
	case *openmath.Variable:
		e.field(tagVariable, o.Name)
	case *openmath.Foreign:
		e.packets(tagForeign, o.Encoding, o.Content)
	case *openmath.Reference:
		e.field(tagExternal, o.Href)
	case nil:
		source.Abortf("an object is missing")
	default:
		if id, again := e.shared.Visit(o, openmath.ID(o)); again {
			e.field(tagExternal, "#"+id)
		} else {
			e.compound(o, id)
		}
	}
}

// scope gives the next object a cdbase other than the one in force.
func (e *encoder) scope(base string) {
	if base == e.base {
		return
	}
	if base == "" {
		base = openmath.DefaultCDBase
	}
	e.field(tagCDBase, base)
}

func (e *encoder) open(tag byte, id string) {
	if id == "" {
		e.byte(tag)
	} else {
		e.field(tag|flagShared, id)
	}
}

// openKeyed is open for an object with a key. The grammar has no scope in front of a key, so it goes around the whole.
func (e *encoder) openKeyed(tag byte, id string, key *openmath.Symbol) {
	e.scope(key.CDBase)
	e.base = key.CDBase
	e.open(tag, id)
}

func (e *encoder) compound(o openmath.Object, id string) {
	outer := e.base
	switch o := o.(type) {
	case *openmath.Application:
		e.open(tagApplication, id)
		e.object(o.Head)
		e.objects(o.Args, tagApplication)
	case *openmath.Error:
		e.openKeyed(tagError, id, o.Symbol)
		e.object(o.Symbol)
		e.objects(o.Args, tagError)
	case *openmath.Attribution:
		e.attribution(o, id, e.object)
	case *openmath.Binding:
		e.open(tagBinding, id)
		e.object(o.Binder)
		e.byte(tagVariables)
		for _, v := range o.Vars {
			e.boundVariable(v)
		}
		e.byte(tagVariables + 1)
		e.object(o.Body)
		e.byte(tagBinding + 1)
	}
	e.base = outer
}

func (e *encoder) objects(objects []openmath.Object, parent byte) {
	for _, o := range objects {
		e.object(o)
	}
	e.byte(parent + 1)
}

func (e *encoder) boundVariable(v openmath.Object) {
	if a, ok := v.(*openmath.Attribution); ok {
		e.attribution(a, "", e.boundVariable)
	} else {
		e.object(v)
	}
}

func (e *encoder) attribution(a *openmath.Attribution, id string, body func(openmath.Object)) {
	if len(a.Attrs) == 0 {
		source.Abortf("an attribution needs an attribute")
	}
	outer := e.base
	e.openKeyed(tagAttribution, id, a.Attrs[0].Key)
	e.byte(tagPairs)
	for _, attr := range a.Attrs {
		e.object(attr.Key)
		e.object(attr.Value)
	}
	e.byte(tagPairs + 1)
	body(a.Body)
	e.byte(tagAttribution + 1)
	e.base = outer
}

func (e *encoder) integer(n *big.Int) {
	if small := n.Int64(); n.IsInt64() && small == int64(int8(small)) {
		e.out = append(e.out, tagSmallInteger, byte(small))
		return
	} else if n.IsInt64() && small == int64(int32(small)) {
		e.out = binary.BigEndian.AppendUint32(append(e.out, tagSmallInteger|flagLong), uint32(small))
		return
	}
	// Base 16 converts in linear time. Base 256 would be shorter, but GAP misreads it.
	digits, negative := strings.CutPrefix(strings.ToUpper(n.Text(16)), "-")
	sign := byte('+')
	if negative {
		sign = '-'
	}
	e.header(tagBigInteger, len(digits))
	e.out = append(append(e.out, sign|base16), digits...)
}

func (e *encoder) string(s string) {
	if !utf8.ValidString(s) {
		source.Abortf("the text %s is not UTF-8", source.Quote(s))
	}
	var payload []byte
	switch {
	case utf8.RuneCountInString(s) == len(s):
		e.packets(tagLatin1, "", s)
	case !strings.ContainsFunc(s, func(c rune) bool { return c > math.MaxUint8 }):
		for _, c := range s {
			payload = append(payload, byte(c))
		}
		e.packets(tagLatin1, "", string(payload))
	default:
		for _, unit := range utf16.Encode([]rune(s)) {
			payload = binary.BigEndian.AppendUint16(payload, unit)
		}
		e.packets(tagUTF16, "", string(payload))
	}
}
