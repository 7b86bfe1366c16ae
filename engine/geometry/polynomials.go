package geometry

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/poly"
)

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

	// defined lists what must not vanish for the terms to have a meaning, and positive what is a length or tells
	// a segment from its line.
	defined  [][]*poly.Poly
	positive []*poly.Poly
}

// Polynomials translates an assertion in which every object has Coordinates. The thesis may be nil. Order is not
// algebraic, so a segment stands for its line, and a bisector for either of the two.
func Polynomials(ctx context.Context, a *Assertion) (s *System, err error) {
	random := rand.New(rand.NewPCG(1, 1))
	for range maxCompilations {
		t := &translation{construction: newConstruction(ctx, a, randomPrime(random), random), parts: map[node][2]*Term{}}
		t.unknown, t.absolute = true, true
		if err = guard(func() { s = t.run() }); !errors.Is(err, errUnlucky) {
			break
		}
	}
	return s, err
}

// A translation runs the compiler on objects whose isotropic coordinates are inputs. It takes the numerators of the
// results, and splits them into real and imaginary parts.
type translation struct {
	*construction
	parts  map[node][2]*Term // the real and imaginary part of each input and root
	names  []string
	field  *factored.Field
	values *tower.Run[factored.Value]
	// wide has the isotropic variables, then i, then the Cartesian ones.
	wide      *poly.Ring
	cartesian map[int]*poly.Poly
	system    System
}

func (t *translation) run() *System {
	objects, given := t.schedule()
	for i := range t.assertion.Objects {
		object := &t.assertion.Objects[i]
		t.subject = object.Name
		t.name(object.Name, t.withCoordinates(object))
	}
	var zero, thesis []node
	var denied [][]node
	var positive []vector
	for _, object := range objects {
		t.subject = object.Name
		for _, constraint := range given[object.Name] {
			if negated := t.denied(constraint); negated != nil {
				denied = append(denied, t.statement(negated, false).zero)
			} else {
				s := t.statement(constraint, false)
				zero, positive = append(zero, s.zero...), append(positive, s.positive...)
			}
		}
	}
	if t.subject = ""; t.assertion.Thesis != nil {
		thesis = t.equations(t.statement(t.assertion.Thesis, true))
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
		if t.Code[n].Rule == program.Positive {
			s.positive = append(s.positive, t.polynomial(t.parts[n][0]).In(s.Ring))
		}
	}
	s.Zero, s.Thesis = t.numerators(zero), t.numerators(thesis)
	for _, nodes := range denied {
		s.NotAllZero = append(s.NotAllZero, t.numerators(nodes))
	}
	for _, k := range t.conditions {
		s.defined = append(s.defined, t.numerators(k.nodes))
	}
	for _, v := range positive {
		// The sign of a real fraction is that of its numerator times the conjugate of its denominator.
		value := t.values.Value(v.z).Base
		if !t.field.IsZero(value) {
			a, b := t.split(t.field.Expand(value).Scale(value.Constant))
			c, d := t.split(t.field.Expand(t.field.Inv(value)))
			s.positive = append(s.positive, a.Mul(c).Add(b.Mul(d)))
		}
	}
	return s
}

func scaled(q *big.Rat, t *Term) *Term { return Apply("times", Number(q), t) }

// pair returns inputs for a complex number and its conjugate.
func (t *translation) pair(x, y *Term) vector {
	v := vector{t.Free(), t.Free()}
	t.parts[v.z], t.parts[v.w] = [2]*Term{x, y}, [2]*Term{x, Apply("unary_minus", y)}
	return v
}

func (t *translation) realInput(x *Term) node {
	n := t.Free()
	t.parts[n] = [2]*Term{x, Number(new(big.Rat))}
	return n
}

