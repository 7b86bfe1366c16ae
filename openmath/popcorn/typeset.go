package popcorn

import (
	"strings"

	"github.com/omcas/omcas/openmath"
)

// Text that is pasted from a document has typeset characters. They are read, and never written.

const typesetPi = "π"

// typesetMark returns the operator that c stands for, or "".
func typesetMark(c rune) string {
	switch c {
	case '−':
		return "-"
	case '×', '·', '⋅':
		return "*"
	case '÷':
		return "/"
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '≠':
		return "!="
	}
	return ""
}

// Unicode counts raised letters as letters, but xⁿ is no name.
const raisedLetters = "ⁿⁱˣʸᵃᵇᵏᵐᵖᵗᵀ"

const raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

func isRaisedDigit(c rune) bool { return strings.ContainsRune(raisedDigits, c) }

// exponent reads a raised integer, as in x² and x⁻¹.
func (s *scanner) exponent() openmath.Object {
	start := s.pos
	signs, digits := s.while(func(c rune) bool { return c == '⁻' }), s.while(isRaisedDigit)
	if digits == "" || signs != "" && signs != "⁻" {
		s.Failf(start, `expected raised digits; write other powers with "^"`)
	}
	plain := strings.Map(func(c rune) rune {
		return '0' + rune(len([]rune(raisedDigits[:strings.IndexRune(raisedDigits, c)])))
	}, digits)
	n := s.integer(plain)
	if signs != "" {
		n.Value.Neg(n.Value)
	}
	return n
}
