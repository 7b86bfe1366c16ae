package poly

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/singular"
)

// A shape is a family of polynomials; make returns a different member for each k.
type shape struct {
	name string
	make func(k int) *Poly
}

func sparseShape(characteristic uint64, variables, terms, degree, size int) shape {
	r := testRing(characteristic, variables)
	name := fmt.Sprintf("sparse-%dv-%dt-deg%d-%dbit", variables, terms, degree, size)
	if characteristic != 0 {
		name += fmt.Sprint("-mod", characteristic)
	}
	return shape{name, func(k int) *Poly {
		return randomPoly(rand.New(rand.NewPCG(uint64(k), 7)), r, terms, degree, size).Add(r.One())
	}}
}

// denseShape has every monomial up to a total degree.
func denseShape(characteristic uint64, variables, degree, size int) shape {
	r := testRing(characteristic, variables)
	name := fmt.Sprintf("dense-%dv-deg%d-%dbit", variables, degree, size)
	if characteristic != 0 {
		name += fmt.Sprint("-mod", characteristic)
	}
	return shape{name, func(k int) *Poly {
		random := rand.New(rand.NewPCG(uint64(k), 7))
		all := testRing(0, variables).MustParse("1+" + strings.Join(r.names, "+")).Pow(degree)
		terms := make([]*Poly, all.Len())
		for i := range terms {
			terms[i] = all.Term(i).Primitive().In(r).Mul(randomPoly(random, r, 1, 0, size))
		}
		return r.Sum(terms...)
	}}
}

// boxShape bounds the degree in each variable, so that every leading coefficient is a long polynomial.
func boxShape(variables, terms, degree, size int) shape {
	r := testRing(0, variables)
	return shape{fmt.Sprintf("nonmonic-%dv-%dt-deg%d-%dbit", variables, terms, degree, size), func(k int) *Poly {
		random := rand.New(rand.NewPCG(uint64(k), 7))
		sum := r.Zero()
		for range terms {
			term := randomPoly(random, r, 1, 0, size)
			for v := range variables {
				term = term.Mul(r.VarPow(v, random.IntN(degree+1)))
			}
			sum = sum.Add(term)
		}
		return sum
	}}
}

func besideSingular(b *testing.B, r *Ring, setup, statement string, ours func()) {
	singular.Beside(b, singularRing(r)+setup, statement, ours)
}

func declare(ps ...*Poly) string {
	var text strings.Builder
	for i, p := range ps {
		fmt.Fprintf(&text, "poly p%d = %s;\n", i, singularText(p))
	}
	return text.String()
}

func productShapes() []shape {
	return []shape{
		sparseShape(0, 4, 6, 3, 5), sparseShape(0, 6, 40, 5, 10), sparseShape(0, 5, 1000, 30, 20), sparseShape(0, 10, 500, 12, 20),
		sparseShape(0, 10, 300, 200, 20), sparseShape(0, 6, 300, 12, 300), sparseShape(32003, 8, 500, 10, 20), boxShape(8, 600, 2, 40),
		denseShape(0, 3, 20, 10), denseShape(0, 4, 12, 60), denseShape(0, 8, 5, 30), denseShape(0, 10, 4, 10), denseShape(0, 4, 10, 100),
		denseShape(0, 3, 12, 1000), denseShape(32003, 5, 8, 20),
	}
}

func BenchmarkMul(b *testing.B) {
	for _, s := range productShapes() {
		b.Run(s.name, func(b *testing.B) {
			p, q := s.make(0), s.make(1)
			besideSingular(b, p.ring, declare(p, q), "result = p0*p1;", func() { p.Mul(q) })
		})
	}
}

func BenchmarkDivide(b *testing.B) {
	for _, s := range productShapes() {
		b.Run(s.name, func(b *testing.B) {
			p, q := s.make(0), s.make(1)
			product := p.Mul(q)
			besideSingular(b, p.ring, declare(p, q)+"p0 = p0*p1;", "result = p0/p1;", func() { product.Quo(q) })
		})
	}
}

