// Package extrema finds the values that a quantity takes on the figures of a theorem, with the parts of a certificate
// that prove them. It is not trusted.
//
// The figures are cut into pieces with positive coordinates. On each, the extremes are looked for in floating point
// (estimate.go): inside, on the boundary, and in the limits in which coordinates go to zero or infinity like powers of
// one number. Elimination along the best curve makes each extreme exact (exact.go). Paths from both extremes to a figure
// in between show that all those values are taken (path.go), and a refutation that no others are.
package extrema

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/poly"
)

// A Result is the range of a quantity, and the bodies of the parts of its certificate.
type Result struct {
	// Intervals are ascending and disjoint. If there are none, there is no figure.
	Intervals []reals.Interval
	// Attaining has the rounded values of the variables in a figure that attains an end.
	Attaining map[*reals.End]map[string]float64
	// Refutation is that of the theorem's Outside(Intervals). It and the Paths have not been checked yet.
	Refutation     []string
	Figures, Paths [][]string
}

var (
	errMissed  = errors.New("a figure has a value outside the range that was guessed")
	errInexact = errors.New("an end of the range was not found exactly")
	errNoPath  = errors.New("no path of figures was found from one end of the range to the other")
)

// An end is the infimum or supremum on a piece.
type end struct {
	// exact is nil for infinity.
	exact *reals.End
	// value is the exact one, rounded.
	value float64
	// figure is set if the end is attained.
	figure []string
	values map[string]float64
}

type interval struct{ low, high end }

// Range returns the values of a theorem's quantity. It may give up, with an error.
func Range(ctx context.Context, theorem *reals.Theorem) (_ *Result, err error) {
	defer poly.Guard(&err)
	pieces, err := inequality.Pieces(ctx, theorem)
	if err != nil {
		return nil, err
	}
	var estimates []estimate
	for _, p := range pieces {
		estimates = append(estimates, newPiece(p).estimate())
	}
	slices.SortStableFunc(estimates, func(a, b estimate) int { return cmp.Compare(b.width(), a.width()) })
	result := &Result{Attaining: map[*reals.End]map[string]float64{}}
	var union []interval
	for _, e := range estimates {
		if !slices.ContainsFunc(union, e.within) {
			union = merge(append(union, result.certify(ctx, theorem, e)))
		}
	}
	for _, v := range union {
		result.Intervals = append(result.Intervals, reals.Interval{Low: v.low.exact, High: v.high.exact})
		for _, e := range []end{v.low, v.high} {
			if e.figure != nil {
				result.Attaining[e.exact] = e.values
			}
		}
	}
	answer, err := inequality.Solve(ctx, theorem.Outside(result.Intervals))
	if err != nil {
		return nil, err
	}
	if result.Refutation = answer.Refutation; answer.Figure != nil {
		return nil, errMissed
	}
	return result, nil
}

// certify returns the exact range on a piece, and adds the figures and paths that reach all of it.
func (r *Result) certify(ctx context.Context, theorem *reals.Theorem, e estimate) interval {
	limits := []limit{e.piece.exact(e.low)}
	if len(e.piece.Free) > 0 {
		limits = append(limits, e.piece.exact(e.high))
		r.Paths = append(r.Paths, e.piece.paths(limits[0], limits[1])...)
	}
	var ends []end
	for _, l := range limits {
		x := end{exact: l.end, value: l.value}
		if figure := e.piece.figure(l); figure != nil {
			if values, err := proof.Figure(ctx, theorem.Figures(nil), figure); err == nil {
				x.figure, x.values, x.exact.Attained = figure, values, true
				r.Figures = append(r.Figures, figure)
			}
		}
		ends = append(ends, x)
	}
	if len(ends) == 1 && ends[0].figure == nil {
		poly.Abort(cmp.Or(ctx.Err(), errInexact))
	}
	return interval{ends[0], ends[len(ends)-1]}
}

func (e estimate) width() float64 { return e.high.value - e.low.value }

// within reports whether a piece would add nothing to an interval.
func (e estimate) within(v interval) bool {
	inside := func(c curve, bound end, side int) bool {
		o := side * e.piece.order(c.value, bound.value)
		return o < 0 || o == 0 && (bound.figure != nil || !c.isPoint())
	}
	return inside(e.low, v.low, -1) && inside(e.high, v.high, 1)
}

// merge joins the intervals that overlap or touch.
func merge(intervals []interval) (merged []interval) {
	slices.SortStableFunc(intervals, func(a, b interval) int {
		return cmp.Or(cmp.Compare(a.low.value, b.low.value), cmp.Compare(len(b.low.figure), len(a.low.figure)))
	})
	for _, v := range intervals {
		if len(merged) > 0 {
			last := &merged[len(merged)-1]
			if gap := cmp.Compare(v.low.value, last.high.value); gap < 0 || gap == 0 && (v.low.figure != nil || last.high.figure != nil) {
				if o := cmp.Compare(v.high.value, last.high.value); o > 0 || o == 0 && v.high.figure != nil {
					last.high = v.high
				}
				continue
			}
		}
		merged = append(merged, v)
	}
	return merged
}
