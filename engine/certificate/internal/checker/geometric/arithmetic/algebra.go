package arithmetic

import (
	"maps"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A Field is Fractions or Residues.
type Field[T any] interface {
	rational(*big.Rat) T
	variable(int) T
	isZero(T) bool
	sum([]T) T
	product(a, b T) T
	inverse(T) T
}

// An element is base if its level is 0. Otherwise it is the sum of parts[i]·r^i, for the root r of its level, where the
// parts are of lower levels and one after the first is not zero.
type element[T any] struct {
	base  T
	level int
	parts []*element[T]
}

// An Algebra computes the nodes of a program in a field with roots adjoined. It need not be a field itself: it stands
// for all values of its roots at once. What is zero in it is zero for each, and what has an inverse is zero for none.
type Algebra[T any] struct {
	field               Field[T]
	zero, one, minusOne *element[T]
	// Parameters are the inputs that are variables, and Defined has a formula for each other input and for some roots.
	Parameters []*steps.Node
	Defined    map[*steps.Node]*steps.Node
	roots      []*steps.Node // by level, from 1
	radicands  []*element[T] // the same
	values     []*element[T] // by node
	busy       *element[T]   // the value of a node that is being computed
	poll       func()
}

const maxLevels = 24

// NewAlgebra returns the algebra that is the field itself. It calls poll often, which may unwind.
func NewAlgebra[T any](field Field[T], poll func()) *Algebra[T] {
	a := &Algebra[T]{field: field, Defined: map[*steps.Node]*steps.Node{}, busy: new(element[T]), poll: poll}
	a.zero, a.one, a.minusOne = a.rational(new(big.Rat)), a.rational(one), a.rational(big.NewRat(-1, 1))
	return a
}

// Fork returns a copy that goes on by itself.
func (a *Algebra[T]) Fork() *Algebra[T] {
	b := *a
	b.Parameters, b.Defined = slices.Clone(a.Parameters), maps.Clone(a.Defined)
	b.roots, b.radicands, b.values = slices.Clone(a.roots), slices.Clone(a.radicands), slices.Clone(a.values)
	return &b
}

// Define gives an input or a root its formula, and forgets whatever rested on its having none.
func (a *Algebra[T]) Define(n, formula *steps.Node) {
	steps.Require(a.Defined[n] == nil, "a value is given twice")
	if a.Defined[n] = formula; n.ID < len(a.values) && a.values[n.ID] != nil {
		a.values, a.roots, a.radicands = nil, nil, nil
	}
}

// IsZero reports whether the sum of some nodes is zero.
func (a *Algebra[T]) IsZero(nodes ...*steps.Node) bool { return a.isZero(a.sumOf(nodes)) }

// Equal reports whether two nodes have the same value.
func (a *Algebra[T]) Equal(m, n *steps.Node) bool {
	return a.isZero(a.subtract(a.value(m), a.value(n)))
}

// IsUnit reports whether a node has an inverse.
func (a *Algebra[T]) IsUnit(n *steps.Node) bool { return a.inverse(a.value(n)) != nil }

func (a *Algebra[T]) value(n *steps.Node) *element[T] {
	if more := n.ID + 1 - len(a.values); more > 0 {
		a.values = append(a.values, make([]*element[T], more)...)
	}
	if a.values[n.ID] == nil {
		a.values[n.ID] = a.busy
		x := a.compute(n)
		a.values[n.ID] = x
	}
	steps.Require(a.values[n.ID] != a.busy, "a value is given in terms of itself")
	return a.values[n.ID]
}

func (a *Algebra[T]) compute(n *steps.Node) *element[T] {
	switch n.Op {
	case steps.Constant:
		return a.rational(n.Value)
	case steps.Add, steps.Sum:
		return a.sumOf(n.Operands())
	case steps.Subtract:
		return a.subtract(a.value(n.A), a.value(n.B))
	case steps.Multiply:
		return a.multiply(a.value(n.A), a.value(n.B))
	case steps.Invert:
		x := a.inverse(a.value(n.A))
		steps.Require(x != nil, "a divisor is zero on some branch")
		return x
	}
	if formula := a.Defined[n]; formula != nil {
		return a.value(formula)
	} else if n.Op == steps.Input {
		steps.Require(slices.Contains(a.Parameters, n), "a parameter is used before it is there")
		return &element[T]{base: a.field.variable(slices.Index(a.Parameters, n))}
	}
	radicand := a.value(n.A)
	a.roots, a.radicands = append(a.roots, n), append(a.radicands, radicand)
	steps.Require(len(a.radicands) <= maxLevels, "there are more than %d roots", maxLevels)
	return &element[T]{level: len(a.radicands), parts: []*element[T]{a.zero, a.one, a.zero}[:n.Degree]}
}

func (a *Algebra[T]) rational(q *big.Rat) *element[T] { return &element[T]{base: a.field.rational(q)} }
func (a *Algebra[T]) isZero(x *element[T]) bool       { return x.level == 0 && a.field.isZero(x.base) }

func (a *Algebra[T]) sumOf(nodes []*steps.Node) *element[T] {
	terms := make([]*element[T], len(nodes))
	for i, n := range nodes {
		terms[i] = a.value(n)
	}
	return a.sum(terms...)
}

func (a *Algebra[T]) subtract(x, y *element[T]) *element[T] {
	return a.sum(x, a.multiply(y, a.minusOne))
}

// gather returns the element of a level whose parts are the sums of some terms.
func (a *Algebra[T]) gather(level int, terms [][]*element[T]) *element[T] {
	x := &element[T]{level: level}
	for _, some := range terms {
		x.parts = append(x.parts, a.sum(some...))
	}
	if slices.ContainsFunc(x.parts[1:], func(part *element[T]) bool { return !a.isZero(part) }) {
		return x
	}
	return x.parts[0]
}

func (a *Algebra[T]) sum(terms ...*element[T]) *element[T] {
	if len(terms) == 0 {
		return a.zero
	} else if len(terms) == 1 {
		return terms[0]
	}
	top := slices.MaxFunc(terms, func(x, y *element[T]) int { return x.level - y.level })
	if top.level == 0 {
		bases := make([]T, len(terms))
		for i, x := range terms {
			bases[i] = x.base
		}
		return &element[T]{base: a.field.sum(bases)}
	}
	parts := make([][]*element[T], len(top.parts))
	for _, x := range terms {
		for i, part := range x.at(top.level) {
			parts[i] = append(parts[i], part)
		}
	}
	return a.gather(top.level, parts)
}

// at returns the parts of x at a level that is not below its own.
func (x *element[T]) at(level int) []*element[T] {
	if x.level < level {
		return []*element[T]{x}
	}
	return x.parts
}

func (a *Algebra[T]) multiply(x, y *element[T]) *element[T] {
	if x.level < y.level {
		x, y = y, x
	}
	switch {
	case a.isZero(x) || a.isZero(y):
		return a.zero
	case x.level == 0:
		return &element[T]{base: a.field.product(x.base, y.base)}
	}
	a.poll()
	degree, parts := len(x.parts), make([][]*element[T], len(x.parts))
	for i, u := range x.parts {
		for j, v := range y.at(x.level) {
			product := a.multiply(u, v)
			if i+j >= degree {
				product = a.multiply(product, a.radicands[x.level-1])
			}
			parts[(i+j)%degree] = append(parts[(i+j)%degree], product)
		}
	}
	return a.gather(x.level, parts)
}

// inverse returns 1/x, or nil. The product of x's other conjugates takes it to a lower level.
func (a *Algebra[T]) inverse(x *element[T]) *element[T] {
	if a.isZero(x) {
		return nil
	} else if x.level == 0 {
		return &element[T]{base: a.field.inverse(x.base)}
	}
	p, d, mul := x.parts, a.radicands[x.level-1], a.multiply
	others := [][]*element[T]{{p[0]}, {mul(p[1], a.minusOne)}}
	if len(p) == 3 {
		minor := func(u, v, w, z *element[T]) []*element[T] { return []*element[T]{a.subtract(mul(u, v), mul(w, z))} }
		last := mul(p[2], d)
		others = [][]*element[T]{minor(p[0], p[0], p[1], last), minor(p[2], last, p[0], p[1]), minor(p[1], p[1], p[0], p[2])}
	}
	norm := []*element[T]{mul(p[0], others[0][0])}
	for i := 1; i < len(p); i++ {
		norm = append(norm, mul(mul(p[i], others[len(p)-i][0]), d))
	}
	if y := a.inverse(a.sum(norm...)); y != nil {
		return mul(a.gather(x.level, others), y)
	}
	return nil
}
