package poly

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/finite"
	"github.com/omcas/omcas/engine/internal/sparse"
)

// Over GF(p) package sparse factors a polynomial that is separable in its main variable, over a field with enough
// points. A factor over GF(p) may split there, into conjugates under the Frobenius map, which are multiplied again.

// factorFinite is irreducibles over GF(p).
func (p *Poly) factorFinite(order permutation) []*Poly {
	r := p.ring
	if len(order) == 1 {
		return r.ownField().univariateFactors(p, order[0])
	}
	// A square-free polynomial is no p-th power, so some derivative is not zero. Its gcd with that one holds the factors
	// whose own derivative vanishes.
	for k, v := range order {
		if !p.looksSquareFreeIn(v) {
			inseparable, rest, _ := p.GCDCofactors(p.Derivative(v))
			if rest.IsConstant() {
				continue
			}
			if !inseparable.IsConstant() {
				return append(inseparable.factorFinite(order), rest.factorFinite(order)...)
			}
		}
		order = slices.Concat(order[k:k+1], order[:k], order[k+1:])
		break
	}
	target := order.apply(p).Primitive()
	checkDenseDegree(slices.Max(target.Degrees()))
	for attempt := 0; ; attempt++ {
		r.Poll()
		field := r.ownField()
		if len(order) > 2 || attempt > 0 {
			field = r.fieldFor(target.Degrees(), target.Len(), attempt)
		}
		factors := field.factors(target, len(order), attempt)
		if len(factors) == 1 && factors[0] == target || r.Product(factors...).Equal(target) {
			return coefficients(factors).mapped(func(f *Poly) *Poly { return order.undo(f).Primitive() })
		}
	}
}

// Up to maxShortDegree the plain methods of package modular are the quickest.
const maxShortDegree = 20

// appendShortFactors is appendFactors for such a polynomial in v alone, modulo a word-size prime.
func (p *Poly) appendShortFactors(factors []Factor, v, multiplicity int) []Factor {
	r := p.ring
	for _, f := range r.dense(r.field).Factor(p.toDense(v)) {
		factors = append(factors, Factor{r.fromDense(p.layout, v, f.Poly), f.Multiplicity * multiplicity})
	}
	return factors
}

func (f images[E]) univariateFactors(p *Poly, v int) []*Poly {
	var factors []*Poly
	for _, factor := range f.Factor(f.toDense(p, v)) {
		factors = append(factors, f.fromDense(factor, p.layout, v))
	}
	return factors
}

func (f images[E]) looksSquareFreeIn(p *Poly, v int) bool {
	vars := p.Vars()
	image := f.toSparse(p, vars).Scaled(f.Ring, f.RandomPoint(len(vars))).Axis(f.Ring, slices.Index(vars, v))
	return !finite.IsZero(image[len(image)-1]) && len(f.ScaledGCD(f.Derivative(image), image)) == 1
}

// factors returns monic candidates for the irreducible factors of p, or p itself if that is irreducible for certain.
func (f images[E]) factors(p *Poly, count, effort int) []*Poly {
	candidates := sparse.Factor(f.Ring, f.toSparse(p, firstVariables(count)), effort)
	if len(candidates) == 1 {
		return []*Poly{p}
	}
	var factors []*Poly
	for _, candidate := range candidates {
		if len(candidate.Coeffs) == 0 {
			return nil
		}
		candidate.Coeffs = f.Scale(candidate.Coeffs, f.Field.Inv(candidate.Coeffs[0]))
		factor := f.fromSparse(candidate, p.layout)
		if factor == nil {
			factor = f.fromSparse(f.norm(candidate, len(candidates)), p.layout)
		}
		if factor == nil {
			return nil
		}
		if !slices.ContainsFunc(factors, factor.Equal) {
			factors = append(factors, factor)
		}
	}
	return factors
}

// norm returns the product of the distinct conjugates of p, or no terms if there are more than the limit.
func (f images[E]) norm(p sparse.Poly[E], limit int) sparse.Poly[E] {
	conjugates, prime := []sparse.Poly[E]{p}, f.ring.Modulus()
	for len(conjugates) <= limit {
		next := conjugates[len(conjugates)-1]
		next.Coeffs = slices.Clone(next.Coeffs)
		for i, c := range next.Coeffs {
			next.Coeffs[i] = finite.Power(f.Field, c, prime)
		}
		if len(f.Sub(next.Coeffs, p.Coeffs)) > 0 {
			conjugates = append(conjugates, next)
			continue
		}
		for _, conjugate := range conjugates[1:] {
			p = conjugate.Mul(f.Ring, p)
		}
		return p
	}
	return sparse.Poly[E]{}
}
