package certificate_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/internal/steps"
)

func TestAGeometricStatementIsPutInWords(t *testing.T) {
	report, err := certificate.Check(t.Context(), readSample(t, "geometric/isosceles"))
	if err != nil {
		t.Fatal(err)
	}
	const want = `point a
point b: a != b
point c: c is on perpbisector(a, b)
point d: d is on line(a, c)
point e: e is on line(b, c); e is on circle_around(b, |a, d|)
point m: m = midpoint(d, e)
show m, a, b are collinear
provided a != c
provided a != d`
	if got := strings.Join(report.Statement, "\n"); got != want || !slices.Equal(report.Conditions, []string{"a != c", "a != d"}) {
		t.Errorf("got\n%s\nand the conditions %q", got, report.Conditions)
	}
}

// proved returns the certificate of a theorem, from lines like "point d; incident(d, l)" between bars and the thesis.
func proved(t *testing.T, theorem string) []byte {
	t.Helper()
	var convert func(*steps.Term) *geometry.Term
	convert = func(s *steps.Term) *geometry.Term {
		u := &geometry.Term{Op: s.Op, Name: s.Name, Number: s.Number}
		for _, arg := range s.Args {
			u.Args = append(u.Args, convert(arg))
		}
		return u
	}
	read := func(text string) *geometry.Term {
		s, _ := steps.ReadTerm(text)
		return convert(s)
	}
	lines := strings.Split(theorem, " | ")
	a := &geometry.Assertion{Name: "Proof. Admitted. (*", Thesis: read(lines[len(lines)-1])}
	for _, line := range lines[:len(lines)-1] {
		kind, rest, _ := strings.Cut(line, " ")
		parts := strings.Split(rest, "; ")
		o := geometry.Object{Name: read(parts[0]).Name, Kind: geometry.Kind(kind)}
		for _, part := range parts[1:] {
			o.Given = append(o.Given, read(part))
		}
		a.Objects = append(a.Objects, o)
	}
	r, err := geometry.Prove(t.Context(), a, geometry.Options{})
	if err != nil || r.Certificate == nil {
		t.Fatalf("%s: %+v, %v", theorem, r, err)
	}
	return r.Certificate
}

// Between them, these use every way in which a point is found, and most of the vocabulary.
var theoremsForCoq = []string{
	`point point | point foot | point "*) R"; eq("*) R", rotation(foot, point, divide(pi(), 3))) | eq(distance("*) R", foot), distance(point, foot))`,
	"point a | point b | point c | circle k; eq(k, circle_through(a, b, c)) | point p; incident(p, k) | " +
		"are_on_line(foot(p, line_through(a, b)), foot(p, line_through(b, c)), foot(p, line_through(c, a)))",
	"point a | point b | point c | are_on_circle(a, b, c, reflection(orthocenter(a, b, c), line_through(a, b)))",
	"point o | point a | point p | point b; incident(b, circle_around(o, a)); incident(b, line_through(p, a)) | " +
		"point c; incident(c, circle_around(o, a)) | point d; eq(d, other_intersection(line_through(p, c), circle_around(o, a), c)) | " +
		"eq(times(distance(p, a), distance(p, b)), times(distance(p, c), distance(p, d)))",
	"point o | point q | point a | point b; incident(b, circle_around(o, a)); incident(b, circle_around(q, a)) | " +
		"and(incident(b, radical_axis(circle_around(o, a), circle_around(q, a))), perpendicular(line_through(o, q), polarline(q, circle_around(o, a))))",
	"point a | point b | point c | eq(center_of_gravity(a, b, c), dilation(midpoint(b, c), a, 2/3))",
	"point a | point b | point c; eq(c, rotation(a, b, divide(pi(), -2))) | eq(line_angle(line_through(a, c), line_through(a, b)), times(-1/4, pi()))",
	"point a | point b | point c | and(incident(excenter(a, b, c), external_bisector(a, b, c)), " +
		"tangent(line_through(a, c), circle_around(incenter(a, b, c), foot(incenter(a, b, c), line_through(a, b)))))",
}

