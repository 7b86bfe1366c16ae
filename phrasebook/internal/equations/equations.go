// Package equations reads the equations that are given to a solver.
//
// Evaluating them in the usual way would lose what a solver must know: (x^2 - 1)/(x - 1) becomes x + 1, which has a
// value at 1, and 0.1 + 0.2 is rounded. So they are read from the object, before it is evaluated.
package equations

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

var (
	// Equal and Unequal are the relations of which a system is made.
	Equal   = eval.Sym("relation1", "eq")
	Unequal = eval.Sym("relation1", "neq")

	and = eval.Sym("logic1", "and")
)

// Form is for a symbol with a system as the given argument, which its Apply then takes apart with Split. It reads
// decimals as they are written, and adds to the system that no divisor is zero.
func Form(argument int) func(*eval.Call, []openmath.Object) eval.Value {
	return func(c *eval.Call, args []openmath.Object) eval.Value {
		values := make([]eval.Value, len(args))
		for i, arg := range args {
			if i != argument {
				values[i] = c.Eval(arg, c.Scope)
				continue
			}
			r := &reader{Evaluation: c.Evaluation}
			if values[i] = r.relations(r.withDecimals(arg), c.Scope); len(r.conditions) > 0 {
				values[i] = c.List(slices.Concat(c.OneOrList(values[i]), r.conditions)...)
			}
		}
		return c.ApplyTo(c.Entry.Symbol(), values...)
	}
}

type reader struct {
	*eval.Evaluation
	conditions []eval.Value
}

func (r *reader) withDecimals(o openmath.Object) openmath.Object {
	if x, isFloat := o.(*openmath.Float); isFloat && expr.Float(x.Value).IsFinite() {
		return r.Object(expr.FromNumber(expr.Float(x.Value).Decimal()))
	}
	r.Spend(1)
	r.Enter()
	defer r.Leave()
	return openmath.Map(o, r.withDecimals)
}

func headOf(o openmath.Object) (head eval.Symbol, args []openmath.Object) {
	call, ok := o.(*openmath.Application)
	if !ok {
		return head, nil
	}
	if s, ok := call.Head.(*openmath.Symbol); ok && s.CDBase == "" {
		head = eval.Sym(s.CD, s.Name)
	}
	return head, call.Args
}

// relations leaves equations undecided: x + 7 = x holds in GF(7).
func (r *reader) relations(o openmath.Object, s *eval.Scope) eval.Value {
	r.Enter()
	defer r.Leave()
	head, args := headOf(o)
	isRelation := (head == Equal || head == Unequal) && len(args) == 2
	if !isRelation && head != eval.ListSymbol && head != eval.SetSymbol && head != and {
		r.findDivisors(o, s)
		return r.Eval(o, s)
	}
	items := make([]eval.Value, len(args))
	for i, arg := range args {
		items[i] = r.relations(arg, s)
	}
	if isRelation {
		return r.Compound(head, items...)
	}
	return r.List(items...)
}

// findDivisors goes through arithmetic and applied lambdas only. What another function divides by is its own affair.
func (r *reader) findDivisors(o openmath.Object, s *eval.Scope) {
	call, ok := openmath.Strip(o).(*openmath.Application)
	if !ok {
		return
	}
	r.Enter()
	defer r.Leave()
	head, args := headOf(call)
	switch {
	case head == eval.Symbol{}:
		r.findDivisorsInBody(call, s)
	case head.CD != "linalg2" && (head.CD != "arith1" || !slices.Contains([]string{"plus", "minus", "unary_minus", "times", "divide", "power"}, head.Name)):
		return
	case head.Name == "divide" && len(args) == 2:
		r.addDivisor(r.Eval(args[1], s))
	case head.Name == "power" && len(args) == 2:
		if exponent, ok := eval.NumberOf(r.Eval(args[1], s)); ok && exponent.Sign() < 0 {
			r.addDivisor(r.Eval(args[0], s))
		}
	}
	for _, arg := range args {
		r.findDivisors(arg, s)
	}
}

func (r *reader) findDivisorsInBody(call *openmath.Application, s *eval.Scope) {
	f, ok := r.Eval(call.Head, s).(*eval.Closure)
	if !ok || len(f.Params) != len(call.Args) {
		return
	}
	inner := &eval.Scope{Names: f.Params, Outer: f.Scope}
	for _, arg := range call.Args {
		inner.Values = append(inner.Values, r.Eval(arg, s))
	}
	r.findDivisors(f.Body, inner)
}

func (r *reader) addDivisor(v eval.Value) {
	if f, ok := v.(*expr.Expr); ok && !r.IsConstant(f) {
		r.conditions = append(r.conditions, r.Compound(Unequal, f, expr.Integer(0)))
	}
}

// A System is values that are to be zero, and values that are not. Those that are expressions have neither floats nor
// denominators.
type System struct{ Zero, NonZero []eval.Value }

// Split takes a relation, a value that is to be zero, or a collection of them.
func Split(e *eval.Evaluation, v eval.Value) (system System) {
	system.add(e, v)
	return system
}

func (s *System) add(e *eval.Evaluation, v eval.Value) {
	e.Enter()
	defer e.Leave()
	switch head := eval.HeadOf(v); {
	case v == true:
	case v == false:
		s.Zero = append(s.Zero, expr.Integer(1))
	case head == Equal:
		s.addEquation(e, eval.ArgumentsOf(v)[0], eval.ArgumentsOf(v)[1])
	case head == Unequal:
		s.NonZero = append(s.NonZero, s.cleared(e, e.Minus(eval.ArgumentsOf(v)[0], eval.ArgumentsOf(v)[1])))
	case head.CD == "relation1" || head.CD == "logic1" && head != and:
		e.Fail("only equations and != are solved, not %s", head)
	case head == and || isContainer(v):
		for _, item := range eval.ArgumentsOf(v) {
			s.add(e, item)
		}
	default:
		s.Zero = append(s.Zero, s.cleared(e, v))
	}
}

func isContainer(v eval.Value) bool {
	return eval.IsTensor(v) || eval.HeadOf(v) == eval.ListSymbol || eval.HeadOf(v) == eval.SetSymbol
}

// addEquation compares lists, vectors and matrices entry by entry.
func (s *System) addEquation(e *eval.Evaluation, left, right eval.Value) {
	for _, side := range []eval.Value{left, right} {
		if _, isTruth := side.(bool); isTruth || eval.HeadOf(side).CD == "relation1" || eval.HeadOf(side) == eval.SetSymbol {
			e.Reject("a side of an equation is %s", e.Describe(side))
		}
	}
	if !isContainer(left) || !isContainer(right) {
		s.add(e, e.Minus(left, right))
		return
	}
	lefts, rights := eval.ArgumentsOf(left), eval.ArgumentsOf(right)
	if len(lefts) != len(rights) {
		e.Reject("the sides of an equation have %d and %d entries", len(lefts), len(rights))
	}
	for i := range lefts {
		s.addEquation(e, lefts[i], rights[i])
	}
}

// cleared returns the numerator of an expression, and notes its denominator.
func (s *System) cleared(e *eval.Evaluation, v eval.Value) eval.Value {
	f := e.AsScalar(v)
	if f == nil {
		return v
	}
	f, finite := e.Decimals(f)
	if !finite {
		e.Fail("an equation has an infinity or NaN in it")
	}
	if f.IsPolynomial() {
		return f
	}
	numerator, denominator := e.Reduced(f)
	s.NonZero = append(s.NonZero, denominator)
	return numerator
}
