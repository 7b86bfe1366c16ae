package phrasebook

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A value is an evaluated object. It is one of:
//
//	*expr.Expr       a number, a variable, or arithmetic on them
//	bool             a truth value
//	Symbol           a symbol that stands for itself: a function, a named set, infinity
//	*Compound        a list, set, vector or matrix, or a call that could not be reduced
//	*Closure         a lambda, or a quantified statement that could not be decided
//	Element          a value of a type that a family defines
//	openmath.Object  anything that goes back as it is, such as a string
type value any

type symbol struct{ cd, name string }

// Sym returns the symbol cd.name.
func Sym(cd, name string) symbol { return symbol{cd, name} }

func (s symbol) String() string { return s.cd + "." + s.name }

var (
	listSymbol      = symbol{"list1", "list"}
	setSymbol       = symbol{"set1", "set"}
	multisetSymbol  = symbol{"multiset1", "multiset"}
	vectorSymbol    = symbol{"linalg2", "vector"}
	matrixSymbol    = symbol{"linalg2", "matrix"}
	matrixRowSymbol = symbol{"linalg2", "matrixrow"}
	intervalSymbol  = symbol{"interval1", "integer_interval"}
	lambdaSymbol    = symbol{"fns1", "lambda"}
)

// A compound is a head applied to arguments. It is never changed once built.
type compound struct {
	head value
	args []value
	size int // of the whole tree
	id   int // set by appendKey; equal compounds get equal numbers

	extended   bool  // see isExtended
	annotation value // what an attribute added, such as the ordering of a list of terms
}

func (e *evaluation) compound(head value, args ...value) *compound {
	size := 1 + sizeOf(head)
	for _, arg := range args {
		size += sizeOf(arg)
	}
	e.Spend(len(args))
	e.NeedSize(float64(size))
	c := &compound{head: head, args: args, size: size}
	c.extended = headOf(c).cd == "arith1" && slices.ContainsFunc(args, isExtended)
	return c
}

func (e *evaluation) list(items ...value) *compound { return e.compound(listSymbol, items...) }

// sizeOf returns a lower bound on the number of objects in v.
func sizeOf(v value) int {
	switch v := v.(type) {
	case *expr.Expr:
		return max(v.Size(), 1)
	case *compound:
		return v.size
	case element:
		return v.objects()
	}
	return 1
}

// match returns the arguments of v if it is a compound with that head.
func match(v value, head symbol) ([]value, bool) {
	if c, ok := v.(*compound); ok && c.head == value(head) {
		return c.args, true
	}
	return nil, false
}

// headOf returns the symbol that v applies, if it is such a compound.
func headOf(v value) (head symbol) {
	if c, ok := v.(*compound); ok {
		head, _ = c.head.(symbol)
	}
	return head
}

func number(v value) (expr.Number, bool) {
	if f, ok := v.(*expr.Expr); ok {
		return f.Number()
	}
	return expr.Number{}, false
}

func bigInteger(v value) (*big.Int, bool) {
	if n, ok := number(v); ok && n.IsInt() {
		return n.Num(), true
	}
	return nil, false
}

// smallInteger returns v if it is an integer that fits 32 bits.
func smallInteger(v value) (int, bool) {
	n, isNumber := number(v)
	word, fits := n.Int64()
	return int(word), isNumber && fits && int64(int32(word)) == word
}

func stringOf(v value) (string, bool) {
	if s, ok := v.(*openmath.String); ok {
		return s.Value, true
	}
	return "", false
}

// mapped returns the results of change on the items.
func mapped[T, U any](items []T, change func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = change(item)
	}
	return results
}

func tabulate[T any](length int, item func(i int) T) []T {
	items := make([]T, length)
	for i := range items {
		items[i] = item(i)
	}
	return items
}

func values[T any](items []T) []value { return mapped(items, func(item T) value { return item }) }

// containerName returns what a list, set, vector or matrix is called, and "" for other values.
func containerName(v value) string {
	switch head := headOf(v); head {
	case listSymbol, setSymbol, multisetSymbol, vectorSymbol, matrixSymbol:
		return head.name
	case matrixRowSymbol:
		return "matrix row"
	}
	return ""
}

