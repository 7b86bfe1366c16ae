package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func someResidues(random *rand.Rand, n int, p uint64) []uint32 {
	values := make([]uint32, n)
	for i := range values {
		values[i] = uint32(below(random, p))
	}
	return values
}

func TestDenseOperationsAgreeWithSchoolArithmetic(t *testing.T) {
	onEveryInstructionSet(t, func(t *testing.T, random *rand.Rand) {
		for round := range 400 {
			p := uint64(testPrimes[4+round%4])
			f, n := NewField(uint32(p)), Padded(1+random.IntN(200))
			got, want := make([]uint32, 2*Group), make([]uint32, 2*Group)
			matrix, v := someResidues(random, len(got)*n, p), someResidues(random, n, p)
			for i, entry := range matrix {
				want[i/n] = uint32((uint64(want[i/n]) + uint64(entry)*uint64(v[i%n])) % p)
			}
			if f.Multiply(got, matrix, v); !slices.Equal(got, want) || f.Dot(v, matrix) != want[0] {
				t.Fatalf("round %d: the product is %v and its first entry %d, want %v", round, got, f.Dot(v, matrix), want)
			}

			src, factor, sums := matrix[:random.IntN(n+1)], below(random, p), slices.Clone(v)
			for i, x := range src {
				sums[i] = uint32((uint64(sums[i]) + factor*uint64(x)) % p)
			}
			if f.AddMultiple(v, src, uint32(factor)); !slices.Equal(v, sums) {
				t.Fatalf("round %d: the sum is %v, want %v", round, v, sums)
			}
		}
	})
}
