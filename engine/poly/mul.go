package poly

// Mul returns p·q.
func (p *Poly) Mul(q *Poly) *Poly {
	r := p.ring.join(q.ring)
	r.Poll()
	if p.Len() > q.Len() || q.IsConstant() {
		p, q = q, p
	}
	switch {
	case p.IsZero():
		return r.Zero()
	case p.IsConstant():
		return q.In(r).scale(p.nums.at(0), p.den)
	}
	l := r.commonLayout(true, p, q)
	a, b := p.packed(l), q.packed(l)
	product := r.blank(l, 0)
	t := newTable(l.words, p.Len()+q.Len())
	for i := range p.Len() {
		r.Poll()
		t.addRow(0, t.locate(a[i*l.words:][:l.words], b), p.nums.at(i), &q.nums, 0)
		r.checkSize(t.len())
	}
	t.drain(product)
	return product.over(p.den.mul(q.den))
}
