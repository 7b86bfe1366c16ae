package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// largePrimes are the least prime past 2^63, and 2^127-1 and 2^255-19.
var largePrimes = []string{"9223372036854775837", "170141183460469231731687303715884105727",
	"57896044618658097711785492504343953926634992332820282019728792003956564819949"}

func ringModulo(t testing.TB, prime string, variables int) *Ring {
	p, _ := new(big.Int).SetString(prime, 10)
	r, err := NewRingModulo(p, testRing(0, variables).names...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestLargePrimesAgreeWithIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range cases(200) {
		r := ringModulo(t, pick(random, largePrimes...), pick(random, 1, 3, 14))
		q := r.Derive(0, r.names...)
		draw := func() *Poly {
			return randomPoly(random, q, pick(random, 1, 3, 40), 5, pick(random, 2, 40, 62, 64, 300))
		}
		a, b := draw().Scale(big.NewRat(1, 3)), draw()
		x, y := a.In(r), b.In(r)
		at := map[int]*big.Rat{0: big.NewRat(-5, 7)}
		for name, pair := range map[string][2]*Poly{
			"difference": {a.Sub(b), x.Sub(y)}, "product": {a.Mul(b), x.Mul(y)}, "square": {a.Pow(2), x.Pow(2)},
			"derivative": {a.Derivative(0), x.Derivative(0)}, "value": {a.Specialize(at), x.Specialize(at)},
			"text": {a, r.MustParse(x.String())},
		} {
			if !pair[0].In(r).Equal(pair[1]) {
				t.Fatalf("the %s of %v and %v is wrong modulo %v", name, a, b, r.Modulus())
			}
		}
		if !y.IsZero() && !x.Mul(y).Quo(y).Equal(x) {
			t.Fatalf("the quotient of %v by %v is wrong modulo %v", x.Mul(y), y, r.Modulus())
		}
	}
}

func TestLargeCharacteristicIsCheckedAndKept(t *testing.T) {
	if _, err := NewRingModulo(new(big.Int).Lsh(big.NewInt(1), 100), "x"); err == nil {
		t.Error("2^100 passed for a prime")
	}
	r, other := ringModulo(t, largePrimes[1], 1), ringModulo(t, largePrimes[2], 1)
	if r.Equal(other) || r.Derive(r.Characteristic(), "y").Modulus().String() != largePrimes[1] {
		t.Error("two large primes are confused")
	}
}
