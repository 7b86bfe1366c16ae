package jgex

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
)

// isFormula tells a formula from a goal like "perp a b c d" by a relation or a bracket.
func isFormula(tokens []token) bool {
	return slices.Contains([]string{"inside", "between", "convex", "acute"}, tokens[0].text) ||
		slices.ContainsFunc(tokens, func(t token) bool { return strings.ContainsAny(t.text, "=<>≤≥⩽⩾≠(∠") })
}

// isLetOrGiven allows for points that are named let and given.
func isLetOrGiven(clause []token) bool {
	equals := slices.IndexFunc(clause, func(t token) bool { return t.text == "=" })
	return (clause[0].text == "let" || clause[0].text == "given") &&
		(equals < 0 || equals == len(clause)-1 || constructionNamed(clause[equals+1].text) == nil)
}

func endsInQuestion(tokens []token) bool {
	n := len(tokens)
	return n > 2 && tokens[n-2].text == "=" && tokens[n-1].text == "?"
}

// askedFor returns the formula of "find FORMULA" or "FORMULA = ?", or nil.
func askedFor(goal []token) []token {
	rest, found := strings.CutPrefix(goal[0].text, "find")
	switch after := (place{goal[0].file, goal[0].line, goal[0].column + len("find")}); {
	case found && (rest == "" || rest[0] == '('):
		return append([]token{{rest, after}}, goal[1:]...)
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
			i == start && t.text == "find" && (i+1 == len(tokens) || !slices.Contains([]string{"=", ","}, tokens[i+1].text)):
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
	if clause[0].text == "given" {
		p.given = append(p.given, p.readStatements(clause[1:])...)
		return true
	}
	for _, part := range parts {
		readFormula(part, func(text string) (object, *formula.Mistake) { return nil, p.scope.Let(text) })
	}
	return true
}

func (p *problem) readStatements(tokens []token) (all []object) {
	for _, item := range items(tokens) {
		if isFormula(item) {
			all = append(all, readFormula(item, p.scope.Statement))
		} else {
			all = append(all, p.readGoal(item))
		}
	}
	return all
}

// items cuts tokens at the commas that are outside brackets.
func items(tokens []token) [][]token {
	tokens, depth := slices.Clone(tokens), 0
	for i, t := range tokens {
		depth += strings.Count(t.text, "(") + strings.Count(t.text, "[") - strings.Count(t.text, ")") - strings.Count(t.text, "]")
		if t.text == "," && depth <= 0 {
			tokens[i].text = ";"
		}
	}
	return split(tokens, ";")
}

// joined returns the text of some tokens, and the place of each of its characters and of its end.
func joined(tokens []token) (string, []place) {
	var text []rune
	var places []place
	next := tokens[0].place
	for _, t := range tokens {
		if t.place != next {
			text, places = append(text, ' '), append(places, next)
		}
		next = t.place
		for _, r := range t.text {
			text, places = append(text, r), append(places, next)
			next.column++
		}
	}
	return string(text), append(places, next)
}

func readFormula(tokens []token, read func(string) (object, *formula.Mistake)) object {
	text, places := joined(tokens)
	o, mistake := read(text)
	if mistake != nil {
		token{place: places[mistake.At]}.fail("%s", mistake.Reason)
	}
	return o
}