func BenchmarkGCD(b *testing.B) {
	for _, s := range []shape{
		sparseShape(0, 4, 6, 3, 5), sparseShape(0, 6, 40, 6, 10), sparseShape(0, 5, 200, 20, 20), sparseShape(0, 10, 150, 12, 20),
		sparseShape(0, 9, 700, 20, 20), sparseShape(0, 8, 30, 100, 10), sparseShape(0, 6, 60, 10, 300), sparseShape(32003, 6, 60, 10, 20),
		boxShape(4, 30, 3, 10), boxShape(8, 100, 2, 10),
		denseShape(0, 3, 15, 10), denseShape(0, 5, 7, 30), denseShape(0, 10, 3, 10), denseShape(0, 3, 8, 500), denseShape(32003, 4, 8, 20),
	} {
		benchmarkGCD(b, s)
	}
}

func benchmarkGCD(b *testing.B, s shape) {
	b.Run(s.name, func(b *testing.B) {
		g, x, y := s.make(0), s.make(1), s.make(2)
		p, q := g.Mul(x), g.Mul(y)
		besideSingular(b, g.ring, declare(g, x, y)+"p1 = p0*p1; p2 = p0*p2;", "result = gcd(p1, p2);", func() { p.GCD(q) })
	})
	b.Run(s.name+"-coprime", func(b *testing.B) {
		p, q := s.make(0), s.make(1)
		besideSingular(b, p.ring, declare(p, q), "result = gcd(p0, p1);", func() { p.GCD(q) })
	})
}

func BenchmarkFactor(b *testing.B) {
	for _, c := range []struct {
		shape
		factors int
	}{
		{sparseShape(0, 4, 6, 3, 5), 2}, {sparseShape(0, 6, 40, 6, 10), 2}, {sparseShape(0, 5, 60, 15, 20), 2}, {sparseShape(0, 10, 40, 8, 10), 2},
		{sparseShape(0, 4, 20, 8, 300), 2}, {sparseShape(0, 6, 4, 3, 4), 8}, {denseShape(0, 3, 1, 5), 15}, {denseShape(0, 3, 2, 5), 8},
		{boxShape(4, 30, 3, 10), 2}, {boxShape(7, 12, 2, 5), 3}, {denseShape(0, 3, 10, 10), 2}, {denseShape(0, 5, 4, 10), 3}, {denseShape(0, 10, 2, 10), 2},
		{sparseShape(0, 7, 250, 12, 20), 2}, {denseShape(0, 3, 5, 300), 2}, {sparseShape(0, 4, 10, 4, 5), 1}, {sparseShape(0, 8, 500, 12, 20), 1}, {denseShape(0, 4, 12, 20), 1},
	} {
		benchmarkFactor(b, c.shape, c.factors)
	}
}

func benchmarkFactor(b *testing.B, s shape, count int) {
	b.Run(fmt.Sprintf("%s-x%d", s.name, count), func(b *testing.B) {
		var factors []*Poly
		setup := "poly p = 1;"
		for k := range count {
			factors, setup = append(factors, s.make(k)), setup+fmt.Sprintf("p = p*p%d;", k)
		}
		p := factors[0].ring.Product(factors...)
		besideSingular(b, p.ring, declare(factors...)+setup, "factors = factorize(p);", func() { p.Factor() })
	})
}

