package geogebra

import (
	"slices"
	"strings"
	"unicode"
)

// splitCall returns the name and the arguments of a formula that is one call, or one bracket, which has no name.
func splitCall(formula string) (name string, args []string) {
	formula = strings.TrimSpace(formula)
	name = formula[:nameLength(formula)]
	if rest := formula[len(name):]; len(rest) > 2 && slices.Contains([]string{"()", "[]"}, rest[:1]+rest[len(rest)-1:]) {
		if args = splitOutside(rest[1:len(rest)-1], ','); args != nil {
			return name, args
		}
	}
	return "", nil
}

// splitOutside cuts a formula at a sign outside brackets and strings. It returns nil if it closes a bracket too many.
func splitOutside(formula string, sign rune) (pieces []string) {
	depth, start, quoted := 0, 0, false
	for i, r := range formula {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			if depth--; depth < 0 {
				return nil
			}
		case r == sign && depth == 0:
			pieces, start = append(pieces, strings.TrimSpace(formula[start:i])), i+1
		}
	}
	return append(pieces, strings.TrimSpace(formula[start:]))
}

// nameLength returns the length of the label, like A, B', α or C_{12}, with which the text begins.
func nameLength(text string) int {
	braced := false
	for i, r := range text {
		switch {
		case braced:
			braced = r != '}'
		case r == '{' && i > 0 && text[i-1] == '_':
			braced = true
		case !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && r != '_' && r != '\''):
			return i
		}
	}
	return len(text)
}

func isLiteralPair(text string) bool {
	name, args := splitCall(text)
	return name == "" && len(args) == 2 && !slices.ContainsFunc(args, func(arg string) bool {
		return strings.Trim(arg, "0123456789.+-*/() ") != "" && decimal.FindString(strings.Trim(arg, "(-)")) != strings.Trim(arg, "(-)")
	})
}

// closingAt returns the place of the bracket that closes the one with which a text begins, or its length.
func closingAt(text string) int {
	depth := 0
	for i, r := range text {
		if strings.ContainsRune("([{", r) {
			depth++
		} else if strings.ContainsRune(")]}", r) {
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return len(text)
}
