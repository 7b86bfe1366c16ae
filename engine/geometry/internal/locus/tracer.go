package locus

import (
	"cmp"
	"errors"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

// exact is a rational function of the parameters and of the adjoined roots.
type exact = tower.Element[factored.Value]

// A tracer follows some nodes of a motion, through real figures and exactly. All its nodes are those of the motion's code.
type tracer struct {
	*motion
	traced []node
	// moving lists what has to be computed again for each figure, and forks the roots among it of either sign.
	moving, forks []node
	// demands are the requirements that speak of nothing but what the traced nodes depend on.
	demands []construction.Requirement
	now     []program.Approx
}

// maxChoices bounds the two-valued choices that depend on the moving object.
const maxChoices = 8

// newTracer follows nodes of the construction. A figure in which two of the points come together is degenerate.
func (m *motion) newTracer(nodes []node, distinct []*construction.Point) *tracer {
	w := &tracer{motion: m, traced: m.copied(nodes), now: slices.Clone(m.base)}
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
	for i, p := range distinct {
		for _, q := range distinct[:i] {
			a, b := m.copies[p.Z], m.copies[q.Z]
			if available[a] && available[b] && (m.moves[a] || m.moves[b]) && cmplx.Abs(m.base[a].Value-m.base[b].Value) > 1e-9*m.size {
				m.code.Code = append(m.code.Code, program.Instruction{Op: program.Sub, A: a, B: b})
				gap := m.code.Len() - 1
				m.moves, w.now = append(m.moves, true), append(w.now, program.Approx{})
				w.demands, wanted = append(w.demands, construction.Requirement{Kind: construction.NotAllZero, Nodes: []node{gap}}), append(wanted, gap)
			}
		}
	}
	for n, needed := range m.code.Needed(wanted...) {
		if n := node(n); needed && m.moves[n] {
			if w.moving = append(w.moving, n); m.isChoice(n) {
				w.forks = append(w.forks, n)
			}
		}
	}
	if len(w.forks) > maxChoices {
		poly.Abort(errors.New("too many two-valued choices depend on the moving object"))
	}
	return w
}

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

// A family is a run over the rational functions of the parameters, with the irrational roots adjoined.
type family = tower.Run[factored.Value]

// families calls visit with the run for each value of the roots that are rational, until it returns false.
func (w *tracer) families(field *factored.Field, visit func(*family) bool) {
	run := tower.NewRun(w.code, tower.Field[factored.Value](field))
	for v, n := range w.parameters {
		run.Set(n, exact{Base: field.Var(v)})
	}
	var roots []node
	for n, needed := range w.code.Needed(append(slices.Clone(w.traced), w.i)...) {
		if needed && w.code.Code[n].Op == program.Root {
			roots = append(roots, node(n))
		}
	}
	// Constants are adjoined first, so that a later root that is a constant times a function is seen to be one.
	rank := func(n node) int { return b2i(n != w.i) + b2i(w.moves[n]) }
	slices.SortStableFunc(roots, func(a, b node) int { return cmp.Compare(rank(a), rank(b)) })
	w.branchOut(run, roots, visit)
}

func (w *tracer) branchOut(run *family, roots []node, visit func(*family) bool) bool {
	if len(roots) == 0 {
		for _, n := range w.traced {
			run.Value(n)
		}
		return run.Undefined || visit(run)
	}
	n, in := roots[0], &w.code.Code[roots[0]]
	radicand := run.Value(in.A)
	if run.Undefined {
		return true
	}
	root, found := run.Root(radicand, in.Degree)
	if !found {
		run.Set(n, run.Adjoin(radicand, in.Degree))
		return w.branchOut(run, roots[1:], visit)
	}
	for _, value := range run.Conjugates(root, in.Degree) {
		fork := run.Fork()
		if fork.Set(n, value); !w.branchOut(fork, roots[1:], visit) {
			return false
		}
	}
	return true
}

// newField returns the rational functions of the parameters, which are called x and y.
func (m *motion) newField() *factored.Field {
	return factored.NewField(poly.MustRing(0, "x", "y").WithContext(m.Ctx).WithTermLimit(factored.MaxTerms), factored.AmpleBudget)
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}
