package poly

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxNesting = 10000
	// maxParsedBits bounds the coefficients that powers and products in a text may build.
	maxParsedBits = 1 << 22
)

// A ParseError is a mistake in the text of a polynomial. Line and Column count from 1, the latter in characters.
type ParseError struct {
	Offset, Line, Column int
	Message              string
}

func (e *ParseError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Parse reads infix text: integers, decimals, the ring's variables, brackets, + - * ^ (or **), and / by a constant.
// A name is made of letters, digits, _ and ', and may end in subscripts like x(1) or x[1].
// A mistake in the text is a *ParseError.
func (r *Ring) Parse(text string) (_ *Poly, err error) {
	defer Guard(&err)
	s := &parser{ring: r, text: text}
	p := s.sum()
	if s.peek(); s.at < len(text) {
		s.unexpected("an operator")
	}
	return p, nil
}

// MustParse is Parse for text known to be valid. If it is not, it aborts.
func (r *Ring) MustParse(text string) *Poly {
	p, err := r.Parse(text)
	if err != nil {
		Abort(err)
	}
	return p
}

type parser struct {
	ring      *Ring
	text      string
	at, depth int
}

// A parsedTerm is num/den times the builder's powers from start on, times brackets if that is not nil.
type parsedTerm struct {
	builder  *Builder
	start    int
	num, den integer
	brackets *Poly
}

func (s *parser) fail(at int, format string, args ...any) {
	before := s.text[:at]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	Abort(&ParseError{at, strings.Count(before, "\n") + 1, column, fmt.Sprintf(format, args...)})
}

func (s *parser) unexpected(wanted string) {
	if s.at == len(s.text) {
		s.fail(s.at, "expected %s, but the polynomial ends", wanted)
	}
	found, _ := utf8.DecodeRuneInString(s.text[s.at:])
	s.fail(s.at, "expected %s, found %q", wanted, found)
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *parser) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c != ' ' && c != '\t' && c != '\n' && c != '\r' {
			return c
		}
	}
	return 0
}

func (s *parser) sum() *Poly {
	b := s.ring.NewBuilder()
	var parts []*Poly
	for {
		t := parsedTerm{builder: b, start: len(b.powers), num: one, den: one}
		s.factor(&t, false)
		for c := s.peek(); c == '*' || c == '/'; c = s.peek() {
			s.at++
			s.factor(&t, c == '/')
		}
		if t.brackets == nil {
			b.endTerm(t.num, t.den)
		} else {
			rest := Builder{ring: s.ring, powers: slices.Clone(b.powers[t.start:])}
			rest.endTerm(t.num, t.den)
			b.powers, parts = b.powers[:t.start], append(parts, t.brackets.Mul(rest.Poly()))
		}
		if c := s.peek(); c != '+' && c != '-' {
			return s.ring.Sum(append(parts, b.Poly())...)
		}
	}
}

// factor reads a signed power and multiplies or divides t by it.
func (s *parser) factor(t *parsedTerm, divide bool) {
	c := s.peek()
	for ; c == '+' || c == '-'; c = s.peek() {
		if s.at++; c == '-' {
			t.num = t.num.neg()
		}
	}
	start := s.at
	var num, den integer
	switch {
	case isDigit(c):
		num, den = s.number()
		if e := s.exponent(); e != 1 {
			num, den = s.ring.fraction(num, den)
			s.checkLength(start, e, max(num.bitLen(), den.bitLen())-1)
			num, den = s.ring.pow(num, e), den.pow(e)
		}
	case c == '(':
		p, e := s.brackets(), s.exponent()
		s.checkLength(start, e, p.growth())
		p = p.Pow(int(e))
		if !p.IsConstant() {
			if divide {
				s.fail(start, "a polynomial can be divided by a number only")
			}
			if t.brackets != nil {
				s.checkLength(start, 1, p.growth()+t.brackets.growth())
				p = p.Mul(t.brackets)
			}
			t.brackets = p
			return
		}
		num, den = splitRat(p.ConstantTerm())
	default:
		v := s.variable()
		if divide {
			s.fail(start, "a polynomial can be divided by a number only")
		}
		s.mulPower(t, v, start)
		return
	}
	if divide {
		if num.isZero() {
			s.fail(start, "division by zero")
		}
		num, den = den, num
	}
	if s.ring.prime != 0 && den != one && s.ring.reduce(den).isZero() {
		s.fail(start, "division by a multiple of the characteristic %v", s.ring.Modulus())
	}
	if t.num, t.den = t.num.mul(num), t.den.mul(den); t.num.large != nil || t.den.large != nil {
		s.ring.Poll()
		s.checkLength(start, 1, max(t.num.bitLen(), t.den.bitLen()))
	}
}

