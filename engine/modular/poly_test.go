package modular

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomMonic(random *rand.Rand, p uint64, degree int) Poly {
	a := make(Poly, degree, degree+1)
	for k := range a {
		a[k] = random.Uint64N(p)
	}
	return append(a, 1)
}

func TestPolyIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range []uint64{2, 3, 65537, 1<<62 - 57, PrimeBelow(1 << 63)} {
		r := NewField(p).Polys()
		for range 30 {
			a, b, c := randomMonic(random, p, random.IntN(400)), randomMonic(random, p, 1+random.IntN(300)), randomMonic(random, p, random.IntN(9))
			x := random.Uint64N(p)
			if r.Eval(r.Mul(a, b), x) != r.Field.Mul(r.Eval(a, x), r.Eval(b, x)) {
				t.Fatalf("product modulo %d", p)
			}
			if q, rem := r.DivMod(a, r.Scale(b, p-1)); len(rem) >= len(b) || !slices.Equal(r.Sub(rem, r.Mul(q, b)), a) {
				t.Fatalf("division modulo %d", p)
			}
			g := r.GCD(a, b)
			if !slices.Equal(r.GCD(r.Mul(a, c), r.Mul(b, c)), r.Mul(g, c)) {
				t.Fatalf("gcd modulo %d", p)
			}
			if inverse, ok := r.InvMod(a, b); ok != (len(g) == 1) || ok && !slices.Equal(r.MulMod(a, inverse, b), Poly{1}) {
				t.Fatalf("inverse modulo %d", p)
			}
			if root, ok := r.Field.Sqrt(r.Field.Mul(x, x)); !ok || root != min(x, p-x) {
				t.Fatalf("square root modulo %d", p)
			}
		}
	}
}

func TestPolyFactorsMultiplyOut(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, p := range []uint64{2, 3, 5, 65537, PrimeBelow(1 << 63)} {
		r := NewField(p).Polys()
		for range 40 {
			a := Poly{1}
			for range 5 {
				part := randomMonic(random, p, random.IntN(6))
				for range 1 + random.IntN(4) {
					a = r.Mul(a, part)
				}
			}
			product, roots := Poly{1}, []uint64(nil)
			for _, factor := range r.Factor(a) {
				if len(factor.Poly) > 6 {
					t.Fatalf("%v is reducible modulo %d", factor.Poly, p)
				}
				if len(factor.Poly) == 2 {
					roots = append(roots, r.Field.Neg(factor.Poly[0]))
				}
				for range factor.Multiplicity {
					product = r.Mul(product, factor.Poly)
				}
			}
			if slices.Sort(roots); !slices.Equal(product, a) || !slices.Equal(roots, r.Roots(a)) {
				t.Fatalf("factors or roots of %v modulo %d", a, p)
			}
		}
	}
}

func TestFactorCountsIrreducibles(t *testing.T) {
	// x^256 - x is the product of the 36 irreducibles of degree 1, 2, 4 and 8 over GF(2).
	a := make(Poly, 257)
	a[1], a[256] = 1, 1
	if got := len(NewField(2).Polys().Factor(a)); got != 2+1+3+30 {
		t.Errorf("got %d factors", got)
	}
}
