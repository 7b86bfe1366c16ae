package typed

import (
	"strings"

	"github.com/omcas/omcas/openmath"
)

func (p *parser) startsOperand() bool {
	t := p.peek(0)
	return t.kind == name || t.kind == number || t.kind == literal || t.isOneOf("( [ { ⌊ ⌈ √ ∛ ∜ ∫ | - +")
}

func (p *parser) operand() openmath.Object {
	switch t := p.peek(0); {
	case t.kind == number || t.kind == literal:
		return p.next().value
	case t.kind == name:
		return p.named()
	case t.is("mod") && p.peek(1).opens():
		return openmath.App(p.word(p.next()), p.items()...)
	case t.is("("), t.is("[") && p.pos > 0 && p.peek(-1).endsOperand():
		return p.bracketed() // a textbook has square brackets around round ones, as in 2[x + 3(y + 1)]
	case t.is("["):
		return p.listOrMatrix()
	case t.is("{") && p.squareCall:
		return list(p.items()...)
	case t.is("{"):
		return openmath.Call("set1", "set", p.items()...)
	case t.is("⌊"):
		return openmath.Call("rounding1", "floor", p.bracketed())
	case t.is("⌈"):
		return openmath.Call("rounding1", "ceiling", p.bracketed())
	case t.is("|"):
		return p.absolute()
	case t.isOneOf("√ ∛ ∜"):
		return p.radical()
	case t.is("∫"):
		return p.integralSign()
	}
	p.expected("an expression", "")
	return nil
}

// rows reads what is between a pair of brackets: rows between semicolons, of items between commas.
func (p *parser) rows() (rows [][]openmath.Object) {
	outer, opening := p.within, p.next().text
	p.within = within{squareCall: outer.squareCall}
	for more := !p.at(closers[opening]); more; more = opening == "[" && p.accept(";") {
		var row []openmath.Object
		for more := true; more; more = p.accept(",") {
			item := p.expression(levelReplace)
			if opening == "{" && p.accept(":") {
				item = join(item, false, operators["="], p.expression(levelReplace)) // Python's {x: 2}
			}
			row = append(row, item)
		}
		rows = append(rows, row)
	}
	p.expect(closers[opening])
	p.within = outer
	return rows
}

func (p *parser) items() []openmath.Object {
	start := p.peek(0).start
	rows := p.rows()
	if len(rows) > 1 {
		fail(unreadable, start, "arguments have commas between them")
	}
	return append(rows, nil)[0]
}

// bracketed reads one expression in brackets, or a tuple, which is a list.
func (p *parser) bracketed() openmath.Object {
	if p.groups[p.pos].length == 0 && p.peek(1).closes() {
		p.next()
		p.expected("an expression", "")
	}
	items := p.items()
	if len(items) == 1 {
		return items[0]
	}
	return list(items...)
}

func (p *parser) listOrMatrix() openmath.Object {
	rows := p.rows()
	if len(rows) < 2 {
		return list(append(rows, nil)[0]...)
	}
	lists := make([]openmath.Object, len(rows))
	for i, row := range rows {
		lists[i] = list(row...)
	}
	return list(lists...)
}

func (p *parser) absolute() openmath.Object {
	outer := p.within
	p.next()
	p.bars = true
	inside := p.expression(levelSum)
	p.expect("|")
	p.within = outer
	return openmath.Call("arith1", "abs", inside)
}

// radical reads a root sign, whose bar is lost in plain text. It is taken to cover one operand with its exponent.
func (p *parser) radical() openmath.Object {
	sign := p.next().text
	var radicand openmath.Object
	if p.at("(") {
		radicand = p.bracketed()
	} else if radicand = p.expression(levelPower); p.startsFactor() && !p.peek(0).isOneOf("√ ∛ ∜") {
		p.note("%s covers only the operand after it; write %[1]s(...) for more", sign)
	}
	return openmath.Call("calculator1", "real_root", radicand, openmath.Int(map[string]int64{"√": 2, "∛": 3, "∜": 4}[sign]))
}

