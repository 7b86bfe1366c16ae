package expr

// Gaussian returns x and y if f is x + y·i for numbers x and y.
func (a *Algebra) Gaussian(f *Expr) (x, y Number, ok bool) {
	if f.den != nil || len(f.num) > 2 {
		return x, y, false
	}
	for _, t := range f.num {
		switch {
		case len(t.Factors) == 0:
			x = t.Coef
		case len(t.Factors) == 1 && a.IsI(t.Factors[0].Atom):
			y = t.Coef
		default:
			return x, y, false
		}
	}
	return x, y, true
}

// FromComplex returns z with float coefficients.
func (a *Algebra) FromComplex(z complex128) *Expr {
	if imag(z) == 0 {
		return FromNumber(Float(real(z)))
	}
	i, _ := a.I().Atom()
	return a.FromTerms([]Term{{Float(imag(z)), []Factor{{i, 1}}}, {Coef: Float(real(z))}})
}

// Parts returns the real and the imaginary part of f, if every atom is known to be real or is a radical of -1.
func (a *Algebra) Parts(f *Expr) (re, im *Expr, ok bool) {
	if !a.IsConstant(f) {
		return nil, nil, false
	}
	if a.HasRootOfUnity(f) {
		return a.rootParts(f)
	}
	bounds, unit := a.newEncloser(firstPrecision), Atom(-1)
	for x := range f.Atoms() {
		if a.IsI(x) {
			unit = x
		} else if bounds.atom(x) == nil {
			return nil, nil, false
		}
	}
	num, den := f.num, f.den
	if len(den.Split(unit)) > 1 {
		conjugate := negateAtom(den, unit)
		num, den = a.times(num, conjugate), a.times(den, conjugate)
	}
	parts := num.Split(unit)
	part := func(exp int) *Expr {
		if parts[exp] == nil {
			return Integer(0)
		}
		return a.fraction(parts[exp].num, den)
	}
	return part(0), part(1), true
}
