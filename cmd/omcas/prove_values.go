package main

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// An interval is a part of the answer to find. An end is nil if there is no bound.
type interval struct {
	Low  *end `json:"low"`
	High *end `json:"high"`
}

type end struct {
	Exact    string  `json:"exact"`
	Decimal  float64 `json:"decimal"`
	Attained bool    `json:"attained"`
	Figure   any     `json:"figure,omitempty"`
	figure   openmath.Object
}

func intervals(values openmath.Object) (list []interval) {
	for _, item := range listItems(values) {
		if call, ok := item.(*openmath.Application); ok && len(call.Args) == 2 {
			list = append(list, interval{endOf(call.Args[0]), endOf(call.Args[1])})
		}
	}
	return list
}

func endOf(o openmath.Object) *end {
	a, ok := o.(*openmath.Attribution)
	if !ok {
		return nil
	}
	figure := a.Get("prover1", "figure")
	decimal, _ := jsonValue(a.Get("prover1", "decimal")).(float64)
	return &end{plain(a.Get("prover1", "text")), decimal, figure != nil, jsonValue(figure), figure}
}

// text returns the number with its unit, and with its decimal if that says more.
func (e *end) text(unit string) string {
	if strings.Trim(e.Exact, "-0123456789") == "" {
		return e.Exact + unit
	} else if unit != "" {
		return fmt.Sprintf("(%s)%s ≈ %.7g%[2]s", e.Exact, unit, e.Decimal)
	}
	return fmt.Sprintf("%s ≈ %.7g", e.Exact, e.Decimal)
}

func (v interval) text() string {
	low, high := "(-inf", "inf)"
	if v.Low != nil {
		low = map[bool]string{true: "[", false: "("}[v.Low.Attained] + v.Low.Exact
	}
	if v.High != nil {
		high = v.High.Exact + map[bool]string{true: "]", false: ")"}[v.High.Attained]
	}
	return low + ", " + high
}

func (r *reporter) values() {
	unit, in := "", ""
	if r.get("degrees") != nil {
		unit, in = "°", " degrees"
	}
	for i, v := range intervals(r.get("values")) {
		also := map[bool]string{true: "or "}[i > 0]
		if v.Low != nil && v.High != nil && v.Low.Exact == v.High.Exact {
			r.item("", openmath.Str(also+"the value is "+v.Low.text(unit)))
			continue
		}
		r.item("", openmath.Str(also+"the values are "+v.text()+in))
		for _, e := range []*end{v.Low, v.High} {
			if e != nil && e.Attained {
				r.item(r.words(e.text(unit)+" is attained for "), placements(listItems(e.figure))...)
			} else if e != nil {
				r.item("", openmath.Str(e.text(unit)+" is approached, and not attained"))
			}
		}
	}
}
