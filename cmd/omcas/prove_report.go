package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
)

// A reporter writes an outcome for a reader, as plain text or as LaTeX.
type reporter struct {
	*outcome
	latex bool
	items bytes.Buffer
}

func report(o *outcome, latex bool) []byte {
	r := &reporter{outcome: o, latex: latex}
	r.details()
	r.steps()
	how := []string{o.text("evidence")}
	if bound, ok := o.get("error_bound").(*openmath.Float); ok {
		how = append(how, fmt.Sprintf("error bound %.1e", bound.Value))
	}
	how = append(how, o.text("method"), fmt.Sprintf("%.1f ms", o.millis()))
	if o.get("evidence") == nil {
		how = how[len(how)-1:]
	}
	verdict := r.words(fmt.Sprintf("%s (%s)", strings.ReplaceAll(o.verdict, "_", " "), strings.Join(how, ", ")))
	switch {
	case !latex:
		return fmt.Appendf(nil, "%s: %s\n%s", r.words(o.name), verdict, &r.items)
	case r.items.Len() == 0:
		return fmt.Appendf(nil, "\\paragraph{%s} %s.\n\n", r.words(o.name), verdict)
	}
	return fmt.Appendf(nil, "\\paragraph{%s} %s.\n\\begin{itemize}\n%s\\end{itemize}\n\n", r.words(o.name), verdict, &r.items)
}

func (r *reporter) details() {
	if reason := r.get("reason"); reason != nil {
		r.item("", reason)
	}
	r.values()
	if r.get("counterexample_only") != nil {
		unproved := map[bool]string{true: "that it fails everywhere", false: "that it holds on other figures"}[r.verdict == "false"]
		r.item("", openmath.Str("only a counterexample is certified, not "+unproved))
	}
	if onFigure := r.get("on_figure"); onFigure != nil {
		r.item("", openmath.Str(map[bool]string{true: "it holds on the figure", false: "it fails on the figure"}[openmath.IsSymbol(onFigure, "logic1", "true")]))
	}
	for _, choice := range r.list("choices") {
		r.item("it depends on ", choice)
	}
	for _, note := range r.notes() {
		r.item("", openmath.Str(note))
	}
	if parameters := r.list("parameters"); r.get("parameters_chosen") != nil && len(parameters) > 0 {
		r.item("parameters chosen: ", parameters...)
	} else if r.get("parameters_chosen") != nil {
		r.item("no variable is a parameter")
	}
	conditions := r.list("conditions")
	if r.latex && r.get("inequations") != nil {
		conditions = r.list("inequations")
	}
	for _, condition := range conditions {
		r.item("provided ", condition)
	}
	for _, set := range r.list("holds_on") {
		r.item("holds where ", listItems(set)...)
	}
	for _, set := range r.list("fails_on") {
		r.item("fails where ", listItems(set)...)
	}
	if example := r.list("counterexample"); len(example) > 0 {
		r.item("counterexample: ", example...)
	}
	if figure := r.list("failing_figure"); len(figure) > 0 {
		r.item("fails for ", placements(figure)...)
	}
	for _, line := range r.list("explanation") {
		r.item("", line)
	}
}

func (r *reporter) item(label string, parts ...openmath.Object) {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = r.words(shortened(plain(part)))
		if _, isText := part.(*openmath.String); r.latex && !isText {
			if formula, err := encoding.LaTeX.Encode(part); err == nil {
				texts[i] = "$" + string(formula) + "$"
			}
		}
	}
	start := "  "
	if r.latex {
		start = `\item{} `
	}
	fmt.Fprintf(&r.items, "%s%s%s\n", start, label, strings.Join(texts, ", "))
}

// shortened cuts off what no reader would get through.
func shortened(text string) string {
	const limit = 1200
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "... (--json has it in full)"
	}
	return text
}

// words returns text that stays text.
func (r *reporter) words(text string) string {
	if text = printable(text); !r.latex {
		return text
	}
	return strings.NewReplacer(
		`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
		`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	).Replace(text)
}
