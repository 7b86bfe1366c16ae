package proof

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// How many points are tried in the search for one at which every root is a residue. Each root halves the chance.
const (
	maxWitnessTries = 1 << 20
	maxStrayTries   = 1 << 14
)

var errNoWitness = errors.New("no figure was found modulo the prime")

// A witness is a figure modulo a prime.
type witness struct {
	field      modtest.Field
	parameters []uint64
	values     []uint64 // of the nodes
}

// A witnessSearch draws the figures of one section of a certificate.
type witnessSearch struct {
	*section
	witness
	random *rand.Rand
}

// findWitnesses returns for each section a figure on which its thesis holds or fails, as asked, all modulo one prime.
// One on which it fails may differ from the branch in each root that the statement leaves open.
func findWitnesses(sections []*section, holds bool, tries int) []witness {
	random := rand.New(rand.NewPCG(11, 13))
	for tries > 0 {
		// A root of a constant is there for some primes only.
		field, found := modtest.RandomField(random), []witness(nil)
		for _, w := range sections {
			s := &witnessSearch{w, witness{field, make([]uint64, w.variables), make([]uint64, w.Len())}, random}
			roots := len(w.events) - countFunc(w.events, func(e event) bool { return e.freedom != nil })
			if w.branch != nil {
				roots = len(w.branch.levels) + len(w.open)
			}
			batch := 4 << min(roots, 8)
			if tries -= batch; !s.find(holds, batch) {
				break
			}
			found = append(found, s.witness)
		}
		if len(found) == len(sections) {
			return found
		}
	}
	return nil
}

func countFunc[T any](items []T, counts func(T) bool) (count int) {
	for _, item := range items {
		count += b2i(counts(item))
	}
	return count
}

func (s *witnessSearch) find(holds bool, tries int) bool {
	nonZero := func(n node) bool { return s.values[n] != 0 }
	for range tries {
		s.Poll()
		if s.draw(!holds) && !slices.ContainsFunc(s.lemmas, nonZero) && slices.ContainsFunc(s.Thesis, nonZero) != holds {
			return true
		}
	}
	return false
}

func (s *witnessSearch) draw(stray bool) bool {
	for v := range s.parameters {
		s.parameters[v] = s.random.Uint64N(s.field.Prime())
	}
	f, next := s.field, 0
	for _, n := range s.order {
		in := &s.Code[n]
		a, b, ok := s.values[in.A], s.values[in.B], true
		switch in.Op {
		case program.Const:
			a = f.Rat(in.Value)
		case program.Add:
			a = f.Add(a, b)
		case program.Sub:
			a = f.Sub(a, b)
		case program.Mul:
			a = f.Mul(a, b)
		case program.Inv:
			a, ok = f.Inv(a), a != 0
		case program.Free:
			if s.branch == nil {
				a, next = s.parameters[next], next+1
			} else {
				a, ok = s.residue(s.branch.Value(n))
			}
		case program.Root:
			a, ok = s.root(n, a, stray)
		}
		if s.values[n] = a; !ok {
			return false
		}
	}
	return !slices.ContainsFunc(s.events, func(e event) bool {
		return slices.ContainsFunc(e.tests, func(r construction.Requirement) bool {
			return slices.ContainsFunc(r.Nodes, func(n node) bool { return s.values[n] != 0 }) == (r.Kind == construction.AllZero)
		})
	})
}

func (s *witnessSearch) root(n node, radicand uint64, stray bool) (uint64, bool) {
	degree := s.Code[n].Degree
	if s.branch != nil && s.branch.roles[n] != adjoined && (!stray || !s.isOpen(n)) {
		root, ok := s.residue(s.branch.Value(n))
		return root, ok && s.field.Pow(root, uint64(degree)) == radicand
	}
	root, ok := s.field.Root(radicand, degree)
	// Any number to the power (p-1)/degree is a root of unity.
	root = s.field.Mul(root, s.field.Pow(s.random.Uint64N(s.field.Prime()), (s.field.Prime()-1)/uint64(degree)))
	return root, ok && root != 0
}

func (s *witnessSearch) residue(a exact) (sum uint64, ok bool) {
	ok = true
	s.branch.Terms(a, func(coefficient factored.Value, levels []int) {
		term, defined := s.exploration.field.Residue(coefficient, s.field.Field, s.parameters)
		for _, level := range levels {
			term = s.field.Mul(term, s.values[s.branch.levels[level-1]])
		}
		sum, ok = s.field.Add(sum, term), ok && defined
	})
	return sum, ok
}
