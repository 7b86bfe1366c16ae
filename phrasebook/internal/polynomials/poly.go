package polynomials

import (
	"maps"
	"slices"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polyDictionary() []eval.Entry {
	const multipliedOut = " Any operation on it multiplies it out."
	return []eval.Entry{
		{Name: "power", Takes: eval.Exactly(eval.Anything, eval.Integer), Expand: expandPower,
			Doc: "A power that is not multiplied out."},
		{Name: "factored", Takes: eval.Many(eval.Anything), Expand: expandProduct,
			Doc: "A product of powers of irreducible polynomials." + multipliedOut},
		{Name: "squarefreed", Takes: eval.Many(eval.Anything), Expand: expandProduct,
			Doc: "A product of powers of square-free polynomials." + multipliedOut},
		{Name: "partially_factored", Takes: eval.Many(eval.Anything), Expand: expandProduct,
			Doc: "A product of powers." + multipliedOut},
		{Name: "expand", Takes: eval.Exactly(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.Expanded(c.Args[0]) },
			Doc: "The polynomial multiplied out."},
		{Name: "factor", Takes: eval.Exactly(eval.AlgebraicFraction), Apply: Factor, Structural: true,
			Doc: "The factorisation over the ring's field, or the field that the coefficients generate, with any constant first. " +
				"A denominator's factors have negative exponents. That of a number is into primes."},
		{Name: "squarefree", Takes: eval.Exactly(eval.AlgebraicFraction), Apply: SquareFree, Structural: true,
			Doc: "The square-free factorisation."},
		{Name: "degree", Takes: eval.Exactly(eval.Anything), Apply: totalDegree, Structural: true, ExactDecimals: true,
			Doc: "The total degree of a polynomial other than 0."},
		{Name: "degree_wrt", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Apply: degreeInVariable, Structural: true, ExactDecimals: true,
			Doc: "The degree in a variable."},
		{Name: "leading_coefficient", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Apply: leadingCoefficient, Structural: true, ExactDecimals: true,
			Doc: "The coefficient of the highest power of a variable."},
		{Name: "coefficient", Takes: eval.Exactly(eval.Anything, eval.Anything, eval.Anything),
			Apply: coefficientOf, Structural: true,
			Doc: "The coefficient of the listed variables to the listed powers."},
		{Name: "coefficient_ring", Takes: eval.Exactly(eval.Anything), Apply: coefficientRing, Structural: true,
			Doc: "The ring of coefficients. That of a bare expression is Q."},
		{Name: "evaluate", Takes: eval.Exactly(eval.Anything, eval.Anything), Apply: evaluatePolynomial,
			Doc: "The value at a point: one value for each variable of the ring, or of an expression's variables ordered by name."},
		{Name: "convert", Takes: eval.Exactly(eval.Anything, eval.Anything), Apply: convertPolynomial, Structural: true,
			Doc: "The polynomial in another ring. Where one ring is unnamed, variables correspond by position."},
		{Name: "gcd", Takes: eval.Many(eval.AlgebraicPolynomial), Apply: gcd, Structural: true,
			Doc: "The greatest common divisor: monic for a DMP over a field or with algebraic coefficients, and otherwise as arith1.gcd."},
		{Name: "lcm", Takes: eval.Many(eval.AlgebraicPolynomial), Apply: lcm, Structural: true,
			Doc: "The least common multiple, normalised like the gcd."},
		{Name: "resultant", Takes: eval.Exactly(eval.Polynomial, eval.Polynomial, eval.Polynomial), Structural: true,
			Apply: inVariable(func(w *workspace, ps []*poly.Poly, v int) eval.Value { return w.value(ps[0].Resultant(ps[1], v)) }),
			Doc:   "The resultant in a variable."},
		{Name: "discriminant", Takes: eval.Exactly(eval.Polynomial, eval.Polynomial), Structural: true,
			Apply: inVariable(discriminant),
			Doc:   "The discriminant in a variable, with the usual sign: b^2 - 4·a·c for a quadratic."},
	}
}

func expandPower(e *eval.Evaluation, args []eval.Value) eval.Value { return e.Power(args[0], args[1]) }

func expandProduct(e *eval.Evaluation, factors []eval.Value) eval.Value {
	return e.Times(slices.Clone(factors)...)
}

// inVariable makes a function of polynomials whose last argument is a variable.
func inVariable(of func(w *workspace, ps []*poly.Poly, v int) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		w, ps := newWorkspace(c.Evaluation, c.Args, nil)
		last := len(c.Args) - 1
		needOwnVariables(c.Evaluation, w.ring, c.Args[last:], c.Args[:last]...)
		return of(w, ps, w.index(c.Args[last]))
	}
}

