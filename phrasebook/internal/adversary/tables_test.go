package adversary

// The tables are templates. The letters a to h stand for different points that exist, l and m for lines, k and j for
// circles, q for a conic, r for a ratio and t for an angle. Two points run together are their line. A step declares
// the points U to Z, the line L, the circle K or the conic Q, between semicolons, and says of each, between "&":
//
//	= TERM             what it is
//	on CURVE           a curve that it is on
//	: STATEMENT        what holds of it
//	: STATEMENT ~ HINT the same, with the point's locus or the curve's definition for the drawer

// A row has a meaning and, in the notation of JGEX, the words for it.
type row struct{ words, meaning string }

func rows(meanings ...string) (table []row) {
	for _, meaning := range meanings {
		table = append(table, row{meaning: meaning})
	}
	return table
}

// A notation lists the steps that begin a construction, those that put the point X on a curve, all others, and goals.
type notation struct{ starts, loci, steps, goals []row }

const (
	triangle = "X; Y; Z : not(are_on_line(X, Y, Z))"
	feet     = "; X = foot(W, bc); Y = foot(W, ca); Z = foot(W, ab)"
	middles  = "X = midpoint(b, c); Y = midpoint(c, a); Z = midpoint(a, b)"
	touching = "L = outer_tangent(circle_around(a, b), circle_around(c, d)); X = foot(a, L); Y = foot(c, L)"
	mirrored = "eq(line_angle(ab, ac), line_angle(df, de)), eq(line_angle(ba, bc), line_angle(ef, ed))"
)

