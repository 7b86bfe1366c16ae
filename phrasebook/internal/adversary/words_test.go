package adversary

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// A phrase is one way to say something of a sort: p a point, l a line, k a circle, q a conic, m a measure, t an angle,
// s a statement, and ! a condition. In its words, a sort in braces is a gap, where c is any curve, o any object or
// quantity, and a digit so many points run together. Its meaning numbers the gaps from 1.
type phrase struct {
	sorts, words, meaning string
}

var phrases = []phrase{
	{"!", "{p}, {p}, {p} are not collinear", "not(are_on_line(#1, #2, #3))"},
	{"!", "{p}, {p}, {p}, {p} are not concyclic", "not(are_on_circle(#1, #2, #3, #4))"},
	{"!", "{p}, {p}, {p}, {p}, {p}, {p} are not on a conic", "not(are_on_conic(#1, #2, #3, #4, #5, #6))"},
	{"!", "{l}, {l}, {l} are not concurrent", "not(are_concurrent(#1, #2, #3))"},
	{"!", "{p} and {p} are distinct", "not(eq(#1, #2))"},
	{"!", "{c} and {c} are distinct", "not(eq(#1, #2))"},
	{"!", "{m} and {m} are distinct", "not(eq(#1, #2))"},
	{"!", "{m} is positive", "and(eq(#1, abs(#1)), not(eq(#1, minus(#1, #1))))"},
	{"!", "{m} is not {m}", "not(eq(#1, #2))"},
	{"!", "{l} is not parallel to {l}", "not(parallel(#1, #2))"},
	{"!", "{l} is not perpendicular to {l}", "not(perpendicular(#1, #2))"},
	{"!", "{c} is not tangent to {c}", "not(tangent(#1, #2))"},
	{"!", "{p} is not on {c}", "not(incident(#1, #2))"},
	{"!", "{p} is not the centre of {c}", "not(is_center(#1, #2))"},
	{"!", "{c} is a circle and not a line", "is_circle(#1)"},
	{"!", "the points of {q} determine it", "is_determined(#1)"},
	{"!", "{q} is not a pair of lines", "is_proper(#1)"},
	{"!", "{l} is not parallel to an asymptote of {q}, or to its axis if that is a parabola", "not(is_asymptotic(#1, #2))"},

	{"p", "the midpoint of {2}", "midpoint(#1, #2)"},
	{"p", "the centroid of {3}", "center_of_gravity(#1, #2, #3)"},
	{"p", "the orthocentre of {3}", "orthocenter(#1, #2, #3)"},
	{"p", "the incentre of {3}", "incenter(#1, #2, #3)"},
	{"p", "the excentre of {3}", "excenter(#1, #2, #3)"},
	{"p", "the centre of {k}", "center_of(#1)"},
	{"p", "the foot from {p} on {l}", "foot(#1, #2)"},
	{"p", "the intersection of {c} and {c}", "intersection(#1, #2)"},
	{"p", "the intersection of {c} and {c} other than {p}", "other_intersection(#1, #2, #3)"},

	{"l", "{2}", "line_through(#1, #2)"},
	{"l", "the perpendicular bisector of {2}", "perpbisector(#1, #2)"},
	{"l", "the bisector of angle {3}", "bisector(#1, #2, #3)"},
	{"l", "the external bisector of angle {3}", "external_bisector(#1, #2, #3)"},
	{"l", "the perpendicular from {p} to {l}", "perpline(#1, #2)"},
	{"l", "the altitude from {p} to {l}", "perpline(#1, #2)"},
	{"l", "the parallel through {p} to {l}", "parallel_line(#1, #2)"},
	{"l", "the polar of {p} in {c}", "polarline(#1, #2)"},
	{"l", "the radical axis of {k} and {k}", "radical_axis(#1, #2)"},
	{"l", "the outer common tangent of {k} and {k}", "outer_tangent(#1, #2)"},
	{"l", "the inner common tangent of {k} and {k}", "inner_tangent(#1, #2)"},

	{"k", "circle {3}", "circle_through(#1, #2, #3)"},
	{"k", "circle ({p}, {p})", "circle_around(#1, #2)"},
	{"k", "circle ({p}, {m})", "circle_around(#1, #2)"},
	{"k", "the circle on diameter {2}", "circle_on_diameter(#1, #2)"},
	{"q", "conic {5}", "conic_through(#1, #2, #3, #4, #5)"},
	{"lkq", "the locus of {p} on which {s}", "locus(#1, #2)"},

	// Here the gap = has the sort of the phrase.
	{"plk", "the reflection of {=} in {p}", "reflection(#1, #2)"},
	{"plk", "the reflection of {=} in {c}", "reflection(#1, #2)"},
	{"plk", "{=} moved from {p} to {p}", "translation(#1, #2, #3)"},
	{"plk", "{=} turned about {p} by {t}", "rotation(#1, #2, #3)"},
	{"plk", "{=} scaled about {p} by {m}", "dilation(#1, #2, #3)"},

	{"m", "the distance {2}", "distance(#1, #2)"},
	{"m", "the distance ({p}, {l})", "distance(#1, #2)"},
	{"m", "the radius of {k}", "radius_of(#1)"},
	{"m", "|{m}|", "abs(#1)"},
	{"mt", "({=} + {=})", "plus(#1, #2)"},
	{"mt", "({=} - {=})", "minus(#1, #2)"},
	{"m", "({m} * {m})", "times(#1, #2)"},
	{"m", "({m} / {m})", "divide(#1, #2)"},
	{"m", "({m} ^ {m})", "power(#1, #2)"},
	{"t", "angle {3}", "angle(corner(#1, #2, #3))"},
	{"t", "the angle from {l} to {l}", "line_angle(#1, #2)"},

	{"s", "{o} equals {o}", "eq(#1, #2)"},
	{"s", "{c} touches {c}", "tangent(#1, #2)"},
	{"s", "{l} is parallel to {l}", "parallel(#1, #2)"},
	{"s", "{l} is perpendicular to {l}", "perpendicular(#1, #2)"},
}

