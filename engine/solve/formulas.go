package solve

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

var signs = []int{1, -1}

// surdsOf returns those roots of an irreducible polynomial in t that it can write with square roots of real numbers.
// For degrees 1, 2 and 4 these are all that square roots give.
func surdsOf(p *poly.Poly) []*Surd {
	line, n := p.Ring(), p.Degree(0)
	if n&(n-1) != 0 || n > 32 {
		return nil
	}
	p = p.Monic(monomial.Lex)
	mean := new(big.Rat).Quo(coefficient(p, n-1), big.NewRat(int64(-n), 1))
	roots := centredSurds(p.Substitute(0, line.Var(0).Add(line.Rat(mean))))
	for i, root := range roots {
		roots[i] = root.add(surd(mean))
	}
	return roots
}

func coefficient(p *poly.Poly, k int) *big.Rat { return p.CoeffIn(0, k).ConstantTerm() }

// centredSurds takes a monic polynomial whose roots sum to zero.
func centredSurds(p *poly.Poly) (roots []*Surd) {
	if p.Degree(0) == 1 {
		return []*Surd{surd(new(big.Rat))}
	}
	if half := inSquare(p); half != nil {
		for _, square := range surdsOf(half) {
			if square.isReal() {
				roots = append(roots, square.sqrt(), square.sqrt().times(-1))
			}
		}
	}
	// A quartic's own formula gives the roots that are missing, and does without nesting if the constant is a square.
	if p.Degree(0) == 4 {
		if _, isSquare := p.CoeffIn(0, 0).Sqrt(); isSquare || roots == nil {
			return quarticSurds(p)
		}
	}
	return roots
}

// inSquare returns q with q(t^2) = p(t), or nil.
func inSquare(p *poly.Poly) *poly.Poly {
	builder := p.Ring().NewBuilder()
	for i := range p.Len() {
		if p.Exponent(i, 0)%2 != 0 {
			return nil
		}
		builder.AddRat(p.Coeff(i), []uint32{uint32(p.Exponent(i, 0) / 2)})
	}
	return builder.Poly()
}

// quarticSurds solves t^4 + p·t^2 + q·t + r. The roots are (√z1 + √z2 + √z3)/2, where the z are the roots of the
// resolvent z^3 + 2p·z^2 + (p^2 - 4r)·z - q^2 and the square roots have the product -q (Euler). Square roots suffice
// just if the resolvent has a rational root.
func quarticSurds(quartic *poly.Poly) (roots []*Surd) {
	p, q, r := quartic.CoeffIn(0, 2), quartic.CoeffIn(0, 1), quartic.CoeffIn(0, 0)
	t, half := quartic.Ring().Var(0), big.NewRat(1, 2)
	_, factors := t.Add(p).Pow(2).Sub(r.ScaleInt(4)).Mul(t).Sub(q.Pow(2)).Factor()
	var z []*Surd
	for _, f := range factors {
		z = append(z, surdsOf(f.Poly)...)
	}
	if z == nil {
		return nil
	}
	for _, first := range signs {
		for _, second := range signs {
			sum := z[0].sqrt().times(first)
			if z[0].sign() > 0 && len(z[1].Terms) > 0 {
				// This is shorter, and covers z2 and z3 that are not real: (√z2 ± √z3)^2 is -z1 - 2p ∓ 2q/√z1.
				twice := surd(p.ConstantTerm()).add(sum.scale(new(big.Rat).Quo(q.ConstantTerm(), z[0].Rational))).times(2)
				sum = sum.add(twice.add(z[0]).times(-1).sqrt().times(second))
			} else {
				sum = eulerSum(z, first, second, q.Sign())
			}
			roots = append(roots, sum.scale(half))
		}
	}
	return roots
}

// eulerSum takes real z. Two of them are negative or none, unless one is zero.
func eulerSum(z []*Surd, first, second, signOfQ int) *Surd {
	z = slices.Clone(z)
	if i := slices.IndexFunc(z, func(s *Surd) bool { return s.sign() == 0 }); i >= 0 {
		z = slices.Delete(z, i, i+1)
		return z[0].sqrt().times(first).add(z[1].sqrt().times(second))
	}
	third := -signOfQ * first * second
	if slices.ContainsFunc(z, func(s *Surd) bool { return s.sign() < 0 }) {
		third = -third
	}
	return z[0].sqrt().times(first).add(z[1].sqrt().times(second)).add(z[2].sqrt().times(third))
}
