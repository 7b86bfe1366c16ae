package geometric

import (
	"strings"
	"testing"
)

const (
	// The point c moves on the line ab, and is tied to be twice as far from a as b is. Its parameter is t2, and that of b is t1.
	onAxis = "point a | point b | point c | given are_on_line(a, b, c) | given eq(distance(a, c), times(2, distance(a, b))) | given neq(a, b) | " +
		"given eq(times(3, distance(c, a)), times(6, distance(b, a))) | "
	tied      = " | order a; b; c | spare 2 4"
	beyond    = onAxis + "show is_midpoint(b, a, c) | "
	atTwo     = " | precision 512 | {free b} at (1+0i) | {free c} at (2.0000001+0i) | "
	tie       = "{equation c} tie {free c} (1+0i) | "
	repeated  = "{equation c 2} multiple 9 | "
	holdsNear = "one figure: holds" + atTwo
	failsNear = "one figure: fails" + atTwo
	factor    = "qed -1/(2*(t2 + 2*t1))"

	facts = "point a | point b | point c | point d | point x | given are_on_line(a, b, x) | given are_on_line(c, d, x) | " +
		"given perpendicular(line_through(c, x), line_through(a, x)) | given eq(distance(c, x), distance(c, d)) | show true() | "
	throughAB = "provided not eq(a, b) | claim true | order a; b; join(a, b); c; d; x | also incident(a, join(a, b)) | also incident(b, join(a, b)) | "
	// Each spelling of the line has its own choice of an intersection.
	twoChoices = "point a | point b | point o | point p | point q | given eq(p, intersection(line_through(a, b), circle_around(o, 1))) | " +
		"given eq(q, intersection(line_through(b, a), circle_around(o, 1))) | show eq(p, q) | provided not eq(a, b) | claim true | "
)

