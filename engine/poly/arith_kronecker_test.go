package poly

import "testing"

func TestDenseProductsModuloAPrime(t *testing.T) {
	for _, s := range []shape{denseShape(7, 2, 75, 30), denseShape(1<<29-3, 2, 70, 30), univariateShape(2, 3000)} {
		a, b := s.make(0), s.make(1)
		r, integers := a.ring, a.ring.Derive(0, a.ring.names...)
		product := a.Mul(b)
		if !product.Equal(a.In(integers).Mul(b.In(integers)).In(r)) || !product.Quo(b).Equal(a) {
			t.Errorf("%s: wrong product or quotient", s.name)
		}
		if _, divides := product.Add(r.VarPow(0, 5)).Divide(b); divides {
			t.Errorf("%s: a remainder went unnoticed", s.name)
		}
	}
}
