package collections

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// isLiteral reports whether v differs from every other literal with another key.
func isLiteral(e *eval.Evaluation, v eval.Value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		_, _, ok := e.Gaussian(v)
		return ok
	case bool, *openmath.String, *openmath.Bytes:
		return true
	case *eval.Compound:
		e.Enter()
		defer e.Leave()
		head := eval.HeadOf(v)
		return (head == eval.ListSymbol || head == eval.SetSymbol) &&
			!slices.ContainsFunc(v.Args, func(item eval.Value) bool { return !isLiteral(e, item) })
	}
	return false
}

// containment returns a test for being among the items, which takes constant time on literals.
func containment(e *eval.Evaluation, items []eval.Value) func(eval.Value) eval.Verdict {
	keys := make(map[string]bool, len(items))
	var others []eval.Value
	for _, item := range items {
		e.Spend(1)
		if keys[e.Key(item)] = true; !isLiteral(e, item) {
			others = append(others, item)
		}
	}
	return func(v eval.Value) eval.Verdict {
		e.Spend(1)
		if keys[e.Key(v)] {
			return eval.Yes
		}
		candidates := items
		if isLiteral(e, v) {
			candidates = others
		}
		return eval.Some(candidates, func(item eval.Value) eval.Verdict { return Equal(e, item, v) })
	}
}

// tally counts how often each value occurs in each of the lists. It fails if it cannot tell which are equal.
func tally(e *eval.Evaluation, lists ...[]eval.Value) (distinct []eval.Value, counts [][]int, ok bool) {
	places := map[string]int{}
	var others []eval.Value // than literals
	for l, items := range lists {
		for _, item := range items {
			e.Spend(1)
			key := e.Key(item)
			at, found := places[key]
			if !found {
				rivals := distinct
				if isLiteral(e, item) {
					rivals = others
				}
				if eval.Some(rivals, func(v eval.Value) eval.Verdict { return Equal(e, item, v) }) != eval.No {
					return nil, nil, false
				}
				if !isLiteral(e, item) {
					others = append(others, item)
				}
				at, places[key] = len(distinct), len(distinct)
				distinct, counts = append(distinct, item), append(counts, make([]int, len(lists)))
			}
			counts[at][l]++
		}
	}
	return distinct, counts, true
}

// Equal tells whether two values are equal whatever their variables stand for, or differ so.
func Equal(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	e.Enter()
	defer e.Leave()
	if eval.IsNaN(u) || eval.IsNaN(v) {
		return eval.No
	}
	if order, known := numbers.CompareNumbers(e, u, v); known {
		return eval.VerdictOf(order == 0)
	}
	switch u, v := e.Expanded(u), e.Expanded(v); {
	case numbers.IsArithmetic(e, u) && numbers.IsArithmetic(e, v):
		return numbers.EqualScalars(e, u, v)
	case eval.ContainerName(u) != "" || eval.ContainerName(v) != "":
		return equalContainers(e, u, v)
	case e.IsFunction(u) && e.IsFunction(v) && (!e.IsUndetermined(u) || !e.IsUndetermined(v)):
		return equalFunctions(e, u, v)
	case e.Key(u) == e.Key(v):
		return eval.Yes
	case isLambda(u) && numbers.IsArithmetic(e, v):
		return equalsConstant(e, u.(*eval.Closure), v)
	case isLambda(v) && numbers.IsArithmetic(e, u):
		return equalsConstant(e, v.(*eval.Closure), u)
	case isOpaque(u) || isOpaque(v):
		return eval.Unsure
	case isSetName(u) && isSetName(v) || eval.HeadOf(u) == eval.IntervalSymbol && eval.HeadOf(v) == eval.IntervalSymbol:
		return min(subset(e, u, v), subset(e, v, u))
	case e.IsUndetermined(u) || e.IsUndetermined(v):
		return eval.Unsure
	}
	return eval.No
}

func isLambda(v eval.Value) bool {
	f, ok := v.(*eval.Closure)
	return ok && f.Binder == eval.Sym("fns1", "lambda")
}

// isOpaque reports whether v is an object that the evaluator does not look into, such as a foreign one.
func isOpaque(v eval.Value) bool {
	switch v.(type) {
	case *openmath.String, *openmath.Bytes:
		return false
	}
	_, isObject := v.(openmath.Object)
	return isObject
}

// equalsConstant compares a function with a number, which may stand for the constant function: 0 does, since it is
// what alg1.zero has become, and so does the 3 of the differential equation diff(f) = 3.
func equalsConstant(e *eval.Evaluation, f *eval.Closure, v eval.Value) eval.Verdict {
	if eval.IsZero(v) && Equal(e, e.Opened(f).Body, v) == eval.Yes {
		return eval.Yes
	}
	return eval.Unsure
}

