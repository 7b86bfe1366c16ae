package realfigure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// drawnShape returns where the drawing has an object, or nil.
func (s *Sampler) drawnShape(o *model.Object) *construction.Shape {
	at := o.At
	if at == nil {
		return nil
	}
	s.Subject = o.Name
	if slices.ContainsFunc(at, func(x float64) bool { return !(math.Abs(x) < 1e100) }) {
		s.Fail("its coordinates are not finite")
	}
	switch {
	case o.Kind == model.Point && len(at) == 2:
		return &construction.Shape{Z: complex(at[0], at[1])}
	case o.Kind == model.Circle && len(at) == 3 && at[2] > 0:
		return &construction.Shape{Z: complex(at[0], at[1]), K: 1, Radius: at[2]}
	case o.Kind == model.Line && len(at) == 3 && (at[0] != 0 || at[1] != 0):
		normal := complex(at[0], at[1])
		return &construction.Shape{Z: complex(-at[2], 0) / cmplx.Conj(normal), K: -normal / cmplx.Conj(normal)}
	}
	s.Fail("its coordinates are not those of a %s in the affine plane", o.Kind)
	return nil
}

// DrawAsDrawn returns a figure that follows the drawing, or nil. The drawing is shaken by a fraction of its size first,
// for it may be special: the question is what holds on its branch.
func (s *Sampler) DrawAsDrawn(shake float64) *Figure {
	targets := make([]*construction.Shape, len(s.Steps))
	var centre complex128
	var count, size float64
	for i, st := range s.Steps {
		if targets[i] = s.drawnShape(st.Object); targets[i] != nil {
			centre, count = centre+targets[i].Z, count+1
		}
	}
	centre /= complex(count, 0)
	for _, t := range targets {
		if t != nil {
			size += (cmplx.Abs(t.Z-centre) + t.Radius) / count
		}
	}
	if size == 0 {
		size = 1
	}
	var frame []complex128
	for i, st := range s.Steps {
		t := targets[i]
		if t != nil {
			t.Z += complex(shake*size, 0) * s.Gaussian()
			t.K *= cmplx.Rect(1, shake*s.Random.NormFloat64())
			t.Radius *= 1 + shake*s.Random.NormFloat64()
		}
		if len(frame) < len(s.Frame) && st.Value == any(s.Frame[len(frame)]) {
			if t == nil {
				t = &construction.Shape{Z: centre + complex(size, 0)*s.Gaussian()}
			}
			targets[i], frame = t, append(frame, t.Z)
		}
	}
	origin, unit := complex(0, 0), complex(1, 0)
	if len(frame) > 0 {
		origin = frame[0]
	}
	if len(frame) > 1 {
		if unit = frame[1] - frame[0]; s.Absolute {
			unit /= complex(cmplx.Abs(unit), 0)
		}
	}
	for _, t := range targets {
		if t != nil {
			*t = construction.Shape{Z: (t.Z - origin) / unit, K: t.K * cmplx.Conj(unit) / unit, Radius: t.Radius / cmplx.Abs(unit)}
		}
	}
	figure := s.Draw(targets, false)
	if figure != nil {
		figure.Drawn, figure.Origin, figure.Unit = true, origin, unit
	}
	return figure
}
