package expr

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// A term holds at most one radical of each base, to the first power. The radical of a number is split into
// radicals of primes, so that equal products of radicals are written alike. The base of a radical is a polynomial.

func (a *Algebra) radical(base *Expr, fraction Number) *Expr {
	a.NeedExponent(BigInt(fraction.Denom()).Float())
	return a.composite(AtomInfo{Kind: Radical, Args: []*Expr{base}, Fraction: fraction})
}

// basePower returns a fractional power of a base that is not to be split further.
func (a *Algebra) basePower(base *Expr, exponent Number) *Expr {
	whole := exponent.Floor()
	power, fraction := a.integerPower(base, whole), exponent.Add(whole.Neg())
	switch {
	case fraction.Is(0):
		return power
	case base.Is(-1) && fraction.Cmp(half()) != 0:
		if cos, sin := a.exactCos(fraction), a.exactSin(fraction); cos != nil && sin != nil {
			return a.Mul(power, a.Add(cos, a.Mul(a.I(), sin)))
		}
	}
	return a.Mul(power, a.radical(base, fraction))
}

// fractionalPower returns the principal value of f to an exact power that is not an integer.
func (a *Algebra) fractionalPower(f *Expr, exponent Number) *Expr {
	if n, ok := f.Number(); ok {
		return a.numberRadical(n, exponent)
	}
	if f.den != nil {
		return a.composite(AtomInfo{Kind: Power, Args: []*Expr{f, FromNumber(exponent)}})
	}
	if root := a.gaussianSquareRoot(f, exponent); root != nil {
		return a.integerPower(root, BigInt(exponent.Num()))
	}
	if len(f.num) > 1 || f.HasFloat() {
		return a.basePower(f, exponent)
	}
	// Positive factors come out of a radical.
	t := f.num[0]
	rest, result := Term{Coef: Int(int64(t.Coef.Sign()))}, a.numberRadical(t.Coef.Abs(), exponent)
	for _, factor := range t.Factors {
		info := a.Info(factor.Atom)
		switch {
		case info.Kind == Constant:
			result = a.Mul(result, a.basePower(FromAtom(factor.Atom), exponent.Mul(Int(int64(factor.Exp)))))
		case info.Kind == Radical && a.isPositive(info.Args[0]):
			result = a.Mul(result, a.basePower(info.Args[0], exponent.Mul(info.Fraction)))
		default:
			rest.Factors = append(rest.Factors, factor)
		}
	}
	if len(rest.Factors) == 0 {
		return a.Mul(result, a.numberRadical(rest.Coef, exponent))
	}
	return a.Mul(result, a.basePower(FromTerm(rest), exponent))
}

func (a *Algebra) isPositive(f *Expr) bool {
	sign, known := a.Sign(f)
	return known && sign > 0
}

// gaussianSquareRoot returns the square root of a complex fraction with a rational modulus,
// if the exponent is a multiple of 1/2. For x + y·i with the modulus m it is √((m + x)/2) ± i·√((m - x)/2).
func (a *Algebra) gaussianSquareRoot(f *Expr, exponent Number) *Expr {
	x, y, ok := a.Gaussian(f)
	if !ok || !exponent.Mul(Int(2)).IsInt() {
		return nil
	}
	modulus, ok := a.numberRadical(x.Mul(x).Add(y.Mul(y)), half()).Number()
	if !ok {
		return nil
	}
	part := func(n Number) *Expr { return a.numberRadical(modulus.Add(n).Mul(half()), half()) }
	return a.Add(part(x), a.Product(Integer(y.Sign()), a.I(), part(x.Neg())))
}

func (a *Algebra) numberRadical(n, exponent Number) *Expr {
	switch {
	case n.Is(0):
		return FromNumber(a.numberPower(n, Int(int64(exponent.Sign()))))
	case n.Sign() < 0:
		return a.Mul(a.basePower(Integer(-1), exponent), a.numberRadical(n.Neg(), exponent))
	}
	return a.Mul(a.integerRadical(n.Num(), exponent), a.integerRadical(n.Denom(), exponent.Neg()))
}

func (a *Algebra) integerRadical(n *big.Int, exponent Number) *Expr {
	a.NeedExponent(BigInt(exponent.Denom()).Float())
	result := Integer(1)
	for _, factor := range Must(integers.EasyFactors(a.ctx, n, int(exponent.Denom().Int64()))) {
		result = a.Mul(result, a.basePower(FromBig(factor.Base), exponent.Mul(Int(int64(factor.Exponent)))))
	}
	return result
}