func TestTiesAndFurtherConstraints(t *testing.T) {
	for _, c := range []struct {
		name, statement string
		parts           []string
		reason          string
	}{
		{"a tie", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + repeated + factor}, ""},
		{"its other solution", beyond + "claim not_true" + tied, []string{strings.Replace(failsNear, "(2.", "(-2.", 1) + tie + repeated + "qed"}, ""},
		{"a thesis that fails only until the tie is met", beyond + "claim not_true" + tied, []string{failsNear + tie + repeated + "qed"}, "may hold in the figure"},
		{"a factor with a pole at the figure", beyond + "claim true_on_figure" + tied,
			[]string{strings.Replace(holdsNear, "(2.", "(-2.", 1) + tie + repeated + factor}, "a divisor may be zero"},
		{"a wrong factor", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + repeated + "qed 1"}, "something else"},
		{"no factor", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + repeated + "qed"}, "thesis is not zero"},
		{"a factor with no tie", beyond + "claim true_on_figure" + tied, []string{holdsNear + "{equation c} multiple 1"}, "not one factor for each tie"},
		{"an equation that is passed over", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + factor}, "is not so"},
		{"a derived number", beyond + "claim true_on_figure" + tied,
			[]string{holdsNear + tie + repeated + "{equation c 2} derive t2 - 2*t1; 1/(t2 + 2*t1) | qed 0; -1/2"}, ""},
		{"a number that does not follow", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + "{equation c} derive t1; 1"}, "something else"},
		{"a second tie that undoes the first", beyond + "claim true_on_figure" + tied, []string{holdsNear + tie + "{equation c 2} tie {free b} (1+0i)"}, "depends on it"},
		{"a tie that moves no freedom", beyond + "claim true_on_figure" + tied, []string{holdsNear + "{equation c} tie {point a} (1+0i)"}, "not a freedom"},
		{"a tie for all figures", beyond + "claim true" + tied, []string{holds + "strict | " + tie}, "cannot be a tie"},
		{"a condition that the tie breaks", onAxis + "show true() | provided not is_midpoint(b, a, c) | claim true_on_figure" + tied,
			[]string{holdsNear + tie + repeated + "qed"}, "is not so in the figure"},
		{"a hypothesis that the tie breaks", "point a | point b | point c | given are_on_line(a, b, c) | given not(is_midpoint(b, a, c)) | " +
			"given eq(distance(a, c), times(2, distance(a, b))) | given eq(a, a) | show false() | claim not_true | order a; b; c | spare 3 4",
			[]string{failsNear + tie + "qed"}, "once it meets the tie"},
		{"a tie with no real solution", "point a | point b | point c | given are_on_line(a, b, c) | given eq(a, a) | " +
			"given eq(plus(power(distance(a, c), 2), power(distance(b, c), 2)), 0) | show false() | claim not_true | order a; b; c | spare 2 3",
			[]string{failsNear + tie + "qed"}, "in the figure"},
		{"a spare negation", beyond + "claim true | order a; b; c | spare 3", []string{holds + "qed"}, "not an equation"},

		{"a constraint from nowhere", facts + throughAB + "also are_on_line(a, b, c)", []string{holds + "qed"}, "does not follow"},
		{"a negation that is no condition", facts + throughAB + "also not(eq(c, d))", []string{holds + "qed"}, "does not follow"},
		{"a point that is not on the join", facts + throughAB + "also incident(c, join(a, b))", []string{holds + "qed"}, "does not follow"},
		{"another line for the join", facts + throughAB + "also perpendicular(join(a, b), line_through(a, x))", []string{holds + "qed"}, "does not follow"},
		{"a circle that the join does not touch", facts + throughAB + "also tangent(join(a, b), circle_around(d, distance(c, d)))", []string{holds + "qed"}, "does not follow"},
		{"a join of points that may coincide", facts + "claim true | order a; b; join(a, b); c; d; x", []string{holds + "qed"}, "may not exist"},
		{"a join that need not pass through its points", facts + "provided not eq(a, b) | claim true | order a; b; join(a, b); c; d; x | also incident(a, join(a, b))",
			[]string{holds + "qed"}, "incident(b, join(a, b)) is not among"},
		{"two choices as one", twoChoices + "order a; b; line_through(a, b); o; p; q", []string{holds + "qed"}, "the same as"},
		{"a choice on a join", twoChoices + "order a; b; join(a, b); o; p; q | also incident(a, join(a, b)) | also incident(b, join(a, b)) | " +
			"also eq(q, intersection(join(a, b), circle_around(o, 1)))", []string{holds + "qed"}, "does not follow"},
		{"what does follow", facts + throughAB + "also incident(x, join(a, b)) | also perpendicular(line_through(c, x), join(a, b)) | " +
			"also tangent(join(a, b), circle_around(c, distance(c, d))) | also not(eq(b, a))", []string{holds + "omit d | omit x | qed"}, `"one figure: exists" is expected`},

		{"an order for a construction", "point a | point b | point c | given are_on_line(a, b, c) | show eq(a, c) | claim not_true | order c; b; a",
			[]string{"one figure: fails"}, "an order of its own"},
		{"an order for facts that collapse as listed", "point a | point b | point c | point x | given are_on_line(a, b, x) | given are_on_line(a, c, x) | " +
			"show eq(a, x) | claim not_true | order a; b; x; c", []string{broken + "{free x} at (2+0i) | {free c} at (3+0i) | qed"}, ""},
		{"the same as a construction", "point a | point b | point c | point x; are_on_line(a, b, x); are_on_line(a, c, x) | " +
			"show eq(a, x) | claim not_true | order a; b; x; c", []string{"one figure: fails"}, "an order of its own"},
	} {
		text := write(t, c.statement, c.parts...)
		if _, err := Check(t.Context(), text); (err == nil) != (c.reason == "") || err != nil && !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s: got %v, want %q\n%s", c.name, err, c.reason, text)
		}
	}
}
