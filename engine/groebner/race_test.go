package groebner

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

func TestBuchbergerAgreesWithF4OnSparseSystems(t *testing.T) {
	for name, order := range map[string]monomial.Order{
		"commuting-3": monomial.Lex, "minors-4": monomial.GrLex, "ansatz-3": monomial.Lex, "figure-3": monomial.Lex,
		"binomial-15": monomial.Lex, "sparse-13:32003": monomial.GrevLex, "heavy-15": monomial.GrevLex, "katsura-5": monomial.GrevLex,
		"surface-16": monomial.GrevLex, "idempotent-3:2": monomial.Block(4, monomial.GrevLex, 9, monomial.GrevLex),
	} {
		ring, generators := named(t, name)
		want := printed(t, mustCompute(t, ring, generators, Options{Order: order, Threads: 1}))
		for _, certify := range []bool{false, true} {
			basis, err := newEngine(t.Context(), Options{Certify: certify}).buchberger(ring, generators, order)
			if err != nil || printed(t, basis) != want {
				t.Errorf("%s (certify %v): the bases differ (%v)", name, certify, err)
			}
		}
	}
}

// Each route is made endless in turn, so that the other has to win, on one thread and on two.
func TestEitherRouteWinsARace(t *testing.T) {
	ring, generators := named(t, "minors-4")
	_, endless := named(t, "quadrics-16:65521")
	buchberger := func(polys []*poly.Poly) func(engine, *poly.Ring) (*Basis, error) {
		return func(e engine, _ *poly.Ring) (*Basis, error) {
			return e.buchberger(polys[0].Ring(), polys, monomial.GrevLex)
		}
	}
	f4 := func(polys []*poly.Poly) func(engine, *poly.Ring) (*Basis, error) {
		return func(e engine, _ *poly.Ring) (*Basis, error) {
			return e.direct(polys[0].Ring(), polys, monomial.GrevLex)
		}
	}
	failing := func(engine, *poly.Ring) (*Basis, error) { return nil, errors.New("failed") }
	want := printed(t, mustCompute(t, ring, generators, Options{}))
	for threads := 1; threads <= 2; threads++ {
		for i, routes := range [][2]func(engine, *poly.Ring) (*Basis, error){
			{buchberger(generators), f4(endless)}, {buchberger(endless), f4(generators)},
			{buchberger(generators), failing}, {failing, f4(generators)},
		} {
			basis, err := race(newEngine(t.Context(), Options{Threads: threads}), ring, outlook{}, routes[0], routes[1])
			if err != nil || printed(t, basis) != want {
				t.Errorf("race %d on %d threads: %v", i, threads, err)
			}
		}
	}
}

func TestARaceCanBeCancelled(t *testing.T) {
	ring, generators := named(t, "kutta-6")
	for threads := 1; threads <= 2; threads++ {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Compute(ctx, ring, generators, Options{Order: monomial.Lex, Threads: threads, Progress: func(p Progress) {
			if p.Columns > 500 {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("on %d threads: got %v", threads, err)
		}
	}
}

// The image of the basis over Q is the basis modulo all but a few small primes.
func TestLargePrimesAgreeWithTheRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, bits := range []uint{61, 127, 521} {
		prime := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(1))
		for range rounds(30) {
			ring, generators := randomIdeal(random, 0)
			large, err := poly.NewRingModulo(prime, ring.Names()...)
			if err != nil {
				t.Fatal(err)
			}
			for _, order := range []monomial.Order{monomial.GrevLex, monomial.Lex} {
				want := inRing(large, mustCompute(t, ring, generators, Options{Order: order}).Polys())
				got := mustCompute(t, large, generators, Options{Order: order}).Polys()
				if commas(got) != commas(want) {
					t.Errorf("%v modulo 2^%d-1: got %v, want %v", generators, bits, got, want)
				}
				expectCofactors(t, large, inRing(large, append(generators[:0:0], generators...)), got)
			}
		}
	}
}
