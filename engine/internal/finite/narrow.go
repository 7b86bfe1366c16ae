package finite

import "slices"

// Modulo a prime below 2^30 a vector unit sums many products before it reduces once. One kernel, a linear combination
// of rows, then serves for products of polynomials, whose rows are shifts of one factor, for Euclid's steps and for
// linear maps.

// combine is the kernel of that name for any number of weights.
func (f *Prime) combine(sums []uint64, scale uint64, weights, rows []uint64, start, stride int) {
	for ; len(weights) > f.batch; scale, weights, start = 1, weights[f.batch:], start+f.batch*stride {
		combine(sums, scale, weights[:f.batch], rows, start, stride, &f.narrow)
	}
	combine(sums, scale, weights, rows, start, stride, &f.narrow)
}

// A product is found a chunk at a time, so that few of the shifts reach past the ends of the factor.
const chunk = 32

// addProduct adds to sum the coefficients of a·b from the given one on. It returns its scratch space for reuse.
func (f *Prime) addProduct(sum []uint64, from int, a, b, scratch []uint64) []uint64 {
	padded := slices.Grow(scratch[:0], len(a)+2*chunk)[:len(a)+2*chunk]
	clear(padded[:chunk])
	clear(padded[chunk+copy(padded[chunk:], a):])
	for k := from; len(sum) > 0; k += chunk {
		n := min(chunk, len(sum))
		if first, end := max(0, k-len(a)+1), min(len(b), k+n); first < end {
			f.combine(sum[:n], 1, b[first:end], padded, chunk+k-first, -1)
		}
		sum = sum[n:]
	}
	return padded
}

// narrowEuclid takes two steps of a division at once, and scales the dividend in the place of inverting. a is not the
// shorter of the two.
func (f *Prime) narrowEuclid(a, b []uint64) []uint64 {
	for len(b) > 1 {
		n := len(b) - 1
		if len(a) == len(b)+1 {
			scale := f.Mul(b[n], b[n])
			quotient := [2]uint64{f.Sub(f.Mul(a[n+1], b[n-1]), f.Mul(a[n], b[n])), f.Neg(f.Mul(a[n+1], b[n]))}
			a[0] = f.Reduce(0, a[0]*scale+quotient[0]*b[0])
			combine(a[1:n], scale, quotient[:], b, 1, -1, &f.narrow)
			a = Trim(a[:n])
		}
		if len(a) > n {
			for scale := f.Neg(f.Inv(b[n])); len(a) > n; a = Trim(a[:len(a)-1]) {
				f.AddMultiple(a[len(a)-1-n:], b[:n], f.Mul(a[len(a)-1], scale))
			}
		}
		a, b = b, a
	}
	if len(b) == 1 {
		return b
	}
	return a
}
