package jgex

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// isConstruction reports whether tokens begin with a clause that draws a point, or has a known word after its "=".
func isConstruction(tokens []token) bool {
	equals := index(tokens, "=")
	if equals < 1 || isDrawn(tokens[0]) {
		return equals > 0
	}
	right := tokens[equals+1:]
	return len(right) > 0 && (constructionNamed(right[0]) != nil || isCommand(right[0]) && (equals > 1 || len(right) == 1 && right[0].is("point") ||
		len(right) > 1 && (right[1].opens() || right[1].text == ";" || isName(right[1].text))) || isCoordinates(right))
}

// isCoordinates reports whether tokens begin like "(1, 2)".
func isCoordinates(tokens []token) bool {
	return len(tokens) > 4 && tokens[0].text == "(" && isNumber(tokens[1]) && tokens[2].text == "," && isNumber(tokens[3]) && tokens[4].text == ")"
}

func isDrawn(point token) bool { return strings.Contains(point.text, "@") }

func pointName(t token) string {
	name, _, _ := strings.Cut(t.text, "@")
	return name
}

// newPoints returns those before the "=" of a clause, after any "let". One word is the vertices in "ABC = triangle".
func newPoints(clause []token) []token {
	equals := index(clause, "=")
	points := slices.Concat(split(clause[:equals], ",")...)
	if len(points) == 0 || equals+1 == len(clause) {
		return points
	}
	c := constructionNamed(clause[equals+1])
	if points[0].is("let") && len(points) > 1 && (c == nil || c.makes() != len(points)) {
		points = points[1:]
	}
	if names := spelling.Letters(points[0].text); len(points) == 1 && !isDrawn(points[0]) && c != nil && c.opens() && c.makes() == len(names) {
		return tokensAt(points[0].place, names)
	}
	return points
}

func tokensAt(at place, texts []string) (tokens []token) {
	for _, text := range texts {
		tokens = append(tokens, token{text, at})
	}
	return tokens
}

// readClause reads "POINTS = CONSTRUCTION, CONSTRUCTION". A fact may stand in the place of a construction.
func (p *problem) readClause(tokens []token) {
	equals := index(tokens, "=")
	if equals < 0 && constructionNamed(tokens[0]) == nil && (predicateNamed(tokens[0]) != nil || isFormula(tokens) || infix(tokens) > 0) {
		tokens[0].fail(`a goal begins with "?"`)
	} else if equals < 0 {
		tokens[0].fail(`expected a clause like "m = midpoint a b"`)
	}
	points, parts := newPoints(tokens), p.phrases(tokens[equals+1:])
	onlyFacts := p.byFacts && (equals == 0 || isDrawn(tokens[0]))
	if (len(points) == 0 || len(parts) == 0) && !onlyFacts {
		tokens[equals].fail("a clause needs new points before = and a construction after it")
	}
	fresh := p.declare(points)
	var uses []use
	var facts [][]token
	for _, part := range parts {
		if isFact(part, onlyFacts) {
			facts = append(facts, part)
		} else if len(parts) == 1 && p.nameCurve(points, part) {
			return
		} else {
			uses = append(uses, p.uses(readPhrase(part), fresh)...)
		}
	}
	p.construct(uses, fresh)
	for _, fact := range facts {
		p.given = append(p.given, p.readStatement(fact))
	}
}

// isFact tells a predicate from a construction. A word that can be both is a construction, but in a list of facts.
func isFact(part []token, onlyFacts bool) bool {
	if predicateNamed(part[0]) != nil && onlyFacts {
		return true
	}
	return constructionNamed(part[0]) == nil && !isCommand(part[0]) && !isCoordinates(part) &&
		(onlyFacts || predicateNamed(part[0]) != nil || isFormula(part) || infix(part) > 0)
}

// declare reads new points like "a" and "a@1.5_-2".
func (p *problem) declare(points []token) (fresh []*declaration) {
	for _, t := range points {
		name, coordinates, drawn := strings.Cut(t.text, "@")
		if !isName(name) {
			t.fail("%q is not the name of a point", name)
		}
		if _, isCurve := p.curves[name]; isCurve || p.defined[name] != nil || position(fresh, name) >= 0 {
			t.fail("the point %s is defined twice", name)
		}
		d := &declaration{kind: "point", variable: openmath.Var(name)}
		if fresh = append(fresh, d); drawn {
			d.draw(t, strings.Split(coordinates, "_"))
		}
	}
	return fresh
}

