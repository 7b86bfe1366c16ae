package coq

import (
	"context"
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

//go:embed plane.v
var plane string

//go:embed fractions.v
var fractionRules string

const geometricPreamble = `(* Written by omcas. Verify it with: coqc FILE.v
   The theorem is at the end, and the words that it uses are defined first. All between is its proof. *)
Require Import Reals Lra List.
Local Open Scope R_scope.

`

// opaque keeps Coq from comparing two expressions by their coordinates when it could unfold a word of the vocabulary.
const opaque = "Local Opaque vector shift scale turn rotate mirror radians dot cross size real is sound times over plus renew.\n"

// A declaration is an object, with the hypotheses of which it is the last. A line or a circle is given by an expression.
type declaration struct {
	name, sort string
	is         expression
	given      []expression
}

// A theorem is a geometric statement in the vocabulary.
type theorem struct {
	objects  []declaration
	provided []expression
	thesis   expression
}

// Geometric returns the script for an accepted geometric certificate.
//
// A certificate may use parameters with poles, since it argues by continuity. Coq is given a direct proof instead,
// which takes from the certificate only its statement, its conditions and the objects that it omits. Each point is
// computed as a complex number from its constraints, dividing only by what the conditions keep from zero.
func Geometric(ctx context.Context, c *geometric.Certificate) (script []byte, err error) {
	defer steps.Catch(&err)
	defer poly.Guard(&err)
	steps.Require(c.Claim == "true", "Coq is told only the geometric claim true, and not %s", c.Claim)
	t := newTheorem(c.Statement)
	needed, words := append(slices.Clone(t.provided), t.thesis), &names{taken: strings.Fields(planeWords)}
	for _, w := range vocabulary {
		words.taken = append(words.taken, w.head.Op)
	}
	title, outer := words.identifier(c.Name), notation{}
	for _, o := range t.objects {
		if outer[o.name], needed = words.identifier(o.name), append(needed, o.given...); o.is != nil {
			needed = append(needed, o.is)
		}
	}
	return fmt.Appendf(nil, "%s%s%s\nModule Fractions.\n%s\n%sEnd Fractions.\n\n%s\nTheorem %s :\n%sProof. exact Steps.result. Qed.\n",
		geometricPreamble, plane, definitions(needed), polynomials, fractionRules, prove(ctx, t, c.Parts[0]), title, t.text(outer)), nil
}

// planeWords are the names, beside the vocabulary, that an object must not hide.
const planeWords = "point line circle Point Line Circle px py base direction squared_radius vector shift scale turn rotate mirror radians " +
	"dot cross size Rsqr PI Fractions"

func newTheorem(s *steps.Statement) *theorem {
	t, sorts := &theorem{}, map[string]string{}
	order, constraints, given := steps.Schedule(s)
	in := func(term *steps.Term) expression {
		x, _ := translate(term, sorts)
		return x
	}
	for _, o := range order {
		d := declaration{name: o.Name, sort: o.Kind}
		sorts[o.Name] = o.Kind
		for _, i := range given[o.Name] {
			k := constraints[i-1]
			if o.Kind != point && d.is == nil && k.Op == "eq" && isName(k.Args[0]) && k.Args[0].Name == o.Name && !mentions(k.Args[1], o.Name) {
				d.is = in(k.Args[1])
			} else {
				d.given = append(d.given, in(k))
			}
		}
		steps.Require(o.Kind == point || d.is != nil, "Coq is told only curves that are given by a term, and not the %s %s", o.Kind, o.Name)
		t.objects = append(t.objects, d)
	}
	for _, excluded := range s.Excluded {
		t.provided = append(t.provided, in(apply("not", excluded)))
	}
	t.thesis = in(s.Thesis)
	return t
}

func mentions(t expression, name string) bool { return slices.Contains(t.Mentions(), name) }

// text has a line for each line of the certificate's statement.
func (t *theorem) text(n notation) (text string) {
	for _, o := range t.objects {
		if o.is == nil {
			text += "  forall " + n[o.name] + " : point,"
		} else {
			text += "  let " + n[o.name] + " := " + n.text(o.is) + " in"
		}
		for _, h := range o.given {
			text += " " + n.text(h) + " ->"
		}
		text += "\n"
	}
	if len(t.provided) > 0 {
		text += "  (* provided *)\n"
	}
	for _, h := range t.provided {
		text += "  " + n.text(h) + " ->\n"
	}
	return text + "  (* show *)\n  " + n.text(t.thesis) + ".\n"
}

// A denial gives the value of a number or a vector, and a proof that it is not zero.
type denial struct {
	about    expression
	evaluate func() (pair, string)
}

// A premise is a hypothesis as it was posed, the equation that it comes to, and its proof.
type premise struct {
	posed, equation expression
	proof           string
}

// A construction finds the points one after another.
type construction struct {
	*evaluator
	header  strings.Builder
	denials []denial // those that have not been learnt
	found   map[string]bool
}

// prove returns the module Steps.
func prove(ctx context.Context, t *theorem, part *geometric.Part) string {
	const lengths = 16
	ring := poly.MustRing(0, numbered("x", min(2*len(t.objects), 64)+lengths)...).WithContext(ctx)
	c := &construction{found: map[string]bool{}, evaluator: &evaluator{
		calculator: &calculator{proof: newProof(ring), context: "(Knowing nil nil)", soundness: "nothing_known", doubtful: map[string]int{}},
		notation:   notation{}, curves: map[string]expression{}, values: map[string]evaluated{},
	}}
	equations := map[string][]premise{}
	for i, o := range t.objects {
		if c.notation[o.name] = fmt.Sprint("P", i+1); o.is == nil {
			fmt.Fprintf(&c.header, "Variable P%d : point.\n", i+1)
		} else {
			fmt.Fprintf(&c.header, "Let P%d := %s.\n", i+1, c.text(o.is))
			c.curves[o.name] = o.is
		}
		equations[o.name] = c.suppose(o.given)
	}
	c.suppose(t.provided)
	i, v := c.variable("i")
	c.i = i
	c.solve(c.learnZero(c.plus(times(i, i), c.small(1)), "i_is"), v)
	for _, o := range t.objects {
		if !slices.ContainsFunc(part.Events, func(e steps.Event) bool { return e.Object == o.name }) {
			continue
		}
		if c.found[o.name] = true; o.is == nil {
			err := attempt(func() { c.locate(steps.Name(o.name), equations[o.name]) })
			steps.Require(err == nil, "at the point %s, %v", o.name, err)
		}
		c.denials = c.learnDenials(c.denials)
	}
	result := c.show(t.thesis)
	return fmt.Sprintf("Module Steps.\nImport Fractions.\n%sSection Figure.\n%s%sDefinition v := %s :: nil.\n%s"+
		"Lemma result : %s. Proof using All. exact (%s). Qed.\nEnd Figure.\nEnd Steps.\n",
		&c.definitions, opaque, &c.header, strings.Join(c.variables, " :: "), &c.lemmas, c.text(t.thesis), result)
}

func attempt(step func()) (err error) {
	defer steps.Catch(&err)
	step()
	return nil
}

// suppose declares some hypotheses, keeps the denials among them and returns the equations.
func (c *construction) suppose(hypotheses []expression) (equations []premise) {
	var take func(t expression, proof string)
	take = func(t expression, proof string) {
		switch u := c.unfold(t); {
		case u.Op == "and":
			take(u.Args[0], "(proj1 "+proof+")")
			take(u.Args[1], "(proj2 "+proof+")")
		case u.Op == "eq":
			equations = append(equations, premise{t, u, proof})
		case c.unfold(u.Args[0]).Op == "eq":
			c.deny(c.unfold(u.Args[0]), proof)
		}
	}
	for _, h := range hypotheses {
		name := c.newName("H")
		fmt.Fprintf(&c.header, "Hypothesis %s : %s.\n", name, c.text(h))
		take(h, name)
	}
	return equations
}

// deny keeps what follows from a proof that an equation does not hold. Lines that are not parallel have directions,
// and the corners of a triangle are distinct, which may be needed before the equation can be evaluated.
func (c *construction) deny(equation expression, proof string) {
	apart := func(v expression, proof string) {
		c.denials = append(c.denials, denial{v, func() (pair, string) { return c.vector(v), proof }})
	}
	if t := c.unfold(equation.Args[0]); (t.Op == "cross" || t.Op == "dot") && equation.Args[1].String() == "0" {
		for i, v := range t.Args {
			apart(c.unfold(v), fmt.Sprintf("proj%d (%s %s)", i+1, c.lemma(t.Op+"_apart", t.Args...), proof))
		}
		u, v := c.unfold(t.Args[0]), c.unfold(t.Args[1])
		if t.Op == "cross" && u.Op == "vector" && v.Op == "vector" && c.unfold(u.Args[0]).String() == c.unfold(v.Args[0]).String() {
			apart(apply("vector", u.Args[1], v.Args[1]), c.lemma("third_side", u.Args[0], u.Args[1], v.Args[1])+" "+proof)
		}
	}
	c.denials = append(c.denials, denial{equation, func() (pair, string) {
		difference, equivalence := c.difference(equation)
		return difference, "denied " + equivalence + " " + proof
	}})
}

// learnDenials takes in those that can be evaluated by now, and returns the others. One may wait for another's divisor.
func (c *construction) learnDenials(waiting []denial) []denial {
	for before := -1; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(slices.Clone(waiting), func(d denial) bool {
			early := slices.ContainsFunc(d.about.Mentions(), func(name string) bool { return !c.found[name] })
			return !early && attempt(func() {
				value, proof := d.evaluate()
				if c.learnNonZero(value[0], proof); value[1].proof != "" {
					c.learnNonZero(value[1], "mirror_apart ("+proof+")")
				}
			}) == nil
		})
	}
	return waiting
}

