// Package prose writes the steps of a proof for a reader, and their facts as goals for the prover.
package prose

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

type point = fact.Point

// A Text is a sentence in which formulas and names are marked, so that it can be printed or typeset.
type Text string

// The marks are control characters, which a name cannot have.
const (
	formulaStart = "\x01"
	formulaEnd   = "\x02"
	nameStart    = "\x03"
	nameEnd      = "\x04"
)

var unmarker = strings.NewReplacer(formulaStart, "", formulaEnd, "", nameStart, "", nameEnd, "")

func (t Text) String() string { return unmarker.Replace(string(t)) }

func formula(text string) string { return formulaStart + text + formulaEnd }

// A Writer knows the names and places of the points, and the numbers of the steps.
type Writer struct {
	Names  []string
	Figure fact.Figure
	// Numbers has, for each step, its own number or, if it is not shown, those of the steps that it repeats.
	Numbers [][]int
}

func (w *Writer) name(p point) string {
	return nameStart + strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, w.Names[p]) + nameEnd
}

func (w *Writer) names(points []point) (names []string) {
	for _, p := range points {
		names = append(names, w.name(p))
	}
	return names
}

// together names points as one thing, like a segment or a triangle.
func (w *Writer) together(points ...point) string {
	if len(points) > 1 && slices.ContainsFunc(points, func(p point) bool {
		return words.Together(model.Named(w.Names[p])) != w.Names[p]
	}) {
		return "(" + strings.Join(w.names(points), ", ") + ")"
	}
	return strings.Join(w.names(points), "")
}

// list names points one by one.
func (w *Writer) list(points ...point) string { return formula(strings.Join(w.names(points), ", ")) }

var group = regexp.MustCompile(`<[a-z]+>`)

// fill puts points for the letters in angle brackets.
func (w *Writer) fill(template string, letters fact.Letters, points []point) string {
	return group.ReplaceAllStringFunc(template, func(match string) string {
		named := letters.Points(match)
		for i, letter := range named {
			named[i] = points[letter]
		}
		return formula(w.together(named...))
	})
}

// and joins the items of an enumeration.
func and(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// sentence begins with a capital, unless it begins with a formula, and ends with a full stop.
func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }
