package jgex

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/formula"
)

// A problem is a configuration being read.
type problem struct {
	objects  []*declaration
	given    []object
	polygons []object // a list of vertices for each, so that a picture can have their sides
	// defined has the points so far. It is nil for a goal about a figure that is read elsewhere.
	defined map[string]*declaration
	// named has all points, with those of later clauses, so that a word means the same throughout.
	named  formula.Scope
	scope  formula.Scope
	curves map[string]operand // that have names
	// behind has, for a point like that of Circle(A, B, C), the curve that it stands for where a curve is needed.
	behind map[string]*use
	taken  map[string]bool // every word of the problem, which a line of our own must not be named
	// byFacts is set for AlphaGeometry2's form, in which facts follow drawn points.
	byFacts bool
}

type declaration struct {
	kind        string
	variable    *openmath.Variable
	constraints []object
	at          []float64 // where the drawing has it
}

// An extent is how many objects, hypotheses and polygons a problem has up to the end of some clause.
type extent struct{ objects, given, polygons int }

func (p *problem) extent() extent { return extent{len(p.objects), len(p.given), len(p.polygons)} }

// maxClauses is well above what the prover takes.
const maxClauses = 2000

func readAssertions(text *passage, goal string) (assertions []object, err error) {
	defer catch(&err)
	if text.statement == nil {
		text.name.fail("no construction follows the name %q", text.name.text)
	}
	tokens, asked := cutAtGoal(text.statement)
	setup, auxiliary := cutAtBar(tokens)
	p := newProblem(text.statement, slices.Concat(setup, auxiliary))
	for _, clause := range setup {
		if !p.readLetOrGiven(clause) {
			p.readClause(clause)
		}
	}
	needed, reach := p.readAuxiliary(auxiliary)
	if goal != "" {
		asked, p.byFacts = scan("<goal>", 1, goal), false
	}
	read := p.extent()
	theses := p.readGoals(asked, goal == "")
	if theses == nil {
		text.statement[len(text.statement)-1].fail(`the problem has no goal: end it like "? perp a b c d"`)
	}
	for _, thesis := range theses {
		late := p.given[read.given:]
		assertions = append(assertions, p.assertion(furthest(needed, reach, append([]object{thesis}, late...)), late, thesis))
	}
	return assertions, nil
}

// assertion says that a thesis holds in a part of the problem, under some more hypotheses.
func (p *problem) assertion(kept extent, more []object, thesis object) object {
	var parts []object
	for _, d := range p.objects[:kept.objects] {
		parts = append(parts, openmath.Call("plangeo1", d.kind, append([]object{d.variable}, d.constraints...)...))
	}
	configuration := openmath.Call("plangeo1", "configuration", slices.Concat(parts, p.given[:kept.given], more)...)
	assertion := openmath.Call("plangeo1", "assertion", configuration, thesis)
	if kept.polygons == 0 {
		return assertion
	}
	return openmath.Attr(assertion, openmath.Pair("drawing1", "polygons", openmath.Call("list1", "list", p.polygons[:kept.polygons]...)))
}

func newProblem(tokens []token, clauses [][]token) *problem {
	p := &problem{defined: map[string]*declaration{}, curves: map[string]operand{}, behind: map[string]*use{}, taken: map[string]bool{}}
	for _, t := range tokens {
		p.taken[pointName(t)] = true
	}
	for i, clause := range clauses {
		if i == maxClauses {
			clause[0].fail("the problem has more than %d clauses", maxClauses)
		}
		if index(clause, "=") < 0 || isLetOrGiven(clause) {
			continue
		}
		for _, t := range newPoints(clause) {
			if !slices.Contains(p.named.Points, pointName(t)) {
				p.named.Points = append(p.named.Points, pointName(t))
			}
			if len(p.named.Points) > maxClauses {
				t.fail("the problem has more than %d points", maxClauses)
			}
		}
		// No construction can open a problem with a predicate's word.
		right := clause[index(clause, "=")+1:]
		p.byFacts = p.byFacts || isDrawn(clause[0]) && (len(right) == 0 || i == 0 && predicateNamed(right[0]) != nil)
	}
	return p
}

// cutAtBar returns the clauses before the bar and after it. A bar of a formula has no construction after it.
func cutAtBar(tokens []token) (setup, auxiliary [][]token) {
	for i, t := range tokens {
		if t.text != "|" {
			continue
		}
		rest := tokens[i+1:]
		end := slices.IndexFunc(rest, func(t token) bool { return t.text != "," && !isName(pointName(t)) })
		if len(rest) == 0 && index(tokens, "|") == i || end > 0 && isConstruction(rest[:min(end+3, len(rest))]) {
			return split(tokens[:i], ";"), split(rest, ";")
		}
	}
	return split(tokens, ";"), nil
}

// readAuxiliary reads the clauses after the bar. They are hints for a proof, and a figure in which they cannot be drawn
// is still one of the problem's. So it returns the extent that is needed in any case, and that which each point needs.
func (p *problem) readAuxiliary(clauses [][]token) (needed extent, reach map[string]extent) {
	needed, reach = p.extent(), map[string]extent{}
	for _, clause := range clauses {
		before := p.extent()
		if !p.readLetOrGiven(clause) {
			p.readClause(clause)
		} else if len(p.given) > before.given {
			needed = p.extent()
		}
		for _, d := range p.objects[before.objects:] {
			reach[d.variable.Name] = p.extent()
		}
	}
	return needed, reach
}

// furthest returns an extent, enlarged to reach each point of some terms. It keeps the clauses in between, since an
// intersection avoids the points before it.
func furthest(e extent, reach map[string]extent, terms []object) extent {
	for _, term := range terms {
		switch term := term.(type) {
		case *openmath.Variable:
			if reach[term.Name].objects > e.objects {
				e = reach[term.Name]
			}
		case *openmath.Application:
			e = furthest(e, reach, term.Args)
		}
	}
	return e
}
