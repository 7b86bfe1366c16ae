package calculus

import (
	"slices"

	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// The difference of an antiderivative is the integral only where both are continuous. So the interval is cut at the
// zeros of all that could break them (breaks.go), and on each piece the antiderivative is followed to its ends as a
// limit. If a zero cannot be found or ruled out, the integral is kept.

// A stretch is an open interval. Its ends are real constants in ascending order, or infinite.
type stretch struct{ from, to eval.Value }

// A quadrature is the work on one definite integral.
type quadrature struct {
	line
	call  *eval.Call
	whole stretch
}

// integralBetween returns the integral of f, or nil and a note why not.
func integralBetween(c *eval.Call, f *expr.Expr, x expr.Atom, from, to eval.Value) eval.Value {
	q := quadrature{along(c.Evaluation, x), c, stretch{from, to}}
	for _, end := range []eval.Value{from, to} {
		if eval.InfiniteSign(end) == 0 && c.AsScalar(end) == nil {
			return c.Keep("an end of the interval is %s", c.Describe(end))
		}
	}
	isReal := func(v eval.Value) bool { return eval.InfiniteSign(v) != 0 || c.IsReal(c.AsScalar(v)) }
	order, known := 0, isReal(from) && isReal(to)
	if known {
		order, known = numbers.Compare(c.Evaluation, from, to)
	}
	switch {
	case !known:
		return q.withOpenEnds(f)
	case order == 0:
		return expr.Integer(0)
	case order < 0:
		return q.over(f, q.whole)
	}
	q.whole = stretch{to, from}
	if integral := q.over(f, q.whole); integral != nil {
		return c.Negative(integral)
	}
	return nil
}

// withOpenEnds integrates between ends that are not known, which is sound if nothing breaks anywhere.
func (q quadrature) withOpenEnds(f *expr.Expr) eval.Value {
	primitive := q.primitive(q.call, f)
	if primitive == nil {
		return nil
	}
	breaks := slices.Concat(q.breaks(f), q.breaks(primitive))
	for _, end := range []eval.Value{q.whole.from, q.whole.to} {
		if g := q.AsScalar(end); g != nil && q.mayBeComplex(g) && len(breaks) > 0 {
			return q.call.Keep("the ends must be real")
		}
	}
	if zeros, known := q.zeros(breaks, stretch{q.Negative(eval.InfinitySymbol), eval.InfinitySymbol}); !known || len(zeros) > 0 || !q.staysReal(breaks, expr.Integer(0)) {
		return q.call.Keep("the integrand may have a pole or a branch point between ends that are not known")
	}
	return q.difference(primitive, nil, q.whole)
}

// over integrates over a part of the interval.
func (q quadrature) over(f *expr.Expr, s stretch) eval.Value {
	breaks := q.breaks(f)
	zeros, known := q.zeros(breaks, s)
	switch {
	case len(zeros) > 0 && len(q.kernels(f)) == 0 && q.isRealFormula(f.Denominator()):
		q.failAtPole(zeros[0])
	case !known:
		return q.call.Keep("omcas cannot tell whether the integrand has a pole or a branch point in the interval")
	case len(zeros) > 0:
		return q.piecewise(s, zeros, func(piece stretch) eval.Value { return q.over(f, piece) })
	}
	inside := q.pointIn(s)
	if plain := q.withoutAbs(f, inside); !plain.Equal(f) {
		return q.over(plain, s)
	}
	if !q.staysReal(breaks, inside) {
		return q.call.Keep("the integrand is not real on the whole interval")
	}
	primitive := q.primitive(q.call, f)
	if primitive == nil {
		return nil
	}
	return q.increase(primitive, s)
}

// increase returns that of an antiderivative of a continuous function.
func (q quadrature) increase(primitive *expr.Expr, s stretch) eval.Value {
	zeros, known := q.zeros(q.breaks(primitive), s)
	if known && len(zeros) > 0 {
		return q.piecewise(s, zeros, func(piece stretch) eval.Value { return q.increase(primitive, piece) })
	} else if known {
		inside := q.pointIn(s)
		if primitive = q.withRealLogarithms(primitive, inside); q.staysReal(q.breaks(primitive), inside) {
			return q.difference(primitive, q.breaks(primitive), s)
		}
	}
	return q.call.Keep("omcas cannot tell whether its antiderivative is continuous on the interval")
}

// piecewise adds the integrals between the cuts.
func (q quadrature) piecewise(s stretch, cuts []zero, integral func(stretch) eval.Value) eval.Value {
	var parts []eval.Value
	for i := range len(cuts) + 1 {
		piece := s
		if i > 0 {
			piece.from = cuts[i-1].at
		}
		if i < len(cuts) {
			if piece.to = cuts[i].at; cuts[i].isRounded {
				return q.call.Keep("the interval would have to be cut at a root that omcas cannot write with radicals")
			}
		}
		if parts = append(parts, integral(piece)); parts[i] == nil {
			return nil
		}
	}
	return q.total(parts...)
}

func (q quadrature) total(parts ...eval.Value) eval.Value {
	has := func(sign int) bool {
		return slices.ContainsFunc(parts, func(v eval.Value) bool { return eval.InfiniteSign(v) == sign })
	}
	if has(1) && has(-1) {
		q.Fail("the integral diverges at both ends")
	}
	for _, part := range parts {
		if eval.InfiniteSign(part) != 0 {
			q.Remark("the integral diverges")
			return part
		}
	}
	return q.Plus(parts...)
}

func (q quadrature) difference(primitive *expr.Expr, breaks []constraint, s stretch) eval.Value {
	upper, lower := q.valueAtEnd(primitive, breaks, s.to, fromBelow), q.valueAtEnd(primitive, breaks, s.from, fromAbove)
	if upper == nil || lower == nil {
		return q.call.Keep("the integral is improper, and omcas finds no limit of the antiderivative at an end")
	}
	return q.total(upper, q.Negative(lower))
}

func (q quadrature) valueAtEnd(primitive *expr.Expr, breaks []constraint, end eval.Value, from side) eval.Value {
	point := q.AsScalar(end)
	isRegular := point != nil && q.Attempt(func() {
		if slices.ContainsFunc(breaks, func(b constraint) bool { return q.LooksZero(q.at(b.Expr, point)) }) {
			q.Fail("the end is a break")
		}
	}) == nil
	if isRegular {
		return q.at(primitive, point)
	}
	value := q.limit(primitive, end, from)
	if eval.InfiniteSign(value) != 0 && q.Key(end) != q.Key(q.whole.from) && q.Key(end) != q.Key(q.whole.to) {
		q.failAtPole(zero{at: point})
	}
	return value
}

func (q quadrature) failAtPole(pole zero) {
	place := "at " + popcorn.Textbook(q.Object(pole.at))
	if pole.isRounded {
		place = "near " + popcorn.Textbook(q.Object(q.Floats(pole.at)))
	}
	q.Fail("the integrand has a pole %s, inside the interval, so the integral diverges", place)
}

// pointIn returns a point of the stretch.
func (l line) pointIn(s stretch) *expr.Expr {
	switch from, to := l.AsScalar(s.from), l.AsScalar(s.to); {
	case from == nil && to == nil:
		return expr.Integer(0)
	case from == nil:
		return l.Sub(to, expr.Integer(1))
	case to == nil:
		return l.Add(from, expr.Integer(1))
	default:
		return l.Div(l.Add(from, to), expr.Integer(2))
	}
}

// signAt returns the sign of a function at a point, or 0 if it cannot be told.
func (l line) signAt(f, point *expr.Expr) (sign int) {
	l.Attempt(func() {
		if value, ok := l.Substitute(f, []expr.Atom{l.x}, []eval.Value{point}).(*expr.Expr); ok {
			if s, known := l.Sign(value); known {
				sign = s
			}
		}
	})
	return sign
}

// withoutAbs replaces each innermost abs(u) by u or -u, as it is at the point.
func (l line) withoutAbs(f, point *expr.Expr) *expr.Expr {
	return l.Rewrite(f, func(y expr.Atom, inner func(*expr.Expr) *expr.Expr) *expr.Expr {
		if u := l.absArgument(y); u != nil && l.d.Varies(y) {
			if l.hasUnknownFunction(u) {
				return l.AsScalar(l.Invoke("arith1", "abs", inner(u)))
			} else if sign := l.signAt(u, point); sign != 0 {
				return l.Mul(expr.Integer(sign), u)
			}
		}
		return nil
	})
}

// withRealLogarithms puts ln(-u) for each ln(u) that is only added to f and has a negative argument at the point. That
// changes f by a constant.
func (l line) withRealLogarithms(f, point *expr.Expr) *expr.Expr {
	for _, y := range l.kernels(f) {
		if l.FunctionName(y) == "ln" && l.signAt(l.Info(y).Args[0], point) < 0 {
			if multiple := l.By(y, func(any) bool { return false }).Derivative(f); !l.d.Depends(multiple) {
				f = l.Replace(f, y, l.Call("ln", l.Info(y).Args[0].Neg()))
			}
		}
	}
	return f
}
