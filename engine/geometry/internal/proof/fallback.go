package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/cartesian"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/prover"
)

// polynomials returns an assertion as the general prover takes it, and whether that leaves out the order of its points.
// The cause, if not nil, is why it is not a construction.
func polynomials(ctx context.Context, a *model.Assertion, overReals bool, cause error) (_ *prover.Statement, unordered bool, err error) {
	placed, notes := cartesian.WithAxes(a)
	if cause != nil {
		notes = append([]string{fmt.Sprintf("Decided as polynomials, because %v.", cause)}, notes...)
	} else if c, err := construction.Compile(ctx, a); err == nil {
		placed.Given = slices.Concat(placed.Given, c.Avoided)
	}
	var statement *prover.Statement
	system, err := cartesian.Polynomials(ctx, placed)
	if err == nil {
		err = guard(func() { statement = cartesian.Statement(system, overReals) })
	}
	if err != nil {
		return nil, false, err
	}
	if unordered = cartesian.LosesOrder(system, statement.Real); unordered {
		notes = append(notes, "Order is left out: a length may have either sign, a bisector may be the external one, and a segment is its line.")
	}
	statement.Name, statement.Notes = a.Name, notes
	return statement, unordered, nil
}

// proveByPolynomials hands an assertion to the general prover.
func proveByPolynomials(ctx context.Context, a *model.Assertion, options prover.Options, cause error) (*Result, error) {
	statement, unordered, err := polynomials(ctx, a, options.Method == prover.Reals, cause)
	if errors.Is(err, context.DeadlineExceeded) {
		return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method, Reason: "time ran out"}}, nil
	} else if err != nil {
		return nil, err
	}
	// What holds for all signs or for none does so for the right ones. The rest says nothing of the assertion.
	ordered := func(r *prover.Result) *prover.Result {
		if !unordered || r.Verdict != prover.TrueOnParts {
			return r
		}
		const reason = "the thesis holds for some signs of the lengths and not for others, and the polynomials do not tell which are real"
		return &prover.Result{Verdict: prover.Undecided, Method: r.Method, Notes: r.Notes, Reason: reason}
	}
	if report := options.Provisional; report != nil {
		options.Provisional = func(r *prover.Result) { report(ordered(r)) }
	}
	r, err := prover.Decide(ctx, statement, options)
	if err != nil {
		return nil, err
	}
	// A construction with a constraint that it can never meet is at fault, unless some special figure does meet it.
	if fault := (*model.Error)(nil); errors.As(cause, &fault) && r.Verdict == prover.Contradictory {
		return nil, fault
	}
	return &Result{Result: *ordered(r)}, nil
}

// Match returns nil if a certificate is about an assertion, and else a *certificate.Mismatch or why the two cannot be
// compared. A certificate of polynomials must be about those into which the assertion is translated.
func Match(ctx context.Context, a *model.Assertion, report *certificate.Report) (err error) {
	if a.Thesis == nil {
		return &certificate.Mismatch{Reason: "the source has no thesis"}
	}
	if report.IsGeometric() {
		if slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.Coordinates != nil }) {
			return &certificate.Mismatch{Reason: "the source has coordinates as hypotheses, and the certificate has none"}
		}
		var posed []string
		if err := guard(func() { posed = certify.Pose(a).Posed() }); err != nil {
			return err
		}
		return report.AboutConstruction(posed)
	}
	s, unordered, err := polynomials(ctx, a, report.Real, nil)
	if err != nil {
		return err
	}
	if unordered && report.Claim != certificate.True && report.Claim != certificate.False && report.Claim != certificate.Contradictory {
		return &certificate.Mismatch{Reason: "the certificate is about some of the source's polynomial solutions, whose lengths may be negative"}
	}
	convert := func(list []prover.Constraint) (constraints []certificate.Constraint) {
		for _, k := range list {
			constraints = append(constraints, certificate.Constraint(k))
		}
		return constraints
	}
	return report.About(ctx, &certificate.Statement{Ring: s.Ring, Given: convert(s.Given), Show: convert(s.Show), Real: s.Real})
}
