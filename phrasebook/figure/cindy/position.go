package cindy

import (
	"math"
	"math/cmplx"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// numbers returns a field that is a list of two or three real numbers, filled up with 1.
func (e *element) numbers(field string) (_ [3]float64, ok bool) {
	list, _ := e.fields[field].([]any)
	numbers := [3]float64{0, 0, 1}
	if len(list) != 2 && len(list) != 3 {
		return numbers, false
	}
	for i, item := range list {
		if parts, isComplex := item.(map[string]any); isComplex {
			if imaginary, _ := parts["i"].(float64); math.Abs(imaginary) < 1e-9 {
				item = parts["r"]
			}
		}
		if numbers[i], ok = item.(float64); !ok {
			return numbers, false
		}
	}
	return numbers, true
}

func (e *element) required(field string) [3]float64 {
	numbers, ok := e.numbers(field)
	if e.usesPosition = true; !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return numbers
}

// triple returns a field that CindyJS takes only with all three coordinates.
func (e *element) triple(field string) [3]float64 {
	if list, _ := e.fields[field].([]any); len(list) == 2 {
		drawing.Refuse("its %s needs three coordinates", field)
	}
	return e.required(field)
}

func (e *element) number(field string) float64 {
	x, ok := e.fields[field].(float64)
	if !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return x
}

func (e *element) pointPosition() *value {
	at := e.required("pos")
	return drawing.PointAt(complex(at[0]/at[2], at[1]/at[2]))
}

func (e *element) linePosition() *value {
	at := e.triple("pos")
	return drawing.LineAt(at[0], at[1], at[2])
}

// homogeneous returns the coordinates of a point or a line.
func homogeneous(v *value) [3]float64 {
	if v.Kind == drawing.Line {
		return v.Equation()
	}
	return [3]float64{real(v.Z), imag(v.Z), 1}
}

// nearer returns the one of two points or lines that CindyJS finds nearer to the element's pos. It compares the angles
// between homogeneous coordinates, so the answer can differ from that of a ruler.
func (e *element) nearer(a, b *value) *value {
	at := e.required("pos")
	cosine := func(v *value) float64 {
		h := homogeneous(v)
		return math.Abs(h[0]*at[0]+h[1]*at[1]+h[2]*at[2]) / math.Sqrt(h[0]*h[0]+h[1]*h[1]+h[2]*h[2])
	}
	if cosine(b) > cosine(a) {
		return b
	}
	return a
}

func (e *element) placeOnCircle(circle *value) complex128 {
	radius := cmplx.Rect(circle.Size, cmplx.Phase(e.pointPosition().Z-circle.Z))
	return e.nearer(drawing.PointAt(circle.Z+radius), drawing.PointAt(circle.Z-radius)).Z
}

// placeOnArc takes a point beyond the arc to an end, by a cross ratio that is 0 at the first and infinite at the last.
func (e *element) placeOnArc(arc *value) complex128 {
	z, from, via, to := e.placeOnCircle(arc), arc.Points[0].Z, arc.Points[1].Z, arc.Points[2].Z
	switch ratio := real((z - from) * (via - to) / ((z - to) * (via - from))); {
	case ratio < -1:
		return to
	case ratio < 0:
		return from
	}
	return z
}

// heading returns the direction of a line that turns about a point. Its dir is another point of it, mostly at infinity.
func (e *element) heading(p *value) complex128 {
	if e.fields["dir"] == nil {
		at := e.required("pos")
		return complex(at[1], -at[0])
	}
	towards := e.triple("dir")
	return complex(towards[0], towards[1]) - p.Z*complex(towards[2], 0)
}

// compare notes it if a point or a line that its arguments fix has a pos elsewhere. That is no reason to refuse it,
// because CindyJS does not read such a pos, and pages that were edited keep old ones.
func (e *element) compare(v *value) {
	at, given := e.numbers("pos")
	if !given || e.usesPosition || v.IsNamed() {
		return
	}
	if v.Kind == drawing.Point && !e.Agree(v, e.pointPosition()) || v.Kind == drawing.Line && !e.Agree(v, drawing.LineAt(at[0], at[1], at[2])) {
		v.Note = "is not where its pos says. CindyJS, too, goes by its definition."
	}
}
