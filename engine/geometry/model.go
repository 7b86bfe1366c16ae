package geometry

import (
	"math/big"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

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
func (t *Term) String() string { return inward{}.term(t).String() }

// IsStatement reports whether a term is true or false, rather than an object or a measure.
func IsStatement(t *Term) bool { return model.IsStatement(&model.Term{Op: t.Op}) }

// An Error is a fault in an assertion: an unknown name, an argument of the wrong sort, a figure that cannot exist.
type Error struct {
	// Object names the object whose declaration is at fault. It is empty for the thesis.
	Object string
	Reason string
}

func (e *Error) Error() string { return (*model.Error)(e).Error() }
