package integers

import (
	"context"
	"math/big"
)

// Falling returns n·(n-1)···(n-k+1).
func Falling(n *big.Int, k int64) *big.Int {
	switch {
	case k == 0:
		return one()
	case k == 1:
		return new(big.Int).Set(n)
	case n.IsInt64() && n.Sign() > 0:
		return new(big.Int).MulRange(n.Int64()-k+1, n.Int64())
	}
	lower := Falling(new(big.Int).Sub(n, big.NewInt(k/2)), k-k/2)
	return lower.Mul(lower, Falling(n, k/2))
}

// Factorial returns n!.
func Factorial(n int64) *big.Int { return new(big.Int).MulRange(1, n) }

// Binomial returns n choose k, for any integer n and k ≥ 0.
func Binomial(n *big.Int, k int64) *big.Int {
	falling := Falling(n, k)
	return falling.Quo(falling, Factorial(k))
}

// SieveBound is the greatest n for SievedBinomial.
const SieveBound = 1 << 24

// SievedBinomial returns n choose k, for 0 ≤ k ≤ n, as a product of primes. Unless k is small, that is far shorter
// than the factorials.
func SievedBinomial(n, k int) *big.Int {
	composite := make([]bool, n+1)
	factors := []*big.Int{one()}
	for p := 2; p <= n; p++ {
		if composite[p] {
			continue
		}
		for multiple := 2 * p; multiple <= n; multiple += p {
			composite[multiple] = true
		}
		for a, b, c := n/p, k/p, (n-k)/p; a > 0; a, b, c = a/p, b/p, c/p {
			if a > b+c { // by Legendre's formula
				factors = append(factors, big.NewInt(int64(p)))
			}
		}
	}
	for len(factors) > 1 {
		factors = append(factors[2:], factors[0].Mul(factors[0], factors[1]))
	}
	return factors[0]
}

// Fibonacci returns the Fibonacci numbers n and n+1, for n ≥ 0. It doubles the index, by
// F(2k) = F(k)·(2·F(k+1) - F(k)) and F(2k+1) = F(k)² + F(k+1)².
func Fibonacci(n int64) (*big.Int, *big.Int) {
	if n == 0 {
		return new(big.Int), one()
	}
	a, b := Fibonacci(n / 2)
	even := new(big.Int).Lsh(b, 1)
	even.Mul(a, even.Sub(even, a))
	odd := b.Add(b.Mul(b, b), a.Mul(a, a))
	if n%2 == 0 {
		return even, odd
	}
	return odd, even.Add(even, odd)
}

// Stirling1 returns the signed Stirling number of the first kind.
func Stirling1(ctx context.Context, n, m int) (*big.Int, error) {
	return triangle(ctx, n, m, func(row, _ int) int64 { return int64(1 - row) })
}

// Stirling2 returns the number of partitions of n things into m sets.
func Stirling2(ctx context.Context, n, m int) (*big.Int, error) {
	return triangle(ctx, n, m, func(_, column int) int64 { return int64(column) })
}

// triangle returns entry (n, m) of the recurrence T(r, c) = T(r-1, c-1) + weight(r, c)·T(r-1, c), T(0, 0) = 1.
// It keeps the entries by r - c, since only those with r - c ≤ n - m count.
func triangle(ctx context.Context, n, m int, weight func(row, column int) int64) (*big.Int, error) {
	if m > n {
		return new(big.Int), nil
	}
	entries := make([]big.Int, n-m+1)
	entries[0].SetInt64(1)
	factor, product := new(big.Int), new(big.Int)
	for column := 1; column <= m; column++ {
		for gap := 1; gap < len(entries); gap++ {
			if gap%64 == 1 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			entries[gap].Add(&entries[gap], product.Mul(factor.SetInt64(weight(column+gap, column)), &entries[gap-1]))
		}
	}
	return &entries[n-m], nil
}

// Bell returns the number of partitions of n things, from Aitken's triangle.
func Bell(ctx context.Context, n int) (*big.Int, error) {
	row := []*big.Int{one()}
	for range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// The row is held in reverse, so that it can be updated in place.
		row = append(row, new(big.Int).Set(row[0]))
		for i := len(row) - 2; i >= 0; i-- {
			row[i].Add(row[i], row[i+1])
		}
	}
	return row[len(row)-1], nil
}
