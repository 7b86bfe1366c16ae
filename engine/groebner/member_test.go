package groebner

import (
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

func combination(ring *poly.Ring, multipliers, polys []*poly.Poly) *poly.Poly {
	sum := ring.Zero()
	for i, p := range polys {
		sum = sum.Add(multipliers[i].Mul(p))
	}
	return sum
}

func expectCofactors(t *testing.T, ring *poly.Ring, generators, targets []*poly.Poly) {
	t.Helper()
	answer, err := Lift(t.Context(), ring, generators, targets)
	if err != nil || !answer.Holds || len(answer.Cofactors) != len(targets) || !allZero(answer.Remainders) {
		t.Fatalf("%v in %v: got %+v, %v", targets, generators, answer, err)
	}
	for i, target := range targets {
		if got := combination(ring, answer.Cofactors[i], generators); !got.Equal(target) {
			t.Errorf("the cofactors of %v in %v multiply out to %v", target, generators, got)
		}
	}
}

func TestCofactorsMultiplyOut(t *testing.T) {
	for _, characteristic := range append(testFields, 1<<61-1) {
		random := rand.New(rand.NewPCG(characteristic, 3))
		for range rounds(60) {
			ring, generators := randomIdeal(random, characteristic)
			generators = append([]*poly.Poly{ring.Zero(), generators[0]}, generators...)
			basis := mustCompute(t, ring, generators, Options{}).Polys()
			multipliers := make([]*poly.Poly, len(basis))
			for i := range multipliers {
				multipliers[i] = randomPoly(random, ring, 2, 2)
			}
			expectCofactors(t, ring, generators, append(basis, ring.Zero(), combination(ring, multipliers, basis)))
		}
	}
	ring, generators := named(t, "katsura-4")
	expectCofactors(t, ring, generators, mustCompute(t, ring, generators, Options{}).Polys())
	expectCofactors(t, ring, nil, nil)
	expectCofactors(t, ring, nil, []*poly.Poly{ring.Zero()})
}

func TestMembershipIsNotFooledByOurOwnPrimes(t *testing.T) {
	ring, bad := poly.MustRing(0, "x", "y"), sequencePrimes(0, 30).String()
	// Modulo the primes this lies in the ideal, and over Q it does not.
	answer, err := withoutRace(t.Context(), Options{}).membership(ring, parseAll(ring, "x-y"), parseAll(ring, "x^2-y^2+"+bad+"*y"), true)
	if err != nil || answer.Holds || !answer.Remainders[0].Equal(ring.MustParse(bad+"*y")) {
		t.Errorf("got %+v, %v", answer, err)
	}
	// And the other way round.
	expectCofactors(t, ring, parseAll(ring, "x-1", "x-1+"+bad+"*y"), parseAll(ring, "y"))
}

func TestNothingButZeroLiesInTheZeroIdeal(t *testing.T) {
	ring := poly.MustRing(0, "x")
	answer, err := Lift(t.Context(), ring, parseAll(ring, "0"), parseAll(ring, "0", "2*x"))
	if err != nil || answer.Holds || answer.Cofactors != nil || commas(answer.Remainders) != "0,2*x" {
		t.Errorf("got %+v, %v", answer, err)
	}
}

func TestReduceIsTheDivisionAlgorithm(t *testing.T) {
	ring := poly.MustRing(0, "x", "y")
	f := ring.MustParse("x^2*y+x*y^2+y^2")
	for want, divisors := range map[string][]*poly.Poly{
		"x+y,0,1;x+y+1": parseAll(ring, "x*y-1", "0", "y^2-1"),
		"x+1,x;2*x+1":   parseAll(ring, "y^2-1", "x*y-1"),
	} {
		quotients, remainder, err := Reduce(t.Context(), f, divisors, monomial.Lex)
		if err != nil || commas(quotients)+";"+remainder.String() != want {
			t.Errorf("by %v: got %v, %v, %v, want %s", divisors, quotients, remainder, err, want)
		}
	}
	for _, characteristic := range append(testFields, 1<<61-1) {
		random := rand.New(rand.NewPCG(characteristic, 4))
		for range 50 {
			ring, divisors := randomIdeal(random, characteristic)
			f := randomPoly(random, ring, 8, 6)
			quotients, remainder, err := Reduce(t.Context(), f, divisors, monomial.Lex)
			if err != nil || !combination(ring, quotients, divisors).Add(remainder).Equal(f) {
				t.Fatalf("%v by %v: got %v, %v, %v", f, divisors, quotients, remainder, err)
			}
		}
	}
}

// The six-polynomial form of Apollonius' circle theorem, from Roozemond's report.
func BenchmarkLiftApollonius(b *testing.B) {
	ring := poly.MustRing(0, "a", "b", "m1", "m2", "p1", "p2", "s", "y")
	generators := parseAll(ring, "(m1-a)^2+m2^2-s^2", "m1^2+(m2-b)^2-s^2", "(m1-a)^2+(m2-b)^2-s^2",
		"-2*a*p1+2*b*p2", "-2*a*p2-2*b*p1+4*a*b", "a*b*y-1")
	targets := parseAll(ring, "(m1-p1)^2+(m2-p2)^2-s^2")
	b.ReportAllocs()
	for b.Loop() {
		if answer, err := Lift(b.Context(), ring, generators, targets); err != nil || !answer.Holds {
			b.Fatal(answer, err)
		}
	}
}
