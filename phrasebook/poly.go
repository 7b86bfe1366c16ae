package phrasebook

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

func polyDictionary() []entry {
	const multipliedOut = " Any operation on it multiplies it out."
	return []entry{
		{name: "power", takes: exactly(anything, integer), expand: expandPower, doc: "A power that is not multiplied out."},
		{name: "factored", takes: many(anything), expand: expandProduct, doc: "A product of powers of irreducible polynomials." + multipliedOut},
		{name: "squarefreed", takes: many(anything), expand: expandProduct, doc: "A product of powers of square-free polynomials." + multipliedOut},
		{name: "partially_factored", takes: many(anything), expand: expandProduct, doc: "A product of powers." + multipliedOut},
		{name: "expand", takes: exactly(anything), apply: func(c *call) value { return c.expanded(c.args[0]) }, doc: "The polynomial multiplied out."},
		{name: "factor", takes: exactly(polynomial), apply: factor, structural: true,
			doc: "The factorisation over Q, or in one variable over GF(p), with any constant first. That of an integer is into primes."},
		{name: "squarefree", takes: exactly(polynomial), apply: squareFree, structural: true, doc: "The square-free factorisation."},
		{name: "degree", takes: exactly(anything), apply: totalDegree, structural: true, doc: "The total degree of a polynomial other than 0."},
		{name: "degree_wrt", takes: exactly(anything, anything), apply: leading(func(_ *call, degree int, _ value) value { return expr.Integer(degree) }),
			structural: true, doc: "The degree in a variable."},
		{name: "leading_coefficient", takes: exactly(anything, anything), apply: leading(func(_ *call, _ int, lead value) value { return lead }),
			structural: true, doc: "The coefficient of the highest power of a variable."},
		{name: "coefficient", takes: exactly(anything, anything, anything), apply: coefficientOf, structural: true,
			doc: "The coefficient of the listed variables to the listed powers."},
		{name: "coefficient_ring", takes: exactly(anything), apply: coefficientRing, structural: true,
			doc: "The ring of coefficients. That of a bare expression is Q."},
		{name: "evaluate", takes: exactly(anything, anything), apply: evaluatePolynomial,
			doc: "The value at a point: one value for each variable of the ring, or of an expression's variables ordered by name."},
		{name: "convert", takes: exactly(anything, anything), apply: convertPolynomial, structural: true,
			doc: "The polynomial in another ring. Where one ring is unnamed, variables correspond by position."},
		{name: "gcd", takes: many(polynomial), apply: gcd, structural: true,
			doc: "The greatest common divisor: monic for a DMP over a field, and otherwise as arith1.gcd."},
		{name: "lcm", takes: many(polynomial), apply: lcm, structural: true, doc: "The least common multiple, normalised like the gcd."},
		{name: "resultant", takes: exactly(polynomial, polynomial, polynomial), structural: true,
			apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) value { return w.value(ps[0].Resultant(ps[1], v)) }),
			doc:   "The resultant in a variable."},
		{name: "discriminant", takes: exactly(polynomial, polynomial), structural: true, apply: inVariable(discriminant),
			doc: "The discriminant in a variable, with the usual sign: b^2 - 4·a·c for a quadratic."},
	}
}

func expandPower(e *evaluation, args []value) value { return e.power(args[0], args[1]) }

func expandProduct(e *evaluation, factors []value) value { return e.product(slices.Clone(factors)...) }

func (e *evaluation) formalPower(base value, exponent int) value {
	return e.compound(symbol{"poly", "power"}, base, expr.Integer(exponent))
}

func (w *workspace) factorization(name string, unit *big.Rat, factors []poly.Factor) value {
	var powers []value
	if constant := w.Rat(unit); !constant.IsOne() || len(factors) == 0 {
		powers = append(powers, w.e.formalPower(w.value(constant), 1))
	}
	for _, f := range factors {
		powers = append(powers, w.e.formalPower(w.value(f.Poly), f.Multiplicity))
	}
	return w.e.compound(symbol{"poly", name}, powers...)
}

func factor(c *call) value {
	if n, ok := bigInteger(c.args[0]); ok && n.BitLen() > 1 {
		var powers []value
		if n.Sign() < 0 {
			powers = append(powers, c.formalPower(expr.Integer(-1), 1))
		}
		for _, p := range must(integers.Factors(c.ctx, c.factorable(new(big.Int).Abs(n)))) {
			powers = append(powers, c.formalPower(expr.FromBig(p.Base), p.Exponent))
		}
		return c.compound(symbol{"poly", "factored"}, powers...)
	}
	w, ps := c.workspace(c.args, nil)
	if w.larger {
		c.fail("factorisation over R or C is not supported")
	}
	unit, factors := ps[0].Factor()
	return w.factorization("factored", unit, factors)
}

func squareFree(c *call) value {
	w, ps := c.workspace(c.args, nil)
	unit, factors := ps[0].SquareFree()
	return w.factorization("squarefreed", unit, factors)
}

// inVariable makes a function of polynomials whose last argument is a variable.
func inVariable(of func(w *workspace, ps []*poly.Poly, v int) value) func(c *call) value {
	return func(c *call) value {
		w, ps := c.workspace(c.args, nil)
		last := len(c.args) - 1
		c.needOwnVariables(w.ring, c.args[last:], c.args[:last]...)
		return of(w, ps, w.index(c.args[last]))
	}
}

