package prover

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/realcert"
	"github.com/omcas/omcas/engine/internal/reals"
	realproof "github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// How many points with small parameters are tried before a search in earnest, and the work of each.
const (
	smallPoints    = 4
	smallPointWork = 20 * work.Million
)

// An inquiry decides a statement by the rules for signs.
type inquiry struct {
	*job
	named *poly.Ring // has the names that a certificate has
	// conditions exclude the degenerate figures that have turned up.
	conditions []*poly.Poly
}

func (j *job) newInquiry() *inquiry { return &inquiry{job: j, named: realcert.Renamed(j.Ring)} }

func must[T any](value T, err error) T {
	if err != nil {
		poly.Abort(err)
	}
	return value
}

func (q *inquiry) formula(c Constraint) *reals.Formula {
	var signs reals.Signs
	for sign := -1; sign <= 1; sign++ {
		if c.Relation.Holds(sign) {
			signs |= reals.SignOf(sign)
		}
	}
	return reals.Has(c.Poly.In(q.Ring).Rename(q.named, q.allBut(nil)).String(), signs)
}

func (q *inquiry) formulas(constraints []Constraint) (list []*reals.Formula) {
	for _, c := range constraints {
		list = append(list, q.formula(c))
	}
	return list
}

func (q *inquiry) nonZero(ps []*poly.Poly) (list []*reals.Formula) {
	for _, p := range ps {
		list = append(list, q.formula(Constraint{p, cert.NotEqual}))
	}
	return list
}

func (q *inquiry) statement(conditions []*poly.Poly) *realcert.Polynomials {
	posed := len(q.Given) - len(q.axes)
	return &realcert.Polynomials{
		Variables: q.named.Names(), Given: q.formulas(q.Given[:posed]), Axes: q.formulas(q.Given[posed:]),
		Show: q.formulas(q.Show), Provided: q.nonZero(conditions),
	}
}

// solve looks for what a part of a certificate needs, or for its opposite.
func (q *inquiry) solve(part reals.Part, conditions []*poly.Poly) *inequality.Answer {
	return must(inequality.Solve(q.ctx, q.statement(conditions).Theorem().Problem(part)))
}

// thesis returns the conclusions, with each set of signs changed.
func (q *inquiry) thesis(change func(reals.Signs) reals.Signs) *reals.Formula {
	thesis := reals.All(q.formulas(q.Show)...)
	for _, f := range thesis.Parts {
		f.Signs = change(f.Signs)
	}
	return thesis
}

func (q *inquiry) values(figure *inequality.Answer) (values []float64) {
	for _, name := range q.named.Names() {
		values = append(values, figure.Values[name])
	}
	return values
}

// seek returns a figure that is not degenerate and meets a formula, which may be nil, or a refutation under the
// conditions that it returns. It begins with the given figure, unless that is nil.
func (q *inquiry) seek(wanted *reals.Formula, answer *inequality.Answer) (_ *inequality.Answer, conditions []*poly.Poly) {
	conditions = slices.Clone(q.conditions)
	for n := 0; n < smallPoints && answer == nil && len(q.Parameters) > 0; n++ {
		answer = q.atSmallPoint(n, q.statement(conditions).Theorem().Figures(wanted))
	}
	var borders []*poly.Poly
	for ; ; answer = nil {
		if answer == nil {
			answer = must(inequality.Solve(q.ctx, q.statement(conditions).Theorem().Figures(wanted)))
		}
		if answer.Figure == nil || len(q.Parameters) == 0 || q.isSmooth(q.values(answer)) || q.isTight(answer) {
			return answer, conditions
		}
		if borders == nil {
			borders = q.borders()
		}
		i := slices.Index(must(realproof.Holds(q.ctx, answer.Figure, q.nonZero(borders)...)), false)
		if i < 0 {
			return answer, conditions
		}
		conditions = append(conditions, borders[i])
	}
}

