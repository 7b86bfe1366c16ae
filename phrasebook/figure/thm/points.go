package thm

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// wordFirst rewrites the rest of a line like "AB ⊥ CD" as "perp AB CD", and "M = Midpoint(A, B)" as "Midpoint M (A, B)".
func (l *line) wordFirst() {
	rest := l.tokens[l.at:]
	if len(rest) > 4 && rest[0].kind == name && rest[1].text == "=" && (rest[3].text == "(" || rest[3].kind == name) {
		if w := wordNamed(rest[2].text); w != nil && w.constructs && len(rest[2].text) > 2 {
			l.tokens = slices.Concat(l.tokens[:l.at], []token{rest[2], rest[0]}, rest[3:])
		}
		return
	}
	for i, t := range rest {
		if word := map[string]string{"⊥": "perp", "∥": "para"}[t.text]; word != "" {
			if i == 0 || i > 2 || len(rest)-2 != 2*i {
				l.fail(t, "%s needs two points on each side", t.text)
			}
			l.tokens = slices.Concat(l.tokens[:l.at], []token{{name, word, t.column}}, rest[:i], rest[i+1:])
			return
		}
	}
}

// points reads the arguments of a word.
func (l *line) points(w *word) []vector {
	first := l.next()
	typed := l.pointWords()
	names := make([]string, len(typed))
	for i, t := range typed {
		names[i] = t.text
	}
	want := strings.Count(w.usage, " ")
	if len(names) < want {
		names = l.splitPoints(typed, want)
	}
	if len(names) != want {
		l.fail(first, "%s takes %d points, as in %q, but has %d", w.name(), want, w.usage, len(typed))
	}
	// The prover prefers the variables that it meets first for parameters.
	points := make([]vector, len(names))
	for i := range names {
		if w.constructs {
			i = (i + 1) % len(names)
		}
		points[i] = vector{l.variables.named(names[i] + "_x"), l.variables.named(names[i] + "_y")}
	}
	return points
}

// pointWords reads the names up to the end of the line. They may have commas and brackets, and Line before those.
func (l *line) pointWords() (names []token) {
	for open := 0; l.peek().kind != end || open > 0; l.take(",") {
		switch t := l.next(); {
		case t.text == "(":
			open++
		case t.text == ")" && open > 0:
			open--
		case t.kind != name:
			l.fail(t, "expected the name of a point, found %s", t)
		case l.peek().text != "(" || !strings.EqualFold(t.text, "line"):
			names = append(names, t)
		}
	}
	return names
}

// splitPoints reads MN as the points M and N, if that gives as many as are wanted. Otherwise it returns nil.
func (l *line) splitPoints(typed []token, want int) (names []string) {
	var runs []int
	for _, t := range typed {
		letters := spelling.Letters(t.text)
		names, runs = append(names, letters...), append(runs, len(letters))
		l.doubt(func() {
			if len(letters) > 1 && l.variables.has(t.text+"_x") {
				l.fail(t, "%s is the name of a point elsewhere, and here would be %s", t.text, strings.Join(letters, " "))
			}
		})
	}
	if len(names) != want {
		return nil
	} else if !spelling.AreGrouped(runs) {
		l.fail(typed[0], `it is not clear which points belong together: put single points first, as in "mid M AB", or write all apart`)
	}
	return names
}
