package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

// standardize rewrites an element, whose children are standard already, where LaTeXML, SymPy, SBML or CellML write
// something of their own with a plain meaning. What is left is refused by name later on.
func (d *decoder) standardize(n *node) {
	switch n.name {
	case "csymbol":
		d.sbmlSymbol(n)
	case "degree":
		// Older versions of SymPy put the degree of a root in a ci.
		if len(n.children) == 1 && n.children[0].name == "ci" && len(n.children[0].children) == 0 && strings.Trim(n.children[0].text, "0123456789") == "" {
			n.children[0].name = "cn"
		}
	case "interval":
		sympyInterval(n)
	case "contains", "determinant":
		// SymPy puts the arguments inside these.
		if len(n.children) > 0 {
			n.name, n.children = "apply", slices.Insert(n.children, 0, n.made(strings.Replace(n.name, "contains", "in", 1)))
		}
	case "apply", "reln", "bind":
		if len(n.children) > 0 {
			n.children[0] = withoutWrapping(n.children[0])
			d.sbmlRate(n)
			d.latexmlScript(n)
			d.checkUnits(n)
			splitBoundVariables(n)
		}
	}
}

// withoutWrapping returns the operator element inside fn or semantics, since the element decides how to read its siblings.
func withoutWrapping(head *node) *node {
	inner := head
	for len(inner.children) > 0 && (inner.name == "semantics" || inner.name == "fn" && len(inner.children) == 1) {
		inner = inner.children[0]
	}
	if elements.Operator(inner.name) == "" {
		return head
	}
	return inner
}

const sbmlSymbols = "http://www.sbml.org/sbml/symbols/"

func (d *decoder) sbmlSymbol(n *node) {
	name, ok := strings.CutPrefix(n.attr("definitionURL"), sbmlSymbols)
	switch {
	case !ok || name == "rateOf":
	case name == "time":
		d.time = cmp.Or(d.time, strings.TrimSpace(d.characters(n)), "time")
		n.name, n.text, n.isTime = "ci", d.time, true
	case name == "avogadro":
		n.name, n.text = "cn", "6.02214179e23" // the value that SBML Level 3 fixes
	default:
		d.Failf(n.offset, "SBML's symbol %s is not read", source.Quote(name))
	}
}

func (d *decoder) sbmlRate(n *node) {
	if head := n.children[0]; head.attr("definitionURL") == sbmlSymbols+"rateOf" {
		d.time = cmp.Or(d.time, "time")
		time := &node{name: "ci", offset: head.offset, text: d.time, isTime: true}
		n.children = slices.Replace(n.children, 0, 1, head.made("diff"), head.made("bvar", time))
	}
}

// checkUnits refuses to add or compare numbers whose units differ. SBML and CellML convert none inside a formula, so
// units are otherwise dropped.
func (d *decoder) checkUnits(n *node) {
	switch n.children[0].name {
	case "plus", "minus", "eq", "neq", "lt", "leq", "gt", "geq", "approx", "min", "max":
	default:
		return
	}
	first := ""
	for _, c := range n.children[1:] {
		for _, a := range c.attrs {
			if a.Name != "units" && !strings.HasSuffix(a.Name, ":units") {
				continue
			}
			if first = cmp.Or(first, a.Value); a.Value != first {
				d.Failf(c.offset, "the units %s and %s are not converted", source.Quote(first), source.Quote(a.Value))
			}
		}
	}
}

// latexmlScript reads the scripts that LaTeXML marks as ambiguous where they are not: x^2, 2^n, x_1 and log_b. Others,
// such as f^{-1}(x), A^T and the limits of a sum, keep their symbols.
func (d *decoder) latexmlScript(n *node) {
	if base, script, ok := scripted(n.children[0], "subscript"); ok && base.name == "log" {
		n.children = slices.Replace(n.children, 0, 1, base, script.made("logbase", script))
	}
	if base, script, ok := scripted(n, "superscript"); ok && isValue(base) && (base.name == "cn" || base.name == "exponentiale" || isNumeral(script)) {
		n.children[0] = n.children[0].made("power")
	}
	if base, script, ok := scripted(n, "subscript"); ok && base.name == "ci" && (script.name == "ci" || isNumeral(script)) {
		subscripted := n.made("msub", base, script)
		n.name, n.children = "ci", []*node{subscripted}
	}
}

func scripted(n *node, kind string) (base, script *node, ok bool) {
	if n.name != "apply" || len(n.children) != 3 || n.children[0].attr("cd") != "ambiguous" || strings.TrimSpace(n.children[0].text) != kind {
		return nil, nil, false
	}
	return n.children[1], n.children[2], true
}

func isNumeral(n *node) bool { return n.name == "cn" && !strings.Contains(n.text, "-") }

func isValue(n *node) bool {
	_, _, subscripted := scripted(n, "subscript")
	return !subscripted && n.name != "csymbol" && !isFunctionElement(n.name) && !strings.HasPrefix(elements.Operator(n.name), "setname1.")
}

// sympyInterval reads the two truth values with which SymPy says which ends are open.
func sympyInterval(n *node) {
	if len(n.children) != 4 || n.attr("closure") != "" {
		return
	}
	closures := map[string]string{"false false": "closed", "true true": "open", "true false": "open-closed", "false true": "closed-open"}
	if closure := closures[n.children[2].name+" "+n.children[3].name]; closure != "" {
		n.children = n.children[:2]
		n.setAttr("closure", closure)
	}
}

// splitBoundVariables gives each variable of a derivative its own bvar. SymPy has one for all, a degree after its variable.
func splitBoundVariables(n *node) {
	if len(n.children) < 2 || n.children[0].name != "partialdiff" || n.children[1].name != "bvar" {
		return
	}
	all := n.children[1]
	if len(all.children) < 2 || all.children[0].name != "ci" || strings.TrimSpace(all.text) != "" {
		return
	}
	var each []*node
	for _, c := range all.children {
		if c.name != "degree" {
			each = append(each, c.made("bvar"))
		}
		last := each[len(each)-1]
		last.children = append(last.children, c)
	}
	n.children = slices.Replace(n.children, 1, 2, each...)
}
