package plane

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/modtest"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/modular"
	"github.com/omcas/omcas/engine/poly"
)

// implicit returns the equation of a curve that is given by a function of one parameter.
func implicit(point func(k *tower.Tower[uint64], t Residue) (x, y Residue)) *poly.Poly {
	random := rand.New(rand.NewPCG(1, 2))
	return Implicit(poly.MustRing(0, "x", "y"), func(field modular.Field) (*tower.Tower[uint64], Residue, Residue) {
		k := tower.New[uint64](modtest.Field{Field: field})
		x, y := point(&k, Residue{Base: random.Uint64N(field.Prime())})
		return &k, x, y
	})
}

func TestImplicitLiftsLongCoefficients(t *testing.T) {
	f := implicit(func(k *tower.Tower[uint64], t Residue) (x, y Residue) {
		return k.Mul(k.Mul(t, t), k.Rat(1, 1e12)), k.Mul(t, k.Mul(t, t))
	})
	if got, want := f.String(), new(big.Int).Exp(big.NewInt(10), big.NewInt(36), nil).String()+"*x^3-y^2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestConjugateLinesAreSeparated(t *testing.T) {
	f := implicit(func(k *tower.Tower[uint64], t Residue) (x, y Residue) {
		return k.Mul(k.Adjoin(k.Rat(2, 1), 2), t), t
	})
	if f.String() != "x^2-2*y^2" {
		t.Fatalf("got %s", f)
	}
	piece := NewCurve(f).Piece(complex(math.Sqrt2, 1), 1, func() {})
	if on, off := piece.Distance(complex(3*math.Sqrt2, 3)), piece.Distance(complex(-math.Sqrt2, 1)); piece.Degree() != 1 || on > 1e-9 || off < 1 {
		t.Fatalf("the piece is %v", piece.Floats())
	}
	if a, b, d, ok := Surd(f, piece); !ok || a.String() != "x" || b.String() != "-y" || d.Int64() != 2 {
		t.Errorf("the surd is %v + √%v·%v", a, d, b)
	}
}
