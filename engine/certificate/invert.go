package certificate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/poly"
)

// An Equation is a line that is zero, with its polynomial multiplied out.
type Equation struct {
	Line Line
	Poly *poly.Poly
}

// Invertible records the condition p != 0 for a polynomial that is not in the parameters alone, by showing at one
// parameter point that it is a unit modulo a triangular set. Each equation of the set must follow from the hypotheses
// alone, bring in one more variable, and have a polynomial in the parameters as its initial. Equations that p does
// not need are left out. It reports false if p vanishes on some solution of the set.
func (w *Writer) Invertible(p *poly.Poly, set []Equation) (Line, bool) {
	p = p.In(w.ring)
	set, mains := w.neededFor(p, set)
	random := rand.New(rand.NewPCG(p.Hash(), 0))
	// Small values keep the inverse short; the last tries make a miss by bad luck most unlikely.
	for _, bound := range []int64{8, 64, 1 << 16, 1 << 40} {
		values, at := map[int]*big.Rat{}, "; at"
		for _, u := range w.parameters {
			values[u] = big.NewRat(1+random.Int64N(bound), 1)
			at += " " + values[u].RatString()
		}
		t, ok := specialise(set, mains, values)
		if !ok {
			continue
		}
		special := p.Specialize(values)
		if cofactor := t.inverse(special); cofactor != nil {
			return w.addInvertible(p, set, at, cofactor, t.quotients(cofactor.Mul(special))), true
		}
	}
	return 0, false
}

func (w *Writer) addInvertible(p *poly.Poly, set []Equation, at string, cofactor *poly.Poly, quotients []*poly.Poly) Line {
	common := big.NewRat(1, 1)
	for _, q := range append(quotients, cofactor) {
		common.Mul(common, new(big.Rat).SetInt(q.Scale(common).Denominator()))
	}
	var lines []Line
	var from []Expr
	for i, e := range set {
		lines, from = append(lines, e.Line), append(from, Product(Poly(quotients[i].Scale(common)), e.Line))
	}
	condition := w.add(Poly(p), NotEqual, "condition")
	w.entries[condition-1].justified = true
	return w.add(condition, NotEqual, "invertible", lines, at+"; cofactor ", Poly(cofactor.Scale(common)), "; from ", Sum(from...))
}

// neededFor returns the part of the set that p depends on, and the variable that each equation brings in.
func (w *Writer) neededFor(p *poly.Poly, set []Equation) (needed []Equation, mains []int) {
	known := slices.Clone(w.parameters)
	for _, e := range set {
		fresh := slices.DeleteFunc(slices.Clone(e.Poly.In(w.ring).Vars()), func(v int) bool { return slices.Contains(known, v) })
		if len(fresh) != 1 {
			poly.Abort(fmt.Errorf("the set is not triangular: an equation brings in %d variables", len(fresh)))
		}
		known = append(known, fresh[0])
	}
	used := slices.Clone(p.Vars())
	for i, e := range slices.Backward(set) {
		if main := known[len(w.parameters)+i]; slices.Contains(used, main) {
			e.Poly = e.Poly.In(w.ring)
			needed, mains, used = append(needed, e), append(mains, main), append(used, e.Poly.Vars()...)
		}
	}
	slices.Reverse(needed)
	slices.Reverse(mains)
	return needed, mains
}

// A tower is a triangular set whose initials are numbers.
type tower struct {
	polys []*poly.Poly
	mains []int
}

func specialise(set []Equation, mains []int, values map[int]*big.Rat) (tower, bool) {
	t := tower{mains: mains}
	for i, e := range set {
		special := e.Poly.Specialize(values)
		if special.Degree(mains[i]) < e.Poly.Degree(mains[i]) || !special.LeadIn(mains[i]).IsConstant() {
			return t, false
		}
		t.polys = append(t.polys, special)
	}
	return t, true
}

func (t tower) divide(p *poly.Poly) (quotients []*poly.Poly, remainder *poly.Poly) {
	quotients = make([]*poly.Poly, len(t.polys))
	for i, f := range slices.Backward(t.polys) {
		v, lead := t.mains[i], f.LeadIn(t.mains[i])
		quotients[i] = p.Ring().Zero()
		for p.Degree(v) >= f.Degree(v) {
			q := p.LeadIn(v).Quo(lead).Mul(p.Ring().VarPow(v, p.Degree(v)-f.Degree(v)))
			quotients[i], p = quotients[i].Add(q), p.Sub(q.Mul(f))
		}
	}
	return quotients, p
}

func (t tower) quotients(p *poly.Poly) []*poly.Poly {
	quotients, _ := t.divide(p)
	return quotients
}

func (t tower) reduce(p *poly.Poly) *poly.Poly {
	_, remainder := t.divide(p)
	return remainder
}

// inverse returns a constant multiple of 1/p, or nil. It takes the norm one level at a time by the recurrence of
// Faddeev and LeVerrier, which divides by integers only and so meets no zero divisors.
func (t tower) inverse(p *poly.Poly) *poly.Poly {
	inverse := p.Ring().One()
	p = t.reduce(p)
	for i, f := range slices.Backward(t.polys) {
		v, degree := t.mains[i], f.Degree(t.mains[i])
		if p.Degree(v) <= 0 {
			continue
		}
		// The trace of b is the coefficient of v^(degree-1) in b·f' modulo f, for f monic.
		derivative := f.Derivative(v).Quo(f.LeadIn(v))
		adjugate, product := p.Ring().One(), p
		for k := 1; k < degree; k++ {
			trace := t.reduce(product.Mul(derivative)).CoeffIn(v, degree-1)
			adjugate = product.Sub(trace.Scale(big.NewRat(1, int64(k))))
			product = t.reduce(adjugate.Mul(p))
		}
		inverse, p = t.reduce(inverse.Mul(adjugate)), product
	}
	if p.IsZero() || !p.IsConstant() {
		return nil
	}
	return inverse.Primitive()
}
