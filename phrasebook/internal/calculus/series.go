package calculus

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A series is the sum of terms[i]·t^(low+i) and an unknown rest of the next order, for a small t. Where t is positive,
// the coefficients may be rational in ln(t), which changes more slowly than any power.
type series struct {
	low   int
	terms []*expr.Expr
}

func (s series) high() int { return s.low + len(s.terms) }

// at returns the coefficient of a power below the rest.
func (s series) at(exponent int) *expr.Expr {
	if exponent < s.low {
		return expr.Integer(0)
	}
	return s.terms[exponent-s.low]
}

// An expansion works out the series of expressions. It fails where there is none, and sets isShort if that is only
// because all the terms that it knew have cancelled.
type expansion struct {
	line
	length int
	known  map[expr.Atom]series
	// lnT stands for ln(t), if isOneSided tells that t is positive.
	lnT        expr.Atom
	isOneSided bool
	isShort    bool
}

// newExpansion has series of that length, for the variable centre + sign·t^exponent.
func (l line) newExpansion(centre *expr.Expr, sign, exponent, length int) *expansion {
	x := &expansion{line: l, length: length, lnT: helperVariable(l.Evaluation, -1)}
	step := x.constant(expr.Integer(sign))
	step.low = exponent
	if !centre.IsZero() {
		step = x.add(x.constant(centre), step)
	}
	x.known = map[expr.Atom]series{l.x: step}
	return x
}

func (x *expansion) constant(c *expr.Expr) series {
	return series{0, append([]*expr.Expr{c}, slices.Repeat([]*expr.Expr{expr.Integer(0)}, x.length-1)...)}
}

func (x *expansion) add(s, t series) series {
	low := min(s.low, t.low)
	return trimmed(series{low, seq.Tabulate(min(s.high(), t.high())-low, func(i int) *expr.Expr { return x.Add(s.at(low+i), t.at(low+i)) })})
}

func trimmed(s series) series {
	for len(s.terms) > 0 && s.terms[0].IsZero() {
		s = series{s.low + 1, s.terms[1:]}
	}
	return s
}

func (x *expansion) scale(s series, c *expr.Expr) series {
	return series{s.low, seq.Map(s.terms, func(term *expr.Expr) *expr.Expr { return x.Mul(term, c) })}
}

func (x *expansion) mul(s, t series) series {
	return series{s.low + t.low, seq.Tabulate(min(len(s.terms), len(t.terms)), func(n int) *expr.Expr {
		return x.convolution(s.terms[:n+1], t.terms[:n+1], func(int) *expr.Expr { return expr.Integer(1) })
	})}
}

// convolution returns the sum of weight(k)·a[k]·b[n-k], where b[n] is the last of b and a is at least as long.
func (x *expansion) convolution(a, b []*expr.Expr, weight func(k int) *expr.Expr) *expr.Expr {
	var products []*expr.Expr
	x.Spend(len(b))
	for k := range b {
		if other := b[len(b)-1-k]; !a[k].IsZero() && !other.IsZero() {
			products = append(products, x.Product(weight(k), a[k], other))
		}
	}
	return x.Sum(products...)
}

// leading returns s from its first coefficient that is shown not to be 0.
func (x *expansion) leading(s series) series {
	for ; len(s.terms) > 0; s = (series{s.low + 1, s.terms[1:]}) {
		if x.isNonZero(s.terms[0]) {
			return s
		}
	}
	x.needTerms()
	return s
}

func (x *expansion) needTerms() {
	x.isShort = true
	x.Fail("the terms cancel")
}

// isNonZero fails if it cannot tell. Parameters are taken to have general values.
func (x *expansion) isNonZero(c *expr.Expr) bool {
	if c.IsZero() {
		return false
	}
	if x.IsIdenticallyZero(c) == eval.No || !x.LooksZero(c) && !x.IsConstant(c) {
		return true
	}
	if !x.Normal(c).IsZero() {
		x.Fail("a coefficient cannot be told from 0")
	}
	return false
}

func (x *expansion) hasLogarithm(c *expr.Expr) bool { return x.AtomsIn(c)[x.lnT] }

