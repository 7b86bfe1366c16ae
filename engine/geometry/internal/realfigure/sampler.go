package realfigure

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

type node = program.Node

// How many real figures are drawn: to have a good one, a clear one, and to see on which branches real figures are.
const (
	FewFigures      = 12
	PicturedFigures = 600
	ManyFigures     = 2000
	MaxDraws        = 6000
)

// A Figure is a real instance of a construction, in floating point.
type Figure struct {
	// Given has the value of each input and root, by the sampler's numbering.
	Given []complex128
	Holds bool
	// Spread is the least distance between two points, over the size of the figure.
	Spread float64
	// Drawn is set if the figure follows the drawing, in which the program's point z is at origin + unit·z.
	Drawn        bool
	Origin, Unit complex128
}

// A Sampler draws real figures.
type Sampler struct {
	*construction.Construction
	Random *rand.Rand
	plans  []stepPlan
	Index  map[node]int // of the inputs and roots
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
	freedoms     []*construction.Freedom
	requirements []construction.Requirement
}

func NewSampler(c *construction.Construction) *Sampler {
	s := &Sampler{
		Construction: c, Random: rand.New(rand.NewPCG(3, 5)), plans: make([]stepPlan, len(c.Steps)),
		Index: map[node]int{}, twins: map[[2]int]bool{}, failures: map[failure]int{},
	}
	wanted := slices.Clone(c.Thesis)
	for _, r := range c.Requirements {
		wanted, s.plans[r.Step].requirements = append(wanted, r.Nodes...), append(s.plans[r.Step].requirements, r)
	}
	for _, k := range c.Conditions {
		wanted = append(wanted, k.Nodes...)
	}
	for _, st := range c.Steps {
		wanted = append(wanted, construction.NodesOf(st.Value)...)
	}
	for n := range c.Len() {
		if c.Code[n].Op == program.Root {
			wanted = append(wanted, n, c.Code[n].B)
		}
	}
	for _, fr := range c.Freedoms {
		wanted = slices.Concat(wanted, fr.Inputs, construction.NodesOf(fr.On))
	}
	needed, n, freedoms := c.Needed(wanted...), node(0), c.Freedoms
	for i, st := range c.Steps {
		plan := &s.plans[i]
		for ; n < st.End; n++ {
			in := &c.Code[n]
			if in.Op == program.Free || in.Op == program.Root {
				s.Index[n] = len(s.Index)
			}
			if in.Op == program.Root && in.Rule == program.Either {
				plan.choices++
			}
			if needed[n] {
				plan.nodes = append(plan.nodes, n)
			}
		}
		for ; len(freedoms) > 0 && freedoms[0].Inputs[0] < st.End; freedoms = freedoms[1:] {
			plan.freedoms = append(plan.freedoms, freedoms[0])
		}
	}
	for i, p := range c.Points {
		for j, q := range c.Points[:i] {
			if c.Coincide(p, q) {
				s.twins[[2]int{i, j}] = true
			}
		}
	}
	return s
}

func (s *Sampler) Gaussian() complex128 {
	return complex(s.Random.NormFloat64(), s.Random.NormFloat64())
}

// randomShape returns a target near the figure. A wild one is near one of its points, at any scale, so that narrow
// regions and far ones are reached too.
func (s *Sampler) randomShape(step int, size float64, wild bool) construction.Shape {
	centre := complex(size/2, 0)
	if wild && s.Random.IntN(2) == 0 {
		if p, ok := s.Steps[s.Random.IntN(step+1)].Value.(*construction.Point); ok && step > 0 && p.Z < s.Steps[step-1].End {
			centre = s.values[p.Z].Value
		}
		size *= math.Exp(1.5 * s.Random.NormFloat64())
	}
	return construction.Shape{
		Z:      centre + complex(0.6*size, 0)*s.Gaussian(),
		K:      cmplx.Rect(1, 2*math.Pi*s.Random.Float64()),
		Radius: size * (0.2 + s.Random.Float64()),
	}
}

