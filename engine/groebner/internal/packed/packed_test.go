package packed

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
)

func TestPackedMonomialsBehaveAsExponentVectors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{2, 7, 8, 16, 70} {
		signed := monomial.Weighted([]int{2, 1}, monomial.Weighted([]int{-3, 5}, monomial.GrLex))
		for _, order := range []monomial.Order{monomial.GrevLex, monomial.GrLex, monomial.Lex, signed} {
			for _, width := range Widths {
				checkLayout(t, random, NewLayout(n, order, width))
			}
		}
	}
}

func checkLayout(t *testing.T, random *rand.Rand, l *Layout) {
	table := NewTable(l)
	var vectors [][]uint32
	for range 2 * radixThreshold {
		exponents, m := make([]uint32, l.Variables), l.New()
		for range 3 {
			exponents[random.IntN(l.Variables)] += random.Uint32N(1 << (l.width - 1) / 3)
		}
		if err := l.Pack(m, exponents); err != nil {
			t.Fatal(err)
		}
		if id := int(table.Intern(m)); id == len(vectors) {
			vectors = append(vectors, exponents)
		} else if !slices.Equal(vectors[id], exponents) {
			t.Fatalf("%v was taken for %v", exponents, vectors[id])
		}
	}
	sorted := l.Descending(table.All())
	for i, id := range sorted[1:] {
		a, b, x, y := table.At(sorted[i]), table.At(id), vectors[sorted[i]], vectors[id]
		if l.Order.Compare(x, y) != 1 || l.Compare(a, b) != 1 {
			t.Fatalf("%v is sorted before %v", x, y)
		}
		want, got, excess := make([]uint32, len(x)), make([]uint32, len(x)), l.New()
		for v := range want {
			want[v] = y[v] - min(x[v], y[v])
		}
		degree := l.Excess(excess, b, a)
		if l.Unpack(got, excess); !slices.Equal(got, want) || int64(degree) != monomial.Degree(want) {
			t.Fatalf("%v exceeds %v by %v, of degree %d", y, x, got, degree)
		}
		if l.Divides(b, a) != (degree == 0) || degree == 0 && l.Mask(b)&^l.Mask(a) != 0 {
			t.Fatalf("wrong divisibility of %v by %v", x, y)
		}
		if Mul(excess, a, b); l.Overflowed(excess) != (monomial.Degree(x)+monomial.Degree(y) >= 1<<(l.width-1)) {
			t.Fatalf("wrong overflow of %v times %v", x, y)
		}
	}
}
