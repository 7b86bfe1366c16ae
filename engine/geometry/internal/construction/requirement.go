package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A Requirement is what a figure must meet beyond the program's being defined.
type Requirement struct {
	Kind  RequirementKind
	Nodes []node
	// Deciding is set if it rules out whole branches, so that an exact run has to look at it.
	Deciding bool
	Step     int
	Failure  string // what is wrong with a figure that does not meet it
}

type RequirementKind int

const (
	NotAllZero RequirementKind = iota
	AllZero
	conjugate
	notNegative
)

func (c *Construction) require(kind RequirementKind, failure string, nodes ...node) {
	r := Requirement{Kind: kind, Nodes: nodes, Step: len(c.Steps), Failure: failure}
	if kind == NotAllZero || kind == AllZero {
		r.Deciding = c.Modular.Keep(kind == AllZero, nodes)
	}
	c.Requirements = append(c.Requirements, r)
	if len(c.Modular.All) == 0 {
		c.Impossible("%s", failure)
	}
}

func (r *Requirement) IsMet(values []program.Approx) bool {
	first := values[r.Nodes[0]]
	switch r.Kind {
	case NotAllZero:
		return slices.ContainsFunc(r.Nodes, func(n node) bool { return values[n].IsClear() })
	case AllZero:
		return !slices.ContainsFunc(r.Nodes, func(n node) bool { return !values[n].IsZero() })
	case conjugate:
		return first.IsConjugate(values[r.Nodes[1]])
	}
	return first.IsZero() || first.IsPositive()
}
