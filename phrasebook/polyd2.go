package phrasebook

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func polyd2() []entry {
	return []entry{
		{name: "ordering", takes: exactly(anything), doc: "May be wrapped around an ordering, or be the key that attaches one to an SDMP."},
		{name: "lexicographic", doc: "The order lex: earlier variables are greater."},
		{name: "reverse_lexicographic", doc: "The order lex with the variables reversed, so that the last is the greatest."},
		{name: "graded_lexicographic", doc: "The order grlex."},
		{name: "graded_reverse_lexicographic", doc: "The order grevlex."},
		{name: "elimination", takes: exactly(integer, anything, anything), doc: "One ordering on the first k variables, and on a tie another on the rest."},
		{name: "weighted", takes: exactly(list, anything), doc: "The weighted degree, and on a tie another ordering."},
		{name: "matrix_ordering", takes: exactly(matrix), doc: "The weighted degree by each row in turn. The matrix must give a well-order."},
		{name: "weighted_degree", takes: exactly(polynomial), apply: weightedDegree, structural: true,
			doc: "The degree under the weights of the ordering attached to a polynomial."},
	}
}

// withOrdering attaches an ordering to a polynomial or a list of terms.
func (e *evaluation) withOrdering(v value, attribute openmath.Object, s *scope) value {
	ordering := e.eval(attribute, s)
	switch v := v.(type) {
	case *ringElement:
		return &ringElement{v.Expr, v.ring, ordering}
	case *compound:
		ordered := *v
		ordered.annotation = ordering
		return &ordered
	}
	return v
}

// readOrdering returns the name and the arguments of an ordering, without any polyd2.ordering around it.
func readOrdering(v value) (name string, args []value) {
	if short, ok := stringOf(v); ok { // for clients that cannot send a symbol
		long := map[string]string{"lex": "lexicographic", "grlex": "graded_lexicographic", "grevlex": "graded_reverse_lexicographic"}
		return cmp.Or(long[short], short), nil
	}
	head, isBare := v.(symbol)
	if !isBare {
		head = headOf(v)
	}
	if head.cd != "polyd2" && head.cd != "polyd" {
		return "", nil
	}
	if args, _ = match(v, head); head.name == "ordering" && len(args) == 1 {
		return readOrdering(args[0])
	}
	return head.name, args
}

// order reads an ordering of the monomials in n variables.
func (e *evaluation) order(v value, n int) monomial.Order {
	order := e.uncheckedOrder(v, n)
	e.check(order.Validate(n))
	return order
}

func (e *evaluation) uncheckedOrder(v value, n int) monomial.Order {
	switch name, args := readOrdering(v); {
	case name == "lexicographic":
		return monomial.Lex
	case name == "graded_lexicographic":
		return monomial.GrLex
	case name == "graded_reverse_lexicographic":
		return monomial.GrevLex
	case name == "reverse_lexicographic":
		order := monomial.Lex
		for v := range n {
			order = monomial.Weighted(append(make([]int, v), 1), order)
		}
		return order
	case name == "elimination" && args != nil:
		k, ok := smallInteger(args[0])
		if !ok || k < 0 || k > n {
			e.fail("the ordering eliminates %s variables of %d", e.describe(args[0]), n)
		}
		return monomial.Block(k, e.order(args[1], k), n, e.order(args[2], n-k))
	case name == "weighted" && args != nil:
		return monomial.Weighted(e.readWeights(args[0], n), e.uncheckedOrder(args[1], n))
	case name == "matrix_ordering" && args != nil:
		return must(monomial.Matrix(mapped(e.nonEmpty(e.listed(args[0])), func(row value) []int { return e.readWeights(row, n) })))
	}
	e.reject(`an ordering of polyd2, "lex", "grlex" or "grevlex" is needed, not %s`, e.describe(v))
	return monomial.Order{}
}

// listed returns the items of what must be a list.
func (e *evaluation) listed(v value) []value {
	items := e.asCollection(list, v)
	if items == nil {
		e.reject("a list is needed, not %s", e.describe(v))
	}
	return items.args
}

func (e *evaluation) readWeights(v value, n int) []int {
	items := e.listed(v)
	if len(items) != n {
		e.fail("the ordering has %s for %s", plural(len(items), "weight"), plural(n, "variable"))
	}
	return mapped(items, func(item value) int {
		weight, ok := smallInteger(item)
		if !ok {
			e.fail("a weight must be an integer of at most %d, not %s", monomial.MaxWeight, e.describe(item))
		}
		return weight
	})
}

func weightedDegree(c *call) value {
	f, variables := c.withVariables(c.args[0])
	weights := slices.Repeat([]int{1}, len(variables))
	if r, ok := c.args[0].(*ringElement); ok {
		if name, args := readOrdering(r.ordering); name == "weighted" && args != nil {
			weights = c.readWeights(args[0], len(variables))
		}
	}
	return c.degree(f, variables, weights)
}

// degree returns the greatest weighted degree of a term of f in the variables.
func (e *evaluation) degree(f *expr.Expr, variables []expr.Atom, weights []int) value {
	if f.IsZero() {
		e.fail("the degree of 0 is undefined")
	}
	weightOf := make(map[expr.Atom]int64, len(variables))
	for i, x := range variables {
		weightOf[x] = int64(weights[i])
	}
	degrees := mapped(f.Terms(), func(t expr.Term) expr.Number {
		var degree expr.Number
		for _, factor := range t.Factors {
			degree = degree.Add(expr.Int(weightOf[factor.Atom] * int64(factor.Exp)))
		}
		return degree
	})
	return expr.FromNumber(slices.MaxFunc(degrees, expr.Number.Cmp))
}
