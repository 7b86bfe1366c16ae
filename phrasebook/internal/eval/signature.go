package eval

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A Kind is what an argument must be. The comments give the type in which a function finds it in Call.Args.
type Kind uint8

const (
	Anything            Kind = iota
	Scalar                   // *expr.Expr; see Call.Scalar
	Integer                  // *expr.Expr; see Call.Number
	Text                     // *openmath.String
	Truth                    // bool, or an undetermined value
	List                     // *Compound; see Call.Items
	Set                      // *Compound with distinct, sorted arguments
	Multiset                 // *Compound with sorted arguments
	Vector                   // *Compound
	Matrix                   // *Compound of rows of equal length; see Call.Rows
	Function                 // any value that ApplyTo accepts
	Polynomial               // *expr.Expr, or an Element that fits
	Fraction                 // the same, or a quotient of them
	AlgebraicPolynomial      // a Polynomial, or an *expr.Expr with radicals of numbers in its coefficients
	AlgebraicFraction        // likewise
)

func (k Kind) String() string {
	return [...]string{"object", "expression", "integer", "string", "truth value", "list", "set", "multiset", "vector",
		"matrix", "function", "polynomial", "rational function", "polynomial", "rational function"}[k]
}

// A Signature gives the kinds of the arguments. The zero value belongs to a symbol that is not applied.
type Signature struct {
	kinds   []Kind
	Least   int
	repeats bool // the last kind
}

// Exactly is the signature of one argument of each kind.
func Exactly(kinds ...Kind) Signature { return Signature{kinds: kinds, Least: len(kinds)} }

// Many is the signature of any number of arguments of one kind.
func Many(k Kind) Signature { return Exactly().Then(k) }

// Then allows any number of further arguments.
func (s Signature) Then(k Kind) Signature { return Signature{append(s.kinds, k), s.Least, true} }

// Optionally allows further arguments.
func (s Signature) Optionally(kinds ...Kind) Signature {
	return Signature{kinds: append(s.kinds, kinds...), Least: s.Least}
}

// Has reports whether an argument is of that kind.
func (s Signature) Has(k Kind) bool { return slices.Contains(s.kinds, k) }

func (s Signature) accepts(count int) bool {
	return count >= s.Least && (s.repeats || count <= len(s.kinds))
}

func (s Signature) kindAt(i int) Kind { return s.kinds[min(i, len(s.kinds)-1)] }

// Most returns the greatest number of arguments, or -1 if there is none.
func (s Signature) Most() int {
	if s.repeats {
		return -1
	}
	return len(s.kinds)
}

