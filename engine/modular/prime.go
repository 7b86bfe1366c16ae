package modular

import "math/bits"

// IsPrime reports, with certainty, whether n is a prime below 2^63.
func IsPrime(n uint64) bool {
	if n < 2 || n >= 1<<63 {
		return false
	}
	// No composite below 2^64 is a strong probable prime to all twelve bases, and none below 2^32 to 2, 7 and 61.
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, q := range bases {
		if n%q == 0 {
			return n == q
		}
	}
	if n > 61 && n < 1<<32 {
		bases = []uint64{2, 7, 61}
	}
	f := NewField(n)
	twos := bits.TrailingZeros64(n - 1)
	for _, base := range bases {
		x := f.Pow(base, (n-1)>>twos)
		passed := x == 1 || x == n-1
		for i := 1; i < twos && !passed; i++ {
			x = f.Mul(x, x)
			passed = x == n-1
		}
		if !passed {
			return false
		}
	}
	return true
}

// PrimeBelow returns the greatest prime less than n, or 0 if there is none.
func PrimeBelow(n uint64) uint64 {
	for n > 2 {
		n--
		if IsPrime(n) {
			return n
		}
	}
	return 0
}
