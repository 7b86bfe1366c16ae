package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
)

// A point with a parameter on a curve is fixed there. Where no term can say so, it is taken to be anywhere on the curve,
// which comes to the same for a number that is special neither in itself nor beside the other parameters.
type parametrised struct {
	point, curve *Value
	parameter    float64
}

const maxParametrised = 100

// Along returns the point of a line, a ray or a segment that is a multiple of the way from its first point to its second.
func (d *Drawing) Along(l, multiple *Value) *Value {
	return d.Dilate(l.Points[1], l.Points[0], multiple).touching(l)
}

// Around returns the point of a circle in a direction, given in turns from that of the x axis.
func (d *Drawing) Around(circle *Value, turns *big.Rat) *Value {
	t, _ := turns.Float64()
	if isHalfDegrees(t) {
		return d.carried(d.east(), d.CircleAround(d.Origin(), d.east()), circle, t)
	}
	for _, earlier := range d.parametrised {
		if earlier.curve.Kind == Circle && isHalfDegrees(t-earlier.parameter) {
			return d.carried(earlier.point, earlier.curve, circle, t-earlier.parameter)
		}
	}
	return d.Anywhere(circle, circle.Z+cmplx.Rect(circle.Size, 2*math.Pi*t), t)
}

func isHalfDegrees(turns float64) bool { return math.Abs(math.Remainder(turns*720, 1)) < 1e-10 }

// carried returns a point of one circle, turned, and taken to the same direction on another.
func (d *Drawing) carried(p, from, to *Value, turns float64) *Value {
	centre := d.Centre(from)
	p = d.Rotate(p, centre, Radians(2*math.Pi*turns))
	if !isSame(from, to) {
		p = d.Translate(d.Dilate(p, centre, d.Calculate('/', d.Radius(to), d.Radius(from))), centre, d.Centre(to))
	}
	return p.touching(to)
}

// Anywhere returns a point that moves on a curve, for one that a parameter puts at z.
func (d *Drawing) Anywhere(curve *Value, z complex128, parameter float64) *Value {
	if smallFraction(parameter) != nil || len(d.parametrised) == maxParametrised {
		Refuse("its parameter gives a place on the curve that cannot be expressed: leave the parameter out, or construct the point")
	}
	for _, earlier := range d.parametrised {
		if areRelated(parameter, earlier.parameter) {
			Refuse("its parameter is tied to that of another point in a way that cannot be expressed")
		}
	}
	p := d.PointOn(curve, z)
	p.Note = "is taken to be anywhere on its curve, whatever its parameter."
	d.parametrised = append(d.parametrised, parametrised{p, curve, parameter})
	return p
}

func areRelated(s, t float64) bool {
	for m := 1.0; m <= 8; m++ {
		for n := 1.0; n <= 8; n++ {
			if isHalfDegrees(m*s+n*t) || isHalfDegrees(m*s-n*t) {
				return true
			}
		}
	}
	return false
}
