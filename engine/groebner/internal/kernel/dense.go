package kernel

import (
	"math/bits"
	"unsafe"

	"github.com/omcas/omcas/engine/modular"
)

// Block is the number of residues that a dot product takes at a time.
const Block = 32

// Padded returns n rounded up to whole blocks.
func Padded(n int) int { return (n + Block - 1) / Block * Block }

// A Field computes with dense lists of residues modulo one prime between 2^30 and 2^31.
type Field struct {
	modular.Field
	sums [Group]sum
}

// NewField returns a field for one goroutine.
func NewField(prime uint32) *Field { return &Field{Field: modular.NewField(uint64(prime))} }

// A sum of words is kept modulo 2^64, beside the sum of their high halves. Together they determine it.
type sum struct{ wrapped, high uint64 }

func (f *Field) reduce(s sum) uint32 {
	low, carry := bits.Add64(s.high<<32, s.wrapped-s.high<<32, 0)
	return uint32(f.Reduce(s.high>>32+carry, low))
}

// Multiply sets dst to the product of a matrix, given row after row, and v.
// The length of v is a multiple of Block, and that of dst a multiple of Group.
func (f *Field) Multiply(dst, matrix, v []uint32) {
	matrix = matrix[:len(dst)*len(v)]
	for i := 0; i < len(dst); i += Group {
		active.dots(&f.sums, &matrix[i*len(v)], len(v), &v[0], len(v))
		for k, s := range &f.sums {
			dst[i+k] = f.reduce(s)
		}
	}
}

// Dot returns the sum of a[i]·b[i] over the entries of a, whose number is a positive multiple of Block.
func (f *Field) Dot(a, b []uint32) uint32 {
	active.dots(&f.sums, &b[:len(a)][0], 0, &a[0], len(a))
	return f.reduce(f.sums[0])
}

// AddMultiple adds factor times src to the start of dst.
func (f *Field) AddMultiple(dst, src []uint32, factor uint32) {
	if factor != 0 && len(src) > 0 {
		quotient := uint32(uint64(factor) << 32 / f.Prime()) // for Shoup's multiplication
		active.addMultiple(&dst[:len(src)][0], &src[0], len(src), factor, quotient, uint32(f.Prime()))
	}
}

func dotsPortable(sums *[Group]sum, rows *uint32, stride int, v *uint32, n int) {
	b := unsafe.Slice(v, n)
	for k := range sums {
		if k > 0 && stride == 0 {
			break
		}
		a, s := unsafe.Slice(entry(rows, uint32(k*stride)), n), sum{}
		for i := 0; i+3 < n; i += 4 {
			four := uint64(a[i])*uint64(b[i]) + uint64(a[i+1])*uint64(b[i+1]) + uint64(a[i+2])*uint64(b[i+2]) + uint64(a[i+3])*uint64(b[i+3])
			s = sum{s.wrapped + four, s.high + four>>32}
		}
		sums[k] = s
	}
}

func addMultiplePortable(dst, src *uint32, n int, factor, quotient, prime uint32) {
	to := unsafe.Slice(dst, n)
	for i, x := range unsafe.Slice(src, n) {
		product := x*factor - uint32(uint64(x)*uint64(quotient)>>32)*prime
		total := to[i] + min(product, product-prime)
		to[i] = min(total, total-prime)
	}
}
