package jgex

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

type object = openmath.Object

// A builder writes out the shorthand in which constructions and goals are defined. A letter is a point, two letters are
// the line through two points, and a word with brackets is a symbol applied.
type builder struct {
	*problem
	points map[string]*declaration
	// constant is the angle, ratio or length among the arguments.
	constant object
}

func (b *builder) term(text string) object {
	o, _ := b.read(text)
	return o
}

func (b *builder) read(text string) (_ object, rest string) {
	end := strings.IndexAny(text+")", "(),")
	word, rest := text[:end], text[end:]
	if n, err := strconv.ParseInt(word, 10, 64); err == nil {
		return openmath.Int(n), rest
	}
	switch {
	case strings.HasPrefix(rest, "("):
		var args []object
		for rest[0] != ')' {
			var arg object
			arg, rest = b.read(strings.TrimSpace(rest[1:]))
			args = append(args, arg)
		}
		return symbol.Apply(word, args...), rest[1:]
	case word == "constant":
		return b.constant, rest
	case word == "pi":
		return openmath.Sym("nums1", "pi"), rest
	case len(word) == 2:
		return symbol.Apply("line_through", b.points[word[:1]].variable, b.points[word[1:]].variable), rest
	}
	return b.points[word].variable, rest
}

// newLine declares a line that a construction needs, under a name that the problem does not use.
func (b *builder) newLine() *declaration {
	name := "line1"
	for n := 2; b.taken[name]; n++ {
		name = "line" + strconv.Itoa(n)
	}
	d := &declaration{kind: "line", variable: openmath.Var(name)}
	b.taken[name], b.objects = true, append(b.objects, d)
	return d
}

// build adds what a construction means to its points.
func (b *builder) build(meaning string) {
	for part := range strings.SplitSeq(meaning, "; ") {
		if part == "" {
			continue
		}
		name := part[:1]
		if b.points[name] == nil {
			b.points[name] = b.newLine()
		}
		verb, text, _ := strings.Cut(strings.TrimSpace(part[1:]), " ")
		d, constraint := b.points[name], b.term(text)
		switch verb {
		case "=":
			constraint = symbol.Apply("eq", d.variable, constraint)
		case "on":
			constraint = symbol.Apply("incident", d.variable, constraint)
		}
		d.constraints = append(d.constraints, constraint)
	}
	b.drawTangent()
}

// drawTangent puts the line of a common tangent through its points of contact. It is the line that makes the choice
// between two tangents, so the drawing could not select one otherwise.
func (b *builder) drawTangent() {
	l, x, y := b.points["l"], b.points["x"], b.points["y"]
	if l == nil || x.at == nil || y.at == nil || slices.Equal(x.at, y.at) {
		return
	}
	u, v := x.at[1]-y.at[1], y.at[0]-x.at[0]
	if w := -u*x.at[0] - v*x.at[1]; !math.IsInf(w, 0) && !math.IsNaN(w) {
		l.place(u, v, w)
	}
}
