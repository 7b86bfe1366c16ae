package coq

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/certificate/internal/checker/signs"
	"github.com/omcas/omcas/engine/internal/algebra"
	"github.com/omcas/omcas/engine/internal/rational"
	"github.com/omcas/omcas/engine/internal/reals"
	realproof "github.com/omcas/omcas/engine/internal/reals/proof"
	"github.com/omcas/omcas/engine/poly"
)

//go:embed signs.v
var signRules string

// A realStatement writes formulas over the reals in two ways: plainly, and as data whose meaning is that plain text.
type realStatement struct {
	*algebra.Work
	scope       map[string]int
	identifiers []string
}

// A twofold is a formula or a term in both ways.
type twofold struct{ plain, data string }

// Signs returns the script for an accepted certificate over the reals. Coq runs a checker of its own (signs.v) on the
// refutation. The theorem of a geometric statement is in the coordinates that the table gives it.
func Signs(ctx context.Context, c *signs.Certificate) (script []byte, err error) {
	defer poly.Guard(&err)
	defer algebra.Catch(&err)
	part := c.Parts[0]
	if last := c.Parts[len(c.Parts)-1]; last.Title == reals.Fails {
		part = last
	}
	problem := c.Problem(part.Title)
	s := &realStatement{Work: &algebra.Work{Context: ctx}, scope: map[string]int{}}
	var variables names
	for v, name := range problem.Variables {
		s.scope[name], s.identifiers = v, append(s.identifiers, variables.identifier(name))
	}
	theorem := "Theorem " + new(names).identifier(c.Name) + " :"
	if part.Title == reals.Fails || part.Title == reals.Holds {
		return []byte(preamble + theorem + s.figure(problem, part)), nil
	}
	hypotheses, thesis := problem.Given.Conjuncts(), reals.Either()
	if problem.Wanted != nil {
		thesis = problem.Wanted.Not()
	}
	text := s.binder("forall") + "  (* given *)\n"
	for _, h := range hypotheses {
		text += "  " + s.formula(h).plain + " ->\n"
	}
	text += map[reals.Part]string{reals.AllHold: "  (* show *)\n", reals.AllFail: "  (* the opposite of what was to be shown *)\n"}[part.Title] + "  " + s.formula(thesis).plain + ".\n"
	r := newRefutation(s, part.Body)
	given := reals.All(hypotheses...)
	steps := r.begin(problem.Variables, given, thesis.Not())
	numbers, proofs := numbered("x", len(s.identifiers)), numbered("H", len(hypotheses))
	all := "I"
	for i, h := range slices.Backward(proofs) {
		if all = fmt.Sprintf("(conj %s %s)", h, all); i == len(proofs)-1 {
			all = h
		}
	}
	return fmt.Appendf(nil, "%sModule Algebra.\n%s\n%sEnd Algebra.\n\nModule Steps.\nImport Algebra.\n%sDefinition given := %s.\nDefinition thesis := %s.\n"+
		"Lemma result : proves %d %s given thesis = true. Proof. vm_cast_no_check (eq_refl true). Qed.\nEnd Steps.\n\n"+
		"%s%sProof.\n  exact (fun %s => Algebra.proved _ Steps.given Steps.thesis (%s)%%list Steps.result %s).\nQed.\n",
		preamble, polynomials, signRules, &r.definitions, s.formula(given).data, s.formula(thesis).data, len(numbers), steps,
		theorem, text, strings.Join(slices.Concat(numbers, proofs), " "), strings.Join(append(numbers, "nil"), " :: "), all), nil
}

func (s *realStatement) binder(quantifier string) string {
	if len(s.identifiers) == 0 {
		return "\n"
	}
	return " " + quantifier + " " + strings.Join(s.identifiers, " ") + " : R,\n"
}

func signsName(signs reals.Signs) string { return relationName(checker.Relation(signs.String())) }

