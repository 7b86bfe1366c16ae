package proof

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
	"github.com/omcas/omcas/engine/prover"
)

const (
	triangle  = "A; B; C: not(are_on_line(A, B, C)); "
	altitudes = triangle + "H: incident(H, perpline(A, line_through(B, C))): incident(H, perpline(B, line_through(A, C))) ? "
	additive  = "eq(plus(distance(A, P), distance(P, B)), distance(A, B))"
)

func prove(t *testing.T, text string, method string) *Result {
	t.Helper()
	r, err := Prove(t.Context(), modeltest.Assertion(text), Options{Options: prover.Options{Method: method}})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return r
}

func TestVerdictsAreCertifiedAgainstTheirSource(t *testing.T) {
	for _, test := range []struct {
		text  string
		claim certificate.Claim
	}{
		{altitudes + "perpendicular(line_through(C, H), line_through(A, B))", certificate.True},
		{altitudes + "eq(distance(A, H), distance(B, H))", certificate.False},
		// Order decides these three, which have the same equations.
		{"A; B; P: incident(P, segment(A, B)) ? " + additive, certificate.True},
		{"A; B; P: incident(P, halfline(A, B)) ? " + additive, certificate.TrueOnParts},
		{"A; B; Q: eq(Q, reflection(A, B)); P: incident(P, segment(B, Q)) ? " + additive, certificate.False},
		{triangle + "D: incident(D, bisector(B, A, C)): incident(D, line_through(B, C)) ? incident(D, segment(B, C))", certificate.True},
		{triangle + "D: incident(D, external_bisector(B, A, C)): incident(D, line_through(B, C)) ? incident(D, segment(B, C))", certificate.False},
		{"A; B; P: incident(P, halfline(B, A)) ? incident(P, segment(B, dilation(A, B, 1000)))", certificate.TrueOnParts},
		// The signs of these have roots in them: the inradius of a right triangle, and van Schooten's theorem.
		{"A; B; C: incident(C, perpline(A, line_through(A, B))); I: eq(I, incenter(A, B, C)) ? " +
			"eq(times(2, distance(I, foot(I, line_through(A, B)))), minus(plus(distance(A, B), distance(A, C)), distance(B, C)))", certificate.True},
		{"A; B; C: eq(C, rotation(B, A, divide(pi(), 3))); P: incident(P, arc(circle_through(A, B, C), C, B)) ? " +
			"eq(distance(P, A), plus(distance(P, B), distance(P, C)))", certificate.True},
		{"A; B; P: incident(P, segment(A, B)) ? incident(P, segment(A, dilation(B, A, 0.9999)))", certificate.TrueOnParts},
		// On one branch F is E.
		{"A; B; C; D; E; F: eq(F, intersection(line_through(C, E), circle_through(E, A, B))) ? are_on_conic(F, B, E, C, D, A)", certificate.TrueOnParts},
		{"A; B; C: incident(A, line_through(A, C)) ? are_on_line(A, B, C)", certificate.False},
		{"A; B: neq(A, B); M: eq(M, midpoint(A, B)): eq(distance(A, M), distance(A, B)) ? eq(A, B)", certificate.Contradictory},
	} {
		r := prove(t, test.text, "")
		report, err := certificate.Check(t.Context(), r.Certificate)
		if err != nil {
			t.Errorf("%s: %s, %s: %v", test.text, r.Verdict, r.Reason, err)
			continue
		}
		if r.Evidence != prover.Certified || string(r.Verdict) != string(test.claim) || report.Claim != test.claim || r.CounterexampleOnly {
			t.Errorf("%s: %s (%s) with the claim %s, want %s", test.text, r.Verdict, r.Evidence, report.Claim, test.claim)
		}
		if err := Match(t.Context(), modeltest.Assertion(test.text), report); err != nil {
			t.Errorf("%s: %v", test.text, err)
		}
		other := modeltest.Assertion(test.text)
		other.Thesis = modeltest.Term("eq(A, A)")
		if err := Match(t.Context(), other, report); !errors.As(err, new(*certificate.Mismatch)) {
			t.Errorf("%s: the certificate passes for another statement: %v", test.text, err)
		}
	}
}

func TestConditionsAreThoseOfTheCertificate(t *testing.T) {
	r := prove(t, "A; B; C; D; X: are_on_line(A, B, X): are_on_line(C, D, X) ? are_on_line(X, C, D)", "")
	if !slices.ContainsFunc(r.Conditions, func(k prover.Condition) bool { return k.Text == "AB is not parallel to CD" }) {
		t.Errorf("the conditions are %v", r.Conditions)
	}
	if n := strings.Count(string(r.Certificate), "\nprovided not "); n != len(r.Conditions) {
		t.Errorf("the certificate has %d conditions, and the answer %v", n, r.Conditions)
	}
}

// Few random points of the half-line are more than a hundred times as far out as B.
func TestRareFiguresAreNotOverlooked(t *testing.T) {
	const text = "A; B; Q: eq(Q, dilation(B, A, 1000)); P: incident(P, halfline(A, B)) ? incident(P, segment(A, Q))"
	for _, method := range []string{prover.Random, prover.Auto} {
		if r := prove(t, text, method); r.Verdict != prover.TrueOnParts {
			t.Errorf("by %s it is %s (%s)", method, r.Verdict, r.Evidence)
		}
	}
}

// Every point of AB sees equal angles at A and B, and not only the one on the perpendicular bisector.
func TestFlatIsoscelesTriangle(t *testing.T) {
	const text = "A; B; P: are_on_line(A, B, P): eq(line_angle(line_through(B, A), line_through(B, P)), line_angle(line_through(A, P), line_through(A, B))) ? "
	if r := prove(t, text+"is_midpoint(P, A, B)", ""); r.Verdict != prover.False {
		t.Errorf("it is %s (%s)", r.Verdict, r.Evidence)
	}
}

