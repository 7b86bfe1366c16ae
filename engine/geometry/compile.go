package geometry

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

type node = program.Node

const (
	zero = program.Zero
	one  = program.One

	maxObjects      = 500
	maxNodes        = 200_000
	maxCompilations = 5
)

// A construction is an assertion compiled to a program, with all that is known of the program's nodes.
type construction struct {
	*program.Program
	ctx       context.Context
	assertion *Assertion
	worlds    *worlds

	steps        []*step
	slots        []*slot
	requirements []requirement
	conditions   []*condition
	// thesis lists the nodes that the thesis says are zero.
	thesis []node
	// frame holds the free points that are put at 0 and on the positive axis.
	frame []*point
	// absolute is set if lengths have a unit. If not, the second point of the frame is 1.
	absolute bool
	// lengths are the numbers that occur as lengths, which suggest a size for random figures.
	lengths []float64
	// choices says in words what the sign of a root decides.
	choices map[node]string
	// ties lists the pairs of points whose difference is taken.
	ties []tie
	// drawn lists the curves that the terms mention, and those of the thesis come from firstOfThesis on.
	drawn         []any
	firstOfThesis int
	// pinned are nodes that an exact run needs though the thesis may not depend on them.
	pinned []node
	// special is set if a coincidence made some step take another form than it has in general.
	special bool
	// avoided says which existing points each intersection is not.
	avoided []*Term

	subject    string // the object being declared
	declared   map[string]any
	points     []*point // the declared ones
	lines      []*line
	joins      map[[2]*point]*line
	terms      map[*Term]*shared
	byKey      map[string]*shared
	wordsDepth int
	// unknown is set if objects have unknown coordinates, and are not constructed from their constraints.
	unknown bool
}

// A step declares one object. Its nodes end before end, and begin where those of the step before it end.
type step struct {
	object *Object
	value  any
	end    node
}

type tie struct {
	from, to *point
	node     node
}

// A requirement is what a figure must meet beyond the program's being defined.
type requirement struct {
	kind  requirementKind
	nodes []node
	// deciding is set if it rules out whole branches, so that an exact run has to look at it.
	deciding bool
	step     int
	failure  string // what is wrong with a figure that does not meet it
}

type requirementKind int

const (
	notAllZero requirementKind = iota
	allZero
	conjugate
	notNegative
)

// A shared term stands for all that are written alike.
type shared struct {
	id    int
	names []string // that it mentions, sorted
	value any
	angle *bool
}

var (
	// errNotConstructive says that the objects cannot be constructed one after another.
	errNotConstructive = errors.New("the configuration is not a construction")
	errAbsolute        = errors.New("lengths have a unit")
)

func newConstruction(ctx context.Context, a *Assertion, field residues, random *rand.Rand) *construction {
	p := program.New()
	c := &construction{
		Program: p, ctx: ctx, assertion: a, worlds: newWorlds(p, field, random), choices: map[node]string{},
		declared: map[string]any{}, joins: map[[2]*point]*line{}, terms: map[*Term]*shared{}, byKey: map[string]*shared{},
	}
	c.worlds.poll = c.poll
	return c
}

// compile turns an assertion into a construction. The thesis may be nil.
func compile(ctx context.Context, a *Assertion) (c *construction, err error) {
	random := rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	absolute := false
	for range maxCompilations {
		c = newConstruction(ctx, a, randomPrime(random), random)
		c.absolute = absolute
		switch err = c.build(); {
		case errors.Is(err, errAbsolute):
			absolute = true
		case !errors.Is(err, errUnlucky):
			return c, err
		}
	}
	return nil, err
}

func (c *construction) build() (err error) {
	defer poly.Guard(&err)
	objects, given := c.schedule()
	for _, object := range objects {
		c.subject = object.Name
		c.declare(object, given[object.Name])
	}
	c.subject, c.firstOfThesis = "", len(c.drawn)
	if c.assertion.Thesis != nil {
		c.thesis = c.equations(c.statement(c.assertion.Thesis, true))
		c.checkDefined()
	}
	c.steps = append(c.steps, &step{object: &Object{}, end: c.Len()})
	return nil
}

