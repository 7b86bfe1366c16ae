package inequality

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/reals/realstest"
	"github.com/omcas/omcas/engine/internal/work"
)

// solved reports whether a problem has a solution, once the checker has accepted the answer.
func solved(t *testing.T, problem *reals.Problem, answer *Answer) bool {
	t.Helper()
	err := proof.Refutation(t.Context(), problem, answer.Refutation)
	if answer.Figure != nil {
		_, err = proof.Figure(t.Context(), problem, answer.Figure)
	}
	if err != nil {
		t.Fatalf("%v, %v: %v\n%s", problem.Given, problem.Wanted, err, strings.Join(append(answer.Refutation, answer.Figure...), "\n"))
	}
	return answer.Figure != nil
}

func TestTightClaimsAreToldFromTheirNeighbours(t *testing.T) {
	const (
		medians = realstest.Triangle + "; l > 0; 4*l^2 - (c+x)^2 - y^2 = 0; m > 0; 4*m^2 - (2*c-x)^2 - y^2 = 0; n > 0; 4*n^2 - (c-2*x)^2 - 4*y^2 = 0"
		radii   = realstest.Triangle + "; 2*y*R - a*b = 0; r*(a+b+c) - c*y = 0"
		inner   = realstest.Triangle + "; v > 0; y*u - x*v > 0; (c-u)*y - v*(c-x) > 0; d > 0; d^2-u^2-v^2 = 0; e > 0; e^2-(u-c)^2-v^2 = 0"
		acute   = "; x > 0; c-x > 0; x^2+y^2-c*x > 0"
	)
	for _, c := range []struct{ name, given, holds, fails string }{
		{"Euler", radii, "R - 2*r >= 0", "1000*R - 2001*r >= 0"},
		{"equality at one triangle", radii, "R - 2*r >= 0", "R - 2*r > 0"},
		{"an irrational constant", realstest.Triangle + "; w > 0; w^2-3 = 0", "a^2+b^2+c^2 - 2*w*c*y >= 0", "200*(a^2+b^2+c^2) - 693*c*y >= 0"},
		{"tight in a limit", medians, "4*(l+m+n) - 3*(a+b+c) > 0", "400*(l+m+n) - 301*(a+b+c) > 0"},
		{"three roots", medians, "y*(l+m+n)*4 - 9*a*b <= 0", "y*(l+m+n)*400 - 899*a*b <= 0"},
		{"tight at an irrational point", radii + acute, "a^2+b^2+c^2 - 4*(R+r)^2 >= 0", "1000*(a^2+b^2+c^2) - 4001*(R+r)^2 >= 0"},
		{"a point inside", inner, "a+b-d-e > 0", "100*(a+b)-101*(d+e) > 0"},
		{"triangle inequalities", inner + "; f > 0; f^2-(u-x)^2-(v-y)^2 = 0", "2*(d+e+f)-a-b-c > 0", "199*(d+e+f)-100*(a+b+c) > 0"},
		{"nested roots", "w > 0; w^2-2 = 0; z > 0; z^2-3-2*w = 0", "z-1-w = 0", "1000000*z-2414213 <= 0"},
		{"absolute values", "p >= 0; p^2-(x-1)^2 = 0; q >= 0; q^2-(x+1)^2 = 0", "p+q-2 >= 0", "p+q-2 > 0"},
		{"a cubic", "x^3-3*x-1 = 0; x > 0", "1000*x-1879 > 0", "1000*x-1880 > 0"},
		{"a costly constant", realstest.Triangle + "; w^31-7 = 0; 1000*w-1064 > 0; 1000*w-1065 < 0", "w*(a+b)-c > 0", "a+b-w*c > 0"},
		{"a root of the wrong sign", "u*x^2+1 = 0; (3*u^2*x-2)*(x+1) = 0; 3*u^2*x-x^3 <= 0", "x+1 = 0", "u > 0"},
		{"a vanishing initial", "a*x-b = 0; b != 0", "a != 0", "x > 0"},
		{"equations in no order", "w-m = 0; u*v-1 = 0; p+q-w = 0; p^2-v^2-(t-1)^2 = 0; q^2-t^2-v^2 = 0; p > 0; q > 0", "m-1 > 0", "1000*m-1001 > 0"},
		{"Motzkin", "x^2 >= 0", "x^4*y^2+x^2*y^4-3*x^2*y^2+1 >= 0", "1000*(x^4*y^2+x^2*y^4+1)-3001*x^2*y^2 >= 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for thesis, want := range map[string]bool{c.holds: false, c.fails: true} {
				problem := realstest.Problem(c.given, thesis)
				problem.Wanted = problem.Wanted.Not()
				answer, err := Solve(t.Context(), problem)
				if err != nil {
					t.Fatalf("%s: %v", thesis, err)
				}
				if got := solved(t, problem, answer); got != want {
					t.Errorf("%s has a counterexample: %v, want %v", thesis, got, want)
				}
			}
		})
	}
}

