package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

func symbolNamed(qualifiedName string) *openmath.Symbol {
	cd, name, _ := strings.Cut(qualifiedName, ".")
	return openmath.Sym(cd, name)
}

// operatorOf returns the "cd.name" of what an application, a binding or a container stands for, or "".
func operatorOf(n *node) string {
	if !n.isApplication() {
		return elements.Container(n.name)
	}
	head := n.children[0]
	switch {
	case head.name == "csymbol":
		return head.operator
	case head.name == "lambda" && len(head.children) == 0:
		return "fns1.lambda"
	}
	return elements.Operator(head.name)
}

// isFunctionElement reports whether an element is an operator, and not a constant.
func isFunctionElement(element string) bool {
	cd, _, _ := strings.Cut(elements.Operator(element), ".")
	return cd != "" && cd != "nums1" && cd != "setname1" && element != "true" && element != "false" && element != "emptyset"
}

// isNary reports whether an operator's arguments, of any number, may be given by a rule.
func isNary(operator string) bool {
	switch operator {
	case "arith1.plus", "arith1.times", "arith1.gcd", "arith1.lcm", "logic1.and", "logic1.or", "logic1.xor", "fns1.left_compose",
		"set1.union", "set1.intersect", "set1.cartesian_product", "minmax1.min", "minmax1.max",
		"s_data1.mean", "s_data1.median", "s_data1.mode", "s_data1.sdev", "s_data1.variance":
		return true
	}
	return false
}

// isChain reports whether an operator is a relation that may join more than two arguments.
func isChain(operator string) bool {
	switch operator {
	case "relation1.eq", "relation1.lt", "relation1.leq", "relation1.gt", "relation1.geq", "logic1.equivalent", "set1.subset", "set1.prsubset":
		return true
	}
	return false
}

// ordinary translates the elements that Strict Content MathML does not have.
func (d *decoder) ordinary(n *node) openmath.Object {
	switch {
	case elements.Operator(n.name) != "":
		return d.asValue(n, d.head(n))
	case elements.Container(n.name) != "":
		return d.container(n)
	case n.name == "interval":
		return d.interval(n)
	case n.name == "fn":
		return d.object(d.only(n))
	case n.name == "tendsto":
		d.Failf(n.offset, "tendsto is read only in the condition of a limit")
	case n.name == "declare":
		d.Failf(n.offset, "declare is not read; give each ci its type, or write the value in its place")
	case elements.IsPresentation(n.name):
		d.Failf(n.offset, "%s is Presentation MathML, which gives a formula's look; only Content MathML can be read", n.name)
	}
	d.Failf(n.offset, "the element %s is not an expression of Content MathML", source.Quote(n.name))
	return nil
}

// head translates the first child of an application or a binding.
func (d *decoder) head(n *node) openmath.Object {
	if n.name == "lambda" && len(d.elements(n, 0)) == 0 {
		return symbolNamed(elements.Container(n.name))
	}
	if elements.Operator(n.name) == "" {
		return d.object(n)
	}
	if len(d.elements(n, 0)) > 0 {
		d.Failf(n.offset, "%s must be empty: its arguments follow it inside an apply", n.name)
	}
	symbol := symbolNamed(elements.Operator(n.name))
	if symbol.ID = n.id(); d.saysMultiset(n) {
		symbol.CD = "multiset1"
	}
	return symbol
}

// asValue returns the function that an operator element stands for when it is not applied. That is its symbol, unless
// the symbol takes other arguments.
func (d *decoder) asValue(n *node, symbol openmath.Object) openmath.Object {
	x := openmath.Var("x")
	var args []openmath.Object
	switch n.name {
	case "log":
		args = []openmath.Object{openmath.Int(10), x}
	case "root":
		args = []openmath.Object{x, openmath.Int(2)}
	case "selector", "moment":
		d.Failf(n.offset, "%s is read only where it is applied", n.name)
	default:
		return symbol
	}
	return openmath.Bind(openmath.Sym("fns1", "lambda"), []openmath.Object{x}, openmath.App(symbolNamed(elements.Operator(n.name)), args...))
}

