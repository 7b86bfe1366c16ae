package shell

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/cmd/omcas/internal/typed"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// symbolsOf returns the symbols that the named dictionaries are known to have.
func symbolsOf(dictionaries []string) (symbols []*openmath.Symbol) {
	for _, name := range dictionaries {
		if d := cd.Standard().Dictionary(name); d != nil {
			for _, s := range d.Symbols {
				symbols = append(symbols, openmath.Sym(s.CD, s.Name))
			}
		}
	}
	return symbols
}

// known returns "cd.name" for every symbol of the backend and of the dictionaries, in order.
func (sh *Shell) known() (names []string) {
	for _, s := range sh.Backend.Symbols() {
		names = append(names, s.String())
	}
	for _, d := range sh.Dictionaries.Dictionaries() {
		for _, s := range d.Symbols {
			names = append(names, s.CD+"."+s.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (sh *Shell) help(topic string) error {
	if topic == "" {
		_, err := fmt.Fprint(sh.Out, usage)
		return err
	}
	lines, found := typed.Help(topic)
	for _, line := range lines {
		fmt.Fprint(sh.Out, wrap("", line))
	}
	var similar []string
	for _, word := range typed.Words() {
		if strings.Contains(word, strings.ToLower(topic)) {
			similar = append(similar, word)
		}
	}
	for _, full := range sh.known() {
		if cd, name, _ := strings.Cut(full, "."); topic == full || topic == cd || topic == name {
			found = append(found, full)
		} else if strings.Contains(strings.ToLower(full), strings.ToLower(topic)) {
			similar = append(similar, full)
		}
	}
	switch {
	case len(lines) > 0 || len(found) > 0:
		slices.Sort(found)
		for _, full := range slices.Compact(found) {
			sh.describe(full)
		}
	case len(similar) > 0:
		fmt.Fprint(sh.Out, wrap("", "Symbols like that: "+strings.Join(similar, ", ")))
	default:
		return fmt.Errorf("no symbol or dictionary is named %s; :symbols lists the dictionaries", topic)
	}
	return nil
}

func (sh *Shell) describe(full string) {
	cd, name, _ := strings.Cut(full, ".")
	heading, text := full, ""
	if s, ok := sh.Dictionaries.Lookup(cd, name); ok {
		if text = s.Description; s.Signature != nil {
			heading += " (" + s.Signature.String() + ")"
		}
	}
	if s, ok := phrasebook.Lookup(cd, name); !sh.session.offers(cd, name) {
		text += " Not evaluated here."
	} else if ok {
		heading, text = full+s.Signature, s.Summary
	}
	if popcorn.ShortNames()[name] == cd {
		heading += ", or just " + name
	}
	fmt.Fprint(sh.Out, heading, "\n", wrap("    ", printable(text)))
}

func (sh *Shell) listDictionaries() error {
	dictionaries := map[string]bool{}
	for _, s := range sh.Backend.Symbols() {
		dictionaries[s.CD] = true
	}
	_, err := fmt.Fprint(sh.Out, wrap("", strings.Join(slices.Sorted(maps.Keys(dictionaries)), " ")))
	return err
}

// wrap breaks text into lines for a narrow terminal.
func wrap(indent, text string) string {
	const width = 79
	var out strings.Builder
	column := 0
	for word := range strings.FieldsSeq(text) {
		separator := " "
		if column == 0 {
			separator = indent
		} else if column+1+len(word) > width {
			out.WriteByte('\n')
			separator, column = indent, 0
		}
		out.WriteString(separator + word)
		column += len(separator) + len(word)
	}
	if column > 0 {
		out.WriteByte('\n')
	}
	return out.String()
}

// complete returns the line before the word at the cursor, what that word could become, and the line after the cursor.
func (sh *Shell) complete(line string, cursor int) (head string, completions []string, tail string) {
	before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	head = strings.TrimRightFunc(before, func(c rune) bool { return c == '_' || c == '.' || unicode.IsLetter(c) || unicode.IsDigit(c) })
	word := before[len(head):]
	for _, candidate := range sh.candidates(strings.TrimSpace(head), word) {
		if strings.HasPrefix(candidate, word) {
			completions = append(completions, candidate)
		}
	}
	slices.Sort(completions)
	return head, slices.Compact(completions), tail
}

func (sh *Shell) candidates(head, word string) []string {
	switch {
	case head == ":":
		return commandNames
	case head == ":to":
		return forms
	case head == ":forget":
		return slices.Collect(maps.Keys(sh.session.reader.Values))
	case word == "":
		return nil
	}
	words := slices.AppendSeq(slices.Collect(maps.Keys(sh.session.reader.Values)), maps.Keys(popcorn.ShortNames()))
	words = append(words, typed.Words()...)
	for _, s := range sh.Backend.Symbols() {
		if strings.Contains(word, ".") {
			words = append(words, s.String())
		} else if words = append(words, s.CD+"."); sh.session.procedure(s.Name) != nil {
			words = append(words, s.Name)
		}
	}
	return words
}
