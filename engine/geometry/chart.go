package geometry

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// An option is a birational change of a slot's inputs, such as the directions in which two earlier points see it.
type option struct {
	inputs  []node // the new parameters
	values  []node // the slot's inputs in terms of them
	inverse []node // the new parameters in terms of the slot's inputs
	needs   []node // what both are built on
	angular bool   // the parameters are directions, which suits circles; if not they are ratios, which suits lines
	words   string
}

// A chart says which parameters an exact run uses.
type chart struct {
	// picks has an entry for each event: the option of a slot, or which change of variable makes a root rational.
	picks []int
}

// keepRoot is the pick that leaves a root as it is.
const keepRoot = 3

func (ch chart) key() string { return fmt.Sprint(ch.picks) }

func (ch chart) with(event, pick int) chart {
	picks := slices.Clone(ch.picks)
	picks[event] = pick
	return chart{picks}
}

// An event is a point of the program at which an exact run has to decide something: a slot, or a root.
type event struct {
	node node
	slot *slot
	// variable numbers the slot's first parameter.
	variable int
	// tests are the deciding requirements that can be looked at once the event is over.
	tests []requirement
}

// A problem is the part of a construction that its thesis depends on.
type problem struct {
	*sampler
	live      []bool
	lemmas    []node
	events    []event
	variables int
	// freed names the objects that lost constraints, if the problem is a generalisation.
	freed []string
	// latest gives for each node the last input or root that it depends on, constants apart.
	latest []node
}

func newProblem(s *sampler) *problem {
	p := &problem{sampler: s, latest: make([]node, s.Len())}
	for n := range s.Len() {
		in := &s.Code[n]
		for _, operand := range in.Operands() {
			p.latest[n] = max(p.latest[n], p.latest[operand])
		}
		if in.Op == program.Free || in.Op == program.Root && in.Rule != program.Fixed {
			p.latest[n] = n
		}
	}
	wanted := slices.Concat(s.thesis, s.pinned)
	p.live = s.Needed(wanted...)
	for _, sl := range s.slots {
		if slices.ContainsFunc(sl.inputs, func(n node) bool { return p.live[n] }) {
			wanted = slices.Concat(wanted, sl.inputs, nodesOf(sl.on), nodesOf(sl.point))
		}
	}
	p.live = s.Needed(wanted...)
	var tests []requirement
	for _, r := range s.requirements {
		if r.deciding && p.isAvailable(r.nodes...) {
			tests, wanted = append(tests, r), append(wanted, r.nodes...)
		}
	}
	p.live = s.Needed(wanted...)
	p.listEvents(tests)
	return p
}

// isAvailable reports whether the nodes depend on no input or root that the thesis does not.
func (p *problem) isAvailable(nodes ...node) bool {
	return !slices.ContainsFunc(p.closure(nodes...), func(n node) bool {
		op := p.Code[n].Op
		return (op == program.Free || op == program.Root) && !p.live[n]
	})
}

func (p *problem) listEvents(tests []requirement) {
	var constants []event
	for n := range node(len(p.live)) {
		e := event{node: n}
		for _, r := range tests {
			if p.latest[slices.MaxFunc(r.nodes, func(a, b node) int { return int(p.latest[a] - p.latest[b]) })] == n {
				e.tests = append(e.tests, r)
			}
		}
		switch in := &p.Code[n]; {
		case !p.live[n]:
		case in.Op == program.Assume:
			p.lemmas = append(p.lemmas, in.B)
		case in.Op == program.Root && in.Rule == program.Fixed:
			constants = append(constants, e)
		case in.Op == program.Root:
			p.events = append(p.events, e)
		case in.Op == program.Free:
			if i := slices.IndexFunc(p.slots, func(s *slot) bool { return s.inputs[0] == n }); i >= 0 {
				e.slot, e.variable = p.slots[i], p.variables
				p.events, p.variables = append(p.events, e), p.variables+len(e.slot.inputs)
			}
		}
	}
	slices.Sort(p.lemmas)
	p.events, p.lemmas = append(constants, p.events...), slices.Compact(p.lemmas)
}

// listOptions gives each slot its options, the likeliest first. The last one is to keep the inputs.
func (p *problem) listOptions() {
	for _, e := range p.events {
		s := e.slot
		if s == nil || s.options != nil {
			continue
		}
		switch on := s.on.(type) {
		case *line:
			p.lineOptions(s, on)
		case *circle:
			p.circleOptions(s, on)
		case nil:
			if s.point != nil {
				p.planeOptions(s)
			}
		}
		s.options = append(s.options, &option{inputs: s.inputs, values: s.inputs, inverse: s.inputs})
	}
}

// anchors returns the points that are known before a slot, those most tied to its point first.
func (p *problem) anchors(s *slot) []*point {
	weight := map[*point]int{}
	var anchors []*point
	add := func(q *point, w int) {
		known := p.live[q.z] && p.live[q.w] || slices.Contains(p.frame, q)
		if !known || max(p.latest[q.z], p.latest[q.w]) >= s.inputs[0] {
			return
		}
		if _, found := weight[q]; !found {
			anchors = append(anchors, q)
		}
		weight[q] += w
	}
	for _, q := range p.points {
		add(q, 0)
	}
	for _, t := range p.ties {
		if p.live[t.node] && t.from == s.point {
			add(t.to, 1)
		} else if p.live[t.node] && t.to == s.point {
			add(t.from, 1)
		}
	}
	anchors = slices.DeleteFunc(anchors, func(q *point) bool { return !p.isAvailable(q.z, q.w) })
	slices.SortStableFunc(anchors, func(a, b *point) int {
		return cmp.Or(min(weight[b], 2)-min(weight[a], 2), int(a.z-b.z))
	})
	return anchors
}

