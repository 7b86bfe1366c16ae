package popcorn

import (
	"math/big"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/charset"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Decode reads every object in data. Each starts on a new line. An object goes on over the next line while a bracket is
// open or an operand is missing, or if that line starts with an operator; for a minus, a bracket or a "!" the line must
// be indented further than the object's first.
func Decode(data []byte, limits openmath.Limits) (objects []openmath.Object, err error) {
	defer source.Catch(&err)
	p := parser{scanner: scanner{Reader: source.New(string(charset.Text(data)), limits)}}
	var all []openmath.Object
	for p.advance(); p.token.kind != end; {
		if p.indent = p.token.indent; p.indent < 0 {
			p.expectedOperator("")
		}
		all = append(all, p.object(levelBlock))
		p.bound = nil
	}
	p.refuseRatios()
	// A run of operators nests objects without nesting the parser, so the exact depth is known only now.
	p.Check(openmath.Resolve(all, p.Limits))
	return all, nil
}

type parser struct {
	scanner
	stack source.Stack[openmath.Object]
	// nesting counts the calls of expression, brackets the brackets open, and groups those of them that only group.
	nesting, brackets, groups int
	// indent is that of the object's first line.
	indent int
	// bound counts the bindings in force that declare a name without "$"; declaring is set at the start of each.
	bound     map[string]int
	declaring bool
	// bare and bars count the bare variables and the "|" read so far. ratios are the IDs of objects with a bare variable.
	bare, bars int
	ratios     []token
	referenced map[string]bool
}

func (p *parser) at(text string) bool { return p.token.kind == mark && p.token.text == text }

func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(`"` + text + `"`)
	}
}

func (p *parser) expected(what string) { p.expectedWithHint(what, "") }

func (p *parser) expectedOperator(orElse string) { p.expectedWithHint("an operator"+orElse, p.hint()) }

func (p *parser) expectedWithHint(what, hint string) {
	t := p.token
	if t.kind == end {
		p.Failf(len(strings.TrimRight(p.Text, " \t\n")), "expected %s, found the end of the input", what)
	}
	p.Failf(t.start, "expected %s, found %s%s", what, source.Quote(p.Text[t.start:t.end]), hint)
}

// continues reports whether a token that could also start an object belongs to the current one.
func (p *parser) continues() bool {
	return p.brackets > 0 || p.token.indent < 0 || p.token.indent > p.indent
}

// object is expression where a foreign object may not stand.
func (p *parser) object(least level) openmath.Object {
	start := p.token.start
	return p.notForeign(start, p.expression(least))
}

func (p *parser) notForeign(start int, o openmath.Object) openmath.Object {
	if _, foreign := o.(*openmath.Foreign); foreign {
		p.Failf(start, "a foreign object may only be an attribute's value or an error's argument")
	}
	return o
}

// expression reads operands joined by operators that bind at least as tightly as least.
func (p *parser) expression(least level) openmath.Object {
	// Parentheses add no level to the object, so they are counted apart.
	p.nesting++
	p.checkDepth(max(p.nesting-p.groups, p.groups) - 1)
	start := p.token.start
	o := p.prefixed(least)
	var last *operator
	for op, depth := p.operator(least), 1; op != nil; op, depth = p.operator(least), depth+1 {
		p.checkDepth(depth)
		if last != nil && last.level == op.level && op.grouping == alone {
			p.Failf(p.token.start, "%q cannot follow %q without parentheses", op.text, last.text)
		}
		o, last = p.infix(p.notForeign(start, o), op), op
	}
	p.nesting--
	return o
}

func (p *parser) checkDepth(depth int) {
	if depth > p.Limits.MaxDepth {
		source.Abort(&openmath.LimitError{Limit: "depth", Max: p.Limits.MaxDepth})
	}
}

func (p *parser) operator(least level) *operator {
	if p.token.kind != mark || p.at("-") && !p.continues() {
		return nil
	}
	if op := operatorSpelled(p.token.text); op != nil && op.level >= least {
		return op
	}
	return nil
}

func (p *parser) infix(first openmath.Object, op *operator) openmath.Object {
	operands, next := len(p.stack), op.level+1
	if op.grouping == right {
		next = op.level
	}
	if op.level == levelComplex {
		p.bars++
	}
	p.stack.Push(first)
	for more := true; more; more = op.grouping == flat && p.at(op.text) {
		p.advance()
		// People used to other systems end each line with a semicolon.
		if op.text == ";" && (p.token.kind == end || !p.continues()) {
			break
		}
		p.stack.Push(p.object(next))
	}
	args := p.stack.Take(operands)
	if len(args) == 1 {
		return first
	}
	return p.call(op.cd, op.name, args...)
}

func (p *parser) call(cd, name string, args ...openmath.Object) openmath.Object {
	p.count()
	return openmath.Call(cd, name, args...)
}

// count charges one node, so that a huge input is refused before it has all been built.
func (p *parser) count() {
	p.Enter()
	p.Leave()
}