func position(points []*declaration, name string) int {
	return slices.IndexFunc(points, func(d *declaration) bool { return d.variable.Name == name })
}

// draw says where the drawing has a point.
func (d *declaration) draw(at token, coordinates []string) {
	var numbers []float64
	for _, text := range coordinates {
		x, err := strconv.ParseFloat(minusSigns.Replace(text), 64)
		if err != nil || math.IsInf(x, 0) || math.IsNaN(x) || len(coordinates) != 2 {
			at.fail("the coordinates of %s are not two numbers, as in %[1]s@1.5_-2", d.variable.Name)
		}
		numbers = append(numbers, x)
	}
	d.place(numbers...)
}

func (d *declaration) place(coordinates ...float64) {
	var numbers []object
	for _, x := range coordinates {
		numbers = append(numbers, openmath.Flt(x))
	}
	d.at = coordinates
	d.constraints = append(d.constraints, openmath.Call("plangeo4", "set_affine_coordinates", d.variable, openmath.Call("linalg2", "vector", numbers...)))
}

// construct defines the new points of a clause.
func (p *problem) construct(uses []use, fresh []*declaration) {
	ordered := fresh
	for _, u := range uses {
		// In this notation a half-line only chooses between two intersections. It meets a line as a whole line does.
		if u.word.is("on_opline") && slices.ContainsFunc(uses, isStraight) {
			u.word.text = "on_line"
		}
		ordered = p.apply(u, fresh)
	}
	p.objects = append(p.objects, ordered...)
	for _, d := range fresh {
		p.defined[d.variable.Name], p.scope.Points = d, append(p.scope.Points, d.variable.Name)
	}
	if len(fresh) == 3 && uses != nil && (strings.Contains(key(uses[0].word.text), "triangle") || uses[0].word.is("risos")) {
		p.scope.Triangles = append(p.scope.Triangles, [3]string(p.scope.Points[len(p.scope.Points)-3:]))
	}
}

func isStraight(u use) bool {
	return u.word.is("on_line on_pline on_pline0 on_tline on_bline lc_tangent angle_bisector angle_mirror on_aline on_aline0 s_angle aconst " +
		"iso_triangle_vertex iso_triangle_vertex_angle")
}

// apply adds the constraints of one construction to the new points, and returns those in the order it makes them.
func (p *problem) apply(u use, fresh []*declaration) (ordered []*declaration) {
	c := constructionNamed(u.word)
	parameters, b := strings.Fields(c.parameters), &builder{problem: p, points: map[string]*declaration{}}
	for i, t := range c.arguments(u, fresh) {
		switch parameter, at := parameters[i], position(fresh, t.text); {
		case isConstant(parameter):
			b.constant = readConstant(t, parameter)
		case isNew(parameter) && (at < 0 || slices.Contains(ordered, fresh[at])):
			t.fail("expected a new point in the place of %s in %q, found %s", strings.ToLower(parameter), c.usage(), t.text)
		case isNew(parameter):
			b.points[strings.ToLower(parameter)], ordered = fresh[at], append(ordered, fresh[at])
		case p.defined[t.text] == nil:
			t.fail("the point %s is not defined", t.text)
		default:
			b.points[parameter] = p.defined[t.text]
		}
	}
	b.build(c.meaning)
	if vertices := c.polygon(); vertices != "" {
		p.polygons = append(p.polygons, b.term("list("+strings.Join(strings.Fields(vertices), ", ")+")"))
	}
	return ordered
}

// arguments returns one for each parameter, wherever a use has its new points.
func (c *construction) arguments(u use, fresh []*declaration) []token {
	parameters := strings.Fields(c.parameters)
	if c.makes() != len(fresh) {
		u.word.fail("%s makes %d point(s), and the clause names %d", c.name, c.makes(), len(fresh))
	}
	switch n := len(u.arguments); {
	case n == len(parameters)-len(fresh):
		var names []token
		for _, d := range fresh {
			names = append(names, token{d.variable.Name, u.word.place})
		}
		return interleave(parameters, names, u.arguments)
	case n != len(parameters):
		u.word.fail("%s takes %d arguments, as in %q, or %d without the new points, and has %d",
			c.name, len(parameters), c.usage(), len(parameters)-len(fresh), n)
	case position(fresh, u.arguments[0].text) >= 0 && !isConstant(parameters[n-1]):
		// Some files put the new points first where the definition has them last. That is the same polygon, but it
		// would be another angle or ratio.
		return interleave(parameters, u.arguments[:len(fresh)], u.arguments[len(fresh):])
	}
	return u.arguments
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
