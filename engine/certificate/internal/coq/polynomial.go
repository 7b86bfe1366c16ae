package coq

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/expand"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

// A translation follows the lines of a polynomial certificate that its claim needs.
type translation struct {
	*proof
	*checker.Certificate
	value func(*algebra.Expression) *poly.Poly
	facts map[*checker.Line]*fact
}

// Polynomial returns the script for an accepted polynomial certificate.
func Polynomial(c *checker.Certificate) (script []byte, err error) {
	defer poly.Guard(&err)
	var variables names
	for _, name := range c.Names {
		variables.identifier(name)
	}
	ring := poly.MustRing(0, variables.taken...).WithContext(c.Context)
	t := &translation{newProof(ring), c, expand.Into(ring, nil), map[*checker.Line]*fact{}}
	theorem := "Theorem " + new(names).identifier(c.Name) + " :"
	switch c.Claim {
	case checker.NotTrue, checker.TrueOnParts:
		return []byte(preamble + theorem + t.counterexample()), nil
	case checker.TrueOnFigure:
		return nil, errors.New("a claim about one component is no theorem about all real numbers")
	}
	statement, conclusions := t.statement()
	numbers, hypotheses := numbered("x", len(c.Names)), numbered("H", len(t.hypotheses))
	tactics := "  intros " + strings.Join(slices.Concat(numbers, hypotheses), " ") + ".\n" + application(numbers, hypotheses, len(conclusions))
	if c.Claim == checker.Contradictory {
		tactics += "  exact (Algebra.absurd C1 eq_refl).\n"
	} else {
		for i := range conclusions[1:] {
			tactics += fmt.Sprintf("  split; [Algebra.concluded C%d|].\n", i+1)
		}
		tactics += fmt.Sprintf("  Algebra.concluded C%d.\n", len(conclusions))
	}
	return []byte(preamble + t.modules(conclusions) + theorem + t.binder("forall") + statement + "Proof.\n" + tactics + "Qed.\n"), nil
}

func (t *translation) binder(quantifier string) string {
	if len(t.Names) == 0 {
		return "\n"
	}
	return " " + quantifier + " " + strings.Join(t.ring.Names(), " ") + " : R,\n"
}

var operator = regexp.MustCompile(`(.)([-+])`)

func formula(p *poly.Poly, relation checker.Relation) string {
	return operator.ReplaceAllString(p.Text(monomial.GrLex), "$1 $2 ") + " " + strings.Replace(string(relation), "!=", "<>", 1) + " 0"
}

// statement returns the hypotheses and what the claim says follows from them, as text, and the latter as facts.
func (t *translation) statement() (text string, conclusions []*fact) {
	for _, group := range []struct {
		remark string
		lines  []*checker.Line
	}{{"given", t.LinesBy("given")}, {"the choice of axes", t.LinesBy("axes")}, {"provided", t.Conditions()}} {
		if len(group.lines) > 0 {
			text += "  (* " + group.remark + " *)\n"
		}
		for _, l := range group.lines {
			t.facts[l] = t.hypothesis(t.value(l.Poly), l.Relation)
			text += "  " + formula(t.facts[l].Poly, l.Relation) + " ->\n"
		}
	}
	if t.Claim == checker.Contradictory {
		return text + "  False.\n", []*fact{t.follow(t.Absurdity())}
	}
	var formulas []string
	for _, show := range t.LinesBy("show") {
		relation := show.Relation
		if t.Claim == checker.False {
			relation = relation.Not()
		}
		if l := t.Proof(show.Poly, relation); l != nil {
			conclusions = append(conclusions, t.as(t.follow(l), relation))
			formulas = append(formulas, formula(t.value(show.Poly), relation))
		}
	}
	remark := map[checker.Claim]string{checker.True: "show", checker.False: "the opposite of what was to be shown"}[t.Claim]
	return text + "  (* " + remark + " *)\n  " + strings.Join(formulas, " /\\\n  ") + ".\n", conclusions
}

