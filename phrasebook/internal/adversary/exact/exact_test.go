package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestNestedRootsAreRecognised(t *testing.T) {
	for _, f := range []*Field{{}, {Rough: true}} {
		root := func(n int64) Number { return f.Sqrt(f.Fraction(n, 1)) }
		nested := f.Sqrt(f.Fraction(5, 1).Sub(root(24)))
		if !nested.Add(root(2)).Sub(root(3)).IsZero() {
			t.Errorf("rough %v: √(5 - √24) is not √3 - √2", f.Rough)
		}
	}
}

// The exact signs are compared with those of long floats.
func TestSignsAgreeWithLongFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	long := func() *big.Float { return new(big.Float).SetPrec(2000) }
	for range 300 {
		f := &Field{}
		xs, floats := []Number{f.Fraction(2, 1), f.Fraction(3, 1)}, []*big.Float{long().SetInt64(2), long().SetInt64(3)}
		for range 12 {
			i, j := random.IntN(len(xs)), random.IntN(len(xs))
			x, float := xs[i].Sub(xs[j]), long().Sub(floats[i], floats[j])
			switch op := random.IntN(5); {
			case op == 0:
				x, float = xs[i].Mul(xs[j]), long().Mul(floats[i], floats[j])
			case op == 1 && !xs[j].IsZero():
				x, float = xs[i].Div(xs[j]), long().Quo(floats[i], floats[j])
			case op == 2 && xs[i].Sign() > 0 && len(f.tower) < 4:
				x, float = f.Sqrt(xs[i]), long().Sqrt(floats[i])
			}
			want := float.Sign()
			if float.MantExp(nil) < -1500 {
				want = 0
			}
			if x.Sign() != want || x.value.sign() != want {
				t.Fatalf("%.20g has the signs %d and %d", float, x.Sign(), x.value.sign())
			}
			xs, floats = append(xs, x), append(floats, float)
		}
	}
}
