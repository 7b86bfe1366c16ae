package steps

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"
)

func read(text string) *Term {
	t, _ := ReadTerm(text)
	return t
}

// figures returns the real figures of a derivation in floating point, one for each choice of roots that meets the signs.
// The free numbers are taken from inputs.
func figures(d *Derivation, inputs ...complex128) (all []map[*Node]complex128) {
	var choices []*Node
	given := map[*Node]complex128{}
	for _, e := range d.Events {
		if e.Kind == Choice {
			choices = append(choices, e.Node)
		}
		for i, n := range d.Inputs(e) {
			given[n] = []complex128{inputs[0], cmplx.Conj(inputs[0])}[i]
		}
		if e.Kind == Freedom {
			inputs = inputs[1:]
		}
	}
	for pick := range int(math.Pow(3, float64(len(choices)))) {
		values := map[*Node]complex128{}
		for _, n := range d.Nodes {
			a, b := values[n.A], values[n.B]
			switch n.Op {
			case Constant:
				x, _ := n.Value.Float64()
				values[n] = complex(x, 0)
			case Root:
				turn := pick / int(math.Pow(3, float64(max(0, slices.Index(choices, n))))) % 3
				values[n] = cmp.Or(n.Near, cmplx.Pow(a, complex(1/float64(n.Degree), 0))*cmplx.Rect(1, 2*math.Pi*float64(turn)/float64(n.Degree)))
			case Sum:
				for _, t := range n.Terms {
					values[n] += values[t]
				}
			default:
				values[n] = map[Op]complex128{Input: given[n], Add: a + b, Subtract: a - b, Multiply: a * b, Invert: 1 / a}[n.Op]
			}
		}
		if !slices.ContainsFunc(d.Events, func(e Event) bool {
			return e.Kind == Sign && (real(values[e.Node]) < -1e-9 || math.Abs(imag(values[e.Node])) > 1e-6)
		}) {
			all = append(all, values)
		}
	}
	return all
}

// inTriangle derives a thesis about A = (0, 0), B = (4, 0), C = (0, 3) and a point X with some constraints.
func inTriangle(thesis string, given ...string) (*Derivation, []map[*Node]complex128) {
	s := &Statement{Thesis: read(thesis)}
	for _, name := range "ABCX" {
		s.Objects = append(s.Objects, Object{Name: string(name), Kind: Point})
	}
	for _, text := range given {
		s.Objects[3].Given = append(s.Objects[3].Given, read(text))
	}
	d := Derive(s, Plan{Strict: true, Poll: func() {}, Answer: func(*Derivation, Question) bool { return false }})
	return d, figures(d, 4, 3i, 1+2i)
}

