package construction

import (
	"math"
	"math/cmplx"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// A Shape is a real object: a point at z, a line through z with direction k, or a circle around z.
type Shape struct {
	Z, K   complex128
	Radius float64
}

func RealLine(values []program.Approx, l *Line) Shape {
	k := values[l.K].Value
	return Shape{Z: (values[l.At.Z].Value - k*values[l.At.W].Value) / 2, K: k}
}

func RealCircle(values []program.Approx, o *Circle) Shape {
	return Shape{Z: values[o.Centre.Z].Value, Radius: real(cmplx.Sqrt(values[o.Square].Value))}
}

// Project returns the point of a line that is nearest to z.
func (s Shape) Project(z complex128) complex128 {
	return s.Z + (z-s.Z+s.K*cmplx.Conj(z-s.Z))/2
}

func (s Shape) Distance(object any, values []program.Approx) float64 {
	switch o := object.(type) {
	case *Part:
		return s.Distance(o.Curve, values)
	case *Point:
		return cmplx.Abs(values[o.Z].Value - s.Z)
	case *Line:
		l := RealLine(values, o)
		return cmplx.Abs(l.K-s.K) + cmplx.Abs(l.Project(s.Z)-s.Z)
	case *Circle:
		c := RealCircle(values, o)
		return cmplx.Abs(c.Z-s.Z) + math.Abs(c.Radius-s.Radius)
	}
	return 0
}
