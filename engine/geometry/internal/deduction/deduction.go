// Package deduction proves an assertion in numbered steps that a person can read. docs/steps.md describes the method.
//
// Each stage is a package below this one, and imports only those before it:
//
//	fact       statements about points, and their equations
//	rules      the table of theorems
//	argument   the form of a proof, and the verifier
//	closure    deduction
//	auxiliary  the search for auxiliary points
//	trace      a short proof, from the history of a deduction
//	premises   an assertion as facts
//	prose      sentences
package deduction

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/premises"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/prose"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/trace"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
)

// A Proof has been accepted by the verifier.
type Proof struct {
	Auxiliary []Point
	Steps     []Step
	// Convention says how angles are to be read, if there are any.
	Convention prose.Text
	// Figure is the one that the steps speak of, with the auxiliary points.
	Figure *picture.Figure
}

// A Point is one that the proof adds to the construction.
type Point struct {
	Name, Clause string
	Words        prose.Text
}

// A Step states a fact: as a goal in the notation of construction problems, as a term, and in words with its reason.
type Step struct {
	Fact      string
	Statement *model.Term
	Words     prose.Text
	Rule      string
	From      []int // counted from 1
	Points    []string
}

// pointWeight is what an auxiliary point costs a reader, in the unit of trace.Weight.
const pointWeight = 3

// Prove looks for a proof of an assertion, with up to so many attempts at auxiliary points. An error says why there is
// none.
func Prove(ctx context.Context, a *model.Assertion, attempts int) (proof *Proof, err error) {
	figure, err := figureOf(ctx, a)
	if err != nil {
		return nil, err
	}
	r, err := premises.Read(a, figure.Objects)
	if err != nil {
		return nil, err
	}
	least := math.Inf(1)
	auxiliary.Search(ctx, &r.Problem, attempts, func(plan auxiliary.Plan) bool {
		p := extended(&r.Problem, plan)
		steps := trace.Proof(ctx, p)
		if weight := trace.Weight(steps) + pointWeight*float64(len(plan)); steps != nil && weight < least {
			least = weight
			proof = newWriter(a, r, p, slices.Concat(r.Implied, plan), steps).proof(figure)
		}
		return steps != nil
	})
	switch {
	case proof != nil:
		return proof, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case attempts == 0:
		return nil, errors.New("the rules do not reach the goal without auxiliary points")
	}
	return nil, errors.New("the rules do not reach the goal, with any of the auxiliary points that were tried")
}

// extended returns a problem with the points of a plan, and what their constructions state.
func extended(p *argument.Problem, plan auxiliary.Plan) *argument.Problem {
	q := &argument.Problem{Figure: slices.Clone(p.Figure), Givens: slices.Clone(p.Givens), Goals: p.Goals}
	for i := range plan {
		q.Figure = append(q.Figure, plan[i].At)
		q.Givens = plan[i].States(q.Givens, q.Figure, fact.Point(len(q.Figure)-1))
	}
	return q
}
