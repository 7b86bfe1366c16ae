package locus

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/plane"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// A landmark is a point that stays still, by which a curve can be named.
type landmark struct {
	term *model.Term
	z    complex128
}

// maxLandmarks bounds the search for a description, which tries triples.
const maxLandmarks = 30

func (m *motion) landmarks() []landmark { return m.landmarksAmong(m.Points) }

// visibleLandmarks leaves out the points that a drawing hides, since its reader does not know them.
func (m *motion) visibleLandmarks() []landmark {
	isHidden := func(t *model.Term) bool {
		return slices.ContainsFunc(m.Assertion.Objects, func(o model.Object) bool { return o.Hidden && o.Name == t.Name })
	}
	return m.landmarksAmong(slices.DeleteFunc(slices.Clone(m.Points), func(p *construction.Point) bool { return model.Contains(p.Term, isHidden) }))
}

func (m *motion) landmarksAmong(points []*construction.Point) (marks []landmark) {
	for _, p := range points {
		z := m.base[m.copies[p.Z]].Value
		if !m.moves[m.copies[p.Z]] && len(marks) < maxLandmarks && !slices.ContainsFunc(marks, func(k landmark) bool { return m.isNear(k.z, z) }) {
			marks = append(marks, landmark{p.Term, z})
		}
	}
	return marks
}

func (m *motion) isNear(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-9*(m.size+cmplx.Abs(a)) }

func (m *motion) markAt(marks []landmark, z complex128) string {
	if i := slices.IndexFunc(marks, func(k landmark) bool { return m.isNear(k.z, z) }); i >= 0 {
		return words.Of(marks[i].term)
	}
	for i, a := range marks {
		for _, b := range marks[:i] {
			if m.isNear((a.z+b.z)/2, z) {
				return "the midpoint of " + words.Together(b.term, a.term)
			}
		}
	}
	return ""
}

// tidy drops the digits of a coordinate that are noise.
func (m *motion) tidy(x float64) float64 {
	x, _ = asTyped(x, m.size).Float64()
	return x
}

func (m *motion) pointWords(marks []landmark, z complex128) string {
	return cmp.Or(m.markAt(marks, z), fmt.Sprintf("(%.6g, %.6g)", m.tidy(real(z)), m.tidy(imag(z))))
}

// placeAt describes a point, which may be one of those with the given fractions as coordinates.
func (m *motion) placeAt(z complex128, fractions [][]*big.Rat) Place {
	place := Place{X: real(z), Y: imag(z), Text: m.pointWords(m.visibleLandmarks(), z)}
	for _, exact := range fractions {
		x, _ := exact[0].Float64()
		y, _ := exact[1].Float64()
		if m.isNear(complex(x, y), z) {
			place.X, place.Y, place.Exact = x, y, exact
		}
	}
	return place
}

// maxPieceDegree bounds the real factors that are looked for.
const maxPieceDegree = 6

// addCurve describes an equation by those of its real factors on which the places lie. Conjugates share a component.
func (m *motion) addCurve(l *Locus, e equation, places []complex128) *Component {
	i := slices.IndexFunc(l.Curves, func(c Component) bool { return c.Equation != nil && e.rational != nil && c.Equation.Equal(e.rational) })
	if i < 0 {
		i, l.Curves = len(l.Curves), append(l.Curves, Component{Equation: e.rational})
	}
	c := &l.Curves[i]
	for _, curve := range m.realFactors(e, places) {
		piece := m.piece(curve)
		if c.Equation != nil && 2*curve.Degree() == c.Equation.TotalDegree() {
			if a, b, d, ok := plane.Surd(c.Equation, curve); ok {
				piece.surd = &Surd{a, b, d}
			}
		}
		c.Pieces = append(c.Pieces, piece)
	}
	slices.SortFunc(c.Pieces, func(a, b Piece) int { return cmp.Compare(a.Text, b.Text) })
	var texts []string
	c.Surds, c.places = nil, append(c.places, places...)
	for _, piece := range c.Pieces {
		if texts = append(texts, piece.Text); piece.surd != nil {
			c.Surds = append(c.Surds, *piece.surd)
		}
	}
	if c.Text = strings.Join(texts, " together with "); c.Surds == nil && e.exact != nil && !e.exact.isRational() {
		c.Factors = append(c.Factors, e.exact)
	}
	return c
}