func (p *parser) integralSign() openmath.Object {
	outer, sign := p.within, p.next()
	p.integral = true
	const form = "an integral is written ∫ x^2 dx, or with bounds integrate(x^2, x, 0, 1)"
	if t := p.peek(0); !p.startsOperand() || strings.HasPrefix(t.text, "_") || isDifferential(t) {
		p.refuse(form)
	}
	integrand := p.expression(levelSum)
	if !isDifferential(p.peek(0)) {
		p.refuse(form)
	}
	p.within, sign.text = outer, "integrate"
	return openmath.App(p.word(sign), integrand, p.differential())
}

func isDifferential(t token) bool {
	return t.kind == name && t.text[0] == 'd' && len([]rune(t.text)) == 2
}

// differential reads dx, and returns x.
func (p *parser) differential() openmath.Object {
	t := p.next()
	t.text = t.text[1:]
	return p.word(t)
}

// named reads an operand that starts with a bare name.
func (p *parser) named() openmath.Object {
	t := p.next()
	switch {
	case t.text == "d" && p.at("/") && isDifferential(p.peek(1)):
		return p.leibniz(t)
	case p.Values[t.text] != nil && shortNames()[t.text] == "":
	case unsupported(t.text) != "" && p.peek(0).opens() && (!p.IsForeign || p.Procedure(t.text) == nil) && !p.defines():
		fail(refused, t.start, "%s", unsupported(t.text))
	case isElementary(t.text) && !p.peek(0).isOneOf("( [") && (p.peek(0).isOneOf("^ ⁽") || p.startsOperand() && !p.peek(0).isOneOf("+ - {")):
		return p.unbracketedCall(t)
	}
	return p.word(t)
}

// defines reports whether the brackets at the parser's place hold the parameters of a definition.
func (p *parser) defines() bool { return p.pos == 1 && p.peek(p.groups[p.pos].length+2).is(":=") }

// leibniz reads the rest of d/dx f.
func (p *parser) leibniz(d token) openmath.Object {
	p.next()
	x := p.differential()
	isBracketed := p.at("(")
	f := p.expression(levelProduct)
	if p.peek(0).isOneOf("+ -") && !isBracketed {
		p.note("d/d%s applies only to the term after it; write d/d%[1]s (...) for more", wordOf(x))
	}
	d.text = "diff"
	return openmath.App(p.word(d), f, x)
}

// unbracketedCall reads the rest of sin 2x, sin²x or sin^-1(x). The argument ends at the next function or operator.
func (p *parser) unbracketedCall(function token) openmath.Object {
	var exponent openmath.Object
	if p.at("⁽") {
		exponent = p.bracketed()
	} else if p.accept("^") {
		if p.accept("-") {
			exponent = negated(p.operand())
		} else {
			exponent = p.operand()
		}
	}
	if exponent != nil && openmath.Equal(exponent, openmath.Int(-1)) {
		if shortNames()["arc"+function.text] == "" {
			fail(refused, function.start, "write 1/%s(x) for the reciprocal", function.text)
		}
		function.text, exponent = "arc"+function.text, nil
	}
	call := openmath.App(p.word(function), p.unbracketedArgument(function.text)...)
	if exponent == nil {
		return call
	}
	return join(call, false, operators["^"], exponent)
}

func (p *parser) unbracketedArgument(function string) []openmath.Object {
	if p.at("(") {
		return p.items()
	}
	argument := p.expression(levelPower)
	for flat := false; !p.isFunctionWord(p.peek(0).text) && p.startsFactor(); flat = true {
		if t := p.peek(0); p.peek(-1).kind != number && (t.spaced || t.kind != name) {
			p.refuse("write %s(a*b) or %[1]s(a)*b", function)
		}
		argument = join(argument, flat, operators["*"], p.expression(levelPower))
	}
	if p.at("/") && !p.isFunctionWord(p.peek(1).text) {
		p.refuse("write %s(a/b) or %[1]s(a)/b", function)
	}
	return []openmath.Object{argument}
}

