package poly

import (
	"cmp"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/internal/sparse"
)

// Package sparse interpolates a multiple of the gcd, whose content is removed here. Where a cofactor has lower degrees
// than the gcd, it is interpolated in the gcd's place. Over Q the first prime finds the monomials, and each further prime
// needs only their coefficients.

// A modularGCD is the question of a sparse.GCD, for polynomials whose main variable x is number 0.
type modularGCD struct {
	a, b, lead *Poly
	cofactor   bool
	degrees    []int       // bounds for the unknown
	exponents  [3][]uint32 // of a, b and lead, unpacked once for all primes
	// What the first image showed: the exponents of the unknown, and the gcd's degree in x.
	monomials []uint32
	degree    int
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
	m := &modularGCD{a: order.apply(a), b: order.apply(b), lead: order.apply(lead), degrees: ofGCD}
	if boxSize(ofCofactor)+1 < boxSize(ofGCD) {
		m.cofactor, m.degrees = true, ofCofactor
	}
	var d divisor
	ok := s.search(m, func(unknown *Poly) (ok bool) {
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
func (s *gcdProblem) search(m *modularGCD, accept func(*Poly) bool) bool {
	r := m.a.ring
	if r.prime != 0 {
		unknown := s.field().interpolateGCD(m)
		return unknown != nil && accept(unknown)
	}
	// No coefficient of a divisor is longer than this (Mignotte).
	limit := m.a.CoeffBits() + m.lead.CoeffBits() + 2*m.a.TotalDegree()*len(m.degrees) + spareBits
	var lifted chineseRemainders
	for lifted.modulus.bitLen() <= limit {
		image := s.sampler.images(r).interpolateGCD(m)
		if image == nil {
			break
		}
		if lifted.add(r, []*Poly{image}); lifted.settled() && accept(lifted.polys[0]) {
			return true
		}
	}
	return false
}

// interpolateGCD returns the image of the unknown, or nil.
func (f images[E]) interpolateGCD(m *modularGCD) *Poly {
	vars, l := firstVariables(len(m.degrees)), m.a.ring.commonLayout(false, m.a, m.b)
	var given [3]sparse.Poly[E]
	for i, p := range []*Poly{m.a, m.b, m.lead} {
		if m.exponents[i] == nil {
			m.exponents[i] = p.unpacked(vars)
		}
		given[i] = sparse.Poly[E]{Vars: len(vars), Exps: m.exponents[i], Coeffs: f.coefficients(p)}
	}
	g := sparse.GCD[E]{A: given[0], B: given[1], Lead: given[2], Cofactor: m.cofactor, Degrees: m.degrees}
	if m.monomials != nil {
		return f.fromSparse(g.Refit(f.Ring, m.monomials, m.degree), l)
	}
	unknown, degree := g.Interpolate(f.Ring)
	m.monomials, m.degree = unknown.Exps, degree
	return f.fromSparse(unknown, l)
}
