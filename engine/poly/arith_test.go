package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/monomial"
)

func testRing(characteristic uint64, n int) *Ring {
	names := make([]string, n)
	for v := range names {
		names[v] = fmt.Sprint("x", v)
	}
	return MustRing(characteristic, names...)
}

// randomPoly has up to the given number of terms, each of total degree up to degree, with numerators of up to size bits.
func randomPoly(random *rand.Rand, r *Ring, terms, degree, size int) *Poly {
	b := r.NewBuilder()
	for range terms {
		exponents := make([]uint32, r.NumVars())
		for left := random.IntN(degree + 1); left > 0; {
			step := 1 + random.IntN(1+left/4)
			exponents[random.IntN(len(exponents))] += uint32(step)
			left -= step
		}
		c := new(big.Int)
		for range size {
			c.Lsh(c, 1).Add(c, big.NewInt(random.Int64N(2)))
		}
		if c.Add(c, big.NewInt(1)); random.IntN(2) == 0 {
			c.Neg(c)
		}
		b.AddInt(c, exponents)
	}
	return b.Poly()
}

// cases returns how many random cases to run.
func cases(n int) int {
	if testing.Short() {
		return n / 8
	}
	return n
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func TestArithmeticAgreesWithEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range cases(1500) {
		r := testRing(pick[uint64](random, 0, 0, 0, 2, 65521, modular.PrimeBelow(1<<63)), pick(random, 1, 2, 3, 7, 12, 13, 70))
		f := r.field
		draw := func() *Poly {
			p := randomPoly(random, r, pick(random, 0, 1, 2, 5, 20, 90), pick(random, 0, 3, 9, 300, 70000), pick(random, 2, 30, 62, 63, 64, 127, 200))
			return p.Scale(big.NewRat(1, pick[int64](random, 1, 1, 3, -35)))
		}
		if r.prime == 0 {
			f = modular.NewField(1<<61 - 1)
		}
		point := make([]uint64, r.NumVars())
		for v := range point {
			point[v] = random.Uint64N(f.Prime())
		}
		value := func(p *Poly) uint64 { x, _ := p.EvalMod(f, point); return x }
		a, b, v := draw(), draw(), random.IntN(r.NumVars())
		product := a.Mul(b)
		checks := map[string]bool{
			"sum":        value(a.Add(b)) == f.Add(value(a), value(b)),
			"difference": a.Sub(b).Add(b).Equal(a) && a.Sub(b).Add(b).Hash() == a.Hash(),
			"product":    value(product) == f.Mul(value(a), value(b)) && product.Equal(b.Mul(a)),
			"quotient":   b.IsZero() || product.Quo(b).Equal(a),
			"content":    a.Primitive().Scale(a.Content()).Equal(a),
			"text":       r.MustParse(a.Text(monomial.GrevLex)).Equal(a),
			"derivative": product.Derivative(v).Equal(a.Derivative(v).Mul(b).Add(a.Mul(b.Derivative(v)))),
			"slices":     r.FromCoeffs(v, a.CoeffsIn(v)).Equal(a),
			"power":      a.Len() > 5 || value(a.Pow(5)) == f.Pow(value(a), 5),
		}
		if !b.IsConstant() {
			_, divides := product.Add(r.One()).Divide(b)
			checks["remainder"] = !divides
		}
		if a.Degree(v) < 400 {
			c := big.NewRat(-2, 3)
			checks["specialize"] = a.Specialize(map[int]*big.Rat{v: c}).Equal(a.Substitute(v, r.Rat(c)))
		}
		for name, ok := range checks {
			if !ok {
				t.Fatalf("%s is wrong in characteristic %d for %v and %v", name, r.prime, a, b)
			}
		}
	}
}

