package closure

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// An echelon is the plain way: dense rows over Q, by their pivots.
type echelon map[int][]*big.Rat

func (rows echelon) impose(terms []fact.Term, size int) (isNew bool) {
	row := make([]*big.Rat, size)
	for i := range row {
		row[i] = new(big.Rat)
	}
	for _, t := range terms {
		row[t.Index()].Add(row[t.Index()], big.NewRat(t.Times, 1))
	}
	for i := range row {
		if row[i].Sign() == 0 {
			continue
		}
		if rows[i] == nil {
			rows[i] = row
			return true
		}
		times := new(big.Rat).Quo(row[i], rows[i][i])
		for j := range row {
			row[j].Sub(row[j], new(big.Rat).Mul(times, rows[i][j]))
		}
	}
	return false
}

func TestSystemAgreesWithEliminationOverQ(t *testing.T) {
	const points, size = 7, 21
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		s, rows := new(system), echelon{}
		s.grow(size)
		for range 30 {
			var terms []fact.Term
			for range 1 + random.IntN(4) {
				ends := random.Perm(points)
				terms = append(terms, fact.Term{Segment: fact.Join(point(ends[0]), point(ends[1])), Times: random.Int64N(7) - 3})
			}
			next := new(system)
			next.copyFrom(s)
			if s = next; s.impose(terms) != rows.impose(terms, size) || evaluate(s.value, terms) != 0 {
				t.Fatalf("the systems differ on %v", terms)
			}
		}
	}
}
