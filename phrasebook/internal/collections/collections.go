// Package collections has the dictionaries of lists, sets, multisets and intervals, the named sets of numbers, and
// the extremes and statistics of finite data.
//
// Equality of values in general is here too (equality.go), because it and membership define each other: two sets
// are equal if each holds the other's members. Both answer with an [eval.Verdict], since {x, y} may have one member
// or two.
package collections

import "github.com/omcas/omcas/phrasebook/internal/eval"

// Family returns the table of these dictionaries.
func Family() eval.Family {
	return eval.Family{Dictionaries: map[string][]eval.Entry{
		"arith1":     arith1Folds(),
		"fieldname1": fieldname1(),
		"interval1":  eval.Yielding(eval.Set, interval1()),
		"list1":      list1(),
		"list2":      list2(),
		"minmax1":    eval.Yielding(eval.Scalar, minmax1()),
		"multiset1":  multiset1(),
		"ringname1":  ringname1(),
		"s_data1":    sData1(),
		"set1":       set1(),
		"setname1":   setname1(),
		"setname2":   setname2(),
	}}
}
