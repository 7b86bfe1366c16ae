package cindy

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// A mapping is a transformation and its inverse, with the number of simple ones that it is composed of.
type mapping struct {
	apply, undo func(*value) *value
	steps       int
}

const maxComposed = 16

// between returns the mapping that a function makes of arguments which are points and their images in turn.
func (e *element) between(apply func(v *value, from, to []*value) *value) *value {
	var from, to []*value
	for pair := range slices.Chunk(e.args, 2) {
		from, to = append(from, pair[0]), append(to, pair[1])
	}
	return extra(mapping{func(v *value) *value { return apply(v, from, to) }, func(v *value) *value { return apply(v, to, from) }, 1})
}

func (e *element) transformation() *value {
	var given [2]mapping
	for i, arg := range e.args[:min(2, len(e.args))] {
		given[i], _ = arg.Extra.(mapping)
	}
	switch a, first, second := e.args, given[0], given[1]; {
	case e.is("TrReflection", "f"):
		reflect := func(v *value) *value { return e.Reflect(v, a[0].Whole()) }
		return extra(mapping{reflect, reflect, 1})
	case e.is("TrTranslation", "pp"):
		return e.between(func(v *value, from, to []*value) *value { return e.Translate(v, from[0], to[0]) })
	case e.is("TrSimilarity", "pppp"):
		return e.between(func(v *value, from, to []*value) *value { return e.Similar(v, from[0], to[0], from[1], to[1]) })
	case e.is("TrAffine", "pppppp"), e.is("TrProjection", "PPPPPPPP"):
		return e.between(e.project)
	case e.is("TrMoebius", "PPPPPP"):
		return e.between(e.Moebius)
	case e.is("TrRotationPNumb", "px"):
		if by, ok := a[1].Extra.(turn); ok {
			return e.rotation(a[0], by)
		}
	case e.is("TrInverse", "x") && first.steps > 0:
		return extra(mapping{first.undo, first.apply, first.steps})
	case e.is("TrCompose", "xx") && first.steps > 0 && second.steps > 0 && first.steps+second.steps <= maxComposed:
		return extra(mapping{
			func(v *value) *value { return second.apply(first.apply(v)) },
			func(v *value) *value { return first.undo(second.undo(v)) }, first.steps + second.steps,
		})
	case e.kind == "Transform" && len(a) == 2 && first.steps > 0:
		return e.transform(first)
	}
	return nil
}

// transform applies a mapping to the second argument. Of an arc, some operations take the whole circle.
func (e *element) transform(by mapping) *value {
	whole := []any{"TransformL", "TransformC", "TransformConic", "TrMoebiusL", "TrMoebiusC", "TrMoebiusCircle", "ReflectCL", "ReflectCC"}
	if slices.Contains(whole, e.fields["type"]) {
		return by.apply(e.args[1].Whole())
	}
	return by.apply(e.args[1])
}

// project is Project but for an arc, of which CindyJS makes the arc through the images of its three points.
func (e *element) project(v *value, from, to []*value) *value {
	if !drawing.Match("r", []*value{v}) {
		return e.Project(v, from, to)
	}
	p := e.Project(&value{Kind: drawing.Polygon, Points: v.Points}, from, to).Points
	if !drawing.Match("ppp", p) {
		drawing.Refuse("a point of the arc goes to infinity")
	}
	return e.ArcThrough(p[0], p[1], p[2])
}

// A turn is an angle from one line to another. It counts modulo 2π, for CindyJS follows it as the lines move.
type turn struct {
	from, to *value
	size     float64
}

// angle returns the turn that is nearest to the element's own record of it.
func (e *element) angle(from, to *value) turn {
	near := math.Pi / 2
	if e.fields["angle"] != nil {
		near = e.number("angle")
	}
	return turn{from, to, near + math.Remainder(cmplx.Phase(to.Direction/from.Direction)-near, math.Pi)}
}

// rotation takes its angle from a point on each arm. Those may be on either side, as the angle may differ by π.
func (e *element) rotation(centre *value, by turn) *value {
	_, radius := e.Extent()
	arm := func(l *value, angle float64) *value {
		p := e.PointOn(e.Parallel(centre, l), centre.Z+by.from.Direction*cmplx.Rect(radius/2, angle))
		p.Unplaced = e.unplaced[e.name]
		return p
	}
	from, to := arm(by.from, 0), arm(by.to, by.size)
	return extra(mapping{
		func(v *value) *value { return e.Rotate(v, centre, e.Corner(from, centre, to)) },
		func(v *value) *value { return e.Rotate(v, centre, e.Corner(to, centre, from)) }, 1,
	})
}
