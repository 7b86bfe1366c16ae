package expr

import (
	"math"
	"math/big"
)

// Pow returns the principal value of f to the power g.
func (a *Algebra) Pow(f, g *Expr) *Expr {
	exponent, isNumber := g.Number()
	switch {
	case isNumber && exponent.IsInt():
		return a.integerPower(f, exponent)
	case (f.HasFloat() || g.HasFloat()) && a.IsConstant(f) && a.IsConstant(g):
		return a.floatPower(f, a.Approximate(g))
	case isNumber && !exponent.isFloat:
		return a.fractionalPower(f, exponent)
	case f.Is(1):
		return f
	case f.Is(0):
		if sign, known := a.Sign(g); known && sign > 0 {
			return f
		} else if known {
			fail(Undefined, "division by zero")
		}
	case f.Equal(a.E()):
		if special := a.exactExp(g); special != nil {
			return special
		}
	}
	return a.composite(AtomInfo{Kind: Power, Args: []*Expr{f, g}})
}

// PowInt returns f to the power k.
func (a *Algebra) PowInt(f *Expr, k int) *Expr { return a.integerPower(f, Int(int64(k))) }

func (a *Algebra) floatPower(base *Expr, exponent complex128) *Expr {
	if base.IsZero() && real(exponent) < 0 {
		fail(Undefined, "division by zero")
	}
	return a.FromComplex(a.approximatePower(base, exponent))
}

func (a *Algebra) integerPower(f *Expr, k Number) *Expr {
	if n, ok := f.Number(); ok {
		return FromNumber(a.numberPower(n, k))
	}
	if k.Sign() < 0 {
		f, k = a.Div(Integer(1), f), k.Neg()
	}
	switch {
	case k.Is(0):
		return Integer(1)
	case k.Is(1):
		return f
	case f.den == nil && len(f.num) == 1 && f.num[0].Coef.Is(1) && len(f.num[0].Factors) == 1 && !a.hasRadicals:
		x := f.num[0].Factors[0]
		a.NeedExponent(float64(x.Exp) * k.Float())
		return FromTerm(Term{Int(1), []Factor{{x.Atom, x.Exp * int32(k.word)}}})
	case f.den == nil:
		return a.settle(&Expr{num: a.polyPower(f.num, k)})
	}
	return a.coprimeFraction(a.polyPower(f.num, k), a.polyPower(f.den, k))
}

func (a *Algebra) numberPower(n, k Number) Number {
	switch {
	case n.IsZero() && k.Sign() < 0:
		fail(Undefined, "division by zero")
	case n.isFloat:
		// As a float a long exponent would lose its last bit, which decides the sign.
		power := math.Pow(math.Abs(n.Float()), k.Float())
		if k.Num().Bit(0) == 1 {
			power = math.Copysign(power, n.Float())
		}
		return Float(power)
	case k.Is(0) || n.Is(-1) && k.Num().Bit(0) == 0:
		return Int(1)
	case n.Is(0) || n.Is(1) || n.Is(-1):
		return n
	case k.Sign() < 0:
		n, k = Rat(new(big.Rat).Inv(n.Rat())), k.Neg()
	}
	if float64(n.bits())*k.Float() > float64(a.limits.Digits) {
		a.NeedBits(powerBits(n, k.Num()))
	}
	return a.checked(n.pow(k.word))
}

// polyPower returns p to a power k > 1.
func (a *Algebra) polyPower(p Poly, k Number) Poly {
	if len(p) == 1 {
		return a.termPower(p[0], k)
	}
	if k.Float()*float64(len(p)) > 8 {
		a.NeedExponent(k.Float())
		a.foresee([]Poly{p}, k.Float())
		needFloatRange(p, k.Float())
		if !p.hasFloat() && !a.hasRadical(p) {
			return a.enginePower(p, int(k.word))
		}
	}
	power := p
	for bit := k.bits() - 2; bit >= 0; bit-- {
		power = a.times(power, power)
		if k.word>>bit&1 == 1 {
			power = a.times(power, p)
		}
	}
	return power
}

func (a *Algebra) termPower(t Term, k Number) Poly {
	power := Term{a.numberPower(t.Coef, k), make([]Factor, 0, len(t.Factors))}
	var radicals []Poly
	for _, factor := range t.Factors {
		if info := a.Info(factor.Atom); info.Kind == Radical {
			radicals = append(radicals, a.basePower(info.Args[0], info.Fraction.Mul(k)).num)
			continue
		}
		a.NeedExponent(float64(factor.Exp) * k.Float())
		power.Factors = append(power.Factors, Factor{factor.Atom, factor.Exp * int32(k.word)})
	}
	product := a.combine([]Term{power})
	for _, p := range radicals {
		product = a.times(product, p)
	}
	return product
}
