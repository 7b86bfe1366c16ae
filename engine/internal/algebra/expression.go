package algebra

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	MaxDegree = 1 << 20 // in one variable
	maxDepth  = 10000   // of brackets and citations
)

// An Expression is a sum of terms with integer coefficients, as written. It may share parts with others.
type Expression struct {
	Terms   []Term
	Degrees map[int]int // for each variable mentioned, a bound on the degree; capped just above MaxDegree
	depth   int
}

// A Term has a coefficient that is not zero, and exponents of at least 1.
type Term struct {
	Coefficient Integer
	Powers      []Power // of distinct variables
	Factors     []Factor
}

// A Power is one of a variable, which is known by its number.
type Power struct{ Variable, Exponent int32 }

// A Factor is a power of a bracket, or of the polynomial of a cited line.
type Factor struct {
	Of       *Expression
	Exponent int
	Line     int // 0 for a bracket
}

// NewExpression returns the sum of the terms.
func NewExpression(terms []Term) *Expression {
	e := &Expression{Terms: terms, Degrees: map[int]int{}}
	degrees := map[int]int{}
	for _, t := range terms {
		clear(degrees)
		for _, f := range t.Factors {
			e.depth = max(e.depth, f.Of.depth+1)
			for v, d := range f.Of.Degrees {
				degrees[v] = int(min(int64(degrees[v])+int64(d)*int64(f.Exponent), MaxDegree+1))
				e.Degrees[v] = max(e.Degrees[v], degrees[v])
			}
		}
		for _, p := range t.Powers {
			v := int(p.Variable)
			if d := min(degrees[v]+int(p.Exponent), MaxDegree+1); d > e.Degrees[v] {
				e.Degrees[v] = d
			}
		}
	}
	return e
}

// A scanner reads one expression:
//
//	sum = [-] term {(+|-) term}    term = atom {* atom}    atom = integer | (name | #line | "(" sum ")") [^ exponent]
type scanner struct {
	*Work
	rest  string
	scope map[string]int
	cite  func(label string) (int, *Expression)
	depth int
}

// Read reads an expression. The scope numbers the variables, and #n stands for citable[n-1].
func (w *Work) Read(text string, scope map[string]int, citable []*Expression) *Expression {
	return w.ReadCiting(text, scope, func(label string) (int, *Expression) {
		n := w.ReadCitation(label, len(citable))
		return n, citable[n-1]
	})
}

// ReadCiting is Read with a function that finds a cited line: its number, which is positive, and its polynomial.
func (w *Work) ReadCiting(text string, scope map[string]int, cite func(label string) (int, *Expression)) *Expression {
	s := &scanner{Work: w, rest: text, scope: scope, cite: cite}
	e := s.sum()
	w.Require(strings.TrimSpace(s.rest) == "", "unexpected %.20q", s.rest)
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

// ValidName reports whether a variable may have the name.
func ValidName(name string) bool {
	return name != "" && (name[0] < '0' || name[0] > '9') &&
		!strings.ContainsFunc(name, func(r rune) bool { return r == '@' || !isNameRune(r) })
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

func (s *scanner) sum() *Expression {
	s.depth++
	s.Require(s.depth < maxDepth, "the brackets are nested too deeply")
	var terms []Term
	for negative := s.take('-'); ; {
		s.Spend(1)
		if t := s.term(negative); t.Coefficient != (Integer{}) {
			terms = append(terms, t)
		}
		if negative = s.take('-'); !negative && !s.take('+') {
			break
		}
	}
	s.depth--
	e := NewExpression(terms)
	s.Require(e.depth < maxDepth, "the citations are nested too deeply")
	return e
}

func (s *scanner) term(negative bool) Term {
	t := Term{Coefficient: Integer{small: 1}}
	if negative {
		t.Coefficient.small = -1
	}
	for more := true; more; more = s.take('*') {
		if s.take('(') {
			inner := s.sum()
			s.Require(s.take(')'), "a bracket is not closed")
			t.Factors = append(t.Factors, Factor{Of: inner, Exponent: s.exponent()})
		} else if s.take('#') {
			n, cited := s.cite(s.word())
			t.Factors = append(t.Factors, Factor{cited, s.exponent(), n})
		} else if word := s.word(); word != "" && word[0] >= '0' && word[0] <= '9' {
			t.Coefficient = s.times(t.Coefficient, word)
		} else {
			s.addPower(&t, word)
		}
	}
	return t
}

func (s *scanner) times(a Integer, digits string) Integer {
	if n, err := strconv.ParseInt(digits, 10, 62); err == nil && a.large == nil && size(a.small) == 1 {
		return Integer{small: a.small * n}
	}
	n := s.ReadInteger(digits)
	return NewInteger(n.Mul(n, a.Big(new(big.Int))))
}

func (s *scanner) addPower(t *Term, name string) {
	v, found := s.scope[name]
	if !found {
		s.Require(name != "", "a number, a name, a citation or a bracket is missing before %.20q", s.rest)
		s.Require(false, "%.40q is not declared", name)
	}
	exponent := int32(s.exponent())
	for i := range t.Powers {
		if p := &t.Powers[i]; int(p.Variable) == v {
			p.Exponent += exponent
			s.Require(p.Exponent <= MaxDegree, "a degree is above %d", MaxDegree)
			return
		}
	}
	if t.Powers == nil {
		t.Powers = make([]Power, 0, 4)
	}
	t.Powers = append(t.Powers, Power{int32(v), exponent})
}

func (s *scanner) exponent() int {
	if !s.take('^') {
		return 1
	}
	return s.ReadExponent(s.word())
}

// ReadExponent reads an integer from 1 to MaxDegree.
func (w *Work) ReadExponent(text string) int {
	n, err := strconv.Atoi(text)
	w.Require(err == nil && n >= 1 && n <= MaxDegree, "an exponent must be an integer from 1 to 2^20")
	return n
}

// ReadInteger reads a decimal integer.
func (w *Work) ReadInteger(text string) *big.Int {
	w.Require(len(text) < MaxBits/4, "a number is too large")
	n, ok := new(big.Int).SetString(strings.TrimSpace(text), 10)
	w.Require(ok, "%.40q is not an integer", text)
	return n
}

// ReadCitation reads the number of one of so many earlier lines.
func (w *Work) ReadCitation(number string, earlier int) int {
	n, err := strconv.Atoi(number)
	w.Require(err == nil && n >= 1 && n <= earlier, "#%.20s is not an earlier line", number)
	return n
}
