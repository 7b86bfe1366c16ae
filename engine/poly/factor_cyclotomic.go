package poly

import "slices"

// x^n - 1 is the product of the cyclotomic polynomials Φ(d) for the divisors d of n, and x^n + 1 is (x^2n - 1)/(x^n - 1).
// They are irreducible, but split into many factors modulo a prime, so they are built and not searched for. For a
// prime p, Φ(p·m) is Φ(m) at x^p if p divides m, and otherwise that divided by Φ(m).

// factorInPowers is factorUnivariate, helped by the structure of a polynomial in a power of its variable.
func factorInPowers(p *Poly, v int) []*Poly {
	if p.Len() == 2 && p.CoeffBits() == 1 {
		return cyclotomicFactors(p, v)
	}
	steps := strides(p)
	if steps == nil {
		return factorUnivariate(p, v)
	}
	// The factors in v^prime are shorter problems.
	steps[v] = leastPrimeFactor(steps[v])
	var factors []*Poly
	for _, f := range factorInPowers(p.deflate(steps), v) {
		factors = append(factors, factorUnivariate(f.inflate(steps), v)...)
	}
	return factors
}

func leastPrimeFactor(n int) int {
	for d := 2; d <= n/d; d++ {
		if n%d == 0 {
			return d
		}
	}
	return n
}

// cyclotomicFactors returns the factors of v^n-1 or v^n+1.
func cyclotomicFactors(p *Poly, v int) []*Poly {
	n, plus := p.Degree(v), p.nums.small[1] > 0
	order := n
	if plus {
		order *= 2
	}
	var factors []*Poly
	for d := 1; d <= order; d++ {
		if order%d == 0 && (!plus || n%d != 0) {
			factors = append(factors, p.ring.cyclotomic(v, d))
		}
	}
	return factors
}

// cyclotomic returns the minimal polynomial of the roots of unity of order n.
func (r *Ring) cyclotomic(v, n int) *Poly {
	if n == 1 {
		return r.Var(v).Sub(r.One())
	}
	prime := leastPrimeFactor(n)
	lower := r.cyclotomic(v, n/prime)
	raised := lower.inflate(slices.Repeat([]int{prime}, len(r.names)))
	if n/prime%prime == 0 {
		return raised
	}
	return raised.Quo(lower)
}
