package jgex

import (
	"errors"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// Goal reads a goal like "perp C D A B" as a plangeo statement about the points with those names. Several goals,
// between semicolons or commas, must all hold. A formula needs GoalAbout.
func Goal(text string) (openmath.Object, error) { return GoalAbout(text, nil) }

// GoalAbout is Goal for a figure whose points are known, so that the goal may be like "CD ⊥ AB", or a formula after let
// and given clauses. What is given becomes the first argument of a logic1.implies.
func GoalAbout(text string, points []string) (_ openmath.Object, err error) {
	defer catch(&err)
	p := &problem{named: formula.Scope{Points: points}, scope: formula.Scope{Points: points}}
	if len(points) == 3 {
		p.scope.Triangles = [][3]string{[3]string(points)}
	}
	theses := p.readGoals(scan("<goal>", 1, text), false)
	if theses == nil {
		return nil, errors.New("the goal is empty")
	} else if p.given != nil {
		return symbol.Apply("implies", conjunction(p.given), theses[0]), nil
	}
	return theses[0], nil
}

// maxQuestions bounds the problems that one can become.
const maxQuestions = 20

// readGoals returns the conjunction of the statements, if there are any, and then each question for values.
func (p *problem) readGoals(tokens []token, several bool) []object {
	var statements, questions []object
	var question token
	add := func(first token, goal object) {
		if !isQuestion(goal) {
			statements = append(statements, goal)
		} else if questions, question = append(questions, goal), first; len(questions) > maxQuestions {
			first.fail("a problem may ask for at most %d values", maxQuestions)
		}
	}
	for _, clause := range clausesOfGoal(tokens) {
		if asked := askedFor(clause); asked != nil {
			add(clause[0], readFormula(asked, p.scope.Find))
		} else if !p.readLetOrGiven(clause) {
			for _, part := range p.phrases(clause) {
				add(part[0], p.readGoal(part))
			}
		}
	}
	theses := questions
	if statements != nil {
		theses = append([]object{conjunction(statements)}, questions...)
	}
	if len(theses) > 1 && !several {
		question.fail("%s must be the only goal", map[bool]string{true: question.text, false: "find"}[predicateNamed(question) != nil])
	}
	return theses
}

func isQuestion(goal object) bool {
	_, found := openmath.Match(goal, "euclid1", "find")
	return found
}

func conjunction(all []object) object {
	if len(all) == 1 {
		return all[0]
	}
	return symbol.Apply("and", all...)
}

// readStatement reads a goal as a hypothesis.
func (p *problem) readStatement(tokens []token) object {
	statement := p.readGoal(tokens)
	if isQuestion(statement) {
		tokens[0].fail("%s asks for a value, and can only be a goal", tokens[0].text)
	}
	return statement
}

func (p *problem) readGoal(tokens []token) object {
	switch n := len(tokens); {
	case n > 3 && tokens[0].is("Prove") && tokens[1].opens() && tokens[n-1].closes():
		tokens = tokens[2 : n-1]
	case n > 3 && tokens[1].text == "=" && tokens[2].is("midpoint"):
		tokens = slices.Concat(tokens[2:3], tokens[:1], tokens[3:])
	case n > 1 && tokens[0].is("not") && !tokens[1].is("not") && tokens[1].text != "=":
		return symbol.Apply("not", p.readStatement(tokens[1:]))
	}
	switch at := infix(tokens); {
	case len(tokens) == 1 && tokens[0].text == "true":
		return openmath.Sym("logic1", "true") // for a caller that wants the configuration alone
	case at > 0:
		ph := readInfix(tokens, at)
		if sides := p.operands(ph); len(sides[0].points) != len(sides[1].points) {
			tokens[at].fail("%s needs two points on each side", tokens[at].text)
		}
		return p.readPredicate(ph)
	case isFormula(tokens):
		return readFormula(tokens, p.scope.Statement)
	case predicateNamed(tokens[0]) == nil:
		tokens[0].fail("unknown goal %q%s", tokens[0].text, suggestion(tokens[0].text, predicateWords()))
	}
	return p.readPredicate(readPhrase(tokens))
}

func (p *problem) readPredicate(ph phrase) object {
	g := predicateNamed(ph.word)
	if g.meaning == "eq" && p.defined == nil && len(ph.arguments) == 2 && !ph.arguments[0].bracketed && !ph.arguments[1].bracketed {
		// In a drawing these may be lines, and the line a is not the point A.
		return symbol.Apply("eq", openmath.Var(ph.arguments[0].word.text), openmath.Var(ph.arguments[1].word.text))
	}
	operands := p.operands(ph)
	arguments := spelled(ph.word, operands)
	for _, o := range operands {
		for _, t := range o.points {
			if p.defined != nil && p.defined[t.text] == nil && !p.byFacts {
				t.fail("the point %s is not defined", t.text)
			}
		}
		// With any number of points, a name that is not defined could pass for two that are.
		if strings.HasSuffix(g.parameters, " ...") && !g.takesNumbers() && len(o.points) > 1 && len(operands) > 1 && len(arguments) > g.pointCount() {
			o.fail("the point %s is not defined: write so many points all apart or all together", o.text)
		}
	}
	if g.takesNumbers() {
		return p.readEquation(g, ph.word, arguments)
	}
	points := slices.DeleteFunc(slices.Clone(arguments), func(t token) bool { return !p.isPoint(t) })
	for _, other := range predicatesByWord[key(ph.word.text)] {
		if other.pointCount() == len(points) {
			g = other
		}
	}
	return p.applyPredicate(g, ph, arguments)
}

// isPoint tells the points among spelled arguments from the numbers.
func (p *problem) isPoint(t token) bool {
	return !isNumber(t) && t.text != "*" || slices.Contains(p.named.Points, t.text)
}

// takesNumbers reports whether a predicate has numbers beside any number of points.
func (g *predicate) takesNumbers() bool { return strings.Contains(g.parameters, "... ") }

// pointCount returns how many points a predicate takes at least.
func (g *predicate) pointCount() int {
	return len(slices.DeleteFunc(strings.Fields(g.parameters), func(parameter string) bool { return len(parameter) > 1 }))
}

func (p *problem) applyPredicate(g *predicate, ph phrase, arguments []token) object {
	parameters, b := strings.Fields(g.parameters), &builder{points: map[string]*declaration{}}
	count, last := len(parameters), parameters[len(parameters)-1]
	switch n := len(arguments); {
	case last == "..." && n >= count-1:
	case isConstant(last) && (n == count || n == count+1 && last != "length" && !ph.commas):
		// Two numbers are a fraction: of a half turn, if it is an angle. With a comma they might be a decimal.
		constant := arguments[count-1]
		if n > count {
			constant.text += map[bool]string{true: "pi/", false: "/"}[last == "degrees"] + arguments[count].text
		}
		arguments, b.constant = arguments[:count-1], readConstant(constant, last)
	case n != count || last == "...":
		ph.word.fail("%s is written like \"%[1]s %s\", and has %d arguments", ph.word.text, g.parameters, n)
	}
	if p.byFacts && (g.name() == "aconst" || g.name() == "acompute") {
		// AlphaGeometry2 measures from the second line to the first.
		arguments = slices.Concat(arguments[2:], arguments[:2])
	}
	points := p.variables(arguments)
	for i, t := range arguments[:g.pointCount()] {
		b.points[parameters[i]] = &declaration{variable: openmath.Var(t.text)}
	}
	switch {
	case g.meaning == "":
		return aboutPoints(g.name(), points)
	case !strings.Contains(g.meaning, "("):
		return symbol.Apply(g.meaning, points...)
	}
	return b.term(g.meaning)
}

func (p *problem) variables(points []token) (variables []object) {
	for _, t := range points {
		if !p.isPoint(t) {
			t.fail("expected a point, found %q", t.text)
		}
		variables = append(variables, openmath.Var(t.text))
	}
	return variables
}
