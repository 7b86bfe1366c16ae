// Package jgex reads construction problems in the notation of JGEX and AlphaGeometry into plangeo assertions.
// docs/geometry.md describes the notation.
package jgex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
)

// Recognise reports whether data holds construction problems: whether a line begins with points, = and a construction,
// or with points, = and some word, and goes on to a goal.
func Recognise(data []byte) bool {
	for row := range strings.Lines(string(charset.Text(data))) {
		row, _, _ = strings.Cut(row, "#")
		tokens := scan("", 0, row)
		equals := slices.IndexFunc(tokens, func(t token) bool { return t.text == "=" })
		if equals < 1 || equals == len(tokens)-1 || slices.ContainsFunc(tokens[:equals], func(t token) bool {
			name := pointName(t)
			return name != "," && !isName(name) || name == "given" || name == "show"
		}) {
			continue
		}
		if word := tokens[equals+1].text; constructionNamed(word) != nil || isName(word) && strings.Contains(row, "?") ||
			strings.Contains(tokens[0].text, "@") {
			return true
		}
	}
	return false
}

// Read returns an object for each problem in data, attributed with its prover1.name if it has one. It is a
// plangeo1.assertion or, for a problem with a mistake, an *openmath.Error that gives the file, line and column.
// A goal that is not empty takes the place of every problem's own.
func Read(file string, data []byte, goal string) (problems []openmath.Object) {
	for _, p := range passages(file, string(charset.Text(data))) {
		problems = append(problems, readProblem(p.name, p.statement, goal))
	}
	return problems
}

type place struct {
	file         string
	line, column int
}

type token struct {
	text string
	place
}

// A mistake unwinds the reading of one problem.
type mistake struct{ error }

func (t token) fail(format string, args ...any) {
	panic(mistake{fmt.Errorf("%s:%d:%d: %s", t.file, t.line, t.column, fmt.Sprintf(format, args...))})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case mistake:
		*err = r.error
	default:
		panic(r)
	}
}

// scan cuts a row into words and the signs ; , ? =.
func scan(file string, line int, row string) (tokens []token) {
	column, start := 0, -1
	for i, r := range row {
		column++
		switch {
		case unicode.IsSpace(r):
			start = -1
			continue
		case strings.ContainsRune(";,?=", r):
			tokens, start = append(tokens, token{string(r), place{file, line, column}}), -1
			continue
		case start < 0:
			tokens, start = append(tokens, token{place: place{file, line, column}}), i
		}
		_, width := utf8.DecodeRuneInString(row[i:])
		tokens[len(tokens)-1].text = row[start : i+width]
	}
	return tokens
}

// split cuts tokens at a separator, and leaves out what is empty.
func split(tokens []token, separator string) (parts [][]token) {
	start := 0
	for i := range len(tokens) + 1 {
		if i == len(tokens) || tokens[i].text == separator {
			if i > start {
				parts = append(parts, tokens[start:i])
			}
			start = i + 1
		}
	}
	return parts
}

func readProblem(name *token, statement []token, goal string) openmath.Object {
	var o openmath.Object
	var err error
	if statement == nil {
		err = fmt.Errorf("%s:%d:%d: no construction follows the name %q", name.file, name.line, name.column, name.text)
	} else {
		o, err = readAssertion(statement, goal)
	}
	if err != nil {
		o = openmath.Err("moreerrors", "encodingError", openmath.Str(err.Error()))
	}
	if name != nil {
		o = openmath.Attr(o, openmath.Pair("prover1", "name", openmath.Str(name.text)))
	}
	return o
}
