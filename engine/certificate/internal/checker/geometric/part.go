package geometric

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric/arithmetic"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A Part of a certificate shows one thing about one derivation of the statement.
type Part struct {
	Sort string
	*steps.Derivation
	// Script holds the lines that go with the events.
	Script []string
	// Places has the points of the figure, if the statement speaks of the axes.
	Places []Place
	// Ties are the equations that take freedoms from a figure, and vanishing has them and what they make zero.
	Ties      []*steps.Node
	vanishing []*steps.Node

	reader *reader
	denied map[string]bool
	// figure has the values of the constants and, in a part about one figure, of everything.
	figure *arithmetic.Figure
}

// A Place is roughly where a point is.
type Place struct {
	Name string
	At   complex128
}

func (p *Part) ofOneFigure() bool { return strings.HasPrefix(p.Sort, "one figure") }

// maxNodes keeps the longest chain of operations within what the stack holds.
const maxNodes = 1 << 19

func (p *Part) requireSmall() {
	steps.Require(len(p.Nodes) <= maxNodes, "the part is too long: it takes more than %d operations", maxNodes)
}

// A branch is the state of a part in one of its cases.
type branch struct {
	*Part
	event    int // the index of the current one
	exact    *arithmetic.Algebra[arithmetic.Fraction]
	residues *arithmetic.Algebra[uint64]
	facts    map[*steps.Node]fact
}

func (b *branch) fork() *branch {
	return &branch{b.Part, b.event, b.exact.Fork(), b.residues.Fork(), maps.Clone(b.facts)}
}

func number(text string, least, most int) int {
	n, err := strconv.Atoi(text)
	steps.Require(err == nil && least <= n && n <= most, "%.20q is not a number from %d to %d", text, least, most)
	return n
}

func (r *reader) numbers(words string) (list []int) {
	rest, _ := r.take(words)
	for field := range strings.FieldsSeq(rest) {
		list = append(list, number(field, 1, 1<<30))
	}
	return list
}

func (r *reader) part(s *steps.Statement, sort string) *Part {
	p := &Part{Sort: sort, reader: r, denied: s.Denies()}
	plan, precision := steps.Plan{Figure: p.ofOneFigure(), Poll: r.poll}, 256
	if plan.Figure {
		precision = number(r.expect("precision"), 64, 1<<16)
	} else {
		plan.Omitted, plan.Dropped = each(r, "omit", func(text string) string { return name(term(text)) }), r.numbers("drop")
		_, plan.Strict = r.take("strict")
	}
	yes := r.numbers("yes")
	plan.Answer = func(_ *steps.Derivation, q steps.Question) bool { return slices.Contains(yes, q.Number) }
	p.Derivation, p.figure = steps.Derive(s, plan), arithmetic.NewFigure(precision, r.poll)
	p.requireSmall()
	steps.Require(sort != AllFail || !p.Weakened, "what fails without some hypotheses may hold with them")
	steps.Require(sort == BranchHolds || p.Curve == nil, "of a point on a curve, only that the thesis holds near a figure can be shown")
	variables := 0
	for _, e := range p.Events {
		variables += len(p.Inputs(e))
	}
	field := arithmetic.NewFractions(variables, r.poll)
	for rest, found := r.take("factor"); found; rest, found = r.take("factor") {
		field.Expect(polynomial(rest, variables))
	}
	b := &branch{Part: p, facts: map[*steps.Node]fact{}}
	b.exact, b.residues = arithmetic.NewAlgebra[arithmetic.Fraction](field, r.poll), arithmetic.NewAlgebra[uint64](arithmetic.Residues{}, r.poll)
	first := r.number
	b.walk(false)
	p.Script = r.lines[first:r.number]
	placed := plan.Figure && s.IsPlaced()
	for _, e := range p.Events {
		if placed && e.Kind == steps.Declared && e.Shape.Kind == steps.Point {
			p.Places = append(p.Places, Place{e.Object, p.figure.About(e.Node)})
		}
	}
	return p
}

// polynomial reads a sum like 3*t1*t2^2-t3.
func polynomial(text string, variables int) (sum []arithmetic.Term) {
	for word := range strings.SplitSeq(strings.ReplaceAll(text, "-", "+-1*"), "+") {
		t := arithmetic.Term{Coefficient: big.NewInt(1)}
		for factor := range strings.SplitSeq(word, "*") {
			if variable, found := strings.CutPrefix(factor, "t"); found {
				v, exponent, raised := strings.Cut(variable, "^")
				if !raised {
					exponent = "1"
				}
				t.Variables = append(t.Variables, slices.Repeat([]int{number(v, 1, variables) - 1}, number(exponent, 1, 999))...)
				continue
			}
			n, ok := new(big.Int).SetString(factor[:min(len(factor), 1<<12)], 10)
			steps.Require(ok, "%.20q is neither a number nor a parameter", factor)
			t.Coefficient.Mul(t.Coefficient, n)
		}
		sum = append(sum, t)
	}
	return sum
}