// place gives a point its value, and forgets what was computed from an earlier one.
func (c *construction) place(p expression, value pair) {
	maps.DeleteFunc(c.values, func(_ string, old evaluated) bool { return mentions(old.of, p.Name) })
	c.values[p.String()] = evaluated{p, value}
}

// locate finds a point from a definition or from two lines if it can, and else by elimination.
func (c *construction) locate(p expression, equations []premise) {
	if c.origin == nil {
		c.origin = p
		c.place(p, c.by(apply("vector", p, p), c.small(0), c.small(0), c.lemma("origin_is", p)))
		return
	}
	define := func(t expression, proof string) {
		value := c.point(t)
		c.place(p, c.by(apply("vector", c.origin, p), value[0], value[1], c.lemma("located", c.origin)+" "+proof))
	}
	var lines []premise
	for _, k := range equations {
		for i, side := range k.equation.Args {
			if other := k.equation.Args[1-i]; side.String() == p.String() && !mentions(other, p.Name) {
				define(other, []string{k.proof, "(eq_sym " + k.proof + ")"}[i])
				return
			}
		}
		if k.posed.Op == "on_line" && !mentions(k.posed.Args[1], p.Name) {
			lines = append(lines, k)
		}
	}
	if len(lines) >= 2 {
		l, m := lines[0].posed.Args[1], lines[1].posed.Args[1]
		u, v := apply("direction", l), apply("direction", m)
		if crossing := c.number(apply("minus", apply("cross", u, v), integer(0))); !crossing.isZero() {
			apart := c.nonZero(crossing, "the angle of two lines")
			define(definitionOf("along").expand(definitionOf("intersection").expand([]expression{l, m}).Args), fmt.Sprintf("(%s (refuted (reals_equal _ _) %s) %s %s)",
				c.lemma("lines_meet", apply("base", l), u, apply("base", m), v, p), apart, lines[0].proof, lines[1].proof))
			return
		}
	}
	c.eliminate(p, equations)
}