func (p *parser) prefixed(least level) openmath.Object {
	start, bare := p.token.start, p.bare
	switch {
	case p.accept("-"):
		first := p.token.value
		operand := p.object(max(least, levelProduct))
		if negative := negateLiteral(operand, first); negative != nil {
			return negative
		}
		return p.call("arith1", "unary_minus", operand)
	case p.accept("not"):
		if p.at("(") {
			return p.suffixes(start, bare, openmath.Sym("logic1", "not"))
		}
		return p.call("logic1", "not", p.object(max(least, levelNot)))
	}
	return p.suffixes(start, bare, p.atom())
}

// negateLiteral returns -o if o is the number that its first token spelled, or that integer over another, and else nil.
func negateLiteral(o, first openmath.Object) openmath.Object {
	if openmath.ID(o) != "" {
		return nil
	}
	switch o := o.(type) {
	case *openmath.Integer:
		if first == openmath.Object(o) {
			return openmath.BigInt(new(big.Int).Neg(o.Value))
		}
	case *openmath.Float:
		if first == openmath.Object(o) {
			return openmath.Flt(-o.Value)
		}
	}
	if args, ok := openmath.Match(o, "nums1", "rational"); ok && len(args) == 2 {
		if _, whole := args[0].(*openmath.Integer); whole {
			if numerator := negateLiteral(args[0], first); numerator != nil {
				return openmath.Call("nums1", "rational", numerator, args[1])
			}
		}
	}
	return nil
}

// suffixes reads what may follow an atom: arguments, attributes, bound variables, an ID or a type. The atom starts at start,
// where p.bare had the value bare.
func (p *parser) suffixes(start, bare int, o openmath.Object) openmath.Object {
	for depth := 0; (p.token.kind == mark || p.token.kind == raised) && p.continues(); depth++ {
		p.checkDepth(depth / 2) // an ID may follow each level
		switch t, hasBare := p.token, p.bare > bare; {
		case t.kind == raised:
			p.advance()
			o = p.call("arith1", "power", p.notForeign(start, o), t.value)
		case t.text == ":":
			p.identify(o, hasBare)
		case t.text == "(":
			a := p.application(p.notForeign(start, o))
			if o = a; hasBare {
				p.refuseProduct(a, start, t.start)
			}
		case t.text == "[" || t.text == "{" || t.text == "!" || t.text == "::":
			o = p.suffix(start, p.notForeign(start, o))
			p.count()
		default:
			return o
		}
	}
	return o
}

// identify reads a colon and o's ID.
func (p *parser) identify(o openmath.Object, hasBare bool) {
	if p.advance(); openmath.ID(o) != "" {
		p.Failf(p.token.start, "the object has an id already")
	}
	if hasBare {
		p.ratios = append(p.ratios, p.token)
	}
	openmath.SetID(o, p.name("an id"))
}

func (p *parser) application(head openmath.Object) *openmath.Application {
	p.count()
	if !declaresName(head) {
		return openmath.App(head, p.list(")", p.object)...)
	}
	first := true
	return openmath.App(head, p.list(")", func(least level) openmath.Object {
		t, isName := p.token, first
		first = false
		o := p.object(least)
		if _, short := o.(*openmath.Symbol); short && isName && p.previous.start == t.start {
			p.declare([]string{t.text}, 1)
			return openmath.Var(t.text)
		}
		return o
	})...)
}

func (p *parser) suffix(start int, o openmath.Object) openmath.Object {
	switch p.token.text {
	case "[":
		return p.binding(o)
	case "{":
		return p.attribution(o)
	case "::":
		p.advance()
		return openmath.Attr(o, openmath.Pair("sts", "type", p.atom()))
	}
	if p.advance(); p.at("!") && p.continues() {
		p.Failf(p.previous.start, "there is no double factorial; for a factorial of a factorial, write (n!)!")
	}
	if !p.at("(") || !p.continues() {
		return p.call("integer1", "factorial", o)
	}
	symbol, ok := o.(*openmath.Symbol)
	if !ok {
		p.Failf(start, `an error's name must be a symbol; to multiply a factorial, write "*"`)
	}
	return &openmath.Error{Symbol: symbol, Args: p.list(")", p.expression)}
}

func (p *parser) open() {
	p.brackets++
	p.advance()
}

func (p *parser) close(text string) {
	p.brackets--
	p.expect(text)
}

// list reads items between commas, from the current opening bracket to the closing one.
func (p *parser) list(closing string, item func(level) openmath.Object) []openmath.Object {
	p.open()
	items := len(p.stack)
	for more := !p.at(closing); more; more = p.accept(",") {
		p.stack.Push(item(levelBlock))
	}
	if !p.at(closing) {
		p.expectedOperator(`, "," or "` + closing + `"`)
	}
	p.close(closing)
	return p.stack.Take(items)
}

