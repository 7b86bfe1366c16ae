// Package numbers has the dictionaries of arithmetic: exact and floating numbers, the elementary functions, counting,
// residues and finite fields.
//
// The arithmetic of expressions is package expr's; here are the rows that lead to it, the elements of finite rings
// (finite.go), and the comparison of single numbers (order.go) on which later families build theirs.
package numbers

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{
		Dictionaries: map[string][]eval.Entry{
			"alg1":      alg1(),
			"algnums":   algnums(),
			"arith1":    arith1(),
			"bigfloat1": bigfloat1(),
			"combinat1": combinat1(),
			"complex1":  complex1(),
			"finfield1": finfield1(),
			"integer1":  integer1(),
			"integer2":  integer2(),
			"nums1":     nums1(),
			"rounding1": rounding1(),
			"transc1":   transc1(),
		},
		Attributes: map[eval.Symbol]eval.AttributeRule{
			eval.Sym("sts", "type"): withType,
		},
		Types: map[eval.Symbol]eval.TypeRule{
			eval.Sym("mathmltypes", "type"): readType,
			eval.Sym("sts", "type"):         readType,
		},
	}
}
