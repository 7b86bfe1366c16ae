package trace

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
)

// inOrder lists the steps that the roots rest on, each fact once and each after those that it cites.
func inOrder(roots []*node) []argument.Step {
	o := &orderer{first: map[claim]*node{}, number: map[*node]int{}}
	for _, root := range roots {
		o.choose(root)
	}
	for _, root := range roots {
		o.list(root)
	}
	return o.steps
}

type orderer struct {
	// first has, of the proofs of a fact, the one that is finished first. It cannot rest on another.
	first  map[claim]*node
	number map[*node]int
	steps  []argument.Step
}

func (o *orderer) choose(n *node) {
	if n == nil || o.first[claimOf(&n.Fact)] != nil {
		return
	}
	for _, cited := range n.cites {
		o.choose(cited)
	}
	if key := claimOf(&n.Fact); o.first[key] == nil {
		o.first[key] = n
	}
}

// list adds the proof of a fact, and returns the index of its last step.
func (o *orderer) list(n *node) int {
	if n == nil {
		return argument.Trivial
	}
	n = o.first[claimOf(&n.Fact)]
	if number, listed := o.number[n]; listed {
		return number
	}
	// What is given comes just before the step that needs it.
	for _, cited := range n.cites {
		if cited != nil && len(cited.cites) > 0 {
			o.list(cited)
		}
	}
	s := n.Step
	s.From, s.Links = slices.Clone(s.From), slices.Clone(s.Links)
	for i, cited := range n.cites {
		if number := o.list(cited); s.Rule != nil {
			s.From[i] = number
		} else if s.Links[i].From = number; s.Links[i].Reading.Rule == nil {
			// The step that is listed may have its equation the other way round.
			s.Links[i].Times = rescaled(s.Links[i].Times, cited.Fact, o.steps[number].Fact, s.System)
		}
	}
	o.number[n], o.steps = len(o.steps), append(o.steps, s)
	return o.number[n]
}