// follow returns the fact of a line that rests on the hypotheses and on assumptions.
func (t *translation) follow(l *checker.Line) *fact {
	if f := t.facts[l]; f != nil {
		return f
	}
	var f *fact
	switch q := t.value(l.Poly); l.Rule {
	case "assume":
		f = t.assume(q, l.Relation)
	case "from":
		f = t.from(q, l.Root, t.product(l), t.sum(l))
	case "divides":
		f = t.divides(q, t.value(l.Cofactor), t.product(l), t.sum(l))
	case "cases":
		f = t.cases(q, l.Relation, [2]*fact{t.follow(l.Cited[0]), t.follow(l.Cited[2])}, [2]*fact{t.follow(l.Cited[1]), t.follow(l.Cited[3])})
	case "invertible":
		conditions := t.Conditions()
		f = t.facts[conditions[slices.IndexFunc(conditions, func(c *checker.Line) bool { return c.Poly == l.Poly })]]
	default:
		poly.Abort(fmt.Errorf("line %d: Coq is not told the rule %q, which only geometric certificates of version 1 use; prove the theorem again", l.Place, l.Rule))
	}
	t.facts[l] = f
	return f
}

func (t *translation) product(l *checker.Line) product {
	only := l.Factors.Terms[0]
	d := product{integer: only.Coefficient.Big(new(big.Int))}
	for _, f := range only.Factors {
		d.factors = append(d.factors, factor{t.follow(t.Lines[f.Line-1]), f.Exponent})
	}
	return d
}

func (t *translation) sum(l *checker.Line) (sum []term) {
	for _, rest := range l.From.Terms {
		i := slices.IndexFunc(rest.Factors, func(f algebra.Factor) bool { return f.Line > 0 && t.Lines[f.Line-1].Zero() })
		zero := t.follow(t.Lines[rest.Factors[i].Line-1])
		rest.Factors = slices.Clone(rest.Factors)
		if rest.Factors[i].Exponent--; rest.Factors[i].Exponent == 0 {
			rest.Factors = slices.Delete(rest.Factors, i, i+1)
		}
		sum = append(sum, term{t.value(algebra.NewExpression([]algebra.Term{rest})), zero})
	}
	return sum
}

// counterexample returns a theorem that some rational numbers meet the hypotheses and break a conclusion.
func (t *translation) counterexample() string {
	for _, f := range t.Figures {
		point, values := t.rationalPoint(f)
		holds := func(l *checker.Line) bool { return l.Relation.Holds(t.value(l.Poly).Eval(point).Sign()) }
		fails := func(l *checker.Line) bool { return !holds(l) }
		broken := slices.IndexFunc(t.LinesBy("show"), fails)
		if slices.ContainsFunc(t.LinesBy("given"), fails) || broken < 0 {
			continue
		}
		text := t.binder("exists")
		for _, l := range t.LinesBy("given") {
			text += "  " + formula(t.value(l.Poly), l.Relation) + " /\\\n"
		}
		show := t.LinesBy("show")[broken]
		return text + "  (* the opposite of what was to be shown *)\n  " + formula(t.value(show.Poly), show.Relation.Not()) +
			".\nProof.\n" + values + "  repeat split; lra.\nQed.\n"
	}
	poly.Abort(errIrrational)
	return ""
}

// rationalPoint takes the root of a figure to be 0. The caller tests whether that will do.
func (t *translation) rationalPoint(f *checker.Figure) (point []*big.Rat, tactics string) {
	value := expand.Into(t.ring.Derive(0, "t"), nil)
	for v, numerator := range f.Numerators {
		x := new(big.Rat).Quo(value(numerator).ConstantTerm(), new(big.Rat).SetInt(f.Denominators[v]))
		point, tactics = append(point, x), tactics+"  exists ("+x.RatString()+").\n"
	}
	return point, tactics
}
