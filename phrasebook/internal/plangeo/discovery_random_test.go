package plangeo_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

// A step makes a point X from the points A, B, C, D: in a construction problem, in Cartesian equations and in floats.
type step struct {
	clause, equations string
	place             func(a, b, c, d complex128) complex128
}

const collinear = "(Xx-Ax)*(By-Ay)-(Xy-Ay)*(Bx-Ax), "

var steps = []step{
	{"midpoint A B", "2*Xx-Ax-Bx, 2*Xy-Ay-By", func(a, b, _, _ complex128) complex128 { return (a + b) / 2 }},
	{"foot C A B", collinear + "(Xx-Cx)*(Bx-Ax)+(Xy-Cy)*(By-Ay)", func(a, b, c, _ complex128) complex128 {
		return a + (b-a)*complex(real((c-a)/(b-a)), 0)
	}},
	{"on_line A B, on_line C D", collinear + "(Xx-Cx)*(Dy-Cy)-(Xy-Cy)*(Dx-Cx)", func(a, b, c, d complex128) complex128 {
		return a + (b-a)*complex(imag((c-a)/(d-c))/imag((b-a)/(d-c)), 0)
	}},
	{"on_line A B, on_circle C D", collinear + "(Xx-Cx)^2+(Xy-Cy)^2-(Dx-Cx)^2-(Dy-Cy)^2", func(a, b, c, d complex128) complex128 {
		centre, radius := (c-a)/(b-a), cmplx.Abs((d-c)/(b-a))
		return a + (b-a)*complex(real(centre)+math.Sqrt(radius*radius-imag(centre)*imag(centre)), 0)
	}},
}

// A randomFigure has the still points p0 to p3, the point p4 on the circle around p0 through p1, and some steps.
type randomFigure struct {
	still     []complex128
	steps     []step
	arguments [][]int
}

// newRandomFigure returns one that is clear, and in which each step depends on the one before it.
func newRandomFigure(random *rand.Rand) *randomFigure {
	f := &randomFigure{}
	for range 4 {
		f.still = append(f.still, complex(float64(random.IntN(13)-6), float64(random.IntN(13)-6)))
	}
	for last := 4; last < 7; last++ {
		arguments := random.Perm(last)[:4]
		arguments[random.IntN(2)] = last
		f.steps, f.arguments = append(f.steps, steps[random.IntN(len(steps))]), append(f.arguments, arguments)
	}
	for _, angle := range []float64{1, 1.02} {
		points := f.at(angle)
		for i, p := range points {
			if !(cmplx.Abs(p) < 50) || slices.ContainsFunc(points[:i], func(q complex128) bool { return cmplx.Abs(p-q) < 0.3 }) {
				return newRandomFigure(random)
			}
		}
	}
	return f
}

func (f *randomFigure) at(angle float64) []complex128 {
	p := append(slices.Clone(f.still), f.still[0]+(f.still[1]-f.still[0])*cmplx.Rect(1, angle))
	for i, k := range f.arguments {
		p = append(p, f.steps[i].place(p[k[0]], p[k[1]], p[k[2]], p[k[3]]))
	}
	return p
}

// texts returns the construction problem and the ideal.
func (f *randomFigure) texts() (problem, ideal string) {
	var clauses []string
	equations := []string{"(p4x-p0x)^2+(p4y-p0y)^2-(p1x-p0x)^2-(p1y-p0y)^2"}
	for i, z := range f.at(1) {
		clause := "on_circle p0 p1"
		if i < 4 {
			clause, equations = "free", append(equations, fmt.Sprintf("p%dx-(%v), p%[1]dy-(%[3]v)", i, real(z), imag(z)))
		} else if i > 4 {
			k := f.arguments[i-5]
			names := strings.NewReplacer("X", fmt.Sprint("p", i), "A", fmt.Sprint("p", k[0]), "B", fmt.Sprint("p", k[1]), "C", fmt.Sprint("p", k[2]), "D", fmt.Sprint("p", k[3]))
			clause, equations = names.Replace(f.steps[i-5].clause), append(equations, names.Replace(f.steps[i-5].equations))
		}
		clauses = append(clauses, fmt.Sprintf("p%d@%.12f_%.12f = %s", i, real(z), imag(z), clause))
	}
	return strings.Join(clauses, "; "), strings.Join(equations, ", ")
}

// randomLoci visits the curves of the last point in some seeded figures.
func randomLoci(t *testing.T, visit func(f *randomFigure, curves []*poly.Poly)) {
	random := rand.New(rand.NewPCG(7, 11))
	for range 30 {
		f := newRandomFigure(random)
		if problem, _ := f.texts(); cmplx.Abs(f.at(1)[7]-f.at(1.02)[7]) > 1e-6 {
			visit(f, curvesOf(t, inquire(t, "discovery1", "locus", unproved(construction(t, problem)), "p7", "p4")))
		}
	}
}

func TestRandomLociHoldTheirFigures(t *testing.T) {
	randomLoci(t, func(f *randomFigure, curves []*poly.Poly) {
		z := f.at(1.02)[7]
		if miss := distanceFrom(curves, []*big.Rat{new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z))}); miss > 1e-8 {
			problem, _ := f.texts()
			t.Errorf("%s: the point is %g from the locus", problem, miss)
		}
	})
}

// TestRandomLociDivideTheEliminant works modulo a prime. The eliminant also has the curves of degenerate and complex figures.
func TestRandomLociDivideTheEliminant(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	script := "ring r = 32003, (p0x,p0y,p1x,p1y,p2x,p2y,p3x,p3y,p4x,p4y,p5x,p5y,p6x,p6y,p7x,p7y), dp; ideal e;\n"
	randomLoci(t, func(f *randomFigure, curves []*poly.Poly) {
		problem, ideal := f.texts()
		script += "e = eliminate(ideal(" + ideal + "), p0x*p0y*p1x*p1y*p2x*p2y*p3x*p3y*p4x*p4y*p5x*p5y*p6x*p6y);\n"
		for _, curve := range curves {
			script += fmt.Sprintf("if (size(reduce(e, std(%s))) > 0) {%q;} else {if (size(e) > 0) {\"divides\";}}\n",
				strings.NewReplacer("x", "p7x", "y", "p7y").Replace(curve.String()), problem)
		}
	})
	cmd := exec.CommandContext(t.Context(), singular, "-q", "--no-rc")
	cmd.Stdin = strings.NewReader(script + "quit;")
	out, err := cmd.Output()
	if rest := strings.ReplaceAll(string(out), "divides\n", ""); err != nil || rest != "" || strings.Count(string(out), "divides") < 20 {
		t.Errorf("%v: Singular says\n%s", err, out)
	}
}
