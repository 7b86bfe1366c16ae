package phrasebook

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// A kind is what an argument must be. The comments give the type in which a function finds it in c.args.
type kind uint8

const (
	anything   kind = iota
	scalar          // *expr.Expr
	integer         // *expr.Expr; see c.integer
	text            // *openmath.String
	truth           // bool, or an undetermined value
	list            // *compound; see c.items
	set             // *compound with distinct, sorted arguments
	multiset        // *compound with sorted arguments
	vector          // *compound
	matrix          // *compound of rows of equal length; see c.rows
	function        // any value that c.applyTo accepts
	polynomial      // *expr.Expr, *ringElement or *residue
	fraction        // the same, or a quotient of them
)

func (k kind) String() string {
	return [...]string{"object", "expression", "integer", "string", "truth value", "list", "set", "multiset", "vector",
		"matrix", "function", "polynomial", "rational function"}[k]
}

// A signature gives the kinds of the arguments. The zero value belongs to a symbol that is not applied.
type signature struct {
	kinds   []kind
	least   int
	repeats bool // the last kind
}

func exactly(kinds ...kind) signature { return signature{kinds: kinds, least: len(kinds)} }

// many is the signature of any number of arguments of one kind.
func many(k kind) signature { return exactly().then(k) }

// then allows any number of further arguments.
func (s signature) then(k kind) signature { return signature{append(s.kinds, k), s.least, true} }

// optionally allows further arguments.
func (s signature) optionally(kinds ...kind) signature {
	return signature{kinds: append(s.kinds, kinds...), least: s.least}
}

func (s signature) most() int {
	if s.repeats {
		return -1
	}
	return len(s.kinds)
}

func (s signature) String() string {
	if len(s.kinds) == 0 {
		return ""
	}
	names := make([]string, len(s.kinds))
	for i, k := range s.kinds {
		switch names[i] = k.String(); {
		case s.repeats && i == len(names)-1:
			names[i] += "..."
		case i >= s.least:
			names[i] = "[" + names[i] + "]"
		}
	}
	return "(" + strings.Join(names, ", ") + ")"
}

func (c *call) checkCount(count int) {
	s := c.entry.takes
	switch {
	case len(s.kinds) == 0:
		c.reject("it is not a function, so it takes no arguments")
	case count >= s.least && (s.repeats || count <= len(s.kinds)):
	case s.repeats:
		c.reject("it takes at least %s, not %d", plural(s.least, "argument"), count)
	case s.least == len(s.kinds):
		c.reject("it takes %s, not %d", plural(s.least, "argument"), count)
	default:
		c.reject("it takes %d to %d arguments, not %d", s.least, len(s.kinds), count)
	}
}

func plural(n int, noun string) string {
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

// fitArguments converts c.args to their kinds. It reports false if one is still undetermined, as x is in x!.
func (c *call) fitArguments() bool {
	kinds, ready := c.entry.takes.kinds, true
	for i, arg := range c.args {
		k := kinds[min(i, len(kinds)-1)]
		if fitted := c.as(k, arg); fitted != nil {
			c.args[i] = fitted
		} else if c.isUndetermined(arg) && (k != list || c.mayBecomeList(arg)) {
			ready = false
		} else {
			c.reject("argument %d must be %s, not %s", i+1, withArticle(k.String()), c.describe(arg))
		}
	}
	return ready
}

// mayBecomeList reports whether an undetermined argument could still turn out to be a list. Where free variables are
// indeterminates it cannot, and the caller has left out brackets or swapped arguments.
func (c *call) mayBecomeList(arg value) bool {
	_, isCall := arg.(*compound)
	return isCall || !c.entry.structural || c.mentionsUnknown(arg)
}

// as converts v to the kind, or returns nil.
func (e *evaluation) as(k kind, v value) value {
	switch k {
	case scalar:
		return orNil(e.asScalar(v))
	case integer:
		if n, ok := number(v); !ok || !n.IsInt() {
			return nil
		}
	case text:
		if _, ok := stringOf(v); !ok {
			return nil
		}
	case truth:
		if _, ok := v.(bool); !ok && !e.mayBeTruth(v) {
			return nil
		}
	case list:
		return orNil(e.asCollection(list, e.discrete(v)))
	case set, multiset, vector:
		return orNil(e.asCollection(k, v))
	case matrix:
		return orNil(e.asMatrix(v))
	case function:
		if !e.isFunction(v) {
			return nil
		}
	case polynomial, fraction:
		return e.asRational(v, k)
	}
	return v
}

// orNil keeps a nil pointer from becoming a value that is not nil.
func orNil[T any](p *T) value {
	if p == nil {
		return nil
	}
	return p
}

func (c *call) scalar(i int) *expr.Expr { return c.args[i].(*expr.Expr) }

func (c *call) number(i int) expr.Number {
	n, _ := number(c.args[i])
	return n
}

func (c *call) items(i int) []value { return c.args[i].(*compound).args }

// natural returns an integer argument that must not be negative, as a float for estimates and as an int.
// The int is meaningful once a limit has been checked against the float.
func (c *call) natural(i int) (float64, int) {
	n := c.number(i)
	if n.Sign() < 0 {
		c.fail("argument %d must not be negative, but is %v", i+1, n)
	}
	word, _ := n.Int64()
	return n.Float(), int(word)
}

// position converts an index that counts from 1 to one that counts from 0.
func (e *evaluation) position(v value, length int) int {
	n, _ := number(v)
	index, fits := n.Int64()
	if !fits || index < 1 || index > int64(length) {
		e.fail("the index is %s, but must be from 1 to %d", e.describe(v), length)
	}
	return int(index) - 1
}

// asRational returns v if it is an exact polynomial, or for the kind Fraction a quotient of two, and otherwise nil.
func (e *evaluation) asRational(v value, k kind) value {
	switch v := e.expanded(v).(type) {
	case *expr.Expr:
		if e.IsRational(v) && (k == fraction || v.IsPolynomial()) {
			return v
		}
	case element:
		if v.fits(e, k) {
			return v
		}
	}
	return nil
}
