package locus

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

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
	// still is the still family, or nil. start is the run that the moving roots are added to, and field is its own.
	still *family
	start *tower.Run[factored.Value]
	field *factored.Field
	// values are those of the variables after x and y, and forms has them exactly if that is possible.
	values []*big.Float
	forms  []exact
}

const (
	// maxEliminated bounds the roots in a norm that takes in those of the still figure.
	maxEliminated = 4
	// eliminationBudget bounds the work on more moving roots than that. A sum of six distances takes a small part of it.
	eliminationBudget = 64 << 20
)

// systems returns one for each family. It is nil for one in which the thesis holds throughout.
func (w *tracer) systems(thesis []node) (systems []system) {
	e := &eliminator{tracer: w, still: w.stillFamily(thesis...)}
	needed := w.code.Closure(thesis...)
	roots := slices.DeleteFunc(slices.Clone(needed), func(n node) bool { return !w.moves[n] || w.code.Code[n].Op != program.Root })
	if f := e.still; f != nil && (f.constants == 1 || f.constants <= 3 && f.constants-1+len(roots) <= maxEliminated) {
		e.start, e.field = f.run, f.field
	} else {
		e.abstract(needed, thesis)
	}
	budget := int64(factored.AmpleBudget / 2)
	if len(roots) > maxEliminated {
		budget = eliminationBudget
	}
	if !within(e.field, budget, func() {
		branchOut(e.start.Fork(), roots, func(run *tower.Run[factored.Value]) {
			for _, n := range thesis {
				run.Value(n)
			}
			if !run.Undefined {
				systems = append(systems, e.systemOf(run, thesis))
			}
		})
	}) {
		poly.Abort(fmt.Errorf("%w: it has to be freed of %d roots that move with %s", poly.ErrTooLarge, len(roots), w.mover.Object.Name))
	}
	return systems
}

// branchOut visits the run for each value of those roots that are rational, with the others adjoined.
func branchOut(run *tower.Run[factored.Value], roots []node, visit func(*tower.Run[factored.Value])) {
	if len(roots) == 0 {
		visit(run)
		return
	}
	n, in := roots[0], &run.Program.Code[roots[0]]
	radicand := run.Value(in.A)
	if run.Undefined {
		return
	}
	root, found := run.Root(radicand, in.Degree)
	if !found {
		run.Set(n, run.Adjoin(radicand, in.Degree))
		branchOut(run, roots[1:], visit)
		return
	}
	for _, value := range run.Conjugates(root, in.Degree) {
		fork := run.Fork()
		fork.Set(n, value)
		branchOut(fork, roots[1:], visit)
	}
}

// abstract begins a run in which the real and the imaginary part of each still operand is a fraction or a variable.
func (e *eliminator) abstract(needed, thesis []node) {
	var operands []node
	for _, n := range needed {
		if e.moves[n] {
			operands = append(operands, e.code.Code[n].Operands()...)
		}
	}
	moves := func(n node) bool { return e.moves[n] }
	operands = slices.DeleteFunc(append(operands, thesis...), moves)
	values, names := e.precisely(slices.DeleteFunc(slices.Clone(needed), moves), e.base), []string(nil)
	for v := range 2 * len(operands) {
		names = append(names, "c"+strconv.Itoa(v))
	}
	// The first pass counts the variables.
	for range 2 {
		e.field, e.values, e.forms = e.newField(names...), nil, nil
		e.start = tower.NewRun(e.code, tower.Field[factored.Value](e.field))
		i := e.start.Adjoin(e.start.Rat(-1, 1), 2)
		for _, n := range operands {
			var re, im *exact
			if f := e.still; f != nil && !f.unreal {
				x, y := f.parts(f.run.Value(n))
				re, im = &x, &y
			}
			e.start.Set(n, e.start.Add(e.variable(values[n].re, re), e.start.Mul(i, e.variable(values[n].im, im))))
		}
		names = names[:len(e.values)]
	}
	for v, n := range e.parameters {
		e.start.Set(n, exact{Base: e.field.Var(v)})
	}
}

// variable returns what stands for a real constant, whose exact form may be nil. Rational multiples share a variable.
func (e *eliminator) variable(value *big.Float, form *exact) exact {
	if q := plane.Fraction(value); q != nil {
		return exact{Base: e.field.Rat(q)}
	}
	for v, known := range e.values {
		if q := plane.Fraction(newFloat().Quo(value, known)); q != nil {
			return exact{Base: e.field.Mul(e.field.Rat(q), e.field.Var(2+v))}
		}
	}
	if e.values = append(e.values, value); form != nil {
		e.forms = append(e.forms, *form)
	}
	return exact{Base: e.field.Var(1 + len(e.values))}
}

func (e *eliminator) systemOf(run *tower.Run[factored.Value], thesis []node) (lists system) {
	var values []exact
	for _, n := range thesis {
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
		norm := run.NormTo(v, b2i(e.values != nil))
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

// specialised returns the candidate that a factor is with the values of the constants.
func (e *eliminator) specialised(f *poly.Poly, curve plane.Curve) candidate {
	ring := e.newField().Ring
	if rational := curve.Rational(ring); rational != nil {
		return candidate{rationalEquation(rational), rational}
	}
	c := candidate{equation{curve: curve}, curve.Rounded(ring)}
	if e.forms != nil {
		within(e.still.field, stillBudget, func() { c.exact = e.still.substitute(f, e.forms) })
	}
	return c
}
