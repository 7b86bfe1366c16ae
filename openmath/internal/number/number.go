// Package number reads and writes the numbers and byte arrays that several encodings spell alike.
package number

import (
	"encoding/base64"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath/internal/source"
)

// NaN is the not-a-number that the word "NaN" stands for. Others are written in hexadecimal.
const NaN = 0x7FF8000000000000

// Small returns n in one allocation.
func Small(n int64) *big.Int {
	if n < 0 || n > math.MaxUint32 {
		return big.NewInt(n)
	}
	v := &struct {
		big.Int
		word [1]big.Word
	}{word: [1]big.Word{big.Word(n)}}
	return v.SetBits(v.word[:])
}

// Integer reads the XML encoding's integers: a sign, then decimal digits or "x" and hexadecimal ones, spaces anywhere.
func Integer(r *source.Reader, offset int, text string) *big.Int {
	digits, negative := strings.CutPrefix(withoutSpace(text), "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	base := 10
	if rest, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = rest, 16
	}
	n := Digits(r, digits, base)
	if n == nil {
		r.Failf(offset, "%s is not an integer", source.Quote(strings.TrimSpace(text)))
	}
	if negative {
		n.Neg(n)
	}
	return n
}

// Digits returns the value of an unsigned string of digits, or nil if it is not one.
func Digits(r *source.Reader, digits string, base int) *big.Int {
	if len(digits) <= 12 {
		n, err := strconv.ParseUint(digits, base, 63)
		if err != nil {
			return nil
		}
		return Small(int64(n))
	}
	if strings.ContainsAny(digits, "+-") {
		return nil
	}
	if base == 16 { // linear, so it needs no limit
		n, _ := new(big.Int).SetString(digits, base)
		return n
	}
	if len(digits) > r.Limits.MaxDigits {
		source.Abort(&source.LimitError{Limit: "digits", Max: r.Limits.MaxDigits})
	}
	return splitDigits(digits, base, map[int]*big.Int{})
}

// splitDigits converts by halves, because SetString takes quadratic time.
func splitDigits(digits string, base int, powers map[int]*big.Int) *big.Int {
	const direct = 1024
	if len(digits) <= direct {
		n, _ := new(big.Int).SetString(digits, base)
		return n
	}
	k := direct
	for 2*k < len(digits) {
		k *= 2
	}
	high, low := splitDigits(digits[:len(digits)-k], base, powers), splitDigits(digits[len(digits)-k:], base, powers)
	if high == nil || low == nil {
		return nil
	}
	if powers[k] == nil {
		powers[k] = new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(k)), nil)
	}
	return high.Add(high.Mul(high, powers[k]), low)
}

// AppendInteger appends n in decimal.
func AppendInteger(dst []byte, n *big.Int) []byte {
	if n.IsInt64() {
		return strconv.AppendInt(dst, n.Int64(), 10)
	}
	return n.Append(dst, 10)
}

// Decimal reads a double as XML Schema spells it.
func Decimal(r *source.Reader, offset int, text string) float64 {
	text = strings.TrimSpace(text)
	switch strings.ToLower(text) {
	case "nan":
		return math.Float64frombits(NaN)
	case "inf", "+inf", "infinity":
		return math.Inf(1)
	case "-inf", "-infinity":
		return math.Inf(-1)
	}
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil && math.IsInf(x, 0):
		r.Failf(offset, "%s is too large for a float", source.Quote(text))
	case err != nil || strings.Trim(text, "0123456789.eE+-") != "":
		r.Failf(offset, "%s is not a decimal float", source.Quote(text))
	case x == 0:
		if significand, _, _ := strings.Cut(strings.ToLower(text), "e"); strings.ContainsAny(significand, "123456789") {
			r.Failf(offset, "%s is too small for a float", source.Quote(text))
		}
	}
	return x
}

// Hex reads the 64 bits of a double from 16 hexadecimal digits.
func Hex(r *source.Reader, offset int, text string) float64 {
	text = strings.TrimSpace(text)
	bits, err := strconv.ParseUint(text, 16, 64)
	if err != nil || len(text) != 16 {
		r.Failf(offset, "%s is not a float of 16 hexadecimal digits", source.Quote(text))
	}
	return math.Float64frombits(bits)
}

// IsFinite reports whether x is a number.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// HasDecimal reports whether AppendDecimal keeps every bit of x.
func HasDecimal(x float64) bool { return !math.IsNaN(x) || math.Float64bits(x) == NaN }

// AppendDecimal appends the shortest decimal that reads back as x. It has a point, and no plus in its exponent.
func AppendDecimal(dst []byte, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return append(dst, "NaN"...)
	case math.IsInf(x, 1):
		return append(dst, "INF"...)
	case math.IsInf(x, -1):
		return append(dst, "-INF"...)
	}
	style := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-5 || size >= 1e16) {
		style = 'e'
	}
	mantissa, exponent, scientific := strings.Cut(strconv.FormatFloat(x, style, -1, 64), "e")
	dst = append(dst, mantissa...)
	if !strings.Contains(mantissa, ".") {
		dst = append(dst, ".0"...)
	}
	if scientific {
		e, _ := strconv.Atoi(exponent)
		dst = strconv.AppendInt(append(dst, 'e'), int64(e), 10)
	}
	return dst
}

// AppendHex appends the 64 bits of x.
func AppendHex(dst []byte, x float64) []byte { return fmt.Appendf(dst, "%016X", math.Float64bits(x)) }

// Base64 reads a byte array, with spaces anywhere and with or without padding.
func Base64(r *source.Reader, offset int, text string) []byte {
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(withoutSpace(text), "="))
	if err != nil {
		r.Failf(offset, "%s is not base64", source.Quote(strings.TrimSpace(text)))
	}
	return data
}

func withoutSpace(s string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' {
			return -1
		}
		return c
	}, s)
}
