package cartesian

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

// A System is an assertion as polynomials in Cartesian coordinates.
type System struct {
	Ring *poly.Ring
	// Auxiliary names the variables that stand for lengths and other roots.
	Auxiliary []string
	// The polynomials of Zero vanish in the configuration. Of each list in NotAllZero, one does not.
	Zero       []*poly.Poly
	NotAllZero [][]*poly.Poly
	// Thesis lists the polynomials that the thesis says vanish.
	Thesis []*poly.Poly
	// Conditions says in words what it takes for the terms to have a meaning.
	Conditions []string

	// defined lists what must not vanish for the terms to have a meaning, and positive what is a length or tells
	// a segment from its line.
	defined  [][]*poly.Poly
	positive []*poly.Poly
	// ofHypotheses counts the entries of defined that do not come from the thesis.
	ofHypotheses int
	// trisects is set if there is a trisector, which the polynomials do not tell from two other lines.
	trisects bool
}

// Polynomials translates an assertion in which every object has Coordinates. The thesis may be nil. Order is not
// algebraic, so a segment stands for its line, and a bisector for either of the two.
func Polynomials(ctx context.Context, a *model.Assertion) (s *System, err error) {
	random := rand.New(rand.NewPCG(1, 1))
	for range construction.MaxCompilations {
		t := &translation{Construction: construction.New(ctx, a, modtest.RandomField(random), random), parts: map[node][2]*model.Term{}}
		t.Unknown, t.Absolute = true, true
		if s, err = t.run(); !errors.Is(err, modtest.ErrUnlucky) {
			break
		}
	}
	return s, err
}

// A translation runs the compiler on objects whose isotropic coordinates are inputs. It takes the numerators of the
// results, and splits them into real and imaginary parts.
type translation struct {
	*construction.Construction
	parts  map[node][2]*model.Term // the real and imaginary part of each input and root
	names  []string
	field  *factored.Field
	values *tower.Run[factored.Value]
	// wide has the isotropic variables, then i, then the Cartesian ones.
	wide      *poly.Ring
	cartesian map[int]*poly.Poly
	system    System
}

func (t *translation) run() (_ *System, err error) {
	defer poly.Guard(&err)
	objects, given := t.Schedule()
	for i := range t.Assertion.Objects {
		object := &t.Assertion.Objects[i]
		t.Subject = object.Name
		t.Bind(object.Name, t.withCoordinates(object))
	}
	var zero, thesis []node
	var denied [][]node
	var positive []construction.Vector
	for _, object := range objects {
		t.Subject = object.Name
		for _, constraint := range given[object.Name] {
			if negated := t.Denied(constraint); negated != nil {
				denied = append(denied, t.Equations(t.CompileStatement(negated, false)))
			} else {
				s := t.CompileStatement(constraint, false)
				zero, positive = append(zero, s.Zero...), append(positive, s.Positive...)
			}
		}
	}
	t.system.ofHypotheses = len(t.Conditions)
	if t.Subject = ""; t.Assertion.Thesis != nil {
		thesis = t.Equations(t.CompileStatement(t.Assertion.Thesis, true))
	}
	roots := t.makeRings()
	s := &t.system
	for n := range t.Len() {
		if in := &t.Code[n]; in.Op == program.Assume {
			zero = append(zero, in.B)
		}
	}
	for _, n := range roots {
		zero = append(zero, t.Sub(t.Pow(n, t.Code[n].Degree), t.Code[n].A))
		if s.trisects = s.trisects || t.Code[n].Rule == program.Third; t.Code[n].Rule == program.Positive {
			s.positive = append(s.positive, t.polynomial(t.parts[n][0]).In(s.Ring))
		}
	}
	s.Zero, s.Thesis = t.numerators(zero), t.numerators(thesis)
	for _, nodes := range denied {
		s.NotAllZero = append(s.NotAllZero, t.numerators(nodes))
	}
	for _, k := range t.Conditions {
		s.defined, s.Conditions = append(s.defined, t.numerators(k.Nodes)), append(s.Conditions, t.Denial(k.Denied))
	}
	for _, v := range positive {
		// The sign of a real fraction is that of its numerator times the conjugate of its denominator.
		value := t.values.Value(v.Z).Base
		if !t.field.IsZero(value) {
			a, b := t.split(t.field.Expand(value).Scale(value.Constant))
			c, d := t.split(t.field.Expand(t.field.Inv(value)))
			s.positive = append(s.positive, a.Mul(c).Add(b.Mul(d)))
		}
	}
	return s, nil
}

func scaled(q *big.Rat, t *model.Term) *model.Term { return model.Apply("times", model.Number(q), t) }

// pair returns inputs for a complex number and its conjugate.
func (t *translation) pair(x, y *model.Term) construction.Vector {
	v := construction.Vector{Z: t.Free(), W: t.Free()}
	t.parts[v.Z], t.parts[v.W] = [2]*model.Term{x, y}, [2]*model.Term{x, model.Apply("unary_minus", y)}
	return v
}

func (t *translation) realInput(x *model.Term) node {
	n := t.Free()
	t.parts[n] = [2]*model.Term{x, model.Number(new(big.Rat))}
	return n
}

