package modtest

import (
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
)

const maxFigures = 1024

// A Figure is a run of the program modulo a prime.
type Figure = tower.Run[uint64]

// Figures are those over one random choice of the inputs: one for each choice of the roots, up to conjugacy.
// They keep up with the program while it grows, so the compiler can ask what is zero.
type Figures struct {
	program *program.Program
	field   Field
	random  *rand.Rand
	poll    func()
	All     []*Figure
	next    program.Node
	// Partial is set if there were too many to keep.
	Partial bool
}

// New starts with one figure. It calls poll often, which may abort.
func New(p *program.Program, field Field, random *rand.Rand, poll func()) *Figures {
	return &Figures{program: p, field: field, random: random, poll: poll, All: []*Figure{tower.NewRun(p, tower.Field[uint64](field))}}
}

// Current returns the figures in which the whole program is defined.
func (fs *Figures) Current() []*Figure {
	for ; fs.next < fs.program.Len(); fs.next++ {
		fs.poll()
		switch n := fs.next; fs.program.Code[n].Op {
		case program.Free:
			value := tower.Element[uint64]{Base: fs.random.Uint64N(fs.field.Prime())}
			for _, w := range fs.All {
				w.Set(n, value)
			}
		case program.Inv:
			fs.All = slices.DeleteFunc(fs.All, func(w *Figure) bool { w.Value(n); return w.Undefined })
		case program.Root:
			fs.split(n)
		}
	}
	return fs.All
}

func (fs *Figures) split(n program.Node) {
	in := fs.program.Code[n]
	for _, w := range fs.All {
		radicand := w.Value(in.A)
		root, found := fs.root(w, radicand, in.Degree)
		if !found {
			w.Set(n, w.Adjoin(radicand, in.Degree))
			continue
		}
		w.Set(n, root)
		if in.Rule == program.Fixed {
			continue
		}
		for _, other := range w.Conjugates(root, in.Degree)[1:] {
			if len(fs.All) == maxFigures {
				fs.Partial = true
				break
			}
			fork := w.Fork()
			fork.Set(n, other)
			fs.All = append(fs.All, fork)
		}
	}
}

// Always reports whether the nodes are all zero in every figure.
func (fs *Figures) Always(nodes ...program.Node) bool {
	return !slices.ContainsFunc(fs.Current(), func(w *Figure) bool { return !w.Vanish(nodes...) })
}

// Sometimes reports whether the nodes are all zero in some figure.
func (fs *Figures) Sometimes(nodes ...program.Node) bool {
	return slices.ContainsFunc(fs.Current(), func(w *Figure) bool { return w.Vanish(nodes...) })
}

// Keep drops the figures in which it is not as said that the nodes are all zero, and reports whether there were any.
func (fs *Figures) Keep(zero bool, nodes []program.Node) (dropped bool) {
	before := len(fs.Current())
	fs.All = slices.DeleteFunc(fs.All, func(w *Figure) bool { return w.Vanish(nodes...) != zero })
	return len(fs.All) < before
}
