package expr

import (
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// To raise all roots of unity of some order to a power k that is coprime to it is an automorphism, which also multiplies
// √p by Jacobi's symbol (p/k). For k = -1 it is complex conjugation. The product of a number's images under all of them
// has no roots of unity, which clears those from a denominator.

// conjugate returns the image of p under that automorphism. Other atoms stay as they are.
func (a *Algebra) conjugate(p Poly, k, order int64) Poly {
	var terms []Term
	for _, t := range p {
		rest, image := a.besideRoots(t, order), Poly{{Coef: t.Coef}}
		for _, factor := range t.Factors {
			info := a.Info(factor.Atom)
			if surd := info.surdIn(order); surd != 0 {
				image = a.times(image, Poly{{Int(int64(big.Jacobi(big.NewInt(surd), big.NewInt(k)))), []Factor{factor}}})
			} else if info.Kind == Radical && info.Args[0].Is(-1) {
				image = a.times(image, a.basePower(info.Args[0], info.Fraction.Mul(Int(k))).num)
			}
		}
		terms = append(terms, a.times(image, Poly{rest})...)
	}
	return a.collect(terms)
}

// maxClearedTerms bounds the number of distinct roots of unity in a field whose roots are cleared from a denominator.
const maxClearedTerms = 256

// rootsCofactor returns a multiplier that rids p of roots of unity, or nil if it has other atoms than those and square
// roots of numbers, or they are too many.
func (a *Algebra) rootsCofactor(p Poly) Poly {
	f := &Expr{num: p}
	isAbelian := func(x *AtomInfo) bool {
		return x.isRootOfUnity() || x.Kind == Radical && x.Fraction.Cmp(half()) == 0 && x.Args[0].num.isNumber()
	}
	if len(p) < 2 || !a.HasRootOfUnity(f) || !a.Every(f, isAbelian) || p.hasFloat() {
		return nil
	}
	order, cofactor := a.orderOf(f), constant(Int(1))
	modulus := big.NewInt(order)
	if order == 0 || Must(integers.Totient(a.ctx, modulus)).Int64() > 4*maxClearedTerms {
		return nil
	}
	// Each step makes the product invariant under a group that is larger by a prime factor.
	for k := int64(3); k < order && a.HasRootOfUnity(&Expr{num: p}); k += 2 {
		period := periodOf(k, order)
		for q := int64(2); period > 1; q++ {
			for ; period%q == 0; period /= q {
				step := new(big.Int).Exp(big.NewInt(k), big.NewInt(period/q), modulus).Int64()
				if !a.Sub(&Expr{num: p}, &Expr{num: a.conjugate(p, step, order)}).IsZero() {
					others := a.conjugatesProduct(p, step, order, q-1)
					p, cofactor = a.shortenRoots(a.times(p, others)), a.shortenRoots(a.times(cofactor, others))
				}
			}
		}
	}
	return cofactor
}

// periodOf returns the least exponent that takes k to 1 modulo n, or 0 if there is none.
func periodOf(k, n int64) int64 {
	for period, power := int64(1), k; period < n; period, power = period+1, power*k%n {
		if power == 1 {
			return period
		}
	}
	return 0
}

// conjugatesProduct multiplies the images of p under the first count powers of an automorphism, by doubling their number.
func (a *Algebra) conjugatesProduct(p Poly, k, order, count int64) Poly {
	switch {
	case count == 1:
		return a.conjugate(p, k, order)
	case count%2 == 1:
		return a.conjugate(a.shortenRoots(a.times(p, a.conjugatesProduct(p, k, order, count-1))), k, order)
	}
	first, far := a.conjugatesProduct(p, k, order, count/2), new(big.Int).Exp(big.NewInt(k), big.NewInt(count/2), big.NewInt(order))
	return a.shortenRoots(a.times(first, a.conjugate(first, far.Int64(), order)))
}

// complexConjugate returns that of a constant whose atoms are real or radicals of -1, or else nil.
func (a *Algebra) complexConjugate(f *Expr) *Expr {
	order, bounds := a.orderOf(f), a.newEncloser(firstPrecision)
	for _, x := range a.AtomsOf(f) {
		if order == 0 || !a.IsI(x) && !a.Info(x).isRootOfUnity() && bounds.atom(x) == nil {
			return nil
		}
	}
	return a.Div(&Expr{num: a.conjugate(f.num, order-1, order)}, &Expr{num: a.conjugate(f.denominator(), order-1, order)})
}

// rootParts is Parts for a constant with roots of unity, which its parts have too.
func (a *Algebra) rootParts(f *Expr) (re, im *Expr, ok bool) {
	conjugate := a.complexConjugate(f)
	if conjugate == nil {
		return nil, nil, false
	}
	return a.Div(a.Add(f, conjugate), Integer(2)), a.Div(a.Sub(f, conjugate), a.Mul(Integer(2), a.I())), true
}

// withCosines returns a real sum of roots of unity with each replaced by its real part, which an interval can enclose.
// Any other constant stays as it is.
func (a *Algebra) withCosines(f *Expr) *Expr {
	if !a.HasRootOfUnity(f) || f.den != nil {
		return f
	}
	if conjugate := a.complexConjugate(f); conjugate == nil || !a.Sub(f, conjugate).IsZero() {
		return f
	}
	terms := make([]*Expr, len(f.num))
	for i, t := range f.num {
		terms[i] = FromTerm(t)
		for _, factor := range t.Factors {
			if info := a.Info(factor.Atom); info.Kind == Radical && info.Args[0].Is(-1) {
				terms[i] = a.Mul(FromTerm(t.WithExponent(factor.Atom, 0)), a.Call("cos", a.Mul(FromNumber(info.Fraction), a.Pi())))
			}
		}
	}
	return a.Sum(terms...)
}
