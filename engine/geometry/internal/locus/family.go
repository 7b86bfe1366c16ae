package locus

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

// exact is a rational function of the parameters and of the adjoined roots.
type exact = tower.Element[factored.Value]

// A family is the figures that one real figure can be moved into, through complex ones. It is a run over the rational
// functions of the parameters, in which each root is either adjoined, or has a formula in those that are.
//
// The roots of the still figure come first. Level 1 of the tower is i, and those after it are positive square roots of
// real numbers, unless the still figure needs a cube root.
type family struct {
	*motion
	field *factored.Field
	run   *tower.Run[factored.Value]
	// levels has the value of each adjoined root in the real figure, and at has those of the parameters.
	levels []long
	at     []*big.Rat
	// constants counts the levels of the still figure, and unreal is set once one of them is not real.
	constants int
	unreal    bool
	// levelOf has the level of each adjoined root that moves.
	levelOf map[node]int
}

// newField returns the rational functions of x, y and some further variables.
func (m *motion) newField(more ...string) *factored.Field {
	ring := poly.MustRing(0, append([]string{"x", "y"}, more...)...)
	return factored.NewField(ring.WithContext(m.Ctx).WithTermLimit(factored.MaxTerms), factored.AmpleBudget)
}

// stillBudget bounds the work on the constants. Roots that are nested deeply have no short exact form.
const stillBudget = 8 << 20

// stillFamily returns the family in which the still roots that some nodes need have their drawn values, and no moving
// root has a value yet. It returns nil if that is too much work.
func (m *motion) stillFamily(nodes ...node) *family {
	f := &family{motion: m, field: m.newField(), levelOf: map[node]int{}}
	f.run = tower.NewRun(m.code, tower.Field[factored.Value](f.field))
	for v, n := range m.parameters {
		f.run.Set(n, exact{Base: f.field.Var(v)})
	}
	f.adjoin(f.run.Rat(-1, 1), 2, longOf(1i))
	if !within(f.field, stillBudget, func() { f.settleStill(nodes) }) {
		return nil
	}
	f.constants = len(f.levels)
	return f
}

func (f *family) fork() *family {
	fork := *f
	fork.run, fork.levels, fork.levelOf = f.run.Fork(), slices.Clone(f.levels), maps.Clone(f.levelOf)
	return &fork
}

func (f *family) settleStill(nodes []node) {
	needed := f.code.Closure(nodes...)
	if slices.ContainsFunc(needed, func(n node) bool { return f.code.Code[n].Degree == 3 }) {
		f.realRoot(f.run.Rat(3, 1)) // for the cube roots of unity
	}
	still := slices.DeleteFunc(needed, func(n node) bool { return f.moves[n] })
	values := f.precisely(still, f.base)
	for _, n := range still {
		in := &f.code.Code[n]
		if in.Op != program.Root {
			continue
		}
		radicand := f.run.Value(in.A)
		root, found := f.run.Root(radicand, in.Degree)
		switch {
		case found:
		case in.Degree == 2 && !f.unreal:
			root = f.complexRoot(radicand)
		default:
			root, f.unreal = f.adjoin(radicand, in.Degree, values[n]), true
		}
		f.choose(n, root, values[n])
	}
}

func (f *family) adjoin(radicand exact, degree int, value long) exact {
	f.levels = append(f.levels, value)
	return f.run.Adjoin(radicand, degree)
}

// choose gives a node that conjugate of a root which has the value in the real figure.
func (f *family) choose(n node, root exact, value long) {
	miss := func(a exact) *big.Float { return f.valueOf(a).minus(value).norm() }
	f.run.Set(n, slices.MinFunc(f.run.Conjugates(root, f.code.Code[n].Degree), func(a, b exact) int { return miss(a).Cmp(miss(b)) }))
}

// valueOf returns what an element is in the real figure.
func (f *family) valueOf(a exact) long {
	sum := longOf(0)
	f.run.Terms(a, func(coefficient factored.Value, levels []int) {
		term := longRat(coefficient.Constant)
		for _, power := range coefficient.Powers {
			factor := longRat(f.field.Poly(power.Factor).Eval(f.at))
			if power.Exponent < 0 {
				factor = factor.inverse()
			}
			for range max(power.Exponent, -power.Exponent) {
				term = term.times(factor)
			}
		}
		for _, level := range levels {
			term = term.times(f.levels[level-1])
		}
		sum = sum.plus(term)
	})
	return sum
}

// root returns the square root that a level adjoins.
func (f *family) root(level int) exact {
	return exact{Level: level, Parts: []exact{f.run.Zero, f.run.One}}
}
