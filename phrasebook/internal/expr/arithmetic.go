package expr

import "slices"

// Add returns f + g.
func (a *Algebra) Add(f, g *Expr) *Expr {
	if x, ok := f.Number(); ok {
		if y, ok := g.Number(); ok {
			return FromNumber(a.checked(x.Add(y)))
		}
	}
	f, g = a.meetFloat(f, g), a.meetFloat(g, f)
	return a.keepFloat(a.add(f, g), f, g)
}

// meetFloat rounds an exact constant with several terms as a whole, if the other operand is a float constant.
// Rounding its terms one by one would lose every digit where they cancel.
func (a *Algebra) meetFloat(f, other *Expr) *Expr {
	if len(f.num)+len(f.den) < 2 || len(other.num) > 2 || !other.HasFloat() || f.HasFloat() || !a.IsConstant(f) || !a.IsConstant(other) {
		return f
	}
	return a.round(f)
}

// keepFloat makes a constant sum a float if an operand had one, even if that cancelled or was 0.0.
func (a *Algebra) keepFloat(sum *Expr, operands ...*Expr) *Expr {
	if slices.ContainsFunc(operands, (*Expr).HasFloat) && !sum.HasFloat() && a.IsConstant(sum) {
		return a.round(sum)
	}
	return sum
}

// add brings the fractions to the least common denominator, so that the final gcd is of smaller polynomials
// (Knuth, The Art of Computer Programming, section 4.5.1). Mul cancels crosswise for the same reason.
func (a *Algebra) add(f, g *Expr) *Expr {
	if f.den.equal(g.den) {
		return a.fraction(a.addPolys(f.num, g.num), f.den)
	}
	if f.den == nil {
		f, g = g, f
	}
	if g.den == nil {
		return a.coprimeFraction(a.addPolys(f.num, a.times(g.num, f.den)), f.den)
	}
	left, right := a.cancel(f.den, g.den)
	return a.fraction(a.addPolys(a.times(f.num, right), a.times(g.num, left)), a.times(f.den, right))
}

// Sub returns f - g.
func (a *Algebra) Sub(f, g *Expr) *Expr { return a.Add(f, g.Neg()) }

// Sum returns the sum of the expressions. For polynomials its cost is that of sorting their terms.
func (a *Algebra) Sum(fs ...*Expr) *Expr {
	switch len(fs) {
	case 1:
		return fs[0]
	case 2:
		return a.Add(fs[0], fs[1])
	}
	count := 0
	for _, f := range fs {
		count += len(f.num)
	}
	if count > a.limits.Size {
		// Like terms may yet bring it under the limit, so add in parts.
		sum := a.Add(a.Sum(fs[:len(fs)/2]...), a.Sum(fs[len(fs)/2:]...))
		a.NeedSize(float64(sum.Size()))
		return sum
	}
	terms := make([]Term, 0, count)
	var numbers, others []*Expr
	for _, f := range fs {
		if f.den != nil {
			others = append(others, f)
		} else if f.num.isNumber() {
			numbers = append(numbers, f)
		} else {
			terms = append(terms, f.num...)
		}
	}
	if len(numbers) > 0 {
		terms = append(terms, fold(numbers, a.Add).num...)
	}
	return a.keepFloat(fold(append(others, a.settle(&Expr{num: a.collect(terms)})), a.Add), fs...)
}

// fold combines exact operands as a balanced tree, which keeps the intermediate results short,
// and floats from left to right, as their reader expects.
func fold(fs []*Expr, op func(f, g *Expr) *Expr) *Expr {
	if len(fs) > 3 && !slices.ContainsFunc(fs, (*Expr).HasFloat) {
		return foldHalves(fs, op)
	}
	result := fs[0]
	for _, f := range fs[1:] {
		result = op(result, f)
	}
	return result
}

func foldHalves(fs []*Expr, op func(f, g *Expr) *Expr) *Expr {
	if len(fs) == 1 {
		return fs[0]
	}
	return op(foldHalves(fs[:len(fs)/2], op), foldHalves(fs[len(fs)/2:], op))
}

// Mul returns f·g.
func (a *Algebra) Mul(f, g *Expr) *Expr {
	if x, ok := f.Number(); ok {
		if y, ok := g.Number(); ok {
			a.NeedBits(float64(x.bits()+y.bits()) / 2)
			return FromNumber(a.checked(x.Mul(y)))
		}
	}
	f, g = a.meetFloat(f, g), a.meetFloat(g, f)
	if f.den == nil && g.den == nil {
		if len(f.num) == 1 && len(g.num) == 1 && !a.hasRadicals && !f.HasFloat() && !g.HasFloat() {
			s, t := f.num[0], g.num[0]
			return FromTerm(Term{a.checked(s.Coef.Mul(t.Coef)), a.mulFactors(s.Factors, t.Factors)})
		}
		return a.settle(&Expr{num: a.times(f.num, g.num)})
	}
	fNum, gDen := a.cancel(f.num, g.denominator())
	gNum, fDen := a.cancel(g.num, f.denominator())
	if a.hasRadicals {
		return a.fraction(a.times(fNum, gNum), a.times(fDen, gDen))
	}
	return a.coprimeFraction(a.times(fNum, gNum), a.times(fDen, gDen))
}

