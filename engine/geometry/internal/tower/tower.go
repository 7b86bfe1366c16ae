package tower

import (
	"math/big"
	"slices"
)

// A Field is the arithmetic of a base field.
type Field[T any] interface {
	Rat(q *big.Rat) T
	IsZero(a T) bool
	Add(a, b T) T
	Neg(a T) T
	Mul(a, b T) T
	Inv(a T) T
	// Root returns a square or cube root of a, if the field has one.
	Root(a T, degree int) (T, bool)
}

// An Element is Base if its Level is 0, and otherwise the sum of Parts[i]·r^i, where r is the root adjoined at that
// level. The parts lie at lower levels, and one after the first is not zero.
type Element[T any] struct {
	Base  T
	Level int
	Parts []Element[T]
}

// An Extension adjoins a root of the radicand.
type Extension[T any] struct {
	Degree   int
	Radicand Element[T]
}

// A Tower is a base field with roots adjoined one after another.
type Tower[T any] struct {
	Field      Field[T]
	Extensions []Extension[T] // level k is entry k-1
	Zero, One  Element[T]
}

// New returns the tower that is the field itself.
func New[T any](field Field[T]) Tower[T] {
	t := Tower[T]{Field: field}
	t.Zero, t.One = t.Rat(0, 1), t.Rat(1, 1)
	return t
}

// Rat returns a fraction.
func (t *Tower[T]) Rat(numerator, denominator int64) Element[T] {
	return Element[T]{Base: t.Field.Rat(big.NewRat(numerator, denominator))}
}

// Adjoin adds a level, and returns its root. Copies of the tower stay as they are.
func (t *Tower[T]) Adjoin(radicand Element[T], degree int) Element[T] {
	t.Extensions = append(slices.Clip(t.Extensions), Extension[T]{degree, radicand})
	return t.root(len(t.Extensions))
}

func (t *Tower[T]) root(level int) Element[T] {
	parts := t.parts(t.Zero, level)
	parts[1] = t.One
	return Element[T]{Level: level, Parts: parts}
}

// IsZero reports whether a is 0.
func (t *Tower[T]) IsZero(a Element[T]) bool { return a.Level == 0 && t.Field.IsZero(a.Base) }

// parts returns a copy of a's coefficients at a level that is not below its own.
func (t *Tower[T]) parts(a Element[T], level int) []Element[T] {
	if a.Level == level {
		return slices.Clone(a.Parts)
	}
	parts := slices.Repeat([]Element[T]{t.Zero}, t.Extensions[level-1].Degree)
	parts[0] = a
	return parts
}

func (t *Tower[T]) join(level int, parts []Element[T]) Element[T] {
	for _, part := range parts[1:] {
		if !t.IsZero(part) {
			return Element[T]{Level: level, Parts: parts}
		}
	}
	return parts[0]
}

// Map applies to each coefficient of a a function that takes only zero to zero.
func Map[T, U any](a Element[T], f func(T) U) Element[U] {
	if a.Level == 0 {
		return Element[U]{Base: f(a.Base)}
	}
	parts := make([]Element[U], len(a.Parts))
	for i, part := range a.Parts {
		parts[i] = Map(part, f)
	}
	return Element[U]{Level: a.Level, Parts: parts}
}

// Terms calls visit with each non-zero coefficient of a and the levels of the roots that it multiplies, with repeats.
func (t *Tower[T]) Terms(a Element[T], visit func(coefficient T, levels []int)) {
	t.terms(a, nil, visit)
}

func (t *Tower[T]) terms(a Element[T], levels []int, visit func(T, []int)) {
	if a.Level == 0 && !t.Field.IsZero(a.Base) {
		visit(a.Base, levels)
	}
	for _, part := range a.Parts {
		t.terms(part, levels, visit)
		levels = append(slices.Clip(levels), a.Level)
	}
}

// Neg returns -a.
func (t *Tower[T]) Neg(a Element[T]) Element[T] {
	if a.Level == 0 {
		return Element[T]{Base: t.Field.Neg(a.Base)}
	}
	return Map(a, t.Field.Neg)
}

// Add returns a + b.
func (t *Tower[T]) Add(a, b Element[T]) Element[T] {
	if a.Level < b.Level {
		a, b = b, a
	}
	if a.Level == 0 {
		return Element[T]{Base: t.Field.Add(a.Base, b.Base)}
	}
	parts := slices.Clone(a.Parts)
	if b.Level < a.Level {
		parts[0] = t.Add(parts[0], b)
	} else {
		for i, part := range b.Parts {
			parts[i] = t.Add(parts[i], part)
		}
	}
	return t.join(a.Level, parts)
}

// Sub returns a - b.
func (t *Tower[T]) Sub(a, b Element[T]) Element[T] { return t.Add(a, t.Neg(b)) }

