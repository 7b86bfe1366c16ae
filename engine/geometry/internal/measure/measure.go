// Package measure evaluates formulas at real figures in floating point, and draws figures that meet them. No verdict
// rests on it: it suggests what to prove, and what to show in a picture.
package measure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// Points has the place of each declared point of a figure.
type Points map[string]complex128

// PointsOf returns the places of those objects that are points and have one.
func PointsOf(objects []model.Object) Points {
	points := Points{}
	for _, o := range objects {
		if o.Kind == model.Point && len(o.At) == 2 {
			points[o.Name] = complex(o.At[0], o.At[1])
		}
	}
	return points
}

// arguments returns the places of a term's arguments, or nil if one is not a declared point.
func (p Points) arguments(t *model.Term) (places []complex128) {
	for _, arg := range t.Args {
		z, known := p[arg.Name]
		if !known || arg.Op != "" || arg.Number != nil {
			return nil
		}
		places = append(places, z)
	}
	return places
}

func cross(u, v complex128) float64 { return imag(cmplx.Conj(u) * v) }

func area(z ...complex128) (sum float64) {
	for i := range z {
		sum += cross(z[i]-z[0], z[(i+1)%len(z)]-z[0]) / 2
	}
	return sum
}

func perimeter(z []complex128) (sum float64) {
	for i := range z {
		sum += cmplx.Abs(z[i] - z[(i+1)%len(z)])
	}
	return sum
}

func angle(a, b, c complex128) float64 { return math.Abs(cmplx.Phase((c - b) / (a - b))) }

// Value returns that of a quantity, with angles in radians. It is NaN if the term speaks of more than declared points.
func (p Points) Value(t *model.Term) float64 {
	switch z := p.arguments(t); {
	case t.Number != nil:
		x, _ := t.Number.Float64()
		return x
	case t.Op == "pi":
		return math.Pi
	case t.Op == "distance" && len(z) == 2:
		return cmplx.Abs(z[0] - z[1])
	case t.Op == "area" && z != nil:
		return math.Abs(area(z...))
	case t.Op == "perimeter" && z != nil:
		return perimeter(z)
	case t.Op == "unsigned_angle" && len(z) == 3:
		return angle(z[0], z[1], z[2])
	case t.Op == "line_angle" && len(t.Args) == 2:
		return p.lineAngle(t.Args[0], t.Args[1])
	case t.Op == "circumradius" && len(z) == 3:
		return cmplx.Abs((z[0]-z[1])*(z[1]-z[2])*(z[2]-z[0])) / math.Abs(4*area(z...))
	case t.Op == "inradius" && len(z) == 3:
		return math.Abs(2*area(z...)) / perimeter(z)
	case len(t.Args) == 1 && functions[t.Op] != nil:
		return functions[t.Op](p.Value(t.Args[0]))
	case len(t.Args) > 0 && operators[t.Op] != nil:
		x := p.Value(t.Args[0])
		for _, arg := range t.Args[1:] {
			x = operators[t.Op](x, p.Value(arg))
		}
		return x
	}
	return math.NaN()
}

var (
	functions = map[string]func(float64) float64{
		"unary_minus": func(x float64) float64 { return -x }, "abs": math.Abs,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "cot": func(x float64) float64 { return 1 / math.Tan(x) },
	}
	operators = map[string]func(x, y float64) float64{
		"plus": func(x, y float64) float64 { return x + y }, "minus": func(x, y float64) float64 { return x - y },
		"times": func(x, y float64) float64 { return x * y }, "divide": func(x, y float64) float64 { return x / y },
		"power": math.Pow, "root": func(x, n float64) float64 { return math.Pow(x, 1/n) },
	}
	// relations has the signs that each allows a difference to have.
	relations = map[string][]int{"eq": {0}, "neq": {-1, 1}, "lt": {-1}, "leq": {-1, 0}, "gt": {1}, "geq": {0, 1}}
)

// tolerance is the fraction by which two values may differ and count as equal.
const tolerance = 1e-9

// Compare returns the sign of x - y, or 0 if that may be rounding.
func Compare(x, y float64) int {
	if math.Abs(x-y) <= tolerance*max(math.Abs(x), math.Abs(y), 1e-3) {
		return 0
	}
	return int(math.Copysign(1, x-y))
}

// Holds reports whether a statement holds, and whether that is known. It is for relations between quantities that have
// a Value, for statements of order, and for some about lines.
func (p Points) Holds(t *model.Term) (holds, known bool) {
	switch z := p.arguments(t); {
	case t.Op == "and":
		holds, known = true, true
		for _, arg := range t.Args {
			part, partKnown := p.Holds(arg)
			holds, known = holds && part, known && partKnown
		}
		return holds, known
	case t.Op == "not" && len(t.Args) == 1:
		holds, known = p.Holds(t.Args[0])
		return !holds, known
	case t.Op == "parallel" || t.Op == "perpendicular" || t.Op == "are_on_line" || t.Op == "eq" && z != nil:
		return p.incidence(t, z)
	case relations[t.Op] != nil && len(t.Args) == 2:
		x, y := p.Value(t.Args[0]), p.Value(t.Args[1])
		return slices.Contains(relations[t.Op], Compare(x, y)), !math.IsNaN(x - y)
	case t.Op == "is_between" && len(z) == 3:
		return Compare(angle(z[1], z[0], z[2]), math.Pi) == 0, true
	case t.Op == "is_acute" && len(z) == 3:
		return Compare(max(angle(z[0], z[1], z[2]), angle(z[1], z[2], z[0]), angle(z[2], z[0], z[1])), math.Pi/2) < 0, true
	case t.Op == "is_convex" && len(z) >= 3:
		return isInside(z, z), true
	case t.Op == "is_inside" && len(z) >= 4:
		return isInside(z[1:], z[1:]) && !slices.Contains(z[1:], z[0]) && isInside(z[:1], z[1:]), true
	}
	return false, false
}

// isInside reports whether some points are on the inner side of each edge of a polygon that they are not an end of.
func isInside(points, polygon []complex128) bool {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if slices.ContainsFunc(points, func(z complex128) bool { return z != a && z != b && area(a, b, z)*area(polygon...) <= 0 }) {
			return false
		}
	}
	return true
}
