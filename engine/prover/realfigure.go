package prover

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// maxShown is how many figures an explanation lists.
const maxShown = 12

// A realWitness is an exact real figure that the checker accepts.
type realWitness struct {
	example *Counterexample
	add     func(*proof)
	text    []byte // the certificate, if it is a counterexample
}

// A realFigure is one of the real solutions of a part at a point.
type realFigure struct {
	part      *triangular.Part
	solutions *towerSolutions
	index     int
}

// visitPoint finds the real solutions of a part at values for all its open variables, where no initial vanishes.
// It keeps those that meet the hypotheses as they were given, whatever the triangulation made of them.
func (v *survey) visitPoint(part *triangular.Part, point map[int]*big.Rat) {
	v.Ring.Poll()
	set, solved := part.Equations()
	for i, link := range set {
		set[i] = link.Specialize(point)
	}
	v.search.samples++
	for _, solutions := range v.solveTower(tower{v.Ring, set, solved, point}, 0) {
		figures := solutions.meeting(v.Given, nil)
		if len(figures) == 0 {
			continue
		}
		holding := solutions.meeting(v.Show, figures)
		for _, i := range figures {
			v.record(realFigure{part, solutions, i}, slices.Contains(holding, i))
		}
	}
}

func (v *survey) record(f realFigure, holds bool) {
	s := v.search
	s.figures++
	if v.Explain && len(s.shown) < maxShown {
		s.shown = append(s.shown, v.describeFigure(f, holds))
	}
	vouched := false
	if s.witness == v.replaces && holds == (s.overC.Verdict == True) {
		if witness := v.vouch(f, holds); witness != nil {
			s.witness, vouched = witness, true
		}
	}
	if v.coverage != specialPoint || vouched {
		s.count(f.part.Dimension(), holds)
		v.count(f.part.Dimension(), holds)
	}
}

func (t *tally) count(dimension int, holds bool) {
	if holds {
		t.holding = max(t.holding, dimension)
	} else {
		t.failing = max(t.failing, dimension)
	}
}

// coordinates returns each variable, or its value where the figure's point has one.
func (v *survey) coordinates(f realFigure) []*poly.Poly {
	coordinates := make([]*poly.Poly, v.Ring.NumVars())
	for x := range coordinates {
		coordinates[x] = f.solutions.at(v.Ring.Var(x))
	}
	return coordinates
}

func (v *survey) describeFigure(f realFigure, holds bool) string {
	var values []string
	for x, in := range f.solutions.Boxes(v.coordinates(f), 64, false)[f.index] {
		text := " = " + in.Low.RatString()
		if approximately, _ := in.Low.Float64(); len(text) > 12 {
			text = " ~ " + strconv.FormatFloat(approximately, 'g', 6, 64)
		}
		values = append(values, v.Ring.Name(x)+text)
	}
	if holds {
		return "  holds at " + strings.Join(values, ", ")
	}
	return "  fails at " + strings.Join(values, ", ")
}

// vouch returns the figure as a witness if the checker accepts it, and nil otherwise.
func (v *survey) vouch(f realFigure, holds bool) *realWitness {
	root := f.solutions.Real[f.index]
	example := &Counterexample{Values: f.solutions.Values(f.index, v.coordinates(f))}
	ways := []func(*proof){func(p *proof) { p.addSmoothFigure(example.point(p.job)) }}
	// The triangular set can stand for the hypotheses only if it still has the parameters in it.
	if len(v.fixed) == 0 {
		ways = append(ways, func(p *proof) { p.addRealPart(f.part, example, holds) })
	}
	for bits := 8; bits <= 1<<13; bits *= 2 {
		if in := root.Refine(bits); root.Minimal().Degree(0) > 1 {
			example.Root, example.Low, example.High = root.Minimal(), in.Low, in.High
		}
		for _, add := range ways {
			if text, ok := v.accepts(add, holds); ok {
				return &realWitness{example, add, text}
			}
		}
		if example.Root == nil || !slices.ContainsFunc(slices.Concat(v.Given, v.Show), func(c Constraint) bool { return c.Relation.Ordered() }) {
			break
		}
	}
	return nil
}

// accepts asks the checker whether a figure meets the hypotheses and, unless holds is set, is a counterexample.
func (j *job) accepts(add func(*proof), holds bool) (counterexample []byte, ok bool) {
	if holds {
		p := j.newHypotheses()
		add(p)
		_, err := p.check(cert.True, p.w.Zero(p.w.Show(cert.Int(0), cert.Equal), cert.Step{From: cert.Sum()}))
		return nil, err == nil
	}
	p := j.newProof()
	add(p)
	text, err := p.check(cert.NotTrue)
	return text, err == nil
}

// addRealPart adds a figure with the part's set as the equations of its branch, and shows which of the statement's
// polynomials vanish on it. This serves multiple components, and figures at which an inequality is only just met.
func (p *proof) addRealPart(part *triangular.Part, example *Counterexample, hypothesesOnly bool) {
	var statement []triangular.Constraint
	for i, c := range p.Given {
		// The hypotheses are a certificate's first lines.
		statement = append(statement, triangular.Constraint{Poly: c.Poly, Line: cert.Line(i + 1)})
	}
	if !hypothesesOnly {
		statement = append(statement, p.show...)
	}
	_, lines := part.Figure(p.w, example.point(p.job), statement)
	p.keep = append(p.keep, lines...)
}
