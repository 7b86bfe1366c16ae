package fact

import (
	"cmp"
	"slices"
)

// A System is a measure of segments in which some facts are linear.
type System uint8

// The systems.
const (
	Angles  System = iota // directions, in half turns, modulo 1
	Ratios                // logarithms of lengths
	Squares               // squared lengths
	Lengths
	Systems // how many there are
)

// Neutral returns the constant of an equation that has none.
func (s System) Neutral() Fraction {
	if s == Ratios {
		return Fraction{1, 1}
	}
	return Fraction{0, 1}
}

// A Segment is a pair of points, the lower first.
type Segment [2]Point

// Join returns the segment between two points.
func Join(a, b Point) Segment { return Segment{min(a, b), max(a, b)} }

// Index numbers the segments between distinct points, so that those of the first points come first.
func (s Segment) Index() int { return int(s[1])*(int(s[1])-1)/2 + int(s[0]) }

// A Term is a multiple of the measure of a segment.
type Term struct {
	Segment
	Times int64
}

// An Equation says that the sum of its terms is a constant. In Ratios, Constant is the square of the product.
type Equation struct {
	System   System
	Len      int
	terms    [6]Term
	Constant Fraction
}

// Terms returns the terms, of which several may have the same segment.
func (e *Equation) Terms() []Term { return e.terms[:e.Len] }

// System returns the system that an equation is first of all in.
func (f *Fact) System() System { return kinds[f.Kind].system }

// Equation returns the fact as an equation of a system, if it is one. A ratio of two lengths is in several.
func (f *Fact) Equation(s System) (e Equation, ok bool) {
	weights := kinds[f.Kind].weights
	e.System, e.Constant = s, s.Neutral()
	switch {
	case weights == nil:
		return e, false
	case f.Kind == Equal && s != Angles:
	case f.Kind == Ratio && (s == Squares || s == Lengths):
		q := f.Value
		if s == Lengths {
			if q, ok = q.Root(); !ok {
				return e, false
			}
		}
		weights = []int64{int64(q.Den), -int64(q.Num)}
	case s != f.System():
		return e, false
	case f.Kind == Perpendicular:
		e.Constant = Fraction{1, 2}
	case f.Kind == Angle || f.Kind == AngleSum || f.Kind == Ratio:
		e.Constant = f.Value
	}
	for i, w := range weights {
		if a, b := f.P[2*i], f.P[2*i+1]; a != b {
			e.terms[e.Len] = Term{Join(a, b), w}
			e.Len++
		}
	}
	return e, true
}

// Normal returns the same equation with its terms collected and sorted, and the first one positive.
func (e *Equation) Normal() Equation {
	n := Equation{System: e.System, Constant: e.Constant}
	for _, t := range e.Terms() {
		if i := slices.IndexFunc(n.Terms(), func(u Term) bool { return u.Segment == t.Segment }); i >= 0 {
			n.terms[i].Times += t.Times
		} else {
			n.terms[n.Len] = t
			n.Len++
		}
	}
	n.Len = len(slices.DeleteFunc(n.Terms(), func(t Term) bool { return t.Times == 0 }))
	slices.SortFunc(n.Terms(), func(t, u Term) int { return cmp.Compare(t.Index(), u.Index()) })
	if n.Len == 0 || n.terms[0].Times > 0 {
		return n
	}
	for i := range n.Terms() {
		n.terms[i].Times *= -1
	}
	if k := n.Constant; n.System == Ratios {
		n.Constant = Fraction{k.Den, k.Num}
	} else {
		n.Constant.Num = (k.Den - k.Num) % k.Den
	}
	return n
}