// realFactors returns those on which some places lie. They are conjugate, so each has at most half the degree.
func (m *motion) realFactors(e equation, places []complex128) (factors []plane.Curve) {
	whole := e.curve
	for len(places) > 0 && !e.whole {
		factor := whole.Piece(places[0], m.size, min(whole.Degree()/2, maxPieceDegree), m.Poll)
		if len(factor) == len(whole) {
			break
		}
		factors = append(factors, factor)
		places = slices.DeleteFunc(slices.Clone(places[1:]), func(z complex128) bool { return m.isOn(factor, z) })
	}
	// A place at which two factors cross gives none, so one that has been found is trusted over that.
	if factors == nil {
		return []plane.Curve{whole}
	}
	return factors
}

func (m *motion) piece(curve plane.Curve) Piece {
	p, k := Piece{curve: curve}, curve.Floats()
	for i, coefficient := range slices.Backward(k) {
		if x, y := plane.Monomial(i); coefficient != 0 {
			p.Terms = append(p.Terms, FloatTerm{coefficient, x, y})
		}
	}
	marks := m.visibleLandmarks()
	on := slices.DeleteFunc(slices.Clone(marks), func(mark landmark) bool {
		return curve.Distance(mark.z) > 1e-9*m.size || !curve.Crosses(mark.z, 1e-2*m.size)
	})
	switch degree := curve.Degree(); {
	case degree == 1:
		p.Text = m.lineWords(complex(k[2], k[1]), k[0], marks, on)
	case degree == 2 && math.Abs(k[3]-k[5])+math.Abs(k[4]) < 1e-12:
		centre := complex(-k[2], -k[1]) / 2
		p.Text = m.circleWords(centre, math.Sqrt(real(centre*cmplx.Conj(centre))-k[0]), marks, on)
	case degree == 2:
		p.Text = m.conicWords(k, marks) + m.throughWords(on)
	default:
		p.Text = fmt.Sprintf("a curve of degree %d%s", degree, m.throughWords(on))
	}
	return p
}

func (m *motion) throughWords(on []landmark) string {
	var names []string
	for _, mark := range on {
		names = append(names, words.Of(mark.term))
	}
	if names == nil {
		return ""
	}
	return " through " + strings.Join(names, ", ")
}

func (m *motion) lineWords(normal complex128, constant float64, marks, on []landmark) string {
	if len(on) >= 2 {
		return "the line " + words.Together(on[0].term, on[1].term)
	}
	text, size, bisector := "", cmplx.Abs(normal), ""
	for i, a := range marks {
		for _, b := range marks[:i] {
			turn, pair := (a.z-b.z)/normal, words.Together(b.term, a.term)
			if len(on) == 1 && a != on[0] && b != on[0] {
				bisector = cmp.Or(bisector, m.bisectorWords(normal, b, on[0], a))
			}
			switch across := math.Abs(imag(turn)) < 1e-9*cmplx.Abs(turn); {
			case across && math.Abs(real((a.z+b.z)/2*cmplx.Conj(normal))+constant) < 1e-9*size*m.size:
				return "the perpendicular bisector of " + pair
			case across:
				text = cmp.Or(text, " perpendicular to "+pair)
			case math.Abs(real(turn)) < 1e-9*cmplx.Abs(turn):
				text = cmp.Or(text, " parallel to "+pair)
			}
		}
	}
	if len(on) == 1 && text != "" {
		return "the line" + m.throughWords(on) + text
	}
	slope := fmt.Sprintf(" with slope %.6g", 0-real(normal)/imag(normal))
	if imag(normal) == 0 {
		slope = " parallel to the y axis"
	} else if real(normal) == 0 {
		slope = " parallel to the x axis"
	}
	return cmp.Or(bisector, "a line"+m.throughWords(on)+cmp.Or(text, slope))
}