func (t *translation) withCoordinates(o *Object) any {
	k := o.Coordinates
	for _, coordinate := range k {
		t.collectNames(coordinate)
	}
	switch {
	case o.Kind == Point && len(k) == 2:
		return &point{vector: t.pair(k[0], k[1])}
	case o.Kind == Line && len(k) == 3:
		normal := t.pair(k[0], k[1])
		t.exclude(Apply("at_infinity", Named(o.Name)), normal.z, normal.w)
		return t.newLine(vector{t.Div(t.Scale(t.realInput(k[2]), -2, 1), normal.w), zero}, t.Neg(t.Div(normal.z, normal.w)))
	case o.Kind == Circle && len(k) == 3:
		centre := &point{t.pair(k[0], k[1]), Apply("center_of", Named(o.Name))}
		return &circle{centre: centre, square: t.realInput(Apply("times", k[2], k[2]))}
	case o.Kind == Conic && len(k) == 6:
		square := t.pair(scaled(ratio(1, 4), Apply("minus", k[0], k[2])), scaled(ratio(1, 4), k[1]))
		single := t.pair(scaled(ratio(1, 2), k[3]), scaled(ratio(1, 2), k[4]))
		mixed := t.realInput(scaled(ratio(1, 2), Apply("plus", k[0], k[2])))
		return &conic{zz: square.w, zw: mixed, ww: square.z, z: single.w, w: single.z, constant: t.realInput(k[5])}
	}
	t.fail("it does not have the coordinates of a %s", o.Kind)
	return nil
}

func (t *translation) collectNames(coordinate *Term) {
	for _, name := range t.share(coordinate).names {
		if !slices.Contains(t.names, name) {
			t.names = append(t.names, name)
		}
	}
}

func (t *translation) auxiliary() *Term {
	for i := 1; ; i++ {
		if name := "r" + strconv.Itoa(i); !slices.Contains(t.names, name) && t.declared[name] == nil {
			t.names, t.system.Auxiliary = append(t.names, name), append(t.system.Auxiliary, name)
			return Named(name)
		}
	}
}

// makeRings gives every input and root a variable, and returns the roots that need an equation.
func (t *translation) makeRings() (roots []node) {
	var inputs []node
	var hidden []string
	for n := range t.Len() {
		in, none := &t.Code[n], Number(new(big.Rat))
		switch {
		case in.Op == program.Free:
		case in.Op != program.Root:
			continue
		case in.Rule == program.Fixed && in.A == t.Int(-1):
			t.parts[n] = [2]*Term{none, Number(ratio(1, 1))}
		case in.Rule == program.Positive:
			t.parts[n], roots = [2]*Term{t.auxiliary(), none}, append(roots, n)
		default:
			t.parts[n], roots = [2]*Term{t.auxiliary(), t.auxiliary()}, append(roots, n)
		}
		inputs, hidden = append(inputs, n), append(hidden, "\x00"+strconv.Itoa(int(n)))
	}
	narrow := poly.MustRing(0, hidden...).WithContext(t.ctx).WithTermLimit(maxTerms)
	t.wide, t.system.Ring = narrow.Derive(0, slices.Concat(hidden, []string{"\x00i"}, t.names)...), narrow.Derive(0, t.names...)
	t.field, t.cartesian = factored.NewField(narrow, lastBudget), map[int]*poly.Poly{}
	t.values = tower.NewRun(t.Program, tower.Field[factored.Value](t.field))
	for v, n := range inputs {
		t.values.Set(n, exact{Base: t.field.Var(v)})
		t.cartesian[v] = t.polynomial(t.parts[n][0]).Add(t.wide.Var(len(inputs)).Mul(t.polynomial(t.parts[n][1])))
	}
	return roots
}

// polynomial reads a coordinate.
func (t *translation) polynomial(x *Term) *poly.Poly {
	t.poll()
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
	case x.Op == "power" && len(args) == 2 && t.smallInteger(x.Args[1]) >= 0:
		return args[0].Pow(t.smallInteger(x.Args[1]))
	case x.Op == "divide" && len(args) == 2 && args[1].IsConstant() && !args[1].IsZero():
		return args[0].Quo(args[1])
	}
	t.fail("the coordinate %s is not a polynomial", x)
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
		t.impossible("it takes a division by zero")
	}
	return polys
}