func (t *translation) withCoordinates(o *model.Object) any {
	k := o.Coordinates
	for _, coordinate := range k {
		t.collectNames(coordinate)
	}
	switch {
	case o.Kind == model.Point && len(k) == 2:
		return &construction.Point{Vector: t.pair(k[0], k[1])}
	case o.Kind == model.Line && len(k) == 3:
		normal := t.pair(k[0], k[1])
		t.Exclude(model.Apply("at_infinity", model.Named(o.Name)), normal.Z, normal.W)
		return t.NewLine(construction.Vector{Z: t.Div(t.Scale(t.realInput(k[2]), -2, 1), normal.W), W: program.Zero}, t.Neg(t.Div(normal.Z, normal.W)))
	case o.Kind == model.Circle && len(k) == 3:
		centre := &construction.Point{Vector: t.pair(k[0], k[1]), Term: model.Apply("center_of", model.Named(o.Name))}
		return &construction.Circle{Centre: centre, Square: t.realInput(model.Apply("times", k[2], k[2]))}
	case o.Kind == model.Conic && len(k) == 6:
		square := t.pair(scaled(big.NewRat(1, 4), model.Apply("minus", k[0], k[2])), scaled(big.NewRat(1, 4), k[1]))
		single := t.pair(scaled(big.NewRat(1, 2), k[3]), scaled(big.NewRat(1, 2), k[4]))
		mixed := t.realInput(scaled(big.NewRat(1, 2), model.Apply("plus", k[0], k[2])))
		return &construction.Conic{Zz: square.W, Zw: mixed, Ww: square.Z, Z: single.W, W: single.Z, Constant: t.realInput(k[5])}
	}
	t.Fail("it does not have the coordinates of a %s", o.Kind)
	return nil
}

func (t *translation) collectNames(coordinate *model.Term) {
	for _, name := range t.Share(coordinate).Names {
		if !slices.Contains(t.names, name) {
			t.names = append(t.names, name)
		}
	}
}

func (t *translation) auxiliary() *model.Term {
	for i := 1; ; i++ {
		if name := "r" + strconv.Itoa(i); !slices.Contains(t.names, name) && t.Declared[name] == nil {
			t.names, t.system.Auxiliary = append(t.names, name), append(t.system.Auxiliary, name)
			return model.Named(name)
		}
	}
}

// makeRings gives every input and root a variable, and returns the roots that need an equation.
func (t *translation) makeRings() (roots []node) {
	var inputs []node
	var hidden []string
	for n := range t.Len() {
		in, none := &t.Code[n], model.Number(new(big.Rat))
		switch {
		case in.Op == program.Free:
		case in.Op != program.Root:
			continue
		case in.Rule == program.Fixed && in.A == t.Int(-1):
			t.parts[n] = [2]*model.Term{none, model.Number(big.NewRat(1, 1))}
		case in.Rule == program.Positive:
			t.parts[n], roots = [2]*model.Term{t.auxiliary(), none}, append(roots, n)
		default:
			t.parts[n], roots = [2]*model.Term{t.auxiliary(), t.auxiliary()}, append(roots, n)
		}
		inputs, hidden = append(inputs, n), append(hidden, "\x00"+strconv.Itoa(int(n)))
	}
	narrow := poly.MustRing(0, hidden...).WithContext(t.Ctx).WithTermLimit(factored.MaxTerms)
	t.wide, t.system.Ring = narrow.Derive(0, slices.Concat(hidden, []string{"\x00i"}, t.names)...), narrow.Derive(0, t.names...)
	t.field, t.cartesian = factored.NewField(narrow, factored.AmpleBudget), map[int]*poly.Poly{}
	t.values = tower.NewRun(t.Program, tower.Field[factored.Value](t.field))
	for v, n := range inputs {
		t.values.Set(n, tower.Element[factored.Value]{Base: t.field.Var(v)})
		t.cartesian[v] = t.polynomial(t.parts[n][0]).Add(t.wide.Var(len(inputs)).Mul(t.polynomial(t.parts[n][1])))
	}
	return roots
}

// polynomial reads a coordinate.
func (t *translation) polynomial(x *model.Term) *poly.Poly {
	t.Poll()
	if x.Number != nil {
		return t.wide.Rat(x.Number)
	}
	if x.Op == "" {
		v, _ := t.wide.Index(x.Name)
		return t.wide.Var(v)
	}
	var args []*poly.Poly
	for _, arg := range x.Args {
		args = append(args, t.polynomial(arg))
	}
	switch {
	case x.Op == "plus":
		return t.wide.Sum(args...)
	case x.Op == "times":
		return t.wide.Product(args...)
	case x.Op == "minus" && len(args) == 2:
		return args[0].Sub(args[1])
	case x.Op == "unary_minus" && len(args) == 1:
		return args[0].Neg()
	case x.Op == "power" && len(args) == 2 && t.SmallInteger(x.Args[1]) >= 0:
		return args[0].Pow(t.SmallInteger(x.Args[1]))
	case x.Op == "divide" && len(args) == 2 && args[1].IsConstant() && !args[1].IsZero():
		return args[0].Quo(args[1])
	}
	t.Fail("the coordinate %s is not a polynomial", x)
	return nil
}

// split returns the real and the imaginary part of a polynomial in isotropic variables.
func (t *translation) split(p *poly.Poly) (re, im *poly.Poly) {
	parts := []*poly.Poly{t.wide.Zero(), t.wide.Zero()}
	for k, c := range p.In(t.wide).SubstituteAll(t.cartesian).CoeffsIn(len(t.cartesian)) {
		parts[k%2] = parts[k%2].Add(c.ScaleInt(int64(1 - k&2)))
	}
	return parts[0].In(t.system.Ring), parts[1].In(t.system.Ring)
}

// numerators returns real polynomials, without repeats, that vanish where the nodes do.
func (t *translation) numerators(nodes []node) (polys []*poly.Poly) {
	for _, n := range nodes {
		re, im := t.split(t.field.Expand(t.values.Value(n).Base))
		for _, p := range []*poly.Poly{re.Primitive(), im.Primitive()} {
			if !p.IsZero() && !slices.ContainsFunc(polys, p.Equal) {
				polys = append(polys, p)
			}
		}
	}
	if t.values.Undefined {
		t.Impossible("it takes a division by zero")
	}
	return polys
}
