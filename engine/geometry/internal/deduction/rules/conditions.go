package rules

import (
	"math"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A ConditionKind is a sort of thing that a step may take from the figure. Each stays true if the figure moves a little.
type ConditionKind string

// The kinds of condition.
const (
	Triangle     ConditionKind = "triangle" // a, b, c are not collinear
	Crossing     ConditionKind = "crossing" // ab is not parallel to cd
	Off          ConditionKind = "off"      // a is not on the circle bcd
	SameTurn     ConditionKind = "turn"     // the triangles abc and def have the same orientation
	OppositeTurn ConditionKind = "opposite" // they have opposite orientations
	Sharp        ConditionKind = "sharp"    // the angles abc and def are both acute or both obtuse
	Between      ConditionKind = "between"  // of collinear points, a is between b and c
	Beside       ConditionKind = "beside"   // it is not
	Alike        ConditionKind = "alike"    // a is between b and c if, and only if, d is between e and f
	Even         ConditionKind = "even"     // of three such triples, none or two have their first point between the others
)

// A Condition is what a step takes from the figure.
type Condition struct {
	Kind ConditionKind
	P    [9]fact.Point
}

// At takes the condition as a pattern, and returns what it says of a list of points.
func (k *Condition) At(points []fact.Point) Condition {
	image := Condition{Kind: k.Kind}
	for i, p := range k.P {
		image.P[i] = points[p]
	}
	return image
}

// Holds reports whether a figure clearly meets the condition.
func (k *Condition) Holds(fig fact.Figure) bool {
	p := &k.P
	corner := func(i int) complex128 { return fig.Corner(p[i], p[i+1], p[i+2]) }
	outside := func(i int) int { return sign(fig.Corner(p[i+1], p[i], p[i+2])) }
	switch k.Kind {
	case Triangle:
		return fig.IsTriangle(p[0], p[1], p[2])
	case Crossing:
		return sign(1i*fact.Turn(fig[p[1]]-fig[p[0]], fig[p[3]]-fig[p[2]])) != 0
	case Off:
		return sign(1i*fact.Turn(fig.Corner(p[1], p[0], p[2]), fig.Corner(p[1], p[3], p[2]))) != 0
	case SameTurn:
		return sign(1i*corner(0))*sign(1i*corner(3)) > 0
	case OppositeTurn:
		return sign(1i*corner(0))*sign(1i*corner(3)) < 0
	case Sharp:
		return sign(corner(0))*sign(corner(3)) > 0
	case Between:
		return outside(0) < 0
	case Beside:
		return outside(0) > 0
	case Alike:
		return outside(0)*outside(3) > 0
	}
	return k.Kind == Even && outside(0)*outside(3)*outside(6) > 0
}

// sign returns that of the real part, or 0 if that is not clear of zero.
func sign(z complex128) int {
	switch {
	case !(math.Abs(real(z)) > fact.Clear*math.Abs(imag(z))):
		return 0
	case real(z) > 0:
		return 1
	}
	return -1
}