// eliminate makes a point and its mirror image variables. One equation gives the image, and a second the point.
func (c *construction) eliminate(p expression, equations []premise) {
	vector := apply("vector", c.origin, p)
	z, x := c.variable(c.text(vector))
	mirrored, y := c.variable("mirror " + c.argument(vector))
	c.place(p, pair{z, mirrored})
	equations = slices.DeleteFunc(slices.Clone(equations), func(k premise) bool { return c.isPoint(k.equation.Args[0]) })
	slices.SortStableFunc(equations, func(a, b premise) int {
		return strings.Count(a.posed.Op, "circle") - strings.Count(b.posed.Op, "circle")
	})
	unknown := []int{y, x}
	for _, k := range equations {
		if len(unknown) == 0 {
			break
		}
		v := unknown[0]
		var value pair
		var equivalence string
		evaluate := func() { value, equivalence = c.difference(k.equation) }
		left := func() *poly.Poly { return c.multiplied(c.withoutUnits(value[0].above)) }
		// The conditions on the point itself may rule out a divisor, or a solution.
		if attempt(evaluate) != nil || left().Degree(v) > 1 || left().Degree(v) == 1 && v == x && !c.areUnits(c.factors(left().LeadIn(v))) {
			c.learnDenials(c.denials)
			evaluate()
		}
		if left().Degree(v) < 1 {
			continue
		}
		equation := c.deflate(c.learnZero(value[0], "proj1 "+equivalence+" "+k.proof), v)
		circular := slices.ContainsFunc(c.roots, func(r root) bool { return equation.Degree(r.variable) > 0 && r.Degree(x)+r.Degree(y) > 0 })
		steps.Require(!circular && equation.Degree(v) <= 2, "%.200s is not an equation that Coq is told how to solve", k.posed)
		unknown = unknown[1:]
		c.solve(equation, v, unknown...)
		z, mirrored = c.record(c.text(vector), c.renew(z)), c.record("mirror "+c.argument(vector), c.renew(mirrored))
		c.learnDenominator(z)
		c.learnDenominator(mirrored)
		c.place(p, pair{z, mirrored})
	}
}

// show returns a proof of the thesis.
func (c *construction) show(t expression) string {
	switch t = c.unfold(t); t.Op {
	case "and":
		return fmt.Sprintf("conj (%s) (%s)", c.show(t.Args[0]), c.show(t.Args[1]))
	case "not":
		difference, equivalence := c.difference(c.unfold(t.Args[0]))
		return "refuted " + equivalence + " " + c.nonZero(difference[0], "the area of a triangle of the thesis")
	}
	difference, equivalence := c.difference(t)
	return "proj2 " + equivalence + " " + c.zero(difference[0])
}
