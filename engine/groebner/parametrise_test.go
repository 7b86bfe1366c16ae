package groebner

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/systems"
)

// systemOf takes a name such as noon-3, or polynomials in x, y and z between commas.
func systemOf(text string) (*poly.Ring, []*poly.Poly) {
	s, err := systems.Named(text)
	if err != nil {
		s = systems.System{Variables: []string{"x", "y", "z"}, Polys: strings.Split(text, ",")}
	}
	ring := poly.MustRing(0, s.Variables...)
	var polys []*poly.Poly
	for _, p := range s.Polys {
		polys = append(polys, ring.MustParse(p))
	}
	return ring, polys
}

func TestParametriseCountsDistinctSolutions(t *testing.T) {
	for text, want := range map[string]struct{ dimension, count int }{
		"katsura-5": {0, 32}, "eco-6": {0, 16}, "noon-3": {0, 21}, "reimer-3": {0, 12}, "cyclic-5": {0, 70}, "cyclic-4": {1, 0},
		"x*y-1,x,z":                           {-1, 0},
		"x^2,y^2,z^2":                         {0, 1},
		"x^2-1,y^2-1,z":                       {0, 4},
		"x^2+y+z-1,x+y^2+z-1,x+y+z^2-1":       {0, 5},
		"(x^2-2)^2,(y-x)^3,(z^2-y)^2":         {0, 4},
		"x*(x-1),y,z^2*(x-1),z*x":             {0, 2}, // the double solution hides the simple one from z
		"2147483647*x^2-x,y-x,z-2147483629*y": {0, 2},
	} {
		for _, certify := range []bool{false, true} {
			ring, polys := systemOf(text)
			p, err := Parametrise(t.Context(), ring, polys, Options{Certify: certify})
			if err != nil || p.Dimension != want.dimension || p.Dimension == 0 && p.Poly.Degree(0) != want.count {
				t.Fatalf("%s: got %v, %v, want %v", text, p, err, want)
			}
			for _, g := range polys {
				if p.Dimension == 0 && !p.Numerator(g).IsZero() {
					t.Errorf("%s: %s does not vanish", text, g)
				}
			}
		}
	}
}

func TestCertifyRejectsWhatIsWrongOrPartial(t *testing.T) {
	for _, text := range []string{"x-z^2,y-2*z,z^3-2*z", "x-z^2,y-2*z,(z^3-2*z)^2"} {
		ring, polys := systemOf(text)
		q := &formSearch{engine: newEngine(t.Context(), Options{Certify: true}), ring: ring, generators: polys}
		whole, _ := Parametrise(t.Context(), ring, polys, Options{})
		partial := whole.Restrict(whole.Poly.Ring().MustParse("t^2-2"))
		wrong := &Parametrisation{Poly: whole.Poly, Numerators: []*poly.Poly{whole.Numerators[1], whole.Numerators[1], whole.Numerators[2]}}
		for p, want := range map[*Parametrisation]*Parametrisation{whole: whole, partial: nil, wrong: nil} {
			if got, err := q.certify(outcome{result: p, form: ring.Var(2)}); got != want || err != nil {
				t.Errorf("%s: certifying %v gave %v, %v", text, p, got, err)
			}
		}
	}
}

func TestMinimalPolynomialsOfCoordinates(t *testing.T) {
	ring, polys := systemOf("x^2-2,y^3-x-1/3,z-x-y")
	p, _ := Parametrise(t.Context(), ring, polys, Options{Certify: true})
	for v, want := range []string{"t^2-2", "9*t^6-6*t^3-17"} {
		if got := p.MinimalPolynomial(v, 6); got.String() != want {
			t.Errorf("variable %d has the polynomial %s, want %s", v, got, want)
		}
	}
	if got := p.MinimalPolynomial(1, 5); got != nil {
		t.Errorf("got %s, which is past the bound", got)
	}
}
