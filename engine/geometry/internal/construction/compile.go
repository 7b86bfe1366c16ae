package construction

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

const (
	zero = program.Zero
	one  = program.One
)

const (
	maxObjects      = 500
	maxNodes        = 200_000
	MaxCompilations = 5
)

// A Construction is an assertion compiled to a program, with all that is known of the program's nodes.
type Construction struct {
	*program.Program
	Ctx       context.Context
	Assertion *model.Assertion
	Modular   *modtest.Figures

	Steps        []*Step
	Freedoms     []*Freedom
	Requirements []Requirement
	Conditions   []*Condition
	// Thesis lists the nodes that the thesis says are zero.
	Thesis []node
	// Frame holds the free points that are put at 0 and on the positive axis.
	Frame []*Point
	// Absolute is set if lengths have a unit. If not, the second point of the frame is 1.
	Absolute bool
	// Lengths are the numbers that occur as lengths, which suggest a size for random figures.
	Lengths []float64
	// Choices says in words what the sign of a root decides.
	Choices map[node]string
	// Sketched lists the curves that the terms mention, and those of the thesis come from firstOfThesis on.
	Sketched      []any
	FirstOfThesis int
	// Avoided says which existing points each intersection is not.
	Avoided []*model.Term

	Subject  string // the object being declared
	Declared map[string]any
	Points   []*Point // the declared ones
	Lines    []*Line
	joins    map[[2]*Point]*Line
	// bases are those of the isosceles triangles whose apex is the subject, which is taken not to be on them.
	bases [][2]*Point
	Terms map[*model.Term]*Shared
	byKey map[string]*Shared
	// Unknown is set if objects have unknown coordinates, and are not constructed from their constraints.
	Unknown bool
}

// A Step declares one object. Its nodes end before end, and begin where those of the step before it end.
type Step struct {
	Object *model.Object
	Value  any
	End    node
}

// A Shared term stands for all that are written alike.
type Shared struct {
	id    int
	Names []string // that it mentions, sorted
	Value any
	angle *bool
}

var (
	// ErrNotConstructive says that the objects cannot be constructed one after another.
	ErrNotConstructive = errors.New("the configuration is not a construction")
	errAbsolute        = errors.New("lengths have a unit")
)

func New(ctx context.Context, a *model.Assertion, field modtest.Field, random *rand.Rand) *Construction {
	p := program.New()
	c := &Construction{
		Program: p, Ctx: ctx, Assertion: a, Choices: map[node]string{},
		Declared: map[string]any{}, joins: map[[2]*Point]*Line{}, Terms: map[*model.Term]*Shared{}, byKey: map[string]*Shared{},
	}
	c.Modular = modtest.New(p, field, random, c.Poll)
	return c
}

// Compile turns an assertion into a construction. The thesis may be nil.
func Compile(ctx context.Context, a *model.Assertion) (c *Construction, err error) {
	random := rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	absolute := false
	for range MaxCompilations {
		c = New(ctx, a, modtest.RandomField(random), random)
		c.Absolute = absolute
		switch err = c.build(); {
		case errors.Is(err, errAbsolute):
			absolute = true
		case !errors.Is(err, modtest.ErrUnlucky):
			return c, err
		}
	}
	return nil, err
}

func (c *Construction) build() (err error) {
	defer poly.Guard(&err)
	if model.IsFormula(model.Apply("and", append(c.Assertion.Hypotheses(), c.Assertion.Thesis)...)) {
		c.Fail("a locus is found only for equations between lengths, and not with inequalities, areas or angles without orientation")
	}
	objects, given := c.Schedule()
	for _, object := range objects {
		c.Subject = object.Name
		c.declare(object, given[object.Name])
	}
	c.Subject, c.FirstOfThesis = "", len(c.Sketched)
	if c.Assertion.Thesis != nil {
		c.Thesis = c.Equations(c.CompileStatement(c.Assertion.Thesis, true))
		c.checkDefined()
	}
	c.Steps = append(c.Steps, &Step{Object: &model.Object{}, End: c.Len()})
	return nil
}

func (c *Construction) Fail(format string, args ...any) {
	poly.Abort(&model.Error{Object: c.Subject, Reason: fmt.Sprintf(format, args...)})
}

func (c *Construction) Impossible(format string, args ...any) {
	c.Fail(NoFigure+format, args...)
}

func (c *Construction) checkDefined() {
	if len(c.Modular.Current()) == 0 {
		c.Impossible("it takes a division by zero")
	}
}

func (c *Construction) Poll() {
	if err := c.Ctx.Err(); err != nil {
		poly.Abort(err)
	}
	if c.Len() > maxNodes {
		c.Fail("the construction takes more than %d operations", maxNodes)
	}
}

