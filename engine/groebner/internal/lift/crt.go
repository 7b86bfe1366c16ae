package lift

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// Up to this many primes are combined by a table, and more by a tree of such tables.
const leafPrimes = 128

// A tree holds the products of halves of some primes, to sum weights[i]·product/primes[i].
type tree struct {
	product     *big.Int
	primes      []uint32
	left, right *tree
	// In a leaf, word w of the product without the j-th pair of primes is cofactors[w][j].
	cofactors [][]uint64
}

func newTree(primes []uint32) *tree {
	t := &tree{product: big.NewInt(1), primes: primes}
	if len(primes) > leafPrimes {
		t.left, t.right = newTree(primes[:len(primes)/2]), newTree(primes[len(primes)/2:])
		t.product.Mul(t.left.product, t.right.product)
		return t
	}
	pairs := make([]big.Int, (len(primes)+1)/2)
	for j := range pairs {
		pair := uint64(primes[2*j])
		if 2*j+1 < len(primes) {
			pair *= uint64(primes[2*j+1])
		}
		t.product.Mul(t.product, pairs[j].SetUint64(pair))
	}
	t.cofactors = make([][]uint64, t.product.BitLen()/64+1)
	for w := range t.cofactors {
		t.cofactors[w] = make([]uint64, len(pairs))
	}
	for j := range pairs {
		for i, word := range new(big.Int).Quo(t.product, &pairs[j]).Bits() {
			t.cofactors[i*bits.UintSize/64][j] |= uint64(word) << (i * bits.UintSize % 64)
		}
	}
	return t
}

func (t *tree) sum(dst *big.Int, weights []uint32) {
	if t.left != nil {
		var left, right big.Int
		t.left.sum(&left, weights[:len(t.left.primes)])
		t.right.sum(&right, weights[len(t.left.primes):])
		dst.Add(left.Mul(&left, t.right.product), right.Mul(&right, t.left.product))
		return
	}
	var paired [leafPrimes / 2]uint64
	for i := 0; i < len(weights); i += 2 {
		paired[i/2] = uint64(weights[i])
		if i+1 < len(weights) {
			paired[i/2] = uint64(weights[i])*uint64(t.primes[i+1]) + uint64(weights[i+1])*uint64(t.primes[i])
		}
	}
	words := dst.Bits()[:0]
	var low, middle, high uint64
	for w := range len(t.cofactors) + 1 {
		if w < len(t.cofactors) {
			low, middle, high = dot(paired[:], t.cofactors[w], low, middle)
		}
		for shift := 0; shift < 64; shift += bits.UintSize {
			words = append(words, big.Word(low>>shift))
		}
		low, middle, high = middle, high, 0
	}
	dst.SetBits(words)
}

//go:noinline
func dot(a, b []uint64, low, middle uint64) (_, _, high uint64) {
	a = a[:len(b)]
	for i := range b {
		hi, lo := bits.Mul64(a[i], b[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	return low, middle, high
}

// A remainderSystem does Chinese remaindering for many numbers with the same primes.
type remainderSystem struct {
	*tree
	fields      []modular.Field
	inverses    []uint64 // of the product of the other primes
	reciprocals []float64
}

func newRemainderSystem(primes []uint32) *remainderSystem {
	s := &remainderSystem{tree: newTree(primes)}
	// The sum of all cofactors is congruent to each prime's own.
	ones, cofactors := make([]uint32, len(primes)), new(big.Int)
	for i := range ones {
		ones[i] = 1
	}
	s.sum(cofactors, ones)
	for _, p := range primes {
		field := modular.NewField(uint64(p))
		s.fields = append(s.fields, field)
		s.inverses = append(s.inverses, field.Inv(field.FromBig(cofactors)))
		s.reciprocals = append(s.reciprocals, 1/float64(p))
	}
	return s
}

// A combiner turns residues into the least integer congruent to them times a chosen factor.
type combiner struct {
	*remainderSystem
	factors, quotients []uint32 // for Shoup's multiplication
	sum, wraps, excess big.Int
}

func (s *remainderSystem) newCombiner() *combiner {
	return &combiner{remainderSystem: s, factors: make([]uint32, len(s.primes)), quotients: make([]uint32, len(s.primes))}
}

func (c *combiner) setFactor(factor *big.Int) {
	for i, field := range c.fields {
		scaled := field.Mul(c.inverses[i], field.FromBig(factor))
		c.factors[i], c.quotients[i] = uint32(scaled), uint32(scaled<<32/field.Prime())
	}
}

// combine overwrites the residues. Its result is valid until the next call.
func (c *combiner) combine(residues []uint32) *big.Int {
	var wraps float64
	for i, residue := range residues {
		// The weight is below twice the prime, which is as good as reduced.
		weight := residue*c.factors[i] - uint32(uint64(residue)*uint64(c.quotients[i])>>32)*c.primes[i]
		residues[i] = weight
		wraps += float64(weight) * c.reciprocals[i]
	}
	c.tree.sum(&c.sum, residues)
	c.wraps.SetInt64(int64(math.Round(wraps)))
	return c.sum.Sub(&c.sum, c.excess.Mul(&c.wraps, c.product))
}
