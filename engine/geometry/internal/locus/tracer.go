package locus

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

// A tracer follows some nodes of a motion through real figures. All its nodes are those of the motion's code.
type tracer struct {
	*motion
	traced []node
	// xy has the Cartesian coordinates, if the traced nodes are those of a point.
	xy [2]node
	// moving lists what has to be computed again for each figure, and forks the roots among it of either sign.
	moving, forks []node
	// demands are the requirements that speak of nothing but what the traced nodes depend on.
	demands []construction.Requirement
	now     []program.Approx
	// scarce has the parameters of the sweep that stand for short arcs.
	scarce map[float64]bool
}

// newPointTracer follows a point.
func (m *motion) newPointTracer(p construction.Vector) *tracer {
	xy := [2]node{m.code.Scale(m.code.Add(p.Z, p.W), 1, 2), m.code.Scale(m.code.Mul(m.code.Sub(p.W, p.Z), m.i), 1, 2)}
	// A choice that puts one point on another is not the one meant. Points that come together without one are a theorem.
	m.catchUp(nil)
	choices := map[*construction.Point][]node{}
	for _, q := range m.Points {
		choices[q] = slices.DeleteFunc(m.code.Closure(m.copies[q.Z]), func(n node) bool { return !m.moves[n] || !m.isChoice(n) })
	}
	distinct := slices.DeleteFunc(pairsOf(m.Points), func(two pair) bool { return slices.Equal(choices[two[0]], choices[two[1]]) })
	w := m.newTracer([]node{p.Z, p.W}, distinct)
	w.xy = xy
	return w
}

type pair [2]*construction.Point

func pairsOf(points []*construction.Point) (pairs []pair) {
	for i, p := range points {
		for _, q := range points[:i] {
			pairs = append(pairs, pair{p, q})
		}
	}
	return pairs
}

// newTracer follows some nodes. A figure in which the points of a pair come together is degenerate.
func (m *motion) newTracer(nodes []node, distinct []pair) *tracer {
	m.catchUp(nil)
	w := &tracer{motion: m, traced: nodes}
	needed, wanted := m.code.Needed(w.traced...), slices.Clone(w.traced)
	available := make([]bool, len(m.moves))
	for n := range available {
		in := &m.code.Code[n]
		available[n] = !m.moves[n] || needed[n] ||
			in.Op != program.Root && !slices.ContainsFunc(in.Operands(), func(a node) bool { return !available[a] })
	}
	for _, r := range m.Requirements {
		r.Nodes = m.copied(r.Nodes)
		if slices.ContainsFunc(r.Nodes, func(n node) bool { return m.moves[n] }) &&
			!slices.ContainsFunc(r.Nodes, func(n node) bool { return !available[n] }) {
			w.demands, wanted = append(w.demands, r), append(wanted, r.Nodes...)
		}
	}
	for _, two := range distinct {
		a, b := m.copies[two[0].Z], m.copies[two[1].Z]
		if available[a] && available[b] && (m.moves[a] || m.moves[b]) && cmplx.Abs(m.base[a].Value-m.base[b].Value) > 1e-9*m.size {
			gap := m.code.Sub(a, b)
			w.demands, wanted = append(w.demands, construction.Requirement{Kind: construction.NotAllZero, Nodes: []node{gap}}), append(wanted, gap)
		}
	}
	m.catchUp(nil)
	w.now = slices.Clone(m.base)
	for n, needed := range m.code.Needed(wanted...) {
		if n := node(n); needed && m.moves[n] {
			if w.moving = append(w.moving, n); m.isChoice(n) {
				w.forks = append(w.forks, n)
			}
		}
	}
	return w
}

// maxChoices bounds the two-valued choices that are tried in all combinations.
const maxChoices = 10

// combinations counts the ways to make the choices.
func (w *tracer) combinations() int {
	if len(w.forks) > maxChoices {
		poly.Abort(fmt.Errorf("%d two-valued choices depend on the moving object, and at most %d may", len(w.forks), maxChoices))
	}
	return 1 << len(w.forks)
}

// copied returns the nodes of code that stand for some of the construction.
func (m *motion) copied(nodes []node) []node {
	copies := make([]node, len(nodes))
	for i, n := range nodes {
		copies[i] = m.copies[n]
	}
	return copies
}

// at computes a figure, and reports whether it is real and not degenerate. It asks whether to turn over each choice.
func (w *tracer) at(parameters []float64, turns func(choice int, root complex128) bool) bool {
	w.Poll()
	for v, n := range w.parameters {
		w.now[n].Value = complex(parameters[v], 0)
	}
	choice := 0
	for _, n := range w.moving {
		if !w.code.Run(w.now, n) {
			return false
		}
		if w.isChoice(n) {
			if turns(choice, w.now[n].Value) {
				w.now[n] = realfigure.Negated(w.now[n])
			}
			choice++
		}
	}
	return !slices.ContainsFunc(w.demands, func(r construction.Requirement) bool { return !r.IsMet(w.now) })
}

// byBits turns over the choices whose bits are set.
func byBits(flips int) func(int, complex128) bool {
	return func(choice int, _ complex128) bool { return flips>>choice&1 == 1 }
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}
