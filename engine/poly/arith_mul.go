package poly

import (
	"math"
	"slices"
)

// Mul returns p·q.
func (p *Poly) Mul(q *Poly) *Poly {
	r := p.ring.join(q.ring)
	r.Poll()
	if p.Len() > q.Len() || q.IsConstant() {
		p, q = q, p
	}
	r.spendOn(q)
	switch {
	case p.IsZero():
		return r.Zero()
	case p.IsConstant():
		return q.In(r).scale(p.nums.at(0), p.den)
	}
	l := r.commonLayout(true, p, q)
	p, q = p.inLayout(l), q.inLayout(l)
	if p.Len() == 1 {
		return q.timesMonomial(r, p.exps).scale(p.nums.at(0), p.den)
	}
	return r.mulNumerators(p, q).over(p.den.mul(q.den))
}

func (p *Poly) timesMonomial(r *Ring, m []uint64) *Poly {
	exps := slices.Clone(p.exps)
	for w, word := range m {
		for i := w; i < len(exps); i += len(m) {
			exps[i] += word
		}
	}
	return &Poly{r, p.layout, exps, p.nums, p.den}
}

// mulNumerators takes factors in a layout that holds their product, the shorter first.
func (r *Ring) mulNumerators(p, q *Poly) *Poly {
	l, products := p.layout, p.Len()*q.Len()
	if r.prime != 0 && products >= minKroneckerProducts {
		top := p.maxima()
		for w, word := range q.maxima() {
			top[w] += word
		}
		if k := r.kroneckerFor(l, top, products); k != nil {
			return k.mul(p, q)
		}
	}
	precision := precisionFor(p.CoeffBits(), q.CoeffBits(), p.Len())
	merge := precision == oneWord && l.words == 1 && (p.Len() <= 4 || p.Len() <= 10 && products <= 200)
	if merge && products <= 64 {
		var sum, next [64]term
		return r.mulByMerging(p, q, sum[:], next[:])
	}
	w := newWorkspace(r, l, precision)
	var product *Poly
	if merge {
		w.merging = grown(w.merging, 2*products)
		product = r.mulByMerging(p, q, w.merging[:products], w.merging[products:])
	} else {
		if products > 100 {
			w.planProduct(p, q)
		}
		if precision == unlimited && w.axes != nil && r.prime == 0 {
			product = r.mulByResidues(p, q)
		}
		if product == nil {
			product = w.mulByChunks(p, q)
		}
	}
	w.release()
	return product
}

func (w *workspace) planProduct(p, q *Poly) {
	l, products := w.layout, float64(p.Len())*float64(q.Len())
	a, b := p.chunkCounts(), q.chunkCounts()
	estimate := func(k int) (pairs, chunks float64) { return a[k] * b[k], max(a[k], b[k]) * math.Sqrt(min(a[k], b[k])) }
	box, cost := l.boxPlan(p.wordMaxima(0)+q.wordMaxima(0), products, estimate)
	if box.axes != nil && cost < products*hashCost && w.scanTime(p, q, &box) < products*hashCost {
		w.plan = box
	} else if products > 2000 {
		w.plan = l.hashPlan(products, estimate)
	}
}

// scanTime bounds the cost of the empty cells. It counts the product's chunks only if a rough bound is not good enough.
func (w *workspace) scanTime(p, q *Poly, box *plan) float64 {
	w.x.reset(p, &plan{keyMask: box.keyMask})
	w.y.reset(q, &plan{keyMask: box.keyMask})
	perChunk := float64(box.cells) * cellCost
	if box.sparse {
		perChunk = float64(box.cells) * scanCost
	}
	if rough := perChunk * float64(len(w.x.keys)) * float64(len(w.y.keys)); rough < float64(p.Len())*float64(q.Len())*hashCost {
		return rough
	}
	w.table.reset(1, len(w.y.keys))
	for i := range w.x.keys {
		w.ring.Poll()
		w.table.locate(w.x.keys[i:i+1], w.y.keys)
		w.ring.checkSize(w.table.count / 4)
	}
	return perChunk * float64(w.table.count)
}

func (w *workspace) mulByChunks(p, q *Poly) *Poly {
	w.x.reset(p, &w.plan)
	w.y.reset(q, &w.plan)
	product, most := w.ring.blank(w.layout, 0), p.Len()*q.Len()
	if w.axes != nil {
		product.makeRoom(min(most, 2*(p.Len()+q.Len())), most)
	}
	w.pairs.push(pair{key: w.x.keys[0] + w.y.keys[0]})
	for expected := min(most, 64); len(w.pairs) > 0; {
		key, before := w.pairs[0].key, product.Len()
		w.begin(expected)
		if w.addPairs(key); w.axes != nil {
			w.drainBox(product, key, most)
		} else {
			w.drain(product, most)
		}
		expected = product.Len() - before
		w.ring.checkSize(product.Len())
	}
	return product
}

// A term has a monomial of one word and a numerator of one word.
type term struct {
	monomial uint64
	num      int64
}

// mulByMerging merges a few multiples of q one after the other, which needs no plan. The buffers have room for every product.
func (r *Ring) mulByMerging(p, q *Poly, sum, next []term) *Poly {
	sum = sum[:0]
	for i, m := range p.exps {
		sum, next = mergeMultiple(next, sum, term{m, p.nums.small[i]}, q.exps, q.nums.small), sum
	}
	exps, nums, n := make([]uint64, len(sum)), make([]int64, len(sum)), 0
	for _, t := range sum {
		if r.hasWordPrime() {
			t.num = int64(r.field.Reduce(0, uint64(t.num)))
		}
		if exps[n], nums[n] = t.monomial, t.num; t.num != 0 {
			n++
		}
	}
	return &Poly{r, p.layout, exps[:n], integers{small: nums[:n]}, one}
}

func mergeMultiple(out, sum []term, factor term, exps []uint64, nums []int64) []term {
	out, nums = out[:cap(out)], nums[:len(exps)]
	i, n := 0, 0
	for j, e := range exps {
		t := term{factor.monomial + e, factor.num * nums[j]}
		for ; i < len(sum) && sum[i].monomial > t.monomial; i++ {
			out[n] = sum[i]
			n++
		}
		if i < len(sum) && sum[i].monomial == t.monomial {
			t.num += sum[i].num
			i++
		}
		out[n] = t
		n++
	}
	return append(out[:n], sum[i:]...)
}
