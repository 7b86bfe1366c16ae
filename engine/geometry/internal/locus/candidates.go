package locus

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// A candidate is a polynomial in the parameters on which the thesis may hold.
type candidate struct {
	equation
	// near is the polynomial over Q or, if there is none, a rounded one. Real points are sought on it.
	near *poly.Poly
}

func (c candidate) equals(d candidate) bool { return c.near.Equal(d.near) }

// A system is one or two lists of candidates. Where the thesis holds in a family, one of each list vanishes.
type system [][]candidate

// An eliminator removes the roots from a thesis by taking its norm.
//
// The norm over the roots of the still figure is a product of conjugate curves, and each root doubles its degree. So
// where there are several, the irrational numbers that the moving figure is made from are variables, and get their
// values in the factors.
type eliminator struct {
	*tracer
	// still is the still family, or nil. ground is the run that the moving roots are added to, and field is its own.
	still  *family
	ground *tower.Run[factored.Value]
	field  *factored.Field
	// values are those of the variables after x and y, and forms has them exactly if that is possible.
	values []*big.Float
	forms  []exact

	thesis []node
	found  []system
	// rational lists the roots that have been so, and drawnOnly is set if they take only their values in the drawing.
	rational  []node
	drawnOnly bool
}

const (
	// maxEliminated bounds the roots in a norm that takes in those of the still figure.
	maxEliminated = 4
	// eliminationBudget bounds the work on more moving roots than that. A sum of six distances takes a small part of it.
	eliminationBudget = 64 << 20
)

// maxFamilies bounds those that are all looked at.
const maxFamilies = 16

// systems returns one for each family. It is nil for one in which the thesis holds throughout. If the families are too
// many or too much work, there is only that of the drawing, and the roots that it settles are returned too.
func (w *tracer) systems(thesis []node) (systems []system, settled []node) {
	e := &eliminator{tracer: w, still: w.stillFamily(thesis...), thesis: thesis}
	needed := w.code.Closure(thesis...)
	roots := slices.DeleteFunc(slices.Clone(needed), func(n node) bool { return !w.moves[n] || w.code.Code[n].Op != program.Root })
	levels := []complex128{1i}
	if f := e.still; f != nil && (f.constants == 1 || f.constants <= 3 && f.constants-1+len(roots) <= maxEliminated) {
		e.ground, e.field = f.run, f.field
		for _, level := range f.levels[1:] {
			levels = append(levels, level.short())
		}
	} else {
		e.abstract(needed)
	}
	budget := int64(factored.AmpleBudget / 2)
	if len(roots) > maxEliminated {
		budget = eliminationBudget
	}
	for _, e.drawnOnly = range []bool{false, true} {
		e.found, e.rational = nil, nil
		done := within(e.field, budget, func() { e.branchOut(e.ground.Fork(), roots, levels) })
		if done && e.drawnOnly {
			return e.found, e.rational
		} else if done {
			return e.found, nil
		} else if e.rational == nil {
			break
		}
	}
	poly.Abort(fmt.Errorf("%w: it has to be freed of %d roots that move with %s", poly.ErrTooLarge, len(roots), w.mover.Object.Name))
	return nil, nil
}

// branchOut finds the system for each value of those roots that are rational, with the others adjoined. levels has the
// values of the adjoined ones in the drawing.
func (e *eliminator) branchOut(run *tower.Run[factored.Value], roots []node, levels []complex128) {
	if len(roots) == 0 {
		if len(e.found) == maxFamilies {
			poly.Abort(factored.ErrBudget)
		}
		for _, n := range e.thesis {
			run.Value(n)
		}
		if !run.Undefined {
			e.found = append(e.found, e.systemOf(run))
		}
		return
	}
	n, in := roots[0], &e.code.Code[roots[0]]
	radicand := run.Value(in.A)
	if run.Undefined {
		return
	}
	root, found := run.Root(radicand, in.Degree)
	if !found {
		run.Set(n, run.Adjoin(radicand, in.Degree))
		e.branchOut(run, roots[1:], append(slices.Clip(levels), e.base[n].Value))
		return
	}
	values := run.Conjugates(root, in.Degree)
	if len(run.Extensions) > len(levels) {
		levels = append(slices.Clip(levels), cmplx.Sqrt(-3))
	}
	if e.rational = append(e.rational, n); e.drawnOnly {
		miss := func(a exact) float64 { return cmplx.Abs(e.drawnValue(run, a, levels) - e.base[n].Value) }
		values = []exact{slices.MinFunc(values, func(a, b exact) int { return cmp.Compare(miss(a), miss(b)) })}
	}
	for _, value := range values {
		fork := run.Fork()
		fork.Set(n, value)
		e.branchOut(fork, roots[1:], levels)
	}
}

