package deduction

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/premises"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/prose"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/picture"
)

// A writer makes a Proof of verified steps.
type writer struct {
	prose.Writer
	assertion *model.Assertion
	reading   *premises.Reading
	plan      auxiliary.Plan
	steps     []argument.Step
	// added lists the points of the plan that the steps need.
	added []fact.Point
}

func newWriter(a *model.Assertion, r *premises.Reading, p *argument.Problem, plan auxiliary.Plan, steps []argument.Step) *writer {
	w := &writer{Writer: prose.Writer{Names: slices.Clone(r.Names), Figure: p.Figure}, assertion: a, reading: r, plan: plan, steps: steps}
	var used uint64
	for i := range steps {
		for _, p := range pointsOf(&steps[i]) {
			used |= 1 << p
		}
	}
	used = plan.Needed(used, len(r.Names))
	for x := len(r.Names); x < len(p.Figure); x++ {
		if w.Names = append(w.Names, ""); used>>x&1 != 0 {
			w.Names[x], w.added = w.freshName(), append(w.added, fact.Point(x))
		}
	}
	return w
}

// freshName returns a letter that names nothing yet, in the case of the first point's name.
func (w *writer) freshName() string {
	letters := "MNPQUVWXYZLJGHFEDTKSR" // the last are those that a formula may have taken for a quantity
	if unicode.IsLower([]rune(w.Names[0] + "A")[0]) {
		letters = strings.ToLower(letters)
	}
	for i := 0; ; i++ {
		name := letters[i%len(letters):][:1]
		if i >= len(letters) {
			name += strconv.Itoa(i / len(letters))
		}
		if !slices.Contains(w.Names, name) && !slices.ContainsFunc(w.assertion.Objects, func(o model.Object) bool { return o.Name == name }) {
			return name
		}
	}
}

// pointsOf lists the points that a step speaks of, those of its fact first, with repeats.
func pointsOf(s *argument.Step) []fact.Point {
	all := slices.Clone(s.Fact.Points())
	// The last segments of a sum may be padding.
	for n := len(all); s.Fact.Kind.IsEquation() && n > 4 && all[n-1] == all[n-2]; n -= 2 {
		all = all[:n-2]
	}
	if s.Rule != nil {
		all = append(all, s.P[:len(s.Rule.Letters)]...)
	}
	for _, l := range s.Links {
		if l.Reading.Rule != nil {
			all = append(all, new(l.Reading.Conclusion()).Points()...)
		}
	}
	return all
}

func (w *writer) proof(figure *picture.Figure) *Proof {
	proof := &Proof{Figure: w.picture(figure)}
	for _, x := range w.added {
		k := &w.plan[int(x)-len(w.reading.Names)]
		proof.Auxiliary = append(proof.Auxiliary, Point{w.Names[x], w.Clause(x, k), w.Introduce(x, k)})
	}
	goals := w.reading.Goals
	if last := &w.steps[len(w.steps)-1]; len(goals) == 1 && last.Links == nil {
		last.Fact = goals[0]
	}
	for i := range w.steps {
		// A reader sees at once that a line has other names.
		if s := &w.steps[i]; s.IsRenaming() && !slices.ContainsFunc(goals, func(f fact.Fact) bool { return f.Key() == s.Fact.Key() }) {
			w.Numbers = append(w.Numbers, w.Cite(s.Cited()...))
			continue
		}
		w.Numbers, proof.Steps = append(w.Numbers, []int{len(proof.Steps) + 1}), append(proof.Steps, w.step(i))
	}
	if _, more := w.reading.Origins[goals[0].Key()]; more || len(goals) > 1 {
		proof.Steps = append(proof.Steps, w.conclusion())
	} else {
		proof.Steps[len(proof.Steps)-1].Fact = w.Goal(&goals[0])
	}
	if slices.ContainsFunc(proof.Steps, func(s Step) bool { return strings.Contains(string(s.Words), "∠") }) {
		proof.Convention = prose.Convention
	}
	return proof
}

func (w *writer) step(i int) Step {
	s := &w.steps[i]
	step := Step{Fact: w.Goal(&s.Fact), Statement: w.statement(&s.Fact), Rule: prose.Rule(s), From: w.Cite(s.Cited()...), Points: w.namesOf(pointsOf(s))}
	origin := w.reading.Origins[s.Fact.Key()]
	if s.Fact.Kind == fact.AngleSum {
		step.Fact = origin.Formula
	}
	switch newest := slices.Max(s.Fact.Points()); {
	case s.Rule != nil || s.Links != nil:
		step.Words = w.Step(w.steps, i)
	case s.Fact.IsTrivial():
		step.Words = w.Given(&s.Fact, "since everything in it cancels")
	case int(newest) >= len(w.reading.Names):
		step.Words = w.Given(&s.Fact, w.Definition(newest))
	case origin.Oriented:
		step.Words = w.Given(&s.Fact, "as given, with the angles turning as in the figure")
	case origin.Unit != nil:
		step.Words = w.Given(&s.Fact, "by the given lengths")
	default:
		step.Words = w.Given(&s.Fact, "as given")
	}
	return step
}

func (w *writer) namesOf(points []fact.Point) (names []string) {
	for _, p := range points {
		if !slices.Contains(names, w.Names[p]) {
			names = append(names, w.Names[p])
		}
	}
	return names
}

// conclusion returns the last step of a proof whose goal is more than one fact.
func (w *writer) conclusion() Step {
	var from []int
	var more []string
	var points []fact.Point
	for _, goal := range w.reading.Goals {
		i := slices.IndexFunc(w.steps, func(s argument.Step) bool { return s.Fact.Key() == goal.Key() })
		from, points = append(from, i), append(points, pointsOf(&argument.Step{Fact: goal})...)
		if origin := w.reading.Origins[goal.Key()]; origin.Oriented {
			more = append(more, "the figure settles the signs of the angles and any half turn")
		} else if origin.Unit != nil {
			more = append(more, w.Length(origin.Unit.Ends, origin.Unit.Square)+" is given")
		}
	}
	return Step{w.thesis(), w.assertion.Thesis, w.Conclusion(w.steps, from, more...), "conclusion", w.Cite(from...), w.namesOf(points)}
}

// picture adds the auxiliary points to a figure, with the segments that their constructions speak of.
func (w *writer) picture(figure *picture.Figure) *picture.Figure {
	place := func(p fact.Point) complex128 { return w.reading.Centre + complex(w.reading.Scale, 0)*w.Figure[p] }
	drawn := picture.Clone(figure)
	for _, x := range w.added {
		drawn.Objects = append(drawn.Objects, model.Object{Name: w.Names[x], Kind: model.Point, At: []float64{real(place(x)), imag(place(x))}})
		for _, f := range w.plan[int(x)-len(w.reading.Names)].States(nil, w.Figure, x) {
			p := f.Points()
			switch f.Kind {
			case fact.Concyclic:
				picture.AddStrokes(drawn, picture.Circumcircle(place(p[0]), place(p[1]), place(p[2])))
				continue
			case fact.Collinear, fact.Midpoint:
				p = []fact.Point{p[0], p[1], p[0], p[2]}
			}
			for ends := range slices.Chunk(p, 2) {
				picture.AddStrokes(drawn, picture.Segment(place(ends[0]), place(ends[1])))
			}
		}
	}
	return drawn
}
