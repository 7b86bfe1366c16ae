package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// An unknown collects the equations for one polynomial during a stage of an interpolation.
type unknown[E comparable] struct {
	ring    *finite.Ring[E]
	known   Poly[E]
	rows    [][]E // for each known term its coefficient, a polynomial in y, or nil while that is pending
	pending int

	// These belong to one round.
	atBase, settled *stream[E] // the known terms, and those that earlier rounds found
	systems         []system[E]
	steps           int
}

// A system belongs to the pending terms with one power of x, and has a node for each value that their monomials take.
// Its sums are a list for each power of y, nil while they are zero, with an entry for each equation.
type system[E comparable] struct {
	x, equations int
	nodes        *finite.Nodes[E]
	terms        []int // with each node, or -1 where there are several
	sums         [][]E
}

func newUnknown[E comparable](r *finite.Ring[E], known Poly[E]) *unknown[E] {
	return &unknown[E]{ring: r, known: known, rows: make([][]E, len(known.Coeffs)), pending: len(known.Coeffs)}
}

// begin starts a round, and reports whether its systems can be solved.
func (u *unknown[E]) begin(point []E, spare int) bool {
	r, y := u.ring, u.known.Vars
	values := u.known.monomialsAt(r, point)
	u.atBase, u.systems, u.steps = newStream(r, u.known, y, values), nil, 0
	if u.pending < len(u.rows) {
		found := u.found()
		u.settled = newStream(r, found, y, found.monomialsAt(r, point))
	}
	for start, end := 0, 0; start < len(values); start = end {
		s := system[E]{x: int(u.known.Monomial(start)[0])}
		for ; end < len(values) && int(u.known.Monomial(end)[0]) == s.x; end++ {
			if u.rows[end] == nil {
				s.terms = append(s.terms, end)
			}
		}
		if s.terms == nil {
			continue
		}
		if s.nodes = r.NewNodes(s.distinct(r, values)); s.nodes == nil {
			return false
		}
		s.equations = len(s.terms) + spare
		u.systems, u.steps = append(u.systems, s), max(u.steps, s.equations)
	}
	return true
}

// distinct returns the values of the system's terms, and merges the terms that share one.
func (s *system[E]) distinct(r *finite.Ring[E], values []E) []E {
	nodes, terms := make([]E, 0, len(s.terms)), s.terms[:0]
	places, small := map[E]int{}, isSmall(r.Field)
	for _, i := range s.terms {
		if place, seen := places[values[i]]; seen {
			terms[place] = -1
			continue
		}
		if small {
			places[values[i]] = len(nodes)
		}
		nodes, terms = append(nodes, values[i]), append(terms, i)
	}
	s.terms = terms
	return nodes
}

// record notes the solution at one step, which it changes. It reports false if that has a power of x or y too many or
// too few.
func (u *unknown[E]) record(step int, solution [][]E) bool {
	if u.settled != nil {
		settled := u.settled.advance(u.ring)
		for i, c := range settled.values {
			x, y := int(settled.xs[i]), int(settled.ys[i])
			if x >= len(solution) || y >= len(solution[x]) {
				return false
			}
			solution[x][y] = u.ring.Field.Sub(solution[x][y], c)
		}
	}
	systems := u.systems
	for x, row := range slices.Backward(solution) {
		for len(systems) > 0 && systems[0].x > x {
			systems = systems[1:]
		}
		if row = finite.Trim(row); len(row) == 0 {
			continue
		}
		if len(systems) == 0 || systems[0].x != x {
			return false
		}
		if step < systems[0].equations {
			systems[0].record(step, row)
		}
	}
	return true
}

func (s *system[E]) record(step int, row []E) {
	s.sums = append(s.sums, make([][]E, max(0, len(row)-len(s.sums)))...)
	for e, c := range row {
		if finite.IsZero(c) {
			continue
		}
		if s.sums[e] == nil {
			s.sums[e] = make([]E, s.equations)
		}
		s.sums[e][step] = c
	}
}

// solve ends a round. It reports false if a spare equation fails.
func (u *unknown[E]) solve() bool {
	for _, s := range u.systems {
		rows := s.nodes.SolveSums(s.sums)
		if rows == nil {
			return false
		}
		for place, i := range s.terms {
			if i >= 0 {
				u.rows[i] = rows[place]
				u.pending--
			}
		}
	}
	return true
}

// found returns the terms that are not pending, with y as one more variable.
func (u *unknown[E]) found() Poly[E] {
	vars, room := u.known.Vars+1, 2*len(u.rows)
	p := Poly[E]{vars, make([]uint32, 0, room*vars), make([]E, 0, room)}
	for i, row := range u.rows {
		p.pushRow(u.known.Monomial(i), row)
	}
	return p
}
