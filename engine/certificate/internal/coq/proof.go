// Package coq writes theorems about real numbers, with proofs that Coq accepts by its standard library alone.
//
// The script for a construction is described at Geometric. That for polynomials has three parts. The module Algebra
// (algebra.v) proves the rules of a certificate once. The module Steps has a lemma for each line, in which Coq computes
// the line's identity. The theorem comes last, in plain formulas that use neither module, so a reader has to look at
// nothing else.
package coq

import (
	"cmp"
	_ "embed"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/poly"
)

const preamble = `(* Written by omcas. Verify it with: coqc FILE.v
   The theorem is at the end. All that comes before it is its proof. *)
Require Import Reals Lra.
Local Open Scope R_scope.

`

//go:embed polynomials.v
var polynomials string

//go:embed algebra.v
var algebraRules string

// A proof is the module Steps, being written.
type proof struct {
	ring                *poly.Ring
	definitions, lemmas strings.Builder
	polys               map[uint64][]definition
	count               int
	hypotheses          []*fact
}

type definition struct {
	*poly.Poly
	name string
}

func newProof(ring *poly.Ring) *proof { return &proof{ring: ring, polys: map[uint64][]definition{}} }

// A fact says that a polynomial stands in a relation to zero, under some open assumptions.
type fact struct {
	*poly.Poly
	relation checker.Relation
	name     string
	open     []*fact
}

// A term is a multiple of a fact that is zero, and a factor a power of one that is not.
type (
	term struct {
		times *poly.Poly
		*fact
	}
	factor struct {
		*fact
		exponent int
	}
)

// A product is known not to be zero.
type product struct {
	integer *big.Int
	factors []factor
}

func (p *proof) newName(prefix string) string {
	p.count++
	return prefix + strconv.Itoa(p.count)
}

// define returns the name of a polynomial with integer coefficients. Equal polynomials have one name.
func (p *proof) define(q *poly.Poly) string {
	hash := q.Hash()
	for _, d := range p.polys[hash] {
		if d.Equal(q) {
			return d.name
		}
	}
	name := p.newName("p")
	p.polys[hash] = append(p.polys[hash], definition{q, name})
	fmt.Fprintf(&p.definitions, "Definition %s := %s.\n", name, packed(q))
	return name
}

// packed returns the term that Coq reads as a polynomial with integer coefficients.
func packed(q *poly.Poly) string {
	chunks := numerals(q)
	slices.Reverse(chunks)
	return "top (read 0x" + strings.Join(chunks, " (read 0x") + " nil" + strings.Repeat(")", len(chunks))
}

// numerals returns the program that builds a polynomial in Horner's form, in pieces that Coq's stack can hold.
func numerals(q *poly.Poly) (pieces []string) {
	const longest = 2000
	type monomial struct {
		exponents   []uint32
		coefficient *big.Int
	}
	terms := make([]monomial, q.Len())
	for i := range terms {
		terms[i] = monomial{q.Exponents(i, nil), q.Numerator(i)}
	}
	slices.SortFunc(terms, func(a, b monomial) int { return slices.Compare(b.exponents, a.exponents) })
	var text []byte
	emit := func(number any, operation byte) {
		if text = fmt.Appendf(text, "%d%c", number, operation); len(text) > longest {
			pieces, text = append(pieces, string(text)), nil
		}
	}
	// horner builds the terms, in the variables from v on, with the exponent of v lowered.
	var horner func(terms []monomial, v int, lowered uint32)
	horner = func(terms []monomial, v int, lowered uint32) {
		if len(terms) == 0 {
			emit(0, 'a')
			return
		}
		first := terms[0]
		if v < len(first.exponents) && first.exponents[v] > lowered {
			free := len(terms)
			for terms[free-1].exponents[v] == lowered {
				free--
			}
			least := terms[free-1].exponents[v]
			horner(terms[:free], v, least)
			horner(terms[free:], v+1, 0)
			emit(least-lowered, 'd')
		} else if skip := slices.IndexFunc(first.exponents[min(v+1, len(first.exponents)):], func(e uint32) bool { return e > 0 }); skip >= 0 {
			horner(terms, v+1+skip, 0)
			emit(1+skip, 'c')
		} else {
			emit(new(big.Int).Abs(first.coefficient), "b a"[1+first.coefficient.Sign()])
		}
	}
	if horner(terms, 0, 0); text != nil {
		pieces = append(pieces, string(text))
	}
	return pieces
}

func relationName(r checker.Relation) string {
	return map[checker.Relation]string{
		checker.Equal: "Eq", checker.NotEqual: "Ne", checker.Less: "Lt", checker.LessEqual: "Le", checker.Greater: "Gt", checker.GreaterEqual: "Ge",
	}[r]
}

func (p *proof) typeOf(f *fact) string {
	return fmt.Sprintf("fact v %s %s", relationName(f.relation), p.define(f.Poly))
}

// use returns the proof of a fact, in a lemma that has its assumptions.
func (f *fact) use() string {
	names := []string{f.name}
	for _, a := range f.open {
		if a != f {
			names = append(names, a.name)
		}
	}
	if len(names) == 1 {
		return f.name
	}
	return "(" + strings.Join(names, " ") + ")"
}

func (p *proof) hypothesis(q *poly.Poly, relation checker.Relation) *fact {
	f := &fact{Poly: q, relation: relation, name: p.newName("h")}
	p.hypotheses = append(p.hypotheses, f)
	return f
}

