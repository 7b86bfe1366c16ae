package prover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	cert "github.com/omcas/omcas/engine/certificate"
)

func decideOverReals(t *testing.T, s *Statement) *Result {
	t.Helper()
	r, err := Decide(context.Background(), s, Options{Method: Reals, Explain: true})
	if err != nil {
		t.Fatal(err)
	}
	if r.Evidence == Certified {
		if _, err := cert.Check(t.Context(), r.Certificate); err != nil {
			t.Fatal(err)
		}
	}
	return r
}

// The triangle is (0,0), (1,0), (x,h). The bisectors cut the sides at the fractions s and t of their lengths.
const steinerLehmus = "s^2*(x^2+h^2) = (1-s)^2; t^2*((x-1)^2+h^2) = (1-t)^2; (1+s*(x-1))^2+(s*h)^2 = (t*x-1)^2+(t*h)^2"

// The point (u,v) in the triangle (0,0), (1,0), (x,y) is at the distances v, da and db from the sides.
const erdosMordell = "y > 0; a^2 = (x-1)^2+y^2; b^2 = x^2+y^2; pa^2 = u^2+v^2; pb^2 = (u-1)^2+v^2; pc^2 = (u-x)^2+(v-y)^2;" +
	"b*db = u*y-v*x; a*da = (x-1)*v-y*(u-1); a > 0; b > 0; pa > 0; pb > 0; pc > 0; v > 0; da > 0; db > 0"

func TestRealVerdicts(t *testing.T) {
	for _, c := range []struct{ name, parameters, given, show, want string }{
		{"one real root", "u", "x^5 = u^5", "x = u", "true certified"},
		{"more roots for some signs", "u", "(x-2)*(x^2-u) = 0", "x = 2", "true_on_parts certified"},
		{"a narrow distant interval", "u", "(x-1)*(x^2+(u-10^9)*(1000*u-10^12-1)) = 0", "x = 1", "true_on_parts certified"},
		{"a tiny disc", "u v", "(x-1)*(x^2+(u-300)^2+(v+70)^2-1/10^8) = 0", "x = 1", "true_on_parts certified"},
		{"true over C", "u v", "x^2 = u; y = x*v", "y^2 = u*v^2", "true certified"},
		{"true over C, rare figures", "u", "x^2+(u-1000)^2 = 1; y = x", "y = x", "true certified"},
		{"multiple component", "u", "(x-u)^2 = 0", "x = u", "true certified"},
		{"failing multiple component", "u", "(x-u)^2 = 0", "x = 0", "false certified"},
		{"no complex figure", "u", "x = u; x = u+1", "x > 0", "contradictory certified"},
		{"no real figure", "u", "x^2+u^2+1 = 0", "x = 7", "contradictory certified"},
		{"impossible inequalities", "u", "x = u; x > 1; u < 0", "x = 7", "contradictory certified"},
		{"a sign picks the root", "u", "x^2 = u^2; x > 0; u > 0", "x = u", "true certified"},
		{"a sign is missing", "u", "x^2 = u^2; x > 0", "x = u", "true_on_parts certified"},
		{"means", "a b", "g^2 = a*b; a > 0; b > 0", "a+b >= 2*g", "true certified"},
		{"means reversed", "a b", "g^2 = a*b; a > 0; b > 0; g > 0", "a+b <= 2*g", "false certified"},
		{"triangle inequality", "x y", "a^2 = x^2+y^2; b^2 = (x-1)^2+y^2; a >= 0; b >= 0; y != 0", "a+b > 1", "true certified"},
		{"it is not strict on a line", "x y", "a^2 = x^2+y^2; b^2 = (x-1)^2+y^2; a >= 0; b >= 0", "a+b > 1", "true_on_parts certified"},
		{"an initial vanishes", "a b", "m*(a+b) = a; a >= 0; b >= 0", "m <= 1", "true certified"},
		{"an initial vanishes, parameters chosen", "?", "m*(a^2+b^2) = a*b", "2*m <= 1", "true certified"},
		{"strict at an extreme of a chosen parameter", "?", "x^2+y^2 = 1", "x < 1", "true_on_parts certified"},
		{"an inequation that fails on a curve", "?", "x*y > 0", "x+y != 1", "true_on_parts certified"},
		{"strict at the other", "?", "x^2+y^2 = 1", "y < 1", "true_on_parts certified"},
		{"no figure with a free parameter", "u", "x^2+u^2 = 0", "x > 0", "contradictory certified"},
		{"a constant slightly too large", "a b c", "", "1000000*(a^2+b^2+c^2) >= 1000001*(a*b+b*c+c*a)", "true_on_parts certified"},
		{"an isolated point", "", "x^2+y^2 = 0", "x = 0", "true certified"},
		{"an isolated point, parameters chosen", "?", "x^2+y^2 = 0", "x = 0", "true certified"},
		{"an isolated failing point", "u", "y*((x-u)^2+(y-1)^2) = 0", "y = 0", "true_on_parts certified"},
		{"fails at one point of a line", "u", "", "(x-u)^2 > 0", "true_on_parts certified"},
		{"weak hypotheses that meet", "u", "x >= u; x <= u", "x = u+1", "false certified"},
		{"fails at the end of a segment", "u", "x >= u; x <= u+1", "x > u", "true_on_parts certified"},
		{"a circle", "u", "x^2+y^2 = u^2", "x*y <= u^2/2", "true certified"},
		{"a circle, strictly", "u", "x^2+y^2 = u^2", "x*y < u^2/2", "true_on_parts certified"},
		{"a zero divisor in a tower", "u", "x^2 = u; y^2 = u; x*y > 0", "x = y", "true certified"},
		{"equality in a weak conclusion", "u", "x = u", "x >= u; x <= u", "true certified"},
		{"Steiner-Lehmus", "h", steinerLehmus + "; s > 0; s < 1; t > 0; t < 1", "2*x = 1", "true certified"},
		{"Steiner-Lehmus with outer bisectors", "h", steinerLehmus, "2*x = 1", "true_on_parts certified"},
		{"a tall tower", "", "a^2 = 2; b^2 = 3; c^2 = 6; d^2 = 8; e^2 = 12; f^2 = 5+2*c; g^2 = 18; a > 0; b > 0; c > 0; d > 0; e > 0; f > 0; g < 0", "2*f = d+e; g = -3*a", "true certified"},
		{"a tall tower with an open sign", "", "a^2 = 2; b^2 = 3; c^2 = 6; d^2 = 8; e^2 = 12; f^2 = 5+2*c; g^2 = 18; a > 0; b > 0; d > 0; e > 0; f > 0", "2*f = d+e", "true_on_parts certified"},
		{"six means", "?", "", "10*(a^6+b^6+c^6+d^6+e^6+f^6) >= 61*a*b*c*d*e*f", "true_on_parts certified"},
		{"no parameters", "", "x^3-3*x+1 = 0; x > 0", "x > 347/1000", "true certified"},
		{"a near miss", "", "x^2 = 2; x > 0", "x > 14142135623730950489/10^19", "false certified"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := decideOverReals(t, statement(c.parameters, c.given, c.show))
			if got := fmt.Sprint(r.Verdict, " ", r.Evidence); got != c.want {
				t.Errorf("got %s (%s), want %s", got, r.Reason, c.want)
			}
		})
	}
}