// walk goes through the events from the current one, which may have begun, and reads the lines that go with each.
func (b *branch) walk(begun bool) {
	for ; b.event < len(b.Events); b.event, begun = b.event+1, false {
		if !begun {
			b.begin(b.Events[b.event])
		}
		label := steps.Label(b.event)
		for line, found := b.reader.take(label); found; line, found = b.reader.take(label) {
			if over := b.apply(line); over {
				return
			}
		}
		b.finish(b.Events[b.event])
	}
	factors := b.reader.expect("qed")
	if steps.Require((factors == "" || b.Ties != nil) && b.Sort != NoFigure, "a case is left open"); factors != "" {
		b.multiples(b.Thesis, factors)
	}
	switch b.Sort {
	case AllHold, BranchHolds:
		for _, n := range b.Thesis {
			along := b.Curve != nil && arithmetic.VanishesAlong(b.exact, b.figure, b.Curve.Equation, n)
			steps.Require(along || b.vanishes(n), "the thesis is not zero%s", map[bool]string{true: " along the curve in the figure"}[b.Curve != nil])
		}
	case AllFail:
		steps.Require(slices.ContainsFunc(b.Thesis, b.residues.IsUnit), "the thesis may hold on some branch")
	case FigureFails:
		steps.Require(slices.ContainsFunc(b.Thesis, b.figure.IsNonZero), "the thesis may hold in the figure")
	}
}

// begin takes in what an event says.
func (b *branch) begin(e steps.Event) {
	b.exact.Parameters = append(b.exact.Parameters, b.Inputs(e)...)
	b.residues.Parameters = append(b.residues.Parameters, b.Inputs(e)...)
	switch e.Kind {
	case steps.Choice, steps.Need, steps.NonZero, steps.Sign:
		if e.Node != nil && (b.isDenied(e) || b.facts[e.Node]&nonZero != 0) {
			b.learn(e)
		}
	}
	if e.Kind == steps.Sign && b.Sort == AllFail {
		b.facts[e.Node] |= positive
	}
}

// isDenied reports whether the hypotheses or the conditions say outright that an event's node is not zero.
func (b *branch) isDenied(e steps.Event) bool {
	return e.Unless == nil || e.Kind == steps.NonZero || b.denied[e.Unless.Key()]
}

// finish tests what an event asks for.
func (b *branch) finish(e steps.Event) {
	ok, needed := true, b.Sort == AllHold || b.Sort == NoFigure || b.Sort == BranchHolds && b.event < b.Steps
	switch one := b.ofOneFigure(); {
	case e.Kind == steps.Identity:
		ok = b.exact.IsZero(e.Node)
	case e.Kind == steps.Equation && one:
		ok = b.vanishes(e.Node)
	case e.Kind == steps.Need && (needed || e.Node == nil && !one):
		steps.Require(b.isDenied(e) || e.Node != nil && b.facts[e.Node]&nonZero != 0, "no condition excludes %.200s", e.Unless)
	case e.Kind == steps.Need && b.Sort == AllFail && e.Node != nil:
		// Special figures may fail a need. A whole branch that does would be judged by formulas that are not its own.
		steps.Require(b.isDenied(e) || b.facts[e.Node]&nonZero != 0 || b.residues.IsUnit(e.Node), "%.200s may hold on a whole branch", e.Unless)
	}
	if b.ofOneFigure() && e.Node != nil {
		switch e.Kind {
		case steps.Need, steps.NonZero:
			ok = b.figure.IsNonZero(e.Node)
		case steps.Choice, steps.Sign:
			// The figures near this one are real too, so it is a general figure of its branch.
			ok = e.Kind == steps.Choice && b.figure.IsNonZero(e.Node) || b.figure.IsPositive(e.Node) || !b.isDenied(e) && b.exact.IsZero(e.Node)
		}
	}
	if !ok {
		steps.Require(false, "what event %s says of %q is not so%s", steps.Label(b.event), e.Object, map[bool]string{true: " in the figure"}[b.ofOneFigure()])
	}
}
