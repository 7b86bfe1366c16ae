package cindy

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// choice makes the sets of two points or lines, in CindyJS's order, and selects from them.
func (e *element) choice() *value {
	switch a := e.args; {
	case e.is("IntersectLC", "lq"):
		return e.intersections(a[0], a[1], a[0], a[1])
	case e.is("IntersectionConicLine", "ql"):
		return e.intersections(a[0], a[1], a[1], a[0])
	case e.is("IntersectCirCir", "cc"):
		return e.intersections(a[0], a[1], drawing.RadicalAxis(a[0], a[1]), a[0])
	case e.is("AngleBisector", "llp"), e.is("angleBisector", "ll"):
		bisectors := e.Bisectors(a[0], a[1])
		if real(direction(a[0])/a[0].Direction)*real(direction(a[1])/a[1].Direction) > 0 {
			slices.Reverse(bisectors.Positions)
		}
		return extra(bisectors)
	case e.is("SelectP", "x"), e.is("SelectL", "x"):
		if set, ok := a[0].Extra.(drawing.Choice); ok && (set.Positions[0].Kind == drawing.Point) == (e.kind == "SelectP") {
			return e.selectFrom(set)
		}
	}
	return nil
}

func (e *element) selectFrom(set drawing.Choice) *value {
	switch {
	case e.fields["index"] == 1.0 || e.fields["index"] == 2.0:
		return set.Pick(set.Positions[int(e.number("index"))-1])
	case e.fields["index"] != nil:
		drawing.Refuse("its index is not 1 or 2")
	case e.fields["pos"] == nil:
		return set.Pick(set.Positions[0])
	case e.kind == "SelectL":
		e.triple("pos")
	}
	return set.Pick(e.nearer(set.Positions[0], set.Positions[1]))
}

// CindyJS scales homogeneous coordinates so that the largest is 1, and the order of a set follows from their signs.
func largest(numbers ...float64) float64 {
	return slices.MaxFunc(numbers, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
}

// direction returns (b, -a) of the line ax + by + c = 0 as CindyJS scales it.
func direction(l *value) complex128 {
	equation := l.Equation()
	return l.Direction * complex(largest(equation[:]...), 0)
}

// intersections orders two points of a line by whether the conic's form falls or rises there, along the line.
func (e *element) intersections(a, b, line, conic *value) *value {
	set, f := e.Intersections(a, b), conic.Coefficients()
	along := direction(line)
	x, y := real(along), imag(along)
	opens := (f[0]*x*x + f[1]*x*y + f[2]*y*y) * largest(f[0], f[1]/2, f[3]/2, f[2], f[4]/2, f[5])
	if real((set.Positions[1].Z-set.Positions[0].Z)*cmplx.Conj(along))*opens < 0 {
		slices.Reverse(set.Positions)
	}
	return extra(set)
}
