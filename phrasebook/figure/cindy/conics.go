package cindy

import (
	"cmp"
	"math"
	"slices"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

func (e *element) conic() *value {
	switch a := e.args; {
	case e.is("FreeConic", ""):
		return e.freeConic()
	case e.is("ConicBy5", "PPPPP"):
		return e.ConicThrough(a...)
	case e.is("ConicBy5lines", "LLLLL"):
		return e.ConicTouching(a...)
	case e.is("ConicParabolaPL", "pl"):
		return e.Parabola(a[0], a[1])
	case e.is("ConicBy1Pol3P", "PLPPP"):
		return e.ConicThrough(e.PoleAndPolar(a[0], a[1]), a[2], a[3], a[4])
	case e.is("ConicBy1Pol3L", "PLLLL"):
		return e.ConicTouching(e.PoleAndPolar(a[0], a[1]), a[2], a[3], a[4])
	case e.is("ConicBy2Pol1P", "PLPLP"):
		return e.ConicThrough(e.PoleAndPolar(a[0], a[1]), e.PoleAndPolar(a[2], a[3]), a[4])
	case e.is("ConicBy2Pol1L", "PLPLL"):
		return e.ConicTouching(e.PoleAndPolar(a[0], a[1]), e.PoleAndPolar(a[2], a[3]), a[4])
	case e.is("ConicFromPrincipalDirections", "ppp"):
		vertex := func(p *value) *value { return e.PoleAndPolar(p, e.Perpendicular(p, e.Span(a[0], a[1]))) }
		return e.ConicThrough(vertex(a[1]), vertex(e.Reflect(a[1], a[0])), a[2])
	case e.is("ConicInSquare", "PPPP"):
		// In a square, the line from the centre to where a side touches is parallel to the next sides.
		side := func(i int) *value { return e.Span(a[i], a[(i+1)%4]) }
		centre := e.Meet(e.Span(a[0], a[2]), e.Span(a[1], a[3]))
		contact := e.Meet(side(0), e.Span(centre, e.Meet(side(1), side(3))))
		return e.ConicTouching(e.PoleAndPolar(contact, side(0)), side(1), side(2), side(3))
	}
	return nil
}

func (e *element) freeConic() *value {
	if _, written := e.fields["pos"].(map[string]any); !written {
		e.unplaced[e.name] = true
		points := make([]*value, 5)
		for i := range points {
			points[i] = &value{Kind: drawing.Point, Z: e.anywhere(), Unplaced: true}
		}
		return e.ConicThrough(points...)
	}
	form := e.conicPosition().Form
	for i := range form {
		form[i] *= 1 + real(e.jitter())
	}
	return e.FreeConic(form)
}

// conicSet makes the sets of conics. CindyJS's order follows from the signs of roots in its formulas, which each rank
// function reads off the conic.
func (e *element) conicSet() *value {
	var set drawing.Choice
	var rank func(conic drawing.Matrix) float64
	var h []drawing.Triple
	for _, arg := range e.args {
		h = append(h, normalised(arg))
	}
	switch a := e.args; {
	case e.is("ConicBy2Foci1P", "ppp"):
		return e.set(e.Confocal(a[0], a[1], a[2]))
	case e.is("ConicBy4p1l", "PPPPL"):
		set, rank = e.ConicsBy4Points(a[0], a[1], a[2], a[3], a[4]), rankByContact(h[0], h[1], h[2], h[3], h[4])
	case e.is("ConicBy1p4l", "PLLLL"):
		set, rank = e.ConicsBy4Tangents(a[0], a[1], a[2], a[3], a[4]), dually(rankByContact(h[1], h[2], h[3], h[4], h[0]))
	case e.is("ConicBy3p2l", "PPPLL"):
		set, rank = e.ConicsBy3Points(a[0], a[1], a[2], a[3], a[4]), rankByChord(h[0], h[1], h[2], h[3], h[4])
	case e.is("ConicBy2p3l", "PPLLL"):
		set, rank = e.ConicsBy3Tangents(a[0], a[1], a[2], a[3], a[4]), dually(rankByChord(h[2], h[3], h[4], h[0], h[1]))
	case e.is("ConicBy1Pol2P1L", "PLPPL"):
		set, rank = e.ConicsByPolarAnd2Points(a[0], a[1], a[2], a[3], a[4]), rankByPolar(h[0], h[1], h[2], h[3])
	case e.is("ConicBy1Pol1P2L", "PLPLL"):
		set, rank = e.ConicsByPolarAnd2Tangents(a[0], a[1], a[2], a[3], a[4]), dually(rankByPolar(h[1], h[0], h[3], h[4].Times(-1)))
	default:
		return nil
	}
	slices.SortStableFunc(set.Positions, func(p, q *value) int { return cmp.Compare(rank(p.Matrix()), rank(q.Matrix())) })
	return e.set(set)
}

func dually(rank func(drawing.Matrix) float64) func(drawing.Matrix) float64 {
	return func(m drawing.Matrix) float64 { return rank(m.Cofactors()) }
}

// rankByContact puts that conic through a, b, c and d first which touches l between the coordinates of its points on
// ac and bd, and not outside them.
func rankByContact(a, b, c, d, l drawing.Triple) func(drawing.Matrix) float64 {
	x, y := a.Cross(c).Cross(l), b.Cross(d).Cross(l)
	return func(m drawing.Matrix) float64 { return x.Dot(m.Apply(y)) / x.Dot(m.Apply(x)) }
}

// rankByChord counts by the sides of the chord of contact of g and h on which a, b and c are.
func rankByChord(a, b, c, g, h drawing.Triple) func(drawing.Matrix) float64 {
	l, corner := a.Cross(b), g.Cross(h)
	x, y := g.Cross(l), h.Cross(l)
	turn := drawing.Bracket(c, y, corner) * drawing.Bracket(x, c, corner) * drawing.Bracket(x, y, c)
	return func(m drawing.Matrix) float64 {
		chord := m.Apply(corner)
		side := func(p drawing.Triple) float64 { return math.Copysign(1, turn*chord.Dot(p)*chord.Dot(c)) }
		return side(a) + 2*side(b)
	}
}

// rankByPolar scales the conic so that it gives the pole its polar, and takes its form at b and c.
func rankByPolar(pole, polar, b, c drawing.Triple) func(drawing.Matrix) float64 {
	return func(m drawing.Matrix) float64 { return b.Dot(m.Apply(c)) / m.Apply(pole).Dot(polar) }
}