// isUndetermined reports whether v may stand for values of several kinds, or for one too large to write out.
func (e *evaluation) isUndetermined(v value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		return !e.IsConstant(v)
	case symbol:
		return len(e.table.find(v).takes.kinds) == 0
	case *compound:
		return containerName(v) == ""
	case *closure:
		return v.binder != lambdaSymbol
	}
	return false
}

// describe names v in a message.
func (e *evaluation) describe(v value) string {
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
	case symbol:
		return v.String()
	case *compound:
		if name := containerName(v); name != "" {
			return "a " + name
		}
		return "a call of " + e.describe(v.head)
	case *closure:
		return "a binding of " + v.binder.String()
	case element:
		return v.noun()
	case *openmath.String:
		return "a string"
	case *openmath.Bytes:
		return "a byte array"
	}
	return "an object of another kind"
}

// key identifies a value: values with equal keys are equal. A float has the key of the fraction that it is.
func (e *evaluation) key(v value) string { return string(e.appendKey(nil, v)) }

func (e *evaluation) appendKey(key []byte, v value) []byte {
	switch v := v.(type) {
	case *expr.Expr:
		if exact, finite := e.Exact(v); finite {
			v = exact
		}
		return v.AppendKey(append(key, 'e'))
	case *compound:
		if v.id == 0 {
			v.id = e.identify(v.head, v.args)
		}
		return binary.BigEndian.AppendUint32(append(key, 'c'), uint32(v.id))
	case *closure:
		opened := e.opened(v)
		return binary.BigEndian.AppendUint32(append(key, 'b'), uint32(e.identify(v.binder, append(opened.variables(), opened.body))))
	case element:
		return v.identify(e, key)
	case *openmath.String:
		return fmt.Appendf(key, "s%q", v.Value)
	case *openmath.Bytes:
		return fmt.Appendf(key, "y%q", v.Value)
	case openmath.Object:
		return fmt.Appendf(key, "o%p;", v)
	}
	return fmt.Appendf(key, "v%v;", v)
}

func (e *evaluation) identify(head value, args []value) int {
	e.enter()
	key := e.appendKey(nil, head)
	for _, arg := range args {
		key = e.appendKey(key, arg)
	}
	e.leave()
	if e.ids == nil {
		e.ids = map[string]int{}
	}
	id, found := e.ids[string(key)]
	if !found {
		id = len(e.ids) + 1
		e.ids[string(key)] = id
	}
	return id
}

// A survey finds the variables that values mention.
type survey struct {
	*evaluation
	atoms map[expr.Atom]bool
	seen  map[any]bool
}

// atomsIn returns the atoms at any depth of the values. Variables bound within them do not count.
func (e *evaluation) atomsIn(vs ...value) map[expr.Atom]bool {
	s := survey{e, map[expr.Atom]bool{}, map[any]bool{}}
	s.visitAll(vs)
	return s.atoms
}

func (s survey) visitAll(vs []value) {
	for _, v := range vs {
		s.visit(v)
	}
}

func (s survey) visit(v value) {
	s.enter()
	defer s.leave()
	switch v := v.(type) {
	case *expr.Expr:
		for x := range v.Atoms() {
			if !s.atoms[x] {
				s.atoms[x] = true
				s.visitAll(append(values(s.Info(x).Args), s.Info(x).Payload))
			}
		}
	case element:
		s.visitAll(v.mentions())
	case *compound:
		if !s.seen[v] {
			s.seen[v] = true
			s.visit(v.head)
			s.visitAll(v.args)
		}
	case *closure:
		if !s.seen[v] {
			s.seen[v] = true
			for _, name := range s.freeNames(v) {
				s.visit(s.variable(name, v.scope))
			}
		}
	}
}

// mentionsUnknown reports whether a bound variable without a value occurs in the values.
func (e *evaluation) mentionsUnknown(vs ...value) bool {
	if !e.hasUnknowns {
		return false
	}
	for x := range e.atomsIn(vs...) {
		if e.Info(x).Kind == expr.Unknown {
			return true
		}
	}
	return false
}
