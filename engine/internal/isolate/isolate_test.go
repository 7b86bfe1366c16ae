package isolate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

var line = poly.MustRing(0, "t")

// A gaussian is a root that is known beforehand.
type gaussian struct{ re, im *big.Rat }

func (z gaussian) ball() Ball {
	const bits = 2000
	return Around(z.re, bits).Add(Around(z.im, bits).Mul(Ball{zero, big.NewInt(1), 0, exact}))
}

// someRoots come in clusters, on points of bisection, and in sizes far apart.
func someRoots(random *rand.Rand, count int) (roots []gaussian, product *poly.Poly) {
	number := func() *big.Rat {
		q := big.NewRat(random.Int64N(41)-20, 1+random.Int64N(8))
		return q.Mul(q, scaledRat(big.NewInt(1), []int{0, 0, 0, 0, -40, 70, -300}[random.IntN(7)]))
	}
	product, seen := line.One(), map[string]bool{}
	for len(roots) < count {
		z := gaussian{number(), new(big.Rat)}
		if len(roots) > 0 && random.IntN(2) == 0 {
			z.re.Add(z.re, roots[random.IntN(len(roots))].re)
		}
		factor := line.Var(0).Sub(line.Rat(z.re))
		if random.IntN(2) == 0 && z.im.Abs(number()).Sign() > 0 {
			factor = factor.Pow(2).Add(line.Rat(z.im).Pow(2))
		}
		if key := fmt.Sprint(z.re, z.im); !seen[key] {
			seen[key], roots, product = true, append(roots, z), product.Mul(factor)
		}
	}
	return roots, product.Primitive()
}

func TestEveryKnownRootIsFoundOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 120 {
		want, p := someRoots(random, 1+round%12)
		dense := Dense(p)
		found := append(Real(dense, 2), Upper(dense, 2)...)
		if len(found) != len(want) {
			t.Fatalf("%s: found %d roots, want %d", p, len(found), len(want))
		}
		for _, r := range found {
			ball := r.Refine(700)
			i := slices.IndexFunc(want, func(z gaussian) bool { return z.ball().Meets(ball) && r.IsReal() == (z.im.Sign() == 0) })
			if i < 0 || ball.Radius > -701 {
				t.Fatalf("%s: %v is no narrow ball around a root", p, ball)
			}
			z := want[i].ball()
			// (t^2·p' + p)/p' is t^2 at a root.
			derivative := p.Derivative(0)
			square := r.Quotients([]*Poly{Dense(derivative.Mul(line.VarPow(0, 2)).Add(p))}, Dense(derivative), 90)[0]
			if !square.Meets(z.Mul(z)) || square.Radius > -91 {
				t.Fatalf("%s: %v is not the square of %v", p, square, want[i])
			}
			want = slices.Delete(want, i, i+1)
		}
	}
}

func TestHardPolynomialsHaveTheirKnownCounts(t *testing.T) {
	chebyshev, before, wilkinson := line.Var(0), line.One(), line.One()
	for k := range int64(149) {
		chebyshev, before = chebyshev.Mul(line.Var(0)).ScaleInt(2).Sub(before), chebyshev
		wilkinson = wilkinson.Mul(line.Var(0).Sub(line.Int(k)))
	}
	for p, want := range map[*poly.Poly]int{
		chebyshev: 150, wilkinson: 149, line.MustParse("t^60-2*(1000*t-1)^2"): 4, line.MustParse("t^200-3"): 2,
		line.MustParse("t^60+2*(1000*t-1)^2"): 0, line.MustParse("t^101-t"): 3,
	} {
		real, upper := Real(Dense(p), 2), Upper(Dense(p), 2)
		if len(real) != want || len(real)+2*len(upper) != p.Degree(0) {
			t.Errorf("degree %d: %d real roots and %d pairs, want %d real ones", p.Degree(0), len(real), len(upper), want)
		}
	}
}
