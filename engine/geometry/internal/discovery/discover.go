package discovery

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/measure"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
	"github.com/omcas/omcas/engine/internal/work"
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
	ConstantAngle Relation = "constant_angle"
	ConstantRatio Relation = "constant_ratio"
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
	// weaker takes the place of a formula that is not proved soon. It is an equation, for the construction prover.
	weaker *Fact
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
	skeleton, _, _ := measure.Skeleton(drawn)
	s := newSurvey(construction.Must(construction.Compile(ctx, skeleton)))
	d := &Discovery{Figure: picture.Of(s.Sampler, s.shown)}
	facts := s.facts()
	for _, fact := range facts {
		switch {
		case fact.Minor && !options.Minor && len(facts) > shortList:
			d.Omitted++
		case s.confirms(cmp.Or(fact.weaker, &fact).Statement):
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
	if _, given, thesis := measure.Skeleton(a); given != nil || thesis != nil {
		return picture.WithFigure(&bare, construction.Must(proof.Draw(ctx, &bare)))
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

// firstBudget is the work that each proof may do in the first round. Most need far less. A formula has one round.
const (
	firstBudget   = 50 * work.Million
	formulaBudget = 500 * work.Million
)

// prove gives every fact its result. It goes in rounds with budgets that grow, so that a hard fact cannot starve the rest.
func (d *Discovery) prove(ctx context.Context, drawn *model.Assertion, method string) {
	// decide reports whether more work might do better.
	decide := func(fact *Fact, method string, budget work.Units) (spent bool) {
		var r *proof.Result
		used := work.Within(ctx, budget, func(ctx context.Context) { r = proveIn(ctx, drawn, fact.Statement, method) })
		if fact.Result == nil || r.Verdict != prover.Undecided {
			fact.Result = r
		} else {
			fact.Result.Reason = r.Reason
		}
		return used > budget && r.Evidence != prover.Certified
	}
	var open []*Fact
	for i := range d.Facts {
		if fact := &d.Facts[i]; fact.weaker != nil {
			if decide(fact, method, formulaBudget); fact.Result.Verdict == prover.True {
				continue
			}
			*fact = *fact.weaker
		}
		open = append(open, &d.Facts[i])
		// Time may run out in a long list, so all of it gets the evidence of the random test before any gets a proof.
		if len(d.Facts) > shortList {
			decide(&d.Facts[i], prover.Random, work.Unlimited)
		}
	}
	for budget := firstBudget; len(open) > 0; budget *= 8 {
		if len(open) == 1 {
			budget = work.Unlimited
		}
		open = slices.DeleteFunc(open, func(fact *Fact) bool { return !decide(fact, method, budget) })
	}
	d.Facts = slices.DeleteFunc(d.Facts, func(f Fact) bool { return f.Result.Verdict == prover.False })
}

// proveIn decides a statement. An equation is first tried without the formulas that are given, which is much quicker.
func proveIn(ctx context.Context, drawn *model.Assertion, statement *model.Term, method string) *proof.Result {
	claim := *drawn
	claim.Thesis = statement
	skeleton, given, thesis := measure.Skeleton(&claim)
	if thesis != nil {
		return proveOrSayWhy(ctx, &claim, method)
	}
	r := proveOrSayWhy(ctx, skeleton, method)
	if r.Verdict == prover.TrueOnParts && given != nil {
		work.Within(ctx, formulaBudget, func(ctx context.Context) {
			if whole := proveOrSayWhy(ctx, &claim, method); whole.Verdict == prover.True {
				r = whole
			}
		})
	}
	return r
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
