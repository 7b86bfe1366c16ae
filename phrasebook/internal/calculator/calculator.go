// Package calculator has the symbols of calculator1 that a shell puts around a statement, and those of school
// mathematics that no standard dictionary has. The ones about calculus and matrices are with their families.
package calculator

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Family returns the table of these symbols.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{"calculator1": slices.Concat(statements(), forms(), arithmetic())}}
}

func statements() []eval.Entry {
	return []eval.Entry{
		{Name: "calculate", Takes: eval.Exactly(eval.Anything), Form: calculate,
			Doc: "The value as a person expects it: decimals are taken as written and rounded once, and an identity like sin(x)^2 + cos(x)^2 = 1 is seen."},
		{Name: "explained", Takes: eval.Exactly(eval.Anything, eval.Truth), Form: explained,
			Doc: "For an object and whether an account is wanted: the list of its value, that account, and a string on each call that was kept."},
	}
}

func explained(c *eval.Call, args []openmath.Object) eval.Value {
	var account strings.Builder
	outer := c.Account
	defer func() { c.Account = outer }()
	if c.Eval(args[1], c.Scope) == true {
		c.Account = &account
	}
	value := c.EvalAsWhole(args[0], c.Scope)
	texts := append([]string{account.String()}, c.Remarks(value)...)
	return c.List(append([]eval.Value{value}, eval.Values(seq.Map(texts, openmath.Str))...)...)
}

// longestRemarked spares a large value a search that is only for a remark.
const longestRemarked = 10_000

func calculate(c *eval.Call, args []openmath.Object) eval.Value {
	rounded, exact := c.EvalBothWays(args[0], c.Scope)
	value := rounded
	if exact != nil {
		value = exact
		if c.Attempt(func() { value = roundedLike(c.Evaluation, rounded, exact) }) != nil && rounded != nil {
			value = rounded
		}
	}
	if n, ok := eval.NumberOf(value); ok && !n.IsFinite() {
		c.Remark("the value is past the range of floats")
	}
	if eval.SizeOf(value) < longestRemarked && hasPart(c.Evaluation, value, func(o openmath.Object) bool { return openmath.IsSymbol(o, "solve1", "root_of") }) {
		c.Remark("root_of(f, a, b) is the root of f between a and b; N(...) gives its decimals")
	}
	return withIdentities(c.Evaluation, value)
}

// roundedLike returns the exact value with decimals where the one that was computed in floats has them.
func roundedLike(e *eval.Evaluation, rounded, exact eval.Value) eval.Value {
	if rounded == nil {
		return exact
	}
	if head := eval.HeadOf(exact); head == eval.HeadOf(rounded) && (eval.ContainerName(exact) != "" || head.CD == "relation1") {
		if us, vs := eval.ArgumentsOf(rounded), eval.ArgumentsOf(exact); len(us) == len(vs) && head != eval.SetSymbol {
			return e.Compound(head, seq.Tabulate(len(us), func(i int) eval.Value { return roundedLike(e, us[i], vs[i]) })...)
		}
	}
	switch _, isFunction := exact.(*eval.Closure); {
	case isFunction || len(e.Unreduced(exact)) > len(e.Unreduced(rounded)):
		return rounded
	case hasPart(e, rounded, func(o openmath.Object) bool { _, isFloat := o.(*openmath.Float); return isFloat }):
		return decimals{Evaluation: e}.of(exact, false)
	}
	return exact
}

// hasPart reports whether a part of v, as it is written, passes the test.
func hasPart(e *eval.Evaluation, v eval.Value, test func(openmath.Object) bool) bool {
	var has func(o openmath.Object) bool
	has = func(o openmath.Object) bool {
		for child := range openmath.Children(o) {
			if has(child) {
				return true
			}
		}
		return test(o)
	}
	return has(e.Object(v))
}

// withIdentities returns the simplest form of a short expression if that has no functions left, and decides an
// equation by the same test.
func withIdentities(e *eval.Evaluation, v eval.Value) eval.Value {
	const longest, roomDigits, roomSize = 40, 200, 5000
	if eval.SizeOf(v) > longest {
		return v
	}
	defer e.Tighten(roomDigits, roomSize)()
	isFunction := func(x expr.Atom) bool { return e.Info(x).Kind == expr.Function || e.Info(x).Kind == expr.Power }
	hasFunction := func(f *expr.Expr) bool { return slices.ContainsFunc(e.AtomsOf(f), isFunction) }
	result := v
	e.Attempt(func() {
		if f, ok := v.(*expr.Expr); ok && hasFunction(f) && !f.HasFloat() {
			if normal := e.Normal(f); !hasFunction(normal) {
				result = normal
			}
		} else if truth := decided(e, v); truth != nil {
			result = truth
		}
	})
	return result
}

// decided returns the truth of an equation or an inequation whose sides have the same normal form, or nil.
func decided(e *eval.Evaluation, v eval.Value) eval.Value {
	head := eval.HeadOf(v)
	if head != eval.Sym("relation1", "eq") && head != eval.Sym("relation1", "neq") {
		return nil
	}
	f, g := e.AsScalar(eval.ArgumentsOf(v)[0]), e.AsScalar(eval.ArgumentsOf(v)[1])
	if f == nil || g == nil || f.HasFloat() || g.HasFloat() || !e.Normal(e.Sub(f, g)).IsZero() {
		return nil
	}
	return head.Name == "eq"
}
