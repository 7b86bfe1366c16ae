package f4

import (
	"math"
	"slices"

	"github.com/omcas/omcas/engine/groebner/internal/packed"
)

// A Pair is two polynomials, and the least common multiple of their leading monomials with its degree.
type Pair struct {
	First, Second int32
	Degree        int
	mask          uint64
	LCM           packed.Monomial
}

// A PairQueue holds the critical pairs that pass the criteria of Gebauer and Möller, and the basis that is left when
// the polynomials with a redundant leading monomial are set aside.
type PairQueue struct {
	layout  *packed.Layout
	basis   *Divisors
	Pending []Pair

	// For each basis element g, lcm(g, h)/h for the leading monomial h being added.
	quotients  []uint64
	candidates []uint64 // a quotient's degree, whether it is less than g, and g's position, in that order
	minimal    []packed.Monomial
	scratch    packed.Monomial
}

// NewPairQueue returns an empty queue.
func NewPairQueue(layout *packed.Layout) *PairQueue {
	return &PairQueue{layout: layout, basis: NewDivisors(layout, nil), scratch: layout.New()}
}

// Basis returns the polynomials whose leading monomials are not redundant.
func (q *PairQueue) Basis() []int32 { return slices.Clone(q.basis.polys) }

// Add puts shapes[poly] in the basis. No leading monomial there may divide its own.
// The pairs that remain keep their order, and those with the new polynomial as Second follow them.
func (q *PairQueue) Add(shapes []Shape, poly int32) {
	lead := shapes[poly].Lead
	q.dropChains(shapes, lead)
	q.addPairs(poly, lead)
	q.basis.dropMultiplesOf(lead)
	q.basis.Add(poly, lead)
}

// dropChains removes the pairs that follow from two strictly smaller pairs with the new element.
func (q *PairQueue) dropChains(shapes []Shape, lead packed.Monomial) {
	mask, degree := q.layout.Mask(lead), q.layout.Degree(lead)
	smaller := func(poly int32, p *Pair) bool {
		return degree+q.layout.Excess(q.scratch, shapes[poly].Lead, lead) < p.Degree
	}
	kept := 0
	for i := range q.Pending {
		p := &q.Pending[i]
		if mask&^p.mask == 0 && q.layout.Divides(lead, p.LCM) && smaller(p.First, p) && smaller(p.Second, p) {
			continue
		}
		if kept < i {
			q.Pending[kept] = *p
		}
		kept++
	}
	q.Pending = q.Pending[:kept]
}

// addPairs keeps one new pair for each minimal lcm, and none where the leading monomials of one are coprime.
func (q *PairQueue) addPairs(poly int32, lead packed.Monomial) {
	const positionBits = 32
	layout, leads := q.layout, q.basis.leads
	q.quotients = slices.Grow(q.quotients[:0], len(leads)*layout.Words)[:len(leads)*layout.Words]
	q.candidates, q.minimal = q.candidates[:0], q.minimal[:0]
	// A quotient that is a variable rules out most of the others, which saves sorting them.
	variables := q.scratch
	clear(variables)
	for i, other := range leads {
		quotient := layout.At(q.quotients, i)
		degree := layout.Excess(quotient, other, lead)
		key := uint64(degree)<<(positionBits+1) | uint64(i)
		if degree < layout.Degree(other) {
			key |= 1 << positionBits
		}
		if degree == 1 {
			layout.MarkVariables(variables, quotient)
		}
		q.candidates = append(q.candidates, key)
	}
	q.candidates = slices.DeleteFunc(q.candidates, func(key uint64) bool {
		return key>>(positionBits+1) > 1 && packed.Meets(layout.At(q.quotients, int(uint32(key))), variables)
	})
	slices.Sort(q.candidates)
	for _, key := range q.candidates {
		i, degree := int(uint32(key)), int(key>>(positionBits+1))
		quotient := layout.At(q.quotients, i)
		if slices.ContainsFunc(q.minimal, func(m packed.Monomial) bool { return layout.Divides(m, quotient) }) {
			continue
		}
		q.minimal = append(q.minimal, quotient)
		if coprime := key>>positionBits&1 == 0; !coprime {
			lcm := slices.Clone(quotient)
			layout.Complete(lcm, degree)
			packed.Mul(lcm, lcm, lead)
			q.Pending = append(q.Pending, Pair{q.basis.polys[i], poly, layout.Degree(lcm), layout.Mask(lcm), lcm})
		}
	}
}

func (q *PairQueue) lowestDegree() int {
	lowest := math.MaxInt
	for i := range q.Pending {
		lowest = min(lowest, q.Pending[i].Degree)
	}
	return lowest
}

// take removes and returns the pairs of one degree.
func (q *PairQueue) take(degree int) []Pair {
	var taken []Pair
	q.Pending = slices.DeleteFunc(q.Pending, func(p Pair) bool {
		if p.Degree == degree {
			taken = append(taken, p)
		}
		return p.Degree == degree
	})
	return taken
}
