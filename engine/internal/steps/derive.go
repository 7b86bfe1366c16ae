// Package steps says what a geometric statement means. It is the part of the checker that is trusted for that, and
// it imports nothing of the provers.
//
// A point is a complex number. Derive goes through the objects of a statement and writes down, as a list of events,
// how every real figure comes about: which numbers are free, which roots are taken, what must not be zero for a formula
// to apply, and what is known not to be negative. The thesis becomes numbers that are zero exactly where it holds.
// A certificate then has to account for every event.
//
// The table of steps has these parts: the terms that stand for points and curves (shapes.go, intersect.go, conics.go, maps.go), those for
// lengths and angles (measures.go), the statements (relations.go), and how an object follows from its constraints
// (loci.go, curves.go), and the terms that speak of the axes (places.go).
//
// Certificates refer to events by number, so the table is a part of their format: a new operation
// may be added, but a change to the events of an old one needs a new version.
// A certificate may give another order (order.go), with constraints that follow at sight (consequences.go).
//
// Where a step has a special form for a special position, such as the second intersection of two curves that share a
// known point, the derivation asks a question: is this number zero in all figures? The answer is not trusted. A yes
// becomes an Identity that must be proved, and a no leaves the general form with its conditions.
package steps

import (
	"slices"
)

// A Kind is a sort of event.
type Kind uint8

// The kinds of event, by what they say of the event's node.
const (
	Freedom  Kind = iota // it is an input: any point of the event's curve or, with no curve, of the plane
	Choice               // it is a root, of which the figure picks one
	Need                 // what follows is valid only if it is not zero; with no node, only if Unless is false
	NonZero              // it is not zero in any figure
	Sign                 // it is real and not negative in every figure
	Identity             // what follows is valid only if it is zero
	Equation             // it is zero in every figure
	Declared             // the object is complete; the node is that of a point
)

// An Event is one thing that a derivation says of all real figures.
type Event struct {
	Kind Kind
	Node *Node
	// Unless is a statement that holds wherever the node is zero. A Sign without one is never zero.
	Unless *Term
	// Object names the object being declared. It is empty in the thesis.
	Object string
	// Shape is the curve of a Freedom, or the object that is Declared.
	Shape *Shape
	// Constraint numbers the constraint of an Equation. If that is spare, the node may be Phase times its conjugate.
	Constraint int
	Phase      *Node
}

// A Plan says how much of a statement to derive. Leaving out a hypothesis can only make a theorem stronger.
type Plan struct {
	// Omitted names objects to leave out, with every constraint that mentions them. Dropped numbers further constraints.
	Omitted []string
	Dropped []int
	// Strict asks for all that the constraints say. Without it, they only serve to construct the objects.
	Strict bool
	// Figure asks for all that it takes to be a figure of the statement, its conditions included.
	Figure bool
	Answer func(*Derivation, Question) bool
	// Poll is called often, and may unwind.
	Poll func()
}

// A Question lets a certificate choose between two forms of a step. Either answer is sound.
type Question struct {
	Number int // from 1
	Topic  Topic
	Nodes  []*Node
	Object string // as in an Event
	Other  string // the declared point that a Shortcut or an Avoidance would keep the object from, if any
}

// A Topic is a sort of question.
type Topic uint8

// The topics.
const (
	Form      Topic = iota // are the nodes zero in all figures? If so, the general form is not defined.
	Shortcut               // the same, where the general form is only more costly
	Avoidance              // shall it be a condition that the node is not zero?
)

// A rootKey tells the root of a number in the figure from that of a constant.
type rootKey struct {
	op       Op
	radicand *Node
}

// A Derivation is a statement as a straight-line program.
type Derivation struct {
	*Program
	Events []Event
	// Thesis lists the numbers that are all zero exactly if the thesis holds.
	Thesis []*Node
	// Constants are the roots that are the same in all figures. They have no events.
	Constants []*Node
	// Constraints are the hypotheses, numbered from 1.
	Constraints []*Term
	// Weakened is set if an object that is not omitted has lost a constraint.
	Weakened bool
	// Steps counts the events before those that only test the conditions.
	Steps int
	// Frame names the free points that are put at 0 and at Scale, on the positive axis. That loses no figure, for
	// no term refers to the axes. A statement that is placed has such terms, and no frame.
	Frame []string
	Scale *Node
	// Curve is nil unless a point is put on one by its equation.
	Curve *Curve
	// Traced has x and y of the point, if the thesis is that it is on a curve.
	Traced []*Node

	placed    bool
	plan      Plan
	questions int
	given     map[string][]int // the numbers of each object's constraints
	used      []int            // the constraints that constructed an object
	subject   string
	values    map[string]*Shape // by the text of the term
	special   map[string]*Node  // the statements that only conditions use, by their text
	roots     map[rootKey]*Node
	thirds    map[[3]*Node]*Node // the root that trisects the angle of three points
	points    []*Shape           // the declared ones
}

const maxObjects = 1000

