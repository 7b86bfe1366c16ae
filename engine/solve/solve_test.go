package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/systems"
	"github.com/omcas/omcas/testdata/testenv"
)

func systemOf(variables string, equations ...string) System {
	system := System{Ring: poly.MustRing(0, strings.Split(variables, ",")...)}
	for _, text := range equations {
		system.Equations = append(system.Equations, system.Ring.MustParse(text))
	}
	return system
}

func named(name string) System {
	s := must(systems.Named(name))
	return systemOf(strings.Join(s.Variables, ","), s.Polys...)
}

func solved(t *testing.T, system System, options Options) *Result {
	t.Helper()
	result, err := Solve(t.Context(), system, options)
	if err != nil {
		t.Fatalf("%v: %v", system, err)
	}
	return result
}

func floatOf(v *Value) complex128 {
	re, im := v.Approximate(60)
	x, _ := re.Float64()
	y, _ := im.Float64()
	return complex(x, y)
}

// looksZero compares a value with the sizes of its terms.
func looksZero(p *poly.Poly, point []complex128) bool {
	var sum complex128
	var size float64
	for i := range p.Len() {
		c, _ := p.Coeff(i).Float64()
		term := complex(c, 0)
		for v, z := range point {
			for range p.Exponent(i, v) {
				term *= z
			}
		}
		sum, size = sum+term, size+cmplx.Abs(term)
	}
	return cmplx.Abs(sum) <= 1e-12*size
}

// checkPoints puts the solutions in the system, and returns how many are real.
func checkPoints(t *testing.T, system System, result *Result) (real int) {
	t.Helper()
	seen := map[string]bool{}
	for _, solution := range result.Solutions {
		var point []complex128
		for _, v := range solution {
			if point = append(point, floatOf(v)); v.Surd() != nil && !v.Surd().enclose(200).Meets(v.enclose(200)) {
				t.Errorf("%v: %s is not %v", system, v.Surd(), floatOf(v))
			}
		}
		vanishes := func(p *poly.Poly) bool { return looksZero(p, point) }
		key := fmt.Sprintf("%.10g", point)
		if seen[key] || slices.ContainsFunc(system.NonZero, vanishes) || slices.ContainsFunc(system.Equations, func(p *poly.Poly) bool { return !vanishes(p) }) {
			t.Errorf("%v: %v is no solution, or is listed twice", system, point)
		}
		if seen[key] = true; !slices.ContainsFunc(point, func(z complex128) bool { return imag(z) != 0 }) {
			real++
		}
	}
	return real
}

// someSystem favours what is special: sparse polynomials, products, squares and shared factors.
func someSystem(random *rand.Rand, ring *poly.Ring) System {
	var pool []*poly.Poly
	for range ring.NumVars() + 2 {
		p := ring.Int(random.Int64N(5) - 2)
		for range 1 + random.IntN(2) {
			term := ring.Int(1 + random.Int64N(2)).ScaleInt(2*random.Int64N(2) - 1)
			for range 1 + random.IntN(2) {
				term = term.Mul(ring.Var(random.IntN(ring.NumVars())))
			}
			p = p.Add(term)
		}
		pool = append(pool, p)
	}
	pick := func() *poly.Poly { return pool[random.IntN(len(pool))] }
	system := System{Ring: ring}
	for _, p := range pool[:ring.NumVars()] {
		system.Equations = append(system.Equations, []*poly.Poly{p, p, p.Mul(pick()), p.Mul(p).Add(pick())}[random.IntN(4)])
	}
	if random.IntN(3) == 0 {
		system.NonZero = []*poly.Poly{pool[len(pool)-1]}
	}
	return system
}

func TestRandomSystemsAgreeWithSingular(t *testing.T) {
	random, script := rand.New(rand.NewPCG(5, 6)), `LIB "primdec.lib";`
	var got []string
	var tried []System
	for round := range 150 {
		system := someSystem(random, poly.MustRing(0, []string{"x", "y", "z"}[:1+(round+1)%3]...))
		options := Options{Certify: round%2 == 0, Brief: round%4 < 2}
		result, count := solved(t, system, options), 0
		if result.Dimension == 0 {
			options.Domain, count = Real, len(result.Solutions)
			if reals := solved(t, system, options); checkPoints(t, system, result) != checkPoints(t, system, reals) {
				t.Errorf("%v: the real solutions are not those among the complex ones", system)
			}
		}
		got, tried = append(got, fmt.Sprintf("%d,%d", result.Dimension, count)), append(tried, system)
		wider, texts := system.WithInverse(), []string{}
		for _, p := range wider.Equations {
			texts = append(texts, p.String())
		}
		script += fmt.Sprintf("ring r%d = 0, (%s), dp; ideal j = %s; j = std(j); if (dim(j) == 0) { string(0, \",\", vdim(std(radical(j)))); } else { string(dim(j), \",0\"); }\n",
			round, strings.Join(wider.Ring.Names(), ","), strings.Join(texts, ","))
	}
	command := exec.CommandContext(t.Context(), testenv.Peer(t, "Singular"), "-q", "--no-rc")
	command.Stdin = strings.NewReader(script + "quit;")
	output, err := command.Output()
	want := strings.Fields(string(output))
	if err != nil || len(want) != len(got) {
		t.Fatalf("Singular: %v\n%s", err, output)
	}
	for i, system := range tried {
		if got[i] != want[i] {
			t.Errorf("%v: the dimension and the count are %s, want %s", system, got[i], want[i])
		}
	}
}