func (c *construction) fail(format string, args ...any) {
	poly.Abort(&Error{Object: c.subject, Reason: fmt.Sprintf(format, args...)})
}

func (c *construction) impossible(format string, args ...any) {
	c.fail("the figure is impossible: "+format, args...)
}

func (c *construction) checkDefined() {
	if len(c.worlds.current()) == 0 {
		c.impossible("it takes a division by zero")
	}
}

func (c *construction) poll() {
	if err := c.ctx.Err(); err != nil {
		poly.Abort(err)
	}
	if c.Len() > maxNodes {
		c.fail("the construction takes more than %d operations", maxNodes)
	}
}

// share returns what is known of a term and of all that are written alike.
func (c *construction) share(t *Term) *shared {
	if s, found := c.terms[t]; found {
		return s
	}
	if t == nil {
		c.fail("a term is missing")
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
		s := c.share(arg)
		key.WriteString(" " + strconv.Itoa(s.id))
		names = append(names, s.names...)
	}
	s, found := c.byKey[key.String()]
	if !found {
		slices.Sort(names)
		s = &shared{id: len(c.byKey), names: slices.Compact(names)}
		c.byKey[key.String()] = s
	}
	c.terms[t] = s
	return s
}

// mentions reports whether the object being declared occurs in a term.
func (c *construction) mentions(terms ...*Term) bool {
	return slices.ContainsFunc(terms, func(t *Term) bool { return slices.Contains(c.share(t).names, c.subject) })
}

func (c *construction) isSubject(t *Term) bool {
	return t.Op == "" && t.Number == nil && t.Name == c.subject
}

