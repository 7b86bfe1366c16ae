package jgex_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

var (
	problems = flag.Int("problems", 80, "how many random constructions the property test makes")
	clauses  = flag.Int("clauses", 5, "how many clauses each has at most")
	seed     = flag.Uint64("seed", 1, "the seed of the random constructions")
)

// A randomProblem is a construction made of any of the known ones.
type randomProblem struct {
	random  *rand.Rand
	points  []string
	clauses []randomClause
}

type randomClause struct {
	points []string
	uses   string
}

func (p *randomProblem) pick(n int) (names []string) {
	for len(names) < n {
		// Late points are preferred, so that the construction gets deep.
		name := p.points[max(p.random.IntN(len(p.points)), p.random.IntN(len(p.points)))]
		if !slices.Contains(names[max(0, len(names)-2):], name) {
			names = append(names, name)
		}
	}
	return names
}

func isLocus(c jgex.Construction) bool {
	return (strings.Count(c.Meaning, ";") == 0 || c.Name == "between_bound") && (strings.HasPrefix(c.Meaning, "x on") || strings.HasPrefix(c.Meaning, "x:"))
}

// use returns a construction applied in the short form, and how many points it makes.
func (p *randomProblem) use(fits func(jgex.Construction) bool) (text string, c jgex.Construction, made int) {
	for c = jgex.Constructions()[p.random.IntN(len(jgex.Constructions()))]; !fits(c); {
		c = jgex.Constructions()[p.random.IntN(len(jgex.Constructions()))]
	}
	parameters := strings.Fields(c.Parameters)
	old := slices.DeleteFunc(slices.Clone(parameters), jgex.IsNew)
	arguments := p.pick(len(old))
	switch last := len(old) - 1; {
	case slices.Contains(old, "degrees"):
		arguments[last] = fmt.Sprint(15 * (1 + p.random.IntN(11)))
	case slices.Contains(old, "ratio") || slices.Contains(old, "length"):
		arguments[last] = fmt.Sprintf("%d/%d", 1+p.random.IntN(4), 1+p.random.IntN(3))
	}
	return c.Name + " " + strings.Join(arguments, " "), c, len(parameters) - len(old)
}

func (p *randomProblem) extend() {
	isFree := func(c jgex.Construction) bool { return c.Parameters == strings.ToUpper(c.Parameters) }
	text, c, made := p.use(func(c jgex.Construction) bool {
		if len(p.points) == 0 {
			return isFree(c) && len(c.Parameters) >= len("A B C")
		}
		return !isFree(c) || c.Name == "free"
	})
	if isLocus(c) && c.Name != "eqangle2" && p.random.IntN(4) > 0 {
		second, _, _ := p.use(func(c jgex.Construction) bool { return isLocus(c) && c.Name != "eqangle2" })
		text += ", " + second
	}
	clause := randomClause{uses: text}
	for range made {
		clause.points = append(clause.points, fmt.Sprintf("p%d", len(p.points)+len(clause.points)))
	}
	p.points, p.clauses = append(p.points, clause.points...), append(p.clauses, clause)
}

// text returns the problem. With coordinates, each point is drawn at a random place, which picks a random branch.
func (p *randomProblem) text(goal string, coordinates bool) string {
	var parts []string
	for _, clause := range p.clauses {
		names := slices.Clone(clause.points)
		for i := range names {
			if coordinates {
				names[i] += fmt.Sprintf("@%.3f_%.3f", p.random.NormFloat64(), p.random.NormFloat64())
			}
		}
		parts = append(parts, strings.Join(names, " ")+" = "+clause.uses)
	}
	return strings.Join(parts, "; ") + " ? " + goal
}

type figure map[string]complex128

func figureOf(o object) figure {
	rows, ok := openmath.Match(o, "list1", "list")
	if !ok {
		return nil
	}
	f := figure{}
	for _, row := range rows {
		if items, _ := openmath.Match(row, "list1", "list"); len(items) == 3 {
			f[items[0].(*openmath.Variable).Name] = complex(items[1].(*openmath.Float).Value, items[2].(*openmath.Float).Value)
		}
	}
	return f
}

// draw returns a figure in which no two points are close, or nil.
func (p *randomProblem) draw(ctx context.Context) figure {
	f := figureOf(phrasebook.Evaluate(ctx, openmath.Call("euclid1", "draw", jgex.Read("test", []byte(p.text("coll p0 p0 p0", true)), "")[0])))
	for _, a := range p.points {
		for _, b := range p.points {
			if d := cmplx.Abs(f[a] - f[b]); a != b && (d < 1e-3 || d > 1e3) {
				return nil
			}
		}
	}
	return f
}

