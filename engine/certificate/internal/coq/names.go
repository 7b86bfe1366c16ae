package coq

import (
	"fmt"
	"slices"
	"strings"
)

// reserved lists Coq's keywords, and what a script's own last part refers to.
const reserved = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable IF as at by cofix else " +
	"end exists exists2 fix for forall fun if in let match mod return then using where with R False True Algebra Steps"

// names gives out identifiers. They are all of a user's text that reaches a script.
type names struct{ taken []string }

func (n *names) identifier(name string) string {
	var text strings.Builder
	for i, r := range name {
		switch letter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || 'α' <= r && r <= 'ω'; {
		case letter, i > 0 && (r == '\'' || '0' <= r && r <= '9'):
			text.WriteRune(r)
		case '0' <= r && r <= '9':
			fmt.Fprintf(&text, "n%c", r)
		case r > 127:
			fmt.Fprintf(&text, "u%04x", r)
		default:
			text.WriteByte('_')
		}
	}
	id := text.String()
	for id == "" || slices.Contains(n.taken, id) || slices.Contains(strings.Fields(reserved), id) {
		id += "_"
	}
	n.taken = append(n.taken, id)
	return id
}

// numbered returns the names prefix1 to prefixN.
func numbered(prefix string, count int) (list []string) {
	for i := range count {
		list = append(list, fmt.Sprint(prefix, i+1))
	}
	return list
}