// power returns s to a rational power, by the recurrence that s·p' = r·s'·p gives for p = s^r.
func (x *expansion) power(s series, r *expr.Expr) series {
	s = x.leading(s)
	low, isWhole := eval.SmallInteger(x.Mul(r, expr.Integer(s.low)))
	if _, isInteger := eval.BigInteger(r); !isInteger {
		x.needBranch(s)
	}
	if !isWhole {
		x.Fail("the power is not a series")
	}
	p := []*expr.Expr{x.Pow(s.terms[0], r)}
	for n := 1; n < len(s.terms); n++ {
		sum := x.convolution(s.terms[1:], p, func(k int) *expr.Expr { return x.Sub(x.Mul(r, expr.Integer(k+1)), expr.Integer(n-k-1)) })
		p = append(p, x.Div(sum, x.Mul(expr.Integer(n), s.terms[0])))
	}
	return series{low, p}
}

// needBranch fails unless the principal logarithm of s is that of its first term plus a series.
func (x *expansion) needBranch(s series) {
	sign, _ := x.Sign(s.terms[0])
	if s.low != 0 && !x.isOneSided || x.hasLogarithm(s.terms[0]) || sign <= 0 && slices.ContainsFunc(s.terms, x.mayBeComplex) {
		x.Fail("the point is a branch point")
	}
}

func (x *expansion) of(f *expr.Expr) series {
	if f.IsPolynomial() {
		return x.ofTerms(f.Terms())
	}
	return x.mul(x.ofTerms(f.Terms()), x.power(x.ofTerms(f.Denominator().Terms()), expr.Integer(-1)))
}

func (x *expansion) ofTerms(terms []expr.Term) series {
	if len(terms) == 0 {
		return series{low: x.length}
	}
	sum := x.ofTerm(terms[0])
	for _, t := range terms[1:] {
		sum = x.add(sum, x.ofTerm(t))
	}
	return sum
}

func (x *expansion) ofTerm(t expr.Term) series {
	product := x.constant(expr.FromNumber(t.Coef))
	for _, factor := range t.Factors {
		switch exponent := expr.Integer(int(factor.Exp)); {
		case !x.d.Varies(factor.Atom):
			product = x.scale(product, x.Pow(expr.FromAtom(factor.Atom), exponent))
		case factor.Exp == 1:
			product = x.mul(product, x.ofAtom(factor.Atom))
		default:
			product = x.mul(product, x.power(x.ofAtom(factor.Atom), exponent))
		}
	}
	return product
}

func (x *expansion) ofAtom(y expr.Atom) series {
	s, found := x.known[y]
	if !found {
		s = trimmed(x.ofKernel(y))
		x.known[y] = s
	}
	return s
}

func (x *expansion) ofKernel(y expr.Atom) series {
	if base, exponent := x.AsPower(y); base != nil {
		if n, isNumber := exponent.Number(); isNumber && n.IsFinite() {
			return x.power(x.of(base), expr.FromNumber(n.Decimal()))
		}
		return x.exponential(x.exponentOf(y))
	}
	if u := x.absArgument(y); u != nil && x.isRealFormula(u) && x.isOneSided {
		s := x.leading(x.of(x.AsSinesAndExponentials(u)))
		if !slices.ContainsFunc(s.terms, x.mayBeComplex) {
			return x.scale(s, expr.Integer(x.signOf(s.terms[0])))
		}
	}
	name := x.FunctionName(y)
	if name == "" {
		x.Fail("the variable occurs in an unknown function")
	}
	u := x.of(x.Info(y).Args[0])
	switch {
	case name == "ln":
		return x.logarithm(u)
	case name == "arctan" && u.low < 0 && x.isOneSided && x.leading(u).low < 0:
		right := x.Div(x.Pi(), expr.Integer(2*x.signOf(x.leading(u).terms[0])))
		return x.add(x.constant(right), x.scale(x.compose(name, x.power(u, expr.Integer(-1))), expr.Integer(-1)))
	}
	return x.compose(name, u)
}

// exponentOf returns the series of the logarithm of a power.
func (x *expansion) exponentOf(y expr.Atom) series {
	base, exponent := x.AsPower(y)
	if !x.d.Depends(base) {
		return x.scale(x.of(exponent), x.Call("ln", base))
	}
	return x.mul(x.of(exponent), x.logarithm(x.of(base)))
}

