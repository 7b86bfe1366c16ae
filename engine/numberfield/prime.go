package numberfield

import (
	"errors"
	"math/big"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// Modulo a prime at which all the generators' polynomials split into distinct linear factors, the field becomes as
// many copies of GF(p) as its degree, one for each choice of roots. The share of such primes is inverse to the degree of
// the field's normal closure (Chebotarev).

// A splitPrime is such a prime, with the ring modulo it and the roots of the first generator.
type splitPrime struct {
	ring  *poly.Ring
	roots []root
}

// A root is a value of a generator, given those of the generators before it.
type root struct {
	value *big.Rat
	// selector is the polynomial in the generator that is 1 here, and 0 at its other values.
	selector *poly.Poly
	next     []root // of the next generator
}

const (
	// Candidates are 1 modulo primeStep, so they have the common roots of unity, and square roots of the small primes.
	primeStep = 16 * 27 * 5 * 7 * 11 * 13 * 17 * 19
	// maxCandidates bounds the search for one prime.
	maxCandidates = 1 << 22
)

// prime returns split prime number i.
func (k *Field) prime(i int) *splitPrime {
	p := uint64(1<<62/primeStep*primeStep + 1)
	for tried := 0; i >= len(k.primes); tried++ {
		if tried == 0 && len(k.primes) > 0 {
			p = k.primes[len(k.primes)-1].ring.Characteristic()
		}
		if tried > maxCandidates {
			poly.Abort(errors.New("the algebraic numbers are nested too deeply: no prime was found that splits their field"))
		}
		k.ring.Poll()
		if p -= primeStep; !modular.IsPrime(p) {
			continue
		}
		r := k.ring.Derive(p, k.ring.Names()...)
		if roots, split := k.rootsAt(r, make([]uint64, r.NumVars()), 0); split {
			k.primes, tried = append(k.primes, &splitPrime{r, roots}), 0
		}
	}
	return k.primes[i]
}

// rootsAt returns the roots of generator j, where the point has values for the earlier ones, and whether all split.
func (k *Field) rootsAt(r *poly.Ring, point []uint64, j int) ([]root, bool) {
	if j == len(k.minimal) {
		return nil, true
	}
	f, v := modular.NewField(r.Characteristic()), k.generator(j)
	dense := modular.PolyRing{Field: f, Poll: r.Poll}
	minimal, integral := k.minimal[j].UnivariateMod(f, point, v)
	if !integral {
		return nil, false
	}
	values := dense.Roots(minimal)
	split := len(values) == len(minimal)-1
	roots := make([]root, len(values))
	for i := 0; split && i < len(values); i++ {
		point[v] = values[i]
		roots[i].next, split = k.rootsAt(r, point, j+1)
	}
	for i := 0; split && i < len(values); i++ {
		others, b, exponents := dense.Quo(minimal, modular.Poly{f.Neg(values[i]), 1}), r.NewBuilder(), make([]uint32, v+1)
		for e, c := range dense.Scale(others, f.Inv(dense.Eval(others, values[i]))) {
			exponents[v] = uint32(e)
			b.AddInt64(int64(c), exponents)
		}
		roots[i].value, roots[i].selector = new(big.Rat).SetUint64(values[i]), b.Poly()
	}
	return roots, split
}
