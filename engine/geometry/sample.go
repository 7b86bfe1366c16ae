package geometry

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A sample is a real figure.
type sample struct {
	// given has the value of each input and root, by the sampler's numbering.
	given []complex128
	holds bool
	// spread is the least distance between two points, over the size of the figure.
	spread float64
	// drawn is set if the figure follows the drawing, in which the program's point z is at origin + unit·z.
	drawn        bool
	origin, unit complex128
}

// A sampler draws real figures.
type sampler struct {
	*construction
	random *rand.Rand
	plans  []stepPlan
	index  map[node]int // of the inputs and roots
	values []program.Approx
	// twins marks the pairs of points that coincide on some branch, and may do so in a good figure.
	twins map[[2]int]bool
	// failures counts, by requirement or step, why figures were thrown away.
	failures map[failure]int
}

type failure struct {
	step   int
	reason string
}

// A stepPlan is what a step computes and tests.
type stepPlan struct {
	nodes        []node
	choices      int
	slots        []*slot
	requirements []requirement
}

func newSampler(c *construction) *sampler {
	s := &sampler{
		construction: c, random: rand.New(rand.NewPCG(3, 5)), plans: make([]stepPlan, len(c.steps)),
		index: map[node]int{}, twins: map[[2]int]bool{}, failures: map[failure]int{},
	}
	wanted := slices.Clone(c.thesis)
	for _, r := range c.requirements {
		wanted, s.plans[r.step].requirements = append(wanted, r.nodes...), append(s.plans[r.step].requirements, r)
	}
	for _, k := range c.conditions {
		wanted = append(wanted, k.nodes...)
	}
	for _, st := range c.steps {
		wanted = append(wanted, nodesOf(st.value)...)
	}
	for n := range c.Len() {
		if c.Code[n].Op == program.Root {
			wanted = append(wanted, n, c.Code[n].B)
		}
	}
	for _, sl := range c.slots {
		wanted = slices.Concat(wanted, sl.inputs, nodesOf(sl.on))
	}
	needed, n, slots := c.Needed(wanted...), node(0), c.slots
	for i, st := range c.steps {
		plan := &s.plans[i]
		for ; n < st.end; n++ {
			in := &c.Code[n]
			if in.Op == program.Free || in.Op == program.Root {
				s.index[n] = len(s.index)
			}
			if in.Op == program.Root && in.Rule == program.Either {
				plan.choices++
			}
			if needed[n] {
				plan.nodes = append(plan.nodes, n)
			}
		}
		for ; len(slots) > 0 && slots[0].inputs[0] < st.end; slots = slots[1:] {
			plan.slots = append(plan.slots, slots[0])
		}
	}
	for i, p := range c.points {
		for j, q := range c.points[:i] {
			if c.worlds.coincide(p, q) {
				s.twins[[2]int{i, j}] = true
			}
		}
	}
	return s
}

// nodesOf returns the coordinates of an object.
func nodesOf(object any) []node {
	switch o := object.(type) {
	case *point:
		if o != nil {
			return []node{o.z, o.w}
		}
	case *line:
		return []node{o.at.z, o.at.w, o.k}
	case *circle:
		return []node{o.centre.z, o.centre.w, o.square}
	case *conic:
		return append(nodesOf(o.through[0]), o.zz, o.zw, o.ww, o.z, o.w, o.constant)
	case *part:
		return slices.Concat(nodesOf(o.curve), nodesOf(o.from), nodesOf(o.to))
	case incircle:
		return []node{o.centre.z, o.from.z, o.to.z}
	case [3]*point:
		return []node{o[0].z, o[1].z, o[2].z}
	}
	return nil
}

// hasDrawing reports whether any object has coordinates.
func (c *construction) hasDrawing() bool {
	return slices.ContainsFunc(c.assertion.Objects, func(o Object) bool { return o.At != nil })
}

func (s *sampler) gaussian() complex128 {
	return complex(s.random.NormFloat64(), s.random.NormFloat64())
}

