package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

var restrictionSymbol = symbol{"fns1", "restriction"}

func fns1() []entry {
	inverseOf := func(name string) entry {
		return entry{name: name, takes: exactly(anything), apply: inverse, at: inverseAt,
			doc: "The inverse of a matrix, of a function of transc1, or of a lambda like (a·x + b)/(c·x + d). " +
				"That of a restriction to a finite set can be applied."}
	}
	return []entry{
		{name: "lambda", bind: func(_ *call, f *closure) value { return f }, doc: "A function. It comes back with its body simplified."},
		{name: "identity", takes: exactly(anything), apply: func(c *call) value { return c.args[0] }, doc: "Its argument."},
		{name: "left_compose", takes: exactly(function, function), at: leftCompositionAt, doc: "The function f(g(x)), which can be applied."},
		{name: "restriction", takes: exactly(function, anything), apply: restriction, at: restrictionAt, doc: "A function on a set. Applying it outside the set is an error."},
		{name: "domain", takes: exactly(function), apply: domain, doc: "The set of a restriction."},
		{name: "domainofapplication", takes: exactly(function), apply: domain, doc: "The same as domain."},
		{name: "image", takes: exactly(function), apply: image, doc: "The values of a restriction to a finite set."},
		{name: "range", takes: exactly(function), apply: image, doc: "The same as image."},
		inverseOf("inverse"), inverseOf("left_inverse"), inverseOf("right_inverse"),
	}
}

func restriction(c *call) value {
	c.needSet(c.args[1])
	if c.key(c.invoke("fns1", "domain", c.args[0])) == c.key(c.args[1]) {
		return c.args[0]
	}
	return nil
}

func domain(c *call) value {
	if args, ok := match(c.args[0], restrictionSymbol); ok {
		return args[1]
	}
	return nil
}

// finiteDomain returns the members of the set of a restriction.
func (e *evaluation) finiteDomain(f value) (_ []value, ok bool) {
	if args, ok := match(f, restrictionSymbol); ok {
		if items := e.asCollection(set, args[1]); items != nil {
			return items.args, true
		}
	}
	return nil, false
}

func image(c *call) value {
	if items, ok := c.finiteDomain(c.args[0]); ok {
		return c.set(c.mapItems(argumentsOf(c.args[0])[0], items))
	}
	return nil
}

func (e *evaluation) preimage(f, target value) (_ []value, ok bool) {
	items, ok := e.finiteDomain(f)
	if !ok {
		return nil, false
	}
	return filter(items, func(x value) verdict { return e.equal(e.applyTo(argumentsOf(f)[0], x), target) })
}

func inverse(c *call) value {
	f := c.args[0]
	if m := c.asMatrix(f); m != nil {
		return c.power(m, expr.Integer(-1))
	}
	if !c.isFunction(f) {
		c.reject("argument 1 must be a function or a matrix, not %s", c.describe(f))
	}
	switch f := f.(type) {
	case symbol:
		return inverseSymbol(f)
	case *closure:
		return c.inverseLambda(c.opened(f))
	}
	return nil
}

func inverseSymbol(f symbol) value {
	switch f {
	case symbol{"fns1", "identity"}, minusSymbol, notSymbol:
		return f
	case symbol{"transc1", "exp"}:
		return symbol{"transc1", "ln"}
	case symbol{"transc1", "ln"}:
		return symbol{"transc1", "exp"}
	}
	if f.cd != "transc1" || f.name == "log" {
		return nil
	}
	if f.name[:3] == "arc" {
		return symbol{"transc1", f.name[3:]}
	}
	return symbol{"transc1", "arc" + f.name}
}

// inverseLambda solves y = f(x) for x where that is a linear equation.
func (e *evaluation) inverseLambda(f *openForm) value {
	body, ok := f.body.(*expr.Expr)
	if !ok || len(f.unknowns) != 1 {
		return nil
	}
	x := f.unknowns[0]
	var coefficients [2][2]*expr.Expr // of the numerator and the denominator, by exponent
	for i, part := range []*expr.Expr{body.Numerator(), body.Denominator()} {
		coefficients[i] = [2]*expr.Expr{expr.Integer(0), expr.Integer(0)}
		for exponent, coefficient := range part.Terms().Split(x) {
			if exponent > 1 || e.atomsIn(coefficient)[x] {
				return nil
			}
			coefficients[i][exponent] = coefficient
		}
	}
	a, b, c, d, y := coefficients[0][1], coefficients[0][0], coefficients[1][1], coefficients[1][0], expr.FromAtom(x)
	if !e.IsNonZero(e.Sub(e.Mul(a, d), e.Mul(b, c))) {
		return nil
	}
	return e.lambda(f.unknowns, e.Div(e.Sub(e.Mul(d, y), b), e.Sub(a, e.Mul(c, y))))
}

func leftCompositionAt(e *evaluation, fs, point []value) value {
	return e.applyTo(fs[0], e.applyTo(fs[1], point...))
}

func restrictionAt(e *evaluation, restricted, args []value) value {
	f, domain := restricted[0], restricted[1]
	point := value(e.list(args...))
	if len(args) == 1 {
		point = args[0]
	}
	switch e.membership(domain)(point) {
	case yes:
		return e.applyTo(f, args...)
	case no:
		e.fail("a restricted function is applied to %s, which is outside its domain", e.describe(point))
	}
	return nil
}

func inverseAt(e *evaluation, inverted, args []value) value {
	if len(args) != 1 {
		return nil
	}
	points, ok := e.preimage(inverted[0], args[0])
	if !ok {
		return nil
	}
	if len(points) != 1 {
		e.fail("the inverse is undefined at %s, which is the value at %s", e.describe(args[0]), plural(len(points), "point"))
	}
	return points[0]
}
