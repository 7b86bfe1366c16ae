package locus

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/realfigure"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

// A motion is a construction in the coordinates of its drawing, in which one object moves and every other has an exact
// place. Its program is a copy of the construction's, with a formula for each input.
type motion struct {
	*realfigure.Sampler
	figure *realfigure.Figure
	drawn  []program.Approx // the construction's values in that figure
	// centre and size are those of the drawing's points.
	centre complex128
	size   float64

	mover *construction.Step
	// formulas gives for each input of the construction its value in terms of earlier objects and the parameters.
	formulas map[node]node
	// shares has the number that a point on a line or a circle keeps: a ratio, a place to project, or a turn.
	shares map[*construction.Freedom]node
	copies map[node]node
	code   *program.Program
	// parameters are the inputs of code: x and y of a free point, or else one real number. start is their drawn value.
	parameters []node
	start      []float64
	// closed is set if the parameter's infinite value gives a figure too.
	closed bool
	i      node   // of code
	moves  []bool // whether a node of code depends on the parameters
	base   []program.Approx
}

// newMotion compiles an assertion and follows its drawing. Nothing moves yet.
func newMotion(ctx context.Context, a *model.Assertion) *motion {
	construction.RefuseCoordinates(a)
	c := construction.Must(construction.CompileInPlace(ctx, a))
	if slices.ContainsFunc(c.Freedoms, func(fr *construction.Freedom) bool {
		return c.StepOf(fr).Object.At == nil && c.StepOf(fr).Object.Kind != model.Conic
	}) {
		c = construction.Must(construction.CompileInPlace(ctx, withRoundDrawing(ctx, a)))
	}
	m := &motion{Sampler: realfigure.NewSampler(c), code: program.New()}
	m.formulas, m.shares, m.copies = map[node]node{}, map[*construction.Freedom]node{}, map[node]node{}
	for _, shake := range []float64{0, 1e-6, 1e-3, 1e-3, 1e-2, 1e-2} {
		if m.figure = m.DrawAsDrawn(shake); m.figure != nil {
			break
		}
	}
	if m.figure == nil {
		poly.Abort(m.NoFigure())
	}
	m.drawn = m.AllValues(m.figure)
	var places []complex128
	for _, p := range c.Points {
		places = append(places, m.drawn[p.Z].Value)
	}
	// The floats that sort out the factors have a limited range.
	if m.centre, m.size = realfigure.ExtentOf(places); m.size < 1e-6*max(1, cmplx.Abs(m.centre)) || m.size > 1e12 {
		poly.Abort(&model.Error{Reason: "the drawing must be from 1e-6 to 1e12 across, and within a million times its size of the origin"})
	}
	return m
}

// release lets an object move, fixes the others, and computes the figure at the start.
func (m *motion) release(mover *construction.Step) {
	m.mover = mover
	for _, fr := range m.Freedoms {
		m.place(fr, m.StepOf(fr) == mover)
	}
	m.i = m.copy(m.Turn(big.NewRat(1, 4)))
	for n := range node(len(m.drawn)) {
		m.copy(n)
	}
	guide := make([]program.Approx, m.code.Len())
	for n := range m.Index {
		guide[m.copies[n]] = m.drawn[n]
	}
	for v, n := range m.parameters {
		guide[n].Value = complex(m.start[v], 0)
	}
	m.catchUp(guide)
	for n, i := range m.Index {
		m.figure.Given[i] = m.base[m.copies[n]].Value
	}
	for _, st := range m.Steps {
		if slices.ContainsFunc(construction.NodesOf(st.Value), func(n node) bool { return cmplx.IsNaN(m.base[m.copies[n]].Value) }) {
			poly.Abort(&model.Error{Object: st.Object.Name, Reason: "the drawing is too nearly degenerate to place it"})
		}
	}
}

