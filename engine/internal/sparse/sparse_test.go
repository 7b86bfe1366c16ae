package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/internal/finite"
	"github.com/omcas/omcas/engine/modular"
)

type unmetered struct{}

func (unmetered) Spend(int)   {}
func (unmetered) Reserve(int) {}

// degree bounds the exponents of randomMonic.
const degree = 5

// randomMonic returns a polynomial in four variables that is monic in x.
func randomMonic(r *finite.Ring[uint64], random *rand.Rand, terms int) Poly[uint64] {
	p := Poly[uint64]{4, []uint32{degree, 0, 0, 0, 0, 0, 0, 0}, ones(r, 2)}
	for range terms {
		monomial := []uint32{random.Uint32N(degree), random.Uint32N(degree), random.Uint32N(degree), random.Uint32N(degree)}
		p = p.add(r, Poly[uint64]{4, monomial, r.RandomPoint(1)})
	}
	return p
}

// proportional compares polynomials that may have zero coefficients, up to a constant.
func proportional(r *finite.Ring[uint64], p, q Poly[uint64]) bool {
	if len(p.Coeffs) == 0 {
		return false
	}
	p = p.Mul(r, Poly[uint64]{4, make([]uint32, 4), []uint64{finite.Neg(r.Field, r.Field.Mul(q.Coeffs[0], r.Field.Inv(p.Coeffs[0])))}})
	return len(finite.Trim(p.add(r, q).Coeffs)) == 0
}

// In these fields a system of 25 monomials has two with the same value about every other time. That must cost a further
// round, and not the attempt.
func TestMostAttemptsSucceedInSmallFields(t *testing.T) {
	const attempts = 10
	random := rand.New(rand.NewPCG(1, 1))
	for _, prime := range []uint64{2, 3, 23, 521} {
		gcds, factorisations := 0, 0
		for seed := range uint64(attempts) {
			r := finite.NewRing(finite.Extension(modular.NewField(prime), 500, 0), unmetered{}, seed)
			g, a, b := randomMonic(r, random, 150), randomMonic(r, random, 20), randomMonic(r, random, 20)
			problem := GCD[uint64]{A: a.Mul(r, g), B: b.Mul(r, g), Lead: Poly[uint64]{4, make([]uint32, 4), ones(r, 1)}, Degrees: slices.Repeat([]int{degree}, 4)}
			if found, _ := problem.Interpolate(r); proportional(r, found, g) {
				gcds++
			}
			if factors := Factor(r, problem.A, 0); len(factors) == 2 && (proportional(r, factors[0], g) || proportional(r, factors[1], g)) {
				factorisations++
			}
		}
		if min(gcds, factorisations) < attempts/2 {
			t.Errorf("over %d: %d gcds and %d factorisations in %d attempts", prime, gcds, factorisations, attempts)
		}
	}
}
