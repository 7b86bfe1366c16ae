package geometry

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// residues is a prime field as the base of a tower.
type residues struct{ modular.Field }

func (f residues) IsZero(a uint64) bool { return a == 0 }

func (f residues) Rat(q *big.Rat) uint64 {
	residue, ok := f.FromRat(q)
	if !ok {
		poly.Abort(errUnlucky)
	}
	return residue
}

func (f residues) Root(a uint64, degree int) (uint64, bool) {
	if degree == 2 {
		return f.Sqrt(a)
	}
	if roots := f.Polys().Roots(modular.Poly{f.Neg(a), 0, 0, 1}); len(roots) > 0 {
		return roots[0], true
	}
	return 0, false
}

// randomPrime returns a field of at least 2^60 elements that has every root of unity a program can hold.
func randomPrime(random *rand.Rand) residues {
	for {
		if p := (1<<60+random.Uint64N(1<<60))/program.Turns*program.Turns + 1; modular.IsPrime(p) {
			return residues{modular.NewField(p)}
		}
	}
}

// errUnlucky asks for another prime.
var errUnlucky = errors.New("the prime of the random test divides a denominator")

const maxWorlds = 1024

// A world is a figure modulo a prime.
type world = tower.Run[uint64]

// worlds are the figures over one random choice of the inputs: one for each choice of the roots, up to conjugacy.
// They keep up with the program while it grows, so the compiler can ask what is zero.
type worlds struct {
	program *program.Program
	field   residues
	random  *rand.Rand
	poll    func()
	all     []*world
	next    program.Node
	// partial is set if there were too many to keep.
	partial bool
}

func newWorlds(p *program.Program, field residues, random *rand.Rand) *worlds {
	return &worlds{program: p, field: field, random: random, all: []*world{tower.NewRun(p, tower.Field[uint64](field))}}
}

// current returns the worlds in which the whole program is defined.
func (ws *worlds) current() []*world {
	for ; ws.next < ws.program.Len(); ws.next++ {
		ws.poll()
		switch n := ws.next; ws.program.Code[n].Op {
		case program.Free:
			value := tower.Element[uint64]{Base: ws.random.Uint64N(ws.field.Prime())}
			for _, w := range ws.all {
				w.Set(n, value)
			}
		case program.Inv:
			ws.all = slices.DeleteFunc(ws.all, func(w *world) bool { w.Value(n); return w.Undefined })
		case program.Root:
			ws.split(n)
		}
	}
	return ws.all
}

func (ws *worlds) split(n program.Node) {
	in := ws.program.Code[n]
	for _, w := range ws.all {
		radicand := w.Value(in.A)
		root, found := ws.root(w, radicand, in.Degree)
		if !found {
			w.Set(n, w.Adjoin(radicand, in.Degree))
			continue
		}
		w.Set(n, root)
		if in.Rule == program.Fixed {
			continue
		}
		for _, other := range w.Conjugates(root, in.Degree)[1:] {
			if len(ws.all) == maxWorlds {
				ws.partial = true
				break
			}
			fork := w.Fork()
			fork.Set(n, other)
			ws.all = append(ws.all, fork)
		}
	}
}

// always reports whether the nodes are all zero in every world.
func (ws *worlds) always(nodes ...program.Node) bool {
	return !slices.ContainsFunc(ws.current(), func(w *world) bool { return !w.Vanish(nodes...) })
}

// sometimes reports whether the nodes are all zero in some world.
func (ws *worlds) sometimes(nodes ...program.Node) bool {
	return slices.ContainsFunc(ws.current(), func(w *world) bool { return w.Vanish(nodes...) })
}

// coincide reports whether two points are the same in some world.
func (ws *worlds) coincide(p, q *point) bool {
	return slices.ContainsFunc(ws.current(), func(w *world) bool {
		return w.IsZero(w.Sub(w.Value(p.z), w.Value(q.z))) && w.IsZero(w.Sub(w.Value(p.w), w.Value(q.w)))
	})
}

// keep drops the worlds in which it is not as said that the nodes are all zero, and reports whether there were any.
func (ws *worlds) keep(zero bool, nodes []program.Node) (dropped bool) {
	before := len(ws.current())
	ws.all = slices.DeleteFunc(ws.all, func(w *world) bool { return w.Vanish(nodes...) != zero })
	return len(ws.all) < before
}
