package phrasebook

import (
	"cmp"
	"slices"
	"sync"
)

// standardTable joins the families' tables when it is first needed. A family imports none that comes after it.
var standardTable = sync.OnceValue(func() *table {
	t := newTable(
		numbersFamily(),
		collectionsFamily(),
		logicFamily(),
		functionsFamily(),
		polynomialsFamily(),
		linalgFamily(),
		calculusFamily(),
		provingFamily(),
		plangeoFamily(),
		directivesFamily(),
	)
	t.add(procedures(t))
	return t
})

// A Symbol describes a symbol that the evaluator accepts.
type Symbol struct {
	CD, Name string
	// MinArgs and MaxArgs bound the number of arguments; MaxArgs is -1 for any number.
	// Both are 0 for a symbol that is not applied, such as a constant or a binder.
	MinArgs, MaxArgs int
	// Signature names the kinds of the arguments, like "(integer, list)". It is empty if the symbol is not applied.
	Signature string
	// Summary is a sentence or two on the value.
	Summary string
	// Evaluated is false for a symbol that is only ever kept, with its arguments evaluated.
	Evaluated bool
}

// Symbols returns every symbol that the evaluator accepts, ordered by dictionary and name.
func Symbols() []Symbol {
	var symbols []Symbol
	for en := range standardTable().all() {
		symbols = append(symbols, describeEntry(en))
	}
	slices.SortFunc(symbols, func(a, b Symbol) int { return cmp.Or(cmp.Compare(a.CD, b.CD), cmp.Compare(a.Name, b.Name)) })
	return symbols
}

// Lookup describes the symbol cd.name, if the evaluator accepts it.
func Lookup(cd, name string) (Symbol, bool) {
	if en := standardTable().find(symbol{cd, name}); en != nil {
		return describeEntry(en), true
	}
	return Symbol{}, false
}

func describeEntry(en *entry) Symbol {
	return Symbol{
		CD: en.cd, Name: en.name,
		MinArgs: en.takes.least, MaxArgs: en.takes.most(), Signature: en.takes.String(),
		Summary:   en.doc,
		Evaluated: en.apply != nil || en.form != nil || en.constant != nil || en.bind != nil,
	}
}
