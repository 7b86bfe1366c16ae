package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
)

// The methods.
const (
	Auto     = "auto"     // tests at random, then looks for a counterexample or races Wu against Groebner
	Wu       = "wu"       // triangular decomposition and successive pseudo-division
	Groebner = "groebner" // a Gröbner basis over Q(parameters)
	Random   = "random"   // the random test alone
	Reals    = "real"     // real figures only
)

// Methods lists the values of Options.Method.
func Methods() []string { return []string{Auto, Wu, Groebner, Reals, Random} }

// Options say how to decide a statement. The zero value is the automatic method.
type Options struct {
	Method  string
	Explain bool
	// Provisional, if set, is told each result that would stand if time ran out now.
	Provisional func(*Result)
}

// A job is a statement being decided. Its polynomials have integer coefficients and obey its context, and its
// parameters are settled.
type job struct {
	Statement
	Options
	ctx          context.Context
	random       *rand.Rand
	chosen       bool
	axes         []int // the coordinates that the last hypotheses set to zero
	constructed  bool  // the parameters are those of a construction, and leave out none of its figures
	keepInitials bool  // as in triangular.System
	flat         bool  // as in buchberger.Layout
	preferred    []int // variables that should be parameters if they can
}

// Decide answers a statement. When the context's deadline passes, the answer is the best so far, which may be
// Undecided. It is an error if the statement or the options are not valid, or the context is cancelled.
func Decide(ctx context.Context, s *Statement, options Options) (*Result, error) {
	if err := validate(s, options); err != nil {
		return nil, err
	}
	j := newJob(ctx, s, options)
	j.Real = j.Real || options.Method == Reals || hasOrder(slices.Concat(s.Given, s.Show))
	result, err := attempt(func() *Result {
		j.clearDenominators()
		if j.Real {
			return j.decideReal()
		}
		if j.Parameters == nil {
			j.chooseCoordinates()
		}
		return j.decideComplex()
	})
	if errors.Is(ctx.Err(), context.Canceled) && (result == nil || result.Evidence != Certified) {
		return nil, ctx.Err()
	}
	if err != nil {
		result = &Result{Verdict: Undecided, Reason: reason(err)}
	}
	return j.describe(j.inWords(result)), nil
}

func validate(s *Statement, options Options) error {
	if options.Method != "" && !slices.Contains(Methods(), options.Method) {
		return fmt.Errorf("there is no method %q: choose among %s", options.Method, strings.Join(Methods(), ", "))
	}
	if s.Ring == nil || s.Ring.Characteristic() != 0 {
		return errors.New("the statement needs a ring over Q")
	}
	if len(s.Show) == 0 {
		return errors.New("the statement has no conclusion")
	}
	for i, u := range s.Parameters {
		if u < 0 || u >= s.Ring.NumVars() || slices.Contains(s.Parameters[:i], u) {
			return errors.New("a parameter is listed twice, or is not a variable of the ring")
		}
	}
	for _, c := range slices.Concat(s.Given, s.Show) {
		if c.Poly == nil || !c.Poly.Ring().Equal(s.Ring) || c.Relation.Not() == "" {
			return errors.New("a constraint lacks a relation, or a polynomial of the statement's ring")
		}
	}
	return nil
}

func (j *job) clearDenominators() {
	for _, constraints := range [][]Constraint{j.Given, j.Show} {
		for i, c := range constraints {
			constraints[i].Poly = c.Poly.Scale(new(big.Rat).SetInt(c.Poly.Denominator()))
		}
	}
}

func reason(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "time ran out"
	}
	return err.Error()
}

// describe returns the result with what the job knows about the statement.
func (j *job) describe(r *Result) *Result {
	described := *r
	described.Parameters, described.Chosen, described.Notes = nil, j.chosen, slices.Concat(j.Notes, j.leftOutNotes(r))
	for _, u := range j.Parameters {
		described.Parameters = append(described.Parameters, j.Ring.Name(u))
	}
	described.Method = cmp.Or(r.Method, j.Method, Auto)
	if r.Counterexample != nil {
		example := *r.Counterexample
		example.Names, described.Counterexample = j.Ring.Names(), &example
		if example.imaginary {
			described.Notes = append(described.Notes, "the counterexample is not real, so over the reals the statement may still hold")
		}
	}
	return &described
}

func (j *job) provisional(r *Result) {
	if j.Provisional != nil {
		j.Provisional(j.describe(r))
	}
}

func (j *job) isParameter(v int) bool { return slices.Contains(j.Parameters, v) }

// polys returns the polynomials of the constraints with the given relation.
func polys(constraints []Constraint, relation cert.Relation) (list []*poly.Poly) {
	for _, c := range constraints {
		if c.Relation == relation {
			list = append(list, c.Poly)
		}
	}
	return list
}
