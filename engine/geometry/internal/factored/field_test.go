package factored

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/poly"
)

func newTestField() *Field { return NewField(poly.MustRing(0, "x", "y", "z"), math.MaxInt64) }

func (f *Field) parse(text string) Value { return f.FromPoly(f.Ring.MustParse(text)) }

// at evaluates a value exactly, from its factors as they were when it was made.
func (f *Field) at(a Value, point []*big.Rat) *big.Rat {
	product := new(big.Rat).Set(a.Constant)
	for _, p := range a.Powers {
		x := f.Poly(p.Factor).Eval(point)
		if p.Exponent < 0 {
			x = new(big.Rat).Inv(x)
		}
		for range max(p.Exponent, -p.Exponent) {
			product.Mul(product, x)
		}
	}
	return product
}

func TestArithmeticAgreesWithNumbers(t *testing.T) {
	point := []*big.Rat{big.NewRat(1009, 7), big.NewRat(-313, 11), big.NewRat(97, 1013)}
	for seed := range uint64(20) {
		f, random := newTestField(), rand.New(rand.NewPCG(seed, 0))
		var values []Value
		var numbers []*big.Rat
		for _, text := range []string{"x", "x^2-y^2", "2*x+2*y", "(x-y)^2*(z+1)", "x*z-y*z+3", "1/2"} {
			values, numbers = append(values, f.parse(text)), append(numbers, f.Ring.MustParse(text).Eval(point))
		}
		for range 14 {
			i, j := random.IntN(len(values)), random.IntN(len(values))
			value, number := f.sub(values[i], values[j]), new(big.Rat).Sub(numbers[i], numbers[j])
			if random.IntN(2) == 0 && numbers[j].Sign() != 0 {
				value, number = f.div(values[i], values[j]), number.Quo(numbers[i], numbers[j])
			}
			if got := f.at(value, point); got.Cmp(number) != 0 {
				t.Fatalf("seed %d: got %v, want %v", seed, got, number)
			}
			values, numbers = append(values, value), append(numbers, number)
		}
		for i, a := range f.factors {
			for _, b := range f.factors[:i] {
				if a.parts == nil && b.parts == nil && !a.poly.GCD(b.poly).IsConstant() {
					t.Fatalf("seed %d: %v and %v are not coprime", seed, a.poly, b.poly)
				}
			}
		}
	}
}

func TestRoots(t *testing.T) {
	f := newTestField()
	for _, test := range []struct {
		radicand string
		degree   int
		found    bool
	}{
		{"4/9*(x*y-z)^2*(x+1)^4", 2, true}, {"2*(x+1)^2", 2, false}, {"-(x+1)^2", 2, false}, {"x^2+y^2", 2, false},
		{"-8*(x-y)^3*z^6", 3, true}, {"(x-y)^2", 3, false},
	} {
		radicand := f.parse(test.radicand)
		root, found := f.Root(radicand, test.degree)
		if found != test.found || found && !f.IsZero(f.sub(f.Pow(root, test.degree), radicand)) {
			t.Errorf("the root of degree %d of %s: %v, %v", test.degree, test.radicand, root, found)
		}
	}
}

// A change must turn the radicand into a power of its root, and have the inverse that it says it has.
func TestChangesAreBirational(t *testing.T) {
	for _, test := range []struct {
		above, below string
		degree       int
	}{
		{"x*y^3", "z", 2}, {"(x-y)*(x*z-1)", "1", 2}, {"x-y", "(x+z)^3", 2}, {"-4*(x^2+y^2+z^2)", "-1", 2},
		{"1", "2*x^2+3*x+9", 2}, {"x*y", "x-1", 3}, {"(x+1)^2*(x-y)", "1", 3},
	} {
		f := newTestField()
		radicand, count := f.div(f.parse(test.above), f.parse(test.below)), 0
		for _, way := range f.Changes(radicand, test.degree) {
			change, ok := way()
			if !ok {
				continue
			}
			count++
			substitute := f.Substitution(change.Variable, change.Old)
			back := f.Add(substitute(change.Offset), f.Mul(substitute(change.Scale), change.Root))
			if !f.IsZero(f.sub(substitute(radicand), f.Pow(change.Root, test.degree))) || !f.IsZero(f.sub(back, f.Var(change.Variable))) {
				t.Errorf("%v: the change of variable %d is wrong", test, change.Variable)
			}
		}
		if count == 0 {
			t.Errorf("%v: no change was found", test)
		}
	}
}

func TestBudget(t *testing.T) {
	err := func() (err error) {
		defer poly.Guard(&err)
		f := newTestField()
		a := f.parse("x+y+z+1")
		f.Budget = f.Work + 10000
		f.Add(f.Pow(a, 40), f.Var(0))
		return nil
	}()
	if !errors.Is(err, ErrBudget) {
		t.Errorf("got %v, want ErrBudget", err)
	}
}
