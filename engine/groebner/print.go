package groebner

import (
	"context"
	"io"
	"math/big"
	"runtime"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/groebner/internal/f4"
	"github.com/omcas/omcas/engine/groebner/internal/packed"
	"github.com/omcas/omcas/engine/internal/parallel"
)

// Print writes the polynomials one to a line, like x^2+3*x*y-1/2. Residues are written from 1 to p-1.
func (b *Basis) Print(ctx context.Context, w io.Writer) error {
	// The text is made in parallel, a few pieces at a time, so that it is never in memory all at once.
	const termsInPiece, piecesAtOnce = 2000, 16
	printers := make([]*printer, runtime.GOMAXPROCS(0))
	var texts [piecesAtOnce][]byte
	for next := 0; next < b.Len(); {
		starts := []int{next}
		for len(starts) <= piecesAtOnce && next < b.Len() {
			for terms := 0; terms < termsInPiece && next < b.Len(); next++ {
				terms += 1 + b.shapes[next].TailLen()
			}
			starts = append(starts, next)
		}
		err := parallel.Each(len(printers), len(starts)-1, func(worker, piece int) error {
			if printers[worker] == nil {
				printers[worker] = &printer{Basis: b, ctx: ctx, exponents: make([]uint32, b.layout.Variables)}
			}
			text := texts[piece][:0]
			for i := starts[piece]; i < starts[piece+1]; i++ {
				text = printers[worker].appendPoly(text, i)
			}
			texts[piece] = text
			return ctx.Err()
		})
		for piece := 0; err == nil && piece < len(starts)-1; piece++ {
			_, err = w.Write(texts[piece])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type printer struct {
	*Basis
	ctx       context.Context
	exponents []uint32
	fractions fractionPrinter

	// The text of the monomials of the last support, each after a '*', and where each starts.
	support *f4.Support
	names   []byte
	starts  []int
}

func (p *printer) appendMonomial(text []byte, m packed.Monomial) []byte {
	p.layout.Unpack(p.exponents, m)
	for v, e := range p.exponents {
		if e > 0 {
			text = append(append(text, '*'), p.ring.Name(v)...)
		}
		if e > 1 {
			text = strconv.AppendUint(append(text, '^'), uint64(e), 10)
		}
	}
	return text
}

func (p *printer) nameMonomials(support *f4.Support) {
	if support == p.support {
		return
	}
	p.support, p.names, p.starts = support, p.names[:0], append(p.starts[:0], 0)
	for i := range len(support.Words) / p.layout.Words {
		p.names = p.appendMonomial(p.names, p.layout.At(support.Words, i))
		p.starts = append(p.starts, len(p.names))
	}
}

func (p *printer) appendPoly(text []byte, i int) []byte {
	shape := p.shapes[i]
	if lead := p.appendMonomial(nil, shape.Lead); len(lead) > 0 {
		text = append(text, lead[1:]...)
	} else {
		text = append(text, '1')
	}
	p.nameMonomials(shape.Support)
	if p.residues == nil {
		p.fractions.prepare(p.ctx, p.Basis.fractions[i])
	}
	for term := range shape.TailLen() {
		start := len(text)
		if p.residues != nil {
			if residue := p.residues[i][term]; residue != 0 {
				text = strconv.AppendUint(append(text, '+'), uint64(residue), 10)
			}
		} else if p.ctx.Err() == nil {
			text = p.fractions.appendTerm(text, term)
		}
		name := p.names[p.starts[shape.From+term]:p.starts[shape.From+term+1]]
		if len(text) == start+2 && text[start+1] == '1' && len(name) > 0 {
			text = append(text[:start+1], name[1:]...)
		} else if len(text) > start {
			text = append(text, name...)
		}
	}
	return append(text, '\n')
}

// A fractionPrinter writes coefficients that have a common denominator in lowest terms.
type fractionPrinter struct {
	tail f4.Exact
	// cancellable is the part of the denominator that any numerator shares. Being small, it makes each gcd cheap.
	cancellable big.Int
	// denominators holds the text of the denominator divided by each gcd met so far.
	denominators map[string][]byte

	quotient, rest, common big.Int
	key                    []byte
}

func (f *fractionPrinter) prepare(ctx context.Context, tail f4.Exact) {
	f.tail, f.denominators = tail, map[string][]byte{}
	f.rest.SetInt64(1)
	for i := 0; i < len(tail.Numerators) && f.rest.Sign() != 0 && ctx.Err() == nil; i++ {
		if tail.Numerators[i].Sign() != 0 {
			f.quotient.QuoRem(f.common.Mul(&f.rest, &tail.Numerators[i]), tail.Denominator, &f.rest)
		}
	}
	f.cancellable.GCD(nil, nil, &f.rest, tail.Denominator)
}

// appendTerm appends a coefficient with its sign, or nothing for zero.
func (f *fractionPrinter) appendTerm(text []byte, term int) []byte {
	numerator := &f.tail.Numerators[term]
	if numerator.Sign() == 0 {
		return text
	}
	if numerator.Sign() > 0 {
		text = append(text, '+')
	}
	f.quotient.QuoRem(numerator, &f.cancellable, &f.rest)
	f.common.GCD(nil, nil, &f.cancellable, &f.rest)
	f.quotient.QuoRem(numerator, &f.common, &f.rest)
	text = f.quotient.Append(text, 10)

	size := (f.common.BitLen() + 7) / 8
	f.key = f.common.FillBytes(slices.Grow(f.key[:0], size)[:size])
	denominator, known := f.denominators[string(f.key)]
	if !known {
		if f.quotient.Quo(f.tail.Denominator, &f.common); f.quotient.BitLen() > 1 {
			denominator = f.quotient.Append([]byte{'/'}, 10)
		}
		f.denominators[string(f.key)] = denominator
	}
	return append(text, denominator...)
}
