package rules

// The rules. Each row has a name, premises, what is taken from the figure (see conditions.go), a conclusion and a
// sentence. The words for facts are in package fact; a letter is a point, and letters may be run together. In a
// sentence, {1} is the first premise with the number of its step, and <abc> names points.
//
// Angles are directed and count modulo 180°, so that a rule needs no cases.

// Readings say which equations a fact stands for. A chase cites the fact itself, and uses any of them.
var (
	_ = reading("points of a line", "coll abc", "", "para ab ac",
		"since {1}")
	_ = reading("parts of a segment", "coll abc", "between bac", "sum ab bc ac",
		"since {1}")
	_ = reading("midpoint on its segment", "midp mab", "", "para ma mb",
		"since {1}")
	_ = reading("half on its segment", "midp mab", "", "para am ab",
		"since {1}")
	_ = reading("equal halves", "midp mab", "", "cong ma mb",
		"since {1}")
	_ = reading("half a segment", "midp mab", "", "r2const ab am 4",
		"since {1}")
	_ = reading("inscribed angles", "cyclic abcd", "", "eqangle ba bd ca cd",
		"since {1}")
	_ = reading("Pythagoras", "perp ab cd", "", "squares ac bd ad bc",
		"by Pythagoras, since {1}")
	_ = eitherWay(reading, "angles of similar triangles", "simtri abc def", "", "eqangle ba bc ed ef",
		"since {1}")
	_ = eitherWay(reading, "sides of similar triangles", "simtri abc def", "", "eqratio ab ac de df",
		"since {1}")
	_ = eitherWay(reading, "angles of congruent triangles", "contri abc def", "", "eqangle ba bc ed ef",
		"since {1}")
	_ = eitherWay(reading, "sides of congruent triangles", "contri abc def", "", "cong ab de",
		"since {1}")
)

// Criteria establish a midpoint, a circle, or a pair of triangles.
var (
	_ = criterion("midpoint", "coll mab, cong ma mb", "", "midp mab",
		"since {1} and {2}")
	OneDistance = criterion("points at one distance", "cong oa ob, cong oa oc, cong oa od", "", "cyclic abcd",
		"on a circle around <o>, since {1}, {2} and {3}")
	_ = criterion("points at one distance", "cong oa ob, cong oa oc, cong oc od", "", "cyclic abcd",
		"on a circle around <o>, since {1}, {2} and {3}")
	_ = criterion("points at one distance", "cong oe oa, cong oe ob, cong oe oc, cong oe od", "", "cyclic abcd",
		"on a circle around <o>, since {1}, {2}, {3} and {4}")
	_ = criterion("one circle through three points", "cyclic abce, cyclic abde", "", "cyclic abcd",
		"since {1} and {2}, and only one circle passes through <a>, <b> and <e>")
	_ = criterion("two right angles", "perp ca cb, perp da db", "", "cyclic abcd",
		"on the circle with the diameter <ab>, since {1} and {2}")
	_ = criterion("converse of inscribed angles", "eqangle ba bd ca cd", "triangle abd", "cyclic abcd",
		"since {1}")
	_ = eitherWay(criterion, "similar by two angles", "eqangle ab ac de df, eqangle ba bc ed ef", "triangle abc", "simtri abc def",
		"by two angles: {1} and {2}")
	_ = eitherWay(criterion, "similar by two sides and their angle", "eqratio ab ac de df, eqangle ab ac de df", "turn abc def", "simtri abc def",
		"by two sides and the angle between them: {1} and {2}")
	_ = eitherWay(criterion, "similar by three sides", "eqratio ab ac de df, eqratio ab bc de ef", "turn abc def", "simtri abc def",
		"by three sides: {1} and {2}")
	_ = eitherWay(criterion, "similar by two sides and another angle", "eqratio ab bc de ef, eqangle ab ac de df", "turn abc def, sharp acb dfe", "simtri abc def",
		"by two sides and an angle opposite one of them: {1} and {2}")
	_ = eitherWay(criterion, "congruent by a side and two angles", "cong ab de, eqangle ab ac de df, eqangle ba bc ed ef", "triangle abc", "contri abc def",
		"by a side and the angles at its ends: {1}, {2} and {3}")
	_ = eitherWay(criterion, "congruent by two angles and a side", "cong ab de, eqangle ab ac de df, eqangle ca cb fd fe", "triangle abc", "contri abc def",
		"by a side and two angles: {1}, {2} and {3}")
	_ = eitherWay(criterion, "congruent by two sides and their angle", "cong ab de, cong ac df, eqangle ab ac de df", "turn abc def", "contri abc def",
		"by two sides and the angle between them: {1}, {2} and {3}")
	_ = eitherWay(criterion, "congruent by three sides", "cong ab de, cong ac df, cong bc ef", "turn abc def", "contri abc def",
		"by three sides: {1}, {2} and {3}")
	_ = eitherWay(criterion, "congruent by two sides and another angle", "cong ab de, cong bc ef, eqangle ab ac de df", "turn abc def, sharp acb dfe", "contri abc def",
		"by two sides and an angle opposite one of them: {1}, {2} and {3}")
)