// Derive turns a statement into a program. It unwinds to Catch if the statement is not a construction.
func Derive(s *Statement, plan Plan) *Derivation {
	Require(len(s.Objects) <= maxObjects, "there are more than %d objects", maxObjects)
	d := &Derivation{
		Program: newProgram(plan.Poll), plan: plan, placed: s.IsPlaced(), given: map[string][]int{}, values: map[string]*Shape{},
		special: map[string]*Node{}, roots: map[rootKey]*Node{}, thirds: map[[3]*Node]*Node{},
	}
	for _, o := range d.schedule(s) {
		if !slices.Contains(plan.Omitted, o.Name) {
			d.subject = o.Name
			d.declare(o, d.given[o.Name])
		}
	}
	d.subject = ""
	d.Thesis = d.equations(d.relation(s.Thesis))
	if s.Thesis.Op == "is_on_curve" {
		d.Traced = d.coordinates(s.Thesis.Args[0])
	}
	if d.Steps = len(d.Events); plan.Figure {
		for _, t := range s.Excluded {
			d.emit(NonZero, d.Denial(t), nil)
		}
	}
	return d
}

// Schedule returns the objects in the order in which they are derived, the constraints, and the numbers of each object's.
func Schedule(s *Statement) (order []Object, constraints []*Term, given map[string][]int) {
	d := &Derivation{given: map[string][]int{}}
	order = d.schedule(s)
	return order, d.Constraints, d.given
}

// schedule puts each object after those that its constraints mention, as far as that is possible, and gives each
// constraint to the last object that it mentions.
func (d *Derivation) schedule(s *Statement) (order []Object) {
	waiting, needs, position := slices.Clone(s.Objects), map[string][]string{}, map[string]int{}
	for _, o := range s.Objects {
		Require(needs[o.Name] == nil, "%q is declared twice", o.Name)
		needs[o.Name], d.Constraints = append(Apply("and", o.Given...).Mentions(), o.Name), append(d.Constraints, conjuncts(o.Given...)...)
	}
	Require(len(waiting) > 0, "no object is declared")
	for len(waiting) > 0 {
		next := max(0, slices.IndexFunc(waiting, func(o Object) bool {
			return !slices.ContainsFunc(needs[o.Name], func(name string) bool { return position[name] == 0 && name != o.Name })
		}))
		order = append(order, waiting[next])
		position[waiting[next].Name] = len(order)
		waiting = slices.Delete(waiting, next, next+1)
	}
	d.Constraints = append(d.Constraints, conjuncts(s.Given...)...)
	seen := map[string]bool{}
	for i, t := range d.Constraints {
		last, kept := 1, !slices.Contains(d.plan.Dropped, i+1)
		for _, name := range t.Mentions() {
			Require(position[name] > 0, "%q is not declared", name)
			last, kept = max(last, position[name]), kept && !slices.Contains(d.plan.Omitted, name)
		}
		if owner := order[last-1].Name; !kept {
			d.Weakened = d.Weakened || !slices.Contains(d.plan.Omitted, owner)
		} else if !seen[t.text] {
			seen[t.text], d.given[owner] = true, append(d.given[owner], i+1)
		}
	}
	return order
}

// declare constructs an object from some of its constraints, and then takes in what else they say.
func (d *Derivation) declare(o Object, given []int) {
	shape := d.construct(o.Kind, given)
	if shape.Kind == Point {
		shape = &Shape{Kind: Point, At: shape.At, Term: Name(o.Name)}
		d.points = append(d.points, shape)
	} else if shape.Term == nil {
		shape.Term = Name(o.Name)
	}
	d.values[Name(o.Name).text] = shape
	d.Events = append(d.Events, Event{Kind: Declared, Node: shape.At, Object: o.Name, Shape: shape})
	for _, i := range given {
		if denied := d.Constraints[i-1].Denied(); denied != nil {
			if d.emit(NonZero, d.Denial(denied), denied); denied.isTriple() {
				d.sides(d.pointsOf(denied, 3)...)
			}
		} else if d.plan.Strict || d.plan.Figure {
			r := d.relation(d.Constraints[i-1])
			for _, n := range r.zero {
				if !slices.Contains(d.used, i) {
					d.equation(n, i, len(r.zero) == 1)
				}
			}
			for _, s := range r.signs {
				d.notNegative(d.f("v: v + v'", s.value), s.unless)
			}
		}
	}
}

// equation records that a number of a constraint is zero.
func (d *Derivation) equation(n *Node, constraint int, single bool) {
	e := Event{Kind: Equation, Node: n, Object: d.subject, Constraint: constraint}
	if t := d.Constraints[constraint-1]; t.Op == Spare && single {
		e.Phase = d.phase(t.Args[0])
	}
	d.tick()
	d.Events = append(d.Events, e)
}

// Denial returns a number that is zero exactly if the statement holds.
func (d *Derivation) Denial(t *Term) *Node {
	nodes := d.equations(d.relation(t))
	if len(nodes) == 1 {
		return nodes[0]
	}
	total := d.Zero
	for _, n := range nodes {
		total = d.f("s x: s + N(x)", total, n)
	}
	return total
}

