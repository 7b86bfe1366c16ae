package logic

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

var forallSymbol = eval.Sym("quant1", "forall")

func quant1() []eval.Entry {
	return []eval.Entry{
		{Name: "forall", Bind: quantify,
			Doc: "Decided if the body is `x in S ==> ...` for finite sets, or for integers between stated bounds, or if it simplifies to a truth value."},
		{Name: "exists", Bind: quantify,
			Doc: "Decided like forall, for a body `x in S and ...`."},
	}
}

func quantify(c *eval.Call, f *eval.Closure) eval.Value {
	q, body := collections.Quantifier{Binder: f.Binder, Params: f.Params, Declared: f.Declared}, withRanges(f)
	if f.Binder != forallSymbol {
		q.Guards = collections.Conjuncts(c.Evaluation, nil, body)
	} else {
		for q.Claim = body; ; {
			args, ok := openmath.Match(q.Claim, "logic1", "implies")
			if !ok || len(args) != 2 {
				break
			}
			q.Guards, q.Claim = collections.Conjuncts(c.Evaluation, q.Guards, args[0]), args[1]
		}
	}
	return decide(c.Evaluation, q, f.Scope, body)
}

// withRanges returns the body of a quantifier, with a guard x in S for each variable whose type is a set of numbers.
// It takes those types from the closure.
func withRanges(f *eval.Closure) openmath.Object {
	body, connective := f.Body, "and"
	if f.Binder == forallSymbol {
		connective = "implies"
	}
	for _, name := range slices.Backward(f.Params) {
		if d := f.Declared[name]; d != nil && d.IsNumber() {
			delete(f.Declared, name)
			body = openmath.Call("logic1", connective, openmath.Call("set1", "in", openmath.Var(name), openmath.Sym(d.Numbers.CD, d.Numbers.Name)), body)
		}
	}
	return body
}

func formula(q collections.Quantifier) openmath.Object {
	guard := openmath.Call("logic1", "and", q.Guards...)
	if q.Claim == nil {
		return guard
	}
	return openmath.Call("logic1", "implies", guard, q.Claim)
}

// decide tries every value of one parameter that has a finite range. Without one it simplifies the body.
func decide(e *eval.Evaluation, q collections.Quantifier, s *eval.Scope, body openmath.Object) eval.Value {
	if len(q.Params) == 0 {
		return e.Statement(e.Eval(body, s))
	}
	e.Enter()
	defer e.Leave()
	for i, guard := range q.Guards {
		name, domain := membershipGuard(e, guard, q.Params, s)
		if domain == nil {
			continue
		}
		items, finite := collections.Candidates(e, domain, name, q, s)
		if !finite {
			continue
		}
		rest := q
		rest.Params = slices.DeleteFunc(slices.Clone(q.Params), func(p string) bool { return p == name })
		rest.Guards = slices.Delete(slices.Clone(q.Guards), i, i+1)
		restBody := formula(rest)
		junction := Or
		if q.Binder == forallSymbol {
			junction = And
		}
		return Junction(e, junction, len(items), func(k int) eval.Value {
			return decide(e, rest, &eval.Scope{Names: []string{name}, Values: items[k : k+1], Outer: s}, restBody)
		})
	}
	f := &eval.Closure{Binder: q.Binder, Params: q.Params, Body: body, Scope: s, Declared: q.Declared}
	if holds, ok := e.Statement(e.Opened(f).Body).(bool); ok {
		return holds
	}
	return f
}

// membershipGuard reads "x in S" for a parameter x and a set that no parameter occurs in.
func membershipGuard(e *eval.Evaluation, guard openmath.Object, params []string, s *eval.Scope) (name string, domain eval.Value) {
	for _, cd := range []string{"set1", "list2", "multiset1"} {
		if args, ok := openmath.Match(guard, cd, "in"); ok && len(args) == 2 {
			if x, ok := openmath.Strip(args[0]).(*openmath.Variable); ok && slices.Contains(params, x.Name) && !e.Uses(args[1], params) {
				return x.Name, e.Eval(args[1], s)
			}
		}
	}
	return "", nil
}
