// Package solve solves systems of polynomial equations exactly, over Q, the reals, the complex numbers and prime fields.
//
// Solve splits a system into parts that share no variable. A linear part gets its general solution, and a part in one
// variable is factored. Any other is parametrised by package groebner, or over a prime field brought to triangular form.
package solve

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
)

// A System asks that the Equations be zero and the NonZero not. The unknowns are all variables of the ring.
type System struct {
	Ring               *poly.Ring
	Equations, NonZero []*poly.Poly
}

// A Domain is where the solutions of a system over Q are sought. Those of a system over GF(p) are sought in GF(p).
type Domain int

// The domains.
const (
	Complex Domain = iota
	Real
	Rational
)

// Options says how to solve a system. The zero value asks for the complex solutions, on all processors.
type Options struct {
	Domain Domain
	// Certify leaves nothing to chance. Without it the result is as probable as that of groebner.Compute.
	Certify bool
	// Brief leaves values of high degree as they are in the parametrisation, which is much quicker for large systems.
	// See Value.Quotient.
	Brief bool
	// Threads and Progress are as in groebner.Options.
	Threads  int
	Progress func(groebner.Progress)
}

// A Result describes the solutions of a system.
type Result struct {
	// Dimension is that of the solutions over the algebraic closure, whatever the domain, or -1 if there are none.
	Dimension int
	// Extent is the dimension of the solutions in the domain, if that is known and positive.
	Extent int
	// Listed tells that Solutions holds all solutions in the domain. Otherwise it is empty, and the dimension positive.
	Listed bool
	// Solutions has a value for each variable. A multiple solution is listed once. The real ones come first.
	Solutions [][]*Value
	// Free lists the variables that may take any values for which none of NonZero vanishes.
	Free    []int
	NonZero []*poly.Poly
}

// maxSolutions keeps the list of solutions within memory.
const maxSolutions = 1 << 22

type solver struct {
	Options
	ctx context.Context
	// line is the ring of the polynomials whose roots the values are.
	line *poly.Ring
	// roots holds those of the irreducible polynomials met so far, so that equal values are shared.
	roots map[string][]*Value
}

func newSolver(ring *poly.Ring, options Options) *solver {
	if options.Threads <= 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	return &solver{options, ring.Context(), ring.Derive(0, "t"), map[string][]*Value{}}
}

// Solve returns the solutions of a system.
func Solve(ctx context.Context, system System, options Options) (_ *Result, err error) {
	defer poly.Guard(&err)
	// Several threads compute at random primes, so the work cannot be counted.
	ring := system.Ring.WithContext(work.Unmetered(ctx))
	result := newSolver(ring, options).solve(system, ring)
	sortSolutions(result.Solutions)
	return result, nil
}

func (s *solver) solve(system System, ring *poly.Ring) *Result {
	system, possible := system.simplified(ring)
	if !possible {
		return none()
	}
	whole := &Result{Listed: true, Solutions: [][]*Value{make([]*Value, ring.NumVars())}}
	for _, variables := range system.parts() {
		part := s.solvePart(system.restricted(variables))
		if part.Dimension < 0 {
			return none()
		}
		whole.join(part, ring, variables)
	}
	slices.Sort(whole.Free)
	return whole
}

func none() *Result { return &Result{Dimension: -1, Listed: true} }

func must[T any](value T, err error) T {
	if err != nil {
		poly.Abort(err)
	}
	return value
}

func (s *solver) basisOptions() groebner.Options {
	return groebner.Options{Certify: s.Certify, Threads: s.Threads, Progress: s.Progress}
}

// simplified drops constants and repeated factors. It reports false if a constant leaves no solution.
func (system System) simplified(ring *poly.Ring) (_ System, possible bool) {
	simple := System{Ring: ring}
	for _, p := range system.Equations {
		if p = p.In(ring); !p.IsConstant() {
			simple.Equations = append(simple.Equations, p.SquareFreePart())
		} else if !p.IsZero() {
			return simple, false
		}
	}
	for _, p := range system.NonZero {
		if p = p.In(ring); !p.IsConstant() {
			simple.NonZero = append(simple.NonZero, p)
		} else if p.IsZero() {
			return simple, false
		}
	}
	return simple, true
}

