package geometry

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// proveByPolynomials hands an assertion to the general prover. The cause, if not nil, is why it is not a construction.
func proveByPolynomials(ctx context.Context, a *Assertion, options prover.Options, cause error) (*Result, error) {
	placed, notes := withAxes(a)
	if cause != nil {
		notes = append([]string{fmt.Sprintf("Decided as polynomials, because %v.", cause)}, notes...)
	} else if c, err := compile(ctx, a); err == nil {
		placed.Given = slices.Concat(placed.Given, c.avoided)
	}
	var statement *prover.Statement
	system, err := Polynomials(ctx, placed)
	if err == nil {
		err = guard(func() { statement = system.statement(options.Method == prover.Reals) })
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method, Reason: "time ran out"}}, nil
	} else if err != nil {
		return nil, err
	}
	if len(system.positive) > 0 && !statement.Real {
		notes = append(notes, "Order is left out: a length may have either sign, a bisector may be the external one, and a segment is its line.")
	}
	statement.Name, statement.Notes = a.Name, notes
	r, err := prover.Decide(ctx, statement, options)
	if err != nil {
		return nil, err
	}
	// A construction with a constraint that it can never meet is at fault, unless some special figure does meet it.
	if fault := (*Error)(nil); errors.As(cause, &fault) && r.Verdict == prover.Contradictory {
		return nil, fault
	}
	return &Result{Result: *r}, nil
}

// withAxes returns an assertion in which every object has coordinates. If none had any, the first point is the origin.
// A line is y = ax + c and a conic begins with x², which loses no generality as long as the axes may turn.
func withAxes(a *Assertion) (placed *Assertion, notes []string) {
	placed = new(*a)
	placed.Objects = slices.Clone(a.Objects)
	free := !slices.ContainsFunc(a.Objects, func(o Object) bool { return o.Coordinates != nil })
	mayTurn := slices.ContainsFunc(a.Objects, func(o Object) bool { return o.Kind == Line || o.Kind == Conic })
	points := 0
	for i := range placed.Objects {
		o := &placed.Objects[i]
		variable := func(suffix string) *Term { return Named(o.Name + "_" + suffix) }
		switch {
		case o.Coordinates != nil:
		case o.Kind == Point:
			o.Coordinates = []*Term{variable("x"), variable("y")}
			if points++; free && points == 1 {
				o.Coordinates = []*Term{Number(new(big.Rat)), Number(new(big.Rat))}
				notes = append(notes, o.Name+" is the origin.")
			} else if free && points == 2 && !mayTurn {
				o.Coordinates[1] = Number(new(big.Rat))
				notes = append(notes, o.Name+" is on the x-axis.")
			}
		case o.Kind == Line && free:
			o.Coordinates = []*Term{variable("a"), Number(ratio(-1, 1)), variable("c")}
		case o.Kind == Line:
			// With the axes given, the line may be parallel to either.
			o.Coordinates = []*Term{variable("a"), variable("b"), variable("c")}
		case o.Kind == Circle:
			o.Coordinates = []*Term{variable("x"), variable("y"), variable("r")}
		default:
			o.Coordinates = []*Term{Number(ratio(1, 1)), variable("b"), variable("c"), variable("d"), variable("e"), variable("f")}
			if !free {
				o.Coordinates[0] = variable("a")
			}
		}
	}
	return placed, notes
}

func (s *System) statement(overReals bool) *prover.Statement {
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
