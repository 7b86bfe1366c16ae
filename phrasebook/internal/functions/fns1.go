package functions

import (
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/logic"
)

var restrictionSymbol = eval.Sym("fns1", "restriction")

func fns1() []eval.Entry {
	inverseOf := func(name string) eval.Entry {
		return eval.Entry{Name: name, Takes: eval.Exactly(eval.Anything), Yields: eval.Function, Apply: inverse, At: inverseAt,
			Doc: "The inverse of a matrix, of a function of transc1, or of a lambda like (a·x + b)/(c·x + d). " +
				"That of a restriction to a finite set can be applied."}
	}
	return []eval.Entry{
		{Name: "lambda", Bind: func(_ *eval.Call, f *eval.Closure) eval.Value { return f },
			Doc: "A function. It comes back with its body simplified."},
		{Name: "identity", Takes: eval.Exactly(eval.Anything), Apply: func(c *eval.Call) eval.Value { return c.Args[0] },
			Doc: "Its argument."},
		{Name: "left_compose", Takes: eval.Exactly(eval.Function, eval.Function), At: leftCompositionAt,
			Doc: "The function f(g(x)), which can be applied."},
		{Name: "restriction", Takes: eval.Exactly(eval.Function, eval.Anything), Apply: restriction, At: restrictionAt,
			Doc: "A function on a set. Applying it outside the set is an error."},
		{Name: "domain", Takes: eval.Exactly(eval.Function), Apply: domain, Doc: "The set of a restriction."},
		{Name: "domainofapplication", Takes: eval.Exactly(eval.Function), Apply: domain, Doc: "The same as domain."},
		{Name: "image", Takes: eval.Exactly(eval.Function), Apply: image, Doc: "The values of a restriction to a finite set."},
		{Name: "range", Takes: eval.Exactly(eval.Function), Apply: image, Doc: "The same as image."},
		inverseOf("inverse"), inverseOf("left_inverse"), inverseOf("right_inverse"),
	}
}

func restriction(c *eval.Call) eval.Value {
	collections.NeedSet(c.Evaluation, c.Args[1])
	if c.Key(c.Invoke("fns1", "domain", c.Args[0])) == c.Key(c.Args[1]) {
		return c.Args[0]
	}
	return nil
}

func domain(c *eval.Call) eval.Value {
	if args, ok := eval.Match(c.Args[0], restrictionSymbol); ok {
		return args[1]
	}
	return nil
}

// finiteDomain returns the members of the set of a restriction.
func finiteDomain(e *eval.Evaluation, f eval.Value) (_ []eval.Value, ok bool) {
	if args, ok := eval.Match(f, restrictionSymbol); ok {
		if items := e.AsCollection(eval.Set, args[1]); items != nil && unrestricted(e, f) != nil {
			return items.Args, true
		}
	}
	return nil, false
}

// unrestricted returns the function of a restriction, or nil if that is undetermined.
func unrestricted(e *eval.Evaluation, restriction eval.Value) eval.Value {
	return e.As(eval.Function, eval.ArgumentsOf(restriction)[0])
}

func image(c *eval.Call) eval.Value {
	if items, ok := finiteDomain(c.Evaluation, c.Args[0]); ok {
		return c.SetOf(c.MapItems(unrestricted(c.Evaluation, c.Args[0]), items))
	}
	return nil
}

func preimage(e *eval.Evaluation, f, target eval.Value) (_ []eval.Value, ok bool) {
	items, ok := finiteDomain(e, f)
	if !ok {
		return nil, false
	}
	return eval.Filter(items, func(x eval.Value) eval.Verdict {
		return collections.Equal(e, e.ApplyTo(unrestricted(e, f), x), target)
	})
}

func inverse(c *eval.Call) eval.Value {
	f := c.Args[0]
	if m := c.AsMatrix(f); m != nil {
		return c.Power(m, expr.Integer(-1))
	}
	if !c.IsFunction(f) {
		c.Reject("argument 1 must be a function or a matrix, not %s", c.Describe(f))
	}
	switch f := f.(type) {
	case eval.Symbol:
		return inverseSymbol(f)
	case *eval.Closure:
		return inverseLambda(c.Evaluation, c.Opened(f))
	}
	return nil
}

func inverseSymbol(f eval.Symbol) eval.Value {
	switch f {
	case eval.Sym("fns1", "identity"), eval.MinusSymbol, logic.NotSymbol:
		return f
	case eval.Sym("transc1", "exp"):
		return eval.Sym("transc1", "ln")
	case eval.Sym("transc1", "ln"):
		return eval.Sym("transc1", "exp")
	}
	if f.CD != "transc1" || f.Name == "log" {
		return nil
	}
	if forward, isInverse := strings.CutPrefix(f.Name, "arc"); isInverse {
		return eval.Sym("transc1", forward)
	}
	return eval.Sym("transc1", "arc"+f.Name)
}

// inverseLambda solves y = f(x) for x where that is a linear equation.
func inverseLambda(e *eval.Evaluation, f *eval.OpenForm) eval.Value {
	body, ok := f.Body.(*expr.Expr)
	if !ok || len(f.Unknowns) != 1 {
		return nil
	}
	x := f.Unknowns[0]
	var coefficients [2][2]*expr.Expr // of the numerator and the denominator, by exponent
	for i, part := range []*expr.Expr{body.Numerator(), body.Denominator()} {
		coefficients[i] = [2]*expr.Expr{expr.Integer(0), expr.Integer(0)}
		for exponent, coefficient := range part.Terms().Split(x) {
			if exponent > 1 || e.AtomsIn(coefficient)[x] {
				return nil
			}
			coefficients[i][exponent] = coefficient
		}
	}
	a, b, c, d, y := coefficients[0][1], coefficients[0][0], coefficients[1][1], coefficients[1][0], expr.FromAtom(x)
	if !isRegular(e, a, b, c, d) {
		return nil
	}
	return e.Lambda(f.Unknowns, e.Div(e.Sub(e.Mul(d, y), b), e.Sub(a, e.Mul(c, y))))
}

// isRegular reports whether (a·x + b)/(c·x + d) is known not to be constant. That is left to the rank, which no
// rounding decides.
func isRegular(e *eval.Evaluation, a, b, c, d *expr.Expr) bool {
	if !e.IsNonZero(e.Sub(e.Mul(a, d), e.Mul(b, c))) {
		return false
	}
	rank, _ := eval.SmallInteger(e.Invoke("linalg4", "rank", e.Matrix([][]eval.Value{{a, b}, {c, d}})))
	return rank == 2
}

func leftCompositionAt(e *eval.Evaluation, fs, point []eval.Value) eval.Value {
	return e.ApplyTo(fs[0], e.ApplyTo(fs[1], point...))
}

func restrictionAt(e *eval.Evaluation, restricted, args []eval.Value) eval.Value {
	f, domain := restricted[0], restricted[1]
	point := eval.Value(e.List(args...))
	if len(args) == 1 {
		point = args[0]
	}
	switch collections.Membership(e, domain)(point) {
	case eval.Yes:
		return e.ApplyTo(f, args...)
	case eval.No:
		e.Fail("a restricted function is applied to %s, which is outside its domain", e.Describe(point))
	}
	return nil
}

func inverseAt(e *eval.Evaluation, inverted, args []eval.Value) eval.Value {
	if len(args) != 1 {
		return nil
	}
	points, ok := preimage(e, inverted[0], args[0])
	if !ok {
		return nil
	}
	if len(points) != 1 {
		e.Fail("the inverse is undefined at %s, which is the value at %s", e.Describe(args[0]), eval.Plural(len(points), "point"))
	}
	return points[0]
}
