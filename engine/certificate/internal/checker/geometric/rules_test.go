package geometric

import (
	"context"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/steps"
)

var (
	reference = regexp.MustCompile(`\{(\w+) (\w+)(?: (\d))?\}`)
	kinds     = map[string]steps.Kind{"free": steps.Freedom, "choice": steps.Choice, "need": steps.Need, "nonzero": steps.NonZero,
		"sign": steps.Sign, "equation": steps.Equation, "point": steps.Declared}
)

// write puts a certificate together from lines between bars. In a part, {sign c 2} stands for the label of the second
// event of that kind in the construction of c, and "thesis" for no object.
func write(t *testing.T, statement string, parts ...string) []byte {
	t.Helper()
	text := "omcas certificate 2\ntheorem t\ngeometry\n"
	r := newReader([]byte(strings.ReplaceAll(statement, " | ", "\n")))
	s := r.statement()
	r.expect("claim")
	if order, found := r.take("order"); found {
		s.Order, s.Also, s.Spare = terms(order), each(r, "also", term), r.numbers("spare")
	}
	for _, part := range parts {
		_, yes, _ := strings.Cut(part, "yes ")
		yes, _, _ = strings.Cut(yes, " |")
		var events []steps.Event
		statement += " | " + reference.ReplaceAllStringFunc(part, func(wanted string) string {
			if events == nil {
				events = steps.Derive(s.Arranged(), steps.Plan{
					Figure: strings.HasPrefix(part, "one"), Strict: strings.Contains(part, "strict"), Poll: func() {},
					Answer: func(_ *steps.Derivation, q steps.Question) bool {
						return strings.Contains(" "+yes+" ", " "+strconv.Itoa(q.Number)+" ")
					},
				}).Events
			}
			words := reference.FindStringSubmatch(wanted)
			skip, _ := strconv.Atoi(words[3])
			for i, e := range events {
				if e.Kind == kinds[words[1]] && e.Object == strings.TrimPrefix(words[2], "thesis") {
					if skip--; skip <= 0 {
						return steps.Label(i)
					}
				}
			}
			t.Fatalf("there is no event %s in %s", wanted, statement)
			return ""
		})
	}
	return []byte(text + strings.ReplaceAll(statement, " | ", "\n") + "\n")
}

const (
	segment  = "point a | point b; neq(a, b) | "
	triangle = "point a | point b | point c; not(are_on_line(a, b, c)) | "
	// The point c is b or its mirror image in a. The root is twice c.
	ends     = segment + "point c; incident(c, line_through(a, b)); incident(c, circle_around(a, distance(a, b))) | "
	mirrored = ends + "show eq(c, reflection(b, a)) | "
	// Of the two values of the root, only the positive one is a length.
	lengths = segment + "point m; eq(m, midpoint(a, b)) | show eq(plus(distance(a, b), distance(a, b)), "

	holds  = "all figures: holds | "
	fails  = "all branches: fails | "
	none   = "all figures: none | "
	placed = " | precision 64 | {free b} at (1+0i) | "
	exists = "one figure: exists" + placed
	broken = "one figure: fails" + placed
	onOne  = "one figure: holds" + placed
)