// BenchmarkClassic has problems from the literature on sparse polynomials, and others with a structure that random ones lack.
func BenchmarkClassic(b *testing.B) {
	r := MustRing(0, "x", "y", "z", "t", "u", "v", "w")
	const mul, gcd, factor, resultant = "result = p0*p1;", "result = gcd(p0, p1);", "factors = factorize(p0);", "result = resultant(p0, p1, x);"
	ours := map[string]func(p, q *Poly){
		mul: func(p, q *Poly) { p.Mul(q) }, gcd: func(p, q *Poly) { p.GCD(q) },
		factor: func(p, _ *Poly) { p.Factor() }, resultant: func(p, q *Poly) { p.Resultant(q, 0) },
	}
	var differences []string
	for i, x := range r.names {
		for _, y := range r.names[:i] {
			differences = append(differences, "("+x+"-"+y+")")
		}
	}
	for _, c := range []struct{ name, statement, p, q string }{
		{"mul-Fateman", mul, "(1+x+y+z+t)^20", "(1+x+y+z+t)^20+1"},
		{"mul-Pearce", mul, "(1+x+y+2*z^2+3*t^3+5*u^5)^9", "(1+u+t+2*z^2+3*y^3+5*x^5)^9"},
		{"mul-unbalanced", mul, "(1+x+y+z+t+u+v)^12", "x*y-3*z+t^2*u-7"},
		{"gcd-Fateman", gcd, "((1+x+y+z+t)^8+1)*((x-y+z-t+2)^8+1)", "((1+x+y+z+t)^8+1)*((x+y-z+t-2)^8+3)"},
		{"gcd-large-divisor", gcd, "((1+x+2*y+3*z+t+u)^11+x)*(x*y+z*t+u)", "((1+x+2*y+3*z+t+u)^11+x)*(x*z-y*u+t+1)"},
		{"gcd-small-divisor", gcd, "((1+x+2*y+3*z+t+u)^11+x)*(x*y+z*t+u)", "((2+x-y+z-t+u)^11+y)*(x*y+z*t+u)"},
		{"gcd-powers", gcd, "(x*y+z*t+u+1)^5*(x+y*z-t)^4", "(x*y+z*t+u+1)^3*(x+y*z-t)^6*(x+u)"},
		{"gcd-sparse-powers", gcd, "(1+x^5+y^4+z^3+t^2+u)^5*((x^2+y^3*z+t*u^4-2)^4+1)", "(1+x^5+y^4+z^3+t^2+u)^5*((x*u+y^2+z^5*t+3)^4+x)"},
		{"factor-Fateman", factor, "((1+x+y+z)^15+1)*((1+x+y+z)^15+2)", "0"},
		{"factor-Fateman-4v", factor, "((1+x+y+z+t)^10+1)*((1+x+y+z+t)^10+2)", "0"},
		{"factor-Vandermonde", factor, strings.Join(differences, "*"), "0"},
		{"factor-Heron", factor, "(x+y+z)*(x+y-z)*(x-y+z)*(y+z-x)", "0"},
		{"factor-quadratic", factor, "(x*y+z*t+1)*(x*t-y*z+2)", "0"},
		{"factor-binomial", factor, "(x*y)^30-z^60", "0"},
		{"factor-powers", factor, "(x*y+z*t+u+1)^5*(x+y*z-t)^4*(x^2+y^2+u^2)", "0"},
		{"factor-high-degree", factor, "(x^40*y^3+y^35*z^2+z^41*x+t^37+1)*(x^33+y^40*t+z^30*t^31*x^2-2)", "0"},
		{"factor-homogeneous", factor, "((x+2*y-z+t)^5+x*y*z*t*u)*((x-y+u)^4+z^3*t)*(x^2+y^2+z^2-t*u)", "0"},
		{"factor-univariate", factor, "((x+1)^40+3*x^7+x)*((2*x-1)^35+x^11-5)*(x^25+7*x^3-1)", "0"},
		{"resultant-generic", resultant, "x^5+y*x^4+z*x^3+t*x+u", "x^4+v*x^2+w*x+y"},
		{"resultant-dense", resultant, "(1+x+2*y-z)^6+x*y", "(2-x+y+3*z)^5+z"},
		{"resultant-nonmonic", resultant, "(x*y+z-t)^3+x*u+1", "(x*t+y+u)^3+z*x^2-2"},
	} {
		b.Run(c.name, func(b *testing.B) {
			p, q := r.MustParse(c.p), r.MustParse(c.q)
			besideSingular(b, r, fmt.Sprintf("poly p0 = %s; poly p1 = %s;", c.p, c.q), c.statement, func() { ours[c.statement](p, q) })
		})
	}
}
