package typed

import (
	"cmp"
	"math/big"
	"strconv"

	"github.com/omcas/omcas/openmath"
)

// A level is how tightly an operator binds. Those that Popcorn has are in its order.
type level int

const (
	levelAssign level = iota + 1
	levelReplace
	levelArrow
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelRelation
	levelInterval
	levelSum
	levelRemainder // which takes a sign with it, as in -7 % 5
	levelProduct
	levelPower
	levelRational
)

type operator struct {
	level    level
	cd, name string
}

var operators = map[string]operator{
	":=":  {levelAssign, "prog1", "assignment"},
	"/.":  {levelReplace, "", "subs"},
	"->":  {levelArrow, "fns1", "lambda"},
	"==>": {levelImplies, "logic1", "implies"},
	"<=>": {levelImplies, "logic1", "equivalent"},
	"or":  {levelOr, "logic1", "or"},
	"and": {levelAnd, "logic1", "and"},
	"=":   {levelRelation, "relation1", "eq"},
	"!=":  {levelRelation, "relation1", "neq"},
	"<":   {levelRelation, "relation1", "lt"},
	"<=":  {levelRelation, "relation1", "leq"},
	">":   {levelRelation, "relation1", "gt"},
	">=":  {levelRelation, "relation1", "geq"},
	"~":   {levelRelation, "relation1", "approx"},
	"∈":   {levelRelation, "set1", "in"},
	"∉":   {levelRelation, "set1", "notin"},
	"..":  {levelInterval, "interval1", "interval"},
	"+":   {levelSum, "arith1", "plus"},
	"-":   {levelSum, "arith1", "minus"},
	"mod": {levelSum, "calculator1", "modulo"},
	"∪":   {levelSum, "set1", "union"},
	"*":   {levelProduct, "arith1", "times"},
	"/":   {levelProduct, "arith1", "divide"},
	"%":   {levelRemainder, "calculator1", "modulo"},
	"∩":   {levelProduct, "set1", "intersect"},
	"^":   {levelPower, "arith1", "power"},
	"//":  {levelRational, "nums1", "rational"},
}

type parser struct {
	*Reader
	*notebook
	tokens []token
	pos    int
	// groups describes each opening bracket, by its position.
	groups map[int]group
	// places has the offset of each word, and congruences the remainders that were written with "mod".
	places       map[*openmath.Symbol]int
	congruences  map[openmath.Object]bool
	nesting      int
	isDefinition bool
	within
}

// within tells what encloses the parser's place.
type within struct {
	bars, integral bool // up to the nearest bracket
	squareCall     bool // in which braces make lists
}

// A group is the inside of a pair of brackets.
type group struct {
	length   int
	hasComma bool
}

func newParser(r *Reader, tokens []token, notes *notebook) *parser {
	p := &parser{Reader: r, notebook: notes, tokens: tokens, groups: map[int]group{},
		places: map[*openmath.Symbol]int{}, congruences: map[openmath.Object]bool{}}
	var open []int
	for i, t := range tokens {
		switch last := len(open) - 1; {
		case t.is(":="):
			p.isDefinition = true
		case t.opens():
			open = append(open, i)
		case last >= 0 && t.is(","):
			p.groups[open[last]] = group{hasComma: true}
		case last >= 0 && t.closes():
			p.groups[open[last]], open = group{i - open[last] - 1, p.groups[open[last]].hasComma}, open[:last]
		}
	}
	return p
}

func (p *parser) peek(ahead int) token { return p.tokens[min(p.pos+ahead, len(p.tokens)-1)] }
func (p *parser) at(text string) bool  { return p.peek(0).is(text) }

func (p *parser) next() token {
	p.pos++
	return p.peek(-1)
}

func (p *parser) accept(text string) bool {
	found := p.at(text)
	if found {
		p.pos++
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(`an operator or "`+text+`"`, p.hint())
	}
}

func (p *parser) expected(what, hint string) {
	switch t := p.peek(0); t.kind {
	case faulty:
		fail(t.fault.kind, t.start, "%s", t.fault.message)
	case end:
		fail(unreadable, t.start, "expected %s, found the end of the input%s", what, hint)
	default:
		fail(unreadable, t.start, "expected %s, found %.60q%s", what, t.text, hint)
	}
}

