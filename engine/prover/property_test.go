package prover

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	cert "github.com/omcas/omcas/engine/certificate"
)

// A drawing is a random construction, as hypotheses and as one figure with rational coordinates. The figure is
// computed with the formulas of geometry, so it is a witness that owes nothing to the prover.
type drawing struct {
	*rand.Rand
	parameters, given []string
	values            map[string]*big.Rat
	points            []spot
	degenerate        bool
}

type spot struct{ x, y string }

// at evaluates a polynomial on the figure.
func (d *drawing) at(format string, args ...any) *big.Rat {
	s := statement("?", fmt.Sprintf(format, args...)+" = 0", "")
	var point []*big.Rat
	for _, name := range s.Ring.Names() {
		point = append(point, d.values[name])
	}
	return s.Given[0].Poly.Eval(point)
}

func (d *drawing) parameter() string {
	name := fmt.Sprint("u", len(d.parameters))
	d.parameters, d.values[name] = append(d.parameters, name), big.NewRat(d.Int64N(2001)-1000, 1+d.Int64N(7))
	return name
}

// A straight is the line a·x + b·y = c.
type straight struct{ a, b, c string }

func through(p spot, a, b string) straight {
	return straight{a, b, fmt.Sprintf("(%s*%s+%s*%s)", a, p.x, b, p.y)}
}

func difference(a, b string) string { return "(" + a + "-" + b + ")" }

func parallel(p, q, r spot) straight { return through(p, difference(q.y, r.y), difference(r.x, q.x)) }

func perpendicular(p, q, r spot) straight {
	return through(p, difference(q.x, r.x), difference(q.y, r.y))
}

func (l straight) has(p spot) string { return fmt.Sprintf("%s*%s+%s*%s = %s", l.a, p.x, l.b, p.y, l.c) }

func (d *drawing) newSpot(x, y *big.Rat) spot {
	p := spot{fmt.Sprint("x", len(d.values)), fmt.Sprint("y", len(d.values))}
	for _, q := range d.points {
		d.degenerate = d.degenerate || d.at("%s", q.x).Cmp(x) == 0 && d.at("%s", q.y).Cmp(y) == 0
	}
	d.values[p.x], d.values[p.y], d.points = x, y, append(d.points, p)
	return p
}

func (d *drawing) meet(l, m straight) spot {
	determinant := d.at("%s*%s-%s*%s", l.a, m.b, l.b, m.a)
	if determinant.Sign() == 0 {
		d.degenerate, determinant = true, big.NewRat(1, 1)
	}
	x, y := d.at("%s*%s-%s*%s", l.c, m.b, l.b, m.c), d.at("%s*%s-%s*%s", l.a, m.c, l.c, m.a)
	p := d.newSpot(x.Quo(x, determinant), y.Quo(y, determinant))
	d.given = append(d.given, l.has(p), m.has(p))
	return p
}

func (d *drawing) divide(p, q spot, ratio string) spot {
	x, y := fmt.Sprintf("%s+%s*%s", p.x, ratio, difference(q.x, p.x)), fmt.Sprintf("%s+%s*%s", p.y, ratio, difference(q.y, p.y))
	m := d.newSpot(d.at("%s", x), d.at("%s", y))
	d.given = append(d.given, m.x+" = "+x, m.y+" = "+y)
	return m
}

func (d *drawing) three() (a, b, c spot) {
	order := d.Perm(len(d.points))
	return d.points[order[0]], d.points[order[1]], d.points[order[2]]
}

func (d *drawing) addPoint() {
	switch a, b, c := d.three(); d.IntN(4) {
	case 0:
		d.divide(a, b, []string{"(1/2)", "2", d.parameter()}[d.IntN(3)])
	case 1:
		d.meet(perpendicular(a, b, c), parallel(b, b, c))
	case 2:
		d.meet(parallel(a, b, c), parallel(c, a, b))
	case 3:
		// Either end of a diameter may be meant, so the figure has two branches.
		centre := d.divide(a, b, "(1/2)")
		opposite := d.divide(c, centre, "2")
		d.given = append(d.given[:len(d.given)-2], parallel(c, c, centre).has(opposite), equalLengths(centre, c, centre, opposite))
		d.points = slices.Delete(d.points, len(d.points)-1, len(d.points))
	}
}

func equalLengths(a, b, c, e spot) string {
	return fmt.Sprintf("%s^2+%s^2 = %s^2+%s^2", difference(a.x, b.x), difference(a.y, b.y), difference(c.x, e.x), difference(c.y, e.y))
}

