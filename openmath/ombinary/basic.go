package ombinary

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/number"
)

// basic reads an object without children, after its tag.
func (d *decoder) basic(tag byte, base string) (o openmath.Object, id string) {
	start := d.pos - 1
	switch tag &^ (flagShared | flagLong) {
	case tagSmallInteger, tagSmallInteger | flagMore:
		id = d.take(d.idLength(tag))
		return openmath.BigInt(d.smallInteger(tag)), id
	case tagFloat:
		id = d.take(d.idLength(tag))
		return openmath.Flt(math.Float64frombits(d.unsigned(8))), id
	case tagVariable:
		n, k := d.length(tag), d.idLength(tag)
		return openmath.Var(d.VariableName(start, d.take(n))), d.take(k)
	case tagSymbol:
		n, m, k := d.length(tag), d.length(tag), d.idLength(tag)
		cd, name := d.Name(start, "dictionary", d.take(n)), d.Name(start, "symbol", d.take(m))
		return &openmath.Symbol{CDBase: base, CD: cd, Name: name}, d.take(k)
	case tagExternal:
		if tag&flagShared == 0 {
			o = &openmath.Reference{Href: d.URI(start, d.take(d.length(tag)))}
			d.NoteReference(o, start)
			return o, ""
		}
	}
	switch tag & tagMask {
	case tagBigInteger, tagBytes, tagLatin1, tagUTF16, tagForeign:
		p := d.packets(tag)
		return d.streamed(start, tag&tagMask, p), p.id
	}
	d.Failf(start, "expected an object, found the tag 0x%02X", tag)
	return nil, ""
}

// nextPacket reads the tag of the packet that continues the one with the given tag.
func (d *decoder) nextPacket(tag byte) byte {
	next := d.byte()
	if next&tagMask != tag&tagMask || next&flagShared != 0 {
		d.Failf(d.pos-1, "expected another packet with the tag 0x%02X, found 0x%02X", tag&tagMask, next)
	}
	return next
}

// smallInteger reads one byte or four, or a stream of them as digits in base 2^7 or 2^31.
func (d *decoder) smallInteger(tag byte) *big.Int {
	first := int64(d.length(tag))
	if tag&flagLong != 0 {
		first = int64(int32(first))
	} else {
		first = int64(int8(first))
	}
	if tag&flagMore == 0 {
		return number.Small(first)
	}
	bits := big.NewInt(max(first, -first)).Append(nil, 2)
	for tag&flagMore != 0 {
		tag = d.nextPacket(tag)
		start, digit, width := d.pos, d.length(tag), 7
		if tag&flagLong != 0 {
			width = 31
		}
		if digit>>width != 0 {
			d.Failf(start, "only the first packet of an integer may be negative")
		}
		for i := width - 1; i >= 0; i-- {
			bits = append(bits, '0'+byte(digit>>i&1))
		}
	}
	n, _ := new(big.Int).SetString(string(bits), 2)
	if first < 0 {
		n.Neg(n)
	}
	return n
}

// packet is an object whose payload has a length: what the first packet says, with the payloads of all of them.
type packet struct {
	sign                  byte
	encoding, payload, id string
}

func (d *decoder) packets(tag byte) packet {
	first := d.packet(tag)
	if tag&flagMore == 0 {
		return first
	}
	payload := []byte(first.payload)
	for tag&flagMore != 0 {
		tag = d.nextPacket(tag)
		payload = append(payload, d.packet(tag).payload...)
	}
	first.payload = string(payload)
	return first
}

func (d *decoder) packet(tag byte) (p packet) {
	var encodingLength uint64
	if tag&tagMask == tagForeign {
		encodingLength = d.length(tag)
	}
	length, idLength := d.length(tag), d.idLength(tag)
	switch tag & tagMask {
	case tagBigInteger:
		p.sign = d.byte()
	case tagUTF16:
		length *= 2
	}
	p.encoding, p.payload, p.id = d.take(encodingLength), d.take(length), d.take(idLength)
	return p
}

func (d *decoder) streamed(start int, kind byte, p packet) openmath.Object {
	switch kind {
	case tagBigInteger:
		return openmath.BigInt(d.bigInteger(start, p))
	case tagBytes:
		return &openmath.Bytes{Value: []byte(p.payload)}
	case tagLatin1:
		return openmath.Str(fromLatin1(p.payload))
	case tagUTF16:
		return openmath.Str(d.fromUTF16(start, p.payload))
	}
	if !utf8.ValidString(p.encoding) {
		d.Failf(start, "the name of a foreign object's encoding is not UTF-8")
	}
	return &openmath.Foreign{Encoding: p.encoding, Content: p.payload}
}

func (d *decoder) bigInteger(start int, p packet) (n *big.Int) {
	switch p.sign & (base16 | base256) {
	case 0:
		n = number.Digits(&d.Reader, p.payload, 10)
	case base16:
		n = number.Digits(&d.Reader, p.payload, 16)
	case base256:
		n = new(big.Int).SetBytes([]byte(p.payload))
	}
	sign := p.sign &^ (base16 | base256)
	if n == nil || sign != '+' && sign != '-' {
		d.Failf(start, "an integer's digits do not fit its sign and base, 0x%02X", p.sign)
	}
	if sign == '-' {
		n.Neg(n)
	}
	return n
}

func fromLatin1(text string) string {
	if !strings.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return text
	}
	out := make([]byte, 0, 2*len(text))
	for _, b := range []byte(text) {
		out = utf8.AppendRune(out, rune(b))
	}
	return string(out)
}

func (d *decoder) fromUTF16(start int, text string) string {
	units := make([]uint16, len(text)/2)
	for i := range units {
		units[i] = uint16(text[2*i])<<8 | uint16(text[2*i+1])
	}
	characters := utf16.Decode(units)
	if !slices.Equal(utf16.Encode(characters), units) {
		d.Failf(start, "a string has half of a UTF-16 surrogate pair")
	}
	return string(characters)
}
