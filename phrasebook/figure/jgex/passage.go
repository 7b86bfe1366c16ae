package jgex

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
)

// A passage is the part of a file that holds one problem. Its name or its statement may be missing.
type passage struct {
	name      *token
	statement []token
	points    map[string]bool // that the statement defines
	asked     bool            // whether the statement has reached its goal
	clause    int             // where its last clause begins
}

// passages cuts a file into problems. A line is a name, the start of a statement, or more of one.
func passages(file, text string) (all []*passage) {
	comment := regexp.MustCompile(`(^|\s)#`) // a name may hold a hash, as in "example#2"
	current, afterGap := &passage{}, false
	for i, whole := range strings.Split(text, "\n") {
		row := whole
		if at := comment.FindStringIndex(row); at != nil {
			row = row[:at[0]]
		}
		tokens := scan(file, i+1, row)
		if len(tokens) == 0 {
			afterGap = afterGap || row == whole
			continue
		}
		switch {
		case current.statement != nil && current.isBrokenBefore(tokens):
			current.add(tokens)
		case current.statement != nil && current.goesOnWith(tokens, afterGap):
			current.add(append([]token{{";", tokens[0].place}}, tokens...))
		case !strings.Contains(row, "="):
			current = &passage{name: &token{strings.TrimSpace(row), tokens[0].place}}
			all = append(all, current)
		case current.name == nil || current.statement != nil:
			current = &passage{}
			all = append(all, current)
			fallthrough
		default:
			current.points = map[string]bool{}
			current.add(tokens)
		}
		afterGap = false
	}
	return all
}

func (p *passage) add(tokens []token) {
	for _, t := range tokens {
		switch t.text {
		case "?":
			p.asked = true
		case "find":
			p.asked = p.asked || len(p.statement) == p.clause && p.clause > 0
		case ";":
			p.clause = len(p.statement) + 1
		case "=":
			for _, point := range p.statement[p.clause:] {
				p.points[pointName(point)] = true
			}
			p.clause = len(p.statement) + 1
		}
		p.statement = append(p.statement, t)
	}
}

func pointName(t token) string {
	name, _, _ := strings.Cut(t.text, "@")
	return name
}

// isBrokenBefore reports whether a sign at the line break says that the statement goes on. A semicolon after a goal
// may just end it.
func (p *passage) isBrokenBefore(line []token) bool {
	last := p.statement[len(p.statement)-1].text
	if endsInQuestion(p.statement) {
		return false
	}
	return strings.Contains(",?=", last) || strings.ContainsAny(last[len(last)-1:], "+-*/<>(") && p.beginsWithClause() ||
		strings.Contains(";,?", line[0].text) || last == ";" && !p.asked
}

// goesOnWith reports whether a line is a further goal or clause. A clause that uses no point begins another problem if
// it follows an empty line, or defines a point again.
func (p *passage) goesOnWith(line []token, afterGap bool) bool {
	if p.beginsWithClause() && p.takesFormula(line, afterGap) {
		return true
	}
	known := func(t token) bool { return p.points[pointName(t)] }
	equals := slices.IndexFunc(line, func(t token) bool { return t.text == "=" })
	if equals < 0 {
		return len(line) > 2 && known(line[1]) && known(line[2])
	}
	if p.asked || equals == len(line)-1 || !p.beginsWithClause() {
		return false
	}
	c := constructionNamed(line[equals+1].text)
	opens := c != nil && c.parameters == strings.ToUpper(c.parameters)
	return !opens || !afterGap && !slices.ContainsFunc(line[:equals], known)
}

// takesFormula reports whether a line is a clause or a goal with a formula. After a goal, it may as well be the name of
// the next problem, unless it speaks of nothing but this one.
func (p *passage) takesFormula(line []token, afterGap bool) bool {
	if !p.asked {
		return isLetOrGiven(line) || askedFor(line) != nil
	}
	if asked := askedFor(line); asked != nil {
		line = asked
	} else if !isFormula(line) {
		return false
	}
	text, _ := joined(line)
	return !afterGap && (&formula.Scope{Points: slices.Collect(maps.Keys(p.points))}).Knows(text)
}

// beginsWithClause tells a statement from a title that has an equals sign in it.
func (p *passage) beginsWithClause() bool {
	equals := slices.IndexFunc(p.statement, func(t token) bool { return t.text == "=" })
	return equals+1 < len(p.statement) && constructionNamed(p.statement[equals+1].text) != nil
}
