package jgex

import (
	"math/big"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

var minusSigns = strings.NewReplacer("−", "-", "–", "-")

// isNumber tells a number or an angle from a name.
func isNumber(t token) bool {
	text := strings.TrimLeft(minusSigns.Replace(t.text), "+-.")
	return text != "" && '0' <= text[0] && text[0] <= '9' || text == "pi" || text == "π" || strings.HasPrefix(text, "pi/") || strings.HasPrefix(text, "π/")
}

// isConstant reports whether a parameter is an angle or a positive number.
func isConstant(parameter string) bool {
	return parameter == "degrees" || parameter == "ratio" || parameter == "length"
}

func readConstant(t token, parameter string) object {
	if parameter == "degrees" {
		return angle(readHalfTurns(t))
	}
	q := readNumber(t, t.text)
	if q.Sign() <= 0 {
		t.fail("a %s must be positive", parameter)
	}
	return symbol.Rational(q)
}

// readNumber reads an integer, a decimal or a fraction, which is a part of the token t.
func readNumber(t token, text string) *big.Rat {
	numerator, denominator, found := strings.Cut(minusSigns.Replace(text), "/")
	if !found {
		denominator = "1"
	}
	var parts [2]*big.Rat
	for i, part := range []string{numerator, denominator} {
		if len(part) <= 100 && strings.Trim(part, "0123456789.+-") == "" {
			parts[i], _ = new(big.Rat).SetString(part)
		}
	}
	if parts[0] == nil || parts[1] == nil || parts[1].Sign() == 0 {
		t.fail("%q is not a number like 2, 1.5 or 1/3, or an angle like 60, 60o or 2pi/3", t.text)
	}
	return parts[0].Quo(parts[0], parts[1])
}

// readHalfTurns reads degrees, like 60, 60o, 60° and 60deg, or a multiple of π, like 2pi/3.
func readHalfTurns(t token) *big.Rat {
	text := strings.NewReplacer("π", "pi", "º", "o", "°", "o", "deg", "o").Replace(minusSigns.Replace(t.text))
	if before, after, found := strings.Cut(text, "pi"); found && (after == "" || after[0] == '/') {
		if before = strings.TrimSuffix(before, "*"); strings.Trim(before, "-") == "" {
			before += "1"
		}
		return readNumber(t, before+after)
	}
	degrees := readNumber(t, strings.TrimSuffix(text, "o"))
	return degrees.Quo(degrees, big.NewRat(180, 1))
}

func angle(halfTurns *big.Rat) object {
	return symbol.Apply("times", symbol.Rational(halfTurns), openmath.Sym("nums1", "pi"))
}
