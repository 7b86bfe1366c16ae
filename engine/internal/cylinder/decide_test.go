package cylinder

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

var (
	ring    = poly.MustRing(0, "x", "y", "z", "w")
	systems = flag.Int("systems", 300, "how many random systems to decide")
	seed    = flag.Uint64("seed", 1, "of the random systems")
)

func readFacts(text string) (facts []Fact) {
	for line := range strings.SplitSeq(text, ", ") {
		p, signs, _ := reals.CutRelation(line)
		facts = append(facts, Fact{len(facts) + 1, ring.MustParse(p), signs})
	}
	return facts
}

func problemOf(facts []Fact) *reals.Problem {
	p := &reals.Problem{Given: reals.All()}
	for _, f := range facts {
		p.Given.Parts = append(p.Given.Parts, reals.Has(f.Poly.String(), f.Signs))
	}
	return p
}

// solvable decides some facts within a budget, and has the answer checked.
func solvable(t *testing.T, facts []Fact, budget work.Units) (answer bool, err error) {
	t.Helper()
	var step, figure []string
	work.Within(t.Context(), budget, func(ctx context.Context) { step, _, figure, err = Decide(ctx, facts) })
	if errors.Is(err, work.ErrSpent) {
		return false, err
	}
	problem := problemOf(facts)
	if err == nil && step == nil {
		_, err = proof.Figure(t.Context(), problem, figure)
	} else if problem.Variables = ring.Names(); err == nil {
		err = proof.Refutation(t.Context(), problem, step)
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", problem.Given, err, step, figure)
	}
	return step == nil, nil
}

func TestDecide(t *testing.T) {
	for text, want := range map[string]bool{
		"1 < 0":                                  false,
		"0 = 0":                                  true,
		"x^2 - 2 = 0, x > 0, 100*x - 141 <= 0":   false,
		"(x^2 - 2)^2 + (y^3 - x)^2 < 0":          false,
		"(x^2 - 2)^2 + (y^3 - x)^2 <= 0":         true,
		"x^4*y^2 + x^2*y^4 + 1 - 3*x^2*y^2 < 0":  false,
		"x^4*y^2 + x^2*y^4 + 1 - 3*x^2*y^2 <= 0": true,
		"x*z + y = 0, x = 0, y != 0":             false,
		"x*z^2 + y*z + w = 0, y^2 - 4*x*w < 0":   false,
		// The only solutions are where a root is double, or a leading coefficient vanishes.
		"y^2 + x^2 = 0":                                                          true,
		"x*y = 0, y^2 - 1 > 0":                                                   true,
		"y^2 - x^3 + x^2 = 0, 2*x - 1 < 0":                                       true,
		"z^2 - x^2 - y^2 = 0, z^2 - x*y <= 0":                                    true,
		"x > 0, y > 0, z > 0, x^3 + y^3 + z^3 - 3*x*y*z < 0":                     false,
		"z^2 - x^2 - 1 = 0, z > 0, w^2 - y^2 - 1 = 0, w > 0, z*w - x*y - 1 < 0":  false,
		"z^2 - x^2 - 1 = 0, z > 0, w^2 - y^2 - 1 = 0, w > 0, z*w - x*y - 1 <= 0": true,
		"x^2 - 2 = 0, y^2 - 3 = 0, z^2 - 6 = 0, w - x*y*z = 0, w^2 - 36 != 0":    false,
		"x^2 + y^2 - 1 = 0, z^2 - 2 = 0, z > 0, x + y - z > 0":                   false,
		"x^2 + y^2 - 1 = 0, z^2 - 2 = 0, z > 0, x + y - z >= 0":                  true,
	} {
		if got, err := solvable(t, readFacts(text), 1000*work.Million); got != want || err != nil {
			t.Errorf("%s: got %v and %v", text, got, err)
		}
	}
}

func TestAStepNamesOnlyWhatItCites(t *testing.T) {
	step, used, _, err := Decide(t.Context(), readFacts("y*z - 1 > 0, w^2 + 1 < 0"))
	if err != nil || len(used) != 1 || !strings.Contains(step[0], "; order w;") {
		t.Errorf("got %q, %v, %v", step, used, err)
	}
}

// randomFacts returns small sparse conditions, whose zeros often meet and touch.
func randomFacts(rng *rand.Rand) (facts []Fact) {
	variables := 2 + rng.IntN(3)
	for label := range 2 + rng.IntN(4) {
		b := ring.NewBuilder()
		for range 2 + rng.IntN(3) {
			exponents := make([]uint32, ring.NumVars())
			for range rng.IntN(4) {
				exponents[rng.IntN(variables)]++
			}
			b.AddInt64([]int64{-2, -1, -1, 1, 1, 3}[rng.IntN(6)], exponents)
		}
		facts = append(facts, Fact{label + 1, b.Poly(), []reals.Signs{reals.Zero, reals.Positive, reals.Negative, reals.NonNegative, reals.NonPositive}[rng.IntN(5)]})
	}
	return facts
}

func smt(facts []Fact) string {
	text := "(reset)(set-option :timeout 2000)"
	for _, name := range ring.Names() {
		text += "(declare-const " + name + " Real)"
	}
	for _, f := range facts {
		text += "(assert (" + f.Signs.String() + " (+ 0"
		for i := range f.Poly.Len() {
			text += " (* " + f.Poly.Numerator(i).String()
			for v, name := range ring.Names() {
				text += strings.Repeat(" "+name, f.Poly.Exponent(i, v))
			}
			text += ")"
		}
		text += ") 0))"
	}
	return text + "(check-sat-using qfnra-nlsat)\n"
}

func TestAgainstZ3(t *testing.T) {
	program := testenv.Peer(t, "z3")
	rng := rand.New(rand.NewPCG(*seed, 2))
	var script strings.Builder
	var decided [][]Fact
	var answers []bool
	for range *systems {
		facts := randomFacts(rng)
		if answer, err := solvable(t, facts, 100*work.Million); err == nil {
			decided, answers = append(decided, facts), append(answers, answer)
			script.WriteString(smt(facts))
		}
	}
	z3 := exec.CommandContext(t.Context(), program, "-in")
	z3.Stdin = strings.NewReader(script.String())
	output, err := z3.Output()
	theirs, agreed := strings.Fields(string(output)), map[string]int{}
	if err != nil || len(theirs) != len(answers) {
		t.Fatalf("z3: %v: %.300s", err, output)
	}
	for i, answer := range answers {
		if agreed[theirs[i]]++; theirs[i] == map[bool]string{true: "unsat", false: "sat"}[answer] {
			t.Errorf("z3 says %s: %s", theirs[i], problemOf(decided[i]).Given)
		}
	}
	if t.Log(agreed); agreed["sat"]+agreed["unsat"] < *systems*9/10 || agreed["unsat"] < *systems/10 {
		t.Errorf("too few systems were compared: %v", agreed)
	}
}
