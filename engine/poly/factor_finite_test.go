package poly

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
)

func productOf(r *Ring, factors []Factor) *Poly {
	product := r.One()
	for _, f := range factors {
		product = product.Mul(f.Poly.Pow(f.Multiplicity))
	}
	return product
}

func TestFactorOverPrimeFields(t *testing.T) {
	for _, c := range []struct {
		prime   uint64
		text    string
		factors int
		why     string
	}{
		{3, "(x^2*y+z+1)*(x*z^2+y^3+2)*(x+y*z)", 3, "few points"},
		{2, "(x^2+y)*(y^2+x)*(x^2*z+y^4+z^2*x^4)", 3, "no variable is separable for all factors"},
		{3, "(x^3+y^3+z)^3*(x^3-y*z^3+1)^4", 2, "multiplicities that the characteristic divides"},
		{2, "((x^2+z)^2+(x^2+z)*(y^3+x*z+1)+(y^3+x*z+1)^2)*(x*y*z+x^3+y^3+z^3+1)", 2, "conjugate factors over GF(4)"},
		{7, "((x+y*z+1)^3-2*(y^2+z*x+3)^3)*(x^3+y^3+z^3+x*y+1)", 2, "conjugate factors over GF(343)"},
		{101, "((x+y)^4-2*(z+u+1)*(x+y)^2+(z-u-1)^2)*(x^3+y^3*z^3+u^3*x+1)", 2, "every plane in x and y splits"},
		{5, "(x^5-x)*(y^5-y)*(x^5+y^5+x*y)+(x^5-x)^2+(y^5-y)^2", 1, "no lucky point in the prime field"},
		{2, "x^64+x+y^64+y", 14, "many factors"},
		{13, "(x+1)^12-(y^2+x)^12", 13, "many factors with one image"},
		{32003, "(x*y*z+1)*(x*y*z+x+2)*(x*y*z+y+3)*(x*y*z+z+4)", 4, "a leading coefficient to share"},
	} {
		r := MustRing(c.prime, "x", "y", "z", "u")
		p := r.MustParse(c.text)
		if unit, factors := p.Factor(); len(factors) != c.factors || !productOf(r, factors).Scale(unit).Equal(p) {
			t.Errorf("%s: %s factors modulo %d as %s", c.why, c.text, c.prime, factorText(p))
		}
	}
}

// Singular has no gcds or factors for these primes, so the factors are planted: y^k - f is irreducible if f is linear
// in another variable, and stays so when y is replaced by y plus a polynomial in the others.
func TestPlantedFactorsModuloLargePrimes(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for range cases(24) {
		r := ringModulo(t, pick(random, append(largePrimes, "2147483647", "9223372036854775783")...), pick(random, 2, 3, 5))
		draw := func() *Poly {
			rest := func() *Poly { return randomPoly(random, r, 3, 2, 200).Substitute(1, r.One()) }
			return r.Var(1).Add(rest()).Pow(pick(random, 2, 3)).Sub(r.Var(0).Add(rest().Substitute(0, r.One()))).Primitive()
		}
		a, b, c := draw(), draw(), draw()
		if g := a.Mul(b).GCD(a.Mul(c)); !g.Equal(a) {
			t.Fatalf("modulo %v the gcd is %v, not %v", r.Modulus(), g, a)
		}
		p := r.Product(a, b, c, c)
		if _, factors := p.Factor(); len(factors) != 3 || !productOf(r, factors).Equal(p) {
			t.Fatalf("modulo %v the factors %v, %v and %v come back as %s", r.Modulus(), a, b, c, factorText(p))
		}
	}
	if _, factors := ringModulo(t, largePrimes[1], 1).MustParse("x0^54-1").Factor(); len(factors) != 54 {
		t.Errorf("got %d roots of unity modulo 2^127-1, want 54", len(factors))
	}
}

// countdown is a context that ends after it has been asked some times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestFactorOverPrimeFieldsCanBeCancelled(t *testing.T) {
	for _, prime := range []uint64{2, 7, 32003} {
		for _, text := range []string{"x^200000+x^7+x^2+x+1", "x^3001+y^3000*x+x*y+y^17+1"} {
			err := func() (err error) {
				defer Guard(&err)
				MustRing(prime, "x", "y").WithContext(&countdown{t.Context(), 300}).MustParse(text).Factor()
				return nil
			}()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s modulo %d ends with %v", text, prime, err)
			}
		}
	}
}
