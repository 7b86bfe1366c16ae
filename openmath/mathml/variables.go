package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

// A variable is what all the ci elements of one name and scope have in common. One of them may give the type for
// all, or show that they stand for a function of another variable, so they are linked before any is translated.
type variable struct {
	name, typeName string
	// binder is the element that binds the variable, or nil.
	binder *node
	isTime bool
	dependence
}

// scopes maps a name to its variables, the innermost last.
type scopes map[string][]*variable

// link sets the variable of each ci in n. asFunction says that n stands where a function is wanted.
func (d *decoder) link(n *node, asFunction bool) {
	n.asFunction = asFunction
	switch {
	case n.name == "ci":
		d.linkIdentifier(n)
	case elements.IsPresentation(n.name):
	case n.name == "csymbol":
		if n.symbol = d.symbol(n, d.identifier(n)); n.symbol.CDBase == "" {
			n.operator = n.symbol.String()
		}
	case slices.ContainsFunc(n.children, isBvar):
		d.linkBinder(n)
	default:
		children := n.children
		if n.isApplication() {
			d.link(children[0], true)
			children, asFunction = children[1:], takesFunctions(operatorOf(n)) || asFunction && operatorOf(n) != ""
		}
		for _, c := range children {
			d.link(c, asFunction && !isQualifier(c))
		}
	}
}

func isBvar(n *node) bool { return n.name == "bvar" }

func isQualifier(n *node) bool {
	switch n.name {
	case "lowlimit", "uplimit", "interval", "condition", "domainofapplication", "degree", "logbase", "momentabout":
		return true
	}
	return false
}

// takesFunctions reports whether the arguments of an operator that has no bvar are functions.
func takesFunctions(operator string) bool {
	cd, _, _ := strings.Cut(operator, ".")
	return cd == "fns1" && operator != "fns1.identity" || cd == "calculus1" || cd == "veccalc1"
}

func (d *decoder) linkIdentifier(n *node) {
	name := d.variableName(n)
	if len(d.scopes[name]) == 0 {
		d.scopes[name] = []*variable{{name: name, isTime: n.isTime}}
	}
	v := d.innermost(name)
	if n.variable = v; v.isTime != n.isTime {
		d.Failf(n.offset, "%s names both a variable and SBML's time", source.Quote(name))
	}
	if typeName := strings.TrimSpace(n.attr("type")); typeName != "" {
		if v.typeName = cmp.Or(v.typeName, d.VariableName(n.offset, typeName)); v.typeName != typeName {
			d.Failf(n.offset, "%s has both the types %s and %s", source.Quote(name), source.Quote(v.typeName), source.Quote(typeName))
		}
	}
	if len(n.children) > 0 {
		d.checkScripts(n, name)
	}
}

func (d *decoder) innermost(name string) *variable {
	if all := d.scopes[name]; len(all) > 0 {
		return all[len(all)-1]
	}
	return nil
}

// checkScripts refuses x_i under a sum over i, which as one name would not vary with i.
func (d *decoder) checkScripts(n *node, name string) {
	for _, script := range strings.FieldsFunc(name, func(c rune) bool { return c == '_' || c == '^' })[1:] {
		if v := d.innermost(script); v != nil && v.binder != nil && v != n.variable && v.binder != n.variable.binder {
			d.Failf(n.offset, "%s is one name, which cannot vary with the bound %s; use selector or a function", source.Quote(name), source.Quote(script))
		}
	}
}

func (d *decoder) linkBinder(n *node) {
	// Limits are outside the scope: the sum over n up to n is common.
	isOutside := func(c *node) bool {
		return c.name == "lowlimit" || c.name == "uplimit" || c.name == "domainofapplication" || c == n.children[0] && n.isApplication()
	}
	for _, c := range n.children {
		if isOutside(c) {
			d.link(c, c == n.children[0])
		}
	}
	operator := operatorOf(n)
	var bound []string
	if !isDerivative(operator) || n.isStrictBinding() {
		for _, ci := range boundIdentifiers(n) {
			name := d.variableName(ci)
			// The writer puts out whatever an OpenMath binding holds, so a strict one may repeat a variable.
			if v := d.innermost(name); v != nil && v.binder == n && !n.isStrictBinding() {
				d.Failf(ci.offset, "%s is bound twice", source.Quote(name))
			}
			d.scopes[name], bound = append(d.scopes[name], &variable{name: name, binder: n, isTime: ci.isTime}), append(bound, name)
		}
	}
	for _, c := range n.children {
		if !isOutside(c) {
			d.link(c, false)
		}
	}
	for _, name := range bound {
		d.scopes[name] = d.scopes[name][:len(d.scopes[name])-1]
	}
	if !n.isStrictBinding() && (isDerivative(operator) || operator == "calculus1.int" || operator == "limit1.limit" || isSeries(operator)) {
		d.calculus = append(d.calculus, n)
	}
}

