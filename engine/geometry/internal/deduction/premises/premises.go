// Package premises reads an assertion as facts about its points.
//
// Lines and circles are not objects of deduction: each is known by the points on it. So the reader first collects which
// points are on which curve, and then says what the curve's definition means for them. A hypothesis that no fact
// expresses is left out, which can only lose proofs. A thesis must follow from its facts.
package premises

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/auxiliary"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

type point = fact.Point

// A Reading is an assertion as a problem for deduction.
type Reading struct {
	argument.Problem
	// Names has those of the declared points. After them the figure has the Implied ones, which terms stand for.
	Names   []string
	Implied auxiliary.Plan
	// Origins has the givens and goals that are not quite what the assertion says.
	Origins map[fact.Key]Origin
	// The point at z in the problem's figure is at Centre + Scale·z in the assertion's.
	Centre complex128
	Scale  float64
}

// An Origin is a statement of the assertion that says more than its fact, or says it in other terms.
type Origin struct {
	// Formula is the statement in the notation of goals, if that can write it.
	Formula string
	// Oriented is set if its angles have no sign, or count modulo a whole turn. The figure says which way they turn.
	Oriented bool
	// Unit is set if it fixes a length, and the fact has only the ratio to this one.
	Unit *Unit
}

// A Unit is a segment whose length is given.
type Unit struct {
	Ends   [2]point
	Square *big.Rat
}

type reader struct {
	Reading
	// Equal terms have the same id.
	ids     map[*model.Term]int
	idOf    map[string]int
	defined map[string]*model.Term // what a declared curve is
	kinds   map[string]model.Kind
	points  map[int]point
	curves  map[int]*curve
	order   []*curve
	stated  map[fact.Key]bool
	unit    *Unit
}

// Read poses an assertion on a figure, which has a place for each of its points.
func Read(a *model.Assertion, placed []model.Object) (*Reading, error) {
	r := &reader{
		ids: map[*model.Term]int{}, idOf: map[string]int{}, defined: map[string]*model.Term{}, points: map[int]point{},
		curves: map[int]*curve{}, stated: map[fact.Key]bool{}, kinds: map[string]model.Kind{},
	}
	for _, o := range a.Objects {
		r.kinds[o.Name] = o.Kind
	}
	r.Origins = map[fact.Key]Origin{}
	if err := r.place(placed); err != nil {
		return nil, err
	}
	rest := slices.DeleteFunc(model.Conjuncts(a.Hypotheses()...), r.defineCurve)
	definitions := r.namePoints(rest)
	for _, d := range definitions {
		r.locate(d.x, d.term)
	}
	rest = slices.DeleteFunc(rest, r.noteIncidence)
	for _, d := range definitions {
		facts, _ := r.definition(d.x, d.term)
		r.give(facts...)
	}
	for _, t := range rest {
		facts, _ := r.statement(t)
		r.give(facts...)
	}
	r.describeCurves()
	// The thesis may bring centres and crossings of its own.
	err := r.readThesis(a.Thesis)
	r.describeCurves()
	return &r.Reading, err
}

func (r *reader) describeCurves() {
	for i := 0; i < len(r.order); i++ {
		r.describeCurve(r.order[i])
	}
}

// place takes the points of a figure, and brings it to unit size.
func (r *reader) place(objects []model.Object) error {
	for _, o := range objects {
		if o.Kind != model.Point || len(o.At) != 2 {
			continue
		}
		if len(r.Names) == fact.MaxPoints {
			return errors.New("the figure has more than " + strconv.Itoa(fact.MaxPoints) + " points")
		}
		r.points[r.id(model.Named(o.Name))] = point(len(r.Names))
		r.Names, r.Figure = append(r.Names, o.Name), append(r.Figure, complex(o.At[0], o.At[1]))
		r.Centre += complex(o.At[0], o.At[1])
	}
	r.Centre /= complex(float64(len(r.Figure)), 0)
	for _, z := range r.Figure {
		r.Scale += math.Sqrt(fact.Norm(z-r.Centre)) / float64(len(r.Figure))
	}
	if !(r.Scale > 0 && r.Scale < math.MaxFloat64) {
		return errors.New("the figure has no two points")
	}
	for i, z := range r.Figure {
		r.Figure[i] = (z - r.Centre) / complex(r.Scale, 0)
	}
	return nil
}

// resolved returns the definition of a declared curve, and any other term as it is.
func (r *reader) resolved(t *model.Term) *model.Term {
	for t.Op == "" && r.defined[t.Name] != nil {
		t = r.defined[t.Name]
	}
	return t
}

func (r *reader) id(t *model.Term) int {
	t = r.resolved(t)
	if r.ids[t] == 0 {
		key := model.Text(t, 0) + " " + t.Op
		for _, arg := range t.Args {
			key += " " + strconv.Itoa(r.id(arg))
		}
		if r.idOf[key] == 0 {
			r.idOf[key] = len(r.idOf) + 1
		}
		r.ids[t] = r.idOf[key]
	}
	return r.ids[t]
}

// defineCurve notes the first statement that says what a declared line or circle is, in terms of other objects.
func (r *reader) defineCurve(t *model.Term) bool {
	if t.Op != "eq" || len(t.Args) != 2 || t.Args[0].Op != "" || r.defined[t.Args[0].Name] != nil {
		return false
	}
	name := t.Args[0].Name
	if kind := r.kinds[name]; kind == "" || kind == model.Point || r.mentions(t.Args[1], name, map[string]bool{}) {
		return false
	}
	r.defined[name] = t.Args[1]
	return true
}

func (r *reader) mentions(t *model.Term, name string, seen map[string]bool) bool {
	return model.Contains(t, func(part *model.Term) bool {
		if part.Op != "" || seen[part.Name] {
			return false
		}
		seen[part.Name] = true
		return part.Name == name || r.mentions(r.defined[part.Name], name, seen)
	})
}

// give adds facts to the givens. One that is degenerate in the figure, like a foot on a line through itself, says nothing.
func (r *reader) give(facts ...fact.Fact) {
	for _, f := range facts {
		if key := f.Key(); r.Figure.Holds(&f) && !f.IsTrivial() && !r.stated[key] {
			r.Givens, r.stated[key] = append(r.Givens, f), true
		}
	}
}

func (r *reader) readThesis(thesis *model.Term) error {
	for _, t := range model.Conjuncts(thesis) {
		facts, complete := r.statement(t)
		if !complete {
			return errors.New("the goal is not of a kind that the rules speak of")
		}
		for _, f := range facts {
			if !r.Figure.Holds(&f) {
				return errors.New("the goal fails or is degenerate in the figure")
			}
			if t.Op == "tangent" || t.Op == "are_concurrent" {
				r.Origins[f.Key()] = Origin{}
			}
			if !r.isPartOfGoal(f) {
				r.Goals = append(r.Goals, f)
			}
		}
	}
	if len(r.Goals) == 0 {
		return errors.New("the goal says nothing of the points")
	}
	return nil
}
