package geometry

import (
	"cmp"
	"errors"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

// A watch follows some nodes of a motion, through real figures and exactly. All its nodes are those of the motion's code.
type watch struct {
	*motion
	watched []node
	// moving lists what has to be computed again for each figure, and forks the roots among it of either sign.
	moving, forks []node
	// demands are the requirements that speak of nothing but what the watched nodes depend on.
	demands []requirement
	now     []program.Approx
}

// maxChoices bounds the two-valued choices that depend on the moving object.
const maxChoices = 8

// watch follows nodes of the construction. A figure in which two of the points come together is degenerate.
func (m *motion) watch(nodes []node, distinct []*point) *watch {
	w := &watch{motion: m, watched: m.copied(nodes), now: slices.Clone(m.base)}
	needed, wanted := m.code.Needed(w.watched...), slices.Clone(w.watched)
	available := make([]bool, len(m.moves))
	for n := range available {
		in := &m.code.Code[n]
		available[n] = !m.moves[n] || needed[n] ||
			in.Op != program.Root && !slices.ContainsFunc(in.Operands(), func(a node) bool { return !available[a] })
	}
	for _, r := range m.requirements {
		r.nodes = m.copied(r.nodes)
		if slices.ContainsFunc(r.nodes, func(n node) bool { return m.moves[n] }) &&
			!slices.ContainsFunc(r.nodes, func(n node) bool { return !available[n] }) {
			w.demands, wanted = append(w.demands, r), append(wanted, r.nodes...)
		}
	}
	for i, p := range distinct {
		for _, q := range distinct[:i] {
			a, b := m.copies[p.z], m.copies[q.z]
			if available[a] && available[b] && (m.moves[a] || m.moves[b]) && cmplx.Abs(m.base[a].Value-m.base[b].Value) > 1e-9*m.size {
				m.code.Code = append(m.code.Code, program.Instruction{Op: program.Sub, A: a, B: b})
				gap := m.code.Len() - 1
				m.moves, w.now = append(m.moves, true), append(w.now, program.Approx{})
				w.demands, wanted = append(w.demands, requirement{kind: notAllZero, nodes: []node{gap}}), append(wanted, gap)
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
func (w *watch) at(parameters []float64, turns func(choice int, root complex128) bool) bool {
	w.poll()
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
				w.now[n] = negated(w.now[n])
			}
			choice++
		}
	}
	return !slices.ContainsFunc(w.demands, func(r requirement) bool { return !r.isMet(w.now) })
}

// byBits turns over the choices whose bits are set.
func byBits(flips int) func(int, complex128) bool {
	return func(choice int, _ complex128) bool { return flips>>choice&1 == 1 }
}

// A family is a run over the rational functions of the parameters, with the irrational roots adjoined.
type family = tower.Run[factored.Value]

// families calls visit with the run for each value of the roots that are rational, until it returns false.
func (w *watch) families(field *factored.Field, visit func(*family) bool) {
	run := tower.NewRun(w.code, tower.Field[factored.Value](field))
	for v, n := range w.parameters {
		run.Set(n, exact{Base: field.Var(v)})
	}
	var roots []node
	for n, needed := range w.code.Needed(append(slices.Clone(w.watched), w.i)...) {
		if needed && w.code.Code[n].Op == program.Root {
			roots = append(roots, node(n))
		}
	}
	// Constants are adjoined first, so that a later root that is a constant times a function is seen to be one.
	rank := func(n node) int { return b2i(n != w.i) + b2i(w.moves[n]) }
	slices.SortStableFunc(roots, func(a, b node) int { return cmp.Compare(rank(a), rank(b)) })
	w.branchOut(run, roots, visit)
}

func (w *watch) branchOut(run *family, roots []node, visit func(*family) bool) bool {
	if len(roots) == 0 {
		for _, n := range w.watched {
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
	return factored.NewField(poly.MustRing(0, "x", "y").WithContext(m.ctx).WithTermLimit(maxTerms), lastBudget)
}
