package cindy

import (
	"cmp"
	"math"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// choice makes the sets of points or lines, in CindyJS's order, and selects from any set.
func (e *element) choice() *value {
	switch a := e.args; {
	case e.is("IntersectLC", "Lq"):
		return e.alongLine(e.Section(a[0], a[1]), a[0], a[1])
	case e.is("IntersectionConicLine", "qL"):
		return e.alongLine(e.Section(a[1], a[0]), a[1], a[0])
	case e.is("IntersectCirCir", "cc"):
		return e.alongLine(e.Intersections(a[0], a[1]), drawing.RadicalAxis(a[0], a[1]), a[0])
	case e.is("IntersectConicConic", "qq"):
		return e.commonPoints(a[0], a[1])
	case e.is("AngleBisector", "llP"), e.is("angleBisector", "ll"):
		bisectors := e.Bisectors(a[0], a[1])
		if normalised(a[0]).Dot(a[0].Triple())*normalised(a[1]).Dot(a[1].Triple()) > 0 {
			slices.Reverse(bisectors.Positions)
		}
		return e.set(bisectors)
	case e.is("SelectP", "x"), e.is("SelectL", "x"), e.is("SelectConic", "x"):
		pattern := map[string]string{"SelectP": "P", "SelectL": "l", "SelectConic": "k"}[e.kind]
		if from, ok := a[0].Extra.(set); ok && drawing.Match(pattern, from.Positions[:1]) {
			return e.selectFrom(from)
		}
	}
	return nil
}

type set struct {
	drawing.Choice
	// CindyJS's order of the common points of two conics can hang on rounding. Where it is seen to, or where one of
	// them is an earlier point, they are unnumbered.
	ofConics, unnumbered bool
}

// set returns the value of a choice. In a shaken drawing, each position has the number of the one that it came from.
func (e *element) set(c drawing.Choice) *value {
	if e.unshaken != nil && len(e.unshaken.sets[e.name]) == len(c.Positions) {
		c.Positions = matched(e.unshaken.sets[e.name], c.Positions)
	}
	e.sets[e.name] = c.Positions
	return extra(set{Choice: c})
}

// matched orders some positions like as many earlier ones, by pairing the closest first.
func matched(earlier, positions []*value) []*value {
	var pairs [][2]int
	for i := range len(earlier) * len(positions) {
		pairs = append(pairs, [2]int{i / len(positions), i % len(positions)})
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int {
		return cmp.Compare(cosine(earlier[b[0]], coordinates(positions[b[1]])), cosine(earlier[a[0]], coordinates(positions[a[1]])))
	})
	ordered := make([]*value, len(positions))
	for _, pair := range pairs {
		if p := positions[pair[1]]; ordered[pair[0]] == nil && !slices.Contains(ordered, p) {
			ordered[pair[0]] = p
		}
	}
	return ordered
}

func (e *element) selectFrom(from set) *value {
	if e.unplaced[e.name] {
		drawing.Refuse("it selects by position from a set that a script places")
	}
	index := e.indexIn(from)
	if e.unshaken != nil {
		if drawn, found := e.unshaken.selected[e.name]; found {
			index = drawn
		}
	}
	if e.selected[e.name] = index; !from.Positions[index].IsFinite() {
		delete(e.selected, e.name)
		drawing.RefuseUndefined()
	}
	v := from.Pick(from.Positions[index])
	if from.ofConics && !e.usesPosition {
		v.Note = "is selected by its index among four points, whose order in CindyJS can hang on rounding."
	}
	return v
}

func (e *element) indexIn(from set) int {
	index, isNumber := e.fields["index"].(float64)
	switch numbered := e.fields["index"] != nil; {
	case from.unnumbered && (numbered || e.fields["pos"] == nil):
		drawing.Refuse("it needs a pos in place of an index: CindyJS's order of the common points of these conics hangs on rounding")
	case numbered && (!isNumber || index != math.Trunc(index) || index < 1 || index > float64(len(from.Positions))):
		drawing.Refuse("its index is not a number from 1 to %d", len(from.Positions))
	case numbered:
		return int(index) - 1
	case e.fields["pos"] == nil:
		return 0
	case e.kind == "SelectConic":
		return nearest(from.Positions, coordinates(e.conicPosition()))
	case e.kind == "SelectL":
		e.triple("pos")
	}
	at := e.required("pos")
	return nearest(from.Positions, at[:])
}

// alongLine orders two points of a line and a conic. The sign of their join against the line, times that of the conic's
// form at the two, does not depend on how the points are scaled.
func (e *element) alongLine(points drawing.Choice, line, conic *value) *value {
	p, q := points.Positions[0].Triple(), points.Positions[1].Triple()
	if p.Cross(q).Dot(normalised(line))*p.Dot(conic.Matrix().Normalised().Apply(q)) > 0 {
		slices.Reverse(points.Positions)
	}
	return e.set(points)
}

func (e *element) commonPoints(a, b *value) *value {
	points := e.Intersections(a, b)
	e.unsteady[e.name] = isUnsteady(a, b)
	v := e.set(drawing.Choice{Positions: drawing.CommonPoints(a, b), Pick: points.Pick})
	return extra(set{v.Extra.(set).Choice, true, e.HasCommonPoint(a, b) || cmp.Or(e.unshaken, e.reading).unsteady[e.name]})
}

// isUnsteady reports whether the order of the common points of two conics changes with the last digits of either.
func isUnsteady(a, b *value) bool {
	nudged := func(conic *value, by float64) *value {
		form := conic.Coefficients()
		for i := range form {
			form[i] *= 1 + by*math.Sin(float64(i))
		}
		return &value{Kind: drawing.Conic, Form: form}
	}
	up, down := drawing.CommonPoints(nudged(a, 1e-9), nudged(b, 1e-9)), drawing.CommonPoints(nudged(a, -1e-9), nudged(b, -1e-9))
	return !slices.EqualFunc(up, down, func(p, q *value) bool { return !p.IsFinite() && !q.IsFinite() || cosine(p, coordinates(q)) > 1-1e-9 })
}
