package jgex

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A construction has parameters, of which those in capitals are the points it makes. Its meaning lists, between
// semicolons, a point or a line of its own, and after "=" what that is, after "on" a curve it is on, or after ":" a
// statement about it. Terms are in the shorthand of terms.go.
type construction struct{ name, parameters, meaning string }

const (
	feet         = "x = foot(i, bc); y = foot(i, ca); z = foot(i, ab)"
	midpoints    = "x = midpoint(b, c); y = midpoint(c, a); z = midpoint(a, b)"
	proper       = "c: not(are_on_line(a, b, c))"
	apart        = "b: not(eq(a, b))"
	equalLegs    = "c on circle_around(a, b)"
	fourthCorner = "d = translation(c, b, a)"
	outerTouch   = "l = outer_tangent(circle_around(o, a), circle_around(w, b)); x = foot(o, l); y = foot(w, l)"
)

func constructions() []construction {
	return []construction{
		// Points without constraints, and polygons.
		{"free", "A", ""},
		{"segment", "A B", apart},
		{"triangle", "A B C", proper},
		{"quadrangle", "A B C D", proper},
		{"pentagon", "A B C D E", proper},
		{"iso_triangle", "A B C", proper + "; " + equalLegs},
		{"r_triangle", "A B C", proper + "; c on perpline(a, ab)"},
		{"risos", "A B C", "c on perpline(a, ab); " + equalLegs},
		{"ieq_triangle", "A B C", "c on circle_around(b, a); " + equalLegs},
		{"triangle12", "A B C", proper + "; c on circle_around(a, times(2, distance(a, b)))"},
		{"isquare", "A B C D", "c on perpline(b, ab); c on circle_around(b, a); " + fourthCorner},
		{"rectangle", "A B C D", proper + "; c on perpline(b, ab); " + fourthCorner},
		{"trapezoid", "A B C D", proper + "; d on parallel_line(c, ab)"},
		{"r_trapezoid", "A B C D", proper + "; d = foot(a, parallel_line(c, ab))"},
		{"eq_trapezoid", "A B C D", proper + "; d = reflection(c, perpbisector(a, b))"},
		{"eq_quadrangle", "A B C D", proper + "; d on circle_around(a, distance(b, c))"},
		{"eqdia_quadrangle", "A B C D", proper + "; d on circle_around(b, distance(a, c))"},

		// A point on a curve.
		{"on_line", "X a b", "x on ab"},
		{"on_opline", "X a b", "x on halfline(a, reflection(b, a))"},
		{"on_pline", "X a b c", "x on parallel_line(a, bc)"},
		{"on_tline", "X a b c", "x on perpline(a, bc)"},
		{"on_bline", "X a b", "x on perpbisector(a, b)"},
		{"lc_tangent", "X a o", "x on perpline(a, ao)"},
		{"angle_bisector", "X a b c", "x on bisector(a, b, c)"},
		{"angle_mirror", "X a b c", "x: eq(line_angle(ba, bc), line_angle(bc, bx))"},
		{"on_aline", "X a b c d e", "x: eq(line_angle(ax, ab), line_angle(dc, de))"},
		{"s_angle", "a b X degrees", "x: eq(line_angle(ba, bx), degrees)"},
		{"on_circle", "X o a", "x on circle_around(o, a)"},
		{"on_circum", "X a b c", "x on circle_through(a, b, c)"},
		{"on_dia", "X a b", "x on circle_on_diameter(a, b)"},
		{"eqdistance", "X a b c", "x on circle_around(a, distance(b, c))"},
		{"on_aline2", "X a b c d e", "x: eq(line_angle(xa, xb), line_angle(dc, de))"},
		{"eqangle3", "X a b d e f", "x: eq(line_angle(xa, xb), line_angle(de, df))"},
		{"eqangle2", "X a b c", "x: eq(line_angle(ab, ax), line_angle(cx, cb))"},

		// One point.
		{"midpoint", "X a b", "x = midpoint(a, b)"},
		{"mirror", "X a b", "x = reflection(a, b)"},
		{"reflect", "X a b c", "x = reflection(a, bc)"},
		{"foot", "X a b c", "x = foot(a, bc)"},
		{"shift", "X b c d", "x = translation(b, d, c)"},
		{"parallelogram", "a b c X", "x = translation(c, b, a)"},
		{"psquare", "X a b", "x = rotation(b, a, divide(pi, 2))"},
		{"nsquare", "X a b", "x = rotation(b, a, divide(pi, -2))"},
		{"eq_triangle", "X b c", "x on circle_around(b, c); x on circle_around(c, b)"},
		{"circle", "X a b c", "x = center_of(circle_through(a, b, c))"},
		{"circumcenter", "X a b c", "x = center_of(circle_through(a, b, c))"},
		{"orthocenter", "X a b c", "x = orthocenter(a, b, c)"},
		{"incenter", "X a b c", "x = incenter(a, b, c)"},
		{"excenter", "X a b c", "x = excenter(a, b, c)"},
		{"intersection_ll", "X a b c d", "x on ab; x on cd"},
		{"intersection_lp", "X a b c m n", "x on ab; x on parallel_line(c, mn)"},
		{"intersection_lt", "X a b c d e", "x on ab; x on perpline(c, de)"},
		{"intersection_pp", "X a b c d e f", "x on parallel_line(a, bc); x on parallel_line(d, ef)"},
		{"intersection_tt", "X a b c d e f", "x on perpline(a, bc); x on perpline(d, ef)"},
		{"intersection_lc", "X a o b", "x = other_intersection(ba, circle_around(o, b), b)"},
		{"intersection_cc", "X o w a", "x = other_intersection(circle_around(o, a), circle_around(w, a), a)"},

		// Several points.
		{"square", "a b X Y", "x = rotation(a, b, divide(pi, -2)); y = rotation(b, a, divide(pi, 2))"},
		{"trisegment", "X Y a b", "x = dilation(b, a, divide(1, 3)); y = dilation(b, a, divide(2, 3))"},
		{"trisect", "X Y a b c", "x on ac; x on trisector(a, b, c); y on ac; y on reflection(ba, trisector(a, b, c))"},
		{"incenter2", "X Y Z I a b c", "i = incenter(a, b, c); " + feet},
		{"excenter2", "X Y Z I a b c", "i = excenter(a, b, c); " + feet},
		{"centroid", "X Y Z I a b c", midpoints + "; i = center_of_gravity(a, b, c)"},
		{"ninepoints", "X Y Z I a b c", midpoints + "; i = center_of(circle_through(x, y, z))"},
		{"tangent", "X Y a o b", "x on circle_around(o, b); x on polarline(a, circle_around(o, b)); y = reflection(x, ao)"},
		{"cc_tangent0", "X Y o a w b", outerTouch},
		{"cc_tangent", "X Y Z I o a w b", outerTouch + "; z = reflection(x, ow); i = reflection(y, ow)"},
		{"3peq", "X Y Z a b c", "z on bc; x on ab; x on parallel_line(reflection(c, z), ca); y = reflection(x, z)"},
		{"e5128", "X Y a b c d", "y = midpoint(a, b); x = other_intersection(dy, circle_around(c, b), d)"},
		{"2l1c", "X Y Z I a b c o", "i = center_of(inscribed_circle(corner(a, c, b), circle_around(o, a))); " +
			"x = foot(i, ca); y = foot(i, cb); " +
			"z = foot(o, radical_axis(circle_around(o, a), inscribed_circle(corner(a, c, b), circle_around(o, a))))"},
	}
}

func constructionNamed(name string) *construction {
	all := constructions()
	if i := slices.IndexFunc(all, func(c construction) bool { return c.name == name }); i >= 0 {
		return &all[i]
	}
	return nil
}

func constructionNames() (names []string) {
	for _, c := range constructions() {
		names = append(names, c.name)
	}
	return names
}

// build adds what a construction means to its points.
func (b *builder) build(meaning string) {
	for part := range strings.SplitSeq(meaning, "; ") {
		if part == "" {
			continue
		}
		name := part[:1]
		if b.points[name] == nil {
			b.points[name] = b.newLine()
		}
		verb, text, _ := strings.Cut(strings.TrimSpace(part[1:]), " ")
		d, constraint := b.points[name], b.term(text)
		switch verb {
		case "=":
			constraint = symbol.Apply("eq", d.variable, constraint)
		case "on":
			constraint = symbol.Apply("incident", d.variable, constraint)
		}
		d.constraints = append(d.constraints, constraint)
	}
}
