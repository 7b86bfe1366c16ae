package modular

import (
	"math/big"
	"math/rand"
	"testing"
)

func TestReconstructFractionFindsUnbalancedFractions(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	of := func(bits int) *big.Int {
		return new(big.Int).Rand(random, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	}
	for range 300 {
		numeratorBits, denominatorBits := random.Intn(700), random.Intn(700)
		want := new(big.Rat).SetFrac(of(numeratorBits), new(big.Int).Add(of(denominatorBits), big.NewInt(1)))
		if random.Intn(2) == 0 {
			want.Neg(want)
		}
		m := big.NewInt(1)
		for p := PrimeBelow(1 << 62); m.BitLen() < numeratorBits+denominatorBits+45; p = PrimeBelow(p) {
			m.Mul(m, new(big.Int).SetUint64(p))
		}
		x := new(big.Int).Mul(want.Num(), new(big.Int).ModInverse(want.Denom(), m))
		if n, d, ok := ReconstructFraction(x, m, 40); !ok || n.Cmp(want.Num()) != 0 || d.Cmp(want.Denom()) != 0 {
			t.Fatalf("got %v/%v (%v), want %v", n, d, ok, want)
		}
		if n, d, ok := ReconstructFraction(of(m.BitLen()+64), m, 40); ok {
			t.Fatalf("a random residue gave %v/%v", n, d)
		}
	}
}

func TestFieldAgreesWithBigIntegers(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for _, p := range []uint64{2, 3, 65521, 1<<31 - 1, 1<<61 - 1, PrimeBelow(1 << 63)} {
		f, modulus := NewField(p), new(big.Int).SetUint64(p)
		for range 2000 {
			x := new(big.Int).Rand(random, new(big.Int).Lsh(modulus, 150))
			y := big.NewInt(random.Int63() - 1<<62)
			a, b := f.FromBig(x), f.FromInt64(y.Int64())
			got := f.Sub(f.Add(f.Mul(a, b), a), b)
			want := new(big.Int).Mul(x, y)
			if want.Mod(want.Sub(want.Add(want, x), y), modulus); got != want.Uint64() {
				t.Fatalf("modulo %d: got %d, want %d", p, got, want)
			}
			if a != 0 && f.Mul(a, f.Inv(a)) != 1 {
				t.Fatalf("modulo %d: wrong inverse of %d", p, a)
			}
		}
	}
}

func TestIsPrimeAgreesWithBigIntegers(t *testing.T) {
	// The last three starts are strong pseudoprimes to several bases.
	for _, start := range []uint64{0, 1<<32 - 2000, 3215031751, 4759123141, 3825123056546413051} {
		for n := start; n < start+4000; n++ {
			if IsPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
				t.Fatalf("IsPrime(%d) = %v", n, IsPrime(n))
			}
		}
	}
}
