package picture

import (
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

func TestFigureFollowsItsDrawingAndKeepsTextAsText(t *testing.T) {
	a := modeltest.Assertion("A @ 1 1; B @ 5 1; C @ 2 4; <H>; D: eq(D, foot(C, line_through(A, B))) ? are_on_circle(A, B, C, D)")
	f, err := Draw(t.Context(), a)
	if err != nil {
		t.Fatal(err)
	}
	if d := f.Objects[4]; !slices.Equal(d.At, []float64{2, 1}) {
		t.Errorf("%s is at %v", d.Name, d.At)
	}
	var svg struct {
		Title  string   `xml:"title"`
		Labels []string `xml:"svg>g>text"`
	}
	const caption = "</title><script>&"
	if err := xml.Unmarshal(f.SVG(caption), &svg); err != nil {
		t.Fatal(err)
	}
	if svg.Title != caption || !slices.Equal(svg.Labels, []string{"A", "B", "C", "<H>", "D"}) {
		t.Errorf("the picture has %+v", svg)
	}
}

func TestConicPassesThroughItsPoints(t *testing.T) {
	f, err := Draw(t.Context(), modeltest.Assertion("A; B; C; D; E; F: incident(F, conic_through(A, B, C, D, E))"))
	if err != nil {
		t.Fatal(err)
	}
	k := f.strokes[slices.IndexFunc(f.strokes, func(s Stroke) bool { return len(s.At) == 6 })].At
	for _, o := range f.Objects {
		if x, y := o.At[0], o.At[1]; !(math.Abs(k[0]*x*x+k[1]*x*y+k[2]*y*y+k[3]*x+k[4]*y+k[5]) < 1e-9) {
			t.Errorf("%s at %v is not on the conic %v", o.Name, o.At, k)
		}
	}
}
