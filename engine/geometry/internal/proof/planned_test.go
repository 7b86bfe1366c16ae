package proof

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
	"github.com/omcas/omcas/engine/prover"
)

var sketches = flag.Uint64("sketches", 120, "how many random figures TestShuffledFacts poses")

func checkAgainst(t *testing.T, a *model.Assertion, r *Result) *certificate.Report {
	t.Helper()
	report, err := certificate.Check(t.Context(), r.Certificate)
	if err == nil {
		err = Match(t.Context(), a, report)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, r.Certificate)
	}
	return report
}

// Every third sketch is turned round: a fact that follows takes the place of one that was given.
func TestShuffledFacts(t *testing.T) {
	certified, posed := 0, 0
	for seed := range *sketches {
		random := rand.New(rand.NewPCG(seed, 16))
		s := newSketch(random, 5+random.IntN(4))
		holds, drawn := seed%2 == 0, seed%5 != 0
		goal, found := s.guess(holds)
		if !found {
			continue
		}
		if i := random.IntN(len(s.facts)); holds && seed%3 == 0 {
			if goal, s.facts[i] = s.facts[i], goal; !drawn {
				continue
			}
		}
		posed++
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			a := s.assertion(goal, drawn)
			r, err := Prove(t.Context(), a, Options{})
			if err != nil {
				t.Fatal(err)
			}
			if r.Evidence != prover.Certified || r.Method != Method {
				t.Logf("%v, %v: %s by %s: %s", s.facts, goal, r.Verdict, r.Method, r.Reason)
				return
			}
			certified++
			checkAgainst(t, a, r)
			s.checkFigures(t, r, goal)
			onFigure := r.Verdict == prover.True || r.Verdict == prover.TrueOnParts && *r.OnFigure
			if isConverse := holds && seed%3 == 0; onFigure != holds && !isConverse && (drawn || r.Verdict != prover.TrueOnParts) {
				t.Errorf("%v, %v: it is %s, and on the figure %v", s.facts, goal, r.Verdict, onFigure)
			}
			for _, k := range r.Geometric {
				if drawn && k.Statement != nil && s.isSo(k.Statement.Args[0]) {
					t.Errorf("%v: the drawing does not meet the condition that %s", s.facts, k.Text)
				}
			}
		})
	}
	if certified < posed*95/100 {
		t.Errorf("%d of %d are certified", certified, posed)
	}
}

// checkFigures tests that each figure of a result meets all facts, and that the goal fails in the counterexample.
func (s *sketch) checkFigures(t *testing.T, r *Result, goal fact) {
	t.Helper()
	if r.Figure == nil || (r.Failure == nil) != (r.Verdict == prover.True || slices.Contains(r.Notes, onBranchOnly)) {
		t.Fatalf("it is %s, with the figures %v and %v", r.Verdict, r.Figure, r.Failure)
	}
	for _, f := range []*picture.Figure{r.Figure, r.Failure} {
		if f == nil {
			continue
		}
		places := placesIn(f.Objects)
		if i := slices.IndexFunc(s.facts, func(f fact) bool { return f.miss(places) > 1e-6 }); i >= 0 {
			t.Errorf("%v does not hold in %v", s.facts[i], places)
		}
		if miss := goal.miss(places); f == r.Failure && miss < 1e-9 || f != r.Failure && miss > 1e-6 {
			t.Errorf("%v, %v: it is %s, and the goal misses by %g in %v", s.facts, goal, r.Verdict, miss, places)
		}
	}
}

// facts reads points as modeltest does, then the facts between bars, then the thesis.
func facts(text string) *model.Assertion {
	text = strings.NewReplacer("[", "line_through(", "]", ")").Replace(text)
	figure, thesis, _ := strings.Cut(text, "?")
	parts := strings.Split(figure, "|")
	a := modeltest.Assertion(parts[0] + "?" + thesis)
	for _, given := range parts[1:] {
		a.Given = append(a.Given, modeltest.Term(given))
	}
	return a
}

func bisects(x, a, b, c string) string {
	return fmt.Sprintf("| eq(line_angle([%[3]s, %[2]s], [%[3]s, %[1]s]), line_angle([%[3]s, %[1]s], [%[3]s, %[4]s])) ", x, a, b, c)
}

