package coordinates

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A polynomial maps each monomial to its coefficient, which is not zero. A monomial has a byte for each factor, which is
// the number of a variable, in ascending order. A polynomial is never changed once it is made.
type polynomial map[string]*big.Rat

const (
	maxDegree   = 2000
	maxProducts = 1 << 17
	maxBits     = 1 << 16
)

func constant(q *big.Rat) polynomial {
	if q.Sign() == 0 {
		return nil
	}
	return polynomial{"": q}
}

func fraction(a, b int64) polynomial { return constant(big.NewRat(a, b)) }
func integer(n int64) polynomial     { return fraction(n, 1) }
func monomial(m string) polynomial   { return polynomial{m: big.NewRat(1, 1)} }

// rational returns the value of a constant, or nil.
func (p polynomial) rational() *big.Rat {
	if len(p) == 0 {
		return new(big.Rat)
	} else if len(p) == 1 {
		return p[""]
	}
	return nil
}

// gather adds c*m*q to a polynomial that is being made.
func (p polynomial) gather(c *big.Rat, m string, q polynomial) {
	for n, d := range q {
		factors, sum := []byte(m+n), new(big.Rat).Mul(c, d)
		support(len(factors) <= maxDegree && sum.Num().BitLen()+sum.Denom().BitLen() <= maxBits, "a polynomial is too large")
		slices.Sort(factors)
		if old := p[string(factors)]; old != nil {
			sum.Add(sum, old)
		}
		if p[string(factors)] = sum; sum.Sign() == 0 {
			delete(p, string(factors))
		}
	}
}

func (p polynomial) plus(q polynomial) polynomial {
	sum := polynomial{}
	maps.Copy(sum, p)
	sum.gather(big.NewRat(1, 1), "", q)
	return sum
}

func (p polynomial) minus(q polynomial) polynomial { return p.plus(q.negative()) }
func (p polynomial) negative() polynomial          { return p.times(integer(-1)) }
func (p polynomial) squared() polynomial           { return p.times(p) }
func (p polynomial) halved() polynomial            { return p.times(fraction(1, 2)) }
func (p polynomial) doubled() polynomial           { return p.times(integer(2)) }

func (p polynomial) times(q polynomial) polynomial {
	support(len(p)*len(q) <= maxProducts, "a polynomial is too large")
	product := polynomial{}
	for m, c := range p {
		product.gather(c, m, q)
	}
	return product
}

func (p polynomial) power(e int) polynomial {
	product := integer(1)
	for range e {
		product = product.times(p)
	}
	return product
}

// descending is a monomial order: by degree, and then lexicographic.
func descending(m, n string) int { return cmp.Or(len(n)-len(m), strings.Compare(m, n)) }

// leading returns the first monomial of a polynomial that is not zero.
func (p polynomial) leading() string { return slices.MinFunc(slices.Collect(maps.Keys(p)), descending) }

// over returns p/d if that is a polynomial. The divisor is not zero.
func (p polynomial) over(d polynomial) (quotient polynomial, exact bool) {
	quotient, rest, head := polynomial{}, maps.Clone(p), d.leading()
	for len(rest) > 0 {
		m := rest.leading()
		c := new(big.Rat).Quo(rest[m], d[head])
		for i := range len(head) {
			at := strings.IndexByte(m, head[i])
			if at < 0 {
				return nil, false
			}
			m = m[:at] + m[at+1:]
		}
		quotient[m] = c
		rest.gather(new(big.Rat).Neg(c), m, d)
	}
	return quotient, true
}

// common returns the greatest monomial that divides a polynomial that is not zero.
func (p polynomial) common() (factors string) {
	for _, v := range []byte(p.leading()) {
		next := factors + string([]byte{v})
		if _, exact := p.over(monomial(next)); exact {
			factors = next
		}
	}
	return factors
}

// content returns the number by which p is a multiple of a polynomial with coprime whole coefficients, of which the
// first is positive.
func (p polynomial) content() *big.Rat {
	above, below := new(big.Int), big.NewInt(1)
	for _, c := range p {
		above.GCD(nil, nil, above, c.Num())
		below.Mul(below, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, below, c.Denom())))
	}
	if len(p) == 0 {
		return big.NewRat(1, 1)
	} else if p[p.leading()].Sign() < 0 {
		above.Neg(above)
	}
	return new(big.Rat).SetFrac(above, below)
}

func (p polynomial) text(names []string) string {
	var b strings.Builder
	for _, m := range slices.SortedFunc(maps.Keys(p), descending) {
		if p[m].Sign() < 0 {
			b.WriteString("-")
		} else if b.Len() > 0 {
			b.WriteString("+")
		}
		var factors []string
		if size := new(big.Rat).Abs(p[m]).RatString(); size != "1" || m == "" {
			factors = append(factors, size)
		}
		for rest := m; rest != ""; {
			e := strings.LastIndexByte(rest, rest[0]) + 1
			factors, rest = append(factors, strings.TrimSuffix(names[rest[0]]+"^"+strconv.Itoa(e), "^1")), rest[e:]
		}
		b.WriteString(strings.Join(factors, "*"))
	}
	return cmp.Or(b.String(), "0")
}

// A vector is also the complex number x + iy.
type vector struct{ x, y polynomial }

func (u vector) plus(v vector) vector       { return vector{u.x.plus(v.x), u.y.plus(v.y)} }
func (u vector) minus(v vector) vector      { return vector{u.x.minus(v.x), u.y.minus(v.y)} }
func (u vector) scaled(k polynomial) vector { return vector{u.x.times(k), u.y.times(k)} }
func (u vector) dot(v vector) polynomial    { return u.x.times(v.x).plus(u.y.times(v.y)) }
func (u vector) cross(v vector) polynomial  { return u.x.times(v.y).minus(u.y.times(v.x)) }
func (u vector) conjugate() vector          { return vector{u.x, u.y.negative()} }
func (u vector) times(v vector) vector      { return vector{u.conjugate().dot(v), u.conjugate().cross(v)} }
func (u vector) isZero() bool               { return len(u.x)+len(u.y) == 0 }

// turned returns u after a quarter turn anticlockwise.
func (u vector) turned() vector { return vector{u.y.negative(), u.x} }

// power takes the conjugate for the inverse, which has the same direction.
func (u vector) power(e int) vector {
	if e < 0 {
		return u.conjugate().power(-e)
	}
	product := vector{x: integer(1)}
	for range e {
		product = product.times(u)
	}
	return product
}