// Sqrt returns the principal square root of f.
func (a *Algebra) Sqrt(f *Expr) *Expr { return a.Pow(f, FromNumber(half())) }

func (a *Algebra) hasRadical(p Poly) bool {
	return a.hasRadicals && !a.Every(&Expr{num: p}, func(x *AtomInfo) bool { return x.Kind != Radical })
}

// mergeRadicals restores the rule on radicals after a multiplication.
func (a *Algebra) mergeRadicals(p Poly) Poly {
	if !a.hasRadicals || !slices.ContainsFunc(p, a.hasRepeatedBase) {
		return p
	}
	var terms []Term
	for _, t := range p {
		if a.hasRepeatedBase(t) {
			terms = append(terms, a.mergeTermRadicals(t)...)
		} else {
			terms = append(terms, t)
		}
	}
	return a.collect(terms)
}

func (a *Algebra) hasRepeatedBase(t Term) bool {
	for i, factor := range t.Factors {
		info := a.Info(factor.Atom)
		if info.Kind == Radical && (factor.Exp > 1 || slices.ContainsFunc(t.Factors[:i], a.hasBase(info.Args[0]))) {
			return true
		}
	}
	return false
}

func (a *Algebra) hasBase(base *Expr) func(Factor) bool {
	return func(factor Factor) bool {
		info := a.Info(factor.Atom)
		return info.Kind == Radical && info.Args[0].Equal(base)
	}
}

func (a *Algebra) mergeTermRadicals(t Term) Poly {
	plain := Term{Coef: t.Coef}
	var bases []*Expr
	var exponents []Number
	for _, factor := range t.Factors {
		info := a.Info(factor.Atom)
		if info.Kind != Radical {
			plain.Factors = append(plain.Factors, factor)
			continue
		}
		at := slices.IndexFunc(bases, info.Args[0].Equal)
		if at < 0 {
			at, bases, exponents = len(bases), append(bases, info.Args[0]), append(exponents, Number{})
		}
		exponents[at] = exponents[at].Add(info.Fraction.Mul(Int(int64(factor.Exp))))
	}
	product := Poly{plain}
	for i, base := range bases {
		product = a.times(product, a.basePower(base, exponents[i]).num)
	}
	return product
}

// maxConjugations bounds the square roots cleared from one denominator, since each doubles the numerator.
const maxConjugations = 8

// rationalize clears the radicals of numbers from a denominator that is a single term or a constant. It multiplies
// by one conjugate after another: (p + q√r)(p - q√r) is free of √r.
func (a *Algebra) rationalize(num, den Poly) (Poly, Poly) {
	if !a.hasRadical(den) || len(den) > 1 && !a.IsConstant(&Expr{num: den}) {
		return num, den
	}
	newNum, newDen := num, den
	if multiplier := a.rootsCofactor(den); multiplier != nil {
		newNum, newDen = a.shortenRoots(a.times(num, multiplier)), a.shortenRoots(a.times(den, multiplier))
	}
	for range maxConjugations {
		multiplier := a.conjugateFactor(newDen)
		if multiplier == nil {
			return newNum, newDen
		}
		if newNum, newDen = a.times(newNum, multiplier), a.times(newDen, multiplier); len(newDen) == 0 {
			break
		}
	}
	return num, den
}

// conjugateFactor returns a multiplier that rids p of one radical of a number, or nil.
func (a *Algebra) conjugateFactor(p Poly) Poly {
	atoms := a.AtomsOf(&Expr{num: p})
	for _, x := range atoms {
		info := a.Info(x)
		if info.Kind != Radical || !info.Args[0].num.isNumber() {
			continue
		}
		if len(p) == 1 {
			return a.basePower(info.Args[0], Int(1).Add(info.Fraction.Neg())).num
		}
		sharesBase := func(y Atom) bool { return y != x && a.hasBase(info.Args[0])(Factor{Atom: y}) }
		if info.Fraction.Cmp(half()) == 0 && !slices.ContainsFunc(atoms, sharesBase) {
			return negateAtom(p, x)
		}
	}
	return nil
}

// negateAtom returns p with -x for x.
func negateAtom(p Poly, x Atom) Poly {
	result := slices.Clone(p)
	for i, t := range result {
		if t.Exponent(x)%2 == 1 {
			result[i].Coef = t.Coef.Neg()
		}
	}
	return result
}
