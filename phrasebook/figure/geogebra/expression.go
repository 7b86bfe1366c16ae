package geogebra

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

const maxNesting = 200

// An expression is GeoGebra's input syntax under evaluation: names, numbers, commands, arithmetic and relations.
type expression struct {
	*reader
	rest  string
	depth int
}

func (r *reader) evaluate(text string) *value {
	if r.Has(text) {
		return r.Get(text)
	}
	e := &expression{reader: r, rest: text}
	v := e.relation(0)
	if e.accept(""); e.rest != "" {
		e.unexpected()
	}
	return v
}

func (e *expression) unexpected() {
	if e.rest == "" {
		drawing.Refuse("a formula ends too soon")
	}
	drawing.Refuse("a formula cannot be read from %.20q on", e.rest)
}

// accept skips space, and then the first of the spellings that is there. It reports whether one was.
func (e *expression) accept(spellings ...string) bool {
	e.rest = strings.TrimLeftFunc(e.rest, unicode.IsSpace)
	for _, spelling := range spellings {
		if rest, found := strings.CutPrefix(e.rest, spelling); found {
			e.rest = rest
			return true
		}
	}
	return false
}

// relations lists the operators that give statements, the loosest first: each command, then its spellings.
var relations = [][][]string{
	{{"∨", "∨", "||"}},
	{{"∧", "∧", "&&"}},
	{{"≟", "≟", "=="}, {"AreParallel", "∥"}, {"ArePerpendicular", "⊥", "⟂"}, {"∈", "∈"}},
}

func (e *expression) relation(level int) *value {
	if level == len(relations) {
		return e.sum()
	}
	v := e.relation(level + 1)
	for i := 0; i < len(relations[level]); i++ {
		if operator := relations[level][i]; e.accept(operator[1:]...) {
			v, i = e.run(operator[0], []*value{v, e.relation(level + 1)})(0, nil), -1
		}
	}
	return v
}

func (e *expression) sum() *value {
	for v := e.product(); ; {
		switch {
		case e.accept("+"):
			v = e.Calculate('+', v, e.product())
		case e.accept("-"):
			v = e.Calculate('-', v, e.product())
		default:
			return v
		}
	}
}

func (e *expression) product() *value {
	for v := e.power(); ; {
		switch {
		case e.accept("/"):
			v = e.Calculate('/', v, e.power())
		case e.accept("*"), strings.HasPrefix(e.rest, "("), nameLength(e.rest) > 0:
			v = e.Calculate('*', v, e.power())
		default:
			return v
		}
	}
}

func whole(n int64) *value { return drawing.Constant(big.NewRat(n, 1)) }

func (e *expression) power() *value {
	if e.depth++; e.depth > maxNesting {
		drawing.Refuse("a formula is nested more than %d deep", maxNesting)
	}
	defer func() { e.depth-- }()
	if e.accept("-") {
		return e.Calculate('*', e.power(), whole(-1))
	}
	switch v := e.atom(); {
	case e.accept("°"):
		return e.Calculate('*', drawing.HalfTurns(big.NewRat(1, 180)), v)
	case e.accept("²"):
		return e.Calculate('^', v, whole(2))
	case e.accept("^"):
		return e.Calculate('^', v, whole(int64(e.power().Integer())))
	default:
		return v
	}
}

func (e *expression) atom() *value {
	if e.accept("(") {
		v := e.relation(0)
		if !e.accept(")") {
			e.unexpected()
		}
		return v
	}
	if digits := len(e.rest) - len(strings.TrimLeft(e.rest, "0123456789.")); digits > 0 {
		q, ok := new(big.Rat).SetString(e.rest[:min(digits, 100)])
		if !ok || digits > 100 || hasExponent(e.rest[digits:]) {
			e.unexpected()
		}
		e.rest = e.rest[digits:]
		return drawing.Constant(q)
	}
	name := e.rest[:nameLength(e.rest)]
	if name == "" {
		e.unexpected()
	}
	e.rest = e.rest[len(name):]
	if strings.HasPrefix(e.rest, "[") || strings.HasPrefix(e.rest, "(") && !e.Has(name) {
		return e.command(name)
	}
	return e.named(name)
}

func hasExponent(rest string) bool {
	return len(rest) > 1 && rest[0] == 'E' && strings.ContainsRune("-+0123456789", rune(rest[1]))
}

func (e *expression) command(name string) *value {
	closing := map[byte]string{'[': "]", '(': ")"}[e.rest[0]]
	e.rest = e.rest[1:]
	args := []*value{e.relation(0)}
	for e.accept(",") {
		args = append(args, e.relation(0))
	}
	if !e.accept(closing) {
		e.unexpected()
	}
	return e.run(name, args)(0, nil)
}

func (r *reader) named(name string) *value {
	switch {
	case r.Has(name):
	case name == "xAxis":
		return r.Axis()
	case name == "yAxis":
		return r.Perpendicular(r.Origin(), r.Axis())
	case name == "pi" || name == "π":
		return drawing.HalfTurns(big.NewRat(1, 1))
	}
	return r.Get(name)
}

// nameLength returns the length of the label, like A, B', α or C_{12}, with which the text begins.
func nameLength(text string) int {
	braced := false
	for i, r := range text {
		switch {
		case braced:
			braced = r != '}'
		case r == '{' && i > 0 && text[i-1] == '_':
			braced = true
		case !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && r != '_' && r != '\''):
			return i
		}
	}
	return len(text)
}

func isLiteralPair(text string) bool {
	x, y, found := strings.Cut(strings.NewReplacer("(", "", ")", "", " ", "").Replace(text), ",")
	_, errX := strconv.ParseFloat(x, 64)
	_, errY := strconv.ParseFloat(y, 64)
	return found && errX == nil && errY == nil
}
