package latex

import (
	"strings"
	"unicode"
)

// greek pairs each letter that TeX has a command for with that command's name.
const greek = " α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi" +
	" ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega "

// variable sets a name, with what follows an underscore, or else its last digits, as a subscript.
func variable(name string) string {
	stem := strings.TrimRight(name, "'")
	if stem == "" {
		return word(name)
	}
	primes := name[len(stem):]
	base, subscript, _ := strings.Cut(stem, "_")
	if base == "" || subscript == "" {
		base = strings.TrimRight(stem, "0123456789")
		subscript = stem[len(base):]
	}
	text := word(stem)
	if base != "" && subscript != "" {
		text = word(base) + "_{" + word(subscript) + "}"
	}
	if primes != "" {
		return "{" + text + primes + "}"
	}
	return text
}

func word(name string) string {
	_, after, isGreek := strings.Cut(greek, " "+name+" ")
	switch {
	case len(name) == 1 && unicode.IsLetter(rune(name[0])) || strings.Trim(name, "0123456789") == "":
		return name
	case !isGreek || strings.Contains(name, " "):
		return `\mathit{` + inMath(name) + `}`
	case name[0] > unicode.MaxASCII:
		name, _, _ = strings.Cut(after, " ")
	}
	return `\` + name
}

// inMath returns a name for use in math mode.
func inMath(name string) string {
	if strings.ContainsFunc(name, func(c rune) bool {
		return c > unicode.MaxASCII || c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c)
	}) {
		return `\text{` + escape(name) + `}`
	}
	return escape(name)
}

// escape returns text for use in text mode, where none of it can act as a command.
func escape(text string) string {
	var out strings.Builder
	for _, c := range text {
		switch name := commandFor(c); {
		case name != "":
			out.WriteString(`\text` + name + "{}")
		case strings.ContainsRune("#$%&_{}", c):
			out.WriteString(`\` + string(c))
		case unicode.IsControl(c):
			out.WriteByte(' ')
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

func commandFor(c rune) string {
	switch c {
	case '\\':
		return "backslash"
	case '^':
		return "asciicircum"
	case '~':
		return "asciitilde"
	case '<':
		return "less"
	case '>':
		return "greater"
	case '|':
		return "bar"
	}
	return ""
}
