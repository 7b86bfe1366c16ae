package certify

import (
	"cmp"
	"errors"
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/geometry/internal/tower"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// exact is a rational function of the parameters and of the roots that remain.
type exact = tower.Element[factored.Value]

// errParameters says that a parametrisation does not cover a branch.
var errParameters = errors.New("the parameters do not suit the figure")

// ErrOpen says that there is a branch that is not as claimed, and that no signs were found to rule it out.
var ErrOpen = errors.New("a branch of the construction could not be ruled out")

// ErrFails is an ErrOpen for a branch on which the thesis is not zero.
var ErrFails = fmt.Errorf("%w, where the thesis fails", ErrOpen)

// ErrUnmet is an ErrOpen for a branch on which a constraint holds in special figures at most.
var ErrUnmet = fmt.Errorf("%w, where a constraint is met in special figures at most", ErrOpen)

// A branch is an irreducible family of figures, with a rational parametrisation but for the adjoined roots.
type branch struct {
	*tower.Run[factored.Value]
	parameters []*steps.Node
	levels     []string // the names of the adjoined roots, the constants first
	// split is the event at which the branch last parted from another, and unmet is set if it fails a constraint.
	split int
	unmet bool
}

// A stretch is a run of events without a split into cases, with the lines of the certificate that go with them.
type stretch struct {
	from, to int
	lines    []line
	cases    []*stretch
	// branch is one that goes through the stretch. Each is a field, so what holds on it holds on the stretch.
	branch *branch
}

type line struct {
	event int
	text  string
}

func (s *stretch) write(event int, format string, args ...any) {
	s.lines = append(s.lines, line{event, fmt.Sprintf(format, args...)})
}

// An exploration splits the figures of a problem into branches, in one parametrisation.
type exploration struct {
	*problem
	parametrisation parametrisation
	field           *factored.Field
	// probing asks only for the parameters of the first branch.
	probing bool

	script   *stretch
	branches []*branch // those that are not closed
	current  *branch
	// wanted marks the events whose nodes must not be zero for the script to be valid.
	wanted map[int]bool
	// zeros has the ties so far and what follows from them, and chain their triangular form if that is up to date.
	zeros []zero
	chain *chain
}

func (p *problem) newExploration(ps parametrisation, budget int64) *exploration {
	names := make([]string, p.variables)
	for v := range names {
		names[v] = parameterName(v)
	}
	ring := poly.MustRing(0, names...).WithContext(p.ctx).WithTermLimit(factored.MaxTerms)
	return &exploration{problem: p, parametrisation: ps, field: factored.NewField(ring, budget), wanted: map[int]bool{}}
}

func (x *exploration) explore() {
	b := &branch{Run: tower.NewRun(x.code, tower.Field[factored.Value](x.field)), split: -1}
	for i, c := range x.Constants {
		b.Set(x.lower(c), b.Adjoin(x.value(b, c.A), c.Degree))
		b.levels = append(b.levels, fmt.Sprint("c", i+1))
	}
	x.script = x.walk(b, 0)
}

func (x *exploration) value(b *branch, n *steps.Node) exact {
	value := b.Value(x.lower(n))
	if b.Undefined {
		poly.Abort(errParameters)
	}
	return value
}

// walk goes on from an event to the end of all branches.
func (x *exploration) walk(b *branch, from int) *stretch {
	s := &stretch{from: from, branch: b}
	x.current = b
	for s.to = from; s.to < len(x.Events); s.to++ {
		i, e := s.to, x.Events[s.to]
		switch {
		case e.Kind == steps.Freedom:
			x.enter(b, s, i)
		case e.Kind == steps.Choice && !b.Known(x.lower(e.Node)):
			if x.choose(b, s, i); s.cases != nil {
				s.branch = s.cases[0].branch
				return s
			}
		case x.ties[i] != "":
			s.write(i, "tie %s", x.ties[i])
			x.zeros, x.chain = append(x.zeros, zero{event: i}), nil
		case x.mustVanish(e):
			if x.probing || b.IsZero(x.value(b, e.Node)) {
				break
			} else if e.Kind != steps.Equation || x.zeros == nil {
				poly.Abort(ErrOpen)
			}
			s.write(i, "multiple %s", division{x, b, s, i}.multiples(x.value(b, e.Node)))
		case x.figure == nil && x.close(b, s, i):
			return s
		}
	}
	if x.probing || x.conclude(b, s) {
		x.branches = append(x.branches, b)
	}
	return s
}

// close ends a branch at an event that no figure on it can pass, and reports whether this is one.
func (x *exploration) close(b *branch, s *stretch, i int) bool {
	switch e := x.Events[i]; {
	case e.Kind == steps.Sign:
		return b.split >= 0 && e.Node == x.Events[b.split].Node && x.refuteSigns(b, s, i, false)
	case !x.deciding[i] || b.IsZero(x.value(b, e.Node)) == (e.Kind == steps.Equation):
		return false
	case e.Kind != steps.Equation:
		x.wanted[i] = true
		s.write(i, "zero")
		return true
	case x.goal != AllFail:
		implication := x.implications(b, []int{i})[i]
		if implication == "" {
			b.unmet = true
			return false
		}
		s.write(i, "%s", implication)
	}
	s.write(i, "unmet")
	return true
}

// conclude looks at the thesis at the end of a branch, and reports whether the branch stays open.
func (x *exploration) conclude(b *branch, s *stretch) bool {
	holds := x.goal == AllHold || x.goal == BranchHolds
	if x.goal == NoFigure || x.figure == nil && (x.ordered || b.unmet) && x.holdsModuloPrime(b) != holds {
		if x.refuteSigns(b, s, len(x.Events)-1, true) {
			return false
		} else if b.unmet {
			poly.Abort(ErrUnmet)
		}
		poly.Abort(ErrOpen)
	}
	if holds && x.zeros != nil {
		var values []exact
		for _, n := range x.Thesis {
			values = append(values, x.value(b, n))
		}
		s.write(len(x.Events), "qed %s", division{x, b, s, len(x.Events) - 1}.multiples(values...))
		return true
	}
	// An equation of a locus is left to the checker, which is quicker at it. Its arguments give the hints.
	computed, own := x.Thesis, x.Curve == nil && x.Traced == nil
	if x.Traced != nil {
		computed = x.Traced
	}
	for _, n := range computed {
		if holds && x.exact && !b.IsZero(x.value(b, n)) && own {
			poly.Abort(ErrFails)
		}
	}
	s.write(len(x.Events), "qed")
	return true
}

// enter writes the lines of a freedom.
func (x *exploration) enter(b *branch, s *stretch, i int) {
	if x.figure != nil {
		s.write(i, "at %s", x.figure.guess(x.Events[i].Node))
	}
	first, last := x.lineOf(i)
	var o *option
	if x.options[first] != nil {
		o = x.options[first][x.parametrisation.picks[first]]
	}
	if i == first {
		x.parametrise(b, i, o)
	}
	if i == last && o != nil {
		var clauses []string
		for j, definition := range o.definitions {
			clauses = append(clauses, fmt.Sprintf("%s := %s, was %s", parameterName(x.variable[first]+j), definition, o.values[j]))
		}
		s.write(i, "change %s", strings.Join(clauses, "; "))
	}
}

// parametrise gives a freedom the parameters of an option or, if that is nil, its inputs.
func (x *exploration) parametrise(b *branch, i int, o *option) {
	inputs := x.inputsOf(i)
	parameters := inputs
	if o != nil {
		if !x.fits(i, o) {
			poly.Abort(errParameters)
		}
		parameters = o.parameters
	}
	for j, t := range parameters {
		b.Set(x.lower(t), exact{Base: x.field.Var(x.variable[i] + j)})
	}
	if b.parameters = slices.Concat(b.parameters, parameters); o == nil {
		return
	}
	for j, input := range inputs {
		b.Set(x.lower(input), b.Value(o.inputs[j]))
	}
	// An option may fit one branch, and not another on which its anchors fall together.
	if b.Undefined || b.split >= 0 && slices.ContainsFunc(parameters, func(t *steps.Node) bool {
		return !b.IsZero(b.Sub(b.Value(x.definitions[x.lower(t)]), x.value(b, t))) || b.Undefined
	}) {
		poly.Abort(errParameters)
	}
}

// choose takes a root: by cases if it is rational, by a change of variable if one makes it so, or else as it is.
func (x *exploration) choose(b *branch, s *stretch, i int) {
	n, pick := x.Events[i].Node, x.parametrisation.picks[i]
	var radicand exact
	if x.isLive(n) {
		radicand = x.value(b, n.A)
		if root, found := x.rootOf(b, n, radicand); found {
			x.split(b, s, i, b.Conjugates(root, n.Degree))
			return
		}
	}
	if x.figure != nil {
		s.write(i, "at %s", x.figure.guess(n))
	}
	if !x.isLive(n) {
		return
	}
	if radicand.Level == 0 && pick != keepRoot {
		for _, way := range x.field.Changes(radicand.Base, n.Degree) {
			if change, ok := way(); ok && pick == 0 {
				x.change(b, s, i, change)
				return
			} else if ok {
				pick--
			}
		}
	}
	b.Set(x.lower(n), b.Adjoin(radicand, n.Degree))
	b.levels = append(slices.Clip(b.levels), steps.Label(i))
}

// rootOf returns a value of a root, if it is in the field. The size of a real number needs no search.
func (x *exploration) rootOf(b *branch, n *steps.Node, radicand exact) (exact, bool) {
	if a := n.A; n.Degree == 2 && a.Op == steps.Multiply && radicand.Level > 0 && b.IsZero(b.Sub(x.value(b, a.A), x.value(b, a.B))) {
		return x.value(b, a.A), true
	}
	return b.Root(radicand, n.Degree)
}

func (x *exploration) change(b *branch, s *stretch, i int, change factored.Change) {
	text := func(a factored.Value) string { return x.text(b, exact{Base: a}) }
	definition := fmt.Sprintf("%s*(%s)", steps.Label(i), text(change.Scale))
	if !x.field.IsZero(change.Offset) {
		definition += " + (" + text(change.Offset) + ")"
	}
	s.write(i, "change %s := %s, was %s; root %s", parameterName(change.Variable), definition, text(change.Old), text(change.Root))
	t := x.parameter(x.formula(definition, i, b.parameters))
	x.chain = nil
	b.Embed(x.field.Substitution(change.Variable, change.Old))
	b.Set(x.lower(x.Events[i].Node), exact{Base: change.Root})
	b.Set(x.lower(t), exact{Base: x.field.Var(change.Variable)})
	b.parameters = slices.Clone(b.parameters)
	b.parameters[change.Variable] = t
}

// split goes on with each value of a root, or with the one that the figure has.
func (x *exploration) split(b *branch, s *stretch, i int, values []exact) {
	n := x.Events[i].Node
	if x.figure != nil {
		miss := func(value exact) float64 {
			return cmplx.Abs(x.figure.at(x.lower(x.formula(x.text(b, value), i, b.parameters))).Value - x.figure.at(x.lower(n)).Value)
		}
		values = []exact{slices.MinFunc(values, func(u, v exact) int { return cmp.Compare(miss(u), miss(v)) })}
	}
	var texts []string
	for _, value := range values {
		texts = append(texts, x.text(b, value))
	}
	s.write(i, "cases %s", strings.Join(texts, "; "))
	for _, value := range values {
		next := *b
		next.Run, next.split = b.Fork(), i
		next.Set(x.lower(n), value)
		if s.cases = append(s.cases, x.walk(&next, i)); x.probing && x.branches != nil {
			return
		}
	}
}

// text writes a value as a formula.
func (x *exploration) text(b *branch, a exact) string {
	return x.write(b, a, func(p *poly.Poly) string { return p.String() })
}

func (x *exploration) write(b *branch, a exact, write func(*poly.Poly) string) string {
	var terms []string
	b.Terms(a, func(coefficient factored.Value, levels []int) {
		term := coefficient.Constant.RatString()
		for _, p := range x.field.Powers(coefficient) {
			factor := write(x.field.Poly(p.Factor))
			if x.field.Poly(p.Factor).Len() > 1 {
				factor = "(" + factor + ")"
			}
			term += raised(factor, p.Exponent)
		}
		for _, level := range levels {
			term += "*" + b.levels[level-1]
		}
		terms = append(terms, strings.TrimPrefix(term, "1*"))
	})
	if len(terms) == 0 {
		return "0"
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}

// raised returns the text that multiplies a product by a power.
func raised(base string, exponent int) string {
	if exponent < 0 {
		return "/" + raised(base, -exponent)[1:]
	} else if exponent > 1 {
		return fmt.Sprintf("*%s^%d", base, exponent)
	}
	return strings.Repeat("*"+base, exponent)
}

// image returns a run over another field, in which the inputs and roots have the images of their values on a branch.
func image[T any](x *exploration, b *branch, field tower.Field[T], of func(factored.Value) T) *tower.Run[T] {
	run := tower.NewRun(x.code, field)
	for _, e := range b.Extensions {
		run.Adjoin(tower.Map(e.Radicand, of), e.Degree)
	}
	for n := range x.code.Len() {
		if op := x.code.Code[n].Op; (op == program.Free || op == program.Root) && b.Known(n) {
			run.Set(n, tower.Map(b.Value(n), of))
		}
	}
	return run
}
