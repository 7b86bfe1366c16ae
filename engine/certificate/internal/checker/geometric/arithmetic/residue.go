package arithmetic

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/omcas/omcas/engine/internal/steps"
)

// Residues is the image of the rational functions at one point, modulo a prime. What has an inverse there is not zero.
type Residues struct{}

const prime = 1<<62 - 57

func (f Residues) rational(q *big.Rat) uint64 {
	reduce := func(n *big.Int) uint64 { return new(big.Int).Mod(n, big.NewInt(prime)).Uint64() }
	steps.Require(reduce(q.Denom()) != 0, "a denominator is a multiple of the prime")
	return f.product(reduce(q.Num()), f.inverse(reduce(q.Denom())))
}

func (Residues) variable(v int) uint64 { return rand.NewPCG(1, uint64(v)).Uint64() % prime }
func (Residues) isZero(a uint64) bool  { return a == 0 }

func (Residues) sum(terms []uint64) (total uint64) {
	for _, t := range terms {
		total = (total + t) % prime
	}
	return total
}

func (Residues) product(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, prime)
}

func (f Residues) inverse(a uint64) uint64 {
	result := uint64(1)
	for e := uint64(prime - 2); e > 0 && a != 1; e, a = e/2, f.product(a, a) {
		if e%2 == 1 {
			result = f.product(result, a)
		}
	}
	return result
}