// defect measures by how much a goal fails, with plain arithmetic that shares nothing with the prover.
func (f figure) defect(goal []string) float64 {
	side := func(i int) complex128 { return f[goal[2*i+2]] - f[goal[2*i+1]] }
	sine := func(z complex128) float64 { return math.Abs(imag(z)) / cmplx.Abs(z) }
	switch a, b, c := f[goal[1]], f[goal[2]], f[goal[3]]; goal[0] {
	case "coll":
		return sine((b - a) / (c - a))
	case "para":
		return sine(side(0) / side(1))
	case "perp":
		return sine(1i * side(0) / side(1))
	case "cong":
		return math.Abs(cmplx.Abs(side(0)/side(1)) - 1)
	case "cyclic":
		if d := f[goal[4]]; sine((b-a)/(c-a)) > 1e-7 {
			return sine((a - c) / (b - c) * (b - d) / (a - d))
		}
		return 1
	}
	return sine(side(1) / side(0) * side(2) / side(3))
}

func (p *randomProblem) goal() []string {
	word := []string{"coll", "para", "perp", "cong", "cyclic", "eqangle"}[p.random.IntN(6)]
	goal := append([]string{word}, p.pick(map[string]int{"coll": 3, "eqangle": 8}[word]+map[bool]int{true: 4}[word != "coll" && word != "eqangle"])...)
	goal[1] = p.points[len(p.points)-1]
	if goal[1] == goal[2] || (word == "coll" || word == "cyclic") && len(slices.Compact(slices.Sorted(slices.Values(goal)))) < len(goal) ||
		word != "coll" && goal[1] == goal[3] && goal[2] == goal[4] || word != "coll" && goal[1] == goal[4] && goal[2] == goal[3] {
		return nil
	}
	return goal
}

// TestRandomConstructions finds facts in random figures, and breaks each by swapping a point. A statement that is called
// true must hold on figures of every branch drawn, and one that is not must come with a figure on which it fails.
func TestRandomConstructions(t *testing.T) {
	verdicts := map[string]int{}
	for n := range *problems / map[bool]int{false: 1, true: 6}[testing.Short()] {
		p := &randomProblem{random: rand.New(rand.NewPCG(*seed, uint64(n)))}
		for tries := 0; len(p.clauses) < *clauses && tries < 3**clauses; tries++ {
			before := *p
			if p.extend(); p.draw(t.Context()) == nil {
				*p = before
			}
		}
		var figures []figure
		for range 12 {
			if f := p.draw(t.Context()); f != nil {
				figures = append(figures, f)
			}
		}
		for tries := 0; len(figures) > 0 && tries < 2000; tries++ {
			fact := p.goal()
			if fact == nil || !(figures[0].defect(fact) < 1e-10) {
				continue
			}
			broken := slices.Clone(fact)
			if spare := slices.DeleteFunc(slices.Clone(p.points), func(name string) bool { return slices.Contains(fact, name) }); len(spare) > 0 {
				broken[1+p.random.IntN(len(fact)-1)] = spare[p.random.IntN(len(spare))]
			}
			verdicts[checkAgainst(t, p, fact, figures)]++
			verdicts[checkAgainst(t, p, broken, figures)]++
			break
		}
	}
	if t.Log(verdicts); verdicts["true"] < 5 || verdicts["false"] < 5 {
		t.Errorf("too few statements of each kind were decided: %v", verdicts)
	}
}

func checkAgainst(t *testing.T, p *randomProblem, goal []string, figures []figure) string {
	// A verdict must be right also when there is no time to certify it.
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
	defer cancel()
	text := p.text(strings.Join(goal, " "), false)
	a := prove(ctx, jgex.Read("test", []byte(text), "")[0], "auto")
	fails := slices.ContainsFunc(figures, func(f figure) bool { return f.defect(goal) > 1e-5 })
	holds := slices.ContainsFunc(figures, func(f figure) bool { return f.defect(goal) < 1e-11 })
	switch failing := figureOf(a.get("failing_figure")); {
	case a.verdict == "undecided" && a.text("reason") == "time ran out", a.verdict == "error" && strings.Contains(a.String(), "time limit"):
	case a.verdict == "true" && fails, a.verdict == "false" && holds, a.verdict == "error", a.verdict == "undecided", a.verdict == "contradictory":
		t.Errorf("%s\n%v, though it fails on some figure (%v) and holds on some (%v)", text, a, fails, holds)
	case a.verdict != "true" && failing.defect(goal) < 1e-11:
		t.Errorf("%s\n%v, but it holds on the counterexample", text, a)
	case a.text("reason") != "":
		t.Logf("%s\n%v", text, a)
	}
	return a.verdict
}
