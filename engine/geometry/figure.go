package geometry

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// A Figure is a real instance of a configuration.
type Figure struct {
	// Objects has each declared object with its coordinates in At, and no constraints. Those of a conic are the
	// coefficients of x², xy, y², x, y and 1.
	Objects []Object
	strokes []stroke
	// reach lists further places that the picture must show.
	reach []complex128
}

// A stroke is a curve that the configuration or the thesis mentions.
type stroke struct {
	kind Kind
	at   []float64
	// ends are points that the picture of a line must reach.
	ends   []complex128
	thesis bool
	// A locus is drawn as the zeros of an equation, or as a path.
	equation func(z complex128) float64
	path     []complex128
}

// Draw returns a real figure of a configuration: the one nearest to its drawing, as far as it has one, and otherwise a
// clear one. The thesis may be nil. It is an error if no real figure follows the drawing, or the configuration is not a
// construction.
func Draw(ctx context.Context, a *Assertion) (_ *Figure, err error) {
	c, err := compile(ctx, a)
	if err != nil {
		return nil, err
	}
	defer poly.Guard(&err)
	s := newSampler(c)
	wanted, tries := picturedFigures, maxDraws
	if c.hasDrawing() {
		wanted, tries = fewFigures, 4*fewFigures
	}
	var figures []*sample
	for draws := 0; draws < tries && len(figures) < wanted; draws++ {
		var figure *sample
		if c.hasDrawing() {
			figure = s.drawAsDrawn(0)
		} else {
			figure = s.draw(nil, draws >= wanted)
		}
		if figure != nil {
			figures = append(figures, figure)
		}
	}
	if len(figures) == 0 {
		return nil, s.noFigure()
	}
	return s.figureOf(slices.MaxFunc(figures, func(a, b *sample) int { return cmp.Compare(a.spread, b.spread) })), nil
}

// An incircle is drawn around a centre, to touch the line through two points.
type incircle struct{ centre, from, to *point }

// sketch notes what a picture shows of a term: the curve that it is, or the strokes that explain a point or a length.
func (c *construction) sketch(t *Term, value any) {
	var points []*point
	for _, arg := range t.Args {
		if p, ok := c.share(arg).value.(*point); ok {
			points = append(points, p)
		}
	}
	switch made := value.(type) {
	case curve, *part:
		c.drawn = append(c.drawn, made)
	case *measure:
		if t.Op == "distance" && len(points) == 2 {
			c.sketchSegments(points...)
		}
	case *point:
		switch {
		case t.Op == "midpoint" && len(points) == 2:
			c.sketchSegments(points...)
		case t.Op == "foot" || t.Op == "orthocenter" || t.Op == "reflection" && len(points) == 2:
			for _, p := range points {
				c.sketchSegments(p, made)
			}
		case (t.Op == "incenter" || t.Op == "excenter") && len(points) == 3:
			c.drawn = append(c.drawn, incircle{made, points[0], points[1]})
		}
	}
}

// sketchSegments draws a segment, or a polygon.
func (c *construction) sketchSegments(points ...*point) {
	for i, p := range points {
		c.drawn = append(c.drawn, &part{op: "segment", from: p, to: points[(i+1)%len(points)]})
	}
}

// A placement reads objects off a figure's values, in the coordinates of the drawing.
type placement struct {
	*sample
	values []program.Approx
}

func (s *sampler) figureOf(f *sample) *Figure {
	var wanted []node
	for _, st := range s.steps {
		wanted = append(wanted, nodesOf(st.value)...)
	}
	for _, object := range s.drawn {
		wanted = append(wanted, nodesOf(object)...)
	}
	values, _ := s.replay(f, s.closure(wanted...))
	p, figure := placement{f, values}, &Figure{}
	for _, st := range s.steps[:len(s.steps)-1] {
		figure.Objects = append(figure.Objects, Object{Name: st.object.Name, Kind: st.object.Kind, At: p.stroke(st.value).at})
	}
	figure.roundOff()
	for i, object := range s.drawn {
		if next := p.stroke(object); !slices.ContainsFunc(next.at, func(x float64) bool { return !(math.Abs(x) < math.MaxFloat64) }) {
			next.thesis = i >= s.firstOfThesis
			figure.strokes = append(figure.strokes, next)
		}
	}
	return figure
}

