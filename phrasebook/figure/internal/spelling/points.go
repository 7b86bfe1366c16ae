package spelling

import (
	"slices"
	"unicode"
)

// Letters cuts a word before each letter, so that MN'P1 gives M, N' and P1. A letter after an underscore is a subscript.
func Letters(word string) (names []string) {
	start := 0
	for i, r := range word {
		if i > 0 && unicode.IsLetter(r) && word[i-1] != '_' {
			names, start = append(names, word[start:i]), i
		}
	}
	return append(names, word[start:])
}

// AreGrouped reports whether arguments with so many points each can be read one point after another: as in "foot A BC",
// "simtri ABC DEF" and "para AB C D". In "foot BC A" or "para A BC D", that would not be what was meant.
func AreGrouped(runs []int) bool {
	total, pairs := 0, true
	for _, n := range runs {
		total, pairs = total+n, pairs && (n == 1 || n == 2 && total%2 == 0)
	}
	rest := runs
	for len(rest) > 0 && rest[0] == 1 {
		rest = rest[1:]
	}
	return pairs && total%2 == 0 || !slices.ContainsFunc(rest, func(n int) bool { return n != rest[0] })
}
