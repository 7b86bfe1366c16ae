package poly

import "github.com/omcas/omcas/engine/modular"

// In two variables the gcd is interpolated densely, from a gcd in x at each of several values of y: Brown, "On Euclid's
// algorithm and the computation of polynomial greatest common divisors" (1971). The values are consecutive, so that
// Newton's divided differences are subtractions and one division by a factorial.

// A bivariateGCD finds the unknown of a modularGCD in x and y, from its images at y = base, base+1, base+2 and so on.
type bivariateGCD struct {
	dense             modular.PolyRing
	cofactor          bool
	degreeX, degreeY  int // of the gcd, and a bound for the unknown
	base              uint64
	inverseFactorials []uint64
	powers            [][]uint64 // of each y
	a, b, lead, spare modular.Poly
	images            []modular.Poly
	solution          []modular.Poly
}

func newBivariateGCD(dense modular.PolyRing, cofactor bool, degreeX, degreeY int, base uint64) *bivariateGCD {
	factorials := []uint64{1}
	for k := range degreeY {
		factorials = append(factorials, dense.Field.Mul(factorials[k], uint64(k+1)))
	}
	invertAll(dense.Field, factorials)
	return &bivariateGCD{dense: dense, cofactor: cofactor, degreeX: degreeX, degreeY: degreeY, base: base,
		inverseFactorials: factorials, powers: make([][]uint64, degreeY+1), images: make([]modular.Poly, degreeY+1)}
}

// imagesAt computes the images from number first on, and reports whether they have the expected degree.
func (s *bivariateGCD) imagesAt(first int, given []*bivariate) bool {
	f := s.dense.Field
	leads, scales := make([]uint64, s.degreeY+1-first), make([]uint64, s.degreeY+1-first)
	for k := first; k <= s.degreeY; k++ {
		s.dense.Poll()
		powers := s.powers[k]
		if powers == nil {
			powers = powersOf(f, f.Add(s.base, uint64(k)), max(given[0].degreeY, given[1].degreeY, given[2].degreeY), nil)
			if len(powers)*len(s.powers) < 1<<20 {
				s.powers[k] = powers
			}
		}
		s.a, s.b, s.lead = given[0].at(f, powers, s.a), given[1].at(f, powers, s.b), given[2].at(f, powers, s.lead)
		s.spare = append(s.spare[:0], s.a...)
		g := s.dense.ScaledGCD(s.spare, s.b)
		if s.lead[0] == 0 || len(g) != s.degreeX+1 {
			return false
		}
		s.images[k] = append(s.images[k][:0], g...)
		leads[k-first], scales[k-first] = g[s.degreeX], s.lead[0]
		if s.cofactor {
			s.images[k] = s.dense.Quo(s.a, s.dense.Monic(g))
		}
	}
	if !s.cofactor {
		invertAll(f, leads)
		for k, inverse := range leads {
			scale := f.Mul(inverse, scales[k])
			for e, c := range s.images[first+k] {
				s.images[first+k][e] = f.Mul(c, scale)
			}
		}
	}
	return true
}

func (s *bivariateGCD) solve(given []*bivariate, known []modular.Poly) [][]modular.Poly {
	s.images[0] = known[0]
	if !s.imagesAt(1, given) {
		return nil
	}
	solution, degree := s.interpolate(), 0
	for _, coefficient := range solution {
		degree = max(degree, coefficient.Degree())
	}
	// The bound may have been generous, and one random image shows the true degree.
	s.degreeY = degree
	return [][]modular.Poly{solution}
}

func (s *bivariateGCD) solveWithoutY(given []*bivariate, _ []modular.Poly) [][]modular.Poly {
	if !s.imagesAt(0, given) {
		return nil
	}
	return [][]modular.Poly{s.interpolate()}
}

// interpolate is Newton's formula with forward differences, for each power of x.
func (s *bivariateGCD) interpolate() []modular.Poly {
	f, n := s.dense.Field, s.degreeY
	for _, image := range s.images {
		if missing := len(image) - len(s.solution); missing > 0 {
			s.solution = append(s.solution, make([]modular.Poly, missing)...)
		}
	}
	for x, c := range s.solution {
		c = c[:0]
		for _, image := range s.images[:n+1] {
			if c = append(c, 0); x < len(image) {
				c[len(c)-1] = image[x]
			}
		}
		if s.solution[x] = c; c.Degree() < 0 {
			continue
		}
		s.dense.Poll()
		for k := 1; k <= n; k++ {
			for i := n; i >= k; i-- {
				c[i] = f.Sub(c[i], c[i-1])
			}
		}
		for k := 2; k <= n; k++ {
			c[k] = f.Mul(c[k], s.inverseFactorials[k])
		}
		top := c.Degree()
		for k := top - 1; k >= 0; k-- {
			node := f.Add(s.base, uint64(k))
			for i := k; i < top; i++ {
				c[i] = f.Sub(c[i], f.Mul(node, c[i+1]))
			}
		}
	}
	return s.solution
}
