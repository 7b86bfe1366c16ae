package singular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/internal/steps"
)

// The roots are the ring's variables, the last first, and the ideal "roots" has their equations. The other conjugates
// of an element come from its traces, by Newton's identities.
const geometricPrelude = `// Verifies an omcas certificate of a construction. Run: Singular -q < FILE
// Singular runs the construction by itself: n(i) is a number of it, t(i) a parameter and r(i) a root.
proc reduced(poly p) { attrib(roots, "isSB", 1); return(reduce(p, roots)); }
proc others(poly p) {
  int i = 1;
  while (leadexp(p)[i] == 0) { i++; }
  int k = deg(leadmonom(roots[nvars(basering) + 1 - i]));
  poly total = k*subst(p, var(i), 0);
  if (k == 2) { return(total - p); }
  poly square = reduced(p*p);
  return(reduced(square - total*p + (total^2 - 3*subst(square, var(i), 0))/2));
}
proc inverse(poly p) {
  if (deg(p) <= 0) { return(poly(1/leadcoef(p))); }
  poly rest = others(p);
  return(reduced(rest*inverse(reduced(p*rest))));
}
proc isUnit(poly p) {
  while (deg(p) > 0) { p = reduced(p*others(p)); }
  return(p != 0);
}
proc mirrored(number z) { return(2*repart(z) - z); }
proc isApart(number z) { return(repart(z*mirrored(z)) > tiny); }
proc rootNear(number a, int k, number z) {
  for (int i = 1; i <= 60; i++) { z = z + (a/z^(k - 1) - z)/k; }
  return(z);
}
proc onLine(number z, number p, number k) { return(p + (z - p + k*mirrored(z - p))/2); }
proc onCircle(number z, number o, number square) { return(o + (z - o)*rootNear(square/((z - o)*mirrored(z - o)), 2, 1)); }
`

// Geometric returns the script for an accepted certificate of a construction. Singular follows each part once in
// rational functions, for what must be zero. It follows a part about failure again modulo a prime, for what must not be,
// and a part about one figure in floating point.
func Geometric(c *geometric.Certificate) (script []byte, err error) {
	defer steps.Catch(&err)
	s := &session{}
	s.printf("%s%s", geometricPrelude, testsPrelude)
	for _, part := range c.Parts {
		steps.Require(part.Ties == nil, "Singular is not told a figure with a tie")
		s.printf("// %s\n", part.Sort)
		follow(s, part, &fractions{tower: newTower(s, false)})
		if part.Sort == geometric.AllFail {
			follow(s, part, &residues{tower: newTower(s, true)})
		} else if part.Sort != geometric.AllHold && part.Sort != geometric.NoFigure {
			follow(s, part, newFigure(s))
		}
	}
	s.conclude("reduced, others, inverse, isUnit, mirrored, isApart, rootNear, onLine, onCircle")
	return []byte(s.String()), nil
}

// A pass tests one aspect of a part. It is told each event and each line, and ignores those of other aspects.
type pass interface {
	// ring declares the ring, once the pass is over.
	ring(variables int) string
	fork() pass
	// parameters is told the parameters whenever they change, and define the formula of an input or a root.
	parameters([]*steps.Node)
	define(n, formula *steps.Node)
	// change replaces parameters by fresh ones, which have definitions. Each replaced node has a formula in those.
	change(w *walker, fresh, definitions, replaced, formulas []*steps.Node)
	// zero is told that a sum is zero, and line any line that has no other method.
	zero(w *walker, sum ...*steps.Node)
	line(w *walker, rule, rest string)
	finish(w *walker, e steps.Event)
	end(w *walker)
}

// A walker reads the lines of a part as the checker did, and so need not look for mistakes.
type walker struct {
	*geometric.Part
	pass
	lines  *[]string
	event  int
	inputs []*steps.Node
}

func follow(s *session, part *geometric.Part, p pass) {
	lines := slices.DeleteFunc(slices.Clone(part.Script), func(line string) bool { return line == "" || strings.HasPrefix(line, "note ") })
	before, variables := s.String(), 0
	for _, e := range part.Events {
		variables += len(part.Inputs(e))
	}
	s.Reset()
	(&walker{Part: part, pass: p, lines: &lines}).walk(false)
	body := s.String()
	s.Reset()
	s.printf("%s%s%skill R;\n", before, p.ring(max(variables, 1)), body)
}

