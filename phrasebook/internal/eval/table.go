package eval

import (
	"iter"
	"maps"

	"github.com/omcas/omcas/openmath"
)

// An Entry is the row of a symbol in the table. A symbol that is applied sets Takes; without Apply and Form it is a
// constructor, which is kept with its arguments evaluated. Any other symbol stands for itself unless it sets Constant
// or Bind.
type Entry struct {
	CD, Name string // the table fills in the dictionary
	Takes    Signature
	Doc      string

	// Apply computes the value from c.Args, which fit the signature. If it returns nil, the call is kept.
	Apply func(c *Call) Value
	// Form is Apply for a symbol that evaluates its arguments itself, in c.Scope, or not at all.
	Form     func(c *Call, args []openmath.Object) Value
	Constant func(e *Evaluation) Value
	Bind     func(c *Call, f *Closure) Value

	// Structural marks a function that takes variables for indeterminates. It has to wait while an argument
	// mentions a bound variable: gcd(k, 4) is not 1 for every k.
	Structural bool
	// ExactDecimals marks a function whose value rounding must not decide; see decimals.go.
	ExactDecimals bool

	// The remaining fields say what a kept call of the symbol is to the rest of the evaluation. Each function is
	// given that call's arguments.

	// Yields is the kind of the call, where that is known. Otherwise it is a scalar if its arguments are; see IsFormal.
	Yields Kind
	// Expand gives the value that the call only spells differently, as a factorisation does a polynomial.
	Expand func(e *Evaluation, args []Value) Value
	// Members lists the call as a finite collection, if it can.
	Members func(e *Evaluation, args []Value) (_ []Value, finite bool)
	// At applies the call, as a function, to a point. If it returns nil, the application is kept.
	At func(e *Evaluation, args, point []Value) Value
	// Arithmetic is how the call is added and multiplied, if not as an unknown scalar.
	Arithmetic *Arithmetic
}

// Symbol returns the symbol that the row is for.
func (en *Entry) Symbol() Symbol { return Symbol{en.CD, en.Name} }

// Yielding sets Yields in all the rows.
func Yielding(k Kind, rows []Entry) []Entry {
	for i := range rows {
		rows[i].Yields = k
	}
	return rows
}

// An AttributeRule gives the value of an object that has the value v without its attribute.
type AttributeRule func(e *Evaluation, v Value, attribute openmath.Object, s *Scope) Value

// A TypeRule reads the value of an attribute as a type.
type TypeRule func(attribute openmath.Object) Type

// A Family is what a package of dictionaries hands over. Two families may each have a part of one dictionary.
type Family struct {
	Dictionaries map[string][]Entry
	// Attributes has the keys of attributions that change what an object means. All others are dropped.
	Attributes map[Symbol]AttributeRule
	// Types has the keys that give a variable a type.
	Types map[Symbol]TypeRule
}

// A Table holds everything that the evaluator knows about symbols. Once complete it is safe for concurrent use.
type Table struct {
	entries    map[Symbol]*Entry
	attributes map[Symbol]AttributeRule
	types      map[Symbol]TypeRule
}

// NewTable joins the families.
func NewTable(families ...Family) *Table {
	const expectedSymbols = 512
	t := &Table{make(map[Symbol]*Entry, expectedSymbols), map[Symbol]AttributeRule{}, map[Symbol]TypeRule{}}
	for _, f := range families {
		t.Add(f)
	}
	return t
}

// Add takes over the rows of a family. It panics if a symbol has one already.
func (t *Table) Add(f Family) {
	for cd, rows := range f.Dictionaries {
		for i := range rows {
			en, before := &rows[i], len(t.entries)
			en.CD = cd
			if t.entries[en.Symbol()] = en; len(t.entries) == before {
				panic("two rows for the symbol " + en.Symbol().String())
			}
		}
	}
	maps.Copy(t.attributes, f.Attributes)
	maps.Copy(t.types, f.Types)
}

// Find returns the row of a symbol, or nil.
func (t *Table) Find(s Symbol) *Entry { return t.entries[s] }

// All yields the rows in no particular order.
func (t *Table) All() iter.Seq[*Entry] { return maps.Values(t.entries) }

// noEntry is the row of a call whose head is not a symbol.
var noEntry Entry

// entryOf returns the row of the symbol that a kept call applies. It is never nil.
func (e *Evaluation) entryOf(c *Compound) *Entry {
	if en := e.Table.Find(HeadOf(c)); en != nil {
		return en
	}
	return &noEntry
}
