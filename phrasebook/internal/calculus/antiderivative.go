package calculus

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An antiderivative is sought by the methods of a first course, one after another: partial fractions (rational.go),
// formulas for exponentials, powers and the square root of a quadratic, integration by parts, and substitution
// (substitution.go). Each is an identity between principal values, so the result is right wherever it is continuous.
// Finding none does not show that there is none.

const (
	deepestSearch = 5
	mostAttempts  = 400
)

// An integrator is one level of the search.
type integrator struct {
	line
	level    int
	attempts *int
}

// antiderivative integrates v by x, or returns nil and notes why.
func antiderivative(c *eval.Call, v eval.Value, x expr.Atom) eval.Value {
	return entrywise(c.Evaluation, v, func(f *expr.Expr) eval.Value { return eval.OrNil(along(c.Evaluation, x).primitive(c, f)) })
}

// primitive is antiderivative for an expression.
func (l line) primitive(c *eval.Call, f *expr.Expr) (primitive *expr.Expr) {
	if l.hasUnknownFunction(f) {
		c.Keep("the variable occurs in an unknown function, or in one like abs that has no complex antiderivative")
		return nil
	}
	search := integrator{line: l, attempts: new(int)}
	if primitive = search.exponentialPolynomial(f); primitive == nil {
		if exact, finite := l.Decimals(f); finite {
			primitive = search.integrate(exact)
		}
		if primitive != nil && f.HasFloat() {
			primitive = l.Floats(primitive)
		}
	}
	switch {
	case primitive != nil:
		l.remarkOnParameters(f, primitive)
	case len(l.kernels(f)) == 0:
		c.Keep("the denominator has a factor of high degree, or one of degree 3 or more with parameters")
	default:
		c.Keep("omcas finds no antiderivative in elementary functions, and there may be none")
	}
	return primitive
}

func (l line) remarkOnParameters(f, primitive *expr.Expr) {
	if names := l.VariableNames(l.Div(primitive.Denominator(), f.Denominator()).Numerator()); len(names) > 0 {
		if names = slices.DeleteFunc(names, func(name string) bool { return name == l.Info(l.x).Name }); len(names) > 0 {
			l.Remark("the integral holds for general values of %s, not for those that make a denominator 0", strings.Join(names, ", "))
		}
	}
}

// integrate returns an antiderivative, or nil.
func (s integrator) integrate(f *expr.Expr) *expr.Expr {
	if *s.attempts++; s.level > deepestSearch || *s.attempts > mostAttempts {
		return nil
	}
	methods := []func(integrator, *expr.Expr) *expr.Expr{
		integrator.exponentialPolynomial, integrator.termByTerm, integrator.generalPower, integrator.quadraticRadical,
		integrator.linearRadical, integrator.byParts, integrator.bySubstitution, integrator.inNormalForm,
	}
	if len(s.kernels(f)) == 0 {
		methods = []func(integrator, *expr.Expr) *expr.Expr{integrator.rationalIntegral}
	}
	for _, method := range methods {
		var primitive *expr.Expr
		// A method may divide by what is 0 in disguise.
		if setback := s.Attempt(func() { primitive = method(s, f) }); setback != nil && setback.IsLimit() {
			setback.Raise()
		}
		if primitive != nil {
			return primitive
		}
	}
	return nil
}

func (s integrator) deeper() integrator { return integrator{s.line, s.level + 1, s.attempts} }

func (s integrator) termByTerm(f *expr.Expr) *expr.Expr {
	groups := s.groups(f)
	if len(groups) < 2 || len(s.groups(f.Denominator())) > 1 {
		return nil
	}
	for i, group := range groups {
		if groups[i] = s.integrate(group); groups[i] == nil {
			return nil
		}
	}
	return s.Sum(groups...)
}

// inNormalForm tries again with the identities between the functions applied.
func (s integrator) inNormalForm(f *expr.Expr) *expr.Expr {
	if normal := s.Normal(f); !normal.Equal(f) {
		return s.deeper().integrate(normal)
	}
	return nil
}

// exponentialPolynomial integrates polynomials times exponentials, sines and cosines of linear arguments.
func (s integrator) exponentialPolynomial(f *expr.Expr) *expr.Expr {
	if s.isPolynomial(f) {
		return s.laurentIntegral(f.Numerator(), 0, f.Denominator())
	}
	below := s.growthRate(f.Denominator())
	if below == nil {
		return nil
	}
	numerator := s.AsHarmonics(f.Numerator())
	parts := make([]*expr.Expr, len(numerator.Terms()))
	for i, t := range numerator.Terms() {
		if parts[i] = s.exponentialTerm(t, below); parts[i] == nil {
			return nil
		}
	}
	return s.Div(s.Sum(parts...), f.Denominator())
}

// growthRate returns f'/f if f is a constant times exponentials of linear arguments, or nil.
func (l line) growthRate(f *expr.Expr) *expr.Expr {
	for _, y := range l.kernels(f) {
		if base, exponent := l.AsPower(y); base == nil || l.d.Depends(base) || l.slope(exponent) == nil {
			return nil
		}
	}
	if !l.d.Depends(f) {
		return expr.Integer(0)
	}
	if rate := l.Div(l.d.Derivative(f), f); !l.d.Depends(rate) {
		return rate
	}
	return nil
}

