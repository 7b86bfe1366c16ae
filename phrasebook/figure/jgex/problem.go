package jgex

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// A problem is a configuration being read.
type problem struct {
	objects []*declaration
	defined map[string]*declaration
	taken   map[string]bool // every word of the problem, which a line of our own must not be named
	scope   formula.Scope
	given   []object
}

type declaration struct {
	kind        string
	variable    *openmath.Variable
	constraints []object
}

func readAssertion(tokens []token, goal string) (_ object, err error) {
	defer catch(&err)
	p := &problem{defined: map[string]*declaration{}, taken: map[string]bool{}}
	for _, t := range tokens {
		p.taken[pointName(t)] = true
	}
	last := tokens[len(tokens)-1]
	tokens, asked := cutAtGoal(tokens)
	for _, clause := range split(tokens, ";") {
		if !p.readLetOrGiven(clause) {
			p.readClause(clause)
		}
	}
	if goal != "" {
		asked = scan("<goal>", 1, goal)
	}
	thesis := p.readGoals(asked)
	if thesis == nil {
		last.fail(`the problem has no goal: end it like "? perp a b c d"`)
	}
	var configuration []object
	for _, d := range p.objects {
		configuration = append(configuration, openmath.Call("plangeo1", d.kind, append([]object{d.variable}, d.constraints...)...))
	}
	configuration = append(configuration, p.given...)
	return openmath.Call("plangeo1", "assertion", openmath.Call("plangeo1", "configuration", configuration...), thesis), nil
}

func isName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r) && r != '\'' && r != '′') {
			return false
		}
	}
	return text != ""
}

// readClause reads "POINTS = CONSTRUCTION, CONSTRUCTION".
func (p *problem) readClause(tokens []token) {
	equals := slices.IndexFunc(tokens, func(t token) bool { return t.text == "=" })
	if equals < 0 && (slices.Contains(goalWords(), tokens[0].text) || isFormula(tokens)) {
		tokens[0].fail(`a goal begins with "?"`)
	} else if equals < 0 {
		tokens[0].fail(`expected a clause like "m = midpoint a b"`)
	}
	var fresh []*declaration
	for _, t := range slices.Concat(split(tokens[:equals], ",")...) {
		d := newPoint(t)
		if p.defined[d.variable.Name] != nil || slices.ContainsFunc(fresh, d.isNamesake) {
			t.fail("the point %s is defined twice", d.variable.Name)
		}
		fresh = append(fresh, d)
	}
	uses := split(tokens[equals+1:], ",")
	facts := statesFacts(tokens[:equals], uses)
	if len(fresh) == 0 || len(uses) == 0 && !facts {
		tokens[equals].fail("a clause needs new points before = and a construction after it")
	} else if facts {
		p.objects = append(p.objects, fresh...)
		p.define(fresh)
		p.given = append(p.given, p.readStatements(tokens[equals+1:])...)
		return
	}
	for i, use := range uses {
		// In this notation a half-line only chooses between two intersections. It meets a line as a whole line does.
		if use[0].text == "on_opline" && slices.ContainsFunc(uses, func(other []token) bool { return isStraight(other[0].text) }) {
			use = append([]token{{"on_line", use[0].place}}, use[1:]...)
		}
		ordered := p.apply(use, fresh)
		if i == len(uses)-1 {
			p.objects = append(p.objects, ordered...)
		}
	}
	p.define(fresh)
	if names := p.scope.Points; len(fresh) == 3 && (strings.Contains(uses[0][0].text, "triangle") || uses[0][0].text == "risos") {
		p.scope.Triangles = append(p.scope.Triangles, [3]string(names[len(names)-3:]))
	}
}

func (p *problem) define(points []*declaration) {
	for _, d := range points {
		p.defined[d.variable.Name], p.scope.Points = d, append(p.scope.Points, d.variable.Name)
	}
}

// statesFacts reports whether a clause has facts about any points in place of a construction, or only draws its points.
func statesFacts(points []token, uses [][]token) bool {
	if len(uses) == 0 {
		return slices.ContainsFunc(points, func(t token) bool { return strings.Contains(t.text, "@") })
	}
	return constructionNamed(uses[0][0].text) == nil && slices.Contains(goalWords(), uses[0][0].text)
}