func (d *decoder) apply(n *node) openmath.Object {
	children := d.elements(n, 1)
	element, head := children[0], d.head(children[0])
	if element.name == "csymbol" && (len(children) == 1 || !isBvar(children[1]) && !isQualifier(children[1])) {
		// Strict MathML needs none of what follows.
		return openmath.App(head, d.objects(children[1:])...)
	}
	q := d.qualify(n, children[1:])
	if len(q.vars) > 0 || q.restricted() {
		return d.qualified(head, q)
	}
	args := d.objects(q.args)
	switch element.name {
	case "root":
		args = append(args, d.optional(q, "degree", 2))
	case "log":
		args = append([]openmath.Object{d.optional(q, "logbase", 10)}, args...)
	case "moment":
		args = append([]openmath.Object{d.optional(q, "degree", 1), d.optional(q, "momentabout", 0)}, args...)
	}
	if d.requireUsed(q); elements.Operator(element.name) == "" {
		return openmath.App(head, args...)
	}
	if (element.name == "root" || element.name == "log") && len(q.args) != 1 {
		d.Failf(n.offset, "%s takes one argument, not %d; a degree or a logbase is a qualifier", element.name, len(q.args))
	}
	return d.applyOperator(element, head.(*openmath.Symbol), args)
}

// applyOperator deals with the operators whose symbol depends on the arguments, or takes them in another way.
func (d *decoder) applyOperator(element *node, head *openmath.Symbol, args []openmath.Object) openmath.Object {
	if sets := args; head.CD == "set1" && len(args) > 0 {
		if element.name == "in" || element.name == "notin" {
			sets = args[1:]
		}
		if slices.ContainsFunc(sets, isMultiset) {
			head.CD = "multiset1"
		}
	}
	switch element.name {
	case "plus", "minus":
		if element.name == "minus" && len(args) == 1 {
			head = openmath.Sym("arith1", "unary_minus")
		}
		common := d.align(args)
		return d.shaped(openmath.App(head, args...), common)
	case "eq", "neq", "approx":
		d.align(args)
	case "times":
		return d.product(head, args)
	case "divide", "power", "inverse", "conjugate":
		if len(args) > 0 {
			return d.shaped(openmath.App(head, args...), d.shapeOf(args[0]))
		}
	case "transpose":
		if len(args) == 1 {
			return d.transpose(args[0])
		}
	case "min", "max":
		if len(args) != 1 {
			return openmath.App(head, openmath.Call("set1", "set", args...))
		}
	case "sum", "product":
		return d.listedSeries(element, head, args)
	case "selector":
		return d.selector(element, args)
	case "compose":
		for len(args) > 2 {
			args[1] = openmath.App(head, args[0], args[1])
			args = args[1:]
		}
	}
	if len(args) <= 2 || !isChain(elements.Operator(element.name)) {
		return openmath.App(head, args...)
	}
	links := make([]openmath.Object, len(args)-1)
	for i := range links {
		links[i] = openmath.App(head, args[i], keepShared(args[i+1]))
	}
	return openmath.Call("logic1", "and", links...)
}

func isMultiset(o openmath.Object) bool {
	if args, ok := openmath.Match(o, "fns2", "apply_to_list"); ok && len(args) > 0 {
		o = openmath.App(args[0])
	}
	head := headOf(o)
	return hasType(o, "multiset") ||
		head.CD == "multiset1" && slices.Contains([]string{"multiset", "union", "intersect", "setdiff", "cartesian_product"}, head.Name)
}

// listedSeries reads a sum or a product with no qualifier. Its arguments are its terms, or a set and a function.
func (d *decoder) listedSeries(element *node, head openmath.Object, args []openmath.Object) openmath.Object {
	if len(args) < 2 {
		d.Failf(element.offset, "%s needs a domain, or two terms at least", element.name)
	}
	if cd := headOf(args[0]).CD; len(args) == 2 {
		if _, lambda := args[1].(*openmath.Binding); lambda || cd == "set1" || cd == "interval1" || hasType(args[0], "set") {
			return openmath.App(head, args...)
		}
	}
	if element.name == "sum" {
		return openmath.Call("arith1", "plus", args...)
	}
	return openmath.Call("arith1", "times", args...)
}

// keepShared gives an ID to a compound object that is used twice, so that walks over the result stay linear.
// No reference can name this ID, and encoders replace it.
func keepShared(o openmath.Object) openmath.Object {
	for range openmath.Children(o) {
		openmath.SetID(o, cmp.Or(openmath.ID(o), " "))
		break
	}
	return o
}
