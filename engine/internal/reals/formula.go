// Package reals states problems over the real numbers: polynomials with the signs that they may have, joined by
// "and" and "or". It is what a statement means to the checker and to the prover alike, and so is trusted.
package reals

import "strings"

// Signs is a set of signs.
type Signs uint8

// The sets of signs.
const (
	Negative Signs = 1 << iota
	Zero
	Positive

	NonNegative = Zero | Positive
	NonPositive = Zero | Negative
	NonZero     = Negative | Positive
	AnySign     = Negative | Zero | Positive
)

// SignOf returns the set that holds only the sign of n.
func SignOf(n int) Signs {
	switch {
	case n < 0:
		return Negative
	case n > 0:
		return Positive
	}
	return Zero
}

// Within reports whether every sign of s is one of t.
func (s Signs) Within(t Signs) bool { return s&^t == 0 }

// Others returns the signs that are not in s.
func (s Signs) Others() Signs { return AnySign &^ s }

// Opposite returns the signs of -x for an x with the signs s.
func (s Signs) Opposite() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

// Times returns the signs that a product can have.
func (s Signs) Times(t Signs) (product Signs) {
	if t&Positive != 0 {
		product |= s
	}
	if t&Negative != 0 {
		product |= s.Opposite()
	}
	if t&Zero != 0 && s != 0 {
		product |= Zero
	}
	return product
}

// Plus returns the signs that a sum can have.
func (s Signs) Plus(t Signs) Signs {
	if s&t.Opposite()&NonZero != 0 {
		return AnySign
	}
	return (s|t)&NonZero | s&t&Zero
}

// Power returns the signs that an e-th power can have.
func (s Signs) Power(e int) Signs {
	switch {
	case e == 0:
		return Positive
	case e%2 == 0 && s&Negative != 0:
		return s&^Negative | Positive
	}
	return s
}

// String returns the relation to 0 that the signs stand for, like ">=".
func (s Signs) String() string {
	return [...]string{"never", "<", "=", "<=", ">", "!=", ">=", "any"}[s]
}

// A Formula says that a polynomial has one of some signs, or that all or one of some formulas hold.
type Formula struct {
	// Polynomial is written as in a certificate: integers, names, + - * ^ and brackets. It is empty if there are Parts.
	Polynomial string
	Signs      Signs
	Parts      []*Formula
	// Either is set if one of the Parts is enough.
	Either bool
}

// Has returns the formula that a polynomial has one of the signs.
func Has(polynomial string, signs Signs) *Formula {
	return &Formula{Polynomial: polynomial, Signs: signs}
}

// All returns a conjunction, which is true if it has no parts.
func All(parts ...*Formula) *Formula { return &Formula{Parts: parts} }

// Either returns a disjunction, which is false if it has no parts.
func Either(parts ...*Formula) *Formula { return &Formula{Parts: parts, Either: true} }

// Not returns the negation of f.
func (f *Formula) Not() *Formula {
	if f.Polynomial != "" {
		return Has(f.Polynomial, f.Signs.Others())
	}
	negation := &Formula{Either: !f.Either}
	for _, part := range f.Parts {
		negation.Parts = append(negation.Parts, part.Not())
	}
	return negation
}

// Conjuncts returns the relations and disjunctions of which f is the conjunction, in order. Each is a line of a proof.
func (f *Formula) Conjuncts() (lines []*Formula) {
	if f.Polynomial != "" || f.Either && len(f.Parts) != 1 {
		return []*Formula{f}
	}
	for _, part := range f.Parts {
		lines = append(lines, part.Conjuncts()...)
	}
	return lines
}

func (f *Formula) String() string {
	if f.Polynomial != "" {
		return f.Polynomial + " " + f.Signs.String() + " 0"
	}
	parts := make([]string, len(f.Parts))
	for i, part := range f.Parts {
		parts[i] = part.String()
	}
	if f.Either {
		return "either(" + strings.Join(parts, ", ") + ")"
	}
	return "all(" + strings.Join(parts, ", ") + ")"
}

// A Problem asks for real values of some variables that make a formula true.
type Problem struct {
	Variables []string
	// Given holds in every figure. A prover does best if each part speaks of few variables beyond those of the parts before it.
	Given *Formula
	// Wanted holds in the figures that are looked for, such as the negation of a thesis. It may be nil.
	Wanted *Formula
}

// Lines returns the lines #1, #2, ... with which a proof begins.
func (p *Problem) Lines() []*Formula {
	if p.Wanted == nil {
		return p.Given.Conjuncts()
	}
	return All(p.Given, p.Wanted).Conjuncts()
}

// CutRelation splits a text like "x - 1 >= 0" into its polynomial and its signs.
func CutRelation(text string) (polynomial string, signs Signs, found bool) {
	for signs = Negative; signs < AnySign; signs++ {
		if polynomial, found = strings.CutSuffix(text, " "+signs.String()+" 0"); found {
			return polynomial, signs, true
		}
	}
	return "", 0, false
}
