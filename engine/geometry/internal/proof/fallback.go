package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/cartesian"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/prover"
)

// A translation is an assertion as the general prover takes it.
type translation struct {
	*cartesian.System
	name      string
	notes     []string
	overReals bool
}

// translate returns the translation of an assertion. The cause, if not nil, is why it is not a construction.
func translate(ctx context.Context, a *model.Assertion, overReals bool, cause error) (*translation, error) {
	placed, notes := cartesian.WithAxes(a)
	if cause != nil {
		notes = append([]string{fmt.Sprintf("Decided as polynomials, because %v.", cause)}, notes...)
	} else if c, err := construction.Compile(ctx, a); err == nil {
		placed.Given = slices.Concat(placed.Given, c.Avoided)
	}
	system, err := cartesian.Polynomials(ctx, placed)
	if err != nil {
		return nil, err
	}
	t := &translation{system, a.Name, notes, overReals}
	if t.losesOrder() {
		t.notes = append(notes, "Order is left out: a length may have either sign, a bisector may be the external one, and a segment is its line.")
	}
	return t, nil
}

func (t *translation) losesOrder() bool { return cartesian.LosesOrder(t.System, t.overReals) }

func (t *translation) statement() (s *prover.Statement, err error) {
	err = certify.Guard(func() {
		s = cartesian.Statement(t.System, t.overReals)
		s.Name, s.Notes = t.name, t.notes
	})
	return s, err
}

func (t *translation) decide(ctx context.Context, options prover.Options) (*prover.Result, error) {
	s, err := t.statement()
	if err != nil {
		return nil, err
	}
	if report := options.Provisional; report != nil {
		options.Provisional = func(r *prover.Result) {
			if r.Verdict != prover.Contradictory {
				report(t.qualified(r))
			}
		}
	}
	r, err := prover.Decide(ctx, s, options)
	if err != nil {
		return nil, err
	}
	return t.qualified(r), nil
}

// qualified returns what a result about the polynomials says of the assertion.
func (t *translation) qualified(r *prover.Result) *prover.Result {
	// What holds for all signs or for none does so for the right ones.
	if t.losesOrder() && r.Verdict == prover.TrueOnParts {
		return undecided(r, "the thesis holds for some signs of the lengths and not for others, and the polynomials do not tell which are real")
	}
	if len(t.Conditions) == 0 || r.Verdict == prover.Undecided {
		return r
	}
	if r = new(*r); r.Verdict != prover.True && r.Verdict != prover.TrueOnParts {
		r.Notes = append(slices.Clip(r.Notes), "The figures are those in which "+strings.Join(t.Conditions, "; ")+".")
		return r
	}
	for _, text := range slices.Backward(t.Conditions) {
		r.Conditions = slices.Concat([]prover.Condition{{Text: text}}, r.Conditions)
	}
	return r
}

func undecided(r *prover.Result, reason string) *prover.Result {
	return &prover.Result{Verdict: prover.Undecided, Method: r.Method, Notes: r.Notes, Reason: reason}
}

// proveByPolynomials hands an assertion to the general prover.
func proveByPolynomials(ctx context.Context, a *model.Assertion, options prover.Options, cause error) (*Result, error) {
	t, err := translate(ctx, a, options.Method == prover.Reals, cause)
	if errors.Is(err, context.DeadlineExceeded) {
		return &Result{Result: prover.Result{Verdict: prover.Undecided, Method: Method, Reason: "time ran out"}}, nil
	} else if err != nil {
		return nil, err
	}
	r, err := t.decide(ctx, options)
	if err == nil && r.Verdict == prover.Contradictory && t.DropThesisConditions() {
		first := r
		options.Provisional = nil
		if r, err = t.decide(ctx, options); err == nil && r.Verdict != prover.Contradictory {
			r = undecided(first, "the thesis is degenerate in every figure")
		}
	}
	if err != nil {
		return nil, err
	}
	// A construction with a constraint that it can never meet is at fault, unless some special figure does meet it.
	if fault := (*model.Error)(nil); errors.As(cause, &fault) && r.Verdict == prover.Contradictory {
		return nil, fault
	}
	return &Result{Result: *r}, nil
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
		if err := certify.Guard(func() { posed = certify.Pose(a).Posed() }); err != nil {
			return err
		}
		return report.AboutConstruction(posed)
	}
	t, err := translate(ctx, a, report.Real, nil)
	if err != nil {
		return err
	} else if report.Claim == certificate.Contradictory {
		t.DropThesisConditions()
	}
	s, err := t.statement()
	if err != nil {
		return err
	}
	if t.losesOrder() && report.Claim != certificate.True && report.Claim != certificate.False && report.Claim != certificate.Contradictory {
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
