package poly

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/omcas/omcas/engine/modular"
)

// An integer is immutable. It is held in small if its magnitude is below 2^63, and in large otherwise.
type integer struct {
	small int64
	large *big.Int
}

var one = integer{small: 1}

func fromInt64(n int64) integer {
	if n == math.MinInt64 {
		return integer{large: big.NewInt(n)}
	}
	return integer{small: n}
}

// adopt returns n as an integer. The caller must not change n afterwards.
func adopt(n *big.Int) integer {
	if n.BitLen() < 64 {
		return integer{small: n.Int64()}
	}
	return integer{large: n}
}

func fromBig(n *big.Int) integer {
	if n.BitLen() < 64 {
		return integer{small: n.Int64()}
	}
	return integer{large: new(big.Int).Set(n)}
}

// view returns a for reading only, using scratch if a is small.
func (a integer) view(scratch *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	return scratch.SetInt64(a.small)
}

// toBig returns a copy of a.
func (a integer) toBig() *big.Int {
	if a.large != nil {
		return new(big.Int).Set(a.large)
	}
	return big.NewInt(a.small)
}

func (a integer) isZero() bool { return a == integer{} }

func (a integer) sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return int(max(-1, min(1, a.small)))
}

func (a integer) bitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

func (a integer) equal(b integer) bool {
	return a == b || a.large != nil && b.large != nil && a.large.Cmp(b.large) == 0
}

func (a integer) neg() integer {
	if a.large != nil {
		// The words are shared, which is safe because neither number changes.
		negated := new(big.Int).SetBits(a.large.Bits())
		if a.large.Sign() > 0 {
			negated.Neg(negated)
		}
		return integer{large: negated}
	}
	return integer{small: -a.small}
}

func (a integer) abs() integer {
	if a.sign() < 0 {
		return a.neg()
	}
	return a
}

func (a integer) add(b integer) integer {
	if a.large == nil && b.large == nil {
		if sum := a.small + b.small; (sum^a.small)&(sum^b.small) >= 0 {
			return fromInt64(sum)
		}
	}
	var x, y big.Int
	return adopt(new(big.Int).Add(a.view(&x), b.view(&y)))
}

func (a integer) mul(b integer) integer {
	if a.large == nil && b.large == nil {
		if hi, lo := bits.Mul64(magnitude(a.small), magnitude(b.small)); hi == 0 && lo < 1<<63 {
			return integer{small: a.small * b.small}
		}
	}
	if b == one {
		return a
	}
	var x, y big.Int
	return adopt(new(big.Int).Mul(a.view(&x), b.view(&y)))
}

// divide returns a/b rounded towards zero, and whether that is exact.
func (a integer) divide(b integer) (integer, bool) {
	if b == one {
		return a, true
	}
	if b.small == -1 {
		return a.neg(), true
	}
	if a.large == nil && b.large == nil {
		return integer{small: a.small / b.small}, a.small%b.small == 0
	}
	var x, y, remainder big.Int
	quotient, _ := new(big.Int).QuoRem(a.view(&x), b.view(&y), &remainder)
	return adopt(quotient), remainder.Sign() == 0
}

func (a integer) quo(b integer) integer {
	quotient, _ := a.divide(b)
	return quotient
}

func (a integer) gcd(b integer) integer {
	if a.large == nil && b.large == nil {
		x, y := magnitude(a.small), magnitude(b.small)
		for x != 0 {
			x, y = y%x, x
		}
		return integer{small: int64(y)}
	}
	if a.large == nil {
		a, b = b, a
	}
	if b.large == nil && b.small != 0 {
		return b.gcd(integer{small: a.remainder(b.small)})
	}
	var x, y big.Int
	return adopt(new(big.Int).GCD(nil, nil, a.view(&x), b.view(&y)))
}

// remainder returns the distance from a large integer to the nearest multiple of n.
func (a integer) remainder(n int64) int64 {
	// A field's reduction does not need its modulus to be a prime.
	f := modular.NewField(magnitude(n))
	r := f.FromBig(a.large)
	return int64(min(r, f.Prime()-r))
}

func (a integer) lcm(b integer) integer {
	if a == b {
		return a
	}
	return a.mul(b.quo(a.gcd(b)))
}