// roundOff keeps the places of points and circles to 13 digits of the figure's size, so that 0 does not read 6e-17.
func (f *Figure) roundOff() {
	var numbers []*float64
	size := 0.0
	for _, o := range f.Objects {
		for i := 0; i < len(o.At) && (o.Kind == Point || o.Kind == Circle); i++ {
			numbers, size = append(numbers, &o.At[i]), max(size, math.Abs(o.At[i]))
		}
	}
	if scale := math.Pow(10, 13-math.Ceil(math.Log10(size))); scale >= 1 && scale < 1e22 {
		for _, x := range numbers {
			// Adding zero turns -0 into 0.
			*x = math.Round(*x*scale)/scale + 0
		}
	}
}

func (p placement) point(of *point) complex128 { return p.origin + p.unit*p.values[of.z].Value }

func (p placement) stroke(object any) stroke {
	switch o := object.(type) {
	case *point:
		z := p.point(o)
		return stroke{kind: Point, at: []float64{real(z), imag(z)}}
	case *line:
		l := realLine(p.values, o)
		return lineStroke(p.origin+p.unit*l.z, p.unit*cmplx.Sqrt(l.k))
	case *circle:
		z := p.point(o.centre)
		return stroke{kind: Circle, at: []float64{real(z), imag(z), cmplx.Abs(p.unit) * realCircle(p.values, o).radius}}
	case [3]*point:
		a := p.point(o[0])
		u, v := p.point(o[1])-a, p.point(o[2])-a
		centre := u * v * cmplx.Conj(u-v) / (cmplx.Conj(u)*v - u*cmplx.Conj(v))
		return stroke{kind: Circle, at: []float64{real(a + centre), imag(a + centre), cmplx.Abs(centre)}}
	case incircle:
		centre, from := p.point(o.centre), p.point(o.from)
		side := p.point(o.to) - from
		return stroke{kind: Circle, at: []float64{real(centre), imag(centre), math.Abs(imag((centre-from)/side)) * cmplx.Abs(side)}}
	case *part:
		if o.op == "arc" {
			return p.stroke(o.curve)
		}
		from, to := p.point(o.from), p.point(o.to)
		s := lineStroke(from, to-from)
		if o.curve != nil {
			s = p.stroke(o.curve)
		}
		if o.op != "line_through" {
			s.ends = []complex128{from, to}
		}
		return s
	}
	return p.conicStroke(object.(*conic))
}

func lineStroke(at, direction complex128) stroke {
	normal := direction * 1i / complex(cmplx.Abs(direction), 0)
	return stroke{kind: Line, at: []float64{real(normal), imag(normal), -real(at * cmplx.Conj(normal))}}
}

// conicStroke reads the real coefficients off the values of the conic's equation at six points.
func (p placement) conicStroke(q *conic) stroke {
	f := func(z complex128) complex128 {
		z = (z - p.origin) / p.unit
		w, k := cmplx.Conj(z), func(n node) complex128 { return p.values[n].Value }
		return z*(k(q.zz)*z+k(q.zw)*w+k(q.z)) + w*(k(q.ww)*w+k(q.w)) + k(q.constant)
	}
	h := complex(cmplx.Abs(p.origin)+cmplx.Abs(p.unit), 0)
	constant := f(0)
	xx, x := ((f(h)+f(-h))/2-constant)/h/h, (f(h)-f(-h))/2/h
	yy, y := ((f(1i*h)+f(-1i*h))/2-constant)/h/h, (f(1i*h)-f(-1i*h))/2/h
	all := []complex128{xx, (f(h+1i*h) - f(h) - f(1i*h) + constant) / h / h, yy, x, y, constant}
	scale := slices.MaxFunc(all, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) })
	s := stroke{kind: Conic}
	for _, k := range all {
		s.at = append(s.at, real(k/scale))
	}
	return s
}
