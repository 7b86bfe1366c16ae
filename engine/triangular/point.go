package triangular

import (
	"math/big"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
)

// Residues returns a random point of the part modulo a random prime.
func (p *Part) Residues() (prime uint64, values []uint64) {
	for {
		p.ring.Poll()
		at := buchberger.RandomPoint(p.random, p.ring.NumVars())
		// A few draws of the parameters cost less than a new prime, but only that helps where there are none.
		for range 8 {
			if !slices.ContainsFunc(p.chain, func(l *link) bool { return !l.solveAt(at) }) {
				return at.Field.Prime(), at.Values[:p.spare]
			}
			for v := range at.Values {
				at.Values[v] = p.random.Uint64N(at.Field.Prime())
			}
		}
	}
}

func (l *link) solveAt(at buchberger.Point) bool {
	f := at.Field
	coefficients, _ := l.Poly.UnivariateMod(f, at.Values, l.variable)
	if coefficients[l.degree] == 0 {
		return false
	}
	roots := []uint64{f.Neg(f.Mul(coefficients[0], f.Inv(coefficients[1])))}
	if l.degree > 1 {
		roots = f.Polys().Roots(coefficients)
	}
	if len(roots) > 0 {
		at.Values[l.variable] = roots[0]
	}
	return len(roots) > 0
}

// Point returns an exact point of the part, given values for the parameters and the free variables; other entries of
// values are ignored. The coordinates are polynomials in a root of an irreducible polynomial, which is nil if they are
// rational. They are nil if the values are too special.
func (p *Part) Point(values []*big.Rat) (coordinates []*poly.Poly, root *poly.Poly) {
	fixed, general := map[int]*big.Rat{}, make([]*poly.Poly, p.spare)
	for v, r := range p.roles[:p.spare] {
		if r != solved {
			fixed[v], general[v] = values[v], p.ring.Rat(values[v])
		}
	}
	var t tower
	special := &branch{search: p.search, roles: p.roles}
	for _, l := range p.chain {
		f := l.Poly.Specialize(fixed)
		if f.Degree(l.variable) < l.degree {
			return nil, nil
		}
		multiplier, d := special.invert(f.LeadIn(l.variable).Primitive())
		if d != nil {
			return nil, nil
		}
		f = t.reduce(f.Mul(multiplier))
		monic := f.Quo(f.LeadIn(l.variable))
		if general[l.variable] = p.ring.Var(l.variable); l.degree == 1 {
			general[l.variable] = monic.CoeffIn(l.variable, 0).Neg()
			continue
		}
		t, f = append(t, &link{derive.Divisor{Fact: derive.Fact{Poly: monic}}, l.variable, l.degree}), f.Primitive()
		initial := derive.Product{Scale: f.LeadIn(l.variable).Numerator(0)}
		special.chain = append(special.chain, &link{derive.Divisor{Fact: derive.Fact{Poly: f}, Initial: initial}, l.variable, l.degree})
	}
	for attempt := range int64(4) {
		if coordinates, root = p.overOneRoot(t, general, attempt); coordinates != nil {
			break
		}
	}
	return coordinates, root
}

// A tower is a chain over Q whose initials are 1.
type tower []*link

func (t tower) reduce(q *poly.Poly) *poly.Poly {
	for _, l := range slices.Backward(t) {
		q = q.PseudoRem(l.Poly, l.variable)
	}
	return q
}

// overOneRoot rewrites elements of a tower as polynomials in one linear form, if that form generates the tower.
func (p *Part) overOneRoot(t tower, elements []*poly.Poly, attempt int64) (rewritten []*poly.Poly, root *poly.Poly) {
	form := p.ring.Zero()
	for _, l := range t {
		form = form.ScaleInt(attempt*attempt + 1).Add(p.ring.Var(l.variable))
	}
	// Gaussian elimination on form^k - spare^k. The spare is the least variable, so it leads only when nothing else is left.
	var rows []*poly.Poly
	inSpare := func(q *poly.Poly) bool { return q.IsConstant() || q.Vars()[0] == p.spare }
	for k, power := 1, form; root == nil; k, power = k+1, t.reduce(power.Mul(form)) {
		if row := derive.Eliminate(power.Sub(p.ring.VarPow(p.spare, k)), rows).Primitive(); inSpare(row) {
			root = row
		} else {
			rows = append(rows, row)
		}
	}
	_, factors := root.Factor()
	line := p.ring.Derive(0, p.ring.Name(p.spare))
	root = factors[0].Poly.In(line)
	monic := root.Quo(root.LeadIn(0))
	rewritten = make([]*poly.Poly, 0, len(elements))
	for _, e := range elements {
		if e = derive.Eliminate(e, rows); !inSpare(e) {
			return nil, nil
		}
		rewritten = append(rewritten, e.In(line).PseudoRem(monic, 0))
	}
	if root.Degree(0) == 1 {
		root = nil
	}
	return rewritten, root
}

// Figure adds a point of the part to a certificate, with the part's set as the equations of its branch, and returns
// lines that derive from them those of the constraints' polynomials that vanish on the part. This is for points where
// the Jacobian of the hypotheses falls short, as on a multiple component.
func (p *Part) Figure(w *cert.Writer, point cert.Point, constraints []Constraint) (cert.Figure, []cert.Line) {
	log := derive.NewLog(w, p.ring, p.system.Parameters)
	equations := make([]cert.Expr, len(p.chain))
	for i, l := range p.chain {
		equations[i] = cert.Poly(l.Poly)
	}
	figure, lines := w.Figure(point, equations...)
	var branch chain
	for i, l := range p.chain {
		initial := derive.Product{Scale: l.Initial.Scale}
		for _, f := range l.Initial.Powers {
			f.Line = w.Near(figure, cert.Poly(f.Poly))
			initial.Powers = append(initial.Powers, f)
		}
		branch = append(branch, &link{derive.Divisor{Fact: derive.Fact{Poly: l.Poly, Line: lines[i]}, Initial: initial}, l.variable, l.degree})
	}
	var derived []cert.Line
	for _, c := range constraints {
		if q := c.Poly.In(p.ring); !p.isUnit(q) {
			if r := branch.reduce(q); r.Rest.IsZero() {
				derived = append(derived, r.Backward(log, c.Line, 1))
			}
		}
	}
	return figure, derived
}