func (w *walker) formula(text string) *steps.Node { return w.Formula(text, w.Scope(w.event, w.inputs)) }

// of returns a formula in the nodes x and y.
func (w *walker) of(text string, x, y *steps.Node) *steps.Node {
	return w.Formula(text, func(name string) *steps.Node { return map[string]*steps.Node{"x": x, "y": y}[name] })
}

func (w *walker) walk(begun bool) {
	for ; w.event < len(w.Events); w.event, begun = w.event+1, false {
		e := w.Events[w.event]
		if !begun {
			w.inputs = append(slices.Clip(w.inputs), w.Inputs(e)...)
			w.parameters(w.inputs)
		}
		for strings.HasPrefix((*w.lines)[0], steps.Label(w.event)+" ") {
			_, line, _ := strings.Cut((*w.lines)[0], " ")
			*w.lines = (*w.lines)[1:]
			if over := w.apply(e, strings.TrimSpace(line)); over {
				return
			}
		}
		w.finish(w, e)
	}
	*w.lines = (*w.lines)[1:]
	w.end(w)
}

func (w *walker) apply(e steps.Event, line string) (over bool) {
	rule, rest, _ := strings.Cut(line, " ")
	switch rule {
	case "change":
		w.changeParameters(e, strings.Split(rest, ";"))
	case "cases":
		w.cases(e, strings.Split(rest, ";"))
	case "nonzero":
		k, product, _ := strings.Cut(rest, ", ")
		exponent, _ := strconv.Atoi(k)
		w.zero(w, w.of("x - y", w.Power(w.of("N(x)", e.Node, nil), exponent), w.formula(product)))
	case "zero":
		w.zero(w, e.Node)
	case "negative":
		first, second, _ := strings.Cut(rest, ";")
		w.zero(w, w.formula(first), w.formula(second))
	case "at", "unmet":
	default:
		steps.Require(false, "Singular is not told the rule %q", rule)
	}
	w.line(w, rule, rest)
	return rule == "cases" || rule == "zero" || rule == "negative" || rule == "unmet"
}

func (w *walker) changeParameters(e steps.Event, clauses []string) {
	var fresh, definitions, replaced, formulas []*steps.Node
	var texts []string
	next := slices.Clone(w.inputs)
	for _, clause := range clauses {
		if text, found := strings.CutPrefix(clause, " root "); found {
			replaced, texts = append(replaced, e.Node), append(texts, text)
			continue
		}
		name, rest, _ := strings.Cut(strings.TrimSpace(clause), " := ")
		text, old, _ := strings.Cut(rest, ", was ")
		k, _ := strconv.Atoi(strings.TrimPrefix(name, "t"))
		definition := w.formula(text)
		next[k-1] = w.Parameter(definition)
		fresh, definitions = append(fresh, next[k-1]), append(definitions, definition)
		replaced, texts = append(replaced, w.inputs[k-1]), append(texts, old)
	}
	w.inputs = next
	for _, text := range texts {
		formulas = append(formulas, w.formula(text))
	}
	w.change(w, fresh, definitions, replaced, formulas)
	w.parameters(next)
}

func (w *walker) cases(e steps.Event, texts []string) {
	var values []*steps.Node
	for _, text := range texts {
		value := w.formula(text)
		w.zero(w, w.of("x - y", w.Power(value, e.Node.Degree), e.Node.A))
		values = append(values, value)
	}
	if !strings.HasPrefix(w.Sort, "one figure") {
		w.zero(w, values...)
	}
	for _, value := range values {
		next := *w
		next.pass = w.fork()
		next.define(e.Node, value)
		next.walk(true)
	}
}

// operation returns the formula of a node that is computed from others, or "".
func operation(n *steps.Node, value func(*steps.Node) string, product, inverse string) string {
	var operands []string
	if n.Op != steps.Root {
		for _, operand := range n.Operands() {
			operands = append(operands, value(operand))
		}
	}
	switch n.Op {
	case steps.Constant:
		return fmt.Sprintf("number(%d)/number(%d)", n.Value.Num(), n.Value.Denom())
	case steps.Add, steps.Sum:
		return strings.Join(operands, " + ")
	case steps.Subtract:
		return strings.Join(operands, " - ")
	case steps.Multiply:
		return fmt.Sprintf(product, operands[0], operands[1])
	case steps.Invert:
		return fmt.Sprintf(inverse, operands[0])
	}
	return ""
}
