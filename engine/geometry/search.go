package geometry

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/poly"
)

// guard runs f, and returns the cause if it aborts.
func guard(f func()) (err error) {
	defer poly.Guard(&err)
	f()
	return nil
}

// The budgets of exact runs, in products of terms. The first is enough for nearly all textbook theorems.
const (
	firstBudget = 4 << 20
	lastBudget  = 1 << 44
)

// A search looks for a chart in which a job can be done.
type search struct {
	*problem
	figure *sample // says which branch to measure
	job    func(*exploration)
	// spent has the greatest budget that was too small for a chart.
	spent  map[string]int64
	ranked map[string]rankedChart
	done   *exploration
	// dispensable is set if another search will do, should the job turn out to be impossible.
	dispensable bool
}

type rankedChart struct {
	chart
	cost float64
}

func (p *problem) newSearch(figure *sample, job func(*exploration)) *search {
	p.listOptions()
	return &search{problem: p, figure: figure, job: job, spent: map[string]int64{}, ranked: map[string]rankedChart{}}
}

// begin tries the job in the two charts that suit most problems.
func (s *search) begin() bool {
	return s.try(s.firstChart(true), firstBudget) || s.try(s.firstChart(false), firstBudget)
}

// persist looks for a better chart, as long as it finds any, and tries the job in the best ones.
func (s *search) persist(budget int64) bool {
	if len(s.ranked) == 0 {
		for _, ch := range []chart{s.firstChart(true), s.firstChart(false), s.plainChart()} {
			s.rank(ch, math.Inf(1))
		}
	}
	s.improve(s.best()[0])
	// The estimates are rough, so the runners-up get a share.
	place := 0
	for _, next := range s.best() {
		if s.spent[next.key()] == math.MaxInt64 {
			continue
		}
		if s.try(next.chart, budget>>min(3*place, 62)) {
			return true
		}
		place++
	}
	return false
}

// race gives the searches ever larger budgets, and returns the first exploration that ends.
func race(searches ...*search) *exploration {
	for budget := int64(8 * firstBudget); budget < lastBudget; budget *= 4 {
		for _, s := range searches {
			if s.persist(budget) {
				return s.done
			}
		}
	}
	poly.Abort(errors.New("the exact computation is too large in all the parameters that were tried"))
	return nil
}

// plainChart keeps every input and every root, so it suits every branch.
func (p *problem) plainChart() chart {
	picks := make([]int, len(p.events))
	for i, e := range p.events {
		if picks[i] = keepRoot; e.slot != nil {
			picks[i] = len(e.slot.options) - 1
		}
	}
	return chart{picks}
}

func (s *search) try(ch chart, budget int64) bool {
	if budget < firstBudget || budget <= s.spent[ch.key()] {
		return false
	}
	x := s.newExploration(ch, budget)
	switch err := guard(func() { s.job(x) }); {
	case err == nil:
		s.done = x
	case errors.Is(err, factored.ErrBudget):
		s.spent[ch.key()] = budget
	case errors.Is(err, errChart) || errors.Is(err, poly.ErrTooLarge) || s.dispensable && errors.As(err, new(refutation)):
		s.spent[ch.key()] = math.MaxInt64
	default:
		poly.Abort(err)
	}
	return s.done != nil
}

func (s *search) rank(ch chart, limit float64) rankedChart {
	r, found := s.ranked[ch.key()]
	if !found {
		r = rankedChart{ch, s.probe(ch, s.figure, limit)}
		s.poll()
		if r.cost > limit {
			// The probe stopped early, so this is a bound from below.
			r.cost *= 4
		}
		s.ranked[ch.key()] = r
	}
	return r
}

// best returns the charts probed so far, the cheapest first, and one of those that cost the same.
func (s *search) best() []rankedChart {
	all := slices.SortedFunc(maps.Values(s.ranked), func(a, b rankedChart) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), slices.Compare(a.picks, b.picks))
	})
	return slices.CompactFunc(all, func(a, b rankedChart) bool { return a.cost == b.cost && !math.IsInf(a.cost, 1) })
}

// improve goes through the events once, and keeps each other pick that makes the chart cheaper.
func (s *search) improve(best rankedChart) {
	for i, e := range s.events {
		picks := keepRoot + 1
		if e.slot != nil {
			picks = len(e.slot.options)
		} else if s.latest[s.Code[e.node].A] == zero {
			continue
		}
		for pick := range picks {
			if next := s.rank(best.with(i, pick), best.cost); next.cost < best.cost {
				best = next
			}
		}
	}
}