// Theorems are what the search applies. It finds the instances of each by a method of its own.
var (
	BaseAngles = theorem("base angles", "cong ab ac", "triangle abc", "eqangle bc ba ca cb",
		"as base angles of the triangle <abc>, in which {1}")
	EqualLegs = theorem("converse of base angles", "eqangle bc ba ca cb", "triangle abc", "cong ab ac",
		"since the triangle <abc> has equal base angles: {1}")
	RightAngle = theorem("converse of Pythagoras", "squares ac bd ad bc", "", "perp ab cd",
		"by the converse of Pythagoras, since {1}")
	Hypotenuse = theorem("median to the hypotenuse", "midp mab, perp ca cb", "", "cong ma mc",
		"since {2} and {1}, the hypotenuse")
	Median = theorem("length of a median", "midp mab", "", "median ca cb cm am",
		"by the formula for a median, since {1}")
	Radius = theorem("radius", "cyclic abcd, cong oa ob, cong oa oc", "", "cong oa od",
		"since {1}, and <o> is the centre of their circle: {2} and {3}")
	Centre = theorem("centre from two chords", "cyclic abcd, cong oa ob, cong oc od", "crossing ab cd", "cong oa oc",
		"since {1}, and <o> is the centre of their circle, being on the bisectors of two chords: {2} and {3}")
	Bisector = theorem("angle bisector", "eqangle ab ad ad ac, coll bcd", "triangle abc", "eqratio db dc ab ac",
		"by the bisector theorem in the triangle <abc>, since {1} and {2}")
	BisectorConverse = theorem("converse of the angle bisector", "eqratio db dc ab ac, coll bcd", "triangle abc", "eqangle ab ad ad ac",
		"by the converse of the bisector theorem in the triangle <abc>, since {1} and {2}")
	ThirdBisector = theorem("third bisector", "eqangle ab ai ai ac, eqangle ba bi bi bc", "triangle abc", "eqangle ca ci ci cb",
		"since <i> is on two bisectors of the triangle <abc>, and so equally far from all its sides: {1} and {2}")
	Parts = theorem("proportional parts", "eqratio ab ac de df, coll abc, coll def", "alike abc def", "eqratio bc ba ef ed",
		"by adding or subtracting parts, since {1}, {2} and {3}")
	Intercepts = theorem("intercepts", "para ad be, para ad cf, coll abc, coll def", "triangle abd", "eqratio ab ac de df",
		"since parallels cut lines in proportion: {1}, {2}, {3} and {4}")
	InterceptsConverse = theorem("converse of intercepts", "para ad be, eqratio ca cb fd fe, coll abc, coll def", "alike cab fde", "para ad cf",
		"since {1}, and <c> and <f> divide <ab> and <de> alike: {2}, {3} and {4}")
	Menelaus = theorem("Menelaus", "coll def, coll dbc, coll eca, coll fab", "triangle abc", "product db dc ec ea fa fb",
		"by Menelaus in the triangle <abc>, since {1}, {2}, {3} and {4}")
	MenelausConverse = theorem("converse of Menelaus", "product db dc ec ea fa fb, coll dbc, coll eca, coll fab", "triangle abc, even dbc eca fab", "coll def",
		"by the converse of Menelaus in the triangle <abc>, since {1}, {2}, {3} and {4}")
	Powers = theorem("equal powers", "eqratio pa qc qd pb, coll pab, coll qcd, cong oa ob, cong wc wd", "alike pab qcd", "squares po wc qw oa",
		"since the power of <p> in the circle around <o> through <a> is that of <q> in the circle around <w> through <c>: {1}, {2}, {3}, {4} and {5}")
	PowersConverse = theorem("products from equal powers", "squares po wc qw oa, coll pab, coll qcd, cong oa ob, cong wc wd", "", "eqratio pa qc qd pb",
		"since the power of <p> in the circle around <o> through <a> is that of <q> in the circle around <w> through <c>: {1}, {2}, {3}, {4} and {5}")
	RadicalAxis = theorem("radical axis", "eqratio pa pc pd pb, cyclic abef, cyclic cdef, coll pab, coll pcd", "alike pab pcd, off cabe", "coll pef",
		"on the radical axis of two circles, in which <p> has the same power: {2}, {3}, {4}, {5} and {1}")
	OnePlace = theorem("one point at a distance", "para ap aq, cong ap aq", "beside apq", "same pq",
		"since {1} and {2}")
	OneCrossing = theorem("one point on two lines", "para ap aq, para bp bq", "triangle abp", "same pq",
		"since two lines meet only once: {1} and {2}")
	OneContact = theorem("one point of contact", "coll owp, cong op oq, cong wp wq", "", "same pq",
		"since circles that touch have one common point: {1}, {2} and {3}")
	OneTangency = theorem("one point of a tangent", "perp op pa, para ap aq, cong op oq", "", "same pq",
		"since a tangent has one point on its circle: {1}, {2} and {3}")
	SameLine = theorem("line to one point", "same pq", "", "para ap aq",
		"since {1}")
	SameDistance = theorem("distance to one point", "same pq", "", "cong ap aq",
		"since {1}")
)

