package trace

import (
	"math"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// A source is an equation that a chase may use: that of an event, or a reading of it. Its cost leaves out its proof.
type source struct {
	column
	event   int
	reading rules.Instance
}

// patience is the work after which a pass takes the first proof that it finds of each fact.
const patience = 30e6

// maxTries is how many combinations are tried for one chase.
const maxTries = 12

func columnOf(e fact.Equation) (c column) {
	for i, t := range e.Terms() {
		c.at[i], c.times[i], c.size = int32(t.Index()), float64(t.Times), i+1
	}
	return c
}

func (t *tracer) addSources(event int) {
	e := &t.Events[event]
	add := func(f fact.Fact, reading rules.Instance) {
		for s := range fact.Systems {
			equation, ok := f.Equation(s)
			// What a chase has shown is of no more use in its own system.
			if !ok || f.IsTrivial() || e.Level > 0 && e.Rule == nil && reading.Rule == nil && t.Levels[e.Level-1].Implies(&equation) {
				continue
			}
			c := columnOf(equation)
			if c.cost = 1; f.Kind == fact.Parallel && reading.Rule != nil {
				c.cost = 0.3
			}
			// Without ties the pursuit is shorter.
			c.cost += 1e-3 * math.Mod(float64(len(t.sources[s]))*math.Phi, 1)
			t.sources[s] = append(t.sources[s], source{c, event, reading})
		}
	}
	add(e.Fact, rules.Instance{})
	for _, pattern := range rules.ReadingsOf(e.Fact.Kind) {
		if in := pattern.Of(&e.Fact); in.Fits(t.Figure) {
			add(in.Conclusion(), in)
		}
	}
}

// chase returns the lightest chase that it finds for a fact, or nil.
func (t *tracer) chase(f fact.Fact, level int) (best *node) {
	ways := []fact.Fact{f}
	if f.Kind == fact.Collinear {
		ways = append(ways, fact.New(f.Kind, f.P[1], f.P[0], f.P[2]), fact.New(f.Kind, f.P[2], f.P[0], f.P[1]))
	}
	for _, way := range ways {
		target := argument.Target(way)
		for s := range fact.Systems {
			if e, ok := target.Equation(s); ok && t.Levels[level].Implies(&e) && (best == nil || t.work < patience) {
				best = lighter(best, t.chaseIn(way, e, level))
			}
		}
	}
	return best
}

// chaseIn guesses the cost of a source from its level until it has been proved. If a combination has sources that were
// not, the next one may do better. So it may if sources with fractions are fined, for a reader prefers to add.
func (t *tracer) chaseIn(f fact.Fact, e fact.Equation, level int) (best *node) {
	sources := t.sources[e.System]
	if end := slices.IndexFunc(sources, func(s source) bool { return t.Events[s.event].Level > level }); end >= 0 {
		sources = sources[:end]
	}
	columns, fines, points := make([]column, len(sources)), make([]float64, len(sources)), len(t.Figure)
	for tries := 0; tries < maxTries && (best == nil || t.work < patience) && t.ctx.Err() == nil; tries++ {
		for j := range sources {
			columns[j] = sources[j].column
			columns[j].cost += t.estimate(sources[j].event) + fines[j]
		}
		shares, work := cheapest(columns, columnOf(e), points*(points-1)/2)
		t.work += work
		again := false
		for _, s := range shares {
			if again = again || t.reasons[sources[s.column].event] == nil; math.Abs(s.times-math.Round(s.times)) > 1e-3 && fines[s.column] < 6 {
				again, fines[s.column] = true, fines[s.column]+3
			}
		}
		if best = lighter(best, t.linked(f, e.System, sources, shares)); !again {
			break
		}
	}
	return best
}

func (t *tracer) estimate(event int) float64 {
	switch n, tried := t.reasons[event]; {
	case n != nil:
		return n.total
	case tried:
		return 1e6
	}
	level := float64(t.Events[event].Level)
	return 0.2 + level*(1+level/4)
}

// linked makes a step of a combination. A single link needs no chase.
func (t *tracer) linked(f fact.Fact, system fact.System, sources []source, shares []share) *node {
	step, cites := argument.Step{Fact: f, System: system}, []*node(nil)
	for _, s := range shares {
		from := &sources[s.column]
		times, ok := fact.Recognise(s.times, 1000)
		cited := t.reason(from.event)
		if !ok || cited == nil {
			return nil
		}
		link := argument.Link{Reading: from.reading, Times: times.Rat()}
		if from.reading.Rule == nil {
			link.Times = rescaled(link.Times, t.Events[from.event].Fact, cited.Fact, system)
		}
		step.Links, cites = append(step.Links, link), append(cites, cited)
	}
	if len(cites) == 0 {
		return nil
	}
	if reading := step.Links[0].Reading; len(cites) == 1 && claimOf(&cites[0].Fact) == claimOf(&f) {
		return cites[0]
	} else if len(cites) == 1 && reading.Rule != nil && new(reading.Conclusion()).Key() == f.Key() {
		step = argument.Step{Fact: f, Instance: reading, From: []int{0}}
	}
	return t.newNode(step, cites)
}

// rescaled returns the multiple of an equation that is a given multiple of the same one, written in another way.
func rescaled(times *big.Rat, written, other fact.Fact, s fact.System) *big.Rat {
	e, _ := written.Equation(s)
	o, _ := other.Equation(s)
	var product int64
	for _, t := range e.Terms() {
		for _, u := range o.Terms() {
			if t.Segment == u.Segment {
				product += t.Times * u.Times
			}
		}
	}
	if product < 0 {
		return new(big.Rat).Neg(times)
	}
	return times
}
