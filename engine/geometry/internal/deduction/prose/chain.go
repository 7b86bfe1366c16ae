package prose

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/deduction/argument"
	"github.com/omcas/omcas/engine/geometry/internal/deduction/fact"
)

// A chain shows a chase as equalities from one side of its fact to the other. Each replaces a part of the expression by
// what one link says that it equals. Links that only say that points are on a line are no equalities of the chain: a
// line just goes by any of its names.
type chain struct {
	left, right expression
	moves       []move
	on          lines
	// straight has the steps that the lines rest on.
	straight []int
}

// A move adds something that is zero by a link.
type move struct {
	zero expression
	link *argument.Link
}

func newChain(s *argument.Step, steps []argument.Step) *chain {
	target, divisor := argument.Target(s.Fact), s.Divisor()
	left, right := sides(&target, s.System)
	c := &chain{left: left.scaled(divisor.Int64()), right: right.scaled(divisor.Int64())}
	for i := range s.Links {
		l := &s.Links[i]
		f := l.Equality(steps)
		if set := uint64(1)<<f.P[0] | 1<<f.P[1] | 1<<f.P[2] | 1<<f.P[3]; l.IsLine() {
			c.straight = append(c.straight, l.From)
			c.addLine(set)
			continue
		}
		times := new(big.Rat).Mul(l.Times, new(big.Rat).SetInt(divisor)).Num().Int64()
		left, right := sides(&f, s.System)
		c.moves = append(c.moves, move{right.scaled(times).plus(left.scaled(-times), nil), l})
	}
	slices.Sort(c.straight)
	c.straight = slices.Compact(c.straight)
	return c
}

// addLine merges a set of collinear points with the lines that have two of them.
func (c *chain) addLine(set uint64) {
	for i, l := range c.on {
		if bits.OnesCount64(l&set) > 1 {
			c.on = slices.Delete(c.on, i, i+1)
			c.addLine(l | set)
			return
		}
	}
	c.on = append(c.on, set)
}

// A path is the beginning of a chain.
type path struct {
	order  []int
	stages []expression
	effort int
}

// shortest orders the moves so that the expressions on the way are small, by a beam search.
func (c *chain) shortest() path {
	const width = 24
	paths := []path{{stages: []expression{c.left}}}
	for range c.moves {
		var longer []path
		for _, p := range paths {
			for i, m := range c.moves {
				if !slices.Contains(p.order, i) {
					next := p.stages[len(p.stages)-1].plus(m.zero, c.on)
					longer = append(longer, path{append(slices.Clip(p.order), i), append(slices.Clip(p.stages), next), p.effort + c.effort(next)})
				}
			}
		}
		slices.SortStableFunc(longer, func(p, q path) int { return cmp.Compare(p.effort, q.effort) })
		paths = longer[:min(len(longer), width)]
	}
	return paths[0]
}

// effort grows with the size of an expression, and is less for an angle that has a vertex.
func (c *chain) effort(e expression) int {
	effort := 2 * len(e.terms) * len(e.terms)
	if e.system == fact.Angles && len(e.terms) == 2 && c.on.points(e.terms[0].ends)&c.on.points(e.terms[1].ends) == 0 {
		effort++
	}
	return effort
}

// hints name the readings that a reader would not see at once.
var hints = map[fact.Kind]string{fact.Concyclic: ", inscribed angles", fact.Perpendicular: ", Pythagoras"}

// chase gives the reason for a step that is a chase.
func (w *Writer) chase(s *argument.Step, steps []argument.Step) string {
	c := newChain(s, steps)
	var cited []string
	for _, from := range c.straight {
		cited = append(cited, w.citation(steps, from))
	}
	if len(c.moves) == 0 {
		return "since " + and(cited)
	}
	lines := ""
	if cited != nil {
		lines = ", where " + w.linesOf(c) + " (" + w.numbers(c.straight...) + ")"
	}
	if len(c.moves) == 1 && s.Divisor().BitLen() == 1 {
		return "since " + w.citation(steps, c.moves[0].link.From) + lines
	}
	p := c.shortest()
	p.stages[len(p.stages)-1] = c.right
	text := "since " + formula(w.expression(c.left, nil))
	for i, m := range p.order {
		link, hint := c.moves[m].link, ""
		if link.Reading.Rule != nil {
			hint = hints[steps[link.From].Fact.Kind]
		}
		on := c.on
		if i == len(p.order)-1 {
			on = nil
		}
		text += fmt.Sprintf(" %s (%s%s)", formula("= "+w.expression(p.stages[i+1], on)), w.numbers(link.From), hint)
	}
	return text + lines
}

// linesOf names the lines of a chain.
func (w *Writer) linesOf(c *chain) string {
	var names []string
	for _, set := range c.on {
		var points []point
		for p := range point(len(w.Figure)) {
			if set>>p&1 != 0 {
				points = append(points, p)
			}
		}
		origin := w.Figure[points[0]]
		along := w.Figure[points[1]] - origin
		slices.SortStableFunc(points, func(p, q point) int {
			return cmp.Compare(real(fact.Turn(along, w.Figure[p]-origin)), real(fact.Turn(along, w.Figure[q]-origin)))
		})
		names = append(names, formula(w.together(points...)))
	}
	if len(names) == 1 {
		return names[0] + " is a line"
	}
	return and(names) + " are lines"
}
