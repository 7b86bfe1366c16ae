package numberfield

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/singular"
)

// A tower is a field with generators s, t and u. Singular has one generator, a, in which the others are written.
type tower struct {
	name    string
	minimal []string
	minpoly string
	values  []string
}

var towers = []tower{
	{"sqrt2", []string{"s^2-2"}, "a^2-2", []string{"a"}},
	{"i", []string{"s^2+1"}, "a^2+1", []string{"a"}},
	{"cbrt3", []string{"s^3-3"}, "a^3-3", []string{"a"}},
	{"sqrt2-i", []string{"s^2-2", "t^2+1"}, "a^4+1", []string{"a-a^3", "a^2"}},
	{"nested", []string{"s^2-2", "t^2-s-1"}, "a^4-2*a^2-1", []string{"a^2-1", "a"}},
	{"zeta7", []string{"s^6+s^5+s^4+s^3+s^2+s+1"}, "a^6+a^5+a^4+a^3+a^2+a+1", []string{"a"}},
	{"sqrt2-sqrt3-i", []string{"s^2-2", "t^2-3", "u^2+1"}, "a^8-a^4+1", []string{"a^3-a^9", "2*a^2-a^6", "a^6"}},
}

// open returns the field for polynomials in some variables, and the same for Singular.
func (w tower) open(variables int) (*Field, string) {
	names := strings.Split("x,y,z,v,w,h", ",")[:variables]
	generators := []string{"u", "t", "s"}[3-len(w.minimal):]
	r := poly.MustRing(0, slices.Concat(names, generators)...)
	k, script := Rationals(r), fmt.Sprintf("ring r = (0,a), (%s), lp; minpoly = %s; short = 0;", strings.Join(names, ","), w.minpoly)
	for j, m := range w.minimal {
		k, script = k.Adjoin(r.MustParse(m)), script+fmt.Sprintf("number %s = %s;", r.Name(k.generator(j)), w.values[j])
	}
	return k, script + "\n"
}

// random returns a polynomial with about so many terms up to a total degree, with coefficients of up to three terms.
func (k *Field) random(random *rand.Rand, terms, degree int) *poly.Poly {
	b := k.ring.NewBuilder()
	for term := range terms {
		exponents := make([]uint32, k.ring.NumVars())
		for range max(random.IntN(degree+1), degree-term*degree) {
			exponents[random.IntN(k.NumVars())]++
		}
		for range 3 {
			for j, m := range k.minimal {
				exponents[k.generator(j)] = uint32(random.IntN(m.Degree(k.generator(j))))
			}
			b.AddInt64(random.Int64N(19)-9, exponents)
		}
	}
	return b.Poly().Add(k.ring.Int(100))
}

// declare avoids Singular's machine integers, which wrap.
func declare(name string, p *poly.Poly) string {
	terms := []string{"0"}
	for i := range p.Len() {
		terms = append(terms, fmt.Sprintf("number(%v)*%v", p.Numerator(i), p.Term(i).Primitive()))
	}
	return fmt.Sprintf("poly %s = (%s)/number(%v);\n", name, strings.Join(terms, "+"), p.Denominator())
}

// agreeWithSingular runs scripts that each print 1 if Singular agrees.
func agreeWithSingular(t *testing.T, seed uint64, draw func(k *Field, random *rand.Rand) string) {
	random := rand.New(rand.NewPCG(seed, 1))
	var scripts []string
	for i := range 6 * len(towers) {
		k, ring := towers[i%len(towers)].open(1 + random.IntN(3))
		scripts = append(scripts, ring+draw(k, random)+"kill r;\n")
	}
	verdicts := singular.Run(t, strings.Join(scripts, ""))
	for i, script := range scripts {
		if i >= len(verdicts) || verdicts[i] != "1" {
			t.Fatalf("Singular disagrees with\n%s", script)
		}
	}
}

