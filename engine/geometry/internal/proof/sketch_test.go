package proof

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/model/modeltest"
)

// A sketch is a random figure with facts about it. It shares no code with the prover.
type sketch struct {
	random *rand.Rand
	places []complex128
	facts  []fact
}

// A fact is a predicate of construction problems, with the numbers of its points.
type fact struct {
	word   string
	points []int
}

var predicates = map[string]struct {
	arity int
	term  string
}{
	"coll":   {3, "are_on_line(%s, %s, %s)"},
	"cyclic": {4, "are_on_circle(%s, %s, %s, %s)"},
	"para":   {4, "parallel(line_through(%s, %s), line_through(%s, %s))"},
	"perp":   {4, "perpendicular(line_through(%s, %s), line_through(%s, %s))"},
	"cong":   {4, "eq(distance(%s, %s), distance(%s, %s))"},
	"eqangle": {8, "eq(line_angle(line_through(%s, %s), line_through(%s, %s)), " +
		"line_angle(line_through(%s, %s), line_through(%s, %s)))"},
}

func pointName(i int) string { return string(rune('A' + i)) }

func (f fact) term() *model.Term {
	var names []any
	for _, i := range f.points {
		names = append(names, pointName(i))
	}
	return modeltest.Term(fmt.Sprintf(predicates[f.word].term, names...))
}

// miss returns by how much a fact fails, whatever the size of the figure. It is NaN if the fact has no meaning.
func (f fact) miss(places []complex128) float64 {
	v := func(i, j int) complex128 { return places[f.points[j]] - places[f.points[i]] }
	sine := func(z complex128) float64 { return math.Abs(imag(z)) / cmplx.Abs(z) }
	switch f.word {
	case "coll":
		return sine(v(0, 1) / v(0, 2))
	case "cyclic":
		if sine(v(0, 1)/v(0, 2)) < 1e-6 {
			return math.NaN()
		}
		return sine(v(0, 2) / v(1, 2) * v(1, 3) / v(0, 3))
	case "para":
		return sine(v(0, 1) / v(2, 3))
	case "perp":
		return sine(1i * v(0, 1) / v(2, 3))
	case "cong":
		return math.Abs(cmplx.Abs(v(0, 1)/v(2, 3)) - 1)
	}
	return sine(v(2, 3) / v(0, 1) * v(4, 5) / v(6, 7))
}

func footOf(p, a, b complex128) complex128 { return a + (b-a)*complex(real((p-a)/(b-a)), 0) }

func crossingOf(a, u, b, v complex128) complex128 {
	return a + u*complex(imag((b-a)/v)/imag(u/v), 0)
}

func newSketch(random *rand.Rand, points int) *sketch {
	s := &sketch{random: random}
	for range 3 {
		s.places = append(s.places, complex(random.NormFloat64(), random.NormFloat64()))
	}
	for len(s.places) < points {
		z, facts := s.nextPoint()
		if cmplx.Abs(z) < 8 && !slices.ContainsFunc(s.places, func(p complex128) bool { return cmplx.Abs(p-z) < 0.05 }) &&
			!slices.ContainsFunc(facts, func(f fact) bool { return !(f.miss(append(s.places, z)) < 1e-9) }) {
			s.places, s.facts = append(s.places, z), append(s.facts, facts...)
		}
	}
	return s
}

