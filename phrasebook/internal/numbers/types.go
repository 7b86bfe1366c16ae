package numbers

import (
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
)

// readType reads the value of an attribute sts.type or mathmltypes.type. Either may be a named set or a type of MathML.
func readType(o openmath.Object) eval.Type {
	if _, isSignature := openmath.Match(o, "sts", "mapsto"); isSignature {
		return eval.Type{IsFunction: true}
	}
	s, ok := o.(*openmath.Symbol)
	if !ok || s.CDBase != "" {
		return eval.Type{}
	}
	var set string
	switch s.String() {
	case "mathmltypes.fn_type":
		return eval.Type{IsFunction: true}
	case "setname1.P", "setname1.N", "setname1.Z", "setname1.Q", "setname1.R", "setname1.C",
		"ringname1.Z", "fieldname1.Q", "fieldname1.R", "fieldname1.C":
		set = s.Name
	case "mathmltypes.integer_type":
		set = "Z"
	case "mathmltypes.rational_type":
		set = "Q"
	case "mathmltypes.real_type":
		set = "R"
	case "mathmltypes.complex_cartesian_type", "mathmltypes.complex_polar_type", "mathmltypes.constant_type", "sts.NumericalValue":
		set = "C"
	default:
		return eval.Type{}
	}
	return eval.Type{Numbers: eval.Sym("setname1", set), IsInteger: set == "P" || set == "N" || set == "Z"}
}
