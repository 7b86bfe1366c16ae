package reals

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// An End is a real algebraic number that bounds an interval.
type End struct {
	// The number is the only root strictly between Low and High of Polynomial, which is in x. Without one it is Low.
	Polynomial string
	Low, High  *big.Rat
	Attained   bool
}

func (e *End) String() string {
	if e.Polynomial == "" {
		return e.Low.RatString()
	}
	return fmt.Sprintf("root of %s between %s and %s", e.Polynomial, e.Low.RatString(), e.High.RatString())
}

// An Interval has nil for an end at infinity.
type Interval struct{ Low, High *End }

func (v Interval) String() string {
	low, high := "(-infinity", "infinity)"
	if v.Low != nil {
		low = map[bool]string{true: "[", false: "("}[v.Low.Attained] + v.Low.String()
	}
	if v.High != nil {
		high = v.High.String() + map[bool]string{true: "]", false: ")"}[v.High.Attained]
	}
	return low + ", " + high
}

// Outside returns the problem to find a figure whose value is in none of the intervals. Each distinct irrational end is
// a further variable, end'1, end'2 and so on, which three further lines of Given fix.
func (t *Theorem) Outside(values []Interval) *Problem {
	p := &Problem{Variables: slices.Clone(t.Variables), Given: All(t.Given), Wanted: All()}
	names := map[string]string{}
	beyond := func(e *End, side Signs) *Formula {
		if !e.Attained {
			side |= Zero
		}
		if e.Polynomial == "" {
			return Has(minus(t.Value, e.Low), side)
		}
		name, known := names[e.String()]
		if !known {
			name = fmt.Sprint("end'", len(names)+1)
			names[e.String()], p.Variables = name, append(p.Variables, name)
			p.Given.Parts = append(p.Given.Parts,
				Has(strings.ReplaceAll(e.Polynomial, "x", name), Zero), Has(minus(name, e.Low), Positive), Has(minus(name, e.High), Negative))
		}
		return Has(t.Value+" - "+name, side)
	}
	for _, v := range values {
		outside := Either()
		if v.Low != nil {
			outside.Parts = append(outside.Parts, beyond(v.Low, Negative))
		}
		if v.High != nil {
			outside.Parts = append(outside.Parts, beyond(v.High, Positive))
		}
		p.Wanted.Parts = append(p.Wanted.Parts, outside)
	}
	return p
}

// minus returns a polynomial with the sign of a variable less a fraction.
func minus(name string, x *big.Rat) string {
	return fmt.Sprintf("%s*%s - (%s)", x.Denom(), name, x.Num())
}
