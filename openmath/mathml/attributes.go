package mathml

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

// checkAttributes refuses an attribute that the translation would drop, unless it cannot change the meaning.
func (d *decoder) checkAttributes(n *node) {
	if len(n.attrs) == 0 || elements.IsPresentation(n.name) || n.isAnnotation() {
		return
	}
	for _, a := range n.attrs {
		switch {
		case isRead(n.name, a.Name) || isHarmless(a.Name):
		case a.Name == "definitionURL":
			d.Failf(n.offset, "%s takes its meaning from the definitionURL %s, which is not known", n.name, source.Quote(a.Value))
		case n.name != "math" || a.Name == "macros":
			d.Failf(n.offset, "the attribute %s of %s is not read", source.Quote(a.Name), n.name)
		}
	}
}

// isHarmless knows the attributes that identify or style an element, and those of other namespaces.
func isHarmless(attribute string) bool {
	switch attribute {
	case "id", "xref", "href", "class", "style", "encoding", "xmlns", "mathcolor", "mathbackground", "mathsize", "intent", "arg":
		return true
	}
	return strings.Contains(attribute, ":") || strings.HasPrefix(attribute, "data-")
}

func isRead(element, attribute string) bool {
	switch attribute {
	case "cd", "definitionURL":
		return element == "csymbol"
	case "cdbase":
		return element == "csymbol" || element == "math"
	case "cdgroup":
		return element == "math"
	case "base", "units":
		return element == "cn"
	case "order":
		return element == "list"
	case "closure":
		return element == "interval"
	case "src":
		return element == "share"
	case "type":
		return slices.Contains([]string{"cn", "ci", "csymbol", "set", "tendsto"}, element) || strings.HasPrefix(elements.Operator(element), "set1.")
	}
	return false
}
