package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// This file is the sparse interpolation that gcd and factorisation share. It follows Zippel, "Probabilistic algorithms
// for sparse polynomials" (1979), and its cost grows with the number of terms that the answer has, not with the number
// that its degrees allow.
//
// Some unknown polynomials depend on given ones, and can be computed once all variables but x and one other, y, have
// values. They are first found with a base point for the variables from 2 on. Each stage then frees the next variable y,
// and assumes that a coefficient which vanished at the random base point is zero everywhere. If the stages so far found
// 3·x·u² + 5·x·u + 7, the next one looks only for
//
//	A(y)·x·u² + B(y)·x·u + C(y).
//
// It puts the powers r, r², r³, ... of a random point for the variables between x and y, here u, and has a solver find
// the unknowns in x and y. The coefficient of x in step k is A(y)·(r²)^k + B(y)·r^k, so two steps give A and B from a
// Vandermonde system.
//
// In a small field two monomials often have the same value at r. Those are left for a short further round at another
// point. The assumption fails more often too, so a spare step tests it.

// A solver finds the unknowns from images of the given polynomials and their own values at the base point's y.
// Entry [i][k] of its result is the coefficient of x^k in unknown i, a polynomial in y. It returns nil if it cannot.
type solver[E comparable] func(given []*bivariate[E], known [][]E) [][][]E

// Limits on the rounds of a stage, and on those in which the solver fails.
const (
	maxRounds   = 10
	maxFailures = 3
)

// isSmall reports whether the field has so few elements that accidents must be reckoned with.
func isSmall[E comparable](f finite.Field[E]) bool { return f.Size().BitLen() < 48 }

// solvePlane returns the unknowns in the first two variables, or nil.
func solvePlane[E comparable](r *finite.Ring[E], chains [][]Poly[E], known [][]E, solve solver[E]) []Poly[E] {
	var given []*bivariate[E]
	for _, chain := range chains {
		given = append(given, chain[1].plane(r, 1))
	}
	var unknowns []Poly[E]
	for _, rows := range solve(given, known) {
		unknowns = append(unknowns, fromRows(rows))
	}
	return unknowns
}

// interpolate frees the variables from 2 on. chains are the restrictions of the given polynomials. It may return nil.
func interpolate[E comparable](r *finite.Ring[E], chains [][]Poly[E], known []Poly[E], solverFor func(y int) solver[E]) []Poly[E] {
	for y := 2; y < len(chains[0]) && known != nil; y++ {
		s := stage[E]{ring: r, y: y, newSolver: func() solver[E] { return solverFor(y) }}
		for _, chain := range chains {
			s.given = append(s.given, chain[y])
		}
		if isSmall(r.Field) {
			s.spare = 1
		}
		known = s.extend(known)
	}
	return known
}

// A stage finds the dependence on y, the last variable. Each system gets spare more equations than it needs.
type stage[E comparable] struct {
	ring      *finite.Ring[E]
	y, spare  int
	given     []Poly[E]
	newSolver func() solver[E]
}

func (s *stage[E]) extend(known []Poly[E]) []Poly[E] {
	unknowns := make([]*unknown[E], len(known))
	for i, p := range known {
		unknowns[i] = newUnknown(s.ring, p)
	}
	for round, failures := 0, 0; round < maxRounds && failures < maxFailures; round++ {
		if !s.collect(unknowns) {
			failures++
			continue
		}
		var extended []Poly[E]
		for _, u := range unknowns {
			if !u.solve() {
				return nil
			}
			if u.pending == 0 {
				extended = append(extended, u.found())
			}
		}
		if len(extended) == len(known) {
			return extended
		}
	}
	return nil
}

// collect gathers the equations of one round, and reports whether its point was lucky.
func (s *stage[E]) collect(unknowns []*unknown[E]) bool {
	r, steps := s.ring, 0
	point := r.RandomPoint(s.y)
	point[0] = r.Field.One()
	for _, u := range unknowns {
		if !u.begin(point, s.spare) {
			return false
		}
		steps = max(steps, u.steps)
	}
	streams, given := make([]*stream[E], len(s.given)), make([]*bivariate[E], len(s.given))
	for i, p := range s.given {
		streams[i] = newStream(r, p, s.y, p.monomialsAt(r, point))
	}
	solve, images, one := s.newSolver(), make([][]E, len(unknowns)), ones(r, 1)
	for step := range steps {
		for i, stream := range streams {
			given[i] = stream.advance(r)
		}
		for i, u := range unknowns {
			images[i] = u.atBase.advance(r).at(r, one, images[i])
		}
		solutions := solve(given, images)
		for i, u := range unknowns {
			if solutions == nil || !u.record(step, solutions[i]) {
				return false
			}
		}
	}
	return true
}