// catchUp finds for the new nodes of code whether they move, and their values at the start. A guide, if there is one, has
// the parameters and tells the choices.
func (m *motion) catchUp(guide []program.Approx) {
	for n := node(len(m.base)); n < m.code.Len(); n++ {
		in, near := &m.code.Code[n], program.Approx{}
		if guide != nil {
			near = guide[n]
		}
		m.moves = append(m.moves, in.Op == program.Free || slices.ContainsFunc(in.Operands(), func(a node) bool { return m.moves[a] }))
		if m.base = append(m.base, near); !m.code.Run(m.base, n) {
			m.base[n].Value = cmplx.NaN()
		}
		if m.isChoice(n) && isOpposite(m.base[n].Value, near.Value) {
			m.base[n] = realfigure.Negated(m.base[n])
		}
	}
}

func (m *motion) isChoice(n node) bool {
	in := &m.code.Code[n]
	return in.Op == program.Root && in.Rule == program.Either
}

// copy returns the node of code that stands for one of the construction.
func (m *motion) copy(n node) node {
	if copied, found := m.copies[n]; found {
		return copied
	}
	if formula, found := m.formulas[n]; found {
		m.copies[n] = m.copy(formula)
		return m.copies[n]
	}
	in := m.Code[n]
	if in.Op == program.Assume {
		m.copies[n] = m.copy(in.A)
		return m.copies[n]
	}
	if in.Op == program.Root && in.Rule == program.Positive {
		m.copies[n] = m.copyLength(in.A)
		return m.copies[n]
	}
	if in.Operands() != nil {
		in.A, in.B = m.copy(in.A), m.copy(in.B)
	}
	m.code.Code = append(m.code.Code, in)
	m.copies[n] = m.code.Len() - 1
	return m.copies[n]
}

// copyLength returns the root of a square in code. A ratio that moves is one of two lengths, so that all ratios share the
// roots of the moving lengths, and those of the still ones are constants.
func (m *motion) copyLength(square node) node {
	switch in := m.Code[square]; {
	case in.Op == program.Inv && m.Code[in.A].Positive:
		return m.code.Inv(m.copyLength(in.A))
	case in.Op == program.Mul && m.Code[in.A].Positive && m.Code[in.B].Positive && slices.Contains(m.Movers(square), m.mover) &&
		(m.Code[in.A].Op == program.Inv || m.Code[in.B].Op == program.Inv):
		return m.code.Mul(m.copyLength(in.A), m.copyLength(in.B))
	}
	return m.code.Sqrt(m.copy(square))
}

// parameter returns a real number that varies if the object moves, and otherwise is a simple fraction near x.
func (m *motion) parameter(x float64, moving bool) node {
	if !moving {
		return m.Rat(simpleFraction(x, 1e-4))
	}
	n := m.Free()
	m.parameters, m.start = append(m.parameters, m.copy(n)), append(m.start, x)
	return n
}

// unit returns a complex number of size 1 at or near u. It is rational in the tangent of half its angle.
func (m *motion) unit(u complex128, moving bool) node {
	sign := program.One
	if real(u) < 0 {
		u, sign = -u, m.Int(-1)
	}
	m.closed = m.closed || moving
	it := m.Mul(m.Turn(big.NewRat(1, 4)), m.parameter(math.Tan(cmplx.Phase(u)/2), moving))
	return m.Mul(sign, m.Div(m.Add(program.One, it), m.Sub(program.One, it)))
}

func (m *motion) cartesian(x, y node) construction.Vector {
	iy := m.Mul(m.Turn(big.NewRat(1, 4)), y)
	return construction.Vector{Z: m.Add(x, iy), W: m.Sub(x, iy)}
}

// exactly returns the point that was meant by one in floating point.
func (m *motion) exactly(z complex128) construction.Vector {
	return m.cartesian(m.Rat(asTyped(real(z), m.size)), m.Rat(asTyped(imag(z), m.size)))
}

