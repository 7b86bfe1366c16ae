package thm

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
)

const (
	maxDepth  = 1000
	maxDigits = 100_000
)

// relation returns the symbol of relation1 that a sign stands for, or "".
func relation(sign string) string {
	switch sign {
	case "=":
		return "eq"
	case "!=":
		return "neq"
	case "<":
		return "lt"
	case "<=":
		return "leq"
	case ">":
		return "gt"
	case ">=":
		return "geq"
	}
	return ""
}

func isZero(relation string, p openmath.Object) openmath.Object {
	return openmath.Call("relation1", relation, p, openmath.Int(0))
}

// constraint reads the rest of the line: a constraint word with its points, or polynomials between relations.
func (l *line) constraint() []openmath.Object {
	if relations := l.word(); relations != nil {
		return relations
	}
	raw := l.keyword("raw")
	if !raw {
		l.rejectWord()
	}
	var relations []openmath.Object
	left := l.sum()
	for t := l.peek(); t.kind == sign && relation(t.text) != ""; t = l.peek() {
		l.next()
		right := l.sum()
		relations, left = append(relations, openmath.Call("relation1", relation(t.text), left, right)), right
	}
	switch t := l.peek(); {
	case t.kind == name || t.kind == number || t.text == "(":
		l.fail(t, "expected an operator before %s; write a product with *", t)
	case t.kind != end:
		l.fail(t, "unexpected %s", t)
	case relations == nil && raw:
		return []openmath.Object{isZero("eq", left)}
	case relations == nil:
		l.fail(t, `expected a relation, such as "= 0"`)
	}
	return relations
}

func (l *line) sum() openmath.Object {
	terms := []openmath.Object{l.product()}
	for {
		switch {
		case l.take("+"):
			terms = append(terms, l.product())
		case l.take("-"):
			terms = append(terms, openmath.Call("arith1", "unary_minus", l.product()))
		default:
			return join("plus", terms)
		}
	}
}

func join(operator string, operands []openmath.Object) openmath.Object {
	if len(operands) == 1 {
		return operands[0]
	}
	return openmath.Call("arith1", operator, operands...)
}

func (l *line) product() openmath.Object {
	factors, divisors := []openmath.Object{l.signed()}, []openmath.Object(nil)
	for divided := false; ; {
		switch {
		case l.take("*"):
			factors, divided = append(factors, l.signed()), false
		case l.seesFactor():
			if divided {
				l.fail(l.peek(), "it is not clear what divides: write a/(b*c) or (a/b)*c")
			}
			factors = append(factors, l.signed())
		case l.take("/"):
			t := l.peek()
			divisor := l.signed()
			if n, ok := divisor.(*openmath.Integer); ok && n.Value.Sign() == 0 {
				l.fail(t, "division by zero")
			}
			divisors, divided = append(divisors, divisor), true
		case divisors == nil:
			return join("times", factors)
		default:
			return openmath.Call("arith1", "divide", join("times", factors), join("times", divisors))
		}
	}
}

func (l *line) signed() openmath.Object {
	if l.depth++; l.depth > maxDepth {
		l.fail(l.peek(), "the expression is nested more than %d deep", maxDepth)
	}
	defer func() { l.depth-- }()
	switch {
	case l.take("+"):
		return l.signed()
	case l.take("-"):
		return openmath.Call("arith1", "unary_minus", l.signed())
	}
	base := l.atom()
	if !l.take("^") {
		return base
	}
	power := openmath.Call("arith1", "power", base, l.exponent())
	if t := l.peek(); l.take("^") {
		l.fail(t, "a power of a power needs brackets")
	}
	return power
}

// exponent reads an integer, which may have a sign and brackets.
func (l *line) exponent() openmath.Object {
	closing := ""
	if l.take("(") {
		closing = ")"
	} else if l.take("{") {
		closing = "}"
	}
	negative := l.take("-")
	t := l.next()
	n, err := strconv.ParseInt(t.text, 10, 32)
	if t.kind != number || err != nil || closing != "" && !l.take(closing) {
		l.fail(t, "an exponent must be an integer below 2^31")
	}
	if negative {
		n = -n
	}
	return openmath.Int(n)
}

func (l *line) atom() openmath.Object {
	switch t := l.next(); {
	case t.kind == name:
		if after := l.peek(); after.text == "(" && len(spelling.Letters(t.text)) > 1 {
			l.fail(t, "%s is not known: a statement has polynomials only, and a product needs *", t)
		}
		return l.variables.named(t.text)
	case t.kind == number:
		if strings.ContainsAny(t.text, "eE") {
			l.doubt(func() { l.refuseExponent(t) })
		}
		return l.decimal(t)
	case t.text == "(":
		inner := l.sum()
		if after := l.peek(); after.kind == end {
			l.fail(t, "this bracket is not closed")
		} else if !l.take(")") {
			l.fail(after, `expected an operator or ")" before %s`, after)
		}
		return inner
	default:
		l.fail(t, "expected a number, a name or a bracket, found %s", t)
		return nil
	}
}

// decimal returns the exact value of a number.
func (l *line) decimal(t token) openmath.Object {
	if n, err := strconv.ParseInt(t.text, 10, 64); err == nil {
		return openmath.Int(n)
	}
	digits, exponent, _ := strings.Cut(strings.ToLower(t.text), "e")
	whole, fraction, _ := strings.Cut(digits, ".")
	scale, err := strconv.Atoi(exponent)
	if exponent != "" && err != nil || scale > maxDigits || scale < -maxDigits || len(digits) > maxDigits {
		l.fail(t, "the number has more than %d digits", maxDigits)
	}
	numerator, _ := new(big.Int).SetString(whole+fraction, 10)
	scale -= len(fraction)
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(scale, -scale))), nil)
	if scale >= 0 {
		return openmath.BigInt(numerator.Mul(numerator, power))
	}
	value := new(big.Rat).SetFrac(numerator, power)
	if value.IsInt() {
		return openmath.BigInt(value.Num())
	}
	return openmath.Call("nums1", "rational", openmath.BigInt(value.Num()), openmath.BigInt(value.Denom()))
}
