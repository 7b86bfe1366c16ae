package model

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// IsJoin reports whether a term is the line through two points, or a part of it.
func IsJoin(t *Term) bool { return t.Op == "line_through" || t.Op == "segment" || t.Op == "halfline" }

// A Kind is a sort of object that a configuration can declare.
type Kind string

// The kinds of object.
const (
	Point  Kind = "point"
	Line   Kind = "line"
	Circle Kind = "circle"
	Conic  Kind = "conic"
)

// An Object is a named part of a configuration.
type Object struct {
	Name string
	Kind Kind
	// Given lists statements that constrain the object. To define it, equate its name with a term.
	Given []*Term
	// At is where the drawing has the object, if there is a drawing: x, y of a point; a, b, c of the line
	// ax + by + c = 0; x, y and the radius of a circle. It selects a branch, and is not a hypothesis.
	At []float64
	// Coordinates, if set, are hypotheses: polynomials in any names but those of objects. They have the form of At, or
	// for a conic are the coefficients of x², xy, y², x, y and 1.
	Coordinates []*Term
	// Hidden is set if the drawing does not show the object. A locus is not described by it.
	Hidden bool
	// Twins names the points that this one may coincide with. As an intersection, it avoids all others.
	Twins []string
}

// An Assertion says that a thesis holds in a configuration.
type Assertion struct {
	Name    string
	Objects []Object
	// Given lists statements that belong to no one object.
	Given  []*Term
	Thesis *Term
}

// A Term is a name, a number, or an operation on terms. It stands for an object, a measure or a statement.
type Term struct {
	// Op is the name of an OpenMath symbol; docs/geometry.md lists them. It is empty in a name and in a number.
	Op     string
	Args   []*Term
	Name   string
	Number *big.Rat
}

// Named returns the term that stands for a declared object.
func Named(name string) *Term { return &Term{Name: name} }

// Number returns a constant term.
func Number(q *big.Rat) *Term { return &Term{Number: q} }

// Apply returns an operation on terms.
func Apply(op string, args ...*Term) *Term { return &Term{Op: op, Args: args} }

// String returns the term in prefix notation, with whatever is nested deeply left out.
func (t *Term) String() string { return Text(t, 4) }

// Text is String with a given depth.
func Text(t *Term, depth int) string {
	switch {
	case t.Number != nil:
		return t.Number.RatString()
	case t.Op == "":
		return t.Name
	case len(t.Args) == 0:
		return t.Op
	case depth == 0:
		return "..."
	}
	args := Abridged(t.Args, func(arg *Term) string { return Text(arg, depth-1) })
	return fmt.Sprintf("%s(%s)", t.Op, strings.Join(args, ", "))
}

// Abridged describes the first few terms. Terms may share their parts, so a full description has no bound.
func Abridged(terms []*Term, describe func(*Term) string) (texts []string) {
	const most = 8
	for _, t := range terms[:min(len(terms), most)] {
		texts = append(texts, describe(t))
	}
	if len(terms) > most {
		texts = append(texts, "...")
	}
	return texts
}

// An Error is a fault in an assertion: an unknown name, an argument of the wrong sort, a figure that cannot exist.
type Error struct {
	// Object names the object whose declaration is at fault. It is empty for the thesis.
	Object string
	Reason string
}

func (e *Error) Error() string {
	if e.Object == "" {
		return e.Reason
	}
	return e.Object + ": " + e.Reason
}

// IsStatement reports whether a term is true or false, rather than an object or a measure.
func IsStatement(t *Term) bool {
	return strings.HasPrefix(t.Op, "are_") || strings.HasPrefix(t.Op, "is_") || slices.Contains([]string{
		"true", "false", "not", "and", "or", "eq", "neq", "incident", "parallel", "perpendicular", "tangent", "center", "radius",
		"similar", "congruent", "lt", "leq", "gt", "geq",
	}, t.Op)
}

// Contains reports whether a term has a part that passes a test. A part that is shared is tested once.
func Contains(t *Term, test func(*Term) bool) bool {
	seen := map[*Term]bool{}
	var search func(t *Term) bool
	search = func(t *Term) bool {
		if t == nil || seen[t] {
			return false
		}
		seen[t] = true
		return test(t) || slices.ContainsFunc(t.Args, search)
	}
	return search(t)
}

// Uses reports whether a term has one of some operations.
func Uses(t *Term, ops ...string) bool {
	return Contains(t, func(part *Term) bool { return slices.Contains(ops, part.Op) })
}

// IsFormula reports whether a term has an operation that only the prover of inequalities knows.
func IsFormula(t *Term) bool {
	isHigherRoot := func(part *Term) bool {
		return part.Op == "root" && len(part.Args) == 2 && part.Args[1].Number != nil && part.Args[1].Number.Cmp(big.NewRat(2, 1)) > 0
	}
	return Contains(t, isHigherRoot) || Uses(t, "lt", "leq", "gt", "geq", "find", "unsigned_angle", "area", "perimeter", "circumradius",
		"inradius", "sin", "cos", "tan", "cot", "is_between", "is_inside", "is_convex", "is_acute")
}

// Conjuncts takes conjunctions apart, and leaves out a part that is shared.
func Conjuncts(statements ...*Term) (parts []*Term) {
	seen := map[*Term]bool{nil: true}
	var split func(statements []*Term)
	split = func(statements []*Term) {
		for _, t := range statements {
			if seen[t] {
				continue
			}
			if seen[t] = true; t.Op == "and" {
				split(t.Args)
			} else {
				parts = append(parts, t)
			}
		}
	}
	split(statements)
	return parts
}

// Hypotheses returns the constraints of the objects, and what else is given.
func (a *Assertion) Hypotheses() (all []*Term) {
	for _, o := range a.Objects {
		all = append(all, o.Given...)
	}
	return append(all, a.Given...)
}
