package poly

import (
	"fmt"
	"strings"
	"testing"
)

func factorText(p *Poly) string {
	unit, factors := p.Factor()
	text := unit.RatString()
	for _, f := range factors {
		text += fmt.Sprintf(" (%v)^%d", f.Poly, f.Multiplicity)
	}
	return strings.ReplaceAll(text+" ", "^1 ", " ")
}

func TestFactor(t *testing.T) {
	r := MustRing(0, "x", "y", "z")
	for text, want := range map[string]string{
		"0":                       "0",
		"-3/4":                    "-3/4",
		"(y^2-x^2)*x^3*(x+y)/2":   "-1/2 (x)^3 (x-y) (x+y)^2",
		"x^3+y^3+z^3-3*x*y*z":     "1 (x+y+z) (x^2-x*y-x*z+y^2-y*z+z^2)",
		"x^4+1":                   "1 (x^4+1)",
		"x^4+4*y^4":               "1 (x^2-2*x*y+2*y^2) (x^2+2*x*y+2*y^2)",
		"x^2000000000-y":          "1 (x^2000000000-y)",
		"(2*x*y*z+3)*(6*x*y*z-5)": "1 (2*x*y*z+3) (6*x*y*z-5)",
	} {
		if got := factorText(r.MustParse(text)); got != want+" " {
			t.Errorf("%s factors as %s, want %s", text, got, want)
		}
	}
	if got, want := factorText(MustRing(5, "x").MustParse("2*x^10-2")), "2 (x+1)^5 (x+4)^5 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// swinnertonDyer returns the minimal polynomial of a sum of square roots, which splits into quadratics modulo every prime.
func swinnertonDyer(r *Ring, primes ...int64) *Poly {
	p, y := r.Var(0), r.Var(1)
	for _, prime := range primes {
		p = p.Substitute(0, r.Var(0).Add(y)).Resultant(y.Pow(2).Sub(r.Int(prime)), 1)
	}
	return p
}

func TestFactorWithManyModularFactors(t *testing.T) {
	r := MustRing(0, "x", "y")
	a, b := swinnertonDyer(r, 2, 3, 5, 7, 11), swinnertonDyer(r, 2, 3, 13, 17).Substitute(0, r.MustParse("3*x+1")).Primitive()
	for p, want := range map[*Poly]int{
		a: 1, a.Mul(b): 2, swinnertonDyer(r, 2, 3, 5, 7, 11, 13): 1,
		r.MustParse("x^5040-1"): 60, r.MustParse("x^90+1"): 6, r.MustParse("x^120-2^120"): 16, r.MustParse("(x^60-1)*(x^3+x+1)"): 13,
	} {
		_, factors := p.Factor()
		product := r.One()
		for _, f := range factors {
			product = product.Mul(f.Poly)
		}
		if len(factors) != want || !product.Equal(p) {
			t.Errorf("degree %d: got %d factors, want %d", p.Degree(0), len(factors), want)
		}
	}
}
