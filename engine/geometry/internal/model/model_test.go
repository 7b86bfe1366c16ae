package model

import (
	"math/big"
	"slices"
	"testing"
)

func TestTermsAreAbridged(t *testing.T) {
	// Written out, this would have 2^100 leaves.
	shared := Named("A")
	for range 100 {
		shared = Apply("plus", shared, shared)
	}
	if text := shared.String(); len(text) > 300 {
		t.Errorf("a deep term takes %d bytes", len(text))
	}
	for want, term := range map[string]*Term{
		"times(-1/2, pi)":                          Apply("times", Number(big.NewRat(2, -4)), Apply("pi")),
		"are_on_line(A, A, A, A, A, A, A, A, ...)": Apply("are_on_line", slices.Repeat([]*Term{Named("A")}, 9)...),
	} {
		if got := term.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestStatementsAreToldFromObjects(t *testing.T) {
	for op, want := range map[string]bool{
		"center": true, "center_of": false, "is_midpoint": true, "midpoint": false, "parallel": true, "parallel_line": false, "": false,
	} {
		if IsStatement(Apply(op)) != want {
			t.Errorf("%q is a statement: want %v", op, want)
		}
	}
}
