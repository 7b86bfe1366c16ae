package mathml

import (
	"slices"

	"github.com/omcas/omcas/openmath"
)

// qualifiers are the children of an apply, bind or container, sorted by their job.
type qualifiers struct {
	parent *node
	vars   []openmath.Object
	// degrees has an entry for each of vars, nil where the bvar gives none.
	degrees []*node
	// named holds the other qualifiers until they are used.
	named []*node
	args  []*node
}

func (d *decoder) qualify(parent *node, children []*node) *qualifiers {
	q := &qualifiers{parent: parent}
	for i, c := range children {
		switch c.name {
		case "bvar":
			d.boundVariable(q, c)
		case "interval":
			// An interval is an argument, unless it is the domain of what follows it.
			operator := parent.children[0].name
			if len(q.vars) == 0 && operator != "int" && operator != "sum" && operator != "product" || i == len(children)-1 {
				q.args = children[i:]
				return q
			}
			fallthrough
		case "lowlimit", "uplimit", "condition", "domainofapplication", "degree", "logbase", "momentabout":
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

func (d *decoder) boundVariable(q *qualifiers, bvar *node) {
	var degree *node
	if i := slices.IndexFunc(bvar.children, func(c *node) bool { return c.name == "degree" }); i >= 0 {
		degree = bvar.children[i]
		bvar.children = slices.Delete(bvar.children, i, i+1)
	}
	v := d.object(d.only(bvar))
	if _, ok := openmath.Strip(v).(*openmath.Variable); !ok {
		d.Failf(bvar.offset, "bvar must hold a variable")
	}
	q.vars, q.degrees = append(q.vars, v), append(q.degrees, degree)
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

func (d *decoder) optional(q *qualifiers, name string, otherwise int64) openmath.Object {
	if o := d.value(q, name); o != nil {
		return o
	}
	return openmath.Int(otherwise)
}

// requireUsed refuses a qualifier that the translation would drop.
func (d *decoder) requireUsed(q *qualifiers) {
	for _, n := range slices.Concat(q.named, q.degrees) {
		if n != nil {
			d.Failf(n.offset, "%s cannot be read in this place", n.name)
		}
	}
}

// body returns the one argument, once every qualifier has been used.
func (d *decoder) body(q *qualifiers) openmath.Object {
	if d.requireUsed(q); len(q.args) != 1 {
		d.Failf(q.parent.offset, "%s needs one expression after its qualifiers, not %d", q.parent.name, len(q.args))
	}
	return d.object(q.args[0])
}

// function returns the body as a function of the bound variables. Without any, the body is a function already.
func (d *decoder) function(q *qualifiers) openmath.Object { return q.lambda(d.body(q)) }

func (q *qualifiers) lambda(body openmath.Object) openmath.Object {
	if len(q.vars) == 0 {
		return body
	}
	return openmath.Bind(openmath.Sym("fns1", "lambda"), q.vars, body)
}

// plainVars returns the bound variables without their attributes.
func (q *qualifiers) plainVars() []openmath.Object {
	plain := make([]openmath.Object, len(q.vars))
	for i, v := range q.vars {
		plain[i] = openmath.Var(openmath.Strip(v).(*openmath.Variable).Name)
	}
	return plain
}

// qualified translates an operator with bound variables or a domain, as chapter 4 of MathML 3 rewrites them.
func (d *decoder) qualified(head openmath.Object, q *qualifiers) openmath.Object {
	name := ""
	if s, ok := head.(*openmath.Symbol); ok {
		name = s.String()
	}
	switch name {
	case "quant1.forall":
		return d.quantifier(head, "implies", q)
	case "quant1.exists":
		return d.quantifier(head, "and", q)
	case "arith1.sum", "arith1.product":
		return openmath.App(head, d.requiredDomain(q, "integer_interval"), d.function(q))
	case "calculus1.int":
		if q.restricted() {
			return openmath.Call("calculus1", "defint", d.requiredDomain(q, "oriented_interval"), d.function(q))
		}
		return openmath.App(openmath.App(head, d.function(q)), q.plainVars()...)
	case "calculus1.diff", "calculus1.partialdiff":
		return d.derivative(head, q)
	case "limit1.limit":
		return d.limit(head, q)
	case "minmax1.min", "minmax1.max":
		return openmath.App(head, d.comprehension("set1", q))
	case "fns1.lambda":
		if domain := d.domain(q, "interval_cc"); domain != nil {
			return openmath.Call("fns1", "restriction", d.function(q), domain)
		}
		return d.function(q)
	case "veccalc1.grad", "veccalc1.divergence", "veccalc1.curl", "veccalc1.Laplacian":
		return openmath.App(openmath.App(head, d.function(q)), q.plainVars()...)
	}
	return openmath.Call("fns2", "apply_to_list", head, d.comprehension("list1", q))
}

// explicitDomain returns the set given by limits, an interval or domainofapplication, or nil. Limits make an interval of
// the given kind.
func (d *decoder) explicitDomain(q *qualifiers, kind string) openmath.Object {
	if q.has("lowlimit") && q.has("uplimit") {
		return openmath.Call("interval1", kind, d.value(q, "lowlimit"), d.value(q, "uplimit"))
	}
	if n := q.take("interval"); n != nil {
		if n.attr("closure") == "" {
			return openmath.Call("interval1", kind, d.objects(d.elements(n, 2))...)
		}
		return d.object(n)
	}
	return d.value(q, "domainofapplication")
}

// domain is explicitDomain narrowed by the condition.
func (d *decoder) domain(q *qualifiers, kind string) openmath.Object {
	domain, condition := d.explicitDomain(q, kind), d.value(q, "condition")
	if condition == nil {
		return domain
	}
	if domain == nil {
		if in, ok := openmath.Match(condition, "set1", "in"); ok && len(in) == 2 && len(q.vars) == 1 && openmath.Equal(in[0], q.plainVars()[0]) {
			return in[1]
		}
		domain = openmath.Sym("setname1", "R")
	}
	return openmath.Call("set1", "suchthat", domain, q.lambda(condition))
}

func (d *decoder) requiredDomain(q *qualifiers, kind string) openmath.Object {
	domain := d.domain(q, kind)
	if domain == nil {
		d.Failf(q.parent.offset, "%s needs a domain: both limits, an interval, a condition or domainofapplication", q.parent.name)
	}
	return domain
}

func (d *decoder) comprehension(cd string, q *qualifiers) openmath.Object {
	domain := d.requiredDomain(q, "integer_interval")
	if len(q.args) == 0 {
		d.requireUsed(q)
		return domain
	}
	return openmath.Call(cd, "map", d.function(q), domain)
}

func (d *decoder) quantifier(head openmath.Object, connective string, q *qualifiers) openmath.Object {
	var premises []openmath.Object
	if domain := d.explicitDomain(q, "interval_cc"); domain != nil {
		for _, v := range q.plainVars() {
			premises = append(premises, openmath.Call("set1", "in", v, keepShared(domain)))
		}
	}
	if condition := d.value(q, "condition"); condition != nil {
		premises = append(premises, condition)
	}
	if len(q.vars) == 0 {
		d.Failf(q.parent.offset, "a quantifier needs a bvar")
	}
	body := d.body(q)
	if len(premises) > 1 {
		premises = []openmath.Object{openmath.Call("logic1", "and", premises...)}
	}
	if len(premises) == 1 {
		body = openmath.Call("logic1", connective, premises[0], body)
	}
	return openmath.Bind(head, q.vars, body)
}

func (d *decoder) derivative(head openmath.Object, q *qualifiers) openmath.Object {
	var degrees, positions []openmath.Object
	higher := false
	for i, n := range q.degrees {
		positions, degrees = append(positions, openmath.Int(int64(i+1))), append(degrees, openmath.Int(1))
		if n != nil {
			degrees[i], higher = keepShared(d.object(d.only(n))), true
		}
	}
	q.degrees = nil
	var derived openmath.Object
	switch partial := openmath.IsSymbol(head, "calculus1", "partialdiff"); {
	case !partial && len(q.vars) != 1:
		d.Failf(q.parent.offset, "diff needs one bvar")
	case !partial && higher:
		derived = openmath.Call("calculus1", "nthdiff", degrees[0], d.function(q))
	case !partial:
		derived = openmath.App(head, d.function(q))
	case higher || q.has("degree"):
		total := d.value(q, "degree")
		if total == nil {
			total = openmath.Call("arith1", "plus", slices.Clone(degrees)...)
		}
		derived = openmath.Call("calculus1", "partialdiffdegree", openmath.Call("list1", "list", degrees...), total, d.function(q))
	default:
		derived = openmath.App(head, openmath.Call("list1", "list", positions...), d.function(q))
	}
	return openmath.App(derived, q.plainVars()...)
}

func (d *decoder) limit(head openmath.Object, q *qualifiers) openmath.Object {
	point, direction := d.value(q, "lowlimit"), "null"
	if point == nil && q.has("condition") {
		if c := d.only(q.take("condition")).children; len(c) == 3 && c[0].name == "tendsto" {
			point = d.object(c[2])
			if side := c[0].attr("type"); side == "above" || side == "below" {
				direction = side
			} else if side == "two-sided" {
				direction = "both_sides"
			}
		}
	}
	if point == nil {
		d.Failf(q.parent.offset, "limit needs a lowlimit, or a condition with tendsto")
	}
	return openmath.App(head, point, openmath.Sym("limit1", direction), d.function(q))
}