// isTight reports whether a figure would meet the conclusions if they were not strict, and does not. Parameters that the
// prover chose for bare polynomials do not excuse that: they are singular at just the extremes.
func (q *inquiry) isTight(figure *inequality.Answer) bool {
	if !q.chosen || q.aboutPoints() {
		return false
	}
	weak := q.thesis(func(s reals.Signs) reals.Signs { return s | reals.Zero })
	holds := must(realproof.Holds(q.ctx, figure.Figure, weak, reals.All(q.formulas(q.Show)...)))
	return holds[0] && !holds[1]
}

// atSmallPoint returns a smooth figure whose parameters are small integers, if it soon finds one. Those are easy to find
// and to read.
func (q *inquiry) atSmallPoint(n int, problem *reals.Problem) (figure *inequality.Answer) {
	var fixed []*reals.Formula
	point := q.smallPoint(n)
	for _, u := range q.Parameters {
		fixed = append(fixed, q.formula(Constraint{q.Ring.Var(u).Sub(q.Ring.Rat(point[u])), cert.Equal}))
	}
	problem.Given = reals.All(append(fixed, problem.Given)...)
	_ = q.within(smallPointWork, maxTerms, func(k *job) {
		if answer := must(inequality.Solve(k.ctx, problem)); answer.Figure != nil && k.isSmooth(q.values(answer)) {
			figure = answer
		}
	})
	return figure
}

// smallPoint returns small integers for the parameters, of either sign after the first few. It draws until they meet the
// inequalities that are about the parameters alone, or it tires.
func (j *job) smallPoint(n int) map[int]*big.Rat {
	random, point := rand.New(rand.NewPCG(uint64(n), 3)), map[int]*big.Rat{}
	breaks := func(c Constraint) bool {
		return c.Relation != cert.Equal && j.inParameters(c.Poly) && !c.Relation.Holds(c.Poly.Specialize(point).Sign())
	}
	for try := 0; try == 0 || try < 100 && slices.ContainsFunc(j.Given, breaks); try++ {
		for _, u := range j.Parameters {
			point[u] = big.NewRat(1+random.Int64N(int64(len(j.Parameters)+3+4*n)), 1)
			if (n >= 2 || try > 20) && random.IntN(2) == 0 {
				point[u].Neg(point[u])
			}
		}
	}
	return point
}

// decide begins with a counterexample, which may be degenerate, or nil.
func (q *inquiry) decide(first *inequality.Answer) *Result {
	answer, conditions := q.seek(reals.All(q.formulas(q.Show)...).Not(), first)
	if answer.Figure != nil {
		return q.refuted(answer)
	}
	q.conditions = conditions
	return q.proved(answer)
}

// proved completes a proof that no figure breaks the conclusions: it finds one, or that there is none.
func (q *inquiry) proved(holds *inequality.Answer) *Result {
	exists, conditions := q.seek(nil, nil)
	if exists.Figure == nil && q.chosen && len(conditions) > 0 {
		// Equations like x^2 + y^2 = 0 leave fewer real numbers to choose than complex ones.
		q.Parameters, q.conditions = []int{}, nil
		return q.decide(nil)
	}
	if exists.Figure == nil {
		q.conditions = conditions
		return q.certified(Contradictory, cert.Contradictory, part{reals.NoFigure, exists})
	}
	return q.certified(True, cert.True, part{reals.AllHold, holds}, part{reals.Exists, exists})
}