// bisectorWords names the line through a vertex with a given normal, if it halves the angle there.
func (m *motion) bisectorWords(normal complex128, a, vertex, b landmark) string {
	product := (a.z - vertex.z) * (b.z - vertex.z) / (normal * normal)
	switch {
	case math.Abs(imag(product)) > 1e-9*cmplx.Abs(product):
		return ""
	case real(product) < 0:
		return "the bisector of angle " + words.Together(a.term, vertex.term, b.term)
	}
	return "the external bisector of angle " + words.Together(a.term, vertex.term, b.term)
}

func (m *motion) circleWords(centre complex128, radius float64, marks, on []landmark) string {
	if len(on) >= 3 {
		return "the circle" + m.throughWords(on)
	}
	if len(on) == 2 && m.isNear((on[0].z+on[1].z)/2, centre) {
		return "the circle on diameter " + words.Together(on[0].term, on[1].term)
	}
	return "the circle around " + m.pointWords(marks, centre) + cmp.Or(m.throughWords(on), fmt.Sprintf(" with radius %.6g", radius))
}

// conicWords names the kind of a conic, and those of its foci that are landmarks.
func (m *motion) conicWords(k []float64, marks []landmark) string {
	f, e, d, c, b, a := k[0], k[1], k[2], k[3], k[4], k[5]
	// A focus z solves square·z² - 2·single·z + constant = 0, which says that the isotropic line through it is a tangent.
	square := 4*a*c - b*b
	single, constant := complex(b*e-2*c*d, b*d-2*a*e), complex(4*f*(c-a)+d*d-e*e, 2*d*e-4*b*f)
	kind, foci := "a parabola", []complex128{constant / single / 2}
	if math.Abs(square) > 1e-12*(a*a+b*b+c*c) {
		root := cmplx.Sqrt(single*single - complex(square, 0)*constant)
		kind, foci = "an ellipse", []complex128{(single + root) / complex(square, 0), (single - root) / complex(square, 0)}
		if square < 0 {
			kind = "a hyperbola"
		}
		if math.Abs(a+c) < 1e-12 {
			kind = "a rectangular hyperbola"
		}
	}
	var names []string
	for _, mark := range marks {
		if slices.ContainsFunc(foci, func(z complex128) bool { return m.isNear(mark.z, z) }) {
			names = append(names, words.Of(mark.term))
		}
	}
	return kind + []string{"", " with focus ", " with foci "}[min(len(names), 2)] + strings.Join(names, " and ")
}

// where lists the curves and points of a locus.
func (l *Locus) where(conjunction string) string {
	var parts []string
	for _, c := range l.Curves {
		if c.Partial {
			parts = append(parts, "on a part of "+c.Text)
		} else {
			parts = append(parts, "on "+c.Text)
		}
	}
	for _, p := range l.Points {
		parts = append(parts, "at "+p.Text)
	}
	return strings.Join(parts, " "+conjunction+" ")
}

// course says what a traced object does.
func (l *Locus) course() string {
	text := fmt.Sprintf("as %s moves, %s ", l.Moving, l.Point)
	if l.OnBranch {
		text = fmt.Sprintf("as %s moves on the branch of the drawing, %s ", l.Moving, l.Point)
	}
	if !l.Envelope {
		return text + "stays " + l.where("and")
	}
	var parts []string
	for _, c := range l.Curves {
		parts = append(parts, c.Text)
	}
	for _, p := range l.Points {
		parts = append(parts, p.Text)
	}
	if l.Curves == nil {
		return text + "always passes through " + strings.Join(parts, " and ")
	}
	return text + "touches " + strings.Join(parts, " and ")
}

func (l *Locus) verdict() string {
	where, choices := l.where("or"), strings.Join(l.Choices, " and ")
	switch {
	case l.Anywhere:
		return "the claim holds wherever " + l.Point + " is"
	case l.Region:
		text := "whether the claim holds depends on " + cmp.Or(choices, "the order of the points")
		if where != "" {
			text += "; it also holds if " + l.Point + " is " + where
		}
		return text
	case where == "":
		return "the claim holds for no position of " + l.Point + " in which the figure is not degenerate"
	case choices != "":
		where += ", depending on " + choices
	}
	return "the claim holds if " + l.Point + " is " + where
}
