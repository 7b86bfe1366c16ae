package jgex_test

import (
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
	"github.com/omcas/omcas/testdata/testenv"
)

// tested returns the result of the random test of one problem, with steps if they are asked for.
func tested(t *testing.T, problem string, steps bool) answer {
	assertion := openmath.Attr(jgex.Read("test", []byte(problem), "")[0], openmath.Pair("prover1", "method", openmath.Str("random")))
	if steps {
		assertion = openmath.Attr(assertion, openmath.Pair("prover1", "deduce", openmath.Sym("logic1", "true")))
	}
	a := answer{object: phrasebook.Evaluator{}.Prove(t.Context(), assertion, func(openmath.Object) {})}
	if verdict, ok := openmath.Strip(a.object).(*openmath.Symbol); ok {
		a.verdict = verdict.Name
	}
	return a
}

func (a answer) items(key string) []object {
	items, _ := openmath.Match(a.get(key), "list1", "list")
	return items
}

// checkSteps has the algebraic prover decide the fact of each step, with the auxiliary clauses. It returns the rules.
func checkSteps(t *testing.T, problem string) (used map[string]bool) {
	result := tested(t, problem, true)
	figure, goal, _ := strings.Cut(problem, "?")
	for _, clause := range result.items("auxiliary") {
		figure += "; " + clause.(*openmath.String).Value
	}
	steps, used, cited := result.items("steps"), map[string]bool{}, map[int64]bool{}
	if steps == nil {
		t.Fatalf("%s has no steps: %s", problem, result.text("no_steps"))
	}
	for i, o := range steps {
		step := answer{object: o}
		used[step.text("rule")] = true
		for _, from := range step.items("from") {
			n := from.(*openmath.Integer).Value.Int64()
			if cited[n] = true; n < 1 || n > int64(i) {
				t.Errorf("%s: step %d cites step %d", problem, i+1, n)
			}
		}
		if a := tested(t, figure+" ? "+step.text("fact"), false); a.verdict != "true" && !openmath.IsSymbol(a.get("on_figure"), "logic1", "true") {
			t.Errorf("%s ? %s is %q", figure, step.text("fact"), a.verdict)
		}
	}
	if last := (answer{object: steps[len(steps)-1]}).text("fact"); last != strings.TrimSpace(goal) || len(cited) != len(steps)-1 {
		t.Errorf("%s: the last fact is %s, and %d of %d steps are cited", problem, last, len(cited), len(steps))
	}
	return used
}

func TestEachStepIsTrueByAlgebra(t *testing.T) {
	const triangle, circle = "a b c = triangle; ", "a b c = triangle; o = circle a b c; d = on_circle o a; "
	for _, c := range []struct{ rule, problem string }{
		{"two right angles", triangle + "d = foot a b c; e = foot b a c; h = intersection_ll a d b e ? perp c h a b"},
		{"midline", "a b c d = quadrangle; p = midpoint a b; q = midpoint b c; r = midpoint c d; s = midpoint d a ? para p q r s"},
		{"angle chase", triangle + "p = on_circum a b c; d = foot p b c; e = foot p c a; f = foot p a b ? coll d e f"},
		{"converse of base angles", triangle + "i = incenter a b c; d = on_line a i, on_circum a b c ? circle d b i c"},
		{"ratio chase", triangle + "d = midpoint b c; e = midpoint c a; g = intersection_ll a d b e ? rconst a g g d 2"},
		{"Menelaus", "a b d = triangle; c = on_line a b; e = free; f = on_line d e; x = intersection_ll a e b d; y = intersection_ll a f c d; z = intersection_ll b f c e ? coll x y z"},
		{"angle bisector", triangle + "d = on_line b c, angle_bisector b a c ? eqratio d b d c a b a c"},
		{"similar by two angles", "a b c = r_triangle; d = foot a b c ? simtrir a b c d b a"},
		{"conclusion", triangle + "d = parallelogram a b c; m = midpoint a c ? midp m b d; cong a b c d"},
		{"chase of squares", "a b c = risos ? r2const b c a b 2"},
		{"given", circle + "m = intersection_ll a c b d; x = on_tline m o m, on_line a b; y = on_tline m o m, on_line c d ? cong m x m y"},
		{"given", circle + "p = intersection_ll a c b d; q = intersection_ll a b c d; r = intersection_ll a d b c ? perp o p q r"},
		{"given", triangle + "o = circle a b c; i = incenter a b c; e = on_tline i a i, on_line a c; w = on_tline e a c, on_line a i; t = on_circle o a, on_circle w e ? coll o w t"},
		{"given", "b c = segment; a = s_angle c b 80, s_angle b c -80; d = s_angle c b 60, on_line a c; e = s_angle b c -50, on_line a b ? aconst d e d b 30"},
	} {
		if !checkSteps(t, c.problem)[c.rule] {
			t.Errorf("%s is proved without %q", c.problem, c.rule)
		}
	}
}

func TestStepsOfCorpus(t *testing.T) {
	statements := func(file string) (list []string) {
		data, err := os.ReadFile(testenv.Corpus(t, "constructions", file))
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Split(string(data), "\n") {
			if i%16 == 1 {
				list = append(list, line)
			}
		}
		return list
	}
	for _, problem := range statements("jgex.txt") {
		checkSteps(t, problem)
	}
	for _, problem := range statements("altered.txt") {
		if a := tested(t, problem, true); a.get("steps") != nil || a.text("no_steps") == "" {
			t.Errorf("%s has steps, or does not say that it has none", problem)
		}
	}
}
