package tower

import (
	"math/big"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

type rationals struct{}

func (rationals) Rat(q *big.Rat) *big.Rat    { return q }
func (rationals) IsZero(a *big.Rat) bool     { return a.Sign() == 0 }
func (rationals) Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func (rationals) Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func (rationals) Neg(a *big.Rat) *big.Rat    { return new(big.Rat).Neg(a) }
func (rationals) Inv(a *big.Rat) *big.Rat    { return new(big.Rat).Inv(a) }

func (f rationals) Root(a *big.Rat, degree int) (*big.Rat, bool) {
	size := new(big.Rat).Abs(a)
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(size.Num()), new(big.Int).Sqrt(size.Denom()))
	return root, degree == 2 && f.Mul(root, root).Cmp(a) == 0
}

func TestSquareRootsAreDenested(t *testing.T) {
	k := New[*big.Rat](rationals{})
	two, three := k.Adjoin(k.Rat(2, 1), 2), k.Adjoin(k.Rat(3, 1), 2)
	// The roots of 6 and 2 + √3 are √2·√3 and (√2 + √6)/2.
	for i, a := range []Element[*big.Rat]{k.Rat(6, 1), k.Add(k.Rat(2, 1), three)} {
		if root, found := k.Root(a, 2); !found || !k.IsZero(k.Sub(k.Mul(root, root), a)) {
			t.Errorf("square %d has no root", i)
		}
	}
	for i, a := range []Element[*big.Rat]{k.Rat(5, 1), k.Rat(-2, 1), k.Add(k.One, two)} {
		if _, found := k.Root(a, 2); found {
			t.Errorf("non-square %d has a root", i)
		}
	}
	if norm := k.Norm(k.Add(k.One, k.Add(two, three)), 0).Base; norm.RatString() != "-8" {
		t.Errorf("the norm of 1 + √2 + √3 is %v", norm)
	}
}

func TestRunOverACubeRoot(t *testing.T) {
	p := program.New()
	x := p.Free()
	identity := p.Sub(p.Inv(p.Sub(x, program.One)), p.Add(p.Mul(x, x), p.Add(x, program.One)))
	r := NewRun[*big.Rat](p, rationals{})
	fork := r.Fork()
	if r.Set(x, r.Adjoin(r.Rat(2, 1), 3)); !r.Vanish(identity) || r.Undefined {
		t.Error("1/(x - 1) is not x² + x + 1 for the cube root of 2")
	}
	fork.Set(x, fork.One)
	if fork.Value(identity); !fork.Undefined || len(fork.Extensions) > 0 {
		t.Error("the fork shares its values or its roots")
	}
}
