package picture

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

// A Figure is a real instance of a configuration.
type Figure struct {
	// Objects has each declared object with its coordinates in At, and no constraints. Those of a conic are the
	// coefficients of x², xy, y², x, y and 1.
	Objects []model.Object
	strokes []Stroke
	// reach lists further places that the picture must show.
	reach []complex128
}

// A Stroke is a curve that the configuration or the thesis mentions.
type Stroke struct {
	Kind model.Kind
	At   []float64
	// ends are points that the picture of a line must reach.
	ends   []complex128
	Thesis bool
	// Faint is set for one of the many positions of a moving curve, which the picture need not hold whole.
	Faint bool
	// A locus is drawn as the zeros of an equation, or as a path.
	Equation func(z complex128) float64
	Path     []complex128
}

// Draw returns a real figure of a configuration: the one nearest to its drawing, as far as it has one, and otherwise a
// clear one. The thesis may be nil. It is an error if no real figure follows the drawing, or the configuration is not a
// construction.
func Draw(ctx context.Context, a *model.Assertion) (_ *Figure, err error) {
	c, err := construction.Compile(ctx, a)
	if err != nil {
		return nil, err
	}
	defer poly.Guard(&err)
	s := realfigure.NewSampler(c)
	wanted, tries := realfigure.PicturedFigures, realfigure.MaxDraws
	if c.HasDrawing() {
		wanted, tries = realfigure.FewFigures, 4*realfigure.FewFigures
	}
	var figures []*realfigure.Figure
	for draws := 0; draws < tries && len(figures) < wanted; draws++ {
		var figure *realfigure.Figure
		if c.HasDrawing() {
			figure = s.DrawAsDrawn(0)
		} else {
			figure = s.Draw(nil, draws >= wanted)
		}
		if figure != nil {
			figures = append(figures, figure)
		}
	}
	if len(figures) == 0 {
		return nil, s.NoFigure()
	}
	return Of(s, slices.MaxFunc(figures, func(a, b *realfigure.Figure) int { return cmp.Compare(a.Spread, b.Spread) })), nil
}

// A Placement reads objects off a figure's values, in the coordinates of the drawing.
type Placement struct {
	*realfigure.Figure
	Values []program.Approx
}

// Of returns the declared objects of a real figure, with the strokes that its construction suggests.
func Of(s *realfigure.Sampler, f *realfigure.Figure) *Figure {
	var wanted []node
	for _, st := range s.Steps {
		wanted = append(wanted, construction.NodesOf(st.Value)...)
	}
	for _, object := range s.Sketched {
		wanted = append(wanted, construction.NodesOf(object)...)
	}
	values, _ := s.Replay(f, s.Closure(wanted...))
	p, figure := Placement{f, values}, &Figure{}
	for _, st := range s.Steps[:len(s.Steps)-1] {
		figure.Objects = append(figure.Objects, model.Object{Name: st.Object.Name, Kind: st.Object.Kind, At: p.Stroke(st.Value).At})
	}
	RoundOff(figure)
	for i, object := range s.Sketched {
		if next := p.Stroke(object); !slices.ContainsFunc(next.At, func(x float64) bool { return !(math.Abs(x) < math.MaxFloat64) }) {
			next.Thesis = i >= s.FirstOfThesis
			figure.strokes = append(figure.strokes, next)
		}
	}
	return figure
}