// boundIdentifiers returns the ci of each bvar of n.
func boundIdentifiers(n *node) (identifiers []*node) {
	for _, bvar := range n.children {
		if isBvar(bvar) {
			for _, c := range bvar.children {
				if c = unannotated(c); c.name == "ci" {
					identifiers = append(identifiers, c)
				}
			}
		}
	}
	return identifiers
}

func unannotated(n *node) *node {
	for n.name == "semantics" && len(n.children) > 0 {
		n = n.children[0]
	}
	return n
}

func (d *decoder) variableName(ci *node) string { return d.VariableName(ci.offset, d.identifier(ci)) }

// identifier returns the name in a ci or csymbol, which may be set in presentation markup.
func (d *decoder) identifier(n *node) string {
	if len(n.children) == 0 {
		return d.characters(n)
	}
	name := d.spelling(d.only(n))
	if strings.Trim(name, "_^") == "" {
		d.Failf(n.offset, "%s holds no name", n.name)
	}
	return name
}

// spelling gives names that look different a different text: x_1 for a subscript, and x^1 for a superscript.
func (d *decoder) spelling(n *node) string {
	if variant := n.attr("mathvariant"); variant != "" && variant != "italic" && variant != "normal" {
		d.Failf(n.offset, "a name cannot keep the mathvariant %s; use a letter of that style, such as 𝐱", source.Quote(variant))
	}
	// A ci or cn is one of LaTeXML's scripts.
	if slices.Contains([]string{"mi", "mo", "mn", "ci", "cn"}, n.name) && n.attr("type") == "" || n.name == "cn" {
		return strings.TrimSpace(d.characters(n))
	}
	marks, isScript := map[string]string{"msub": "_", "msup": "^", "msubsup": "_^"}[n.name]
	if !isScript || len(d.elements(n, 0)) != len(marks)+1 || len(n.children[0].children) > 0 {
		d.Failf(n.offset, "a name may be set in mi, msub, msup or msubsup, not in this %s", n.name)
	}
	name := d.spelling(n.children[0])
	for i, script := range n.children[1:] {
		parts := []*node{script}
		if script.name == "mrow" {
			parts = d.elements(script, 1)
		}
		for _, part := range parts {
			if len(part.children) > 0 {
				d.Failf(part.offset, "a script of a name must be plain, not an %s", part.name)
			}
			// SymPy puts a blank mo between the parts of a script.
			if text := d.spelling(part); text != "" {
				name += marks[i:i+1] + text
			}
		}
	}
	return name
}

// occurrence translates a ci.
func (d *decoder) occurrence(n *node) openmath.Object {
	v := n.variable
	if v == nil {
		d.Failf(n.offset, "ci cannot be read in this place")
	}
	if n.declares {
		return typed(openmath.Var(v.name), v.typeName)
	}
	if arguments := d.argumentsOf(v); len(arguments) > 0 && !n.asFunction {
		return openmath.App(openmath.Var(v.name), arguments...)
	}
	// The type of a bound number stands on its bvar, and that of a function shows in its use.
	if v.binder != nil && v.numbers() != nil || n.asFunction && v.isFunction() {
		return openmath.Var(v.name)
	}
	return typed(openmath.Var(v.name), v.typeName)
}

// typed attributes o with a type, if there is one. A type that the dictionary lacks is a variable, as in the standard.
func typed(o openmath.Object, typeName string) openmath.Object {
	var value openmath.Object
	switch typeName {
	case "":
		return o
	case "integer", "rational", "real", "complex-cartesian", "complex-polar", "constant", "vector", "list", "set", "matrix":
		value = openmath.Sym("mathmltypes", strings.Replace(typeName, "-", "_", 1)+"_type")
	case "complex":
		value = openmath.Sym("mathmltypes", "complex_cartesian_type")
	case "function", "fn":
		value = openmath.Sym("mathmltypes", "fn_type")
	default:
		value = openmath.Var(typeName)
	}
	return openmath.Attr(o, openmath.Pair("mathmltypes", "type", value))
}

// hasType reports whether o is attributed as by typed.
func hasType(o openmath.Object, typeName string) bool {
	a, ok := o.(*openmath.Attribution)
	return ok && openmath.Equal(a, typed(a.Body, typeName))
}

func (v *variable) isFunction() bool { return v.typeName == "function" || v.typeName == "fn" }

// numbers returns the set of numbers that v's type stands for, or nil.
func (v *variable) numbers() openmath.Object {
	switch v.typeName {
	case "integer":
		return openmath.Sym("setname1", "Z")
	case "rational":
		return openmath.Sym("setname1", "Q")
	case "real":
		return openmath.Sym("setname1", "R")
	case "complex", "complex-cartesian", "complex-polar":
		return openmath.Sym("setname1", "C")
	}
	return nil
}
