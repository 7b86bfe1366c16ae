package certificate

import (
	"fmt"
	"math/big"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// An Expr is a polynomial with integer coefficients that is written as it is built, without multiplying out.
// A Line is one; Poly, Int, BigInt, Sum, Product and Power make the others.
type Expr interface{ isExpr() }

type (
	polyExpr    struct{ *poly.Poly }
	integerExpr struct{ *big.Int }
	sumExpr     []Expr
	productExpr []Expr
	powerExpr   struct {
		base     Expr
		exponent int
	}
)

func (Line) isExpr()        {}
func (polyExpr) isExpr()    {}
func (integerExpr) isExpr() {}
func (sumExpr) isExpr()     {}
func (productExpr) isExpr() {}
func (powerExpr) isExpr()   {}

// Poly returns p, which has integer coefficients, and variables that the Writer's ring has by the same names.
func Poly(p *poly.Poly) Expr { return polyExpr{p} }

// Int returns n.
func Int(n int64) Expr { return integerExpr{big.NewInt(n)} }

// BigInt returns n, which must not change afterwards.
func BigInt(n *big.Int) Expr { return integerExpr{n} }

// Sum returns the sum of the terms.
func Sum(terms ...Expr) Expr { return sumExpr(terms) }

// Product returns the product of the factors.
func Product(factors ...Expr) Expr { return productExpr(factors) }

// Power returns base to an exponent that is not negative.
func Power(base Expr, exponent int) Expr {
	switch exponent {
	case 0:
		return Int(1)
	case 1:
		return base
	}
	return powerExpr{base, exponent}
}

func citations(part any, visit func(Line)) {
	var parts []Expr
	switch e := part.(type) {
	case Line:
		visit(e)
	case []Line:
		for _, l := range e {
			visit(l)
		}
	case sumExpr:
		parts = e
	case productExpr:
		parts = e
	case powerExpr:
		citations(e.base, visit)
	}
	for _, e := range parts {
		citations(e, visit)
	}
}

// split multiplies the integers among e's factors into coefficient, and appends the other factors.
func split(e Expr, coefficient *big.Int, factors []Expr) []Expr {
	switch e := e.(type) {
	case integerExpr:
		coefficient.Mul(coefficient, e.Int)
		return factors
	case polyExpr:
		if c, constant := e.Constant(); constant && c.IsInt() {
			coefficient.Mul(coefficient, c.Num())
			return factors
		}
	case productExpr:
		for _, factor := range e {
			factors = split(factor, coefficient, factors)
		}
		return factors
	}
	return append(factors, e)
}

func isOne(e Expr) bool {
	coefficient := big.NewInt(1)
	return len(split(e, coefficient, nil)) == 0 && coefficient.IsInt64() && coefficient.Int64() == 1
}

type printer struct {
	*Writer
	text    []byte
	numbers []int
	renamed *poly.Ring // the ring under names that the format allows
}

func (p *printer) printf(format string, args ...any) { p.text = fmt.Appendf(p.text, format, args...) }

func (p *printer) declare(keyword string, variables []int) {
	p.text = append(p.text, keyword...)
	for _, v := range variables {
		p.printf(" %s", p.renamed.Name(v))
	}
}

func (p *printer) writeEntry(l Line) {
	p.ring.Poll()
	p.printf("%d. ", p.numbers[l])
	e := p.entries[l-1]
	if p.version == Version && e.rule[0] == "condition" && e.justified {
		e.relation, e.rule = "", []any{"define"}
	}
	if q, ok := e.poly.(polyExpr); ok && e.stated() {
		p.writePoly(q.Poly, monomial.GrLex) // as answers are printed
	} else {
		p.writeSum(e.poly)
	}
	if e.relation != "" {
		p.printf(" %s 0", e.relation)
	}
	p.text = append(p.text, "; "...)
	for _, part := range e.rule {
		switch part := part.(type) {
		case string:
			p.text = append(p.text, part...)
		case Expr:
			p.writeSum(part)
		case []Line:
			for _, l := range part {
				p.printf(" #%d", p.numbers[l])
			}
		}
	}
	p.text = append(p.text, '\n')
}

func (p *printer) writeSum(e Expr) {
	start := len(p.text)
	if q, ok := e.(polyExpr); ok {
		p.writePoly(q.Poly, monomial.Lex)
	} else if p.writeTerms(e, start); len(p.text) == start {
		p.text = append(p.text, '0')
	}
}

func (p *printer) writeTerms(e Expr, start int) {
	if terms, ok := e.(sumExpr); ok {
		for _, t := range terms {
			p.writeTerms(t, start)
		}
		return
	}
	coefficient := big.NewInt(1)
	factors := split(e, coefficient, nil)
	switch first := len(p.text) == start; {
	case coefficient.Sign() == 0:
		return
	case coefficient.Sign() < 0 && first:
		p.text = append(p.text, '-')
	case coefficient.Sign() < 0:
		p.text = append(p.text, " - "...)
	case !first:
		p.text = append(p.text, " + "...)
	}
	if coefficient.BitLen() > 1 || len(factors) == 0 {
		p.text = append(coefficient.Abs(coefficient).Append(p.text, 10), '*')
	}
	for _, f := range factors {
		p.writeFactor(f)
		p.text = append(p.text, '*')
	}
	p.text = p.text[:len(p.text)-1]
}

func (p *printer) writeFactor(e Expr) {
	exponent := 1
	if power, ok := e.(powerExpr); ok {
		e, exponent = power.base, power.exponent
	}
	if l, ok := e.(Line); ok {
		p.printf("#%d", p.numbers[l])
	} else {
		p.text = append(p.text, '(')
		p.writeSum(e)
		p.text = append(p.text, ')')
	}
	if exponent > 1 {
		p.printf("^%d", exponent)
	}
}

func (p *printer) writePoly(q *poly.Poly, order monomial.Order) {
	if p.renamed != p.ring {
		same := make([]int, p.ring.NumVars())
		for v := range same {
			same[v] = v
		}
		q = q.In(p.ring).Rename(p.renamed, same)
	}
	p.text = q.Append(p.text, order)
}

func (p *printer) writeFigures(variables []int) {
	root := p.ring.Derive(0, "@")
	for i, point := range p.figures {
		p.printf("figure %d; modulo %d", i+1, point.Prime)
		if point.Root != nil {
			p.printf("; root %s", point.Root.Primitive().Rename(root, []int{0}))
		}
		if point.Exact {
			p.printf("; exact")
		}
		if point.Low != nil && point.Root != nil {
			p.printf("; between %s %s", point.Low.RatString(), point.High.RatString())
		} else if p.real && point.Root == nil {
			p.printf("; between 0 0")
		}
		p.printf("\n")
		for _, v := range variables {
			value := point.Coordinates[v].Rename(root, []int{0})
			if denominator := value.Denominator(); value.IsConstant() || denominator.BitLen() == 1 {
				p.printf("at %s = %s\n", p.renamed.Name(v), value)
			} else {
				p.printf("at %s = (%s)/%s\n", p.renamed.Name(v), value.Scale(new(big.Rat).SetInt(denominator)), denominator)
			}
		}
	}
}
