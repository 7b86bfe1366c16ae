package poly

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/singular"
)

func singularRing(r *Ring) string {
	return fmt.Sprintf("ring r = %d, (%s), lp; short = 0;\n", r.prime, strings.Join(r.names, ","))
}

// singularText avoids Singular's machine integers, which wrap.
func singularText(p *Poly) string {
	terms := []string{"0"}
	for i := range p.Len() {
		terms = append(terms, fmt.Sprintf("number(%v)*%v", p.Numerator(i), p.Term(i).Primitive()))
	}
	return fmt.Sprintf("(%s)/number(%v)", strings.Join(terms, "+"), p.Denominator())
}

// A comparison is a script that prints one line, and the check of that line.
type comparison struct {
	ring   *Ring
	script string
	agrees func(line string) bool
}

func compareWithSingular(t *testing.T, seed uint64, draw func(*rand.Rand) comparison) {
	random := rand.New(rand.NewPCG(seed, 5))
	var script strings.Builder
	var all []comparison
	for range cases(300) {
		c := draw(random)
		all = append(all, c)
		script.WriteString(singularRing(c.ring) + c.script + "kill r;\n")
	}
	lines := singular.Run(t, script.String())
	if len(lines) != len(all) {
		t.Fatalf("Singular printed %d lines for %d cases", len(lines), len(all))
	}
	for i, c := range all {
		if !c.agrees(lines[i]) {
			t.Fatalf("we differ from Singular on %s%sIt printed %s", singularRing(c.ring), c.script, lines[i])
		}
	}
}

func randomRing(random *rand.Rand, variables ...int) *Ring {
	return testRing(pick[uint64](random, 0, 0, 0, 2, 3, 65521, 1<<31-1), pick(random, variables...))
}

// homogeneous raises every term of p to its total degree by a power of the first variable.
func homogeneous(p *Poly) *Poly {
	sum := p.ring.Zero()
	for i := range p.Len() {
		sum = sum.Add(p.Term(i).Mul(p.ring.VarPow(0, p.TotalDegree()-p.Term(i).TotalDegree())))
	}
	return sum
}

func TestProductsAgreeWithSingular(t *testing.T) {
	compareWithSingular(t, 1, func(random *rand.Rand) comparison {
		r := randomRing(random, 1, 3, 6, 20)
		degree, size := pick(random, 3, 8, 300), pick(random, 3, 62, 130)
		a, b := randomPoly(random, r, 20, degree, size), randomPoly(random, r, 10, degree, size)
		return comparison{r, fmt.Sprintf("string((%s)*(%s));\n", singularText(a), singularText(b)),
			func(line string) bool { return r.MustParse(line).Equal(a.Mul(b)) }}
	})
}

func TestGCDAgreesWithSingular(t *testing.T) {
	compareWithSingular(t, 2, func(random *rand.Rand) comparison {
		r := randomRing(random, 1, 2, 3, 5, 8)
		if r.prime == 1<<31-1 {
			r = r.Derive(1<<29-3, r.names...) // the limit of Singular's gcd
		}
		graded := random.IntN(3) == 0
		draw := func() *Poly {
			p := randomPoly(random, r, pick(random, 2, 3, 5), 3, pick(random, 1, 2, 80))
			if graded {
				return homogeneous(p)
			}
			return p
		}
		g := draw()
		a, b := g.Mul(draw()).Mul(draw()), g.Mul(draw())
		return comparison{r, fmt.Sprintf("string(gcd(%s, %s));\n", singularText(a), singularText(b)),
			func(line string) bool {
				return a.IsZero() && b.IsZero() || r.MustParse(line).Primitive().Equal(a.GCD(b))
			}}
	})
}

func TestResultantAgreesWithSingular(t *testing.T) {
	compareWithSingular(t, 3, func(random *rand.Rand) comparison {
		r := testRing(pick[uint64](random, 0, 0, 65521), pick(random, 1, 2, 4))
		a, b := randomPoly(random, r, 4, 4, 5).Add(r.VarPow(0, 5)), randomPoly(random, r, 5, 4, 5).Mul(r.Var(0)).Add(r.One())
		return comparison{r, fmt.Sprintf("string(resultant(%s, %s, x0));\n", singularText(a), singularText(b)),
			func(line string) bool { return r.MustParse(line).Equal(a.Resultant(b, 0)) }}
	})
}

func TestFactorAgreesWithSingular(t *testing.T) {
	compareWithSingular(t, 4, func(random *rand.Rand) comparison {
		r := testRing(0, pick(random, 1, 2, 3, 4, 7))
		if random.IntN(5) == 0 {
			r = testRing(pick[uint64](random, 2, 3, 65521), r.NumVars())
		}
		p, graded := r.Var(0), r.NumVars() > 1 && random.IntN(3) == 0
		for range 1 + random.IntN(4) {
			if f := randomPoly(random, r, pick(random, 2, 3, 6), pick(random, 2, 4), pick(random, 1, 3, 70)); !f.IsZero() {
				if graded && !homogeneous(f).IsZero() {
					f = homogeneous(f)
				}
				p = p.Mul(f.Pow(pick(random, 1, 1, 1, 2)))
			}
		}
		script := fmt.Sprintf("list l = factorize(%s, 2); string(l[1]) + \";\" + string(l[2]);\n", singularText(p))
		return comparison{r, script, func(line string) bool {
			polys, multiplicities, _ := strings.Cut(line, ";")
			var want, got []string
			for i, text := range strings.Split(polys, ",") {
				want = append(want, fmt.Sprint(r.MustParse(text).Primitive(), " ", strings.Split(multiplicities, ",")[i]))
			}
			_, factors := p.Factor()
			for _, f := range factors {
				got = append(got, fmt.Sprint(f.Poly, " ", f.Multiplicity))
			}
			slices.Sort(want)
			slices.Sort(got)
			return slices.Equal(got, want)
		}}
	})
}
