package cindy

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// realPart returns a number that may be written as {r, i}, if it is real.
func realPart(item any) (x float64, ok bool) {
	if parts, isComplex := item.(map[string]any); isComplex {
		if imaginary, _ := parts["i"].(float64); math.Abs(imaginary) < 1e-9 {
			item = parts["r"]
		}
	}
	x, ok = item.(float64)
	return x, ok
}

// numbers returns a field that is a list of two or three real numbers, filled up with 1.
func (e *element) numbers(field string) (_ drawing.Triple, ok bool) {
	list, _ := e.fields[field].([]any)
	numbers := drawing.Triple{0, 0, 1}
	if len(list) != 2 && len(list) != 3 {
		return numbers, false
	}
	for i, item := range list {
		if numbers[i], ok = realPart(item); !ok {
			return numbers, false
		}
	}
	return numbers, true
}

func (e *element) required(field string) drawing.Triple {
	numbers, ok := e.numbers(field)
	if e.usesPosition = true; !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return numbers
}

// triple returns a field that CindyJS takes only with all three coordinates.
func (e *element) triple(field string) drawing.Triple {
	if list, _ := e.fields[field].([]any); len(list) == 2 {
		drawing.Refuse("its %s needs three coordinates", field)
	}
	return e.required(field)
}

func (e *element) number(field string) float64 {
	x, ok := realPart(e.fields[field])
	if !ok {
		drawing.Refuse("its %s is missing, complex or computed by a script", field)
	}
	return x
}

// isLeftToScript reports whether a field that only places a free element is missing or computed. The element is then
// unplaced, which changes no statement, since it may be anywhere.
func (e *element) isLeftToScript(field string) bool {
	list, _ := e.fields[field].([]any)
	if e.fields[field] != nil && !slices.Contains(append(slices.Clip(list), e.fields[field]), any(computed{})) {
		return false
	}
	e.unplaced[e.name] = true
	return true
}

// place returns where the element is put.
func (e *element) place() complex128 {
	if e.isLeftToScript("pos") {
		return e.anywhere()
	}
	at := e.required("pos")
	return complex(at[0]/at[2], at[1]/at[2]) + e.offset()
}

// freePoint keeps a point that is put at infinity there, for no drag can reach it.
func (e *element) freePoint() *value {
	if at, given := e.numbers("pos"); given && math.Abs(at[2]) < 1e-12*math.Hypot(at[0], at[1]) {
		return e.FreeDirection(complex(at[0], at[1]) * (1 + e.jitter()))
	}
	return drawing.PointAt(e.place())
}

// pointOnPart shakes a point towards the inside of its segment or arc, so that one at an end leaves it.
func (e *element) pointOnPart(part *value, z, inside complex128) *value {
	z = e.PointOn(part, z).Z
	return e.PointOn(part, z+(inside-z)*complex(cmplx.Abs(e.jitter()), 0))
}

func (e *element) radius() float64 {
	if e.isLeftToScript("radius") {
		return cmplx.Abs(e.anywhere())
	}
	return math.Abs(e.number("radius")) + cmplx.Abs(e.offset())
}

func (e *element) freeLine() *value {
	if e.isLeftToScript("pos") {
		return &value{Kind: drawing.Line, Z: e.anywhere(), Direction: cmplx.Rect(1, real(e.anywhere()))}
	}
	at := e.triple("pos")
	if math.Hypot(at[0], at[1]) < 1e-12*math.Abs(at[2]) {
		return drawing.LineAtInfinity()
	}
	l := drawing.LineAt(at[0], at[1], at[2])
	l.Z, l.Direction = l.Z+e.offset(), l.Direction*cmplx.Rect(1, real(e.jitter()))
	return l
}

// randomLine places a line that CindyJS puts at random. Cinderella cuts a circle with one to have any point of it, so
// it goes through that circle, where the point is real.
func (e *element) randomLine() *value {
	l := &value{Kind: drawing.Line, Z: e.anywhere(), Direction: cmplx.Rect(1, real(e.anywhere()))}
	for _, item := range e.list {
		fields, _ := item.(map[string]any)
		if args, _ := fields["args"].([]any); len(args) == 2 && fields["type"] == "IntersectionConicLine" && args[1] == e.name {
			if name, _ := args[0].(string); e.Has(name) && e.Get(name).Kind == drawing.Circle {
				l.Z = e.Get(name).Z + cmplx.Rect(e.Get(name).Size/2, real(l.Z))
			}
		}
	}
	return l
}

func (e *element) conicPosition() *value {
	conic := &value{Kind: drawing.Conic}
	parts, _ := e.fields["pos"].(map[string]any)
	for i, name := range []string{"xx", "xy", "yy", "xz", "yz", "zz"} {
		var ok bool
		if conic.Form[i], ok = realPart(parts[name]); !ok {
			drawing.Refuse("the coefficient %s of its pos is missing, complex or computed by a script", name)
		}
	}
	return conic
}

// normalised returns the coordinates of a point or a line as CindyJS scales them, so that the largest is 1. The order of
// a set follows from their signs.
func normalised(v *value) drawing.Triple {
	h := v.Triple()
	return h.Times(1 / drawing.Largest(h[:]...))
}

// coordinates returns the homogeneous ones of a point, a line or a conic.
func coordinates(v *value) []float64 {
	if v.Kind == drawing.Conic {
		return v.Form[:]
	}
	h := v.Triple()
	return h[:]
}

// cosine is how CindyJS tells how near an object is to some coordinates, which can differ from what a ruler says.
func cosine(v *value, at []float64) float64 {
	own, isComplex := v.Extra.([]complex128)
	for _, x := range coordinates(v) {
		if !isComplex {
			own = append(own, complex(x, 0))
		}
	}
	var product complex128
	var first, second float64
	for i, x := range own {
		product, first, second = product+x*complex(at[i], 0), math.Hypot(first, cmplx.Abs(x)), math.Hypot(second, at[i])
	}
	return cmplx.Abs(product) / (first * second)
}

// nearest returns the index of the position that is so near.
func nearest(positions []*value, at []float64) int {
	return slices.Index(positions, slices.MaxFunc(positions, func(p, q *value) int { return cmp.Compare(cosine(p, at), cosine(q, at)) }))
}

func (e *element) placeOnCircle(circle *value) complex128 {
	z := e.place()
	radius := cmplx.Rect(circle.Size, cmplx.Phase(z-circle.Z))
	ends := []*value{drawing.PointAt(circle.Z + radius), drawing.PointAt(circle.Z - radius)}
	return ends[nearest(ends, coordinates(drawing.PointAt(z)))].Z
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
	if e.fields["dir"] == nil && e.isLeftToScript("pos") || e.fields["dir"] != nil && e.isLeftToScript("dir") {
		return e.anywhere()
	}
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
	record := drawing.PointAt(complex(at[0]/at[2], at[1]/at[2]))
	if v.Kind == drawing.Line {
		record = drawing.LineAt(at[0], at[1], at[2])
	}
	if given && !e.usesPosition && !v.Unplaced && e.kind != "RandomLine" && v.Kind == record.Kind {
		e.stale[e.name] = !e.Agree(v, record)
	}
	if cmp.Or(e.unshaken, e.reading).stale[e.name] {
		v.Note = "is not where its pos says. CindyJS, too, goes by its definition."
	}
}
