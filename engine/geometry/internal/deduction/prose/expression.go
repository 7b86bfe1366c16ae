package prose

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// An expression is one side of an equation. Its constant is as in a fact.Equation.
type expression struct {
	system   fact.System
	terms    []term
	constant *big.Rat
}

// A term keeps the order in which the ends of its segment were written.
type term struct {
	ends  [2]point
	times int64
}

// sides returns the two sides of a fact in a system, as a reader expects them.
func sides(f *fact.Fact, s fact.System) (left, right expression) {
	e, _ := f.Equation(s)
	left, right = expression{s, nil, s.Neutral().Rat()}, expression{s, nil, e.Constant.Rat()}
	ends := slices.DeleteFunc(slices.Collect(slices.Chunk(f.Points(), 2)), func(p []point) bool { return p[0] == p[1] })
	for i, t := range e.Terms() {
		onLeft := t.Times > 0
		switch {
		case f.Kind == fact.EqualAngles || f.Kind == fact.EqualRatios:
			onLeft = i < 2
		case s == fact.Angles || f.Kind == fact.Product:
			onLeft = true
		}
		if onLeft {
			left.terms = append(left.terms, term{[2]point(ends[i]), t.Times})
		} else {
			right.terms = append(right.terms, term{[2]point(ends[i]), -t.Times})
		}
	}
	return left, right
}

// scaled returns a multiple of the expression, which for a product is a power.
func (e expression) scaled(times int64) expression {
	image := expression{e.system, slices.Clone(e.terms), new(big.Rat).Mul(e.constant, big.NewRat(times, 1))}
	for i := range image.terms {
		image.terms[i].times *= times
	}
	if e.system == fact.Ratios {
		image.constant = fact.Power(e.constant, times)
	}
	return image
}

// plus collects the terms that are on one line. Such a term takes the newer name.
func (e expression) plus(other expression, on lines) expression {
	sum := expression{e.system, nil, new(big.Rat).Add(e.constant, other.constant)}
	if e.system == fact.Ratios {
		sum.constant.Mul(e.constant, other.constant)
	}
	for _, t := range slices.Concat(e.terms, other.terms) {
		if i := slices.IndexFunc(sum.terms, func(u term) bool { return on.points(u.ends) == on.points(t.ends) }); i >= 0 {
			sum.terms[i] = term{t.ends, sum.terms[i].times + t.times}
		} else {
			sum.terms = append(sum.terms, t)
		}
	}
	sum.terms = slices.DeleteFunc(sum.terms, func(t term) bool { return t.times == 0 })
	return sum
}

// lines are sets of collinear points.
type lines []uint64

// points returns the set of the points on the line of a segment.
func (on lines) points(ends [2]point) uint64 {
	set := uint64(1)<<ends[0] | 1<<ends[1]
	for _, l := range on {
		if l&set == set {
			return l
		}
	}
	return set
}

func (w *Writer) expression(e expression, on lines) string {
	switch e.system {
	case fact.Angles:
		return w.angles(e, on)
	case fact.Ratios:
		return w.product(e)
	}
	var text string
	for _, positive := range []bool{true, false} {
		for _, t := range e.terms {
			if t.times > 0 == positive {
				text += signed(t.times, text == "") + w.together(t.ends[:]...) + map[bool]string{true: "²"}[e.system == fact.Squares]
			}
		}
	}
	if text == "" {
		return "0"
	}
	return text
}

// signed writes a coefficient with the sign that joins it to a sum.
func signed(times int64, first bool) string {
	sign := " + "
	if times < 0 {
		sign, times = " − ", -times
	}
	if first {
		sign = strings.Trim(sign, " +")
	}
	if times > 1 {
		return fmt.Sprint(sign, times, "·")
	}
	return sign
}

func (w *Writer) product(e expression) string {
	var above, below []string
	if e.constant.Cmp(big.NewRat(1, 1)) != 0 {
		switch root := fact.Root(e.constant); {
		case root == nil && e.constant.IsInt():
			above = append(above, "√"+e.constant.RatString())
		case root == nil:
			above = append(above, "√("+e.constant.RatString()+")")
		default:
			above, below = unlessOne(root.Num()), unlessOne(root.Denom())
		}
	}
	for _, t := range e.terms {
		side, factor := &above, w.together(t.ends[:]...)
		if t.times < 0 {
			side, t.times = &below, -t.times
		}
		for ; t.times > 1; t.times -= 2 {
			*side = append(*side, factor+"²")
		}
		if t.times == 1 {
			*side = append(*side, factor)
		}
	}
	if above == nil {
		above = []string{"1"}
	}
	switch text := strings.Join(above, "·"); len(below) {
	case 0:
		return text
	case 1:
		return text + "/" + below[0]
	default:
		return text + "/(" + strings.Join(below, "·") + ")"
	}
}

func unlessOne(n *big.Int) []string {
	if n.BitLen() == 1 {
		return nil
	}
	return []string{n.String()}
}

// angles writes a sum of directions as one of angles. It pairs the lines that have a point in common first.
func (w *Writer) angles(e expression, on lines) (text string) {
	left := slices.Clone(e.terms)
	for _, meeting := range []bool{true, false} {
		for i := range left {
			for j := range left {
				from, to := &left[i], &left[j]
				if from.times >= 0 || to.times <= 0 || meeting && on.points(from.ends)&on.points(to.ends) == 0 {
					continue
				}
				times := min(-from.times, to.times)
				text += strings.TrimSuffix(signed(times, text == ""), "·") + w.angle(from.ends, to.ends, on)
				from.times, to.times = from.times+times, to.times-times
			}
		}
	}
	turns := new(big.Rat).SetFrac(new(big.Int).Mod(e.constant.Num(), e.constant.Denom()), e.constant.Denom())
	if turns.Sign() != 0 || text == "" {
		text += signed(1, text == "") + degrees(turns)
	}
	return text
}

func degrees(halfTurns *big.Rat) string {
	q := new(big.Rat).Mul(halfTurns, big.NewRat(180, 1))
	if digits, exact := q.FloatPrec(); exact {
		return q.FloatString(digits) + "°"
	}
	return "(" + q.RatString() + ")°"
}

// angle names the angle from one line to another by three points, if they meet in one.
func (w *Writer) angle(from, to [2]point, on lines) string {
	common := on.points(from) & on.points(to)
	for vertex := range point(len(w.Figure)) {
		if common != 1<<vertex {
			continue
		}
		arm := func(ends [2]point) point {
			if ends[0] == vertex {
				return ends[1]
			}
			return ends[0]
		}
		return "∠" + w.together(arm(from), vertex, arm(to))
	}
	return "∠(" + w.together(from[:]...) + ", " + w.together(to[:]...) + ")"
}
