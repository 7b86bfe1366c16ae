package poly

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// The primes of the benchmarks over GF(p). The last is the greatest that Singular factors with.
var benchmarkPrimes = []uint64{2, 3, 7, 101, 32003, 1<<29 - 3}

// univariateShape is monic, with every lower coefficient drawn at random.
func univariateShape(prime uint64, degree int) shape {
	r := testRing(prime, 1)
	return shape{fmt.Sprintf("dense-1v-deg%d-mod%d", degree, prime), func(k int) *Poly {
		random, b := rand.New(rand.NewPCG(uint64(k), 7)), r.NewBuilder()
		for e := range degree {
			b.AddInt64(random.Int64N(int64(prime)), []uint32{uint32(e)})
		}
		return b.Poly().Add(r.VarPow(0, degree))
	}}
}

func BenchmarkFiniteGCD(b *testing.B) {
	for _, p := range benchmarkPrimes {
		for _, s := range []shape{
			univariateShape(p, 200), univariateShape(p, 5000), denseShape(p, 2, 40, 30), denseShape(p, 2, 100, 30), sparseShape(p, 2, 12, 100, 30),
			sparseShape(p, 3, 10, 12, 30), denseShape(p, 3, 12, 30), denseShape(p, 5, 5, 30), sparseShape(p, 4, 40, 30, 30), sparseShape(p, 6, 100, 12, 30),
		} {
			benchmarkGCD(b, s)
		}
	}
}

func BenchmarkFiniteFactor(b *testing.B) {
	for _, p := range benchmarkPrimes {
		for _, c := range []struct {
			shape
			factors int
		}{
			{univariateShape(p, 6), 2}, {univariateShape(p, 30), 3}, {univariateShape(p, 300), 1}, {univariateShape(p, 500), 3},
			{denseShape(p, 2, 5, 30), 2}, {denseShape(p, 2, 30, 30), 2}, {denseShape(p, 2, 4, 30), 10}, {denseShape(p, 2, 60, 30), 1}, {sparseShape(p, 2, 10, 50, 30), 2},
			{sparseShape(p, 3, 6, 5, 30), 3}, {denseShape(p, 3, 8, 30), 2}, {denseShape(p, 5, 3, 30), 3}, {sparseShape(p, 4, 30, 15, 30), 2},
			{sparseShape(p, 6, 40, 8, 30), 2}, {sparseShape(p, 6, 300, 12, 30), 1},
		} {
			benchmarkFactor(b, c.shape, c.factors)
		}
	}
}