func (a integer) pow(e uint64) integer {
	if a.bitLen() > 1 && e > maxCoefficientBits/uint64(a.bitLen()-1) {
		Abort(fmt.Errorf("%w: a power of a coefficient would have more than %d bits", ErrTooLarge, maxCoefficientBits))
	}
	result := one
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		result = result.mul(result)
		if e>>i&1 == 1 {
			result = result.mul(a)
		}
	}
	return result
}

func (a integer) mod(f modular.Field) uint64 {
	if a.large != nil {
		return f.FromBig(a.large)
	}
	return f.FromInt64(a.small)
}

func residue(r uint64) integer { return integer{small: int64(r)} }

// integers is a list that holds no pointers until one of its entries outgrows a word.
type integers struct {
	small []int64
	large []*big.Int // empty, or parallel to small, which is zero where this is set
}

func (c *integers) at(i int) integer {
	if len(c.large) > 0 {
		return integer{c.small[i], c.large[i]}
	}
	return integer{small: c.small[i]}
}

// wordsEach estimates the length of the integers from the middle one.
func (c *integers) wordsEach() int {
	if len(c.large) == 0 || c.large[len(c.large)/2] == nil {
		return 1
	}
	return (c.large[len(c.large)/2].BitLen() + 63) / 64
}

func (c *integers) push(a integer) {
	if a.large != nil || len(c.large) > 0 {
		if len(c.large) == 0 {
			c.large = make([]*big.Int, len(c.small), max(cap(c.small), len(c.small)+1))
		}
		c.large = append(c.large, a.large)
	}
	c.small = append(c.small, a.small)
}

// bitLen returns the length of the longest entry.
func (c *integers) bitLen() int {
	var all uint64
	for _, n := range c.small {
		all |= magnitude(n)
	}
	length := bits.Len64(all)
	for _, n := range c.large {
		if n != nil {
			length = max(length, n.BitLen())
		}
	}
	return length
}

// gcd returns the greatest common divisor of start and all entries.
func (c *integers) gcd(start integer) integer {
	for i := 0; i < len(c.small) && start != one; i++ {
		start = start.gcd(c.at(i))
	}
	return start
}

// negated is mapped(neg) with one allocation for all large entries, whose words it shares.
func (c *integers) negated() integers {
	out := integers{make([]int64, len(c.small)), make([]*big.Int, len(c.large))}
	for i, n := range c.small {
		out.small[i] = -n
	}
	block := make([]big.Int, len(c.large))
	for i, n := range c.large {
		if n == nil {
			continue
		}
		if out.large[i] = block[i].SetBits(n.Bits()); n.Sign() > 0 {
			block[i].Neg(&block[i])
		}
	}
	return out
}

// residues returns every entry modulo f's prime.
func (c *integers) residues(f modular.Field) []uint64 {
	out, prime := make([]uint64, len(c.small)), f.Prime()
	for i, n := range c.small {
		if out[i] = uint64(n) + prime&uint64(n>>63); out[i] >= prime {
			out[i] = f.FromInt64(n)
		}
	}
	if len(c.large) == 0 {
		return out
	}
	base := f.Pow(f.Reduce(0, 1<<16), bits.UintSize/16)
	places := powersOf(f, base, c.bitLen()/bits.UintSize, nil)
	for i, n := range c.large {
		if n == nil {
			continue
		}
		var sum wide
		for k, word := range n.Bits() {
			sum = sum.plusProduct(uint64(word), places[k])
		}
		if out[i] = sum.mod(f); n.Sign() < 0 {
			out[i] = f.Neg(out[i])
		}
	}
	return out
}

func (c *integers) mapped(f func(integer) integer) integers {
	out := integers{small: make([]int64, 0, len(c.small))}
	for i := range c.small {
		out.push(f(c.at(i)))
	}
	return out
}

func splitRat(q *big.Rat) (num, den integer) {
	if q.IsInt() {
		return fromBig(q.Num()), one
	}
	return fromBig(q.Num()), fromBig(q.Denom())
}

func makeRat(num, den integer) *big.Rat {
	var x, y big.Int
	if den == one {
		return new(big.Rat).SetInt(num.view(&x))
	}
	return new(big.Rat).SetFrac(num.view(&x), den.view(&y))
}
