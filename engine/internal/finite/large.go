package finite

import (
	"math/big"
	"math/bits"
)

// A Large is the field of residues modulo a prime of any size. Its zero is nil.
type Large struct {
	plainLoops[*big.Int]
	prime, one *big.Int
}

// NewLarge returns the field with p elements. The caller vouches that p is a prime.
func NewLarge(p *big.Int) *Large {
	f := &Large{prime: p, one: big.NewInt(1)}
	f.field = f
	return f
}

func (f *Large) Size() *big.Int                      { return f.prime }
func (f *Large) Element(n uint64) *big.Int           { return f.reduce(new(big.Int).SetUint64(n)) }
func (f *Large) Embed(residue *big.Int) *big.Int     { return nilIfZero(residue) }
func (f *Large) Residue(a *big.Int) (*big.Int, bool) { return zeroIfNil(a), true }
func (f *Large) One() *big.Int                       { return f.one }

func nilIfZero(a *big.Int) *big.Int {
	if a.Sign() == 0 {
		return nil
	}
	return a
}

func zeroIfNil(a *big.Int) *big.Int {
	if a == nil {
		return new(big.Int)
	}
	return a
}

// reduce takes over an integer that is not negative.
func (f *Large) reduce(n *big.Int) *big.Int {
	if n.Cmp(f.prime) >= 0 {
		if n.Sub(n, f.prime); n.Cmp(f.prime) >= 0 {
			n.Rem(n, f.prime)
		}
	}
	return nilIfZero(n)
}

func (f *Large) Add(a, b *big.Int) *big.Int {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return f.reduce(new(big.Int).Add(a, b))
}

func (f *Large) Sub(a, b *big.Int) *big.Int {
	if b == nil {
		return a
	}
	return f.Add(a, new(big.Int).Sub(f.prime, b))
}

func (f *Large) Mul(a, b *big.Int) *big.Int {
	if a == nil || b == nil {
		return nil
	}
	return f.reduce(new(big.Int).Mul(a, b))
}

func (f *Large) Inv(a *big.Int) *big.Int {
	if a == nil {
		return nil
	}
	return new(big.Int).ModInverse(a, f.prime)
}

func (f *Large) Dot(a, b []*big.Int) *big.Int {
	var sum, product big.Int
	for i, x := range a {
		if x != nil && b[i] != nil {
			sum.Add(&sum, product.Mul(x, b[i]))
		}
	}
	return f.reduce(&sum)
}

func (f *Large) longProducts() int { return 48 }

// cyclic multiplies integers that have the coefficients as their digits (Kronecker's substitution).
func (f *Large) cyclic(size int, bs ...[]*big.Int) cyclicProduct[*big.Int] {
	width := (2*f.prime.BitLen()+bits.Len(uint(2*size)))/bits.UintSize + 1
	pack := func(a []*big.Int) *big.Int {
		words := make([]big.Word, len(a)*width)
		for k, c := range a {
			copy(words[k*width:], zeroIfNil(c).Bits())
		}
		return new(big.Int).SetBits(words)
	}
	return func(from, to int, as ...[]*big.Int) []*big.Int {
		sum := new(big.Int)
		for i, a := range as {
			sum.Add(sum, new(big.Int).Mul(pack(a), pack(bs[i])))
		}
		words, product := sum.Bits(), make([]*big.Int, size)
		for k := 0; len(words) > 0; k++ {
			n := min(width, len(words))
			if from <= k%size && k%size < to {
				digit := new(big.Int).Rem(new(big.Int).SetBits(words[:n:n]), f.prime)
				product[k%size] = f.Add(product[k%size], nilIfZero(digit))
			}
			words = words[n:]
		}
		return product[from:to]
	}
}