func TestPrimeFieldsAgreeWithTryingEveryPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 300 {
		p := []int64{2, 3, 5, 7}[round%4]
		system := someSystem(random, poly.MustRing(uint64(p), "x", "y", "z"))
		result := solved(t, system, Options{})
		var got, want []string
		for n := range p * p * p {
			point := []*big.Rat{big.NewRat(n/p/p, 1), big.NewRat(n/p%p, 1), big.NewRat(n%p, 1)}
			vanishes := func(g *poly.Poly) bool { return g.Eval(point).Sign() == 0 }
			if !slices.ContainsFunc(system.NonZero, vanishes) && !slices.ContainsFunc(system.Equations, func(g *poly.Poly) bool { return !vanishes(g) }) {
				want = append(want, fmt.Sprint(point))
			}
			for _, solution := range result.Solutions {
				if !slices.ContainsFunc(result.NonZero, vanishes) && slices.EqualFunc(solution, point, func(v *Value, x *big.Rat) bool {
					return v.Linear() != nil && v.Linear().Eval(point).Cmp(x) == 0 || v.Rational() != nil && v.Rational().Cmp(x) == 0
				}) {
					got = append(got, fmt.Sprint(point))
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v modulo %d: got %v, want %v", system, p, got, want)
		}
	}
}

// The counts of real solutions are msolve's.
func TestKnownCounts(t *testing.T) {
	for name, want := range map[string][2]int{"katsura-8": {256, 84}, "noon-4": {73, 15}, "cyclic-5": {70, 10}, "doubled-4": {16, 12}} {
		system := named(name)
		result := solved(t, system, Options{Brief: true, Certify: name != "katsura-8"})
		if got := [2]int{len(result.Solutions), checkPoints(t, system, result)}; got != want {
			t.Errorf("%s: %v solutions and real ones, want %v", name, got, want)
		}
		if first := slices.IndexFunc(result.Solutions, func(s []*Value) bool { return floatOf(s[0]) == 1 && floatOf(s[1]) == 0 }); name == "katsura-8" && result.Solutions[first][0].Rational() == nil {
			t.Errorf("%s: a rational solution is not given as such", name)
		}
	}
}

func TestManySolutions(t *testing.T) {
	system := systemOf("a,b,c,d,e,f", "a^4-2", "b^4-3", "c^4-c", "d^4-d-1", "e^4-5", "f^4-1")
	if result := solved(t, system, Options{Certify: true}); len(result.Solutions) != 4096 || checkPoints(t, system, result) != 64 {
		t.Errorf("got %d solutions, want 4096 of which 64 are real", len(result.Solutions))
	}
}

// A quartic made from a quadratic over a quadratic field has its roots in square roots.
func TestSquareRootsAreFoundWhereTheySuffice(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	small := func() int { return random.IntN(9) - 4 }
	for range 200 {
		a, b, c, d, k := small(), small(), small(), small(), small()
		system := systemOf("x", fmt.Sprintf("(3*x^2+(%d)*x+(%d))^2-(%d)*((%d)*x+(%d))^2", a, b, k, c, d))
		result := solved(t, system, Options{})
		checkPoints(t, system, result)
		for _, solution := range result.Solutions {
			if v := solution[0]; v.Rational() == nil && v.Surd() == nil {
				t.Errorf("%v: %v has no square roots", system, floatOf(v))
			}
		}
	}
}

func TestBoxesIsolate(t *testing.T) {
	for _, text := range []string{"x^5-x-1", "x^9-2*(100*x-1)^2", "x^9+2*(100*x-1)^2", "x^6+3", "10^60*x^3-2", "x^3-10^61"} {
		for _, solution := range solved(t, systemOf("x", text), Options{}).Solutions {
			if v := solution[0]; !RootIn(v.Root(), v.Box()).Equal(v) {
				t.Errorf("%s: %v is not the root in %v", text, floatOf(v), v.Box())
			}
		}
	}
}

func TestDigitsAreRelativeToEachPart(t *testing.T) {
	re, im := solved(t, systemOf("x", "(x-1/10^40)^2+2"), Options{}).Solutions[1][0].Approximate(200)
	if got := re.Text('g', 50) + " " + im.Text('g', 50); got != "1e-40 1.4142135623730950488016887242096980785696718753769" {
		t.Errorf("got %s", got)
	}
}

func TestCancelling(t *testing.T) {
	for _, system := range []System{named("katsura-12"), systemOf("x", "x^20000-3*x^777+x-1")} {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		if _, err := Solve(ctx, system, Options{Brief: true}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v", err)
		}
		cancel()
	}
}
