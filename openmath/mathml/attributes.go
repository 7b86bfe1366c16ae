package mathml

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

// checkAttributes refuses an attribute that the translation would drop, unless it cannot change the meaning.
func (d *decoder) checkAttributes(n *node) {
	if elements.IsPresentation(n.name) || n.isAnnotation() {
		return
	}
	for _, a := range n.attrs {
		switch {
		case isHarmless(a.Name) || slices.Contains(attributesRead(n.name), a.Name):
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

func attributesRead(element string) []string {
	switch element {
	case "math":
		return []string{"cdgroup", "cdbase"}
	case "csymbol":
		return []string{"cd", "cdbase", "definitionURL", "type"}
	case "cn":
		return []string{"type", "base", "units"}
	case "ci", "set", "tendsto":
		return []string{"type"}
	case "list":
		return []string{"order"}
	case "interval":
		return []string{"closure"}
	case "share":
		return []string{"src"}
	}
	if strings.HasPrefix(elements.Operator(element), "set1.") {
		return []string{"type"}
	}
	return nil
}
