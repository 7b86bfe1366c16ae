package poly

import (
	"errors"
	"math"
	"math/bits"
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
	r.spendOn(p)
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

// divideNumerators divides by a Primitive polynomial that is not constant.
func (r *Ring) divideNumerators(p, q *Poly) (*Poly, bool) {
	l := r.commonLayout(false, p, q)
	p, q = p.inLayout(l), q.inLayout(l)
	scratch := make([]uint64, 3*l.words)
	d := &division{dividend: p, divisor: q, limit: scratch[:l.words], m: scratch[l.words:][:l.words], slack: scratch[2*l.words:]}
	top := p.maxima()
	if !l.divide(d.m, p.monomial(p.Len()-1), q.monomial(q.Len()-1)) || !l.divide(d.m, p.monomial(0), q.monomial(0)) ||
		!l.divide(d.limit, top, q.maxima()) {
		return nil, false
	}
	if q.Len() == 1 {
		return &Poly{r, l, p.overMonomial(q).exps, p.nums, one}, l.divide(d.m, p.monomialContent().exps, q.exps)
	}
	plan, products := d.choosePlan(top[0])
	// A quotient takes about three transformed products.
	if k := r.kroneckerFor(l, top, int(min(products/3, math.MaxInt32))); k != nil {
		return k.divide(p, q, d.limit)
	}
	dividendBits, divisorBits := p.CoeffBits(), q.CoeffBits()
	if r.large != nil {
		return d.run(r, plan, unlimited, math.MaxInt)
	}
	if r.prime != 0 {
		divisorBits = bits.Len64(r.prime)
		return d.run(r, plan, precisionFor(divisorBits, divisorBits, q.Len()), 63)
	}
	// The quotient's numerators are not known yet, so start with the precision that is likely to do.
	for _, precision := range []precision{oneWord, twoWords, threeWords} {
		size := 64*int(precision) + 62
		room := min(63, size-divisorBits-bits.Len(uint(q.Len())))
		if divisorBits < 64 && dividendBits < size && room > 0 && dividendBits-divisorBits < room+4*int(precision) {
			if quotient, ok := d.run(r, plan, precision, room); !d.overflowed {
				return quotient, ok
			}
		}
	}
	if plan.axes != nil && products > 3*float64(p.Len()) {
		if quotient, ok, decided := r.divideByResidues(p, q); decided {
			return quotient, ok
		}
	}
	return d.run(r, plan, unlimited, math.MaxInt)
}

// A division is long division a chunk at a time: a chunk of the dividend, less the products of earlier chunks of the
// quotient, is divided by the divisor's first chunk. It stops at the first term that cannot be in an exact quotient.
type division struct {
	*workspace        // whose x is the quotient, and whose y is the negated divisor
	dividend, divisor *Poly
	limit             []uint64 // the greatest exponents of the quotient
	m, slack          []uint64
	maxBits           int // of the quotient's numerators
	overflowed        bool
	queue             cellQueue
}

// choosePlan also returns a low estimate of the number of products.
func (d *division) choosePlan(top uint64) (plan, float64) {
	l := d.dividend.layout
	if d.dividend.Len() < 50 {
		return plan{}, 0
	}
	// The quotient is taken to fill its box as the dividend does.
	var share [maxFieldsPerWord + 1]float64
	share[0] = 1
	for k, f := range l.firstWord() {
		share[k+1] = share[k] * float64(d.limit[0]>>f.shift&l.mask+1) / float64(top>>f.shift&l.mask+1)
	}
	a, b := d.dividend.chunkCounts(), d.divisor.chunkCounts()
	estimate := func(k int) (pairs, chunks float64) { return max(a[k], a[k]*share[k]*b[k]), a[k] }
	products := float64(d.dividend.Len()) * max(1, share[len(l.firstWord())]*float64(d.divisor.Len()))
	if box, cost := l.boxPlan(top, products, estimate); box.axes != nil && cost < products*hashCost {
		return box, products
	}
	if products < 2000 {
		return plan{}, products
	}
	return l.hashPlan(products, estimate), products
}

func (d *division) run(r *Ring, plan plan, precision precision, maxBits int) (*Poly, bool) {
	p, l := d.dividend, d.dividend.layout
	d.workspace, d.maxBits, d.overflowed = newWorkspace(r, l, precision), maxBits, false
	d.plan = plan
	quotient := r.blank(l, p.Len()/d.divisor.Len()+1)
	d.x.reset(quotient, &d.plan)
	d.y.reset(d.divisor.Neg(), &d.plan)
	ok := true
	for start := 0; ok && (start < p.Len() || len(d.pairs) > 0); {
		var key uint64
		if start < p.Len() {
			key = p.exps[start*l.words] & d.keyMask
		}
		if len(d.pairs) > 0 {
			key = max(key, d.pairs[0].key)
		}
		start = d.load(start, key)
		d.addPairs(key)
		chunks := len(d.x.keys)
		if ok = d.divideChunk(key); len(d.x.keys) > chunks && len(d.y.keys) > 1 {
			d.pairs.push(pair{d.x.keys[chunks] + d.y.keys[1], int32(chunks), 1})
		}
		r.checkSize(quotient.Len())
	}
	d.release()
	return quotient, ok
}

// load starts a chunk with the dividend's terms from start on that have the key, and returns where they end.
func (d *division) load(start int, key uint64) int {
	p, l, end := d.dividend, d.layout, start
	for end < p.Len() && p.exps[end*l.words]&d.keyMask == key {
		end++
	}
	d.begin(end - start)
	if d.axes == nil {
		for i, cell := range d.locate(d.origin(), p.exps[start*l.words:end*l.words]) {
			d.add(cell, p.nums.at(start+i))
		}
		d.queue = cellQueue{table: &d.table, sorted: int32(end - start), heap: d.queue.heap[:0]}
		return end
	}
	for i := start; i < end; i++ {
		cell := d.cell(p.exps[i], l.mask)
		d.top = max(d.top, cell)
		d.add(cell, p.nums.at(i))
	}
	return end
}

// divideChunk empties the chunk, and reports whether all its terms could be divided.
func (d *division) divideChunk(key uint64) bool {
	ok := true
	if d.axes != nil {
		for cell := d.occupied(d.top); cell >= 0; cell = d.occupied(cell) {
			if c := d.take(d.ring, cell); ok && !c.isZero() {
				ok = d.divideTerm([]uint64{key | d.monomial(cell)}, c)
			}
		}
		return ok
	}
	for queued := d.queue.sorted; ; {
		for ; int(queued) < d.table.count; queued++ {
			d.queue.push(queued)
		}
		cell, more := d.queue.pop()
		if !more {
			return ok
		}
		if c := d.take(d.ring, cell); ok && !c.isZero() {
			ok = d.divideTerm(d.table.key(cell), c)
		}
	}
}

// divideTerm extends the quotient by the term that cancels the given one, if there is one.
func (d *division) divideTerm(m []uint64, c integer) bool {
	c, exact := c.divide(d.divisor.nums.at(0))
	if !exact || !d.layout.divide(d.m, m, d.divisor.exps) || !d.layout.divide(d.slack, d.limit, d.m) {
		return false
	}
	if d.overflowed = c.bitLen() > d.maxBits; d.overflowed {
		return false
	}
	d.x.push(d.m, c)
	d.x.extend(&d.plan)
	n := d.x.Len()
	d.ring.checkSize(n)
	d.addBlock(&d.x, n-1, n, &d.y, 1, d.y.starts[1])
	return true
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
	return compareMonomials(q.table.key(a), q.table.key(b)) > 0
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