// isRow reports whether a container is one of those that stand for a row of entries.
func isRow(head eval.Symbol) bool {
	return head == eval.ListSymbol || head == eval.VectorSymbol || head == eval.MatrixRowSymbol
}

func equalContainers(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	if eval.ContainerName(u) == "" {
		u, v = v, u
	}
	left := u.(*eval.Compound)
	switch head, other := eval.HeadOf(u), eval.HeadOf(v); {
	case head == eval.SetSymbol && (other == eval.SetSymbol || other == eval.IntervalSymbol || isSetName(v)):
		return min(subset(e, u, v), subset(e, v, u))
	case head == eval.MultisetSymbol && other == eval.MultisetSymbol:
		return min(submultiset(e, left.Args, v.(*eval.Compound).Args), submultiset(e, v.(*eval.Compound).Args, left.Args))
	case head == eval.SetSymbol && other == eval.MultisetSymbol:
		return equalContainers(e, v, u)
	case head == eval.MultisetSymbol && other == eval.SetSymbol && isCountable(e, v):
		return equalContainers(e, u, e.AsCollection(eval.Multiset, v))
	case head == eval.MultisetSymbol && other == eval.SetSymbol:
		return eval.Unsure
	case head == other, isRow(head) && isRow(other):
		return equalItems(e, left.Args, v.(*eval.Compound).Args)
	case head == eval.ListSymbol && (other == eval.MatrixSymbol || other == eval.IntervalSymbol) && e.AsCollection(eval.List, v) != nil:
		return Equal(e, u, e.AsCollection(eval.List, v))
	case head == eval.VectorSymbol && other == eval.MatrixSymbol:
		return equalItems(e, []eval.Value{e.Compound(eval.MatrixRowSymbol, left.Args...)}, v.(*eval.Compound).Args)
	case head == eval.MatrixSymbol && (other == eval.VectorSymbol || other == eval.ListSymbol):
		return equalContainers(e, v, u)
	case e.IsUndetermined(v) || isOpaque(v) || head == eval.VectorSymbol && isLambda(v):
		return eval.Unsure
	case eval.IsTensor(u):
		return isNeutral(e, left, v)
	}
	return eval.No
}

// isNeutral compares a vector or a matrix with 0 or 1, which is what alg1.zero and alg1.one have become.
func isNeutral(e *eval.Evaluation, tensor *eval.Compound, v eval.Value) eval.Verdict {
	switch n, ok := eval.NumberOf(v); {
	case ok && n.Is(0):
		return eval.Every(tensor.Args, func(entry eval.Value) eval.Verdict { return Equal(e, entry, v) })
	case ok && n.Is(1) && eval.HeadOf(tensor) == eval.MatrixSymbol:
		return Equal(e, tensor, e.ScalarMatrix(len(tensor.Args), v, expr.Integer(0)))
	}
	return eval.No
}

func equalItems(e *eval.Evaluation, us, vs []eval.Value) eval.Verdict {
	result := eval.VerdictOf(len(us) == len(vs))
	for i := 0; result != eval.No && i < len(us); i++ {
		result = min(result, Equal(e, us[i], vs[i]))
	}
	return result
}

// equalFunctions compares functions at the same unknowns.
func equalFunctions(e *eval.Evaluation, f, g eval.Value) eval.Verdict {
	if e.Key(f) == e.Key(g) {
		return eval.Yes
	}
	if !isLambda(f) {
		f, g = g, f
	}
	if !isLambda(f) || e.IsUndetermined(g) {
		return eval.Unsure
	}
	lambda := f.(*eval.Closure)
	if !e.AcceptsCount(g, len(lambda.Params)) {
		return eval.No
	}
	at := eval.Values(seq.Map(e.Unknowns(lambda.Params, f, g), expr.FromAtom))
	left, right := e.ApplyTo(f, at...), e.ApplyTo(g, slices.Clone(at)...)
	if x, y := e.AsScalar(left), e.AsScalar(right); x != nil && y != nil && !x.HasFloat() && !y.HasFloat() {
		// Rational functions of the parameters alone differ somewhere if they are written differently.
		isParameter := func(atom expr.Atom) bool { return slices.ContainsFunc(at, isAtom(atom)) }
		if d := e.Sub(x, y); !slices.ContainsFunc(e.AtomsOf(d), func(atom expr.Atom) bool { return !isParameter(atom) }) {
			return eval.VerdictOf(d.IsZero())
		}
	}
	return Equal(e, left, right)
}

func isAtom(x expr.Atom) func(eval.Value) bool {
	return func(v eval.Value) bool {
		f, ok := v.(*expr.Expr)
		return ok && f.Equal(expr.FromAtom(x))
	}
}
