package eval

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A Value is an evaluated object. It is one of:
//
//	*expr.Expr       a number, a variable, or arithmetic on them
//	bool             a truth value
//	Symbol           a symbol that stands for itself: a function, a named set, infinity
//	*Compound        a list, set, vector or matrix, or a call that could not be reduced
//	*Closure         a lambda, or a quantified statement that could not be decided
//	Element          a value of a type that a family defines
//	openmath.Object  anything that goes back as it is, such as a string
type Value any

// A Symbol is a name in a content dictionary.
type Symbol struct{ CD, Name string }

// Sym returns the symbol cd.name.
func Sym(cd, name string) Symbol { return Symbol{cd, name} }

func (s Symbol) String() string { return s.CD + "." + s.Name }

var (
	ListSymbol      = Symbol{"list1", "list"}
	SetSymbol       = Symbol{"set1", "set"}
	MultisetSymbol  = Symbol{"multiset1", "multiset"}
	VectorSymbol    = Symbol{"linalg2", "vector"}
	MatrixSymbol    = Symbol{"linalg2", "matrix"}
	MatrixRowSymbol = Symbol{"linalg2", "matrixrow"}
	IntervalSymbol  = Symbol{"interval1", "integer_interval"}
	lambdaSymbol    = Symbol{"fns1", "lambda"}
)

// A Compound is a head applied to arguments. It is never changed once built.
type Compound struct {
	Head Value
	Args []Value
	size int // of the whole tree
	id   int // set by AppendKey; equal compounds get equal numbers

	unreduced  bool         // it is no constructor, but a call without a value
	reason     string       // see Call.Keep
	extended   bool         // see IsExtended
	nature     nature       // see IsFormal
	declared   *Declaration // of a typed variable, which is the one argument
	Annotation Value        // what an attribute added, such as the ordering of a list of terms
}

// A Remark is an Annotation that is written with its compound, as an attribute.
type Remark struct {
	Key   Symbol
	Value Value
}

// Compound returns the head applied to the arguments, without reducing it. It takes over the slice.
func (e *Evaluation) Compound(head Value, args ...Value) *Compound {
	size := 1 + SizeOf(head)
	for _, arg := range args {
		size += SizeOf(arg)
	}
	e.Spend(len(args))
	e.NeedSize(float64(size))
	c := &Compound{Head: head, Args: args, size: size}
	if slices.ContainsFunc(args, reachesInfinity) && ContainerName(c) == "" {
		c.extended = e.entryOf(c).Yields != Truth && e.entryOf(c).Yields != Set
	}
	return c
}

func (e *Evaluation) List(items ...Value) *Compound { return e.Compound(ListSymbol, items...) }

// SizeOf returns a lower bound on the number of objects in v.
func SizeOf(v Value) int {
	switch v := v.(type) {
	case *expr.Expr:
		return max(v.Size(), 1)
	case *Compound:
		return v.size
	case Element:
		return v.Objects()
	}
	return 1
}

// Match returns the arguments of v if it is a compound with that head.
func Match(v Value, head Symbol) ([]Value, bool) {
	if c, ok := v.(*Compound); ok && c.Head == Value(head) {
		return c.Args, true
	}
	return nil, false
}

// HeadOf returns the symbol that v applies, if it is such a compound.
func HeadOf(v Value) (head Symbol) {
	if c, ok := v.(*Compound); ok {
		head, _ = c.Head.(Symbol)
	}
	return head
}

func NumberOf(v Value) (expr.Number, bool) {
	if f, ok := v.(*expr.Expr); ok {
		return f.Number()
	}
	return expr.Number{}, false
}

func BigInteger(v Value) (*big.Int, bool) {
	if n, ok := NumberOf(v); ok && n.IsInt() {
		return n.Num(), true
	}
	return nil, false
}

// SmallInteger returns v if it is an integer that fits 32 bits.
func SmallInteger(v Value) (int, bool) {
	n, isNumber := NumberOf(v)
	word, fits := n.Int64()
	return int(word), isNumber && fits && int64(int32(word)) == word
}

func StringOf(v Value) (string, bool) {
	if s, ok := v.(*openmath.String); ok {
		return s.Value, true
	}
	return "", false
}

func Values[T any](items []T) []Value { return seq.Map(items, func(item T) Value { return item }) }

// ContainerName returns what a list, set, vector or matrix is called, and "" for other values.
func ContainerName(v Value) string {
	switch head := HeadOf(v); head {
	case ListSymbol, SetSymbol, MultisetSymbol, VectorSymbol, MatrixSymbol:
		return head.Name
	case MatrixRowSymbol:
		return "matrix row"
	}
	return ""
}

// IsUndetermined reports whether v may stand for values of several kinds, or for one too large to write out.
func (e *Evaluation) IsUndetermined(v Value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return !e.IsConstant(v)
	case Symbol:
		return len(e.Table.Find(v).Takes.kinds) == 0
	case *Compound:
		return ContainerName(v) == ""
	case *Closure:
		return v.Binder != lambdaSymbol
	}
	return false
}

// Describe names v in a message.
func (e *Evaluation) Describe(v Value) string {
	switch v := v.(type) {
	case *expr.Expr:
		if n, ok := v.Number(); ok && n.IsFloat() {
			return "the float " + n.String()
		} else if ok {
			return n.String()
		}
		if x, ok := v.Atom(); ok && e.Info(x).Name != "" && e.Info(x).Args == nil {
			return e.Info(x).Name
		}
		if e.IsConstant(v) {
			return "an irrational or complex number"
		}
		return "an expression"
	case bool:
		return "a truth value"
	case Symbol:
		return v.String()
	case *Compound:
		if name := ContainerName(v); name != "" {
			return "a " + name
		} else if v.declared != nil {
			return e.Describe(v.Args[0]) + ", whose type is not that of a number"
		}
		return "a call of " + e.Describe(v.Head)
	case *Closure:
		return "a binding of " + v.Binder.String()
	case Element:
		return v.Noun()
	case *openmath.String:
		return "a string"
	case *openmath.Bytes:
		return "a byte array"
	}
	return "an object of another kind"
}

// ArgumentsOf returns the arguments of what must be a compound.
func ArgumentsOf(v Value) []Value { return v.(*Compound).Args }
