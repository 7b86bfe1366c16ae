package prover

import (
	"errors"
	"fmt"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/buchberger"
	"github.com/omcas/omcas/engine/internal/derive"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/triangular"
)

// A basisProof is a proof with the Gröbner basis of its hypotheses over Q(parameters).
type basisProof struct {
	*proof
	log         *derive.Log
	basis       *buchberger.Exact
	explanation []string
}

func (j *job) newBasisProof() *basisProof {
	p := &basisProof{proof: j.newProof()}
	p.log = derive.NewLog(p.w, j.Ring, j.Parameters)
	var equations []derive.Fact
	for _, c := range p.given {
		if !c.NonZero {
			equations = append(equations, derive.Fact{Poly: c.Poly, Line: c.Line})
		}
	}
	p.basis = buchberger.NewExact(p.log, j.Ring, buchberger.RandomPoint(j.random, j.Ring.NumVars()), equations)
	if j.Explain {
		p.explanation = []string{"Gröbner basis of the hypotheses over Q(parameters):"}
		for i, g := range p.basis.Basis() {
			p.explanation = append(p.explanation, fmt.Sprintf("  g%d = %s", i+1, brief(g)))
		}
	}
	return p
}

// groebner proves what the random test found to be true or contradictory.
func (j *job) groebner(tested *Result) (r *Result) {
	p := j.newBasisProof()
	if tested.Verdict == Contradictory {
		r = p.certify(Contradictory, cert.Contradictory, Groebner, p.vanishes(p.basis, j.Ring.One(), cert.Int(1)))
	} else {
		var lines []cert.Line
		for _, goal := range p.show {
			lines = append(lines, p.prove(goal))
		}
		p.addAnyFigure()
		r = p.certify(True, cert.True, Groebner, lines...)
	}
	r.Explanation = p.explanation
	return r
}

// groebnerRefutes adds to a counterexample a proof that the one conclusion fails at every figure, if that is so.
func (j *job) groebnerRefutes(found *Result) *Result {
	r := *found
	if found.Verdict != False || len(j.Show) > 1 || j.Show[0].Relation != cert.Equal || !j.neverZero(j.Show[0].Poly) {
		if j.Explain {
			r.Explanation = j.newBasisProof().explanation
		}
		return &r
	}
	p := j.newBasisProof()
	negation := p.show[0]
	negation.NonZero = true
	line := p.prove(negation)
	p.addSmoothFigure(found.Counterexample.point(j))
	r.Certificate, r.Explanation = p.certify(False, cert.False, Groebner, line).Certificate, p.explanation
	r.CounterexampleOnly = false
	return &r
}

func (j *job) neverZero(g *poly.Poly) bool {
	figures := j.figures(0)
	return figures.And(figures.Reduce(g)).Empty()
}

func (p *basisProof) prove(goal triangular.Constraint) cert.Line {
	if !goal.NonZero {
		return p.vanishes(p.basis, goal.Poly, goal.Line)
	}
	zero, nonZero := p.w.Assume(goal.Line)
	if p.Explain {
		p.explanation = append(p.explanation, "Now assume that "+brief(goal.Poly)+" = 0.")
	}
	absurd := p.vanishes(p.basis.And(derive.Fact{Poly: goal.Poly, Line: zero}), p.Ring.One(), cert.Int(1))
	return p.w.Cases(goal.Line, cert.NotEqual, zero, absurd, nonZero, nonZero)
}

// vanishes derives g = 0 from the membership of g in the ideal, or else of a power of g times the hypotheses that are
// not zero.
func (p *basisProof) vanishes(basis *buchberger.Exact, g *poly.Poly, as cert.Expr) cert.Line {
	if basis.Absurd != 0 {
		p.explainPower(g, 1, 0)
		return p.w.Zero(as, cert.Step{From: cert.Product(as, basis.Absurd)})
	}
	product, nonZero := g, []cert.Expr(nil)
	for _, c := range p.given {
		if c.NonZero && !basis.Contains(product) {
			product, nonZero = product.Mul(c.Poly), append(nonZero, c.Line)
		}
	}
	k := basis.Power(product)
	reduction := basis.Reduce(product.Pow(k))
	if !reduction.Rest.IsZero() {
		poly.Abort(errors.New("the random point misled the Gröbner basis"))
	}
	p.explainPower(g, k, len(nonZero))
	if nonZero == nil {
		return reduction.Backward(p.log, as, k)
	}
	line := reduction.Backward(p.log, cert.Product(as, cert.Product(nonZero...)), k)
	return p.w.Zero(as, cert.Step{From: line, Cancel: cert.Product(nonZero...)})
}

func (p *basisProof) explainPower(g *poly.Poly, k, inequations int) {
	if !p.Explain {
		return
	}
	what := brief(g)
	if inequations > 0 {
		what = "(" + what + ") times the non-zero hypotheses"
	}
	if k > 1 {
		what = fmt.Sprintf("Power %d of %s", k, what)
	}
	p.explanation = append(p.explanation, what+" reduces to 0, so it lies in the ideal.")
}