func TestParse(t *testing.T) {
	r := MustRing(0, "x", "y", "z(1)")
	for text, want := range map[string]string{
		"x*y*x - 1/2 + 3*y*x^0":          "x^2*y+3*y-1/2",
		"-(x+y)**2/4*2":                  "-1/2*x^2-x*y-1/2*y^2",
		"0.25*z(1)^(2) - -1":             "1/4*z(1)^2+1",
		"-2^2*x/(1+2)":                   "-4/3*x",
		"x-x":                            "0",
		"x^2147483647":                   "x^2147483647",
		"x+\n 2y":                        "line 2, column 3: expected an operator, found 'y'",
		"x/y":                            "line 1, column 3: a polynomial can be divided by a number only",
		"x/(y-y)":                        "line 1, column 3: division by zero",
		"w":                              `line 1, column 1: unknown variable "w"`,
		"(x":                             "line 1, column 3: expected an operator or ')', but the polynomial ends",
		"x+20^20201100":                  "line 1, column 3: a coefficient would have more than 4194304 bits",
		"(20)^2000000000":                "line 1, column 1: a coefficient would have more than 4194304 bits",
		"x*(x/3+1)^9000000":              "line 1, column 3: a coefficient would have more than 4194304 bits",
		"2^4000000*2^4000000":            "line 1, column 11: a coefficient would have more than 4194304 bits",
		"(-1)^2000000001*(x)^2000000000": "-x^2000000000",
		"x^2^3":                          "line 1, column 4: expected an operator, found '^'",
		"x^2147483647*x":                 "line 1, column 14: " + ErrExponent.Error(),
		"(x^2147483647+1)*(x+1)":         ErrExponent.Error(),
	} {
		p, err := r.Parse(text)
		got := fmt.Sprint(err)
		if err == nil {
			got = p.String()
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestChangeOfRingAndVariables(t *testing.T) {
	r := MustRing(0, "x", "y", "z")
	p := r.MustParse("x^2*y+7*x-z/2")
	for want, got := range map[string]*Poly{
		"3*z+y*x^2":          p.In(MustRing(7, "z", "w", "y", "x")),
		"x*y^2+7*y-1/2*z":    p.SubstituteAll(map[int]*Poly{0: r.Var(1), 1: r.Var(0)}),
		"x^3+13/2*x":         p.Rename(r, []int{0, 0, 0}),
		"y-1/2*z^3+7*z":      p.SubstituteFraction(0, r.One(), r.Var(2)),
		"-1/2*z":             p.CoeffIn(0, 0),
		"2*x^2*y+14*x-z":     p.Neg().Primitive(),
		"x^2*y+7*x-1/2*z":    p.ScaleInt(-3).Monic(monomial.GrevLex),
		"x^4*y^2":            p.Term(0).Pow(2),
		"x^3-3*x^2+3*x-1":    r.MustParse("x-1").Pow(3),
		"x^2*y+7*x-1/2*z+10": r.Sum(p, r.Int(3), r.Int(7)),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	if _, err := NewRing(91, "x"); err == nil {
		t.Error("a composite characteristic is accepted")
	}
	r := MustRing(0, "x", "y", "z")
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for ring, want := range map[*Ring]error{r.WithContext(ctx): context.Canceled, r.WithTermLimit(100): ErrTooLarge} {
		if _, err := ring.Parse("(x+y+z+1)^1000"); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// The shapes reach each way of multiplying and dividing: merging, boxes, tables and residues, in each precision.
func TestLongProductsAndQuotients(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	for range cases(250) {
		r := testRing(pick[uint64](random, 0, 0, 0, 0, 3, 1<<31-1), pick(random, 1, 2, 3, 5, 9, 16))
		degree, f := pick(random, 4, 9, 25, 200), r.field
		draw := func() *Poly {
			return randomPoly(random, r, pick(random, 3, 30, 250), degree, pick(random, 1, 27, 55, 62, 100, 400)).Add(r.VarPow(0, degree+1))
		}
		if r.prime == 0 {
			f = modular.NewField(1<<61 - 1)
		}
		point := new(sampler).point(f, r.NumVars())
		value := func(p *Poly) uint64 { x, _ := p.EvalMod(f, point); return x }
		a, b := draw(), draw()
		product := a.Mul(b)
		if value(product) != f.Mul(value(a), value(b)) || !product.Quo(b).Equal(a) {
			t.Fatalf("wrong product or quotient modulo %d of %v and %v", r.prime, a, b)
		}
		if _, ok := product.Add(product.Term(product.Len() / 2).ScaleInt(firstPrime)).Divide(b); ok && b.Len() > 1 {
			t.Fatalf("an inexact division passes modulo %d for %v and %v", r.prime, a, b)
		}
	}
}

func TestQuotientWithLongerCoefficientsThanTheDividend(t *testing.T) {
	r := MustRing(0, "x")
	quotient := r.MustParse("x^200-1").Quo(r.MustParse("x-1")).Pow(12)
	if got := r.MustParse("(x^200-1)^12").Quo(r.MustParse("(x-1)^12")); !got.Equal(quotient) {
		t.Error("wrong quotient")
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-(x+y)**2/4*2 + 0.25*z(1)^(2)", false)
	f.Add("x*y*x - 1/2 + 3^70*y", true)
	f.Fuzz(func(t *testing.T, text string, finite bool) {
		r := MustRing(0, "x", "y", "z(1)")
		if finite {
			r = r.Derive(7, r.names...)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		p, err := r.WithContext(ctx).WithTermLimit(1000).Parse(text)
		if err != nil || p.CoeffBits()+p.den.bitLen() > 1<<16 {
			return
		}
		if p = p.In(r); !r.MustParse(p.String()).Equal(p) {
			t.Errorf("%q is read as %v, which does not read back", text, p)
		}
	})
}
