package ordering

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/newton"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A search holds what is known of the constraints in one figure.
type search struct {
	*Planner
	bonds []*bond
	loci  [][]*locus // by object
	// relevant has for each object those on which its best step depends, and best remembers such steps.
	relevant []set
	best     map[[2]set]step
}

// How many random orders are made: at least, and at most while all have ties.
const (
	fewOrders  = 40
	manyOrders = 200
)

// Plans returns orders for the component of a figure in which nothing holds by accident, the likeliest to be cheap first.
func (p *Planner) Plans(f newton.Figure) (plans []*Plan) {
	s := &search{Planner: p, bonds: p.bondsAt(f), relevant: make([]set, len(p.Objects)), best: map[[2]set]step{}}
	for object := range p.Objects {
		s.loci = append(s.loci, p.lociOf(object, s.bonds, f))
		for _, l := range s.loci[object] {
			s.relevant[object] |= l.objects | l.through
		}
	}
	posed, _, _ := steps.Schedule(p.posed)
	place := func(object int) float64 {
		return float64(slices.IndexFunc(posed, func(o steps.Object) bool { return o.Name == p.Objects[object].Name }))
	}
	first := s.peel(func(st step, _ int) float64 { return -place(st.object) })
	// Whoever posed the problem is likely to have known a good order.
	first.cost -= 0.5
	if plans = []*Plan{first}; first.Ties == 0 && first.Statement.Also == nil {
		plain := *first
		if plain.Statement = p.posed; first.Statement.Spare == nil {
			plans = nil
		}
		plans = append(plans, &plain)
	}
	random, seen := rand.New(rand.NewPCG(2, 7)), map[string]bool{first.key(): true}
	for i := 0; i < fewOrders || i < manyOrders && plans[0].Ties > 0; i++ {
		whim := random.Perm(len(p.Objects))
		plan := s.peel(func(st step, loss int) float64 {
			bias := -place(st.object)
			if i > 0 {
				bias = float64(whim[st.object])
			}
			// A line of the planner's own can always go, and is of use only if it stays.
			if st.object >= len(posed) {
				loss++
				bias -= 15 * float64(len(whim))
			}
			return float64(100*loss+10*st.roots-i%3*st.rank) + 3*bias/float64(len(whim))
		})
		if key := plan.key(); !seen[key] {
			seen[key], plans = true, append(plans, plan)
			slices.SortStableFunc(plans, func(a, b *Plan) int { return cmp.Or(a.Ties-b.Ties, cmp.Compare(a.cost, b.cost)) })
		}
	}
	return plans
}

// key is the same for plans that find each object from the same constraints.
func (p *Plan) key() string {
	used := map[int][]int{}
	for _, st := range p.steps {
		for _, l := range st.loci {
			used[st.object] = append(used[st.object], l.number)
		}
	}
	return fmt.Sprint(used)
}

// peel takes the objects away one after another, each time the one whose step and loss have the least price.
func (s *search) peel(price func(st step, loss int) float64) *Plan {
	plan, left := &Plan{}, set(1)<<len(s.Objects)-1
	// spent spans the slack of the constraints that are gone. Each dimension is a relation that holds no more.
	var spent newton.Span
	for left != 0 {
		s.Poll()
		var last step
		var lastSpent newton.Span
		least, lastLoss := math.Inf(1), 0
		for object := range s.Objects {
			if !left.has(object) {
				continue
			}
			st := s.stepFor(object, left.without(object))
			if price(st, 0) >= least {
				continue
			}
			if loss, wider := s.loss(st, left, spent); price(st, loss) < least {
				last, least, lastLoss, lastSpent = st, price(st, loss), loss, wider
			}
		}
		plan.steps, plan.Ties, spent, left = slices.Insert(plan.steps, 0, last), plan.Ties+lastLoss, lastSpent, left.without(last.object)
	}
	s.state(plan)
	plan.cost = s.cost(plan.steps)
	return plan
}

func (s *search) stepFor(object int, known set) step {
	key := [2]set{set(1) << object, known & s.relevant[object]}
	st, found := s.best[key]
	if !found {
		st = s.bestStep(object, s.loci[object], known)
		s.best[key] = st
	}
	return st
}

// loss returns by how much more than its rank a step lowers that of the constraints among some objects, and what is spent then.
func (s *search) loss(st step, left set, spent newton.Span) (int, newton.Span) {
	loss := len(spent) - st.rank
	for _, b := range s.bonds {
		if b.objects.has(st.object) && b.objects&^left == 0 {
			loss, spent = loss+len(b.normals), spent.With(b.slack...)
		}
	}
	return max(0, loss-len(spent)), spent
}

// cost estimates the logarithm of the work that a proof takes. The degree of an object is taken to be the sum of those
// that it is made from.
func (s *search) cost(order []step) (cost float64) {
	degrees, roots := make([]float64, len(s.Objects)), make([]set, len(s.Objects))
	for _, st := range order {
		degrees[st.object] = float64(len(s.Of(st.object, make([]float64, s.Size()))) - st.rank)
		for _, l := range st.loci {
			for i := range s.Objects {
				if i != st.object && l.objects.has(i) {
					degrees[st.object] += degrees[i] * (1 + float64(l.curve)) / 2
					roots[st.object] |= roots[i]
				}
			}
		}
		if st.roots > 0 {
			roots[st.object] |= 1 << st.object
		}
		cost += (math.Log(degrees[st.object]+1) + float64(st.roots)) / float64(len(order))
	}
	degree, live := 1.0, set(0)
	for i, o := range s.Objects {
		if slices.Contains(s.posed.Thesis.Mentions(), o.Name) {
			degree, live = degree+degrees[i], live|roots[i]
		}
	}
	for _, st := range order {
		if live.has(st.object) {
			cost += 1.5 * float64(st.roots)
		}
	}
	return cost + math.Log(degree)
}

// state gives a plan its statement.
func (s *search) state(plan *Plan) {
	statement, used, needed := *s.posed, map[int]bool{}, set(0)
	for i, st := range slices.Backward(plan.steps) {
		item := steps.Name(s.Objects[st.object].Name)
		if line := st.object - len(s.posed.Objects); line >= 0 && !needed.has(st.object) {
			plan.steps = slices.Delete(plan.steps, i, i+1)
			continue
		} else if line >= 0 {
			item = s.joins[line]
		}
		statement.Order = slices.Insert(statement.Order, 0, item)
		for _, l := range st.loci {
			used[l.number], needed = true, needed|l.objects
		}
	}
	statement.Excluded = s.conditionsFor(statement.Order)
	for i, t := range s.constraints {
		switch number := i + 1; {
		case number > s.own && !used[number] && !fixesJoin(t, statement.Order):
			continue
		case number > s.own:
			statement.Also = append(statement.Also, t)
		}
		if plan.numbers = append(plan.numbers, i+1); !used[i+1] && t.Denied() == nil {
			statement.Spare = append(statement.Spare, len(plan.numbers))
		}
	}
	plan.Statement = &statement
}
