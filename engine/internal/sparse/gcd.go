package sparse

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
)

// The gcd of images is known only up to a constant, which differs from point to point, so images must be scaled alike
// before they can be interpolated. The gcd's leading coefficient in x divides the gcd of those of the operands. Giving
// each image that leading coefficient makes them all images of one multiple of the gcd. In two variables that is
// interpolated densely, from a gcd in x at each of several values of y: Brown, "On Euclid's algorithm and the
// computation of polynomial greatest common divisors" (1971).

// A GCD asks for a polynomial from which the gcd of A and B follows, up to factors free of x. It is the multiple of the
// gcd whose leading coefficient is Lead or, if Cofactor is set, the quotient of A by the gcd made monic in x.
type GCD[E comparable] struct {
	A, B, Lead Poly[E]
	Cofactor   bool
	Degrees    []int // bounds for the unknown
}

// Interpolate returns the unknown, which has no terms if luck was bad, and the gcd's degree in x.
func (g GCD[E]) Interpolate(r *finite.Ring[E]) (unknown Poly[E], degree int) {
	base := r.RandomPoint(g.A.Vars)
	chains := [][]Poly[E]{g.A.restrictions(r, base), g.B.restrictions(r, base), g.Lead.restrictions(r, base)}
	a, b, lead := chains[0][0].Axis(r, 0), chains[1][0].Axis(r, 0), chains[2][0].Axis(r, 0)[0]
	if finite.IsZero(a[len(a)-1]) || finite.IsZero(lead) {
		return unknown, 0
	}
	monic := r.GCD(a, b)
	image, degree := r.Scale(monic, lead), len(monic)-1
	if g.Cofactor {
		image = r.Quo(a, monic)
	}
	if g.A.Vars == 1 {
		unknown.Vars = 1
		unknown.pushRow(nil, image)
		return unknown, degree
	}
	solverFor := func(y int) solver[E] { return newBivariateGCD(r, g.Cofactor, degree, g.Degrees[y], base[y]).solve }
	if known := interpolate(r, chains, solvePlane(r, chains, [][]E{image}, solverFor(1)), solverFor); known != nil {
		unknown = known[0]
	}
	return unknown, degree
}

// Refit is Interpolate for an unknown whose monomials and gcd's degree are known from another field.
// It is one stage, whose y does not occur.
func (g GCD[E]) Refit(r *finite.Ring[E], monomials []uint32, degree int) Poly[E] {
	vars := g.A.Vars
	s := stage[E]{ring: r, y: vars, spare: 1, given: []Poly[E]{g.A, g.B, g.Lead}, newSolver: func() solver[E] {
		return newBivariateGCD(r, g.Cofactor, degree, 0, r.Field.One()).solveWithoutY
	}}
	unknown := Poly[E]{Vars: vars}
	for _, p := range s.extend([]Poly[E]{{vars, monomials, make([]E, len(monomials)/vars)}}) {
		for i, c := range p.Coeffs {
			unknown.push(r.Field, p.Monomial(i)[:vars], c)
		}
	}
	return unknown
}

// A bivariateGCD finds the unknown of a GCD in x and y, from its images at some values of y, first the base point's.
type bivariateGCD[E comparable] struct {
	ring              *finite.Ring[E]
	cofactor          bool
	degree            int // of the gcd in x
	ys                []E
	nodes             *finite.Nodes[E] // of the ys, or nil after a change
	powers            [][]E            // of each y
	a, b, lead, spare []E
	images, solution  [][]E
}

// maxKeptPowers bounds the powers that a bivariateGCD keeps from one call to the next.
const maxKeptPowers = 1 << 20

func newBivariateGCD[E comparable](r *finite.Ring[E], cofactor bool, degreeX, degreeY int, base E) *bivariateGCD[E] {
	r.Reserve((degreeX + 1) * (degreeY + 1))
	s := &bivariateGCD[E]{ring: r, cofactor: cofactor, degree: degreeX, ys: append(make([]E, 0, degreeY+1), base),
		powers: make([][]E, degreeY+1), images: make([][]E, degreeY+1)}
	for range degreeY {
		s.ys = append(s.ys, s.freshY())
	}
	return s
}

