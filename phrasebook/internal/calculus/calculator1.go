package calculus

import (
	"maps"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// calculator1 returns the symbols of that dictionary that take an expression and its variable, as people do.
func calculator1() []eval.Entry {
	inVariable := eval.Exactly(eval.Anything, eval.Anything)
	return []eval.Entry{
		{Name: "derivative", Takes: inVariable.Optionally(eval.Integer), Apply: byVariable(derivativeOfExpression),
			Doc: "For an expression, a variable and an optional order: the derivative."},
		{Name: "integrate", Takes: inVariable, Apply: byVariable(integralOfExpression),
			Doc: "For an expression and a variable: an antiderivative, as calculus1.int finds it."},
		{Name: "taylor", Takes: eval.Exactly(eval.Anything, eval.Anything, eval.Scalar, eval.Integer), Apply: byVariable(taylorPolynomial),
			Doc: "For an expression, a variable, a point and n: the terms of its Taylor or Laurent series up to degree n."},
		{Name: "partial_fractions", Takes: inVariable, Apply: byVariable(sumOfFractions),
			Doc: "For a rational function and a variable: its partial fractions over Q. Any operation on them adds them up."},
		{Name: "collect", Takes: inVariable, Apply: byVariable(collected),
			Doc: "For a polynomial and a variable: the sum of its powers times their coefficients. Any operation on it multiplies it out."},
		{Name: "terms", Takes: eval.Many(eval.Anything), Expand: func(e *eval.Evaluation, args []eval.Value) eval.Value { return e.Plus(slices.Clone(args)...) },
			Doc: "A sum that is not added up."},
		{Name: "indexed_sum", Takes: eval.Exactly(eval.Function, eval.Anything, eval.Anything), Apply: indexedSum,
			Doc: "For a function and two bounds: its sum. A bound may be unknown, or the upper one infinite, for polynomials times powers."},
	}
}

// byVariable makes a function whose second argument is a variable. If that is free, the function waits for the
// values of bound variables, in which it may occur.
func byVariable(apply func(c *eval.Call, l line) eval.Value) func(c *eval.Call) eval.Value {
	return func(c *eval.Call) eval.Value {
		f, _ := c.Args[1].(*expr.Expr)
		if f == nil || !isVariable(c.Evaluation, f) {
			c.Reject("argument 2 must be a variable, not %s", c.Describe(c.Args[1]))
		}
		x, _ := f.Atom()
		if c.Info(x).Kind == expr.Variable && c.MentionsUnknown(c.Args[0]) {
			return c.Keep("it waits for the value of a bound variable")
		}
		return apply(c, along(c.Evaluation, x))
	}
}

func isVariable(e *eval.Evaluation, f *expr.Expr) bool {
	x, isAtom := f.Atom()
	return isAtom && (e.Info(x).Kind == expr.Variable || e.Info(x).Kind == expr.Unknown)
}

// asFormula lets a value be applied to a value of the variable.
func (l line) asFormula(v eval.Value) eval.Value {
	if v == nil {
		return nil
	}
	return l.Formula([]expr.Atom{l.x}, v)
}

func derivativeOfExpression(c *eval.Call, l line) eval.Value {
	order := 1.0
	if len(c.Args) > 2 {
		order, _ = c.Natural(2)
	}
	if names := c.VariableNames(c.Args[0]); len(names) > 0 && !c.AtomsIn(c.Args[0])[l.x] {
		c.Remark("%s counts as a constant, which does not depend on %s", names[0], c.Info(l.x).Name)
	}
	if sides, ok := eval.Match(c.Args[0], eval.Sym("relation1", "eq")); ok && len(sides) == 2 {
		return c.Keep("it takes an expression, not an equation")
	}
	return orKept(c, l.asFormula(derivative(c.Evaluation, c.Args[0], l.x, order)))
}

func integralOfExpression(c *eval.Call, l line) eval.Value {
	return l.asFormula(antiderivative(c, c.Args[0], l.x))
}

func taylorPolynomial(c *eval.Call, l line) eval.Value {
	degree, _ := c.Natural(3)
	const stepsPerPart = 4
	c.NeedSize(degree * degree * degree / stepsPerPart)
	return entrywise(c.Evaluation, c.Args[0], func(f *expr.Expr) eval.Value {
		var s series
		f = l.AsSinesAndExponentials(f)
		if l.d.Depends(c.Scalar(2)) || !withEnoughTerms(func(length int) *expansion { return l.newExpansion(c.Scalar(2), 1, 1, length) }, int(degree)+2, func(x *expansion) {
			if s = x.of(f); s.high() <= int(degree) {
				x.needTerms()
			}
		}) {
			return c.Keep("omcas finds no series in whole powers at that point")
		}
		var terms []*expr.Expr
		for k := s.low; k <= int(degree); k++ {
			terms = append(terms, l.Mul(s.at(k), l.PowInt(l.Sub(l.variable(), c.Scalar(2)), k)))
		}
		return l.Sum(terms...)
	})
}

// unadded returns a sum whose terms stay apart.
func unadded(c *eval.Call, terms []eval.Value) eval.Value {
	if len(terms) < 2 {
		return c.Plus(terms...)
	}
	return c.Compound(eval.Sym("calculator1", "terms"), terms...)
}

// unmultiplied returns coefficient·base^exponent as a product that is not multiplied out.
func unmultiplied(c *eval.Call, coefficient, base *expr.Expr, exponent int) eval.Value {
	power := func(base *expr.Expr, exponent int) eval.Value {
		return c.Compound(eval.Sym("poly", "power"), base, expr.Integer(exponent))
	}
	return c.Compound(eval.Sym("poly", "partially_factored"), power(coefficient, 1), power(base, exponent))
}

func sumOfFractions(c *eval.Call, l line) eval.Value {
	f := c.AsScalar(c.Args[0])
	if f == nil || f.HasFloat() || len(l.kernels(f)) > 0 {
		return c.Keep("it takes a rational function with exact coefficients")
	}
	whole, fractions := l.partialFractions(f, l.varyingFactors(f.Denominator()))
	var terms []eval.Value
	if !whole.IsZero() {
		terms = append(terms, whole)
	}
	for _, fraction := range fractions {
		if fraction.exponent == 1 {
			terms = append(terms, l.Div(fraction.numerator, fraction.base))
		} else {
			terms = append(terms, unmultiplied(c, fraction.numerator, fraction.base, -fraction.exponent))
		}
	}
	return unadded(c, terms)
}

func collected(c *eval.Call, l line) eval.Value {
	f := c.AsScalar(c.Args[0])
	if f == nil || !l.isPolynomial(f) {
		return c.Keep("it takes a polynomial in the variable")
	}
	var terms []eval.Value
	parts := f.Terms().Split(l.x)
	for _, k := range slices.Backward(slices.Sorted(maps.Keys(parts))) {
		if coefficient := l.Div(parts[k], f.Denominator()); k > 0 && len(coefficient.Terms()) > 1 {
			terms = append(terms, unmultiplied(c, coefficient, l.variable(), k))
		} else {
			terms = append(terms, l.Mul(coefficient, l.PowInt(l.variable(), k)))
		}
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return unadded(c, terms)
}