// suffixes reads what may follow an operand.
func (p *parser) suffixes(o openmath.Object) openmath.Object {
	for {
		switch t := p.peek(0); {
		case t.is("(") && p.isApplied(o):
			o = openmath.App(o, p.items()...)
		case t.is("[") && !isArithmetic(o):
			o = p.squareSuffix(o)
		case t.is("⁽"):
			o = join(o, false, operators["^"], p.bracketed())
		case t.is("!"):
			o = p.factorial(o)
		case t.is("°"):
			p.next()
			o = openmath.Call("arith1", "times", o, openmath.Sym("nums1", "pi"), openmath.Call("nums1", "rational", openmath.Int(1), openmath.Int(180)))
		case t.is("'"):
			o = p.prime(o)
		case t.is(".") && p.peek(1).text == "T":
			p.pos += 2
			o = openmath.Call("linalg1", "transpose", o)
		case t.is(".") && p.peek(1).kind == name && p.peek(2).is("("):
			p.next()
			o = openmath.App(p.word(p.next()), append([]openmath.Object{o}, p.items()...)...)
		case t.is("{") && !isArithmetic(o) || t.is("{") && p.peek(2).is("->"):
			fail(unreadable, t.start, `braces make a set; write round brackets, or "*" before them`)
		default:
			return o
		}
	}
}

func (p *parser) factorial(o openmath.Object) openmath.Object {
	t := p.next()
	if s, ok := o.(*openmath.Symbol); ok && s.CD != "" {
		fail(onlyPopcorn, t.start, "an error object")
	}
	if p.at("!") {
		fail(refused, t.start, "there is no double factorial; for a factorial of a factorial, write (n!)!")
	}
	return openmath.Call("integer1", "factorial", o)
}

func (p *parser) prime(o openmath.Object) openmath.Object {
	if name := wordOf(o); name != "" && !p.knows(name) {
		p.refuse("%s' needs a definition such as %[1]s(x) := x^2; omcas solves no differential equations", name)
	}
	t := p.next()
	t.text = "diff"
	return openmath.App(p.word(t), o)
}

// squareSuffix reads square brackets after an operand: a binding, a call as in Mathematica, or an index.
func (p *parser) squareSuffix(o openmath.Object) openmath.Object {
	s, isSymbol := o.(*openmath.Symbol)
	name := wordOf(o)
	switch value := p.Values[name]; {
	case isSymbol && (s.CD != "" || among(name, "lambda forall exists")):
		return p.binding(s)
	case name == "" || value != nil && !isFunction(value):
		return p.index(o)
	case value == nil && len(name) == 1 && !among(name, functionLetters+" N D"):
		p.refuse("%s is no list; a variable with an index is written %[1]s1, and a product with round brackets", name)
	}
	outer := p.within
	p.squareCall = true
	call := openmath.App(o, p.items()...)
	p.within = outer
	return call
}

func (p *parser) binding(binder *openmath.Symbol) openmath.Object {
	outer := p.within
	p.within = within{}
	p.next()
	var variables []openmath.Object
	for more := !p.at("->"); more; more = p.accept(",") {
		if t := p.peek(0); t.kind == name {
			variables = append(variables, p.word(t))
		} else if nameOf(t.value) != "" {
			variables = append(variables, t.value)
		} else {
			p.expected("a variable to bind, as in lambda[x -> x^2]", "")
		}
		p.next()
	}
	p.expect("->")
	body := p.expression(levelReplace)
	p.expect("]")
	if p.within = outer; binder.CD == "" {
		binder = openmath.Sym(shortNames()[binder.Name], binder.Name)
	}
	return openmath.Bind(binder, variables, body)
}

func (p *parser) index(o openmath.Object) openmath.Object {
	indices := p.items()
	if len(indices) == 1 {
		if inner, isDouble := openmath.Match(indices[0], "list1", "list"); isDouble {
			indices = inner
		}
	}
	p.note("positions count from 1")
	for _, i := range indices {
		o = openmath.Call("list2", "list_selector", i, o)
	}
	return o
}
