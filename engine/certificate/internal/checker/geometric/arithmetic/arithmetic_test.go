package arithmetic

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/internal/steps"
)

func never() {}

func refusal(step func()) (err error) {
	defer steps.Catch(&err)
	step()
	return nil
}

// randomInteger favours the sizes at which an integer stops being small.
func randomInteger(random *rand.Rand) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), []uint{1, 2, 30, 31, 32, 61, 62, 63, 64, 90}[random.IntN(10)])
	if n.Add(n, big.NewInt(random.Int64N(3)-1)); random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestIntegersAgreeWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		a, b := randomInteger(random), randomInteger(random)
		x, y := fromBig(a), fromBig(b)
		quotient, exact := x.over(y)
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		if x.plus(y).big().Cmp(new(big.Int).Add(a, b)) != 0 || x.times(y).big().Cmp(new(big.Int).Mul(a, b)) != 0 ||
			quotient.big().Cmp(q) != 0 || exact != (r.Sign() == 0) || x.plus(fromBig(new(big.Int).Neg(a))) != (integer{}) {
			t.Fatalf("the arithmetic of %d and %d is wrong", a, b)
		}
	}
}

func (r *ring) random(random *rand.Rand, variables int) (p polynomial) {
	for range 1 + random.IntN(7) {
		t := polynomial{{coefficient: fromBig(randomInteger(random))}}
		for range random.IntN(4) {
			t = r.multiply(t, r.variable(random.IntN(variables)))
		}
		p = add(p, t)
	}
	return p
}

func (r *ring) at(p polynomial, point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, t := range p {
		product := new(big.Rat).SetInt(t.coefficient.big())
		for v, x := range point {
			for range t.monomial[v/r.perWord] >> (r.width * (v % r.perWord)) & (1<<r.width - 1) {
				product.Mul(product, x)
			}
		}
		sum.Add(sum, product)
	}
	return sum
}

func randomPoint(random *rand.Rand, variables int) (point []*big.Rat) {
	for range variables {
		point = append(point, big.NewRat(2+random.Int64N(1<<30), 1))
	}
	return point
}

func TestPolynomialsAgreeWithTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		variables := []int{1, 3, 16, 17, 40}[random.IntN(5)]
		r, point := newRing(variables, never), randomPoint(random, variables)
		p, q, rest := r.random(random, variables), r.random(random, variables), r.random(random, variables)
		if len(q) == 0 {
			continue
		}
		product := r.multiply(p, q)
		if r.at(product, point).Cmp(new(big.Rat).Mul(r.at(p, point), r.at(q, point))) != 0 {
			t.Fatalf("%v times %v is not %v", p, q, product)
		}
		if back, exact := r.divide(product, q); !exact || len(back) != len(p) || r.at(back, point).Cmp(r.at(p, point)) != 0 {
			t.Fatalf("%v over %v is not %v", product, q, back)
		}
		sum := add(product, rest)
		if quotient, exact := r.divide(sum, q); exact && r.at(r.multiply(quotient, q), point).Cmp(r.at(sum, point)) != 0 {
			t.Fatalf("%v is said to divide %v", q, sum)
		}
	}
}

func TestAnExponentDoesNotSpillIntoTheNext(t *testing.T) {
	for _, variables := range []int{2, 17, 128} {
		r := newRing(variables, never)
		p, squarings := r.variable(0), 0
		if refusal(func() {
			for ; squarings < 64; squarings++ {
				p = r.multiply(p, p)
			}
		}) == nil || squarings != r.width-2 {
			t.Errorf("%d variables: %d squarings fit in %d bits", variables, squarings, r.width)
		}
	}
}

// A program builds nodes by hand, since package steps does so only for a statement.
type program struct{ nodes []*steps.Node }

func (p *program) node(n steps.Node) *steps.Node {
	n.ID = len(p.nodes)
	p.nodes = append(p.nodes, &n)
	return &n
}

