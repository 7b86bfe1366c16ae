package prover

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	cert "github.com/omcas/omcas/engine/certificate"
)

func decide(t testing.TB, s *Statement, method string) *Result {
	t.Helper()
	r, err := Decide(t.Context(), s, Options{Method: method})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// claim returns what the checker says that the result's certificate establishes.
func claim(t testing.TB, r *Result) cert.Claim {
	t.Helper()
	report, err := cert.Check(t.Context(), r.Certificate)
	if err != nil || r.Evidence != Certified {
		t.Fatalf("%s, %s (%s): %v", r.Verdict, r.Evidence, r.Reason, err)
	}
	if r.CounterexampleOnly != (report.Claim == cert.NotTrue) {
		t.Errorf("the certificate claims %s, and CounterexampleOnly is %t", report.Claim, r.CounterexampleOnly)
	}
	return report.Claim
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		name, parameters, given, show string
		want                          Verdict
	}{
		{"an identity", "a b", "", "(a+b)^2 = a^2+2*a*b+b^2", True},
		{"no identity", "a b", "", "(a+b)^2 = a^2+b^2", False},
		{"constants", "", "1 = 1", "2 = 2", True},
		{"false constants", "", "0 = 0", "1 = 2", False},
		{"contradictory constants", "", "1 = 0", "1 = 2", Contradictory},
		{"zero is not zero", "u", "x = u; 0 != 0", "x = u", Contradictory},
		{"fractions", "u", "x/2 = u/3", "3*x/7 = 2*u/7", True},
		{"a relation among parameters", "u v", "u = v; x = u", "x = v", Contradictory},
		{"a redundant hypothesis", "u", "x = u; y = u; x = y", "x + y = 2*u", True},
		{"a triple root", "u", "(x-u)^3 = 0; y^2 = x - u", "y = 0", True},
		{"a multiple root over an extension", "u", "r^2 = u; x^2 - 2*r*x + u = 0", "x = r", True},
		{"false at a double root", "u", "(x-u)^2 = 0", "x = 0", False},
		{"reducible over an extension only", "u", "r^2 = u; s^2 = 4*u", "s = 2*r", TrueOnParts},
		{"a cubic over its own root", "u", "r^3 = u; s^3 = u", "r^2 + r*s + s^2 = 0", TrueOnParts},
		{"a quartic over two roots", "u v", "r^2 = u; s^2 = v; x^4 - 2*(u+v)*x^2 + (u-v)^2 = 0", "x = r + s", TrueOnParts},
		{"an inequation removes a part", "u", "x^2 = u^2; x != -u", "x = u", True},
		{"an inequation over an extension", "u", "r^2 = u; s^2 = u; r != s", "r + s = 0", True},
		{"an inequation removes all", "u", "(x-u)^2 = 0; x != u", "x = 1", Contradictory},
		{"a conclusion that is not zero", "u", "x^2 = u", "x != 0", True},
		{"not zero on one part", "u", "x^2 = u*x", "x != 0", TrueOnParts},
		{"zero after all", "u", "x^2 = 0", "u*x != 0", False},
		{"two conclusions on different parts", "u", "x^2 = u^2", "x = u; x = -u", False},
		{"two conclusions on one part", "u", "x^2 = u^2; y = x", "x = u; y = u; y != 0", TrueOnParts},
		{"a free variable", "u", "x*y = u", "x^2*y^2 = u^2", True},
		{"true on a boundary only", "", "x*y = 1 + x", "x = 1", False},
		{"two axes", "", "x*y = 0", "x = 0", TrueOnParts},
		{"a line and a point", "", "x*y = 0; x*(x-1) = 0", "x = 0", TrueOnParts},
		{"an embedded point", "", "x^2 = 0; x*y = 0", "y = 0", False},
		{"an umbrella", "", "x^2 = y^2*z", "x = 0", False},
		{"a twisted cubic", "", "y = x^2; z = x*y; x*z = y^2", "z^2 = y^3", True},
		{"an initial that vanishes on a part", "u", "x^2 = u^2; (x-u)*(y-1) = 0", "y = 1", TrueOnParts},
		{"free variables under an inequation", "", "(2+u*x)*(x-z)+(x*y+2)^2 != 0; 2*x^2 = u", "(2+u*x)^2+(x-z)^2 = 0", False},
		{"symmetric functions", "a b c", "x+y+z = a; x*y+y*z+z*x = b; x*y*z = c", "x^3+y^3+z^3 = a^3-3*a*b+3*c", True},
	} {
		for _, method := range []string{Auto, Wu, Groebner, Random} {
			t.Run(c.name+"/"+method, func(t *testing.T) {
				r := decide(t, statement(c.parameters, c.given, c.show), method)
				if r.Verdict != c.want {
					t.Fatalf("got %s (%s), want %s", r.Verdict, r.Reason, c.want)
				}
				if method == Random {
					if r.Evidence != Probable || r.ErrorBound <= 0 || r.ErrorBound > wantedError {
						t.Errorf("%s with the bound %g", r.Evidence, r.ErrorBound)
					}
				} else if got := claim(t, r); string(got) != string(c.want) && got != cert.NotTrue || (r.Counterexample != nil) != (c.want == False || c.want == TrueOnParts) {
					t.Errorf("the certificate claims %s, with the counterexample %v", got, r.Counterexample)
				}
			})
		}
	}
}

