package jgex

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A goal has words for it, and parameters: a letter for each point, then "..." for any more, "degrees" or "number".
// Its meaning is in the shorthand of terms.go, or just the name of a symbol that takes all the points.
type goal struct{ words, parameters, meaning string }

// reversed says that the triangles abc and def, if they are similar, have opposite orientations.
const reversed = "eq(line_angle(ab, ac), line_angle(df, de)), eq(line_angle(ba, bc), line_angle(ef, ed))"

func goals() []goal {
	return []goal{
		{"coll line", "a b c ...", "are_on_line"},
		{"cyclic", "a b c d ...", "are_on_circle"},
		{"para", "a b c d", "parallel(ab, cd)"},
		{"perp", "a b c d", "perpendicular(ab, cd)"},
		{"cong len", "a b c d", "eq(distance(a, b), distance(c, d))"},
		{"midp mid", "m a b", "is_midpoint"},
		{"same", "a b", "eq"},
		{"circle", "o a b c", "and(eq(distance(o, a), distance(o, b)), eq(distance(o, a), distance(o, c)))"},
		{"intersect", "x a b c d", "and(are_on_line(x, a, b), are_on_line(x, c, d))"},
		{"sumsq", "a b c d e f", "eq(plus(power(distance(a, b), 2), power(distance(c, d), 2)), power(distance(e, f), 2))"},
		{"eqangle eqangle6", "a b c d e f g h", "eq(line_angle(ab, cd), line_angle(ef, gh))"},
		{"eqratio eqratio6", "a b c d e f g h", "eq(divide(distance(a, b), distance(c, d)), divide(distance(e, f), distance(g, h)))"},
		{"simtri simtri*", "a b c d e f", "similar"},
		{"contri contri*", "a b c d e f", "congruent"},
		{"simtrir simtri2", "a b c d e f", "and(similar(a, b, c, d, e, f), " + reversed + ")"},
		{"contrir contri2", "a b c d e f", "and(congruent(a, b, c, d, e, f), " + reversed + ")"},
		{"aconst", "a b c d degrees", "eq(line_angle(ab, cd), degrees)"},
		{"s_angle", "a b c degrees", "eq(line_angle(ba, bc), degrees)"},
		{"rconst", "a b c d number", "eq(divide(distance(a, b), distance(c, d)), number)"},
		{"r2const", "a b c d number", "eq(power(divide(distance(a, b), distance(c, d)), 2), number)"},
	}
}

// Goal reads a goal like "perp C D A B" as a plangeo statement about the points with those names. Several goals,
// between semicolons or commas, must all hold. A formula needs GoalAbout.
func Goal(text string) (openmath.Object, error) { return GoalAbout(text, nil) }

// GoalAbout is Goal for a figure whose points are known, so that the goal may be a formula, after let and given
// clauses. What is given becomes the first argument of a logic1.implies.
func GoalAbout(text string, points []string) (_ openmath.Object, err error) {
	defer catch(&err)
	p := &problem{scope: formula.Scope{Points: points}}
	if len(points) == 3 {
		p.scope.Triangles = [][3]string{[3]string(points)}
	}
	thesis := p.readGoals(scan("<goal>", 1, text))
	if thesis == nil {
		return nil, errors.New("the goal is empty")
	} else if p.given != nil {
		return symbol.Apply("implies", conjunction(p.given), thesis), nil
	}
	return thesis, nil
}

// readGoals returns nil if there is no goal.
func (p *problem) readGoals(tokens []token) object {
	var all []object
	var question *token
	for _, part := range clausesOfGoal(tokens) {
		if asked := askedFor(part); asked != nil {
			all, question = append(all, readFormula(asked, p.scope.Find)), &part[0]
		} else if !p.readLetOrGiven(part) {
			all = append(all, p.readStatements(part)...)
		}
	}
	if question != nil && len(all) > 1 {
		question.fail("find must be the only goal")
	}
	return conjunction(all)
}

