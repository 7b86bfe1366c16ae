package formula

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// An ofPoints is a symbol that takes points: at least so many, and more if it is open.
type ofPoints struct {
	symbol string
	least  int
	open   bool
}

var (
	measures = map[string]ofPoints{
		"dist": {"distance", 2, false}, "distance": {"distance", 2, false}, "angle": {"unsigned_angle", 3, false},
		"area": {"area", 3, true}, "perimeter": {"perimeter", 3, true},
		"circumradius": {"circumradius", 3, false}, "inradius": {"inradius", 3, false},
	}
	orders = map[string]ofPoints{
		"inside": {"is_inside", 4, true}, "between": {"is_between", 3, false}, "convex": {"is_convex", 3, true}, "acute": {"is_acute", 3, false},
	}
	relations     = map[string]string{"=": "eq", "!=": "neq", "<": "lt", "<=": "leq", ">": "gt", ">=": "geq"}
	trigonometric = []string{"sin", "cos", "tan", "cot"}
)

func functionNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(measures)), slices.Sorted(maps.Keys(orders)), trigonometric, []string{"sqrt", "abs"})
}

func isReserved(name string) bool {
	return name == "pi" || name == "deg" || slices.Contains(functionNames(), name)
}

// IsFunction reports whether a word, in either case, is a function or a statement of order.
func IsFunction(name string) bool { return slices.Contains(functionNames(), strings.ToLower(name)) }

type parser struct {
	*Scope
	tokens []token
	depth  int
	// inBars is set between two bars, where a bar after a quantity is the closing one.
	inBars bool
	// inAngle is set in the argument of sin and the like, where a vertex stands for its angle.
	inAngle bool
}

const maxDepth = 200

// parser takes Area for area, unless that is a name or a length in this scope, or is being defined.
func (s *Scope) parser(text string) *parser {
	tokens := scan(text)
	for i, t := range tokens {
		if _, named := s.quantities[t.text]; t.class == word && IsFunction(t.text) && !named && tokens[i+1].text != "=" &&
			len(splits(t.text, 0, s.Points, plainPrimes)) == 0 {
			tokens[i].text = strings.ToLower(t.text)
		}
	}
	return &parser{Scope: s, tokens: tokens}
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.tokens[0]
	if t.class != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) sees(texts ...string) bool { return slices.Contains(texts, p.peek().text) }

func (p *parser) accept(texts ...string) bool {
	found := p.sees(texts...)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.peek().fail("expected %q, found %s", text, p.peek())
	}
}

func (p *parser) expectEnd() {
	if p.peek().class != end {
		p.peek().fail("unexpected %s", p.peek())
	}
}

func (p *parser) statement() openmath.Object {
	if order, found := orders[p.peek().text]; found {
		name := p.next()
		if len(p.tokens) > 2 && !p.sees("(") {
			// As other goals are written: acute A B C.
			return symbol.Apply(order.symbol, variables(p.counted(name, name.text, order, p.pointsUpTo("")))...)
		}
		return symbol.Apply(order.symbol, variables(p.pointArguments(name, order))...)
	}
	var chain []openmath.Object
	for left := p.sum(); len(chain) == 0 || relations[p.peek().text] != ""; {
		relation := p.next()
		if relations[relation.text] == "" {
			relation.fail("expected one of = != < <= > >=, found %s; to ask for a value, begin with find", relation)
		}
		right := p.sum()
		requireAlike(relation, "compared with", left, right)
		chain, left = append(chain, apply(relation, relations[relation.text], left, right).object), right
	}
	if len(chain) == 1 {
		return chain[0]
	}
	return symbol.Apply("and", chain...)
}

func (p *parser) sum() quantity {
	q := p.product()
	for p.sees("+", "-") {
		op := p.next()
		q = combine(op, op.text, q, p.product())
	}
	return q
}

// product refuses abc/4R, which books and programs read differently.
func (p *parser) product() quantity {
	q, divided := p.signed(), false
	for {
		switch op := p.peek(); {
		case p.accept("*", "/"):
			if divided = op.text == "/"; divided && p.seesProduct() {
				op.fail("it is not clear what divides: write a/(b*c) or (a/b)*c")
			}
			q = combine(op, op.text, q, p.signed())
		case !p.seesFactor():
			return q
		case divided:
			op.fail("it is not clear what divides: write a/(b*c) or (a/b)*c")
		default:
			q = combine(op, "*", q, p.power())
		}
	}
}

// seesFactor reports whether a factor follows with no sign before it.
func (p *parser) seesFactor() bool {
	return p.peek().class == word || p.sees("(", "[", "√", "∠", "π") || p.sees("|") && !p.inBars
}

// seesProduct reports whether the next word is several named quantities.
func (p *parser) seesProduct() bool {
	t := p.peek()
	return t.class == word && !isReserved(t.text) && p.corner(t.text) == nil && len(p.named(t)) > 1
}

func (p *parser) signed() quantity {
	if p.depth++; p.depth > maxDepth {
		p.peek().fail("the formula is nested too deeply")
	}
	defer func() { p.depth-- }()
	switch op := p.peek(); {
	case p.accept("-"):
		return negative(op, p.signed())
	case p.accept("+"):
		return p.signed()
	}
	return p.power()
}