// parts returns the smallest sets of variables that no polynomial joins.
func (system System) parts() (parts [][]int) {
	for v := range system.Ring.NumVars() {
		parts = append(parts, []int{v})
	}
	for _, p := range slices.Concat(system.Equations, system.NonZero) {
		var joined []int
		degrees := p.Degrees()
		parts = slices.DeleteFunc(parts, func(part []int) bool {
			meets := slices.ContainsFunc(part, func(v int) bool { return degrees[v] > 0 })
			if meets {
				joined = append(joined, part...)
			}
			return meets
		})
		slices.Sort(joined)
		parts = append(parts, joined)
	}
	// A small part is quick, and may show that there is no solution.
	slices.SortStableFunc(parts, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	return parts
}

// restricted returns the polynomials of one part, in a ring of its variables.
func (system System) restricted(variables []int) System {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = system.Ring.Name(v)
	}
	ring := system.Ring.Derive(system.Ring.Characteristic(), names...)
	within := func(polys []*poly.Poly) (kept []*poly.Poly) {
		for _, p := range polys {
			if slices.Contains(variables, p.Vars()[0]) {
				kept = append(kept, p.In(ring))
			}
		}
		return kept
	}
	return System{ring, within(system.Equations), within(system.NonZero)}
}

// Over the reals, it may be that neither of these is known.
func (r *Result) hasSome() bool { return len(r.Solutions) > 0 || r.Extent > 0 }
func (r *Result) hasNone() bool { return r.Listed && len(r.Solutions) == 0 }

// join combines each solution with each of a part in the given variables.
func (r *Result) join(part *Result, ring *poly.Ring, variables []int) {
	if r.hasSome() && part.hasSome() {
		r.Extent += part.Extent
	} else {
		r.Extent = 0
	}
	r.Dimension, r.Listed = r.Dimension+part.Dimension, r.Listed && part.Listed || r.hasNone() || part.hasNone()
	if float64(len(r.Solutions))*float64(len(part.Solutions)) > maxSolutions {
		poly.Abort(fmt.Errorf("%w: the system has more than %d solutions", poly.ErrTooLarge, maxSolutions))
	}
	var solutions [][]*Value
	for _, addition := range part.Solutions {
		ring.Poll()
		for _, value := range addition {
			if value.linear != nil {
				value.linear = value.linear.In(ring)
			}
		}
		for _, solution := range r.Solutions {
			solution = slices.Clone(solution)
			for i, v := range variables {
				solution[v] = addition[i]
			}
			solutions = append(solutions, solution)
		}
	}
	for _, i := range part.Free {
		r.Free = append(r.Free, variables[i])
	}
	for _, p := range part.NonZero {
		r.NonZero = append(r.NonZero, p.In(ring))
	}
	if r.Solutions = solutions; len(solutions) == 0 {
		r.Free, r.NonZero = nil, nil
	}
}

func (s *solver) solvePart(part System) *Result {
	n := part.Ring.NumVars()
	switch {
	case !slices.ContainsFunc(part.Equations, func(p *poly.Poly) bool { return p.TotalDegree() > 1 }):
		return s.solveLinear(part)
	case part.Ring.Characteristic() != 0:
		return s.solveResidues(part.WithInverse(), n)
	case n == 1:
		return s.solveUnivariate(part)
	}
	part = part.WithInverse()
	p := must(groebner.Parametrise(s.ctx, part.Ring, part.Equations, s.basisOptions()))
	switch {
	case p.Dimension < 0:
		return none()
	case p.Dimension > 0 && s.Domain == Complex:
		return &Result{Dimension: p.Dimension, Extent: p.Dimension}
	case p.Dimension > 0:
		return s.solveReal(part, p.Dimension, n)
	}
	p.Numerators = p.Numerators[len(p.Numerators)-n:]
	return &Result{Listed: true, Solutions: s.points(p)}
}

// WithInverse turns what must not vanish into an equation, with a new first variable for its inverse (Rabinowitsch).
func (system System) WithInverse() System {
	if len(system.NonZero) == 0 {
		return system
	}
	ring, product := withFirstVariable(system.Ring), system.Ring.One()
	for _, p := range system.NonZero {
		product = product.LCM(p.SquareFreePart())
	}
	wider := System{Ring: ring, Equations: []*poly.Poly{product.In(ring).Mul(ring.Var(0)).Sub(ring.One())}}
	for _, p := range system.Equations {
		wider.Equations = append(wider.Equations, p.In(ring))
	}
	return wider
}

func withFirstVariable(ring *poly.Ring) *poly.Ring {
	name := "u"
	for slices.Contains(ring.Names(), name) {
		name += "'"
	}
	return ring.Derive(ring.Characteristic(), slices.Concat([]string{name}, ring.Names())...)
}
