package adversary

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
)

var measurements = flag.Int("measurements", 24, "how many quantities to ask about, with five goals each")

// slack is what rounding may do to a value.
func slack(x float64) float64 { return 1e-5 * (1 + math.Abs(x)) }

// A bound says that the quantity is above a number, if side is 1, or below it.
type bound struct {
	side, number float64
	strict       bool
}

func (m *measurement) goal(b bound) string {
	relation := map[float64]string{1: " >", -1: " <"}[b.side] + map[bool]string{false: "="}[b.strict]
	return m.quantity + relation + " " + strconv.FormatFloat(b.number, 'f', -1, 64) + map[bool]string{true: "°"}[m.isAngle]
}

// around returns the bounds just inside and just outside an extreme value.
func (m *measurement) around(extreme, side float64, random *rand.Rand) []bound {
	step := 0.001
	if m.isAngle {
		step = 3
	}
	steps := math.Round(extreme / step)
	return []bound{
		{side, (steps + side) / (1 / step), random.IntN(2) == 0},
		{side, (steps - side) / (1 / step), random.IntN(2) == 0},
	}
}

// on returns the quantity on a figure of an answer, unless its points are too close for rounded coordinates.
func (m *measurement) on(figure openmath.Object) (value float64, ok bool) {
	s := sketch{}
	for point := range openmath.Children(figure) {
		if parts, isList := openmath.Match(point, "list1", "list"); isList && len(parts) == 3 {
			s[parts[0].(*openmath.Variable).Name[0]] = complex(parts[1].(*openmath.Float).Value, parts[2].(*openmath.Float).Value)
		}
	}
	value, ok = m.value(s, 0), len(s) > 0
	for name, z := range s {
		s[name] = z*(1+1e-13+1e-13i) + 1e-7 + 1e-7i
		ok = ok && math.Abs(m.value(s, 0)-value) < slack(value)
		s[name] = z
	}
	return value, ok
}

// faultInBound returns what is wrong with the answer about a bound, given some values, or "".
func (m *measurement) faultInBound(b bound, a answer, values []float64) string {
	fails := func(x float64) bool { return b.side*(x-b.number) < -slack(x) }
	holds := func(x float64) bool { return b.side*(x-b.number) > slack(x) }
	switch {
	case a.verdict == "true" && slices.ContainsFunc(values, fails):
		return "it fails on a figure"
	case a.verdict == "false" && !a.counterexampleOnly && slices.ContainsFunc(values, holds):
		return "it holds on a figure"
	case a.verdict == "contradictory":
		return "there is a figure"
	}
	if value, ok := m.on(a.attribute("failing_figure")); ok && holds(value) {
		return fmt.Sprint("the counterexample has the value ", value)
	}
	return ""
}

// faultInRange returns what is wrong with the answer to find, given some values, or "".
func (m *measurement) faultInRange(a answer, values []float64) string {
	if a.verdict == "contradictory" {
		return "there is a figure"
	} else if a.verdict != "true" {
		return ""
	}
	var intervals [][2]float64
	for interval := range openmath.Children(a.attribute("values")) {
		call, isInterval := interval.(*openmath.Application)
		if !isInterval {
			continue
		}
		ends := [2]float64{math.Inf(-1), math.Inf(1)}
		for i, end := range call.Args {
			if end, finite := end.(*openmath.Attribution); finite {
				ends[i] = end.Get("prover1", "decimal").(*openmath.Float).Value
				if value, ok := m.on(end.Get("prover1", "figure")); ok && math.Abs(value-ends[i]) > 2*slack(value) {
					return fmt.Sprint("the figure that attains ", ends[i], " has the value ", value)
				}
			}
		}
		intervals = append(intervals, ends)
	}
	for _, x := range values {
		if !slices.ContainsFunc(intervals, func(v [2]float64) bool { return v[0]-slack(x) <= x && x <= v[1]+slack(x) }) {
			return fmt.Sprint("the value ", x, " is not in ", intervals)
		}
	}
	return ""
}

func TestFormulas(t *testing.T) {
	answers := tally{}
	for number := *first; number < *first+*measurements; number++ {
		random := rand.New(rand.NewPCG(*seed, uint64(number)))
		m := makeMeasurement(random)
		values := m.survey(random)
		if len(values) < 100 {
			continue
		}
		examine := func(goal string, faultIn func(answer) string) {
			text := m.construction + " ? " + goal
			a := ask(t.Context(), text, *limit)[0]
			answers.add(strings.TrimSpace(a.kind()+" "+gist(a.reason)), text)
			if fault := faultIn(a); fault != "" || a.verdict == "error" {
				t.Errorf("%s (-seed %d -first %d -measurements 1)\n%s\n%s", fault, *seed, number, text, a)
			}
		}
		examine("find "+m.quantity, func(a answer) string { return m.faultInRange(a, values) })
		for _, b := range append(m.around(slices.Min(values), 1, random), m.around(slices.Max(values), -1, random)...) {
			examine(m.goal(b), func(a answer) string { return m.faultInBound(b, a, values) })
		}
	}
	t.Logf("answers:\n%s", answers)
}

func TestWrongFormulasAreCaught(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := &measurement{steps: []func(sketch, complex128) complex128{func(_ sketch, z complex128) complex128 { return z }}}
	m.value = func(s sketch, _ complex128) float64 {
		return perimeterOf(s['A'], s['B'], s['C']) / math.Sqrt(areaOf(s['A'], s['B'], s['C']))
	}
	values := m.survey(random)
	// The least value is that of the equilateral triangle, 4.559014.
	bounds := m.around(slices.Min(values), 1, random)
	if bounds[0].number != 4.56 || bounds[1].number != 4.558 {
		t.Fatalf("the bounds around the least value are %v", bounds)
	}
	for i, wrong := range []string{"true", "false"} {
		if m.faultInBound(bounds[i], answer{verdict: wrong}, values) == "" {
			t.Errorf("%s was not refuted for %v", wrong, bounds[i])
		}
	}
	if other := ask(t.Context(), "A B C = triangle ? find (AB + BC)/perimeter(A,B,C)", 1<<40)[0]; m.faultInRange(other, values) == "" {
		t.Errorf("the range of another quantity was not refuted: %s", other)
	}
}