// growth returns about how many bits each factor p adds to the coefficients of a product.
func (p *Poly) growth() int {
	return max(p.CoeffBits(), p.den.bitLen()) - 1 + bits.Len(uint(max(p.Len(), 1)-1))
}

// checkLength refuses coefficients of count times size bits if that is too long.
func (s *parser) checkLength(at int, count uint64, size int) {
	if s.ring.prime == 0 && int64(count)*int64(size) > maxParsedBits {
		s.fail(at, "a coefficient would have more than %d bits", maxParsedBits)
	}
}

func (s *parser) brackets() *Poly {
	if s.depth++; s.depth > maxNesting {
		s.fail(s.at, "brackets are nested more than %d deep", maxNesting)
	}
	s.at++
	p := s.sum()
	if s.peek() != ')' {
		s.unexpected("an operator or ')'")
	}
	s.at++
	s.depth--
	return p
}

func (s *parser) mulPower(t *parsedTerm, v, start int) {
	e, b := s.exponent(), t.builder
	for i := t.start; i < len(b.powers); i++ {
		if x := &b.powers[i]; x.variable == uint32(v) {
			if e += uint64(x.exponent); e > MaxExponent {
				s.fail(start, "%v", ErrExponent)
			}
			x.exponent = uint32(e)
			return
		}
	}
	if e > 0 {
		b.powers = append(b.powers, power{uint32(v), uint32(e)})
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (s *parser) digits() string {
	start := s.at
	for s.at < len(s.text) && isDigit(s.text[s.at]) {
		s.at++
	}
	return s.text[start:s.at]
}

func (s *parser) number() (num, den integer) {
	digits, den := s.digits(), one
	if s.at+1 < len(s.text) && s.text[s.at] == '.' && isDigit(s.text[s.at+1]) {
		s.at++
		decimals := s.digits()
		digits, den = digits+decimals, fromInt64(10).pow(uint64(len(decimals)))
	}
	num = s.decimal(digits)
	if den != one {
		g := num.gcd(den)
		num, den = num.quo(g), den.quo(g)
	}
	return num, den
}

// decimal halves long numbers, because math/big reads them in quadratic time and cannot be cancelled.
func (s *parser) decimal(digits string) integer {
	if len(digits) <= 18 {
		n, _ := strconv.ParseInt(digits, 10, 64)
		return fromInt64(n)
	}
	if len(digits) <= 4000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return adopt(n)
	}
	s.ring.Poll()
	half := len(digits) / 2
	return s.decimal(digits[:half]).mul(fromInt64(10).pow(uint64(len(digits) - half))).add(s.decimal(digits[half:]))
}

// exponent reads "^n" if it is there, and returns 1 otherwise.
func (s *parser) exponent() uint64 {
	if c := s.peek(); c == '^' {
		s.at++
	} else if c == '*' && strings.HasPrefix(s.text[s.at:], "**") {
		s.at += 2
	} else {
		return 1
	}
	bracketed := s.peek() == '('
	if bracketed {
		s.at++
	}
	if !isDigit(s.peek()) {
		s.unexpected("a whole number as the exponent")
	}
	start := s.at
	e, err := strconv.ParseUint(s.digits(), 10, 31)
	if err != nil {
		s.fail(start, "%v", ErrExponent)
	}
	if bracketed {
		if s.peek() != ')' {
			s.unexpected("')'")
		}
		s.at++
	}
	return e
}

func (s *parser) variable() int {
	start := s.at
	for s.at < len(s.text) {
		c, size := rune(s.text[s.at]), 1
		if c >= utf8.RuneSelf {
			c, size = utf8.DecodeRuneInString(s.text[s.at:])
		}
		if !unicode.IsLetter(c) && !unicode.IsNumber(c) && c != '_' && c != '\'' {
			break
		}
		s.at += size
	}
	if s.at == start {
		s.unexpected("a number, a variable or '('")
	}
	for s.subscript("(", ")") || s.subscript("[", "]") {
		continue
	}
	v, ok := s.ring.index[s.text[start:s.at]]
	if !ok {
		s.fail(start, "unknown variable %q", s.text[start:s.at])
	}
	return v
}

func (s *parser) subscript(opening, closing string) bool {
	start := s.at
	if strings.HasPrefix(s.text[s.at:], opening) {
		if s.at++; s.digits() != "" && strings.HasPrefix(s.text[s.at:], closing) {
			s.at++
			return true
		}
	}
	s.at = start
	return false
}