func discriminant(w *workspace, ps []*poly.Poly, v int) eval.Value {
	if ps[0].Degree(v) < 1 {
		w.e.Fail("the polynomial is constant in the variable")
	}
	return w.value(ps[0].Discriminant(v))
}

// A view shows a value as a polynomial in some variables, with coefficients of any kind: floats, pi, 1/y.
type view struct {
	*expr.Expr
	ring *Ring
}

// viewIn returns nil if v is not a polynomial in the variables, given as values.
func viewIn(e *eval.Evaluation, v eval.Value, variables ...eval.Value) *view {
	operands := append([]eval.Value{e.Expanded(v)}, variables...)
	result := &view{ring: commonRing(e, operands)}
	needOwnVariables(e, result.ring, variables, operands[0])
	if r, ok := operands[0].(*RingElement); ok {
		result.Expr = r.Expr
	} else {
		result.Expr = e.Operand(operands[0])
	}
	var coefficients []eval.Value
	for _, x := range e.AtomsOf(result.Expr) {
		if _, isVariable := asVariable(e, expr.FromAtom(x)); !isVariable {
			coefficients = append(coefficients, expr.FromAtom(x))
		}
	}
	hidden := e.AtomsIn(append(coefficients, result.Denominator())...)
	if slices.ContainsFunc(variables, func(x eval.Value) bool { return hidden[variableOf(e, x)] }) {
		return nil
	}
	return result
}

// part returns a coefficient of the view's numerator as a coefficient of the view.
func part(e *eval.Evaluation, f *view, coefficient *expr.Expr) eval.Value {
	if coefficient == nil {
		coefficient = expr.Integer(0)
	}
	if coefficient = e.Div(coefficient, f.Denominator()); f.ring != nil {
		return InRing(e, f.ring, coefficient)
	}
	return coefficient
}

func totalDegree(c *eval.Call) eval.Value {
	f, variables := withVariables(c.Evaluation, c.Expanded(c.Args[0]))
	for _, x := range variables {
		if _, isVariable := asVariable(c.Evaluation, expr.FromAtom(x)); !isVariable {
			return nil
		}
	}
	if viewIn(c.Evaluation, f, eval.Values(seq.Map(variables, expr.FromAtom))...) == nil {
		return nil
	}
	return degree(c.Evaluation, f, variables, slices.Repeat([]int{1}, len(variables)))
}

// leadingTerm returns the degree in the variable and its coefficient, which is nil if it may be 0 in disguise.
func leadingTerm(c *eval.Call) (degree int, coefficient eval.Value) {
	f := viewIn(c.Evaluation, c.Args[0], c.Args[1])
	if f == nil {
		return 0, nil
	}
	if f.IsZero() {
		c.Fail("0 has neither a degree nor a leading coefficient")
	}
	parts := f.Terms().Split(variableOf(c.Evaluation, c.Args[1]))
	degree = slices.Max(slices.Collect(maps.Keys(parts)))
	if c.LooksZero(parts[degree]) {
		return 0, nil
	}
	return degree, part(c.Evaluation, f, parts[degree])
}

