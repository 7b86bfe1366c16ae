package geogebra

import (
	"math/big"
	"regexp"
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
	r.steps += len(text) / 100 // a macro or a sequence may read it many times
	e := &expression{reader: r, rest: text}
	v := e.formula()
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

func (e *expression) formula() *value {
	v := e.relation(0)
	if e.accept("=") {
		return e.equation(v, e.relation(0))
	}
	return v
}

func (e *expression) relation(level int) *value {
	if level == len(relations) {
		return e.sum()
	}
	v, last := e.relation(level+1), (*value)(nil)
	for i := 0; i < len(relations[level]); i++ {
		if operator := relations[level][i]; e.accept(operator[1:]...) {
			left, right := v, e.relation(level+1)
			if last != nil && last.Kind != drawing.Claim {
				left = last // of a chain like a < b < c
			}
			claim := e.run(operator[0], []*value{left, right}, 1)(0, nil)
			if left != v {
				claim = e.And(v, claim)
			}
			v, last, i = claim, right, -1
		}
	}
	return v
}

func (e *expression) sum() *value {
	for v := e.product(); ; {
		switch {
		case e.accept("+"):
			v = e.calculate('+', v, e.product())
		case !strings.HasPrefix(e.rest, "->") && e.accept("-", "−"):
			v = e.calculate('-', v, e.product())
		default:
			return v
		}
	}
}

func (e *expression) product() *value {
	for v := e.power(); ; {
		switch {
		case e.accept("/"):
			v = e.calculate('/', v, e.power())
		case e.accept("⊗"):
			v = e.run("Cross", []*value{v, e.power()}, 1)(0, nil)
		case e.accept("*"), strings.HasPrefix(e.rest, "("), nameLength(e.rest) > 0, strings.IndexAny(e.rest, "0123456789") == 0:
			v = e.calculate('*', v, e.power())
		default:
			return v
		}
	}
}

var (
	superscript = regexp.MustCompile(`^⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	lowered     = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

func (e *expression) power() *value {
	defer e.enter()()
	if e.accept("¬", "!") {
		return e.run("¬", []*value{e.power()}, 1)(0, nil)
	}
	if e.accept("-", "−") {
		return e.calculate('*', e.power(), whole(-1))
	}
	switch v := e.atom(); {
	case e.accept("°"):
		return e.calculate('*', drawing.HalfTurns(big.NewRat(1, 180)), v)
	case superscript.MatchString(e.rest):
		raised := superscript.FindString(e.rest)
		e.rest = e.rest[len(raised):]
		return e.calculate('^', v, e.evaluate(lowered.Replace(raised)))
	case e.accept("^"):
		return e.calculate('^', v, e.power())
	default:
		return v
	}
}

func (e *expression) atom() *value {
	if e.accept("(") {
		return e.bracket()
	}
	if e.accept("{") {
		return e.list()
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
	if strings.HasPrefix(e.rest, "[") || strings.HasPrefix(e.rest, "(") && (name == "x" || name == "y" || !e.knows(name) && name != "π" && name != "pi") {
		return e.command(name)
	}
	v := e.named(name)
	if v.Kind == drawing.Formula && e.locals[name] == nil && strings.HasPrefix(e.rest, "(") {
		return e.valueAt(v, e.Measure(e.atom()))
	} else if v.Kind == drawing.List && strings.HasPrefix(e.rest, "(") {
		return e.run("Element", []*value{v, e.atom()}, 1)(0, nil)
	}
	return v
}

func (e *expression) expect(closing string) {
	if !e.accept(closing) {
		e.unexpected()
	}
}

// bracket reads the rest of one, which may be a point by its Cartesian or polar coordinates.
func (e *expression) bracket() *value {
	v := e.formula()
	switch {
	case e.accept(","):
		v = e.pointFrom(v, e.formula())
	case e.accept(";"):
		v = e.Rotate(e.pointFrom(v, whole(0)), e.Origin(), asAngle(e.formula()))
	}
	e.expect(")")
	return v
}

func (r *reader) pointFrom(x, y *value) *value {
	if !drawing.Match("mm", []*value{x, y}) {
		drawing.Refuse("%s cannot be coordinates", drawing.Sorts([]*value{x, y}))
	}
	return r.PointFrom(r.Measure(x), r.Measure(y))
}

func (e *expression) list() *value {
	var items []*value
	for len(items) <= maxItems && !e.accept("}") {
		if items != nil {
			e.expect(",")
		}
		refuseSpread(e.rest)
		items = append(items, e.settled(e.formula()))
	}
	return list(items)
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
	if name == "Sequence" {
		end := closingAt(e.rest)
		args := splitOutside(e.rest[1:end], ',')
		e.rest = e.rest[end:]
		e.expect(closing)
		return e.sequence(args)
	}
	e.rest = e.rest[1:]
	args := []*value{e.formula()}
	for e.accept(",") {
		args = append(args, e.formula())
	}
	e.expect(closing)
	v := e.run(name, args, 1)(0, nil)
	if name == "Angle" && v.Kind == drawing.Angle {
		return e.InRange(v, e.defaultRange())
	}
	return v
}

func (r *reader) knows(name string) bool {
	if r.locals[name] != nil {
		return true
	}
	if r.call != nil {
		return r.call.has(name)
	}
	return r.Has(name)
}

func (r *reader) named(name string) *value {
	switch {
	case r.locals[name] != nil:
		return r.locals[name]
	case r.knows(name):
	case r.locusLabels[name]:
		drawing.Refuse("%s is a locus, from which nothing can be constructed", name)
	case name == "x":
		return variable(1, 0)
	case name == "y":
		return variable(0, 1)
	case name == "true" || name == "false":
		return drawing.Truth(name == "true")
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
