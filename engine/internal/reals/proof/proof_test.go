package proof

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/work"
)

// problem reads relations in x, y and z between commas. A bar joins the parts of a disjunction.
func problem(text string) *reals.Problem {
	p := &reals.Problem{Variables: []string{"x", "y", "z"}, Given: reals.All()}
	for line := range strings.SplitSeq(text, ", ") {
		either := reals.Either()
		for part := range strings.SplitSeq(line, " | ") {
			polynomial, signs, _ := reals.CutRelation(part)
			either.Parts = append(either.Parts, reals.Has(polynomial, signs))
		}
		p.Given.Parts = append(p.Given.Parts, either)
	}
	return p
}

func body(text string) []string { return strings.Split(text, " / ") }

// An example is accepted, or refused with a message that has some words.
type example struct{ problem, body, refusal string }

func (e example) judge(t *testing.T, err error) {
	t.Helper()
	if (err == nil) != (e.refusal == "") || err != nil && !strings.Contains(err.Error(), e.refusal) {
		t.Errorf("%s: %s: got %v, want %q", e.problem, e.body, err, e.refusal)
	}
}

var refutations = []example{
	{"x^2 + y^2 - 2*x*y < 0", "absurd (x - y)^2 - #1", ""},
	{"x^2 + y^2 - 2*x*y <= 0", "absurd (x - y)^2 - #1", "not evident"},
	{"x^2 + y^2 - 3*x*y < 0", "absurd (x - y)^2 - #1", "multiply out"},
	{"x > 0, x*y > 0, y + x < 0", "7. y > 0; by #2 - x*#7 / absurd x + y - #3", ""},
	{"x >= 0, x*y >= 0, y + x < 0", "7. y >= 0; by #2 - x*#7 / absurd x + y - #3", "not evident"},
	{"x > 0", "2. x < 0; by #2 - x / absurd #1 - #2", "not evident"},
	{"-x > 0, x + 1 < 0", "absurd x + 1 - #2", "not evident"},
	{"x^2 > 0, x + 1 < 0", "absurd x + 1 - #2", "not evident"},
	{"x > 0, x + 1 < 0", "3. x + 1; define / absurd #3 - #2", ""},
	{"x > 0, x + 1 < 0", "2. x + 1; define / absurd #2", "in scope already"},
	{"x > 0, x + 1 < 0", "absurd x + 1 - #2 / absurd 1", "has ended"},
	{"x > 0, x + 1 < 0", "3. let t = 1; over x / 4. t > 0; by #3 - x*#4 + 1 / absurd x + 1 - #2", ""},
	{"x = 0", "2. let t = 1; over x / absurd #2 - t*#1 + 1", "denominator"},
	{"x = 0", "2. let x = 1 / absurd #2 - #1 + 1", "declared twice"},
	{"x = 0", "2. let t = t + 1 / absurd #2 + 1", "not declared"},
	{"x*y > 0, x + y = 0", "3. x > 0; assume / absurd #1 + x^2 - x*#2 / otherwise / absurd #1 + x^2 - x*#2", ""},
	{"x > 0", "2. x < 0; assume / absurd #1 - #2", "ends before"},
	{"x > 0", "2. x < 0; assume / absurd #1 - #2 / otherwise / absurd #1 - #2", "not evident"},
	{"x > 0", "2. x < 0; assume / 3. x <= 0; by #3 - #2 / absurd #1 - #3 / otherwise / absurd #1 - #3", "not in scope"},
	{"x + 1 > 0", "2. x + 1 < 0; assume / 3. x < 0; by #3 + 1 - #2 / absurd #1 - #2 / otherwise / absurd -x + x", "not evident"},
	{"x < 0 | x + 1 < 0, x > 0", "either #1 / case 5 / absurd #2 - #5 / case 5 / absurd #2 + 1 - #5", ""},
	{"x < 0 | x - 1 < 0, x > 0", "either #1 / case 5 / absurd #2 - #5 / absurd #2 - #5", "case of #1 is missing"},
	{"x < 0 | x - 1 < 0, x > 0", "absurd #2 - #1", "disjunction"},
	{"x > 0", "either #1", "not a disjunction"},
	{"x > 0, x^2 - 2*x + 1 < 0", "subdivide #2; x:1 #2 #2", ""},
	{"x > 0, x^2 - 2*x + 1 <= 0", "subdivide #2; x:1 #2 #2", "not evident that #2 fails"},
	{"x > 0, x^2 - 2*x + 1 <= 0, x - 1 != 0", "subdivide #2 #3; x:1 x:0 #3 #2 #2", ""},
	{"x > 0, x^2 - 2*x + 1 <= 0, x - 1 != 0", "subdivide #2; x:1 x:0 #3 #2 #2", "not one of the cited"},
	{"x + 1 < 0", "subdivide #1; #1", "not negative"},
	{"x >= 0, x^2 <= 0", "subdivide #2; #2", "not evident"},
	{"x > 0, x^2 - 2*x + 1 < 0", "subdivide #2; x:1 #2", "too few"},
	{"x > 0, x - 1 < 0", "subdivide #2; x:x #2 #2", "does not split"},
	{"x >= 0, y >= 0, x^3 + y^3 + 1 - 3*x*y < 0", "subdivide #3; x:y y:1 #3 x:1 #3 #3 x:1 #3 y:1 #3 #3", ""},
	{"1 < 0", "cover #1; order; factors; #1", ""},
	{"x^4 - 4*x^2 + 4 < 0", "cover #1; order x; factors x^2 - 2; ( -2 #1 )", "end of the line"},
	{"x^4 - 4*x^2 + 4 < 0", "cover #1; order x; factors x^2 - 2; ( -2 #1 0 #1 2 #1 )", ""},
	{"x^4 - 4*x^2 + 4 <= 0", "cover #1; order x; factors x^2 - 2; ( -2 #1 0 #1 2 #1 )", "gap before sample 2"},
	{"x^4 - 4*x^2 + 4 <= 0", "cover #1; order x; factors x^2 - 2; ( -2 #1 1:1 #1 0 #1 1:2 #1 2 #1 )", "does not fail"},
	{"x^4 - 4*x^2 + 4 <= 0", "cover #1; order x; factors; ( 0 #1 )", "not a product"},
	{"x^2 - 2 < 0", "cover #1; order x; factors x^2 - 2; ( -2 #1 2 #1 )", "gap before sample 2"},
	{"y^2 - x < 0", "cover #1; order x y; factors y^2 - x; ( -1 ( 0 #1 ) )", "not a product"},
	{"y^2 - x < 0", "cover #1; order x y; factors y^2 - x, x; ( -1 ( 0 #1 ) )", "end of the line"},
	{"(y^2 - x)^2 <= 0", "cover #1; order x y; factors (y^2 - x)^2; ( -1 ( 0 #1 ) )", "is zero"},
	{"y^2 + x^2 = 0", "cover #1; order x y; factors y^2 + x^2, x; ( -1 ( 0 #1 ) 1 ( 0 #1 ) )", "gap before sample 2"},
	{"x*y != 0", "cover #1; order x y; factors x*y, x, y; ( 0 ( 1 #1 ) )", "end of the line"},
	{"y^2 - x < 0", "cover #1; order y; factors y^2 - x; ( 0 #1 )", "missing from the order"},
}