func (p *parser) binding(binder openmath.Object) openmath.Object {
	b := &openmath.Binding{Binder: binder}
	var bare []string
	p.open()
	for more := !p.at("->"); more; more = p.accept(",") {
		first := p.token
		p.declaring = first.kind == name
		v := p.object(levelBlock)
		if _, ok := openmath.Strip(v).(*openmath.Variable); !ok {
			p.Failf(first.start, `expected a variable to bind, as in lambda[x -> x^2]`)
		}
		if b.Vars = append(b.Vars, v); first.kind == name {
			bare = append(bare, first.text)
		}
	}
	p.expect("->")
	p.declare(bare, 1)
	b.Body = p.object(levelBlock)
	p.declare(bare, -1)
	p.close("]")
	return b
}

func (p *parser) declare(names []string, change int) {
	if p.bound == nil {
		p.bound = map[string]int{}
	}
	for _, name := range names {
		p.bound[name] += change
	}
}

func (p *parser) attribution(body openmath.Object) openmath.Object {
	a := &openmath.Attribution{Body: body}
	p.open()
	for more := true; more; more = p.accept(",") {
		start := p.token.start
		key, ok := p.expression(levelBlock).(*openmath.Symbol)
		if !ok {
			p.Failf(start, "an attribute's key must be a symbol")
		}
		p.expect("->")
		a.Attrs = append(a.Attrs, openmath.Attribute{Key: key, Value: p.expression(levelBlock)})
	}
	p.close("}")
	return a
}

func (p *parser) atom() openmath.Object {
	p.count()
	t := p.token
	switch {
	case t.kind == literal:
		p.advance()
		return t.value
	case t.kind == name:
		return p.named()
	case p.accept("$"):
		return openmath.Var(p.VariableName(t.start, p.name("a variable's name")))
	case p.accept("#"):
		return p.reference(t.start)
	case p.at("("):
		return p.group()
	case p.at("["):
		return p.call("list1", "list", p.list("]", p.object)...)
	case p.at("{"):
		return p.set()
	case p.at("if"):
		return p.statement("then", "else", "endif")
	case p.at("while"):
		return p.statement("do", "endwhile")
	}
	p.expected("an expression")
	return nil
}

func (p *parser) reference(start int) openmath.Object {
	id := p.name("an id")
	if p.referenced == nil {
		p.referenced = map[string]bool{}
	}
	p.referenced[id] = true
	reference := &openmath.Reference{Href: "#" + id}
	p.NoteReference(reference, start)
	return reference
}

func (p *parser) set() openmath.Object {
	start, bare, bars := p.token.start, p.bare, p.bars
	members := p.list("}", p.object)
	if p.bare > bare && p.bars > bars {
		p.refuseSetBuilder(start, members)
	}
	return p.call("set1", "set", members...)
}

func (p *parser) group() openmath.Object {
	p.open()
	p.groups++
	o := p.expression(levelBlock)
	p.groups--
	if !p.at(")") {
		p.expectedOperator(` or ")"`)
	}
	p.close(")")
	return o
}

// statement reads the prog1 statement that the current keyword starts: an expression before each of the others.
func (p *parser) statement(keywords ...string) openmath.Object {
	statement := openmath.Call("prog1", p.token.text)
	p.open()
	for _, keyword := range keywords {
		statement.Args = append(statement.Args, p.object(levelBlock))
		p.expect(keyword)
	}
	p.brackets--
	return statement
}

// name reads a name where a keyword is one too.
func (p *parser) name(what string) string {
	t := p.token
	if t.kind != name && !isKeyword(t.text) {
		p.expected(what)
	}
	p.advance()
	return t.text
}

// named reads cd.name, the short name of a symbol, or a bare variable.
func (p *parser) named() openmath.Object {
	t, declaring := p.token, p.declaring
	p.declaring = false
	if p.advance(); p.accept(".") {
		// Popcorn has no cdbase; it is written in front of the dictionary, as in the symbol's URI.
		slash := strings.LastIndexByte(t.text, '/')
		s := &openmath.Symbol{CDBase: p.CDBase(t.start, t.text[:max(slash, 0)]), CD: p.Name(t.start, "dictionary", t.text[slash+1:])}
		s.Name = p.Name(t.start, "symbol", p.name("a symbol's name"))
		return s
	}
	// OpenMath has no symbol for the square root, but people type one.
	if t.text == "sqrt" && p.at("(") && p.continues() && p.bound[t.text] == 0 {
		args := p.list(")", p.object)
		if len(args) != 1 {
			p.Failf(t.start, "sqrt takes one argument")
		}
		return p.call("arith1", "root", args[0], openmath.Int(2))
	}
	short := t.text
	if short == typesetPi {
		short = "pi"
	}
	if cd := allNames()[short]; cd != "" && !declaring && p.bound[t.text] == 0 && (short != "lambda" || p.at("[")) {
		return openmath.Sym(cd, short)
	}
	p.bare++
	return openmath.Var(p.VariableName(t.start, t.text))
}
