package jgex_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
	"github.com/omcas/omcas/testdata/testenv"
)

type object = openmath.Object

// An answer is the result of directives1.prove. Its verdict is "error" if that is an error object.
type answer struct {
	name, verdict string
	object
}

func (a answer) get(key string) object {
	if result, ok := a.object.(*openmath.Attribution); ok {
		return result.Get("prover1", key)
	}
	return nil
}

func (a answer) text(key string) string {
	if s, ok := a.get(key).(*openmath.String); ok {
		return s.Value
	}
	return ""
}

func (a answer) texts(key string) (texts []string) {
	items, _ := openmath.Match(a.get(key), "list1", "list")
	for _, item := range items {
		texts = append(texts, item.(*openmath.String).Value)
	}
	return texts
}

func (a answer) String() string {
	if a.verdict == "error" {
		return popcorn.Readable(a.object)
	}
	return fmt.Sprint(a.verdict, " ", a.text("evidence"), " ", a.text("reason"), a.texts("conditions"))
}

func (a answer) holdsOnFigure() bool { return openmath.IsSymbol(a.get("on_figure"), "logic1", "true") }

func prove(ctx context.Context, problem object, method string) answer {
	a := answer{verdict: "error"}
	a.name = answer{object: problem}.text("name")
	a.object = phrasebook.Evaluator{}.Prove(ctx, openmath.Attr(problem, openmath.Pair("prover1", "method", openmath.Str(method))), nil)
	if verdict, ok := openmath.Strip(a.object).(*openmath.Symbol); ok {
		a.verdict = verdict.Name
	}
	return a
}

func proveText(t *testing.T, text string) answer {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	return prove(ctx, jgex.Read("test", []byte(text), "")[0], "auto")
}

func proveFile(t *testing.T, path string) (answers []answer) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, problem := range jgex.Read(path, data, "") {
		a := prove(t.Context(), problem, "auto")
		if a.text("evidence") != "certified" || a.text("reason") != "" {
			t.Errorf("%s: %v, want it certified", a.name, a)
		}
		answers = append(answers, a)
	}
	return answers
}

func TestTheorems(t *testing.T) {
	files := []string{"olympiad.txt"}
	if !testing.Short() {
		files = append(files, "classics.txt")
	}
	for _, file := range files {
		for _, a := range proveFile(t, filepath.Join("..", "..", "..", "testdata", "constructions", file)) {
			if parts := strings.HasSuffix(a.name, ".parts"); parts && !a.holdsOnFigure() || !parts && a.verdict != "true" {
				t.Errorf("%s: %v", a.name, a)
			}
		}
	}
}

// The verdict that stands if the proof is cut short is the right one, as probable.
func TestProvisionalVerdict(t *testing.T) {
	const problem = "a b c = triangle; i = incenter a b c; x = on_line a i, on_circum a b c ? cong x b x i"
	var first answer
	result := phrasebook.Evaluator{}.Prove(t.Context(), jgex.Read("test", []byte(problem), "")[0], func(result object) { first.object = result })
	if !openmath.IsSymbol(openmath.Strip(first.object), "prover1", "true") || first.text("evidence") != "probable" || first.get("error_bound") == nil {
		t.Errorf("before the proof the answer is %s", popcorn.Readable(first.object))
	}
	if evidence := (answer{object: result}).text("evidence"); evidence != "certified" {
		t.Errorf("after the proof the evidence is %q", evidence)
	}
}