func isStraight(construction string) bool {
	return slices.Contains([]string{
		"on_line", "on_pline", "on_tline", "on_bline", "lc_tangent", "angle_bisector", "angle_mirror", "on_aline", "s_angle",
	}, construction)
}

func (d *declaration) isNamesake(e *declaration) bool { return d.variable.Name == e.variable.Name }

// newPoint reads "a" or "a@1.5_-2".
func newPoint(t token) *declaration {
	name, coordinates, placed := strings.Cut(t.text, "@")
	if !isName(name) {
		t.fail("%q is not the name of a point", name)
	}
	d := &declaration{kind: "point", variable: openmath.Var(name)}
	if placed {
		var numbers []object
		for text := range strings.SplitSeq(strings.ReplaceAll(coordinates, "−", "-"), "_") {
			x, err := strconv.ParseFloat(text, 64)
			if err != nil || math.IsInf(x, 0) || math.IsNaN(x) || strings.Count(coordinates, "_") != 1 {
				t.fail("the coordinates of %s are not two numbers, as in %[1]s@1.5_-2", name)
			}
			numbers = append(numbers, openmath.Flt(x))
		}
		d.constraints = []object{openmath.Call("plangeo4", "set_affine_coordinates", d.variable, openmath.Call("linalg2", "vector", numbers...))}
	}
	return d
}

// apply adds the constraints of one construction to the new points, and returns those in the order it makes them.
func (p *problem) apply(use []token, fresh []*declaration) (ordered []*declaration) {
	word := use[0]
	c := constructionNamed(word.text)
	if c == nil {
		word.fail("unknown construction %q%s", word.text, suggestion(word.text, constructionNames()))
		return nil
	}
	parameters, usage := strings.Fields(c.parameters), c.name+" "+strings.ToLower(c.parameters)
	if makes := len(slices.DeleteFunc(slices.Clone(parameters), func(name string) bool { return !isNew(name) })); makes != len(fresh) {
		word.fail("%s makes %d point(s), and the clause names %d", c.name, makes, len(fresh))
	}
	find := func(t token) int {
		return slices.IndexFunc(fresh, func(d *declaration) bool { return d.variable.Name == t.text })
	}
	arguments := use[1:]
	switch {
	case len(arguments) == len(parameters)-len(fresh):
		var names []token
		for _, d := range fresh {
			names = append(names, token{d.variable.Name, word.place})
		}
		arguments = interleave(parameters, names, arguments)
	case len(arguments) != len(parameters):
		word.fail("%s takes %d arguments, as in %q, or %d without the new points, and has %d",
			c.name, len(parameters), usage, len(parameters)-len(fresh), len(arguments))
	case find(arguments[0]) >= 0 && c.name != "s_angle":
		// Some files put the new points first where the definition has them last. That is the same polygon, but it
		// would be another angle.
		arguments = interleave(parameters, arguments[:len(fresh)], arguments[len(fresh):])
	}
	b := &builder{problem: p, points: map[string]*declaration{}}
	for i, t := range arguments {
		switch parameter, at := parameters[i], find(t); {
		case parameter == "degrees":
			b.angle = readAngle(t)
		case isNew(parameter) && (at < 0 || slices.Contains(ordered, fresh[at])):
			t.fail("expected a new point in the place of %s in %q, found %s", strings.ToLower(parameter), usage, t.text)
		case isNew(parameter):
			b.points[strings.ToLower(parameter)], ordered = fresh[at], append(ordered, fresh[at])
		case p.defined[t.text] == nil:
			t.fail("the point %s is not defined", t.text)
		default:
			b.points[parameter] = p.defined[t.text]
		}
	}
	b.build(c.meaning)
	return ordered
}

// isNew reports whether a parameter of a construction is a point that it makes.
func isNew(parameter string) bool { return unicode.IsUpper(rune(parameter[0])) }

// interleave puts new points and other arguments where the parameters have them.
func interleave(parameters []string, fresh, others []token) (arguments []token) {
	for _, parameter := range parameters {
		from := &others
		if isNew(parameter) {
			from = &fresh
		}
		arguments, *from = append(arguments, (*from)[0]), (*from)[1:]
	}
	return arguments
}

// suggestion proposes the known word that was most likely meant, if there is one.
func suggestion(word string, known []string) string {
	if meant := spelling.Nearest(strings.ToLower(word), known); meant != "" {
		return "; did you mean " + meant + "?"
	}
	return ""
}
