package closure

import (
	"context"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/rules"
)

// A History is a deduction in levels. The givens are level 0, and each fact follows from what lower levels know.
type History struct {
	Figure fact.Figure
	Events []Event
	// Levels has what is known after each level.
	Levels []*Knowledge
	plain  bool
	noted  map[cause]bool
}

// An Event is the deduction of a fact. It has no rule if the fact is given, or follows by a chase or a criterion.
type Event struct {
	Fact  fact.Fact
	Level int
	rules.Instance
}

type cause struct {
	fact.Key
	*rules.Rule
}

func (h *History) note(f fact.Fact, in rules.Instance) {
	switch in.Rule {
	case rules.Median, rules.Powers, rules.PowersConverse, rules.Menelaus, rules.MenelausConverse:
		if h.plain {
			return
		}
	}
	if len(h.Events) == maxEvents {
		return
	}
	if key := (cause{f.Key(), in.Rule}); !h.noted[key] && !f.IsTrivial() {
		h.Events, h.noted[key] = append(h.Events, Event{f, len(h.Levels), in}), true
	}
}

// Record deduces breadth first, with the shortcuts too, until the goals are known. It returns nil if they do not
// follow. A plain deduction does without sums of lengths and of squares, and without Menelaus.
func Record(ctx context.Context, fig fact.Figure, givens, goals []fact.Fact, plain bool) *History {
	c, all := new(Closure), new(Closure)
	for _, at := range fig {
		c.Add(at)
	}
	c.Expect(goals)
	all.CopyFrom(c)
	h := &History{Figure: fig, plain: plain, noted: map[cause]bool{}}
	c.history = h
	for i := range givens {
		all.Assume(&givens[i])
		h.note(givens[i], rules.Instance{})
	}
	all.Saturate(nil)
	for _, r := range rules.All {
		if r.Role == rules.Shortcut && ctx.Err() == nil {
			r.Match(fig, nil, all.Knows, c.conjecture)
		}
	}
	for done := 0; ctx.Err() == nil && (done < len(h.Events) || len(h.Levels) == 0); {
		for ; done < len(h.Events); done++ {
			c.Assume(&h.Events[done].Fact)
		}
		if h.Levels = append(h.Levels, c.clone()); len(h.Levels) > spareLevels && h.Levels[len(h.Levels)-1-spareLevels].KnowsAll(goals) {
			break
		}
		c.round()
		c.radicalAxes()
	}
	if !c.KnowsAll(goals) || ctx.Err() != nil {
		return nil
	}
	return h
}

// maxEvents bounds the memory of a history. Only a very regular figure of many points has more.
const maxEvents = 100_000

// spareLevels are recorded after the goals are known. A proof that is deeper may be shorter.
const spareLevels = 1

// asCongruence returns a similarity as a congruence, if a criterion of that applies. Some angles are known to be equal.
func (c *Closure) asCongruence(f fact.Fact, angles uint8) fact.Fact {
	equal := 0
	for i := range 3 {
		a, b, d, e := f.P[i], f.P[(i+1)%3], f.P[3+i], f.P[3+(i+1)%3]
		if near(c.size[a][b]-c.size[d][e]) && c.length(a, b) == c.length(d, e) {
			equal++
		}
	}
	if equal > 1 || equal == 1 && angles == allThree {
		f.Kind += fact.Congruent - fact.Similar
	}
	return f
}