// A reader turns the words of a condition into statements about a problem's objects.
type reader struct {
	*problem
	known map[string][]*term
}

// readings returns every meaning that a condition can have.
func (p *problem) readings(condition string) []*term {
	return reader{p, map[string][]*term{}}.read('!', condition)
}

var fractionWords = regexp.MustCompile(`^-?\d+(/\d+)?°?$`)

func (r reader) read(sort byte, text string) (found []*term) {
	key := string(sort) + text
	if known, ok := r.known[key]; ok {
		return known
	}
	for _, part := range []byte(map[byte]string{'c': "lkq", 'o': "plkmt"}[sort]) {
		found = append(found, r.read(part, text)...)
	}
	switch degrees, isAngle := strings.CutSuffix(text, "°"); {
	case slices.Contains(r.names(sort), text), sort == 'm' && !isAngle && fractionWords.MatchString(text):
		found = append(found, drawer.Apply(text))
	case sort == 't' && isAngle && fractionWords.MatchString(text):
		q, _ := new(big.Rat).SetString(degrees)
		found = append(found, drawer.Apply("times", drawer.Apply(q.Quo(q, big.NewRat(180, 1)).RatString()), drawer.Apply("pi")))
	}
	for _, ph := range phrases {
		if strings.IndexByte(ph.sorts, sort) < 0 {
			continue
		}
		r.match(ph.words, text, sort, nil, func(gaps []*term) {
			t := drawer.Parse(ph.meaning).Replace(func(leaf *term) *term { return gaps[leaf.Op[1]-'1'] })
			if t.Op == "locus" {
				t = r.locus(t.Args[0].Op, t.Args[1])
			}
			// A choice means something only if the problem has made it.
			if t != nil && (!strings.HasSuffix(t.Op, "_tangent") || r.mentions(0, t.Op)) {
				found = append(found, t)
			}
		})
	}
	r.known[key] = found
	return found
}

