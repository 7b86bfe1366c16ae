package groebner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// sequencePrimes returns the product of count primes of the sequence, after the first skip.
func sequencePrimes(skip, count int) *big.Int {
	primes, product := newPrimeSequence(new(system)), big.NewInt(1)
	for i := range skip + count {
		if p := primes.next(); i >= skip {
			product.Mul(product, big.NewInt(int64(p)))
		}
	}
	return product
}

func TestAwkwardSystems(t *testing.T) {
	for _, c := range []struct {
		name           string
		characteristic uint64
		order          monomial.Order
		generators     string
		want           string
	}{
		{"no generators", 0, monomial.GrevLex, "", ""},
		{"only zero", 7, monomial.Lex, "0 0", ""},
		{"zero first", 0, monomial.GrevLex, "0 x^2-y x*y-1", "y^2-x x*y-1 x^2-y"},
		{"zero last", 65521, monomial.Lex, "x^2-y x*y-1 0", "y^3+65520 x+65520*y^2"},
		{"a constant", 0, monomial.GrLex, "x*y 3/4 x", "1"},
		{"constants in lex", 0, monomial.Lex, "2 3", "1"},
		{"repeats", 0, monomial.GrevLex, "2*x-1 2*x-1 4*x-2", "x-1/2"},
		{"vanishes modulo p", 3, monomial.GrevLex, "3*x+6 y", "y"},
		{"GF(2)", 2, monomial.GrevLex, "x^2+x y^2+y x*y+x+1", "y x+1"},
		{"a repeated variable", 0, monomial.GrevLex, "x*y*x-x^2*y+x*x*x-z", "x^3-z"},
		{"input past 255", 0, monomial.GrevLex, "x^300-y x^299*y-1", "y^2-x x^299*y-1 x^300-y"},
		{"lcm past 127", 65521, monomial.GrevLex, "x^100*y-z y^100*x-z", "x^99*z+65520*y^99*z x*y^100+65520*z x^100*y+65520*z y^199*z+65520*x^98*z^2"},
		{"input past 65535", 0, monomial.GrevLex, "x^70000-y x^69999*y-1", "y^2-x x^69999*y-1 x^70000-y"},
		{"result past 65535", 0, monomial.Lex, "x-y^300 y-z^300", "y-z^300 x-z^90000"},
		{"order change past 255", 0, monomial.Lex, "x^300-y x*y-1", "y^301-1 x-y^300"},
		{"order change past 65535", 3, monomial.Lex, "x^2-z^40000 x*y-z^30000", "y^2*z^40000+2*z^60000 x*z^30000+2*y*z^40000 x*y+2*z^30000 x^2+2*z^40000"},
	} {
		ring := poly.MustRing(c.characteristic, "x", "y", "z")
		for _, certify := range []bool{false, true} {
			basis := mustCompute(t, ring, parseAll(ring, strings.Fields(c.generators)...), Options{Order: c.order, Certify: certify})
			if got := printed(t, basis); got != c.want {
				t.Errorf("%s (certify %v): got %q, want %q", c.name, certify, got, c.want)
			}
		}
	}
}

func TestPrimesOfOurOwnSequenceDoNoHarm(t *testing.T) {
	ring := poly.MustRing(0, "x", "y", "z")
	// The first prime learns the trace, and the following ones replay it.
	for _, bad := range []*big.Int{sequencePrimes(0, 1), sequencePrimes(1, 1), sequencePrimes(3, 4), sequencePrimes(1, 8), sequencePrimes(0, 60)} {
		for generators, want := range map[string]string{
			"N*x-1 y":           "y x-1/N",     // it divides a leading coefficient
			"x+y x+y+N*z-1":     "z-1/N x+y",   // it divides a later one
			"x+y x+y+N*z":       "z x+y",       // a row wrongly reduces to zero
			"x-y x-y+N":         "1",           // the system wrongly has solutions
			"x-N-1 x*y-y+z^2":   "x-M z^2+N*y", // a term wrongly vanishes
			"x*y-1 x*z-N-1 y-z": "1",           // the same in a later degree
			"x^2-N*y-y y^2":     "y^2 x^2-M*y", // all images agree on a wrong small number
		} {
			fill := strings.NewReplacer("N", bad.String(), "M", new(big.Int).Add(bad, big.NewInt(1)).String())
			for _, certify := range []bool{false, true} {
				basis := mustCompute(t, ring, parseAll(ring, strings.Fields(fill.Replace(generators))...), Options{Certify: certify})
				if got := printed(t, basis); got != fill.Replace(want) {
					t.Errorf("%s with N = %v: got %s, want %s", generators, bad, got, want)
				}
			}
		}
		// Modulo these primes y does not tell the two solutions apart, so the lex basis has another shape.
		plane := poly.MustRing(0, "x", "y")
		basis := mustCompute(t, plane, parseAll(plane, "x^2-x", fmt.Sprintf("x*y-%v*x", bad), "x*y-y+y^2-"+bad.String()+"*y"), Options{Order: monomial.Lex})
		if got := basis.Polys(); !got[0].Specialize(map[int]*big.Rat{1: new(big.Rat).SetInt(bad)}).IsZero() || got[len(got)-1].Degree(0) != 1 {
			t.Errorf("lex with N = %v: got %v", bad, got)
		}
	}
}

