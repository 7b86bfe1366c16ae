package numbers

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func arith1() []eval.Entry {
	return []eval.Entry{
		{Name: "plus", Takes: eval.Many(eval.Anything),
			Form: nestedSum, Apply: func(c *eval.Call) eval.Value { return c.Plus(c.Args...) },
			Doc: "The sum of numbers, polynomials, rational functions, vectors or matrices. A list counts as a vector or a matrix."},
		{Name: "minus", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Form: nestedSum, Apply: func(c *eval.Call) eval.Value { return c.Minus(c.Args[0], c.Args[1]) },
			Doc: "The difference."},
		{Name: "unary_minus", Takes: eval.Exactly(eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return c.Negative(c.Args[0]) },
			Doc:   "The negative."},
		{Name: "times", Takes: eval.Many(eval.Anything),
			Form: nestedProduct, Apply: func(c *eval.Call) eval.Value { return c.Times(c.Args...) },
			Doc: "The product, multiplied out. Variables commute, unless a type says that they are not numbers."},
		{Name: "divide", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Apply: divide,
			Doc:   "The quotient in lowest terms."},
		{Name: "power", Takes: eval.Exactly(eval.Anything, eval.Anything),
			Apply: func(c *eval.Call) eval.Value { return c.Power(c.Args[0], c.Args[1]) },
			Doc:   "The principal power; 0^0 is 1. A matrix to the power -1 is its inverse."},
		{Name: "root", Takes: eval.Exactly(eval.Scalar, eval.Scalar), Apply: root,
			Doc: "The principal root, with whole powers taken out. The cube root of -8 is complex."},
		{Name: "abs", Takes: eval.Exactly(eval.Anything), Yields: eval.Scalar,
			Apply: func(c *eval.Call) eval.Value { return absolute(c.Evaluation, c.Args[0]) },
			Doc:   "The absolute value of a real or complex constant."},
	}
}

// nestedSum adds all the operands of nested sums and differences at once. Adding them two at a time,
// as other systems write a long sum, would take quadratic time.
func nestedSum(c *eval.Call, args []openmath.Object) eval.Value {
	return c.Plus(appendTerms(c, make([]eval.Value, 0, len(args)), args, c.Entry.Name == "minus", false)...)
}

func appendTerms(c *eval.Call, terms []eval.Value, args []openmath.Object, subtract, negate bool) []eval.Value {
	for i, arg := range args {
		negated := negate != (subtract && i == 1)
		for inner, _ := openmath.Match(arg, "arith1", "unary_minus"); len(inner) == 1; inner, _ = openmath.Match(arg, "arith1", "unary_minus") {
			arg, negated = inner[0], !negated
		}
		inner, isSum := openmath.Match(arg, "arith1", "plus")
		pair, isDifference := openmath.Match(arg, "arith1", "minus")
		if isDifference = isDifference && len(pair) == 2; isDifference {
			inner = pair
		}
		switch start := len(terms); {
		case isSum || isDifference:
			c.Enter()
			terms = foldNumbers(appendTerms(c, terms, inner, isDifference, negated), start, c.Plus)
			c.Leave()
		case negated:
			terms = append(terms, c.Negative(c.Eval(arg, c.Scope)))
		default:
			terms = append(terms, c.Eval(arg, c.Scope))
		}
	}
	return terms
}

func nestedProduct(c *eval.Call, args []openmath.Object) eval.Value {
	if c.Depth() > shallowNest && len(args) > 0 {
		return evalNest(c, openmath.Call("arith1", "times", args...)).value(c)
	}
	return c.Times(appendFactors(c, make([]eval.Value, 0, len(args)), args)...)
}

func appendFactors(c *eval.Call, factors []eval.Value, args []openmath.Object) []eval.Value {
	for _, arg := range args {
		if inner, isProduct := openmath.Match(arg, "arith1", "times"); isProduct {
			c.Enter()
			factors = foldNumbers(appendFactors(c, factors, inner), len(factors), c.Times)
			c.Leave()
		} else {
			factors = append(factors, c.Eval(arg, c.Scope))
		}
	}
	return factors
}

// foldNumbers combines the operands from start on if they are all numbers, so that brackets still group floats.
func foldNumbers(operands []eval.Value, start int, combine func(...eval.Value) eval.Value) []eval.Value {
	if slices.ContainsFunc(operands[start:], func(v eval.Value) bool { _, ok := eval.NumberOf(v); return !ok }) {
		return operands
	}
	return append(operands[:start], combine(operands[start:]...))
}

// divide keeps a division by a constant that may be 0 in disguise, which must not cancel.
func divide(c *eval.Call) eval.Value {
	if f, ok := c.Args[1].(*expr.Expr); ok && len(f.Terms()) > 1 && c.IsNegligible(f) {
		return nil
	}
	return c.Divide(c.Args[0], c.Args[1])
}

func root(c *eval.Call) eval.Value {
	if c.Scalar(1).IsZero() {
		c.Fail("a root of degree 0 is undefined")
	}
	return c.Pow(c.Scalar(0), c.Div(expr.Integer(1), c.Scalar(1)))
}

func absolute(e *eval.Evaluation, v eval.Value) eval.Value {
	if n, ok := eval.NumberOf(v); ok {
		return expr.FromNumber(n.Abs())
	}
	if eval.InfiniteSign(v) != 0 {
		return eval.InfinitySymbol
	}
	if eval.IsExtended(v) || e.IsFormal(v) {
		return nil
	}
	re, im, ok := e.Parts(e.Operand(v))
	if !ok {
		return nil
	}
	if r, _ := polarForm(e, re, im); r != nil {
		return r
	}
	if !im.Is(0) {
		return e.Sqrt(e.Add(e.Mul(re, re), e.Mul(im, im)))
	}
	if sign, known := e.Sign(re); known {
		return e.Mul(expr.Integer(sign), re)
	}
	return nil
}
