package numbers

import (
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

func alg1() []eval.Entry {
	return []eval.Entry{
		{Name: "zero", Constant: func(*eval.Evaluation) eval.Value { return expr.Integer(0) }, Doc: "The integer 0."},
		{Name: "one", Constant: func(*eval.Evaluation) eval.Value { return expr.Integer(1) }, Doc: "The integer 1."},
	}
}
