package certify

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

var errUndefined = errors.New("a step of the construction is never defined")

// An outline is a derivation whose questions were answered by figures modulo a prime.
type outline struct {
	*steps.Derivation
	ctx  context.Context
	plan steps.Plan
	yes  []int
	// tied numbers the constraints that are ties.
	tied []int

	// code is the derivation in the provers' own form, as far as it has been asked for.
	code    *program.Program
	lowered []node // by the ID of a node, plus one
	modular *modtest.Figures
	taken   int // how many events the modular figures have been through
	// deciding marks the events that rule out some branch.
	deciding map[int]bool
	// definitions has the formula of each parameter.
	definitions map[node]node
}

// A policy says which special forms an outline takes.
type policy int

const (
	general    policy = iota // those that all branches have
	numerical                // the same, but no shortcut, which would have to be proved, and no condition
	degenerate               // also those of the thesis that some branches have, and it keeps to these branches
)

// newOutline derives a statement.
func (w *Writer) newOutline(s *steps.Statement, plan steps.Plan, policy policy) *outline {
	o := &outline{ctx: w.ctx, plan: plan, tied: w.Tied, code: program.New(), deciding: map[int]bool{}, definitions: map[node]node{}}
	random := rand.New(rand.NewPCG(5, 8))
	o.modular = modtest.New(o.code, field(), random, o.poll)
	plan.Poll = o.poll
	plan.Answer = func(d *steps.Derivation, q steps.Question) (yes bool) {
		// A condition is always tested in its general form.
		if o.Derivation = d; d.Steps > 0 || q.Topic != steps.Form && (policy != general || slices.Contains(w.Twins[q.Object], q.Other)) {
			return false
		}
		if o.catchUp(); q.Topic == steps.Avoidance {
			yes = o.modular.Sometimes(o.lowerAll(q.Nodes)...) && !o.modular.Always(o.lowerAll(q.Nodes)...)
		} else {
			if policy == degenerate && q.Object == "" && o.modular.Sometimes(o.lowerAll(q.Nodes)...) {
				o.modular.Keep(true, o.lowerAll(q.Nodes))
			}
			yes = o.modular.Always(o.lowerAll(q.Nodes)...)
		}
		if yes {
			o.yes = append(o.yes, q.Number)
		}
		return yes
	}
	o.Derivation = steps.Derive(s, plan)
	return o
}

func (o *outline) poll() {
	if err := o.ctx.Err(); err != nil {
		poly.Abort(err)
	}
}

// catchUp drops the modular figures that the new events rule out.
func (o *outline) catchUp() {
	for ; o.taken < len(o.Events); o.taken++ {
		e := o.Events[o.taken]
		nodes := o.lowerAll(nodesOf(o.Derivation, e))
		switch {
		case e.Node == nil || e.Kind == steps.Equation && o.tied != nil:
		case e.Kind == steps.Equation:
			o.deciding[o.taken] = !o.modular.Sometimes(nodes...) || o.modular.Keep(true, nodes)
		case e.Kind == steps.Need || e.Kind == steps.NonZero:
			if o.deciding[o.taken] = o.modular.Keep(false, nodes); len(o.modular.All) == 0 {
				poly.Abort(errUndefined)
			}
		}
	}
}

// nodesOf returns the nodes that an event is about.
func nodesOf(d *steps.Derivation, e steps.Event) (nodes []*steps.Node) {
	if e.Shape != nil {
		nodes = []*steps.Node{e.Shape.At, e.Shape.K, e.Shape.Square}
	}
	if e.Kind == steps.Freedom {
		nodes = append(nodes, d.Inputs(e)...)
	} else if e.Kind != steps.Declared {
		nodes = append(nodes, e.Node)
	}
	return slices.DeleteFunc(nodes, func(n *steps.Node) bool { return n == nil })
}

func (o *outline) lowerAll(nodes []*steps.Node) []node {
	lowered := make([]node, len(nodes))
	for i, n := range nodes {
		lowered[i] = o.lower(n)
	}
	return lowered
}

func (o *outline) lower(n *steps.Node) (result node) {
	if more := len(o.Nodes) - len(o.lowered); more > 0 {
		o.lowered = append(o.lowered, make([]node, more)...)
	}
	if o.lowered[n.ID] > 0 {
		return o.lowered[n.ID] - 1
	}
	switch p := o.code; n.Op {
	case steps.Constant:
		result = p.Rat(n.Value)
	case steps.Input:
		result = p.Free()
	case steps.Root:
		result = p.Radical(o.lower(n.A), n.Degree, n.Near)
	case steps.Subtract:
		result = p.Sub(o.lower(n.A), o.lower(n.B))
	case steps.Multiply:
		result = p.Mul(o.lower(n.A), o.lower(n.B))
	case steps.Invert:
		result = p.Inv(o.lower(n.A))
	default:
		for _, t := range n.Operands() {
			result = p.Add(result, o.lower(t))
		}
	}
	o.lowered[n.ID] = result + 1
	return result
}

// holds reports whether the thesis holds in all modular figures.
func (o *outline) holds() bool {
	o.catchUp()
	return o.modular.Always(o.lowerAll(o.Thesis)...)
}

// parameter returns a new parameter that stands for a formula.
func (o *outline) parameter(definition *steps.Node) *steps.Node {
	n, t := o.lower(definition), o.Parameter(definition)
	o.definitions[o.lower(t)] = n
	return t
}

// formula reads a formula as the checker does at an event.
func (o *outline) formula(text string, event int, parameters []*steps.Node) *steps.Node {
	return o.Formula(text, o.Scope(event, parameters))
}