// Each certificate with a reason claims something false, and must be refused for that reason. Those without are their
// true neighbours, which show that the forgeries fail where they are meant to.
var certificates = []struct {
	name, statement string
	parts           []string
	reason          string
}{
	{"a case that a condition closes", mirrored + "provided not eq(c, b) | claim true",
		[]string{holds + "yes 2 | qed", exists + "{choice c} at (-2+0i) | qed"}, ""},
	{"a known intersection with no condition", mirrored + "claim true", []string{holds + "yes 2 | qed"}, "no condition excludes eq(c, b)"},
	{"a point that is not a known intersection", ends + "show eq(c, a) | provided not eq(c, a) | claim true", []string{holds + "yes 1 | qed"}, "is not so"},
	{"one branch for both", mirrored + "claim true", []string{holds + "qed"}, "thesis is not zero"},
	{"a missing case", mirrored + "claim true", []string{holds + "{choice c} cases -2*t1 | qed"}, "not all there are"},
	{"one case twice", mirrored + "claim true", []string{holds + "{choice c} cases -2*t1; -2*t1 | qed | qed"}, "not all there are"},
	{"cases that are no roots", ends + "show eq(c, a) | claim true", []string{holds + "{choice c} cases 0; 0 | qed | qed"}, "not a root"},
	{"a root as its own case", mirrored + "claim true", []string{holds + "{choice c} cases {choice c}; -{choice c} | qed | qed"}, "in terms of itself"},
	{"cases of a freedom", mirrored + "claim true", []string{holds + "{free b} cases 0 | qed"}, "not a choice"},
	{"a case left out", mirrored + "claim true", []string{holds + "{choice c} cases -2*t1; 2*t1 | qed"}, `"qed" is expected`},
	{"zero for a number that may be", segment + "point c; eq(c, a) | show eq(a, b) | claim true", []string{holds + "{point c} zero"}, "may be zero"},
	{"zero for a number that is not", segment + "show eq(a, b) | claim true", []string{holds + "{nonzero b} zero"}, "or is not"},
	{"unmet for what is no equation", segment + "show eq(a, b) | claim true", []string{holds + "{nonzero b} unmet"}, "may hold"},
	{"unmet for an equation of special figures", triangle + "given perpendicular(line_through(a, b), line_through(a, c)) | " +
		"given eq(distance(a, b), distance(a, c)) | given eq(distance(b, c), 2) | show false() | claim contradictory",
		[]string{none + "strict | {equation c} unmet"}, "may hold"},
	{"a figure that closes its branch", segment + "show true() | claim true", []string{holds + "qed", exists + "{nonzero b} zero"}, "cannot be closed"},

	{"a negative length", lengths + "times(2, distance(a, b))) | claim true",
		[]string{holds + "{choice thesis} cases t1; -t1 | qed | {sign thesis} negative {sign thesis}; {sign b}", exists + "{choice thesis} at (1+0i) | qed"}, ""},
	{"a positive length", lengths + "times(-2, distance(a, b))) | claim true",
		[]string{holds + "{choice thesis} cases t1; -t1 | {sign thesis} negative {sign thesis}; {sign b}"}, "both be positive"},
	{"a negated sign", segment + "show false() | claim true", []string{holds + "{point b} negative {sign b}; -{sign b}"}, "may be negative"},
	{"a square for a squared size", triangle + "show false() | claim true",
		[]string{holds + "{point c} negative ({free c} - {free c}')^2; N({free c} - {free c}')"}, "may be negative"},
	{"two zeros", segment + "show false() | claim true", []string{holds + "{point b} negative N(0); N(0)"}, "may be negative"},
	{"two squares of zero", segment + "show false() | claim true", []string{holds + "{point b} negative N(t1^2 - t1*(t1 + 1) + t1); N(t1^2 - t1*(t1 + 1) + t1)"}, "both zero"},
	{"a sign that may be zero", "point a | point b | given or(eq(a, b)) | show false() | claim contradictory",
		[]string{none + "{point b} negative {sign b}; {sign b}"}, "may be negative"},
	{"a constant that is not real", segment + "point c; eq(c, rotation(b, a, divide(pi(), 3))) | show false() | claim true",
		[]string{holds + "{point c} negative (1 + c1)*(1 + c1)*(1 + c1); 8"}, "may be negative"},

	{"a spared condition", segment + "point m; eq(m, midpoint(a, b)) | show incident(b, line_through(a, m)) | claim true",
		[]string{holds + "{need thesis} nonzero 1, N({nonzero b})/4 | qed", exists + "qed"}, ""},
	{"a dropped condition", triangle + "point d | show incident(d, line_through(c, d)) | claim true", []string{holds + "qed"}, "no condition excludes"},
	{"a number that vouches for itself", triangle + "point d | show incident(d, line_through(c, d)) | claim true",
		[]string{holds + "{need thesis} nonzero 1, N({need thesis}) | qed"}, "product may be zero"},
	{"the wrong product", triangle + "point d | show incident(d, line_through(c, d)) | claim true",
		[]string{holds + "{need thesis} nonzero 1, N({nonzero c}) | qed"}, "something else"},
	{"the power 0", triangle + "point d | show incident(d, line_through(c, d)) | claim true", []string{holds + "{need thesis} nonzero 0, 1 | qed"}, "from 1 to 64"},
	{"a later event", "point a | point b | point c; incident(c, line_through(a, b)); neq(a, c) | show true() | claim true",
		[]string{holds + "{need c} nonzero 1, N({nonzero c}) | qed"}, "has no meaning"},
	{"four points that are not collinear, as if three", "point a | point b | point c | point d | point x; are_on_line(x, c, d) | point y; are_on_line(y, c, d) | " +
		"show are_on_line(x, y, c) | provided not are_on_line(endpoints(segment(a, b)), c, d) | provided not eq(a, b) | claim true",
		[]string{holds + "qed", exists + "{free c} at (0+1i) | {free d} at (1+2i) | {free x} at (3+3i) | {free y} at (5+5i) | qed"}, "no condition excludes eq(c, d)"},

	{"a parameter that is a constant", triangle + "show eq(c, a) | claim true", []string{holds + "{free c} change t2 := t2, was 0 | qed"}, "does not lead back"},
	{"a parameter that repeats another", triangle + "show eq(c, b) | claim true", []string{holds + "{free c} change t2 := t1, was t2 | qed"}, "does not lead back"},
	{"a parameter in terms of itself", triangle + "show eq(c, b) | claim true", []string{holds + "{free c} change t2 := t1, was {free c} | qed"}, "in terms of itself"},
	{"a parameter changed twice", triangle + "show eq(c, b) | claim true",
		[]string{holds + "{free c} change t2 := t2, was t2; t2 := t2, was t2 | qed"}, "given twice"},
	{"a root that is one of its values", mirrored + "claim true", []string{holds + "{choice c} change t1 := t1, was t1; root -2*t1 | qed"}, "does not lead back"},
	{"a root as the parameter of its own square", mirrored + "claim true",
		[]string{holds + "{choice c} change t1 := -{choice c}/2, was t1; root -2*t1 | qed"}, "does not lead back"},

	{"a true thesis that fails", segment + "show eq(a, a) | claim false", []string{fails + "qed"}, "may hold on some branch"},
	{"true on parts", mirrored + "claim true_on_parts", []string{onOne + "{choice c} cases -2*t1 | qed", broken + "{choice c} at (2+0i) | qed"}, ""},
	{"false for true on parts", mirrored + "claim false", []string{fails + "qed"}, "may hold on some branch"},
	{"false without a hypothesis", segment + "point m; eq(m, midpoint(a, b)) | show are_on_line(a, m, b) | claim false", []string{fails + "drop 2 | qed"}, "may hold with them"},
	// Where pq is parallel to ab the thesis holds, but the step for lines that cross makes their distance 0.
	{"false by a step that a branch does not have", segment + "point p; not(are_on_line(a, b, p)) | " +
		"point q; incident(q, parallel_line(b, line_through(a, p))); incident(q, circle_around(b, distance(a, p))) | " +
		"show eq(distance(line_through(p, q), line_through(a, b)), distance(p, line_through(a, b))) | claim false",
		[]string{fails + "qed", broken + "{free p} at (0+1i) | {choice q} at (0-2i) | qed"}, "on a whole branch"},
	// The thesis is true of a triangle. In the other order, the three points are collinear.
	{"false in another order", "point a | point b | point c | point x; incident(x, line_through(a, b)); incident(x, line_through(a, c)) | " +
		"show eq(x, a) | claim false | order a; x; b; c",
		[]string{fails + "qed", "one figure: fails | precision 64 | {free x} at (1+0i) | {free b} at (2+0i) | {free c} at (3+0i) | qed"}, "not all there are"},
	{"a counterexample in another order", "point a | point b | point c | point x; incident(x, line_through(a, b)); incident(x, line_through(a, c)) | " +
		"show eq(x, a) | claim not_true | order a; x; b; c",
		[]string{"one figure: fails | precision 64 | {free x} at (1+0i) | {free b} at (2+0i) | {free c} at (3+0i) | qed"}, "order of its own"},

	{"the other branch's figure", mirrored + "claim true_on_figure", []string{onOne + "{choice c} cases 2*t1 | qed"}, "thesis is not zero"},
	{"a figure on one branch, a proof on the other", mirrored + "claim true_on_figure",
		[]string{onOne + "{choice c} at (2+0i) | {choice c} cases -2*t1 | qed"}, "given twice"},
	{"a counterexample where the thesis holds", mirrored + "claim not_true", []string{broken + "{choice c} at (-2.01+0i) | qed"}, "may hold in the figure"},
	{"a counterexample off its line", segment + "point c; incident(c, line_through(a, b)) | show are_on_line(a, b, c) | claim not_true",
		[]string{broken + "{free c} at (3+5i) | qed"}, "may hold in the figure"},
	{"a counterexample off its segment", segment + "point c; incident(c, segment(a, b)) | show incident(c, halfline(a, b)) | claim not_true",
		[]string{broken + "{free c} at (-1+0i) | qed"}, "not so in the figure"},
	{"a counterexample that breaks a condition", mirrored + "provided not eq(c, b) | claim not_true", []string{broken + "{choice c} at (2+0i) | qed"}, "not so in the figure"},
	{"a counterexample that breaks a hypothesis", segment + "given or(eq(distance(a, b), 2)) | show eq(distance(a, b), 2) | claim not_true", []string{broken + "qed"}, "not so in the figure"},
	{"a counterexample with a negative length", lengths + "times(4, distance(a, m))) | claim not_true", []string{broken + "{choice thesis} at (-1+0i) | qed"}, "not so in the figure"},
	{"a figure that is not real", segment + "point c; incident(c, circle_around(a, divide(distance(a, b), 2))); incident(c, perpline(b, line_through(a, b))) | " +
		"show false() | claim not_true", []string{broken + "{choice c} at (1.7+0i) | qed"}, "not so in the figure"},
	{"conditions that no figure meets", segment + "show false() | provided not eq(a, a) | claim true", []string{holds + "qed"}, "thesis is not zero"},
	{"a thesis under conditions that no figure meets", segment + "show true() | provided not eq(a, a) | claim true", []string{holds + "qed", exists + "qed"}, "not so in the figure"},

	{"a contradiction", segment + "point c; eq(c, a); neq(c, a) | show false() | claim contradictory", []string{none + "{nonzero c} zero"}, ""},
	{"a contradiction that is not there", segment + "show false() | claim contradictory", []string{none + "qed"}, "left open"},
	{"a contradiction of the conditions", segment + "show false() | provided not eq(a, a) | claim contradictory", []string{none + "qed"}, "rest on conditions"},
	{"a part too few", segment + "show true() | claim true", []string{holds + "qed"}, `"one figure: exists" is expected`},
	{"a hypothesis after the end", segment + "show true() | claim true", []string{holds + "qed", exists + "qed | given eq(a, b)"}, "after its end"},
	{"an omitted point of the thesis", triangle + "show eq(c, a) | claim true", []string{holds + "omit c | qed"}, "not a declared object"},
}

func TestRules(t *testing.T) {
	for _, c := range certificates {
		text := write(t, c.statement, c.parts...)
		switch _, err := Check(t.Context(), text); {
		case c.reason == "" && err != nil:
			t.Errorf("%s: %v\n%s", c.name, err, text)
		case c.reason != "" && (!errors.As(err, new(*Error)) || !strings.Contains(err.Error(), c.reason)):
			t.Errorf("%s: got %v, want a refusal with %q\n%s", c.name, err, c.reason, text)
		}
	}
}

func TestALongChainOfOperationsIsRefused(t *testing.T) {
	text := write(t, segment+"show true() | claim true", holds+"{point b} change t1 := t1"+strings.Repeat("*t1/t1", 2e6)+", was t1")
	if _, err := Check(t.Context(), text); err == nil || !strings.Contains(err.Error(), "too long") {
		t.Errorf("got %v, want a refusal of the formula", err)
	}
}

func TestCheckCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20e6)
	defer cancel()
	text := write(t, triangle+"show true() | claim true", holds+"{point c} change t1 := (t1 + t2 + t3 + 1)^4000 + 1, was t1")
	if _, err := Check(ctx, text); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want the context's error", err)
	}
}
