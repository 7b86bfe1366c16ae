package phrasebook

import (
	"iter"
	"maps"

	"github.com/omcas/omcas/openmath"
)

// An entry is the row of a symbol in the table. A symbol that is applied sets Takes; without Apply and Form it is a
// constructor, which is kept with its arguments evaluated. Any other symbol stands for itself unless it sets Constant
// or Bind.
type entry struct {
	cd, name string // the table fills in the dictionary
	takes    signature
	doc      string

	// apply computes the value from c.Args, which fit the signature. If it returns nil, the call is kept.
	apply func(c *call) value
	// form is Apply for a symbol that evaluates its arguments itself, in c.Scope, or not at all.
	form     func(c *call, args []openmath.Object) value
	constant func(e *evaluation) value
	bind     func(c *call, f *closure) value

	// structural marks a function that takes variables for indeterminates. It has to wait while an argument
	// mentions a bound variable: gcd(k, 4) is not 1 for every k.
	structural bool

	// The remaining fields say what a kept call of the symbol is to the rest of the evaluation. Each function is
	// given that call's arguments.

	// yields is the kind of the call, if it is certain not to be a scalar.
	yields kind
	// expand gives the value that the call only spells differently, as a factorisation does a polynomial.
	expand func(e *evaluation, args []value) value
	// members lists the call as a finite collection, if it can.
	members func(e *evaluation, args []value) (_ []value, finite bool)
	// at applies the call, as a function, to a point. If it returns nil, the application is kept.
	at func(e *evaluation, args, point []value) value
	// arithmetic is how the call is added and multiplied, if not as an unknown scalar.
	arithmetic *rules
}

// symbol returns the symbol that the row is for.
func (en *entry) symbol() symbol { return symbol{en.cd, en.name} }

// yielding sets Yields in all the rows.
func yielding(k kind, rows []entry) []entry {
	for i := range rows {
		rows[i].yields = k
	}
	return rows
}

// An attributeRule gives the value of an object that has the value v without its attribute.
type attributeRule func(e *evaluation, v value, attribute openmath.Object, s *scope) value

// A family is what a package of dictionaries hands over. Two families may each have a part of one dictionary.
type family struct {
	dictionaries map[string][]entry
	// attributes has the keys of attributions that change what an object means. All others are dropped.
	attributes map[symbol]attributeRule
}

// A table holds everything that the evaluator knows about symbols. Once complete it is safe for concurrent use.
type table struct {
	entries    map[symbol]*entry
	attributes map[symbol]attributeRule
}

// newTable joins the families.
func newTable(families ...family) *table {
	const expectedSymbols = 512
	t := &table{make(map[symbol]*entry, expectedSymbols), map[symbol]attributeRule{}}
	for _, f := range families {
		t.add(f)
	}
	return t
}

// add takes over the rows of a family. It panics if a symbol has one already.
func (t *table) add(f family) {
	for cd, rows := range f.dictionaries {
		for i := range rows {
			en, before := &rows[i], len(t.entries)
			en.cd = cd
			if t.entries[en.symbol()] = en; len(t.entries) == before {
				panic("two rows for the symbol " + en.symbol().String())
			}
		}
	}
	maps.Copy(t.attributes, f.attributes)
}

// find returns the row of a symbol, or nil.
func (t *table) find(s symbol) *entry { return t.entries[s] }

// all yields the rows in no particular order.
func (t *table) all() iter.Seq[*entry] { return maps.Values(t.entries) }

// noEntry is the row of a call whose head is not a symbol.
var noEntry entry

// entryOf returns the row of the symbol that a kept call applies. It is never nil.
func (e *evaluation) entryOf(c *compound) *entry {
	if en := e.table.find(headOf(c)); en != nil {
		return en
	}
	return &noEntry
}