// These have matrices with so many rows that the first random combinations are of samples.
func TestRandomisedBasesEqualExactOnes(t *testing.T) {
	for _, name := range []string{"eco-11:2053", "noon-7:2147483647"} {
		ring, generators := named(t, name)
		randomised, err := Compute(t.Context(), ring, generators, Options{})
		exact, exactErr := Compute(t.Context(), ring, generators, Options{Certify: true})
		if err != nil || exactErr != nil || printed(t, randomised) != printed(t, exact) {
			t.Errorf("%s: the bases differ", name)
		}
	}
}

func TestSixtyVariables(t *testing.T) {
	for _, characteristic := range []uint64{0, 65521} {
		ring := numberedRing(characteristic, 60)
		// x0·x1 = x1·x2 = ... = 1 makes every other variable equal, and x59 = 2 fixes them all.
		generators, want := parseAll(ring, "x59-2"), parseAll(ring, "x59-2")
		for v := range 59 {
			generators = append(generators, ring.MustParse(fmt.Sprintf("x%d*x%d-1", v, v+1)))
			want = append(want, ring.MustParse(fmt.Sprintf([]string{"2*x%d-1", "x%d-2"}[v%2], v)))
		}
		for _, order := range []monomial.Order{monomial.GrevLex, monomial.Lex, monomial.Block(30, monomial.GrevLex, 60, monomial.GrevLex)} {
			if got := mustCompute(t, ring, generators, Options{Order: order}).Polys(); !slices.Equal(upToScale(got), upToScale(want)) {
				t.Errorf("characteristic %d: got %v", characteristic, got)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	ring := poly.MustRing(0, "x", "y")
	for want, compute := range map[string]func() (*Basis, error){
		"not a well-order": func() (*Basis, error) {
			return Compute(t.Context(), ring, nil, Options{Order: monomial.Weighted([]int{1, -1}, monomial.Lex)})
		},
		"total degree is past the limit": func() (*Basis, error) {
			return Compute(t.Context(), ring, parseAll(ring, "x^2000000000*y-1", "x*y^2000000000-1"), Options{})
		},
	} {
		if _, err := compute(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerificationRefusesAWrongBasis(t *testing.T) {
	ring := poly.MustRing(0, "x", "y")
	for candidate, want := range map[string]bool{
		"y^2-x x*y-1 x^2-y":   true,
		"x*y-1 x^2-y":         false, // an S-polynomial does not reduce to zero
		"y^2-x x*y-1 x^2-2*y": false,
		"y-2 x-4":             false, // a basis, but of another ideal
	} {
		got, err := withSystem(ring, monomial.GrevLex, parseAll(ring, "x^2-y", "x*y-1"), func(s *system) (bool, error) {
			basis, err := withSystem(ring, monomial.GrevLex, parseAll(ring, strings.Fields(candidate)...), basisOf)
			if err != nil {
				return false, err
			}
			return newEngine(t.Context(), Options{}).verifierOver(s)(basis)
		})
		if got != want || err != nil {
			t.Errorf("%s: got %v, %v", candidate, got, err)
		}
	}
}

func TestEveryStageCanBeCancelled(t *testing.T) {
	ring, generators := named(t, "katsura-5")
	for _, stage := range []Stage{Reducing, Converting, Lifting, Verifying} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Compute(ctx, ring, generators, Options{Order: monomial.Lex, Certify: true, Progress: func(p Progress) {
			if p.Stage == stage {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("stage %d: got %v", stage, err)
		}
	}
}

func TestIndependentSet(t *testing.T) {
	ring := poly.MustRing(0, "w", "x", "y", "z")
	for generators, want := range map[string][]int{"0": {0, 1, 2, 3}, "1": nil, "w*z x*z y*z": {0, 1, 2}, "w^2-y x-z": {2, 3}} {
		basis := mustCompute(t, ring, parseAll(ring, strings.Fields(generators)...), Options{})
		if got, err := basis.IndependentSet(t.Context()); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v, want %v", generators, got, err, want)
		}
	}
}

func BenchmarkCompute(b *testing.B) {
	for _, name := range []string{
		"katsura-2", "cyclic-4", "katsura-10:1073741827", "cyclic-8:1073741827", "eco-12:1073741827", "noon-8:1073741827",
		"katsura-9", "cyclic-7", "eco-10",
	} {
		ring, generators := named(b, name)
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				basis, err := Compute(b.Context(), ring, generators, Options{})
				if err != nil || basis.Print(b.Context(), io.Discard) != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
