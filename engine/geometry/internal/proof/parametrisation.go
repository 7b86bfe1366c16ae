package proof

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// An option is a birational change of a freedom's inputs, such as the directions in which two earlier points see it.
type option struct {
	inputs  []node // the new parameters
	values  []node // the freedom's inputs in terms of them
	inverse []node // the new parameters in terms of the freedom's inputs
	needs   []node // what both are built on
	angular bool   // the parameters are directions, which suits circles; if not they are ratios, which suits lines
	words   string
}

// A parametrisation says which parameters an exact run uses.
type parametrisation struct {
	// picks has an entry for each event: the option of a freedom, or which change of variable makes a root rational.
	picks []int
}

// keepRoot is the pick that leaves a root as it is.
const keepRoot = 3

func (ps parametrisation) key() string { return fmt.Sprint(ps.picks) }

func (ps parametrisation) with(event, pick int) parametrisation {
	picks := slices.Clone(ps.picks)
	picks[event] = pick
	return parametrisation{picks}
}

// listOptions gives each freedom its options, the likeliest first. The last one is to keep the inputs.
func (p *problem) listOptions() {
	for i := range p.events {
		e := &p.events[i]
		s := e.freedom
		if s == nil || e.options != nil {
			continue
		}
		switch on := s.On.(type) {
		case *construction.Line:
			p.lineOptions(e, on)
		case *construction.Circle:
			p.circleOptions(e, on)
		case nil:
			if s.Point != nil {
				p.planeOptions(e)
			}
		}
		e.options = append(e.options, &option{inputs: s.Inputs, values: s.Inputs, inverse: s.Inputs})
	}
}

// anchors returns the points that are known before a freedom, those most often joined to its point first.
func (p *problem) anchors(s *construction.Freedom) []*construction.Point {
	weight := map[*construction.Point]int{}
	var anchors []*construction.Point
	add := func(q *construction.Point, w int) {
		known := p.live[q.Z] && p.live[q.W] || slices.Contains(p.Frame, q)
		if !known || max(p.latest[q.Z], p.latest[q.W]) >= s.Inputs[0] {
			return
		}
		if _, found := weight[q]; !found {
			anchors = append(anchors, q)
		}
		weight[q] += w
	}
	for _, q := range p.Points {
		add(q, 0)
	}
	for _, t := range p.Differences {
		if p.live[t.Node] && t.From == s.Point {
			add(t.To, 1)
		} else if p.live[t.Node] && t.To == s.Point {
			add(t.From, 1)
		}
	}
	anchors = slices.DeleteFunc(anchors, func(q *construction.Point) bool { return !p.isAvailable(q.Z, q.W) })
	slices.SortStableFunc(anchors, func(a, b *construction.Point) int {
		return cmp.Or(min(weight[b], 2)-min(weight[a], 2), int(a.Z-b.Z))
	})
	return anchors
}

// offer adds an option, given how to build the freedom's inputs from new parameters, if its inverse leads back.
func (p *problem) offer(e *event, o option, anchors []*construction.Point, build func(t []node) []node) {
	s := e.freedom
	for range s.Inputs {
		o.inputs = append(o.inputs, p.Free())
	}
	o.values, o.needs = build(o.inputs), construction.NodesOf(s.On)
	for _, q := range anchors {
		o.needs = append(o.needs, q.Z, q.W)
	}
	w := p.Modular.All[0].Fork()
	for i, input := range o.inputs {
		w.Set(input, w.Value(o.inverse[i]))
	}
	for i, input := range s.Inputs {
		if !w.IsZero(w.Sub(w.Value(o.values[i]), w.Value(input))) || w.Undefined {
			return
		}
	}
	e.options = append(e.options, &o)
}

// bearing returns the direction from q to the freedom's point.
func (p *problem) bearing(q *construction.Point, s *construction.Freedom) node {
	v := p.Minus(s.Point.Vector, q.Vector)
	return p.Div(v.Z, v.W)
}

func (p *problem) say(format string, points ...*construction.Point) string {
	var names []any
	for _, q := range points {
		names = append(names, words.Of(p.TermOf(q)))
	}
	return fmt.Sprintf(format, names...)
}

