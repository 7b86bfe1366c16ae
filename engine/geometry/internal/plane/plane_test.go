package plane

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// implicit returns the equation of a curve that is given by two polynomials in x, or nil.
func implicit(x, y string, bound int) *poly.Poly {
	ring, random, prime := poly.MustRing(0, "x", "y"), rand.New(rand.NewPCG(1, 2)), uint64(1<<62)
	fractions := Lift(func() (modular.Field, []uint64) {
		prime = modular.PrimeBelow(prime - 1)
		field := modular.NewField(prime)
		return field, Implicit(field, func() []Point {
			at := []uint64{random.Uint64N(prime), 0}
			u, _ := ring.MustParse(x).EvalMod(field, at)
			v, _ := ring.MustParse(y).EvalMod(field, at)
			return []Point{{u, v}}
		}, bound, 3)
	})
	if fractions == nil {
		return nil
	}
	return Polynomial(ring, fractions).Primitive()
}

func TestImplicitLiftsLongCoefficients(t *testing.T) {
	f := implicit("x^2/1000000000000", "x^3", 5)
	if got, want := f.String(), new(big.Int).Exp(big.NewInt(10), big.NewInt(36), nil).String()+"*x^3-y^2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestImplicitIsTheResultant(t *testing.T) {
	const x, y = "x^7-3*x^2+1", "2*x^6+x^5-x"
	ring := poly.MustRing(0, "x", "u", "v")
	want := ring.MustParse(x+"-u").Resultant(ring.MustParse(y+"-v"), 0).Primitive()
	if got := implicit(x, y, 7); got == nil || !got.Rename(ring, []int{1, 2}).Equal(want) {
		t.Errorf("got %v, want %s", got, want)
	}
	if got := implicit(x, y, 6); got != nil {
		t.Errorf("within degree 6 there is %s", got)
	}
}

func TestConjugateLinesAreSeparated(t *testing.T) {
	f := poly.MustRing(0, "x", "y").MustParse("x^2-2*y^2")
	piece := NewCurve(f).Piece(complex(math.Sqrt2, 1), 1, 1, func() {})
	if on, off := piece.Distance(complex(3*math.Sqrt2, 3)), piece.Distance(complex(-math.Sqrt2, 1)); piece.Degree() != 1 || on > 1e-9 || off < 1 {
		t.Fatalf("the piece is %v", piece.Floats())
	}
	if a, b, d, ok := Surd(f, piece); !ok || a.String() != "x" || b.String() != "-y" || d.Int64() != 2 {
		t.Errorf("the surd is %v + √%v·%v", a, d, b)
	}
}
