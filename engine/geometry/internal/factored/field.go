package factored

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

const (
	// MaxTerms is the term limit for the ring of a field, which bounds the memory.
	MaxTerms = 4 << 20
	// AmpleBudget is more work than any time-out allows.
	AmpleBudget = 1 << 44
)

// ErrBudget aborts, in the sense of poly.Guard, an operation that would overdraw the field's budget.
var ErrBudget = errors.New("the work budget is spent")

// A Power is a factor of a field, by its number, raised to an exponent that is not zero.
type Power struct{ Factor, Exponent int }

// A Value is a constant times powers of factors in ascending order. Zero has none. Values are not changed in place.
type Value struct {
	Constant *big.Rat
	Powers   []Power
}

// A Field holds the factors of its values. The first ones are the variables.
type Field struct {
	Ring *poly.Ring
	// Work counts products of terms, and may not pass Budget.
	Work, Budget int64

	factors []factor
	images  modular.PolyRing
	origin  []uint64 // of the line on which images are taken
}

type factor struct {
	poly  *poly.Poly // primitive and square-free
	image modular.Poly
	parts []Power // set once the factor has been split
	// shared is set once the factor has been found in another polynomial.
	shared bool
}

const imagePrime = 1<<61 - 1

// NewField returns the field of fractions of a ring over Q.
func NewField(ring *poly.Ring, budget int64) *Field {
	f := &Field{Ring: ring, Budget: budget, images: modular.NewField(imagePrime).Polys()}
	random := rand.New(rand.NewPCG(1, 2))
	for v := range ring.NumVars() {
		image := modular.Poly{random.Uint64N(imagePrime), 1 + random.Uint64N(imagePrime-1)}
		f.factors, f.origin = append(f.factors, factor{poly: ring.Var(v), image: image}), append(f.origin, image[0])
	}
	return f
}

// Poly returns a factor's polynomial.
func (f *Field) Poly(factor int) *poly.Poly { return f.factors[factor].poly }

// Shared returns the factors that were found in other polynomials, the shortest first. Whoever knows them can repeat the
// field's work without a greatest common divisor.
func (f *Field) Shared() (polys []*poly.Poly) {
	for _, found := range f.factors[f.Ring.NumVars():] {
		if found.shared && found.parts == nil {
			polys = append(polys, found.poly)
		}
	}
	slices.SortStableFunc(polys, func(a, b *poly.Poly) int { return a.Len() - b.Len() })
	return polys
}

// Var returns a variable.
func (f *Field) Var(v int) Value { return f.Power(v, 1) }

// Power returns a power of a factor.
func (f *Field) Power(factor, exponent int) Value {
	if exponent == 0 {
		return Value{Constant: one}
	}
	return Value{one, []Power{{factor, exponent}}}
}

var one = big.NewRat(1, 1)

// Rat returns a constant.
func (f *Field) Rat(q *big.Rat) Value { return Value{Constant: q} }

// IsZero reports whether a is 0.
func (f *Field) IsZero(a Value) bool { return a.Constant.Sign() == 0 }

// Neg returns -a.
func (f *Field) Neg(a Value) Value { return Value{new(big.Rat).Neg(a.Constant), a.Powers} }

// Mul returns a·b.
func (f *Field) Mul(a, b Value) Value {
	switch {
	case f.IsZero(a):
		return a
	case f.IsZero(b):
		return b
	}
	size := int64(a.Constant.Num().BitLen()+a.Constant.Denom().BitLen()+b.Constant.Num().BitLen()+b.Constant.Denom().BitLen()) / 64
	f.spend(30 + size*size)
	return Value{times(a.Constant, b.Constant), merge(a.Powers, b.Powers, plus)}
}

func times(a, b *big.Rat) *big.Rat {
	switch {
	case a == one:
		return b
	case b == one:
		return a
	}
	return new(big.Rat).Mul(a, b)
}

// Inv returns 1/a, for an a that is not zero.
func (f *Field) Inv(a Value) Value {
	return Value{new(big.Rat).Inv(a.Constant), merge(nil, a.Powers, minus)}
}

// Pow returns a to the power e.
func (f *Field) Pow(a Value, e int) Value {
	if e < 0 {
		a, e = f.Inv(a), -e
	}
	product := Value{Constant: one}
	for range e {
		product = f.Mul(product, a)
	}
	return product
}

func plus(a, b int) int  { return a + b }
func minus(a, b int) int { return a - b }
func least(a, b int) int { return min(a, b) }

// merge combines the exponents of each factor in a and b.
func merge(a, b []Power, combine func(x, y int) int) []Power {
	merged := make([]Power, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		var p Power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Factor < b[0].Factor:
			p, a = Power{a[0].Factor, combine(a[0].Exponent, 0)}, a[1:]
		case len(a) == 0 || b[0].Factor < a[0].Factor:
			p, b = Power{b[0].Factor, combine(0, b[0].Exponent)}, b[1:]
		default:
			p, a, b = Power{a[0].Factor, combine(a[0].Exponent, b[0].Exponent)}, a[1:], b[1:]
		}
		if p.Exponent != 0 {
			merged = append(merged, p)
		}
	}
	return merged
}