// randomShape returns a target near the figure. A wild one is near one of its points, at any scale, so that narrow
// regions and far ones are reached too.
func (s *sampler) randomShape(step int, size float64, wild bool) shape {
	centre := complex(size/2, 0)
	if wild && s.random.IntN(2) == 0 {
		if p, ok := s.steps[s.random.IntN(step+1)].value.(*point); ok && step > 0 && p.z < s.steps[step-1].end {
			centre = s.values[p.z].Value
		}
		size *= math.Exp(1.5 * s.random.NormFloat64())
	}
	return shape{
		z:      centre + complex(0.6*size, 0)*s.gaussian(),
		k:      cmplx.Rect(1, 2*math.Pi*s.random.Float64()),
		radius: size * (0.2 + s.random.Float64()),
	}
}

// run computes a step, with the choices whose bits are set in flips turned over. It returns why it fails, if it does.
func (s *sampler) run(step int, flips uint64, target func() shape) string {
	plan := &s.plans[step]
	slots := plan.slots
	for _, n := range plan.nodes {
		if len(slots) > 0 && slots[0].inputs[0] == n {
			aimed := slots[0].aim(s.values, target())
			for i, input := range slots[0].inputs {
				s.values[input].Value = aimed[i]
			}
			slots = slots[1:]
		}
		in := &s.Code[n]
		if !s.Run(s.values, n) {
			return "it is not defined"
		}
		if in.Op == program.Root && in.Rule == program.Either {
			if flips&1 == 1 {
				s.values[n] = program.Approx{Value: -s.values[n].Value, Noise: -s.values[n].Noise}
			}
			flips >>= 1
		}
	}
	for _, r := range plan.requirements {
		if !r.isMet(s.values) {
			return r.failure
		}
	}
	return ""
}

func (r *requirement) isMet(values []program.Approx) bool {
	first := values[r.nodes[0]]
	switch r.kind {
	case notAllZero:
		return slices.ContainsFunc(r.nodes, func(n node) bool { return values[n].IsClear() })
	case allZero:
		return !slices.ContainsFunc(r.nodes, func(n node) bool { return !values[n].IsZero() })
	case conjugate:
		return first.IsConjugate(values[r.nodes[1]])
	}
	return first.IsZero() || first.IsPositive()
}

// follow computes a step as near to where it is drawn as it can be.
func (s *sampler) follow(step int, target shape) string {
	aim := func() shape { return target }
	best, least, reason := uint64(0), math.Inf(1), ""
	for flips := range uint64(1) << min(s.plans[step].choices, 6) {
		if reason = s.run(step, flips, aim); reason == "" {
			if d := target.distance(s.steps[step].value, s.values); d < least {
				best, least = flips, d
			}
		}
	}
	if math.IsInf(least, 1) {
		return cmp.Or(reason, "it is not defined")
	}
	return s.run(step, best, aim)
}

func (s shape) distance(object any, values []program.Approx) float64 {
	switch o := object.(type) {
	case *part:
		return s.distance(o.curve, values)
	case *point:
		return cmplx.Abs(values[o.z].Value - s.z)
	case *line:
		l := realLine(values, o)
		return cmplx.Abs(l.k-s.k) + cmplx.Abs(l.project(s.z)-s.z)
	case *circle:
		c := realCircle(values, o)
		return cmplx.Abs(c.z-s.z) + math.Abs(c.radius-s.radius)
	}
	return 0
}

// maxRetreats bounds how often one figure goes back to an earlier step after a step has failed.
const maxRetreats = 20

// draw returns a figure, or nil. Objects with a target follow it, and the others are placed at random.
func (s *sampler) draw(targets []*shape, wild bool) *sample {
	s.poll()
	if len(s.values) < int(s.Len()) {
		s.values = make([]program.Approx, s.Len())
	}
	size := 1.0
	if s.absolute && len(s.lengths) > 0 {
		size = s.lengths[s.random.IntN(len(s.lengths))] * math.Exp(s.random.NormFloat64()/2)
	}
	for step, retreats := 0, 0; step < len(s.steps); {
		var reason string
		if targets != nil && targets[step] != nil {
			reason = s.follow(step, *targets[step])
		} else {
			reason = s.run(step, s.random.Uint64(), func() shape { return s.randomShape(step, size, wild) })
		}
		if reason == "" {
			step++
			continue
		}
		s.failures[failure{step, reason}]++
		if retreats++; retreats > maxRetreats || !s.isRandomUpTo(step, targets) {
			return nil
		}
		step = s.random.IntN(step + 1)
	}
	return s.record()
}

