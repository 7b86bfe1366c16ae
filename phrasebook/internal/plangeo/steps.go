package plangeo

import (
	"context"
	"errors"
	"fmt"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/engine/turns"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
)

// A stepSearch looks for a proof in steps while the prover works, so that neither uses up the other's time.
type stepSearch struct {
	stop  context.CancelFunc
	done  chan struct{}
	proof *geometry.Deduction
	err   error
	latex bool
}

// startSteps returns nil if the assertion does not ask for steps.
func startSteps(ctx context.Context, c *eval.Call, assertion openmath.Object, a *geometry.Assertion) *stepSearch {
	if !proving.FlagOption(c, assertion, "deduce") {
		return nil
	}
	s := &stepSearch{done: make(chan struct{}), latex: proving.FlagOption(c, assertion, "typeset")}
	options := geometry.DeduceOptions{NoAuxiliary: proving.FlagOption(c, assertion, "no_auxiliary")}
	ctx, s.stop = turns.WithCancel(ctx)
	go func() {
		defer close(s.done)
		defer func() {
			// The evaluator cannot catch what happens on this goroutine, and the verdict must stand.
			if fault := recover(); fault != nil {
				s.err = fmt.Errorf("the search failed: %v", fault)
			}
		}()
		s.proof, s.err = geometry.Deduce(ctx, a, options)
	}()
	return s
}

// end stops the search, if there is one.
func (s *stepSearch) end() {
	if s != nil {
		s.stop()
		<-s.done
	}
}

// attributes waits for the search, unless the result leaves nothing to prove. A proof brings its own figure.
func (s *stepSearch) attributes(c *eval.Call, result *geometry.Result, provisional func(*prover.Result)) (attributes []openmath.Attribute) {
	if s == nil {
		return nil
	}
	add := func(key string, o openmath.Object) {
		attributes = append(attributes, openmath.Pair("prover1", key, o))
	}
	if result.Verdict == prover.False || result.Verdict == prover.Contradictory || result.OnFigure != nil && !*result.OnFigure {
		add("no_steps", openmath.Str("the goal does not hold in the figure"))
		return attributes
	}
	if provisional != nil {
		provisional(&result.Result)
	}
	if <-s.done; errors.Is(s.err, context.DeadlineExceeded) {
		s.err = errors.New("time ran out")
	}
	if s.err != nil {
		add("no_steps", openmath.Str(s.err.Error()))
		return attributes
	}
	result.Figure = s.proof.Figure
	add("auxiliary", proving.ListOf(s.proof.Auxiliary, func(x geometry.AuxiliaryPoint) openmath.Object { return openmath.Str(x.Clause) }))
	var preface []string
	if s.proof.Convention != "" {
		preface = append(preface, s.proof.Convention)
	}
	for _, x := range s.proof.Auxiliary {
		preface = append(preface, x.Words)
	}
	add("preface", proving.ListOf(preface, openmath.Str))
	add("steps", proving.ListOf(s.proof.Steps, func(step geometry.Step) openmath.Object { return stepObject(c, step) }))
	if s.latex {
		add("latex", openmath.Str(s.proof.LaTeX))
	}
	return attributes
}

// stepObject returns the statement of a step, with the rest as its attributes.
func stepObject(c *eval.Call, s geometry.Step) openmath.Object {
	return openmath.Attr(termObject(c, s.Statement, map[*geometry.Term]openmath.Object{}),
		openmath.Pair("prover1", "fact", openmath.Str(s.Fact)),
		openmath.Pair("prover1", "words", openmath.Str(s.Words)),
		openmath.Pair("prover1", "rule", openmath.Str(s.Rule)),
		openmath.Pair("prover1", "from", proving.ListOf(s.From, func(n int) openmath.Object { return openmath.Int(int64(n)) })),
		openmath.Pair("prover1", "points", proving.ListOf(s.Points, openmath.Var)))
}
