package mathml

import (
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
)

// qualifiers are the children of an apply, bind or container, sorted by their job.
type qualifiers struct {
	parent *node
	vars   []boundVariable
	// named holds the other qualifiers until they are used.
	named, args []*node
}

type boundVariable struct {
	*variable
	// declared is the variable with its attributes.
	declared openmath.Object
	degree   *node
}

func (d *decoder) qualify(parent *node, children []*node) *qualifiers {
	q := &qualifiers{parent: parent}
	for i, c := range children {
		switch c.name {
		case "bvar":
			q.vars = append(q.vars, d.boundVariable(c))
		case "condition", "domainofapplication":
			q.named = append(q.named, c)
		case "interval":
			// An interval is an argument, unless it is the domain of what follows it.
			operator := operatorOf(parent)
			if i == len(children)-1 || len(q.vars) == 0 && (operator != "calculus1.int" && !isSeries(operator) || parent.children[0].name == "csymbol") {
				q.args = children[i:]
				return q
			}
			fallthrough
		case "lowlimit", "uplimit", "degree", "logbase", "momentabout":
			if q.has(c.name) {
				d.Failf(c.offset, "%s is given twice", c.name)
			}
			q.named = append(q.named, c)
		default:
			q.args = children[i:]
			return q
		}
	}
	return q
}

func (d *decoder) boundVariable(bvar *node) (v boundVariable) {
	rest := *bvar
	if i := slices.IndexFunc(bvar.children, func(c *node) bool { return c.name == "degree" }); i >= 0 {
		v.degree, rest.children = bvar.children[i], slices.Concat(bvar.children[:i], bvar.children[i+1:])
	}
	ci := unannotated(d.only(&rest))
	if v.variable = ci.variable; v.variable == nil {
		d.Failf(bvar.offset, "bvar must hold a variable")
	}
	ci.declares = true
	v.declared = d.object(rest.children[0])
	return v
}

func (q *qualifiers) has(name string) bool {
	return slices.ContainsFunc(q.named, func(n *node) bool { return n.name == name })
}

func (q *qualifiers) restricted() bool {
	return q.has("lowlimit") || q.has("uplimit") || q.has("interval") || q.has("condition") || q.has("domainofapplication")
}

// take removes a qualifier and returns it, or nil.
func (q *qualifiers) take(name string) *node {
	for i, n := range q.named {
		if n.name == name {
			q.named = slices.Delete(q.named, i, i+1)
			return n
		}
	}
	return nil
}

// value takes a qualifier and returns what it holds, or nil.
func (d *decoder) value(q *qualifiers, name string) openmath.Object {
	if n := q.take(name); n != nil {
		return d.object(d.only(n))
	}
	return nil
}

// values is value for a qualifier that may be repeated.
func (d *decoder) values(q *qualifiers, name string) (values []openmath.Object) {
	q.named = slices.DeleteFunc(q.named, func(n *node) bool {
		if n.name == name {
			values = append(values, d.object(d.only(n)))
		}
		return n.name == name
	})
	return values
}

func (d *decoder) optional(q *qualifiers, name string, otherwise int64) openmath.Object {
	if o := d.value(q, name); o != nil {
		return o
	}
	return openmath.Int(otherwise)
}

// requireUsed refuses a qualifier that the translation would drop.
func (d *decoder) requireUsed(q *qualifiers) {
	unused := q.named
	for _, v := range q.vars {
		if v.degree != nil {
			unused = append(unused, v.degree)
		}
	}
	if len(unused) > 0 {
		d.Failf(unused[0].offset, "%s cannot be read in this place", unused[0].name)
	}
}

// body returns the one argument, once every qualifier has been used.
func (d *decoder) body(q *qualifiers) openmath.Object {
	if d.requireUsed(q); len(q.args) != 1 {
		d.Failf(q.parent.offset, "%s needs one expression after its qualifiers, not %d", q.parent.name, len(q.args))
	}
	for _, v := range q.vars {
		d.open[v.name]++
	}
	body := d.object(q.args[0])
	for _, v := range q.vars {
		d.open[v.name]--
	}
	return body
}

