package integers

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestBinomials(t *testing.T) {
	for n := range int64(70) {
		for k := range n + 1 {
			want := new(big.Int).Binomial(n, k)
			if sieved, plain := SievedBinomial(int(n), int(k)), Binomial(big.NewInt(n), k); sieved.Cmp(want) != 0 || plain.Cmp(want) != 0 {
				t.Fatalf("%d choose %d is %v, not %v or %v", n, k, want, sieved, plain)
			}
		}
	}
}

func TestFactorsArePrimeAndMultiplyOut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := one()
		for range 1 + random.IntN(3) {
			factor := big.NewInt(1 + random.Int64N(1<<(1+random.IntN(24))))
			n.Mul(n, factor.Exp(factor, big.NewInt(1+random.Int64N(3)), nil))
		}
		factors, err := Factors(t.Context(), n)
		product := one()
		for i, f := range factors {
			if !f.Base.ProbablyPrime(0) || i > 0 && factors[i-1].Base.Cmp(f.Base) >= 0 {
				t.Fatalf("%v: %v", n, factors)
			}
			product.Mul(product, new(big.Int).Exp(f.Base, big.NewInt(int64(f.Exponent)), nil))
		}
		if err != nil || product.Cmp(n) != 0 {
			t.Fatalf("%v: %v, %v", n, factors, err)
		}
	}
}

func TestRootAroundPowers(t *testing.T) {
	for _, degree := range []int{1, 2, 3, 7, 50} {
		for root := big.NewInt(2); root.BitLen() < 400; root.Add(root.Mul(root, big.NewInt(1237)), one()) {
			power := new(big.Int).Exp(root, big.NewInt(int64(degree)), nil)
			at, err := Root(t.Context(), power, degree)
			below, _ := Root(t.Context(), power.Sub(power, one()), degree)
			if err != nil || at.Cmp(root) != 0 || below.Add(below, one()).Cmp(root) != 0 {
				t.Fatalf("degree %d at %v: %v, %v", degree, root, at, err)
			}
		}
	}
}
