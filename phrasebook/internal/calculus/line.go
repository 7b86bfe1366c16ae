package calculus

import (
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A line looks at expressions as functions of one variable. All that is free of it counts as a constant.
type line struct {
	*eval.Evaluation
	x expr.Atom
	d *expr.Differentiator
}

func along(e *eval.Evaluation, x expr.Atom) line { return line{e, x, differentiator(e, x)} }

// helperVariable returns a variable that no input has.
func helperVariable(e *eval.Evaluation, number int) expr.Atom {
	return e.Named(expr.Variable, "\x00"+strconv.Itoa(number))
}

func (l line) variable() *expr.Expr { return expr.FromAtom(l.x) }

// at returns the value of f at a point. The variable must not occur in a payload.
func (l line) at(f, point *expr.Expr) *expr.Expr { return l.Replace(f, l.x, point) }

// kernels returns the atoms of f in which the variable occurs, but for itself.
func (l line) kernels(f *expr.Expr) []expr.Atom {
	return slices.DeleteFunc(l.AtomsOf(f), func(y expr.Atom) bool { return y == l.x || !l.d.Varies(y) })
}

// nestedKernels is kernels at any depth.
func (l line) nestedKernels(f *expr.Expr) []expr.Atom {
	return slices.DeleteFunc(l.NestedAtoms(f), func(y expr.Atom) bool { return y == l.x || !l.d.Varies(y) })
}

// hasUnknownFunction reports whether the variable occurs in a kept call.
func (l line) hasUnknownFunction(f *expr.Expr) bool {
	return slices.ContainsFunc(l.nestedKernels(f), func(y expr.Atom) bool { return l.Info(y).Kind == expr.Opaque })
}

// absArgument returns u if the atom is abs(u), or nil.
func (l line) absArgument(y expr.Atom) *expr.Expr {
	if args, ok := eval.Match(l.Info(y).Payload, eval.Sym("arith1", "abs")); ok {
		return l.AsScalar(args[0])
	}
	return nil
}

// isRealFormula reports whether f has no variable but the line's, and no constant that is not known to be real.
func (l line) isRealFormula(f *expr.Expr) bool {
	for y := range l.AtomsIn(f) {
		if !l.d.Varies(y) && !l.IsReal(expr.FromAtom(y)) {
			return false
		}
	}
	return true
}

// mayBeComplex reports whether f has a constant that is not known to be real.
func (l line) mayBeComplex(f *expr.Expr) bool {
	return slices.ContainsFunc(l.AtomsOf(f), func(y expr.Atom) bool { return l.Info(y).IsConstant && !l.IsReal(expr.FromAtom(y)) })
}

func (l line) isPolynomial(f *expr.Expr) bool {
	return len(l.kernels(f)) == 0 && !l.d.Depends(f.Denominator())
}

// slope returns the derivative of a linear polynomial, or nil.
func (l line) slope(f *expr.Expr) *expr.Expr {
	if l.isPolynomial(f) && l.degree(f) == 1 {
		return l.d.Derivative(f)
	}
	return nil
}

// degree returns that of the numerator.
func (l line) degree(f *expr.Expr) (degree int) {
	for _, t := range f.Terms() {
		degree = max(degree, t.Exponent(l.x))
	}
	return degree
}

// coefficient returns that of a power of the variable in a polynomial.
func (l line) coefficient(f *expr.Expr, exponent int) *expr.Expr {
	var terms []expr.Term
	for _, t := range f.Terms() {
		if t.Exponent(l.x) == exponent {
			terms = append(terms, t.WithExponent(l.x, 0))
		}
	}
	return l.Div(l.FromTerms(terms), f.Denominator())
}

func (l line) leading(f *expr.Expr) *expr.Expr { return l.coefficient(f, l.degree(f)) }

// divide is long division of polynomials.
func (l line) divide(f, g *expr.Expr) (quotient, remainder *expr.Expr) {
	var terms []*expr.Expr
	for lead, degree := l.leading(g), l.degree(g); !f.IsZero() && l.degree(f) >= degree; {
		top := l.degree(f)
		term := l.Mul(l.Div(l.leading(f), lead), l.PowInt(l.variable(), top-degree))
		terms, f = append(terms, term), l.Sub(f, l.Mul(term, g))
		if !f.IsZero() && l.degree(f) >= top {
			l.Fail("the leading coefficients do not cancel")
		}
	}
	return l.Sum(terms...), f
}

// quotientModulo returns the polynomial f/g modulo m, by the extended Euclidean algorithm. It fails unless g and m
// are coprime.
func (l line) quotientModulo(f, g, m *expr.Expr) *expr.Expr {
	previous, before, inverse := m, expr.Integer(0), expr.Integer(1)
	for _, g = l.divide(g, m); l.degree(g) > 0; {
		quotient, remainder := l.divide(previous, g)
		previous, g, before, inverse = g, remainder, inverse, l.Sub(before, l.Mul(quotient, inverse))
	}
	_, remainder := l.divide(l.Mul(f, l.Div(inverse, g)), m)
	return remainder
}

// A power is a polynomial with its multiplicity.
type power struct {
	base     *expr.Expr
	exponent int
}

// factors returns the irreducible factors of the exact numerator of f, with every atom taken for an indeterminate.
func (l line) factors(f *expr.Expr) []power {
	ring := l.NewRing(0, l.AtomsOf(f.Numerator()))
	_, factors := ring.To(f).Factor()
	return seq.Map(factors, func(factor poly.Factor) power { return power{ring.From(factor.Poly), factor.Multiplicity} })
}

// varyingFactors is factors without those that are constant.
func (l line) varyingFactors(f *expr.Expr) []power {
	if !l.d.Depends(f.Numerator()) {
		return nil
	}
	return slices.DeleteFunc(l.factors(f), func(p power) bool { return !l.d.Depends(p.base) })
}

// groups returns the parts of f that have the same product of kernels in the numerator.
func (l line) groups(f *expr.Expr) []*expr.Expr {
	var groups [][]expr.Term
	places := map[string]int{}
	for _, t := range f.Terms() {
		kernel := expr.Term{Coef: expr.Int(1)}
		kernel.Factors = slices.DeleteFunc(slices.Clone(t.Factors), func(y expr.Factor) bool { return y.Atom == l.x || !l.d.Varies(y.Atom) })
		key := l.Key(expr.FromTerm(kernel))
		if _, found := places[key]; !found {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], t)
	}
	return seq.Map(groups, func(terms []expr.Term) *expr.Expr { return l.Div(l.FromTerms(terms), f.Denominator()) })
}