// Shortcuts follow from the rules above. They only make a proof shorter, once it is known that there is one.
var (
	_ = shortcut("midline", "midp mab, midp nac", "triangle abc", "para mn bc",
		"as a midline of the triangle <abc>: {1} and {2}")
	_ = shortcut("length of a midline", "midp mab, midp nac", "triangle abc", "r2const bc mn 4",
		"since <mn> is a midline of the triangle <abc>: {1} and {2}")
	_ = shortcut("converse of the midline", "midp mab, coll nac, para mn bc", "triangle abc", "midp nac",
		"since <mn> is a midline of the triangle <abc>: {1}, {2} and {3}")
	_ = shortcut("perpendicular bisector", "cong pa pb, cong qa qb", "", "perp pq ab",
		"since <p> and <q> are on the perpendicular bisector of <ab>: {1} and {2}")
	_ = shortcut("point of a perpendicular bisector", "cong pa pb, perp pq ab", "", "cong qa qb",
		"since <pq> is the perpendicular bisector of <ab>: {1} and {2}")
	_ = shortcut("median of an isosceles triangle", "midp mab, cong pa pb", "", "perp pm ab",
		"since <pm> is the median of an isosceles triangle: {1} and {2}")
	_ = shortcut("altitude of an isosceles triangle", "coll mab, cong pa pb, perp pm ab", "", "midp mab",
		"since <pm> is the altitude of an isosceles triangle: {2}, {3} and {1}")
	_ = shortcut("perpendicular at a midpoint", "midp mab, perp pm ab", "", "cong pa pb",
		"since <pm> is the perpendicular bisector of <ab>: {1} and {2}")
	_ = shortcut("distances from the arms", "coll xab, perp ix ab, eqangle ab ai ai ac, coll yac, perp iy ac", "triangle abc", "cong ix iy",
		"since a point of a bisector is equally far from the arms: {3}, {2}, {5}, {1} and {4}")
	_ = shortcut("feet on the arms", "coll xab, perp ix ab, eqangle ab ai ai ac, coll yac, perp iy ac", "triangle abc", "cong ax ay",
		"since the feet from a point of a bisector are equally far from the vertex: {3}, {2}, {5}, {1} and {4}")
	_ = shortcut("the two bisectors", "eqangle ab ax ax ac, eqangle ab ay ay ac", "triangle axy", "perp ax ay",
		"as the two bisectors of an angle: {1} and {2}")
	_ = shortcut("equal tangents", "cong ox oy, perp ox ax, perp oy ay", "", "cong ax ay",
		"as tangents from <a> to a circle around <o>: {1}, {2} and {3}")
	_ = shortcut("equal chords", "cyclic abcd, para ab cd", "", "cong ad bc",
		"as chords between parallels: {1} and {2}")
	_ = shortcut("angle in a semicircle", "midp oab, cong oa oc", "", "perp ca cb",
		"as an angle in a semicircle: {1} and {2}")
	_ = shortcut("tangent and chord", "cong oa ob, cong oa oc, perp oa at", "triangle abc", "eqangle at ab ca cb",
		"as the angles of a chord with a tangent and in the circle: {1}, {2} and {3}")
	_ = shortcut("half a central angle", "cong oa ob, cong oa oc, midp mab", "triangle abc", "eqangle oa om ca cb",
		"since an inscribed angle is half the central angle: {1}, {2} and {3}")
	_ = shortcut("diagonals of a parallelogram", "midp mac, midp mbd", "triangle abc", "para ab cd",
		"since the diagonals of <abcd> bisect each other: {1} and {2}")
	_ = shortcut("power of a point", "coll pab, coll pcd, cyclic abcd", "", "eqratio pa pc pd pb",
		"by the power of <p>, since {3}, {1} and {2}")
	_ = shortcut("converse of the power of a point", "coll pab, coll pcd, eqratio pa pc pd pb", "triangle pac, alike pab pcd", "cyclic abcd",
		"by the converse of the power of a point, since {1}, {2} and {3}")
	_ = shortcut("Ceva", "coll dbc, coll pad, coll bpe, coll eca, coll cpf, coll fab", "triangle abc", "product db dc ec ea fa fb",
		"by Ceva in the triangle <abc>, since <ad>, <be> and <cf> meet in <p>: {1}, {4}, {6}, {2}, {3} and {5}")
)
