package adversary

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// pose reads a problem in the shorthand of the tables. Its points are A, B, C and so on, in that order.
func pose(text string) *problem {
	g := generator{&problem{locusOf: map[string]*term{}}, plangeo, rand.New(rand.NewPCG(1, 1))}
	steps, goal, _ := strings.Cut(text, " ? ")
	f := g.fill(map[string]*term{}, new(bool))
	for step := range strings.SplitSeq(steps, "; ") {
		o := &drawer.Object{Name: step[:1]}
		f.fresh[o.Name] = drawer.Apply(o.Name)
		f.constrain(o, step[1:])
		g.clauses = append(g.clauses, clause{objects: []*drawer.Object{o}})
	}
	g.goal = f.term(goal)
	return g.problem
}

// Most of these wrong answers were once given.
func TestWrongAnswersAreCaught(t *testing.T) {
	const (
		median     = "A; B; C; D = midpoint(B, C); E on perpline(A, BC) & on AD ? are_on_line(E, A, B)"
		conjugates = "A; B; C; D = center_of(circle_through(A, B, C)); E = incenter(A, B, C); F on DE & on circle_around(D, A); " +
			"G on DE & on circle_around(D, A); H on perpbisector(A, F) & on perpbisector(B, C); " +
			"I on perpbisector(A, G) & on perpbisector(B, C) ? eq(distance(H, A), distance(I, A))"
		proper = "A, B, C are not collinear"
		apart  = "A and B are distinct"
		enough = proper + "; D and E are distinct; AF is not parallel to BC"
	)
	for _, c := range []struct{ problem, verdict, conditions, want string }{
		{median, "true", proper, trueFails},
		{median, "true", proper + "; AD is not perpendicular to BC", ""},
		{"A; B; C = midpoint(A, B) ? are_on_line(A, B, C)", "true_on_parts", apart, neverFails},
		{"A; B; C ? are_on_line(A, B, C)", "true_on_parts", apart, neverHolds},
		{median, "true", "B, C, D are not collinear", vacuous},
		{median, "true", "the points are in order", unknownWords},
		{"A; B; C; D on AB & on circle_around(A, C) ? incident(D, halfline(A, B))", "false", "A and C are distinct", falseHolds},
		{"A; B; C on AB & on circle_around(midpoint(A, B), distance(A, B)); D = dilation(A, B, 3/2) ? eq(C, D)", "false",
			"C and D are distinct", hidesBranch},
		{median, "contradictory", proper, figureExists},
		{conjugates, "true", enough, trueFails},
		{conjugates, "true", enough + "; AG is not parallel to BC", ""},
		{"A; B; C on halfline(A, B) ? incident(C, segment(A, dilation(B, A, 100)))", "true", apart, trueFails},
		{"A; B; C on circle_around(A, B) ? incident(C, arc(circle_around(A, B), " +
			"reflection(B, line_through(A, dilation(rotation(B, A, times(-1/2, pi)), B, 1/500))), B))", "true", apart, trueFails},
		{"A; B; C on AB; D on AB; E on AB ? eq(plus(plus(distance(A, C), distance(C, D)), plus(distance(D, E), distance(E, B))), " +
			"distance(A, B))", "false", apart, falseHolds},
		{"A; B; C; D = foot(C, AB) ? are_on_line(D, A, B)", "true", "C and D are distinct", ""},
		{"A; B; C; D = foot(C, AB) ? eq(distance(D, A), distance(D, B))", "false", apart, ""},
		{"A; B; C ? eq(foot(C, AB), foot(C, line_through(A, midpoint(A, B))))", "true", "A and C are distinct", trueFails},
		{"A; B; C ? incident(A, circle_through(A, B, C))", "true", apart, trueUndefined},
	} {
		got := fault{}
		a := answer{verdict: c.verdict, conditions: strings.Split(c.conditions, "; ")}
		if found := pose(c.problem).attack(a, new(effort)); found != nil {
			got = *found
		}
		if got.kind != c.want {
			t.Errorf("%s is %s if %s: got %q, want %q", c.problem, c.verdict, c.conditions, got, c.want)
		}
	}
}

func TestPolynomialConditionsAreTested(t *testing.T) {
	p := pose("A; B; C; D = foot(B, AC) ? not(eq(D, A))")
	for condition, want := range map[string]string{"B_x-C_x != 0": trueFails, "AB is not perpendicular to AC (2*B_x^2*C_x != 0)": ""} {
		a := answer{verdict: "true", evidence: "certified", conditions: []string{condition}}
		a.notes = "Decided as polynomials. A is the origin. B is on the x-axis."
		if got := cmp.Or(p.attack(a, new(effort)), &fault{}); got.kind != want {
			t.Errorf("if %s: got %q, want %q", condition, got, want)
		}
	}
}