// isRandomUpTo reports whether the steps up to one may come out differently on another try.
func (s *sampler) isRandomUpTo(last int, targets []*shape) bool {
	for step, plan := range s.plans[:last+1] {
		if (targets == nil || targets[step] == nil) && len(plan.slots)+plan.choices > 0 {
			return true
		}
	}
	return false
}

// record returns the figure just computed, or nil if it is too nearly degenerate to tell whether the thesis holds.
func (s *sampler) record() *sample {
	fails := slices.ContainsFunc(s.thesis, func(n node) bool { return s.values[n].IsClear() })
	holds := !slices.ContainsFunc(s.thesis, func(n node) bool { return !s.values[n].IsZero() })
	for _, k := range s.conditions {
		if k.ofThesis && !(&requirement{kind: notAllZero, nodes: k.nodes}).isMet(s.values) {
			holds, fails = false, fails || (&requirement{kind: allZero, nodes: k.nodes}).isMet(s.values)
		}
	}
	if !fails && !holds {
		return nil
	}
	figure := &sample{given: make([]complex128, len(s.index)), holds: holds, spread: s.spread(), unit: 1}
	for n, i := range s.index {
		figure.given[i] = s.values[n].Value
	}
	return figure
}

func (s *sampler) spread() float64 {
	least, most := math.Inf(1), 0.0
	for i, p := range s.points {
		for j, q := range s.points[:i] {
			d := s.values[p.z].Value - s.values[q.z].Value
			square := real(d)*real(d) + imag(d)*imag(d)
			if most = max(most, square); square < least && (square > 1e-20*most || !s.twins[[2]int{i, j}]) {
				least = square
			}
		}
	}
	if most == 0 || least > most {
		return 1
	}
	// A flat triangle is as unclear as two points close together.
	for _, k := range s.conditions {
		if k.given && k.denied.Op == "are_on_line" && len(k.nodes) == 1 {
			least *= min(1, cmplx.Abs(s.values[k.nodes[0]].Value)/most)
		}
	}
	return math.Sqrt(least / most)
}

// replay computes the needed nodes of a figure again, and reports whether they are all defined.
// The values last until the sampler is used next.
func (s *sampler) replay(figure *sample, nodes []node) (values []program.Approx, defined bool) {
	if len(s.values) < int(s.Len()) {
		s.values = make([]program.Approx, s.Len())
	}
	defined = true
	for _, n := range nodes {
		op := s.Code[n].Op
		if op != program.Free && op != program.Root {
			if !s.Run(s.values, n) {
				s.values[n].Value, defined = cmplx.NaN(), false
			}
			continue
		}
		s.values[n] = program.Approx{}
		if i, found := s.index[n]; found {
			s.values[n].Value = figure.given[i]
		}
	}
	return s.values, defined
}

// closure returns the nodes that the given ones depend on, and themselves, in order.
func (c *construction) closure(nodes ...node) (all []node) {
	for n, needed := range c.Needed(nodes...) {
		if needed {
			all = append(all, node(n))
		}
	}
	return all
}

// noFigure names the step at which the figures that got furthest were thrown away.
func (s *sampler) noFigure() error {
	worst := failure{reason: "every figure drawn was too nearly degenerate"}
	for f, count := range s.failures {
		if cmp.Or(f.step-worst.step, count-s.failures[worst], cmp.Compare(f.reason, worst.reason)) > 0 {
			worst = f
		}
	}
	return &Error{s.steps[worst.step].object.Name, "no real figure was found: " + worst.reason}
}

// failsIfFlipped reports whether the thesis fails once one root of a figure has its other sign. Later roots keep their
// principal signs as they were, and the figure need not stay real.
func (p *problem) failsIfFlipped(figure *sample, root node) bool {
	nodes := p.closure(p.thesis...)
	values, _ := p.replay(figure, nodes)
	opposite := map[node]bool{}
	for _, n := range nodes {
		if in := &p.Code[n]; in.Op == program.Root && in.Rule == program.Either {
			opposite[n] = real(values[n].Value/cmplx.Sqrt(values[in.A].Value)) < 0
		}
	}
	for _, n := range nodes {
		if !p.Run(values, n) {
			return false
		}
		if opposite[n] != (n == root) {
			values[n] = program.Approx{Value: -values[n].Value, Noise: -values[n].Noise}
		}
	}
	return slices.ContainsFunc(p.thesis, func(n node) bool { return values[n].IsClear() })
}