// Mul returns a·b.
func (t *Tower[T]) Mul(a, b Element[T]) Element[T] {
	if a.Level < b.Level {
		a, b = b, a
	}
	switch {
	case a.Level == 0:
		return Element[T]{Base: t.Field.Mul(a.Base, b.Base)}
	case t.IsZero(b):
		return b
	}
	parts := t.parts(t.Zero, a.Level)
	for i, x := range a.Parts {
		if b.Level < a.Level {
			parts[i] = t.Mul(x, b)
			continue
		}
		for j, y := range b.Parts {
			product := t.Mul(x, y)
			if i+j >= len(parts) {
				product = t.Mul(product, t.Extensions[a.Level-1].Radicand)
			}
			parts[(i+j)%len(parts)] = t.Add(parts[(i+j)%len(parts)], product)
		}
	}
	return t.join(a.Level, parts)
}

// Descend returns the product of a's other conjugates over the level below, and that times a.
func (t *Tower[T]) Descend(a Element[T]) (cofactor, norm Element[T]) {
	d, x, y := t.Extensions[a.Level-1].Radicand, a.Parts[0], a.Parts[1]
	if len(a.Parts) == 2 {
		return t.join(a.Level, []Element[T]{x, t.Neg(y)}), t.Sub(t.Mul(x, x), t.Mul(t.Mul(y, y), d))
	}
	z := a.Parts[2]
	dz := t.Mul(d, z)
	u, v, w := t.Sub(t.Mul(x, x), t.Mul(y, dz)), t.Sub(t.Mul(z, dz), t.Mul(x, y)), t.Sub(t.Mul(y, y), t.Mul(x, z))
	return t.join(a.Level, []Element[T]{u, v, w}), t.Add(t.Mul(x, u), t.Add(t.Mul(dz, v), t.Mul(t.Mul(d, y), w)))
}

// Inv returns 1/a, and whether a has an inverse.
func (t *Tower[T]) Inv(a Element[T]) (Element[T], bool) {
	switch {
	case t.IsZero(a):
		return a, false
	case a.Level == 0:
		return Element[T]{Base: t.Field.Inv(a.Base)}, true
	}
	cofactor, norm := t.Descend(a)
	inverse, ok := t.Inv(norm)
	return t.Mul(cofactor, inverse), ok
}

// Root returns a square or cube root of a if it finds one in the tower. It misses no square root in a tower of square
// roots.
func (t *Tower[T]) Root(a Element[T], degree int) (Element[T], bool) {
	if t.IsZero(a) {
		return a, true
	}
	return t.rootAt(a, degree, len(t.Extensions))
}

func (t *Tower[T]) rootAt(a Element[T], degree, level int) (Element[T], bool) {
	if level == 0 {
		root, ok := t.Field.Root(a.Base, degree)
		return Element[T]{Base: root}, ok
	}
	extension := t.Extensions[level-1]
	if a.Level == level {
		if degree == 2 && extension.Degree == 2 {
			return t.mixedSqrt(a)
		}
		return a, false
	}
	root, ok := t.rootAt(a, degree, level-1)
	if ok || extension.Degree != degree {
		return root, ok
	}
	// The root may be a multiple of a power of this level's. If x^n = a·d^k then (x/r^k)^n = a.
	inverse, _ := t.Inv(t.root(level))
	scale := t.One
	for range degree - 1 {
		a, scale = t.Mul(a, extension.Radicand), t.Mul(scale, inverse)
		if root, ok = t.rootAt(a, degree, level-1); ok {
			return t.Mul(root, scale), true
		}
	}
	return a, false
}

// mixedSqrt solves (x + y·r)² = a, where 2x² is a's first part plus or minus the root of its norm.
func (t *Tower[T]) mixedSqrt(a Element[T]) (Element[T], bool) {
	_, norm := t.Descend(a)
	n, ok := t.rootAt(norm, 2, a.Level-1)
	if !ok {
		return a, false
	}
	half := t.Rat(1, 2)
	for _, n := range []Element[T]{n, t.Neg(n)} {
		if x, ok := t.rootAt(t.Mul(t.Add(a.Parts[0], n), half), 2, a.Level-1); ok {
			if inverse, ok := t.Inv(x); ok {
				return t.join(a.Level, []Element[T]{x, t.Mul(t.Mul(a.Parts[1], half), inverse)}), true
			}
		}
	}
	return a, false
}

// Conjugates returns all the roots of the given degree that have the same power as root, which comes first.
// For cube roots it may have to adjoin a root of -3.
func (t *Tower[T]) Conjugates(root Element[T], degree int) []Element[T] {
	switch {
	case t.IsZero(root):
		return []Element[T]{root}
	case degree == 2:
		return []Element[T]{root, t.Neg(root)}
	}
	s, ok := t.Root(t.Rat(-3, 1), 2)
	if !ok {
		s = t.Adjoin(t.Rat(-3, 1), 2)
	}
	omega := t.Mul(t.Sub(s, t.One), t.Rat(1, 2))
	second := t.Mul(root, omega)
	return []Element[T]{root, second, t.Mul(second, omega)}
}

// Norm returns a product of conjugates of a that lies at a level or below.
func (t *Tower[T]) Norm(a Element[T], level int) Element[T] {
	for a.Level > level {
		_, a = t.Descend(a)
	}
	return a
}
