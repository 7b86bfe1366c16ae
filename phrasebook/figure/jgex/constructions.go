package jgex

import (
	"slices"
	"strings"
)

// A construction has parameters, of which those in capitals are the points it makes, and a summary for
// docs/constructions.md. Its meaning lists, between semicolons, a point or a line of its own, and after "=" what that
// is, after "on" a curve it is on, or after ":" a statement about it. Terms are in the shorthand of terms.go.
type construction struct{ name, parameters, summary, meaning string }

const (
	feet           = "x = foot(i, bc); y = foot(i, ca); z = foot(i, ab)"
	midpoints      = "x = midpoint(b, c); y = midpoint(c, a); z = midpoint(a, b)"
	proper         = "c: not(are_on_line(a, b, c))"
	apart          = "b: not(eq(a, b))"
	equalLegs      = "c on circle_around(a, b)"
	fourthCorner   = "d = translation(c, b, a)"
	strictly       = "x: not(eq(x, a)); x: not(eq(x, b))"
	sameAngles     = "r: eq(line_angle(ab, ac), line_angle(pq, pr)); r: eq(line_angle(ba, bc), line_angle(qp, qr))"
	oppositeAngles = "r: eq(line_angle(ab, ac), line_angle(pr, pq)); r: eq(line_angle(ba, bc), line_angle(qr, qp))"
	equalBase      = "q on circle_around(p, distance(a, b))"
	otherTouch     = "z = reflection(x, ow); i = reflection(y, ow)"
	outerTouch     = "l = outer_tangent(circle_around(o, a), circle_around(w, b)); x = foot(o, l); y = foot(w, l)"
)