// formula nests to the right, and takes a formula with one part for that part.
func (s *realStatement) formula(f *reals.Formula) twofold {
	if f.Polynomial != "" {
		t := s.sum(s.Read(f.Polynomial, s.scope, nil))
		return twofold{t.plain + " " + strings.Replace(f.Signs.String(), "!=", "<>", 1) + " 0", fmt.Sprintf("(Is %s %s)", signsName(f.Signs), t.data)}
	}
	empty, connective := twofold{"True", "Yes"}, twofold{`/\`, "And"}
	if f.Either {
		empty, connective = twofold{"False", "No"}, twofold{`\/`, "Or"}
	}
	switch len(f.Parts) {
	case 0:
		return empty
	case 1:
		return s.formula(f.Parts[0])
	}
	var plain []string
	var data strings.Builder
	for i, part := range f.Parts {
		p := s.formula(part)
		if plain = append(plain, p.plain); i+1 < len(f.Parts) {
			data.WriteString("(" + connective.data + " ")
		}
		data.WriteString(p.data + " ")
	}
	return twofold{"(" + strings.Join(plain, " "+connective.plain+" ") + ")", data.String() + strings.Repeat(")", len(f.Parts)-1)}
}

// joined applies an operation that associates to the left.
func joined(a twofold, plain, data string, b twofold) twofold {
	return twofold{a.plain + plain + b.plain, "(" + data + " " + a.data + " " + b.data + ")"}
}

func (s *realStatement) sum(e *algebra.Expression) twofold {
	sum := twofold{"0", "(Num 0)"}
	for i, t := range e.Terms {
		s.Spend(len(sum.data))
		switch negative := t.Coefficient.Sign() < 0; {
		case i == 0:
			sum = s.product(t, negative)
		case negative:
			sum = joined(sum, " - ", "Sub", s.product(t, false))
		default:
			sum = joined(sum, " + ", "Add", s.product(t, false))
		}
	}
	return sum
}

// product leaves out the sign of the term. A minus that it is asked for belongs to the first factor, as it does in Coq.
func (s *realStatement) product(t algebra.Term, minus bool) twofold {
	var factors []twofold
	power := func(base twofold, exponent int) {
		if exponent > 1 {
			base = twofold{fmt.Sprint(base.plain, "^", exponent), fmt.Sprintf("(Pow %s %d)", base.data, exponent)}
		}
		factors = append(factors, base)
	}
	if n := new(big.Int).Abs(t.Coefficient.Big(new(big.Int))); n.BitLen() > 1 || len(t.Powers)+len(t.Factors) == 0 {
		if minus {
			n, minus = n.Neg(n), false
		}
		power(twofold{n.String(), "(Num (" + n.String() + "))"}, 1)
	}
	for _, p := range t.Powers {
		power(twofold{s.identifiers[p.Variable], fmt.Sprintf("(Var %d)", p.Variable)}, int(p.Exponent))
	}
	for _, f := range t.Factors {
		inner := s.sum(f.Of)
		power(twofold{"(" + inner.plain + ")", inner.data}, f.Exponent)
	}
	product := factors[0]
	if minus {
		product = twofold{"-" + product.plain, "(Opp " + product.data + ")"}
	}
	for _, f := range factors[1:] {
		product = joined(product, "*", "Mul", f)
	}
	return product
}

// figure returns a theorem that some rational numbers solve a problem.
func (s *realStatement) figure(problem *reals.Problem, part signs.Part) string {
	values := s.rationalValues(problem, part.Body)
	text, tactics := s.binder("exists"), ""
	for _, h := range problem.Given.Conjuncts() {
		text += "  " + s.formula(h).plain + " /\\\n"
	}
	var lines []string
	for _, name := range problem.Variables {
		tactics += "  exists (" + values[name].RatString() + ").\n"
		lines = append(lines, fmt.Sprintf("at %s = %s; over %s", name, values[name].Num(), values[name].Denom()))
	}
	if _, err := realproof.Figure(s.Context, problem, lines); err != nil {
		s.Stop(cmp.Or(s.Context.Err(), errIrrational))
	}
	text += map[reals.Part]string{reals.Holds: "  (* show *)\n", reals.Fails: "  (* the opposite of what was to be shown *)\n"}[part.Title]
	return text + "  " + s.formula(problem.Wanted).plain + ".\nProof.\n" + tactics + "  repeat split; lra.\nQed.\n"
}

var errIrrational = errors.New("only a counterexample in rational numbers can be given to Coq")

// rationalValues follows the lines of a figure, and takes each root for the simplest fraction near it.
func (s *realStatement) rationalValues(problem *reals.Problem, lines []string) map[string]*big.Rat {
	rounded, err := realproof.Figure(s.Context, problem, lines)
	s.Stop(err)
	values, scope := map[string]*big.Rat{}, map[string]int{}
	var point []*big.Rat
	value := func(text string) *big.Rat { return algebra.Evaluator(rationals{}, point)(s.Read(text, scope, nil)) }
	for _, line := range lines {
		words, x := strings.SplitN(line, " ", 4), new(big.Rat)
		if near := rounded[words[1]]; words[2] == "root" && near != 0 && x.SetFloat64(near) != nil {
			margin := new(big.Rat).Mul(new(big.Rat).Abs(x), big.NewRat(1, 1<<50))
			x = rational.Simplest(new(big.Rat).Sub(x, margin), margin.Add(x, margin))
		} else if words[2] == "=" {
			numerator, over, _ := strings.Cut(words[3], ";")
			if denominator := value(cmp.Or(strings.TrimPrefix(strings.TrimSpace(over), "over "), "1")); denominator.Sign() != 0 {
				x.Quo(value(numerator), denominator)
			}
		}
		values[words[1]], scope[words[1]], point = x, len(point), append(point, x)
	}
	return values
}

type rationals struct{}

func (rationals) Integer(n *big.Int) *big.Rat { return new(big.Rat).SetInt(n) }
func (rationals) Add(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func (rationals) Mul(a, b *big.Rat) *big.Rat  { return new(big.Rat).Mul(a, b) }
