package realroot

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

func parseAll(r *poly.Ring, texts ...string) (ps []*poly.Poly) {
	for _, text := range texts {
		ps = append(ps, r.MustParse(text))
	}
	return ps
}

func float(x *big.Rat) float64 { f, _ := x.Float64(); return f }

func TestChebyshevRoots(t *testing.T) {
	r := poly.MustRing(0, "x")
	previous, p := r.One(), r.Var(0)
	const n = 75
	for range n - 1 {
		previous, p = p, p.Mul(r.Var(0)).ScaleInt(2).Sub(previous)
	}
	roots := Isolate(p.Mul(p), r.MustParse("x^2+1"))
	if len(roots) != n {
		t.Fatalf("got %d roots", len(roots))
	}
	for k, root := range roots {
		if got, want := float(root.Refine(300).Low), -math.Cos(float64(2*k+1)*math.Pi/(2*n)); math.Abs(got-want) > 1e-14 {
			t.Errorf("root %d is %v, want %v", k, got, want)
		}
	}
}

func TestCloseAndDistantRoots(t *testing.T) {
	r := poly.MustRing(0, "x")
	for text, want := range map[string]int{"x^21-2*(1000*x-1)^2": 3, "(x^2-2*10^200)*(10^200*x^2-3)*(3*x-1)": 5, "7": 0, "x^64+x+1": 0} {
		p := r.MustParse(text)
		roots := Isolate(p)
		for _, root := range roots {
			if in := root.Interval(); p.Eval([]*big.Rat{in.Low}).Sign()*p.Eval([]*big.Rat{in.High}).Sign() > 0 {
				t.Errorf("%s does not change sign on %v", text, in)
			}
		}
		if len(roots) != want {
			t.Errorf("%s has %d roots, want %d", text, len(roots), want)
		}
	}
}

func TestSigns(t *testing.T) {
	r := poly.MustRing(0, "x")
	root := Isolate(r.MustParse("x^2-2"))[1]
	for text, want := range map[string]int{"x^4-4": 0, "(x-1)^200": 1, "(1-x)^201": -1, "665857/470832-x": 1, "-3": -1} {
		if got := root.Sign(r.MustParse(text)); got != want {
			t.Errorf("the sign of %s is %d, want %d", text, got, want)
		}
	}
}

func TestSolve(t *testing.T) {
	r := poly.MustRing(0, "x", "y")
	for system, want := range map[string]string{
		"x^2+y^2-1,x-y":       "[-0.70711 -0.70711] [0.70711 0.70711]",
		"x^2-2,y^2-2":         "[-1.41421 -1.41421] [-1.41421 1.41421] [1.41421 -1.41421] [1.41421 1.41421]",
		"(x^2-3)^2,(3*y-1)^3": "[-1.73205 1/3] [1.73205 1/3]",
		"x^2+y^2,x*y":         "[0 0]",
		"x^2+1,y":             "",
		"x,x-1":               "",
		"x*y":                 ErrInfinite.Error(),
	} {
		var got []string
		s, err := Solve(t.Context(), r, parseAll(r, strings.Split(system, ",")...))
		if err != nil {
			got = []string{err.Error()}
			s = &Solutions{Poly: lineOf(r).One()}
		}
		for _, box := range s.Boxes(parseAll(r, "x", "y"), 40, true) {
			var texts []string
			for _, in := range box {
				if texts = append(texts, in.Low.FloatString(5)); in.Low.Cmp(in.High) == 0 {
					texts[len(texts)-1] = in.Low.RatString()
				}
			}
			got = append(got, fmt.Sprint(texts))
		}
		if slices.Sort(got); strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", system, got, want)
		}
	}
}

func TestTriangularValuesAndSigns(t *testing.T) {
	r := poly.MustRing(0, "x", "y", "z", "unused")
	set := parseAll(r, "x^2-2", "3*y^2-3*x", "2*z-x*y")
	s := SolveTriangular(r, set, []int{0, 1, 2})
	if got := fmt.Sprint(s.Signs(r.MustParse("x-1")), s.Signs(r.MustParse("y^4-2")), s.Signs(r.Var(2))); got != "[1 1] [0 0] [-1 1]" {
		t.Errorf("got the signs %s", got)
	}
	v := s.Values(1, parseAll(r, "x", "y", "z"))
	if !remainder(v[1].Pow(2).Sub(v[0]), s.Real[1].Minimal()).IsZero() || s.Real[1].Sign(v[2]) != 1 {
		t.Errorf("wrong values %v", v)
	}
}

func TestSolveIsCancelled(t *testing.T) {
	r := poly.MustRing(0, "x")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, r, parseAll(r, "x^3-2")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCountsAgreeWithSingular(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 1)), poly.MustRing(0, "x", "y", "z")
	script, want := `LIB "rootsmr.lib"; ring r = 0, (x,y,z), dp;`, ""
	for range 12 {
		var texts []string
		for _, name := range r.Names() {
			text := name + "^" + fmt.Sprint(2+random.IntN(8)/7)
			for _, m := range []string{"1", "x", "y", "z"} {
				text += fmt.Sprintf("+(%d)*%s", random.IntN(7)-4, m)
			}
			texts = append(texts, text)
		}
		s, err := Solve(t.Context(), r, parseAll(r, texts...))
		if err != nil {
			t.Fatal(err)
		}
		query := 0
		for _, sign := range s.Signs(r.MustParse("x*y-z")) {
			query += sign
		}
		want += fmt.Sprintln(len(s.Real), query)
		script += fmt.Sprintf(`ideal i = std(ideal(%s)); ideal b = qbase(i); string(sturmquery(1, b, i), " ", sturmquery(x*y-z, b, i)); kill i, b;`+"\n", strings.Join(texts, ","))
	}
	command := exec.CommandContext(t.Context(), testenv.Peer(t, "Singular"), "-q", "--no-rc", "--no-warn")
	command.Stdin = strings.NewReader(script + "quit;")
	if got, err := command.Output(); err != nil || string(got) != want {
		t.Errorf("Singular (%v) counts\n%s\nand we count\n%s", err, got, want)
	}
}

func TestSamplesReachEveryRegion(t *testing.T) {
	r := poly.MustRing(0, "x", "y", "z")
	ps := parseAll(r, "(x-500)^2+(y+7)^2+z^2-1/10^12", "x-500+z", "x*y-1")
	signs := map[[3]int]bool{}
	for point := range Samples(ps, []int{0, 1, 2}) {
		signs[[3]int{ps[0].Specialize(point).Sign(), ps[1].Specialize(point).Sign(), ps[2].Specialize(point).Sign()}] = true
	}
	if len(signs) != 6 || !signs[[3]int{-1, 1, -1}] || !signs[[3]int{-1, -1, -1}] {
		t.Errorf("got the signs %v", signs)
	}
}
