package jgex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
)

// A passage is the part of a file that holds one problem. Its name or its statement may be missing.
type passage struct {
	name      *token
	statement []token
	points    formula.Scope // that the statement defines
	asked     bool          // whether the statement has reached its goal
	clause    int           // where its last clause begins
}

// A row is a line that has more than a comment.
type row struct {
	text     string
	tokens   []token
	afterGap bool // whether it follows an empty line
}

func rows(file, text string) (all []row) {
	comment := regexp.MustCompile(`(^|\s)#`) // a name may hold a hash, as in "example#2"
	afterGap := false
	for i, whole := range strings.Split(text, "\n") {
		line := whole
		if at := comment.FindStringIndex(line); at != nil {
			line = line[:at[0]]
		}
		if tokens := withEquals(scan(file, i+1, line)); len(tokens) > 0 {
			all, afterGap = append(all, row{strings.TrimSpace(line), tokens, afterGap}), false
		} else {
			afterGap = afterGap || line == whole
		}
	}
	return all
}

// withEquals rewrites a line that begins like "Triangle(A, B, C)" or "triangle ABC;" as "A B C = triangle".
func withEquals(line []token) []token {
	end := slices.IndexFunc(line, func(t token) bool { return t.text == ";" || t.text == "?" })
	bracketed := index(line, "(") == 1
	if end < 0 && bracketed {
		end = len(line)
	}
	if end < 2 || constructionNamed(line[0]) == nil || !constructionNamed(line[0]).opens() {
		return line
	}
	points := slices.DeleteFunc(slices.Clone(line[1:end]), func(t token) bool { return strings.Contains("(,)", t.text) })
	if len(points) == 0 || slices.ContainsFunc(points, func(t token) bool { return !isName(t.text) || isCommand(t) }) {
		return line
	}
	clause := append(points, token{"=", line[0].place}, line[0])
	if len(newPoints(clause)) != constructionNamed(line[0]).makes() {
		return line
	}
	return append(clause, line[end:]...)
}

// passages cuts a file into problems. A line is a name, the start of a statement, or more of one.
func passages(file, text string) (all []*passage) {
	current, lines := &passage{}, rows(file, text)
	for i, line := range lines {
		tokens := line.tokens
		// This keeps a problem that breaks off from taking the next one with it.
		isTitle := i+1 < len(lines) && opensProblem(lines[i+1].tokens) && current.isForeign(tokens)
		switch {
		case current.statement != nil && !current.asked && current.asksWith(tokens):
			current.add(append([]token{{"?", tokens[0].place}}, tokens[1:]...))
		case current.statement != nil && !isTitle && current.isBrokenBefore(tokens):
			current.add(tokens)
		case current.statement != nil && current.goesOnWith(tokens, line.afterGap):
			current.add(append([]token{{";", tokens[0].place}}, tokens...))
		case index(tokens, "=") < 0:
			current = &passage{name: &token{line.text, tokens[0].place}}
			all = append(all, current)
		case current.name == nil || current.statement != nil:
			current = &passage{}
			all = append(all, current)
			fallthrough
		default:
			current.add(tokens)
		}
	}
	return all
}

func (p *passage) add(tokens []token) {
	for i, t := range tokens {
		switch {
		case t.text == "?":
			p.asked = true
		case t.is("find"):
			p.asked = p.asked || len(p.statement) == p.clause && p.clause > 0
		case t.text == ";" || t.text == "|":
			p.clause = len(p.statement) + 1
		case t.text == "=":
			for _, point := range newPoints(slices.Concat(p.statement[p.clause:], tokens[i:min(i+2, len(tokens))])) {
				if !p.defines(point) && len(p.points.Points) <= maxClauses {
					p.points.Points = append(p.points.Points, pointName(point))
				}
			}
			p.clause = len(p.statement) + 1
		}
		p.statement = append(p.statement, t)
	}
}

func (p *passage) defines(point token) bool {
	return slices.Contains(p.points.Points, pointName(point))
}

// mentions reports whether a word is points of the statement. In small letters, more than two would rather be a word.
func (p *passage) mentions(word token) bool {
	points, ambiguous := p.points.Split(word.text)
	return ambiguous != nil || points != nil && (len(points) < 3 || word.text == strings.ToUpper(word.text))
}