var jgex = notation{
	starts: []row{
		{"X Y Z = triangle", triangle},
		{"X Y Z = triangle", triangle},
		{"X Y Z = triangle", triangle},
		{"X Y = segment", "X; Y : not(eq(X, Y))"},
		{"X Y Z W = quadrangle", triangle + "; W"},
		{"X Y Z = iso_triangle", triangle + " & on circle_around(X, Y)"},
		{"X Y Z = r_triangle", triangle + " & on perpline(X, XY)"},
		{"X Y Z = risos", triangle + " & on perpline(X, XY) & on circle_around(X, Y)"},
		{"X Y Z = ieq_triangle", triangle + " & on circle_around(Y, X) & on circle_around(X, Y)"},
		{"X Y Z = triangle12", triangle + " & on circle_around(X, reflection(X, Y))"},
		{"X Y Z W = isquare", triangle + " & on perpline(Y, XY) & on circle_around(Y, X); W = translation(Z, Y, X)"},
		{"X Y Z W = rectangle", triangle + " & on perpline(Y, XY); W = translation(Z, Y, X)"},
		{"X Y Z W = trapezoid", triangle + "; W on parallel_line(Z, XY)"},
		{"X Y Z W = r_trapezoid", triangle + "; W on parallel_line(Z, XY) & on perpline(X, XY)"},
		{"X Y Z W = eq_trapezoid", triangle + "; W = reflection(Z, perpbisector(X, Y))"},
		{"X Y Z W = eq_quadrangle", triangle + "; W on circle_around(X, distance(Y, Z))"},
		{"X Y Z W = eqdia_quadrangle", triangle + "; W on circle_around(Y, distance(X, Z))"},
	},
	loci: []row{
		{"on_line X a b", "on ab"},
		{"on_line X a b", "on ab"},
		{"on_line X a b", "on ab"},
		{"on_opline X a b", "on halfline(a, reflection(b, a))"},
		{"on_pline X a b c", "on parallel_line(a, bc)"},
		{"on_tline X a b c", "on perpline(a, bc)"},
		{"on_bline X a b", "on perpbisector(a, b)"},
		{"lc_tangent X a b", "on perpline(a, ab)"},
		{"angle_bisector X a b c", "on bisector(a, b, c)"},
		{"angle_mirror X a b c", ": eq(line_angle(ba, bc), line_angle(bc, bX)) ~ reflection(ba, bc)"},
		{"on_aline X a b c d b", ": eq(line_angle(aX, ab), line_angle(dc, db)) ~ turned(a, ab, line_angle(db, dc))"},
		{"s_angle a b X t", ": eq(line_angle(ba, bX), t) ~ turned(b, ba, t)"},
		{"on_circle X a b", "on circle_around(a, b)"},
		{"on_circle X a b", "on circle_around(a, b)"},
		{"on_circum X a b c", "on circle_through(a, b, c)"},
		{"on_dia X a b", "on circle_on_diameter(a, b)"},
		{"eqdistance X a b c", "on circle_around(a, distance(b, c))"},
		{"eqangle3 X a b c d a", ": eq(line_angle(Xa, Xb), line_angle(cd, ca)) ~ seeing(a, b, line_angle(cd, ca))"},
	},
	steps: []row{
		{"X = free", "X"},
		{"X = midpoint a b", "X = midpoint(a, b)"},
		{"X = mirror a b", "X = reflection(a, b)"},
		{"X = reflect a b c", "X = reflection(a, bc)"},
		{"X = foot a b c", "X = foot(a, bc)"},
		{"X = shift a b c", "X = translation(a, c, b)"},
		{"X = parallelogram a b c X", "X = translation(c, b, a)"},
		{"X = psquare a b", "X = rotation(b, a, times(1/2, pi))"},
		{"X = nsquare a b", "X = rotation(b, a, times(-1/2, pi))"},
		{"X = eq_triangle a b", "X on circle_around(a, b) & on circle_around(b, a)"},
		{"X = circle a b c", "X = center_of(circle_through(a, b, c))"},
		{"X = orthocenter a b c", "X = orthocenter(a, b, c)"},
		{"X = incenter a b c", "X = incenter(a, b, c)"},
		{"X = excenter a b c", "X = excenter(a, b, c)"},
		{"X = intersection_ll a b c d", "X on ab & on cd"},
		{"X = intersection_lp a b c d a", "X on ab & on parallel_line(c, da)"},
		{"X = intersection_lt a b c d a", "X on ab & on perpline(c, da)"},
		{"X = intersection_tt a b c d a b", "X on perpline(a, bc) & on perpline(d, ab)"},
		{"X = intersection_lc a b c", "X = other_intersection(ca, circle_around(b, c), c)"},
		{"X = intersection_cc a b c", "X = other_intersection(circle_around(a, c), circle_around(b, c), c)"},
		{"X = eqangle2 a b c", "X : eq(line_angle(ab, aX), line_angle(cX, cb)) ~ mirroring(a, b, c)"},
		{"X Y = square a b X Y", "X = rotation(a, b, times(-1/2, pi)); Y = rotation(b, a, times(1/2, pi))"},
		{"X Y = trisegment a b", "X = dilation(b, a, 1/3); Y = dilation(b, a, 2/3)"},
		{"X Y Z W = incenter2 a b c", "W = incenter(a, b, c)" + feet},
		{"X Y Z W = excenter2 a b c", "W = excenter(a, b, c)" + feet},
		{"X Y Z W = centroid a b c", middles + "; W = center_of_gravity(a, b, c)"},
		{"X Y Z W = ninepoints a b c", middles + "; W = center_of(circle_through(X, Y, Z))"},
		{"X Y = tangent a b c", "X on circle_around(b, c) & on circle_on_diameter(a, b); Y = reflection(X, ab)"},
		{"X Y = cc_tangent0 a b c d", touching},
		{"X Y Z W = cc_tangent a b c d", touching + "; Z = reflection(X, ac); W = reflection(Y, ac)"},
		{"X Y Z = 3peq a b c", "Z on bc; X on ab & on reflection(ac, Z); Y = reflection(X, Z)"},
	},
	goals: []row{
		{"coll a b c", "are_on_line(a, b, c)"},
		{"cyclic a b c d", "are_on_circle(a, b, c, d)"},
		{"para a b c d", "parallel(ab, cd)"},
		{"perp a b c d", "perpendicular(ab, cd)"},
		{"perp a b a c", "perpendicular(ab, ac)"},
		{"cong a b c d", "eq(distance(a, b), distance(c, d))"},
		{"cong a b a c", "eq(distance(a, b), distance(a, c))"},
		{"midp a b c", "is_midpoint(a, b, c)"},
		{"same a b", "eq(a, b)"},
		{"circle a b c d", "and(eq(distance(a, b), distance(a, c)), eq(distance(a, b), distance(a, d)))"},
		{"sumsq a b a c b c", "eq(plus(power(distance(a, b), 2), power(distance(a, c), 2)), power(distance(b, c), 2))"},
		{"eqangle a b a c a c a d", "eq(line_angle(ab, ac), line_angle(ac, ad))"},
		{"eqangle a b a c d b d e", "eq(line_angle(ab, ac), line_angle(db, de))"},
		{"eqangle a b a c d a d b", "eq(line_angle(ab, ac), line_angle(da, db))"},
		{"eqratio a b a c d b d c", "eq(divide(distance(a, b), distance(a, c)), divide(distance(d, b), distance(d, c)))"},
		{"eqratio a b a c a d a e", "eq(divide(distance(a, b), distance(a, c)), divide(distance(a, d), distance(a, e)))"},
		{"simtri a b c a d e", "similar(a, b, c, a, d, e)"},
		{"simtri a b c d a c", "similar(a, b, c, d, a, c)"},
		{"contri a b c d b e", "congruent(a, b, c, d, b, e)"},
		{"simtrir a b c d e f", "and(similar(a, b, c, d, e, f), " + mirrored + ")"},
		{"aconst a b a c t", "eq(line_angle(ab, ac), t)"},
		{"rconst a b c d 1/2", "eq(divide(distance(a, b), distance(c, d)), 1/2)"},
		{"r2const a b a c 2", "eq(power(divide(distance(a, b), distance(a, c)), 2), 2)"},
	},
}