func (s Signature) String() string {
	if len(s.kinds) == 0 {
		return ""
	}
	names := make([]string, len(s.kinds))
	for i, k := range s.kinds {
		switch names[i] = k.String(); {
		case s.repeats && i == len(names)-1:
			names[i] += "..."
		case i >= s.Least:
			names[i] = "[" + names[i] + "]"
		}
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (c *Call) checkCount(count int) {
	s := c.Entry.Takes
	switch {
	case len(s.kinds) == 0:
		c.Reject("it is not a function, so it takes no arguments")
	case s.accepts(count):
	case s.repeats:
		c.Reject("it takes at least %s, not %d", Plural(s.Least, "argument"), count)
	case s.Least == len(s.kinds):
		c.Reject("it takes %s, not %d", Plural(s.Least, "argument"), count)
	default:
		c.Reject("it takes %d to %d arguments, not %d", s.Least, len(s.kinds), count)
	}
}

// Plural writes a count with its noun.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func withArticle(noun string) string {
	if strings.ContainsRune("aeiou", rune(noun[0])) {
		return "an " + noun
	}
	return "a " + noun
}

// fitArguments converts c.Args to their kinds. It reports false if one is still undetermined, as x is in x!.
func (c *Call) fitArguments() bool {
	ready := true
	for i, arg := range c.Args {
		k := c.Entry.Takes.kindAt(i)
		if fitted := c.As(k, arg); fitted != nil {
			c.Args[i] = fitted
		} else if c.IsUndetermined(arg) && (k != List || c.mayBecomeList(arg)) {
			ready = false
		} else {
			c.Reject("argument %d must be %s, not %s", i+1, withArticle(k.String()), c.Describe(arg))
		}
	}
	return ready
}

// mayBecomeList reports whether an undetermined argument could still turn out to be a list. Where free variables are
// indeterminates it cannot, and the caller has left out brackets or swapped arguments.
func (c *Call) mayBecomeList(arg Value) bool {
	_, isCall := arg.(*Compound)
	return isCall || !c.Entry.Structural || c.MentionsUnknown(arg)
}

// As converts v to the kind, or returns nil.
func (e *Evaluation) As(k Kind, v Value) Value {
	switch k {
	case Scalar:
		return OrNil(e.AsScalar(v))
	case Integer:
		if n, ok := NumberOf(v); !ok || !n.IsInt() {
			return nil
		}
	case Text:
		if _, ok := StringOf(v); !ok {
			return nil
		}
	case Truth:
		if _, ok := v.(bool); !ok && !e.mayBeTruth(v) {
			return nil
		}
	case List:
		return OrNil(e.AsCollection(List, e.Discrete(v)))
	case Set, Multiset, Vector:
		return OrNil(e.AsCollection(k, v))
	case Matrix:
		return OrNil(e.AsMatrix(v))
	case Function:
		return e.asFunction(v)
	case Polynomial, Fraction:
		return e.asRational(v, k)
	case AlgebraicPolynomial, AlgebraicFraction:
		if f, ok := e.Expanded(v).(*expr.Expr); ok && e.IsAlgebraic(f) && (k == AlgebraicFraction || f.IsPolynomial()) {
			return f
		}
		return e.asRational(v, k-AlgebraicPolynomial+Polynomial)
	}
	return v
}

// OrNil keeps a nil pointer from becoming a value that is not nil.
func OrNil[T any](p *T) Value {
	if p == nil {
		return nil
	}
	return p
}

// Scalar returns an argument of the kind Scalar or Integer.
func (c *Call) Scalar(i int) *expr.Expr { return c.Args[i].(*expr.Expr) }

// Number returns an argument of the kind Integer.
func (c *Call) Number(i int) expr.Number {
	n, _ := NumberOf(c.Args[i])
	return n
}

// Items returns the items of an argument that is a collection.
func (c *Call) Items(i int) []Value { return c.Args[i].(*Compound).Args }

// Natural returns an integer argument that must not be negative, as a float for estimates and as an int.
// The int is meaningful once a limit has been checked against the float.
func (c *Call) Natural(i int) (float64, int) {
	n := c.Number(i)
	if n.Sign() < 0 {
		c.Fail("argument %d must not be negative, but is %v", i+1, n)
	}
	word, _ := n.Int64()
	return n.Float(), int(word)
}

// Position converts an index that counts from 1 to one that counts from 0.
func (e *Evaluation) Position(v Value, length int) int {
	n, _ := NumberOf(v)
	index, fits := n.Int64()
	if !fits || index < 1 || index > int64(length) {
		e.Fail("the index is %s, but must be from 1 to %d", e.Describe(v), length)
	}
	return int(index) - 1
}

// asRational returns v if it is an exact polynomial, or for the kind Fraction a quotient of two, and otherwise nil.
func (e *Evaluation) asRational(v Value, k Kind) Value {
	switch v := e.Expanded(v).(type) {
	case *expr.Expr:
		if e.IsRational(v) && (k == Fraction || v.IsPolynomial()) {
			return v
		}
	case Element:
		if v.Fits(e, k) {
			return v
		}
	}
	return nil
}

// Positive returns an integer argument, and fails unless it is above 0.
func (c *Call) Positive(i int) *big.Int {
	if c.Number(i).Sign() <= 0 {
		c.Fail("argument %d must be positive, but is %v", i+1, c.Number(i))
	}
	return c.Number(i).Num()
}
