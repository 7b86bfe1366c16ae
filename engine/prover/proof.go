package prover

import (
	"errors"
	"fmt"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// A proof is a certificate being written, which has the statement so far.
type proof struct {
	*job
	w           *cert.Writer
	given, show []triangular.Constraint
	keep        []cert.Line // the lines that the figures need
}

// newProof begins a certificate. Its lists hold every constraint; a strict inequality counts as "not zero".
func (j *job) newProof() *proof {
	p := j.newHypotheses()
	for _, c := range j.Show {
		p.show = append(p.show, triangular.Constraint{Poly: c.Poly, NonZero: !c.Relation.Holds(0), Line: p.w.Show(cert.Poly(c.Poly), c.Relation)})
	}
	return p
}

func (j *job) newHypotheses() *proof {
	p := &proof{job: j, w: cert.NewWriter(j.Name, j.Ring, j.Parameters, j.Real)}
	for _, note := range j.Notes {
		p.w.Note(note)
	}
	p.w.Pose(j.chosen)
	for i, c := range j.Given {
		var line cert.Line
		if posed := len(j.Given) - len(j.axes); i < posed {
			line = p.w.Given(cert.Poly(c.Poly), c.Relation)
		} else {
			line = p.w.Axis(j.axes[i-posed])
		}
		// A weak inequality says nothing that the algebra can use.
		if c.Relation == cert.Equal || !c.Relation.Holds(0) {
			p.given = append(p.given, triangular.Constraint{Poly: c.Poly, NonZero: c.Relation != cert.Equal, Line: line})
		}
	}
	return p
}

func (p *proof) decompose(goals []triangular.Constraint) *triangular.Decomposition {
	system := triangular.System{Ring: p.Ring, Parameters: p.Parameters, Given: p.given, Goals: goals, KeepInitials: p.keepInitials}
	return triangular.Decompose(p.w, system, p.random)
}

// addSmoothFigure adds a point with the hypotheses themselves as the equations of its branch.
func (p *proof) addSmoothFigure(point cert.Point) cert.Figure {
	var equations []cert.Expr
	for _, c := range p.given {
		if !c.NonZero {
			equations = append(equations, c.Line)
		}
	}
	figure, _ := p.w.Figure(point, equations...)
	return figure
}

// smooth asks the checker whether addSmoothFigure will do for the point.
func (j *job) smooth(point cert.Point) bool {
	p := j.newHypotheses()
	p.addSmoothFigure(point)
	_, err := p.check(cert.True, p.w.Zero(p.w.Show(cert.Int(0), cert.Equal), cert.Step{From: cert.Sum()}))
	return err == nil
}

// addFigure adds a point of a part.
func (p *proof) addFigure(part *triangular.Part, point cert.Point) cert.Figure {
	if p.smooth(point) {
		return p.addSmoothFigure(point)
	}
	figure, lines := part.Figure(p.w, point, p.given)
	p.keep = append(p.keep, lines...)
	return figure
}

// addSomeFigure shows that the hypotheses can be met, by a point of the simplest part.
func (p *proof) addSomeFigure(parts []*triangular.Part) {
	part := simplestFirst(parts)[0]
	p.addFigure(part, cert.Residues(part.Residues()))
}

func simplestFirst(parts []*triangular.Part) []*triangular.Part {
	return slices.SortedStableFunc(slices.Values(parts), func(a, b *triangular.Part) int {
		if a.Dimension() != b.Dimension() {
			return b.Dimension() - a.Dimension()
		}
		return a.Degree() - b.Degree()
	})
}

// errRefused casts doubt on the verdict that the certificate was for.
var errRefused = errors.New("the checker refused the certificate")

// check finishes the certificate and gives it to the checker. It aborts only if the context is done.
func (p *proof) check(claim cert.Claim, lines ...cert.Line) ([]byte, error) {
	text := p.w.Finish(claim, slices.Concat(lines, p.keep)...)
	if _, err := cert.Check(p.ctx, text); err != nil {
		p.Ring.Poll()
		return nil, fmt.Errorf("%w: %w", errRefused, err)
	}
	return text, nil
}

// certify returns the result that the lines establish, and aborts unless the checker agrees.
func (p *proof) certify(verdict Verdict, claim cert.Claim, method string, lines ...cert.Line) *Result {
	text, err := p.check(claim, lines...)
	if err != nil {
		poly.Abort(err)
	}
	r := &Result{Verdict: verdict, Evidence: Certified, Method: method, Certificate: text, CounterexampleOnly: claim == cert.NotTrue}
	if verdict == False {
		return r
	}
	for _, c := range p.w.Conditions(slices.Concat(lines, p.keep)...) {
		r.Conditions = append(r.Conditions, Condition{c, c.Text(monomial.GrLex) + " != 0"})
	}
	return r
}

// brief returns the text of a polynomial for an explanation, cut short if nobody would read it.
func brief(p *poly.Poly) string {
	const limit = 1000
	text := []rune(p.String())
	if len(text) <= limit {
		return string(text)
	}
	return fmt.Sprintf("%s... (%d terms)", string(text[:limit]), p.Len())
}
