package xmlscan

import "strings"

// longestNamespace bounds what Content may copy onto each element.
const longestNamespace = 512

// namespaces are the declarations in scope, found in constant time however many there are.
type namespaces struct {
	bindings []binding
	// The innermost binding of each prefix, as an index into bindings plus one. The default one needs no map.
	unprefixed int
	prefixed   map[string]int
}

type binding struct {
	prefix, space string
	hides         int
}

func declaredPrefix(attribute string) (string, bool) {
	if attribute == "xmlns" {
		return "", true
	}
	return strings.CutPrefix(attribute, "xmlns:")
}

// lookup returns a prefix's namespace and the number of bindings up to the one that gives it, 0 if none does.
func (n *namespaces) lookup(prefix string) (space string, level int) {
	if level = n.unprefixed; prefix != "" {
		level = n.prefixed[prefix]
	}
	if level == 0 {
		return "", 0
	}
	return n.bindings[level-1].space, level
}

func (n *namespaces) bind(prefix, space string) {
	_, hidden := n.lookup(prefix)
	n.bindings = append(n.bindings, binding{prefix, space, hidden})
	n.setLevel(prefix, len(n.bindings))
}

func (n *namespaces) unbind(keep int) {
	for len(n.bindings) > keep {
		last := n.bindings[len(n.bindings)-1]
		n.bindings = n.bindings[:len(n.bindings)-1]
		n.setLevel(last.prefix, last.hides)
	}
}

func (n *namespaces) setLevel(prefix string, level int) {
	if prefix == "" {
		n.unprefixed = level
		return
	}
	if n.prefixed == nil {
		n.prefixed = map[string]int{}
	}
	n.prefixed[prefix] = level
}