// slide returns a point that starts at z, and if it moves goes roughly in a direction.
func (m *motion) slide(z, direction complex128, moving bool) construction.Vector {
	if !moving {
		return m.exactly(z)
	}
	direction *= complex(2/cmplx.Abs(direction), 0)
	stride := m.cartesian(m.Int(int64(math.Round(real(direction)))), m.Int(int64(math.Round(imag(direction)))))
	return m.Plus(m.exactly(z), m.Times(stride, m.Mul(m.Rat(asTyped(m.size/4, m.size*1e10)), m.parameter(0, true))))
}

// anchors returns the points that were on a curve before a freedom's point was, without any that repeats the first.
func (m *motion) anchors(fr *construction.Freedom) (points []*construction.Point) {
	for _, p := range fr.On.Base().Through {
		if max(p.Z, p.W) < fr.Inputs[0] && (points == nil || cmplx.Abs(m.drawn[p.Z].Value-m.drawn[points[0].Z].Value) > 1e-6*m.size) {
			points = append(points, p)
		}
	}
	return points
}

// place gives a freedom its formulas. A point on a curve keeps its ratio or its angle to the points that define the curve.
func (m *motion) place(fr *construction.Freedom, moving bool) {
	input := fr.Inputs[0]
	value := m.drawn[input].Value
	switch on := fr.On.(type) {
	case *construction.Line:
		z := m.drawn[fr.Point.Z].Value
		var w node
		if p := m.anchors(fr); len(p) >= 2 {
			from, to := m.drawn[p[0].Z].Value, m.drawn[p[1].Z].Value
			m.shares[fr] = m.parameter(real((z-from)/(to-from)), moving)
			w = m.Add(p[0].W, m.Mul(m.Sub(p[1].W, p[0].W), m.shares[fr]))
		} else {
			near := m.slide(z, cmplx.Sqrt(m.drawn[on.K].Value), moving)
			m.shares[fr] = near.Z
			w = m.Add(near.W, m.Scale(m.Div(m.Side(near, on), on.K), 1, 2))
		}
		m.formulas[input] = m.Sub(w, on.At.W)
	case *construction.Circle:
		if p := m.anchors(fr); len(p) > 0 {
			radius := m.drawn[p[0].Z].Value - m.drawn[on.Centre.Z].Value
			m.shares[fr] = m.unit(value/radius, moving)
			m.formulas[input] = m.Mul(m.Sub(p[0].Z, on.Centre.Z), m.shares[fr])
		} else {
			m.shares[fr] = m.unit(value, moving)
			m.formulas[input] = m.Mul(m.Sqrt(on.Square), m.shares[fr])
		}
	case *construction.Conic:
		m.formulas[input] = m.unit(value, moving)
	default:
		m.placeFree(fr, moving)
	}
}

// placeFree is place for a free point, the radius of a circle, and the position or the direction of a line.
func (m *motion) placeFree(fr *construction.Freedom, moving bool) {
	input := fr.Inputs[0]
	value := m.drawn[input].Value
	parallel := slices.IndexFunc(m.Lines, func(l *construction.Line) bool { return l.At.Z == input })
	switch {
	case len(fr.Inputs) == 2:
		if at := m.StepOf(fr).Object; at.Kind == model.Point && at.At != nil && m.StepOf(fr).Value == any(fr.Point) {
			value = complex(at.At[0], at.At[1])
		}
		p := m.exactly(value)
		if moving {
			p = m.cartesian(m.parameter(real(value), true), m.parameter(imag(value), true))
		}
		m.formulas[input], m.formulas[fr.Inputs[1]] = p.Z, p.W
	case m.Code[input].Positive:
		radius := m.Rat(asTyped(math.Sqrt(real(value)), m.size))
		if moving {
			radius = m.Mul(radius, m.parameter(1, true))
		}
		m.formulas[input] = m.Mul(radius, radius)
	case parallel >= 0:
		k := m.Lines[parallel].K
		p := m.slide(value/2, 1i*cmplx.Sqrt(m.drawn[k].Value), moving)
		m.formulas[input] = m.Sub(p.Z, m.Mul(k, p.W))
	default:
		m.formulas[input] = m.unit(value, moving)
	}
}
