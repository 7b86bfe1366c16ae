package poly

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/monomial"
)

// Add returns p + q.
func (p *Poly) Add(q *Poly) *Poly { return p.addSigned(q, false) }

// Sub returns p - q.
func (p *Poly) Sub(q *Poly) *Poly { return p.addSigned(q, true) }

func (p *Poly) addSigned(q *Poly, negate bool) *Poly {
	r := p.ring.join(q.ring)
	r.Poll()
	if q.IsZero() {
		return p.In(r)
	}
	if p.IsZero() && !negate {
		return q.In(r)
	}
	r.spendOn(p)
	r.spendOn(q)
	den := p.den.lcm(q.den)
	pNums, qNums := p.numeratorsOver(den), q.numeratorsOver(den)
	l := r.commonLayout(false, p, q)
	a, b, w := p.packed(l), q.packed(l), l.words
	n, m := p.Len(), q.Len()
	sum := r.blank(l, n+m)
	for i, j := 0, 0; i < n || j < m; {
		side := 1
		if i == n {
			side = -1
		} else if j < m {
			side = compareMonomials(a[i*w:(i+1)*w], b[j*w:(j+1)*w])
		}
		if side > 0 {
			sum.push(a[i*w:(i+1)*w], pNums.at(i))
			i++
			continue
		}
		c := qNums.at(j)
		if negate {
			c = r.neg(c)
		}
		if side == 0 {
			c = r.add(c, pNums.at(i))
			i++
		}
		sum.push(b[j*w:(j+1)*w], c)
		j++
	}
	return sum.over(den)
}

// numeratorsOver returns the coefficients times den, a multiple of p's denominator.
func (p *Poly) numeratorsOver(den integer) integers {
	if den.equal(p.den) {
		return p.nums
	}
	factor := den.quo(p.den)
	return p.nums.mapped(func(c integer) integer { return c.mul(factor) })
}

// Sum returns the sum of ps. It is faster than adding them one by one.
func (r *Ring) Sum(ps ...*Poly) *Poly {
	switch len(ps) {
	case 0:
		return r.Zero()
	case 1:
		return ps[0].In(r.join(ps[0].ring))
	}
	return r.Sum(ps[:len(ps)/2]...).Add(r.Sum(ps[len(ps)/2:]...))
}

// Product returns the product of ps.
func (r *Ring) Product(ps ...*Poly) *Poly {
	product := r.One()
	for _, p := range ps {
		product = product.Mul(p)
	}
	return product
}

// Neg returns -p.
func (p *Poly) Neg() *Poly {
	if p.ring.prime == 0 {
		return &Poly{p.ring, p.layout, p.exps, p.nums.negated(), p.den}
	}
	return &Poly{p.ring, p.layout, p.exps, p.nums.mapped(p.ring.neg), p.den}
}

// Scale returns c·p.
func (p *Poly) Scale(c *big.Rat) *Poly { return p.scale(splitRat(c)) }

// ScaleInt returns c·p.
func (p *Poly) ScaleInt(c int64) *Poly { return p.scale(fromInt64(c), one) }

func (p *Poly) scale(num, den integer) *Poly {
	r := p.ring
	num, den = r.fraction(num, den)
	if num.isZero() {
		return r.Zero()
	}
	if num.equal(den) {
		return p
	}
	den = den.mul(p.den)
	g := num.gcd(den)
	num, den = num.quo(g), den.quo(g)
	scaled := &Poly{ring: r, layout: p.layout, exps: p.exps, nums: p.nums}
	scaled.over(den)
	if num != one {
		scaled.nums = scaled.nums.mapped(func(c integer) integer { return r.mul(c, num) })
	}
	return scaled
}

// Pow returns p to the power e, which is not negative. Zero to the power zero is 1.
func (p *Poly) Pow(e int) *Poly {
	switch {
	case e < 0:
		Abort(errors.New("a polynomial has no negative powers"))
	case e == 0:
		return p.ring.One()
	case e == 1 || p.IsZero():
		return p
	}
	vars, degrees := p.support()
	degree := slices.Max(append(degrees, 0))
	if degree > 0 && uint64(e) > MaxExponent/degree {
		Abort(ErrExponent)
	}
	if p.Len() == 1 {
		power := p.ring.blank(p.ring.layoutFor(vars, degree*uint64(e)), 1)
		m := slices.Clone(p.packed(power.layout))
		for w := range m {
			m[w] *= uint64(e)
		}
		power.push(m, p.ring.pow(p.nums.at(0), uint64(e)))
		power.den = p.den.pow(uint64(e))
		return power
	}
	return p.powByProducts(e)
}

// powByProducts squares while that costs less than multiplying by p as often, which in many variables is seldom.
func (p *Poly) powByProducts(e int) *Poly {
	power := p
	for i := bits.Len(uint(e)) - 2; i >= 0; i-- {
		reached := e >> (i + 1)
		if power.Len() <= 2*reached*p.Len() {
			power = power.Mul(power)
		} else {
			for range reached {
				power = power.Mul(p)
			}
		}
		if e>>i&1 == 1 {
			power = power.Mul(p)
		}
	}
	return power
}

// Content returns the constant c with p = c·p.Primitive(). It is 0 for the zero polynomial.
func (p *Poly) Content() *big.Rat { return makeRat(p.signedContent(), p.den) }

func (p *Poly) signedContent() integer {
	if p.IsZero() {
		return integer{}
	}
	if p.ring.prime != 0 {
		return p.nums.at(0)
	}
	g := p.nums.gcd(p.nums.at(p.Len() - 1).abs())
	if p.Sign() < 0 {
		return g.neg()
	}
	return g
}

// Primitive returns the normal form of p up to a constant factor. Over Q it has coprime integer coefficients of which
// the first in lex order is positive. Over GF(p) the first is 1.
func (p *Poly) Primitive() *Poly {
	c := p.signedContent()
	switch {
	case p.IsZero() || c == one && p.den == one:
		return p
	case p.ring.prime != 0:
		return p.scale(one, c)
	case c.small == -1:
		return &Poly{p.ring, p.layout, p.exps, p.nums.negated(), one}
	case c == one:
		return &Poly{p.ring, p.layout, p.exps, p.nums, one}
	}
	return &Poly{p.ring, p.layout, p.exps, p.nums.mapped(func(a integer) integer { return a.quo(c) }), one}
}

// Monic returns p divided by its leading coefficient in the order. Zero stays zero.
func (p *Poly) Monic(order monomial.Order) *Poly {
	if p.IsZero() {
		return p
	}
	return p.scale(p.den, p.nums.at(p.Leading(order)))
}