func conjunction(all []object) object {
	switch len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	}
	return symbol.Apply("and", all...)
}

func goalWords() (words []string) {
	for _, g := range goals() {
		words = append(words, strings.Fields(g.words)...)
	}
	return words
}

func goalNamed(word token) goal {
	for _, g := range goals() {
		if slices.Contains(strings.Fields(g.words), word.text) {
			return g
		}
	}
	word.fail("unknown goal %q%s", word.text, suggestion(word.text, goalWords()))
	return goal{}
}

func (p *problem) readGoal(tokens []token) object {
	word, arguments := tokens[0], tokens[1:]
	if word.text == "true" && len(arguments) == 0 {
		return openmath.Sym("logic1", "true") // for a caller that wants the configuration alone
	}
	g := goalNamed(word)
	parameters, b := strings.Fields(g.parameters), &builder{points: map[string]*declaration{}}
	count, last := len(parameters), parameters[len(parameters)-1]
	switch n := len(arguments); {
	case last == "..." && n >= count-1:
	case (last == "degrees" || last == "number") && (n == count || n == count+1):
		// Two numbers are a fraction: of a half turn, if it is an angle.
		constant := arguments[count-1]
		if n > count {
			constant.text += map[bool]string{true: "pi/", false: "/"}[last == "degrees"] + arguments[count].text
		}
		if arguments = arguments[:count-1]; last == "degrees" {
			b.angle = readAngle(constant)
		} else if q := readNumber(constant, constant.text); q.Sign() > 0 {
			b.number = symbol.Rational(q)
		} else {
			constant.fail("a ratio must be positive")
		}
	case n != count || last == "...":
		word.fail("%s is written like \"%[1]s %s\", and has %d arguments", word.text, g.parameters, n)
	}
	var points []object
	for i, t := range arguments {
		if p.defined != nil && p.defined[t.text] == nil {
			t.fail("the point %s is not defined", t.text)
		}
		d := &declaration{variable: openmath.Var(t.text)}
		points, b.points[parameters[min(i, count-1)]] = append(points, d.variable), d
	}
	if !strings.Contains(g.meaning, "(") {
		return symbol.Apply(g.meaning, points...)
	}
	return b.term(g.meaning)
}

// readNumber reads an integer, a decimal or a fraction, which is a part of the token t.
func readNumber(t token, text string) *big.Rat {
	numerator, denominator, found := strings.Cut(strings.ReplaceAll(text, "−", "-"), "/")
	if !found {
		denominator = "1"
	}
	var parts [2]*big.Rat
	for i, part := range []string{numerator, denominator} {
		if len(part) <= 100 && strings.Trim(part, "0123456789.+-") == "" {
			parts[i], _ = new(big.Rat).SetString(part)
		}
	}
	if parts[0] == nil || parts[1] == nil || parts[1].Sign() == 0 {
		t.fail("%q is not a number like 2, 1.5 or 1/3, or an angle like 60, 60o or 2pi/3", t.text)
	}
	return parts[0].Quo(parts[0], parts[1])
}

// readAngle reads degrees, like 60, 60o and 60°, or a multiple of π, like 2pi/3.
func readAngle(t token) object {
	var halfTurns *big.Rat
	if before, after, found := strings.Cut(strings.ReplaceAll(t.text, "π", "pi"), "pi"); found && (after == "" || after[0] == '/') {
		if strings.Trim(before, "-−") == "" {
			before += "1"
		}
		halfTurns = readNumber(t, before+after)
	} else {
		halfTurns = readNumber(t, strings.TrimSuffix(strings.TrimSuffix(t.text, "o"), "°"))
		halfTurns.Quo(halfTurns, big.NewRat(180, 1))
	}
	return symbol.Apply("times", symbol.Rational(halfTurns), openmath.Sym("nums1", "pi"))
}
