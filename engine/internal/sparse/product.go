package sparse

import "github.com/omcas/omcas/engine/internal/finite"

// A runningProduct multiplies series whose terms become known one after another.
type runningProduct[E comparable] interface {
	start(factors []series[E])
	// term returns term k of the product, given its leading coefficient. The factors have all earlier terms, and part of
	// this one. The result is valid until the next call.
	term(k int, lead E) []E
	// correct takes note that the digits have been added to term k of the factors.
	correct(k int, digits [][]E)
}

// A productByValues works at as many values of x as its degree, where the terms are numbers. That makes a whole lift
// take cubic time: Monagan and Paluck, "Linear Hensel lifting for Z_p[x,y] for n factors with cubic cost" (2022).
type productByValues[E comparable] struct {
	ring    *finite.Ring[E]
	nodes   *finite.Nodes[E]
	factors []series[E]
	// Entry [i][j] is a series at node j: in values that of factor i, from the last term to the first, and in partial
	// that of the product of the factors up to number i.
	values, partial [][][]E
	buffer, result  []E
}

func (p *productByValues[E]) start(factors []series[E]) {
	r, n, precision := p.ring, len(p.buffer), len(factors[0])
	if p.factors = factors; len(p.values) == len(factors) && len(p.values[0][0]) == precision {
		return
	}
	r.Reserve(2 * len(factors) * n * precision)
	p.values, p.partial, p.result = make([][][]E, len(factors)), make([][][]E, len(factors)), make([]E, n+1)
	for i := range factors {
		p.values[i], p.partial[i] = r.Table(n, precision), r.Table(n, precision)
	}
}

func (p *productByValues[E]) term(k int, lead E) []E {
	f, place := p.ring.Field, len(p.factors[0])-1-k
	for i, factor := range p.factors {
		p.nodes.Values(p.buffer, finite.Trim(factor[k]))
		p.ring.Spend(len(p.buffer) * k)
		for j, value := range p.buffer {
			if p.values[i][j][place] = value; i > 0 {
				value = f.Dot(p.partial[i-1][j][:k+1], p.values[i][j][place:])
			}
			p.partial[i][j][k], p.buffer[j] = value, value
		}
	}
	clear(p.result)
	p.nodes.Interpolate(p.result[:len(p.buffer)], p.buffer)
	f.AddMultiple(p.result, p.nodes.Master, lead)
	return p.result
}

func (p *productByValues[E]) correct(k int, digits [][]E) {
	f, first := p.ring.Field, len(p.factors[0])-1
	changes := p.result
	for i, digit := range digits {
		p.nodes.Values(p.buffer, digit)
		for j, value := range p.buffer {
			values := p.values[i][j]
			if values[first-k] = f.Add(values[first-k], value); i == len(digits)-1 {
				continue
			}
			if i > 0 {
				value = f.Add(f.Mul(changes[j], values[first]), f.Mul(p.partial[i-1][j][0], value))
			}
			changes[j], p.partial[i][j][k] = value, f.Add(p.partial[i][j][k], value)
		}
	}
}

// A productByTerms multiplies polynomials in x, for a field with fewer points than the degree.
type productByTerms[E comparable] struct {
	ring             *finite.Ring[E]
	factors, partial []series[E] // partial[i] is the product of the factors up to number i
}

func (p *productByTerms[E]) start(factors []series[E]) {
	p.factors, p.partial = factors, []series[E]{factors[0]}
	for i, factor := range factors[1:] {
		width := len(p.partial[i][0]) + len(factor[0]) - 1
		p.ring.Reserve((i + 1) * len(factor) * width)
		p.partial = append(p.partial, p.ring.Table(len(factor), width))
	}
}

func (p *productByTerms[E]) term(k int, _ E) []E {
	for i, factor := range p.factors[1:] {
		for j := range k + 1 {
			p.ring.AddProduct(p.partial[i+1][k], 0, p.partial[i][j], factor[k-j])
		}
	}
	return p.partial[len(p.partial)-1][k]
}

func (p *productByTerms[E]) correct(k int, digits [][]E) {
	r, change := p.ring, digits[0]
	for i := 1; i < len(digits)-1; i++ {
		change = r.Add(r.Mul(change, p.factors[i][0]), r.Mul(p.partial[i-1][0], digits[i]))
		r.Field.AddMultiple(p.partial[i][k], change, r.Field.One())
	}
}