func TestCorpus(t *testing.T) {
	table, err := os.ReadFile(testenv.Corpus(t, "constructions", "figures.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	failedSometimes := map[string]bool{}
	for row := range strings.Lines(string(table)) {
		fields := strings.Split(strings.TrimSpace(row), "\t")
		failedSometimes[fields[0]] = fields[1] != fields[2]
	}
	for file, count := range map[string]int{"imo30.txt": 30, "jgex.txt": 110} {
		answers := proveFile(t, testenv.Corpus(t, "constructions", file))
		if len(answers) != count {
			t.Errorf("%s has %d problems, want %d", file, len(answers), count)
		}
		for _, a := range answers {
			if !a.holdsOnFigure() && (a.verdict != "true" || failedSometimes[a.name]) {
				t.Errorf("%s: %v", a.name, a)
			}
			if a.verdict == "true_on_parts" && len(a.texts("choices")) == 0 {
				t.Errorf("%s does not say which choice matters", a.name)
			}
		}
	}
	// Four of Newclid's problems are misstated.
	refuted := 0
	for _, a := range proveFile(t, testenv.Corpus(t, "constructions", "newclid.txt")) {
		if a.verdict == "false" {
			refuted++
		} else if a.verdict != "true" && !a.holdsOnFigure() {
			t.Errorf("%s: %v", a.name, a)
		}
	}
	if refuted != 4 {
		t.Errorf("%d of Newclid's problems are false, want 4", refuted)
	}
	for _, a := range proveFile(t, testenv.Corpus(t, "constructions", "altered.txt")) {
		if a.verdict != "false" || a.get("failing_figure") == nil {
			t.Errorf("%s: %v, want false with a figure", a.name, a)
		}
	}
}

// TestDefinitions proves of each construction whatever the notation's own definitions say that it gives.
func TestDefinitions(t *testing.T) {
	data, err := os.ReadFile(testenv.Corpus(t, "constructions", "defs.txt"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(string(data), "\n")
	if len(rows) < 6*68-1 {
		t.Errorf("there are only %d lines of definitions", len(rows))
	}
	fact := regexp.MustCompile(`\b(eqangle|cong|perp|para|coll|cyclic|rconst|s_angle)( \w+)+`)
	for i := 0; i+3 < len(rows); i += 6 {
		head := strings.Fields(rows[i])
		inputs, _, _ := strings.Cut(rows[i+2], "=")
		var clauses, made []string
		for _, name := range head[1:] {
			if slices.Contains(strings.Fields(inputs), name) {
				clauses = append(clauses, name+" = free")
			} else if head[0] != "s_angle" || name != "y" {
				made = append(made, name)
			}
		}
		// Two constructions assume something of their arguments.
		switch head[0] {
		case "2l1c":
			clauses[3] = "o = on_bline a b"
		case "e5128":
			clauses[2], clauses[3] = "c = on_tline b a b", "d = on_circle c b"
		}
		goals := append(fact.FindAllString(rows[i+3], -1), "coll "+strings.Repeat(made[0]+" ", 3))
		text := fmt.Sprintf("%s; %s = %s ? %s", strings.Join(clauses, "; "), strings.Join(made, " "), rows[i], strings.Join(goals, "; "))
		if a := proveText(t, strings.ReplaceAll(text, "s_angle a b x y", "s_angle a b x 40")); a.verdict != "true" || a.text("evidence") != "certified" {
			t.Errorf("%s: %v", text, a)
		}
	}
}

func TestVerdicts(t *testing.T) {
	const triangle = "a b c = triangle; "
	for _, test := range []struct{ problem, want string }{
		// Bisectors and incentres are the internal ones, and that is proved, not sampled.
		{triangle + "i = incenter a b c; d = angle_bisector b a c ? coll a i d", "true certified [a, b, c are not collinear]"},
		{triangle + "j = excenter b a c; d = angle_bisector b a c ? coll a j d", "false certified"},
		{triangle + "j = excenter b a c; d = angle_bisector b a c ? perp a j a d", "true certified"},
		{triangle + "d = on_line a b; x = angle_bisector d a c; y = angle_bisector b a c ? coll a x y", "true_on_parts certified"},
		{triangle + "x y = trisect a b c ? eqangle b a b x b y b c", "true certified"},
		{"a b c = ieq_triangle; x y = trisect a b c; z = s_angle a b z 20, on_line a c ? coll b x z", "true_on_parts certified"},
		// An intersection avoids a point that exists, also where that depends on the branch.
		{triangle + "d = on_circle a b, on_line a b ? midp a b d", "true certified"},
		{"a b = segment; c = eq_triangle a b; d = eq_triangle a b ? perp c d a b", "true certified"},
		{"a b = segment; c = eq_triangle a b; d = psquare a b; e = s_angle b a e 60, on_circle a b; f = on_line a e, on_circle a b ? midp a e f", "true certified"},
		{"a b = segment; c = on_opline a b, on_circle a b ? midp a b c", "true certified"},
		{"a b = segment; c = on_opline a b, on_bline a b ? midp c a b", "true certified"},
		// Collinear points are not concyclic, on all branches or on one.
		{"a b = segment; c = on_line a b; d = on_line a b ? cyclic a b c d", "false certified"},
		{triangle + "d = on_line b c; x y z i = incenter2 a b c; p = incenter a b d; q = incenter a c d ? cyclic p q d x", "true_on_parts certified"},
		// Constant angles have a sense.
		{"a b = segment; c d = square a b ? aconst a b a c 45; aconst a c a b 3pi/4; aconst a b a d 1 2; s_angle b a c 45o", "true certified"},
		{"a b = segment; c d = square a b ? aconst a c a b 45", "false certified"},
		{"a b = segment; c = psquare a b; d = nsquare a b ? s_angle b a c 90; midp a c d; aconst b a b c -45", "true certified"},
		{"a b = segment; c = s_angle b a c 72, s_angle a b c -72; d = angle_bisector a b c, on_line a c ? cong a b c d", "true certified"},
		{"a b = segment; c = s_angle b a c 22.5, on_circle a b; d = angle_mirror b a c ? aconst a b a d 45", "true certified"},
		{triangle + "x y z g = centroid a b c ? rconst a g g x 2; rconst g x a x 1/3; rconst g y b g 1 2", "true certified"},
		{triangle + "x y z g = centroid a b c ? rconst a g g x 1/2", "false certified"},
		{"a b c d = isquare ? r2const a c a b 2; sumsq a b b c a c", "true certified"},
		{triangle + "x y z g = centroid a b c ? simtri a b c x y z; contri a z y x y z", "true certified"},
		{triangle + "x y z g = centroid a b c ? contri a b c x y z", "false certified"},
		{"a b c = r_triangle; d = foot a b c ? simtri a b c d b a; eqratio d b d a d a d c", "true certified"},
		{"a b c = r_triangle; d = foot a b c ? simtrir a b c d b a", "true certified"},
		{triangle + "x y z g = centroid a b c ? simtrir a b c x y z", "false certified"},
		{triangle + "d = reflect a b c ? contrir a b c d b c", "true certified"},
		{triangle + "d = parallelogram a b c ? contrir a b c c d a", "false certified"},
		// What a construction assumes of its arguments is a hypothesis.
		{"a b = segment; c = free; d = on_circle c b; x y = e5128 a b c d ? eqangle a b a d x a x y", "true certified"},
		{triangle + "o = free; x y z i = 2l1c a b c o ? cong o b o z", "true certified"},
		// The thesis cancels d, which comes after the points that are left.
		{"a b c d = eqdia_quadrangle; e = parallelogram a b d e ? cong e d a b", "true certified"},
		// A step on each line.
		{triangle + "i = incenter a b c\nd = on_line a i, on_circum a b c\n? cong d b d i", "true certified"},
		// A locus that is a conic meets a line.
		{triangle + "x = eqangle2 a b c, on_tline b a c ? perp a x b c", "true certified"},
		// The drawing selects the branch.
		{"a@0_0 b@1_0 = segment; c@0.5_0.9 = eq_triangle a b ? aconst a b a c 60", "true_on_parts certified [a and b are distinct] on the figure"},
		{"a@0_0 b@1_0 = segment; c@0.4_-2 = eq_triangle a b ? aconst a b a c 60", "true_on_parts certified [a and b are distinct] off the figure"},
		// A drawing on which the thesis happens to hold proves nothing.
		{"a@0_0 b@2_0 c@1_5 = triangle ? cong c a c b", "false certified"},
		{"a b c d = quadrangle; x = on_line a c, on_line b d; m = midpoint a c ? coll x m a", "true certified [a, b, c are not collinear, ac is not parallel to bd]"},

		{triangle + "x = on_line a b, on_pline c a b ? coll x a b", "error x: the figure is impossible: ab and the parallel through c to ab are parallel"},
		{"a b = segment; c = midpoint a b; o = circle a b c ? cong o a o b", "error o: the figure is impossible: it needs that a, b, c are not collinear"},
		{"a b = segment; c = mirror a b; d = mirror b c; x = on_circle a b, on_tline d a b ? coll x a b", "error x: no real figure was found: the curves that define it do not meet"},
		{triangle + "x = on_line a b, on_circum a b c ? coll x a b", "error x: the figure is impossible: every point where its curves meet exists already"},
		{"b a c = r_triangle; d = free; x y = e5128 a b c d ? coll x y d", "error x: the figure is impossible: d is not on both"},
		{triangle + "? perp a a b c", "error the figure is impossible: it needs that a and a are distinct"},
		{triangle + "? aconst a b a c 1pi/7", "false certified"},
		{"a b c = r_triangle ? obtuse_angle b a c", "false probable"},
		{"a b c = r_triangle ? sameside a b c b a c", "false probable"},
	} {
		a := proveText(t, test.problem)
		got := fmt.Sprintf("%s %s [%s]", a.verdict, a.text("evidence"), strings.Join(a.texts("conditions"), ", "))
		switch a.verdict {
		case "error":
			got = "error " + strings.TrimPrefix(a.object.(*openmath.Error).Args[0].(*openmath.String).Value, "directives1.prove: ")
		case "true_on_parts":
			got += map[bool]string{true: " on the figure", false: " off the figure"}[a.holdsOnFigure()]
		}
		if !strings.HasPrefix(got, test.want) || a.text("reason") != "" {
			t.Errorf("%s\n got %s %s\nwant %s", test.problem, got, a.text("reason"), test.want)
		}
	}
}

// BenchmarkCorpus decides every problem of a collection, one after another.
func BenchmarkCorpus(b *testing.B) {
	for _, file := range []string{"imo30.txt", "jgex.txt", "altered.txt", "newclid.txt"} {
		data, err := os.ReadFile(testenv.Corpus(b, "constructions", file))
		if err != nil {
			b.Fatal(err)
		}
		all := jgex.Read(file, data, "")
		for _, method := range []string{"random", "auto"} {
			b.Run(file+"/"+method, func(b *testing.B) {
				for b.Loop() {
					for _, problem := range all {
						if a := prove(b.Context(), problem, method); a.text("evidence") == "" {
							b.Fatal(a)
						}
					}
				}
			})
		}
	}
}
