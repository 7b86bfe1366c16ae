package calculus

import (
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// A sum of polynomials times powers r^k has a closed form: the difference, at its ends, of an F with
// F(k + 1) - F(k) = f(k). That is the calculus of finite differences (Graham, Knuth and Patashnik, Concrete
// Mathematics, section 2.6).

// longestPlainSum is the number of terms up to which they are just added.
const longestPlainSum = 1000

func indexedSum(c *eval.Call) eval.Value {
	from, to := c.Args[1], c.Args[2]
	plain := func() eval.Value {
		return c.Invoke("arith1", "sum", c.Invoke("interval1", "integer_interval", from, to), c.Args[0])
	}
	first, last := c.AsScalar(from), c.AsScalar(to)
	if first == nil || last == nil && eval.InfiniteSign(to) <= 0 {
		return c.Keep("it starts at an integer, and ends at one or at infinity")
	}
	c.Invoke("interval1", "integer_interval", from, to) // which rejects a fraction
	isDefinite := last != nil && c.IsConstant(first) && c.IsConstant(last)
	if isDefinite && numbers.Less(c.Evaluation, c.Sub(last, first), expr.Integer(longestPlainSum), false) == eval.Yes {
		return plain()
	}
	form := openUnary(c, c.Args[0])
	if f := c.AsScalar(form.Body); f != nil {
		if sum := along(c.Evaluation, form.Unknowns[0]).closedSum(c, f, first, last); sum != nil || !isDefinite {
			return sum
		}
	}
	if isDefinite {
		return plain()
	}
	return nil
}

// closedSum returns the sum of f up to last, or without end if that is nil. It returns nil if it finds no closed form.
func (l line) closedSum(c *eval.Call, f, first, last *expr.Expr) eval.Value {
	sum := expr.Integer(0)
	for _, group := range l.groups(f) {
		p, powers, ratio := l.splitGeometric(group)
		if p == nil {
			return c.Keep("omcas has closed forms only for polynomials times powers like 2^k")
		}
		antidifference := l.Mul(l.antidifference(p, ratio), powers)
		sum = l.Sub(sum, l.at(antidifference, first))
		if last != nil {
			sum = l.Add(sum, l.at(antidifference, l.Add(last, expr.Integer(1))))
		} else if size := c.Invoke("arith1", "abs", ratio); numbers.Less(c.Evaluation, size, expr.Integer(1), false) != eval.Yes {
			return c.Keep("it converges only if its ratio %s is less than 1 in absolute value", popcorn.Textbook(c.Object(ratio)))
		}
		if !l.IsConstant(ratio) {
			l.Remark("the formula holds unless the ratio %s is 0 or 1", popcorn.Textbook(c.Object(ratio)))
		}
	}
	if last != nil && !l.IsConstant(l.Sub(last, first)) {
		l.Remark("the formula holds if the upper bound is not below the lower")
	}
	return l.Simplify(sum)
}

// splitGeometric writes f as a polynomial times powers that change by a constant ratio at each step, or returns nil.
func (l line) splitGeometric(f *expr.Expr) (p, powers, ratio *expr.Expr) {
	powers, ratio = expr.Integer(1), expr.Integer(1)
	for _, y := range l.kernels(f) {
		base, exponent := l.AsPower(y)
		if base == nil || l.d.Depends(base) || base.IsZero() || l.slope(exponent) == nil {
			return nil, nil, nil
		}
		k := f.Terms()[0].Exponent(y) - f.Denominator().Terms()[0].Exponent(y)
		powers, ratio = l.Mul(powers, l.PowInt(expr.FromAtom(y), k)), l.Mul(ratio, l.PowInt(l.Pow(base, l.slope(exponent)), k))
	}
	if p = l.Div(f, powers); !l.isPolynomial(p) || f.HasFloat() || !ratio.Is(1) && l.LooksZero(l.Sub(ratio, expr.Integer(1))) {
		return nil, nil, nil
	}
	return p, powers, ratio
}

// antidifference returns the polynomial q with ratio·q(k + 1) - q(k) = p(k), from its highest term down.
func (l line) antidifference(p, ratio *expr.Expr) *expr.Expr {
	l.NeedSize(float64(l.degree(p)) * float64(l.degree(p)) * float64(l.degree(p)))
	q, next := expr.Integer(0), l.Add(l.variable(), expr.Integer(1))
	for !p.IsZero() {
		n := l.degree(p)
		if ratio.Is(1) {
			n++
		}
		step := l.Sub(l.Mul(ratio, l.PowInt(next, n)), l.PowInt(l.variable(), n))
		multiple := l.Div(l.leading(p), l.leading(step))
		q, p = l.Add(q, l.Mul(multiple, l.PowInt(l.variable(), n))), l.Sub(p, l.Mul(multiple, step))
	}
	return q
}
