package geometry

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// A motion is a construction in the coordinates of its drawing, in which one object moves and every other has an exact
// place. Its program is a copy of the construction's, with a formula for each input.
type motion struct {
	*sampler
	figure *sample
	drawn  []program.Approx // the construction's values in that figure
	// centre and size are those of the drawing's points.
	centre complex128
	size   float64

	mover *step
	// formulas gives for each input of the construction its value in terms of earlier objects and the parameters.
	formulas map[node]node
	copies   map[node]node
	code     *program.Program
	// parameters are the inputs of code: x and y of a free point, or else one real number. start is their drawn value.
	parameters []node
	start      []float64
	// closed is set if the parameter's infinite value gives a figure too.
	closed bool
	i      node   // of code
	moves  []bool // whether a node of code depends on the parameters
	base   []program.Approx
}

// compileInPlace is compile without the choice of axes, so that any free point can move.
func compileInPlace(ctx context.Context, a *Assertion) (c *construction, err error) {
	random := rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	field := randomPrime(random)
	for range maxCompilations {
		c = newConstruction(ctx, a, field, random)
		c.absolute, c.frame = true, []*point{{}, {}}
		err = c.build()
		if c.frame = nil; !errors.Is(err, errUnlucky) {
			break
		}
	}
	return c, err
}

// mustConstruct gives up on a configuration that is not a construction, or has a fault.
func mustConstruct[T any](value T, err error) T {
	if errors.Is(err, errNotConstructive) {
		err = &Error{Reason: err.Error() + "; each object must be fixed, or left free, by those before it"}
	}
	if err != nil {
		poly.Abort(err)
	}
	return value
}

func refuseCoordinates(a *Assertion) {
	if i := slices.IndexFunc(a.Objects, func(o Object) bool { return o.Coordinates != nil }); i >= 0 {
		poly.Abort(&Error{a.Objects[i].Name, "its coordinates are hypotheses, and only a construction can be examined: give numbers or none"})
	}
}

// newMotion compiles an assertion and follows its drawing. Nothing moves yet.
func newMotion(ctx context.Context, a *Assertion) *motion {
	refuseCoordinates(a)
	c := mustConstruct(compileInPlace(ctx, a))
	if slices.ContainsFunc(c.slots, func(sl *slot) bool { return c.stepOf(sl).object.At == nil && c.stepOf(sl).object.Kind != Conic }) {
		c = mustConstruct(compileInPlace(ctx, withRoundDrawing(ctx, a)))
	}
	m := &motion{sampler: newSampler(c), formulas: map[node]node{}, copies: map[node]node{}, code: program.New()}
	for _, shake := range []float64{0, 1e-6, 1e-3, 1e-3, 1e-2, 1e-2} {
		if m.figure = m.drawAsDrawn(shake); m.figure != nil {
			break
		}
	}
	if m.figure == nil {
		poly.Abort(m.noFigure())
	}
	m.drawn = m.allValues(m.figure)
	var places []complex128
	for _, p := range c.points {
		places = append(places, m.drawn[p.z].Value)
	}
	// The floats that sort out the factors have a limited range.
	if m.centre, m.size = extentOf(places); m.size < 1e-6*max(1, cmplx.Abs(m.centre)) || m.size > 1e12 {
		poly.Abort(&Error{Reason: "the drawing must be from 1e-6 to 1e12 across, and within a million times its size of the origin"})
	}
	return m
}

// allValues returns the value of every node in a figure.
func (s *sampler) allValues(f *sample) []program.Approx {
	nodes := make([]node, s.Len())
	for n := range nodes {
		nodes[n] = node(n)
	}
	values, _ := s.replay(f, nodes)
	return slices.Clone(values)
}

// extentOf returns the mean of some points, and about how far from it they are.
func extentOf(places []complex128) (centre complex128, size float64) {
	for _, z := range places {
		centre += z / complex(float64(len(places)), 0)
	}
	for _, z := range places {
		size += 2 * cmplx.Abs(z-centre) / float64(len(places))
	}
	if size == 0 {
		size = 1
	}
	return centre, size
}

func (c *construction) stepOf(sl *slot) *step {
	return c.steps[slices.IndexFunc(c.steps, func(st *step) bool { return sl.inputs[0] < st.end })]
}

// freedomOf returns the number of inputs that an object has.
func (c *construction) freedomOf(st *step) (freedom int) {
	for _, sl := range c.slots {
		if c.stepOf(sl) == st {
			freedom += len(sl.inputs)
		}
	}
	return freedom
}

