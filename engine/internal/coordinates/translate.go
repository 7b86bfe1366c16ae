// Package coordinates says what a geometric statement means over the real numbers. Like package steps, it is a trusted
// part of the checker, and imports nothing of the provers.
//
// Translate turns a statement into formulas on Cartesian coordinates. Each real figure that meets the conditions is, up
// to a motion of the plane, a solution of Given, and each solution is such a figure. No figure is left out for being
// special.
//
// A term is a polynomial or a pair of them, and what is not a polynomial gets a variable with its equation (facts.go).
// The table has these parts: points and curves (shapes.go), how a declared object follows from its constraints
// (objects.go), lengths and numbers (measures.go), angles (angles.go, constants.go) and statements (statements.go,
// comparison.go).
// Certificates refer to the variables by name and to the parts of the formulas by number, so the table is a part of
// their format: a new operation may be added, but a change to what an old one gives needs a new version.
package coordinates

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Translation is a statement over the real numbers.
type Translation struct {
	reals.Theorem
	// An angle whose values are asked for is Times*θ + HalfTurns*π, and the theorem's Value is the cosine of θ.
	Times, HalfTurns *big.Rat
	// Conditions lists the statements that Given denies because a term is not defined where they hold. A claim is sound
	// only if its statement denies them too.
	Conditions []*steps.Term

	names  []string          // of the variables, by their numbers
	shapes map[string]*shape // by the text of the term
}

// Unsupported says that a statement has a meaning, which the table cannot express.
type Unsupported struct{ Reason string }

func (u *Unsupported) Error() string { return u.Reason }

func support(ok bool, format string, args ...any) {
	if !ok {
		panic(&Unsupported{fmt.Sprintf(format, args...)})
	}
}

// Undefined says that a term has no meaning in any figure, because a statement always holds.
type Undefined struct{ Because *steps.Term }

func (u *Undefined) Error() string {
	return fmt.Sprintf("a term is never defined, since %.200s always holds", u.Because)
}

type table struct {
	*Translation
	poll  func()
	given []*reals.Formula
	facts map[string]*fact // by the text of the polynomial
	// divisors lists the facts that say something, in the order in which they became known.
	divisors  []*fact
	defined   map[string]polynomial
	fixed     []string        // the variables that are the same in all figures
	needed    map[string]bool // the keys of the conditions, with those that are evident
	relations int
	// points are the declared ones, and framed counts those that fix the axes.
	points []*shape
	framed int
	// mirror is set while the figure may still be replaced by its mirror image.
	mirror bool
	// triangles has the squared sides of each that is not degenerate, and lengths the roots that were taken of such.
	triangles [][3]string
	lengths   map[string]polynomial
	// constants has the denominator of each multiple of π that took a variable. They share π/division, unless that is 0.
	constants map[string]int64
	division  int64
}

// Translate returns the meaning of a statement, whose thesis may be nil. It calls poll often, which may unwind.
// An error is an *Unsupported, an *Undefined or, for a faulty statement, a *steps.Error.
func Translate(s *steps.Statement, poll func()) (_ *Translation, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Unsupported, *Undefined, *steps.Error:
			err = cause.(error)
		default:
			panic(cause)
		}
	}()
	// Whether one algebraic number can serve for all constant angles is known only at the end.
	t := translate(s, poll, 0)
	if n := t.sharedDivision(); n > 0 {
		t = translate(s, poll, n)
	}
	return t.Translation, nil
}

func translate(s *steps.Statement, poll func(), division int64) *table {
	order, constraints, numbers := steps.Schedule(s)
	t := &table{
		Translation: &Translation{shapes: map[string]*shape{}}, poll: poll, division: division, facts: map[string]*fact{},
		defined: map[string]polynomial{}, needed: map[string]bool{}, lengths: map[string]polynomial{}, constants: map[string]int64{},
	}
	t.mirror = !slices.ContainsFunc(slices.Concat(constraints, s.Excluded, []*steps.Term{s.Thesis}), isOriented)
	for _, o := range order {
		var own, given []*steps.Term
		for _, i := range numbers[o.Name] {
			given = append(given, constraints[i-1])
			if contains(steps.Apply("and", o.Given...), func(part *steps.Term) bool { return part == constraints[i-1] }) {
				own = append(own, constraints[i-1])
			}
		}
		t.declare(o, own, given)
		for _, constraint := range given {
			t.impose(constraint)
		}
	}
	switch {
	case s.Thesis == nil:
	case s.Thesis.Op == "find" && len(s.Thesis.Args) == 1:
		t.ask(s.Thesis.Args[0])
	default:
		t.Thesis = t.formula(s.Thesis)
	}
	for _, excluded := range s.Excluded {
		if !t.needed[excluded.Key()] {
			t.impose(steps.Apply("not", excluded))
		}
	}
	// A prover does best if the constants come first.
	varying := slices.DeleteFunc(slices.Clone(t.names), func(name string) bool { return slices.Contains(t.fixed, name) })
	t.Variables, t.Given = append(t.fixed, varying...), reals.All(t.given...)
	return t
}

// ask makes a quantity the theorem's Value.
func (t *table) ask(quantity *steps.Term) {
	if quantity.Op == "line_angle" {
		t.askLineAngle(quantity)
		return
	} else if IsAngle(quantity) {
		a := t.angle(quantity)
		support(!a.oriented && len(a.turns) == 1 && a.turns[0].times.Sign() != 0,
			"the values of a sum of several angles, or of one with an orientation, are found only if they are all the same")
		t.Times, t.HalfTurns = a.turns[0].times, a.halfTurns
		contains(quantity, func(part *steps.Term) bool { quantity = part; return part.Op == "unsigned_angle" })
		t.Quantity, quantity = "the cosine of "+quantity.String(), steps.Apply("cos", quantity)
	}
	t.setValue(t.number(quantity))
}

func (t *table) setValue(p polynomial) {
	value := t.variable("value", "")
	t.Value = t.names[len(t.names)-1]
	t.assume(value.minus(p), reals.Zero)
}

func (t *table) impose(constraint *steps.Term) {
	t.state(t.formula(constraint))
	if denied := constraint.Denied(); denied != nil && denied.Op == "are_on_line" {
		if p := t.pointsOf(denied, 0); len(p) == 3 && t.sign(area(p...)).Within(reals.NonZero) {
			t.triangle(p)
		}
	}
	// The points of a statement of order are distinct, and its polygon has an area. That spares conditions.
	if first, found := map[string]int{"is_convex": 0, "is_acute": 0, "is_inside": 1, "is_between": -1}[constraint.Op]; found {
		points := t.pointsOf(constraint, 0)
		for i, p := range points {
			for _, q := range points[:i] {
				t.note(t.norm(p.at.minus(q.at)), reals.Positive)
			}
		}
		if first >= 0 {
			t.note(area(points[first:]...), reals.NonZero)
		}
	}
}

// contains reports whether a term, which may be nil, has a part that passes a test.
func contains(term *steps.Term, test func(*steps.Term) bool) bool {
	return term != nil && (test(term) || slices.ContainsFunc(term.Args, func(arg *steps.Term) bool { return contains(arg, test) }))
}

func uses(term *steps.Term, ops ...string) bool {
	return contains(term, func(part *steps.Term) bool { return slices.Contains(ops, part.Op) })
}

// isOriented reports whether a statement may tell a figure from its mirror image.
func isOriented(statement *steps.Term) bool {
	return uses(statement, "rotation", "arc", "angle") || uses(statement, "line_angle") && uses(statement, "pi", "find")
}