var constructions = []construction{
	// Points without constraints, and polygons.
	{"free", "A", "a is any point.",
		""},
	{"segment", "A B", "a and b are any two distinct points.",
		apart},
	{"between", "X A B", "a and b are any two distinct points, and x is strictly between them.",
		apart + "; x on segment(a, b); " + strictly},
	{"triangle", "A B C", "a, b, c are any three points that are not collinear.",
		proper},
	{"acute_triangle", "A B C", "A triangle whose angles are all less than 90°.",
		proper + "; c: not(perpendicular(ab, ac)); c: not(perpendicular(ba, bc)); c: not(perpendicular(ca, cb)); " +
			"c: incident(foot(c, ab), segment(a, b)); c: incident(foot(a, bc), segment(b, c))"},
	{"quadrangle", "A B C D", "Any four points, of which a, b, c are not collinear.",
		proper},
	{"pentagon", "A B C D E", "Any five points, of which a, b, c are not collinear.",
		proper},
	{"iso_triangle", "A B C", "An isosceles triangle, with ab = ac.",
		proper + "; " + equalLegs},
	{"iso_triangle0", "A B C", "The same as iso_triangle.",
		proper + "; " + equalLegs},
	{"r_triangle", "A B C", "A triangle with a right angle at a.",
		proper + "; c on perpline(a, ab)"},
	{"risos", "A B C", "An isosceles triangle with a right angle at a, in either orientation.",
		"c on perpline(a, ab); " + equalLegs},
	{"ieq_triangle", "A B C", "An equilateral triangle, in either orientation.",
		"c on circle_around(b, a); " + equalLegs},
	{"triangle12", "A B C", "A triangle in which ac is twice as long as ab.",
		proper + "; c on circle_around(a, times(2, distance(a, b)))"},
	{"isquare", "A B C D", "A square abcd, in either orientation.",
		"c on perpline(b, ab); c on circle_around(b, a); " + fourthCorner},
	{"rectangle", "A B C D", "A rectangle abcd.",
		proper + "; c on perpline(b, ab); " + fourthCorner},
	{"trapezoid", "A B C D", "A trapezoid, with ab parallel to cd.",
		proper + "; d on parallel_line(c, ab)"},
	{"r_trapezoid", "A B C D", "A trapezoid with right angles at a and d.",
		proper + "; d = foot(a, parallel_line(c, ab))"},
	{"eq_trapezoid", "A B C D", "An isosceles trapezoid, with ab parallel to cd and ad = bc.",
		proper + "; d = reflection(c, perpbisector(a, b))"},
	{"iso_trapezoid", "A B C D", "The same as eq_trapezoid.",
		proper + "; d = reflection(c, perpbisector(a, b))"},
	{"eq_quadrangle", "A B C D", "A quadrangle with ad = bc.",
		proper + "; d on circle_around(a, distance(b, c))"},
	{"eqdia_quadrangle", "A B C D", "A quadrangle with equal diagonals, ac = bd.",
		proper + "; d on circle_around(b, distance(a, c))"},
	{"test_r20", "O A B C", "A triangle abc with a right angle at b, and the midpoint o of ac.",
		proper + "; c on perpline(b, ab); o = midpoint(a, c)"},
	{"test_r25", "A B C D M", "m is the midpoint of ab and of cd.",
		"m = midpoint(a, b); d = reflection(c, m)"},

	// A point on a curve.
	{"on_line", "X a b", "x is on the line ab.",
		"x on ab"},
	{"on_ray", "X a b", "x is on the half-line from a through b.",
		"x on halfline(a, b)"},
	{"between_bound", "X a b", "x is strictly between a and b.",
		"x on segment(a, b); " + strictly},
	{"on_opline", "X a b", "x is on the half-line from a that points away from b. If the clause also has a line, the whole line ab counts.",
		"x on halfline(a, reflection(b, a))"},
	{"on_pline", "X a b c", "x is on the line through a that is parallel to bc.",
		"x on parallel_line(a, bc)"},
	{"on_pline0", "X a b c", "The same as on_pline.",
		"x on parallel_line(a, bc)"},
	{"on_tline", "X a b c", "x is on the line through a that is perpendicular to bc.",
		"x on perpline(a, bc)"},
	{"on_bline", "X a b", "x is on the perpendicular bisector of ab.",
		"x on perpbisector(a, b)"},
	{"iso_triangle_vertex", "X a b", "The same as on_bline.",
		"x on perpbisector(a, b)"},
	{"iso_triangle_vertex_angle", "X a b", "The same as on_bline.",
		"x on perpbisector(a, b)"},
	{"lc_tangent", "X a o", "x is on the tangent at a to the circle around o through a.",
		"x on perpline(a, ao)"},
	{"angle_bisector", "X a b c", "x is on the line that bisects the angle abc internally.",
		"x on bisector(a, b, c)"},
	{"angle_mirror", "X a b c", "x is on the mirror image of the line ba in the line bc.",
		"x: eq(line_angle(ba, bc), line_angle(bc, bx))"},
	{"on_aline", "X a b c d e", "x is on the line through a for which the angle from ax to ab is that from dc to de.",
		"x: eq(line_angle(ax, ab), line_angle(dc, de))"},
	{"on_aline0", "X a b c d e f g", "x is on the line through g for which the angle from ab to cd is that from ef to gx.",
		"x: eq(line_angle(ab, cd), line_angle(ef, gx))"},
	{"s_angle", "a b X degrees", "x is on the line through b that is ba turned anticlockwise by so many degrees.",
		"x: eq(line_angle(ba, bx), constant)"},
	{"aconst", "a b c X degrees", "x is on the line through c for which that is the angle from ab to cx.",
		"x: eq(line_angle(ab, cx), constant)"},
	{"on_circle", "X o a", "x is on the circle around o through a.",
		"x on circle_around(o, a)"},
	{"on_circum", "X a b c", "x is on the circle through a, b and c.",
		"x on circle_through(a, b, c)"},
	{"on_dia", "X a b", "x is on the circle with the diameter ab.",
		"x on circle_on_diameter(a, b)"},
	{"eqdistance", "X a b c", "x is on the circle around a with the radius bc.",
		"x on circle_around(a, distance(b, c))"},
	{"lconst", "X a length", "x is on the circle around a with that radius.",
		"x: eq(distance(x, a), constant)"},
	{"l2const", "X a length", "x is on the circle around a on which that is xa².",
		"x: eq(power(distance(x, a), 2), constant)"},
	{"rconst", "a b c X ratio", "x is on the circle around c on which that is ab : cx.",
		"x: eq(divide(distance(a, b), distance(c, x)), constant)"},
	{"r2const", "a b c X ratio", "x is on the circle around c on which that is ab² : cx².",
		"x: eq(power(divide(distance(a, b), distance(c, x)), 2), constant)"},
	{"eqratio", "X a b c d e f g", "x is on the circle around g on which ab : cd = ef : gx.",
		"x: eq(divide(distance(a, b), distance(c, d)), divide(distance(e, f), distance(g, x)))"},
	{"rconst2", "X a b ratio", "x is on the circle or line on which that is xa : xb.",
		"x: eq(divide(distance(x, a), distance(x, b)), constant)"},
	{"eqratio6", "X a c e f g h", "x is on the circle or line on which ax : cx = ef : gh.",
		"x: eq(divide(distance(a, x), distance(c, x)), divide(distance(e, f), distance(g, h)))"},
	{"on_aline2", "X a b c d e", "x is on the circle through a and b on which the angle from xa to xb is that from dc to de.",
		"x: eq(line_angle(xa, xb), line_angle(dc, de))"},
	{"eqangle3", "X a b d e f", "x is on the circle through a and b on which the angle from xa to xb is that from de to df.",
		"x: eq(line_angle(xa, xb), line_angle(de, df))"},
	{"eqangle2", "X a b c", "x is on the conic on which the angle from ab to ax is that from cx to cb.",
		"x: eq(line_angle(ab, ax), line_angle(cx, cb))"},

	// One point.
	{"midpoint", "X a b", "x is the midpoint of ab.",
		"x = midpoint(a, b)"},
	{"mirror", "X a b", "x is the reflection of a in the point b.",
		"x = reflection(a, b)"},
	{"reflect", "X a b c", "x is the reflection of a in the line bc.",
		"x = reflection(a, bc)"},
	{"foot", "X a b c", "x is the foot of the perpendicular from a to the line bc.",
		"x = foot(a, bc)"},
	{"shift", "X b c d", "x is b moved by the vector from d to c.",
		"x = translation(b, d, c)"},
	{"parallelogram", "a b c X", "x completes the parallelogram abcx.",
		"x = translation(c, b, a)"},
	{"iso_trapezoid2", "X a b c", "x completes the isosceles trapezoid abcx, with ab parallel to cx.",
		"x = reflection(c, perpbisector(a, b))"},
	{"simtri", "R a b c p q", "The triangle pqr is similar to abc, with the same orientation.",
		sameAngles},
	{"simtrir", "R a b c p q", "The triangle pqr is similar to abc, with the opposite orientation.",
		oppositeAngles},
	{"psquare", "X a b", "x is b turned about a by 90° anticlockwise.",
		"x = rotation(b, a, divide(pi, 2))"},
	{"nsquare", "X a b", "x is b turned about a by 90° clockwise.",
		"x = rotation(b, a, divide(pi, -2))"},
	{"eq_triangle", "X b c", "x completes an equilateral triangle, on either side of bc.",
		"x on circle_around(b, c); x on circle_around(c, b)"},
	{"circle", "X a b c", "x is the centre of the circle through a, b and c.",
		"x = center_of(circle_through(a, b, c))"},
	{"circumcenter", "X a b c", "The same as circle.",
		"x = center_of(circle_through(a, b, c))"},
	{"barycenter", "X a b c", "x is the centroid of abc.",
		"x = center_of_gravity(a, b, c)"},
	{"orthocenter", "X a b c", "x is where the altitudes of the triangle abc meet.",
		"x = orthocenter(a, b, c)"},
	{"incenter", "X a b c", "x is the centre of the incircle of abc.",
		"x = incenter(a, b, c)"},
	{"excenter", "X a b c", "x is the centre of the excircle of abc that is opposite a.",
		"x = excenter(a, b, c)"},
	{"intersection_ll", "X a b c d", "x is where the lines ab and cd meet.",
		"x on ab; x on cd"},
	{"intersection_lp", "X a b c m n", "x is where ab meets the parallel to mn through c.",
		"x on ab; x on parallel_line(c, mn)"},
	{"intersection_lt", "X a b c d e", "x is where ab meets the perpendicular to de through c.",
		"x on ab; x on perpline(c, de)"},
	{"intersection_pp", "X a b c d e f", "x is where the parallel to bc through a meets the parallel to ef through d.",
		"x on parallel_line(a, bc); x on parallel_line(d, ef)"},
	{"intersection_tt", "X a b c d e f", "x is where the perpendicular to bc through a meets the perpendicular to ef through d.",
		"x on perpline(a, bc); x on perpline(d, ef)"},
	{"intersection_lc", "X a o b", "x is where the line ab meets the circle around o through b again.",
		"x = other_intersection(ba, circle_around(o, b), b)"},
	{"intersection_cc", "X o w a", "x is where the circles around o and w through a meet again.",
		"x = other_intersection(circle_around(o, a), circle_around(w, a), a)"},

	// Several points.
	{"square", "a b X Y", "x and y complete the anticlockwise square abxy.",
		"x = rotation(a, b, divide(pi, -2)); y = rotation(b, a, divide(pi, 2))"},
	{"contri", "Q R a b c p", "The triangle pqr is congruent to abc, with the same orientation.",
		equalBase + "; " + sameAngles},
	{"contrir", "Q R a b c p", "The triangle pqr is congruent to abc, with the opposite orientation.",
		equalBase + "; " + oppositeAngles},
	{"trisegment", "X Y a b", "x and y divide ab in three equal parts, with x next to a.",
		"x = dilation(b, a, divide(1, 3)); y = dilation(b, a, divide(2, 3))"},
	{"trisect", "X Y a b c", "x and y are where the trisectors of the angle abc meet ac, with x next to a.",
		"x on ac; x on trisector(a, b, c); y on ac; y on reflection(ba, trisector(a, b, c))"},
	{"incenter2", "X Y Z I a b c", "i is the centre of the incircle of abc, which touches bc, ca, ab at x, y, z.",
		"i = incenter(a, b, c); " + feet},
	{"excenter2", "X Y Z I a b c", "i is the centre of the excircle opposite a, which touches bc, ca, ab at x, y, z.",
		"i = excenter(a, b, c); " + feet},
	{"centroid", "X Y Z I a b c", "x, y, z are the midpoints of bc, ca, ab, and i is the centroid.",
		midpoints + "; i = center_of_gravity(a, b, c)"},
	{"ninepoints", "X Y Z I a b c", "x, y, z are the midpoints of bc, ca, ab, and i is the centre of the circle through them.",
		midpoints + "; i = center_of(circle_through(x, y, z))"},
	{"tangent", "X Y a o b", "The two tangents from a touch the circle around o through b at x and y.",
		"x on circle_around(o, b); x on polarline(a, circle_around(o, b)); y = reflection(x, ao)"},
	{"cc_tangent0", "X Y o a w b", "An outer common tangent touches the circle around o through a at x, and that around w through b at y.",
		outerTouch},
	{"cc_tangent", "X Y Z I o a w b", "As cc_tangent0, and the other outer tangent touches the two circles at z and i.",
		outerTouch + "; " + otherTouch},
	{"cc_itangent", "X Y Z I o a w b", "As cc_tangent, for the two common tangents that pass between the circles.",
		"l = inner_tangent(circle_around(o, a), circle_around(w, b)); x = foot(o, l); y = foot(w, l); " + otherTouch},
	{"3peq", "X Y Z a b c", "z is any point of the line bc. It is the midpoint of x on ab and y on ac.",
		"z on bc; x on ab; x on parallel_line(reflection(c, z), ca); y = reflection(x, z)"},
	{"e5128", "X Y a b c d", "y is the midpoint of ab. The line dy meets the circle around c through b again at x; d must be on that circle. " +
		"It is assumed that ab is perpendicular to bc.",
		"y: perpendicular(bc, ba); y = midpoint(a, b); x = other_intersection(dy, circle_around(c, b), d)"},
	{"2l1c", "X Y Z I a b c o", "A circle around i touches ca at x, cb at y, and from the inside the circle around o through a at z. " +
		"It is assumed that oa = ob.",
		"i: eq(distance(o, a), distance(o, b)); i = center_of(inscribed_circle(corner(a, c, b), circle_around(o, a))); " +
			"x = foot(i, ca); y = foot(i, cb); " +
			"z = foot(o, radical_axis(circle_around(o, a), inscribed_circle(corner(a, c, b), circle_around(o, a))))"},
}