// nextPoint returns a point that is made from earlier ones, and what that says of it.
func (s *sketch) nextPoint() (complex128, []fact) {
	n, x, t := s.random.Perm(len(s.places)), len(s.places), complex(s.random.NormFloat64(), 0)
	a, b, c, d := n[0], n[1], n[2], n[len(n)-1]
	p, q, r, w := s.places[a], s.places[b], s.places[c], s.places[d]
	says := func(word string, points ...int) fact { return fact{word, points} }
	centre := crossingOf((p+q)/2, 1i*(q-p), (p+r)/2, 1i*(r-p))
	bisector := (q-p)/complex(cmplx.Abs(q-p), 0) + (r-p)/complex(cmplx.Abs(r-p), 0)
	if math.Abs(imag((r-p)/(q-p))) < 0.05 {
		return (p + q) / 2, []fact{says("coll", x, a, b), says("cong", x, a, x, b)}
	}
	switch s.random.IntN(9) {
	case 0:
		return p + t*(q-p), []fact{says("coll", x, a, b)}
	case 1:
		return footOf(p, q, r), []fact{says("coll", x, b, c), says("perp", a, x, b, c)}
	case 2:
		return centre, []fact{says("cong", x, a, x, b), says("cong", x, b, x, c), says("eqangle", a, x, a, b, b, a, b, x)}
	case 3:
		return crossingOf(p, q-p, r, w-r), []fact{says("coll", x, a, b), says("coll", x, c, d)}
	case 4:
		return 2*footOf(p, q, r) - p, []fact{says("cong", b, a, b, x), says("cong", c, a, c, x), says("perp", a, x, b, c)}
	case 5:
		return crossingOf(p, bisector, q, r-q), []fact{says("coll", x, b, c), says("eqangle", a, b, a, x, a, x, a, c)}
	case 6:
		return 2*footOf(centre, p, w) - p, []fact{says("coll", x, a, d), says("cyclic", a, b, c, x)}
	case 7:
		return q + r - p, []fact{says("para", a, b, c, x), says("para", a, c, b, x)}
	}
	return p + (q-p)*cmplx.Exp(1i*t), []fact{says("cong", a, b, a, x)}
}

// guess returns a fact that holds in the sketch or one that clearly fails, if it comes upon one.
func (s *sketch) guess(holds bool) (fact, bool) {
	words := []string{"coll", "cyclic", "para", "perp", "cong"}
	for range 2000 {
		f := fact{words[s.random.IntN(len(words))], s.random.Perm(len(s.places))}
		if f.points = f.points[:predicates[f.word].arity]; f.word != "coll" && f.word != "cyclic" && s.random.IntN(2) == 0 {
			f.points[2] = f.points[0]
		}
		if miss := f.miss(s.places); holds && miss < 1e-10 || !holds && miss > 1e-2 {
			return f, true
		}
	}
	return fact{}, false
}

// assertion lists the points and the facts in a random order.
func (s *sketch) assertion(goal fact, drawn bool) *model.Assertion {
	a := &model.Assertion{Name: "sketch", Thesis: goal.term()}
	for _, i := range s.random.Perm(len(s.places)) {
		o := model.Object{Name: pointName(i), Kind: model.Point}
		if drawn {
			o.At = []float64{real(s.places[i]), imag(s.places[i])}
		}
		a.Objects = append(a.Objects, o)
	}
	for _, i := range s.random.Perm(len(s.facts)) {
		a.Given = append(a.Given, s.facts[i].term())
	}
	return a
}

// placesIn reads the points of a sketch from a figure.
func placesIn(objects []model.Object) []complex128 {
	places := make([]complex128, len(objects))
	for _, o := range objects {
		places[o.Name[0]-'A'] = complex(o.At[0], o.At[1])
	}
	return places
}

// isSo reports whether a statement that a condition denies holds in the sketch. It knows only the commonest.
func (s *sketch) isSo(t *model.Term) bool {
	f := fact{word: map[string]string{"are_on_line": "coll", "parallel": "para", "perpendicular": "perp"}[t.Op]}
	for _, arg := range t.Args {
		for _, p := range append([]*model.Term{arg}, arg.Args...) {
			if p.Name != "" {
				f.points = append(f.points, strings.Index("ABCDEFGHIJKL", p.Name))
			} else if p.Op != "line_through" {
				return false
			}
		}
	}
	if t.Op == "eq" && len(f.points) == 2 {
		return f.points[0] == f.points[1]
	}
	return f.word != "" && f.miss(s.places) < 1e-9
}
