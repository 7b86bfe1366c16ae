// Package expand turns the checker's expressions into polynomials of the engine. Nothing that is trusted uses it.
package expand

import (
	"math/big"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/poly"
)

// maxTerms keeps a short file from exhausting the memory.
const maxTerms = 4 << 20

// Into returns a function that multiplies expressions out, and may abort in the sense of poly.Guard. The variables say
// where the expression's are in the ring; nil means in the same places.
func Into(ring *poly.Ring, variables []int) func(*algebra.Expression) *poly.Poly {
	ring = ring.WithTermLimit(maxTerms)
	known := map[*algebra.Expression]*poly.Poly{}
	var value func(*algebra.Expression) *poly.Poly
	value = func(e *algebra.Expression) *poly.Poly {
		if p := known[e]; p != nil {
			return p
		}
		var products []*poly.Poly
		plain := ring.NewBuilder()
		for _, t := range e.Terms {
			exponents, b := make([]uint32, ring.NumVars()), plain
			for _, p := range t.Powers {
				v := int(p.Variable)
				if variables != nil {
					v = variables[v]
				}
				exponents[v] = uint32(p.Exponent)
			}
			if len(t.Factors) > 0 {
				b = ring.NewBuilder()
			}
			if b.AddInt(t.Coefficient.Big(new(big.Int)), exponents); b != plain {
				product := b.Poly()
				for _, f := range t.Factors {
					product = product.Mul(value(f.Of).Pow(f.Exponent))
				}
				products = append(products, product)
			}
		}
		known[e] = ring.Sum(append(products, plain.Poly())...)
		return known[e]
	}
	return value
}