func (s *bivariateGCD[E]) freshY() E {
	for {
		y := s.ring.Random()
		if !isSmall(s.ring.Field) {
			return y
		}
		if s.ring.Spend(len(s.ys)); !slices.Contains(s.ys, y) {
			return y
		}
	}
}

// gcdAt returns a multiple of the gcd at y number k, and leaves the images of the given polynomials in s.
func (s *bivariateGCD[E]) gcdAt(k int, given []*bivariate[E]) []E {
	r, powers := s.ring, s.powers[k]
	if powers == nil {
		powers = finite.Powers(r.Field, s.ys[k], max(given[0].degreeY, given[1].degreeY, given[2].degreeY))
		if len(powers)*len(s.ys) < maxKeptPowers {
			s.powers[k] = powers
		}
	}
	s.a, s.b, s.lead = given[0].at(r, powers, s.a), given[1].at(r, powers, s.b), given[2].at(r, powers, s.lead)
	s.spare = append(s.spare[:0], s.a...)
	return r.ScaledGCD(s.spare, s.b)
}

// imagesFrom computes the images from number first on, and reports whether they have the expected degree.
// A few unlucky values of y are replaced.
func (s *bivariateGCD[E]) imagesFrom(first int, given []*bivariate[E]) bool {
	r, replaceable := s.ring, 2+len(s.ys)/8
	leads, scales := make([]E, 0, len(s.ys)), make([]E, 0, len(s.ys))
	for k := first; k < len(s.ys); k++ {
		g := s.gcdAt(k, given)
		for ; finite.IsZero(s.lead[0]) || len(g) != s.degree+1; g = s.gcdAt(k, given) {
			if replaceable--; replaceable < 0 {
				return false
			}
			s.ys[k], s.powers[k], s.nodes = s.freshY(), nil, nil
		}
		leads, scales = append(leads, g[s.degree]), append(scales, s.lead[0])
		if s.cofactor {
			s.images[k] = r.Quo(s.a, r.Monic(g))
		} else {
			s.images[k] = append(s.images[k][:0], g...)
		}
	}
	if !s.cofactor {
		finite.InvertAll(r.Field, leads)
		r.Field.MulEach(scales, leads)
		for k, scale := range scales {
			image := s.images[first+k]
			s.spare = append(s.spare[:0], image...)
			clear(image)
			r.Field.AddMultiple(image, s.spare, scale)
		}
	}
	return true
}

func (s *bivariateGCD[E]) solve(given []*bivariate[E], known [][]E) [][][]E {
	s.images[0] = known[0]
	if !s.imagesFrom(1, given) || !s.interpolate() {
		return nil
	}
	// The bound may have been generous, and one random image shows the true degree.
	length := 1
	for _, row := range s.solution {
		length = max(length, len(finite.Trim(row)))
	}
	if length < len(s.ys) && len(s.ys) == len(s.images) {
		s.ys, s.nodes = s.ys[:length], nil
	}
	return [][][]E{s.solution}
}

func (s *bivariateGCD[E]) solveWithoutY(given []*bivariate[E], _ [][]E) [][][]E {
	if !s.imagesFrom(0, given) || !s.interpolate() {
		return nil
	}
	return [][][]E{s.solution}
}

// interpolate fills the solution, and reports whether the ys were distinct.
func (s *bivariateGCD[E]) interpolate() bool {
	if s.nodes == nil {
		if s.nodes = s.ring.NewNodes(s.ys); s.nodes == nil {
			return false
		}
	}
	images, values := s.images[:len(s.ys)], make([]E, len(s.ys))
	for _, image := range images {
		s.solution = append(s.solution, s.ring.Table(max(0, len(image)-len(s.solution)), len(s.ys))...)
	}
	for x, row := range s.solution {
		clear(values)
		for k, image := range images {
			if x < len(image) {
				values[k] = image[x]
			}
		}
		s.solution[x] = row[:len(values)]
		s.nodes.Interpolate(s.solution[x], values)
	}
	return true
}
