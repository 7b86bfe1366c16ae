package popcorn

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/source"
)

// People bring habits from paper and from other systems. Most are syntax errors here, and get a hint. A few are good
// Popcorn that means something else: (x+2)(x+3) is an application, and the ratio a:b is an a with an ID. These are
// refused if they have a bare variable, which Popcorn itself lacks, so that all that its grammar allows is still read.

// refuseProduct refuses an application that a reader would take for a product. Its head starts at start, and its
// arguments at open.
func (p *parser) refuseProduct(a *openmath.Application, start, open int) {
	if looksLikeProduct(a) {
		product := strings.TrimSpace(p.Text[start:open]) + "*" + p.Text[open:p.previous.end]
		p.Failf(open, "brackets after an expression apply it as a function; to multiply, write %s", source.Quote(product))
	}
}

// looksLikeProduct reports whether a's head and only argument are arithmetic on a common variable, as in x(x + 1).
func looksLikeProduct(a *openmath.Application) bool {
	if _, named := a.Head.(*openmath.Symbol); named || len(a.Args) != 1 {
		return false
	}
	_, plainHead := a.Head.(*openmath.Variable)
	if _, plainArgument := a.Args[0].(*openmath.Variable); plainHead && plainArgument {
		return false
	}
	inHead := map[string]bool{}
	anyOperand(a.Head, func(name string) bool { inHead[name] = true; return false })
	return anyOperand(a.Args[0], func(name string) bool { return inHead[name] })
}

// anyOperand reports whether f holds of a variable that o reaches through arithmetic operators alone.
func anyOperand(o openmath.Object, f func(name string) bool) bool {
	for pending := []openmath.Object{o}; len(pending) > 0; {
		o, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch o := o.(type) {
		case *openmath.Variable:
			if f(o.Name) {
				return true
			}
		case *openmath.Application:
			if head, ok := o.Head.(*openmath.Symbol); ok && head.CD == "arith1" && (head.Name == "unary_minus" || operatorFor(head, len(o.Args)) != nil) {
				pending = append(pending, o.Args...)
			}
		}
	}
	return false
}

// refuseRatios refuses an ID that no reference names, if its object has a bare variable.
func (p *parser) refuseRatios() {
	for _, id := range p.ratios {
		if !p.referenced[id.text] {
			p.Failf(id.start, `":" gives the id %s, which nothing refers to; to divide, write "/"`, source.Quote(id.text))
		}
	}
}

// refuseSetBuilder refuses {x | x > 0}, given the members of a set in which a bar and a bare variable occur.
func (p *parser) refuseSetBuilder(start int, members []openmath.Object) {
	if a, ok := members[0].(*openmath.Application); ok {
		if head, ok := a.Head.(*openmath.Symbol); ok && (head.CD == "relation1" || head.CD == "logic1") {
			p.Failf(start, `"|" makes a complex number; for a set with a condition, write set1.suchthat(S, lambda[x -> x > 0])`)
		}
	}
}

const remainderHint = "; for a remainder, write remainder(17, 5)"

// hint returns the end of a message about the current token, which follows an operand and is no operator.
func (p *parser) hint() string {
	before, after := p.Text[p.previous.start:p.previous.end], p.Text[p.token.start:p.token.end]
	switch {
	case p.token.kind == name && after == "mod":
		return remainderHint
	case p.at(",") && isNumber(p.previous) && p.token.end < len(p.Text) && isDigit(rune(p.Text[p.token.end])):
		return `; a decimal has a point, as in 1.5, and a list has brackets, as in [1, 5]`
	case p.token.kind != name && !isNumber(p.token) || isNumber(p.previous) && isNumber(p.token):
		return ""
	case p.previous.kind == name && (before == "sqrt" || allNames()[before] != "" && allNames()[before] != "nums1"):
		return fmt.Sprintf("; to apply a function, write %s", source.Quote(before+"("+after+")"))
	case p.previous.kind == name || isNumber(p.previous):
		return fmt.Sprintf("; to multiply, write %s", source.Quote(before+"*"+after))
	case before == ")":
		return `; to multiply, write "*"`
	}
	return ""
}

func isNumber(t token) bool {
	switch t.value.(type) {
	case *openmath.Integer, *openmath.Float:
		return true
	}
	return false
}
