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
	figure *sample
	job    func(*exploration)
	// spent has the greatest budget that was too small for a chart.
	spent  map[string]int64
	ranked map[string]rankedChart
	done   *exploration
}

type rankedChart struct {
	chart
	cost float64
}

// inSomeChart runs a job in charts that get better, with budgets that get larger, until it ends. The figure says which
// branch to measure.
func (p *problem) inSomeChart(figure *sample, job func(*exploration)) *exploration {
	p.listOptions()
	s := &search{problem: p, figure: figure, job: job, spent: map[string]int64{}, ranked: map[string]rankedChart{}}
	starts := []chart{p.firstChart(true), p.firstChart(false)}
	for _, ch := range starts {
		if s.try(ch, firstBudget) {
			return s.done
		}
	}
	for _, ch := range append(starts, p.plainChart()) {
		s.rank(ch, math.Inf(1))
	}
	for improved := true; improved; {
		if improved = s.improve(s.best()[0]); s.try(s.best()[0].chart, 16*firstBudget) {
			return s.done
		}
	}
	// The estimates are rough, so the runners-up get a share.
	for budget := int64(64 * firstBudget); budget < lastBudget; budget *= 4 {
		place := 0
		for _, next := range s.best() {
			if s.spent[next.key()] == math.MaxInt64 {
				continue
			}
			if s.try(next.chart, budget>>min(3*place, 62)) {
				return s.done
			}
			place++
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
	case errors.Is(err, errChart) || errors.Is(err, poly.ErrTooLarge):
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
func (s *search) improve(best rankedChart) (improved bool) {
	for i, e := range s.events {
		picks := keepRoot + 1
		if e.slot != nil {
			picks = len(e.slot.options)
		} else if s.latest[s.Code[e.node].A] == zero {
			continue
		}
		for pick := range picks {
			if next := s.rank(best.with(i, pick), best.cost); next.cost < best.cost {
				best, improved = next, true
			}
		}
	}
	return improved
}
