package prover

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/work"
)

var variedStatements = [][3]string{
	{"?", "(y1-a1)^2+(y2-a2)^2 = (y1-b1)^2+(y2-b2)^2; (y1-c1)^2+(y2-c2)^2 = (y1-b1)^2+(y2-b2)^2", "(y1-c1)^2+(y2-c2)^2 = (y1-a1)^2+(y2-a2)^2"},
	{"?", "2*M_x = A_x + B_x; 2*M_y = A_y + B_y; (C_x-M_x)*(A_x-B_x) = (M_y-C_y)*(A_y-B_y)", "(C_x-A_x)^2+(C_y-A_y)^2 = (C_x-B_x)^2+(C_y-B_y)^2"},
	{"u v", "r^2 = u; s^2 = 4*u; v*x = r", "s = 2*v*x"},
	{"u v", "x^2 = u; y = v*x", "y = 1"},
	{"a b", "g^2 = a*b; a > 0; b > 0", "a+b >= 2*g"},
	{"a b c", "", "1000000*(a^2+b^2+c^2) >= 1000001*(a*b+b*c+c*a)"},
	{"u v", "x^2 = u; y = x*v; u > 1", "y^2 = u*v^2"},
}

func summary(r *Result) string {
	var conditions []string
	for _, c := range r.Conditions {
		conditions = append(conditions, c.Text)
	}
	return fmt.Sprint(r.Verdict, r.Evidence, r.Parameters, conditions)
}

// Budgets and races end alike only if the work is the same, whatever the random test draws.
func TestEveryRunDoesTheSameWork(t *testing.T) {
	for _, s := range variedStatements {
		runs := map[string]bool{}
		for range 3 {
			var r *Result
			done := work.Within(t.Context(), work.Unlimited, func(ctx context.Context) { r, _ = Decide(ctx, statement(s[0], s[1], s[2]), Options{}) })
			runs[fmt.Sprint(done, summary(r), r.Notes, string(r.Certificate))] = true
		}
		if len(runs) != 1 {
			t.Errorf("%s: the runs differ: %v", s[2], runs)
		}
	}
}

// countdown is a context whose deadline passes after it has been asked so many times.
type countdown struct {
	context.Context
	left *int
}

func (c countdown) Err() error {
	if *c.left--; *c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestATimeOutOnlyWeakens(t *testing.T) {
	for _, s := range variedStatements {
		want := decide(t, statement(s[0], s[1], s[2]), Auto)
		for allowed, left := 0, -1; left < 0; allowed += 1 + allowed/4 {
			left = allowed
			check := func(r *Result) {
				switch {
				case r.Evidence == Probable && r.Verdict == want.Verdict:
				case r.Verdict == Undecided && strings.Contains(r.Reason, "time ran out"):
				case summary(r) != summary(want):
					t.Errorf("%s, after %d steps: %s (%s), and with time %s", s[2], allowed, summary(r), r.Reason, summary(want))
				}
			}
			r, err := Decide(countdown{t.Context(), &left}, statement(s[0], s[1], s[2]), Options{Provisional: check})
			if err != nil {
				t.Fatalf("%s, after %d steps: %v", s[2], allowed, err)
			}
			check(r)
		}
	}
}