// A true statement is broken on a small random box of its parameters, which sampling at random would miss.
func TestRealMethodFindsSmallFailingCells(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 12 {
		a, b := random.IntN(2000)-1000, random.IntN(2000)-1000
		disc := fmt.Sprintf("(1000*u-(%d))^2+(1000*v-(%d)*u)^2", a, b)
		for offset, want := range map[string]Verdict{"+1": True, "-1": TrueOnParts} {
			if r := decideOverReals(t, statement("u v", "y^3 = x; (x-u)*(y^2+"+disc+offset+") = 0", "x = u")); r.Verdict != want {
				t.Errorf("%s%s: got %s (%s), want %s", disc, offset, r.Verdict, r.Reason, want)
			}
		}
	}
}

func TestErdosMordellFailsWithThree(t *testing.T) {
	if r := decide(t, statement("x y u v", erdosMordell, "pa+pb+pc >= 3*(v+da+db)"), Auto); claim(t, r) != cert.TrueOnParts || r.Counterexample == nil && r.CounterexampleByStages == nil {
		t.Errorf("got %s", r.Verdict)
	}
}

// A proof of this true statement is out of reach, and no number of figures may stand in for one.
func TestAnUnfinishedSearchIsUndecided(t *testing.T) {
	left := 50_000
	r, err := Decide(countdown{t.Context(), &left}, statement("?", "", "a^8+b^8+c^8+d^8+e^8+f^8+g^8+h^8 >= 8*a*b*c*d*e*f*g*h"), Options{})
	if err != nil || r.Verdict != Undecided || !strings.Contains(r.Reason, "time ran out") {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestRealMethodOnTheCorpus(t *testing.T) {
	entries := corpus(t, "classic")
	for i, e := range corpus(t, "chou") {
		if i%7 == 0 && !testing.Short() {
			entries = append(entries, e)
		}
	}
	for _, e := range entries {
		if e.Name == "cube_root" {
			e.verdict = "true"
		}
		if r := decideOverReals(t, e.Statement); !e.allows(r.Verdict) || r.Evidence != Certified {
			t.Errorf("%s: got %s %s (%s), want %s", e.Name, r.Verdict, r.Evidence, r.Reason, e.verdict)
		}
	}
}
