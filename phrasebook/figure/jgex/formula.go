package jgex

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
)

// isFormula tells a formula from a goal like "perp a b c d" by a relation, a statement of order, or the start of a quantity.
func isFormula(tokens []token) bool {
	first := tokens[0]
	return hasRelation(tokens) || first.is("inside between convex acute") || strings.Contains(first.text, "∠") ||
		index(tokens, "(") >= 0 && infix(tokens) < 0 && predicateNamed(first) == nil && (!isName(first.text) || formula.IsFunction(first.text))
}

func hasRelation(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return strings.ContainsAny(t.text, "=<>≤≥⩽⩾≠") })
}

// isLetOrGiven allows for points that are named let and given, and for "let M = Midpoint(A, B)".
func isLetOrGiven(clause []token) bool {
	equals := index(clause, "=")
	if !clause[0].is("let given") || equals < 0 || equals == len(clause)-1 {
		return clause[0].is("let given")
	}
	right := clause[equals+1:]
	return constructionNamed(right[0]) == nil && (!isCommand(right[0]) || index(right, "(") != 1)
}

func endsInQuestion(tokens []token) bool {
	n := len(tokens)
	return n > 2 && tokens[n-2].text == "=" && tokens[n-1].text == "?"
}

// askedFor returns the formula of "find FORMULA" or "FORMULA = ?", or nil.
func askedFor(goal []token) []token {
	switch after := (place{goal[0].file, goal[0].line, goal[0].column + len("find")}); {
	case goal[0].is("find"):
		return append([]token{{"", after}}, goal[1:]...)
	case endsInQuestion(goal):
		return goal[:len(goal)-2]
	}
	return nil
}

// cutAtGoal returns what comes before the question mark, and what follows it. A question for values needs none.
func cutAtGoal(tokens []token) (clauses, goal []token) {
	start := 0
	for i, t := range tokens {
		switch {
		case t.text == ";":
			start = i + 1
		case t.text == "?" && endsInQuestion(tokens[start:i+1]) && start > 0,
			i == start && t.is("find") && (i+1 == len(tokens) || !slices.Contains([]string{"=", ","}, tokens[i+1].text)):
			return tokens[:start], tokens[start:]
		case t.text == "?":
			return tokens[:i], tokens[i+1:]
		}
	}
	return tokens, nil
}

// clausesOfGoal cuts a goal at its semicolons, and at a question mark that ends the clauses before it.
func clausesOfGoal(tokens []token) [][]token {
	tokens = slices.Clone(tokens)
	for i, t := range tokens {
		if t.text == "?" && !endsInQuestion(tokens[:i+1]) {
			tokens[i].text = ";"
		}
	}
	return split(tokens, ";")
}

// readLetOrGiven reads a clause if it is one of these.
func (p *problem) readLetOrGiven(clause []token) bool {
	if !isLetOrGiven(clause) {
		return false
	}
	parts := items(clause[1:])
	if len(parts) == 0 {
		clause[0].fail("nothing follows %s", clause[0].text)
	}
	if clause[0].is("given") {
		for _, part := range p.phrases(clause[1:]) {
			p.given = append(p.given, p.readStatement(part))
		}
		return true
	}
	for _, part := range parts {
		readFormula(part, func(text string) (object, *formula.Mistake) { return nil, p.scope.Let(text) })
	}
	return true
}

func readFormula(tokens []token, read func(string) (object, *formula.Mistake)) object {
	text, places := joined(tokens)
	o, mistake := read(text)
	if mistake != nil {
		token{place: places[mistake.At]}.fail("%s", mistake.Reason)
	}
	return o
}
