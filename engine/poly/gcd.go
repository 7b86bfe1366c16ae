package poly

import (
	"cmp"
	"slices"
)

// Most gcds that a prover asks for are 1, so the method first bounds the gcd's degree in each variable, by a gcd of
// images in that variable alone. Bounds of zero prove that the operands are coprime. Otherwise the first of these that
// applies gives a common divisor:
//
//  1. If the bounds are the degrees of one operand, it may divide the other.
//  2. If a variable has the bound zero, the gcd is that of the coefficients in it, which are smaller problems.
//  3. If the operands are homogeneous under some weights, one variable is set to 1.
//  4. Otherwise the divisor is interpolated from images, in gcd_zippel.go.
//
// A common divisor that reaches the bounds is the gcd. If it falls short, the rest is the gcd of the cofactors. A small
// field may have no lucky points, so they come from an extension, which grows with each failure. See Geddes, Czapor and
// Labahn, Algorithms for Computer Algebra, chapter 7.

// GCD returns the greatest common divisor of p and q in Primitive form. That of two zeros is zero.
func (p *Poly) GCD(q *Poly) *Poly {
	r := p.ring.join(q.ring)
	if p.IsZero() || q.IsZero() {
		return p.Add(q).Primitive()
	}
	// Dense operands gain nothing from the steps before this one, and their cofactors are dear.
	if v, ok := onlyVariable(p, q); ok && min(p.Len(), q.Len()) > max(p.Degree(v), q.Degree(v))/8 {
		return r.ownField().univariateGCD(p, q, v, false).g
	}
	return gcd(p.In(r).Primitive(), q.In(r).Primitive()).g
}

// GCDCofactors returns g = p.GCD(q), p/g and q/g. For two zeros all are zero.
func (p *Poly) GCDCofactors(q *Poly) (g, pOverG, qOverG *Poly) {
	r := p.ring.join(q.ring)
	p, q = p.In(r), q.In(r)
	if p.IsZero() || q.IsZero() {
		return p.GCD(q), r.constant(p.signedContent(), p.den), r.constant(q.signedContent(), q.den)
	}
	d := gcd(p.Primitive(), q.Primitive())
	if d.g.IsConstant() {
		return d.g, p, q
	}
	return d.g, d.a.scale(p.signedContent(), p.den), d.b.scale(q.signedContent(), q.den)
}

// LCM returns the least common multiple of p and q in Primitive form.
func (p *Poly) LCM(q *Poly) *Poly {
	_, cofactor, _ := p.GCDCofactors(q)
	return cofactor.Mul(q).Primitive()
}

// ContentIn returns the greatest common divisor, in Primitive form, of the coefficients of p as a polynomial in the
// given variables.
func (p *Poly) ContentIn(vars ...int) *Poly {
	if p.IsZero() {
		return p
	}
	return gcdOfAll(p.coefficientsIn(vars), func(*Poly) bool { return false })
}

// gcdOfAll returns the gcd of polynomials other than zero. It starts with the short ones, and stops early
// if enough accepts the gcd of some.
func gcdOfAll(ps []*Poly, enough func(*Poly) bool) *Poly {
	slices.SortFunc(ps, func(a, b *Poly) int { return cmp.Compare(a.Len(), b.Len()) })
	g := ps[0].Primitive()
	for i, p := range ps[1:] {
		if g.IsConstant() || enough(g) {
			break
		}
		if i > 0 && g.Len() > 1 {
			if _, divides := p.Divide(g); divides {
				continue
			}
		}
		g = g.GCD(p)
	}
	return g
}

// A divisor is a common divisor g of two polynomials with their cofactors a and b. All three are Primitive.
type divisor struct{ g, a, b *Poly }

// commonDivisor returns g with its cofactors, and whether it divides both a and b.
func commonDivisor(g, a, b *Poly) (d divisor, ok bool) {
	d.g = g
	if d.b, ok = b.Divide(g); ok {
		d.a, ok = a.Divide(g)
	}
	return d, ok
}

// gcd takes Primitive polynomials other than zero. Those without variables in common cost a few evaluations.
func gcd(a, b *Poly) divisor {
	r := a.ring
	r.Poll()
	r.spend(8 * termWork * (a.Len() + b.Len()))
	switch {
	case a.IsConstant() || b.IsConstant():
		return divisor{r.One(), a, b}
	case a.Equal(b):
		return divisor{a, r.One(), r.One()}
	}
	ma, mb := a.monomialContent(), b.monomialContent()
	if ma.IsConstant() && mb.IsConstant() {
		return gcdWithoutMonomials(a, b)
	}
	m, d := monomialGCD(ma, mb), gcd(a.overMonomial(ma), b.overMonomial(mb))
	if m.IsConstant() && d.g.IsConstant() {
		return divisor{m, a, b}
	}
	return divisor{d.g.Mul(m), d.a.Mul(ma.overMonomial(m)), d.b.Mul(mb.overMonomial(m))}
}

