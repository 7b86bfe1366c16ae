package prose

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

var symbols = strings.NewReplacer(
	"∠", `\angle `, "△", `\triangle `, "∥", `\parallel `, "⊥", `\perp `, "∼", `\sim `, "≅", `\cong `, "°", `^\circ `, "²", `^2`,
	"·", `\cdot `, "−", "-", "√", `\surd `,
)

var (
	markedName = regexp.MustCompile(nameStart + "[^" + nameEnd + "]*" + nameEnd)
	indexed    = regexp.MustCompile(`^([A-Za-z])_?\{?([A-Za-z0-9]*)\}?(['′]*)$`)
)

// LaTeX returns the text for a LaTeX document.
func (t Text) LaTeX() string {
	var out strings.Builder
	rest := string(t)
	for {
		place := markedName.FindStringIndex(rest)
		if place == nil {
			place = []int{len(rest), len(rest)}
		}
		out.WriteString(symbols.Replace(strings.NewReplacer(formulaStart, "$", formulaEnd, "$").Replace(rest[:place[0]])))
		if place[0] == len(rest) {
			return out.String()
		}
		out.WriteString(LaTeXName(rest[place[0]+1 : place[1]-1]))
		rest = rest[place[1]:]
	}
}

// LaTeXName returns the name of a point for a formula. Whatever it holds stays text.
func LaTeXName(name string) string {
	m := indexed.FindStringSubmatch(name)
	if m != nil && (m[2] == "" || len(m[2]) == 1 || name[1] == '_' || unicode.IsDigit(rune(m[2][0]))) {
		if m[2] != "" {
			m[2] = "_{" + m[2] + "}"
		}
		return "{" + m[1] + m[2] + strings.ReplaceAll(m[3], "′", "'") + "}"
	}
	var safe strings.Builder
	for _, r := range name {
		switch {
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			safe.WriteRune(r)
		case r > ' ' && r < unicode.MaxASCII:
			fmt.Fprintf(&safe, `\texttt{\symbol{%d}}`, r)
		default:
			// LaTeX stops at a letter that its fonts lack.
			fmt.Fprintf(&safe, "[%X]", r)
		}
	}
	return `\mbox{\itshape ` + safe.String() + "}"
}
