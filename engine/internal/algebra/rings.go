package algebra

import (
	"math/big"
	"slices"
)

// A Ring is where the checker evaluates polynomials at a figure. Its elements are never changed in place.
type Ring[T any] interface {
	Integer(*big.Int) T
	Add(a, b T) T
	Mul(a, b T) T
}

// Evaluator returns a function that evaluates expressions at a point, each shared part once.
func Evaluator[T any](r Ring[T], point []T) func(*Expression) T {
	known := map[*Expression]T{}
	timesPower := func(product, base T, exponent int) T {
		for ; exponent > 1; exponent >>= 1 {
			if exponent&1 == 1 {
				product = r.Mul(product, base)
			}
			base = r.Mul(base, base)
		}
		return r.Mul(product, base)
	}
	var value func(*Expression) T
	value = func(e *Expression) T {
		if sum, found := known[e]; found {
			return sum
		}
		sum := r.Integer(new(big.Int))
		for _, t := range e.Terms {
			product := r.Integer(t.Coefficient.Big(new(big.Int)))
			for _, p := range t.Powers {
				product = timesPower(product, point[p.Variable], int(p.Exponent))
			}
			for _, f := range t.Factors {
				product = timesPower(product, value(f.Of), f.Exponent)
			}
			sum = r.Add(sum, product)
		}
		known[e] = sum
		return sum
	}
	return value
}

// A ResidueRing is F_p[@] modulo one polynomial. An element lists its coefficients up to the last that is not zero.
type ResidueRing struct {
	*Work
	Field   Field
	Modulus []uint64
}

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (r ResidueRing) Integer(n *big.Int) []uint64 { return trim([]uint64{r.Field.FromBig(n)}) }

func (r ResidueRing) Add(a, b []uint64) []uint64 {
	sum := make([]uint64, max(len(a), len(b)))
	copy(sum, a)
	for i, y := range b {
		sum[i] = r.Field.Add(sum[i], y)
	}
	return trim(sum)
}

func (r ResidueRing) Mul(a, b []uint64) []uint64 {
	r.Spend(1 + len(a)*len(b))
	product := make([]uint64, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			product[i+j] = r.Field.Add(product[i+j], r.Field.Mul(x, y))
		}
	}
	return r.Remainder(product, r.Modulus)
}

// Remainder overwrites a.
func (r ResidueRing) Remainder(a, b []uint64) []uint64 {
	if a = trim(a); len(a) < len(b) {
		return a
	}
	for inverse := r.Field.Inv(b[len(b)-1]); len(a) >= len(b); a = trim(a) {
		r.Spend(len(b))
		quotient, top := r.Field.Mul(a[len(a)-1], inverse), a[len(a)-len(b):]
		for j, y := range b {
			top[j] = r.Field.Sub(top[j], r.Field.Mul(quotient, y))
		}
	}
	return a
}

// Unit reports whether a is non-zero at every root of the modulus.
func (r ResidueRing) Unit(a []uint64) bool {
	a, b := slices.Clone(r.Modulus), slices.Clone(a)
	for len(b) > 0 {
		a, b = b, r.Remainder(a, b)
	}
	return len(a) == 1
}

// A Jet is a residue with its partial derivatives; those that are zero are left out.
type Jet struct {
	Value    []uint64
	Gradient Gradient
}

// A Gradient has the derivative for each variable.
type Gradient map[int][]uint64

// A JetRing differentiates while it evaluates.
type JetRing struct{ Residues ResidueRing }

func (r JetRing) Integer(n *big.Int) Jet { return Jet{Value: r.Residues.Integer(n)} }

func (r JetRing) Add(a, b Jet) Jet {
	return Jet{r.Residues.Add(a.Value, b.Value), r.Combine([]uint64{1}, a.Gradient, []uint64{1}, b.Gradient)}
}

func (r JetRing) Mul(a, b Jet) Jet {
	return Jet{r.Residues.Mul(a.Value, b.Value), r.Combine(b.Value, a.Gradient, a.Value, b.Gradient)}
}

