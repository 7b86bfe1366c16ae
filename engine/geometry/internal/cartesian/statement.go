package cartesian

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// WithAxes returns an assertion in which every object has coordinates. If none had any, the first point is the origin.
// A line is y = ax + c and a conic begins with x², which loses no generality as long as the axes may turn.
func WithAxes(a *model.Assertion) (placed *model.Assertion, notes []string) {
	placed = new(*a)
	placed.Objects = slices.Clone(a.Objects)
	free := !slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Coordinates != nil })
	mayTurn := slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Kind == model.Line || o.Kind == model.Conic })
	points := 0
	for i := range placed.Objects {
		o := &placed.Objects[i]
		variable := func(suffix string) *model.Term { return model.Named(o.Name + "_" + suffix) }
		switch {
		case o.Coordinates != nil:
		case o.Kind == model.Point:
			o.Coordinates = []*model.Term{variable("x"), variable("y")}
			if points++; free && points == 1 {
				o.Coordinates = []*model.Term{model.Number(new(big.Rat)), model.Number(new(big.Rat))}
				notes = append(notes, o.Name+" is the origin.")
			} else if free && points == 2 && !mayTurn {
				o.Coordinates[1] = model.Number(new(big.Rat))
				notes = append(notes, o.Name+" is on the x-axis.")
			}
		case o.Kind == model.Line && free:
			o.Coordinates = []*model.Term{variable("a"), model.Number(big.NewRat(-1, 1)), variable("c")}
		case o.Kind == model.Line:
			// With the axes given, the line may be parallel to either.
			o.Coordinates = []*model.Term{variable("a"), variable("b"), variable("c")}
		case o.Kind == model.Circle:
			o.Coordinates = []*model.Term{variable("x"), variable("y"), variable("r")}
		default:
			o.Coordinates = []*model.Term{model.Number(big.NewRat(1, 1)), variable("b"), variable("c"), variable("d"), variable("e"), variable("f")}
			if !free {
				o.Coordinates[0] = variable("a")
			}
		}
	}
	return placed, notes
}

// LosesOrder reports whether a system knows of signs that its statement does not keep.
func LosesOrder(s *System, overReals bool) bool {
	return len(s.positive) > 0 && !overReals || s.trisects
}

// DropThesisConditions takes no more for granted than that the hypotheses have a meaning, and reports whether that is less.
func (s *System) DropThesisConditions() bool {
	fewer := len(s.defined) > s.ofHypotheses
	s.defined, s.Conditions = s.defined[:s.ofHypotheses], s.Conditions[:s.ofHypotheses]
	return fewer
}

// Statement returns a system as the general prover takes it.
func Statement(s *System, overReals bool) *prover.Statement {
	statement := &prover.Statement{Ring: s.Ring, Real: overReals}
	add := func(to *[]prover.Constraint, relation certificate.Relation, polys ...*poly.Poly) {
		for _, p := range polys {
			if k := (prover.Constraint{Poly: p, Relation: relation}); !slices.ContainsFunc(*to, func(old prover.Constraint) bool {
				return old.Relation == relation && old.Poly.Equal(p)
			}) {
				*to = append(*to, k)
			}
		}
	}
	add(&statement.Given, certificate.Equal, s.Zero...)
	for _, polys := range slices.Concat(s.NotAllZero, s.defined) {
		// Real numbers are all zero if the sum of their squares is.
		sum := s.Ring.Zero()
		for _, p := range polys {
			sum = sum.Add(p.Pow(min(len(polys), 2)))
		}
		if sum.IsZero() || !sum.IsConstant() {
			add(&statement.Given, certificate.NotEqual, sum)
		}
	}
	if overReals {
		add(&statement.Given, certificate.GreaterEqual, s.positive...)
	}
	if add(&statement.Show, certificate.Equal, s.Thesis...); len(s.Thesis) == 0 {
		add(&statement.Show, certificate.Equal, s.Ring.Zero())
	}
	return statement
}