func TestConditionsAreThoseNeeded(t *testing.T) {
	s := statement("a b c d", "a*x + b*y = 1; c*x + d*y = 0", "(a*d - b*c)*x = d; (a*d - b*c)*y = -c")
	if r := decide(t, s, Wu); len(r.Conditions) != 0 {
		t.Errorf("Cramer's rule has the conditions %v", r.Conditions)
	}
	for _, method := range []string{Wu, Groebner} {
		r := decide(t, statement("u v", "(u-v)*x = u^2-v^2; u*y = 1", "x = u + v"), method)
		if len(r.Conditions) != 1 || r.Conditions[0].Text != "u-v != 0" {
			t.Errorf("%s: the conditions are %v, want u-v != 0", method, r.Conditions)
		}
	}
}

func TestInitialsCanStayAlgebraic(t *testing.T) {
	s := statement("u v", "r^2 = u; s^2 = v; (r+s+1)*x = u - v - 2*s - 1; (r*s-1)*y = x", "x = r - s - 1; (u*v-1)*y = x*(r*s+1)")
	j := newJob(t.Context(), s, Options{})
	j.keepInitials = true
	if r := j.wu(nil); claim(t, r) != cert.True || r.Conditions[0].Text != "r+s+1 != 0" {
		t.Errorf("%s under %v", r.Verdict, r.Conditions)
	}
	s = statement("u v", "r^2 = u; s^2 = v; (r+s+1)*x = 1", "x = r")
	j = newJob(t.Context(), s, Options{})
	j.keepInitials = true
	if r := j.wu(nil); claim(t, r) != cert.NotTrue {
		t.Errorf("a false statement is %s", r.Verdict)
	}
}

func TestCounterexamplesAreRealIfTheyCanBe(t *testing.T) {
	for given, imaginary := range map[string]bool{"x^2 = u - v": false, "x^2 = v - u": false, "x^2 = -u^2 - v^2": true} {
		if r := decide(t, statement("u v", given, "x = 0"), Auto); r.Counterexample.imaginary != imaginary || (r.Notes != nil) != imaginary {
			t.Errorf("%s: a root of %v, with the notes %q", given, r.Counterexample.Root, r.Notes)
		}
	}
}

func TestComponentsAreNamed(t *testing.T) {
	r := decide(t, statement("u", "x^5 = u^5", "x = u"), Wu)
	if got := fmt.Sprint(r.Components); got != "[{[x-u] true} {[x^4+x^3*u+x^2*u^2+x*u^3+u^4] false}]" || claim(t, r) != cert.TrueOnParts {
		t.Errorf("got %s", got)
	}
}

