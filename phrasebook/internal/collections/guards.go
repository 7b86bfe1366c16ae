package collections

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A quantifier or a comprehension can be worked out if its variable has finitely many values. The conjuncts of its
// condition, the guards, are searched for them: x in S for a finite S, or x in Z with a bound on each side.

// satisfying returns the members of a domain for which the predicate holds, if they are finitely many and known.
func satisfying(e *eval.Evaluation, domain, predicate eval.Value) (_ []eval.Value, ok bool) {
	q := Quantifier{Params: []string{""}}
	var s *eval.Scope
	if f, ok := predicate.(*eval.Closure); ok && len(f.Params) == 1 {
		q.Params, q.Guards, s = f.Params, Conjuncts(e, nil, f.Body), f.Scope
	}
	items, finite := Candidates(e, domain, q.Params[0], q, s)
	if !finite {
		NeedSet(e, domain)
		return nil, false
	}
	return eval.Filter(items, func(item eval.Value) eval.Verdict { return eval.VerdictFrom(e.Statement(e.ApplyTo(predicate, item))) })
}

// A Quantifier is "for all params, the guards imply the claim" or "there are params that satisfy the guards".
type Quantifier struct {
	Binder   eval.Symbol
	Params   []string
	Declared map[string]*eval.Declaration // as in a closure
	Guards   []openmath.Object
	Claim    openmath.Object // nil for exists
}

// Conjuncts appends the operands of nested conjunctions.
func Conjuncts(e *eval.Evaluation, list []openmath.Object, o openmath.Object) []openmath.Object {
	args, isConjunction := openmath.Match(o, "logic1", "and")
	if !isConjunction {
		return append(list, o)
	}
	e.Enter()
	for _, arg := range args {
		list = Conjuncts(e, list, arg)
	}
	e.Leave()
	return list
}

// Candidates returns finitely many members of the domain among which are all that satisfy the guards.
func Candidates(e *eval.Evaluation, domain eval.Value, name string, q Quantifier, s *eval.Scope) (_ []eval.Value, finite bool) {
	if items := e.AsCollection(eval.List, domain); items != nil {
		return items.Args, true
	}
	if rank := SetRank(domain); rank == 0 || rank > SetRank(IntegersSymbol) {
		return nil, false
	}
	var low, high *expr.Number
	if domain != eval.Value(IntegersSymbol) {
		low = new(expr.Number)
	}
	for _, guard := range q.Guards {
		switch bound, isUpper, ok := boundOn(e, name, guard, q.Params, s); {
		case ok && isUpper && (high == nil || bound.Cmp(*high) < 0):
			high = &bound
		case ok && !isUpper && (low == nil || bound.Cmp(*low) > 0):
			low = &bound
		}
	}
	if low == nil || high == nil {
		return nil, false
	}
	isMember := Membership(e, domain)
	return slices.DeleteFunc(integersBetween(e, *low, *high), func(v eval.Value) bool { return isMember(v) == eval.No }), true
}

// boundOn reads an inequality between the variable and a constant, which it rounds down.
func boundOn(e *eval.Evaluation, name string, guard openmath.Object, params []string, s *eval.Scope) (bound expr.Number, isUpper, ok bool) {
	for _, relation := range []string{"lt", "leq", "gt", "geq"} {
		args, _ := openmath.Match(guard, "relation1", relation)
		for side := 0; len(args) == 2 && side < 2; side++ {
			if x, isVariable := openmath.Strip(args[side]).(*openmath.Variable); !isVariable || x.Name != name || e.Uses(args[1-side], params) {
				continue
			}
			if f := e.AsScalar(e.Eval(args[1-side], s)); f != nil {
				bound, ok = e.Floor(f)
				isAscending, isOnTheLeft := relation == "lt" || relation == "leq", side == 0
				return bound, isAscending == isOnTheLeft, ok
			}
		}
	}
	return bound, false, false
}
