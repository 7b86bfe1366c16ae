package poly

import (
	"cmp"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// The gcd of images is known only up to a constant, which differs from point to point, so images must be scaled alike
// before they can be interpolated. The gcd's leading coefficient in x divides the gcd of those of the operands. Giving
// each image that leading coefficient, as Brown does, makes them all images of one multiple of the gcd, whose content
// is removed at the end. Where a cofactor has lower degrees than the gcd, it is interpolated in the gcd's place.
//
// The first prime finds the monomials, by the stages of modular_zippel.go. Each further prime needs only their
// coefficients, which is one stage.

// A modularGCD interpolates a polynomial from which the gcd of a and b follows, up to factors free of the main
// variable x, which is number 0. Images of the gcd are monic in x, so the unknown is either the image times lead,
// a multiple of the gcd's leading coefficient, or the quotient of a by the image.
type modularGCD struct {
	a, b, lead *Poly
	cofactor   bool
	degrees    []int // bounds for the unknown
	sampler    *sampler
}

func (s *gcdProblem) byInterpolation() (divisor, bool) {
	order := s.variableOrder()
	x := order[0]
	a, b, degreesA, degreesB := s.a, s.b, s.degreesA, s.degreesB
	swapped := boxSize(degreesB) < boxSize(degreesA)
	if swapped {
		a, b, degreesA, degreesB = b, a, degreesB, degreesA
	}
	leadA, leadB := a.LeadIn(x), b.LeadIn(x)
	lead := leadA.GCD(leadB)
	if a.ring.prime == 0 {
		lead = lead.scale(leadA.signedContent().gcd(leadB.signedContent()), one)
	}
	var ofGCD, ofCofactor []int
	for _, v := range order {
		ofGCD = append(ofGCD, min(s.bound[v]+lead.Degree(v), degreesA[v], degreesB[v]))
		ofCofactor = append(ofCofactor, min(degreesA[v], degreesA[v]-s.bound[v]+lead.Degree(v)))
	}
	m := &modularGCD{a: order.apply(a), b: order.apply(b), lead: order.apply(lead), degrees: ofGCD, sampler: &s.sampler}
	if boxSize(ofCofactor)+1 < boxSize(ofGCD) {
		m.cofactor, m.degrees = true, ofCofactor
	}
	var d divisor
	ok := m.search(func(unknown *Poly) (ok bool) {
		d, ok = m.check(order.undo(unknown), a, b, x)
		return ok && !d.g.IsConstant()
	})
	if swapped {
		d.a, d.b = d.b, d.a
	}
	return d, ok
}

// boxSize returns the logarithm of the number of monomials within the degrees.
func boxSize(degrees []int) float64 {
	var size float64
	for _, d := range degrees {
		if d > 0 {
			size += math.Log2(float64(d + 1))
		}
	}
	return size
}

// variableOrder starts with a variable whose leading coefficient is short, and leaves high degrees to the last stages.
func (s *gcdProblem) variableOrder() permutation {
	var order permutation
	leads := make([]int, len(s.bound))
	for v, bound := range s.bound {
		if bound > 0 {
			order, leads[v] = append(order, v), min(s.a.termsWith(v, s.degreesA[v]), s.b.termsWith(v, s.degreesB[v]))
		}
	}
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Or(leads[v]-leads[w], s.bound[w]-s.bound[v]) })
	slices.SortStableFunc(order[1:], func(v, w int) int { return s.bound[v] - s.bound[w] })
	return order
}

func (p *Poly) primitiveIn(v int) *Poly { return p.Quo(p.ContentIn(v)).Primitive() }

// check turns a candidate for the unknown into a common divisor of a and b, if it can.
func (m *modularGCD) check(unknown, a, b *Poly, x int) (d divisor, ok bool) {
	if unknown.IsZero() {
		return d, false
	}
	if !m.cofactor {
		return commonDivisor(unknown.primitiveIn(x), a, b)
	}
	d.a = unknown.primitiveIn(x)
	if d.g, ok = a.Divide(d.a); ok {
		content := d.g.ContentIn(x)
		d.g, d.a = d.g.Quo(content), d.a.Mul(content)
		d.b, ok = b.Divide(d.g)
	}
	return d, ok
}

// search offers candidates for the unknown until one is accepted, or something shows that it has been unlucky.
func (m *modularGCD) search(accept func(*Poly) bool) bool {
	r := m.a.ring
	l := r.commonLayout(false, m.a, m.b)
	m.a, m.b, m.lead = m.a.inLayout(l), m.b.inLayout(l), m.lead.inLayout(l)
	first, degree := m.interpolate(r.modulo(m.sampler.field(r)))
	if first == nil || r.prime != 0 {
		return first != nil && accept(first)
	}
	// No coefficient of a divisor is longer than this (Mignotte).
	limit := m.a.CoeffBits() + m.lead.CoeffBits() + 2*m.a.TotalDegree()*len(m.degrees) + spareBits
	var lifted chineseRemainders
	for image := first; image != nil; image = m.refit(r.modulo(m.sampler.field(r)), first, degree) {
		if lifted.add(r, []*Poly{image}); lifted.settled() && accept(lifted.polys[0]) {
			return true
		}
		if lifted.modulus.bitLen() > limit {
			break
		}
	}
	return false
}

// interpolate returns the unknown modulo a prime, or nil, and the gcd's degree in x.
func (m *modularGCD) interpolate(r *Ring) (*Poly, int) {
	z := &interpolation{r, m.sampler, len(m.degrees)}
	base := m.sampler.point(r.field, z.count)
	var given [][]*Poly
	for _, p := range []*Poly{m.a, m.b, m.lead} {
		given = append(given, z.restrictions(p.reduced(r), base))
	}
	a, b, lead := given[0][0].toDense(0), given[1][0].toDense(0), given[2][0].toDense(0)
	if a.Degree() != m.a.Degree(0) || len(lead) == 0 {
		return nil, 0
	}
	dense := r.dense(r.field)
	g := dense.GCD(a, b)
	image := dense.Scale(g, lead[0])
	if m.cofactor {
		image = dense.Quo(a, g)
	}
	known := z.run(given, []*Poly{r.fromDense(m.a.layout, 0, image)}, func(y int) bivariateSolver {
		if uint64(m.degrees[y]) >= r.prime {
			return func([]*bivariate, []modular.Poly) [][]modular.Poly { return nil }
		}
		return newBivariateGCD(dense, m.cofactor, g.Degree(), m.degrees[y], base[y]).solve
	})
	if known == nil {
		return nil, 0
	}
	return known[0], g.Degree()
}

// refit returns the unknown modulo another prime, given that it has the monomials of first, or nil.
func (m *modularGCD) refit(r *Ring, first *Poly, degree int) *Poly {
	z := &interpolation{r, m.sampler, len(m.degrees)}
	solver := newBivariateGCD(r.dense(r.field), m.cofactor, degree, 0, 1)
	given := []*Poly{m.a.reduced(r), m.b.reduced(r), m.lead.reduced(r)}
	// This is a stage whose y does not occur, and whose known values do not matter.
	skeleton := &Poly{r, first.layout, first.exps, integers{small: make([]int64, first.Len())}, one}
	known := z.extend(z.count, given, []*Poly{skeleton}, solver.solveWithoutY, 1)
	if known == nil {
		return nil
	}
	return known[0]
}