func (p *program) constant(a, b int64) *steps.Node {
	return p.node(steps.Node{Op: steps.Constant, Value: big.NewRat(a, b), Fixed: true})
}

func (p *program) do(op steps.Op, a, b *steps.Node) *steps.Node {
	return p.node(steps.Node{Op: op, A: a, B: b})
}

func (p *program) root(a *steps.Node, degree int) *steps.Node {
	return p.node(steps.Node{Op: steps.Root, A: a, Degree: degree})
}

// grow adds random operations, and keeps the exact value of each node. It divides by no zero.
func (p *program) grow(random *rand.Rand, values []*big.Rat, count int) []*big.Rat {
	for range count {
		i, j, x := random.IntN(len(values)), random.IntN(len(values)), new(big.Rat)
		switch op := []steps.Op{steps.Add, steps.Subtract, steps.Multiply, steps.Invert}[random.IntN(4)]; {
		case op == steps.Invert && values[i].Sign() != 0:
			p.do(op, p.nodes[i], nil)
			x.Inv(values[i])
		case op == steps.Multiply:
			p.do(op, p.nodes[i], p.nodes[j])
			x.Mul(values[i], values[j])
		case op == steps.Add:
			p.do(op, p.nodes[i], p.nodes[j])
			x.Add(values[i], values[j])
		default:
			p.do(steps.Subtract, p.nodes[i], p.nodes[j])
			x.Sub(values[i], values[j])
		}
		values = append(values, x)
	}
	return values
}

func (f *Fractions) at(a Fraction, point []*big.Rat) *big.Rat {
	x := new(big.Rat).Set(a.constant)
	for _, p := range a.powers {
		value := f.ring.at(f.factors[p.factor].polynomial, point)
		if p.exponent < 0 {
			value.Inv(value)
		}
		for range max(p.exponent, -p.exponent) {
			x.Mul(x, value)
		}
	}
	return x
}

func TestFractionsAndResiduesAgreeWithRationalNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 300 {
		var p program
		field := NewFractions(3, never)
		exact, residues := NewAlgebra[Fraction](field, never), NewAlgebra[uint64](Residues{}, never)
		var point []*big.Rat
		for v := range 3 {
			exact.Parameters = append(exact.Parameters, p.node(steps.Node{Op: steps.Input}))
			point = append(point, new(big.Rat).SetUint64(Residues{}.variable(v)))
		}
		residues.Parameters = exact.Parameters
		// A hint changes no value, whether or not it is irreducible or primitive.
		field.Expect([]Term{{big.NewInt(-2), []int{0, 0}}, {big.NewInt(2), []int{1, 1}}})
		for i, want := range p.grow(random, append(slices.Clone(point), p.constant(-2, 3).Value), 20) {
			n := p.nodes[i]
			if got := field.at(exact.value(n).base, point); got.Cmp(want) != 0 || exact.IsZero(n) != (want.Sign() == 0) {
				t.Fatalf("node %d is %v, want %v", i, got, want)
			}
			if got := residues.value(n).base; got != (Residues{}).rational(want) {
				t.Fatalf("the residue of node %d is %d", i, got)
			}
		}
	}
	if !big.NewInt(prime).ProbablyPrime(0) {
		t.Error("the modulus is not a prime")
	}
}