var constructionsByWord = func() map[string]*construction {
	byWord := map[string]*construction{}
	for i, c := range constructions {
		byWord[key(c.name)] = &constructions[i]
	}
	return byWord
}()

// constructionNamed returns nil for an unknown word.
func constructionNamed(word token) *construction { return constructionsByWord[key(word.text)] }

func constructionNames() (names []string) {
	for _, c := range constructions {
		names = append(names, c.name)
	}
	return names
}

func (c *construction) usage() string { return c.name + " " + strings.ToLower(c.parameters) }

// makes returns the number of new points.
func (c *construction) makes() int {
	return len(slices.DeleteFunc(strings.Fields(c.parameters), func(name string) bool { return !isNew(name) }))
}

// opens reports whether a construction needs no earlier point.
func (c *construction) opens() bool { return c.parameters == strings.ToUpper(c.parameters) }

// polygon returns the parameters that are, in their order, the vertices of a polygon or the ends of a segment.
func (c *construction) polygon() string {
	switch c.name {
	case "free", "test_r25":
		return ""
	case "between":
		return "a b"
	case "test_r20":
		return "a b c"
	case "iso_trapezoid2":
		return "a b c x"
	case "simtri", "simtrir", "contri", "contrir":
		return "p q r"
	}
	if c.opens() || c.name == "square" || c.name == "parallelogram" || c.name == "eq_triangle" {
		return strings.ToLower(c.parameters)
	}
	return ""
}
