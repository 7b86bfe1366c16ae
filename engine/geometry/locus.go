package geometry

import (
	"context"
	"errors"
	"math/big"

	"github.com/omcas/omcas/engine/geometry/internal/locus"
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
	Figure *Figure

	found *locus.Locus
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
	Factors []Radical
	// Partial is set if a thesis fails on some arc of them.
	Partial bool
	Text    string
}

// A Piece is a real curve.
type Piece struct {
	// Terms are those of its equation, the highest first.
	Terms []FloatTerm
	Text  string
}

// A Surd is the polynomial Rational + √Radicand·Irrational.
type Surd struct {
	Rational, Irrational *poly.Poly
	Radicand             *big.Int
}

// A Radical is a polynomial in x and y whose coefficients have square roots.
type Radical struct {
	// Poly has a further variable for each root.
	Poly *poly.Poly
	// Radicands are the squares of those. Each is a positive polynomial in the roots before it.
	Radicands []*poly.Poly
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

// Trace returns the curve that one point traces while another object, which has one degree of freedom, moves. If traced
// is empty, it is the last point that such an object moves. If moving is, the point must depend on only one of them.
// For a line or a circle the curve is its envelope, and ab names the line through a and b. The thesis is ignored.
func Trace(ctx context.Context, a *Assertion, traced, moving string) (*Locus, error) {
	return publicLocus(locus.Trace(ctx, a.internal(), traced, moving))
}

// Envelope returns the curve that a line or a circle touches while an object moves. It is a name or a term.
func Envelope(ctx context.Context, a *Assertion, curve *Term, moving string) (*Locus, error) {
	return publicLocus(locus.Envelope(ctx, a.internal(), (&Assertion{Thesis: curve}).internal().Thesis, moving))
}

// Explore returns where a point must be for the thesis to hold, with the other objects where they are drawn. If free is
// empty, it is the last free point that the thesis depends on. The point may also be one that moves on a curve.
func Explore(ctx context.Context, a *Assertion, free string) (*Locus, error) {
	return publicLocus(locus.Explore(ctx, a.internal(), free))
}

// Certify returns a certificate that the checker has accepted for each curve and each point of a locus, or else why there
// is none. That of Trace says that the traced point is on the curve, and that of Explore that the thesis holds on it.
// everywhere is set if each is about all figures. Otherwise some are only about the figures near one.
func (l *Locus) Certify(ctx context.Context) (certificates [][]byte, everywhere bool, err error) {
	if l.found == nil {
		return nil, false, errors.New("the locus was not found by this package")
	}
	certificates, everywhere, err = l.found.Certify(ctx)
	return certificates, everywhere, publicError(err)
}

func publicLocus(l *locus.Locus, err error) (*Locus, error) {
	if err != nil {
		return nil, publicError(err)
	}
	return &Locus{
		Point: l.Point, Moving: l.Moving, Anywhere: l.Anywhere, Region: l.Region, Choices: l.Choices, Text: l.Text,
		Curves: each(l.Curves, publicComponent), Points: each(l.Points, func(p locus.Place) Place { return Place(p) }),
		Envelope: l.Envelope, OnBranch: l.OnBranch, Figure: publicFigure(l.Figure), found: l,
	}, nil
}

func publicComponent(c locus.Component) Component {
	pieces := each(c.Pieces, func(p locus.Piece) Piece {
		return Piece{each(p.Terms, func(t locus.FloatTerm) FloatTerm { return FloatTerm(t) }), p.Text}
	})
	surds := each(c.Surds, func(s locus.Surd) Surd { return Surd(s) })
	return Component{c.Equation, pieces, surds, each(c.Factors, func(r *locus.Radical) Radical { return Radical(*r) }), c.Partial, c.Text}
}