// RoundOff keeps the places of points and circles to 13 digits of the figure's size, so that 0 does not read 6e-17.
func RoundOff(f *Figure) {
	var numbers []*float64
	size := 0.0
	for _, o := range f.Objects {
		for i := 0; i < len(o.At) && (o.Kind == model.Point || o.Kind == model.Circle); i++ {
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

func (p Placement) point(of *construction.Point) complex128 {
	return p.Origin + p.Unit*p.Values[of.Z].Value
}

// Stroke returns the coordinates of an object of the construction. Three points stand for the circle through them.
func (p Placement) Stroke(object any) Stroke {
	switch o := object.(type) {
	case *construction.Point:
		z := p.point(o)
		return Stroke{Kind: model.Point, At: []float64{real(z), imag(z)}}
	case *construction.Line:
		l := construction.RealLine(p.Values, o)
		return lineStroke(p.Origin+p.Unit*l.Z, p.Unit*cmplx.Sqrt(l.K))
	case *construction.Circle:
		z := p.point(o.Centre)
		return Stroke{Kind: model.Circle, At: []float64{real(z), imag(z), cmplx.Abs(p.Unit) * construction.RealCircle(p.Values, o).Radius}}
	case [3]*construction.Point:
		return Circumcircle(p.point(o[0]), p.point(o[1]), p.point(o[2]))
	case construction.Incircle:
		centre, from := p.point(o.Centre), p.point(o.From)
		side := p.point(o.To) - from
		return Stroke{Kind: model.Circle, At: []float64{real(centre), imag(centre), math.Abs(imag((centre-from)/side)) * cmplx.Abs(side)}}
	case *construction.Part:
		if o.Op == "arc" {
			return p.Stroke(o.Curve)
		}
		from, to := p.point(o.From), p.point(o.To)
		s := lineStroke(from, to-from)
		if o.Curve != nil {
			s = p.Stroke(o.Curve)
		}
		if o.Op != "line_through" {
			s.ends = []complex128{from, to}
		}
		return s
	}
	return p.conicStroke(object.(*construction.Conic))
}

// Circumcircle returns the circle through three places.
func Circumcircle(a, b, c complex128) Stroke {
	u, v := b-a, c-a
	centre := u * v * cmplx.Conj(u-v) / (cmplx.Conj(u)*v - u*cmplx.Conj(v))
	return Stroke{Kind: model.Circle, At: []float64{real(a + centre), imag(a + centre), cmplx.Abs(centre)}}
}

// Segment returns the segment between two places.
func Segment(from, to complex128) Stroke {
	s := lineStroke(from, to-from)
	s.ends = []complex128{from, to}
	return s
}

func lineStroke(at, direction complex128) Stroke {
	normal := direction * 1i / complex(cmplx.Abs(direction), 0)
	return Stroke{Kind: model.Line, At: []float64{real(normal), imag(normal), -real(at * cmplx.Conj(normal))}}
}

// conicStroke reads the real coefficients off the values of the conic's equation at six points.
func (p Placement) conicStroke(q *construction.Conic) Stroke {
	f := func(z complex128) complex128 {
		z = (z - p.Origin) / p.Unit
		w, k := cmplx.Conj(z), func(n node) complex128 { return p.Values[n].Value }
		return z*(k(q.Zz)*z+k(q.Zw)*w+k(q.Z)) + w*(k(q.Ww)*w+k(q.W)) + k(q.Constant)
	}
	h := complex(cmplx.Abs(p.Origin)+cmplx.Abs(p.Unit), 0)
	constant := f(0)
	xx, x := ((f(h)+f(-h))/2-constant)/h/h, (f(h)-f(-h))/2/h
	yy, y := ((f(1i*h)+f(-1i*h))/2-constant)/h/h, (f(1i*h)-f(-1i*h))/2/h
	all := []complex128{xx, (f(h+1i*h) - f(h) - f(1i*h) + constant) / h / h, yy, x, y, constant}
	scale := slices.MaxFunc(all, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a), cmplx.Abs(b)) })
	s := Stroke{Kind: model.Conic}
	for _, k := range all {
		s.At = append(s.At, real(k/scale))
	}
	return s
}

// Clone returns a figure to which things can be added.
func Clone(f *Figure) *Figure {
	return &Figure{slices.Clone(f.Objects), slices.Clone(f.strokes), slices.Clone(f.reach)}
}

// AddStrokes draws more on a figure's picture.
func AddStrokes(f *Figure, strokes ...Stroke) { f.strokes = append(f.strokes, strokes...) }

// AddSegments draws the segments from each of some places to the next.
func AddSegments(f *Figure, thesis bool, places ...complex128) {
	for i := 1; i < len(places); i++ {
		if from, to := places[i-1], places[i]; from != to {
			s := lineStroke(from, to-from)
			s.ends, s.Thesis = []complex128{from, to}, thesis
			f.strokes = append(f.strokes, s)
		}
	}
}

// Reach makes a figure's picture show some more places.
func Reach(f *Figure, places ...complex128) { f.reach = append(f.reach, places...) }

// Uncolour draws the strokes of the thesis like all others.
func Uncolour(f *Figure) {
	for i := range f.strokes {
		f.strokes[i].Thesis = false
	}
}

// WithFigure returns the assertion with the coordinates of a figure for the objects that have none.
func WithFigure(a *model.Assertion, figure *Figure) *model.Assertion {
	drawn := *a
	drawn.Objects = slices.Clone(a.Objects)
	for _, placed := range figure.Objects {
		o := &drawn.Objects[slices.IndexFunc(a.Objects, func(o model.Object) bool { return o.Name == placed.Name })]
		if o.At == nil && o.Kind != model.Conic {
			o.At = slices.Clone(placed.At)
		}
	}
	return &drawn
}
