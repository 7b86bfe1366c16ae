package auxiliary

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// problem returns a triangle with some more points.
func problem(more ...[2]Clause) *argument.Problem {
	p := &argument.Problem{Figure: fact.Figure{-0.31 + 1.07i, -0.93 - 0.52i, 1.18 - 0.47i}}
	for _, clauses := range more {
		k := clauses[0].Place(p.Figure)
		if clauses[1].Form != nil {
			k = Crossing(p.Figure, clauses[0], clauses[1])
		}
		p.Figure = append(p.Figure, k.At)
		p.Givens = k.States(p.Givens, p.Figure, point(len(p.Figure)-1))
	}
	return p
}

// contactTriangle has the incentre, the contact points, the circumcentre and the orthocentre of the contact points.
func contactTriangle(more ...[2]Clause) *argument.Problem {
	return problem(append([][2]Clause{
		{incentre.Of(0, 1, 2)}, {foot.Of(3, 1, 2)}, {foot.Of(3, 2, 0)}, {foot.Of(3, 0, 1)}, {Circumcentre.Of(0, 1, 2)}, {orthocentre.Of(4, 5, 6)},
	}, more...)...)
}

func plans(ctx context.Context, p *argument.Problem, attempts int) (found []Plan) {
	Search(ctx, p, attempts, func(plan Plan) bool {
		found = append(found, plan)
		return true
	})
	return found
}

func TestSearchIsTheSameOnAnyNumberOfCores(t *testing.T) {
	p := contactTriangle()
	p.Goals = []fact.Fact{fact.New(fact.Collinear, 3, 7, 8)}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := plans(t.Context(), p, 2000)
	runtime.GOMAXPROCS(5)
	if together := plans(t.Context(), p, 2000); len(alone) == 0 || !slices.EqualFunc(alone, together, slices.Equal) {
		t.Fatalf("one core finds %d plans, and five find %d others", len(alone), len(together))
	}
	s := &search{Problem: p, ctx: t.Context(), workers: []*worker{new(worker)}}
	s.assumeGivens()
	for _, plan := range alone {
		if !s.workers[0].extend(&s.given, plan, p.Goals) || len(s.pruned(&s.given, plan, p.Goals)) != len(plan) {
			t.Errorf("a plan of %d points does not reach the goal, or has a point too many", len(plan))
		}
	}
}

// A figure in which a fact holds by chance must not lead to a proof of it.
func TestSearchDoesNotBelieveTheFigure(t *testing.T) {
	p := contactTriangle()
	p.Givens = slices.DeleteFunc(p.Givens, func(f fact.Fact) bool { return f.Kind == fact.Equal && slices.Contains(f.Points(), 2) })
	p.Goals = []fact.Fact{fact.New(fact.Collinear, 3, 7, 8)}
	if found := plans(t.Context(), p, 1200); found != nil {
		t.Fatal("the goal is reached without a hypothesis that it needs")
	}
}

func TestEachSiteHasWhatItsConstructionsState(t *testing.T) {
	s := &search{Problem: contactTriangle()}
	s.assumeGivens()
	forms := map[*Form]bool{}
	for _, at := range newSites(t.Context(), &s.given, s.Givens, len(s.Figure)).list {
		for _, k := range at.ways {
			count := 0
			for _, c := range k.Clauses() {
				count, forms[c.Form] = count+len(c.states), true
			}
			if stated := k.States(nil, append(slices.Clip(s.Figure), k.At), point(len(s.Figure))); len(stated) != count && at.family != phantoms {
				t.Fatalf("%s %v has %d of its %d facts", k.First.Word, k.First.P, len(stated), count)
			}
		}
	}
	if len(forms) < 16 {
		t.Errorf("only %d forms were offered", len(forms))
	}
}

// BenchmarkClosure makes the attempts of a search on a figure of 15 points. Each adds 6 to 19 points, and deduces all.
func BenchmarkClosure(b *testing.B) {
	s := &search{workers: []*worker{new(worker)}, Problem: contactTriangle(
		[2]Clause{foot.Of(0, 1, 2)}, [2]Clause{Midpoint.Of(1, 2)}, [2]Clause{secondOnLine.Of(3, 7, 0)},
		[2]Clause{OnLine.Of(5, 6), OnLine.Of(1, 2)}, [2]Clause{secondOnLine.Of(4, 7, 11)}, [2]Clause{reflection.Of(9, 4, 5)},
	)}
	s.assumeGivens()
	s.base.CopyFrom(&s.given)
	s.sites = newSites(b.Context(), &s.base, s.Givens, len(s.Figure))
	var plan Plan
	b.ReportAllocs()
	for attempt := stageLength; b.Loop(); attempt++ {
		plan = s.choose(plan[:0], attempt)
		s.workers[0].extend(&s.base, plan, nil)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "closures/s")
}
