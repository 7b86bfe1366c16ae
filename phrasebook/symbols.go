package phrasebook

import (
	"cmp"
	"slices"
	"sync"

	"github.com/omcas/omcas/phrasebook/internal/calculator"
	"github.com/omcas/omcas/phrasebook/internal/calculus"
	"github.com/omcas/omcas/phrasebook/internal/collections"
	"github.com/omcas/omcas/phrasebook/internal/directives"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/functions"
	"github.com/omcas/omcas/phrasebook/internal/linalg"
	"github.com/omcas/omcas/phrasebook/internal/logic"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
	"github.com/omcas/omcas/phrasebook/internal/plangeo"
	"github.com/omcas/omcas/phrasebook/internal/polynomials"
	"github.com/omcas/omcas/phrasebook/internal/proving"
	"github.com/omcas/omcas/phrasebook/internal/solving"
)

// standardTable joins the families' tables when it is first needed. A family imports none that comes after it.
var standardTable = sync.OnceValue(func() *eval.Table {
	t := eval.NewTable(
		numbers.Family(),
		collections.Family(),
		logic.Family(),
		functions.Family(),
		polynomials.Family(),
		linalg.Family(),
		calculus.Family(),
		solving.Family(),
		calculator.Family(),
		proving.Family(),
		plangeo.Family(),
		directives.Family(),
	)
	t.Add(directives.Procedures(t))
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
	for en := range standardTable().All() {
		symbols = append(symbols, describeEntry(en))
	}
	slices.SortFunc(symbols, func(a, b Symbol) int { return cmp.Or(cmp.Compare(a.CD, b.CD), cmp.Compare(a.Name, b.Name)) })
	return symbols
}

// Lookup describes the symbol cd.name, if the evaluator accepts it.
func Lookup(cd, name string) (Symbol, bool) {
	if en := standardTable().Find(eval.Sym(cd, name)); en != nil {
		return describeEntry(en), true
	}
	return Symbol{}, false
}

func describeEntry(en *eval.Entry) Symbol {
	return Symbol{
		CD: en.CD, Name: en.Name,
		MinArgs: en.Takes.Least, MaxArgs: en.Takes.Most(), Signature: en.Takes.String(),
		Summary:   en.Doc,
		Evaluated: en.Apply != nil || en.Form != nil || en.Constant != nil || en.Bind != nil,
	}
}
