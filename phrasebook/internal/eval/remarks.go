package eval

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A remark is a sentence for the reader of a value: why a call in it was kept, or what was assumed on the way.
// Most kept calls never reach the result, so their reasons are worked out only at the end.

// mostRemarks keeps a list of a thousand kept calls from having a thousand remarks.
const mostRemarks = 4

// Keep returns nil, which keeps the call, and notes why.
func (c *Call) Keep(format string, args ...any) Value {
	c.reason = fmt.Sprintf(format, args...)
	return nil
}

// Remark notes something that the value alone does not show.
func (e *Evaluation) Remark(format string, args ...any) {
	if remark := fmt.Sprintf(format, args...); len(e.remarks) < mostRemarks && !slices.Contains(e.remarks, remark) {
		e.remarks = append(e.remarks, remark)
	}
}

// Remarks returns those made so far, and one for each call in v that was not reduced.
func (e *Evaluation) Remarks(v Value) []string {
	for _, kept := range e.Unreduced(v) {
		if len(e.remarks) == mostRemarks {
			break
		}
		// A relation within a value, such as x = 2 among solutions, is no question that was left open.
		if HeadOf(kept).CD != "relation1" || kept == v || HeadOf(v).CD == "logic1" {
			e.Remark("%s", e.whyKept(kept))
		}
	}
	return e.remarks
}

// Unreduced returns the calls and quantifiers in v that have no value, the inner ones first. The body of a function
// does not count, since it waits for the arguments.
func (e *Evaluation) Unreduced(v Value) (kept []Value) {
	seen := map[any]bool{}
	var visit func(v Value)
	visit = func(v Value) {
		switch v := v.(type) {
		case *expr.Expr:
			for x := range v.Atoms() {
				if info := e.Info(x); info.Kind != expr.Variable && !seen[x] {
					seen[x] = true
					for _, part := range append(Values(info.Args), info.Payload) {
						visit(part)
					}
				}
			}
		case *Closure:
			if v.Binder != lambdaSymbol {
				kept = append(kept, v)
			}
		case *Compound:
			if seen[v] {
				return
			}
			seen[v] = true
			e.Enter()
			visit(v.Head)
			for _, arg := range v.Args {
				visit(arg)
			}
			e.Leave()
			if _, isUnknownFunction := v.Head.(*expr.Expr); v.unreduced || isUnknownFunction {
				kept = append(kept, v)
			}
		}
	}
	visit(v)
	return kept
}

func (e *Evaluation) whyKept(v Value) string {
	c, isCall := v.(*Compound)
	switch {
	case !isCall:
		return v.(*Closure).Binder.Name + " is not evaluated: it needs a finite set to range over; decide(...) takes a statement about polynomials"
	case !c.unreduced:
		return e.Describe(c.Head) + "(...) is not evaluated: no function of that name is defined"
	case HeadOf(c).CD == "relation1":
		if HeadOf(c).Name == "eq" && len(e.VariableNames(c)) > 0 {
			return "the equation is not decided: " + e.reasonFor(c) + "; solve(...) finds where it holds"
		}
		return "the relation is not decided: " + e.reasonFor(c)
	}
	return HeadOf(c).Name + " is not evaluated: " + e.reasonFor(c)
}

func (e *Evaluation) reasonFor(c *Compound) string {
	if c.reason != "" {
		return c.reason
	}
	for i, arg := range c.Args {
		if k := e.entryOf(c).Takes.kindAt(i); e.As(k, arg) == nil {
			return fmt.Sprintf("argument %d must be %s, not %s", i+1, withArticle(k.String())+k.condition(), e.Describe(arg))
		}
	}
	if names := e.VariableNames(c.Args...); len(names) > 0 {
		return "it may depend on " + strings.Join(names[:min(len(names), mostRemarks)], ", ")
	}
	return "omcas has no method that is sure of the answer for these arguments"
}

// condition returns what the name of a kind leaves unsaid.
func (k Kind) condition() string {
	switch k {
	case Polynomial, Fraction:
		return " with rational coefficients"
	case Function:
		return " such as lambda[x -> sin(x)]"
	}
	return ""
}

// VariableNames returns the names of the free variables in the values, in order.
func (e *Evaluation) VariableNames(vs ...Value) []string {
	atoms := slices.DeleteFunc(slices.Collect(maps.Keys(e.AtomsIn(vs...))), func(x expr.Atom) bool { return e.Info(x).Kind != expr.Variable })
	return slices.Sorted(slices.Values(seq.Map(atoms, func(x expr.Atom) string { return e.Info(x).Name })))
}