// Product returns the product of the expressions.
func (a *Algebra) Product(fs ...*Expr) *Expr {
	if len(fs) == 0 {
		return Integer(1)
	}
	if len(fs) > 2 {
		if zero := slices.IndexFunc(fs, func(f *Expr) bool { return f.Is(0) }); zero >= 0 && !slices.ContainsFunc(fs, (*Expr).HasFloat) {
			return fs[zero]
		}
		a.foreseeProduct(fs)
	}
	return fold(fs, a.Mul)
}

// times multiplies polynomials and simplifies their radicals.
func (a *Algebra) times(p, q Poly) Poly {
	if len(p)*len(q) > smallProduct {
		a.foresee([]Poly{p, q}, 1)
	}
	return a.mergeRadicals(a.mulPolys(p, q))
}

// Div returns f/g.
func (a *Algebra) Div(f, g *Expr) *Expr {
	if g.IsZero() {
		fail(Undefined, "division by zero")
	}
	f, g = a.meetFloat(f, g), a.meetFloat(g, f)
	if y, ok := g.Number(); ok {
		if x, ok := f.Number(); ok {
			return FromNumber(a.checked(x.Quo(y)))
		}
		return a.settle(&Expr{a.divNumber(f.num, y), f.den})
	}
	if f.den == nil && g.den == nil {
		return a.fraction(f.num, g.num)
	}
	return a.Mul(f, a.coprimeFraction(g.denominator(), g.num))
}

// fraction returns num/den in lowest terms. A nil den stands for 1.
func (a *Algebra) fraction(num, den Poly) *Expr {
	if den == nil || len(num) == 0 {
		return a.settle(&Expr{num: num})
	}
	return a.coprimeFraction(a.cancel(num, den))
}

func (a *Algebra) coprimeFraction(num, den Poly) *Expr {
	if len(den) == 0 || den[0].Coef.IsZero() {
		fail(Undefined, "division by zero")
	}
	if num.isNumber() && (len(num) == 0 || num[0].Coef.IsZero()) {
		return &Expr{num: num}
	}
	num, den = a.rationalize(num, den)
	if lead := den[0].Coef; !lead.Is(1) {
		num, den = a.divNumber(num, lead), a.divNumber(den, lead)
		if lead.isFloat {
			den[0].Coef = Int(1)
		}
	}
	if den.isNumber() {
		den = nil
	}
	return a.settle(&Expr{num, den})
}

// cancel divides p and q by their greatest common divisor. With floats it cancels only a monomial.
func (a *Algebra) cancel(p, q Poly) (Poly, Poly) {
	switch {
	case p.isNumber() || q.isNumber():
		return p, q
	case len(p) == 1 || len(q) == 1 || p.hasFloat() || q.hasFloat():
		common := commonFactors(commonFactors(q[0].Factors, q), p)
		return withoutFactors(p, common), withoutFactors(q, common)
	}
	return a.engineCancel(p, q)
}

// commonFactors returns the greatest divisor of the monomial that divides each term of p.
func commonFactors(monomial []Factor, p Poly) []Factor {
	common := slices.Clone(monomial)
	for _, t := range p {
		for i, factor := range common {
			common[i].Exp = min(factor.Exp, exponentIn(t.Factors, factor.Atom))
		}
		common = slices.DeleteFunc(common, func(f Factor) bool { return f.Exp == 0 })
	}
	return common
}

func exponentIn(factors []Factor, x Atom) int32 {
	if at, found := slices.BinarySearchFunc(factors, Factor{Atom: x}, byAtom); found {
		return factors[at].Exp
	}
	return 0
}

func withoutFactors(p Poly, divisor []Factor) Poly {
	if len(divisor) == 0 {
		return p
	}
	quotient := make(Poly, len(p))
	for i, t := range p {
		quotient[i].Coef = t.Coef
		for _, factor := range t.Factors {
			if factor.Exp -= exponentIn(divisor, factor.Atom); factor.Exp > 0 {
				quotient[i].Factors = append(quotient[i].Factors, factor)
			}
		}
	}
	return quotient
}

// settle turns a constant with a float in it, such as 2.0·pi, into a float, and shortens sums of roots of unity.
func (a *Algebra) settle(f *Expr) *Expr {
	if a.hasRootsOfUnity {
		if f = (&Expr{a.shortenRoots(f.num), f.den}); len(f.num) == 0 {
			return &Expr{}
		}
	}
	if f.den == nil && f.num.isNumber() || !f.HasFloat() || !a.IsConstant(f) {
		return f
	}
	if _, _, ok := a.Gaussian(f); ok {
		return a.MapCoefficients(f, func(n Number) Number { return Float(n.Float()) })
	}
	return a.round(f)
}
