package finite

import (
	"math/bits"
	"slices"
)

// Mul returns a·b.
func (r *Ring[E]) Mul(a, b []E) []E { return r.MulLow(a, b, len(a)+len(b)-1) }

// MulLow returns a·b modulo x^n.
func (r *Ring[E]) MulLow(a, b []E, n int) []E {
	if a, b = low(a, n), low(b, n); len(a) == 0 || len(b) == 0 {
		return nil
	}
	n = min(n, len(a)+len(b)-1)
	if min(len(a), len(b)) >= r.long {
		return Trim(r.cyclic(powerOfTwo(len(a)+len(b)-1), b)(0, n, a))
	}
	product := make([]E, n)
	r.AddProduct(product, 0, a, b)
	return Trim(product)
}

// A factor up to shortFactor is applied a term at a time, since dot products would be too short to pay.
const shortFactor = 6

// AddProduct adds to sum the coefficients of a·b from the given one on. It takes quadratic time.
func (r *Ring[E]) AddProduct(sum []E, from int, a, b []E) {
	if a, b = Trim(a), Trim(b); len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return
	}
	sum = sum[:max(0, min(len(sum), len(a)+len(b)-1-from))]
	r.Spend(len(sum) * len(b))
	switch {
	case r.narrow != nil:
		r.scratch = r.narrow.addProduct(sum, from, a, b, r.scratch)
	case len(b) <= shortFactor && from == 0:
		for k, c := range b[:min(len(b), len(sum))] {
			r.Field.AddMultiple(sum[k:], a[:min(len(a), len(sum)-k)], c)
		}
	default:
		back := r.reversed(b)
		for i := range sum {
			k := from + i
			first, last := max(0, k-len(b)+1), min(k, len(a)-1)
			sum[i] = r.Field.Add(sum[i], r.Field.Dot(a[first:last+1], back[len(b)-1-k+first:]))
		}
	}
}

// reversed returns a's coefficients from the highest on, valid until the next product.
func (r *Ring[E]) reversed(a []E) []E {
	r.scratch = append(r.scratch[:0], a...)
	slices.Reverse(r.scratch)
	return r.scratch
}

// cyclic is that of the fast field, for factors of any length.
func (r *Ring[E]) cyclic(size int, bs ...[]E) cyclicProduct[E] {
	folded := func(ps [][]E) [][]E {
		ps = slices.Clone(ps)
		for i, p := range ps {
			ps[i] = r.fold(p, size)
		}
		return ps
	}
	times := r.fast.cyclic(size, folded(bs)...)
	return func(from, to int, as ...[]E) []E {
		r.Spend(size * bits.Len(uint(size)))
		return times(from, to, folded(as)...)
	}
}

// fold returns a modulo x^size - 1.
func (r *Ring[E]) fold(a []E, size int) []E {
	if len(a) <= size {
		return a
	}
	return r.Add(a[:size], r.fold(a[size:], size))
}
