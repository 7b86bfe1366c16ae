package newton

import "slices"

// How often the search starts afresh, and how often it tries to take in one fact.
const (
	maxRestarts = 12
	maxTries    = 12
)

// General returns the figure with the fewest flaws that it finds, or nil. It starts from what the drawing has, and from random
// figures. Then it moves the objects that are at fault to new places and solves again, until that has long been of no use.
func (s *System) General() (best Figure) {
	var flaws []int
	improves := func(f Figure) bool {
		if f == nil {
			return false
		}
		found := s.Flaws(f)
		better := best == nil || len(found) < len(flaws)
		if better || len(found) == len(flaws) {
			best, flaws = f, found
		}
		return better
	}
	improves(s.Solve(s.Read(s.Objects)))
	for i := 0; i < 2 || i < maxRestarts && (best == nil || s.HasTwins(best)); i++ {
		improves(s.gradually())
	}
	for patience := 0; flaws != nil && patience < 5+len(s.Objects); patience++ {
		start := slices.Clone(best)
		for range 1 + s.random.IntN(3) {
			s.scatter(start, flaws[s.random.IntN(len(flaws))])
		}
		if improves(s.Solve(start)) {
			patience = 0
		}
	}
	return best
}

// gradually returns a figure or nil. Solved at once, a second intersection is as likely to fall on the first as not. So it takes
// in the facts one by one, in a random order, and tries again from another place wherever objects come to coincide.
func (s *System) gradually() Figure {
	some, f := *s, s.Read(nil)
	some.Facts = nil
	for _, i := range s.random.Perm(len(s.Facts)) {
		fact := s.Facts[i]
		some.Facts = append(some.Facts, fact)
		next := some.Solve(f)
		for try := 0; try < maxTries && fact.Objects != nil && (next == nil || s.HasTwins(next) && !s.HasTwins(f)); try++ {
			start := slices.Clone(f)
			for range 1 + try/4 {
				s.scatter(start, fact.Objects[s.random.IntN(len(fact.Objects))])
			}
			if other := some.Solve(start); other != nil {
				next = other
			}
		}
		if f = next; f == nil {
			return nil
		}
	}
	return f
}

// Spread returns a figure of the same component in which the points are further apart, by a random walk.
func (s *System) Spread(f Figure) Figure {
	flaws, best := len(s.Flaws(f)), s.Clarity(f)
	for range 100 {
		if next := s.move(f, s.random.Float64()); next != nil && s.Clarity(next) > best && len(s.Flaws(next)) == flaws && s.ThesisHolds(next) == s.ThesisHolds(f) {
			f, best = next, s.Clarity(next)
		}
	}
	return f
}

// Clarity returns the least distance between two points, over the greatest.
func (s *System) Clarity(f Figure) float64 {
	least, most := s.distances(f)
	return least / most
}
