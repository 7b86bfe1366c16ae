package finite

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/modular"
)

// wordFields has primes on both sides of each threshold, tables, and one and two quadratic extensions.
func wordFields() []Field[uint64] {
	var fields []Field[uint64]
	for _, c := range [][2]uint64{
		{2, 0}, {3, 0}, {32003, 0}, {modular.PrimeBelow(1 << 30), 0}, {1<<31 - 1, 0}, {modular.PrimeBelow(1 << 63), 0},
		{2, 4}, {2, 1000}, {7, 1000}, {257, 1000}, {2, 1 << 30}, {1031, 2000}, {1031, 1 << 30}, {32003, 1 << 20},
	} {
		fields = append(fields, Extension(modular.NewField(c[0]), c[1], 0))
	}
	return fields
}

func inEveryField(t *testing.T, words func(*testing.T, *Ring[uint64]), large func(*testing.T, *Ring[*big.Int])) {
	for _, f := range wordFields() {
		t.Run(f.Size().String(), func(t *testing.T) { words(t, NewRing(f, unmetered{}, 1)) })
	}
	p := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	t.Run(p.String(), func(t *testing.T) { large(t, NewRing[*big.Int](NewLarge(p), unmetered{}, 1)) })
}

func randomMonic[E comparable](r *Ring[E], degree int) []E {
	a := make([]E, degree)
	for k := range a {
		a[k] = r.Field.Element(r.source.Uint64())
	}
	return append(a, r.Field.One())
}

// longest returns a degree that reaches the fast methods of a field that has them.
func longest[E comparable](r *Ring[E]) int {
	if r.fast == nil {
		return 60
	}
	return r.halfGCDLength() * 2 / 3
}

func TestFieldLaws(t *testing.T) { inEveryField(t, fieldLaws, fieldLaws) }

func fieldLaws[E comparable](t *testing.T, r *Ring[E]) {
	f := r.Field
	for range 50 {
		a, b, c := r.Random(), r.Random(), r.Random()
		for law, sides := range map[string][2]E{
			"distribution": {f.Mul(a, f.Add(b, c)), f.Add(f.Mul(a, b), f.Mul(a, c))},
			"inverse":      {f.Mul(a, f.Inv(a)), f.One()},
			"difference":   {f.Add(f.Sub(a, b), b), a},
			"Fermat":       {Power(f, a, f.Size()), a},
		} {
			if !IsZero(f.Sub(sides[0], sides[1])) {
				t.Fatalf("%s fails for %v, %v and %v", law, a, b, c)
			}
		}
	}
}

func TestDivisionUndoesProducts(t *testing.T) { inEveryField(t, division, division) }

func division[E comparable](t *testing.T, r *Ring[E]) {
	for _, n := range []int{1, 5, 33, longest(r) / 7, longest(r) / 3} {
		a, b, c := randomMonic(r, n), randomMonic(r, 2*n+3), randomMonic(r, n-1)
		product, x := r.Mul(a, b), r.Random()
		if !IsZero(r.Field.Sub(r.Eval(product, x), r.Field.Mul(r.Eval(a, x), r.Eval(b, x)))) {
			t.Fatalf("the product of degrees %d and %d has a wrong value", n, 2*n+3)
		}
		if quotient, remainder := r.DivMod(r.Add(product, c), a); len(r.Sub(quotient, b))+len(r.Sub(remainder, c)) > 0 {
			t.Fatalf("wrong division by degree %d", n)
		}
		if len(r.Sub(r.newModulus(a).mul(c, c), r.Rem(r.Mul(c, c), a))) > 0 {
			t.Fatalf("wrong product modulo degree %d", n)
		}
	}
}

func TestGCDAgreesWithEuclid(t *testing.T) { inEveryField(t, euclid, euclid) }

