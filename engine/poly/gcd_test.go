package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestGCDFindsPlantedDivisors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for range cases(1500) {
		r := testRing(pick[uint64](random, 0, 0, 0, 0, 2, 3, 101, 65521, 1<<31-1), pick(random, 1, 2, 3, 4, 6, 15))
		sizes := []int{1, 2, 3, 6, 15}
		draw := func() *Poly {
			return randomPoly(random, r, pick(random, sizes...), pick(random, 1, 3, 6), pick(random, 2, 2, 20, 150))
		}
		common := draw().Mul(draw())
		a, b := common.Mul(draw()), common.Mul(draw()).Scale(big.NewRat(-5, 7))
		g, x, y := a.GCDCofactors(b)
		if !g.Mul(x).Equal(a) || !g.Mul(y).Equal(b) || !g.Equal(g.Primitive()) {
			t.Fatalf("wrong cofactors modulo %d for %v and %v", r.prime, a, b)
		}
		if g.IsZero() {
			continue
		}
		if _, ok := g.Divide(common); !ok || !x.GCD(y).IsOne() {
			t.Fatalf("%v is not the gcd modulo %d of %v and %v", g, r.prime, a, b)
		}
	}
}

func TestGCDSpecialCases(t *testing.T) {
	r := MustRing(0, "x", "y", "z")
	first := r.Int(firstPrime).String()
	second := r.Int(int64(primeBelow(firstPrime))).String()
	for _, c := range [][3]string{
		{"0", "0", "0"},
		{"0", "-2*x-4", "x+2"},
		{"6", "4", "1"},
		{"x^2000000000-y^1000000000", "x^1000000000-y^500000000", "x^1000000000-y^500000000"},
		// Our own primes divide a leading coefficient, hide a term, or make the cofactors equal.
		{"(" + first + "*x*y+1)*(x+y)", "(" + first + "*x*y+1)*(x-y)", first + "*x*y+1"},
		{"(x^2+" + second + "*x*y+y+z)*(x+y+z)", "(x^2+" + second + "*x*y+y+z)*(x-y*z)", "x^2+" + second + "*x*y+y+z"},
		{"(x+y+1)*(x*y+2)", "(x+y+1)*(x*y+2+" + first + "*" + second + ")", "x+y+1"},
		{"x*y+2", "x*y+2+" + first + "*" + second, "1"},
	} {
		if got := r.MustParse(c[0]).GCD(r.MustParse(c[1])); got.String() != c[2] {
			t.Errorf("gcd(%s, %s) = %v, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestFractions(t *testing.T) {
	r := MustRing(0, "x", "y")
	f, g := NewFraction(r.MustParse("x^2-y^2"), r.MustParse("-2*x*(x+y)")), NewFraction(r.One(), r.MustParse("x*y-x"))
	for want, got := range map[string]Fraction{
		"(-1/2*x+1/2*y)/(x)": f,
		"0":                  f.Sub(f),
		"1":                  f.Add(g).Sub(g).Div(f),
		"(1)/(y-1)":          g.Mul(r.Var(0).Fraction()),
		"(y)/(y-1)":          g.Mul(r.Var(0).Fraction()).Add(r.One().Fraction()),
		"(-2*x)/(x-y)":       f.Pow(-1),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestSquareFreeAndSqrt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range cases(400) {
		r := testRing(pick[uint64](random, 0, 0, 2, 3, 65521), pick(random, 1, 2, 3))
		draw := func() *Poly { return randomPoly(random, r, 3, 2, 3) }
		p := draw().Mul(draw().Pow(2)).Mul(draw().Pow(pick(random, 1, 3, 4)))
		unit, parts := p.SquareFree()
		product, odd := r.Rat(unit), false
		for _, part := range parts {
			product, odd = product.Mul(part.Poly.Pow(part.Multiplicity)), odd || part.Multiplicity%2 == 1
		}
		repeated := p.SquareFreePart()
		for v := range r.NumVars() {
			repeated = repeated.GCD(p.SquareFreePart().Derivative(v))
		}
		if !product.Equal(p) || !repeated.IsConstant() {
			t.Fatalf("wrong square-free parts modulo %d of %v", r.prime, p)
		}
		if root, ok := p.Pow(2).Sqrt(); !ok || !root.Equal(p) && !root.Equal(p.Neg()) {
			t.Fatalf("no square root modulo %d of the square of %v", r.prime, p)
		}
		if _, ok := p.Sqrt(); ok && odd {
			t.Fatalf("%v is no square modulo %d", p, r.prime)
		}
	}
}
