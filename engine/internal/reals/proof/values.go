package proof

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/algebraic"
)

const maxPieces = 1000 // of the intervals, figures and paths of one claim

// ReadInterval reads what Interval.String writes.
func ReadInterval(ctx context.Context, text string) (v reals.Interval, err error) {
	defer algebra.Catch(&err)
	r := NewRing(ctx)
	low, high, _ := strings.Cut(text, ", ")
	r.Require(low != "" && high != "" && strings.Contains("([", low[:1]) && strings.Contains(")]", high[len(high)-1:]), "an interval is like [0, 1/2) or (1, infinity)")
	if low != "(-infinity" {
		v.Low = readEnd(r, low[1:])
		v.Low.Attained = low[0] == '['
	}
	if high != "infinity)" {
		v.High = readEnd(r, high[:len(high)-1])
		v.High.Attained = high[len(high)-1] == ']'
	}
	return v, nil
}

func readEnd(r *algebraic.Ring, text string) *reals.End {
	text, isRoot := strings.CutPrefix(text, "root of ")
	if !isRoot {
		return &reals.End{Low: readFraction(r.Work, text)}
	}
	polynomial, bounds, _ := strings.Cut(text, " between ")
	low, high, _ := strings.Cut(bounds, " and ")
	r.Read(polynomial, map[string]int{"x": 0}, nil)
	return &reals.End{Polynomial: polynomial, Low: readFraction(r.Work, low), High: readFraction(r.Work, high)}
}

// A number is real algebraic, or infinite.
type number struct {
	// above returns a point above another, and the variable that has the number there. So any two can be compared.
	above    func(*algebraic.Point) (*algebraic.Point, algebraic.Poly)
	infinity int // its sign, or 0
	rank     int // among the numbers of a claim
}

func endNumber(e *reals.End, infinity int) *number {
	if e == nil {
		return &number{infinity: infinity}
	}
	return &number{above: func(base *algebraic.Point) (*algebraic.Point, algebraic.Poly) {
		x, low := algebraic.Variable(base.Dimension()), base.Extend(e.Low)
		if e.Polynomial == "" {
			return low, x
		}
		roots, _ := base.Roots(base.From(base.Read(e.Polynomial, map[string]int{"x": 0}, nil), func(int) int { return x.Level() }))
		roots = slices.DeleteFunc(roots, func(a *algebraic.Point) bool { return a.Compare(low) <= 0 || a.Compare(base.Extend(e.High)) >= 0 })
		base.Require(len(roots) == 1, "%.80s is not just one number", e)
		return roots[0], x
	}}
}

func figureNumber(theorem *reals.Theorem, lines []string) *number {
	return &number{above: func(base *algebraic.Point) (*algebraic.Point, algebraic.Poly) {
		f := readFigure(base, lines, 0)
		return f.point, f.variable(theorem.Value)
	}}
}

// rank gives equal numbers the same even rank, so that an odd one stands for all that lies between two neighbours.
func rank(r *algebraic.Ring, numbers []*number) {
	compare := func(a, b *number) int {
		if a.infinity != 0 || b.infinity != 0 {
			return a.infinity - b.infinity
		}
		first, x := a.above(r.Origin())
		both, y := b.above(first)
		return both.Sign(r.Sub(x, y))
	}
	slices.SortFunc(numbers, compare)
	for i, a := range numbers[1:] {
		if a.rank = numbers[i].rank; compare(numbers[i], a) != 0 {
			a.rank += 2
		}
	}
}

// Reached returns nil if the intervals are in ascending order and disjoint, and each of their numbers is the value of one
// of the figures, or on one of the paths. Its errors are those of Refutation.
func Reached(ctx context.Context, theorem *reals.Theorem, values []reals.Interval, figures, paths [][]string) (err error) {
	defer algebra.Catch(&err)
	r := NewRing(ctx)
	r.Require(len(values) > 0, "no interval is claimed")
	r.Require(len(values)+len(figures)+len(paths) <= maxPieces, "there are more than %d intervals, figures and paths", maxPieces)
	// Each piece goes from its first number, which it only approaches, to its second.
	var claimed, pieces [][2]*number
	for _, v := range values {
		claimed = append(claimed, [2]*number{endNumber(v.Low, -1), endNumber(v.High, 1)})
	}
	for _, lines := range figures {
		readFigure(r.Origin(), lines, 0).solves(theorem.Figures(nil))
		value := figureNumber(theorem, lines)
		pieces = append(pieces, [2]*number{value, value})
	}
	for _, lines := range paths {
		limit, start := checkPath(r, theorem, lines)
		pieces = append(pieces, [2]*number{limit, start})
	}
	var numbers []*number
	for _, pair := range slices.Concat(claimed, pieces) {
		numbers = append(numbers, slices.Compact([]*number{pair[0], pair[1]})...)
	}
	rank(r, numbers)
	last := math.MinInt
	for i, v := range values {
		low, high := claimed[i][0].rank+leftOut(v.Low), claimed[i][1].rank-leftOut(v.High)
		r.Require(last < low && low <= high, "%.80s is empty, or does not come after the interval before it", v)
		for last = high; low <= high; low++ {
			r.Require(slices.ContainsFunc(pieces, func(p [2]*number) bool {
				return low == p[1].rank || min(p[0].rank, p[1].rank) < low && low < max(p[0].rank, p[1].rank)
			}), "the figures and paths do not reach all of %.80s", v)
		}
	}
	return nil
}

func leftOut(e *reals.End) int {
	if e != nil && e.Attained {
		return 0
	}
	return 1
}
