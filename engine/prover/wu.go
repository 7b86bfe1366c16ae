package prover

import (
	"errors"
	"fmt"
	"slices"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// wu decides the statement by a triangular decomposition. The result of the random test, which may be nil, is needed
// only to tell a component on which the conclusions hold from a mere boundary of one on which they fail.
func (j *job) wu(tested *Result) *Result {
	p := j.newProof()
	d := p.decompose(p.show)
	failing := slices.DeleteFunc(simplestFirst(d.Parts), func(part *triangular.Part) bool { return part.Holds })
	var r *Result
	switch {
	case len(d.Parts) == 0:
		r = p.certify(Contradictory, cert.Contradictory, Wu, d.Absurd())
	case len(failing) == 0:
		p.addSomeFigure(d.Parts)
		r = p.certify(True, cert.True, Wu, d.Conclude()...)
	default:
		r = p.notTrue(d, failing, tested)
	}
	r.Explanation = j.explainParts(d.Parts)
	return r
}

func (p *proof) notTrue(d *triangular.Decomposition, failing []*triangular.Part, tested *Result) *Result {
	example := p.addCounterexample(failing[0])
	verdict, claim := False, cert.NotTrue
	lines := p.concludeOnSomePart(d)
	switch {
	case lines != nil:
		verdict, claim = TrueOnParts, cert.TrueOnParts
	case len(failing) == len(d.Parts):
	case tested != nil && (tested.Verdict == False || tested.Verdict == TrueOnParts):
		verdict = tested.Verdict
	default:
		poly.Abort(errors.New("the statement is not true, but whether it holds on some component is open"))
	}
	if claim == cert.TrueOnParts && len(polys(p.Show, cert.NotEqual)) > 0 {
		// An inequation may fail on a mere piece of a component.
		if _, err := p.check(claim, lines...); err != nil {
			claim, lines = cert.NotTrue, nil
		}
	}
	r := p.certify(verdict, claim, Wu, lines...)
	r.Counterexample = example
	if verdict == TrueOnParts {
		for _, part := range simplestFirst(d.Parts) {
			set, _ := p.readable(part)
			r.Components = append(r.Components, Component{set, part.Holds})
		}
	}
	return r
}

// concludeOnSomePart proves the conclusions near a point of a part that is not in the closure of a failing one.
func (p *proof) concludeOnSomePart(d *triangular.Decomposition) []cert.Line {
	for _, part := range simplestFirst(d.Parts) {
		if !part.Holds {
			continue
		}
		prime, values := part.Residues()
		if lines := d.ConcludeNear(prime, values, func() cert.Figure { return p.addFigure(part, cert.Residues(prime, values)) }); lines != nil {
			return lines
		}
	}
	return nil
}

// wuRefutes adds to a counterexample a proof that one conclusion fails at every figure, if that is so.
func (j *job) wuRefutes(found *Result) *Result {
	for i := range j.Show {
		p := j.newProof()
		negation := p.show[i]
		negation.NonZero = !negation.NonZero
		d := p.decompose([]triangular.Constraint{negation})
		if len(d.Parts) == 0 || slices.ContainsFunc(d.Parts, func(part *triangular.Part) bool { return !part.Holds }) {
			continue
		}
		p.addSmoothFigure(found.Counterexample.point(j))
		r := p.certify(False, cert.False, Wu, d.Conclude()...)
		r.Counterexample = found.Counterexample
		if j.Explain {
			r.Explanation = j.explainParts(j.newProof().decompose(p.show).Parts)
		}
		return r
	}
	if j.Explain {
		return j.wu(found)
	}
	return nil
}

// readable returns a part's triangular set in a ring where each polynomial begins with its main variable.
func (j *job) readable(part *triangular.Part) ([]*poly.Poly, *poly.Ring) {
	set, variables := part.Equations()
	var names []string
	for _, v := range slices.Backward(variables) {
		names = append(names, j.Ring.Name(v))
	}
	for v, name := range j.Ring.Names() {
		if !slices.Contains(variables, v) {
			names = append(names, name)
		}
	}
	ring := j.Ring.Derive(0, names...)
	for i, f := range set {
		set[i] = f.In(ring).Primitive()
	}
	return set, ring
}

func (j *job) explainParts(parts []*triangular.Part) (text []string) {
	if !j.Explain {
		return nil
	}
	if len(parts) == 0 {
		return []string{"Every case of the triangulation ends in a non-zero polynomial in the parameters."}
	}
	for n, part := range simplestFirst(parts) {
		set, variables := part.Equations()
		readable, ring := j.readable(part)
		heading := "Triangular set"
		if len(parts) > 1 {
			heading = fmt.Sprintf("Triangular set %d of %d", n+1, len(parts))
		}
		text = append(text, fmt.Sprintf("%s, on which the statement %s:", heading, map[bool]string{true: "holds", false: "fails"}[part.Holds]))
		for i, f := range readable {
			text = append(text, fmt.Sprintf("  f%d = %s    (solves for %s)", i+1, brief(f), j.Ring.Name(variables[i])))
		}
		for _, c := range j.Show {
			text = append(text, "Pseudo-remainders of "+brief(c.Poly.In(ring))+", up to non-zero factors:")
			part.Remainders(c.Poly, func(divisor, remainder *poly.Poly) {
				text = append(text, fmt.Sprintf("  by f%d: %s", 1+slices.IndexFunc(set, divisor.In(j.Ring).Equal), brief(remainder.In(ring))))
			})
		}
	}
	return text
}
