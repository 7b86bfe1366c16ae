package inequality

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// denest replaces the equation of a square root by a linear one, if the radicand is a square in the earlier roots. If
// that takes a sign that is not known, the root is left loose.
func (s *state) denest(r *root) bool {
	t := s.towerBelow(r.v)
	num, den, ok := t.sqrt(t.reduce(r.initial.p.Mul(r.radicand())), t.image())
	if !ok {
		return false
	}
	// The root is ±num/(den·initial).
	ratio := poly.NewFraction(t.reduce(num), t.reduce(den.Mul(r.initial.p)))
	scale := new(big.Rat).SetInt(ratio.Num().Denominator())
	value, divisor := s.sign(ratio.Num().Scale(scale)), s.sign(ratio.Den().Scale(scale))
	v := s.evident(s.ring.Var(r.v))
	left := divisor.times(v)
	squares := left.p.Pow(2).Sub(value.p.Pow(2))
	proof := s.vanishing(squares, r.elimination)
	switch {
	case proof == nil:
		return false
	case !divisor.nonZero() || v.oneSided() && (!value.oneSided() || !divisor.oneSided()):
		r.loose = s.unsignedFactor(value.p, divisor.p)
		return false
	}
	s.forget(r.equation)
	s.unknowns[r.v] = true
	if !v.oneSided() {
		s.branchOnFactors(proof, left.p.Sub(value.p), left.p.Add(value.p))
		return true
	}
	// For x, y >= 0, (x - y)^4 + 4xy(x - y)^2 = (x^2 - y^2)^2.
	x, y := left.upright(), value.upright()
	linear := s.derive(x.p.Sub(y.p), reals.Zero, r.equation.role, "@^4 + 4*%v*%v*@^2 - %v^2", x, y, proof)
	s.eliminate(s.elimination(r.v, linear, s.sign(linear.p.LeadIn(r.v))))
	return true
}

// branchOnFactors takes the cases of an equation a·b = 0, which reducing by the roots would multiply out again.
func (s *state) branchOnFactors(product *fact, a, b *poly.Poly) {
	t, assumption := s.assume(a, reals.NonZero, domain)
	t.learn(assumption)
	t.learn(t.cancel(b, product, assumption, product.role))
	s.finishBranch(t, assumption)
}

// unsignedFactor returns a factor of odd multiplicity whose side of zero is not known, or nil.
func (s *state) unsignedFactor(ps ...*poly.Poly) *poly.Poly {
	for _, p := range ps {
		_, factors := s.factor(p)
		for _, g := range factors {
			if g.Multiplicity%2 == 1 && !s.atomSign(g.Poly).oneSided() {
				return g.Poly
			}
		}
	}
	return nil
}

// vanishing returns the line p = 0 if p reduces to zero by an equation and the roots, or else nil.
func (s *state) vanishing(p *poly.Poly, first elimination) *fact {
	equations := []elimination{first}
	for _, r := range slices.Backward(s.roots) {
		equations = append(equations, r.elimination)
	}
	rest, format := p, "@"
	var args []any
	for _, e := range equations {
		if rest.Degree(e.v) < e.equation.p.Degree(e.v) {
			continue
		}
		quotient, remainder, k := rest.PseudoDivide(e.equation.p, e.v)
		rest, format, args = remainder, "("+format+")*%v^%d - %v*%v", append(args, e.initial, k, quotient, e.equation)
	}
	if !rest.IsZero() {
		return nil
	}
	return s.derive(p, reals.Zero, first.equation.role, format, args...)
}

// A tower is a list of square roots, each of a polynomial in the free variables and the earlier roots.
type tower []radical

type radical struct {
	v      int
	square *poly.Poly
}

// towerBelow returns the square roots that are in their simplest form and do not depend on v.
func (s *state) towerBelow(v int) (t tower) {
	for _, r := range s.roots {
		if c, ok := r.initial.p.Constant(); ok && r.isSquare() && r.loose == nil && r.v != v && !s.dependsOn(r.v, v) {
			t = append(t, radical{r.v, r.radicand().Scale(c.Inv(c))})
		}
	}
	return t
}

func (t tower) reduce(p *poly.Poly) *poly.Poly {
	for _, r := range slices.Backward(t) {
		if p.Degree(r.v) >= 2 {
			p = p.PseudoRem(p.Ring().VarPow(r.v, 2).Sub(r.square), r.v)
		}
	}
	return p
}

// image returns the tower with numbers for the other variables.
func (t tower) image() tower {
	image := make(tower, len(t))
	for i, r := range t {
		image[i] = radical{r.v, t.specialise(r.square)}
	}
	return image
}

func (t tower) specialise(p *poly.Poly) *poly.Poly {
	values := map[int]*big.Rat{}
	for _, v := range p.Vars() {
		if !slices.ContainsFunc(t, func(r radical) bool { return r.v == v }) {
			values[v] = big.NewRat(int64(101+v*v*37%1009), 1)
		}
	}
	return p.Specialize(values)
}

// sqrt returns num and den with f = (num/den)², if there are such. It tries the image first, if there is one.
//
// With r² = q the last root, a + b·r is the square of u + b·r/2u if u² = (a ± n)/2 and n² = a² - b²q. If b is 0, then
// a or a·q is a square.
func (t tower) sqrt(f *poly.Poly, image tower) (num, den *poly.Poly, ok bool) {
	if len(t) == 0 {
		num, ok = f.Sqrt()
		return num, f.Ring().One(), ok
	}
	if image != nil {
		if _, _, ok := image.sqrt(t.specialise(f), nil); !ok {
			return nil, nil, false
		}
		image = image[:len(t)-1]
	}
	lower, q, r := t[:len(t)-1], t[len(t)-1].square, f.Ring().Var(t[len(t)-1].v)
	a, b := f.CoeffIn(t[len(t)-1].v, 0), f.CoeffIn(t[len(t)-1].v, 1)
	if b.IsZero() {
		if num, den, ok = lower.sqrt(a, image); ok {
			return num, den, true
		}
		if num, den, ok = lower.sqrt(lower.reduce(a.Mul(q)), image); ok && !q.IsZero() {
			return num.Mul(r), den.Mul(q), true
		}
		return nil, nil, false
	}
	n, d, ok := lower.sqrt(lower.reduce(a.Mul(a).Sub(b.Mul(b).Mul(q))), image)
	if !ok {
		return nil, nil, false
	}
	for _, sum := range []*poly.Poly{a.Mul(d).Add(n), a.Mul(d).Sub(n)} {
		if num, den, ok = lower.sqrt(lower.reduce(sum.Mul(d).ScaleInt(2)), image); ok && !lower.reduce(num).IsZero() {
			return sum.Add(b.Mul(d).Mul(r)).Mul(den), num, true
		}
	}
	return nil, nil, false
}