func (c *construction) stepNamed(name string) *step {
	i := slices.IndexFunc(c.steps, func(st *step) bool { return st.object.Name == name })
	if i < 0 {
		poly.Abort(&Error{Reason: name + " is not defined"})
	}
	return c.steps[i]
}

// movers returns the objects with some freedom that the nodes depend on.
func (c *construction) movers(nodes ...node) (steps []*step) {
	needed := c.Needed(nodes...)
	for _, sl := range c.slots {
		if slices.ContainsFunc(sl.inputs, func(n node) bool { return needed[n] }) {
			steps = append(steps, c.stepOf(sl))
		}
	}
	return slices.Compact(steps)
}

// release lets an object move, fixes the others, and computes the figure at the start.
func (m *motion) release(mover *step) {
	m.mover = mover
	for _, sl := range m.slots {
		m.place(sl, m.stepOf(sl) == mover)
	}
	m.i = m.copy(m.turn(ratio(1, 4)))
	for n := range node(len(m.drawn)) {
		m.copy(n)
	}
	m.moves = make([]bool, m.code.Len())
	for n := range m.code.Len() {
		in := &m.code.Code[n]
		m.moves[n] = in.Op == program.Free || slices.ContainsFunc(in.Operands(), func(a node) bool { return m.moves[a] })
	}
	guide := make([]program.Approx, m.code.Len())
	for n := range m.index {
		guide[m.copies[n]] = m.drawn[n]
	}
	m.base = make([]program.Approx, m.code.Len())
	for v, n := range m.parameters {
		m.base[n].Value = complex(m.start[v], 0)
	}
	for n := range m.code.Len() {
		if !m.code.Run(m.base, n) {
			m.base[n].Value = cmplx.NaN()
		}
		if m.isChoice(n) && real(m.base[n].Value*cmplx.Conj(guide[n].Value)) < 0 {
			m.base[n] = negated(m.base[n])
		}
	}
	for n, i := range m.index {
		m.figure.given[i] = m.base[m.copies[n]].Value
	}
	for _, st := range m.steps {
		if slices.ContainsFunc(nodesOf(st.value), func(n node) bool { return cmplx.IsNaN(m.base[m.copies[n]].Value) }) {
			poly.Abort(&Error{st.object.Name, "the drawing is too nearly degenerate to place it"})
		}
	}
}

func negated(a program.Approx) program.Approx {
	return program.Approx{Value: -a.Value, Noise: -a.Noise}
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
	if in.Operands() != nil {
		in.A, in.B = m.copy(in.A), m.copy(in.B)
	}
	m.code.Code = append(m.code.Code, in)
	m.copies[n] = m.code.Len() - 1
	return m.copies[n]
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
	sign := one
	if real(u) < 0 {
		u, sign = -u, m.Int(-1)
	}
	m.closed = m.closed || moving
	it := m.Mul(m.turn(ratio(1, 4)), m.parameter(math.Tan(cmplx.Phase(u)/2), moving))
	return m.Mul(sign, m.Div(m.Add(one, it), m.Sub(one, it)))
}

func (m *motion) cartesian(x, y node) vector {
	iy := m.Mul(m.turn(ratio(1, 4)), y)
	return vector{m.Add(x, iy), m.Sub(x, iy)}
}

// exactly returns the point that was meant by one in floating point.
func (m *motion) exactly(z complex128) vector {
	return m.cartesian(m.Rat(asTyped(real(z), m.size)), m.Rat(asTyped(imag(z), m.size)))
}

// slide returns a point that starts at z, and if it moves goes roughly in a direction.
func (m *motion) slide(z, direction complex128, moving bool) vector {
	if !moving {
		return m.exactly(z)
	}
	direction *= complex(2/cmplx.Abs(direction), 0)
	stride := m.cartesian(m.Int(int64(math.Round(real(direction)))), m.Int(int64(math.Round(imag(direction)))))
	return m.plus(m.exactly(z), m.times(stride, m.Mul(m.Rat(asTyped(m.size/4, m.size*1e10)), m.parameter(0, true))))
}

// anchors returns the points that were on a curve before a slot's point was, without any that repeats the first.
func (m *motion) anchors(sl *slot) (points []*point) {
	for _, p := range sl.on.base().through {
		if max(p.z, p.w) < sl.inputs[0] && (points == nil || cmplx.Abs(m.drawn[p.z].Value-m.drawn[points[0].z].Value) > 1e-6*m.size) {
			points = append(points, p)
		}
	}
	return points
}