// drawnValue returns what an element is in the drawing.
func (e *eliminator) drawnValue(run *tower.Run[factored.Value], a exact, levels []complex128) (sum complex128) {
	at := make([]complex128, 2)
	for v, x := range e.start {
		at[v] = complex(x, 0)
	}
	for _, value := range e.values {
		at = append(at, long{value, newFloat()}.short())
	}
	run.Terms(a, func(coefficient factored.Value, roots []int) {
		term := e.field.Complex(coefficient)(at)
		for _, level := range roots {
			term *= levels[level-1]
		}
		sum += term
	})
	return sum
}

func (e *eliminator) systemOf(run *tower.Run[factored.Value]) (lists system) {
	var values []exact
	for _, n := range e.thesis {
		if v := run.Value(n); !run.IsZero(v) {
			values = append(values, v)
		}
	}
	if len(values) > 1 {
		// Two nodes are often conjugates, which have the same norm. Their sum and difference do not.
		sum, difference := run.Add(values[0], values[1]), run.Sub(values[0], values[1])
		for i, v := range values[2:] {
			sum = run.Add(sum, run.Mul(v, run.Rat(int64(2*i+3), 7)))
		}
		if values = values[:2]; !run.IsZero(sum) && !run.IsZero(difference) {
			values = []exact{sum, difference}
		}
	}
	for _, v := range values {
		norm := run.Norm(v, b2i(e.values != nil))
		if run.IsZero(norm) {
			poly.Abort(errors.New("a root over a cube root could not be resolved"))
		}
		// With variables for the constants, the norm has a real and an imaginary part.
		run.Terms(norm, func(part factored.Value, _ []int) {
			if list, vanishes := e.candidates(part, 1); !vanishes {
				lists = append(lists, append(list, e.poles(run, v)...))
			}
		})
	}
	if len(lists) > 2 {
		return system{lists[0], lists[len(lists)-1]}
	}
	return lists
}

// poles returns the factors of a value's denominators. A zero is lost in the norm where a conjugate has a pole.
func (e *eliminator) poles(run *tower.Run[factored.Value], v exact) []candidate {
	if len(run.Extensions) == 1 {
		return nil
	}
	var all factored.Value
	add := func(a factored.Value, _ []int) {
		for _, power := range e.field.Powers(a) {
			if power.Exponent < 0 && !slices.ContainsFunc(all.Powers, func(p factored.Power) bool { return p.Factor == power.Factor }) {
				all.Powers = append(all.Powers, power)
			}
		}
	}
	run.Terms(v, add)
	for _, extension := range run.Extensions {
		run.Terms(extension.Radicand, add)
	}
	list, _ := e.candidates(all, -1)
	return list
}

// candidates returns the factors of a numerator or, if the sign is -1, of a denominator. It also reports whether one is
// zero with the values of the constants.
func (e *eliminator) candidates(a factored.Value, sign int) (list []candidate, vanishes bool) {
	var factors []*poly.Poly
	for _, power := range e.field.Powers(a) {
		if power.Exponent*sign > 0 {
			factors = realroot.AppendFactors(factors, e.field.Poly(power.Factor))
		}
	}
	for _, f := range factors {
		if e.values == nil {
			list = append(list, candidate{rationalEquation(f), f})
		} else if curve := plane.NewCurve(f, e.values...); curve == nil {
			vanishes = true
		} else if curve.Degree() > 0 {
			list = append(list, e.specialised(f, curve))
		}
	}
	return list, vanishes
}
