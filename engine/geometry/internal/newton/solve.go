package newton

import (
	"math"
	"slices"
)

const (
	maxIterations = 60
	// maxStep keeps an iteration from leaving the region in which its gradients mean something.
	maxStep = 0.5
)

// equations returns those of all facts, or nil if one has no meaning.
func (s *System) equations(f Figure) []Equation {
	all := []Equation{}
	for _, fact := range s.Facts {
		equations, defined := s.Linearise(fact, f)
		if !defined {
			return nil
		}
		all = append(all, equations...)
	}
	return all
}

// Solve returns a figure near a start that meets all constraints, or nil. It is the method of Levenberg and Marquardt,
// with the squared error for damping, which converges fast even if the equations are redundant or leave some freedom.
func (s *System) Solve(start Figure) Figure {
	f, last := slices.Clone(start), math.Inf(1)
	for range maxIterations {
		s.Poll()
		equations := s.equations(f)
		if equations == nil {
			return nil
		}
		step, miss := newtonStep(equations, len(f))
		switch {
		case math.IsNaN(miss + norm(step)):
			return nil
		case miss < 1e-15 || miss < 1e-11 && miss > last/2:
			if !s.isProper(f) {
				return nil
			}
			return f
		}
		addTo(f, min(1, maxStep/norm(step)), step)
		last = miss
	}
	return nil
}

func newtonStep(equations []Equation, size int) (step []float64, miss float64) {
	normal, descent := make([][]float64, size), make([]float64, size)
	for i := range normal {
		normal[i] = make([]float64, i+1)
	}
	for _, e := range equations {
		miss += e.Value * e.Value
		addTo(descent, -e.Value, e.Gradient)
		for i, x := range e.Gradient {
			if x != 0 {
				addTo(normal[i], x, e.Gradient[:i+1])
			}
		}
	}
	for i := range normal {
		normal[i][i] += miss/10 + 1e-12
	}
	return solveSymmetric(normal, descent), math.Sqrt(miss)
}

// isProper reports whether a solution of the equations has the order that the constraints ask for, and nothing that they deny.
// If only degenerate figures meet the equations, the iteration ends a little short of one.
func (s *System) isProper(f Figure) bool {
	return !slices.ContainsFunc(s.denied, func(fact *Fact) bool {
		holds, defined := s.holdsWithin(nearness, fact, f)
		return holds || !defined
	}) && !slices.ContainsFunc(s.Facts, func(fact *Fact) bool {
		if fact.Positive == nil {
			return false
		}
		holds, _ := s.Holds(fact, f)
		return !holds
	})
}

// move returns the figure that is reached by going some way along the component of f, in a random direction; or nil.
func (s *System) move(f Figure, distance float64) Figure {
	var normals Span
	for _, e := range s.equations(f) {
		normals = normals.With(e.Gradient)
	}
	direction, start := normals.Rest(s.Read(nil)), slices.Clone(f)
	addTo(start, distance/norm(direction), direction)
	return s.Solve(start)
}

// Shake returns a figure of the same component that is near f, and in which nothing holds by accident.
func (s *System) Shake(f Figure) Figure {
	least, _ := s.distances(f)
	for _, distance := range []float64{0.3, 0.03, 0.003} {
		if shaken := s.move(f, distance*min(0.1, least)); shaken != nil {
			return shaken
		}
	}
	return f
}
