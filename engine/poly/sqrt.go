package poly

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/modular"
)

// Sqrt returns a polynomial whose square is p, and whether there is one. Over Q its Sign is not negative.
func (p *Poly) Sqrt() (*Poly, bool) {
	r := p.ring
	if p.IsConstant() {
		return p.constantSqrt()
	}
	if r.prime == 2 {
		root := p.deflate(slices.Repeat([]int{2}, len(r.names)))
		return root, root.Mul(root).Equal(p)
	}
	if !p.mayBeSquare() {
		return nil, false
	}
	// The coefficients of the root in the first variable follow one by one from the highest.
	v := p.Vars()[0]
	degree := p.Degree(v)
	lead, ok := p.LeadIn(v).Sqrt()
	if !ok {
		return nil, false
	}
	root := lead.Mul(r.VarPow(v, degree/2))
	twiceLead := root.ScaleInt(2)
	for rest := p.Sub(root.Mul(root)); !rest.IsZero(); {
		next, ok := rest.LeadIn(v).Mul(r.VarPow(v, rest.Degree(v))).Divide(twiceLead)
		if !ok {
			return nil, false
		}
		rest, root = rest.Sub(next.Mul(root.ScaleInt(2).Add(next))), root.Add(next)
	}
	return root, true
}

// mayBeSquare looks at the degrees and at a few values.
func (p *Poly) mayBeSquare() bool {
	if slices.ContainsFunc(p.Degrees(), func(d int) bool { return d%2 == 1 }) {
		return false
	}
	var s sampler
	for try := 0; try < 4 && p.ring.large == nil; try++ {
		f := s.field(p.ring)
		if value, ok := p.EvalMod(f, s.point(f, len(p.ring.names))); ok && isNonSquare(f, value) {
			return false
		}
	}
	return true
}

// isNonSquare is Euler's criterion.
func isNonSquare(f modular.Field, a uint64) bool { return f.Pow(a, f.Prime()/2) > 1 }

func (p *Poly) constantSqrt() (*Poly, bool) {
	r := p.ring
	if p.IsZero() {
		return p, true
	}
	if r.large != nil {
		root := new(big.Int).ModSqrt(p.Numerator(0), r.large)
		if root == nil {
			return nil, false
		}
		return r.BigInt(root), true
	}
	if r.prime != 0 {
		root, ok := r.field.Sqrt(uint64(p.nums.small[0]))
		return r.Int(int64(root)), ok
	}
	num, den := p.nums.at(0).abs().toBig(), p.den.toBig()
	root := r.constant(adopt(num.Sqrt(num)), adopt(den.Sqrt(den)))
	return root, root.Mul(root).Equal(p)
}
