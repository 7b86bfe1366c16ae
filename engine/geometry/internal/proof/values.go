package proof

import (
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/exact"
	"github.com/omcas/omcas/engine/geometry/internal/measure"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/internal/coordinates"
	"github.com/omcas/omcas/engine/internal/extrema"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
)

// An Interval is a part of the values of a quantity. An end is nil if there is no bound.
type Interval struct{ Low, High *End }

// An End is a number, in degrees for an angle. Figure is one that attains it, or nil if none does.
type End struct {
	exact.Number
	Figure *picture.Figure
}

// find answers the question for the values of a quantity.
func (q *inquiry) find() {
	question := q.question
	steps.Require(len(question.Args) == 1, "find takes one quantity")
	isAngle := coordinates.IsAngle(question.Args[0])
	// This thesis has the conditions of the quantity, and no more.
	q.pose(steps.Apply("eq", question.Args[0], steps.Number(new(big.Rat))))
	quantity, samples := q.assertion.Thesis.Args[0], q.sampler.Random(fewSamples)
	var values []float64
	for _, sample := range samples {
		values = append(values, sample.Value(quantity))
	}
	if values == nil {
		example := q.example()
		if example == nil {
			return
		}
		values = append(values, measure.PointsOf(q.pictureOf(example).Objects).Value(quantity))
	}
	varies := slices.ContainsFunc(values, func(x float64) bool { return math.IsNaN(x) || measure.Compare(x, values[0]) != 0 })
	if !varies {
		q.proveConstant(quantity, values[0], isAngle)
	}
	if q.result == nil {
		q.pose(question)
		q.findRange()
	}
	if q.result.Verdict == prover.True && isAngle {
		q.result.Degrees = true
	}
}

// proveConstant guesses the value of a quantity that seems to have only one, and sets the result if that is proved.
func (q *inquiry) proveConstant(quantity *model.Term, near float64, isAngle bool) {
	guess := exact.Guess
	if isAngle {
		guess = exact.GuessAngle
	}
	number, term := guess(q.ctx, near)
	if term == nil {
		return
	}
	equation := *q.assertion
	equation.Thesis = model.Apply("eq", quantity, term)
	if !isFormula(&equation) && equation.Given == nil && q.options.Method != prover.Random {
		// The construction prover is much faster on a long construction.
		options := Options{Picture: q.options.Picture}
		if r, _ := proveEquations(q.ctx, &equation, options); r != nil && r.Verdict == prover.True && r.Evidence == prover.Certified {
			q.result = r
		}
	}
	if q.result == nil {
		q.pose(certify.Terms([]*model.Term{equation.Thesis})[0])
		example := q.example()
		if example == nil {
			return
		}
		if answer := q.solve(q.Problem(reals.Fails)); answer.Figure == nil {
			q.proved(answer, example)
		}
	}
	if q.result != nil {
		end := &End{number, q.result.Figure}
		q.result.Values = []Interval{{end, end}}
	}
}

// findRange sets the result to the intervals that the quantity fills.
func (q *inquiry) findRange() {
	example := q.example()
	if example == nil {
		return
	}
	found, err := extrema.Range(q.ctx, &q.Theorem)
	if err != nil {
		poly.Abort(err)
	}
	c := q.certificate(certificate.Values)
	c.Values = found.Intervals
	c.Add(reals.AllHold, found.Refutation)
	for _, figure := range found.Figures {
		c.Add(reals.Exists, figure)
	}
	for _, path := range found.Paths {
		c.Add(reals.Path, path)
	}
	r := q.certified(prover.True, c)
	for _, v := range found.Intervals {
		low, high := q.end(v.Low, found), q.end(v.High, found)
		if q.Times != nil && q.Times.Sign() > 0 {
			// The greater the cosine, the smaller the angle.
			r.Values = slices.Insert(r.Values, 0, Interval{high, low})
		} else {
			r.Values = append(r.Values, Interval{low, high})
		}
	}
	r.Figure, q.result = q.clearFigure(example), r
}

func (q *inquiry) end(e *reals.End, found *extrema.Result) *End {
	if e == nil {
		return nil
	}
	end := &End{Number: exact.Of(q.ctx, e)}
	if q.Times != nil {
		end.Number = exact.OfAngle(q.ctx, e, q.Times, q.HalfTurns)
	}
	if e.Attained {
		end.Figure = q.pictureOf(&inequality.Answer{Values: found.Attaining[e]})
	}
	return end
}