func discriminant(w *workspace, ps []*poly.Poly, v int) value {
	if ps[0].Degree(v) < 1 {
		w.e.fail("the polynomial is constant in the variable")
	}
	return w.value(ps[0].Discriminant(v))
}

// A view shows a value as a polynomial in some variables, with coefficients of any kind: floats, pi, 1/y.
type view struct {
	*expr.Expr
	ring *ring
}

// viewIn returns nil if v is not a polynomial in the variables, given as values.
func (e *evaluation) viewIn(v value, variables ...value) *view {
	operands := append([]value{e.expanded(v)}, variables...)
	result := &view{ring: e.commonRing(operands)}
	e.needOwnVariables(result.ring, variables, operands[0])
	if r, ok := operands[0].(*ringElement); ok {
		result.Expr = r.Expr
	} else {
		result.Expr = e.operand(operands[0])
	}
	var coefficients []value
	for _, x := range e.AtomsOf(result.Expr) {
		if _, isVariable := e.asVariable(expr.FromAtom(x)); !isVariable {
			coefficients = append(coefficients, expr.FromAtom(x))
		}
	}
	hidden := e.atomsIn(append(coefficients, result.Denominator())...)
	if slices.ContainsFunc(variables, func(x value) bool { return hidden[e.variableOf(x)] }) {
		return nil
	}
	return result
}

// part returns a coefficient of the view's numerator as a coefficient of the view.
func (e *evaluation) part(f *view, coefficient *expr.Expr) value {
	if coefficient == nil {
		coefficient = expr.Integer(0)
	}
	if coefficient = e.Div(coefficient, f.Denominator()); f.ring != nil {
		return e.element(f.ring, coefficient)
	}
	return coefficient
}

func totalDegree(c *call) value {
	f, variables := c.withVariables(c.expanded(c.args[0]))
	for _, x := range variables {
		if _, isVariable := c.asVariable(expr.FromAtom(x)); !isVariable {
			return nil
		}
	}
	if c.viewIn(f, values(mapped(variables, expr.FromAtom))...) == nil {
		return nil
	}
	return c.degree(f, variables, slices.Repeat([]int{1}, len(variables)))
}

func leading(pick func(c *call, degree int, lead value) value) func(c *call) value {
	return func(c *call) value {
		f := c.viewIn(c.args[0], c.args[1])
		if f == nil {
			return nil
		}
		if f.IsZero() {
			c.fail("0 has neither a degree nor a leading coefficient")
		}
		parts := f.Terms().Split(c.variableOf(c.args[1]))
		degree := slices.Max(slices.Collect(maps.Keys(parts)))
		return pick(c, degree, c.part(f, parts[degree]))
	}
}

// oneOrList returns the items of a list, and any other value as the only item.
func (e *evaluation) oneOrList(v value) []value {
	if items := e.asCollection(list, v); items != nil {
		return items.args
	}
	return []value{v}
}

func coefficientOf(c *call) value {
	variables, exponents := c.oneOrList(c.args[1]), c.oneOrList(c.args[2])
	if len(variables) != len(exponents) {
		c.fail("there are %s for %s", plural(len(exponents), "power"), plural(len(variables), "variable"))
	}
	f := c.viewIn(c.args[0], variables...)
	if f == nil || slices.ContainsFunc(exponents, c.isUndetermined) {
		return nil
	}
	coefficient := f.Numerator()
	for i, x := range c.distinctVariables(variables) {
		if coefficient = coefficient.Terms().Split(x)[c.exponent(exponents[i])]; coefficient == nil {
			break
		}
	}
	return c.part(f, coefficient)
}

func coefficientRing(c *call) value {
	v := c.args[0]
	if _, isBare := c.as(polynomial, v).(*expr.Expr); isBare {
		return symbol{"fieldname1", "Q"}
	}
	return ofRing(func(_ *call, r *ring) value { return r.written.args[0] })(c)
}

func evaluatePolynomial(c *call) value {
	f, point := c.expanded(c.args[0]), c.oneOrList(c.args[1])
	if _, hasRing := f.(*ringElement); !hasRing {
		g, variables := c.withVariables(f)
		if len(variables) == 0 {
			return g
		}
		if c.mentionsUnknown(f) || slices.ContainsFunc(variables, func(x expr.Atom) bool { return c.Info(x).Kind != expr.Variable }) {
			return nil
		}
	}
	if _, variables := c.withVariables(f); len(variables) == 1 && headOf(c.args[1]) == matrixSymbol {
		c.fail("a polynomial is not evaluated at a matrix")
	}
	return c.evaluateAt(f, point)
}

func convertPolynomial(c *call) value {
	target := c.ringOf(c.args[1])
	if target == nil {
		return nil
	}
	source := c.expanded(c.args[0])
	f, variables := c.withVariables(source)
	from, hasRing := source.(*ringElement)
	if hasRing && from.ring.modulus != nil && target.modulus != nil && !dividesInteger(target.modulus, from.ring.modulus) {
		c.fail("residues modulo %v are not residues modulo %v", from.ring.modulus, target.modulus)
	}
	if target.isUnnamed() || hasRing && from.ring.isUnnamed() {
		if len(variables) > len(target.variables) {
			c.fail("the polynomial has %s, but the ring has %d", plural(len(variables), "variable"), len(target.variables))
		}
		f = c.RenameAtoms(f, variables, target.variables)
	}
	converted := c.convert(f, target)
	if converted.hasParameters() {
		c.fail("the polynomial has variables or constants that the ring lacks")
	}
	return converted
}
