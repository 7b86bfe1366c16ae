package geometry

import (
	"context"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/cartesian"
	"github.com/omcas/omcas/engine/geometry/internal/locus"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// Method is the name under which a result says that it came from the construction.
const Method = proof.Method

// A Result is the answer to an assertion.
type Result struct {
	prover.Result
	// Geometric holds the same conditions as the field Conditions, with their statements.
	Geometric []Condition
	// Choices says, of a thesis that is true on parts, what decides whether it holds.
	Choices []string
	// Figure is a real figure: the drawing if there is one, or else one on which the thesis holds, if there is one.
	Figure *Figure
	// Failure is a real figure on which the thesis does not hold, if one was found.
	Failure *Figure
	// Values answers the thesis find(quantity), in ascending order. Degrees is set if the quantity is an angle.
	Values  []Interval
	Degrees bool
}

// An Interval is a part of the values of a quantity. An end is nil if there is no bound. A single value has equal ends.
type Interval struct{ Low, High *End }

// An End bounds an interval.
type End struct {
	// Exact is like 3*sqrt(3)/4. A number that square roots do not give is like root(t^3-2, 1.2, 1.3).
	Exact   string
	Decimal float64
	// Figure is one in which the quantity has this value, or nil if there is none.
	Figure *Figure
}

// A Condition is something a figure must meet for the verdict to speak of it.
type Condition struct {
	Text string
	// Statement says the same as a term. It is nil for a condition on an object that has no term.
	Statement *Term
}

// Options say how to decide an assertion. The methods wu, groebner and real go by way of polynomials. An assertion with an
// inequality or another formula has a method of its own, which random cuts short.
type Options struct {
	prover.Options
	// Picture asks for a figure that is clear enough to look at, which takes a few more milliseconds.
	Picture bool
}

// Prove decides an assertion. When the context's deadline passes, the answer is the best so far. A faulty assertion or
// an impossible figure gives an *Error.
func Prove(ctx context.Context, a *Assertion, options Options) (*Result, error) {
	r, err := proof.Prove(ctx, a.internal(), proof.Options(options))
	return publicResult(r), publicError(err)
}

// ProveEither decides a statement that comes both as an assertion and as polynomials, by whichever gives the better answer.
// The caller vouches that they say the same. The verdict is about the field of the polynomials, and has a real figure.
func ProveEither(ctx context.Context, a *Assertion, s *prover.Statement, options Options) (*Result, error) {
	r, err := proof.ProveEither(ctx, a.internal(), s, proof.Options(options))
	return publicResult(r), publicError(err)
}

// Match returns nil if a certificate that has been checked is about an assertion. If it is about something else, the
// error is a *certificate.Mismatch.
func Match(ctx context.Context, a *Assertion, report *certificate.Report) error {
	if lines := report.Locus(); lines != nil {
		return publicError(locus.Match(ctx, a.internal(), lines))
	}
	return publicError(proof.Match(ctx, a.internal(), report))
}

func publicResult(r *proof.Result) *Result {
	if r == nil {
		return nil
	}
	public := &Result{Result: r.Result, Choices: r.Choices, Figure: publicFigure(r.Figure)}
	if public.Failure = public.Figure; r.Failure != r.Figure {
		public.Failure = publicFigure(r.Failure)
	}
	public.Degrees, public.Values = r.Degrees, each(r.Values, func(v proof.Interval) Interval { return Interval{publicEnd(v.Low), publicEnd(v.High)} })
	out := outward{}
	for _, k := range r.Geometric {
		public.Geometric = append(public.Geometric, Condition{k.Text, out.term(k.Statement)})
	}
	return public
}

func publicEnd(e *proof.End) *End {
	if e == nil {
		return nil
	}
	return &End{e.Exact, e.Decimal, publicFigure(e.Figure)}
}

// A System is an assertion as polynomials in Cartesian coordinates.
type System struct {
	Ring *poly.Ring
	// Auxiliary names the variables that stand for lengths and other roots.
	Auxiliary []string
	// The polynomials of Zero vanish in the configuration. Of each list in NotAllZero, one does not.
	Zero       []*poly.Poly
	NotAllZero [][]*poly.Poly
	// Thesis lists the polynomials that the thesis says vanish.
	Thesis []*poly.Poly
}

// Polynomials translates an assertion in which every object has Coordinates. The thesis may be nil. Order is not
// algebraic, so a segment stands for its line, and a bisector for either of the two.
func Polynomials(ctx context.Context, a *Assertion) (*System, error) {
	s, err := cartesian.Polynomials(ctx, a.internal())
	if err != nil {
		return nil, publicError(err)
	}
	return &System{s.Ring, s.Auxiliary, s.Zero, s.NotAllZero, s.Thesis}, nil
}
