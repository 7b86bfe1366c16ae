// Package integers is the number theory and the counting that the evaluator needs.
//
// An integer is factored by trial division, and what is left by Pollard's rho method (factor.go), which reaches prime
// factors of about fifteen digits. The counting functions use recurrences that halve their argument, or one row of a
// number triangle (counting.go).
package integers

import (
	"context"
	"math/big"
	"slices"
)

// A Power is Base to the power Exponent.
type Power struct {
	Base     *big.Int
	Exponent int
}

const (
	trialBound = 1 << 12
	easyBits   = 64 // the rho method splits a number of this length in milliseconds
)

func one() *big.Int { return big.NewInt(1) }

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

// IsPrime reports whether n is prime: with certainty below 2^64, and above by the Baillie-PSW test and
// Miller-Rabin rounds, which no known composite passes.
func IsPrime(n *big.Int) bool { return n.ProbablyPrime(8) }

// Factors returns the prime factorisation of n > 0, in ascending order.
func Factors(ctx context.Context, n *big.Int) ([]Power, error) {
	factors, rest := trialDivide(n)
	large, err := split(ctx, rest)
	return append(factors, large...), err
}

// EasyFactors is Factors, except that a long factor without small primes is not split: it is only written as a
// power of that degree, if it is one.
func EasyFactors(ctx context.Context, n *big.Int, degree int) ([]Power, error) {
	factors, rest := trialDivide(n)
	exponent := 1
	if rest.BitLen() > easyBits {
		root, err := Root(ctx, rest, degree)
		if err != nil {
			return nil, err
		}
		if new(big.Int).Exp(root, big.NewInt(int64(degree)), nil).Cmp(rest) == 0 {
			rest, exponent = root, degree
		}
	}
	if rest.BitLen() > easyBits || exponent > 1 {
		return append(factors, Power{rest, exponent}), nil
	}
	large, err := split(ctx, rest)
	return append(factors, large...), err
}

func trialDivide(n *big.Int) (factors []Power, rest *big.Int) {
	rest = n
	remainder := new(big.Int)
	for p := int64(2); p < trialBound && !isOne(rest); p += 1 + p%2 {
		if rest.IsInt64() && rest.Int64() < p*p {
			return append(factors, Power{rest, 1}), one()
		}
		if rest.IsInt64() && rest.Int64()%p != 0 || remainder.Rem(rest, big.NewInt(p)).Sign() != 0 {
			continue
		}
		factor := Power{Base: big.NewInt(p)}
		factor.Exponent, rest = Valuation(rest, factor.Base)
		factors = append(factors, factor)
	}
	return factors, rest
}

// Valuation returns how often p > 1 divides n ≠ 0, and what is left of n.
func Valuation(n, p *big.Int) (int, *big.Int) {
	quotient, remainder := new(big.Int).QuoRem(n, p, new(big.Int))
	if remainder.Sign() != 0 {
		return 0, n
	}
	// Dividing by squares takes a logarithmic number of steps.
	count, rest := Valuation(quotient, new(big.Int).Mul(p, p))
	if quotient, remainder = new(big.Int).QuoRem(rest, p, remainder); remainder.Sign() == 0 {
		return 2*count + 2, quotient
	}
	return 2*count + 1, rest
}

// split factors an n that has no small prime factor.
func split(ctx context.Context, n *big.Int) ([]Power, error) {
	var factors []Power
	for !isOne(n) {
		p := n
		for !IsPrime(p) {
			var err error
			if p, err = properDivisor(ctx, p); err != nil {
				return nil, err
			}
		}
		factor := Power{Base: p}
		factor.Exponent, n = Valuation(n, p)
		factors = append(factors, factor)
	}
	slices.SortFunc(factors, func(f, g Power) int { return f.Base.Cmp(g.Base) })
	return factors, nil
}

// properDivisor finds a divisor of a composite n by the rho method (Pollard, BIT 15, 1975).
//
// Modulo a prime factor p, the sequence x → x² + shift runs into a cycle after about √p steps. A slow and a fast
// walker then meet modulo p, so p divides their difference. The differences are multiplied together, and there is
// one gcd with n for each batch of them.
func properDivisor(ctx context.Context, n *big.Int) (*big.Int, error) {
	const batch = 64
	if root := new(big.Int).Sqrt(n); new(big.Int).Mul(root, root).Cmp(n) == 0 {
		return root, nil
	}
	scratch, quotient := new(big.Int), new(big.Int)
	for shift := one(); ; shift.Add(shift, one()) {
		step := func(x *big.Int) { quotient.QuoRem(scratch.Add(scratch.Mul(x, x), shift), n, x) }
		slow, fast, product, divisor := big.NewInt(2), big.NewInt(2), one(), one()
		for difference := new(big.Int); isOne(divisor); divisor.GCD(nil, nil, product, n) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for range batch {
				step(slow)
				step(fast)
				step(fast)
				if quotient.QuoRem(scratch.Mul(product, difference.Sub(slow, fast)), n, difference); difference.Sign() == 0 {
					if isOne(divisor.GCD(nil, nil, product, n)) {
						product.SetInt64(0) // both factors met at once: try another shift
					}
					break
				}
				product.Set(difference)
			}
		}
		if divisor.Cmp(n) != 0 {
			return divisor, nil
		}
	}
}

// Root returns the greatest integer whose power of that degree is not above n ≥ 0.
func Root(ctx context.Context, n *big.Int, degree int) (*big.Int, error) {
	length := (n.BitLen() + degree - 1) / degree
	k := big.NewInt(int64(degree))
	if length <= 32 {
		root := new(big.Int)
		for bit := length - 1; bit >= 0; bit-- {
			if new(big.Int).Exp(root.SetBit(root, bit, 1), k, nil).Cmp(n) > 0 {
				root.SetBit(root, bit, 0)
			}
		}
		return root, ctx.Err()
	}
	// The root of the leading half is a start from which Newton's method needs few steps.
	dropped := uint(length / 2)
	root, err := Root(ctx, new(big.Int).Rsh(n, dropped*uint(degree)), degree)
	if err != nil {
		return nil, err
	}
	root.Lsh(root.Add(root, one()), dropped)
	less := big.NewInt(int64(degree - 1))
	for ctx.Err() == nil {
		next := new(big.Int).Quo(n, new(big.Int).Exp(root, less, nil))
		if next.Quo(next.Add(next, new(big.Int).Mul(root, less)), k).Cmp(root) >= 0 {
			return root, nil
		}
		root = next
	}
	return nil, ctx.Err()
}

// Totient returns the number of invertible residues modulo n > 0.
func Totient(ctx context.Context, n *big.Int) (*big.Int, error) {
	factors, err := Factors(ctx, n)
	count := new(big.Int).Set(n)
	for _, factor := range factors {
		count.Sub(count, new(big.Int).Quo(count, factor.Base))
	}
	return count, err
}