// run computes a step, with the choices whose bits are set in flips turned over. It returns why it fails, if it does.
func (s *Sampler) run(step int, flips uint64, target func() construction.Shape) string {
	plan := &s.plans[step]
	freedoms := plan.freedoms
	for _, n := range plan.nodes {
		if len(freedoms) > 0 && freedoms[0].Inputs[0] == n {
			aimed := freedoms[0].Aim(s.values, target())
			for i, input := range freedoms[0].Inputs {
				s.values[input].Value = aimed[i]
			}
			freedoms = freedoms[1:]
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
		if !r.IsMet(s.values) {
			return r.Failure
		}
	}
	return ""
}

// follow computes a step as near to where it is drawn as it can be.
func (s *Sampler) follow(step int, target construction.Shape) string {
	aim := func() construction.Shape { return target }
	best, least, reason := uint64(0), math.Inf(1), ""
	for flips := range uint64(1) << min(s.plans[step].choices, 6) {
		if reason = s.run(step, flips, aim); reason == "" {
			if d := target.Distance(s.Steps[step].Value, s.values); d < least {
				best, least = flips, d
			}
		}
	}
	if math.IsInf(least, 1) {
		return cmp.Or(reason, "it is not defined")
	}
	return s.run(step, best, aim)
}

// maxRetreats bounds how often one figure goes back to an earlier step after a step has failed.
const maxRetreats = 20

// Draw returns a figure, or nil. Objects with a target follow it, and the others are placed at random.
func (s *Sampler) Draw(targets []*construction.Shape, wild bool) *Figure {
	s.Poll()
	if len(s.values) < int(s.Len()) {
		s.values = make([]program.Approx, s.Len())
	}
	size := 1.0
	if s.Absolute && len(s.Lengths) > 0 {
		size = s.Lengths[s.Random.IntN(len(s.Lengths))] * math.Exp(s.Random.NormFloat64()/2)
	}
	for step, retreats := 0, 0; step < len(s.Steps); {
		var reason string
		if targets != nil && targets[step] != nil {
			reason = s.follow(step, *targets[step])
		} else {
			reason = s.run(step, s.Random.Uint64(), func() construction.Shape { return s.randomShape(step, size, wild) })
		}
		if reason == "" {
			step++
			continue
		}
		s.failures[failure{step, reason}]++
		if retreats++; retreats > maxRetreats || !s.isRandomUpTo(step, targets) {
			return nil
		}
		step = s.Random.IntN(step + 1)
	}
	return s.record()
}

// isRandomUpTo reports whether the steps up to one may come out differently on another try.
func (s *Sampler) isRandomUpTo(last int, targets []*construction.Shape) bool {
	for step, plan := range s.plans[:last+1] {
		if (targets == nil || targets[step] == nil) && len(plan.freedoms)+plan.choices > 0 {
			return true
		}
	}
	return false
}

// record returns the figure just computed, or nil if it is too nearly degenerate to tell whether the thesis holds.
func (s *Sampler) record() *Figure {
	fails := slices.ContainsFunc(s.Thesis, func(n node) bool { return s.values[n].IsClear() })
	holds := !slices.ContainsFunc(s.Thesis, func(n node) bool { return !s.values[n].IsZero() })
	for _, k := range s.Conditions {
		if k.OfThesis && !(&construction.Requirement{Kind: construction.NotAllZero, Nodes: k.Nodes}).IsMet(s.values) {
			holds, fails = false, fails || (&construction.Requirement{Kind: construction.AllZero, Nodes: k.Nodes}).IsMet(s.values)
		}
	}
	if !fails && !holds {
		return nil
	}
	figure := &Figure{Given: make([]complex128, len(s.Index)), Holds: holds, Spread: s.spread(), Unit: 1}
	for n, i := range s.Index {
		figure.Given[i] = s.values[n].Value
	}
	return figure
}

func (s *Sampler) spread() float64 {
	least, most, penalty := math.Inf(1), 0.0, 1.0
	for i, p := range s.Points {
		for j, q := range s.Points[:i] {
			d := s.values[p.Z].Value - s.values[q.Z].Value
			square := real(d)*real(d) + imag(d)*imag(d)
			if most = max(most, square); square > 1e-20*most || !s.twins[[2]int{i, j}] {
				least = min(least, square)
			} else {
				// A figure in which these two are apart shows more.
				penalty /= 4
			}
		}
	}
	if most == 0 || least > most {
		return 1
	}
	// A flat triangle is as unclear as two points close together.
	for _, k := range s.Conditions {
		if k.Given && k.Denied.Op == "are_on_line" && len(k.Nodes) == 1 {
			least *= min(1, cmplx.Abs(s.values[k.Nodes[0]].Value)/most)
		}
	}
	return penalty * math.Sqrt(least/most)
}

// NoFigure names the step at which the figures that got furthest were thrown away.
func (s *Sampler) NoFigure() error {
	worst := failure{reason: "every figure drawn was too nearly degenerate"}
	for f, count := range s.failures {
		if cmp.Or(f.step-worst.step, count-s.failures[worst], cmp.Compare(f.reason, worst.reason)) > 0 {
			worst = f
		}
	}
	return &model.Error{Object: s.Steps[worst.step].Object.Name, Reason: "no real figure was found: " + worst.reason}
}