func (p *proof) assume(q *poly.Poly, relation checker.Relation) *fact {
	f := &fact{Poly: q, relation: relation, name: p.newName("a")}
	f.open = []*fact{f}
	return f
}

// inherit gives f the assumptions of another fact, but for one that is discharged.
func (f *fact) inherit(used, discharged *fact) {
	for _, a := range used.open {
		if a != discharged && !slices.Contains(f.open, a) {
			f.open = append(f.open, a)
		}
	}
}

func (p *proof) lemma(f *fact, format string, args ...any) *fact {
	p.ring.Poll()
	f.name = p.newName("l")
	fmt.Fprintf(&p.lemmas, "Lemma %s", f.name)
	for _, a := range f.open {
		fmt.Fprintf(&p.lemmas, " (%s : %s)", a.name, p.typeOf(a))
	}
	fmt.Fprintf(&p.lemmas, " : %s. Proof. %s. Qed.\n", p.typeOf(f), fmt.Sprintf(format, args...))
	return f
}

// as returns a fact with a relation that its own implies.
func (p *proof) as(f *fact, relation checker.Relation) *fact {
	if f.relation == relation {
		return f
	}
	weaker := &fact{Poly: f.Poly, relation: relation}
	weaker.inherit(f, nil)
	return p.lemma(weaker, "exact (weaken %s %s eq_refl)", relationName(relation), f.use())
}

// premises returns the proofs that a product is not zero and that a sum is.
func (p *proof) premises(f *fact, d product, sum []term) string {
	nonZero, zero := fmt.Sprintf("(integer (%d) eq_refl)", cmp.Or(d.integer, big.NewInt(1))), "nothing"
	for _, k := range d.factors {
		f.inherit(k.fact, nil)
		nonZero = fmt.Sprintf("(factor %d %s %s)", k.exponent, p.as(k.fact, checker.NotEqual).use(), nonZero)
	}
	for _, t := range sum {
		if !t.times.IsZero() {
			f.inherit(t.fact, nil)
			zero = fmt.Sprintf("(term %s %s %s)", p.define(t.times), t.use(), zero)
		}
	}
	return nonZero + " " + zero
}

// from derives q = 0 from the identity d·q^root = sum.
func (p *proof) from(q *poly.Poly, root int, d product, sum []term) *fact {
	f := &fact{Poly: q, relation: checker.Equal}
	return p.lemma(f, "refine (from %s %d %s _). computed", p.define(q), root, p.premises(f, d, sum))
}

// divides derives q != 0 from the identity cofactor·q = d + sum.
func (p *proof) divides(q, cofactor *poly.Poly, d product, sum []term) *fact {
	f := &fact{Poly: q, relation: checker.NotEqual}
	return p.lemma(f, "refine (divides %s %s %s _). computed", p.define(q), p.define(cofactor), p.premises(f, d, sum))
}

// cases derives a fact from two opposite assumptions, each of which has led to it or to 1 = 0.
func (p *proof) cases(q *poly.Poly, relation checker.Relation, assumptions, outcomes [2]*fact) *fact {
	f := &fact{Poly: q, relation: relation}
	var branches [2]string
	for i, outcome := range outcomes {
		f.inherit(outcome, assumptions[i])
		body := outcome.use()
		if outcome.relation != relation || !outcome.Equal(q) {
			body = "absurd " + body + " eq_refl"
		}
		branches[i] = fmt.Sprintf("(fun %s : %s => %s)", assumptions[i].name, p.typeOf(assumptions[i]), body)
	}
	return p.lemma(f, "exact (cases %s %s)", branches[0], branches[1])
}

// modules returns Algebra and Steps. The last lemma of Steps is that the hypotheses imply the conclusions.
func (p *proof) modules(conclusions []*fact) string {
	var section strings.Builder
	for _, h := range p.hypotheses {
		fmt.Fprintf(&section, "Hypothesis %s : %s.\n", h.name, p.typeOf(h))
	}
	section.WriteString(p.lemmas.String())
	all, witness := "True", "I"
	for _, f := range slices.Backward(conclusions) {
		all, witness = p.typeOf(f)+" /\\ "+all, fmt.Sprintf("(conj %s %s)", f.use(), witness)
	}
	return fmt.Sprintf("Module Algebra.\n%s\n%sEnd Algebra.\n\nModule Steps.\nImport Algebra.\n%sSection Lines.\nVariable v : list R.\n%s"+
		"Lemma result : %s. Proof using All. exact %s. Qed.\nEnd Lines.\nEnd Steps.\n\n", polynomials, algebraRules, &p.definitions, &section, all, witness)
}

// application returns the tactics that apply the last lemma of Steps to some real numbers, and name its conclusions
// C1, C2 and so on. Each hypothesis is given as a proof of its formula.
func application(numbers, hypotheses []string, conclusions int) string {
	var text strings.Builder
	pattern := "_"
	for i := conclusions; i > 0; i-- {
		pattern = fmt.Sprintf("[C%d %s]", i, pattern)
	}
	fmt.Fprintf(&text, "  destruct (Steps.result (%s)%%list) as %s.\n", strings.Join(append(slices.Clone(numbers), "nil"), " :: "), pattern)
	for _, h := range hypotheses {
		fmt.Fprintf(&text, "  { Algebra.stated %s. }\n", h)
	}
	return text.String()
}