// exponentialTerm integrates t = xⁿ·E·T over a denominator with that growth rate, and leaves the denominator out. Here
// E' = a·E, and T is 1 or a sine or cosine, whose second derivative is k·T. Integration maps E·(p·T + q·T') to
// another such, and the power of x goes by parts.
func (s integrator) exponentialTerm(t expr.Term, below *expr.Expr) *expr.Expr {
	n, wave, k := t.Exponent(s.x), expr.Integer(1), expr.Integer(0)
	t = t.WithExponent(s.x, 0)
	for _, y := range s.kernels(expr.FromTerm(t)) {
		if name := strings.TrimSuffix(s.FunctionName(y), "h"); (name == "sin" || name == "cos") && t.Exponent(y) == 1 && s.slope(s.Info(y).Args[0]) != nil {
			wave, t = expr.FromAtom(y), t.WithExponent(y, 0)
			k = s.Div(s.d.Derivative(s.d.Derivative(wave)), wave)
			break
		}
	}
	a := s.growthRate(expr.FromTerm(t))
	if a == nil {
		return nil
	}
	a = s.Sub(a, below)
	divisor := s.Sub(s.Mul(a, a), k)
	if a.IsZero() && wave.Is(1) {
		return s.Div(s.Mul(expr.FromTerm(t), s.PowInt(s.variable(), n+1)), expr.Integer(n+1))
	} else if s.LooksZero(divisor) {
		return nil
	}
	s.NeedSize(float64(n) * float64(n))
	p, q, slope := expr.Integer(1), expr.Integer(0), s.d.Derivative(wave)
	var terms []*expr.Expr
	for ; n >= 0; n-- {
		p, q = s.Div(s.Sub(s.Mul(a, p), s.Mul(k, q)), divisor), s.Div(s.Sub(s.Mul(a, q), p), divisor)
		terms = append(terms, s.Mul(s.PowInt(s.variable(), n), s.Add(s.Mul(p, wave), s.Mul(q, slope))))
		p, q = s.Mul(p, expr.Integer(-n)), s.Mul(q, expr.Integer(-n))
	}
	return s.Mul(expr.FromTerm(t), s.Sum(terms...))
}

// generalPower integrates what is a constant multiple of a power of the variable, such as x·x^n.
func (s integrator) generalPower(f *expr.Expr) *expr.Expr {
	for _, y := range s.kernels(f) {
		if base, exponent := s.AsPower(y); base == nil || !base.Equal(s.variable()) || s.d.Depends(exponent) {
			return nil
		}
	}
	raised := s.Mul(f, s.variable())
	if exponent := s.Div(s.d.Derivative(raised), f); !s.d.Depends(exponent) && !s.LooksZero(exponent) {
		return s.Div(raised, exponent)
	}
	return nil
}

// quadraticRadical integrates a rational function plus a polynomial over the square root of a quadratic q. The
// derivative of x^(n-1)·√q takes away the leading term of the polynomial.
func (s integrator) quadraticRadical(f *expr.Expr) *expr.Expr {
	kernels := s.kernels(f)
	q, exponent := s.AsPower(kernels[0])
	if len(kernels) > 1 || q == nil || !s.Mul(exponent, expr.Integer(2)).Is(1) || !s.isPolynomial(q) || s.degree(q) != 2 {
		return nil
	}
	root := expr.FromAtom(kernels[0])
	rational := s.Div(s.Add(f, s.Replace(f, kernels[0], root.Neg())), expr.Integer(2))
	p := s.Mul(s.Sub(f, rational), root)
	if len(s.kernels(rational)) > 0 || !s.isPolynomial(p) {
		return nil
	}
	sum := s.integrate(rational)
	for sum != nil && s.degree(p) > 0 {
		n := s.degree(p)
		term := s.Div(s.Product(s.leading(p), s.PowInt(s.variable(), n-1), root), s.Mul(expr.Integer(n), s.leading(q)))
		sum, p = s.Add(sum, term), s.Sub(p, s.Mul(s.d.Derivative(term), root))
	}
	if last := s.reciprocalRootIntegral(q, root); sum != nil && last != nil {
		return s.Add(sum, s.Mul(p, last))
	}
	return nil
}

func (s integrator) reciprocalRootIntegral(q, root *expr.Expr) *expr.Expr {
	a, shift, gap := s.completeSquare(q)
	y := s.Add(s.variable(), shift)
	opening, _ := s.Sign(a)
	switch sign, _ := s.Sign(gap); {
	case s.LooksZero(gap):
		return nil
	case opening < 0 && sign > 0:
		return s.Div(s.Call("arcsin", s.Div(y, s.Sqrt(gap))), s.Sqrt(a.Neg()))
	case opening < 0:
		return s.Div(s.Call("arctan", s.Div(s.Mul(y, s.Sqrt(a.Neg())), root)), s.Sqrt(a.Neg()))
	}
	return s.Div(s.Call("ln", s.Add(y, s.Div(root, s.Sqrt(a)))), s.Sqrt(a))
}

// byParts differentiates a power of a logarithm or of an inverse function, or else a power of the variable.
func (s integrator) byParts(f *expr.Expr) *expr.Expr {
	if len(s.groups(f)) > 1 {
		return nil
	}
	var u *expr.Expr
	for _, y := range s.kernels(f.Numerator()) {
		if name := s.FunctionName(y); name == "ln" || name == "log" || strings.HasPrefix(name, "arc") {
			u = s.PowInt(expr.FromAtom(y), f.Terms()[0].Exponent(y))
		}
	}
	if u == nil && s.degree(f) > 0 && len(f.Terms()) == 1 && s.degree(f.Denominator()) == 0 {
		u = s.PowInt(s.variable(), s.degree(f))
	}
	if u == nil {
		return nil
	}
	if v := s.deeper().integrate(s.Div(f, u)); v != nil {
		if rest := s.deeper().integrate(s.Mul(v, s.d.Derivative(u))); rest != nil {
			return s.Sub(s.Mul(u, v), rest)
		}
	}
	return nil
}
