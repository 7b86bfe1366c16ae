package locus

import (
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/modular"
)

// A splitting is a prime modulo which the constants have all their conjugates.
type splitting struct {
	field modular.Field
	// conjugates has each list of values for the constants. A later level varies faster, and i does not vary if the others
	// are real.
	conjugates [][]uint64
}

// maxUnsplit bounds the search for a splitting. There are few if roots are nested.
const maxUnsplit = 3000

// split returns a random splitting, or nil.
func (f *family) split() *splitting {
	for range maxUnsplit {
		f.Poll()
		s := &splitting{field: randomField(), conjugates: [][]uint64{nil}}
		for level := 0; level < f.constants && s.conjugates != nil; level++ {
			s.conjugates = f.extended(s, level)
		}
		if s.conjugates != nil {
			return s
		}
	}
	return nil
}

// randomField returns one that has i.
func randomField() modular.Field {
	for {
		if p := (1<<61+rand.Uint64N(1<<61))&^3 + 1; modular.IsPrime(p) {
			return modular.NewField(p)
		}
	}
}

// extended returns the conjugates with one more level, or nil if one is missing.
func (f *family) extended(s *splitting, level int) (conjugates [][]uint64) {
	e := f.run.Extensions[level]
	for _, levels := range s.conjugates {
		radicand, ok := (&residues{family: f, prime: s.field, levels: levels}).valueOf(e.Radicand)
		roots := rootsOf(s.field, radicand, e.Degree)
		if !ok || len(roots) < e.Degree {
			return nil
		} else if level == 0 && !f.unreal {
			roots = roots[:1]
		}
		for _, root := range roots {
			conjugates = append(conjugates, append(slices.Clip(levels), root))
		}
	}
	return conjugates
}

func rootsOf(field modular.Field, a uint64, degree int) []uint64 {
	if a == 0 {
		return []uint64{0}
	} else if degree == 3 {
		return field.Polys().Roots(modular.Poly{field.Neg(a), 0, 0, 1})
	} else if root, found := field.Sqrt(a); found {
		return []uint64{root, field.Neg(root)}
	}
	return nil
}

// residues are figures of a family modulo a prime, for one conjugate of the constants.
type residues struct {
	*family
	prime  modular.Field
	levels []uint64
	// values are by node. The still ones are computed once, and the moving ones for each figure.
	values []uint64
	moving []node
	// patience is how many values of the parameter may give no figure, before there is taken to be none.
	patience int
}

// modulo returns the figures that have some nodes, which include the operands of each.
func (f *family) modulo(prime modular.Field, constants []uint64, nodes []node) *residues {
	r := &residues{family: f, prime: prime, levels: make([]uint64, len(f.levels)), values: make([]uint64, f.code.Len()), patience: 40}
	copy(r.levels, constants)
	var still []node
	for _, n := range nodes {
		if !f.moves[n] {
			still = append(still, n)
		} else if r.moving = append(r.moving, n); f.isOpen(n) {
			r.patience = min(r.patience*f.code.Code[n].Degree*f.code.Code[n].Degree/2, 1<<20)
		}
	}
	defined := false
	if r.walk(still, func() { defined = true }); !defined {
		r.patience = 0
	}
	return r
}

// isOpen reports whether a node is a root that takes all its values in the family.
func (f *family) isOpen(n node) bool {
	return f.code.Code[n].Op == program.Root && (f.levelOf[n] > 0 || !f.run.Known(n))
}

// sample visits the figures over a random value of the parameter, and reports whether it found any.
func (r *residues) sample(visit func()) (found bool) {
	for try := 0; try < r.patience && !found; try++ {
		r.Poll()
		r.values[r.parameters[0]] = rand.Uint64N(r.prime.Prime())
		r.walk(r.moving, func() {
			found = true
			visit()
		})
	}
	return found
}

// walk computes some nodes, and calls visit for each value of the open roots with which they are defined.
func (r *residues) walk(nodes []node, visit func()) {
	for i, n := range nodes {
		in, defined := &r.code.Code[n], true
		switch a, b := r.values[in.A], r.values[in.B]; in.Op {
		case program.Const:
			r.values[n], defined = r.prime.FromRat(in.Value)
		case program.Add:
			r.values[n] = r.prime.Add(a, b)
		case program.Sub:
			r.values[n] = r.prime.Sub(a, b)
		case program.Mul:
			r.values[n] = r.prime.Mul(a, b)
		case program.Inv:
			if defined = a != 0; defined {
				r.values[n] = r.prime.Inv(a)
			}
		case program.Root:
			if !r.isOpen(n) {
				r.values[n], defined = r.valueOf(r.run.Value(n))
				break
			}
			for _, r.values[n] = range rootsOf(r.prime, a, in.Degree) {
				if level := r.levelOf[n]; level > 0 {
					r.levels[level-1] = r.values[n]
				}
				r.walk(nodes[i+1:], visit)
			}
			return
		}
		if !defined {
			return
		}
	}
	visit()
}

func (r *residues) valueOf(a exact) (sum uint64, defined bool) {
	if a.Level == 0 {
		if len(a.Base.Powers) == 0 {
			return r.prime.FromRat(a.Base.Constant)
		}
		return r.field.Residue(a.Base, r.prime, []uint64{r.values[r.parameters[0]], 0})
	}
	for _, part := range slices.Backward(a.Parts) {
		value, ok := r.valueOf(part)
		if !ok {
			return 0, false
		}
		sum = r.prime.Add(r.prime.Mul(sum, r.levels[a.Level-1]), value)
	}
	return sum, true
}
