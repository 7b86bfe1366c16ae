package thm

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

// A vector has objects for coordinates.
type vector struct{ x, y openmath.Object }

func plus(terms ...openmath.Object) openmath.Object { return openmath.Call("arith1", "plus", terms...) }
func minus(a, b openmath.Object) openmath.Object    { return openmath.Call("arith1", "minus", a, b) }
func times(a, b openmath.Object) openmath.Object    { return openmath.Call("arith1", "times", a, b) }

func (a vector) to(b vector) vector            { return vector{minus(b.x, a.x), minus(b.y, a.y)} }
func dot(a, b vector) openmath.Object          { return plus(times(a.x, b.x), times(a.y, b.y)) }
func cross(a, b vector) openmath.Object        { return minus(times(a.x, b.y), times(a.y, b.x)) }
func distance(a, b vector) openmath.Object     { return dot(a.to(b), a.to(b)) } // squared
func collinear(a, b, c vector) openmath.Object { return cross(a.to(b), b.to(c)) }

// equalAngles compares the angle from line ba to line bc with that from ed to ef.
func equalAngles(a, b, c, d, e, f vector) openmath.Object {
	return minus(times(cross(b.to(a), b.to(c)), dot(e.to(d), e.to(f))), times(dot(b.to(a), b.to(c)), cross(e.to(d), e.to(f))))
}

// A word is a constraint on points.
type word struct {
	usage       string
	polynomials func(p []vector) []openmath.Object
	constructs  bool // the first point depends on the others
}

func words() []word {
	type list = []openmath.Object
	return []word{
		{"line A B C", func(p []vector) list { return list{collinear(p[0], p[1], p[2])} }, false},
		{"para A B C D", func(p []vector) list { return list{cross(p[0].to(p[1]), p[2].to(p[3]))} }, false},
		{"perp A B C D", func(p []vector) list { return list{dot(p[0].to(p[1]), p[2].to(p[3]))} }, false},
		{"mid M A B", func(p []vector) list {
			a, b := p[1].to(p[0]), p[0].to(p[2])
			return list{minus(a.x, b.x), minus(a.y, b.y)}
		}, true},
		{"intersect X A B C D", func(p []vector) list { return list{collinear(p[0], p[1], p[2]), collinear(p[0], p[3], p[4])} }, true},
		{"len A B C D", func(p []vector) list { return list{minus(distance(p[0], p[1]), distance(p[2], p[3]))} }, false},
		{"sumsq A B C D E F", func(p []vector) list {
			return list{minus(plus(distance(p[0], p[1]), distance(p[2], p[3])), distance(p[4], p[5]))}
		}, false},
		{"same A B", func(p []vector) list { return list{minus(p[0].x, p[1].x), minus(p[0].y, p[1].y)} }, false},
		{"angle A B C D E F", func(p []vector) list { return list{equalAngles(p[0], p[1], p[2], p[3], p[4], p[5])} }, false},
		{"cyclic A B C D", func(p []vector) list { return list{equalAngles(p[0], p[2], p[1], p[0], p[3], p[1])} }, false},
	}
}

func (w word) name() string {
	name, _, _ := strings.Cut(w.usage, " ")
	return name
}

// synonyms has the words of construction problems and of other programs.
var synonyms = map[string]string{
	"coll": "line", "collinear": "line", "arecollinear": "line", "parallel": "para", "areparallel": "para",
	"perpendicular": "perp", "areperpendicular": "perp", "midp": "mid", "midpoint": "mid", "intersection": "intersect",
	"cong": "len", "congruent": "len", "arecongruent": "len", "concyclic": "cyclic", "areconcyclic": "cyclic",
}

// wordNamed returns nil for a text that is no constraint word.
func wordNamed(text string) *word {
	text = strings.ToLower(text)
	for _, w := range words() {
		if w.name() == text || w.name() == synonyms[text] {
			return &w
		}
	}
	return nil
}

// takesNoSubscript reports whether a bracket after the name is an argument: sqrt(2) must not become a variable.
func takesNoSubscript(name string) bool {
	return len(name) > 1 && slices.Contains([]string{
		"given", "show", "raw", "sqrt", "sqr", "cbrt", "root", "abs", "sign", "exp", "log", "ln", "sin", "cos", "tan", "cot",
		"asin", "acos", "atan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "floor", "ceil", "min", "max", "pow", "gcd",
	}, strings.ToLower(name))
}

// word reads a constraint word, which "not" may precede, with its points. It returns nil if the line has none.
func (l *line) word() (relations []openmath.Object) {
	first := l.peek()
	negated := l.keyword("not")
	l.wordFirst()
	w := wordNamed(l.peek().text)
	if w == nil || !l.startsWith(l.peek().text) || l.tokens[l.at+1].text == "-" || l.tokens[l.at+1].text == "+" {
		if negated {
			l.rejectWord()
			l.fail(first, `"not" goes before a constraint word; for polynomials write !=`)
		}
		return nil
	}
	points := l.points(w)
	polynomials, meaning := w.polynomials(points), factOf(w, points, negated)
	if negated && len(polynomials) > 1 {
		l.fail(first, `"not" cannot go before %s, which stands for two equations; for distinct points write "not len A B A A"`, w.name())
	}
	for _, p := range polynomials {
		relations = append(relations, isZero(map[bool]string{false: "eq", true: "neq"}[negated], p))
		l.variables.facts[relations[len(relations)-1]] = meaning
	}
	return relations
}

// rejectWord fails if the next token is a name that stands where only a keyword or a constraint word can.
func (l *line) rejectWord() {
	t := l.peek()
	if t.kind != name {
		return
	}
	after := l.tokens[l.at+1]
	known := []string{"raw", "not"}
	if l.at == 0 {
		known = append(known, "theorem", "parameters", "given", "show", "over")
	}
	for _, w := range words() {
		known = append(known, w.name())
	}
	suggestion, juxtaposed := suggest(t.text, known), after.kind == name || after.kind == number || after.text == ":"
	switch {
	case suggestion != "" && (juxtaposed || after.text == "(" || after.kind == end):
		l.fail(t, "unknown word %s; did you mean %q?", t, suggestion)
	case juxtaposed && len(t.text) > 2 && !strings.ContainsAny(t.text, "0123456789_"):
		l.fail(t, "unknown word %s; the words are %s", t, strings.Join(known, ", "))
	}
}

// suggest returns the known word that was most likely meant, or "".
func suggest(text string, known []string) string {
	text = strings.ToLower(text)
	meant := map[string]string{
		"eqangle": "angle", "prove": "show", "assume": "given", "lemma": "theorem", "params": "parameters", "param": "parameters",
	}[text]
	if slices.Contains(known, meant) {
		return meant
	}
	return spelling.Nearest(text, known)
}