// place gives a slot its formulas. A point on a curve keeps its ratio or its angle to the points that define the curve.
func (m *motion) place(sl *slot, moving bool) {
	input := sl.inputs[0]
	value := m.drawn[input].Value
	switch on := sl.on.(type) {
	case *line:
		z := m.drawn[sl.point.z].Value
		var w node
		if p := m.anchors(sl); len(p) >= 2 {
			from, to := m.drawn[p[0].z].Value, m.drawn[p[1].z].Value
			w = m.Add(p[0].w, m.Mul(m.Sub(p[1].w, p[0].w), m.parameter(real((z-from)/(to-from)), moving)))
		} else {
			near := m.slide(z, cmplx.Sqrt(m.drawn[on.k].Value), moving)
			w = m.Add(near.w, m.Scale(m.Div(m.side(near, on), on.k), 1, 2))
		}
		m.formulas[input] = m.Sub(w, on.at.w)
	case *circle:
		if p := m.anchors(sl); len(p) > 0 {
			radius := m.drawn[p[0].z].Value - m.drawn[on.centre.z].Value
			m.formulas[input] = m.Mul(m.Sub(p[0].z, on.centre.z), m.unit(value/radius, moving))
		} else {
			m.formulas[input] = m.Mul(m.Sqrt(on.square), m.unit(value, moving))
		}
	case *conic:
		m.formulas[input] = m.unit(value, moving)
	default:
		m.placeFree(sl, moving)
	}
}

// placeFree is place for a free point, the radius of a circle, and the position or the direction of a line.
func (m *motion) placeFree(sl *slot, moving bool) {
	input := sl.inputs[0]
	value := m.drawn[input].Value
	parallel := slices.IndexFunc(m.lines, func(l *line) bool { return l.at.z == input })
	switch {
	case len(sl.inputs) == 2:
		if at := m.stepOf(sl).object; at.Kind == Point && at.At != nil && m.stepOf(sl).value == any(sl.point) {
			value = complex(at.At[0], at.At[1])
		}
		p := m.exactly(value)
		if moving {
			p = m.cartesian(m.parameter(real(value), true), m.parameter(imag(value), true))
		}
		m.formulas[input], m.formulas[sl.inputs[1]] = p.z, p.w
	case m.Code[input].Positive:
		radius := m.Rat(asTyped(math.Sqrt(real(value)), m.size))
		if moving {
			radius = m.Mul(radius, m.parameter(1, true))
		}
		m.formulas[input] = m.Mul(radius, radius)
	case parallel >= 0:
		k := m.lines[parallel].k
		p := m.slide(value/2, 1i*cmplx.Sqrt(m.drawn[k].Value), moving)
		m.formulas[input] = m.Sub(p.z, m.Mul(k, p.w))
	default:
		m.formulas[input] = m.unit(value, moving)
	}
}

// asTyped returns the number that a coordinate was before it became a float: a simple fraction, or else a decimal
// without the digits that are noise in a figure of the given size.
func asTyped(x, size float64) *big.Rat {
	digits := 12 - int(math.Ceil(math.Log10(max(size, math.Abs(x)))))
	if q := simpleFraction(x, 1e-13*max(size, math.Abs(x))); digits > 7 && q.Denom().BitLen() <= 10 {
		return q
	}
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(-digits))
	return unit.Mul(unit, new(big.Rat).SetFloat64(math.Round(x*math.Pow10(digits))))
}

// simpleFraction returns the fraction that x is but for rounding, if that is a simple one, and otherwise the first
// convergent of x within the tolerance.
func simpleFraction(x, tolerance float64) (near *big.Rat) {
	rest := new(big.Rat).SetFloat64(x)
	p, q, oldP, oldQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for near == nil || q.BitLen() <= 16 {
		whole := new(big.Int).Div(rest.Num(), rest.Denom())
		p, oldP = oldP.Add(oldP, new(big.Int).Mul(whole, p)), p
		q, oldQ = oldQ.Add(oldQ, new(big.Int).Mul(whole, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		value, _ := convergent.Float64()
		switch miss := math.Abs(value - x); {
		case miss <= min(tolerance, 1e-13) && (near == nil || q.BitLen() <= 16):
			return convergent
		case near == nil && miss <= tolerance:
			near = convergent
		}
		if rest.Sub(rest, new(big.Rat).SetInt(whole)).Sign() == 0 {
			break
		}
		rest.Inv(rest)
	}
	return near
}
