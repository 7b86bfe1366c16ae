package certificate

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxDegree = 1 << 20 // in one variable
	maxDepth  = 10000   // of brackets and citations
)

// An expression is a sum of terms with integer coefficients, as written. It may share parts with others.
type expression struct {
	terms   []term
	degrees map[int]int // for each variable mentioned, a bound on the degree; capped just above maxDegree
	depth   int
}

// A term has a coefficient that is not zero, and exponents of at least 1.
type term struct {
	coefficient integer
	powers      []power // of distinct variables
	factors     []factor
}

type power struct{ variable, exponent int32 }

// A factor is a power of a bracket, or of the polynomial of a cited line.
type factor struct {
	of       *expression
	exponent int
	line     *line
}

func newExpression(terms []term) *expression {
	e := &expression{terms: terms, degrees: map[int]int{}}
	degrees := map[int]int{}
	for _, t := range terms {
		clear(degrees)
		for _, f := range t.factors {
			e.depth = max(e.depth, f.of.depth+1)
			for v, d := range f.of.degrees {
				degrees[v] = int(min(int64(degrees[v])+int64(d)*int64(f.exponent), maxDegree+1))
				e.degrees[v] = max(e.degrees[v], degrees[v])
			}
		}
		for _, p := range t.powers {
			v := int(p.variable)
			if d := min(degrees[v]+int(p.exponent), maxDegree+1); d > e.degrees[v] {
				e.degrees[v] = d
			}
		}
	}
	return e
}

// A scanner reads one expression:
//
//	sum = [-] term {(+|-) term}    term = atom {* atom}    atom = integer | (name | #line | "(" sum ")") [^ exponent]
type scanner struct {
	*checker
	rest    string
	scope   map[string]int
	citable []*line
	depth   int
}

func (c *checker) readExpression(text string, scope map[string]int, citable []*line) *expression {
	s := &scanner{checker: c, rest: text, scope: scope, citable: citable}
	e := s.sum()
	c.require(strings.TrimSpace(s.rest) == "", "unexpected %.20q", s.rest)
	return e
}

func (s *scanner) take(b byte) bool {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\t') {
		s.rest = s.rest[1:]
	}
	if s.rest == "" || s.rest[0] != b {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func isNameRune(r rune) bool {
	return r == '_' || r == '\'' || r == '@' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func (s *scanner) word() string {
	n := 0
	for n < len(s.rest) {
		r, width := utf8.DecodeRuneInString(s.rest[n:])
		if !isNameRune(r) {
			break
		}
		n += width
	}
	word := s.rest[:n]
	s.rest = s.rest[n:]
	return word
}

func (s *scanner) sum() *expression {
	s.depth++
	s.require(s.depth < maxDepth, "the brackets are nested too deeply")
	var terms []term
	for negative := s.take('-'); ; {
		s.spend(1)
		if t := s.term(negative); t.coefficient != (integer{}) {
			terms = append(terms, t)
		}
		if negative = s.take('-'); !negative && !s.take('+') {
			break
		}
	}
	s.depth--
	e := newExpression(terms)
	s.require(e.depth < maxDepth, "the citations are nested too deeply")
	return e
}

func (s *scanner) term(negative bool) term {
	t := term{coefficient: integer{small: 1}}
	if negative {
		t.coefficient.small = -1
	}
	for more := true; more; more = s.take('*') {
		if s.take('(') {
			inner := s.sum()
			s.require(s.take(')'), "a bracket is not closed")
			t.factors = append(t.factors, factor{of: inner, exponent: s.exponent()})
		} else if s.take('#') {
			cited := s.cite(s.word(), s.citable)
			t.factors = append(t.factors, factor{cited.poly, s.exponent(), cited})
		} else if word := s.word(); word != "" && word[0] >= '0' && word[0] <= '9' {
			t.coefficient = s.times(t.coefficient, word)
		} else {
			s.addPower(&t, word)
		}
	}
	return t
}

func (s *scanner) times(a integer, digits string) integer {
	if n, err := strconv.ParseInt(digits, 10, 62); err == nil && a.large == nil && size(a.small) == 1 {
		return integer{small: a.small * n}
	}
	n := s.readInteger(digits)
	return newInteger(n.Mul(n, a.big(new(big.Int))))
}

func (s *scanner) addPower(t *term, name string) {
	v, found := s.scope[name]
	if !found {
		s.require(name != "", "a number, a name, a citation or a bracket is missing before %.20q", s.rest)
		s.require(false, "%.40q is not declared", name)
	}
	exponent := int32(s.exponent())
	for i := range t.powers {
		if p := &t.powers[i]; int(p.variable) == v {
			p.exponent += exponent
			s.require(p.exponent <= maxDegree, "a degree is above %d", maxDegree)
			return
		}
	}
	if t.powers == nil {
		t.powers = make([]power, 0, 4)
	}
	t.powers = append(t.powers, power{int32(v), exponent})
}

func (s *scanner) exponent() int {
	if !s.take('^') {
		return 1
	}
	return s.readExponent(s.word())
}

func (c *checker) readExponent(text string) int {
	n, err := strconv.Atoi(text)
	c.require(err == nil && n >= 1 && n <= maxDegree, "an exponent must be an integer from 1 to 2^20")
	return n
}

func (c *checker) readInteger(text string) *big.Int {
	c.require(len(text) < maxBits/4, "a number is too large")
	n, ok := new(big.Int).SetString(strings.TrimSpace(text), 10)
	c.require(ok, "%.40q is not an integer", text)
	return n
}

func (c *checker) cite(number string, citable []*line) *line {
	n, err := strconv.Atoi(number)
	c.require(err == nil && n >= 1 && n <= len(citable), "#%.20s is not an earlier line", number)
	return citable[n-1]
}
