package polynomials

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func polyd2() []eval.Entry {
	return []eval.Entry{
		{Name: "ordering", Takes: eval.Exactly(eval.Anything),
			Doc: "May be wrapped around an ordering, or be the key that attaches one to an SDMP."},
		{Name: "lexicographic", Doc: "The order lex: earlier variables are greater."},
		{Name: "reverse_lexicographic", Doc: "The order lex with the variables reversed, so that the last is the greatest."},
		{Name: "graded_lexicographic", Doc: "The order grlex."},
		{Name: "graded_reverse_lexicographic", Doc: "The order grevlex."},
		{Name: "elimination", Takes: eval.Exactly(eval.Integer, eval.Anything, eval.Anything),
			Doc: "One ordering on the first k variables, and on a tie another on the rest."},
		{Name: "weighted", Takes: eval.Exactly(eval.List, eval.Anything),
			Doc: "The weighted degree, and on a tie another ordering."},
		{Name: "matrix_ordering", Takes: eval.Exactly(eval.Matrix),
			Doc: "The weighted degree by each row in turn. The matrix must give a well-order."},
		{Name: "weighted_degree", Takes: eval.Exactly(eval.Polynomial), Apply: weightedDegree, Structural: true,
			Doc: "The degree under the weights of the ordering attached to a polynomial."},
	}
}

// withOrdering attaches an ordering to a polynomial or a list of terms.
func withOrdering(e *eval.Evaluation, v eval.Value, attribute openmath.Object, s *eval.Scope) eval.Value {
	ordering := e.Eval(attribute, s)
	switch v := v.(type) {
	case *RingElement:
		return &RingElement{v.Expr, v.Ring, ordering}
	case *eval.Compound:
		ordered := *v
		ordered.Annotation = ordering
		return &ordered
	}
	return v
}

// readOrdering returns the name and the arguments of an ordering, without any polyd2.ordering around it.
func readOrdering(v eval.Value) (name string, args []eval.Value) {
	if short, ok := eval.StringOf(v); ok { // for clients that cannot send a symbol
		long := map[string]string{"lex": "lexicographic", "grlex": "graded_lexicographic", "grevlex": "graded_reverse_lexicographic"}
		return cmp.Or(long[short], short), nil
	}
	head, isBare := v.(eval.Symbol)
	if !isBare {
		head = eval.HeadOf(v)
	}
	if head.CD != "polyd2" && head.CD != "polyd" {
		return "", nil
	}
	if args, _ = eval.Match(v, head); head.Name == "ordering" && len(args) == 1 {
		return readOrdering(args[0])
	}
	return head.Name, args
}

// readOrder reads an ordering of the monomials in n variables.
func readOrder(e *eval.Evaluation, v eval.Value, n int) monomial.Order {
	order := uncheckedOrder(e, v, n)
	e.Check(order.Validate(n))
	return order
}

func uncheckedOrder(e *eval.Evaluation, v eval.Value, n int) monomial.Order {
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
		k, ok := eval.SmallInteger(args[0])
		if !ok || k < 0 || k > n {
			e.Fail("the ordering eliminates %s variables of %d", e.Describe(args[0]), n)
		}
		return monomial.Block(k, readOrder(e, args[1], k), n, readOrder(e, args[2], n-k))
	case name == "weighted" && args != nil:
		return monomial.Weighted(readWeights(e, args[0], n), uncheckedOrder(e, args[1], n))
	case name == "matrix_ordering" && args != nil:
		return expr.Must(monomial.Matrix(seq.Map(e.NonEmpty(e.Listed(args[0])), func(row eval.Value) []int { return readWeights(e, row, n) })))
	}
	e.Reject(`an ordering of polyd2, "lex", "grlex" or "grevlex" is needed, not %s`, e.Describe(v))
	return monomial.Order{}
}

func readWeights(e *eval.Evaluation, v eval.Value, n int) []int {
	items := e.Listed(v)
	if len(items) != n {
		e.Fail("the ordering has %s for %s", eval.Plural(len(items), "weight"), eval.Plural(n, "variable"))
	}
	return seq.Map(items, func(item eval.Value) int {
		weight, ok := eval.SmallInteger(item)
		if !ok {
			e.Fail("a weight must be an integer of at most %d, not %s", monomial.MaxWeight, e.Describe(item))
		}
		return weight
	})
}

func weightedDegree(c *eval.Call) eval.Value {
	f, variables := withVariables(c.Evaluation, c.Args[0])
	weights := slices.Repeat([]int{1}, len(variables))
	if r, ok := c.Args[0].(*RingElement); ok {
		if name, args := readOrdering(r.ordering); name == "weighted" && args != nil {
			weights = readWeights(c.Evaluation, args[0], len(variables))
		}
	}
	return degree(c.Evaluation, f, variables, weights)
}

// degree returns the greatest weighted degree of a term of f in the variables, or nil if the terms of that degree
// may add up to 0.
func degree(e *eval.Evaluation, f *expr.Expr, variables []expr.Atom, weights []int) eval.Value {
	if f.IsZero() {
		e.Fail("the degree of 0 is undefined")
	}
	weightOf := make(map[expr.Atom]int64, len(variables))
	for i, x := range variables {
		weightOf[x] = int64(weights[i])
	}
	degrees := seq.Map(f.Terms(), func(t expr.Term) expr.Number {
		var degree expr.Number
		for _, factor := range t.Factors {
			degree = degree.Add(expr.Int(weightOf[factor.Atom] * int64(factor.Exp)))
		}
		return degree
	})
	greatest := slices.MaxFunc(degrees, expr.Number.Cmp)
	var leading []expr.Term
	for i, t := range f.Terms() {
		if degrees[i].Cmp(greatest) == 0 {
			leading = append(leading, t)
		}
	}
	if e.LooksZero(e.FromTerms(leading)) {
		return nil
	}
	return expr.FromNumber(greatest)
}
