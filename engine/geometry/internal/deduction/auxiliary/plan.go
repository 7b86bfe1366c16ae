package auxiliary

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A Plan lists constructions. Its points are numbered on from those of a figure.
type Plan []Construction

// Needed adds to a set of points those that their constructions need, if the plan begins with the point first.
func (plan Plan) Needed(set uint64, first int) uint64 {
	for i := len(plan) - 1; i >= 0; i-- {
		if set>>(first+i)&1 == 0 {
			continue
		}
		for _, c := range plan[i].Clauses() {
			for _, p := range c.Arguments() {
				set |= 1 << p
			}
		}
	}
	return set
}

// with returns the plan followed by the constructions of another, but for one that is dropped, those that need it, and
// those that it has already.
func (plan Plan) with(other Plan, first, dropped int) Plan {
	joined, image := slices.Clone(plan), make([]int, len(other))
	for i, k := range other {
		lost := i == dropped
		for _, c := range k.Clauses() {
			for j, p := range c.Arguments() {
				if int(p) >= first {
					c.P[j], lost = point(first+image[int(p)-first]), lost || image[int(p)-first] < 0
				}
			}
		}
		if image[i] = slices.Index(joined, k); lost {
			image[i] = -1
		} else if image[i] < 0 {
			image[i], joined = len(joined), append(joined, k)
		}
	}
	return joined
}

// expressible returns a plan that the notation can write, or nil. A second intersection that is a point of the figure
// already needs the words that name the centres of its circles, so those are added.
func (plan Plan) expressible(figure fact.Figure) (written Plan) {
	fig, image := slices.Clone(figure), []point(nil)
	add := func(k Construction) point {
		fig, written = append(fig, k.At), append(written, k)
		return point(len(fig) - 1)
	}
	// centre also returns the point through which both curves pass.
	centre := func(c Clause) (o, through point) {
		if c.Form == onCircle {
			return c.P[0], c.P[1]
		}
		return add(Circumcentre.Of(c.P[:]...).Place(fig)), c.P[0]
	}
	for _, k := range plan {
		for _, c := range k.Clauses() {
			for j, p := range c.Arguments() {
				if int(p) >= len(figure) {
					c.P[j] = image[int(p)-len(figure)]
				}
			}
		}
		if k.IsOnCircle() && slices.ContainsFunc(fig, isNear(k.At)) {
			if !k.canRepeat() {
				return nil
			}
			o, through := centre(k.Second)
			if k.First.Form == OnLine {
				k = secondOnLine.Of(k.First.P[1], o, through).Place(fig)
			} else {
				w, _ := centre(k.First)
				k = secondOnBoth.Of(w, o, through).Place(fig)
			}
		}
		if image = append(image, add(k)); len(fig) > fact.MaxPoints {
			return nil
		}
	}
	return written
}
