package parametric

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

func parseAll(ring *poly.Ring, texts string) (polys []*poly.Poly) {
	for text := range strings.FieldsSeq(texts) {
		polys = append(polys, ring.MustParse(text))
	}
	return polys
}

func mustCompute(t *testing.T, ring *poly.Ring, parameters int, generators []*poly.Poly, options groebner.Options) *Basis {
	t.Helper()
	basis, err := Compute(t.Context(), ring, parameters, generators, options)
	if err != nil {
		t.Fatalf("basis of %v: %v", generators, err)
	}
	return basis
}

func printed(t *testing.T, basis *Basis) []string {
	t.Helper()
	var text strings.Builder
	if err := basis.Print(t.Context(), &text); err != nil {
		t.Fatal(err)
	}
	return strings.Fields(text.String())
}

// randomSystem has two or three unknowns and then the parameters a and b. Its small coefficients make many points special.
func randomSystem(random *rand.Rand, characteristic uint64) (*poly.Ring, []*poly.Poly) {
	unknowns := 2 + random.IntN(2)
	ring := poly.MustRing(characteristic, append([]string{"x", "y", "z"}[:unknowns], "a", "b")...)
	generators := make([]*poly.Poly, 2+random.IntN(2))
	for i := range generators {
		builder := ring.NewBuilder()
		for range 2 + random.IntN(3) {
			exponents := make([]uint32, ring.NumVars())
			for range random.IntN(3) {
				exponents[random.IntN(unknowns)]++
			}
			exponents[unknowns+random.IntN(2)] += uint32(random.IntN(2))
			builder.AddInt64([]int64{-2, -1, 1, 1}[random.IntN(4)], exponents)
		}
		generators[i] = builder.Poly()
	}
	return ring, generators
}

func TestPrintedBases(t *testing.T) {
	for _, c := range []struct {
		characteristic   uint64
		generators, want string
	}{
		{0, "", "[] []"},
		{0, "0 a", "[1] [a]"},
		{0, "a*x^2+y x*y-a-1", "[y^3+(a^3+2*a^2+a) x+1/(a^2+a)*y^2] [a a+1]"},
		{0, "6*a*b*x-4*a^2*y+3*b-6*a*b^2", "[x-2*a/(3*b)*y-(2*a*b-1)/(2*a)] [a b]"},
		{0, "a^2*x+y/2-a^2/3", "[x+1/(2*a^2)*y-1/3] [a]"},
		{0, "a*x b*x", "[x] [a]"},
		{0, "x^200-a*y x*y-b", "[y^201-b^200/a x-a/b^199*y^200] [a b]"},
		{3, "(a^3+1)*x+2 3*y", "[x+2/(a^3+1)] [a+1]"},
	} {
		ring := poly.MustRing(c.characteristic, "x", "y", "a", "b")
		basis := mustCompute(t, ring, 2, parseAll(ring, c.generators), groebner.Options{Order: monomial.Lex})
		if got := fmt.Sprint(printed(t, basis), basis.Conditions()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.generators, got, c.want)
		}
	}
}

// expectSufficient compares the basis at each point of a grid with that of the generators there, and counts the points
// that the conditions exclude and those that they allow.
func expectSufficient(t *testing.T, b *Basis, generators []*poly.Poly, order monomial.Order) (excluded, allowed int) {
	ring := b.space.ring
	n := ring.NumVars() - 2
	plain := ring.Derive(ring.Characteristic(), ring.Names()[:n]...)
	for i := range int64(25) {
		point := map[int]*big.Rat{n: big.NewRat(i/5-2, 1), n + 1: big.NewRat(i%5-2, 1)}
		if slices.ContainsFunc(b.Conditions(), func(c *poly.Poly) bool { return c.Specialize(point).IsZero() }) {
			excluded++
			continue
		}
		allowed++
		var special, got []*poly.Poly
		for _, g := range generators {
			special = append(special, g.Specialize(point).In(plain))
		}
		for _, p := range b.Polys() {
			got = append(got, p.Num().Specialize(point).Quo(p.Den().Specialize(point)).In(plain))
		}
		want, err := groebner.Compute(t.Context(), plain, special, groebner.Options{Order: order, Certify: true})
		if err != nil || !slices.EqualFunc(got, want.Polys(), (*poly.Poly).Equal) {
			t.Errorf("%v at %v with conditions %v: got %v (%v)", generators, point, b.Conditions(), got, err)
		}
	}
	return excluded, allowed
}

func TestConditionsAreSufficient(t *testing.T) {
	var excluded, allowed int
	for _, characteristic := range []uint64{0, 5} {
		random := rand.New(rand.NewPCG(characteristic, 1))
		for round := range 60 {
			ring, generators := randomSystem(random, characteristic)
			options := groebner.Options{Order: []monomial.Order{monomial.GrevLex, monomial.Lex}[round%2], Certify: round%3 == 0}
			// A small system would never take the second route, and its needless conditions would all be dropped.
			detour := &Basis{completion: throughGrevLex(ring, 2, generators, options)}
			detour.conditions = detour.findConditions(t.Context(), nil, 0)
			for _, b := range []*Basis{mustCompute(t, ring, 2, generators, options), detour} {
				e, a := expectSufficient(t, b, generators, options.Order)
				excluded, allowed = excluded+e, allowed+a
			}
		}
	}
	if excluded < 500 || allowed < 2000 {
		t.Errorf("%d points were excluded and %d allowed, which tests too little", excluded, allowed)
	}
}

func TestMembersHaveCofactors(t *testing.T) {
	for _, characteristic := range []uint64{0, 7} {
		random := rand.New(rand.NewPCG(characteristic, 2))
		for range 20 {
			ring, generators := randomSystem(random, characteristic)
			var targets []*poly.Poly
			for _, p := range mustCompute(t, ring, 2, generators, groebner.Options{}).Polys() {
				targets = append(targets, p.Num())
			}
			remainders, err := Remainders(t.Context(), ring, 2, generators, targets)
			if err != nil || slices.ContainsFunc(remainders, func(r poly.Fraction) bool { return !r.IsZero() }) {
				t.Fatalf("%v: the basis has remainders %v (%v)", generators, remainders, err)
			}
			all, err := Cofactors(t.Context(), ring, 2, generators, targets)
			if err != nil || len(all) != len(targets) {
				t.Fatalf("%v: %v", generators, err)
			}
			for i, cofactors := range all {
				rest := targets[i].Fraction()
				for j, cofactor := range cofactors {
					rest = rest.Sub(cofactor.Mul(generators[j].Fraction()))
				}
				if !rest.IsZero() {
					t.Errorf("%v: the cofactors of %v leave %v", generators, targets[i], rest)
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	ring := poly.MustRing(0, "x", "y", "z", "a", "b")
	if _, err := Compute(t.Context(), ring, 6, nil, groebner.Options{}); err == nil {
		t.Error("more parameters than variables were taken")
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	hard := parseAll(ring, "a*x^5+y^4+b*z^3-1 x^3+b*y^3+z^2*x-a x*y*z^4+a*x^2+y-b")
	_, err := Compute(ctx, ring, 2, hard, groebner.Options{Order: monomial.Lex, Progress: func(p groebner.Progress) {
		if p.Degree > 12 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
