// Package certificate writes and checks proofs of polynomial statements. docs/certificates.md defines the format.
//
// A statement has parameters u and variables x. Its figures are the solutions x of its hypotheses over the algebraic
// closure of Q(u); a component of them is what geometers call a non-degenerate component. A certificate is a list of
// numbered lines, each saying that a polynomial is zero or is not, and a few points that show that figures exist.
//
// The checker itself is internal/checker. The Writer and the scripts for other systems are not trusted.
package certificate

import (
	"context"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/checker/algebra"
	"github.com/omcas/omcas/engine/certificate/internal/singular"
)

// Version is the version of the format that a Writer writes.
const Version = 1

// A Claim is what a certificate establishes.
type Claim = checker.Claim

// The claims. Each but Contradictory includes that a non-degenerate figure exists.
const (
	True          = checker.True          // the conclusions hold on every component
	TrueOnFigure  = checker.TrueOnFigure  // they hold on the components through one figure
	TrueOnParts   = checker.TrueOnParts   // they hold on one component and fail on another
	NotTrue       = checker.NotTrue       // they fail at a figure of some component
	False         = checker.False         // one of them fails on every component
	Contradictory = checker.Contradictory // there is no component
)

// A Relation compares a polynomial with zero. Its method Not negates it, Holds tests a sign, and Ordered reports
// whether it has a meaning over the reals only.
type Relation = checker.Relation

// The relations. The last four need a statement over the reals.
const (
	Equal        = checker.Equal
	NotEqual     = checker.NotEqual
	Less         = checker.Less
	LessEqual    = checker.LessEqual
	Greater      = checker.Greater
	GreaterEqual = checker.GreaterEqual
)

// A Report describes an accepted certificate.
type Report struct {
	Name  string
	Claim Claim
	Real  bool
	// Conditions are the polynomials that the proof takes to be non-zero. None vanishes on a component.
	Conditions []string
	Lines      int
}

// An Error says why a certificate is refused: the Reason, and the Line of the file, or 0 if no single one is at fault.
type Error = algebra.Error

// Check verifies a certificate. The error is an *Error, or the context's.
func Check(ctx context.Context, text []byte) (*Report, error) {
	c, err := checker.Check(ctx, text)
	if err != nil {
		return nil, err
	}
	report := &Report{Name: c.Name, Claim: c.Claim, Real: c.Real, Lines: len(c.Lines)}
	for _, l := range c.Lines {
		if l.Rule == "condition" || l.Rule == "invertible" {
			report.Conditions = append(report.Conditions, l.Text)
		}
	}
	return report, nil
}

// Singular returns a script with which Singular verifies every identity of a certificate by itself: the lines, that
// conditions are non-zero polynomials in the parameters, and each figure's equations, Jacobian and non-zero values.
// The script prints a line that begins with "FAILED" for each test that fails, and "verified" at the end if none does.
// It takes from the certificate which lines may be cited, and leaves the signs at real roots to Check.
//
// There is no script for a certificate that Check refuses. None of its text reaches the script except as numbers.
func Singular(ctx context.Context, text []byte) (script []byte, err error) {
	c, err := checker.Check(ctx, text)
	if err != nil {
		return nil, err
	}
	return singular.Script(c)
}