// theorem adds the figure of a classical theorem on three of the points, and returns its conclusion as a function of
// one point that can be swapped.
func (d *drawing) theorem() (conclusion func(spot) string, right spot) {
	a, b, c := d.three()
	switch d.IntN(4) {
	case 0:
		return perpendicular(c, a, b).has, d.meet(perpendicular(a, b, c), perpendicular(b, a, c))
	case 1:
		m, n := d.divide(b, c, "(1/2)"), d.divide(a, c, "(1/2)")
		return parallel(c, c, d.divide(a, b, "(1/2)")).has, d.meet(parallel(a, a, m), parallel(b, b, n))
	case 2:
		centre := d.meet(perpendicular(d.divide(a, b, "(1/2)"), a, b), perpendicular(d.divide(a, c, "(1/2)"), a, c))
		return func(p spot) string { return equalLengths(p, b, p, c) }, centre
	}
	ratio := d.parameter()
	return parallel(d.divide(a, b, ratio), b, c).has, d.divide(a, c, ratio)
}

func newDrawing(seed uint64) *drawing {
	d := &drawing{Rand: rand.New(rand.NewPCG(seed, 0)), values: map[string]*big.Rat{}}
	d.points = []spot{{"0", "0"}, {d.parameter(), "0"}, {d.parameter(), d.parameter()}}
	for range d.IntN(4) {
		d.addPoint()
	}
	return d
}

// fails reports whether the figure is a counterexample.
func (d *drawing) fails(conclusion string) bool {
	left, right, _ := strings.Cut(conclusion, "=")
	return d.at("%s-(%s)", left, right).Sign() != 0
}

func TestNoMethodProvesABrokenTheorem(t *testing.T) {
	rounds, proved, refuted := uint64(120), 0, 0
	if testing.Short() {
		rounds = 20
	}
	for seed := range rounds {
		d := newDrawing(seed)
		conclusion, right := d.theorem()
		if d.degenerate {
			continue
		}
		d.Shuffle(len(d.given), func(i, j int) { d.given[i], d.given[j] = d.given[j], d.given[i] })
		parameters, given := strings.Join(d.parameters, " "), strings.Join(d.given, ";")
		wrong, _, _ := d.three()
		broken := [][2]string{{given, conclusion(right) + "+1/1000"}, {given, conclusion(wrong)}}
		for _, method := range []string{Auto, Wu, Groebner, Random} {
			if r := decide(t, statement(parameters, given, conclusion(right)), method); r.Verdict != True || method != Random && claim(t, r) != cert.True {
				t.Errorf("seed %d, %s: a theorem is %s (%s)", seed, method, r.Verdict, r.Reason)
			}
			proved++
			for _, b := range broken {
				if !d.fails(b[1]) {
					continue
				}
				if r := decide(t, statement(parameters, b[0], b[1]), method); r.Verdict != False && r.Verdict != TrueOnParts {
					t.Errorf("seed %d, %s: %s is %s (%s)", seed, method, b[1], r.Verdict, r.Reason)
				}
				refuted++
			}
		}
	}
	if proved < int(rounds) || refuted < int(rounds) {
		t.Errorf("only %d theorems and %d broken ones were tried", proved, refuted)
	}
}

// randomSystem is a small system of products, which has multiple, embedded and degenerate components far more often
// than geometry does.
func randomSystem(seed uint64) (parameters, given, show string) {
	random := rand.New(rand.NewPCG(seed, 1))
	atoms := []string{"x", "y", "z", "x", "y", "u", "1", "x*y", "u*x", "z^2", "2", "x^2"}
	pick := func() string { return atoms[random.IntN(len(atoms))] }
	pool := make([]string, 4)
	for i := range pool {
		pool[i] = "(" + pick() + []string{"", "-" + pick(), "+" + pick(), "-" + pick() + "+" + pick()}[random.IntN(4)] + ")"
	}
	product := func() string {
		return pool[random.IntN(4)] + []string{"", "*" + pool[random.IntN(4)], "*" + pool[random.IntN(4)] + "+" + pool[random.IntN(4)] + "^2"}[random.IntN(3)]
	}
	relation := func() string { return product() + []string{" != 0;", " = 0;"}[min(1, random.IntN(7))] }
	for range 1 + random.IntN(4) {
		given += relation()
	}
	return "u", given, relation()
}

// The random test and the decomposition share no algorithm, and the checker has the last word.
func TestMethodsAgreeOnAwkwardSystems(t *testing.T) {
	rounds, seen := uint64(600), map[Verdict]int{}
	if testing.Short() {
		rounds = 100
	}
	for seed := range rounds {
		parameters, given, show := randomSystem(seed)
		s := statement(parameters, given, show)
		want := decide(t, s, Random).Verdict
		seen[want]++
		for _, method := range []string{Wu, Groebner} {
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			r, err := Decide(ctx, s, Options{Method: method})
			if cancel(); err != nil || r.Verdict != want || r.Evidence != Certified {
				t.Errorf("seed %d, %s => %s by %s: %s, %s (%s); the test says %s", seed, given, show, method, r.Verdict, r.Evidence, r.Reason, want)
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("the systems gave only the verdicts %v", seen)
	}
}
