package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func arith1() []entry {
	return []entry{
		{name: "plus", takes: many(anything), form: nestedSum, apply: func(c *call) value { return c.sum(c.args...) },
			doc: "The sum of numbers, polynomials, rational functions, vectors or matrices. A list counts as a vector or a matrix."},
		{name: "minus", takes: exactly(anything, anything), form: nestedSum, apply: func(c *call) value { return c.difference(c.args[0], c.args[1]) },
			doc: "The difference."},
		{name: "unary_minus", takes: exactly(anything), apply: func(c *call) value { return c.negative(c.args[0]) },
			doc: "The negative."},
		{name: "times", takes: many(anything), form: nestedProduct, apply: func(c *call) value { return c.product(c.args...) },
			doc: "The product, multiplied out. Variables commute."},
		{name: "divide", takes: exactly(anything, anything), apply: func(c *call) value { return c.quotient(c.args[0], c.args[1]) },
			doc: "The quotient in lowest terms."},
		{name: "power", takes: exactly(anything, anything), apply: func(c *call) value { return c.power(c.args[0], c.args[1]) },
			doc: "The principal power; 0^0 is 1. A matrix to the power -1 is its inverse."},
		{name: "root", takes: exactly(scalar, scalar), apply: root,
			doc: "The principal root, with whole powers taken out. The cube root of -8 is complex."},
		{name: "abs", takes: exactly(anything), apply: func(c *call) value { return c.absolute(c.args[0]) },
			doc: "The absolute value of a real or complex constant."},
		{name: "sum", takes: exactly(list, function), apply: func(c *call) value { return c.sum(c.mapItems(c.args[1], c.items(0))...) },
			doc: "The sum of a function over a finite interval, set or list."},
		{name: "product", takes: exactly(list, function), apply: func(c *call) value { return c.product(c.mapItems(c.args[1], c.items(0))...) },
			doc: "The product of a function over a finite interval, set or list."},
	}
}

// nestedSum adds all the operands of nested sums and differences at once. Adding them two at a time,
// as other systems write a long sum, would take quadratic time.
func nestedSum(c *call, args []openmath.Object) value {
	return c.sum(c.appendTerms(make([]value, 0, len(args)), args, c.entry.name == "minus", false)...)
}

func (c *call) appendTerms(terms []value, args []openmath.Object, subtract, negate bool) []value {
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
			c.enter()
			terms = foldNumbers(c.appendTerms(terms, inner, isDifference, negated), start, c.sum)
			c.leave()
		case negated:
			terms = append(terms, c.negative(c.eval(arg, c.scope)))
		default:
			terms = append(terms, c.eval(arg, c.scope))
		}
	}
	return terms
}

func nestedProduct(c *call, args []openmath.Object) value {
	return c.product(c.appendFactors(make([]value, 0, len(args)), args)...)
}

func (c *call) appendFactors(factors []value, args []openmath.Object) []value {
	for _, arg := range args {
		if inner, isProduct := openmath.Match(arg, "arith1", "times"); isProduct {
			c.enter()
			factors = foldNumbers(c.appendFactors(factors, inner), len(factors), c.product)
			c.leave()
		} else {
			factors = append(factors, c.eval(arg, c.scope))
		}
	}
	return factors
}

// foldNumbers combines the operands from start on if they are all numbers, so that brackets still group floats.
func foldNumbers(operands []value, start int, combine func(...value) value) []value {
	if slices.ContainsFunc(operands[start:], func(v value) bool { _, ok := number(v); return !ok }) {
		return operands
	}
	return append(operands[:start], combine(operands[start:]...))
}

func root(c *call) value {
	if c.scalar(1).IsZero() {
		c.fail("a root of degree 0 is undefined")
	}
	return c.Pow(c.scalar(0), c.Div(expr.Integer(1), c.scalar(1)))
}

func (e *evaluation) absolute(v value) value {
	if n, ok := number(v); ok {
		return expr.FromNumber(n.Abs())
	}
	if infiniteSign(v) != 0 {
		return infinitySymbol
	}
	if isExtended(v) {
		return nil
	}
	re, im, ok := e.Parts(e.operand(v))
	if !ok {
		return nil
	}
	if r, _ := e.polarForm(re, im); r != nil {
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