// The places are worked out in Cartesian coordinates.
func TestPoints(t *testing.T) {
	const on = "incident(X, "
	for _, test := range []struct {
		given  string
		places []complex128
	}{
		{"eq(X, midpoint(B, C))", []complex128{2 + 1.5i}},
		{"eq(X, center_of_gravity(A, B, C))", []complex128{4.0/3 + 1i}},
		{"eq(X, foot(A, line_through(B, C)))", []complex128{1.44 + 1.92i}},
		{"eq(X, incenter(A, B, C))", []complex128{1 + 1i}},
		{"eq(X, excenter(A, B, C))", []complex128{6 + 6i}},
		{"eq(X, orthocenter(B, C, midpoint(A, B)))", []complex128{0 - 8i/3}},
		{"eq(X, center_of(circle_through(A, B, C)))", []complex128{2 + 1.5i}},
		{"eq(X, reflection(A, line_through(B, C)))", []complex128{2.88 + 3.84i}},
		{"eq(X, reflection(B, circle_around(A, C)))", []complex128{2.25}},
		{"eq(X, translation(C, A, B))", []complex128{4 + 3i}},
		{on + "bisector(A, B, C)); " + on + "line_through(A, C))", []complex128{4i / 3}},
		{on + "external_bisector(A, B, C)); " + on + "line_through(A, C))", []complex128{-12i}},
		{on + "trisector(B, A, C)); " + on + "perpline(B, line_through(A, B)))", []complex128{complex(4, 4/math.Sqrt(3))}},
		{on + "polarline(B, circle_around(A, C))); " + on + "line_through(B, C))", []complex128{2.25 + 1.3125i}},
		{on + "radical_axis(circle_around(A, C), circle_around(B, A))); " + on + "line_through(A, B))", []complex128{1.125}},
		{on + "circle_around(A, C)); " + on + "line_through(A, B))", []complex128{3, -3}},
		{on + "circle_around(A, C)); " + on + "halfline(A, B))", []complex128{3}},
		{on + "circle_around(B, C)); " + on + "segment(A, B))", nil},
		{on + "circle_on_diameter(B, C)); " + on + "perpbisector(A, B))", []complex128{2 + 4i, 2 - 1i}},
		{"eq(distance(X, A), times(3, distance(X, B))); are_on_line(A, B, X)", []complex128{3, 6}},
		{"eq(plus(distance(X, A), distance(X, B)), distance(B, C)); are_on_line(A, C, X)", []complex128{0.9i, -0.9i}},
		{"eq(minus(distance(X, B), distance(X, A)), distance(A, C)); are_on_line(A, B, X)", []complex128{0.5}},
	} {
		d, _ := inTriangle("eq(X, X)", strings.Split(test.given, "; ")...)
		x := d.values["X"].At
		// The conjugate may be a new node.
		conjugate := d.Conjugate(x)
		all := slices.DeleteFunc(figures(d, 4, 3i), func(values map[*Node]complex128) bool {
			return slices.ContainsFunc(d.Events, func(e Event) bool { return e.Kind == Equation && cmplx.Abs(values[e.Node]) > 1e-6 })
		})
		missing := slices.Clone(test.places)
		for _, values := range all {
			near := func(z complex128) bool { return cmplx.Abs(z-values[x]) < 1e-6 }
			if !slices.ContainsFunc(test.places, near) || !near(cmplx.Conj(values[conjugate])) {
				t.Errorf("%s: X is %v, with the conjugate %v", test.given, values[x], values[conjugate])
			}
			missing = slices.DeleteFunc(missing, near)
		}
		if len(missing) > 0 {
			t.Errorf("%s: no figure has X at %v", test.given, missing)
		}
	}
}

// X is (1, 2).
func TestStatements(t *testing.T) {
	for thesis, want := range map[string]bool{
		"perpendicular(line_through(A, B), line_through(A, C))":                                                      true,
		"parallel(line_through(A, B), line_through(C, X))":                                                           false,
		"are_on_line(B, midpoint(B, X), X)":                                                                          true,
		"are_on_circle(A, B, C, translation(C, A, B))":                                                               true,
		"are_on_circle(A, B, C, X)":                                                                                  false,
		"eq(plus(distance(A, B), distance(B, C)), times(3, distance(A, C)))":                                         true,
		"eq(minus(distance(A, C), distance(A, B)), minus(distance(B, C), distance(A, B)))":                           false,
		"incident(midpoint(A, B), segment(A, B))":                                                                    true,
		"incident(reflection(A, B), segment(A, B))":                                                                  false,
		"incident(reflection(A, B), halfline(A, B))":                                                                 true,
		"tangent(line_through(B, C), circle_around(incenter(A, B, C), foot(incenter(A, B, C), line_through(A, B))))": true,
		"tangent(circle_around(A, C), circle_around(B, X))":                                                          false,
		"or(eq(A, B), eq(distance(A, X), distance(X, reflection(A, X))))":                                            true,
	} {
		d, all := inTriangle(thesis)
		if len(all) == 0 {
			t.Errorf("%s: there is no figure", thesis)
		}
		for _, values := range all {
			if holds := !slices.ContainsFunc(d.Thesis, func(n *Node) bool { return cmplx.Abs(values[n]) > 1e-6 }); holds != want {
				t.Errorf("%s is %v", thesis, holds)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for thesis, want := range map[string]string{
		"eq(X, Y)":                           "Y",
		"incident(X, spiral(A, B))":          "spiral",
		"eq(X, foot(line_through(A, B), C))": "line_through(A, B)",
		"eq(X, midpoint(A))":                 "A is not a segment",
		strings.Repeat("not(", 2*maxDepth):   "a term is expected",
	} {
		err := func() (err error) {
			defer Catch(&err)
			inTriangle(thesis)
			return nil
		}()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: the error is %v", thesis, err)
		}
	}
}

func FuzzReadTerm(f *testing.F) {
	f.Add(`eq("a b", times(-3/4, distance(A', B_1))); rest`)
	f.Fuzz(func(t *testing.T, text string) {
		var term *Term
		if err := func() (err error) {
			defer Catch(&err)
			term = read(text)
			return nil
		}(); err == nil && read(term.String()).String() != term.String() {
			t.Errorf("%q is written as %q, which reads as another term", text, term)
		}
	})
}