func TestGCDAgreesWithSingular(t *testing.T) {
	agreeWithSingular(t, 1, func(k *Field, random *rand.Rand) string {
		common := k.random(random, 1+random.IntN(4), random.IntN(4))
		p, q := k.Mul(common, k.random(random, 4, 3)), k.Mul(k.Mul(common, common), k.random(random, 3, 2))
		g, x, y := k.GCDCofactors(p, q)
		if !k.Mul(g, x).Equal(p) || !k.Mul(g, y).Equal(q) {
			t.Errorf("wrong cofactors for %v and %v", p, q)
		}
		return declare("p", p) + declare("q", q) + declare("g", g) + "simplify(gcd(p, q), 1) == g;"
	})
}

func TestFactorAgreesWithSingular(t *testing.T) {
	agreeWithSingular(t, 2, func(k *Field, random *rand.Rand) string {
		p := k.ring.One()
		for range 1 + random.IntN(2) {
			p = k.Reduce(p.Mul(k.random(random, 3, 1+random.IntN(2)).Pow(1 + random.IntN(4)/3)))
		}
		// A norm hides factors in a polynomial over Q.
		if random.IntN(2) == 0 && k.Degree() <= 4 {
			p = k.Mul(p, k.norm(k.random(random, 2, 1)))
		}
		factors := k.Factor(p)
		script := declare("p", p) + "list l = factorize(p, 2); int j; int hits = 0;"
		for i, f := range factors {
			script += declare(fmt.Sprint("f", i), f.Poly) +
				fmt.Sprintf("for (j = 1; j <= size(l[2]); j++) { if (simplify(l[1][j], 1) == f%d and l[2][j] == %d) { hits++; } }", i, f.Multiplicity)
		}
		return script + fmt.Sprintf("hits == %d and (deg(p) == 0 or size(l[2]) == hits); kill j, hits;", len(factors))
	})
}

func BenchmarkAlgebraicGCD(b *testing.B) {
	for _, w := range towers {
		for _, c := range [][3]int{{1, 5, 4}, {1, 100, 50}, {2, 6, 4}, {2, 100, 10}, {3, 60, 5}, {4, 15, 10}, {6, 20, 6}} {
			b.Run(fmt.Sprintf("%s-%dv-%dt-deg%d", w.name, c[0], c[1], c[2]), func(b *testing.B) {
				k, ring := w.open(c[0])
				random := rand.New(rand.NewPCG(1, 7))
				g, x, y := k.random(random, c[1], c[2]), k.random(random, c[1], c[2]), k.random(random, c[1], c[2])
				p, q := k.Mul(g, x), k.Mul(g, y)
				singular.Beside(b, ring+declare("g", g)+declare("p", x)+declare("q", y)+"p = p*g; q = q*g;", "result = gcd(p, q);",
					func() { (&Field{ring: k.ring, minimal: k.minimal}).GCDCofactors(p, q) })
			})
		}
	}
}

func BenchmarkAlgebraicFactor(b *testing.B) {
	for _, w := range towers {
		for _, c := range [][4]int{{1, 4, 2, 3}, {1, 30, 12, 2}, {1, 40, 20, 1}, {2, 5, 3, 2}, {2, 30, 5, 2}, {3, 5, 3, 3}, {3, 20, 3, 2}, {6, 10, 4, 2}} {
			b.Run(fmt.Sprintf("%s-%dv-%dt-deg%d-x%d", w.name, c[0], c[1], c[2], c[3]), func(b *testing.B) {
				k, setup := w.open(c[0])
				random, p := rand.New(rand.NewPCG(1, 7)), k.ring.One()
				for range c[3] {
					p = k.Mul(p, k.random(random, c[1], c[2]))
				}
				singular.Beside(b, setup+declare("p", p), "factors = factorize(p);",
					func() { (&Field{ring: k.ring, minimal: k.minimal}).Factor(p) })
			})
		}
	}
}
