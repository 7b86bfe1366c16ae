package certify

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// ErrTooLarge says that a search has used up its work.
var ErrTooLarge = errors.New("the exact computation is too large in all the parameters that were tried")

// Guard runs f, and returns the cause if it aborts.
func Guard(f func()) (err error) {
	defer poly.Guard(&err)
	defer steps.Catch(&err)
	f()
	return nil
}

// The budgets of exact runs, in products of terms. The first is enough for nearly all textbook theorems.
const (
	firstBudget = 4 << 20
	lastBudget  = factored.AmpleBudget
)

// A search looks for a parametrisation in which a goal can be reached.
type search struct {
	*problem
	// spent has the greatest budget that was too small for a parametrisation.
	spent  map[string]int64
	ranked map[string]ranked
	done   *exploration
	// dispensable is set if another search will do, should the goal turn out to be out of reach.
	dispensable bool
}

type ranked struct {
	parametrisation
	cost float64
}

func (p *problem) newSearch() *search {
	p.prepare().listOptions()
	return &search{problem: p, spent: map[string]int64{}, ranked: map[string]ranked{}}
}

// begin tries the goal in the two parametrisations that suit most problems.
func (s *search) begin() bool {
	if s.Curve != nil {
		// A change of parameters would raise the degree of the curve.
		return s.try(s.plainParametrisation(), lastBudget)
	}
	return s.try(s.firstParametrisation(true), firstBudget) || s.try(s.firstParametrisation(false), firstBudget)
}

// persist looks for a better parametrisation, as long as it finds any, and tries the goal in the best ones.
func (s *search) persist(budget int64) bool {
	if s.Traced != nil {
		// A motion has one parameter, and the estimates would cost more than the choice saves.
		first := s.firstParametrisation(true)
		return s.try(first, budget) || s.spent[first.key()] == math.MaxInt64 && s.try(s.plainParametrisation(), budget)
	}
	if len(s.ranked) == 0 {
		for _, ps := range []parametrisation{s.firstParametrisation(true), s.firstParametrisation(false), s.plainParametrisation()} {
			s.rank(ps, math.Inf(1))
		}
	}
	s.improve(s.best()[0])
	// The estimates are rough, so the runners-up get a share.
	place := 0
	for _, next := range s.best() {
		if s.spent[next.key()] == math.MaxInt64 {
			continue
		}
		if s.try(next.parametrisation, budget>>min(3*place, 62)) {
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
	poly.Abort(ErrTooLarge)
	return nil
}

func (s *search) try(ps parametrisation, budget int64) bool {
	if budget < firstBudget || budget <= s.spent[ps.key()] {
		return false
	}
	x := s.newExploration(ps, budget)
	switch err := Guard(x.explore); {
	case err == nil:
		s.done = x
	case errors.Is(err, factored.ErrBudget):
		s.spent[ps.key()] = budget
	case errors.Is(err, errParameters) || errors.Is(err, poly.ErrTooLarge) || s.dispensable && errors.Is(err, ErrOpen):
		s.spent[ps.key()] = math.MaxInt64
	default:
		poly.Abort(err)
	}
	return s.done != nil
}

func (s *search) rank(ps parametrisation, limit float64) ranked {
	r, found := s.ranked[ps.key()]
	if !found {
		r = ranked{ps, s.probe(ps, limit)}
		s.poll()
		if r.cost > limit {
			// The probe stopped early, so this is a bound from below.
			r.cost *= 4
		}
		s.ranked[ps.key()] = r
	}
	return r
}

// best returns the parametrisations probed so far, the cheapest first, and one of those that cost the same.
func (s *search) best() []ranked {
	all := slices.SortedFunc(maps.Values(s.ranked), func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), slices.Compare(a.picks, b.picks))
	})
	return slices.CompactFunc(all, func(a, b ranked) bool { return a.cost == b.cost && !math.IsInf(a.cost, 1) })
}

// improve goes through the events once, and keeps each other pick that makes the parametrisation cheaper.
func (s *search) improve(best ranked) {
	for i, e := range s.Events {
		picks := len(s.options[i])
		if e.Kind == steps.Choice && s.isLive(e.Node) {
			picks = keepRoot + 1
		}
		for pick := range picks {
			if next := s.rank(best.with(i, pick), best.cost); next.cost < best.cost {
				best = next
			}
		}
	}
}
