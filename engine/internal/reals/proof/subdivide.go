package proof

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/reals"
)

// Limits on a subdivision.
const (
	maxCorners    = 16 // the variables, with the one that homogenises
	maxFormDegree = 1 << 12
	maxFormWords  = 1 << 26 // of the forms of a cone and those around it
)

type (
	exponents [maxCorners]uint16
	// A form is a homogeneous polynomial. No coefficient is 0.
	form []term
	term struct {
		exponents
		coefficient *big.Int
	}
)

// A cone is a part of the orthant, in coordinates in which it is an orthant too.
type cone struct {
	signs [maxCorners]reals.Signs
	// forms has the cited lines in these coordinates, as far as they have been needed.
	forms map[int]form
	// change turns a form of the outer cone into one of this.
	outer  *cone
	change func(form) form
	words  int
}

// A subdivision reads a tree that cuts the orthant into cones, on each of which some line evidently fails.
type subdivision struct {
	*scope
	corners map[string]int
	tree    []string
	words   int
}

func (s *scope) subdivide(text string) {
	citations, tree := clause(text)
	d := &subdivision{scope: s, corners: map[string]int{"1": 0}, tree: strings.Fields(tree)}
	orthant := &cone{forms: map[int]form{}}
	orthant.signs[0] = reals.Positive
	cited, variables := s.relations(citations)
	s.Require(len(variables) < maxCorners, "the lines have more than %d variables", maxCorners-1)
	var numbers []int
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		v := variables[name]
		s.Require(s.signs[v].Within(reals.NonNegative), "it is not evident that %.40s is not negative", name)
		numbers = append(numbers, v)
		d.corners[name], orthant.signs[len(numbers)] = len(numbers), s.signs[v]
	}
	for _, f := range cited {
		orthant.forms[f.label] = d.homogenised(f, numbers)
	}
	d.exclude(orthant, 0)
	s.Require(len(d.tree) == 0, "the tree has too many words")
}

// relations returns the lines of a list of citations, and the variables that they mention.
func (s *scope) relations(citations string) (cited []fact, variables map[string]int) {
	mentioned := map[int]int{}
	for word := range strings.FieldsSeq(citations) {
		cited = append(cited, s.relation(word))
		maps.Copy(mentioned, cited[len(cited)-1].poly.Degrees)
	}
	variables = maps.Clone(s.names)
	maps.DeleteFunc(variables, func(_ string, v int) bool { return mentioned[v] == 0 })
	return cited, variables
}

func (d *subdivision) homogenised(f fact, variables []int) form {
	p := d.Expand(f.poly, nil)
	terms, degrees, degree := make(form, p.Len()), make([]int, p.Len()), 0
	for i := range terms {
		terms[i].coefficient = p.Coefficient(i)
		for k, v := range variables {
			terms[i].exponents[k+1] = uint16(p.Exponent(i, v))
			degrees[i] += p.Exponent(i, v)
		}
		degree = max(degree, degrees[i])
	}
	d.Require(degree <= maxFormDegree, "the degree of #%d is above %d", f.label, maxFormDegree)
	for i := range terms {
		terms[i].exponents[0] = uint16(degree - degrees[i])
	}
	d.hold(8 * len(terms))
	return terms
}

func (d *subdivision) hold(words int) {
	if d.words += words; d.words > maxFormWords {
		d.Require(false, "a polynomial is too large")
	}
}

func (d *subdivision) corner(name string) int {
	k, found := d.corners[name]
	d.Require(found, "%.40q is not a variable of the cited lines", name)
	return k
}

// exclude reads the subtree of a cone.
func (d *subdivision) exclude(c *cone, depth int) {
	d.Require(len(d.tree) > 0, "the tree has too few words")
	d.Require(depth < maxDepth, "the tree is too deep")
	word := d.tree[0]
	d.tree = d.tree[1:]
	part := func(k int, signs reals.Signs, change func(form) form) {
		inner := &cone{signs: c.signs, forms: map[int]form{}, outer: c, change: change}
		inner.signs[k] = signs
		d.exclude(inner, depth+1)
		d.words -= inner.words
	}
	first, second, splits := strings.Cut(word, ":")
	switch {
	case !splits:
		f := d.relation(word)
		d.Require(d.signsOf(d.formOn(c, f.label), c)&f.signs == 0, "it is not evident that %s fails, %d words before the end of the tree", word, len(d.tree))
	case second == "0":
		x := d.corner(first)
		part(x, reals.Zero, func(f form) form {
			return slices.DeleteFunc(slices.Clone(f), func(t term) bool { return t.exponents[x] > 0 })
		})
		part(x, reals.Positive, func(f form) form { return f })
	default:
		x, y := d.corner(first), d.corner(second)
		d.Require(x != y, "%.40s does not split a cone", word)
		part(x, reals.NonNegative, func(f form) form { return d.sheared(f, x, y) })
		part(y, reals.Positive, func(f form) form { return d.sheared(f, y, x) })
	}
}

func (d *subdivision) formOn(c *cone, label int) form {
	f, known := c.forms[label]
	if !known {
		d.Require(c.outer != nil, "#%d is not one of the cited lines", label)
		outer := d.formOn(c.outer, label)
		before := d.words
		f = c.change(outer)
		d.hold(5 * len(f))
		c.forms[label], c.words = f, c.words+d.words-before
	}
	return f
}

func (d *subdivision) signsOf(f form, c *cone) reals.Signs {
	d.Spend(len(f) * len(d.corners))
	sum := reals.Zero
	for i := range f {
		product := reals.SignOf(f[i].coefficient.Sign())
		for k, e := range f[i].exponents[:len(d.corners)] {
			if e > 0 {
				product = product.Times(c.signs[k])
			}
		}
		sum = sum.Plus(product)
	}
	return sum
}

// sheared puts x + y for x. The terms that agree in the other variables are a form in x and y, and so a polynomial in x/y.
func (d *subdivision) sheared(f form, x, y int) form {
	rows, places := [][]*term(nil), make(map[exponents]int, len(f)/4)
	for i := range f {
		others := f[i].exponents
		others[x], others[y] = 0, 0
		k, found := places[others]
		if !found {
			k, places[others], rows = len(rows), len(rows), append(rows, nil)
		}
		rows[k] = append(rows[k], &f[i])
	}
	result := make(form, 0, len(f))
	for _, row := range rows {
		c := d.dense(row, x)
		d.MoveByOne(c)
		t := *row[0]
		degree := t.exponents[x] + t.exponents[y]
		for i := range c {
			if t.coefficient, t.exponents[x], t.exponents[y] = c[i], uint16(i), degree-uint16(i); c[i].Sign() != 0 {
				result = append(result, t)
			}
		}
	}
	return result
}

// dense copies the coefficients of the powers of x into one block of memory, with room to grow.
func (d *subdivision) dense(row []*term, x int) []*big.Int {
	n, size := 0, 0
	for _, t := range row {
		n, size = max(n, int(t.exponents[x])+1), max(size, len(t.coefficient.Bits()))
	}
	size += 2 + n/32
	d.hold(n * (size + 4))
	d.Spend(40 * n)
	c, numbers, block := make([]*big.Int, n), make([]big.Int, n), make([]big.Word, n*size)
	for i := range c {
		c[i] = numbers[i].SetBits(block[i*size : i*size : (i+1)*size])
	}
	for _, t := range row {
		c[t.exponents[x]].Set(t.coefficient)
	}
	return c
}