// Combine returns a·g + b·h.
func (r JetRing) Combine(a []uint64, g Gradient, b []uint64, h Gradient) Gradient {
	if len(g)+len(h) == 0 {
		return nil
	}
	sum := Gradient{}
	add := func(scale []uint64, g Gradient) {
		for v, entry := range g {
			if sum[v] = r.Residues.Add(sum[v], r.Residues.Mul(scale, entry)); len(sum[v]) == 0 {
				delete(sum, v)
			}
		}
	}
	add(a, g)
	add(b, h)
	return sum
}

// A NumberRing is Q[@] modulo one polynomial.
type NumberRing struct {
	*Work
	Modulus []*big.Int
}

// A Number is an element of a NumberRing.
type Number struct {
	Numerator   []*big.Int // up to the last coefficient that is not zero
	Denominator *big.Int
}

// mulAdd returns sum + a·b·@^shift. It overwrites sum.
func (r NumberRing) mulAdd(sum []*big.Int, a *big.Int, b []*big.Int, shift int) []*big.Int {
	r.Require(a.BitLen() < MaxBits, "a number is too large")
	r.Spend(len(b) * (1 + len(a.Bits())))
	for len(sum) < len(b)+shift {
		sum = append(sum, new(big.Int))
	}
	var product big.Int
	for j, y := range b {
		sum[j+shift].Add(sum[j+shift], product.Mul(a, y))
	}
	return sum
}

func (r NumberRing) Integer(n *big.Int) Number { return r.Reduce(Number{[]*big.Int{n}, big.NewInt(1)}) }

func (r NumberRing) Add(a, b Number) Number {
	sum := r.mulAdd(r.mulAdd(nil, b.Denominator, a.Numerator, 0), a.Denominator, b.Numerator, 0)
	return r.Reduce(Number{sum, new(big.Int).Mul(a.Denominator, b.Denominator)})
}

func (r NumberRing) Mul(a, b Number) Number {
	r.Require(a.Denominator.BitLen() < MaxBits, "a number is too large")
	var product []*big.Int
	for i, x := range a.Numerator {
		product = r.mulAdd(product, x, b.Numerator, i)
	}
	return r.Reduce(Number{product, new(big.Int).Mul(a.Denominator, b.Denominator)})
}

// Reduce takes the remainder by the modulus and cancels common factors. It overwrites a.
func (r NumberRing) Reduce(a Number) Number {
	lead := r.Modulus[len(r.Modulus)-1]
	for n := len(a.Numerator); n > 0 && (n >= len(r.Modulus) || a.Numerator[n-1].Sign() == 0); n-- {
		if top := a.Numerator[n-1]; top.Sign() != 0 {
			a.Numerator = r.mulAdd(r.mulAdd(nil, lead, a.Numerator, 0), new(big.Int).Neg(top), r.Modulus, n-len(r.Modulus))
			a.Denominator.Mul(a.Denominator, lead)
		}
		a.Numerator = a.Numerator[:n-1]
	}
	common := new(big.Int).Set(a.Denominator)
	for _, x := range a.Numerator {
		common.GCD(nil, nil, common, x)
	}
	for _, x := range a.Numerator {
		x.Quo(x, common)
	}
	a.Denominator.Quo(a.Denominator, common)
	return a
}

// An Interval is closed.
type Interval struct{ Low, High *big.Rat }

// An IntervalRing encloses every value that an expression takes on a box.
type IntervalRing struct{ *Work }

func (IntervalRing) Integer(n *big.Int) Interval {
	x := new(big.Rat).SetInt(n)
	return Interval{x, x}
}

func (IntervalRing) Add(a, b Interval) Interval {
	return Interval{new(big.Rat).Add(a.Low, b.Low), new(big.Rat).Add(a.High, b.High)}
}

func (r IntervalRing) Mul(a, b Interval) Interval {
	var products []*big.Rat
	for _, x := range []*big.Rat{a.Low, a.High} {
		size := x.Num().BitLen() + x.Denom().BitLen()
		r.Require(size < MaxBits, "a number is too large")
		r.Spend(size)
		products = append(products, new(big.Rat).Mul(x, b.Low), new(big.Rat).Mul(x, b.High))
	}
	return Interval{slices.MinFunc(products, (*big.Rat).Cmp), slices.MaxFunc(products, (*big.Rat).Cmp)}
}
