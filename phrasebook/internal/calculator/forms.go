package calculator

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// forms returns the symbols that give a value in another form.
func forms() []eval.Entry {
	one := eval.Exactly(eval.Anything)
	return []eval.Entry{
		{Name: "decimal", Takes: one.Optionally(eval.Integer), Apply: decimal,
			Doc: "The value with decimals for its constants: floats, or to an optional number of digits. More than 15 come as bigfloat1.bigfloat."},
		{Name: "simplify", Takes: one, Apply: func(c *eval.Call) eval.Value { return throughout(c, c.Args[0], c.Simplify) },
			Doc: "The shortest form that the identities of sin, cos, exp and ln lead to, of those that hold for all complex values."},
		{Name: "expand_functions", Takes: one, Apply: func(c *eval.Call) eval.Value { return throughout(c, c.Args[0], c.ExpandFunctions) },
			Doc: "The value with sines, cosines and powers of sums multiplied out, and logarithms of numbers split."},
		{Name: "factorise", Takes: one, Apply: factorise, Structural: true,
			Doc: "poly.factor, with constants like pi and calls like sin(x) taken for variables."},
		{Name: "side", Takes: eval.Exactly(eval.Anything, eval.Integer), Apply: side, Doc: "Side 1 or side 2 of a relation."},
		{Name: "sort", Takes: eval.Exactly(eval.List), Apply: sorted, Doc: "A list of real constants in ascending order."},
	}
}

// throughout changes each expression in a collection or a relation.
func throughout(c *eval.Call, v eval.Value, change func(*expr.Expr) *expr.Expr) eval.Value {
	c.Enter()
	defer c.Leave()
	if truth := decided(c.Evaluation, v); truth != nil {
		return truth
	} else if isStructure(v) {
		return c.ApplyTo(eval.HeadOf(v), seq.Map(eval.ArgumentsOf(v), func(part eval.Value) eval.Value { return throughout(c, part, change) })...)
	} else if f, ok := c.Expanded(v).(*expr.Expr); ok {
		return c.Unwrap(change(f))
	}
	return v
}

// isStructure reports whether the arguments of v are values in their own right, rather than indices or orders.
func isStructure(v eval.Value) bool {
	head := eval.HeadOf(v)
	return eval.ContainerName(v) != "" || head.CD == "relation1" || head.CD == "logic1" || head.CD == "interval1" && head != eval.IntervalSymbol
}

func factorise(c *eval.Call) eval.Value {
	if isStructure(c.Args[0]) {
		return c.Compound(eval.HeadOf(c.Args[0]), seq.Map(eval.ArgumentsOf(c.Args[0]), func(v eval.Value) eval.Value { return c.ApplyTo(c.Entry.Symbol(), v) })...)
	}
	f := c.AsScalar(c.Args[0])
	isAlgebraic := func(x *expr.AtomInfo) bool {
		return x.Kind == expr.Variable || x.Kind == expr.Slot || x.Kind == expr.Radical && x.IsConstant
	}
	if f == nil || f.HasFloat() || c.Every(f, isAlgebraic) {
		return c.Invoke("poly", "factor", c.Args[0])
	}
	ring := c.NewRing(0, c.AtomsOf(f))
	unit, powers := expr.Integer(1), []eval.Value(nil)
	power := func(base *expr.Expr, exponent int) eval.Value {
		return c.Compound(eval.Sym("poly", "power"), c.Unwrap(base), expr.Integer(exponent))
	}
	for i, part := range []*expr.Expr{f.Numerator(), f.Denominator()} {
		content, factors := ring.To(part).Factor()
		unit = c.Mul(unit, c.PowInt(expr.FromNumber(expr.Rat(content)), 1-2*i))
		for _, factor := range factors {
			powers = append(powers, power(ring.From(factor.Poly), (1-2*i)*factor.Multiplicity))
		}
	}
	if !unit.Is(1) {
		powers = slices.Insert(powers, 0, power(unit, 1))
	}
	return c.Compound(eval.Sym("poly", "partially_factored"), powers...)
}

func side(c *eval.Call) eval.Value {
	if eval.HeadOf(c.Args[0]).CD == "relation1" {
		return eval.ArgumentsOf(c.Args[0])[c.Position(c.Args[1], 2)]
	} else if !c.IsUndetermined(c.Args[0]) {
		c.Reject("argument 1 must be an equation that depends on a variable, not %s", c.Describe(c.Args[0]))
	}
	return c.Keep("it takes an equation")
}

func sorted(c *eval.Call) eval.Value {
	isOrdered := !slices.ContainsFunc(c.Items(0), eval.IsNaN)
	items := slices.SortedStableFunc(slices.Values(c.Items(0)), func(u, v eval.Value) (order int) {
		if c.Spend(1); isOrdered {
			order, isOrdered = numbers.Compare(c.Evaluation, u, v)
		}
		return order
	})
	if !isOrdered {
		return c.Keep("the order of two items is not known")
	}
	return c.List(items...)
}
