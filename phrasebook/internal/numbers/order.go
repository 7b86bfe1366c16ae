package numbers

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// IsArithmetic reports whether v is a single finite operand of arithmetic.
func IsArithmetic(e *eval.Evaluation, v eval.Value) bool {
	_, isElement := v.(eval.Element)
	return isElement || e.AsScalar(v) != nil
}

// EqualScalars compares two operands of arithmetic by their difference.
func EqualScalars(e *eval.Evaluation, u, v eval.Value) eval.Verdict {
	u, uFinite := Exact(e, u)
	v, vFinite := Exact(e, v)
	if !uFinite || !vFinite {
		return eval.Unsure
	}
	if x, y := finiteRingSize(u), finiteRingSize(v); x != nil && y != nil {
		return eval.VerdictOf(e.Key(u) == e.Key(v))
	}
	switch difference := e.Minus(u, v).(type) {
	case *expr.Expr:
		if difference.IsZero() {
			return eval.Yes
		} else if e.IsNonZero(difference) && !hidesResidue(e, u) {
			return eval.No
		}
	case eval.Element:
		return difference.Vanishes()
	}
	return eval.Unsure
}

// hidesResidue reports whether v has a kept call on an element of a finite ring, such as x + class(0, 5). Adding 5
// to that does not change it.
func hidesResidue(e *eval.Evaluation, v eval.Value) bool {
	hasResidue := func(v eval.Value) bool {
		c, ok := v.(*eval.Compound)
		return ok && slices.ContainsFunc(c.Args, func(arg eval.Value) bool { return finiteRingSize(arg) != nil })
	}
	for x := range e.AtomsIn(v) {
		if hasResidue(e.Info(x).Payload) {
			return true
		}
	}
	return hasResidue(v)
}

// Exact replaces the floats of an expression by the fractions that they are, so that no comparison rounds.
func Exact(e *eval.Evaluation, v eval.Value) (_ eval.Value, finite bool) {
	if f, ok := v.(*expr.Expr); ok {
		return e.Exact(f)
	}
	return v, true
}

// CompareNumbers orders two numbers, or an infinity and a real constant. Neither is NaN.
func CompareNumbers(e *eval.Evaluation, u, v eval.Value) (order int, known bool) {
	m, uIsNumber := eval.NumberOf(u)
	n, vIsNumber := eval.NumberOf(v)
	if uIsNumber && vIsNumber {
		return m.Cmp(n), true
	}
	s, t := eval.EndOfLine(u), eval.EndOfLine(v)
	isPlaced := func(v eval.Value, end int) bool {
		f, ok := v.(*expr.Expr)
		return end != 0 || ok && e.IsReal(f)
	}
	return cmp.Compare(s, t), (s != 0 || t != 0) && isPlaced(u, s) && isPlaced(v, t)
}

// Compare orders real values or strings, none of them NaN.
func Compare(e *eval.Evaluation, u, v eval.Value) (order int, known bool) {
	if order, known := CompareNumbers(e, u, v); known {
		return order, true
	}
	if s, ok := u.(*openmath.String); ok {
		if t, ok := v.(*openmath.String); ok {
			return cmp.Compare(s.Value, t.Value), true
		}
	}
	f, g := orderable(e, u), orderable(e, v)
	if f == nil || g == nil {
		return 0, false
	}
	return e.Sign(e.Sub(f, g))
}

// orderable returns v as an exact expression, or nil if it is undetermined. It fails on what has no order.
func orderable(e *eval.Evaluation, v eval.Value) *expr.Expr {
	f := e.AsScalar(v)
	if f == nil {
		if !e.IsUndetermined(v) {
			e.Reject("there is no order on %s", e.Describe(v))
		}
		return nil
	}
	if e.HasI(f) {
		if _, im, ok := e.Parts(f); ok && e.IsNonZero(im) {
			e.Fail("there is no order on complex numbers")
		}
	}
	if exact, finite := e.Exact(f); finite {
		return exact
	}
	return nil
}

// Less tells whether u < v, or with orEqual whether u ≤ v.
func Less(e *eval.Evaluation, u, v eval.Value, orEqual bool) eval.Verdict {
	if eval.IsNaN(u) || eval.IsNaN(v) {
		return eval.No
	}
	order, known := Compare(e, u, v)
	if !known {
		return eval.Unsure
	}
	return eval.VerdictOf(order < 0 || orEqual && order == 0)
}