// A gcdProblem is two Primitive polynomials with their degrees, and proven bounds on those of their gcd.
type gcdProblem struct {
	a, b                      *Poly
	degreesA, degreesB, bound []int
	sampler                   sampler
	attempt                   int
}

// Up to minDeflatedDegree, looking for a common stride of the exponents costs more than it saves.
const minDeflatedDegree = 32

func gcdWithoutMonomials(a, b *Poly) divisor {
	s := &gcdProblem{a: a, b: b, degreesA: a.Degrees(), degreesB: b.Degrees()}
	if max(slices.Max(s.degreesA), slices.Max(s.degreesB)) > minDeflatedDegree {
		if steps := strides(a, b); steps != nil {
			d := gcd(a.deflate(steps), b.deflate(steps))
			return divisor{d.g.inflate(steps), d.a.inflate(steps), d.b.inflate(steps)}
		}
	}
	s.bound = make([]int, len(s.degreesA))
	for v := range s.bound {
		s.bound[v] = min(s.degreesA[v], s.degreesB[v])
	}
	if v, ok := onlyVariable(a, b); ok {
		return a.ring.ownField().univariateGCD(a, b, v, true)
	}
	for ; ; s.attempt++ {
		s.tightenBounds()
		if slices.Max(s.bound) == 0 {
			return divisor{a.ring.One(), a, b}
		}
		d, ok := s.findDivisor()
		if !ok {
			continue
		}
		if !slices.Equal(d.g.Degrees(), s.bound) {
			rest := gcd(d.a, d.b)
			return divisor{d.g.Mul(rest.g), rest.a, rest.b}
		}
		return d
	}
}

// field returns the one for this attempt over GF(p).
func (s *gcdProblem) field() imageField {
	degrees := slices.Clone(s.degreesA)
	for v, degree := range s.degreesB {
		degrees[v] = max(degrees[v], degree)
	}
	return s.a.ring.fieldFor(degrees, min(s.a.Len(), s.b.Len()), s.attempt)
}

// tightenBounds takes the gcd of the images along each axis through a random point. Where one of the polynomials
// keeps its degree, so does their gcd, and it divides the gcd of the images.
func (s *gcdProblem) tightenBounds() {
	if slices.Max(s.bound) == 0 {
		return
	}
	if !s.a.ring.hasPlainImages() || s.attempt > 1 && s.a.ring.prime != 0 {
		s.field().tightenBounds(s)
		return
	}
	f := s.sampler.field(s.a.ring)
	dense, point := s.a.ring.dense(f), s.sampler.point(f, len(s.bound))
	valuesA, valuesB := s.a.termValues(f, point, -1), s.b.termValues(f, point, -1)
	for v, bound := range s.bound {
		if bound == 0 {
			continue
		}
		a, b := s.a.alongAxis(f, valuesA, v, s.degreesA[v]), s.b.alongAxis(f, valuesB, v, s.degreesB[v])
		if a[len(a)-1] != 0 || b[len(b)-1] != 0 {
			s.bound[v] = min(bound, dense.ScaledGCD(a, b).Degree())
		}
	}
}

// findDivisor returns the gcd or a large part of it, unless it is unlucky.
func (s *gcdProblem) findDivisor() (divisor, bool) {
	r := s.a.ring
	if slices.Equal(s.bound, s.degreesB) {
		if quotient, ok := s.a.Divide(s.b); ok {
			return divisor{s.b, quotient, r.One()}, true
		}
	}
	if slices.Equal(s.bound, s.degreesA) {
		if quotient, ok := s.b.Divide(s.a); ok {
			return divisor{s.a, r.One(), quotient}, true
		}
	}
	var absent []int
	for v, bound := range s.bound {
		if bound == 0 && s.degreesA[v]+s.degreesB[v] > 0 {
			absent = append(absent, v)
		}
	}
	if absent == nil {
		l := r.commonLayout(false, s.a, s.b)
		a, b := s.a.inLayout(l), s.b.inLayout(l)
		if g := findGrading(a, b); g != nil {
			d := gcd(g.flatten(a), g.flatten(b))
			d = divisor{g.restore(d.g), g.restore(d.a), g.restore(d.b)}
			s.bound = d.g.Degrees()
			return d, true
		}
		return s.byInterpolation()
	}
	return s.byCoefficients(absent)
}

// byCoefficients finds a gcd that lacks some variables, as that of the coefficients in them.
func (s *gcdProblem) byCoefficients(absent []int) (divisor, bool) {
	var d divisor
	var done bool
	tried := 0
	g := gcdOfAll(append(s.a.coefficientsIn(absent), s.b.coefficientsIn(absent)...), func(g *Poly) bool {
		if tried < 2 && slices.Equal(g.Degrees(), s.bound) {
			tried++
			d, done = commonDivisor(g, s.a, s.b)
		}
		return done
	})
	if done {
		return d, true
	}
	s.bound = g.Degrees()
	return commonDivisor(g, s.a, s.b)
}
