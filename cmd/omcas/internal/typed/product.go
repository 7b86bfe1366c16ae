package typed

import (
	"strings"
	"unicode/utf8"

	"github.com/omcas/omcas/openmath"
)

// A product may leave out its "*". It then binds as tightly as any other, so 1/2x is (1/2)*x and x^2y is x^2*y. The
// hard case is a bracket after a name, which is a call in f(x + 1) and a product in n(n + 1).

// functionLetters are the letters that stand for functions even if nothing defines them.
const functionLetters = "f g h F G H"

// startsFactor reports whether the current token starts a factor that is multiplied without a sign.
func (p *parser) startsFactor() bool {
	before, t := p.peek(-1), p.peek(0)
	switch {
	case p.integral && isDifferential(t):
		return false
	case t.kind == number:
		return before.isOneOf(") !")
	case t.is("|"):
		return !p.bars
	case t.kind == literal:
		_, isString := t.value.(*openmath.String)
		return !isString
	case t.kind != name && !t.isOneOf("( [ ⌊ ⌈ √ ∛ ∜ ∫"):
		return false
	}
	p.refuseProse(before, t)
	return true
}

// refuseProse refuses neighbours that are words of a sentence or a command, rather than factors.
func (p *parser) refuseProse(before, t token) {
	switch {
	case before.kind == name && !t.opens() && p.isFunctionWord(before.text):
		p.refuse("%s takes its arguments in brackets, as in %s", before.text, exampleOf(before.text))
	case before.kind == name && among(before.text, "let def var set define"):
		fail(refused, before.start, "a definition is written a := 5 or f(x) := x^2, and a variable needs none")
	case before.kind == name && among(before.text, "from import"):
		fail(refused, before.start, "nothing needs to be imported")
	case t.kind == name && isDifferential(t) && t.spaced:
		p.refuse("an integral is written integrate(x^2, x)")
	case t.kind == name && before.kind == number && t.text[0] == '_':
		p.refuse("a number is written without separators")
	}
	for _, word := range []token{before, t} {
		if t.spaced && word.kind == name && !t.opens() && !isLetterName(word.text) && !p.knows(word.text) {
			fail(refused, word.start, `%q is not understood; write a formula such as solve(x^2 = 4, x), with "*" between long names`, word.text)
		}
	}
}

// isLetterName reports whether a name is one letter, with any index.
func isLetterName(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	return utf8.RuneCountInString(strings.TrimRight(stem, plainDigits)) == 1
}

// noteDoubtfulFactor notes how a factor is read that a writer may have meant to be in the denominator or the exponent.
func (p *parser) noteDoubtfulFactor(left openmath.Object, previous string) {
	switch power, _ := openmath.Match(left, "arith1", "power"); {
	case previous == "/":
		p.note("a/bc is read as (a/b)*c; write a/(b*c) for the other")
	case p.peek(0).spaced || p.peek(-1).closes() || p.pos < 3:
	case len(power) == 2 && !isVariable(power[0]), p.followsConstantBase(), p.peek(-2).is("^") && among(p.peek(0).text, "n k m"):
		p.note("a^bc is read as (a^b)*c; write a^(b*c) for the other")
	}
}

// followsConstantBase reports whether the last tokens are a power of e or of a number, with an exponent of one token.
func (p *parser) followsConstantBase() bool {
	caret := -2
	if p.peek(caret).is("-") {
		caret--
	}
	if p.pos+caret < 1 {
		return false
	}
	base := p.peek(caret - 1)
	return p.peek(caret).is("^") && (base.kind == number || base.text == "e")
}

func isVariable(o openmath.Object) bool { return nameOf(o) != "" && !among(wordOf(o), "e E") }

// isApplied reports whether the round brackets after o hold its arguments.
func (p *parser) isApplied(o openmath.Object) bool {
	inside := p.groups[p.pos]
	name := wordOf(o)
	switch value := p.Values[name]; {
	case name == "":
		return !isArithmetic(o) || inside.hasComma && !isInteger(o)
	case p.defines() || name == p.tokens[0].text && p.tokens[1].opens() && p.isDefinition:
		return true
	case among(name, "e i") || constants[name] != nil && value == nil:
		return false
	case shortNames()[name] != "" || isFunction(value):
		return true
	case value != nil && len(freeNames(value)) > 0 && nameOf(value) == "":
		p.refuse("%s is an expression, not a function: write subs(%[1]s, %s, 2) for a value, or %[1]s*(...) for a product", name, freeNames(value)[0])
	case value != nil:
		return nameOf(value) != ""
	case !isLetterName(name) || among(name, functionLetters+" N") || inside.hasComma || inside.length <= 1:
		return true
	case !among(name, "x n k") && p.peek(1).text != name:
		p.note("%s(...) is read as a product; $%[1]s(...) applies an unknown function", name)
	}
	return false
}

// isArithmetic reports whether o is a number or a formula, which cannot be applied or indexed.
func isArithmetic(o openmath.Object) bool {
	switch o := o.(type) {
	case *openmath.Integer, *openmath.Float:
		return true
	case *openmath.Symbol:
		return o.CD == "nums1" && among(o.Name, "e i pi gamma infinity")
	case *openmath.Application:
		if head, ok := o.Head.(*openmath.Symbol); ok {
			return among(head.CD, "arith1 nums1 transc1 integer1 complex1 rounding1") || head.Is("calculator1", "real_root") ||
				head.CD == "" && (isElementary(head.Name) || isLetterName(head.Name) && head.Name != "D" || among(head.Name, "factorial binomial root"))
		}
	}
	return false
}

// isFunction reports whether a named value can be applied.
func isFunction(value openmath.Object) bool {
	switch value := value.(type) {
	case *openmath.Binding:
		return true
	case *openmath.Symbol:
		return value.CD != "nums1"
	case *openmath.Application:
		head, ok := value.Head.(*openmath.Symbol)
		return ok && (among(head.CD, "fns1 fns2 calculus1 veccalc1 polyd polyd1 polyr polyu") && head.Name != "defint" ||
			head.Is("linalg2", "vector") && len(value.Args) > 0 && isFunction(value.Args[0]))
	}
	return false
}