// EB and DB are both perpendicular to CE. Newton's method comes upon figures so cramped that they seem to be counterexamples.
func TestRoundingIsNoCounterexample(t *testing.T) {
	r, err := Prove(t.Context(), facts("A @ 2 0; B @ 1 2; C @ 2 1; D @ 1 0; E @ 1 1 | eq(distance(C, A), distance(E, D)) | are_on_circle(A, E, C, D) "+
		"| perpendicular([E, C], [B, E]) | perpendicular([C, E], [D, B]) | are_on_circle(E, A, C, D) "+
		"| eq(line_angle([D, C], [B, D]), line_angle([C, A], [C, B])) | perpendicular([E, B], [D, A]) ? are_on_line(E, B, D)"), Options{})
	if err != nil || r.Evidence != prover.Certified || r.Failure != nil || !slices.Contains(r.Notes, onBranchOnly) {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestFactsInNoOrder(t *testing.T) {
	equalBisectors := bisects("E", "A", "B", "C") + bisects("F", "A", "C", "B") + "| are_on_line(A, C, E) | are_on_line(A, B, F) " +
		"| eq(distance(B, E), distance(C, F)) ? eq(distance(A, B), distance(A, C))"
	for _, test := range []struct {
		name, text string
		claim      certificate.Claim
		line       string // that the certificate has
	}{
		{"the posed order", "A; B; C; H | perpendicular([A, H], [B, C]) | perpendicular([B, H], [A, C]) ? perpendicular([C, H], [A, B])", certificate.True, "claim true\n\n"},
		{"a posed order that puts a point on another", "A; B; C; X | are_on_line(A, B, X) | are_on_line(A, C, X) ? are_on_line(A, B, C)", certificate.True, "\norder "},
		{"a fact that is said twice", "A; B; P | eq(distance(P, A), distance(P, B)) | eq(line_angle([A, P], [A, B]), line_angle([B, A], [B, P])) " +
			"? perpendicular([P, midpoint(A, B)], [A, B])", certificate.True, "\nspare "},
		{"six points of a circle", "X; Y; Z; A; B; C; D; E; F | are_on_circle(A, B, C, D, E, F) | are_on_line(A, B, X) | are_on_line(D, E, X) " +
			"| are_on_line(B, C, Y) | are_on_line(E, F, Y) | are_on_line(C, D, Z) | are_on_line(F, A, Z) ? are_on_line(X, Y, Z)", certificate.True, "\nalso are_on_circle("},
		{"points that coincide in the drawing", "A @ 0 0; B @ 2 0; O @ 1 0; X @ 2 0 | is_midpoint(O, A, B) | are_on_line(A, B, X) " +
			"| eq(distance(O, X), distance(O, A)) ? eq(X, B)", certificate.True, "provided not eq(X, A)"},
		{"a rough drawing", "B @ 0 0; C @ 4 0; A @ 2.1 3; E @ 2.9 1.6; F @ 1 1.5 " + equalBisectors, certificate.TrueOnParts, " tie #"},
		{"a huge drawing", "B @ 0 0; C @ 4e9 0; A @ 2.1e9 3e9; E @ 2.9e9 1.6e9; F @ 1e9 1.5e9 " + equalBisectors, certificate.TrueOnParts, " tie #"},
		{"a far drawing", "B @ 1000000 0; C @ 1000004 0; A @ 1000002.1 3; E @ 1000002.9 1.6; F @ 1000001 1.5 " + equalBisectors, certificate.TrueOnParts, " tie #"},
		{"a converse", "A @ 0 2; B @ -1 0; C @ 1 0; O @ 0 -0.5; Q @ 0.3 0; E @ -0.7 0.6; F @ 1.3 -0.6 | eq(distance(A, B), distance(A, C)) " +
			"| eq(distance(O, B), distance(O, C)) | perpendicular([O, B], [A, B]) | are_on_line(B, C, Q) | are_on_line(A, B, E) | are_on_line(A, C, F) " +
			"| are_on_line(E, Q, F) | eq(distance(Q, E), distance(Q, F)) ? perpendicular([O, Q], [E, F])", certificate.TrueOnFigure, " tie #"},
		{"two ties", "A @ 0 0; B @ 1 0; P @ 0.4 0.51; D @ 0.18 0.56; C @ 0.69 0.69; O @ 0.5 0.02 " +
			"| eq(times(2, line_angle([A, P], [A, D])), line_angle([B, P], [B, A])) | eq(times(3, line_angle([A, P], [A, D])), line_angle([P, D], [P, A])) " +
			"| eq(times(2, line_angle([B, C], [B, P])), line_angle([A, B], [A, P])) | eq(times(3, line_angle([B, C], [B, P])), line_angle([P, B], [P, C])) " +
			bisects("O", "A", "D", "P") + bisects("O", "P", "C", "B") + "? eq(distance(O, A), distance(O, B))", certificate.TrueOnParts, " derive "},
		{"common tangents", "O @ 0 0; A @ 0 -1; W @ 5 0; B @ 5 -4; P @ -0.6 0.8; Q @ 2.6 3.2; R @ -0.6 -0.8; S @ 2.6 -3.2 " +
			"| eq(distance(O, P), distance(O, A)) | eq(distance(O, R), distance(O, A)) | eq(distance(W, Q), distance(W, B)) | eq(distance(W, S), distance(W, B)) " +
			"| perpendicular([O, P], [P, Q]) | perpendicular([W, Q], [P, Q]) | perpendicular([O, R], [R, S]) | perpendicular([W, S], [R, S]) " +
			"| parallel([O, A], [W, B]) | perpendicular([O, A], [O, W]) ? eq(distance(P, Q), distance(R, S))", certificate.TrueOnParts, "claim true_on_parts"},
		{"a thesis that looks like a flaw", "A; B; C; P; D; E; X | eq(minus(line_angle([P, A], [P, B]), line_angle([C, A], [C, B])), " +
			"minus(line_angle([P, C], [P, A]), line_angle([B, C], [B, A]))) " + bisects("D", "A", "B", "P") + bisects("D", "B", "A", "P") +
			bisects("E", "A", "C", "P") + bisects("E", "C", "A", "P") + "| are_on_line(A, P, X) | are_on_line(B, D, X) ? are_on_line(C, E, X)",
			certificate.TrueOnParts, " tie #"},
		{"rectangles among crossed quadrilaterals", "A; B; C; D | are_on_circle(A, B, C, D) | eq(distance(A, B), distance(C, D)) " +
			"| eq(distance(A, D), distance(B, C)) ? perpendicular([A, B], [B, C])", certificate.TrueOnParts, " tie #"},
	} {
		t.Run(test.name, func(t *testing.T) {
			a := facts(test.text)
			r, err := Prove(t.Context(), a, Options{})
			if err != nil || r.Evidence != prover.Certified || r.Method != Method || r.OnFigure != nil && !*r.OnFigure {
				t.Fatalf("%+v, %v", r, err)
			}
			if report := checkAgainst(t, a, r); report.Claim != test.claim || !strings.Contains(string(r.Certificate), test.line) {
				t.Errorf("want the claim %s and %q in\n%.2000s", test.claim, test.line, r.Certificate)
			}
			if slices.Contains(r.Notes, onBranchOnly) != (test.claim == certificate.TrueOnFigure) || (r.Verdict == prover.True) != (test.claim == certificate.True) {
				t.Errorf("the verdict is %s, with the notes %v", r.Verdict, r.Notes)
			}
		})
	}
}

func TestAFormulaIsNotProvedByLeavingOutTheDrawing(t *testing.T) {
	const mirrored = "A @ 0 0; B @ 4 0; C @ 1 2; D @ 1 %d | eq(distance(A, C), distance(A, D)) | eq(distance(B, C), distance(B, D)) ? gt(distance(C, D), 0)"
	for y, want := range map[int]prover.Verdict{2: prover.Undecided, -2: prover.True} {
		if r, err := Prove(t.Context(), facts(fmt.Sprintf(mirrored, y)), Options{}); err != nil || r.Verdict != want {
			t.Errorf("with D at (1, %d): %+v, %v; want %s", y, r, err, want)
		}
	}
}
