package mathml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/source"
)

func isDerivative(operator string) bool {
	return operator == "calculus1.diff" || operator == "calculus1.partialdiff" || strings.HasPrefix(operator, "veccalc1.")
}

func isSeries(operator string) bool { return operator == "arith1.sum" || operator == "arith1.product" }

// formula is function for an operator of calculus, under which a bare sin stands for the sine of the variable.
func (d *decoder) formula(q *qualifiers) openmath.Object {
	body := d.body(q)
	if len(q.vars) > 0 && isFunctionElement(q.args[0].name) {
		body = openmath.App(body, q.point()...)
	}
	return q.lambda(body)
}

func (d *decoder) integral(head openmath.Object, q *qualifiers) openmath.Object {
	if domain := d.domain(q, orientedRange); domain != nil {
		return openmath.Call("calculus1", "defint", domain, d.formula(q))
	}
	return openmath.App(openmath.App(head, d.formula(q)), q.point()...)
}

// orders takes the degrees of the variables, and merges those that are repeated. It reports whether any is not 1.
func (d *decoder) orders(q *qualifiers) (orders []openmath.Object, higher bool) {
	var distinct []boundVariable
	terms := map[*variable][]openmath.Object{}
	for _, v := range q.vars {
		var order openmath.Object = openmath.Int(1)
		if v.degree != nil {
			order, higher, v.degree = keepShared(d.object(d.only(v.degree))), true, nil
		}
		if terms[v.variable] = append(terms[v.variable], order); len(terms[v.variable]) == 1 {
			distinct = append(distinct, v)
		}
	}
	for _, v := range distinct {
		orders = append(orders, keepShared(joined("arith1", "plus", terms[v.variable])))
	}
	higher, q.vars = higher || len(distinct) < len(q.vars), distinct
	return orders, higher
}

func (d *decoder) derivative(head openmath.Object, q *qualifiers) openmath.Object {
	orders, higher := d.orders(q)
	if len(orders) == 0 {
		d.Failf(q.parent.offset, "a derivative with qualifiers needs a bvar")
	}
	// The total degree is the order of a lone variable that has none of its own.
	if len(orders) == 1 && !higher && q.has("degree") {
		orders[0], higher = keepShared(d.value(q, "degree")), true
	}
	var derived openmath.Object
	switch partial := openmath.IsSymbol(head, "calculus1", "partialdiff"); {
	case !partial && len(orders) != 1:
		d.Failf(q.parent.offset, "diff needs one bvar")
	case !partial && higher:
		derived = openmath.Call("calculus1", "nthdiff", orders[0], d.formula(q))
	case !partial:
		derived = openmath.App(head, d.formula(q))
	case higher || q.has("degree"):
		total := cmp.Or(d.value(q, "degree"), joined("arith1", "plus", slices.Clone(orders)))
		derived = openmath.Call("calculus1", "partialdiffdegree", openmath.Call("list1", "list", orders...), total, d.formula(q))
	default:
		positions := make([]openmath.Object, len(orders))
		for i := range positions {
			positions[i] = openmath.Int(int64(i + 1))
		}
		derived = openmath.App(head, openmath.Call("list1", "list", positions...), d.formula(q))
	}
	return openmath.App(derived, q.point()...)
}

func (d *decoder) vectorDerivative(head openmath.Object, q *qualifiers) openmath.Object {
	count := len(q.vars)
	if _, higher := d.orders(q); higher || count == 0 {
		d.Failf(q.parent.offset, "%s takes a bvar for each coordinate, with no degree", q.parent.children[0].name)
	}
	return openmath.App(openmath.App(head, d.formula(q)), q.point()...)
}

func (d *decoder) limit(head openmath.Object, q *qualifiers) openmath.Object {
	if len(q.vars) != 1 {
		d.Failf(q.parent.offset, "limit needs one bvar")
	}
	point, direction := d.value(q, "lowlimit"), "null"
	if point == nil && q.has("condition") {
		point, direction = d.approach(d.only(q.take("condition")), q.vars[0].variable)
	}
	if point == nil {
		d.Failf(q.parent.offset, "limit needs a lowlimit, or a condition with tendsto")
	}
	// The limit of sin(πn) over the integers is not that over the reals, and limit1 has no way to say which is meant.
	if v := q.vars[0]; v.typeName == "integer" || v.typeName == "rational" {
		d.Failf(q.parent.offset, "a limit over a variable of the type %s is not read", source.Quote(v.typeName))
	}
	return openmath.App(head, point, openmath.Sym("limit1", direction), d.formula(q))
}

// approach reads the condition of a limit. It returns no point if that is not a tendsto.
func (d *decoder) approach(condition *node, v *variable) (point openmath.Object, direction string) {
	c := condition.children
	if !condition.isApplication() || len(d.elements(condition, 1)) != 3 || c[0].name != "tendsto" {
		return nil, ""
	}
	if unannotated(c[1]).variable != v {
		d.Failf(c[1].offset, "it must be the limit's variable %s that tends to a point", source.Quote(v.name))
	}
	direction = map[string]string{"": "null", "above": "above", "below": "below", "all": "both_sides", "two-sided": "both_sides"}[c[0].attr("type")]
	if direction == "" {
		d.Failf(c[0].offset, "%s is not a type of tendsto: use above, below or all", source.Quote(c[0].attr("type")))
	}
	return d.object(c[2]), direction
}
