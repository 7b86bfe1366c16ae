package jgex

import "strings"

// A predicate has words for it, a summary for docs/constructions.md, and parameters: a letter for each point, then
// "..." for any more, or a constant. Its meaning is in the shorthand of terms.go, or just the name of a symbol that takes
// all the points, or empty if equations.go writes it out.
type predicate struct{ words, parameters, summary, meaning string }

// Statements of order are equations between angles that count modulo 360°, which the prover of constructions decides on
// each branch. The angle "along" is 0° if that at a is acute, and 180° if it is obtuse. The angle "across" is 90° if abc
// is anticlockwise, and 270° if not.
const (
	alongABC  = "angle(corner(b, a, foot(c, ab)))"
	alongXYZ  = "angle(corner(y, x, foot(z, xy)))"
	acrossABC = "angle(corner(b, a, foot(c, perpline(a, ab))))"
	acrossXYZ = "angle(corner(y, x, foot(z, perpline(x, xy))))"
)

const (
	// reversed says that the triangles abc and def, if they are similar, have opposite orientations.
	reversed     = "eq(line_angle(ab, ac), line_angle(df, de)), eq(line_angle(ba, bc), line_angle(ef, ed))"
	equalRatios  = "eq(divide(distance(a, b), distance(c, d)), divide(distance(e, f), distance(g, h)))"
	dividedAlike = "eq(divide(distance(m, a), distance(a, c)), divide(distance(n, b), distance(b, d))), " +
		"eq(divide(distance(m, c), distance(a, c)), divide(distance(n, d), distance(b, d)))"
)

