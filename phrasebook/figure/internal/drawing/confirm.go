package drawing

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
)

// tolerance is the fraction of the drawing's size by which a file's record may be off. Programs save 16 digits, of
// which a point of contact keeps half, and files from other tools have five or six. A wrong reading is off by far more.
const tolerance = 1e-4

// A frame is a disc that holds the free points.
type frame struct {
	centre complex128
	radius float64
	placed bool
}

func (f *frame) include(z complex128) {
	if !f.placed {
		f.centre, f.placed = z, true
	}
	f.radius = max(f.radius, cmplx.Abs(z-f.centre))
}

// sizeAt returns the size of the drawing, taken far enough to hold z.
func (d *Drawing) sizeAt(z complex128) float64 {
	return max(d.frame.radius, cmplx.Abs(z-d.frame.centre)) + 1e-6*(1+cmplx.Abs(z))
}

func (d *Drawing) coincide(z, w complex128) bool { return cmplx.Abs(z-w) < 1e-6*d.sizeAt(z) }

func (d *Drawing) isNear(curve *Value, z complex128) bool {
	return cmplx.Abs(nearestOn(curve, z)-z) <= tolerance*d.sizeAt(z)
}

// gap returns by what fraction of the drawing two positions of a kind differ, or NaN if either is undefined.
func (d *Drawing) gap(v, w *Value) float64 {
	switch v.Kind {
	case Point, Sum:
		return cmplx.Abs(v.Z-w.Z) / d.sizeAt(v.Z)
	case Line:
		z := project(d.frame.centre, v)
		return math.Abs(cross(v.Direction, w.Direction)) + cmplx.Abs(project(z, w)-z)/d.sizeAt(z)
	case Conic:
		a, b := d.scaleOf().matrix(v), d.scaleOf().matrix(w)
		ratio := -math.Copysign(a.norm()/b.norm(), a[0].Dot(b[0])+a[1].Dot(b[1])+a[2].Dot(b[2]))
		return Matrix{a[0].Plus(b[0].Times(ratio)), a[1].Plus(b[1].Times(ratio)), a[2].Plus(b[2].Times(ratio))}.norm() / a.norm()
	case Circle:
		// The record is a conic, which five points fix.
		points := slices.Clone(v.touches)
		for i := range 5 {
			points = append(points, PointAt(v.Z+cmplx.Rect(v.Size, float64(i))))
		}
		gap := 0.0
		for _, p := range points {
			gap = max(gap, cmplx.Abs(nearestOn(w.Whole(), p.Z)-p.Z)/max(d.sizeAt(p.Z), v.Size))
		}
		return gap
	case Angle:
		return math.Abs(math.Remainder(v.Size-w.Size, 2*math.Pi))
	}
	return math.Abs(v.Size-w.Size) / max(1, math.Abs(v.Size))
}

// Agree reports whether v is where a file has it. The record of a circle is a conic, and that of an angle counts
// modulo 2π.
func (d *Drawing) Agree(v, record *Value) bool {
	return (v.Kind == record.Kind || v.Kind == Circle && record.Kind == Conic) && d.gap(v, record) <= tolerance
}

// Confirm refuses an object that is not where a file has it.
func (d *Drawing) Confirm(v, record *Value) {
	switch {
	case d.Agree(v, record):
	case !record.IsFinite():
		RefuseUndefined()
	default:
		Refuse("the file has it as %s, but its definition gives %s", record.position(), v.position())
	}
}

func (d *Drawing) confirmOnBoth(record, a, b *Value) {
	if !record.IsFinite() {
		RefuseUndefined()
	}
	if !d.isNear(a.Whole(), record.Z) || !d.isNear(b.Whole(), record.Z) {
		Refuse("the file has it as %s, which is not on both curves", record.position())
	}
}

// position says where a value is drawn.
func (v *Value) position() string {
	pair := func(z complex128) string { return fmt.Sprintf("(%.6g, %.6g)", tidy(real(z)), tidy(imag(z))) }
	switch e, f := v.Equation(), v.Form; {
	case !v.IsFinite():
		return "nothing"
	case v.Kind == Point:
		return "the point " + pair(v.Z)
	case v.Kind == Sum:
		return "the vector " + pair(v.Z)
	case v.Kind == Line:
		return fmt.Sprintf("the line %.6gx%+.6gy = %.6g", tidy(e[0]), tidy(e[1]), tidy(-e[2]))
	case v.Kind == Circle:
		return fmt.Sprintf("the circle around %s with radius %.6g", pair(v.Z), v.Size)
	case v.Kind == Conic:
		return fmt.Sprintf("the conic %.6gx²%+.6gxy%+.6gy²%+.6gx%+.6gy = %.6g", f[0], f[1], f[2], f[3], f[4], -f[5])
	case v.Kind == Number:
		return fmt.Sprintf("the number %.6g", v.Size)
	case v.Kind == Angle:
		return fmt.Sprintf("the angle %.6g°", v.Size*180/math.Pi)
	}
	return v.Kind.String()
}

// tidy drops what is rounding, and the sign of zero.
func tidy(x float64) float64 {
	if math.Abs(x) < 1e-12 {
		return 0
	}
	return x
}
