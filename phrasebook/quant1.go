package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

var forallSymbol = symbol{"quant1", "forall"}

func quant1() []entry {
	return []entry{
		{name: "forall", bind: quantify,
			doc: "Decided if the body is `x in S ==> ...` for finite sets, or for integers between stated bounds, or if it simplifies to a truth value."},
		{name: "exists", bind: quantify,
			doc: "Decided like forall, for a body `x in S and ...`."},
	}
}

// A quantifier is "for all params, the guards imply the claim" or "there are params that satisfy the guards".
type quantifier struct {
	binder symbol
	params []string
	guards []openmath.Object
	claim  openmath.Object // nil for exists
}

func quantify(c *call, f *closure) value {
	q := quantifier{binder: f.binder, params: f.params}
	if f.binder != forallSymbol {
		q.guards = c.conjuncts(nil, f.body)
	} else {
		for q.claim = f.body; ; {
			args, ok := openmath.Match(q.claim, "logic1", "implies")
			if !ok || len(args) != 2 {
				break
			}
			q.guards, q.claim = c.conjuncts(q.guards, args[0]), args[1]
		}
	}
	return c.decide(q, f.scope, f.body)
}

// conjuncts appends the operands of nested conjunctions.
func (e *evaluation) conjuncts(list []openmath.Object, o openmath.Object) []openmath.Object {
	args, isConjunction := openmath.Match(o, "logic1", "and")
	if !isConjunction {
		return append(list, o)
	}
	e.enter()
	for _, arg := range args {
		list = e.conjuncts(list, arg)
	}
	e.leave()
	return list
}

func (q quantifier) formula() openmath.Object {
	guard := openmath.Call("logic1", "and", q.guards...)
	if q.claim == nil {
		return guard
	}
	return openmath.Call("logic1", "implies", guard, q.claim)
}

// decide tries every value of one parameter that has a finite range. Without one it simplifies the body.
func (e *evaluation) decide(q quantifier, s *scope, body openmath.Object) value {
	if len(q.params) == 0 {
		return e.statement(e.eval(body, s))
	}
	e.enter()
	defer e.leave()
	for i, guard := range q.guards {
		name, domain := e.membershipGuard(guard, q.params, s)
		if domain == nil {
			continue
		}
		items, finite := e.candidates(domain, name, q, s)
		if !finite {
			continue
		}
		rest := q
		rest.params = slices.DeleteFunc(slices.Clone(q.params), func(p string) bool { return p == name })
		rest.guards = slices.Delete(slices.Clone(q.guards), i, i+1)
		restBody := rest.formula()
		return e.junction(q.claim == nil, len(items), func(k int) value {
			return e.decide(rest, &scope{[]string{name}, items[k : k+1], s}, restBody)
		})
	}
	f := &closure{binder: q.binder, params: q.params, body: body, scope: s}
	if holds, ok := e.statement(e.opened(f).body).(bool); ok {
		return holds
	}
	return f
}

// membershipGuard reads "x in S" for a parameter x and a set that no parameter occurs in.
func (e *evaluation) membershipGuard(guard openmath.Object, params []string, s *scope) (name string, domain value) {
	for _, cd := range []string{"set1", "list2", "multiset1"} {
		if args, ok := openmath.Match(guard, cd, "in"); ok && len(args) == 2 {
			if x, ok := args[0].(*openmath.Variable); ok && slices.Contains(params, x.Name) && !e.uses(args[1], params) {
				return x.Name, e.eval(args[1], s)
			}
		}
	}
	return "", nil
}

func (e *evaluation) uses(o openmath.Object, names []string) bool {
	return slices.ContainsFunc(e.freeNames(&closure{body: o}), func(name string) bool { return slices.Contains(names, name) })
}

// candidates returns finitely many members of the domain among which are all that satisfy the guards.
func (e *evaluation) candidates(domain value, name string, q quantifier, s *scope) (_ []value, finite bool) {
	if items := e.asCollection(list, domain); items != nil {
		return items.args, true
	}
	if rank := setRank(domain); rank == 0 || rank > setRank(integersSymbol) {
		return nil, false
	}
	var low, high *expr.Number
	if domain != value(integersSymbol) {
		low = new(expr.Number)
	}
	for _, guard := range q.guards {
		switch bound, isUpper, ok := e.boundOn(name, guard, q.params, s); {
		case ok && isUpper && (high == nil || bound.Cmp(*high) < 0):
			high = &bound
		case ok && !isUpper && (low == nil || bound.Cmp(*low) > 0):
			low = &bound
		}
	}
	if low == nil || high == nil {
		return nil, false
	}
	isMember := e.membership(domain)
	return slices.DeleteFunc(e.integersBetween(*low, *high), func(v value) bool { return isMember(v) == no }), true
}

// boundOn reads an inequality between the variable and a constant, which it rounds down.
func (e *evaluation) boundOn(name string, guard openmath.Object, params []string, s *scope) (bound expr.Number, isUpper, ok bool) {
	for _, relation := range []string{"lt", "leq", "gt", "geq"} {
		args, _ := openmath.Match(guard, "relation1", relation)
		for side := 0; len(args) == 2 && side < 2; side++ {
			if x, isVariable := args[side].(*openmath.Variable); !isVariable || x.Name != name || e.uses(args[1-side], params) {
				continue
			}
			if f := e.asScalar(e.eval(args[1-side], s)); f != nil {
				bound, ok = e.Floor(f)
				return bound, (relation[0] == 'l') == (side == 0), ok
			}
		}
	}
	return bound, false, false
}
