package auxiliary

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/closure"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A search makes numbered attempts. Each adds a dozen or so points, which its number selects, and deduces. Attempts run
// in parallel, but the lowest number that gains anything counts, so the answer does not depend on the machine.
//
// An attempt that misses the goals may still prove something about the problem's own points that the figure shows and
// deduction alone does not. That is a lemma, and all later attempts assume it. So a proof that needs several groups
// of points costs the sum of their searches, and not the product.
//
// The attempts of one stage share a scaffold: a few points on which the others may be built in turn.
type search struct {
	*argument.Problem
	ctx context.Context
	// given has what follows from the givens, and known what follows with the lemmas.
	given, known closure.Closure
	open         []fact.Fact // what known lacks
	lemmas       []lemma
	scaffold     Plan
	base         closure.Closure // known, with the scaffold
	sites        *sites
	workers      []*worker
	// attempts counts those that have been made, up to the limit.
	attempts, limit int
	prove           func(Plan) bool
	found           []Plan
}

// A worker has the memory for one deduction at a time.
type worker struct {
	closure.Closure
	facts []fact.Fact
}

const (
	// MaxAttempts ends a search that has no deadline.
	MaxAttempts = 1 << 20
	stageLength = 512
	// maxProofs is how many plans are found, so that there is a short proof among them.
	maxProofs = 8
)

// Search calls prove with each plan that it finds with which the goals follow, and from which no point can be dropped.
// If deduction alone reaches them, the only plan is empty. Once prove has reported success, the search goes on for at
// most as long again, and a little.
func Search(ctx context.Context, p *argument.Problem, attempts int, prove func(Plan) bool) {
	s := &search{Problem: p, ctx: ctx, limit: attempts, prove: prove}
	if s.assumeGivens() {
		prove(nil)
		return
	}
	for range runtime.GOMAXPROCS(0) {
		s.workers = append(s.workers, new(worker))
	}
	for s.forget(); s.goesOn() && len(p.Figure) < fact.MaxPoints; {
		s.stage()
	}
}

// assumeGivens deduces from the problem's own points, and reports whether the goals follow.
func (s *search) assumeGivens() bool {
	for _, at := range s.Figure {
		s.given.Add(at)
	}
	for i := range s.Givens {
		s.given.Assume(&s.Givens[i])
	}
	s.given.Expect(s.Goals)
	return s.given.Saturate(s.Goals)
}

func (s *search) goesOn() bool {
	return s.attempts < s.limit && len(s.found) < maxProofs && s.ctx.Err() == nil
}

// report hands on the plan that has reached the goals, and starts afresh.
func (s *search) report() {
	plan := s.gather()
	s.forget()
	if plan == nil {
		return
	}
	if slices.ContainsFunc(s.found, func(other Plan) bool { return slices.Equal(plan, other) }) || s.prove(plan) {
		s.found, s.limit = append(s.found, plan), min(s.limit, 2*s.attempts+stageLength/4)
	}
}

func (s *search) forget() {
	s.known.CopyFrom(&s.given)
	s.lemmas, s.open = nil, s.known.Open()
}

// stage builds a scaffold, and makes attempts on it.
func (s *search) stage() {
	if s.attempts > 0 {
		s.chooseScaffold()
	}
	s.rebase()
	stated := slices.Concat(s.Givens, s.Goals)
	for i := range s.scaffold {
		stated = s.scaffold[i].States(stated, s.base.Figure, point(len(s.Figure)+i))
	}
	s.sites = newSites(s.ctx, &s.base, stated, len(s.Figure))
	for last := s.attempts + stageLength; s.attempts < last && s.goesOn(); {
		end := min(last, s.limit)
		lucky := s.firstGain(end)
		if s.attempts = min(lucky+1, end); lucky == end {
			break
		}
		if s.learn(slices.Concat(s.scaffold, s.choose(nil, lucky))); s.known.KnowsAll(s.Goals) {
			s.report()
		}
		s.rebase()
	}
}

func (s *search) rebase() {
	s.workers[0].extend(&s.known, s.scaffold, nil)
	s.base.CopyFrom(&s.workers[0].Closure)
}

// chooseScaffold takes the points of a lemma, or a few new ones, or both.
func (s *search) chooseScaffold() {
	random, first := rand.New(rand.NewPCG(uint64(s.attempts), 1)), len(s.Figure)
	next := slices.Clone(s.scaffold)
	for range random.IntN(3) + 1 {
		if k := s.sites.pick(random); k != nil && s.isFree(next, k.At) && !slices.ContainsFunc(s.Figure, isNear(k.At)) {
			next = append(next, *k)
		}
	}
	for i := len(s.scaffold) - 1; i >= 0; i-- {
		next = Plan(nil).with(next, first, i)
	}
	if len(s.lemmas) > 0 && random.IntN(3) > 0 {
		next = s.lemmas[len(s.lemmas)-1-min(random.IntN(len(s.lemmas)), random.IntN(len(s.lemmas)))].plan.with(next, first, -1)
	}
	s.scaffold = next[:min(len(next), (fact.MaxPoints-first)/4)]
}

func isNear(z complex128) func(complex128) bool {
	return func(w complex128) bool { return fact.Norm(z-w) < nearest*nearest }
}

func (s *search) isFree(plan Plan, z complex128) bool {
	return !slices.ContainsFunc(plan, func(k Construction) bool { return isNear(z)(k.At) })
}

// choose appends the points of an attempt to a plan. The first attempts are small, and so quick.
func (s *search) choose(plan Plan, attempt int) Plan {
	random := rand.New(rand.NewPCG(uint64(attempt), 2))
	for range min(6+random.IntN(min(attempt/4+1, 14)), fact.MaxPoints-len(s.base.Figure)) {
		if k := s.sites.pick(random); k != nil && s.isFree(plan, k.At) {
			plan = append(plan, *k)
		}
	}
	return plan
}

// firstGain returns the first attempt, of those up to an end, that proves the goals or a lemma; or the end.
func (s *search) firstGain(end int) int {
	var next, lucky atomic.Int64
	next.Store(int64(s.attempts))
	lucky.Store(int64(end))
	var group sync.WaitGroup
	for _, w := range s.workers {
		group.Go(func() {
			var plan Plan
			for attempt := next.Add(1) - 1; attempt < lucky.Load() && s.ctx.Err() == nil; attempt = next.Add(1) - 1 {
				plan = s.choose(plan[:0], int(attempt))
				if !w.extend(&s.base, plan, s.Goals) && w.firstKnown(s.open) < 0 {
					continue
				}
				for best := lucky.Load(); attempt < best && !lucky.CompareAndSwap(best, attempt); {
					best = lucky.Load()
				}
			}
		})
	}
	group.Wait()
	return int(lucky.Load())
}

// extend deduces from a closure with some more points, and reports whether the goals follow.
func (w *worker) extend(from *closure.Closure, plan Plan, goals []fact.Fact) bool {
	w.CopyFrom(from)
	for i := range plan {
		x := w.Add(plan[i].At)
		w.facts = plan[i].States(w.facts[:0], w.Figure, x)
		for j := range w.facts {
			w.Assume(&w.facts[j])
		}
	}
	return w.Saturate(goals)
}

func (w *worker) firstKnown(facts []fact.Fact) int {
	for i := range facts {
		if w.Knows(&facts[i]) {
			return i
		}
	}
	return -1
}