// offer adds an option, given how to build the slot's inputs from new parameters, if its inverse leads back.
func (p *problem) offer(s *slot, o option, anchors []*point, build func(t []node) []node) {
	for range s.inputs {
		o.inputs = append(o.inputs, p.Free())
	}
	o.values, o.needs = build(o.inputs), nodesOf(s.on)
	for _, q := range anchors {
		o.needs = append(o.needs, q.z, q.w)
	}
	w := p.worlds.all[0].Fork()
	for i, input := range o.inputs {
		w.Set(input, w.Value(o.inverse[i]))
	}
	for i, input := range s.inputs {
		if !w.IsZero(w.Sub(w.Value(o.values[i]), w.Value(input))) || w.Undefined {
			return
		}
	}
	s.options = append(s.options, &o)
}

// bearing returns the direction from q to the slot's point.
func (p *problem) bearing(q *point, s *slot) node {
	v := p.minus(s.point.vector, q.vector)
	return p.Div(v.z, v.w)
}

func (p *problem) say(format string, points ...*point) string {
	var names []any
	for _, q := range points {
		names = append(names, p.words(p.termOf(q)))
	}
	return fmt.Sprintf(format, names...)
}

func (p *problem) planeOptions(s *slot) {
	anchors := p.anchors(s)
	anchors = anchors[:min(len(anchors), 4)]
	if len(anchors) >= 3 {
		a, x := anchors[0], p.minus(s.point.vector, anchors[0].vector)
		u, v := p.minus(anchors[1].vector, a.vector), p.minus(anchors[2].vector, a.vector)
		p.offer(s, option{
			inverse: []node{p.Div(p.cross(x, v), p.cross(u, v)), p.Div(p.cross(u, x), p.cross(u, v))},
			words:   p.say("the affine coordinates of %s in %s, %s, %s", s.point, a, anchors[1], anchors[2]),
		}, anchors[:3], func(t []node) []node {
			at := p.plus(a.vector, p.plus(p.times(u, t[0]), p.times(v, t[1])))
			return []node{at.z, at.w}
		})
	}
	for j, b := range anchors {
		for _, a := range anchors[:j] {
			pair := []*point{a, b}
			p.offer(s, option{
				inverse: []node{p.bearing(a, s), p.bearing(b, s)}, angular: true,
				words: p.say("the directions of %s from %s and %s", s.point, a, b),
			}, pair, func(t []node) []node {
				at := p.plus(a.vector, p.crossing(&line{at: a.vector, k: t[0]}, &line{at: b.vector, k: t[1]}))
				return []node{at.z, at.w}
			})
			if x, u := p.minus(s.point.vector, a.vector), p.minus(b.vector, a.vector); j < 3 {
				p.offer(s, option{
					inverse: []node{p.Div(x.z, u.z), p.Div(x.w, u.w)}, words: p.say("the shape of %s, %s, %s", a, b, s.point),
				}, pair, func(t []node) []node { return []node{p.Add(a.z, p.Mul(u.z, t[0])), p.Add(a.w, p.Mul(u.w, t[1]))} })
			}
		}
	}
}

// isAt reports whether a point is on a curve in one world, which is enough to choose options by.
func (p *problem) isAt(q *point, on curve) bool { return p.worlds.all[0].Vanish(p.incidence(q, on)) }

func (p *problem) lineOptions(s *slot, l *line) {
	var on, off []*point
	for _, q := range p.anchors(s) {
		if p.isAt(q, l) {
			on = append(on, q)
		} else if len(off) < 4 {
			off = append(off, q)
		}
	}
	for j, b := range on[:min(len(on), 3)] {
		for _, a := range on[:j] {
			along := p.Sub(b.w, a.w)
			p.offer(s, option{
				inverse: []node{p.Div(p.Sub(s.point.w, a.w), along)}, words: p.say("the ratio in which %s divides %s, %s", s.point, a, b),
			}, []*point{a, b}, func(t []node) []node { return []node{p.Add(p.Sub(a.w, l.at.w), p.Mul(t[0], along))} })
		}
	}
	for i, a := range off {
		for _, scale := range slices.Compact([]node{one, l.k})[:1+b2i(i < 2 && l.k != one)] {
			p.offer(s, option{
				inverse: []node{p.Div(p.bearing(a, s), scale)}, angular: true, words: p.say("the direction of %s from %s", s.point, a),
			}, []*point{a}, func(t []node) []node {
				return []node{p.crossing(l, &line{at: a.vector, k: p.Mul(t[0], scale)}).w}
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

func (p *problem) circleOptions(s *slot, o *circle) {
	on := slices.DeleteFunc(p.anchors(s), func(q *point) bool { return !p.isAt(q, o) })
	for _, a := range on[:min(len(on), 3)] {
		radius := p.minus(a.vector, o.centre.vector)
		for _, scale := range []node{radius.z, p.Neg(radius.w)} {
			p.offer(s, option{
				inverse: []node{p.Div(s.inputs[0], scale)}, angular: true, words: p.say("the arc from %s to %s", a, s.point),
			}, []*point{a}, func(t []node) []node { return []node{p.Mul(t[0], scale)} })
		}
	}
}

// firstChart takes for each slot its first option of the preferred kind, and makes every root rational that it can.
func (p *problem) firstChart(angular bool) chart {
	picks := make([]int, len(p.events))
	for i, e := range p.events {
		if e.slot != nil {
			picks[i] = max(0, slices.IndexFunc(e.slot.options, func(o *option) bool { return o.angular == angular }))
		}
	}
	return chart{picks}
}