var plangeo = notation{
	starts: rows(triangle, triangle, "X; Y; Z", "X; Y", "X; Y : not(eq(X, Y))", "X; Y; Z; W"),
	loci: rows(
		"on l", "on l", "on l", "on l", "on k", "on k", "on k", "on q",
		"on segment(a, b)", "on segment(a, b)", "on halfline(a, b)", "on halfline(a, b)", "on altitude(a, bc)",
		"on arc(circle_through(a, b, c), a, b)",
		"on arc(circle_around(a, b), b, rotation(b, a, t))",
		": are_on_line(a, b, X) ~ ab",
		": are_on_circle(a, b, c, X) ~ circle_through(a, b, c)",
		": eq(distance(X, a), distance(X, b)) ~ perpbisector(a, b)",
		": eq(distance(a, X), distance(b, c)) ~ circle_around(a, distance(b, c))",
		": eq(distance(X, a), times(2, distance(X, b))) ~ circle_on_diameter(dilation(b, a, 2/3), dilation(b, a, 2))",
		": perpendicular(aX, l) ~ perpline(a, l)",
		": parallel(aX, l) ~ parallel_line(a, l)",
		": perpendicular(aX, bX) ~ circle_on_diameter(a, b)",
		": eq(angle(corner(a, b, X)), t) ~ turned(b, ba, t)",
		": eq(angle(corner(a, X, b)), angle(corner(a, c, b))) ~ circle_through(a, b, c)",
		": eq(line_angle(aX, bX), t) ~ seeing(a, b, t)",
		": eq(line_angle(ab, aX), line_angle(bX, ba)) ~ apex(a, b)",
	),
	steps: rows(
		"X", "X = midpoint(a, b)", "X = center_of_gravity(a, b, c)", "X = foot(a, l)", "X = foot(a, l)", "X = center_of(k)",
		"X = orthocenter(a, b, c)", "X = incenter(a, b, c)", "X = excenter(a, b, c)",
		"X = intersection(l, m)", "X = intersection(l, k)", "X = intersection(k, j)", "X = intersection(l, q)",
		"X = other_intersection(ab, circle_through(a, c, d), a)",
		"X = other_intersection(bisector(b, a, c), circle_through(a, b, c), a)",
		"X = other_intersection(circle_around(b, a), circle_on_diameter(a, c), a)",
		"X = other_intersection(parallel_line(a, l), conic_through(a, b, c, d, e), a)",
		"X = reflection(a, b)", "X = reflection(a, l)", "X = reflection(a, k)", "X = translation(a, b, c)",
		"X = rotation(a, b, t)", "X = rotation(a, b, angle(corner(a, b, c)))",
		"X = dilation(a, b, r)", "X = dilation(a, b, r)", "X = dilation(a, b, divide(distance(b, c), distance(b, a)))",
		"X = dilation(a, b, divide(minus(distance(b, c), distance(a, c)), distance(a, b)))",
		"X on l & on k; Y on l & on k",
		"X on k & on j; Y on k & on j",
		"L = l", "L = l; X on L", "K = k", "K = k; X on K; Y on K",
		"L : incident(a, L) ~ any_line_through(a, 0L); X = foot(b, L)",
		"L : incident(a, L) & : perpendicular(L, l) ~ perpline(a, l); X on L",
		"L : incident(a, L) & : tangent(L, k) ~ line_through(a, intersection(polarline(a, k), k)); X = foot(center_of(k), L)",
		"L : parallel(L, l) & : tangent(L, k) ~ parallel_line(intersection(perpline(center_of(k), l), k), l); X = foot(center_of(k), L)",
		"L = outer_tangent(k, j); X = foot(center_of(k), L); Y = foot(center_of(j), L)",
		"L = inner_tangent(k, j); X = foot(center_of(k), L); Y = foot(center_of(j), L)",
		"K : incident(a, K) & : incident(b, K) ~ circle_around(any_point_on(perpbisector(a, b), 0K), a); X = center_of(K)",
		"K : incident(a, K) & : incident(b, K) & : incident(c, K) ~ circle_through(a, b, c); X on K",
		"K : center(K, a) & : tangent(K, l) ~ circle_around(a, foot(a, l)); X on K",
		"K : center(K, a) & : tangent(K, k) ~ circle_around(a, intersection(line_through(a, center_of(k)), k)); X on K",
		"K : tangent(K, ab) & : tangent(K, ac) & : tangent(K, bc) ~ circle_around("+anyCentre+", foot("+anyCentre+", ab)); X = center_of(K)",
		"X; Y; Q = conic_through(a, b, c, X, Y); Z on Q",
		// The figures of Simson and of Pascal.
		"W on circle_through(a, b, c)"+feet,
		"U; V; W on conic_through(a, b, c, U, V); X on ab & on UV; Y on bc & on VW; Z on cU & on Wa",
	),
	goals: rows(
		"are_on_line(a, b, c)", "are_on_circle(a, b, c, d)", "are_on_conic(a, b, c, d, e, f)", "are_concurrent(ab, cd, l)",
		"parallel(ab, l)", "perpendicular(ab, l)", "perpendicular(ab, cd)", "eq(a, b)", "is_midpoint(a, b, c)", "eq(ab, l)", "eq(k, j)",
		"incident(a, l)", "incident(a, k)", "incident(a, q)", "tangent(l, k)", "tangent(ab, k)", "tangent(k, j)", "tangent(polarline(a, q), q)",
		"similar(a, b, c, a, d, e)", "congruent(a, b, c, d, b, e)",
		"eq(distance(a, b), distance(c, d))", "eq(distance(a, b), distance(a, c))", "eq(distance(a, bc), distance(a, bd))",
		"eq(radius_of(k), distance(a, b))", "eq(distance(a, b), times(2, distance(c, d)))",
		"eq(times(distance(a, b), distance(a, c)), times(distance(a, d), distance(a, e)))",
		"eq(line_angle(ab, ac), line_angle(db, dc))", "eq(line_angle(ab, ac), t)",
		// Statements of order.
		"incident(a, segment(b, c))", "incident(a, segment(b, c))", "incident(a, halfline(b, c))", "incident(a, halfline(b, c))",
		"incident(a, segment(b, dilation(c, b, 1000)))", "incident(foot(a, bc), segment(b, c))",
		"incident(foot(a, bc), segment(dilation(b, c, 300), dilation(c, b, 300)))",
		"incident(a, arc(circle_through(b, c, d), b, c))",
		"incident(a, arc(circle_around(b, c), reflection(c, line_through(b, dilation(rotation(c, b, times(-1/2, pi)), c, 1/2000))), c))",
		"incident(a, bisector(b, c, d))", "incident(a, external_bisector(b, c, d))", "eq(a, incenter(b, c, d))", "eq(a, excenter(b, c, d))",
		"eq(plus(distance(a, b), distance(b, c)), distance(a, c))",
		"eq(plus(plus(distance(a, b), distance(b, c)), distance(c, d)), distance(a, d))",
		"eq(plus(plus(distance(a, b), distance(b, c)), plus(distance(c, d), distance(d, e))), distance(a, e))",
		"eq(abs(minus(distance(a, b), distance(a, c))), distance(b, c))",
		"eq(minus(distance(a, b), distance(a, c)), distance(d, e))",
		"eq(plus(times(distance(a, b), distance(c, d)), times(distance(b, c), distance(a, d))), times(distance(a, c), distance(b, d)))",
		"eq(angle(corner(a, b, c)), angle(corner(a, d, c)))", "eq(angle(corner(a, b, c)), angle(corner(c, b, d)))",
		"eq(angle(corner(a, b, c)), t)", "eq(angle(corner(a, b, c)), pi)",
		"eq(angle(corner(a, b, c)), plus(angle(corner(a, d, c)), angle(corner(a, d, c))))",
		"or(incident(a, halfline(b, c)), incident(a, halfline(c, b)))",
		"or(incident(a, bisector(b, c, d)), incident(a, external_bisector(b, c, d)))",
	),
}

