package factored

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// gcdCost is the work that a greatest common divisor is charged for each term of its arguments.
const gcdCost = 100

// FromPoly returns a polynomial as a value.
func (f *Field) FromPoly(p *poly.Poly) Value { return f.absorb(p, f.image(p)) }

// image restricts p to the field's line, term by term.
func (f *Field) image(p *poly.Poly) modular.Poly {
	var sum modular.Poly
	var exponents []uint32
	for i := range p.Len() {
		c, _ := f.images.Field.FromRat(p.Coeff(i))
		term := modular.Poly{c}
		exponents = p.Exponents(i, exponents)
		for v, e := range exponents {
			for range e {
				term = f.images.Mul(term, f.factors[v].image)
			}
		}
		f.spend(int64(20 * len(term)))
		sum = f.images.Add(sum, term)
	}
	return sum
}

// piece returns p with its image, of which a constant multiple is known.
func (f *Field) piece(p *poly.Poly, multiple modular.Poly) factor {
	field := f.images.Field
	value, _ := p.EvalMod(field, f.origin)
	if multiple.Degree() != p.TotalDegree() || multiple[0] == 0 {
		return factor{poly: p, image: f.image(p)}
	}
	return factor{poly: p, image: f.images.Scale(multiple, field.Mul(value, field.Inv(multiple[0])))}
}

// absorb writes p in terms of the factors, which it extends and splits as needed.
func (f *Field) absorb(p *poly.Poly, image modular.Poly) Value {
	if c, constant := p.Constant(); constant {
		return Value{Constant: c}
	}
	f.spend(int64(200 + len(f.factors)*len(image)))
	value := Value{Constant: p.Content()}
	rest := factor{poly: p.Primitive(), image: image}
	if c, _ := f.images.Field.FromRat(new(big.Rat).Inv(value.Constant)); c != 1 {
		rest.image = f.images.Scale(image, c)
	}
	value.Powers = f.divideOut(&rest)
	for len(rest.image) > 1 && f.splitCommon(rest) {
		value.Powers = merge(value.Powers, f.divideOut(&rest), plus)
	}
	if !rest.poly.IsConstant() {
		value.Powers = merge(value.Powers, f.addFactors(rest), plus)
	}
	return value
}

// divideOut removes from rest every factor that divides it, and returns those.
func (f *Field) divideOut(rest *factor) []Power {
	var found []Power
	image := rest.image
	for id, candidate := range f.factors {
		exponent := 0
		for candidate.parts == nil && len(candidate.image) > 1 && len(candidate.image) <= len(image) {
			quotient, remainder := f.images.DivMod(image, candidate.image)
			if remainder.Degree() >= 0 {
				break
			}
			image, exponent = quotient, exponent+1
		}
		if exponent > 0 {
			found, f.factors[id].shared = append(found, Power{id, exponent}), true
		}
	}
	quotient := rest.poly
	bySize := slices.SortedStableFunc(slices.Values(found), func(a, b Power) int {
		return cmp.Compare(f.Poly(a.Factor).Len(), f.Poly(b.Factor).Len())
	})
	for _, p := range bySize {
		divisor, times := f.Poly(p.Factor), p.Exponent
		if divisor.Len() == 1 {
			divisor, times = divisor.Pow(times), 1
		}
		for range times {
			quotient = quotient.Quo(divisor)
			f.spendOn(quotient, divisor)
		}
	}
	rest.poly, rest.image = quotient, image
	return found
}

// splitCommon splits each factor that shares a divisor with rest, and reports whether there was one.
func (f *Field) splitCommon(rest factor) (split bool) {
	product, modulus := modular.Poly{1}, f.images.Monic(rest.image)
	for id, candidate := range f.factors {
		if candidate.parts == nil && len(candidate.image) > 2 && id >= f.Ring.NumVars() {
			product = f.images.MulMod(product, candidate.image, modulus)
		}
	}
	shared := f.images.GCD(modulus, product)
	for id, count := 0, len(f.factors); id < count && len(shared) > 1; id++ {
		old := f.factors[id]
		if old.parts != nil {
			continue
		}
		image := f.images.GCD(old.image, shared)
		if len(image) <= 1 {
			continue
		}
		shared = f.images.Quo(shared, image)
		f.spend(gcdCost * int64(old.poly.Len()+rest.poly.Len()))
		g, cofactor, _ := old.poly.GCDCofactors(rest.poly)
		if !g.IsConstant() && !cofactor.IsConstant() {
			f.split(id, f.piece(g, image), f.piece(cofactor, f.images.Quo(old.image, image)))
			split = true
		}
	}
	return split
}

func (f *Field) split(id int, pieces ...factor) {
	for _, piece := range pieces {
		f.factors[id].parts = append(f.factors[id].parts, Power{len(f.factors), 1})
		piece.shared = true
		f.factors = append(f.factors, piece)
	}
}

// addFactors enters a polynomial that is coprime to all factors.
func (f *Field) addFactors(p factor) []Power {
	if len(p.image) <= 2 || f.images.GCD(p.image, f.images.Derivative(p.image)).Degree() == 0 {
		f.factors = append(f.factors, p)
		return []Power{{len(f.factors) - 1, 1}}
	}
	f.spend(2 * gcdCost * int64(p.poly.Len()))
	var powers []Power
	_, parts := p.poly.SquareFree()
	for _, part := range parts {
		powers = append(powers, Power{len(f.factors), part.Multiplicity})
		f.factors = append(f.factors, factor{poly: part.Poly, image: f.image(part.Poly), shared: true})
	}
	return powers
}

// Refine splits a factor into irreducible ones.
func (f *Field) Refine(id int) {
	p := f.Poly(id)
	if f.factors[id].parts != nil || p.TotalDegree() < 2 {
		return
	}
	f.spend(3 * gcdCost * int64(p.Len()))
	if _, parts := p.Factor(); len(parts) > 1 {
		for _, part := range parts {
			f.split(id, factor{poly: part.Poly, image: f.image(part.Poly)})
		}
	}
}
