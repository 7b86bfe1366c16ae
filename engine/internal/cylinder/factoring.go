package cylinder

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals/algebraic"
	"github.com/omcas/omcas/engine/internal/reals/cells"
	"github.com/omcas/omcas/engine/poly"
)

// A factoring projects and factors with the provers' arithmetic, and keeps the factors for the checker.
type factoring struct {
	*algebraic.Ring
	sparseRing *poly.Ring // the number of a variable is its level
	names      []string
	// Each factor is kept in both forms, under its number.
	factors []*cells.Factor
	sparse  []*poly.Poly
	byHash  map[uint64][]int
}

func newFactoring(ring *algebraic.Ring, sparse *poly.Ring) *factoring {
	return &factoring{Ring: ring, sparseRing: sparse, byHash: map[uint64][]int{}}
}

// dense returns a positive multiple of p.
func (f *factoring) dense(p *poly.Poly) algebraic.Poly {
	levels := p.Vars()
	slices.Sort(levels)
	slices.Reverse(levels)
	return f.Build(p.Len(), levels, p.Numerator, p.Exponent)
}

func (f *factoring) Factors(p algebraic.Poly) []*cells.Factor {
	b, exponents := f.sparseRing.NewBuilder(), make([]uint32, f.sparseRing.NumVars())
	p.Terms(exponents, func(c *big.Int) { b.AddInt(c, exponents) })
	return f.split(b.Poly())
}

func (f *factoring) OfResultant(p, q *cells.Factor) []*cells.Factor {
	return f.split(f.sparse[p.Number].Resultant(f.sparse[q.Number], p.Level()))
}

func (f *factoring) OfDiscriminant(p *cells.Factor) []*cells.Factor {
	return f.split(f.sparse[p.Number].Discriminant(p.Level()))
}

func (f *factoring) split(p *poly.Poly) (factors []*cells.Factor) {
	_, irreducible := p.Factor()
	for _, power := range irreducible {
		factors = append(factors, f.intern(power.Poly))
	}
	return factors
}

func (f *factoring) intern(p *poly.Poly) *cells.Factor {
	hash := p.Hash()
	for _, n := range f.byHash[hash] {
		if f.sparse[n].Equal(p) {
			return f.factors[n]
		}
	}
	n := len(f.factors)
	f.factors, f.sparse = append(f.factors, &cells.Factor{Poly: f.dense(p), Number: n}), append(f.sparse, p)
	f.byHash[hash] = append(f.byHash[hash], n)
	return f.factors[n]
}