func TestCoqAcceptsGeometricTheorems(t *testing.T) {
	scripts := []string{coqScript(t, readSample(t, "geometric/incentre")), coqScript(t, readSample(t, "geometric/feet"))}
	for _, theorem := range theoremsForCoq {
		scripts = append(scripts, coqScript(t, proved(t, theorem)))
	}
	const statement = `Theorem feet :
  forall a : point,
  forall b : point,
  forall c : point, ~ are_on_line a b c ->
  forall d : point, d = foot a (line_through b c) ->
  forall e : point, e = foot b (line_through a c) ->
  forall m : point, m = midpoint a b ->
  (* show *)
  distance m d = distance m e.
`
	if !strings.Contains(scripts[1], statement) {
		t.Fatalf("the theorem is not as expected:\n%s", scripts[1][strings.Index(scripts[1], "Theorem feet"):])
	}
	// Coq reads the library once. The first script stays whole.
	text := scripts[0] + "Print Assumptions incentre.\n"
	for i, script := range scripts[1:] {
		head, _, _ := strings.Cut(script, "Module Fractions.")
		_, head, _ = strings.Cut(head, "sqrt (dot v v).\n")
		_, own, _ := strings.Cut(script, "End Fractions.\n")
		module := "M" + string(rune('a'+i))
		text += "Module " + module + ".\n" + head + own + "End " + module + ".\n"
	}
	// With a wrong midpoint the proof must fail, which Coq reports at the line after all the others.
	_, own, _ := strings.Cut(scripts[1], "End Fractions.\n")
	wrong := "Module Wrong.\nImport Ma.\nDefinition midpoint p q := shift p (scale (1 / 3) (vector p q)).\n" + own + "End Wrong.\n"
	output, err := compile(t, text+"Locate Stop_here.\n"+wrong)
	assumptions, rest, reached := strings.Cut(output, "Stop_here")
	if !reached || !strings.Contains(assumptions, "Axioms:") {
		t.Fatal(err, output)
	}
	if expectNoAxioms(t, assumptions); err == nil || !strings.Contains(rest, "while it is expected to have type") {
		t.Errorf("Coq accepts a wrong midpoint: %s", rest)
	}
}

func TestWhatCoqIsNotToldIsNamed(t *testing.T) {
	for theorem, reason := range map[string]string{
		"point a | point b | point c; incident(c, segment(a, b)) | are_on_line(a, b, c)":                         "segment",
		"point a | line l; incident(a, l) | point b; incident(b, l) | parallel(l, line_through(a, b))":           "the line l",
		"point a | point b | eq(distance(a, rotation(b, a, divide(pi(), 5))), distance(a, b))":                   "multiples of 30°",
		"point a | point b | eq(plus(distance(a, midpoint(a, b)), distance(b, midpoint(a, b))), distance(a, b))": "signs of the roots",
	} {
		if script, err := certificate.Coq(t.Context(), proved(t, theorem)); script != nil || err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want a refusal with %q", theorem, err, reason)
		}
	}
}

// A sketch is a figure with small coordinates. It judges a statement with none of the checker's formulas.
type sketch map[string]complex128

// undefined unwinds from a term that a sketch does not have, and unknown from one that it cannot draw at all.
type (
	undefined struct{}
	unknown   struct{}
)

func isSmall(x float64) bool { return math.Abs(x) < 1e-9 }

func (s sketch) point(t *steps.Term) complex128 {
	switch t.Op {
	case "":
		return s[t.Name]
	case "midpoint":
		return (s.point(t.Args[0]) + s.point(t.Args[1])) / 2
	case "foot":
		from, along := s.line(t.Args[1])
		return from + along*complex(real((s.point(t.Args[0])-from)/along), 0)
	}
	panic(unknown{})
}

func unit(v complex128) complex128 {
	if isSmall(cmplx.Abs(v)) {
		panic(undefined{})
	}
	return v / complex(cmplx.Abs(v), 0)
}

func (s sketch) line(t *steps.Term) (from, along complex128) {
	p, q := s.point(t.Args[0]), s.point(t.Args[1])
	switch t.Op {
	case "line_through":
		return p, unit(q - p)
	case "perpbisector":
		return (p + q) / 2, 1i * unit(q-p)
	case "bisector":
		return q, cmplx.Sqrt(unit(p-q) * unit(s.point(t.Args[2])-q))
	}
	panic(unknown{})
}

func (s sketch) length(t *steps.Term) float64 {
	return cmplx.Abs(s.point(t.Args[0]) - s.point(t.Args[1]))
}

func (s sketch) holds(t *steps.Term) bool {
	switch a := t.Args; {
	case t.Op == "not":
		return !s.holds(a[0])
	case t.Op == "eq" && a[0].Op == "distance":
		return isSmall(s.length(a[0]) - s.length(a[1]))
	case t.Op == "eq":
		return isSmall(cmplx.Abs(s.point(a[0]) - s.point(a[1])))
	case t.Op == "are_on_line":
		return isSmall(imag((s.point(a[1]) - s.point(a[0])) * cmplx.Conj(s.point(a[2])-s.point(a[0]))))
	case t.Op == "incident" && a[1].Op == "circle_around":
		radius := a[1]
		if radius.Args[1].Op == "distance" {
			radius = radius.Args[1]
		}
		unit(complex(s.length(radius), 0))
		return isSmall(cmplx.Abs(s.point(a[0])-s.point(a[1].Args[0])) - s.length(radius))
	case t.Op == "incident":
		from, along := s.line(a[1])
		return isSmall(imag((s.point(a[0]) - from) / along))
	case t.Op == "parallel" || t.Op == "perpendicular":
		_, u := s.line(a[0])
		_, v := s.line(a[1])
		return t.Op == "parallel" && isSmall(imag(u/v)) || t.Op == "perpendicular" && isSmall(real(u/v))
	}
	panic(unknown{})
}

