package newton

import (
	"cmp"
	"context"
	"errors"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

// maxObjects bounds the configurations that are solved. The work grows with the cube of their number.
const maxObjects = 64

var errUnsuited = errors.New("the configuration has a conic, a term with several values, or too many objects")

// A Fact is a statement about some objects.
type Fact struct {
	Term *model.Term
	// Objects has the index of each that it mentions.
	Objects []int
	construction.Statement
	nodes []node // all that it takes to compute it
}

// A System is an assertion as equations. Its methods abort, in the sense of poly.Guard, once the context ends.
type System struct {
	Objects []model.Object
	// Facts has one for each of the constraints that New was given. That of a negation says nothing.
	Facts []*Fact

	c      *construction.Construction
	thesis *Fact
	// denied lists what may not hold, because a constraint says so or a term would have no meaning.
	denied []*Fact
	inputs [][]node
	first  []int // the index in a figure of each object's first coordinate, and then their number
	// A figure has the place centre + size·z at z.
	centre complex128
	size   float64
	// values has that of each node in one figure, and slopes its derivative by one coordinate.
	values []program.Approx
	slopes []complex128
	random *rand.Rand
}

// New returns the system of some constraints on the objects of an assertion. The thesis may be nil.
func New(ctx context.Context, a *model.Assertion, constraints []*model.Term) (_ *System, err error) {
	defer poly.Guard(&err)
	if len(a.Objects) > maxObjects {
		return nil, errUnsuited
	}
	s := &System{Objects: a.Objects, first: []int{0}, random: rand.New(rand.NewPCG(1, 1))}
	s.c = construction.New(ctx, a, modtest.RandomField(s.random), s.random)
	s.c.Unknown, s.c.Absolute = true, true
	s.c.Schedule()
	for _, o := range a.Objects {
		s.declare(o)
	}
	for _, t := range constraints {
		if denied := s.c.Denied(t); denied != nil {
			s.Facts, s.denied = append(s.Facts, &Fact{Term: t}), append(s.denied, s.compile(denied))
		} else {
			s.Facts = append(s.Facts, s.compile(t))
		}
	}
	s.thesis = s.compile(cmp.Or(a.Thesis, model.Apply("true")))
	for _, k := range s.c.Conditions {
		s.denied = append(s.denied, s.fact(k.Denied, construction.Statement{Zero: k.Nodes}))
	}
	if slices.ContainsFunc(s.c.Code, func(in program.Instruction) bool { return in.Op == program.Root && in.Rule == program.Either }) {
		return nil, errUnsuited
	}
	s.values, s.slopes = make([]program.Approx, s.c.Len()), make([]complex128, s.c.Len())
	s.measure()
	return s, nil
}

// declare makes the isotropic coordinates of an object inputs of the program.
func (s *System) declare(o model.Object) {
	c, count := s.c, 2
	at, third := construction.Vector{Z: c.Free(), W: c.Free()}, c.Free()
	switch o.Kind {
	case model.Point:
		c.Bind(o.Name, &construction.Point{Vector: at})
	case model.Line:
		c.Bind(o.Name, c.NewLine(at, third))
	case model.Circle:
		centre := &construction.Point{Vector: at, Term: model.Apply("center_of", model.Named(o.Name))}
		c.Bind(o.Name, &construction.Circle{Centre: centre, Square: third})
		count++
	default:
		poly.Abort(errUnsuited)
	}
	s.inputs, s.first = append(s.inputs, []node{at.Z, at.W, third}), append(s.first, s.Size()+count)
}

// compile returns a fact with what its terms take for granted, such as that a point is on the curves whose other intersection is meant.
func (s *System) compile(t *model.Term) *Fact {
	statement := s.c.CompileStatement(t, false)
	for _, n := range s.c.Closure(statement.Zero...) {
		if in := s.c.Code[n]; in.Op == program.Assume {
			statement.Zero = append(slices.Clip(statement.Zero), in.B)
		}
	}
	return s.fact(t, statement)
}

func (s *System) fact(t *model.Term, statement construction.Statement) *Fact {
	statement.Zero = slices.DeleteFunc(slices.Clone(statement.Zero), func(n node) bool { return s.c.Modular.Always(n) })
	f, wanted := &Fact{Term: t, Statement: statement}, slices.Clone(statement.Zero)
	for _, v := range statement.Positive {
		wanted = append(wanted, v.Z)
	}
	f.nodes = s.c.Closure(wanted...)
	names := s.c.Share(t).Names
	for i, o := range s.Objects {
		if slices.Contains(names, o.Name) {
			f.Objects = append(f.Objects, i)
		}
	}
	return f
}

// measure takes the centre and the size from the drawing, or else from the lengths that are given.
func (s *System) measure() {
	var places []complex128
	for _, o := range s.Objects {
		if o.Kind != model.Line && len(o.At) >= 2 {
			places = append(places, complex(o.At[0], o.At[1]))
		}
	}
	for _, z := range places {
		s.centre += z / complex(float64(len(places)), 0)
	}
	for _, z := range places {
		s.size += cmplx.Abs(z-s.centre) / float64(len(places))
	}
	if s.size == 0 && len(s.c.Lengths) > 0 {
		s.size = slices.Max(s.c.Lengths)
	}
	s.size = cmp.Or(s.size, 1)
}

// Poll aborts if the context has ended.
func (s *System) Poll() { s.c.Poll() }
