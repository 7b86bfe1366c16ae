package discovery

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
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
)

// A Fact says that all the objects of a group are in one relation.
type Fact struct {
	Relation  Relation
	Statement *model.Term
	Text      string
	// Minor is set if it follows in one step from other facts and the construction, or is one of a flood of its sort.
	Minor bool
	// Result is the answer to the statement as a thesis. It is nil if only the random test was asked for.
	Result *proof.Result

	strokes []picture.Stroke
}

// A Discovery lists what holds in a figure beyond what its construction says.
type Discovery struct {
	Facts []Fact
	// Omitted counts the minor facts that were left out.
	Omitted int
	// Figure is on the branch that the facts are about. Its picture has the first few of them in colour.
	Figure *picture.Figure
}

// Options say how far Discover goes.
type Options struct {
	// Method is that of the proofs. With prover.Random there are none.
	Method string
	// Minor asks for the minor facts even if the list is long.
	Minor bool
}

// shortList is the length up to which a list keeps its minor facts.
const shortList = 10

// Discover lists the facts about the declared objects that hold on the branch of the drawing, and proves each. Without
// a drawing it takes a branch on which the thesis holds, if there is one. When the context's deadline passes, the
// remaining facts keep the evidence that they have.
func Discover(ctx context.Context, a *model.Assertion, options Options) (_ *Discovery, err error) {
	defer poly.Guard(&err)
	construction.RefuseCoordinates(a)
	drawn := onOneBranch(ctx, a)
	s := newSurvey(construction.Must(construction.Compile(ctx, drawn)))
	d := &Discovery{Figure: picture.Of(s.Sampler, s.shown)}
	facts := s.facts()
	for _, fact := range facts {
		switch {
		case fact.Minor && !options.Minor && len(facts) > shortList:
			d.Omitted++
		case s.confirms(fact.Statement):
			d.Facts = append(d.Facts, fact)
		}
	}
	if options.Method != prover.Random {
		d.prove(ctx, drawn, options.Method)
	}
	const coloured = 8
	for _, fact := range d.Facts[:min(len(d.Facts), coloured)] {
		picture.AddStrokes(d.Figure, fact.strokes...)
	}
	return d, nil
}

// onOneBranch returns the configuration with coordinates for every object.
func onOneBranch(ctx context.Context, a *model.Assertion) *model.Assertion {
	bare := *a
	bare.Thesis = nil
	if !slices.ContainsFunc(a.Objects, func(o model.Object) bool { return o.At == nil && o.Kind != model.Conic }) {
		return &bare
	}
	c := construction.Must(construction.Compile(ctx, a))
	if c.Modular.Sometimes(c.Thesis...) && !c.Modular.Always(c.Thesis...) {
		if r := construction.Must(proof.Prove(ctx, a, proof.Options{Options: prover.Options{Method: prover.Random}, Picture: true})); r.Figure != nil {
			return picture.WithFigure(&bare, r.Figure)
		}
	}
	return picture.WithFigure(&bare, construction.Must(picture.Draw(ctx, &bare)))
}

// confirms tests modulo a prime what was seen in floating point.
func (s *survey) confirms(statement *model.Term) bool {
	nodes := s.Equations(s.CompileStatement(statement, false))
	return s.Modular.Partial || s.Modular.Sometimes(nodes...)
}

// prove gives every fact its result. Each gets a share of the time, and those that
// have no certificate after it come again, so that a hard one cannot starve the rest.
func (d *Discovery) prove(ctx context.Context, drawn *model.Assertion, method string) {
	decide := func(fact *Fact, method string, shares int) {
		claim, limited := *drawn, ctx
		claim.Thesis = fact.Statement
		if deadline, ok := ctx.Deadline(); ok {
			var cancel context.CancelFunc
			limited, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(shares))
			defer cancel()
		}
		r := proveOrSayWhy(limited, &claim, method)
		if fact.Result == nil || r.Verdict != prover.Undecided {
			fact.Result = r
		} else {
			fact.Result.Reason = r.Reason
		}
	}
	// With little time for each, all get the evidence of the random test before any gets a proof.
	if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) < time.Duration(len(d.Facts))*200*time.Millisecond {
		for i := range d.Facts {
			decide(&d.Facts[i], prover.Random, 1)
		}
	}
	var late []*Fact
	for i := range d.Facts {
		fact := &d.Facts[i]
		if decide(fact, method, len(d.Facts)-i); fact.Result.Evidence != prover.Certified && i < len(d.Facts)-1 {
			late = append(late, fact)
		}
	}
	for i, fact := range late {
		decide(fact, method, len(late)-i)
	}
	d.Facts = slices.DeleteFunc(d.Facts, func(f Fact) bool { return f.Result.Verdict == prover.False })
}

// proveOrSayWhy is Prove with an undecided result in the place of an error, unless the caller has given up.
func proveOrSayWhy(ctx context.Context, a *model.Assertion, method string) (r *proof.Result) {
	err := ctx.Err()
	if err == nil {
		r, err = proof.Prove(ctx, a, proof.Options{Options: prover.Options{Method: method}})
	}
	switch {
	case err == nil:
		return r
	case errors.Is(err, context.Canceled):
		poly.Abort(err)
	case errors.Is(err, context.DeadlineExceeded):
		err = errors.New("time ran out")
	}
	return &proof.Result{Result: prover.Result{Verdict: prover.Undecided, Method: proof.Method, Reason: err.Error()}}
}