func euclid[E comparable](t *testing.T, r *Ring[E]) {
	for _, n := range []int{1, 20, longest(r)} {
		// A remainder sequence that is built backwards has a known end, and quotients of any degree.
		g := randomMonic(r, n)
		a, b := g, []E(nil)
		for len(a) < 2*n+2 {
			a, b = r.Add(r.Mul(a, randomMonic(r, 1+int(r.source.Uint64()%4*r.source.Uint64()%40))), b), a
		}
		if len(r.Sub(r.GCD(a, b), g)) > 0 {
			t.Fatalf("wrong gcd of degree %d", n)
		}
	}
}

func TestFactorsAgreeWithModular(t *testing.T) {
	for _, p := range []uint64{2, 3, 7, 32003, 1<<61 - 1} {
		f := modular.NewField(p)
		r := NewRing[uint64](NewPrime(f), unmetered{}, 1)
		roots := make([]uint64, 122)
		roots[0], roots[121] = p-1, 1
		for _, a := range [][]uint64{randomMonic(r, 1), randomMonic(r, 9), randomMonic(r, 70), randomMonic(r, 260), roots} {
			var want [][]uint64
			product := r.one()
			for _, factor := range f.Polys().Factor(a) {
				want, product = append(want, factor.Poly), r.Mul(product, factor.Poly)
			}
			got := r.Factor(product)
			slices.SortFunc(got, slices.Compare)
			if slices.SortFunc(want, slices.Compare); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("modulo %d the factors of %v are %v, not %v", p, product, want, got)
			}
		}
	}
}

func TestFactorFindsRoots(t *testing.T) { inEveryField(t, findsRoots, findsRoots) }

func findsRoots[E comparable](t *testing.T, r *Ring[E]) {
	nodes := r.RandomNodes(min(r.Field.Size().BitLen(), 9))
	factors := r.Factor(nodes.Master)
	if len(factors) != len(nodes.Points) || slices.ContainsFunc(factors, func(f []E) bool { return len(r.Rem(nodes.Master, f)) > 0 }) {
		t.Fatalf("the roots %v give the factors %v", nodes.Points, factors)
	}
}

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(n int, bound uint64) []uint64 {
		words := make([]uint64, n)
		for i := range words {
			words[i] = bound - 1 - random.Uint64N(bound)*random.Uint64N(2)
		}
		return words
	}
	for n := range 40 {
		p := []uint64{2, 3, 65521, modular.PrimeBelow(maxNarrow)}[n%4]
		prime, weights, rows, sums := newNarrowPrime(p), draw(15, p), draw(n+15, p), draw(n, p)
		twin := slices.Clone(sums)
		combine(sums, p-1, weights, rows, 14, -1, &prime)
		if combinePortable(twin, p-1, weights, rows, 14, -1, &prime); !slices.Equal(sums, twin) {
			t.Errorf("combine differs for %d sums modulo %d", n, p)
		}
		a, c, sums := draw(n, 1<<64-1), random.Uint64(), draw(n+1, 1<<64-1)
		twin = slices.Clone(sums)
		addCarryless(sums, a, c)
		if addCarrylessPortable(twin, a, c); !slices.Equal(sums, twin) {
			t.Errorf("addCarryless differs for %d words", n)
		}
	}
	for size, tr := 8, transformers()[0]; size <= 1<<12; size *= 8 {
		roots, inverses := tr.tables(size)
		var values []float64
		for _, c := range draw(size, tr.Prime()) {
			values = append(values, float64(c))
		}
		twin, m := slices.Clone(values), &tr.floats
		forward(values, roots, m)
		mulEach(values, values, m)
		backward(values, inverses, m)
		forwardPortable(twin, roots, m)
		mulEachPortable(twin, twin, m)
		backwardPortable(twin, inverses, m)
		if !slices.EqualFunc(values, twin, func(x, y float64) bool { return m.reduce(x-y) == 0 }) {
			t.Errorf("the squares by transforms of size %d differ", size)
		}
	}
}
