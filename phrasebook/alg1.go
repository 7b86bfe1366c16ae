package phrasebook

import "github.com/omcas/omcas/phrasebook/internal/expr"

func alg1() []entry {
	return []entry{
		{name: "zero", constant: func(*evaluation) value { return expr.Integer(0) }, doc: "The integer 0."},
		{name: "one", constant: func(*evaluation) value { return expr.Integer(1) }, doc: "The integer 1."},
	}
}
