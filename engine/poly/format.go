package poly

import (
	"strconv"

	"github.com/omcas/omcas/engine/monomial"
)

// String returns p as infix text in lex order, like x^2+3*x*y-1/2.
func (p *Poly) String() string { return p.Text(monomial.Lex) }

// Text is String with the terms in the given order.
func (p *Poly) Text(order monomial.Order) string { return string(p.Append(nil, order)) }

// Append appends Text(order) to text.
func (p *Poly) Append(text []byte, order monomial.Order) []byte {
	if p.IsZero() {
		return append(text, '0')
	}
	for place, i := range p.Sorted(order) {
		if place > 0 && p.nums.at(i).sign() > 0 {
			text = append(text, '+')
		}
		text = p.appendTerm(text, i)
	}
	return text
}

func (p *Poly) appendTerm(text []byte, i int) []byte {
	num, den := p.nums.at(i), p.den
	if den != one {
		g := num.gcd(den)
		num, den = num.quo(g), den.quo(g)
	}
	if num.sign() < 0 {
		text, num = append(text, '-'), num.neg()
	}
	start := len(text)
	if num != one || den != one {
		text = num.append(text)
	}
	if den != one {
		text = den.append(append(text, '/'))
	}
	m := p.monomial(i)
	for k, f := range p.layout.fields {
		e := p.layout.get(m, f)
		if e == 0 {
			continue
		}
		if len(text) > start {
			text = append(text, '*')
		}
		text = append(text, p.ring.names[p.layout.vars[k]]...)
		if e > 1 {
			text = strconv.AppendUint(append(text, '^'), e, 10)
		}
	}
	if len(text) == start {
		text = append(text, '1')
	}
	return text
}

func (a integer) append(text []byte) []byte {
	if a.large != nil {
		return a.large.Append(text, 10)
	}
	return strconv.AppendInt(text, a.small, 10)
}
