package proof

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
)

type node = program.Node

// An event is a point of the program at which an exact run has to decide something: a freedom, or a root.
type event struct {
	node    node
	freedom *construction.Freedom
	// options are the parameters that can stand for the freedom's inputs.
	options []*option
	// variable numbers the freedom's first parameter.
	variable int
	// tests are the deciding requirements that can be looked at once the event is over.
	tests []construction.Requirement
}

// A problem is the part of a construction that its thesis depends on.
type problem struct {
	*realfigure.Sampler
	live      []bool
	lemmas    []node
	events    []event
	variables int
	// freed names the objects that lost constraints, if the problem is a generalisation.
	freed []string
	// latest gives for each node the last input or root that it depends on, constants apart.
	latest []node
}

func newProblem(s *realfigure.Sampler) *problem {
	p := &problem{Sampler: s, latest: make([]node, s.Len())}
	for n := range s.Len() {
		in := &s.Code[n]
		for _, operand := range in.Operands() {
			p.latest[n] = max(p.latest[n], p.latest[operand])
		}
		if in.Op == program.Free || in.Op == program.Root && in.Rule != program.Fixed {
			p.latest[n] = n
		}
	}
	wanted := slices.Concat(s.Thesis, s.Pinned)
	p.live = s.Needed(wanted...)
	for _, fr := range s.Freedoms {
		if slices.ContainsFunc(fr.Inputs, func(n node) bool { return p.live[n] }) {
			wanted = slices.Concat(wanted, fr.Inputs, construction.NodesOf(fr.On), construction.NodesOf(fr.Point))
		}
	}
	p.live = s.Needed(wanted...)
	var tests []construction.Requirement
	for _, r := range s.Requirements {
		if r.Deciding && p.isAvailable(r.Nodes...) {
			tests, wanted = append(tests, r), append(wanted, r.Nodes...)
		}
	}
	p.live = s.Needed(wanted...)
	p.listEvents(tests)
	return p
}

// isAvailable reports whether the nodes depend on no input or root that the thesis does not.
func (p *problem) isAvailable(nodes ...node) bool { return p.DependsWithin(p.live, nodes...) }

// settledAt returns the last input or root that some nodes depend on: once it has a value, they all have one.
func (p *problem) settledAt(nodes []node) (last node) {
	for _, n := range nodes {
		last = max(last, p.latest[n])
	}
	return last
}

func (p *problem) listEvents(tests []construction.Requirement) {
	var constants []event
	for n := range node(len(p.live)) {
		e := event{node: n}
		for _, r := range tests {
			if p.settledAt(r.Nodes) == n {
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
			if i := slices.IndexFunc(p.Freedoms, func(s *construction.Freedom) bool { return s.Inputs[0] == n }); i >= 0 {
				e.freedom, e.variable = p.Freedoms[i], p.variables
				p.events, p.variables = append(p.events, e), p.variables+len(e.freedom.Inputs)
			}
		}
	}
	slices.Sort(p.lemmas)
	p.events, p.lemmas = append(constants, p.events...), slices.Compact(p.lemmas)
}