// Every point of AB would do as well, and there the thesis holds.
func TestAProbableFalseSaysWhatItLeavesOut(t *testing.T) {
	const text = "A; B; P: eq(line_angle(line_through(B, A), line_through(B, P)), line_angle(line_through(A, P), line_through(A, B))) ? are_on_line(A, B, P)"
	for _, method := range []string{prover.Random, prover.Auto} {
		if r := prove(t, text, method); r.Verdict != prover.False || len(r.Conditions) != 1 || !strings.HasSuffix(r.Conditions[0].Text, "not collinear") {
			t.Errorf("by %s it is %s, provided %v", method, r.Verdict, r.Conditions)
		}
	}
}

func TestARadiusIsSaidToBePositive(t *testing.T) {
	r := prove(t, triangle[:len(triangle)-2]+" ? tangent(circle_around(C, distance(C, A)), circle_around(B, minus(distance(B, C), distance(C, A))))", "")
	if r.Verdict != prover.True || !slices.ContainsFunc(r.Conditions, func(k prover.Condition) bool { return strings.HasSuffix(k.Text, " is positive") }) {
		t.Errorf("it is %s, provided %v", r.Verdict, r.Conditions)
	}
}

// These have no figure, or none that meets the conditions of their steps. The compiler alone does not see that.
func TestNoVerdictWithoutAFigure(t *testing.T) {
	for _, text := range []string{
		"A; B; C: are_on_line(A, B, C); D; E; F: incident(F, conic_through(C, A, B, D, E)) ? are_on_line(D, E, F)",
		"A; B; C: are_on_line(A, B, C); D: eq(D, center_of_gravity(A, B, C)): are_on_circle(A, B, C, D) ? eq(A, C)",
		"A; B; D: eq(D, midpoint(A, B)): tangent(circle_on_diameter(A, D), circle_on_diameter(D, A)) ? is_midpoint(D, A, B)",
	} {
		for _, method := range []string{prover.Random, prover.Auto} {
			if r := prove(t, text, method); r.Verdict != prover.Undecided {
				t.Errorf("%s is %s by %s", text, r.Verdict, method)
			}
		}
	}
}

// The circle is posed after the triangle, with a free centre, and has to be constructed before it.
func TestAnotherOrder(t *testing.T) {
	const text = "A; B; C; O; P: neq(O, P): tangent(line_through(A, B), circle_around(O, P)): tangent(line_through(B, C), circle_around(O, P)): " +
		"tangent(line_through(C, A), circle_around(O, P)): incident(P, line_through(A, B)) ? perpendicular(line_through(O, P), line_through(A, B))"
	a := modeltest.Assertion(text)
	r := prove(t, text, "")
	report, err := certificate.Check(t.Context(), r.Certificate)
	if err != nil || r.Verdict != prover.True || r.Method != Method || !strings.Contains(string(r.Certificate), "\norder ") {
		t.Fatalf("it is %s by %s: %v", r.Verdict, r.Method, err)
	}
	if err := Match(t.Context(), a, report); err != nil || len(r.Figure.Objects) != len(a.Objects) {
		t.Errorf("%v, and the figure has %v", err, r.Figure.Objects)
	}
	// A line that no constraint has would bring in the hypothesis that its points are distinct.
	forged := strings.Replace(string(r.Certificate), "\norder ", "\norder line_through(O, C); ", 1)
	if _, err := certificate.Check(t.Context(), []byte(forged)); err == nil || !strings.Contains(err.Error(), "no constraint has the line") {
		t.Errorf("the error is %v", err)
	}
}

func TestPolynomialsTakeNothingForGrantedInSilence(t *testing.T) {
	const line = "A; B; C: are_on_line(A, B, C); D ? "
	if r := prove(t, line+"are_on_circle(A, B, C, D)", prover.Wu); r.Verdict != prover.Undecided {
		t.Errorf("collinear points on a circle are %s", r.Verdict)
	}
	r := prove(t, line+"parallel(line_through(A, B), line_through(A, C))", prover.Wu)
	if r.Verdict != prover.True || !slices.ContainsFunc(r.Conditions, func(k prover.Condition) bool { return k.Text == "A and C are distinct" }) {
		t.Errorf("it is %s, provided %v", r.Verdict, r.Conditions)
	}
	// To be off a segment is not to be off its line.
	if r := prove(t, "A; B; C: are_on_line(A, B, C): not(incident(C, segment(A, B))) ? eq(A, C)", prover.Wu); r.Verdict != prover.False {
		t.Errorf("a point beside a segment gives %s", r.Verdict)
	}
}

func TestProbableConditionsRuleOutFailingBranches(t *testing.T) {
	const text = "A; B; C: eq(C, intersection(line_through(A, B), circle_around(A, B))); D: eq(D, foot(A, line_through(B, C))) ? is_midpoint(A, B, C)"
	for _, method := range []string{prover.Random, prover.Auto} {
		r := prove(t, text, method)
		if r.Verdict != prover.True || !slices.ContainsFunc(r.Conditions, func(k prover.Condition) bool { return k.Text == "B and C are distinct" }) {
			t.Errorf("by %s it is %s, provided %v", method, r.Verdict, r.Conditions)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := Options{Options: prover.Options{Provisional: func(*prover.Result) { cancel() }}}
	if _, err := Prove(ctx, modeltest.Assertion(altitudes+"eq(H, orthocenter(A, B, C))"), options); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