// locus returns the curve that a constraint puts a point on, or nil. If a circle touches a line, that is the bisector
// through its centre of that line and the first that it touches.
func (r reader) locus(point string, constraint *term) *term {
	switch known := r.locusOf[constraint.String()]; {
	case known == nil && (constraint.Op == "parallel" || constraint.Op == "perpendicular"):
		return directionLocus(point, constraint)
	case known == nil && constraint.Op == "eq":
		return angleLocus(point, constraint)
	case constraint.Op != "tangent":
		return known
	}
	for _, o := range r.objects() {
		if o.Name == constraint.Args[0].Op && o.Given[0].Op == "tangent" {
			touch := func(t *term) *term { return drawer.Apply("foot", drawer.Apply("center_of", t.Args[0]), t.Args[1]) }
			return drawer.Apply("perpbisector", touch(o.Given[0]), touch(constraint))
		}
	}
	return nil
}

// directionLocus solves a constraint that two lines are parallel or perpendicular, of which one or both end at a point.
func directionLocus(point string, constraint *term) *term {
	var ends, fixed []*term
	for _, l := range constraint.Args {
		if i := slices.IndexFunc(l.Args, func(t *term) bool { return t.Op == point }); l.Op == "line_through" && i >= 0 {
			ends = append(ends, l.Args[1-i])
		} else {
			fixed = append(fixed, l)
		}
	}
	if len(ends) == 0 {
		return nil
	}
	curves := map[string][2]string{"parallel": {"line_through", "parallel_line"}, "perpendicular": {"circle_on_diameter", "perpline"}}
	return drawer.Apply(curves[constraint.Op][len(fixed)], append(ends, fixed...)...)
}

// angleLocus solves a constraint that two angles at one vertex are equal, if the point is on the arm that they share.
func angleLocus(point string, constraint *term) *term {
	left, right := constraint.Args[0], constraint.Args[1]
	if left.Op != "angle" || right.Op != "angle" {
		return nil
	}
	p, q := left.Args[0].Args, right.Args[0].Args
	if p[2].Op != point || q[0].Op != point || p[1].Op != q[1].Op {
		return nil
	}
	return drawer.Apply("bisector", p[0], p[1], q[2])
}

// match calls done for each way to fill the gaps of some words so that they give the text.
func (r reader) match(words, text string, own byte, gaps []*term, done func([]*term)) {
	before, words, hasGap := strings.Cut(words, "{")
	text, ok := strings.CutPrefix(text, before)
	if !ok || !hasGap {
		if ok && text == "" {
			done(gaps)
		}
		return
	}
	sort, words := words[0], words[2:]
	if n := int(sort - '0'); n < 10 {
		r.match("({p}"+strings.Repeat(", {p}", n-1)+")"+words, text, own, gaps, done)
		if len(text) >= n && !strings.ContainsAny(text[:n], " (") {
			r.match(strings.Repeat("{p} ", n)+words, strings.Join(strings.Split(text[:n], ""), " ")+" "+text[n:], own, gaps, done)
		}
		return
	}
	if sort == '=' {
		sort = own
	}
	next, _, _ := strings.Cut(words, "{")
	for end := 1; end <= len(text); end++ {
		if strings.HasPrefix(text[end:], next) && (words != "" || end == len(text)) {
			for _, t := range r.read(sort, text[:end]) {
				r.match(words, text[end:], own, append(slices.Clip(gaps), t), done)
			}
		}
	}
}

func TestConditionsAreReadFromTheirWords(t *testing.T) {
	p := &problem{clauses: []clause{{objects: []*drawer.Object{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "k1"}}}}}
	for condition, want := range map[string]string{
		"A, B, the centre of k1 are not collinear":           "not(are_on_line(A, B, center_of(k1)))",
		"(A, the midpoint of BC) is not perpendicular to BC": "not(perpendicular(line_through(A, midpoint(B, C)), line_through(B, C)))",
		"A turned about B by -60° is not on circle ABC":      "not(incident(rotation(A, B, times(-1/3, pi)), circle_through(A, B, C)))",
		"A and D are distinct":                               "",
		"k1 is not parallel to AB":                           "",
		"the points are in a suitable order":                 "",
	} {
		var got []string
		for _, reading := range p.readings(condition) {
			got = append(got, reading.String())
		}
		if strings.Join(got, " or ") != want {
			t.Errorf("%s: got %v, want %s", condition, got, want)
		}
	}
}
