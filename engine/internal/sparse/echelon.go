package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// An echelon is a homogeneous linear system. Each row has one at its pivot, where the others have zero.
type echelon[E comparable] struct {
	ring   *finite.Ring[E]
	rows   [][]E
	pivots []int
}

// reduce overwrites an equation with what the system does not imply of it, and returns its new pivot or -1.
func (s *echelon[E]) reduce(equation []E) int {
	f := s.ring.Field
	s.ring.Spend(len(s.rows) * len(equation))
	for k, row := range s.rows {
		f.AddMultiple(equation, row, finite.Neg(f, equation[s.pivots[k]]))
	}
	return len(finite.Trim(equation)) - 1
}

// add takes over an equation, and reports whether it is new.
func (s *echelon[E]) add(equation []E) bool {
	f, pivot := s.ring.Field, s.reduce(equation)
	if pivot < 0 {
		return false
	}
	copy(equation, s.ring.Monic(equation))
	for _, row := range s.rows {
		f.AddMultiple(row, equation, finite.Neg(f, row[pivot]))
	}
	s.rows, s.pivots = append(s.rows, equation), append(s.pivots, pivot)
	return true
}

func (s *echelon[E]) impliesEqual(i, j, unknowns int) bool {
	f, equation := s.ring.Field, make([]E, unknowns)
	equation[i], equation[j] = f.One(), finite.Neg(f, f.One())
	return s.reduce(equation) < 0
}
