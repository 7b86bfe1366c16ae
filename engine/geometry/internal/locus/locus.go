package locus

import (
	"math/big"

	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/poly"
)

// A Locus is a set of places for a point, in the coordinates of a figure.
type Locus struct {
	// Point names the point whose places these are, and Moving the object that was moved to find them.
	Point, Moving string
	// Envelope is set if Point names a line or a circle, and the places are where that touches its envelope.
	Envelope bool
	// OnBranch is set if the locus is that of the drawing's branch, and the motion reaches others too.
	OnBranch bool
	Curves   []Component
	// Points are the places that are on none of the curves.
	Points []Place
	// Anywhere is set if a thesis holds wherever the point is. Region is set if it holds in an open part of the plane, or
	// of the point's own curve, or for some choices only. The curves and points do not describe that part.
	Anywhere, Region bool
	// Choices names the two-valued choices that move with the point, if a thesis needs the right ones.
	Choices []string
	// Text says it all in a sentence.
	Text string
	// Figure has the other objects where they were held, and its picture shows the locus.
	Figure *picture.Figure

	// pose returns what the certificates have to show, or aborts with why there are none.
	pose   func() []claim
	motion *motion
}

// A Component is a curve that is irreducible over Q.
type Component struct {
	// Equation is a polynomial in x and y with coprime integer coefficients. It is nil if the still figure has so many square
	// roots that there are only the factors, or only the pieces.
	Equation *poly.Poly
	// Pieces are its factors over the real numbers that belong to the locus. As a rule there is one, the equation itself.
	Pieces []Piece
	// Surds are the same factors exactly, if the equation has just two.
	Surds []Surd
	// Factors are exact ones too, if there are no surds.
	Factors []*Radical
	// Partial is set if a thesis fails on some arc of them.
	Partial bool
	Text    string

	places []complex128
}

// A Piece is a real curve.
type Piece struct {
	// Terms are those of its equation, the highest first.
	Terms []FloatTerm
	Text  string

	curve plane.Curve
	surd  *Surd
}

// A Surd is the polynomial Rational + √Radicand·Irrational.
type Surd struct {
	Rational, Irrational *poly.Poly
	Radicand             *big.Int
}

// A FloatTerm is a coefficient times powers of x and y.
type FloatTerm struct {
	Coefficient float64
	X, Y        int
}

// A Place is a single point. Exact is set if its coordinates are known to be fractions.
type Place struct {
	X, Y  float64
	Exact []*big.Rat
	Text  string
}
