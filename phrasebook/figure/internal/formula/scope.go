package formula

import (
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/spelling"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A Scope has the names that a formula may use.
type Scope struct {
	Points []string
	// Triangles lists the vertices of each triangle. The angle at a vertex of just one goes by the name of the vertex.
	Triangles  [][3]string
	quantities map[string]quantity
}

// Let reads "NAME = FORMULA", and gives the quantity that name.
func (s *Scope) Let(text string) (mistake *Mistake) {
	defer catch(&mistake)
	p := s.parser(text)
	name := p.next()
	if name.class != word || !p.accept("=") {
		name.fail(`expected a name for a quantity, as in "let s = (AB + BC + CA)/2"`)
	}
	if _, taken := s.quantities[name.text]; taken {
		name.fail("%s is defined twice", name.text)
	} else if isReserved(name.text) {
		name.fail("%s has a meaning already, and cannot name a quantity", name.text)
	}
	q := p.sum()
	p.expectEnd()
	if s.quantities == nil {
		s.quantities = map[string]quantity{}
	}
	s.quantities[name.text] = q
	return nil
}

// Statement reads a chain of relations, or a statement of order.
func (s *Scope) Statement(text string) (_ openmath.Object, mistake *Mistake) {
	defer catch(&mistake)
	p := s.parser(text)
	statement := p.statement()
	p.expectEnd()
	return statement, nil
}

// Find reads a quantity, and returns the question for its values.
func (s *Scope) Find(text string) (_ openmath.Object, mistake *Mistake) {
	defer catch(&mistake)
	p := s.parser(text)
	q := p.sum()
	p.expectEnd()
	return symbol.Apply("find", q.object), nil
}

// Knows reports whether each word of a text is made of the names of points, or is a word of the language.
func (s *Scope) Knows(text string) bool {
	return !slices.ContainsFunc(scan(text), func(t token) bool {
		return t.class == word && !isReserved(t.text) && !IsFunction(t.text) && len(splits(t.text, 0, s.Points, plainPrimes)) == 0
	})
}

// Split returns the points that a word like MN names, in either case if that is the only way, or nil if there are none.
func (s *Scope) Split(text string) (points []string, mistake *Mistake) {
	defer catch(&mistake)
	return s.pointsIn(token{class: word, text: text}, 0), nil
}

func plainPrimes(name string) string {
	return strings.Map(func(r rune) rune {
		if isPrime(r) {
			return '\''
		}
		return r
	}, name)
}

func capitals(name string) string { return strings.ToUpper(plainPrimes(name)) }

// maxWord bounds the length of a word that is split into names.
const maxWord = 200

// splits returns up to two ways in which a word is count names in a row, or any number of them if that is 0.
// The names are compared as spell writes them.
func splits(text string, count int, names []string, spell func(string) string) [][]string {
	type rest struct{ at, count int }
	text = plainPrimes(text)
	known := map[rest][][]string{}
	var from func(r rest) [][]string
	from = func(r rest) [][]string {
		if r.at == len(text) && (r.count == count || count == 0) {
			return [][]string{nil}
		}
		ways, done := known[r]
		for i := 0; !done && i < len(names) && len(ways) < 2; i++ {
			if name := spell(names[i]); name != "" && strings.HasPrefix(text[r.at:], name) {
				for _, way := range from(rest{r.at + len(name), r.count + min(count, 1)}) {
					ways = append(ways, append([]string{names[i]}, way...))
				}
			}
		}
		known[r] = ways
		return ways
	}
	if len(text) > maxWord {
		return nil
	}
	return from(rest{})
}

// onlyWay returns the one way to split a word, or nil if there is none.
func onlyWay(t token, ways [][]string) []string {
	if len(ways) > 1 {
		t.fail("%s splits in two ways, as %s and as %s: write the names apart, as in dist(A, B)",
			t.text, strings.Join(ways[0], " "), strings.Join(ways[1], " "))
	} else if len(ways) == 0 {
		return nil
	}
	return ways[0]
}

// points returns the points that a word names: count of them, or any number if that is 0. Where only points can stand,
// the case of the letters does not matter.
func (s *Scope) points(t token, count int) []string {
	if t.class != word {
		t.fail("expected a point, found %s", t)
	}
	points := s.pointsIn(t, count)
	if points == nil {
		t.fail("the point %s is not defined", s.unknownPart(t.text))
	}
	return points
}

// pointsIn returns nil where points fails.
func (s *Scope) pointsIn(t token, count int) []string {
	for _, n := range []int{1, count} {
		ways := splits(t.text, n, s.Points, plainPrimes)
		if len(ways) == 0 && n == count {
			ways = splits(capitals(t.text), n, s.Points, capitals)
		}
		if len(ways) > 0 {
			return onlyWay(t, ways)
		}
	}
	return nil
}

// unknownPart returns a word like AX without the point that it begins or ends with.
func (s *Scope) unknownPart(text string) string {
	isPoint := func(part string) bool { return len(splits(part, 0, s.Points, plainPrimes)) > 0 }
	for i := len(text) - 1; i > 0; i-- {
		if isPoint(text[:i]) && isLetter([]rune(text[i:])[0]) {
			return s.unknownPart(text[i:])
		} else if isPoint(text[len(text)-i:]) {
			return s.unknownPart(text[:len(text)-i])
		}
	}
	return text
}

// named returns what a word stands for: a named quantity, a length, or named quantities to multiply, as in 4Rr.
// Capitals may stand for points in small letters. The other way round, ab would be misread for a product of sides.
func (s *Scope) named(t token) []quantity {
	if q, found := s.quantities[t.text]; found {
		return []quantity{q}
	}
	if slices.Contains(s.Points, t.text) {
		t.fail("%s is a point, and not a quantity: a length is like AB, and an angle like ∠ABC", t.text)
	}
	ends, names := onlyWay(t, splits(t.text, 2, s.Points, plainPrimes)), slices.Sorted(maps.Keys(s.quantities))
	if ends == nil {
		var factors []quantity
		for _, name := range onlyWay(t, splits(t.text, 0, names, plainPrimes)) {
			factors = append(factors, s.quantities[name])
		}
		if factors != nil {
			return factors
		}
		ends = onlyWay(t, splits(t.text, 2, s.Points, capitals))
	}
	if ends != nil {
		return []quantity{measure("distance", ends)}
	}
	if part := s.unknownPart(t.text); part != t.text && len(splits(part, 0, s.Points, plainPrimes)) == 0 {
		t.fail("%s is not a length: the point %s is not defined", t.text, part)
	} else if meant := spelling.Nearest(strings.ToLower(t.text), functionNames()); meant != "" && len(t.text) > 3 {
		t.fail("unknown name %s; did you mean %s?", t, meant)
	}
	t.fail("%s is not a length like AB, and no let clause defines it", t)
	return nil
}

// corner returns the three points of the angle that a vertex names, or nil.
func (s *Scope) corner(vertex string) (points []string) {
	for _, triangle := range s.Triangles {
		if i := slices.Index(triangle[:], vertex); i >= 0 && points != nil {
			return nil
		} else if i >= 0 {
			points = []string{triangle[(i+1)%3], vertex, triangle[(i+2)%3]}
		}
	}
	return points
}
