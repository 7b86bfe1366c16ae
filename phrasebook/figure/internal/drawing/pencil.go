package drawing

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// The conics through the common points of two include three pairs of lines, which are the roots of a cubic. Two of those
// pairs meet in the four points (Richter-Gebert, Perspectives on Projective Geometry, chapter 11).

type complexTriple [3]complex128

func (a complexTriple) cross(b complexTriple) complexTriple {
	return complexTriple{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func bySize(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) }

func largestAt(numbers []complex128) int {
	return max(0, slices.Index(numbers, slices.MaxFunc(numbers, bySize)))
}

// Largest returns the first of some numbers that has the greatest size.
func Largest(numbers ...float64) float64 {
	return slices.MaxFunc(numbers, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
}

// Normalised returns the multiple whose largest entry is 1.
func (m Matrix) Normalised() Matrix {
	factor := 1 / Largest(slices.Concat(m[0][:], m[1][:], m[2][:])...)
	return Matrix{m[0].Times(factor), m[1].Times(factor), m[2].Times(factor)}
}

// cubicRoots solves ax³ + bx² + cx + d = 0 by Cardano's formula.
func cubicRoots(a, b, c, d float64) (roots [3]complex128) {
	p, q := b*b-3*a*c, 9*a*b*c-2*b*b*b-27*a*a*d
	root := complex(math.Copysign(1, a), 0) * cmplx.Sqrt(complex(q*q-4*p*p*p, 0))
	if cmplx.Abs(complex(q, 0)+root) < 1e-6*math.Abs(q) {
		root = -root // or the sum would have no digits left
	}
	for i, turn := range []float64{0, -1, 1} {
		u := cmplx.Pow((complex(q, 0)+root)/2, 1.0/3) * cmplx.Rect(1, turn*2*math.Pi/3)
		roots[i] = (u + complex(p, 0)/u - complex(b, 0)) / complex(3*a, 0)
	}
	return roots
}

// linePair returns the lines of the degenerate conic x·a + b. Adding the skew matrix of their common point leaves their
// product, with one line in each row and the other in each column.
func linePair(x complex128, a, b Matrix) [2]complexTriple {
	var m, cofactors [3]complexTriple
	for i := range 9 {
		m[i/3][i%3] = x*complex(a[i/3][i%3], 0) + complex(b[i/3][i%3], 0)
	}
	diagonal := make([]complex128, 3)
	for i := range m {
		cofactors[i] = m[(i+1)%3].cross(m[(i+2)%3])
		diagonal[i] = cofactors[i][i]
	}
	at := largestAt(diagonal)
	for i := 0; i < 3 && cmplx.Abs(diagonal[at]) > 1e-24; i++ {
		skew := cofactors[at][i] / cmplx.Sqrt(-diagonal[at])
		m[(i+1)%3][(i+2)%3] += skew
		m[(i+2)%3][(i+1)%3] -= skew
	}
	at = largestAt(slices.Concat(m[0][:], m[1][:], m[2][:]))
	return [2]complexTriple{m[at/3], {m[0][at%3], m[1][at%3], m[2][at%3]}}
}

// CommonPoints returns the positions of the four common points of two conics. Those that are not real are not finite, and
// have their complex coordinates as Extra.
func CommonPoints(first, second *Value) (positions []*Value) {
	a, b := first.Matrix().Normalised(), second.Matrix().Normalised()
	det := func(m Matrix) float64 { return Bracket(m[0], m[1], m[2]) }
	mixed := func(m, n Matrix) float64 {
		return Bracket(m[0], m[1], n[2]) + Bracket(m[0], n[1], m[2]) + Bracket(n[0], m[1], m[2])
	}
	if math.Abs(det(a)) < math.Abs(det(b)) {
		a, b = b, a
	}
	pairs := [2][2]complexTriple{linePair(0, b, a), linePair(0, a, b)}
	if math.Abs(det(a)) > negligible*a.Cofactors().norm() {
		// The two roots that are furthest apart are distinct even if the conics touch.
		x := cubicRoots(det(a), mixed(a, b), mixed(b, a), det(b))
		apart := slices.MaxFunc([][2]int{{2, 1}, {2, 0}, {1, 0}}, func(i, j [2]int) int { return bySize(x[i[0]]-x[i[1]], x[j[0]]-x[j[1]]) })
		if apart == [2]int{2, 1} && bySize(x[0]-x[1], x[0]-x[2]) > 0 {
			apart = [2]int{1, 2}
		}
		pairs = [2][2]complexTriple{linePair(x[apart[0]], a, b), linePair(x[apart[1]], a, b)}
	}
	for i := range 4 {
		p := pairs[0][i%2].cross(pairs[1][i/2])
		x, y := p[0]/p[2], p[1]/p[2]
		at := PointAt(complex(real(x), real(y)))
		if !(math.Hypot(imag(x), imag(y)) < 1e-7*(1+cmplx.Abs(x)+cmplx.Abs(y))) {
			at.Z, at.Extra = cmplx.NaN(), p[:]
		}
		positions = append(positions, at)
	}
	return positions
}

// conicIntersections returns the real common points of a conic and a circle or a conic.
func (d *Drawing) conicIntersections(a, b *Value) Choice {
	positions := slices.DeleteFunc(CommonPoints(a, b), func(p *Value) bool { return !p.IsFinite() })
	if len(positions) == 0 {
		RefuseUndefined()
	}
	return Choice{positions, func(at *Value) *Value {
		d.confirmOnBoth(at, a, b)
		own := nearest(positions, at)
		if slices.ContainsFunc(positions, func(p *Value) bool { return p != own && d.areTied([]*Value{p, own}) }) {
			Refuse("the conics touch there, so that two of their common points cannot be told apart")
		}
		return d.conicIntersectionAt(a.Whole(), b.Whole(), own.Z)
	}}
}

// conicIntersectionAt declares a point as being on both curves and none of their earlier common points. Those that
// were themselves found so are not needed for it.
func (d *Drawing) conicIntersectionAt(a, b *Value, z complex128) *Value {
	p := &Value{Kind: Point, Z: z, touches: []*Value{a, b}}
	onBoth := d.constrain("incident", a, b)
	unfold(a)
	unfold(b)
	for _, earlier := range d.declared {
		switch {
		case earlier.Kind != Point || earlier.original != nil || !d.coincide(nearestOn(a, earlier.Z), earlier.Z) || !d.coincide(nearestOn(b, earlier.Z), earlier.Z):
		case d.coincide(earlier.Z, z):
			if !isOn(earlier, a) || !isOn(earlier, b) {
				d.relyOnDrawing()
			}
			return earlier
		case len(earlier.touches) == 2 && isOn(earlier, a) && isOn(earlier, b) && earlier.term == nil:
			p.siblings = append(p.siblings, earlier)
		default:
			p.avoids = append(p.avoids, earlier)
		}
	}
	apart := d.constrain("neq", p.avoids...)
	p.constraints = func(self openmath.Object) []openmath.Object { return append(onBoth(self), apart(self)...) }
	return p
}

// unfold declares a curve through some points by those incidences, in place of its term. The prover can then draw it
// through its common points with a conic, and put the points that defined it on it.
func unfold(curve *Value) {
	term, _ := curve.term.(*openmath.Application)
	declaration, _ := curve.declaration.(*openmath.Application)
	if term == nil || declaration == nil || declaration.Args[1] != curve.term {
		return
	}
	var constraints []openmath.Object
	for _, arg := range term.Args {
		constraints = append(constraints, call("incident", arg, declaration.Args[0]))
	}
	switch is := func(name string) bool { return openmath.IsSymbol(term.Head, "euclid1", name) }; {
	case is("circle_around") && len(curve.touches) == 1:
		constraints[0] = call("center", declaration.Args[0], term.Args[0])
	case !is("circle_through") && !is("conic_through") || len(curve.touches) != len(term.Args):
		return
	}
	curve.declaration = call(curve.Kind.declarer(), slices.Concat(declaration.Args[:1], constraints, declaration.Args[2:])...)
}

// HasCommonPoint reports whether a point of the drawing is on two curves.
func (d *Drawing) HasCommonPoint(a, b *Value) bool {
	return slices.ContainsFunc(d.declared, func(p *Value) bool {
		return p.Kind == Point && d.coincide(nearestOn(a.Whole(), p.Z), p.Z) && d.coincide(nearestOn(b.Whole(), p.Z), p.Z)
	})
}
