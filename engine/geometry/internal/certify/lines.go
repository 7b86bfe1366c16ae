package certify

import (
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A free line is the x with x - k*x' = 2*p, and has two freedoms: its direction k, and then the foot p from the origin.
// The table of steps fits its axes to points only, so the parameters have to do that for lines. The first three lines make
// a triangle, the frame, and a later one is given by its tangential coordinates: the ratios of its distances from the corners.
// A projective invariant then splits into factors of the frame, and small ones in the other parameters. That a line touches
// a conic inscribed in the frame is linear in each coordinate, so the root for a point of the conic can be made rational.
type freeLine struct {
	name            string
	direction, foot int // events
}

// freeLines returns those that are live.
func (p *problem) freeLines() (lines []freeLine) {
	freedoms := map[*steps.Node]int{}
	for i, e := range p.Events {
		if e.Kind == steps.Freedom && p.isLive(e.Node) {
			freedoms[e.Node] = i + 1
		} else if e.Kind == steps.Declared && e.Shape.Kind == steps.Line {
			k, foot := freedoms[e.Shape.K]-1, freedoms[e.Shape.At]-1
			if k >= 0 && foot > k && p.Events[k].Object == e.Object && p.Events[foot].Object == e.Object {
				lines = append(lines, freeLine{e.Object, k, foot})
			}
		}
	}
	return lines
}

// frameLines is how many free lines the others are measured by.
const frameLines = 3

// corners returns the points in which the lines of the frame meet later ones. The frame's own come first.
func corners(lines []freeLine) (points []anchor) {
	for j, b := range lines {
		for _, a := range lines[:min(j, frameLines)] {
			labels := []string{"P", steps.Label(a.foot), "K", steps.Label(a.direction), "Q", steps.Label(b.foot), "L", steps.Label(b.direction)}
			points = append(points, anchor{fill("(2*(P*L - Q*K)/(L - K))", labels), a.name + "∩" + b.name})
		}
	}
	return points
}

// linesBefore returns the free lines that are complete before an event.
func (p *problem) linesBefore(event int) []freeLine {
	return slices.DeleteFunc(slices.Clone(p.lines), func(l freeLine) bool { return l.foot >= event })
}

// lineOf returns the first and the last of the freedoms that are given parameters together with one: those of its free
// line, or else itself. The first has the options, and the certificate makes the change at the last.
func (p *problem) lineOf(freedom int) (first, last int) {
	for _, l := range p.lines {
		if l.direction == freedom || l.foot == freedom {
			return l.direction, l.foot
		}
	}
	return freedom, freedom
}

// inputsOf returns the inputs that the options of a freedom replace.
func (p *problem) inputsOf(freedom int) []*steps.Node {
	if first, last := p.lineOf(freedom); first != last {
		return []*steps.Node{p.Events[first].Node, p.Events[last].Node}
	}
	return p.Inputs(p.Events[freedom])
}

// forLine lists the options of a free line, whose direction is X and whose foot is Y.
func (m *menu) forLine(earlier []freeLine, anchors []anchor) {
	// through returns the foot of the line through a point, and side a multiple of a point's distance from the free line.
	through := func(point, conjugate, direction string) string {
		return "((" + point + ") - " + direction + "*(" + conjugate + "))/2"
	}
	side := func(point string) string { return "(" + point + " - X*" + point + "' - 2*Y)" }
	if len(anchors) >= 3 {
		const direction = "(((1 - U)*(B - A) - (1 - T)*(C - A))/((1 - U)*(B - A)' - (1 - T)*(C - A)'))"
		m.offer(false, "the distances of X from A, B, C", side("B")+"/"+side("A")+"; "+side("C")+"/"+side("A"),
			direction+"; "+through("A + (B - A)/(1 - T)", "A' + (B - A)'/(1 - T)", direction), anchors[:3]...)
	}
	if len(earlier) == 2 {
		const direction = "((T*B - U*C)/(T - U))"
		m.offer(false, "the points where X meets B and C", side("A")+"/((X - B)*S); "+side("A")+"/((X - C)*S)",
			direction+"; "+through("A + T*S*B", "A' + T*S", direction), corners(earlier)[0], earlier[0].heading(), earlier[1].heading())
	}
	if len(anchors) >= 2 {
		m.offer(true, "the direction of X and the ratio in which it divides A, B", "X; "+side("A")+"/("+side("A")+" - "+side("B")+")",
			"T; "+through("A + U*(B - A)", "A' + U*(B - A)'", "T"), anchors[:2]...)
	}
	if len(earlier) > 0 {
		from, foot := anchor{formula: "0"}, anchor{formula: steps.Label(earlier[0].foot)}
		if len(earlier) > 1 {
			from = corners(earlier)[0]
		}
		m.offer(len(earlier) > 1, "the direction of X and the point where it meets A", "X; (2*(Y - B)/(A - X) - C')/S",
			"T; B + (C' + U*S)*(A - T)/2", earlier[0].heading(), foot, from)
	}
	m.offer(false, "", "X; Y/S", "T; U*S")
}

func (l freeLine) heading() anchor { return anchor{steps.Label(l.direction), l.name} }