func (p *parser) refuse(format string, args ...any) { fail(refused, p.peek(0).start, format, args...) }

// hint returns the end of a message about the current token, which follows an operand and is no operator.
func (p *parser) hint() string {
	before, t := p.peek(-1), p.peek(0)
	switch {
	case t.is(",") && before.kind == number && p.peek(1).kind == number:
		return "; a decimal has a point, as in 1.5, a large number has no commas, and a list has brackets, as in [1, 5]"
	case t.is(","):
		return "; a list has brackets, as in [x, y]"
	case t.is(":"):
		return `; a value is named with ":=", and a ratio is written with "/"`
	case t.is(".") && before.kind != number:
		p.refuse(`a product, also of matrices, is written with "*", and a scalar product as dot(u, v)`)
	case t.kind == number && before.kind == number:
		return `; write "*" or "+" between two numbers, or a comma in a list`
	case t.kind == number:
		return "; write " + strconv.Quote("*"+t.text) + " to multiply, or " + strconv.Quote("^"+t.text) + " for a power"
	case p.bars:
		return "; an absolute value is |x| or abs(x), and a set with a condition set1.suchthat(S, x -> x > 0)"
	}
	return ""
}

// word returns a bare name as a symbol of no dictionary, which the resolver replaces.
func (p *parser) word(t token) *openmath.Symbol {
	s := &openmath.Symbol{Name: t.text}
	p.places[s] = t.start
	return s
}

// wordOf returns the name of a word, or "".
func wordOf(o openmath.Object) string {
	if s, ok := o.(*openmath.Symbol); ok && s.CD == "" {
		return s.Name
	}
	return ""
}

func (p *parser) statement() openmath.Object {
	o := p.expression(levelAssign)
	if p.peek(0).kind != end {
		p.expected("an operator", p.hint())
	}
	return o
}

// expression reads operands joined by operators that bind at least as tightly as least.
func (p *parser) expression(least level) openmath.Object {
	// A bracket and an operator each take a level, and Popcorn's reader has the message.
	if p.nesting++; p.nesting > 3*cmp.Or(p.Limits.MaxDepth, openmath.DefaultMaxDepth) {
		fail(onlyPopcorn, p.peek(0).start, "the expression is nested too deeply")
	}
	o, previous := p.prefixed(least), ""
	for {
		t := p.peek(0)
		switch op := operators[t.text]; {
		case t.kind == mark && op.level >= least:
			o, previous = p.infix(o, previous), t.text
		case least <= levelProduct && p.startsFactor():
			p.noteDoubtfulFactor(o, previous)
			o, previous = join(o, previous == "*", operators["*"], p.expression(levelPower)), "*"
		default:
			p.nesting--
			return o
		}
	}
}

// join applies an operator. If flat, the left side is an application of it already, and gets one more argument.
func join(left openmath.Object, flat bool, op operator, right openmath.Object) openmath.Object {
	if flat {
		a := left.(*openmath.Application)
		a.Args = append(a.Args, right)
		return a
	}
	return openmath.Call(op.cd, op.name, left, right)
}

// infix reads an operator and its right side. The left side was made by the previous operator, if there is one.
func (p *parser) infix(left openmath.Object, previous string) openmath.Object {
	t := p.next()
	op := operators[t.text]
	switch {
	case op.level == levelRelation:
		return p.relation(left, op)
	case t.text == "->":
		return p.arrow(left, t)
	case t.text == "^":
		return join(left, false, op, p.exponent())
	case t.text == "mod":
		return p.congruence(left, previous)
	case t.text == "%" && !p.startsOperand():
		fail(refused, t.start, `"%%" gives a remainder, as in 17 %% 5; write a percentage as 15/100`)
	case t.text == "//" && p.peek(0).kind == name && isCallable(p.peek(0).text):
		p.refuse("a function comes before its argument, as in %s(...)", p.peek(0).text)
	case t.text == "/" && p.pos > 1 && isDifferential(p.peek(-2)) && isDifferential(p.peek(0)) && p.Values[p.peek(0).text] == nil:
		p.note("%s and %s are variables here; a derivative is written diff(x^2, x)", p.peek(-2).text, p.peek(0).text)
	case operators[previous].level == op.level && among(t.text, ":= ==> <=> .. //"):
		fail(unreadable, t.start, "%q cannot follow %q without parentheses", t.text, previous)
	}
	least := op.level + 1
	switch t.text {
	case "/.":
		least = levelArrow
	case "%":
		least = levelPower
	}
	return join(left, previous == t.text && among(t.text, "+ * and or"), op, p.expression(least))
}

