package modular

import "math/bits"

// Sqrt returns the lesser square root of a, and whether a is a square (Tonelli and Shanks).
func (f Field) Sqrt(a uint64) (uint64, bool) {
	if a < 2 {
		return a, true
	}
	twos := bits.TrailingZeros64(f.p - 1)
	odd := (f.p - 1) >> twos
	half := f.Pow(a, odd/2)
	root := f.Mul(a, half)
	// Throughout, root² = a·excess, and the order of excess is a power of two that shrinks.
	excess := f.Mul(root, half)
	var generator uint64
	for excess != 1 {
		order := 0
		for x := excess; x != 1; x = f.Mul(x, x) {
			order++
		}
		if order == twos {
			return 0, false
		}
		for z := uint64(2); generator == 0; z++ {
			if f.Pow(z, f.p/2) != 1 {
				generator = f.Pow(z, odd)
			}
		}
		step := f.Pow(generator, 1<<(twos-order-1))
		generator, twos = f.Mul(step, step), order
		root, excess = f.Mul(root, step), f.Mul(excess, generator)
	}
	return min(root, f.p-root), true
}