func degreeInVariable(c *eval.Call) eval.Value {
	if degree, coefficient := leadingTerm(c); coefficient != nil {
		return expr.Integer(degree)
	}
	return nil
}

func leadingCoefficient(c *eval.Call) eval.Value {
	degree, exact := leadingTerm(c)
	if exact == nil || !c.HadFloats {
		return exact
	}
	// A coefficient that came as a float goes back as one, unless rounding has wiped it out.
	if given := c.Invoke("poly", "coefficient", c.Given[0], c.Given[1], expr.Integer(degree)); !eval.IsZero(given) {
		return given
	}
	return c.Times(expr.FromNumber(expr.Float(1)), exact)
}

func coefficientOf(c *eval.Call) eval.Value {
	variables, exponents := c.OneOrList(c.Args[1]), c.OneOrList(c.Args[2])
	if len(variables) != len(exponents) {
		c.Fail("there are %s for %s", eval.Plural(len(exponents), "power"), eval.Plural(len(variables), "variable"))
	}
	f := viewIn(c.Evaluation, c.Args[0], variables...)
	if f == nil || slices.ContainsFunc(exponents, c.IsUndetermined) {
		return nil
	}
	coefficient := f.Numerator()
	for i, x := range distinctVariables(c.Evaluation, variables) {
		if coefficient = coefficient.Terms().Split(x)[exponent(c.Evaluation, exponents[i])]; coefficient == nil {
			break
		}
	}
	return part(c.Evaluation, f, coefficient)
}

func coefficientRing(c *eval.Call) eval.Value {
	v := c.Args[0]
	if _, isBare := c.As(eval.Polynomial, v).(*expr.Expr); isBare {
		return eval.Sym("fieldname1", "Q")
	}
	return ofRing(func(_ *eval.Call, r *Ring) eval.Value { return r.written.Args[0] })(c)
}

func evaluatePolynomial(c *eval.Call) eval.Value {
	f, point := c.Expanded(c.Args[0]), c.OneOrList(c.Args[1])
	if _, hasRing := f.(*RingElement); !hasRing {
		g, variables := withVariables(c.Evaluation, f)
		if len(variables) == 0 {
			return g
		}
		if c.MentionsUnknown(f) || slices.ContainsFunc(variables, func(x expr.Atom) bool { return c.Info(x).Kind != expr.Variable }) {
			return nil
		}
	}
	if _, variables := withVariables(c.Evaluation, f); len(variables) == 1 && eval.HeadOf(c.Args[1]) == eval.MatrixSymbol {
		c.Fail("a polynomial is not evaluated at a matrix")
	}
	return evaluateAt(c.Evaluation, f, point)
}

func convertPolynomial(c *eval.Call) eval.Value {
	target := RingOf(c.Evaluation, c.Args[1])
	if target == nil {
		return nil
	}
	source := c.Expanded(c.Args[0])
	f, variables := withVariables(c.Evaluation, source)
	variables = slices.DeleteFunc(slices.Clone(variables), target.isParameter)
	from, hasRing := source.(*RingElement)
	if hasRing && from.Ring.Modulus != nil && target.Modulus != nil && !numbers.DividesInteger(target.Modulus, from.Ring.Modulus) {
		c.Fail("residues modulo %v are not residues modulo %v", from.Ring.Modulus, target.Modulus)
	}
	if target.isUnnamed() || hasRing && from.Ring.isUnnamed() {
		if len(variables) > len(target.Variables) {
			c.Fail("the polynomial has %s, but the ring has %d", eval.Plural(len(variables), "variable"), len(target.Variables))
		}
		f = c.RenameAtoms(f, variables, target.Variables)
	}
	converted := Convert(c.Evaluation, f, target)
	if converted.hasForeignAtoms() {
		c.Fail("the polynomial has variables or constants that the ring lacks")
	}
	return converted
}