func randomPolynomial(random *rand.Rand, names []string) string {
	text := fmt.Sprint(random.IntN(4))
	for range 1 + random.IntN(3) {
		text += fmt.Sprintf(" %c %d", "+-"[random.IntN(2)], 1+random.IntN(3))
		for range 1 + random.IntN(2) {
			text += "*" + names[random.IntN(len(names))]
		}
	}
	return text
}

func randomFormula(random *rand.Rand, names []string) *reals.Formula {
	p, signs := randomPolynomial(random, names), reals.Signs(1+random.IntN(6))
	switch random.IntN(8) {
	case 0:
		return reals.Either(randomFormula(random, names), reals.All(randomFormula(random, names), randomFormula(random, names)))
	case 1:
		return reals.Has(fmt.Sprintf("(%s)^%d*(%s)", p, 1+random.IntN(3), randomPolynomial(random, names)), signs)
	case 2:
		return reals.Has(names[random.IntN(len(names))], signs)
	}
	return reals.Has(p, signs)
}

func randomProblem(random *rand.Rand) *reals.Problem {
	problem := &reals.Problem{Variables: slices.Clone([]string{"x", "y"}[:1+random.IntN(2)]), Given: reals.All()}
	add := func(parts ...*reals.Formula) { problem.Given.Parts = append(problem.Given.Parts, parts...) }
	for _, name := range []string{"u", "v"}[:random.IntN(3)] {
		p := randomPolynomial(random, problem.Variables)
		switch random.IntN(3) {
		case 0:
			add(reals.Has(fmt.Sprintf("(%s)*%s - (%s)", randomPolynomial(random, problem.Variables), name, p), reals.Zero))
		case 1:
			p = fmt.Sprintf("(%s)^2*(%s)", p, []string{"1", "2", "x"}[random.IntN(3)])
			fallthrough
		default:
			add(reals.Has(name, reals.Signs(3+random.IntN(4))), reals.Has(fmt.Sprintf("%s^2 - (%s)", name, p), reals.Zero))
		}
		problem.Variables = append(problem.Variables, name)
	}
	for range 1 + random.IntN(3) {
		add(randomFormula(random, problem.Variables))
	}
	problem.Wanted = randomFormula(random, problem.Variables)
	return problem
}

func TestAnswersToRandomProblemsAreAccepted(t *testing.T) {
	const problems = 300
	answers := map[bool]int{}
	for seed := range uint64(problems) {
		problem := randomProblem(rand.New(rand.NewPCG(seed, 15)))
		work.Within(t.Context(), 100*work.Million, func(ctx context.Context) {
			if answer, err := Solve(ctx, problem); err == nil {
				answers[solved(t, problem, answer)]++
			}
		})
	}
	if answers[true]+answers[false] < problems*97/100 || min(answers[true], answers[false]) < problems/4 {
		t.Errorf("%d of %d problems were solved, and %d refuted", answers[true], problems, answers[false])
	}
}

func TestSolveObeysItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, realstest.Problem(realstest.Triangle, "a+b-c <= 0")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
