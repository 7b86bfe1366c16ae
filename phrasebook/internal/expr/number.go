package expr

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Number is an exact fraction or a float. The zero value is the exact 0.
type Number struct {
	word    int64    // the integer, or the float's bits
	rat     *big.Rat // set if the number is exact and does not fit word
	isFloat bool
}

// Int returns the integer n.
func Int(n int64) Number { return Number{word: n} }

// Float returns the float x.
func Float(x float64) Number { return Number{word: int64(math.Float64bits(x)), isFloat: true} }

// Ratio returns p/q, for q other than 0.
func Ratio(p, q int64) Number { return Rat(big.NewRat(p, q)) }

// BigInt returns the integer n.
func BigInt(n *big.Int) Number {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Number{rat: new(big.Rat).SetInt(n)}
}

// Rat returns the fraction q, which must not change afterwards.
func Rat(q *big.Rat) Number {
	if q.IsInt() && q.Num().IsInt64() {
		return Int(q.Num().Int64())
	}
	return Number{rat: q}
}

// IsFloat reports whether n is a float.
func (n Number) IsFloat() bool { return n.isFloat }

// IsInt reports whether n is an exact integer.
func (n Number) IsInt() bool { return !n.isFloat && (n.rat == nil || n.rat.IsInt()) }

// IsFinite reports whether n is neither an infinity nor NaN.
func (n Number) IsFinite() bool { return !n.isFloat || math.Abs(n.Float()) <= math.MaxFloat64 }

// Is reports whether n is the exact integer k.
func (n Number) Is(k int64) bool { return n == Int(k) }

// Int64 returns n if it is an exact integer that fits.
func (n Number) Int64() (int64, bool) { return n.word, n.isWord() }

func (n Number) isWord() bool { return n.rat == nil && !n.isFloat }

// Rat returns the exact value of a finite n. The caller must not change it.
func (n Number) Rat() *big.Rat {
	switch {
	case n.isFloat:
		return new(big.Rat).SetFloat64(n.Float())
	case n.rat == nil:
		return new(big.Rat).SetInt64(n.word)
	}
	return n.rat
}

// Num returns the numerator of a finite n. The caller must not change it.
func (n Number) Num() *big.Int {
	if n.isWord() {
		return big.NewInt(n.word)
	}
	return n.Rat().Num()
}

// Denom returns the denominator of a finite n. The caller must not change it.
func (n Number) Denom() *big.Int { return n.Rat().Denom() }

// Float returns the float nearest to n.
func (n Number) Float() float64 {
	switch {
	case n.isFloat:
		return math.Float64frombits(uint64(n.word))
	case n.rat == nil:
		return float64(n.word)
	}
	x, _ := n.rat.Float64()
	return x
}

// IsZero reports whether n is 0 or 0.0.
func (n Number) IsZero() bool { return n.Is(0) || n.isFloat && n.Float() == 0 }

// Sign returns -1, 0 or 1; it is 0 for NaN.
func (n Number) Sign() int {
	switch {
	case n.rat != nil:
		return n.rat.Sign()
	case !n.isFloat:
		return cmp.Compare(n.word, 0)
	case math.IsNaN(n.Float()):
		return 0
	}
	return cmp.Compare(n.Float(), 0)
}

// Cmp compares the exact values of n and m, neither of which is NaN.
func (n Number) Cmp(m Number) int {
	switch {
	case n.isWord() && m.isWord():
		return cmp.Compare(n.word, m.word)
	case n.isFloat && m.isFloat:
		return cmp.Compare(n.Float(), m.Float())
	case !n.IsFinite():
		return n.Sign()
	case !m.IsFinite():
		return -m.Sign()
	}
	return n.Rat().Cmp(m.Rat())
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	switch {
	case n.Is(0):
		return m
	case m.Is(0):
		return n
	case n.isFloat || m.isFloat:
		return Float(n.Float() + m.Float())
	case n.isWord() && m.isWord():
		if sum := n.word + m.word; (sum > n.word) == (m.word > 0) {
			return Int(sum)
		}
	}
	sum := new(big.Rat)
	if n.IsInt() && m.IsInt() {
		sum.Num().Add(n.Num(), m.Num())
		return Rat(sum)
	}
	return Rat(sum.Add(n.Rat(), m.Rat()))
}

// Neg returns -n.
func (n Number) Neg() Number {
	switch {
	case n.isFloat:
		return Float(-n.Float())
	case n.rat == nil && n.word != math.MinInt64:
		return Int(-n.word)
	}
	return Rat(new(big.Rat).Neg(n.Rat()))
}

// Abs returns the absolute value of n.
func (n Number) Abs() Number {
	if n.isFloat {
		return Float(math.Abs(n.Float()))
	}
	if n.Sign() < 0 {
		return n.Neg()
	}
	return n
}

