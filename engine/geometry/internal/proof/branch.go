package proof

import (
	"errors"
	"maps"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

// exact is a rational function of the parameters and of the roots that remain.
type exact = tower.Element[factored.Value]

// errParameters says that a parametrisation does not cover a branch, or is not a different one.
var errParameters = errors.New("the parameters do not suit the figure")

// A role is what became of a root on a branch.
type role int

const (
	adjoined role = iota // it is irrational, so the branch holds both of its signs
	changed              // a change of variable made it rational
	selected             // it was rational, and the branch has one sign of it
	forced               // likewise, and no real figure has the other sign
)

// A branch is an irreducible family of figures, with a rational parametrisation but for the adjoined roots.
type branch struct {
	*tower.Run[factored.Value]
	roles  map[node]role
	levels []node // the adjoined roots
	// figures are the real figures on the branch.
	figures []tracked
}

// A tracked figure knows its parameters.
type tracked struct {
	*realfigure.Figure
	at []complex128
}

// An exploration splits the figures of a problem into branches, in one parametrisation.
type exploration struct {
	*problem
	parametrisation parametrisation
	field           *factored.Field
	// everywhere asks for all branches, and not only those of the real figures.
	everywhere bool

	branches []*branch
	// unseen lists the roots of which a sign was left out only because no real figure had it.
	unseen []node
	// current is the branch being worked on.
	current *branch
}

func (p *problem) newExploration(ps parametrisation, budget int64) *exploration {
	names := make([]string, p.variables)
	for v := range names {
		names[v] = "t" + strconv.Itoa(v+1)
	}
	ring := poly.MustRing(0, names...).WithContext(p.Ctx).WithTermLimit(factored.MaxTerms)
	return &exploration{problem: p, parametrisation: ps, field: factored.NewField(ring, budget)}
}

// explore finds the branches of the figures.
func (x *exploration) explore(figures []*realfigure.Figure) {
	b := &branch{Run: tower.NewRun(x.Program, tower.Field[factored.Value](x.field)), roles: map[node]role{}}
	var inverses []node
	for i, e := range x.events {
		if e.freedom != nil {
			inverses = append(inverses, e.options[x.parametrisation.picks[i]].inverse...)
		}
	}
	nodes := x.Closure(inverses...)
	for _, figure := range figures {
		values, _ := x.Replay(figure, nodes)
		t := tracked{figure, make([]complex128, len(inverses))}
		for v, n := range inverses {
			t.at[v] = values[n].Value
		}
		b.figures = append(b.figures, t)
	}
	x.walk(b, 0)
}

func (x *exploration) walk(b *branch, next int) {
	x.current = b
	if next == len(x.events) {
		x.branches = append(x.branches, b)
		return
	}
	e, forks := x.events[next], []*branch{b}
	if e.freedom != nil {
		x.enter(b, e, e.options[x.parametrisation.picks[next]])
	} else {
		forks = x.takeRoot(b, e, x.parametrisation.picks[next])
	}
	for _, fork := range forks {
		if !x.isExcluded(fork, e) {
			x.walk(fork, next+1)
		}
	}
}

// isExcluded reports whether a branch is degenerate, or breaks a requirement.
func (x *exploration) isExcluded(b *branch, e event) bool {
	broken := slices.ContainsFunc(e.tests, func(r construction.Requirement) bool { return b.Vanish(r.Nodes...) != (r.Kind == construction.AllZero) })
	if !broken && !b.Undefined {
		return false
	}
	// Over a cube root the tower may not be a field, and then a failed division proves nothing.
	if len(b.figures) > 0 || slices.ContainsFunc(b.levels, func(n node) bool { return x.Code[n].Degree == 3 }) {
		poly.Abort(errParameters)
	}
	return true
}

// enter gives a freedom its parameters. That the option's inverse gives them back shows that they reach almost every figure.
func (x *exploration) enter(b *branch, e event, o *option) {
	for _, n := range o.needs {
		b.Value(n)
	}
	if b.Undefined {
		return
	}
	for i, n := range o.inputs {
		b.Set(n, exact{Base: x.field.Var(e.variable + i)})
	}
	for i, n := range e.freedom.Inputs {
		b.Set(n, b.Value(o.values[i]))
	}
	for i, n := range o.inputs {
		if !b.IsZero(b.Sub(b.Value(o.inverse[i]), b.Value(n))) || b.Undefined {
			poly.Abort(errParameters)
		}
	}
}

func (x *exploration) takeRoot(b *branch, e event, pick int) []*branch {
	in := &x.Code[e.node]
	radicand := b.Value(in.A)
	if b.Undefined {
		return []*branch{b}
	}
	if root, found := b.Root(radicand, in.Degree); found {
		return x.fork(b, e, root)
	}
	if radicand.Level == 0 && pick != keepRoot {
		for _, way := range x.field.Changes(radicand.Base, in.Degree) {
			if change, ok := way(); ok && pick == 0 {
				x.change(b, e.node, change)
				return []*branch{b}
			} else if ok {
				pick--
			}
		}
	}
	b.Set(e.node, b.Adjoin(radicand, in.Degree))
	b.roles[e.node], b.levels = adjoined, append(slices.Clip(b.levels), e.node)
	return []*branch{b}
}

func (x *exploration) change(b *branch, root node, change factored.Change) {
	offset, scale := x.field.Complex(change.Offset), x.field.Complex(change.Scale)
	for _, f := range b.figures {
		f.at[change.Variable] = offset(f.at) + scale(f.at)*f.Given[x.Index[root]]
	}
	b.Embed(x.field.Substitution(change.Variable, change.Old))
	b.Set(root, exact{Base: change.Root})
	b.roles[root] = changed
}

// evaluator returns a function that gives the value of a in a figure of the branch.
func (x *exploration) evaluator(b *branch, a exact) func(tracked) complex128 {
	var coefficients []func([]complex128) complex128
	var roots [][]int
	b.Terms(a, func(coefficient factored.Value, levels []int) {
		coefficients, roots = append(coefficients, x.field.Complex(coefficient)), append(roots, levels)
	})
	return func(f tracked) (sum complex128) {
		for i, coefficient := range coefficients {
			term := coefficient(f.at)
			for _, level := range roots[i] {
				term *= x.rootIn(f.Figure, b.levels[level-1])
			}
			sum += term
		}
		return sum
	}
}

func (x *exploration) rootIn(f *realfigure.Figure, root node) complex128 {
	if in := &x.Code[root]; in.Rule == program.Fixed {
		return in.Near
	}
	return f.Given[x.Index[root]]
}

// fork shares out the figures among the values of a root that is rational. One that fits none is too inexact to keep.
func (x *exploration) fork(b *branch, e event, root exact) []*branch {
	in := &x.Code[e.node]
	var forks, seen []*branch
	for _, value := range b.Conjugates(root, in.Degree) {
		fork := &branch{Run: b.Fork(), roles: maps.Clone(b.roles), levels: b.levels}
		fork.Set(e.node, value)
		fork.roles[e.node] = selected
		at := x.evaluator(b, value)
		for _, f := range b.figures {
			if want := x.rootIn(f.Figure, e.node); b.IsZero(value) || cmplx.Abs(at(f)-want) < 1e-2*cmplx.Abs(want) {
				fork.figures = append(fork.figures, f)
			}
		}
		if forks = append(forks, fork); len(fork.figures) > 0 {
			seen = append(seen, fork)
		}
	}
	switch {
	case len(seen) == 0 && len(b.figures) > 0:
		poly.Abort(errParameters)
	case len(forks) == 1 || len(seen) == 1 && in.Rule == program.Positive && x.hasOneSign(b, e.node, root):
		for _, fork := range forks {
			fork.roles[e.node] = forced
		}
		if len(seen) == 1 {
			return seen
		}
	case !x.everywhere:
		if slices.ContainsFunc(forks, func(fork *branch) bool { return len(fork.figures) == 0 && !x.isExcluded(fork, e) }) {
			x.unseen = append(x.unseen, e.node)
		}
		return seen
	}
	return forks
}

// hasOneSign reports whether a real function has the same sign in all real figures of a branch. It has if it is a
// constant, times things that are positive, times a square: the function squared is then real throughout or imaginary
// throughout, because the branch is irreducible. This is linear algebra on exponents modulo 2.
func (x *exploration) hasOneSign(b *branch, before node, a exact) bool {
	basis := map[int][]int{} // by greatest member
	reduce := func(a exact) (odd []int, ok bool) {
		terms := 0
		b.Terms(a, func(coefficient factored.Value, levels []int) {
			terms++
			for _, level := range levels {
				if x.Code[b.levels[level-1]].Rule != program.Fixed {
					odd = toggle(odd, -level)
				}
			}
			for _, p := range x.field.Powers(coefficient) {
				if p.Exponent%2 != 0 {
					odd = toggle(odd, p.Factor)
				}
			}
		})
		for len(odd) > 0 && basis[odd[len(odd)-1]] != nil {
			odd = toggle(odd, basis[odd[len(odd)-1]]...)
		}
		return odd, terms == 1
	}
	for n := range before {
		if x.Code[n].Positive && b.Known(n) {
			if odd, ok := reduce(b.Value(n)); ok && len(odd) > 0 {
				basis[odd[len(odd)-1]] = odd
			}
		}
	}
	odd, ok := reduce(a)
	return ok && len(odd) == 0
}

// toggle returns the symmetric difference of a sorted set and some members.
func toggle(set []int, members ...int) []int {
	for _, m := range members {
		if i, found := slices.BinarySearch(set, m); found {
			set = slices.Delete(set, i, i+1)
		} else {
			set = slices.Insert(set, i, m)
		}
	}
	return set
}

// A refutation is a branch on which the thesis turned out not to hold.
type refutation struct{ *branch }

func (refutation) Error() string { return "the thesis does not reduce to zero on a branch" }

// verify computes the thesis and the lemmas on each branch, and drops the branches where they are not defined.
func (x *exploration) verify() {
	x.branches = slices.DeleteFunc(x.branches, func(b *branch) bool {
		x.current = b
		holds := true
		for _, n := range slices.Concat(x.lemmas, x.Thesis) {
			holds = b.Vanish(n) && holds
		}
		if x.isExcluded(b, event{}) {
			return true
		}
		if !holds {
			poly.Abort(refutation{b})
		}
		return false
	})
	if len(x.branches) == 0 {
		poly.Abort(errParameters)
	}
}
