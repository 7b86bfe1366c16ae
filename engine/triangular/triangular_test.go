package triangular

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/poly"
)

func randomSystem(ring *poly.Ring, random *rand.Rand) (system []*poly.Poly) {
	for range 2 + random.IntN(2) {
		p := ring.Zero()
		for range 3 {
			term := ring.Int(random.Int64N(5) - 2)
			for range random.IntN(3) {
				term = term.Mul(ring.Var(random.IntN(ring.NumVars())))
			}
			p = p.Add(term)
		}
		system = append(system, p)
	}
	return system
}

func TestTriangulateStaysInTheIdeal(t *testing.T) {
	ring, variables := poly.MustRing(0, "x", "y", "z", "u"), []int{2, 0, 1}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		system := randomSystem(ring, random)
		set := Triangulate(system, variables)
		for i, f := range set {
			if i > 0 && MainVariable(f, variables) <= MainVariable(set[i-1], variables) {
				t.Errorf("%v gives %v, which is not triangular", system, set)
			}
			if member, err := groebner.Member(t.Context(), ring, system, set[i:i+1]); err != nil || !member.Holds {
				t.Errorf("%v gives %v, which is not in the ideal: %v", system, f, err)
			}
			if r := SuccessiveRemainder(f.Mul(ring.MustParse("x+u")), set[:i+1], variables); MainVariable(f, variables) == 2 && !r.IsZero() {
				t.Errorf("a multiple of %v leaves %v", f, r)
			}
		}
	}
}

func decompose(ring *poly.Ring, parameters []int, equations ...*poly.Poly) *Decomposition {
	w := cert.NewWriter("", ring, parameters, false)
	system := System{Ring: ring, Parameters: parameters}
	for _, e := range equations {
		system.Given = append(system.Given, Constraint{Poly: e, Line: w.Given(cert.Poly(e), cert.Equal)})
	}
	return Decompose(w, system, rand.New(rand.NewPCG(3, 4)))
}

func TestPartsCountTheSolutions(t *testing.T) {
	ring := poly.MustRing(0, "x", "y", "u")
	for _, c := range []struct {
		first, second string
		degrees       []int
	}{
		{"x^6-u^6", "y-x", []int{1, 1, 2, 2}},
		{"(x^2-u)^3", "y^2-2*x*y+u", []int{2}},
		{"x^2+y^2-u^2", "(x-u)^2+(y-u)^2-u^2", []int{1, 1}},
		{"x^2-u", "(x*y-u)*(y^3-x)", []int{2, 6}},
		{"x*y-1", "x*y-u", nil},
	} {
		var degrees []int
		for _, part := range decompose(ring, []int{2}, ring.MustParse(c.first), ring.MustParse(c.second)).Parts {
			degrees = append(degrees, part.Degree())
		}
		if slices.Sort(degrees); !slices.Equal(degrees, c.degrees) {
			t.Errorf("%s, %s: parts of the degrees %v, want %v", c.first, c.second, degrees, c.degrees)
		}
	}
}

func TestPointsSolveTheSystem(t *testing.T) {
	ring := poly.MustRing(0, "x", "y", "z", "u")
	random, points := rand.New(rand.NewPCG(5, 6)), 0
	values := []*big.Rat{big.NewRat(101, 1), big.NewRat(-37, 5), big.NewRat(53, 2), big.NewRat(17, 3)}
	for range 200 {
		system := randomSystem(ring, random)
		for _, part := range decompose(ring, []int{3}, system...).Parts {
			coordinates, root := part.Point(values)
			inX := map[int]*poly.Poly{}
			for v, c := range coordinates {
				inX[v] = c.Rename(ring, []int{0})
			}
			for _, e := range system {
				if e = e.SubstituteAll(inX); root != nil {
					e = e.PseudoRem(root.Rename(ring, []int{0}), 0)
				}
				if !e.IsZero() {
					t.Errorf("%v, at a root of %v, does not solve %v", coordinates, root, system)
				}
			}
			points++
		}
	}
	if points < 100 {
		t.Errorf("only %d points were tried", points)
	}
}