// power raises only the last of the factors that a word like Rr has.
func (p *parser) power() quantity {
	at, factors := p.peek(), p.atom()
	q := factors[len(factors)-1]
	if op := p.peek(); p.accept("^") {
		q = power(op, q, p.signed())
	}
	for _, factor := range slices.Backward(factors[:len(factors)-1]) {
		q = combine(at, "*", factor, q)
	}
	return q
}

func (p *parser) atom() []quantity {
	t := p.next()
	if _, isOrder := orders[t.text]; isOrder {
		t.fail("%s is a statement, and not a quantity", t.text)
	}
	if t.class != word || isReserved(t.text) {
		return []quantity{p.primary(t)}
	}
	if _, named := p.quantities[t.text]; !named && p.inAngle && p.corner(t.text) != nil {
		return []quantity{measure("unsigned_angle", p.corner(t.text))}
	}
	return p.named(t)
}

func (p *parser) primary(t token) quantity {
	if m, found := measures[t.text]; found {
		return measure(m.symbol, p.pointArguments(t, m))
	}
	switch t.text {
	case "(":
		return p.enclosed(")")
	case "|":
		return absolute(t, p.enclosed("|"))
	case "abs":
		p.expect("(")
		return absolute(t, p.enclosed(")"))
	case "[":
		return measure("area", p.counted(t, "area", measures["area"], p.pointsUpTo("]")))
	case "∠":
		return measure("unsigned_angle", p.pointArguments(token{word, "angle", t.at}, measures["angle"]))
	case "π", "pi":
		return halfTurns(big.NewRat(1, 1))
	case "sqrt", "√":
		return power(t, p.radicand(), constant(big.NewRat(1, 2)))
	case "sin", "cos", "tan", "cot":
		return p.trigonometric(t)
	}
	if t.class != numeral {
		t.fail("expected a quantity, found %s", t)
	}
	value, ok := new(big.Rat).SetString(t.text[:min(len(t.text), maxWord)])
	if !ok || len(t.text) > maxWord {
		t.fail("%s is not a number like 2 or 1.5", t)
	}
	if p.accept("°", "deg") {
		return halfTurns(value.Quo(value, big.NewRat(180, 1)))
	}
	return constant(value)
}

func absolute(at token, a quantity) quantity {
	q := apply(at, "abs", a)
	q.isAngle = a.isAngle
	return q
}

func (p *parser) enclosed(closing string) quantity {
	defer func(before bool) { p.inBars = before }(p.inBars)
	p.inBars = closing == "|"
	q := p.sum()
	p.expect(closing)
	return q
}

// radicand reads what follows a root sign: one number, name or bracket.
func (p *parser) radicand() quantity {
	if p.sees("sqrt", "√") || p.seesProduct() {
		p.peek().fail("it is not clear what is under the root: put it in brackets")
	}
	return p.atom()[0]
}

// trigonometric reads sin(x), sin^2(x), and without brackets sin A, sin 2A and sin 30°.
func (p *parser) trigonometric(name token) quantity {
	defer func(before bool) { p.inAngle = before }(p.inAngle)
	exponent := constant(big.NewRat(1, 1))
	if p.accept("^") {
		if p.peek().class != numeral {
			p.peek().fail("expected a number, as in %s^2(x), found %s", name.text, p.peek())
		}
		exponent = p.primary(p.next())
	}
	var angle quantity
	if p.inAngle = true; p.accept("(") {
		angle = p.enclosed(")")
	} else {
		if angle = p.signed(); angle.rational != nil && p.seesFactor() {
			angle = combine(name, "*", angle, p.power())
		}
		if p.sees("/") && p.tokens[1].class == numeral {
			p.peek().fail("it is not clear what is divided: write %s(x/2) or %[1]s(x)/2", name.text)
		}
	}
	if !angle.isAngle && !angle.isZero() {
		name.fail("%s takes an angle, like ∠ABC or 30°", name.text)
	}
	return power(name, apply(name, name.text, angle), exponent)
}

// pointArguments reads (A, B, C), (ABC) or ABC.
func (p *parser) pointArguments(name token, f ofPoints) []string {
	if p.accept("(") {
		return p.counted(name, name.text, f, p.pointsUpTo(")"))
	}
	return p.counted(name, name.text, f, p.points(p.next(), 0))
}

func (p *parser) pointsUpTo(closing string) (points []string) {
	for len(points) == 0 || !p.accept(closing) {
		if p.peek().class != word && len(points) > 0 && !p.accept(",") {
			p.peek().fail("expected a comma or %q, found %s", closing, p.peek())
		}
		// Only a word that stands alone may be several points.
		count := 1
		if len(points) == 0 && len(p.tokens) > 1 && p.tokens[1].text == closing {
			count = 0
		}
		points = append(points, p.points(p.next(), count)...)
	}
	return points
}

const maxVertices = 24

// counted checks the number of points, and completes an angle that is named by its vertex.
func (p *parser) counted(at token, name string, f ofPoints, points []string) []string {
	if name == "angle" && len(points) == 1 && p.corner(points[0]) != nil {
		return p.corner(points[0])
	}
	switch n := len(points); {
	case n > maxVertices:
		at.fail("%s takes at most %d points", name, maxVertices)
	case n < f.least && f.open:
		at.fail("%s takes %d or more points, and has %s", name, f.least, strings.Join(points, ", "))
	case n != f.least && !f.open:
		at.fail("%s takes %d points, and has %s", name, f.least, strings.Join(points, ", "))
	}
	return points
}
