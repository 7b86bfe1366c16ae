package poly

import (
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/internal/sparse"
	"github.com/omcas/omcas/engine/modular"
)

// A polynomial in several variables is factored from its image in x at a point of integers. At most points the image
// splits just as the polynomial does (Hilbert's irreducibility theorem). One that splits further fails on the way, and
// another point is tried.
//
// The image fixes each factor only up to a multiplier that depends on the other variables. Its leading coefficient in x
// settles that, and is found as in Wang, "An improved multivariate polynomial factoring algorithm" (1978). Factor the
// leading coefficient of the whole, and take a point at which the value of each of those factors has a prime that the
// earlier ones lack. The primes in the leading coefficient of a factor of the image then show which belong to it.
//
// Wang goes on to lift one variable at a time. Here the factors are interpolated modulo primes, by package sparse,
// from lifts in two variables only, which keeps sparse factors cheap. Their product is checked at the end.

// A multivariateFactoring finds the factors of a square-free polynomial over Q in the variables 0 (x) to count-1,
// which has no factor free of x.
type multivariateFactoring struct {
	target  *Poly
	count   int
	sampler sampler
	point   []int64
	// The factors of the leading coefficient in x, found when first needed, and its content.
	leadFactors []Factor
	leadContent integer
}

func factorMultivariate(p *Poly, count int) []*Poly {
	m := &multivariateFactoring{target: p, count: count, point: make([]int64, count)}
	for size := uint64(400); ; size = min(size+size/4, 1<<40) {
		p.ring.Poll()
		for v := 1; v < count; v++ {
			m.point[v] = int64(2 + m.sampler.below(size))
		}
		if factors := m.tryPoint(); factors != nil {
			return factors
		}
	}
}

func (m *multivariateFactoring) tryPoint() []*Poly {
	if m.witnesses(one) == nil {
		return nil
	}
	image := m.atPoint(m.target)
	if image.Degree(0) < m.target.Degree(0) || !image.looksSquareFreeIn(0) && !image.GCD(image.Derivative(0)).IsOne() {
		return nil
	}
	images := factorUnivariate(image.Primitive(), 0)
	if len(images) == 1 {
		return []*Poly{m.target}
	}
	if m.leadContent.isZero() {
		lead := m.target.LeadIn(0)
		_, m.leadFactors = lead.Factor()
		m.leadContent = lead.signedContent().abs()
	}
	leads := m.distributeLead(images, image.signedContent().abs())
	if leads == nil {
		return nil
	}
	return m.lift(images, leads)
}

func (m *multivariateFactoring) pointModulo(f modular.Field) []uint64 {
	point := make([]uint64, len(m.point))
	for v, value := range m.point {
		point[v] = f.FromInt64(value)
	}
	return point
}

// atPoint returns p at the point, as a polynomial in x. Residues are cheaper than long products for each term.
func (m *multivariateFactoring) atPoint(p *Poly) *Poly {
	size := p.CoeffBits() + bits.Len(uint(p.Len())) + p.TotalDegree()*bits.Len64(uint64(slices.Max(m.point))) + 1
	var s sampler
	var value chineseRemainders
	for value.modulus.bitLen() <= size {
		f := s.field(p.ring)
		image, _ := p.UnivariateMod(f, m.pointModulo(f), 0)
		value.add(p.ring, []*Poly{p.ring.modulo(f).fromDense(p.layout, 0, image)})
	}
	return value.polys[0]
}

// A witness is the value of a factor of the leading coefficient, and the part of it that is coprime to the values of
// the earlier factors and to the contents.
type witness struct{ value, own integer }

// witnesses returns one for each factor of the leading coefficient, or nil if one has no part of its own.
func (m *multivariateFactoring) witnesses(imageContent integer) []witness {
	all := make([]witness, len(m.leadFactors))
	earlier := m.leadContent.mul(imageContent)
	for j, factor := range m.leadFactors {
		value := m.atPoint(factor.Poly).constantNumerator().abs()
		if value.isZero() {
			return nil
		}
		own := value
		for g := own.gcd(earlier); g != one; g = own.gcd(g) {
			own = own.quo(g)
		}
		if own == one {
			return nil
		}
		all[j], earlier = witness{value, own}, earlier.mul(value)
	}
	return all
}

// distributeLead returns an integer multiple of the leading coefficient of the factor behind each image, or nil.
func (m *multivariateFactoring) distributeLead(images []*Poly, imageContent integer) []*Poly {
	witnesses := m.witnesses(imageContent)
	if witnesses == nil {
		return nil
	}
	used := make([]int, len(witnesses))
	leads := make([]*Poly, len(images))
	for i, image := range images {
		rest, lead := image.nums.at(0).mul(imageContent), m.target.ring.One()
		for j, w := range slices.Backward(witnesses) {
			for rest.gcd(w.own) != one {
				var exact bool
				if rest, exact = rest.divide(w.value); !exact {
					return nil
				}
				lead = lead.Mul(m.leadFactors[j].Poly)
				used[j]++
			}
		}
		leads[i] = lead.scale(rest.gcd(m.leadContent), one)
	}
	if !slices.EqualFunc(used, m.leadFactors, func(n int, f Factor) bool { return n == f.Multiplicity }) {
		return nil
	}
	return leads
}

// lift returns the factors with the given images and leading coefficients, or nil.
func (m *multivariateFactoring) lift(images, leads []*Poly) []*Poly {
	r := m.target.ring
	// No coefficient of a factor is longer than this (Mignotte).
	limit := 2*m.target.CoeffBits() + m.target.TotalDegree()*m.count + spareBits
	var lifted chineseRemainders
	for lifted.modulus.bitLen() <= limit {
		residues := m.liftModulo(m.sampler.images(r), images, leads)
		if residues == nil {
			return nil
		}
		if lifted.add(r, residues); lifted.settled() {
			if factors := coefficients(lifted.polys).mapped((*Poly).Primitive); r.Product(factors...).Equal(m.target.Primitive()) {
				return factors
			}
		}
	}
	return nil
}

func (m *multivariateFactoring) liftModulo(f images[uint64], images, leads []*Poly) []*Poly {
	vars, field := firstVariables(m.count), f.ring.field
	target := f.toSparse(m.target, vars)
	var sparseLeads []sparse.Poly[uint64]
	var denseImages [][]uint64
	// Lex order starts with x, so the target's first term is to be the product of the first terms of the leads.
	scale := field.Inv(target.Coeffs[0])
	for i, lead := range leads {
		sparseLeads, denseImages = append(sparseLeads, f.toSparse(lead, vars)), append(denseImages, f.toDense(images[i], 0))
		if scale = field.Mul(scale, sparseLeads[i].Coeffs[0]); scale == 0 || images[i].nums.at(0).mod(field) == 0 {
			return nil
		}
	}
	for i, c := range target.Coeffs {
		target.Coeffs[i] = field.Mul(c, scale)
	}
	var factors []*Poly
	for _, factor := range sparse.LiftWithLeads(f.Ring, target, sparseLeads, denseImages, m.pointModulo(field)) {
		if factors = append(factors, f.fromSparse(factor, m.target.layout)); factors[len(factors)-1] == nil {
			return nil
		}
	}
	return factors
}
