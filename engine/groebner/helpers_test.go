package groebner

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/groebner/msfile"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/systems"
)

func parseAll(ring *poly.Ring, texts ...string) (polys []*poly.Poly) {
	for _, text := range texts {
		polys = append(polys, ring.MustParse(text))
	}
	return polys
}

func named(t testing.TB, name string) (*poly.Ring, []*poly.Poly) {
	t.Helper()
	s, err := systems.Named(name)
	if err != nil {
		t.Fatal(err)
	}
	ring, polys, err := msfile.Parse(t.Context(), s.String())
	if err != nil {
		t.Fatal(err)
	}
	return ring, polys
}

// withoutRace returns an engine that takes the route through F4, which a small system would otherwise never reach.
func withoutRace(ctx context.Context, options Options) engine {
	e := newEngine(ctx, options)
	e.alone = true
	return e
}

// mustCompute also checks that the race gives what the route through F4 does.
func mustCompute(t testing.TB, ring *poly.Ring, generators []*poly.Poly, options Options) *Basis {
	t.Helper()
	basis, err := withoutRace(t.Context(), options).basis(ring, generators)
	raced, racedErr := Compute(t.Context(), ring, generators, options)
	if err := errors.Join(err, racedErr); err != nil {
		t.Fatalf("basis of %v: %v", generators, err)
	}
	if want, got := printed(t, basis), printed(t, raced); got != want {
		t.Fatalf("basis of %v: the race gives %.300s, and F4 %.300s", generators, got, want)
	}
	return basis
}

func printed(t testing.TB, basis *Basis) string {
	t.Helper()
	var text strings.Builder
	if err := basis.Print(t.Context(), &text); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// upToScale lists the non-zero polynomials in a form that ignores their order and constant factors.
func upToScale(polys []*poly.Poly) (texts []string) {
	for _, p := range polys {
		if !p.IsZero() {
			texts = append(texts, p.Primitive().String())
		}
	}
	slices.Sort(texts)
	return texts
}

func numberedRing(characteristic uint64, n int) *poly.Ring {
	var names []string
	for v := range n {
		names = append(names, fmt.Sprint("x", v))
	}
	return poly.MustRing(characteristic, names...)
}

func randomPoly(random *rand.Rand, ring *poly.Ring, terms, degree int) *poly.Poly {
	builder := ring.NewBuilder()
	for range terms {
		exponents := make([]uint32, ring.NumVars())
		for range random.IntN(degree + 1) {
			exponents[random.IntN(len(exponents))]++
		}
		builder.AddInt64(random.Int64N(19)-9, exponents)
	}
	return builder.Poly()
}

// randomIdeal has no, finitely many or infinitely many solutions, and sometimes a common factor.
func randomIdeal(random *rand.Rand, characteristic uint64) (*poly.Ring, []*poly.Poly) {
	n := 2 + random.IntN(3)
	ring := numberedRing(characteristic, n)
	generators := make([]*poly.Poly, n+[]int{-1, -1, 0, 0, 0, 1}[random.IntN(6)])
	for i := range generators {
		generators[i] = randomPoly(random, ring, 2+random.IntN(4), 2+random.IntN(2))
	}
	if len(generators) > 1 && random.IntN(5) == 0 {
		factor := randomPoly(random, ring, 2, 1)
		generators[0], generators[1] = generators[0].Mul(factor), generators[1].Mul(factor)
	}
	return ring, generators
}
