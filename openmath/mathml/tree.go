package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
	"github.com/omcas/omcas/openmath/internal/xmlscan"
)

// node is an element. What an element means depends on its siblings, so they are read into a tree first.
type node struct {
	name     string
	offset   int
	attrs    []xmlscan.Attr
	children []*node
	// text is the characters directly inside, with separator for each sep element, or an annotation's foreign content.
	text    string
	foreign bool

	// The rest is known once the whole expression has been read. A ci has a variable, and a csymbol of the default base
	// has its "cd.name" as operator. symbol is that of a csymbol, until the translation takes it.
	variable *variable
	symbol   *openmath.Symbol
	operator string
	// asFunction is set where a function is wanted, declares on the ci of a bvar, and isTime on SBML's time.
	asFunction, declares, isTime bool
}

// separator cannot occur in XML.
const separator = "\x00"

func (n *node) attr(name string) string {
	for _, a := range n.attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return ""
}

func (n *node) setAttr(name, value string) {
	n.attrs = append(n.attrs, xmlscan.Attr{Name: name, Value: value})
}

func (n *node) id() string { return cmp.Or(n.attr("id"), n.attr("xml:id")) }

// made returns a new element whose faults are reported at n.
func (n *node) made(name string, children ...*node) *node {
	return &node{name: name, offset: n.offset, children: children}
}

func (n *node) isAnnotation() bool { return n.name == "annotation" || n.name == "annotation-xml" }

func (n *node) isApplication() bool {
	return (n.name == "apply" || n.name == "reln" || n.name == "bind") && len(n.children) > 0
}

// isStrictBinding reports whether n is a bind with no operator element and no qualifier.
func (n *node) isStrictBinding() bool {
	return n.name == "bind" && len(n.children) > 1 && elements.Operator(n.children[0].name) == "" && !slices.ContainsFunc(n.children[1:len(n.children)-1], isQualifier)
}

// allocate takes count items from a block, and makes a new block when that is used up.
func allocate[T any](block *[]T, count int) []T {
	if len(*block) < count {
		*block = make([]T, max(count, 32))
	}
	taken := (*block)[:count:count]
	*block = (*block)[count:]
	return taken
}

// element reads the element that t starts.
func (d *decoder) element(t *xmlscan.Token, depth int) *node {
	// A level of an object takes up to two of elements, as in bind and bvar.
	if depth/2 > d.Limits.MaxDepth {
		source.Abort(&openmath.LimitError{Limit: "depth", Max: d.Limits.MaxDepth})
	}
	d.count()
	if t.Space != "" && !inNamespace(t) {
		d.Failf(t.Offset, "the element %s is in the namespace %s, not in MathML's", source.Quote(t.Name), source.Quote(t.Space))
	}
	n := &allocate(&d.spareNodes, 1)[0]
	n.name, n.offset, n.attrs = t.Name, t.Offset, allocate(&d.spareAttrs, len(t.Attrs))
	copy(n.attrs, t.Attrs)
	if d.checkAttributes(n); n.name == "math" && depth == 0 {
		d.base = cmp.Or(n.attr("cdbase"), d.CDGroup(n.offset, n.attr("cdgroup")))
	}
	encoding := n.attr("encoding")
	if n.name == "annotation" || n.name == "annotation-xml" && !isContent(encoding) && (encoding != "" || n.attr("name") == "") {
		n.text, n.foreign = d.scanner.Content(), true
		return n
	}
	pieces, mark := make([]string, 0, 1), len(d.nodes)
	for t = d.scanner.Next(); t.Kind != xmlscan.End; t = d.scanner.Next() {
		if t.Kind == xmlscan.Text {
			pieces = append(pieces, t.Text)
		} else if child := d.element(t, depth+1); child.name == "sep" {
			if child.text != "" || len(child.children) > 0 {
				d.Failf(child.offset, "sep must be empty")
			}
			pieces = append(pieces, separator)
		} else {
			d.nodes.Push(child)
		}
	}
	n.text, n.children = strings.Join(pieces, ""), d.nodes.Take(mark)
	d.standardize(n)
	return n
}

// elements returns the children of an element that may hold no text, of which there must be at least so many.
func (d *decoder) elements(n *node, least int) []*node {
	if text := strings.TrimSpace(n.text); text != "" {
		d.Failf(n.offset, "%s holds elements, not the text %s", n.name, source.Quote(text))
	}
	if len(n.children) < least {
		d.Failf(n.offset, "%s has too few children", n.name)
	}
	return n.children
}

// only returns the one child of an element.
func (d *decoder) only(n *node) *node {
	if len(d.elements(n, 1)) > 1 {
		d.Failf(n.children[1].offset, "%s takes one child", n.name)
	}
	return n.children[0]
}

// characters returns the text of an element that may hold nothing else.
func (d *decoder) characters(n *node) string {
	if len(n.children) > 0 || n.name != "cn" && strings.Contains(n.text, separator) {
		d.Failf(n.offset, "%s holds only text", n.name)
	}
	return n.text
}