// Powers returns the powers of a in terms of factors that are coprime as of now.
func (f *Field) Powers(a Value) []Power {
	powers := a.Powers
	for {
		i := slices.IndexFunc(powers, func(p Power) bool { return f.factors[p.Factor].parts != nil })
		if i < 0 {
			return powers
		}
		split := powers[i]
		powers = merge(slices.Delete(slices.Clone(powers), i, i+1), f.factors[split.Factor].parts,
			func(x, y int) int { return x + y*split.Exponent })
	}
}

// Add returns a + b.
func (f *Field) Add(a, b Value) Value {
	switch {
	case f.IsZero(a):
		return b
	case f.IsZero(b):
		return a
	}
	x, y := f.Powers(a), f.Powers(b)
	if slices.Equal(x, y) {
		sum := new(big.Rat).Add(a.Constant, b.Constant)
		if sum.Sign() == 0 {
			x = nil
		}
		return Value{sum, x}
	}
	common := merge(x, y, least)
	ratio := new(big.Rat).Quo(a.Constant, b.Constant)
	p, pImage := f.expand(ratio.Num(), merge(x, common, minus))
	q, qImage := f.expand(ratio.Denom(), merge(y, common, minus))
	sum := f.absorb(p.Add(q), f.images.Add(pImage, qImage))
	return f.Mul(sum, Value{ratio.Quo(b.Constant, new(big.Rat).SetInt(ratio.Denom())), common})
}

// expand multiplies out a product with positive exponents, and its image.
func (f *Field) expand(scale *big.Int, powers []Power) (*poly.Poly, modular.Poly) {
	var parts []*poly.Poly
	image := modular.Poly{f.images.Field.FromBig(scale)}
	for _, p := range powers {
		for range p.Exponent {
			f.spend(int64(len(image) * len(f.factors[p.Factor].image)))
			parts = append(parts, f.factors[p.Factor].poly)
			image = f.images.Mul(image, f.factors[p.Factor].image)
		}
	}
	// Single terms are gathered first. Then the longest factor takes on the others, the short ones last.
	product := f.Ring.BigInt(scale)
	slices.SortStableFunc(parts, func(a, b *poly.Poly) int { return a.Len() - b.Len() })
	for len(parts) > 0 && parts[0].Len() == 1 {
		product, parts = product.Mul(parts[0]), parts[1:]
	}
	for _, part := range slices.Backward(parts) {
		f.spendOn(product, part)
		product = product.Mul(part)
	}
	return product, image
}

// Expand returns the numerator of a, multiplied out and without its constant.
func (f *Field) Expand(a Value) *poly.Poly {
	if f.IsZero(a) {
		return f.Ring.Zero()
	}
	p, _ := f.expand(big.NewInt(1), merge(f.Powers(a), nil, func(x, _ int) int { return max(x, 0) }))
	return p
}

// Common returns the greatest product of factors that divides the numerators of both a and b.
func (f *Field) Common(a, b Value) Value {
	return Value{one, merge(f.Powers(a), f.Powers(b), func(x, y int) int { return max(min(x, y), 0) })}
}

func (f *Field) spend(work int64) {
	if f.Work += work; f.Work > f.Budget {
		poly.Abort(ErrBudget)
	}
	f.Ring.Poll()
}

// spendOn charges for multiplying p by q.
func (f *Field) spendOn(p, q *poly.Poly) { f.spend(50 + int64(p.Len()+4)*int64(q.Len()+4)) }

// Root returns a square or cube root of a, if there is one.
func (f *Field) Root(a Value, degree int) (Value, bool) {
	powers := f.Powers(a)
	if slices.ContainsFunc(powers, func(p Power) bool { return p.Exponent%degree != 0 }) {
		return a, false
	}
	numerator, ok := integerRoot(a.Constant.Num(), degree)
	denominator, also := integerRoot(a.Constant.Denom(), degree)
	if !ok || !also {
		return a, false
	}
	return Value{new(big.Rat).SetFrac(numerator, denominator), merge(powers, nil, func(x, _ int) int { return x / degree })}, true
}

func integerRoot(n *big.Int, degree int) (*big.Int, bool) {
	root, power, exponent := new(big.Int), new(big.Int), big.NewInt(int64(degree))
	if degree == 2 {
		return root, n.Sign() >= 0 && power.Exp(root.Sqrt(n), exponent, nil).Cmp(n) == 0
	}
	for bit := n.BitLen() / degree; bit >= 0; bit-- {
		if power.Exp(root.SetBit(root, bit, 1), exponent, nil).CmpAbs(n) > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	if n.Sign() < 0 {
		root.Neg(root)
	}
	return root, power.Exp(root, exponent, nil).Cmp(n) == 0
}