const anyCentre = "either(either(incenter(a, b, c), excenter(a, b, c)), either(excenter(b, c, a), excenter(c, a, b)))"

// fillings has the terms for each letter that is not a point.
var fillings = func() map[string][]string {
	lines := []string{
		"ab", "ab", "ab", "ab", "ab", "ab", "ab", "ab", "perpline(a, bc)", "perpline(a, ab)", "parallel_line(a, bc)", "perpbisector(a, b)",
		"bisector(a, b, c)", "bisector(a, b, c)", "external_bisector(a, b, c)", "polarline(a, k)", "radical_axis(k, j)", "reflection(ab, bc)",
		"line_through(a, midpoint(b, c))", "rotation(ab, a, t)",
	}
	circles := []string{
		"circle_around(a, b)", "circle_around(a, b)", "circle_around(a, b)", "circle_through(a, b, c)", "circle_through(a, b, c)",
		"circle_on_diameter(a, b)", "circle_around(a, distance(b, c))", "reflection(circle_around(a, b), bc)",
		"dilation(circle_on_diameter(a, b), c, r)", "circle_around(a, minus(distance(a, b), distance(b, c)))",
	}
	return map[string][]string{
		"l": lines, "m": lines, "k": circles, "j": circles, "q": {"conic_through(a, b, c, d, e)"},
		"r": {"2", "-1", "1/2", "1/3", "-1/2", "3", "2/3", "100", "1/1000"},
		"t": {
			"times(1/2, pi)", "times(-1/2, pi)", "times(1/3, pi)", "times(-1/3, pi)", "times(1/4, pi)", "times(1/6, pi)", "times(2/3, pi)",
			"times(3/4, pi)",
		},
	}
}()
