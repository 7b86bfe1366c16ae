package geometry

import (
	"context"

	"github.com/omcas/omcas/engine/geometry/internal/deduction"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/internal/work"
)

// A Deduction is a proof in numbered steps, which a verifier has replayed. It speaks of one figure and those near it.
type Deduction struct {
	Auxiliary []AuxiliaryPoint
	Steps     []Step
	// Convention says how the angles in the steps are to be read. It is empty if there are none.
	Convention string
	// Figure has the auxiliary points too.
	Figure *Figure
	// LaTeX has the figure and the steps, for the body of a document that uses TikZ.
	LaTeX string
}

// An AuxiliaryPoint is one that a proof adds to the configuration.
type AuxiliaryPoint struct {
	Name string
	// Clause is in the notation of construction problems, like "m = midpoint a b".
	Clause, Words string
}

// A Step states a fact and the reason for it.
type Step struct {
	// Fact is a goal in the notation of construction problems, and Statement the same as a term.
	Fact      string
	Statement *Term
	Words     string
	// Rule is "given", the name of a theorem or of a chase, or "conclusion" for a last step that joins several facts.
	Rule string
	// From has the numbers of the steps that this one rests on, counted from 1.
	From []int
	// Points has the names of those that the step speaks of.
	Points []string
}

// DeduceOptions say how far Deduce goes.
type DeduceOptions struct {
	// NoAuxiliary ends the search where deduction from the assertion's own points does.
	NoAuxiliary bool
}

// Deduce looks for a proof of an assertion in steps, on all cores. Unless the context ends, an assertion always gets the
// same proof. An error says why none was found, which is no verdict: that comes from [Prove].
func Deduce(ctx context.Context, a *Assertion, options DeduceOptions) (*Deduction, error) {
	attempts := auxiliary.MaxAttempts
	if options.NoAuxiliary {
		attempts = 0
	}
	p, err := deduction.Prove(work.Unmetered(ctx), a.internal(), attempts)
	if err != nil {
		return nil, publicError(err)
	}
	out := outward{}
	return &Deduction{
		Auxiliary: each(p.Auxiliary, func(x deduction.Point) AuxiliaryPoint { return AuxiliaryPoint{x.Name, x.Clause, x.Words.String()} }),
		Steps: each(p.Steps, func(s deduction.Step) Step {
			return Step{s.Fact, out.term(s.Statement), s.Words.String(), s.Rule, s.From, s.Points}
		}),
		Convention: p.Convention.String(), Figure: publicFigure(p.Figure), LaTeX: p.LaTeX(),
	}, nil
}
