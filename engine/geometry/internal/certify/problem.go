package certify

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Goal is what a part of a certificate shows. Its text heads the part.
type Goal string

// The goals.
const (
	AllHold     Goal = "all figures: holds"
	AllFail     Goal = "all branches: fails"
	NoFigure    Goal = "all figures: none"
	Exists      Goal = "one figure: exists"
	BranchHolds Goal = "one figure: holds"
	FigureFails Goal = "one figure: fails"
)

// A problem is a goal for an outline, with the part of the program that must be run exactly to reach it.
type problem struct {
	*outline
	goal   Goal
	denied map[string]bool // what the hypotheses rule out
	// figure is the real figure of a goal that is about one.
	figure *figure
	// ties has, for each event that is one, the freedom that is moved and its direction.
	ties map[int]string
	// ordered is set if signs have to rule out some branches, and exact if the thesis is to be computed in full.
	ordered, exact bool

	live []bool // by node of the code
	// variable has for each event the number of parameters before it, and options those that a freedom may take.
	variable  []int
	variables int
	options   map[int][]*option
	lines     []freeLine
	// freed names the objects that lost constraints, if the problem is a generalisation.
	freed []string
}

// prepare finds what is live.
func (p *problem) prepare() *problem {
	p.catchUp()
	var wanted []node
	if p.ordered || p.goal == AllHold || p.goal == BranchHolds {
		wanted = p.lowerAll(p.Thesis)
	}
	if p.Curve != nil {
		wanted = append(wanted, p.lower(p.Curve.Equation))
	}
	p.lowerAll(p.Constants)
	p.modular.Current()
	for i, e := range p.Events {
		p.variable, p.variables = append(p.variable, p.variables), p.variables+len(p.Inputs(e))
		if p.mustVanish(e) || p.isZeroInFigure(e) || p.figure == nil && p.deciding[i] || p.ordered && e.Kind == steps.Sign {
			wanted = append(wanted, p.lower(e.Node))
		}
	}
	p.live = p.code.Needed(wanted...)
	for _, e := range slices.Backward(p.Events) {
		if e.Kind == steps.Freedom && slices.ContainsFunc(p.Inputs(e), p.isLive) {
			wanted = append(wanted, p.lowerAll(nodesOf(p.Derivation, e))...)
			p.live = p.code.Needed(wanted...)
		}
	}
	return p
}

func (p *problem) mustVanish(e steps.Event) bool {
	return e.Kind == steps.Identity || e.Kind == steps.Equation && p.figure != nil
}

// isZeroInFigure reports whether a root or a sign is zero in the figure, and so must be on all of its branch.
func (p *problem) isZeroInFigure(e steps.Event) bool {
	if p.figure == nil || e.Kind != steps.Choice && e.Kind != steps.Sign {
		return false
	} else if e.Kind == steps.Choice {
		return p.figure.at(p.lower(e.Node.A)).IsZero()
	}
	return p.figure.at(p.lower(e.Node)).IsZero()
}

func (p *problem) isLive(n *steps.Node) bool {
	lowered := p.lower(n)
	return int(lowered) < len(p.live) && p.live[lowered]
}

// rests reports whether every input and root that a node depends on is known.
func (p *problem) rests(n node, known func(node) bool) bool {
	seen := map[node]bool{}
	var lacks func(n node) bool
	lacks = func(n node) bool {
		if seen[n] || known(n) {
			return false
		}
		seen[n] = true
		in := &p.code.Code[n]
		return in.Op == program.Free || in.Op == program.Root && in.Rule != program.Fixed || slices.ContainsFunc(in.Operands(), lacks)
	}
	return !lacks(n)
}

// isStrict reports whether the hypotheses say outright that an event's node is not zero.
func (p *problem) isStrict(e steps.Event) bool {
	return e.Unless == nil || e.Kind == steps.NonZero || p.denied[e.Unless.Key()]
}
