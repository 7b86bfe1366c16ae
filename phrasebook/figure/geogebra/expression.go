package geogebra

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// An expression is GeoGebra's input syntax under evaluation: names, numbers, commands, arithmetic and relations.
type expression struct {
	*reader
	rest string
}

func (r *reader) evaluate(text string) *value {
	if r.knows(text) {
		return r.named(text)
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
	{{"→", "→", "->"}},
	{{"∨", "∨", "||"}, {"⊕", "⊕"}},
	{{"∧", "∧", "&&"}},
	{{"≟", "≟", "=="}, {"AreParallel", "∥"}, {"ArePerpendicular", "⊥", "⟂"}, {"∈", "∈"},
		{"≠", "≠", "!="}, {"≤", "≤", "<="}, {"≥", "≥", ">="}, {"<", "<"}, {">", ">"}},
}

func (e *expression) relation(level int) *value {
	if level == len(relations) {
		return e.sum()
	}
	v := e.relation(level + 1)
	for i := 0; i < len(relations[level]); i++ {
		if operator := relations[level][i]; e.accept(operator[1:]...) {
			v, i = e.run(operator[0], []*value{v, e.relation(level + 1)}, 1)(0, nil), -1
		}
	}
	return v
}

func (e *expression) sum() *value {
	for v := e.product(); ; {
		switch {
		case e.accept("+"):
			v = e.Calculate('+', v, e.product())
		case !strings.HasPrefix(e.rest, "->") && e.accept("-"):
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
			v = e.multiply(v, e.power())
		default:
			return v
		}
	}
}

func (r *reader) multiply(a, b *value) *value {
	if !isPointOrSum(a) || !isPointOrSum(b) {
		return r.Calculate('*', a, b)
	}
	if r.hasComplex {
		drawing.Refuse("it multiplies points in a drawing that has complex numbers")
	}
	return r.Dot(a, b)
}

func whole(n int64) *value { return drawing.Constant(big.NewRat(n, 1)) }

func (e *expression) power() *value {
	defer e.enter()()
	if e.accept("¬", "!") {
		return e.run("¬", []*value{e.power()}, 1)(0, nil)
	}
	if e.accept("-") {
		return e.Calculate('*', e.power(), whole(-1))
	}
	switch v := e.atom(); {
	case e.accept("°"):
		return e.Calculate('*', drawing.HalfTurns(big.NewRat(1, 180)), v)
	case e.accept("²"):
		return e.Calculate('^', v, whole(2))
	case e.accept("³"):
		return e.Calculate('^', v, whole(3))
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
	if text := decimal.FindString(e.rest); text != "" {
		e.rest = e.rest[len(text):]
		return literal(text)
	}
	name := e.rest[:nameLength(e.rest)]
	if name == "" {
		e.unexpected()
	}
	e.rest = e.rest[len(name):]
	if strings.HasPrefix(e.rest, "[") || strings.HasPrefix(e.rest, "(") && !e.knows(name) && name != "π" && name != "pi" {
		return e.command(name)
	}
	return e.named(name)
}

var decimal = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)(E[-+]?\d+)?`)

// literal reads a number. One with all the digits of a float was computed, and rounded.
func literal(text string) *value {
	x, err := strconv.ParseFloat(text, 64)
	if _, exponent, _ := strings.Cut(text, "E"); err != nil || len(text) > 100 || len(exponent) > 4 {
		drawing.Refuse("a number has too many digits")
	}
	if len(text) > 15 && strings.Contains(text, ".") {
		return drawing.Decimal(x)
	}
	q, _ := new(big.Rat).SetString(text)
	return drawing.Constant(q)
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
	v := e.run(name, args, 1)(0, nil)
	if name == "Angle" && v.Kind == drawing.Angle {
		return e.InRange(v, e.defaultRange())
	}
	return v
}

func (r *reader) knows(name string) bool {
	if r.call != nil {
		return r.call.has(name)
	}
	return r.Has(name)
}

func (r *reader) named(name string) *value {
	switch {
	case r.knows(name):
	case name == "xOyPlane":
		return drawingPlane
	case name == "xAxis":
		return r.Axis()
	case name == "yAxis":
		return r.Perpendicular(r.Origin(), r.Axis())
	case name == "pi" || name == "π":
		return drawing.HalfTurns(big.NewRat(1, 1))
	}
	if r.call != nil {
		return r.inMacro(name)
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
	name, args := splitCall(text)
	return name == "" && len(args) == 2 && !slices.ContainsFunc(args, func(arg string) bool {
		return strings.Trim(arg, "0123456789.+-*/() ") != "" && decimal.FindString(strings.Trim(arg, "(-)")) != strings.Trim(arg, "(-)")
	})
}
