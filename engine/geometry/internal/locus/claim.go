package locus

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A claim is one curve or one place of a locus, as a theorem about the figure in which the still objects have exact places.
type claim struct {
	*model.Assertion
	// places are those of a real figure on the branch that the theorem is about.
	places map[string]construction.Shape
}

var errNoExactForm = errors.New("the curve or the place is known in floating point only")

// maxCertifiedDegree bounds a traced curve that is put to the checker. The work grows with about its sixth power.
const maxCertifiedDegree = 20

// claimsOfTrace says of each branch that the traced point is on its curve. For an envelope that is the point of contact.
func (w *tracer) claimsOfTrace(traced string, term *model.Term, branches []*branch) (claims []claim) {
	if term == nil {
		term = model.Named(traced)
	}
	point, relation := term, "eq"
	if w.StepNamed(traced).Object.Kind != model.Point {
		point, relation = model.Apply("contact", term), "incident"
	}
	objects := w.ancestors(term)
	for _, b := range branches {
		a := &model.Assertion{Name: w.Assertion.Name, Objects: objects}
		switch {
		case b.place != nil:
			a.Thesis = model.Apply(relation, model.Apply("point_at", b.place[0].constant(), b.place[1].constant()), term)
		case b.isCurve() && b.curve.Degree() > maxCertifiedDegree:
			poly.Abort(fmt.Errorf("a curve of degree %d is too large to check exactly", b.curve.Degree()))
		default:
			a.Thesis = b.exact.incidence(point)
		}
		w.revisit(b.seen, 0)
		claims = append(claims, claim{a, w.places()})
	}
	return claims
}

// claims says of each finding that the thesis holds if the point is there.
func (q *inquiry) claims() (claims []claim) {
	if q.locus.Region {
		poly.Abort(errors.New("a region has no certificate"))
	}
	objects, mover := q.ancestors(model.Apply("and", q.Assertion.Thesis, model.Named(q.locus.Point))), model.Named(q.locus.Point)
	for _, found := range q.found {
		a := &model.Assertion{Name: q.Assertion.Name, Objects: slices.Clone(objects), Thesis: q.Assertion.Thesis}
		o := &a.Objects[slices.IndexFunc(objects, func(o model.Object) bool { return o.Name == mover.Name })]
		switch {
		case found.curve != nil:
			o.Given = slices.Insert(slices.Clone(o.Given), 0, found.curve.exact.incidence(mover))
		case found.place != nil:
			o.Given = slices.Insert(slices.Clone(o.Given), 0, model.Apply("eq", mover, q.guessed(found.place)))
		}
		q.at(found.parameters, byBits(found.flips))
		claims = append(claims, claim{a, q.places()})
	}
	return claims
}

// places returns those of the objects in the figure that was computed last.
func (w *tracer) places() map[string]construction.Shape {
	values := slices.Clone(w.now)
	for n := range node(len(values)) {
		if w.moves[n] && !slices.Contains(w.forks, n) && w.code.Run(values, n) && w.isChoice(n) && isOpposite(values[n].Value, w.base[n].Value) {
			values[n] = realfigure.Negated(values[n])
		}
	}
	figure := *w.figure
	figure.Given = slices.Clone(figure.Given)
	for n, i := range w.Index {
		figure.Given[i] = values[w.copies[n]].Value
	}
	return w.Places(&figure)
}

func integer(n int) *model.Term { return model.Number(big.NewRat(int64(n), 1)) }

// incidence returns the statement that a point is on the curve. It aborts if the polynomial is nil.
func (r *Radical) incidence(point *model.Term) *model.Term {
	if r == nil {
		poly.Abort(errNoExactForm)
	}
	if r.isRational() {
		r = &Radical{Poly: upright(r.Poly)}
	}
	args := []*model.Term{point}
	for _, i := range r.Poly.Sorted(monomial.GrLex) {
		args = append(args, model.Apply("term", r.coefficient(r.Poly, i), integer(r.Poly.Exponent(i, 0)), integer(r.Poly.Exponent(i, 1))))
	}
	return model.Apply("is_on_curve", args...)
}

// constant returns a polynomial without x and y as a term.
func (r *Radical) constant() *model.Term { return r.sum(r.Poly) }

func (r *Radical) sum(p *poly.Poly) *model.Term {
	var terms []*model.Term
	for i := range p.Len() {
		terms = append(terms, r.coefficient(p, i))
	}
	switch len(terms) {
	case 0:
		return integer(0)
	case 1:
		return terms[0]
	}
	return model.Apply("plus", terms...)
}

// coefficient returns one term of a polynomial without its powers of x and y.
func (r *Radical) coefficient(p *poly.Poly, i int) *model.Term {
	factors := []*model.Term{model.Number(p.Coeff(i))}
	for v, radicand := range r.Radicands {
		if p.Exponent(i, 2+v) > 0 {
			factors = append(factors, model.Apply("root", r.sum(radicand), integer(2)))
		}
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return model.Apply("times", factors...)
}