// Share returns what is known of a term and of all that are written alike.
func (c *Construction) Share(t *model.Term) *Shared {
	if s, found := c.Terms[t]; found {
		return s
	}
	if t == nil {
		c.Fail("a term is missing")
		return nil
	}
	var key strings.Builder
	var names []string
	switch {
	case t.Number != nil:
		key.WriteString("#" + t.Number.RatString())
	case t.Op == "":
		key.WriteString("$" + t.Name)
		names = []string{t.Name}
	default:
		key.WriteString(t.Op)
	}
	for _, arg := range t.Args {
		s := c.Share(arg)
		key.WriteString(" " + strconv.Itoa(s.id))
		names = append(names, s.Names...)
	}
	s, found := c.byKey[key.String()]
	if !found {
		slices.Sort(names)
		s = &Shared{id: len(c.byKey), Names: slices.Compact(names)}
		c.byKey[key.String()] = s
	}
	c.Terms[t] = s
	return s
}

// mentions reports whether the object being declared occurs in a term.
func (c *Construction) mentions(terms ...*model.Term) bool {
	return slices.ContainsFunc(terms, func(t *model.Term) bool { return slices.Contains(c.Share(t).Names, c.Subject) })
}

func (c *Construction) isSubject(t *model.Term) bool {
	return t.Op == "" && t.Number == nil && t.Name == c.Subject
}

// Conjuncts returns the statements with each conjunction taken apart, without repeats.
func (c *Construction) Conjuncts(statements []*model.Term) (parts []*model.Term) {
	seen := map[*Shared]bool{}
	var add func(t *model.Term)
	add = func(t *model.Term) {
		switch s := c.Share(t); {
		case seen[s]:
		case t.Op == "and":
			seen[s] = true
			for _, arg := range t.Args {
				add(arg)
			}
		default:
			seen[s], parts = true, append(parts, t)
		}
	}
	for _, t := range statements {
		add(t)
	}
	return parts
}

// Schedule orders the objects so that each comes after those its constraints mention, as far as that is possible.
// It gives each constraint to the last object it mentions.
func (c *Construction) Schedule() (order []*model.Object, given map[string][]*model.Term) {
	a := c.Assertion
	if len(a.Objects) == 0 || len(a.Objects) > maxObjects {
		c.Fail("a configuration needs from 1 to %d objects, and this one has %d", maxObjects, len(a.Objects))
	}
	byName := map[string]*model.Object{}
	for i := range a.Objects {
		if c.Subject = a.Objects[i].Name; byName[c.Subject] != nil {
			c.Fail("it is declared twice")
		}
		byName[c.Subject] = &a.Objects[i]
	}
	needs := func(terms ...*model.Term) (names []string) {
		for _, t := range terms {
			names = append(names, c.Share(t).Names...)
		}
		if i := slices.IndexFunc(names, func(name string) bool { return byName[name] == nil }); i >= 0 {
			c.Fail("%s is not defined", names[i])
		}
		return names
	}
	var waiting []*model.Object
	needed, statements := map[*model.Object][]string{}, []*model.Term(nil)
	for i := range a.Objects {
		object := &a.Objects[i]
		c.Subject, waiting, statements = object.Name, append(waiting, object), append(statements, object.Given...)
		needed[object] = needs(object.Given...)
	}
	c.Subject = ""
	if needs(a.Given...); a.Thesis != nil {
		needs(a.Thesis)
	}
	position := map[string]int{}
	for len(waiting) > 0 {
		next := max(0, slices.IndexFunc(waiting, func(o *model.Object) bool {
			return !slices.ContainsFunc(needed[o], func(name string) bool { return position[name] == 0 && name != o.Name })
		}))
		order = append(order, waiting[next])
		position[waiting[next].Name] = len(order)
		waiting = slices.Delete(waiting, next, next+1)
	}
	given = map[string][]*model.Term{}
	for _, t := range c.Conjuncts(append(statements, a.Given...)) {
		last := order[0].Name
		for _, name := range c.Share(t).Names {
			if position[name] > position[last] {
				last = name
			}
		}
		given[last] = append(given[last], t)
	}
	return order, given
}

