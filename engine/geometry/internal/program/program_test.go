package program

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

// run gives the inputs their values in order, and reports whether the whole program is defined.
func run(p *Program, inputs ...complex128) ([]Approx, bool) {
	values := make([]Approx, p.Len())
	for n := range p.Len() {
		if p.Code[n].Op == Free {
			values[n].Value, inputs = inputs[0], inputs[1:]
		}
		if !p.Run(values, n) {
			return values, false
		}
	}
	return values, true
}

func TestShortcutsKeepValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p := New()
		nodes, want := []Node{Zero, One, p.Free(), p.Free()}, []complex128{0, 1, 1i, 1 - 1i}
		for range 12 {
			i, j := random.IntN(len(nodes)), random.IntN(len(nodes))
			a, b, x, y, op := nodes[i], nodes[j], want[i], want[j], random.IntN(4)
			nodes = append(nodes, []Node{p.Add(a, b), p.Sub(a, b), p.Mul(a, b), p.Neg(a)}[op])
			want = append(want, []complex128{x + y, x - y, x * y, -x}[op])
		}
		values, _ := run(p, want[2:4]...)
		for i, n := range nodes {
			if values[n].Value != want[i] {
				t.Fatalf("node %d of %+v is %v, want %v", n, p.Code, values[n].Value, want[i])
			}
		}
	}
}

func TestRootsOfUnity(t *testing.T) {
	for k := -Turns; k <= Turns; k += 7 {
		p := New()
		n, ok := p.Unity(big.NewRat(int64(k), Turns))
		if values, _ := run(p); !ok || cmplx.Abs(values[n].Value-cmplx.Rect(1, 2*math.Pi*float64(k)/Turns)) > 1e-12 {
			t.Errorf("%d/%d of a turn is %v", k, Turns, values[n].Value)
		}
	}
	if _, ok := New().Unity(big.NewRat(1, 7)); ok {
		t.Error("a heptagon was constructed")
	}
}

func TestNoiseTellsZeroFromSmall(t *testing.T) {
	p := New()
	x := p.Free()
	zero, small := p.Sub(p.Mul(p.Add(x, One), p.Sub(x, One)), p.Sub(p.Mul(x, x), One)), p.Pow(x, 40)
	if values, _ := run(p, 0.1+0.3i); !values[zero].IsZero() || !values[small].IsClear() {
		t.Errorf("zero is %v, and the small number %v", values[zero], values[small])
	}
	p.Inv(zero)
	if _, defined := run(p, 0.1+0.3i); defined {
		t.Error("a rounding error was inverted")
	}
}