func (d *Derivation) emit(kind Kind, n *Node, unless *Term) {
	if d.tick(); (kind == Need || kind == NonZero) && n != nil && n.Op == Constant && n != d.Zero {
		return
	}
	d.Events = append(d.Events, Event{Kind: kind, Node: n, Unless: unless, Object: d.subject})
}

// need records that n, which is zero only where the statement op(args) holds, must not be zero. It returns n.
func (d *Derivation) need(n *Node, op string, args ...*Shape) *Node {
	d.emit(Need, n, about(op, args...))
	return n
}

// about applies an operation to the terms of shapes.
func about(op string, args ...*Shape) *Term {
	terms := make([]*Term, len(args))
	for i, arg := range args {
		terms[i] = arg.Term
	}
	return Apply(op, terms...)
}

// specially makes a statement of the kind that only a condition can deny: that n is zero.
func (d *Derivation) specially(n *Node, op string, args ...*Shape) *Term {
	t := about(op, args...)
	d.special[t.text] = n
	return t
}

// vanish asks whether the nodes are zero in all figures.
func (d *Derivation) vanish(nodes ...*Node) bool {
	nodes = slices.DeleteFunc(nodes, func(n *Node) bool { return n == d.Zero })
	if len(nodes) == 0 || slices.ContainsFunc(nodes, func(n *Node) bool { return n.Op == Constant }) {
		return len(nodes) == 0
	}
	if !d.answer(Form, nodes...) {
		return false
	}
	for _, n := range nodes {
		d.emit(Identity, n, nil)
	}
	return true
}

func (d *Derivation) answer(topic Topic, nodes ...*Node) bool {
	return d.answerAbout("", topic, nodes...)
}

func (d *Derivation) answerAbout(other string, topic Topic, nodes ...*Node) bool {
	d.questions++
	return d.plan.Answer(d, Question{d.questions, topic, nodes, d.subject, other})
}

// notNegative records that a real number is not negative, unless it is always zero.
func (d *Derivation) notNegative(n *Node, unless *Term) {
	if !d.vanish(n) {
		d.emit(Sign, n, unless)
	}
}

// positive records that a real number is greater than zero in every figure, and returns it.
func (d *Derivation) positive(n *Node) *Node {
	d.emit(Sign, n, nil)
	return n
}

// root returns a root whose conjugate is given by a formula in the root r and the number k.
func (d *Derivation) root(a *Node, degree int, conjugate string, k *Node) *Node {
	r := d.push(Node{Op: Root, A: a, Degree: degree})
	return d.Pair(r, d.f("r k: "+conjugate, r, k))
}

// either returns one of the two square roots of a, where k has size 1 and a/k must not be negative.
func (d *Derivation) either(a, k *Node, unless *Term) *Node {
	if d.vanish(a) {
		return d.Zero
	}
	if a != k {
		d.emit(Sign, d.f("a k: a/k", a, k), unless)
	}
	r := d.root(a, 2, "r/k", k)
	d.emit(Choice, r, unless)
	return r
}

// sqrt returns the square root that is not negative, of a real number that is not.
func (d *Derivation) sqrt(a *Node, unless *Term) *Node {
	key := rootKey{Root, a}
	switch {
	case d.roots[key] != nil:
	case a == d.One:
		d.roots[key] = a
	case d.vanish(a):
		d.roots[key] = d.Zero
	default:
		d.roots[key] = d.root(a, 2, "r", nil)
		d.emit(Choice, d.roots[key], unless)
		d.emit(Sign, d.roots[key], unless)
	}
	return d.roots[key]
}

// free returns any point of a line or a circle or, if on is nil, of the plane.
func (d *Derivation) free(on *Shape) *Node {
	x := d.Input()
	switch {
	case on == nil:
		d.Pair(x, d.Input())
	case on.Kind == Line:
		d.Pair(x, d.f("x a k: a' + (x - a)/k", x, on.At, on.K))
	default:
		d.Pair(x, d.f("x o s: o' + s/(x - o)", x, on.At, on.Square))
	}
	d.Events = append(d.Events, Event{Kind: Freedom, Node: x, Object: d.subject, Shape: on})
	return x
}

func (d *Derivation) freeReal() *Node { return d.free(&Shape{Kind: Line, At: d.Zero, K: d.One}) }

func (d *Derivation) freeDirection() *Node {
	k := d.free(&Shape{Kind: Circle, At: d.Zero, Square: d.One})
	d.emit(NonZero, k, nil)
	return k
}

// auxiliary gives a term to something that the subject's construction uses, so that a condition can speak of it.
func (d *Derivation) auxiliary(s *Shape, op string, number int) *Shape {
	if s.Term == nil {
		s.Term = Apply(op, Name(d.subject), fraction(int64(number), 1))
		d.values[s.Term.text] = s
	}
	return s
}
