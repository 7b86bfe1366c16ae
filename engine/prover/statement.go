// Package prover decides polynomial statements: it tests at random, then proves, then has the proof checked.
package prover

import (
	"math/big"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

// A Constraint compares a polynomial with zero.
type Constraint struct {
	Poly     *poly.Poly
	Relation certificate.Relation
}

// A Statement says that its conclusions hold wherever its hypotheses do, for generic values of the parameters.
type Statement struct {
	Name string
	// Ring is over Q, and holds the parameters and the variables in any order.
	Ring *poly.Ring
	// Parameters are the variables that are chosen freely. If it is nil the prover chooses; empty means none.
	Parameters []int
	Given      []Constraint
	Show       []Constraint
	// Real asks about real figures only. An inequality implies it.
	Real bool
	// Notes say what the translation into polynomials took for granted, such as a choice of axes.
	Notes []string
}

// A Verdict says on which non-degenerate components a statement holds.
type Verdict string

// The verdicts.
const (
	True          Verdict = "true"          // on all
	TrueOnParts   Verdict = "true_on_parts" // on some, not on all
	False         Verdict = "false"         // on none
	Contradictory Verdict = "contradictory" // there is none
	Undecided     Verdict = "undecided"
)

// Evidence says how far a verdict can be trusted.
type Evidence string

// The kinds of evidence. An undecided statement has none.
const (
	Certified Evidence = "certified" // the checker accepted the certificate
	Probable  Evidence = "probable"  // randomised, with an error bound
	Sampled   Evidence = "sampled"   // by a complete search with no certificate: only older releases give it
)

// A Condition is a polynomial that must not vanish.
type Condition struct {
	Poly *poly.Poly // may be nil where Text says it in words
	Text string     // the whole condition, like "u1 != 0" or "A, B, C are not collinear"
}

// A Component is a part of the figures, given by a triangular set.
type Component struct {
	Equations []*poly.Poly
	Holds     bool
}

// A Counterexample is an exact figure at which a conclusion fails.
type Counterexample struct {
	// Names are those of the statement's ring. Decide fills them in.
	Names []string
	// Values has the value of each variable of the statement's ring, as a polynomial in a root of Root. They lie in a
	// ring with one variable. Root is nil if all values are rational.
	Values []*poly.Poly
	Root   *poly.Poly
	// Low and High enclose the root that is meant, if it is real. Otherwise any root will do.
	Low, High *big.Rat

	imaginary bool // Root has no real root
}

// A Coordinate belongs to a real figure that is given by stages. Its equation has earlier coordinates too.
type Coordinate struct {
	Name     string
	Equation *poly.Poly
	// Low and High enclose the root that is meant. They are nil if the equation is linear.
	Low, High *big.Rat
}

// A Result is the answer to a statement.
type Result struct {
	Verdict  Verdict
	Evidence Evidence
	// ErrorBound bounds the chance that a Probable verdict is wrong.
	ErrorBound float64
	// Reason says why the statement is undecided, or why the verdict has no certificate.
	Reason string
	Method string
	// Parameters names the parameters, and Chosen says whether the prover picked them.
	Parameters []string
	Chosen     bool
	// Notes are those of the statement, the choice of axes if the prover made one, and the figures that are left out.
	Notes      []string
	Conditions []Condition
	// OnFigure is set for a geometric TrueOnParts: whether the statement holds on the branch of the figure.
	OnFigure *bool
	// Components lists where a TrueOnParts statement holds and fails, if the method found out.
	Components     []Component
	Counterexample *Counterexample
	// CounterexampleByStages stands in for a real Counterexample that would be too long in terms of one number.
	CounterexampleByStages []Coordinate
	// CounterexampleOnly is set for a certified False or TrueOnParts whose certificate shows only that the statement is
	// not true. Which of the two verdicts it is then has no proof.
	CounterexampleOnly bool
	// Certificate is the text that the checker accepted.
	Certificate []byte
	// Explanation shows the working to a reader, if that was asked for.
	Explanation []string
}
