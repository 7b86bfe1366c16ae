package reals

import "testing"

func TestSignsAgreeWithIntegers(t *testing.T) {
	for s := Negative; s <= AnySign; s++ {
		for u := Negative; u <= AnySign; u++ {
			var sum, product, square, opposite Signs
			for a := -2; a <= 2; a++ {
				for b := -2; b <= 2; b++ {
					if SignOf(a).Within(s) && SignOf(b).Within(u) {
						sum |= SignOf(a + b)
						product |= SignOf(a * b)
						square |= SignOf(a * a)
						opposite |= SignOf(-a)
					}
				}
			}
			got := [...]Signs{s.Plus(u), s.Times(u), s.Power(2), s.Opposite()}
			if want := [...]Signs{sum, product, square, opposite}; got != want {
				t.Errorf("%v and %v: sum, product, square and opposite are %v, want %v", s, u, got, want)
			}
		}
	}
}

func TestNegationIsFlattenedIntoLines(t *testing.T) {
	thesis := Either(Has("x", Positive), All(Has("y", Zero), Has("z", NonPositive)))
	p := Problem{Given: All(Has("w", NonZero)), Wanted: thesis.Not()}
	if got, want := All(p.Lines()...).String(), "all(w != 0, x <= 0, either(y != 0, z > 0))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
