package plangeo_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/figure"
)

// TestFiguresWithSixRoots asks for the quicker of the benchmark's loci.
func TestFiguresWithSixRoots(t *testing.T) {
	for _, file := range []struct {
		name, goal, cd, symbol string
		words                  map[string]string
	}{
		{"traces", "true", "discovery1", "locus", map[string]string{
			// Three midpoints shrink the circle of radius √50 by 8, and one halves it.
			"still_incentres": "with radius 0.883883", "nested_incentres": "the circle around the midpoint of ak with radius 3.53553",
			"concentric_circles":    "the circle around the midpoint of of with radius 3.53553",
			"equilateral_triangles": "on the branch of the drawing, q6 stays on the circle around",
			"parallelograms":        "the circle around the midpoint of c5c6 with radius 1 and on a curve of degree 4",
			// The coupler curve of a four-bar linkage is a sextic.
			"last_of_six_links": "a curve of degree 6", "six_links": "a degree above 64, since each of 6 independent roots",
		}},
		{"explorations", "", "directives1", "explore", map[string]string{
			"still_incentres": "the circle through i, j, k", "perimeter": "a part of a curve of degree 8", "bisectors": "the perpendicular bisector of ab",
			// The last point is p + (16, 1), and is on the circle with the diameter from (0, 0) to (8, 2).
			"parallelograms": "on the branch of the drawing, the claim holds if p is on the circle around (-12, 0) with radius 4.12311\"",
		}},
	} {
		data, err := os.ReadFile("../../../testdata/loci/" + file.name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		figures, err := figure.Read(file.name, data, file.goal)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range figures {
			want, asked := file.words[figure.Name(f)]
			if !asked {
				continue
			}
			delete(file.words, figure.Name(f))
			answer := inquire(t, file.cd, file.symbol, unproved(f))
			if found, ok := answer.(*openmath.Attribution); ok {
				answer = found.Get("discovery1", "words")
			}
			if got := popcorn.Readable(answer); !strings.Contains(got, want) {
				t.Errorf("%s\n got %s\nwant %s", figure.Name(f), got, want)
			}
		}
		if len(file.words) > 0 {
			t.Errorf("%s lacks %v", file.name, file.words)
		}
	}
}

func TestLociWithCubeRootsOrManyChoices(t *testing.T) {
	const start = sidesFrom + "q0@0_6 = on_circle a b; "
	chain := start
	for i := range 11 {
		chain += fmt.Sprintf("q%d = eq_triangle q%d %c; ", i+1, i, "bca"[i%3])
	}
	for figure, want := range map[string]string{
		start + "t u = trisect a b c; m = midpoint q0 u": "m stays on the circle around the midpoint of au with radius 3",
		strings.TrimSuffix(chain, "; "):                  "as q0 moves on the branch of the drawing, q11 stays on the circle around",
	} {
		if got := wordsOf(t, inquire(t, "discovery1", "locus", unproved(construction(t, figure)))); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", figure, got, want)
		}
	}
}

func TestAnEquationKeepsItsRootsIfItHasManyConjugates(t *testing.T) {
	// p is moved by (√2 + √3 + √5 + √7, 0), which has 16 conjugates.
	const shift = "euclid1.dilation(A, O, arith1.root(2, 2) + arith1.root(3, 2) + arith1.root(5, 2) + arith1.root(7, 2))"
	locus := inquire(t, "discovery1", "locus", construction(t, "plangeo1.configuration(plangeo1.point(O, "+placed("O", 0, 0)+"), plangeo1.point(A, "+
		placed("A", 1, 0)+"), plangeo1.point(P, plangeo1.incident(P, euclid1.circle_around(O, A))), plangeo1.point(Q, euclid1.translation(P, O, "+shift+")))"))
	got := members(attribute(t, locus, "discovery1", "equations"))[0].(*openmath.String).Value
	if want := "x^2+y^2+(-2*root(2,2)-2*root(3,2)-2*root(5,2)-2*root(7,2))*x+(2*root(2,2)*root(3,2)+"; !strings.HasPrefix(got, want) || !strings.HasSuffix(got, "+16) = 0") {
		t.Errorf("got %s", got)
	}
	if certificatesOf(t, locus) == nil {
		t.Errorf("no certificate: %s", popcorn.Readable(attribute(t, locus, "prover1", "reason")))
	}
}
