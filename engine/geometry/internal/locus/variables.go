package locus

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

// abstract begins a run in which the real and the imaginary part of each still operand is a fraction or a variable.
func (e *eliminator) abstract(needed []node) {
	var operands []node
	for _, n := range needed {
		if e.moves[n] {
			operands = append(operands, e.code.Code[n].Operands()...)
		}
	}
	moves := func(n node) bool { return e.moves[n] }
	operands = slices.DeleteFunc(append(operands, e.thesis...), moves)
	values, names := e.precisely(slices.DeleteFunc(slices.Clone(needed), moves), e.base), []string(nil)
	for v := range 2 * len(operands) {
		names = append(names, "c"+strconv.Itoa(v))
	}
	// The first pass counts the variables.
	for range 2 {
		e.field, e.values, e.forms = e.newField(names...), nil, nil
		e.ground = tower.NewRun(e.code, tower.Field[factored.Value](e.field))
		i := e.ground.Adjoin(e.ground.Rat(-1, 1), 2)
		for _, n := range operands {
			var re, im *exact
			if f := e.still; f != nil && !f.unreal {
				x, y := f.parts(f.run.Value(n))
				re, im = &x, &y
			}
			e.ground.Set(n, e.ground.Add(e.variable(values[n].re, re), e.ground.Mul(i, e.variable(values[n].im, im))))
		}
		names = names[:len(e.values)]
	}
	for v, n := range e.parameters {
		e.ground.Set(n, exact{Base: e.field.Var(v)})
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