func TestRefutations(t *testing.T) {
	for _, e := range refutations {
		e.judge(t, Refutation(t.Context(), problem(e.problem), body(e.body)))
	}
}

const roots = "at x root -1 of x^2 - 2 / at y root 2 of y^2 - 3 / "

var figures = []example{
	{"z - x*y = 0", roots + "at z root -1 of z^2 - 6", ""},
	{"z - x*y = 0", roots + "at z root 1 of z^2 - 6", "does not meet"},
	{"z - x - y = 0", roots + "at z root -1 of z^2 - 5 - 2*x*y", ""},
	{"z - y + x = 0", roots + "at z = 1; over x + y", ""},
	{"2*x*y*z - 1 = 0", roots + "at w root -1 of w^2 - 6 / at z = 1; over w + x*y", ""},
	{"z = 0", roots + "at w root -1 of w^2 - 6 / at z = 0; over w - x*y", "denominator is zero"},
	{"z - x = 0", roots + "at z root 1 of (z - x)^2*(z - y)^3*(z^2 + 1)", ""},
	{"z - y = 0", roots + "at z root 3 of (z - x)^2*(z - y)^3", "no root 3 among 2"},
	{"z - 1 = 0", roots + "at z root 2 of (x^2 - 2)*z^5 + z*(z - 1)^2*(z - y)", ""},
	{"z = 0", roots + "at z root 1 of (x^2 - 2)*z", "polynomial is zero"},
	{"z - x > 0", roots + "at z root -1 of 1" + strings.Repeat("0", 400) + "*(z^2 - 2) - 1", ""},
	{"z > 0 | z < 0", roots + "at z = 0", "does not meet"},
	{"x > 0", "at x = 1 / at y = 1", "no value for z"},
	{"x > 0", "at x = y / at y = 1", "not declared"},
	{"x > 0", "at x = -1 / at x = 1", "declared twice"},
}

func TestFigures(t *testing.T) {
	for _, e := range figures {
		_, err := Figure(t.Context(), problem(e.problem), body(e.body))
		e.judge(t, err)
	}
	values, err := Figure(t.Context(), problem("x > 0"), body(roots+"at z root 1 of z^3 - x - y"))
	if want := math.Cbrt(math.Sqrt2 + math.Sqrt(3)); err != nil || math.Abs(values["z"]-want) > 1e-15 {
		t.Errorf("got %v and %v, want z = %v", values, err, want)
	}
}

func TestCheckingStops(t *testing.T) {
	long := body("at x root 1 of (x + 1)^2000 - 3 / at y root 1 of (y + x)^50*(y - x^9)^2 - x")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Figure(ctx, problem("x > 0"), long); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	work.Within(t.Context(), work.Million, func(ctx context.Context) {
		if _, err := Figure(ctx, problem("x > 0"), long); !errors.Is(err, work.ErrSpent) {
			t.Errorf("got %v beyond the budget", err)
		}
	})
}

// FuzzBodies tries to refute a problem that has a solution, and to solve one that has none.
func FuzzBodies(f *testing.F) {
	for _, e := range append(refutations, figures...) {
		f.Add(e.body)
	}
	f.Fuzz(func(t *testing.T, text string) {
		work.Within(t.Context(), 10*work.Million, func(ctx context.Context) {
			_, unsolved := Figure(ctx, problem("x^2 + y^2 - 2*x*y < 0"), body(text))
			for _, err := range []error{unsolved, Refutation(ctx, problem("x > 0, x^2 - 2*x + 1 <= 0, y < 0 | y - x = 0"), body(text))} {
				if _, refused := errors.AsType[*algebra.Error](err); !refused && !errors.Is(err, work.ErrSpent) {
					t.Errorf("got %v", err)
				}
			}
		})
	})
}
