// Package modular is arithmetic modulo word-size primes, and the way back from residues to integers and fractions.
package modular

import (
	"math/big"
	"math/bits"
)

// A Field is the integers modulo a prime below 2^63. Its elements are uint64 values below the prime.
type Field struct {
	p uint64
	// Division by an invariant word (Möller and Granlund): the prime shifted to the top, and its reciprocal.
	shifted, reciprocal uint64
	shift               uint
}

// NewField returns the field with p elements. The caller vouches that p is a prime below 2^63.
func NewField(p uint64) Field {
	shift := uint(bits.LeadingZeros64(p))
	shifted := p << shift
	reciprocal, _ := bits.Div64(^shifted, ^uint64(0), shifted)
	return Field{p: p, shifted: shifted, reciprocal: reciprocal, shift: shift}
}

// Prime returns the number of elements.
func (f Field) Prime() uint64 { return f.p }

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.p) }

// Sub returns a - b.
func (f Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.p) }

// Neg returns -a.
func (f Field) Neg(a uint64) uint64 { return f.Sub(0, a) }

// Mul returns a·b.
func (f Field) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b<<(f.shift&63))
	return f.remainder(hi, lo) >> (f.shift & 63)
}

// Reduce returns the residue of hi·2^64 + lo, for hi below the prime.
func (f Field) Reduce(hi, lo uint64) uint64 {
	s := f.shift & 63
	return f.remainder(hi<<s|lo>>((64-s)&63), lo<<s) >> s
}

func (f Field) remainder(hi, lo uint64) uint64 {
	q1, q0 := bits.Mul64(f.reciprocal, hi)
	q0, carry := bits.Add64(q0, lo, 0)
	r := lo - (q1+hi+carry+1)*f.shifted
	if r > q0 {
		r += f.shifted
	}
	return min(r, r-f.shifted)
}

// Pow returns a to the power e.
func (f Field) Pow(a, e uint64) uint64 {
	result := uint64(1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			result = f.Mul(result, a)
		}
		a = f.Mul(a, a)
	}
	return result
}

// Inv returns 1/a, or 0 for a = 0.
func (f Field) Inv(a uint64) uint64 {
	var t0, t1 int64 = 0, 1
	for r0, r1 := f.p, a; r1 != 0; {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		t0, t1 = t1, t0-int64(q)*t1
	}
	if t0 < 0 {
		t0 += int64(f.p)
	}
	return uint64(t0)
}

// FromInt64 returns the residue of n.
func (f Field) FromInt64(n int64) uint64 {
	if n < 0 {
		return f.Neg(f.Reduce(0, -uint64(n)))
	}
	return f.Reduce(0, uint64(n))
}

// FromBig returns the residue of n.
func (f Field) FromBig(n *big.Int) uint64 {
	var r uint64
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 32 {
			r = f.Reduce(r>>32, r<<32|uint64(words[i]))
		} else {
			r = f.Reduce(r, uint64(words[i]))
		}
	}
	if n.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// FromRat returns the residue of q, and false if the prime divides its denominator.
func (f Field) FromRat(q *big.Rat) (uint64, bool) {
	if q.IsInt() {
		return f.FromBig(q.Num()), true
	}
	denominator := f.FromBig(q.Denom())
	return f.Mul(f.FromBig(q.Num()), f.Inv(denominator)), denominator != 0
}
