package mathml

import (
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/source"
)

// The standard rewrites dh/dt as the derivative of the constant function t ↦ h, which is 0. Nobody who writes it means
// that, so h is read as h(t), throughout its expression, if it has the type function or if it stands in a derivative
// by t of something with no t in it.
//
// In the chain rule dy/dx = dy/du·du/dx no one list of arguments suits y or u everywhere. Such a variable is applied
// only to those variables of which a derivative or an integral is being taken at that place.
type dependence struct {
	on []string
	// local is set if the arguments depend on the place.
	local bool
}

// findDependences looks at each derivative, integral, limit and series of a linked expression.
func (d *decoder) findDependences() {
	for _, n := range d.calculus {
		var by []string
		isBy, derivative := map[*variable]bool{}, isDerivative(operatorOf(n))
		for _, ci := range boundIdentifiers(n) {
			by, isBy[ci.variable] = append(by, ci.variable.name), true
			ci.variable.local = true
		}
		for _, component := range components(nil, n.children[len(n.children)-1]) {
			operands := d.operands(nil, component, derivative)
			constant := derivative && !slices.ContainsFunc(operands, func(v *variable) bool { return isBy[v] })
			for _, v := range operands {
				if v.isFunction() && !isBy[v] || constant && v.mayVary(isBy) {
					d.addDependence(n, v, by)
				}
			}
		}
	}
}

// components appends the entries of a vector or a matrix, or else n itself.
func components(all []*node, n *node) []*node {
	if n.name != "vector" && n.name != "matrix" && n.name != "matrixrow" || slices.ContainsFunc(n.children, isBvar) {
		return append(all, n)
	}
	for _, c := range n.children {
		all = components(all, c)
	}
	return all
}

// operands appends the variables that stand for values in n.
func (d *decoder) operands(all []*variable, n *node, inDerivative bool) []*variable {
	d.count()
	if n.name == "share" && inDerivative {
		d.Failf(n.offset, "share is not read inside a derivative with bvar; write the expression out")
	}
	if n.variable != nil && !n.asFunction {
		return append(all, n.variable)
	}
	for _, c := range n.children {
		if !n.isAnnotation() {
			all = d.operands(all, c, inDerivative)
		}
	}
	return all
}

// mayVary reports whether v can be a function of the given variables. An index cannot, nor a fellow argument of theirs.
// A vector or a matrix keeps its type instead, which already says that it is no constant number.
func (v *variable) mayVary(by map[*variable]bool) bool {
	if v.isTime || v.typeName != "" && v.numbers() == nil {
		return false
	}
	if v.binder == nil || strings.HasPrefix(operatorOf(v.binder), "quant1.") {
		return true
	}
	for other := range by {
		if other.binder == v.binder {
			return false
		}
	}
	return operatorOf(v.binder) == "fns1.lambda"
}

func (d *decoder) addDependence(n *node, v *variable, by []string) {
	const mostArguments = 100
	for _, name := range by {
		if d.count(); slices.Contains(v.on, name) {
			continue
		}
		if v.on = append(v.on, name); len(v.on) > mostArguments {
			d.Failf(n.offset, "%s depends on more than %d variables", source.Quote(v.name), mostArguments)
		}
		// Only partial derivatives speak of one function of several variables.
		if operator := operatorOf(n); len(v.on) > len(by) && operator != "calculus1.partialdiff" && !strings.HasPrefix(operator, "veccalc1.") {
			v.local = true
		}
	}
}

// argumentsOf returns the variables that v is applied to at the place being translated.
func (d *decoder) argumentsOf(v *variable) (arguments []openmath.Object) {
	for _, name := range v.on {
		if !v.local || d.open[name] > 0 && d.open[v.name] == 0 {
			d.count()
			arguments = append(arguments, openmath.Var(name))
		}
	}
	return arguments
}
