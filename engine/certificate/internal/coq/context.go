package coq

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// learn goes on to the context with_what, which the lemma learn_what shows to be sound.
func (c *calculator) learn(what, operands, proofs string) {
	c.context = c.constant("K", "with_%s %s %s", what, c.context, operands)
	c.soundness = c.theorem("sound v "+c.context, fmt.Sprintf("learn_%s %s %s", what, c.soundness, proofs))
}

func (c *calculator) isUnit(p definition) bool {
	return p.IsConstant() && !p.IsZero() || slices.ContainsFunc(c.units, p.is)
}

func (c *calculator) withoutUnits(factors []definition) []definition {
	return slices.DeleteFunc(slices.Clone(factors), c.isUnit)
}

// learnNonZero takes in a proof that a number is not zero.
func (c *calculator) learnNonZero(f fraction, proof string) {
	if fresh := c.withoutUnits(f.above); len(fresh) > 0 {
		c.learn("numerator", f.formula, fmt.Sprintf("%s (%s)", f.proof, proof))
		c.units = append(c.units, fresh...)
	}
}

func (c *calculator) learnDenominator(f fraction) {
	if fresh := c.withoutUnits(f.below); len(fresh) > 0 {
		c.learn("denominator", f.formula, f.proof)
		c.units = append(c.units, fresh...)
	}
}

// learnZero takes in a proof that a number is zero, and returns the equation that this leaves.
func (c *calculator) learnZero(f fraction, proof string) root {
	c.learn("zero", f.formula, fmt.Sprintf("%s (%s)", f.proof, proof))
	c.zeros++
	return root{Poly: c.multiplied(c.withoutUnits(f.above)), place: c.zeros - 1}
}

// solve makes a variable a root of an equation. A factor of the leading coefficient is not zero if the equation would
// then leave a remainder that is not. That is how a point of a circle is known not to be the centre.
func (c *calculator) solve(z root, v int, other ...int) {
	z.variable, z.lead = v, c.factors(z.LeadIn(v))
	for _, p := range z.lead {
		for _, w := range other {
			if !c.isUnit(p) && p.Degree(w) > 0 {
				quotient, r := c.divide(z, p, w)
				c.learnDivisor(p, quotient, r, c.factors(r.rest))
			}
		}
	}
	c.requireUnits(z.lead, "the leading coefficient of an equation")
	c.roots = append(c.roots, z)
}

// divide returns the pseudo-quotient of an equation by p in a variable, and the reduction of that quotient times p.
func (c *calculator) divide(z root, p definition, v int) (*poly.Poly, reduction) {
	quotient, remainder, k := z.PseudoDivide(p.Poly, v)
	return quotient, c.reduce(remainder.Neg(), map[int]*poly.Poly{z.place: p.LeadIn(v).Pow(k)})
}

// deflate takes from an equation a factor that is not zero, but that divides it only by way of the roots.
func (c *calculator) deflate(z root, v int) root {
	for _, u := range c.units {
		if u.Degree(v) != 1 || z.Degree(v) < 2 {
			continue
		}
		if quotient, r := c.divide(z, u, v); r.rest.IsZero() {
			r.multiplier = append(r.multiplier, u)
			f := c.whole(quotient)
			z = c.learnZero(c.renew(f), c.zero(c.renewBy(f, r)))
		}
	}
	return z
}

// learnDivisor takes in that p is not zero, if a multiple of it reduces to factors that are not.
func (c *calculator) learnDivisor(p definition, cofactor *poly.Poly, r reduction, factors []definition) bool {
	if !c.areUnits(factors) {
		return false
	}
	operands := fmt.Sprintf("%s %s %s", p.name, c.name(cofactor).name, c.hint(r, factors))
	c.learn("divisor", operands, operands)
	c.units = append(c.units, p)
	return true
}

func (c *calculator) requireUnits(factors []definition, what string) {
	steps.Require(c.areUnits(factors), "it does not follow by algebra alone that %s is not zero", what)
}

func (c *calculator) areUnits(factors []definition) bool {
	for _, p := range factors {
		if !c.isUnit(p) && (c.doubtful[p.name] > len(c.units) || !c.showUnit(p)) {
			c.doubtful[p.name] = len(c.units) + 1
			return false
		}
	}
	return true
}

// showUnit tries to show that a polynomial in square roots is not zero. Multiplying by its conjugate in the last root
// takes that root away. Then either the product is not zero, or the polynomial divides a unit with that root.
func (c *calculator) showUnit(p definition) bool {
	last := len(c.roots) - 1
	for last >= 0 && p.Degree(c.roots[last].variable) < 1 {
		last--
	}
	if last < 0 {
		return false
	}
	z, v := c.roots[last], c.roots[last].variable
	if r := c.reduce(p.Poly, nil); len(r.multiples) > 0 {
		return c.learnDivisor(p, c.ring.Int(1), r, c.factors(r.rest))
	}
	conjugate := p.CoeffIn(v, 0).Mul(z.LeadIn(v)).Sub(p.LeadIn(v).Mul(z.CoeffIn(v, 1).Add(z.LeadIn(v).Mul(c.ring.Var(v)))))
	norm := c.reduce(p.Mul(conjugate), nil)
	if norm.rest.IsZero() || c.learnDivisor(p, conjugate, norm, c.factors(norm.rest)) {
		return !norm.rest.IsZero()
	}
	for _, u := range c.units {
		if u.Degree(v) < 1 {
			continue
		}
		product := c.reduce(u.Mul(conjugate), nil)
		_, cofactor, denominator := product.rest.GCDCofactors(norm.rest)
		if denominator.TotalDegree() == norm.rest.TotalDegree() {
			continue
		}
		factors := slices.Concat([]definition{u}, product.multiplier, c.factors(denominator))
		if !c.areUnits(factors) {
			continue
		}
		r := c.reduce(p.Mul(cofactor).Mul(c.multiplied(norm.multiplier)).Sub(c.multiplied(factors)), nil)
		factors, r.multiplier = append(factors, r.multiplier...), append(r.multiplier, norm.multiplier...)
		if r.rest.IsZero() {
			return c.learnDivisor(p, cofactor, r, factors)
		}
	}
	return false
}

// zero returns a proof that a number is zero. It may be so only because some roots would make a unit zero.
func (c *calculator) zero(f fraction) string {
	for i := -1; !f.isZero(); i++ {
		steps.Require(i < len(c.units), "the proof needs the signs of the roots, or a case for each, and Coq is told neither")
		by := c.units[max(i, 0) : i+1]
		if i >= 0 && !slices.ContainsFunc(c.roots, func(z root) bool { return by[0].Degree(z.variable) > 0 }) {
			continue
		}
		if r := c.reduce(c.multiplied(c.withoutUnits(f.above), by), nil); r.rest.IsZero() {
			r = c.reduce(c.multiplied(f.above, by), nil)
			r.multiplier = append(r.multiplier, by...)
			f = c.renewBy(f, r)
		}
	}
	return fmt.Sprintf("(zero %s (eq_refl true <: is_zero %s = true))", f.proof, f.formula)
}

// nonZero returns a proof that a number is not zero.
func (c *calculator) nonZero(f fraction, what string) string {
	c.requireUnits(f.above, what)
	return fmt.Sprintf("(apart %s %s (eq_refl true <: is_apart %s %s = true))", c.soundness, f.proof, c.context, f.formula)
}