// refuted completes a counterexample with a figure at which the conclusions hold, or a proof that there is none, as far as
// that is cheap. A figure at which they hold by chance, like the case of equality of a reversed inequality, does not count.
func (q *inquiry) refuted(fails *inequality.Answer) *Result {
	r := q.certified(False, cert.NotTrue, part{reals.Fails, fails})
	q.addCounterexample(r, fails)
	early := *r
	early.Verdict, early.Evidence, early.Certificate, early.Reason = Undecided, "", nil, "it is not true, but the search for figures at which it holds was not finished: "+reason(context.DeadlineExceeded)
	q.provisional(&early)
	var holds, never *inequality.Answer
	try := func(wanted func(k *inquiry) *reals.Formula) (answer *inequality.Answer, plain bool) {
		_ = q.within(holdingWork, maxTerms, func(k *job) {
			var conditions []*poly.Poly
			answer, conditions = k.newInquiry().seek(wanted(k.newInquiry()), nil)
			plain = len(conditions) == 0
		})
		return answer, plain
	}
	better, err := attempt(func() *Result {
		thesis := reals.All(q.formulas(q.Show)...)
		if !slices.ContainsFunc(q.Show, func(c Constraint) bool { return c.Relation == cert.Equal }) {
			holds, _ = try(func(*inquiry) *reals.Formula {
				return q.thesis(func(s reals.Signs) reals.Signs { return s &^ reals.Zero })
			})
		}
		if holds == nil || holds.Figure == nil {
			var plain bool
			if never, plain = try(func(*inquiry) *reals.Formula { return thesis }); plain && never.Figure == nil {
				return q.certified(False, cert.False, part{reals.AllFail, never}, part{reals.Exists, fails})
			}
			holds, _ = try(func(k *inquiry) *reals.Formula { return reals.All(thesis, k.noCoincidence()) })
		}
		if holds == nil || holds.Figure == nil {
			return r
		}
		return q.certified(TrueOnParts, cert.TrueOnParts, part{reals.Holds, holds}, part{reals.Fails, fails})
	})
	if err != nil {
		return &early
	}
	better.Counterexample, better.CounterexampleByStages = r.Counterexample, r.CounterexampleByStages
	return better
}

type part struct {
	title reals.Part
	*inequality.Answer
}

// certified returns the result that some parts establish, and aborts unless the checker agrees.
func (q *inquiry) certified(verdict Verdict, claim cert.Claim, parts ...part) *Result {
	s := q.statement(q.conditions)
	if len(q.conditions) > 0 {
		s.Chosen, s.Variables = q.chosen, nil
		for v, name := range q.named.Names() {
			if q.isParameter(v) {
				s.Parameters = append(s.Parameters, name)
			} else {
				s.Variables = append(s.Variables, name)
			}
		}
	}
	c := realcert.Certificate{Name: q.Name, Statement: s.Lines(), Claim: string(claim)}
	r := &Result{Verdict: verdict, Evidence: Certified, Method: Reals, CounterexampleOnly: claim == cert.NotTrue}
	for _, p := range parts {
		if c.Add(p.title, slices.Concat(p.Refutation, p.Figure)); q.Explain {
			r.Explanation = append(r.Explanation, q.explain(p)...)
		}
	}
	r.Certificate = c.Text()
	if _, err := cert.Check(q.ctx, r.Certificate); err != nil {
		q.Ring.Poll()
		poly.Abort(fmt.Errorf("%w: %w", errRefused, err))
	}
	for _, c := range q.conditions {
		r.Conditions = append(r.Conditions, Condition{c, c.Text(monomial.GrLex) + " != 0"})
	}
	return r
}

// explain returns a figure rounded, or the beginning of a refutation.
func (q *inquiry) explain(p part) []string {
	const maxSteps, maxWidth = 40, 200
	if p.Figure != nil {
		return []string{map[reals.Part]string{reals.Exists: "A figure: ", reals.Holds: "It holds at ", reals.Fails: "It fails at "}[p.title] + q.rounded(p.Answer)}
	}
	lines := []string{fmt.Sprintf("These have no real solution, by %d steps:", len(p.Refutation))}
	for i, f := range q.statement(q.conditions).Theorem().Problem(p.title).Lines() {
		lines = append(lines, fmt.Sprintf("  %d. %.*s", i+1, maxWidth, f))
	}
	for _, step := range p.Refutation[:min(maxSteps, len(p.Refutation))] {
		lines = append(lines, fmt.Sprintf("  %.*s", maxWidth, step))
	}
	return lines
}

func (q *inquiry) rounded(figure *inequality.Answer) string {
	var texts []string
	for v, x := range q.values(figure) {
		texts = append(texts, q.Ring.Name(v)+" ~ "+strconv.FormatFloat(x, 'g', 10, 64))
	}
	return strings.Join(texts, ", ")
}
