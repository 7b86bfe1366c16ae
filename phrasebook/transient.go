package phrasebook

import (
	"github.com/omcas/omcas/openmath"
)

// transientDictionary is the dictionary that GAP calls by default.
const transientDictionary = "scscp_transient_1"

// procedures offers the main procedures under that dictionary.
// Where a procedure answers with a constructor that such clients cannot read, this one answers with a list.
func procedures(known *table) family {
	rows := []entry{
		{name: "groebner", takes: exactly(list, anything, list), structural: true, doc: "The basis of polygb1.groebner, as a list.",
			apply: func(c *call) value { return c.asCollection(list, groebnerBasis(c)) }},
		{name: "factor", takes: exactly(polynomial), structural: true, doc: "The result of poly.factor, as a list of pairs of a factor and its exponent.",
			apply: func(c *call) value { return c.pairs(factor(c)) }},
		{name: "squarefree", takes: exactly(polynomial), structural: true, doc: "The result of poly.squarefree, as a list of such pairs.",
			apply: func(c *call) value { return c.pairs(squareFree(c)) }},
	}
	for cd, names := range map[string][]string{
		"arith1":      {"gcd", "lcm"},
		"directives1": {"decide", "evaluate", "prove"},
		"linalg1":     {"determinant"},
		"linalg4":     {"rank"},
		"poly":        {"discriminant", "resultant"},
		"polyalg1": {"characteristic_polynomial", "dimension", "eliminate", "independent_set", "pseudo_quotient", "pseudo_remainder",
			"saturate", "subresultants", "substitute"},
		"polygb1": {"reduce"},
		"polygb2": {"extended_in", "in", "in_radical", "minimal_groebner_element"},
	} {
		for _, name := range names {
			rows = append(rows, alias(known.find(symbol{cd, name})))
		}
	}
	return family{dictionaries: map[string][]entry{transientDictionary: rows}}
}

func alias(target *entry) entry {
	return entry{name: target.name, takes: target.takes, doc: "The same as " + target.symbol().String() + ".",
		form: func(c *call, args []openmath.Object) value {
			return c.eval(openmath.Call(target.cd, target.name, args...), c.scope)
		}}
}

func (e *evaluation) pairs(factorization value) value {
	return e.list(mapped(argumentsOf(factorization), func(power value) value { return e.list(argumentsOf(power)...) })...)
}