// Of the predicates that share a word, the number of arguments tells which is meant.
var predicates = []predicate{
	{"coll line collx collinear AreCollinear", "a b c ...", "The points are collinear.", "are_on_line"},
	{"cyclic concyclic AreConcyclic", "a b c d ...", "The points are on a circle.", "are_on_circle"},
	{"para parallel AreParallel", "a b c d", "ab is parallel to cd.", "parallel(ab, cd)"},
	{"perp perpendicular ArePerpendicular", "a b c d", "ab is perpendicular to cd.", "perpendicular(ab, cd)"},
	{"cong len congruent AreCongruent", "a b c d", "ab is as long as cd.", "eq(distance(a, b), distance(c, d))"},
	{"midp mid midpoint IsMidpoint", "m a b", "m is the midpoint of ab.", "is_midpoint"},
	{"same overlap AreEqual", "a b", "The points coincide.", "eq"},
	{"circle", "o a b c ...", "o is as far from a as from each of the others.", ""},
	{"intersect", "x a b c d", "x is on ab and on cd.", "and(are_on_line(x, a, b), are_on_line(x, c, d))"},
	{"concurrent AreConcurrent", "a b c d e f", "ab, cd and ef have a point in common.", "are_concurrent(ab, cd, ef)"},
	{"sumsq", "a b c d e f", "ab² + cd² = ef².",
		"eq(plus(power(distance(a, b), 2), power(distance(c, d), 2)), power(distance(e, f), 2))"},
	{"eqangle eqangle6", "a b c d e f g h", "The angle from ab to cd is that from ef to gh.", "eq(line_angle(ab, cd), line_angle(ef, gh))"},
	{"eqratio eqratio6", "a b c d e f g h", "ab : cd = ef : gh.", equalRatios},
	{"eqratio3", "a b c d m n", "ma : mc : ac = nb : nd : bd.", "and(" + dividedAlike + ")"},
	{"eqratio4", "o a b c d", "oa : oc : ac = ob : od : bd, and oa : oc = ab : cd.",
		"and(" + strings.NewReplacer("(m,", "(o,", "(n,", "(o,").Replace(dividedAlike) +
			", eq(divide(distance(o, a), distance(o, c)), divide(distance(a, b), distance(c, d))))"},
	{"cong2", "m n a b", "ma = na and mb = nb.", "and(eq(distance(m, a), distance(n, a)), eq(distance(m, b), distance(n, b)))"},
	{"pythagorean_premises pythagorean_conclusions", "a b c", "The angle at a is right.", "perpendicular(ab, ac)"},
	{"simtri simtri* similar", "a b c d e f", "The triangles are similar, with either orientation. Newclid means only the same orientation, " +
		"for which add sameclock.", "similar"},
	{"contri contri* congruent", "a b c d e f", "The triangles are congruent, likewise.", "congruent"},
	{"simtrir simtri2", "a b c d e f", "They are similar, with opposite orientations.", "and(similar(a, b, c, d, e, f), " + reversed + ")"},
	{"contrir contri2", "a b c d e f", "They are congruent, with opposite orientations.", "and(congruent(a, b, c, d, e, f), " + reversed + ")"},

	{"s_angle", "a b c degrees", "That is the angle from ba to bc.", "eq(line_angle(ba, bc), constant)"},
	{"aconst s_angle", "a b c d degrees", "That is the angle from ab to cd.", "eq(line_angle(ab, cd), constant)"},
	{"rconst", "a b c d ratio", "That is ab : cd.", "eq(divide(distance(a, b), distance(c, d)), constant)"},
	{"r2const", "a b c d ratio", "That is ab² : cd².", "eq(power(divide(distance(a, b), distance(c, d)), 2), constant)"},
	{"lconst", "a b length", "That is ab.", "eq(distance(a, b), constant)"},
	{"l2const", "a b length", "That is ab².", "eq(power(distance(a, b), 2), constant)"},

	{"acompute", "a b c d", "Asks for the angle from ab to cd, from 0° to below 180°.", "find(line_angle(ab, cd))"},
	{"rcompute", "a b c d", "Asks for ab : cd.", "find(divide(distance(a, b), distance(c, d)))"},
	{"lcompute", "a b", "Asks for ab.", "find(distance(a, b))"},

	{"diff", "a b ...", "No two of the points coincide.", ""},
	{"ncoll", "a b c ...", "The points are not all on a line.", ""},
	{"npara", "a b c d", "ab is not parallel to cd.", "not(parallel(ab, cd))"},
	{"nperp", "a b c d", "ab is not perpendicular to cd.", "not(perpendicular(ab, cd))"},
	{"obtuse_angle", "b a c", "The angle at a is more than 90°. On a line, a is between b and c.", "eq(" + alongABC + ", pi)"},
	{"sameside", "a b c x y z", "The angles bac and yxz are both less than 90°, or both more.", "eq(" + alongABC + ", " + alongXYZ + ")"},
	{"nsameside", "a b c x y z", "One of them is less than 90°, and the other more.", "eq(" + alongABC + ", plus(" + alongXYZ + ", pi))"},
	{"sameclock", "a b c x y z", "The triangles have the same orientation.", "eq(" + acrossABC + ", " + acrossXYZ + ")"},

	{"lequation", "k a b * c d l e f ... r", "k·ab·cd + l·ef + ... = r.", ""},
	{"aequation", "k a b c d ... degrees", "That is the sum of k times the angle from ab to cd, and so on. Each k is whole.", ""},
	{"distseq", "a b c d ... k l ...", "k·ab + l·cd + ... = 0.", ""},
	{"distmeq", "a b c d ... k l ... r", "ab^k · cd^l · ... · r = 1.", ""},
	{"angeq", "a b c d ... k l ... degrees", "k times the direction of ab, l times that of cd and so on, and the degrees add up to 0. " +
		"The factors are whole, and add up to 0.", ""},
	{"cyclic_with_centers", "o ... a b ... n", "The first n points are centres of a circle through the others.", ""},
}

func (g *predicate) name() string {
	name, _, _ := strings.Cut(g.words, " ")
	return name
}

// predicateNamed returns the first with a word, or nil.
func predicateNamed(word token) *predicate {
	if named := predicatesByWord[key(word.text)]; named != nil {
		return named[0]
	}
	return nil
}

var predicatesByWord = func() map[string][]*predicate {
	byWord := map[string][]*predicate{}
	for i, g := range predicates {
		for word := range strings.FieldsSeq(g.words) {
			byWord[key(word)] = append(byWord[key(word)], &predicates[i])
		}
	}
	return byWord
}()

func predicateWords() (words []string) {
	for _, g := range predicates {
		words = append(words, strings.Fields(g.words)...)
	}
	return words
}