func TestRoots(t *testing.T) {
	var p program
	a := NewAlgebra[Fraction](NewFractions(1, never), never)
	x, one := p.node(steps.Node{Op: steps.Input}), p.constant(1, 1)
	a.Parameters = []*steps.Node{x}
	times := func(m, n *steps.Node) *steps.Node { return p.do(steps.Multiply, m, n) }
	r := p.root(x, 2)
	cube := p.root(p.do(steps.Add, r, one), 3)
	if !a.Equal(times(r, r), x) || !a.Equal(times(cube, times(cube, cube)), cube.A) || a.Equal(r, x) {
		t.Error("a root does not meet its equation")
	}
	mixed := p.do(steps.Add, times(cube, p.do(steps.Add, cube, r)), x)
	if !a.Equal(times(mixed, p.do(steps.Invert, mixed, nil)), one) {
		t.Error("an inverse is wrong")
	}
	// The root of x² is x on one branch and -x on the other.
	split := p.root(times(x, x), 2)
	gap := p.do(steps.Subtract, split, x)
	if a.IsZero(gap) || a.IsUnit(gap) || refusal(func() { a.Fork().IsZero(p.do(steps.Invert, gap, nil)) }) == nil {
		t.Error("a number that is zero on one branch is taken for zero or for a unit")
	}
	fork := a.Fork()
	if fork.Define(split, x); !fork.IsZero(gap) || a.IsZero(gap) {
		t.Error("a case does not forget the root, or changes the algebra that it came from")
	}
}

// distance returns the squared distance of a ball's centre from a point, over the squared radius.
func (b ball) distance(re, im *big.Rat) *big.Float {
	sum := new(big.Rat)
	for i, part := range []*big.Float{b.re, b.im} {
		gap, _ := part.Rat(nil)
		gap.Sub(gap, []*big.Rat{re, im}[i])
		sum.Add(sum, gap.Mul(gap, gap))
	}
	square := new(big.Float).SetRat(sum)
	return square.SetMantExp(square, -2*b.radius)
}

// The precision is low, so that rounding is great. Each ball must hold the same number computed with far more bits.
func TestBallsHoldTheirNumbers(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(1, 4)), 0
	for range 300 {
		var p program
		rough, fine := NewFigure(8+random.IntN(30), never), NewFigure(2000, never)
		var values []*big.Rat
		for range 2 {
			n, mirrored, z := p.node(steps.Node{Op: steps.Input}), &steps.Node{}, complex(random.NormFloat64(), random.NormFloat64())
			rough.Place(n, mirrored, nil, z)
			fine.Place(n, mirrored, nil, z)
			values = append(values, big.NewRat(1+random.Int64N(1<<30), 1))
		}
		p.grow(random, append(values, p.constant(1, 3).Value), 25)
		for i, n := range p.nodes {
			var b ball
			if refusal(func() { b = rough.value(n) }) != nil {
				continue
			}
			re, _ := fine.value(n).re.Rat(nil)
			im, _ := fine.value(n).im.Rat(nil)
			if compared++; b.distance(re, im).Cmp(big.NewFloat(1)) > 0 {
				t.Fatalf("node %d is outside its ball", i)
			}
			if rough.IsNonZero(n) && !fine.IsNonZero(n) || rough.IsPositive(n) && re.Sign() <= 0 {
				t.Fatalf("node %d has the wrong sign", i)
			}
		}
	}
	if compared < 5000 {
		t.Errorf("only %d balls were compared", compared)
	}
}

func TestAGuessPicksTheNearestRoot(t *testing.T) {
	for degree := 2; degree <= 3; degree++ {
		for k := range degree {
			var p program
			f, want := NewFigure(100, never), cmplx.Rect(1.5, 2*3.141592653589793*float64(k)/float64(degree))
			r := p.root(p.constant([]int64{9, 27}[degree-2], []int64{4, 8}[degree-2]), degree)
			f.Choose(r, want*complex(1.05, 0.05))
			re, _ := f.value(r).re.Float64()
			im, _ := f.value(r).im.Float64()
			if cmplx.Abs(complex(re, im)-want) > 1e-12 || f.value(r).radius > -80 || f.IsPositive(r) != (k == 0) {
				t.Errorf("root %d of degree %d is %s", k, degree, fmt.Sprint(re, im, f.value(r).radius))
			}
		}
	}
	var p program
	if refusal(func() { NewFigure(100, never).Choose(p.root(p.constant(-1, 1), 2), 3) }) == nil {
		t.Error("a real guess finds a root of -1")
	}
}