func (x *expansion) logarithm(s series) series {
	s = x.leading(s)
	x.needBranch(s)
	first := x.Add(x.Call("ln", s.terms[0]), x.Mul(expr.Integer(s.low), expr.FromAtom(x.lnT)))
	return x.add(x.constant(first), x.compose("ln", x.scale(series{0, s.terms}, x.PowInt(s.terms[0], -1))))
}

// exponential takes a whole multiple of ln(t) in the constant term for a power of t.
func (x *expansion) exponential(s series) series {
	first, rest := x.splitConstant(s)
	slow := along(x.Evaluation, x.lnT)
	low, isWhole := eval.SmallInteger(slow.coefficient(first, 1))
	if !slow.isPolynomial(first) || slow.degree(first) > 1 || !isWhole {
		x.Fail("the exponential is not a series")
	}
	result := x.scale(x.compose("exp", rest), x.ExpandFunctions(x.Call("exp", slow.coefficient(first, 0))))
	result.low += low
	return result
}

// splitConstant returns the constant term of a series without negative powers, and the rest.
func (x *expansion) splitConstant(s series) (*expr.Expr, series) {
	if s.low < 0 && x.leading(s).low < 0 {
		x.Fail("the argument of a function is unbounded")
	} else if s.high() < 1 {
		x.needTerms()
	} else if s.low > 0 {
		return expr.Integer(0), s
	}
	return s.at(0), trimmed(series{1, s.terms[1-s.low:]})
}

// compose returns the Taylor series of a function at the constant term of s, with the rest of s put in.
func (x *expansion) compose(name string, s series) series {
	centre, rest := x.splitConstant(s)
	isOnCut := name != "exp" && name != "sin" && name != "cos" && slices.ContainsFunc(s.terms, x.mayBeComplex) && !centre.IsZero() && name != "ln"
	if x.hasLogarithm(centre) || isOnCut {
		x.Fail("the function has no series there")
	}
	helper := along(x.Evaluation, helperVariable(x.Evaluation, -2))
	derivative := x.Call(name, helper.variable())
	sum, power := x.constant(helper.at(derivative, centre)), rest
	if (name == "arcsin" || name == "arccos" || name == "arccosh") && x.Mul(centre, centre).Is(1) && x.isOneSided && rest.low > 1 {
		return series{0, sum.terms[:1]} // it is continuous there, and moves by the square root of the rest
	}
	// The series is as long from its first term on as the others are.
	sum.terms = append(sum.terms, slices.Repeat([]*expr.Expr{expr.Integer(0)}, min(2*rest.low, 4*x.length))...)
	for k := 1; power.low < sum.high(); k++ {
		derivative = x.Div(helper.d.Derivative(derivative), expr.Integer(k))
		if c := helper.at(derivative, centre); !c.IsZero() {
			sum = x.add(sum, x.scale(power, c))
		}
		power = x.mul(power, rest)
	}
	return sum
}

// signOf returns the sign that a coefficient has for small t.
func (x *expansion) signOf(c *expr.Expr) int {
	degree, lead := x.inLogarithm(c)
	sign, known := x.Sign(lead)
	if !known || sign == 0 {
		x.Fail("the sign of a coefficient is not known")
	}
	if degree%2 != 0 {
		return -sign
	}
	return sign
}

// inLogarithm returns the degree of a coefficient in ln(t), and the coefficient of that power.
func (x *expansion) inLogarithm(c *expr.Expr) (degree int, lead *expr.Expr) {
	slow := along(x.Evaluation, x.lnT)
	top, bottom := slow.leading(c.Numerator()), slow.leading(c.Denominator())
	if len(slow.kernels(c)) > 0 || !x.isNonZero(top) || !x.isNonZero(bottom) {
		x.Fail("the growth of a coefficient is not known")
	}
	return slow.degree(c) - slow.degree(c.Denominator()), x.Div(top, bottom)
}

// withEnoughTerms repeats a computation with longer series until no more are asked for, and reports whether it ended.
func withEnoughTerms(start func(length int) *expansion, length int, compute func(*expansion)) bool {
	const mostDoublings = 4
	for range mostDoublings {
		x := start(length)
		setback := x.Attempt(func() { compute(x) })
		if setback != nil && setback.IsLimit() {
			setback.Raise()
		} else if setback == nil || !x.isShort {
			return setback == nil
		}
		length *= 2
	}
	return false
}