// relation reads the rest of a chain like 0 < x <= 1, which is a conjunction.
func (p *parser) relation(left openmath.Object, op operator) openmath.Object {
	var links []openmath.Object
	for {
		right := p.expression(levelInterval)
		if remainder, _ := right.(*openmath.Application); p.congruences[right] && !p.congruences[left] && among(op.name, "eq neq") {
			links = append(links, openmath.Call("integer2", op.name+"mod", left, remainder.Args[0], remainder.Args[1]))
		} else {
			links = append(links, join(left, false, op, right))
		}
		if t := p.peek(0); t.kind != mark || operators[t.text].level != levelRelation {
			break
		}
		left, op = right, operators[p.next().text]
	}
	if len(links) == 1 {
		return links[0]
	}
	return openmath.Call("logic1", "and", links...)
}

// congruence reads the modulus after "mod", which applies to the whole sum before it, as in a textbook.
func (p *parser) congruence(left openmath.Object, previous string) openmath.Object {
	if among(previous, "+ -") {
		p.note(`"mod" applies to the whole sum before it`)
	}
	modulus := p.expression(levelPower)
	if !isInteger(modulus) && !p.peek(-1).closes() && p.peek(0).isOneOf("+ -") {
		p.refuse("write a mod (b + c) or (a mod b) + c")
	}
	remainder := join(left, false, operators["mod"], modulus)
	p.congruences[remainder] = true
	return remainder
}

// arrow reads the body of x -> x^2 or of (x, y) -> x*y. In a limit or a substitution it is the value of the variable.
func (p *parser) arrow(left openmath.Object, t token) openmath.Object {
	parameters, isList := openmath.Match(left, "list1", "list")
	if !isList {
		parameters = []openmath.Object{left}
	}
	for _, parameter := range parameters {
		if nameOf(parameter) == "" {
			fail(unreadable, t.start, `only variables can stand before "->", as in x -> x^2`)
		}
	}
	return lambda(parameters, p.expression(levelArrow))
}

func (p *parser) exponent() openmath.Object {
	if p.at("{") {
		return p.bracketed() // as in TeX
	}
	return p.expression(levelPower)
}

func (p *parser) prefixed(least level) openmath.Object {
	switch {
	case p.accept("-"):
		return negated(p.expression(max(least, levelProduct)))
	case p.accept("+"):
		return p.expression(max(least, levelProduct))
	case p.accept("not"):
		if p.at("(") {
			return openmath.Call("logic1", "not", p.items()...)
		}
		return openmath.Call("logic1", "not", p.expression(max(least, levelNot)))
	}
	return p.suffixes(p.operand())
}

// negated returns -o. A number becomes a negative one, which any server reads.
func negated(o openmath.Object) openmath.Object {
	switch o := o.(type) {
	case *openmath.Integer:
		return openmath.BigInt(new(big.Int).Neg(o.Value))
	case *openmath.Float:
		return openmath.Flt(-o.Value)
	}
	if parts, ok := openmath.Match(o, "nums1", "rational"); ok && len(parts) == 2 {
		return openmath.Call("nums1", "rational", negated(parts[0]), parts[1])
	}
	return openmath.Call("arith1", "unary_minus", o)
}

func lambda(parameters []openmath.Object, body openmath.Object) openmath.Object {
	return openmath.Bind(openmath.Sym("fns1", "lambda"), parameters, body)
}

func list(items ...openmath.Object) openmath.Object { return openmath.Call("list1", "list", items...) }