func (p *problem) planeOptions(e *event) {
	s := e.freedom
	anchors := p.anchors(s)
	anchors = anchors[:min(len(anchors), 4)]
	if len(anchors) >= 3 {
		a, x := anchors[0], p.Minus(s.Point.Vector, anchors[0].Vector)
		u, v := p.Minus(anchors[1].Vector, a.Vector), p.Minus(anchors[2].Vector, a.Vector)
		p.offer(e, option{
			inverse: []node{p.Div(p.Cross(x, v), p.Cross(u, v)), p.Div(p.Cross(u, x), p.Cross(u, v))},
			words:   p.say("the affine coordinates of %s in %s, %s, %s", s.Point, a, anchors[1], anchors[2]),
		}, anchors[:3], func(t []node) []node {
			at := p.Plus(a.Vector, p.Plus(p.Times(u, t[0]), p.Times(v, t[1])))
			return []node{at.Z, at.W}
		})
	}
	for j, b := range anchors {
		for _, a := range anchors[:j] {
			pair := []*construction.Point{a, b}
			p.offer(e, option{
				inverse: []node{p.bearing(a, s), p.bearing(b, s)}, angular: true,
				words: p.say("the directions of %s from %s and %s", s.Point, a, b),
			}, pair, func(t []node) []node {
				at := p.Plus(a.Vector, p.Crossing(&construction.Line{At: a.Vector, K: t[0]}, &construction.Line{At: b.Vector, K: t[1]}))
				return []node{at.Z, at.W}
			})
			if x, u := p.Minus(s.Point.Vector, a.Vector), p.Minus(b.Vector, a.Vector); j < 3 {
				p.offer(e, option{
					inverse: []node{p.Div(x.Z, u.Z), p.Div(x.W, u.W)}, words: p.say("the shape of %s, %s, %s", a, b, s.Point),
				}, pair, func(t []node) []node { return []node{p.Add(a.Z, p.Mul(u.Z, t[0])), p.Add(a.W, p.Mul(u.W, t[1]))} })
			}
		}
	}
}

// isAt reports whether a point is on a curve in one modular figure, which is enough to choose options by.
func (p *problem) isAt(q *construction.Point, on construction.Curve) bool {
	return p.Modular.All[0].Vanish(p.Incidence(q, on))
}

func (p *problem) lineOptions(e *event, l *construction.Line) {
	s := e.freedom
	var on, off []*construction.Point
	for _, q := range p.anchors(s) {
		if p.isAt(q, l) {
			on = append(on, q)
		} else if len(off) < 4 {
			off = append(off, q)
		}
	}
	for j, b := range on[:min(len(on), 3)] {
		for _, a := range on[:j] {
			along := p.Sub(b.W, a.W)
			p.offer(e, option{
				inverse: []node{p.Div(p.Sub(s.Point.W, a.W), along)}, words: p.say("the ratio in which %s divides %s, %s", s.Point, a, b),
			}, []*construction.Point{a, b}, func(t []node) []node { return []node{p.Add(p.Sub(a.W, l.At.W), p.Mul(t[0], along))} })
		}
	}
	for i, a := range off {
		// For the likeliest points, the direction may also be measured from that of the line.
		scales := []node{program.One}
		if i < 2 && l.K != program.One {
			scales = append(scales, l.K)
		}
		for _, scale := range scales {
			p.offer(e, option{
				inverse: []node{p.Div(p.bearing(a, s), scale)}, angular: true, words: p.say("the direction of %s from %s", s.Point, a),
			}, []*construction.Point{a}, func(t []node) []node {
				return []node{p.Crossing(l, &construction.Line{At: a.Vector, K: p.Mul(t[0], scale)}).W}
			})
		}
	}
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (p *problem) circleOptions(e *event, o *construction.Circle) {
	s := e.freedom
	on := slices.DeleteFunc(p.anchors(s), func(q *construction.Point) bool { return !p.isAt(q, o) })
	for _, a := range on[:min(len(on), 3)] {
		radius := p.Minus(a.Vector, o.Centre.Vector)
		for _, scale := range []node{radius.Z, p.Neg(radius.W)} {
			p.offer(e, option{
				inverse: []node{p.Div(s.Inputs[0], scale)}, angular: true, words: p.say("the arc from %s to %s", a, s.Point),
			}, []*construction.Point{a}, func(t []node) []node { return []node{p.Mul(t[0], scale)} })
		}
	}
}

// firstParametrisation takes for each freedom its first option of the preferred kind, and makes every root rational that it can.
func (p *problem) firstParametrisation(angular bool) parametrisation {
	picks := make([]int, len(p.events))
	for i, e := range p.events {
		if e.freedom != nil {
			picks[i] = max(0, slices.IndexFunc(e.options, func(o *option) bool { return o.angular == angular }))
		}
	}
	return parametrisation{picks}
}
