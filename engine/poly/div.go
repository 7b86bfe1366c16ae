package poly

import (
	"errors"
	"slices"
)

// Quo returns p/q where q is known to divide p. It aborts if it does not.
func (p *Poly) Quo(q *Poly) *Poly {
	quotient, ok := p.Divide(q)
	if !ok {
		Abort(errors.New("the division of polynomials leaves a remainder"))
	}
	return quotient
}

// Divide returns p/q, and whether q divides p. It aborts if q is zero.
func (p *Poly) Divide(q *Poly) (*Poly, bool) {
	r := p.ring.join(q.ring)
	r.Poll()
	switch {
	case q.IsZero():
		Abort(ErrDivisionByZero)
	case p.IsZero():
		return r.Zero(), true
	case q.IsConstant():
		return p.In(r).scale(q.den, q.nums.at(0)), true
	}
	// By Gauss's lemma the quotient of the numerators by a primitive divisor has integer coefficients.
	quotient, ok := r.divideNumerators(p, q.Primitive())
	if !ok {
		return nil, false
	}
	return quotient.scale(q.den, p.den.mul(q.signedContent())), true
}

// divideNumerators is long division with the remainder in a table, and a heap of its monomials.
func (r *Ring) divideNumerators(p, q *Poly) (*Poly, bool) {
	l := r.commonLayout(false, p, q)
	p, q = p.inLayout(l), q.inLayout(l)
	w := l.words
	limit, m := make([]uint64, w), make([]uint64, w)
	if !l.divide(m, p.monomial(p.Len()-1), q.monomial(q.Len()-1)) || !l.divide(m, p.monomial(0), q.monomial(0)) ||
		!l.divide(limit, p.maxima(), q.maxima()) {
		return nil, false
	}
	t := newTable(w, p.Len())
	t.addRow(0, t.locate(make([]uint64, w), p.exps), one, &p.nums, 0)
	pending := cellQueue{table: t, sorted: int32(p.Len())}
	quotient, scratch := r.blank(l, p.Len()/q.Len()+1), make([]uint64, w)
	for cell, ok := pending.pop(); ok; cell, ok = pending.pop() {
		c := t.take(r, int(cell))
		if c.isZero() {
			continue
		}
		c, exact := c.divide(q.nums.at(0))
		if !exact || !l.divide(m, t.key(cell), q.exps) || !l.divide(scratch, limit, m) {
			return nil, false
		}
		r.Poll()
		quotient.push(m, c)
		r.checkSize(quotient.Len())
		known := t.len()
		t.addRow(0, t.locate(m, q.exps[w:]), r.neg(c), &q.nums, 1)
		for cell := known; cell < t.len(); cell++ {
			pending.push(int32(cell))
		}
	}
	return quotient, true
}

func (p *Poly) inLayout(l *layout) *Poly {
	if p.layout == l {
		return p
	}
	return &Poly{p.ring, l, p.packed(l), p.nums, p.den}
}

// A cellQueue yields a table's cells by descending monomial. The first ones are in order already; later ones go on a heap.
type cellQueue struct {
	table        *table
	next, sorted int32
	heap         []int32
}

func (q *cellQueue) greater(a, b int32) bool {
	return slices.Compare(q.table.key(a), q.table.key(b)) > 0
}

func (q *cellQueue) push(cell int32) {
	i := len(q.heap)
	q.heap = append(q.heap, cell)
	for ; i > 0 && q.greater(cell, q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = cell
}

func (q *cellQueue) pop() (int32, bool) {
	if q.next < q.sorted && (len(q.heap) == 0 || q.greater(q.next, q.heap[0])) {
		q.next++
		return q.next - 1, true
	}
	n := len(q.heap) - 1
	if n < 0 {
		return 0, false
	}
	top, last, i := q.heap[0], q.heap[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.greater(q.heap[child+1], q.heap[child]) {
			child++
		}
		if q.greater(last, q.heap[child]) {
			break
		}
		q.heap[i] = q.heap[child]
	}
	q.heap[i] = last
	q.heap = q.heap[:n]
	return top, true
}
