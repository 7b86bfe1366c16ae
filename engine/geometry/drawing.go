package geometry

import (
	"math"
	"math/cmplx"
	"slices"
)

// drawnShape returns where the drawing has an object, or nil.
func (c *construction) drawnShape(o *Object) *shape {
	at := o.At
	if at == nil {
		return nil
	}
	c.subject = o.Name
	if slices.ContainsFunc(at, func(x float64) bool { return !(math.Abs(x) < 1e100) }) {
		c.fail("its coordinates are not finite")
	}
	switch {
	case o.Kind == Point && len(at) == 2:
		return &shape{z: complex(at[0], at[1])}
	case o.Kind == Circle && len(at) == 3 && at[2] > 0:
		return &shape{z: complex(at[0], at[1]), k: 1, radius: at[2]}
	case o.Kind == Line && len(at) == 3 && (at[0] != 0 || at[1] != 0):
		normal := complex(at[0], at[1])
		return &shape{z: complex(-at[2], 0) / cmplx.Conj(normal), k: -normal / cmplx.Conj(normal)}
	}
	c.fail("its coordinates are not those of a %s in the affine plane", o.Kind)
	return nil
}

// drawAsDrawn returns a figure that follows the drawing, or nil. The drawing is shaken by a fraction of its size first,
// for it may be special: the question is what holds on its branch.
func (s *sampler) drawAsDrawn(shake float64) *sample {
	targets := make([]*shape, len(s.steps))
	var centre complex128
	var count, size float64
	for i, st := range s.steps {
		if targets[i] = s.drawnShape(st.object); targets[i] != nil {
			centre, count = centre+targets[i].z, count+1
		}
	}
	centre /= complex(count, 0)
	for _, t := range targets {
		if t != nil {
			size += (cmplx.Abs(t.z-centre) + t.radius) / count
		}
	}
	if size == 0 {
		size = 1
	}
	var frame []complex128
	for i, st := range s.steps {
		t := targets[i]
		if t != nil {
			t.z += complex(shake*size, 0) * s.gaussian()
			t.k *= cmplx.Rect(1, shake*s.random.NormFloat64())
			t.radius *= 1 + shake*s.random.NormFloat64()
		}
		if len(frame) < len(s.frame) && st.value == any(s.frame[len(frame)]) {
			if t == nil {
				t = &shape{z: centre + complex(size, 0)*s.gaussian()}
			}
			targets[i], frame = t, append(frame, t.z)
		}
	}
	origin, unit := complex(0, 0), complex(1, 0)
	if len(frame) > 0 {
		origin = frame[0]
	}
	if len(frame) > 1 {
		if unit = frame[1] - frame[0]; s.absolute {
			unit /= complex(cmplx.Abs(unit), 0)
		}
	}
	for _, t := range targets {
		if t != nil {
			*t = shape{(t.z - origin) / unit, t.k * cmplx.Conj(unit) / unit, t.radius / cmplx.Abs(unit)}
		}
	}
	figure := s.draw(targets, false)
	if figure != nil {
		figure.drawn, figure.origin, figure.unit = true, origin, unit
	}
	return figure
}
