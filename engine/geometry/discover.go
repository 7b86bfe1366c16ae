package geometry

import (
	"context"

	"github.com/omcas/omcas/engine/geometry/internal/discovery"
)

// A Relation is a sort of fact.
type Relation string

// The relations that Discover looks for.
const (
	Identical     Relation = "identical"
	Collinear     Relation = "collinear"
	Concyclic     Relation = "concyclic"
	Incident      Relation = "incident"
	Concurrent    Relation = "concurrent"
	Parallel      Relation = "parallel"
	Perpendicular Relation = "perpendicular"
	EqualLength   Relation = "equal_length"
	ConstantAngle Relation = "constant_angle"
	ConstantRatio Relation = "constant_ratio"
)

// A Fact says that all the objects of a group are in one relation.
type Fact struct {
	Relation  Relation
	Statement *Term
	Text      string
	// Minor is set if it follows in one step from other facts and the construction, or is one of a flood of its sort.
	Minor bool
	// Result is the answer to the statement as a thesis. It is nil if only the random test was asked for.
	Result *Result
}

// A Discovery lists what holds in a figure beyond what its construction says.
type Discovery struct {
	Facts []Fact
	// Omitted counts the minor facts that were left out.
	Omitted int
	// Figure is on the branch that the facts are about. Its picture has the first few of them in colour.
	Figure *Figure
}

// DiscoverOptions say how far Discover goes.
type DiscoverOptions struct {
	// Method is that of the proofs. With prover.Random there are none.
	Method string
	// Minor asks for the minor facts even if the list is long.
	Minor bool
}

// Discover lists the facts about the declared objects that hold on the branch of the drawing, and proves each. Without
// a drawing it takes a branch on which the thesis holds, if there is one. When the context's deadline passes, the
// remaining facts keep the evidence that they have.
func Discover(ctx context.Context, a *Assertion, options DiscoverOptions) (*Discovery, error) {
	d, err := discovery.Discover(ctx, a.internal(), discovery.Options(options))
	if err != nil {
		return nil, publicError(err)
	}
	public, out := &Discovery{Omitted: d.Omitted, Figure: publicFigure(d.Figure)}, outward{}
	for _, f := range d.Facts {
		public.Facts = append(public.Facts, Fact{Relation(f.Relation), out.term(f.Statement), f.Text, f.Minor, publicResult(f.Result)})
	}
	return public, nil
}
