package phrasebook

import (
	"cmp"
	"slices"
	"sync"

	"github.com/omcas/omcas/openmath"
)

// dictionaries lists the symbols of each content dictionary.
func dictionaries() map[string][]entry {
	return map[string][]entry{
		"alg1":        alg1(),
		"arith1":      arith1(),
		"bigfloat1":   bigfloat1(),
		"calculus1":   calculus1(),
		"combinat1":   combinat1(),
		"complex1":    complex1(),
		"directives1": directives1(),
		"discovery1":  discovery1(),
		"fieldname1":  fieldname1(),
		"finfield1":   finfield1(),
		"fns1":        fns1(),
		"fns2":        fns2(),
		"integer1":    integer1(),
		"integer2":    integer2(),
		"interval1":   interval1(),
		"linalg1":     linalg1(),
		"linalg2":     linalg2(),
		"linalg3":     linalg3(),
		"linalg4":     linalg4(),
		"linalg5":     linalg5(),
		"list1":       list1(),
		"list2":       list2(),
		"logic1":      logic1(),
		"minmax1":     minmax1(),
		"multiset1":   multiset1(),
		"nums1":       nums1(),
		"piece1":      piece1(),
		"euclid1":     euclid1(),
		"plangeo1":    plangeo1(),
		"plangeo2":    plangeo2(),
		"plangeo3":    plangeo3(),
		"plangeo4":    plangeo4(),
		"plangeo5":    plangeo5(),
		"plangeo6":    plangeo6(),
		"poly":        polyDictionary(),
		"polyalg1":    polyalg1(),
		"polygb1":     polygb1(),
		"polygb2":     polygb2(),
		"polyd":       polyd(),
		"polyd1":      polyd1(),
		"polyd2":      polyd2(),
		"polyd3":      polyd3(),
		"polyr":       polyr(),
		"polyu":       polyu(),
		"prover1":     prover1(),
		"quant1":      quant1(),
		"reader1":     reader1(),
		"realroot1":   realroot1(),
		"relation1":   relation1(),
		"ringname1":   ringname1(),
		"rounding1":   rounding1(),
		"s_data1":     sData1(),
		"set1":        set1(),
		"setname1":    setname1(),
		"setname2":    setname2(),
		"transc1":     transc1(),
		"veccalc1":    veccalc1(),
		"wu1":         wu1(),
	}
}

// An entry is a row of the table. A symbol that is applied sets takes; without apply and form it is a constructor,
// which is kept with its arguments evaluated. Any other symbol stands for itself unless it sets constant or bind.
type entry struct {
	cd, name string
	takes    signature
	doc      string

	// apply computes the value from c.args, which fit the signature. If it returns nil, the call is kept.
	apply func(c *call) value
	// form is apply for a symbol that evaluates its arguments itself, in c.scope, or not at all.
	form     func(c *call, args []openmath.Object) value
	constant func(e *evaluation) value
	bind     func(c *call, f *closure) value

	// structural marks a function that takes variables for indeterminates. It has to wait while an argument
	// mentions a bound variable: gcd(k, 4) is not 1 for every k.
	structural bool
}

func (en *entry) symbol() symbol { return symbol{en.cd, en.name} }

var (
	tableOnce sync.Once
	table     map[symbol]*entry
)

func entries() map[symbol]*entry {
	tableOnce.Do(func() {
		table = make(map[symbol]*entry, 512)
		for cd, rows := range dictionaries() {
			addToTable(cd, rows)
		}
		addToTable(transientDictionary, transient(table))
	})
	return table
}

func addToTable(cd string, rows []entry) {
	for i := range rows {
		rows[i].cd = cd
		table[rows[i].symbol()] = &rows[i]
	}
}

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
	for _, en := range entries() {
		symbols = append(symbols, en.describe())
	}
	slices.SortFunc(symbols, func(a, b Symbol) int { return cmp.Or(cmp.Compare(a.CD, b.CD), cmp.Compare(a.Name, b.Name)) })
	return symbols
}

// Lookup describes the symbol cd.name, if the evaluator accepts it.
func Lookup(cd, name string) (Symbol, bool) {
	if en := entries()[symbol{cd, name}]; en != nil {
		return en.describe(), true
	}
	return Symbol{}, false
}

func (en *entry) describe() Symbol {
	return Symbol{
		CD: en.cd, Name: en.name,
		MinArgs: en.takes.least, MaxArgs: en.takes.most(), Signature: en.takes.String(),
		Summary:   en.doc,
		Evaluated: en.apply != nil || en.form != nil || en.constant != nil || en.bind != nil,
	}
}
