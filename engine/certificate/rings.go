package certificate

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// A ring is where the checker evaluates polynomials at a figure. Its elements are never changed in place.
type ring[T any] interface {
	integer(*big.Int) T
	add(a, b T) T
	mul(a, b T) T
}

// evaluator returns a function that evaluates expressions at a point, each shared part once.
func evaluator[T any](r ring[T], point []T) func(*expression) T {
	known := map[*expression]T{}
	timesPower := func(product, base T, exponent int) T {
		for ; exponent > 1; exponent >>= 1 {
			if exponent&1 == 1 {
				product = r.mul(product, base)
			}
			base = r.mul(base, base)
		}
		return r.mul(product, base)
	}
	var value func(*expression) T
	value = func(e *expression) T {
		if sum, found := known[e]; found {
			return sum
		}
		sum := r.integer(new(big.Int))
		for _, t := range e.terms {
			product := r.integer(t.coefficient.big(new(big.Int)))
			for _, p := range t.powers {
				product = timesPower(product, point[p.variable], int(p.exponent))
			}
			for _, f := range t.factors {
				product = timesPower(product, value(f.of), f.exponent)
			}
			sum = r.add(sum, product)
		}
		known[e] = sum
		return sum
	}
	return value
}

// A residueRing is F_p[@] modulo one polynomial. An element lists its coefficients up to the last that is not zero.
type residueRing struct {
	*checker
	field   modular.Field
	modulus []uint64
}

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (r residueRing) integer(n *big.Int) []uint64 { return trim([]uint64{r.field.FromBig(n)}) }

func (r residueRing) add(a, b []uint64) []uint64 {
	sum := make([]uint64, max(len(a), len(b)))
	copy(sum, a)
	for i, y := range b {
		sum[i] = r.field.Add(sum[i], y)
	}
	return trim(sum)
}

func (r residueRing) mul(a, b []uint64) []uint64 {
	r.spend(1 + len(a)*len(b))
	product := make([]uint64, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			product[i+j] = r.field.Add(product[i+j], r.field.Mul(x, y))
		}
	}
	return r.remainder(product, r.modulus)
}

// remainder overwrites a.
func (r residueRing) remainder(a, b []uint64) []uint64 {
	if a = trim(a); len(a) < len(b) {
		return a
	}
	for inverse := r.field.Inv(b[len(b)-1]); len(a) >= len(b); a = trim(a) {
		r.spend(len(b))
		quotient, top := r.field.Mul(a[len(a)-1], inverse), a[len(a)-len(b):]
		for j, y := range b {
			top[j] = r.field.Sub(top[j], r.field.Mul(quotient, y))
		}
	}
	return a
}

// unit reports whether a is non-zero at every root of the modulus.
func (r residueRing) unit(a []uint64) bool {
	a, b := slices.Clone(r.modulus), slices.Clone(a)
	for len(b) > 0 {
		a, b = b, r.remainder(a, b)
	}
	return len(a) == 1
}

// A jet is a residue with its partial derivatives; those that are zero are left out.
type jet struct {
	value    []uint64
	gradient gradient
}

type gradient map[int][]uint64

type jetRing struct{ residues residueRing }

func (r jetRing) integer(n *big.Int) jet { return jet{value: r.residues.integer(n)} }

func (r jetRing) add(a, b jet) jet {
	return jet{r.residues.add(a.value, b.value), r.combine([]uint64{1}, a.gradient, []uint64{1}, b.gradient)}
}

func (r jetRing) mul(a, b jet) jet {
	return jet{r.residues.mul(a.value, b.value), r.combine(b.value, a.gradient, a.value, b.gradient)}
}

// combine returns a·g + b·h.
func (r jetRing) combine(a []uint64, g gradient, b []uint64, h gradient) gradient {
	if len(g)+len(h) == 0 {
		return nil
	}
	sum := gradient{}
	add := func(scale []uint64, g gradient) {
		for v, entry := range g {
			if sum[v] = r.residues.add(sum[v], r.residues.mul(scale, entry)); len(sum[v]) == 0 {
				delete(sum, v)
			}
		}
	}
	add(a, g)
	add(b, h)
	return sum
}

// A numberRing is Q[@] modulo one polynomial.
type numberRing struct {
	*checker
	modulus []*big.Int
}

type number struct {
	numerator   []*big.Int // up to the last coefficient that is not zero
	denominator *big.Int
}

// mulAdd returns sum + a·b·@^shift. It overwrites sum.
func (r numberRing) mulAdd(sum []*big.Int, a *big.Int, b []*big.Int, shift int) []*big.Int {
	r.require(a.BitLen() < maxBits, "a number is too large")
	r.spend(len(b) * (1 + len(a.Bits())))
	for len(sum) < len(b)+shift {
		sum = append(sum, new(big.Int))
	}
	var product big.Int
	for j, y := range b {
		sum[j+shift].Add(sum[j+shift], product.Mul(a, y))
	}
	return sum
}

func (r numberRing) integer(n *big.Int) number { return r.reduce(number{[]*big.Int{n}, big.NewInt(1)}) }

func (r numberRing) add(a, b number) number {
	sum := r.mulAdd(r.mulAdd(nil, b.denominator, a.numerator, 0), a.denominator, b.numerator, 0)
	return r.reduce(number{sum, new(big.Int).Mul(a.denominator, b.denominator)})
}

func (r numberRing) mul(a, b number) number {
	r.require(a.denominator.BitLen() < maxBits, "a number is too large")
	var product []*big.Int
	for i, x := range a.numerator {
		product = r.mulAdd(product, x, b.numerator, i)
	}
	return r.reduce(number{product, new(big.Int).Mul(a.denominator, b.denominator)})
}

// reduce takes the remainder by the modulus and cancels common factors. It overwrites a.
func (r numberRing) reduce(a number) number {
	lead := r.modulus[len(r.modulus)-1]
	for n := len(a.numerator); n > 0 && (n >= len(r.modulus) || a.numerator[n-1].Sign() == 0); n-- {
		if top := a.numerator[n-1]; top.Sign() != 0 {
			a.numerator = r.mulAdd(r.mulAdd(nil, lead, a.numerator, 0), new(big.Int).Neg(top), r.modulus, n-len(r.modulus))
			a.denominator.Mul(a.denominator, lead)
		}
		a.numerator = a.numerator[:n-1]
	}
	common := new(big.Int).Set(a.denominator)
	for _, x := range a.numerator {
		common.GCD(nil, nil, common, x)
	}
	for _, x := range a.numerator {
		x.Quo(x, common)
	}
	a.denominator.Quo(a.denominator, common)
	return a
}

type interval struct{ low, high *big.Rat }

type intervalRing struct{ *checker }

func (intervalRing) integer(n *big.Int) interval {
	x := new(big.Rat).SetInt(n)
	return interval{x, x}
}

func (intervalRing) add(a, b interval) interval {
	return interval{new(big.Rat).Add(a.low, b.low), new(big.Rat).Add(a.high, b.high)}
}

func (r intervalRing) mul(a, b interval) interval {
	var products []*big.Rat
	for _, x := range []*big.Rat{a.low, a.high} {
		size := x.Num().BitLen() + x.Denom().BitLen()
		r.require(size < maxBits, "a number is too large")
		r.spend(size)
		products = append(products, new(big.Rat).Mul(x, b.low), new(big.Rat).Mul(x, b.high))
	}
	return interval{slices.MinFunc(products, (*big.Rat).Cmp), slices.MaxFunc(products, (*big.Rat).Cmp)}
}
