// Package certificate writes and checks proofs of polynomial statements, and checks those of constructions.
// docs/certificates.md, docs/geometric-certificates.md and docs/real-certificates.md define the formats.
//
// A statement has parameters u and variables x. Its figures are the solutions x of its hypotheses over the algebraic
// closure of Q(u); a component of them is what geometers call a non-degenerate component. A certificate is a list of
// numbered lines, each saying that a polynomial is zero or is not, and a few points that show that figures exist.
//
// The checker itself is internal/checker. The Writer and the scripts for other systems are not trusted.
package certificate

import (
	"context"
	"errors"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/certificate/internal/checker/signs"
	"github.com/omcas/omcas/engine/certificate/internal/coq"
	"github.com/omcas/omcas/engine/certificate/internal/singular"
	"github.com/omcas/omcas/engine/internal/algebra"
)

// The versions of the format. Check reads all.
const (
	Version      = 1 // what a Writer writes by default
	PosedVersion = 2 // what it writes after Pose
	RealVersion  = 3 // that of proofs with rules for signs, which a Writer does not write
)

// A Claim is what a certificate establishes.
type Claim string

// The claims. Each but Contradictory includes that a non-degenerate figure exists.
const (
	True          Claim = "true"           // the conclusions hold on every component
	TrueOnFigure  Claim = "true_on_figure" // they hold on the components through one figure
	TrueOnParts   Claim = "true_on_parts"  // they hold on one component and fail on another
	NotTrue       Claim = "not_true"       // they fail at a figure of some component
	False         Claim = "false"          // one of them fails on every component
	Contradictory Claim = "contradictory"  // there is no component
	Values        Claim = "values"         // a quantity takes just the values in some intervals
)

// A Relation compares a polynomial with zero.
type Relation string

// The relations. The last four need a statement over the reals.
const (
	Equal        Relation = "="
	NotEqual     Relation = "!="
	Less         Relation = "<"
	LessEqual    Relation = "<="
	Greater      Relation = ">"
	GreaterEqual Relation = ">="
)

// Not returns the relation that holds exactly where r fails.
func (r Relation) Not() Relation { return Relation(checker.Relation(r).Not()) }

// Holds reports whether a number with the given sign stands in the relation to zero.
func (r Relation) Holds(sign int) bool { return checker.Relation(r).Holds(sign) }

// Ordered reports whether r has a meaning over the reals only.
func (r Relation) Ordered() bool { return checker.Relation(r).Ordered() }

// A Report describes an accepted certificate.
type Report struct {
	Name  string
	Claim Claim
	Real  bool
	// Conditions are the polynomials that the proof takes to be non-zero. None vanishes on a component. Those of a
	// geometric certificate are statements in words.
	Conditions []string
	Lines      int
	// Statement is what the claim is about, for a reader: a line for each hypothesis, conclusion and condition.
	Statement []string
	// Everywhere is set if the claim is about every real figure that meets the conditions, and not about components.
	Everywhere bool

	// A certificate is of one of these kinds.
	polynomial *checker.Certificate
	geometric  *geometric.Certificate
	signs      *signs.Certificate
}

// An Error says why a certificate is refused.
type Error struct {
	Line   int // of the file; 0 if no single line is at fault
	Reason string
}

func (e *Error) Error() string { return (*algebra.Error)(e).Error() }

// exported turns a checker's refusal into an *Error.
func exported(err error) error {
	if refusal, ok := errors.AsType[*algebra.Error](err); ok {
		return (*Error)(refusal)
	}
	if refusal, ok := errors.AsType[*geometric.Error](err); ok {
		return (*Error)(refusal)
	}
	return err
}

// Check verifies a certificate. The error is an *Error, or the context's.
func Check(ctx context.Context, text []byte) (*Report, error) {
	if signs.Is(text) {
		c, err := signs.Check(ctx, text)
		if err != nil {
			return nil, exported(err)
		}
		return realReport(c), nil
	}
	if geometric.Is(text) {
		c, err := geometric.Check(ctx, text)
		if err != nil {
			return nil, exported(err)
		}
		return geometricReport(c), nil
	}
	c, err := checker.Check(ctx, text)
	if err != nil {
		return nil, exported(err)
	}
	return polynomialReport(c), nil
}

// Singular returns a script with which Singular verifies every identity of a certificate by itself: the lines, that
// conditions are non-zero polynomials in the parameters, and each figure's equations, Jacobian and non-zero values.
// The script prints a line that begins with "FAILED" for each test that fails, and "verified" at the end if none does.
// It takes from the certificate which lines may be cited, and leaves the signs at real roots to Check. For a geometric
// certificate it runs the program that the table of steps has made, and so takes that table on trust.
//
// There is no script for a certificate that Check refuses. None of its text reaches the script except as numbers.
func Singular(ctx context.Context, text []byte) (script []byte, err error) {
	r, err := Check(ctx, text)
	switch {
	case err != nil:
		return nil, err
	case r.signs != nil:
		return nil, errors.New("it reasons about the signs of real numbers, which Singular's rings do not have")
	case r.geometric != nil && r.geometric.Parts[0].Curve != nil:
		return nil, errors.New("it reasons along an arc of a real curve, which Singular's rings do not have")
	case r.geometric != nil:
		return singular.Geometric(r.geometric)
	}
	script, err = singular.Polynomial(r.polynomial)
	return script, exported(err)
}

// Coq returns a theorem about real numbers that says what a certificate claims, with a proof that Coq accepts by its
// standard library alone. The theorem does not say that its hypotheses can be met. The error names what Coq cannot be
// told, such as a geometric claim other than True.
//
// There is no script for a certificate that Check refuses. None of its text reaches the script except as identifiers.
func Coq(ctx context.Context, text []byte) (script []byte, err error) {
	r, err := Check(ctx, text)
	switch {
	case err != nil:
		return nil, err
	case r.signs != nil:
		return coq.Signs(ctx, r.signs)
	case r.geometric != nil:
		return coq.Geometric(ctx, r.geometric)
	}
	return coq.Polynomial(r.polynomial)
}
