package certificate

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

func TestWriterOnATowerOfRoots(t *testing.T) {
	ring := poly.MustRing(0, "y(1)", "s", "r", "u")
	p := ring.MustParse
	w := NewWriter("tower\nof roots", ring, []int{3}, false)
	set := []Equation{{Poly: p("u*r^2-2")}, {Poly: p("s^3-r-6")}}
	for i := range set {
		set[i].Line = w.Given(Poly(set[i].Poly), Equal)
	}
	initial := p("s*r+u")
	last := w.Given(Product(Poly(initial), Poly(p("y(1)-3"))), Equal)
	goal := w.Show(Sum(Poly(p("y(1)")), Int(-3)), Equal)
	unused := w.Condition(p("u+12345"))
	if w.Condition(p("u+12345")) != unused {
		t.Error("one condition got two lines")
	}
	if _, ok := w.Invertible(p("s*(u*r^2-2)"), set); ok {
		t.Error("a multiple of an equation is called invertible")
	}
	condition, ok := w.Invertible(initial, set)
	if !ok {
		t.Fatal("no inverse")
	}
	proof := w.Zero(goal, Step{From: Product(Int(-2), last), Cancel: Product(Int(-2), Power(condition, 1))})
	w.Figure(Residues(101, []uint64{3, 2, 2, 51}), set[0].Line, set[1].Line, last)
	text := w.Finish(True, proof)
	if report, err := Check(t.Context(), text); err != nil || len(report.Conditions) != 1 || strings.Contains(string(text), "12345") {
		t.Fatalf("%+v, %v\n%s", report, err, text)
	}
	if output := runSingular(t, text); !strings.HasPrefix(output, "verified") {
		t.Error(output)
	}
}

// The checker's arithmetic and engine/poly's are written apart, and must agree at every size of coefficient and
// width of monomial.
func TestExpansionAgreesWithPoly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	names := strings.Fields("a b c d e f g h i j k l m n o p q r s t")
	ring := poly.MustRing(0, names...)
	draw := func(variables, bits int) *poly.Poly {
		b := ring.NewBuilder()
		for range 1 + random.IntN(12) {
			exponents := make([]uint32, variables)
			for v := range exponents {
				exponents[v] = random.Uint32N(4)
			}
			b.AddInt(new(big.Int).Lsh(big.NewInt(random.Int64N(2000)-1000), random.UintN(uint(bits))), exponents)
		}
		return b.Poly()
	}
	for round := range 300 {
		variables, bits := 1+round%20, 1+round%70
		a, b, c := draw(variables, bits), draw(variables, bits), draw(variables, bits)
		for wrong := range int64(2) {
			w := NewWriter("product", ring, nil, false)
			want := a.Mul(b).Mul(b).Sub(c).Add(ring.Int(wrong))
			goal := w.Show(Sum(Product(Poly(a), Power(Poly(b), 2)), Product(Int(-1), Poly(c)), Poly(want.Neg())), Equal)
			w.Figure(Residues(101, make([]uint64, len(names))))
			if _, err := Check(t.Context(), w.Finish(True, w.Zero(goal, Step{From: Sum()}))); (err == nil) != (wrong == 0) {
				t.Fatalf("round %d, off by %d: %v", round, wrong, err)
			}
		}
	}
}