// declare constructs an object from as many of its constraints as it takes, and imposes the rest.
func (c *Construction) declare(object *model.Object, given []*model.Term) {
	var value any
	if i := slices.IndexFunc(given, func(t *model.Term) bool { return c.definition(t) != nil }); i >= 0 {
		value = c.ofKind(c.definition(given[i]), object.Kind)
	} else {
		switch object.Kind {
		case model.Point:
			value = c.constructPoint(given)
		case model.Line:
			value = c.constructLine(given)
		case model.Circle:
			value = c.constructCircle(given)
		case model.Conic:
			value = c.constructConic(given)
		default:
			c.Fail("%q is not a kind of object", object.Kind)
		}
	}
	c.checkDefined()
	c.Bind(object.Name, value)
	for _, t := range given {
		c.impose(t)
	}
	c.checkDefined()
	c.Steps = append(c.Steps, &Step{Object: object, Value: value, End: c.Len()})
}

func (c *Construction) Bind(name string, value any) {
	c.Declared[name] = value
	switch v := value.(type) {
	case *Point:
		if v.Term == nil || v.Term.Op != "" {
			v.Term = model.Named(name)
		}
		c.Points = append(c.Points, v)
	case Curve:
		if v.Base().Term == nil {
			v.Base().Term = model.Named(name)
		}
	}
}

// definition returns the term that a statement says the subject is, if it does.
func (c *Construction) definition(t *model.Term) *model.Term {
	if t.Op == "eq" && len(t.Args) == 2 {
		for i, side := range t.Args {
			if c.isSubject(side) && !c.mentions(t.Args[1-i]) {
				return t.Args[1-i]
			}
		}
	}
	return nil
}

// impose makes the figures meet a constraint. One that was used to construct the object holds already.
func (c *Construction) impose(t *model.Term) {
	if denied := c.Denied(t); denied != nil {
		nodes := c.Equations(c.CompileStatement(denied, false))
		if c.Modular.Always(nodes...) {
			// The constraint may still be met by figures that the construction takes for degenerate.
			poly.Abort(fmt.Errorf("%w: %w", ErrNotConstructive,
				&model.Error{Object: c.Subject, Reason: impossibleDenial(c.Denial(denied))}))
		}
		c.Exclude(denied, nodes...).Given = true
		if denied.Op == "are_on_line" && len(denied.Args) == 3 {
			c.sketchSegments(c.PointsOf(denied, 3, -1)...)
		}
		return
	}
	s := c.CompileStatement(t, false)
	if !c.Modular.Always(s.Zero...) {
		if !c.Modular.Sometimes(s.Zero...) {
			poly.Abort(fmt.Errorf("%w: %s cannot be made to meet %s", ErrNotConstructive, c.Subject, t))
		}
		c.require(AllZero, "it does not meet "+t.String(), s.Zero...)
	}
	for _, v := range s.Positive {
		c.require(notNegative, "it does not meet "+t.String(), v.Z)
	}
}

// Denied returns the statement that t is the negation of, if there is one.
func (c *Construction) Denied(t *model.Term) *model.Term {
	switch t.Op {
	case "not":
		c.checkArity(t, 1, 1)
		return t.Args[0]
	case "neq":
		return model.Apply("eq", t.Args...)
	}
	return nil
}

// choose returns a square root whose sign is a choice in the figure.
func (c *Construction) choose(radicand node, what string) node {
	if !c.Unknown && c.Modular.Always(radicand) {
		return c.Assume(zero, radicand)
	}
	root := c.Choose(radicand)
	c.Choices[root] = what
	return root
}

// positiveRoot returns the square root that is a length.
func (c *Construction) positiveRoot(radicand node, what string) node {
	root := c.Sqrt(radicand)
	if _, found := c.Choices[root]; !found {
		c.Choices[root] = what
	}
	return root
}

// CompileInPlace is compile without the choice of axes, so that any free point can move.
func CompileInPlace(ctx context.Context, a *model.Assertion) (c *Construction, err error) {
	random := rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	field := modtest.RandomField(random)
	for range MaxCompilations {
		c = New(ctx, a, field, random)
		c.Absolute, c.Frame = true, []*Point{{}, {}}
		err = c.build()
		if c.Frame = nil; !errors.Is(err, modtest.ErrUnlucky) {
			break
		}
	}
	return c, err
}

// Must gives up on a configuration that is not a construction, or has a fault.
func Must[T any](value T, err error) T {
	if errors.Is(err, ErrNotConstructive) {
		err = &model.Error{Reason: err.Error() + "; each object must be fixed, or left free, by those before it"}
	}
	if err != nil {
		poly.Abort(err)
	}
	return value
}

func RefuseCoordinates(a *model.Assertion) {
	if i := slices.IndexFunc(a.Objects, func(o model.Object) bool { return o.Coordinates != nil }); i >= 0 {
		poly.Abort(&model.Error{Object: a.Objects[i].Name, Reason: "its coordinates are hypotheses, and only a construction can be examined: give numbers or none"})
	}
}
