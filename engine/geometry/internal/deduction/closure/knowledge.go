package closure

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

type point = fact.Point

// Knowledge tells what has been deduced at some time. It is asked only about facts that are true of the figure.
type Knowledge struct {
	// value has a random solution of each system, by segment.
	value [fact.Systems][]uint64
	// same has, for each point, the set of those that it is known to be.
	same [fact.MaxPoints]uint64
}

// index has the Index of each segment. It is larger than need be, which saves the checks of bounds.
var index = func() (table [256][256]uint16) {
	for a := range point(fact.MaxPoints) {
		for b := range a {
			table[a][b] = uint16(fact.Join(a, b).Index())
			table[b][a] = table[a][b]
		}
	}
	return table
}()

func (k *Knowledge) clone() *Knowledge {
	c := *k
	for s := range c.value {
		c.value[s] = slices.Clone(c.value[s])
	}
	return &c
}

func (k *Knowledge) direction(a, b point) uint64 { return k.value[fact.Angles][index[a][b]] }

func (k *Knowledge) length(a, b point) uint64 { return k.value[fact.Ratios][index[a][b]] }

// Implies reports whether an equation follows from those of its system.
func (k *Knowledge) Implies(e *fact.Equation) bool {
	return evaluate(k.value[e.System], e.Terms()) == 0
}

// Knows reports whether a fact has been deduced, or follows by a chase or a criterion.
func (k *Knowledge) Knows(f *fact.Fact) bool {
	p := &f.P
	switch f.Kind {
	case fact.Collinear:
		return agreeing(k.sides(fact.Angles, p[0], p[1], p[2])) != 0
	case fact.Concyclic:
		return agreeing(k.chords(p[0], p[1], p[2], p[3])) != 0
	case fact.Midpoint:
		return k.length(p[0], p[1]) == k.length(p[0], p[2]) && agreeing(k.sides(fact.Angles, p[0], p[1], p[2])) != 0
	case fact.Same:
		return k.same[p[0]]>>p[1]&1 != 0
	case fact.Parallel, fact.Perpendicular, fact.Angle:
		return k.direction(p[0], p[1]) == k.direction(p[2], p[3])
	case fact.Equal, fact.Ratio:
		return k.length(p[0], p[1]) == k.length(p[2], p[3])
	case fact.EqualAngles:
		return add(k.direction(p[0], p[1]), k.direction(p[6], p[7])) == add(k.direction(p[2], p[3]), k.direction(p[4], p[5]))
	case fact.EqualRatios:
		return add(k.length(p[0], p[1]), k.length(p[6], p[7])) == add(k.length(p[2], p[3]), k.length(p[4], p[5]))
	case fact.Similar, fact.SimilarReversed, fact.Congruent, fact.CongruentReversed:
		angles, ratios := k.compare((*[6]point)(p[:6]), f.Kind.IsReversed())
		return angles&ratios == allThree && (!f.Kind.IsCongruence() || k.length(p[0], p[1]) == k.length(p[3], p[4]))
	}
	e, _ := f.Equation(f.System())
	return k.Implies(&e)
}

const allThree = 7

// agreeing returns a set of three bits. Bit i is set if the two values other than number i are equal.
func agreeing(x, y, z uint64) (set uint8) {
	if y == z {
		set |= 1
	}
	if x == z {
		set |= 2
	}
	if x == y {
		set |= 4
	}
	return set
}

// sides returns the values of the sides opposite a, b and c.
func (k *Knowledge) sides(s fact.System, a, b, c point) (x, y, z uint64) {
	value := k.value[s]
	return value[index[b][c]], value[index[a][c]], value[index[a][b]]
}

// chords returns the sums of the directions of opposite chords. Inscribed angles say that the three are equal.
func (k *Knowledge) chords(a, b, c, d point) (x, y, z uint64) {
	x, y, z = k.sides(fact.Angles, a, b, c)
	return add(x, k.direction(a, d)), add(y, k.direction(b, d)), add(z, k.direction(c, d))
}

// compare returns the vertices at which two triangles are known to have equal angles, and sides in equal ratios.
func (k *Knowledge) compare(p *[6]point, reversed bool) (angles, ratios uint8) {
	x, y, z := k.sides(fact.Angles, p[0], p[1], p[2])
	u, v, w := k.sides(fact.Angles, p[3], p[4], p[5])
	if reversed {
		angles = agreeing(add(x, u), add(y, v), add(z, w))
	} else {
		angles = agreeing(sub(x, u), sub(y, v), sub(z, w))
	}
	x, y, z = k.sides(fact.Ratios, p[0], p[1], p[2])
	u, v, w = k.sides(fact.Ratios, p[3], p[4], p[5])
	return angles, agreeing(sub(x, u), sub(y, v), sub(z, w))
}
