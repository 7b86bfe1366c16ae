// Package expr is the evaluator's scalar arithmetic: sums and quotients of products of atoms, which are
// variables, radicals and calls of functions.
//
// An expression is held as a rational function in its atoms, multiplied out and in lowest terms (expr.go). Equal
// atoms are interned to equal numbers (atom.go), and the only relations between them that arithmetic knows are those
// of radicals (radical.go, cyclotomic.go). So expressions that are written alike are equal, but the converse holds for rational
// functions only: sin(x)^2 + cos(x)^2 is not 1. That a constant is not 0 is shown by intervals (sign.go).
//
// Monomials list only the atoms they contain, so a sum costs the same however many variables it has, and
// coefficients may be floats. Large products and all gcds go to engine/poly (engine.go).
//
// An operation that cannot go on panics with an *Error, which the evaluator recovers.
package expr

import (
	"context"
	"fmt"
	"math"
)

// Limits bounds what an Algebra builds.
type Limits struct {
	Depth, Variables, Exponent, Digits, Size int
}

// An Algebra holds the atoms of one evaluation. It is not safe for concurrent use.
type Algebra struct {
	ctx    context.Context
	limits Limits
	atoms  []*AtomInfo
	byKey  map[string]Atom
	work   int

	hasRadicals     bool
	hasRootsOfUnity bool
	hasSlots        bool
	approximations  map[Atom]complex128
}

// New returns an Algebra that stops when ctx is done.
func New(ctx context.Context, limits Limits) *Algebra {
	return &Algebra{ctx: ctx, limits: limits}
}

// Tighten lowers the limits on digits and on size until restore is called.
func (a *Algebra) Tighten(digits, size int) (restore func()) {
	before := a.limits
	a.limits.Digits, a.limits.Size = min(before.Digits, digits), min(before.Size, size)
	return func() { a.limits = before }
}

// A Cause classifies an Error.
type Cause uint8

// The causes of failure.
const (
	Undefined Cause = iota // the operation has no value
	PastLimit              // the value is too large
	Wrapped                // see Error.Err
)

// An Error is why an operation was given up.
type Error struct {
	Cause Cause
	Err   error
}

func (e *Error) Error() string { return e.Err.Error() }

func fail(cause Cause, format string, args ...any) {
	panic(&Error{cause, fmt.Errorf(format, args...)})
}

// Check gives up if err, which came from the engine or the context, is set.
func Check(err error) {
	if err != nil {
		panic(&Error{Wrapped, err})
	}
}

// Must returns v, and gives up if err is set.
func Must[T any](v T, err error) T {
	Check(err)
	return v
}

const (
	workBetweenPolls = 2048
	bitsPerDigit     = math.Ln10 / math.Ln2
)

// Spend accounts for some steps of work, and now and then gives up if the context is done.
func (a *Algebra) Spend(steps int) {
	if a.work += steps; a.work >= workBetweenPolls {
		a.work = 0
		Check(a.ctx.Err())
	}
}

// NeedBits refuses a number of that many bits if it is past the limit on digits.
func (a *Algebra) NeedBits(bits float64) {
	if digits := bits / bitsPerDigit; digits > float64(a.limits.Digits) {
		fail(PastLimit, "a number would have %s digits, past the limit of %d digits", roughly(digits), a.limits.Digits)
	}
}

// NeedSize refuses a value with that many parts if it is past the limit on size.
func (a *Algebra) NeedSize(size float64) {
	if size > float64(a.limits.Size) {
		fail(PastLimit, "the result would have %s parts, past the size limit of %d", roughly(size), a.limits.Size)
	}
}

// NeedExponent refuses an exponent past the limit.
func (a *Algebra) NeedExponent(exponent float64) {
	if exponent > float64(a.limits.Exponent) {
		fail(PastLimit, "an exponent would be %s, past the exponent limit of %d", roughly(exponent), a.limits.Exponent)
	}
}

// NeedVariables refuses a polynomial ring with more variables than the limit.
func (a *Algebra) NeedVariables(count int) {
	if count > a.limits.Variables {
		fail(PastLimit, "the computation has %d variables, past the limit of %d variables", count, a.limits.Variables)
	}
}

// NeedDepth refuses nesting past the limit.
func (a *Algebra) NeedDepth(depth int) {
	if depth > a.limits.Depth {
		fail(PastLimit, "the evaluation is nested past the depth limit of %d", a.limits.Depth)
	}
}

func roughly(x float64) string {
	switch {
	case x < 1e12:
		return fmt.Sprintf("%.0f", math.Ceil(x))
	case x < 1e300:
		return fmt.Sprintf("about %.1e", x)
	}
	return "more than 1e+300"
}

// checked returns n, if it is within the limit on digits.
func (a *Algebra) checked(n Number) Number {
	if n.rat != nil {
		a.NeedBits(float64(n.bits() - 1))
		a.Spend(n.Words())
	}
	return n
}
