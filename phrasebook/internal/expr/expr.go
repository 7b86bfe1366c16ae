package expr

import (
	"iter"
	"math/big"
	"slices"
)

// An Expr is a quotient of polynomials in atoms, in lowest terms. It is never changed once built.
type Expr struct {
	num Poly
	den Poly // nil for 1; otherwise monic and not a number
}

// FromNumber returns n as an expression.
func FromNumber(n Number) *Expr {
	if n.Is(0) {
		return &Expr{}
	}
	return FromTerm(Term{Coef: n})
}

// Integer returns n as an expression.
func Integer(n int) *Expr { return FromNumber(Int(int64(n))) }

// FromBig returns n as an expression.
func FromBig(n *big.Int) *Expr { return FromNumber(BigInt(n)) }

// FromAtom returns x as an expression.
func FromAtom(x Atom) *Expr { return FromTerm(Term{Int(1), []Factor{{x, 1}}}) }

// FromTerm returns t as an expression. It makes one allocation of the two, since most expressions have a single term.
func FromTerm(t Term) *Expr {
	both := &struct {
		Expr
		terms [1]Term
	}{terms: [1]Term{t}}
	both.num = both.terms[:]
	return &both.Expr
}

// FromTerms returns the sum of the terms, which it takes over. Their factors are distinct, in any order.
func (a *Algebra) FromTerms(terms []Term) *Expr {
	for _, t := range terms {
		if !slices.IsSortedFunc(t.Factors, byAtom) {
			slices.SortFunc(t.Factors, byAtom)
		}
	}
	return &Expr{num: a.collect(terms)}
}

// Terms returns the terms of the numerator of f. The caller must not change them.
func (f *Expr) Terms() Poly { return f.num }

// Numerator returns the numerator of f.
func (f *Expr) Numerator() *Expr { return &Expr{num: f.num} }

// Denominator returns the monic denominator of f.
func (f *Expr) Denominator() *Expr { return &Expr{num: f.denominator()} }

func (f *Expr) denominator() Poly {
	if f.den == nil {
		return constant(Int(1))
	}
	return f.den
}

// IsPolynomial reports whether f has no denominator.
func (f *Expr) IsPolynomial() bool { return f.den == nil }

// Number returns f if it is a number.
func (f *Expr) Number() (Number, bool) {
	if f.den != nil || !f.num.isNumber() {
		return Number{}, false
	}
	if len(f.num) == 0 {
		return Number{}, true
	}
	return f.num[0].Coef, true
}

// Atom returns f if it is a bare atom.
func (f *Expr) Atom() (Atom, bool) {
	if f.den != nil || len(f.num) != 1 || !f.num[0].Coef.Is(1) || f.num[0].Degree() != 1 {
		return 0, false
	}
	return f.num[0].Factors[0].Atom, true
}

// Is reports whether f is the exact integer k.
func (f *Expr) Is(k int64) bool {
	n, ok := f.Number()
	return ok && n.Is(k)
}

// IsZero reports whether f is 0 or 0.0.
func (f *Expr) IsZero() bool { return len(f.num) == 0 || f.num[0].Coef.IsZero() }

// HasFloat reports whether a coefficient of f is a float.
func (f *Expr) HasFloat() bool { return f.num.hasFloat() || f.den.hasFloat() }

// Equal reports whether f and g are written alike.
func (f *Expr) Equal(g *Expr) bool { return f.num.equal(g.num) && f.den.equal(g.den) }

// Size counts the terms of f and the words of its long coefficients.
func (f *Expr) Size() int { return f.num.size() + f.den.size() }

// Atoms yields the atom of every factor of f.
func (f *Expr) Atoms() iter.Seq[Atom] {
	return func(yield func(Atom) bool) {
		for _, p := range [...]Poly{f.num, f.den} {
			for _, t := range p {
				for _, factor := range t.Factors {
					if !yield(factor.Atom) {
						return
					}
				}
			}
		}
	}
}

// Neg returns -f.
func (f *Expr) Neg() *Expr {
	negated := make(Poly, len(f.num))
	for i, t := range f.num {
		negated[i] = Term{t.Coef.Neg(), t.Factors}
	}
	return &Expr{negated, f.den}
}

// MapCoefficients returns the polynomial f with change applied to each coefficient.
func (a *Algebra) MapCoefficients(f *Expr, change func(Number) Number) *Expr {
	terms := slices.Clone(f.num)
	for i := range terms {
		terms[i].Coef = change(terms[i].Coef)
	}
	return &Expr{num: a.combine(terms)}
}

// RenameAtoms returns f with to[i] in the place of from[i]. The atoms stay distinct.
func (a *Algebra) RenameAtoms(f *Expr, from, to []Atom) *Expr {
	rename := func(p Poly) *Expr {
		terms := slices.Clone(p)
		for i, t := range terms {
			terms[i].Factors = slices.Clone(t.Factors)
			for j, factor := range t.Factors {
				if at := slices.Index(from, factor.Atom); at >= 0 {
					terms[i].Factors[j].Atom = to[at]
				}
			}
		}
		return a.FromTerms(terms)
	}
	return a.Div(rename(f.num), rename(f.denominator()))
}
