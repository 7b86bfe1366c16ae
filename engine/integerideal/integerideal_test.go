package integerideal

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

func parseAll(ring *poly.Ring, list string) []*poly.Poly {
	var ps []*poly.Poly
	for text := range strings.SplitSeq(list, ",") {
		ps = append(ps, ring.MustParse(text))
	}
	return ps
}

func TestMembershipDiffersFromThatOverQ(t *testing.T) {
	ring := poly.MustRing(0, "x", "y")
	for _, test := range []struct {
		generators, target string
		in, inRadical      bool
	}{
		{"2*x", "x", false, false},
		{"2*x, 3*x", "x", true, true},
		{"2*x, 3*y", "x*y", true, true},
		{"x+y, x-y", "x", false, false},
		{"x+y, x-y", "2*y", true, true},
		{"4, x^2", "2+x", false, true},
		{"2*x-1, 2", "1", true, true},
		{"0, 6", "3", false, false},
		{"x", "y", false, false},
	} {
		generators, target := parseAll(ring, test.generators), ring.MustParse(test.target)
		membership, err := Lift(t.Context(), ring, generators, []*poly.Poly{target})
		if err != nil || membership.Holds != test.in {
			t.Errorf("%s in (%s): %v, %v", test.target, test.generators, membership.Holds, err)
		}
		if holds, err := InRadical(t.Context(), generators, target); err != nil || holds != test.inRadical {
			t.Errorf("%s in the radical of (%s): %v, %v", test.target, test.generators, holds, err)
		}
	}
}

func randomPoly(random *rand.Rand, ring *poly.Ring) *poly.Poly {
	b := ring.NewBuilder()
	for range 1 + random.IntN(3) {
		b.AddInt64(random.Int64N(13)-6, []uint32{random.Uint32N(3), random.Uint32N(3)})
	}
	return b.Poly()
}

func TestCombinationsAreMembers(t *testing.T) {
	random, ring := rand.New(rand.NewPCG(1, 2)), poly.MustRing(0, "x", "y")
	for range 100 {
		target := ring.Zero()
		var generators []*poly.Poly
		for range 3 {
			generators = append(generators, randomPoly(random, ring))
			target = target.Add(generators[len(generators)-1].Mul(randomPoly(random, ring)))
		}
		if membership, err := Lift(t.Context(), ring, generators, []*poly.Poly{target}); err != nil || !membership.Holds {
			t.Fatalf("%v in %v: %v, %v", target, generators, membership.Holds, err)
		}
	}
}

// A reduced strong basis is unique, so that of the ideal Singular found must be ours, and must reduce its members to 0.
func TestBasisAgainstSingular(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	random, ring := rand.New(rand.NewPCG(3, 4)), poly.MustRing(0, "x", "y")
	orders := []monomial.Order{monomial.GrevLex, monomial.Lex}
	var systems [][]*poly.Poly
	var script strings.Builder
	for i := range 200 {
		generators := []*poly.Poly{randomPoly(random, ring), randomPoly(random, ring), randomPoly(random, ring)}
		systems = append(systems, generators)
		fmt.Fprintf(&script, "ring r%d = integer,(x,y),%s; short = 0; string(std(ideal(%v,%v,%v)));\n",
			i, []string{"dp", "lp"}[i%2], generators[0], generators[1], generators[2])
	}
	cmd := exec.CommandContext(t.Context(), singular, "-q")
	cmd.Stdin = strings.NewReader(script.String() + "quit;")
	out, err := cmd.Output()
	lines := strings.Fields(string(out))
	if err != nil || len(lines) != len(systems) {
		t.Fatalf("%v\n%s", err, out)
	}
	for i, generators := range systems {
		order, theirs := orders[i%2], parseAll(ring, lines[i])
		ours, err := Basis(t.Context(), ring, generators, order)
		reduced, err2 := Basis(t.Context(), ring, theirs, order)
		if err != nil || err2 != nil || !slices.EqualFunc(ours, reduced, (*poly.Poly).Equal) {
			t.Fatalf("%v: got %v, want %v (%v, %v)", generators, ours, reduced, err, err2)
		}
		for _, p := range theirs {
			if rest, err := Reduce(t.Context(), p, ours, order); err != nil || !rest.IsZero() {
				t.Fatalf("%v: Singular's %v leaves %v on division by %v", generators, p, rest, ours)
			}
		}
	}
}