// conjuncts returns the statements with each conjunction taken apart, without repeats.
func (c *construction) conjuncts(statements []*Term) (parts []*Term) {
	seen := map[*shared]bool{}
	var add func(t *Term)
	add = func(t *Term) {
		switch s := c.share(t); {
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

// schedule orders the objects so that each comes after those its constraints mention, as far as that is possible.
// It gives each constraint to the last object it mentions.
func (c *construction) schedule() (order []*Object, given map[string][]*Term) {
	a := c.assertion
	if len(a.Objects) == 0 || len(a.Objects) > maxObjects {
		c.fail("a configuration needs from 1 to %d objects, and this one has %d", maxObjects, len(a.Objects))
	}
	byName := map[string]*Object{}
	for i := range a.Objects {
		if c.subject = a.Objects[i].Name; byName[c.subject] != nil {
			c.fail("it is declared twice")
		}
		byName[c.subject] = &a.Objects[i]
	}
	needs := func(terms ...*Term) (names []string) {
		for _, t := range terms {
			names = append(names, c.share(t).names...)
		}
		if i := slices.IndexFunc(names, func(name string) bool { return byName[name] == nil }); i >= 0 {
			c.fail("%s is not defined", names[i])
		}
		return names
	}
	var waiting []*Object
	needed, statements := map[*Object][]string{}, []*Term(nil)
	for i := range a.Objects {
		object := &a.Objects[i]
		c.subject, waiting, statements = object.Name, append(waiting, object), append(statements, object.Given...)
		needed[object] = needs(object.Given...)
	}
	c.subject = ""
	if needs(a.Given...); a.Thesis != nil {
		needs(a.Thesis)
	}
	position := map[string]int{}
	for len(waiting) > 0 {
		next := max(0, slices.IndexFunc(waiting, func(o *Object) bool {
			return !slices.ContainsFunc(needed[o], func(name string) bool { return position[name] == 0 && name != o.Name })
		}))
		order = append(order, waiting[next])
		position[waiting[next].Name] = len(order)
		waiting = slices.Delete(waiting, next, next+1)
	}
	given = map[string][]*Term{}
	for _, t := range c.conjuncts(append(statements, a.Given...)) {
		last := order[0].Name
		for _, name := range c.share(t).names {
			if position[name] > position[last] {
				last = name
			}
		}
		given[last] = append(given[last], t)
	}
	return order, given
}

// declare constructs an object from as many of its constraints as it takes, and imposes the rest.
func (c *construction) declare(object *Object, given []*Term) {
	var value any
	if i := slices.IndexFunc(given, func(t *Term) bool { return c.definition(t) != nil }); i >= 0 {
		value = c.ofKind(c.definition(given[i]), object.Kind)
	} else {
		switch object.Kind {
		case Point:
			value = c.constructPoint(given)
		case Line:
			value = c.constructLine(given)
		case Circle:
			value = c.constructCircle(given)
		case Conic:
			value = c.constructConic(given)
		default:
			c.fail("%q is not a kind of object", object.Kind)
		}
	}
	c.checkDefined()
	c.name(object.Name, value)
	for _, t := range given {
		c.impose(t)
	}
	c.checkDefined()
	c.steps = append(c.steps, &step{object: object, value: value, end: c.Len()})
}

func (c *construction) name(name string, value any) {
	c.declared[name] = value
	switch v := value.(type) {
	case *point:
		if v.term == nil || v.term.Op != "" {
			v.term = Named(name)
		}
		c.points = append(c.points, v)
	case curve:
		if v.base().term == nil {
			v.base().term = Named(name)
		}
	}
}

// definition returns the term that a statement says the subject is, if it does.
func (c *construction) definition(t *Term) *Term {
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
func (c *construction) impose(t *Term) {
	if denied := c.denied(t); denied != nil {
		nodes := c.equations(c.statement(denied, false))
		if c.worlds.always(nodes...) {
			// The constraint may still be met by figures that the construction takes for degenerate.
			poly.Abort(fmt.Errorf("%w: %w", errNotConstructive,
				&Error{c.subject, impossibleDenial(c.denial(denied))}))
		}
		c.exclude(denied, nodes...).given = true
		if denied.Op == "are_on_line" && len(denied.Args) == 3 {
			c.sketchSegments(c.pointsOf(denied, 3, -1)...)
		}
		return
	}
	s := c.statement(t, false)
	if !c.worlds.always(s.zero...) {
		if !c.worlds.sometimes(s.zero...) {
			poly.Abort(fmt.Errorf("%w: %s cannot be made to meet %s", errNotConstructive, c.subject, t))
		}
		c.require(allZero, "it does not meet "+t.String(), s.zero...)
	}
	for _, v := range s.positive {
		c.require(notNegative, "it does not meet "+t.String(), v.z)
	}
}

// denied returns the statement that t is the negation of, if there is one.
func (c *construction) denied(t *Term) *Term {
	switch t.Op {
	case "not":
		c.checkArity(t, 1, 1)
		return t.Args[0]
	case "neq":
		return Apply("eq", t.Args...)
	}
	return nil
}

func (c *construction) require(kind requirementKind, failure string, nodes ...node) {
	r := requirement{kind: kind, nodes: nodes, step: len(c.steps), failure: failure}
	if kind == notAllZero || kind == allZero {
		r.deciding = c.worlds.keep(kind == allZero, nodes)
	}
	c.requirements = append(c.requirements, r)
	if len(c.worlds.all) == 0 {
		c.impossible("%s", failure)
	}
}

// choose returns a square root whose sign is a choice in the figure.
func (c *construction) choose(radicand node, what string) node {
	if !c.unknown && c.worlds.always(radicand) {
		return c.Assume(zero, radicand)
	}
	root := c.Choose(radicand)
	c.choices[root] = what
	return root
}

// positiveRoot returns the square root that is a length.
func (c *construction) positiveRoot(radicand node, what string) node {
	root := c.Sqrt(radicand)
	if _, found := c.choices[root]; !found {
		c.choices[root] = what
	}
	return root
}
