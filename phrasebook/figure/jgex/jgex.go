// Package jgex reads construction problems in the notations of JGEX, AlphaGeometry, AlphaGeometry2 and Newclid into
// plangeo assertions. docs/constructions.md describes the notation.
//
// A file is cut into a passage for each problem (passage.go), and that into clauses and goals (problem.go). Each of those
// is a phrase, a word with arguments, however it was typed (phrase.go, commands.go). The tables in constructions.go and
// predicates.go say what the words mean.
package jgex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
)

// Recognise reports whether data holds construction problems: whether a line begins with points, = and a construction,
// or with a drawn point and =, or with points, = and some word, and goes on to a goal. A text that has "show" and
// constructs no first point is a theorem file.
func Recognise(data []byte) bool {
	clause, show := false, false
	for line := range strings.Lines(string(charset.Text(data))) {
		line, _, _ = strings.Cut(line, "#")
		tokens := withEquals(scan("", 0, line))
		equals := index(tokens, "=")
		if show = show || len(tokens) > 0 && tokens[0].is("show show:"); equals < 1 || slices.ContainsFunc(tokens[:equals], func(t token) bool {
			return t.text != "," && !isName(pointName(t)) || t.is("given show")
		}) {
			continue
		}
		if opensProblem(tokens) || equals+1 < len(tokens) && isName(tokens[equals+1].text) && strings.Contains(line, "?") {
			return true
		}
		clause = clause || isConstruction(tokens)
	}
	return clause && !show
}

// Read returns an object for each problem in data, attributed with its prover1.name if it has one. It is a
// plangeo1.assertion or, for a problem with a mistake, an *openmath.Error that gives the file, line and column.
// The attribute drawing1.polygons lists the vertices of the polygons that an assertion constructs.
// A goal that is not empty takes the place of every problem's own. A question for values that is one of several goals
// becomes a problem of its own, with a number after the name.
func Read(file string, data []byte, goal string) (problems []openmath.Object) {
	for _, p := range passages(file, string(charset.Text(data))) {
		assertions, err := readAssertions(p, goal)
		if err != nil {
			assertions = []object{openmath.Err("moreerrors", "encodingError", openmath.Str(err.Error()))}
		}
		for i, o := range assertions {
			if p.name != nil {
				name := p.name.text
				if i > 0 {
					name = fmt.Sprintf("%s.%d", name, i+1)
				}
				o = openmath.Attr(o, openmath.Pair("prover1", "name", openmath.Str(name)))
			}
			problems = append(problems, o)
		}
	}
	return problems
}
