// Package galois is the finite fields as Conway polynomials define them, which is how GAP names their elements.
//
// A small field is tabulated by the powers of a root of that polynomial, so that a product is a sum of logarithms.
// The roots are compatible: the generator of a subfield is a power of the generator of the field, so an element
// moves between them by scaling its logarithm.
package galois

import (
	"context"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// MaxSize is the most elements for which a Field is tabulated.
const MaxSize = 1 << 16

// A Field has its elements other than 0 numbered by their logarithms to a root of the Conway polynomial.
type Field struct {
	Prime, Degree, Size int
	// An element's code is its coefficients, read as digits in base Prime. That of an integer is the integer.
	codes, logs []int32
}

// New tabulates the field with p^n ≤ MaxSize elements. Like all functions here, it aborts as package poly does.
func New(ctx context.Context, p, n int) *Field {
	f := &Field{Prime: p, Degree: n, Size: int(power(uint64(p), n))}
	f.codes, f.logs = make([]int32, f.Size-1), make([]int32, f.Size)
	conway, base := Conway(ctx, uint64(p), n), modular.NewField(uint64(p))
	element := make([]uint64, n+1)
	element[0] = 1
	for log := range f.codes {
		code := 0
		for _, digit := range slices.Backward(element[:n]) {
			code = code*p + int(digit)
		}
		f.codes[log], f.logs[code] = int32(code), int32(log)
		copy(element[1:], element)
		element[0] = 0
		for i := range n {
			element[i] = base.Sub(element[i], base.Mul(element[n], conway[i]))
		}
	}
	return f
}

// LogOfInteger returns the logarithm of an integer from 1 to Prime - 1.
func (f *Field) LogOfInteger(n int) int { return int(f.logs[n]) }

// Integer returns the element with that logarithm, which lies in the prime field, as an integer.
func (f *Field) Integer(log int) int { return int(f.codes[log]) }

// Add returns the logarithm of the sum of the elements with logarithms a and b, and false if the sum is 0.
func (f *Field) Add(a, b int) (log int, nonZero bool) {
	code := 0
	for x, y, place := int(f.codes[a]), int(f.codes[b]), 1; place < f.Size; place *= f.Prime {
		code += (x/place + y/place) % f.Prime * place
	}
	return int(f.logs[code]), code != 0
}

// Subfield returns the degree of the least subfield with the element of that logarithm, and its logarithm there.
func (f *Field) Subfield(log int) (degree, sublog int) {
	for degree = 1; ; degree++ {
		if index := (f.Size - 1) / int(power(uint64(f.Prime), degree)-1); f.Degree%degree == 0 && log%index == 0 {
			return degree, log / index
		}
	}
}

func power(p uint64, n int) uint64 {
	result := uint64(1)
	for range n {
		result *= p
	}
	return result
}

// A Quotient is the polynomials over GF(p) modulo those of degree n, for p^n below 2^63.
type Quotient struct {
	modular.PolyRing
	order  uint64 // of the multiplicative group of GF(p^n)
	primes []integers.Power
}

// NewQuotient prepares the tests on polynomials of degree n.
func NewQuotient(ctx context.Context, p uint64, n int) Quotient {
	poll := func() {
		if err := ctx.Err(); err != nil {
			poly.Abort(err)
		}
	}
	q := Quotient{PolyRing: modular.PolyRing{Field: modular.NewField(p), Poll: poll}, order: power(p, n) - 1}
	q.primes, _ = integers.Factors(ctx, new(big.Int).SetUint64(q.order))
	poll()
	return q
}

func (q Quotient) rootPower(k uint64, f modular.Poly) modular.Poly {
	return q.PowMod(q.Rem(modular.Poly{0, 1}, f), k, f)
}

// IsPrimitive reports whether a root of the monic f generates the multiplicative group of GF(p^n).
func (q Quotient) IsPrimitive(f modular.Poly) bool {
	isOne := func(k uint64) bool { return slices.Equal(q.rootPower(k, f), modular.Poly{1}) }
	return isOne(q.order) && !slices.ContainsFunc(q.primes, func(r integers.Power) bool { return isOne(q.order / r.Base.Uint64()) })
}

// isCompatible reports whether the norm of a root of f, down to the field of g, is a root of g.
func (q Quotient) isCompatible(f, g modular.Poly) bool {
	norm := q.rootPower(q.order/(power(q.Field.Prime(), len(g)-1)-1), f)
	var sum modular.Poly
	for _, coefficient := range slices.Backward(g) {
		if sum = q.MulMod(sum, norm, f); coefficient != 0 {
			sum = q.Add(sum, modular.Poly{coefficient})
		}
	}
	return len(sum) == 0
}

// Conway returns the Conway polynomial of degree n over GF(p), for p^n below 2^63.
//
// That is the first primitive polynomial whose roots are compatible with those of all subfields, in the order of the
// coefficients with alternating signs (Heath and Loehr, Journal of Symbolic Computation 38, 2004, have the
// definition). The candidates are simply tried in that order.
func Conway(ctx context.Context, p uint64, n int) modular.Poly {
	q := NewQuotient(ctx, p, n)
	var subfields []modular.Poly
	for d := 1; d < n; d++ {
		if n%d == 0 {
			subfields = append(subfields, Conway(ctx, p, d))
		}
	}
	// The last digit is the norm of a root, which the prime field fixes.
	candidate, step := uint64(1), uint64(1)
	if n > 1 {
		candidate, step = q.Field.Neg(subfields[0][0]), p
	}
	for ; ; candidate += step {
		q.Poll()
		f := make(modular.Poly, n+1)
		for i, rest := 0, candidate; i < n; i, rest = i+1, rest/p {
			if f[i] = rest % p; (n-i)%2 == 1 {
				f[i] = q.Field.Neg(f[i])
			}
		}
		f[n] = 1
		if !slices.ContainsFunc(subfields, func(g modular.Poly) bool { return !q.isCompatible(f, g) }) && q.IsPrimitive(f) {
			return f
		}
	}
}
