package poly

// A Fraction is an immutable rational function in lowest terms, with a Primitive denominator.
// The zero value is not valid.
type Fraction struct{ num, den *Poly }

// NewFraction returns num/den. It aborts if den is zero.
func NewFraction(num, den *Poly) Fraction {
	if den.IsZero() {
		Abort(ErrDivisionByZero)
	}
	_, num, den = num.GCDCofactors(den)
	return coprimeFraction(num, den)
}

func coprimeFraction(num, den *Poly) Fraction {
	return Fraction{num.scale(den.den, den.signedContent()), den.Primitive()}
}

// Fraction returns p/1.
func (p *Poly) Fraction() Fraction { return Fraction{p, p.ring.One()} }

// Num returns the numerator.
func (f Fraction) Num() *Poly { return f.num }

// Den returns the denominator.
func (f Fraction) Den() *Poly { return f.den }

// In returns f over another ring, as Poly.In does.
func (f Fraction) In(r *Ring) Fraction {
	if !r.sameAs(&f.num.ring.domain) {
		return NewFraction(f.num.In(r), f.den.In(r))
	}
	return coprimeFraction(f.num.In(r), f.den.In(r))
}

// IsZero reports whether f is 0.
func (f Fraction) IsZero() bool { return f.num.IsZero() }

// Equal reports whether f and g are the same function.
func (f Fraction) Equal(g Fraction) bool { return f.num.Equal(g.num) && f.den.Equal(g.den) }

// Neg returns -f.
func (f Fraction) Neg() Fraction { return Fraction{f.num.Neg(), f.den} }

// Inv returns 1/f. It aborts if f is zero.
func (f Fraction) Inv() Fraction {
	if f.IsZero() {
		Abort(ErrDivisionByZero)
	}
	return coprimeFraction(f.den, f.num)
}

// Add returns f + g.
func (f Fraction) Add(g Fraction) Fraction {
	// Only a factor common to both denominators can cancel.
	common, a, b := f.den.GCDCofactors(g.den)
	_, num, common := f.num.Mul(b).Add(g.num.Mul(a)).GCDCofactors(common)
	return coprimeFraction(num, common.Mul(a).Mul(b))
}

// Sub returns f - g.
func (f Fraction) Sub(g Fraction) Fraction { return f.Add(g.Neg()) }

// Mul returns f·g.
func (f Fraction) Mul(g Fraction) Fraction {
	_, a, d := f.num.GCDCofactors(g.den)
	_, c, b := g.num.GCDCofactors(f.den)
	return coprimeFraction(a.Mul(c), b.Mul(d))
}

// Div returns f/g. It aborts if g is zero.
func (f Fraction) Div(g Fraction) Fraction { return f.Mul(g.Inv()) }

// Pow returns f to the power e, which may be negative.
func (f Fraction) Pow(e int) Fraction {
	if e < 0 {
		f, e = f.Inv(), -e
	}
	return Fraction{f.num.Pow(e), f.den.Pow(e)}
}

// String returns f like (x+1)/(y), or the numerator alone if the denominator is 1.
func (f Fraction) String() string {
	if f.den.IsOne() {
		return f.num.String()
	}
	return "(" + f.num.String() + ")/(" + f.den.String() + ")"
}
