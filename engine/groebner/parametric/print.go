package parametric

import (
	"context"
	"io"
	"math/big"
	"strconv"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// Print writes the monic polynomials one to a line, like x^2-2*a*x*y+(a-1)/(a^2+b)*y+1/a.
func (b *Basis) Print(ctx context.Context, w io.Writer) (err error) {
	defer poly.Guard(&err)
	ring := b.space.coefficients.WithContext(ctx)
	var line []byte
	for _, p := range b.polys {
		line = line[:0]
		for term, coefficient := range p.Terms {
			line = b.appendTerm(line, poly.NewFraction(coefficient.In(ring), p.Terms[0].In(ring)), b.space.monomial(p, term))
		}
		if _, err := w.Write(append(line, '\n')[1:]); err != nil {
			return err
		}
	}
	return nil
}

// appendTerm begins with the sign.
func (b *Basis) appendTerm(text []byte, coefficient poly.Fraction, m []uint64) []byte {
	num, den := coefficient.Num(), coefficient.Den()
	// Other systems would read a^2/3 as a power of 2/3, so a number is never a denominator on its own.
	if common := new(big.Rat).SetInt(num.Denominator()); !den.IsOne() {
		num, den = num.Scale(common), den.Scale(common)
	}
	sign := byte('+')
	if num.Numerator(num.Leading(monomial.GrLex)).Sign() < 0 {
		sign, num = '-', num.Neg()
	}
	text = append(text, sign)
	start, exponents := len(text), make([]uint32, b.space.layout.Variables)
	if !num.IsOne() || !den.IsOne() || b.space.layout.Degree(m) == 0 {
		text = appendFactor(text, num, num.Len() > 1)
	}
	if !den.IsOne() {
		isPower := den.Len() == 1 && len(den.Vars()) == 1 && den.Numerator(0).BitLen() == 1
		text = appendFactor(append(text, '/'), den, !isPower)
	}
	b.space.layout.Unpack(exponents, m)
	for v, e := range exponents {
		if e == 0 {
			continue
		}
		if len(text) > start {
			text = append(text, '*')
		}
		if text = append(text, b.space.ring.Name(v)...); e > 1 {
			text = strconv.AppendUint(append(text, '^'), uint64(e), 10)
		}
	}
	return text
}

func appendFactor(text []byte, p *poly.Poly, bracketed bool) []byte {
	if !bracketed {
		return p.Append(text, monomial.GrLex)
	}
	return append(p.Append(append(text, '('), monomial.GrLex), ')')
}
