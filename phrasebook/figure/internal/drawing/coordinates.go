package drawing

import (
	"math/cmplx"
)

// A statement does not depend on the coordinates, so the axes are objects like any other: the x axis joins two free
// points, and what is given by numbers is constructed from those.

// Axis returns the x axis.
func (d *Drawing) Axis() *Value {
	if d.axis == nil {
		origin, east := PointAt(0), PointAt(1)
		d.declare(origin, "origin", true)
		d.declare(east, "east", true)
		d.axis = d.Join(origin, east).Unmarked()
	}
	return d.axis
}

// Origin returns the point where the axes meet.
func (d *Drawing) Origin() *Value { return d.Axis().touches[0] }

func (d *Drawing) east() *Value { return d.Axis().touches[1] }

// basis returns the vectors of length 1 along the axes.
func (d *Drawing) basis() (right, up *Value) {
	origin := d.Origin()
	if d.units[0] == nil {
		unit := d.Dilate(d.east(), origin, d.Calculate('/', Constant(rat(1)), d.Distance(origin, d.east())))
		d.declare(unit, "x_unit", true)
		d.units = [2]*Value{unit, d.quarterTurn(unit, origin)}
		d.declare(d.units[1], "y_unit", true)
	}
	return Vector(combine('-', d.units[0], origin)), Vector(combine('-', d.units[1], origin))
}

// PointFrom returns the point with two numbers as its coordinates.
func (d *Drawing) PointFrom(x, y *Value) *Value {
	right, up := d.basis()
	p := d.AsPoint(combine('+', combine('+', d.Origin(), d.Calculate('*', right, x)), d.Calculate('*', up, y)))
	p.cartesian = []*Value{x, y}
	return p
}

// Coordinate returns x of a point or a vector if the axis is 0, and y if it is 1.
func (d *Drawing) Coordinate(v *Value, axis int) *Value {
	if v.cartesian != nil {
		return v.cartesian[axis]
	}
	right, up := d.basis()
	return d.Dot(combine('-', d.AsPoint(v), d.Origin()), []*Value{right, up}[axis])
}

// Slope returns that of a line.
func (d *Drawing) Slope(l *Value) *Value {
	along := combine('-', d.Foot(d.east(), l), d.Foot(d.Origin(), l))
	right := combine('-', d.east(), d.Origin())
	return d.Calculate('/', d.Cross(right, along), d.Dot(right, along))
}

// Inclination returns the anticlockwise angle from the x axis to a vector, or to that of a point.
func (d *Drawing) Inclination(v *Value) *Value { return d.Corner(d.east(), d.Origin(), d.AsPoint(v)) }

// MovingNumber returns a number that varies, and the point on the x axis that stands for it under a name. It keeps
// between the ends, unless those are nil.
func (d *Drawing) MovingNumber(name string, size float64, low, high *Value) (number, mover *Value) {
	path, zero := d.Axis(), Constant(rat(0))
	if low != nil && high != nil {
		path = d.Segment(d.PointFrom(low, zero), d.PointFrom(high, zero))
	}
	mover = d.PointOn(path, complex(size, 0))
	d.declare(mover, name, true)
	return d.Coordinate(mover, 0), mover
}

// MovingAngle returns an angle that goes all the way round, and the point on the unit circle that stands for it under a name.
func (d *Drawing) MovingAngle(name string, size float64) (angle, mover *Value) {
	mover = d.PointOn(d.CircleAround(d.Origin(), d.east()), cmplx.Rect(1, size))
	d.declare(mover, name, true)
	return d.Corner(d.east(), d.Origin(), mover), mover
}

// CosineAndSine returns those of an angle, by turning an arm that it has, or else the x axis.
func (d *Drawing) CosineAndSine(angle *Value) (cosine, sine *Value) {
	var vertex, tip *Value
	if parts := angle.angle.parts; len(parts) > 0 && parts[0].corner != nil {
		vertex, tip = parts[0].corner[1], parts[0].corner[0]
	} else {
		vertex, tip = d.Origin(), d.east()
	}
	arm, turned := combine('-', tip, vertex), combine('-', d.Rotate(tip, vertex, angle), vertex)
	if corner := angle.angle.asCorner(); corner != nil {
		turned = combine('-', corner.corner[2], vertex)
	}
	lengths := d.Calculate('*', d.Distance(d.Arrow(arm)), d.Distance(d.Arrow(turned)))
	cosine, sine = d.Calculate('/', d.Dot(arm, turned), lengths), d.Calculate('/', d.Cross(arm, turned), lengths)
	if corner := angle.angle.asCorner(); corner != nil && corner.unsigned {
		sine = d.Abs(sine)
	}
	return cosine, sine
}
