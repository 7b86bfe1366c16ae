package algebraic

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// The provers' arithmetic is written apart from this, and is the oracle.
var theirs = poly.MustRing(0, "x", "y", "z")

func newRing(t *testing.T) *Ring { return &Ring{Work: &algebra.Work{Context: t.Context()}} }

func (r *Ring) convert(p *poly.Poly) Poly {
	return r.Build(p.Len(), []int{2, 1, 0}, p.Numerator, p.Exponent)
}

// random returns a sparse polynomial in which the variable v occurs, and no later one.
func random(rng *rand.Rand, v, degree int) *poly.Poly {
	for {
		b := theirs.NewBuilder()
		for range 2 + rng.IntN(4) {
			exponents := make([]uint32, 3)
			for range rng.IntN(degree + 1) {
				exponents[rng.IntN(v+1)]++
			}
			b.AddInt64(rng.Int64N(9)-4, exponents)
		}
		if p := b.Poly(); p.Degree(v) > 0 {
			return p
		}
	}
}

func TestResultants(t *testing.T) {
	r, rng := newRing(t), rand.New(rand.NewPCG(1, 2))
	for i := range 600 {
		v := i % 3
		p, q := random(rng, v, 9), random(rng, v, 7)
		same := func(ours Poly, want *poly.Poly) bool {
			return ours.Equal(r.convert(want)) || ours.Equal(r.convert(want.Neg()))
		}
		if !same(r.Resultant(r.convert(p), r.convert(q)), p.Resultant(q, v)) || !same(r.Discriminant(r.convert(q)), q.Discriminant(v)) {
			t.Fatalf("wrong resultant or discriminant of %s and %s", p, q)
		}
		if got, exact := r.Divide(r.convert(p.Mul(q)), r.convert(q)); !exact || !same(got, p) {
			t.Fatalf("wrong quotient of %s by %s", p.Mul(q), q)
		}
		if _, exact := r.Divide(r.convert(p.Mul(q).Add(theirs.One())), r.convert(q)); exact {
			t.Fatalf("%s divides 1", q)
		}
	}
}

func TestRootsOverTheIntegers(t *testing.T) {
	r, rng := newRing(t), rand.New(rand.NewPCG(3, 4))
	for range 300 {
		p := random(rng, 0, 7).Mul(random(rng, 0, 3).Pow(1 + rng.IntN(2))).Mul(random(rng, 0, 1))
		q := random(rng, 0, 3)
		roots, _ := r.Origin().Roots(r.convert(p))
		want := realroot.Isolate(p)
		if len(roots) != len(want) {
			t.Fatalf("%s has %d roots, not %d", p, len(want), len(roots))
		}
		for i, root := range roots {
			low, high := root.Bounds(200)
			if around := want[i].Refine(200); low.Cmp(around.High) > 0 || high.Cmp(around.Low) < 0 ||
				root.Sign(r.convert(q)) != want[i].Sign(q) || root.Sign(r.convert(want[i].Minimal())) != 0 {
				t.Fatalf("wrong root %d of %s, or sign of %s", i, p, q)
			}
		}
	}
}

// The roots of p²·q above a point are those of p and those of q, however the tower splits.
func TestRootsAboveAPoint(t *testing.T) {
	r, rng := newRing(t), rand.New(rand.NewPCG(5, 6))
	for range 150 {
		a := r.Origin()
		for v := 0; v < 3; v++ {
			p, q := random(rng, v, 2), random(rng, v, 3)
			all, finite := a.Roots(r.convert(p.Mul(p).Mul(q)))
			if !finite || len(all) == 0 {
				a = a.Extend(big.NewRat(rng.Int64N(5), 3))
				continue
			}
			for _, f := range []Poly{r.convert(p), r.convert(q)} {
				own, _ := a.Roots(f)
				for _, b := range all {
					matches := len(own) > 0 && own[0].Compare(b) == 0
					if matches != (b.Sign(f) == 0) {
						t.Fatalf("the roots of %s and %s disagree with their signs", p, q)
					} else if matches {
						own = own[1:]
					}
				}
				if len(own) > 0 {
					t.Fatalf("a root of %s or %s is missing", p, q)
				}
			}
			a = all[rng.IntN(len(all))]
		}
	}
}