// isOutOfRange reports whether n is exact, and too large or too small for a float with all its digits.
func (n Number) isOutOfRange() bool {
	const widestExponent = 1021
	return n.rat != nil && abs(n.rat.Num().BitLen()-n.rat.Denom().BitLen()) > widestExponent
}

// needsExactness reports whether a product or quotient may fit a float although an operand does not.
func (n Number) needsExactness(m Number) bool {
	return (n.isOutOfRange() || m.isOutOfRange()) && n.IsFinite() && m.IsFinite()
}

// Mul returns n·m.
func (n Number) Mul(m Number) Number {
	switch {
	case n.Is(1):
		return m
	case m.Is(1):
		return n
	case n.isFloat || m.isFloat:
		if n.needsExactness(m) {
			return Float(Rat(new(big.Rat).Mul(n.Rat(), m.Rat())).Float())
		}
		return Float(n.Float() * m.Float())
	case n.isWord() && m.isWord() && n.bits()+m.bits() < 64:
		return Int(n.word * m.word)
	}
	product := new(big.Rat)
	if n.IsInt() && m.IsInt() {
		product.Num().Mul(n.Num(), m.Num())
		return Rat(product)
	}
	return Rat(product.Mul(n.Rat(), m.Rat()))
}

// Quo returns n/m, for m other than 0.
func (n Number) Quo(m Number) Number {
	switch {
	case n.isFloat || m.isFloat:
		if n.needsExactness(m) {
			return Float(Rat(new(big.Rat).Quo(n.Rat(), m.Rat())).Float())
		}
		return Float(n.Float() / m.Float())
	case m.Is(1):
		return n
	case m.Is(-1):
		return n.Neg()
	case n.isWord() && m.isWord():
		if n.word%m.word == 0 {
			return Int(n.word / m.word)
		}
	case n.IsInt() && m.IsInt():
		// An exact quotient, as in fraction-free elimination, needs no gcd.
		quotient := new(big.Rat)
		if _, rest := quotient.Num().QuoRem(n.Num(), m.Num(), new(big.Int)); rest.Sign() == 0 {
			return Rat(quotient)
		}
	}
	return Rat(new(big.Rat).Quo(n.Rat(), m.Rat()))
}

// Floor returns the greatest integer that is not above a finite n.
func (n Number) Floor() Number {
	if n.IsInt() {
		return n
	}
	return BigInt(new(big.Int).Div(n.Num(), n.Denom()))
}

// pow returns the power k ≥ 0 of an exact n.
func (n Number) pow(k int64) Number {
	if n.isWord() && k < 64 && int64(n.bits())*k < 64 {
		power := int64(1)
		for range k {
			power *= n.word
		}
		return Int(power)
	}
	power := new(big.Rat).SetInt64(1)
	power.Num().Exp(n.Num(), big.NewInt(k), nil)
	if !n.IsInt() {
		// Powers of coprime integers are coprime, so the costly reduction is left out.
		power.Denom().Exp(n.Denom(), big.NewInt(k), nil)
	}
	return Rat(power)
}

// bits returns the length of the longer of numerator and denominator.
func (n Number) bits() int {
	switch {
	case n.isFloat:
		return 1
	case n.rat == nil:
		return bits.Len64(uint64(max(n.word, -n.word)))
	case n.rat.IsInt():
		return n.rat.Num().BitLen()
	}
	return max(n.rat.Num().BitLen(), n.rat.Denom().BitLen())
}

// Words returns about how many machine words n needs beyond the first.
func (n Number) Words() int {
	if n.rat == nil {
		return 0
	}
	return n.bits() / 64
}

// Log2 returns about the base-2 logarithm of the magnitude of n, and 0 for 0.
func Log2(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(n, uint(shift)).Float64()
	return math.Log2(max(math.Abs(top), 1)) + float64(shift)
}

func (n Number) String() string {
	if n.isFloat {
		return strconv.FormatFloat(n.Float(), 'g', -1, 64)
	}
	if n.Words() > 2 {
		return "a number of about " + strconv.Itoa(int(float64(n.bits())/bitsPerDigit)) + " digits"
	}
	return n.Rat().RatString()
}

func (n Number) appendKey(key []byte) []byte {
	switch {
	case n.isFloat:
		return binary.AppendVarint(append(key, 'f'), n.word)
	case n.rat == nil:
		return binary.AppendVarint(append(key, 'w'), n.word)
	}
	key = append(key, 'q', byte(n.rat.Sign()))
	for _, part := range []*big.Int{n.rat.Num(), n.rat.Denom()} {
		digits := part.Bytes()
		key = append(binary.AppendUvarint(key, uint64(len(digits))), digits...)
	}
	return key
}