// function returns the body as a function of the bound variables. Without any, the body is a function already.
func (d *decoder) function(q *qualifiers) openmath.Object { return q.lambda(d.body(q)) }

func (q *qualifiers) lambda(body openmath.Object) openmath.Object {
	if len(q.vars) == 0 {
		return body
	}
	return openmath.Bind(openmath.Sym("fns1", "lambda"), q.declared(), body)
}

func (q *qualifiers) declared() []openmath.Object {
	declared := make([]openmath.Object, len(q.vars))
	for i, v := range q.vars {
		declared[i] = v.declared
	}
	return declared
}

// point returns the bound variables without their attributes.
func (q *qualifiers) point() []openmath.Object {
	plain := make([]openmath.Object, len(q.vars))
	for i, v := range q.vars {
		plain[i] = openmath.Var(v.name)
	}
	return plain
}

// qualified translates an operator with bound variables or a domain, as chapter 4 of MathML 3 rewrites them.
func (d *decoder) qualified(head openmath.Object, q *qualifiers) openmath.Object {
	operator := operatorOf(q.parent)
	switch operator {
	case "quant1.forall":
		return d.quantifier(head, "implies", q)
	case "quant1.exists":
		return d.quantifier(head, "and", q)
	case "arith1.sum", "arith1.product":
		return openmath.App(head, d.requiredDomain(q, integerRange), d.formula(q))
	case "calculus1.int":
		return d.integral(head, q)
	case "calculus1.diff", "calculus1.partialdiff":
		return d.derivative(head, q)
	case "veccalc1.grad", "veccalc1.divergence", "veccalc1.curl", "veccalc1.Laplacian":
		return d.vectorDerivative(head, q)
	case "limit1.limit":
		return d.limit(head, q)
	case "fns1.lambda":
		if domain := d.domain(q, realRange); domain != nil {
			return openmath.Call("fns1", "restriction", d.function(q), domain)
		}
		return d.function(q)
	}
	switch takesAny := isNary(operator) || isChain(operator); {
	case len(q.vars) == 0 && (!takesAny || len(q.args) > 1):
		restricted := openmath.Call("fns1", "restriction", d.asValue(q.parent.children[0], head), d.requiredDomain(q, realRange))
		d.requireUsed(q)
		return openmath.App(restricted, d.objects(q.args)...)
	case operator == "minmax1.min" || operator == "minmax1.max":
		return openmath.App(head, d.image(q, "set1", realRange))
	case isChain(operator):
		return openmath.Call("fns2", "predicate_on_list", head, d.image(q, "list1", realRange))
	case takesAny:
		return openmath.Call("fns2", "apply_to_list", head, d.image(q, "list1", rangeOf(operator, q)))
	}
	return d.foreignBinder(head, q)
}

// foreignBinder applies a head whose meaning is not known to the domain, if there is one, and to a function.
func (d *decoder) foreignBinder(head openmath.Object, q *qualifiers) openmath.Object {
	if element := q.parent.children[0]; elements.Operator(element.name) != "" {
		d.Failf(element.offset, "%s takes no bvar", element.name)
	}
	if domain := d.domain(q, realRange); domain != nil {
		return openmath.App(head, domain, d.function(q))
	}
	return openmath.App(head, d.function(q))
}

// image returns the set (cd is set1) or the list (list1) of the body's values over the domain.
func (d *decoder) image(q *qualifiers, cd string, kind rangeKind) openmath.Object {
	domain := d.requiredDomain(q, kind)
	if !q.isIdentity() {
		return openmath.Call(cd, "map", d.function(q), domain)
	}
	if d.requireUsed(q); cd == "set1" {
		return domain
	}
	return openmath.Call(cd, "map", openmath.Sym("fns1", "identity"), domain)
}

// isIdentity reports whether the body is missing, or is the one bound variable.
func (q *qualifiers) isIdentity() bool {
	return len(q.args) == 0 || len(q.args) == 1 && len(q.vars) == 1 && q.args[0].variable == q.vars[0].variable && q.args[0].id() == ""
}