// meets reports whether a statement holds, and whether the sketch has all its terms.
func (s sketch) meets(t *steps.Term) (holds, defined bool) {
	defer func() {
		if r := recover(); r != nil && r != (undefined{}) {
			panic(r)
		}
	}()
	return s.holds(t), true
}

// tally counts the figures on a grid that meet the hypotheses and the conditions, by whether the thesis holds. A point
// that is said to be some term need not be on the grid.
func tally(statement *steps.Statement) (counts map[bool]int) {
	defer func() {
		if r := recover(); r == (unknown{}) {
			counts = nil
		} else if r != nil {
			panic(r)
		}
	}()
	order, constraints, given := steps.Schedule(statement)
	s, counts := sketch{}, map[bool]int{}
	fails := func(t *steps.Term) bool {
		holds, _ := s.meets(t)
		return !holds
	}
	var place func(i int)
	place = func(i int) {
		if i == len(order) {
			if holds, defined := s.meets(statement.Thesis); defined && !slices.ContainsFunc(statement.Excluded, func(t *steps.Term) bool { return fails(steps.Apply("not", t)) }) {
				counts[holds]++
			}
			return
		}
		name, places := order[i].Name, []complex128{0}
		for k := 1; i > 0 && k < 25; k++ {
			places = append(places, complex(float64((k+2)%5-2), float64((k/5+2)%5-2)))
		}
		for _, n := range given[name] {
			if t := constraints[n-1]; t.Op == "eq" && t.Args[0].Name == name && t.Args[1].Op != "" {
				if _, defined := s.meets(t); defined {
					places = []complex128{s.point(t.Args[1])}
				}
			}
		}
		for _, s[name] = range places {
			if !slices.ContainsFunc(given[name], func(n int) bool { return fails(constraints[n-1]) }) {
				place(i + 1)
			}
		}
	}
	place(0)
	return counts
}

func TestMutantsOfGeometricCertificates(t *testing.T) {
	m := mutator{rand.New(rand.NewPCG(1, 3)), [][]string{
		{"true", "false", "not_true", "true_on_figure", "true_on_parts", "contradictory"}, {"holds", "fails", "exists", "none"},
		{"a", "b", "c", "d", "e", "m", "o"}, {"t1", "t2", "t3"}, {"+", "-", "*"}, {"parallel", "perpendicular"},
		{"line_through", "perpbisector", "circle_around"}, {"given", "show"}, {"zero", "unmet", "negative", "nonzero", "cases"},
	}, []string{
		"#? zero", "#? unmet", "#? cases 1; -1", "#? nonzero 1, 1", "#? negative N(#?); 1", "#? at (1+1i)", "qed", "strict", "yes 1", "yes 2", "drop 2",
		"omit c", "provided not eq(a, c)", "provided not are_on_line(a, b, c)", "given eq(a, c)", "order c; b; a",
	}}
	judged := map[string]bool{}
	for _, name := range strings.Fields("thales feet apex isosceles median") {
		text := string(readSample(t, "geometric/"+name))
		for range 2500 {
			mutant := m.mutate(text)
			c, err := geometric.Check(t.Context(), []byte(mutant))
			if err != nil {
				continue
			}
			key, _, _ := strings.Cut(mutant[strings.Index(mutant, "geometry"):], "claim")
			if key += c.Claim; judged[key] || len(c.Statement.Objects) > 3 && strings.Count(key, ";") < len(c.Statement.Objects)-2 {
				continue
			}
			counts := tally(c.Statement)
			judged[key] = counts != nil
			// A grid may miss the figures that a claim says exist, but not while it has many others.
			wrong := map[string]bool{
				"true": counts[false] > 0, "contradictory": counts[true]+counts[false] > 0, "true_on_figure": counts[true] == 0 && counts[false] > 50,
				"true_on_parts": min(counts[true], counts[false]) == 0 && counts[true]+counts[false] > 50,
				"not_true":      counts[false] == 0 && counts[true] > 50, "false": counts[false] < counts[true]/2 && counts[true] > 50,
			}
			if wrong[c.Claim] {
				t.Errorf("the thesis holds in %d figures and fails in %d, but this is accepted:\n%s", counts[true], counts[false], mutant)
			}
		}
	}
	if t.Logf("%d different statements were accepted", len(judged)); len(judged) < 50 {
		t.Error("too few mutants get as far as a claim")
	}
}