// isForeign reports whether a line has nothing to do with the statement.
func (p *passage) isForeign(line []token) bool {
	if p.statement == nil || index(line, "=") >= 0 || index(line, "?") >= 0 || p.mentions(line[0]) {
		return false
	}
	if p.endsInOperator() {
		text, _ := joined(line)
		return !p.points.Knows(text)
	}
	return signAt(line[0].text) == "" && !isFormula(line) && !p.isGoal(line, false) && line[0].text != "true" &&
		(len(line) > 1 || constructionNamed(line[0]) == nil) && !isLetOrGiven(line) && askedFor(line) == nil
}

func (p *passage) endsInOperator() bool {
	last := p.statement[len(p.statement)-1].text
	return strings.ContainsAny(last[len(last)-1:], "+-*/<>(") && p.beginsWithClause()
}

// opensProblem reports whether a line begins with a clause that uses no point.
func opensProblem(line []token) bool {
	equals := index(line, "=")
	if equals < 1 || !isConstruction(line) {
		return false
	}
	right := line[equals+1:]
	if len(right) == 0 || right[0].text == ";" || isCoordinates(right) {
		return true
	}
	c := constructionNamed(right[0])
	return c != nil && c.opens() && c.makes() == len(newPoints(line)) || right[0].is("Point Quadrilateral") && index(right, "(") < 0
}

// isBrokenBefore reports whether a sign at the line break says that the statement goes on. A semicolon after a goal
// may just end it, and so may the "=" after a drawn point.
func (p *passage) isBrokenBefore(line []token) bool {
	last := p.statement[len(p.statement)-1].text
	if endsInQuestion(p.statement) || (last == "=" || p.asked) && isConstruction(line) {
		return false
	}
	return strings.Contains(",?=|", last) && (last != "|" || !p.asked) || p.endsInOperator() ||
		strings.Contains(";,?)", line[0].text) || line[0].text == "|" && !p.asked || last == ";" && !p.asked
}

// goesOnWith reports whether a line is a further goal or clause. A clause that uses no point begins another problem if
// it follows an empty line, or defines a point again.
func (p *passage) goesOnWith(line []token, afterGap bool) bool {
	if p.beginsWithClause() && p.takesFormula(line, afterGap) {
		return true
	}
	equals := index(line, "=")
	if equals < 0 {
		return p.isGoal(line, afterGap && p.asked)
	}
	if p.asked || equals == len(line)-1 && !isDrawn(line[0]) || !p.beginsWithClause() {
		return false
	}
	return !opensProblem(line) || !afterGap && !slices.ContainsFunc(newPoints(line), p.defines)
}

// asksWith reports whether a line has "show" or "prove" before a goal, in the place of "?".
func (p *passage) asksWith(line []token) bool {
	return len(line) > 2 && line[0].is("show show: prove prove:") && !line[1].opens() && !isConstruction(line) &&
		(isFormula(line[1:]) || p.isGoal(line[1:], false))
}

// isGoal tells a line like "coll a b c", "Para(MN, BC)" or "AB ⊥ CD" from the name of the next problem. If that is
// likely, only the plain form counts.
func (p *passage) isGoal(line []token, nameIsLikely bool) bool {
	if len(line) > 2 && p.defines(line[1]) && p.defines(line[2]) {
		return true
	} else if nameIsLikely {
		return false
	}
	arguments := slices.DeleteFunc(slices.Clone(line), func(t token) bool {
		return signAt(t.text) != "" || isNumber(t) || isCommand(t) || predicateNamed(t) != nil || t.is("Prove not") || t.text == "*"
	})
	switch at := infix(line); {
	case len(arguments) == 0:
		return false
	case at > 0 && !isName(line[at].text), index(line, "(") == 1 && predicateNamed(line[0]) != nil:
		return slices.ContainsFunc(arguments, p.mentions)
	case at > 0 || predicateNamed(line[0]) != nil || line[0].is("Prove not"):
		return p.mentions(arguments[0]) && (len(arguments) == 1 || slices.ContainsFunc(arguments[1:], p.mentions))
	}
	return false
}

// takesFormula reports whether a line is a clause or a goal with a formula. After a goal, it may as well be the name of
// the next problem, unless it speaks of nothing but this one.
func (p *passage) takesFormula(line []token, afterGap bool) bool {
	if !p.asked {
		return isLetOrGiven(line) || askedFor(line) != nil
	}
	if asked := askedFor(line); asked != nil {
		line = asked
	} else if !isFormula(line) || isConstruction(line) {
		return false
	}
	text, _ := joined(line)
	return !afterGap && p.points.Knows(text)
}

// beginsWithClause tells a statement from a title that has an equals sign in it.
func (p *passage) beginsWithClause() bool { return isConstruction(p.statement) }