func TestChosenParameters(t *testing.T) {
	const line = "(%[1]s_x-%[2]s_x)*(%[2]s_y-%[3]s_y) = (%[1]s_y-%[2]s_y)*(%[2]s_x-%[3]s_x)"
	for _, c := range []struct {
		name, given, show string
		want              Verdict
		parameters        int
		note              string
	}{
		{"names that begin with u", "x*u1 = u1*u2", "x = u2", True, 2, ""},
		{"a redundant hypothesis", "x = a; y = a; x = y; z = a", "z = y", True, 1, ""},
		{"no figure", "x = y; x = y + 1", "x = 0", Contradictory, 0, ""},
		// With B last, the first matching solves for both its coordinates, and finds only B = A.
		{"a choice that makes points coincide", "C_x + C_y + D_x + D_y = s;" + fmt.Sprintf(line+";", "C", "A", "B") + fmt.Sprintf(line, "D", "A", "B"), "B_x = A_x", False, 6, ""},
		// Most other choices also fit the larger family of figures in which two corners coincide.
		{"names from the start of the alphabet", "(y1-a1)^2+(y2-a2)^2 = (y1-b1)^2+(y2-b2)^2; (z1-a1)*(b1-c1) = (a2-z2)*(b2-c2);" +
			"(z1-c1)*(b1-a1) = (c2-z2)*(b2-a2); (y1-c1)^2+(y2-c2)^2 = (y1-b1)^2+(y2-b2)^2;" +
			"(x1-a1)*(b2+c2-2*a2) = (x2-a2)*(b1+c1-2*a1); (x1-b1)*(a2+c2-2*b2) = (x2-b2)*(a1+c1-2*b1)", "z1 = 3*x1 - 2*y1", True, 6, ""},
		{"two points that are the same unless the figure is flat", "2*D_x = B_x + C_x; 2*D_y = B_y + C_y; 2*E_x = C_x + A_x; 2*E_y = C_y + A_y;" +
			"2*F_x = A_x + B_x; 2*F_y = A_y + B_y;" + fmt.Sprintf(line+";", "G", "A", "D") + fmt.Sprintf(line+";", "G", "B", "E") +
			fmt.Sprintf(line+";", "H", "A", "D") + fmt.Sprintf(line, "H", "C", "F"), "G_x = H_x; G_y = H_y", True, 3, "x-axis"},
		{"a figure that is meant to be flat", fmt.Sprintf(line+";", "A", "B", "C") + fmt.Sprintf(line+";", "B", "C", "D") + fmt.Sprintf(line, "C", "D", "E"),
			fmt.Sprintf(line, "A", "B", "E"), True, 4, "x-axis"},
		{"axes", "2*M_x = A_x + B_x; 2*M_y = A_y + B_y", fmt.Sprintf(line, "A", "M", "B"), True, 1, "x-axis"},
		{"no rotation", "2*M_x = A_x + B_x; 2*M_y = A_y + B_y", "A_y = M_y", False, 2, "origin"},
		{"no translation", "2*M_x = A_x + B_x; 2*M_y = A_y + B_y", "M_x*A_y = M_y*A_x", False, 4, ""},
	} {
		r := decide(t, statement("?", c.given, c.show), Auto)
		if notes := strings.Join(r.Notes, ""); r.Verdict != c.want || !r.Chosen || len(r.Parameters) != c.parameters ||
			!strings.HasSuffix(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: %s with the parameters %v and the notes %q", c.name, r.Verdict, r.Parameters, r.Notes)
		}
	}
}

// expiring is a context whose deadline passes when it is told to.
type expiring struct{ context.Context }

func (c expiring) Err() error {
	if c.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

func TestTheTestStandsWhenTimeRunsOut(t *testing.T) {
	inner, expire := context.WithCancel(context.Background())
	defer expire()
	s := statement("u", "x^2 = u", "x^4 = u^2")
	r, err := Decide(expiring{inner}, s, Options{Method: Wu, Provisional: func(*Result) { expire() }})
	if err != nil || r.Verdict != True || r.Evidence != Probable || r.ErrorBound == 0 || !strings.Contains(r.Reason, "time") {
		t.Errorf("got %+v, %v", r, err)
	}
	ctx, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	if r, err := Decide(ctx, s, Options{}); err != nil || r.Verdict != Undecided || r.Evidence != "" {
		t.Errorf("with no time at all: %+v, %v", r, err)
	}
	if _, err := Decide(inner, s, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestCorpus(t *testing.T) {
	entries := slices.Concat(corpus(t, "classic"), corpus(t, "chou"))
	for _, method := range []string{Auto, Wu, Groebner, Random} {
		for i, e := range entries {
			if testing.Short() && i >= 12 && (i%7 != 0 || method == Auto) {
				continue
			}
			if r := decide(t, e.Statement, method); !e.allows(r.Verdict) || method != Random && r.Evidence != Certified {
				t.Errorf("%s by %s: %s, %s (%s); want %s", e.Name, method, r.Verdict, r.Evidence, r.Reason, e.verdict)
			}
		}
	}
}

// BenchmarkCorpus reports the median and the total time for the statements of chou.thm.
func BenchmarkCorpus(b *testing.B) {
	entries := corpus(b, "chou")
	for _, method := range []string{Random, Auto, Wu, Groebner} {
		b.Run(method, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				for _, e := range entries {
					start := time.Now()
					decide(b, e.Statement, method)
					times = append(times, time.Since(start))
				}
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds()*1e3, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1e3, "slowest-ms")
		})
	}
}
