package main

import "encoding/binary"

// A reader takes numbers in LEB128 from the front of its bytes. It panics at their end.
type reader []byte

func (r *reader) take(n int) []byte {
	taken := (*r)[:n:len(*r)]
	*r = (*r)[n:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

func (r *reader) unsigned() int {
	n, size := binary.Uvarint(*r)
	r.take(max(size, 1))
	return int(n)
}

func (r *reader) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if b < 0x80 {
			return n | int64(int8(b<<1)>>1)<<shift
		}
		n |= int64(b&0x7f) << shift
	}
}

// sized takes a length and so many bytes.
func (r *reader) sized() reader { return r.take(r.unsigned()) }

func appendUnsigned(dst []byte, n int) []byte { return binary.AppendUvarint(dst, uint64(n)) }

func appendSigned(dst []byte, n int64) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		dst = append(dst, byte(n)|0x80)
	}
	return append(dst, byte(n)&0x7f)
}

func appendSized(dst, data []byte) []byte { return append(appendUnsigned(dst, len(data)), data...) }
