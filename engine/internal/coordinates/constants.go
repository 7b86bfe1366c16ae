package coordinates

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/reals"
)

const (
	// maxDivision allows for multiples of a tenth of a degree.
	maxDivision = 1800
	// maxShared bounds the n for which several multiples of π/n are powers of that one turn.
	maxShared = 40
)

// constantTurn returns the turn by a multiple of π.
func (t *table) constantTurn(halfTurns *big.Rat) turn {
	support(halfTurns.Denom().Cmp(big.NewInt(maxDivision)) <= 0, "a constant angle must be a multiple of 180°/n, for an n up to %d", maxDivision)
	n := halfTurns.Denom().Int64()
	k := new(big.Int).Mod(halfTurns.Num(), big.NewInt(2*n)).Int64()
	// The angle is some right angles, plus or minus a rest of up to 45°.
	right := (4*k + n) / (2 * n)
	rest := big.NewRat(2*k-right*n, 2*n)
	part := t.smallTurn(new(big.Rat).Abs(rest))
	part.z = part.z.power(rest.Sign()).times(vector{y: integer(1)}.power(int(right)))
	return part
}

func (t *table) smallTurn(halfTurns *big.Rat) turn {
	once, n := big.NewRat(1, 1), halfTurns.Denom().Int64()
	shared := t.division > 0 && t.division%n == 0
	switch {
	case n == 1:
		return exactTurn(vector{x: integer(1)}, integer(1), once)
	case n == 4:
		return turn{once, vector{integer(1), integer(1)}, integer(2), func() polynomial { return t.root(integer(2), 2, "") }}
	case n == 6 && !shared:
		return exactTurn(vector{t.root(integer(3), 2, ""), integer(1)}, integer(2), once)
	}
	t.constants[halfTurns.String()] = n
	k := 1
	if shared {
		halfTurns, k = big.NewRat(1, t.division), int(halfTurns.Num().Int64()*t.division/n)
	}
	base := vector{t.cotangent(halfTurns.Num().Int64(), halfTurns.Denom().Int64()), integer(1)}
	size := func() polynomial {
		if k%2 == 0 {
			return t.norm(base).power(k / 2)
		}
		return t.norm(base).power(k / 2).times(t.root(t.norm(base), 2, ""))
	}
	return turn{once, base.power(k), t.norm(base).power(k), size}
}

// sharedDivision returns an n for which the constant angles had better be taken as multiples of π/n, or 0.
func (t *table) sharedDivision() int64 {
	multiple := int64(1)
	for _, n := range t.constants {
		if multiple *= big.NewRat(multiple, n).Denom().Int64(); multiple > maxShared {
			return 0
		}
	}
	if len(t.constants) < 2 {
		return 0
	}
	return multiple
}

// cotangent returns that of kπ/n, for a fraction in lowest terms below 1/4. Its bounds hold no other such number, for
// those are more than 1/n apart.
func (t *table) cotangent(k, n int64) polynomial {
	return t.define("w", fmt.Sprint(k, "of", n), func(w polynomial) {
		const scale = 1 << 16
		near, p := int64(math.Round(scale/math.Tan(math.Pi*float64(k)/float64(n)))), polynomial{}
		for e, c := range cotangentPolynomial(n) {
			p.gather(new(big.Rat).SetInt(c), strings.Repeat(w.leading(), e), integer(1))
		}
		t.assume(w, reals.Positive)
		t.assume(p, reals.Zero)
		t.assume(w.minus(fraction(near-1, scale)), reals.Positive)
		t.assume(w.minus(fraction(near+1, scale)), reals.Negative)
	}, fraction(k, n))
}

// cotangentPolynomial returns the coefficients, lowest first, of one whose zeros are the cot(kπ/n) with k/n in lowest
// terms. Im (w + i)^d has the zeros cot(kπ/d) for all k, and those of the divisors of d are divided out.
func cotangentPolynomial(n int64) []*big.Int {
	found := map[int64][]*big.Int{}
	for d := int64(2); d <= n; d++ {
		if n%d != 0 {
			continue
		}
		p, binomial := slices.Repeat([]*big.Int{new(big.Int)}, int(d)), big.NewInt(1)
		for j := int64(1); j <= d; j++ {
			if binomial.Quo(binomial.Mul(binomial, big.NewInt(d-j+1)), big.NewInt(j)); j%2 == 1 {
				p[d-j] = new(big.Int).Mul(binomial, big.NewInt(2-j%4))
			}
		}
		for e, factor := range found {
			if d%e == 0 {
				p = exactQuotient(p, factor)
			}
		}
		found[d] = primitive(p)
	}
	return found[n]
}

// exactQuotient divides a polynomial by a factor with coprime coefficients.
func exactQuotient(p, factor []*big.Int) []*big.Int {
	last := len(factor) - 1
	quotient, rest := make([]*big.Int, len(p)-last), slices.Clone(p)
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = new(big.Int).Quo(rest[i+last], factor[last])
		for j := 0; j < last && quotient[i].Sign() != 0; j++ {
			rest[i+j] = new(big.Int).Sub(rest[i+j], new(big.Int).Mul(quotient[i], factor[j]))
		}
	}
	return quotient
}

func primitive(p []*big.Int) (reduced []*big.Int) {
	content := new(big.Int)
	for _, c := range p {
		content.GCD(nil, nil, content, c)
	}
	for _, c := range p {
		reduced = append(reduced, new(big.Int).Quo(c, content))
	}
	return reduced
}
