package numberfield

import "github.com/omcas/omcas/engine/poly"

// Where the operands keep their first terms, the image of their gcd divides the gcd of their images. So a common divisor
// that has the first term of that is the greatest. It is rebuilt with the first coefficient of an operand, since making
// it monic would multiply the length of its coefficients by the degree of the field.

// GCDCofactors returns the monic greatest common divisor g of p and q, with p/g and q/g. For two zeros all are zero.
func (k *Field) GCDCofactors(p, q *poly.Poly) (g, pOverG, qOverG *poly.Poly) {
	switch {
	case p.IsZero() && q.IsZero():
		return p, p, p
	case p.IsZero():
		return k.Monic(q), p, k.Lead(q)
	case q.IsZero():
		return k.Monic(p), k.Lead(p), q
	}
	a, b := p.Primitive(), q.Primitive()
	lead := k.Lead(a)
	results := k.rebuild([]*poly.Poly{a, b}, func(images []*poly.Poly) []*poly.Poly {
		g, x, y := images[0].GCDCofactors(images[1])
		if g.IsOne() {
			return nil
		}
		return []*poly.Poly{g.Scale(images[0].Coeff(0)), x, y}
	}, func(results []*poly.Poly) bool {
		return k.Reduce(results[0].Mul(results[1]).Sub(lead.Mul(a))).IsZero() && k.Reduce(results[0].Mul(results[2]).Sub(lead.Mul(b))).IsZero()
	})
	if results == nil {
		return k.ring.One(), p, q
	}
	return k.Monic(results[0]), results[1].Scale(p.Content()), results[2].Scale(q.Content())
}
