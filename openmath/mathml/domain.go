package mathml

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/openmath"
)

// A rangeKind says what limits stand for, which depends on the operator. Its value is a symbol of interval1.
type rangeKind string

const (
	realRange     rangeKind = "interval_cc"
	integerRange  rangeKind = "integer_interval"
	orientedRange rangeKind = "oriented_interval"
)

// rangeOf gives integers to the operators that can take only a sequence of arguments. For those that can
// take a continuum too, limits count through the integers, as on paper, and an interval is real.
func rangeOf(operator string, q *qualifiers) rangeKind {
	switch operator {
	case "logic1.and", "logic1.or", "set1.union", "set1.intersect":
		if q.has("lowlimit") {
			return integerRange
		}
	case "arith1.plus", "arith1.times", "arith1.gcd", "arith1.lcm", "logic1.xor", "fns1.left_compose",
		"set1.cartesian_product", "linalg2.vector", "linalg2.matrix", "linalg2.matrixrow":
		return integerRange
	}
	return realRange
}

// bounds takes the limits or the interval, and returns their set or nil.
func (d *decoder) bounds(q *qualifiers, kind rangeKind) openmath.Object {
	if kind == realRange && len(q.vars) > 0 && !slices.ContainsFunc(q.vars, func(v boundVariable) bool { return v.typeName != "integer" }) {
		kind = integerRange
	}
	if q.has("lowlimit") != q.has("uplimit") {
		d.Failf(q.parent.offset, "lowlimit and uplimit must come together")
	}
	if q.has("lowlimit") {
		return openmath.Call("interval1", string(kind), d.value(q, "lowlimit"), d.value(q, "uplimit"))
	}
	n := q.take("interval")
	if n == nil {
		return nil
	}
	interval := d.object(n).(*openmath.Application)
	switch {
	case kind == orientedRange || openmath.IsSymbol(interval.Head, "interval1", "interval_cc"):
		return openmath.Call("interval1", string(kind), interval.Args...)
	case kind == integerRange:
		return openmath.Call("set1", "intersect", openmath.Sym("setname1", "Z"), interval)
	}
	return interval
}

// joined applies an associative symbol to two operands or more. It returns a lone one as it is, and nil for none.
func joined(cd, name string, operands []openmath.Object) openmath.Object {
	switch len(operands) {
	case 0:
		return nil
	case 1:
		return operands[0]
	}
	return openmath.Call(cd, name, operands...)
}

// domain takes all the qualifiers that restrict the variables, and returns the set that they leave, or nil if there is
// none. Its members are tuples if there are several variables.
func (d *decoder) domain(q *qualifiers, kind rangeKind) openmath.Object {
	var sets []openmath.Object
	if bounds := d.bounds(q, kind); bounds != nil {
		if sets = append(sets, bounds); len(q.vars) > 1 {
			d.Failf(q.parent.offset, "limits or an interval serve one bvar, not %d", len(q.vars))
		}
	}
	sets = append(sets, d.values(q, "domainofapplication")...)
	conditions := d.conditions(q)
	if len(sets) == 0 && len(conditions) == 0 {
		return nil
	}
	if len(sets) == 0 {
		universes := make([]openmath.Object, len(q.vars))
		for i, v := range q.vars {
			universes[i], conditions = d.universe(v.variable, conditions, kind)
		}
		sets = append(sets, joined("set1", "cartesian_product", universes))
	} else if len(q.vars) == 1 {
		sets[0] = narrowed(sets[0], q.vars[0].variable)
	}
	set := joined("set1", "intersect", sets)
	if len(conditions) == 0 {
		return set
	}
	return openmath.Call("set1", "suchthat", set, q.lambda(joined("logic1", "and", conditions)))
}

func (d *decoder) requiredDomain(q *qualifiers, kind rangeKind) openmath.Object {
	domain := d.domain(q, kind)
	if domain == nil {
		d.Failf(q.parent.offset, "%s needs a domain: both limits, an interval, a condition or domainofapplication", q.parent.name)
	}
	return domain
}

// narrowed returns the members of a set that have v's type.
func narrowed(set openmath.Object, v *variable) openmath.Object {
	numbers, head := v.numbers(), headOf(set)
	switch {
	case numbers == nil || openmath.Equal(numbers, set) || head.Is("interval1", string(integerRange)),
		head.CD == "interval1" && v.typeName != "integer" && v.typeName != "rational":
		return set
	}
	return openmath.Call("set1", "intersect", numbers, set)
}

// conditions takes the conditions, and returns their conjuncts.
func (d *decoder) conditions(q *qualifiers) (conjuncts []openmath.Object) {
	if q.has("condition") && len(q.vars) == 0 {
		d.Failf(q.parent.offset, "a condition needs a bvar")
	}
	var add func(conditions []openmath.Object)
	add = func(conditions []openmath.Object) {
		for _, condition := range conditions {
			d.count()
			if parts, ok := openmath.Match(condition, "logic1", "and"); ok && len(parts) > 0 && openmath.ID(condition) == "" {
				add(parts)
			} else {
				conjuncts = append(conjuncts, condition)
			}
		}
	}
	add(d.values(q, "condition"))
	return conjuncts
}

// universe returns the set from which conditions select a variable's values, and those that are still to be met. If
// neither they nor the type tell, the set is a new variable, as in the standard.
func (d *decoder) universe(v *variable, conditions []openmath.Object, kind rangeKind) (openmath.Object, []openmath.Object) {
	isV := func(o openmath.Object) bool { return openmath.Equal(o, openmath.Var(v.name)) }
	bound := map[string]bool{}
	for _, ci := range boundIdentifiers(v.binder) {
		d.count()
		bound[ci.variable.name] = true
	}
	ordered, onlyBounds := false, true
	for i, condition := range conditions {
		if in, ok := openmath.Match(condition, "set1", "in"); ok && len(in) == 2 && isV(in[0]) && !d.mentions(in[1], bound) {
			return narrowed(in[1], v), slices.Delete(conditions, i, i+1)
		}
		head := headOf(condition)
		isOrder := head.CD == "relation1" && slices.Contains([]string{"lt", "leq", "gt", "geq"}, head.Name)
		ordered = ordered || isOrder && slices.ContainsFunc(condition.(*openmath.Application).Args, isV)
		onlyBounds = onlyBounds && (isOrder || head.Is("relation1", "neq"))
	}
	switch {
	case v.numbers() != nil:
		return v.numbers(), conditions
	case ordered && onlyBounds && kind == integerRange:
		return openmath.Sym("setname1", "Z"), conditions
	case ordered:
		return openmath.Sym("setname1", "R"), conditions
	}
	for name := "universe"; ; name += "_" {
		if _, taken := d.scopes[name]; !taken {
			return openmath.Var(name), conditions
		}
	}
}

func (d *decoder) mentions(o openmath.Object, names map[string]bool) bool {
	d.count()
	if v, ok := o.(*openmath.Variable); ok {
		return names[v.Name]
	}
	for c := range openmath.Children(o) {
		if d.mentions(c, names) {
			return true
		}
	}
	return false
}

// headOf returns the symbol that o applies, or an empty one.
func headOf(o openmath.Object) *openmath.Symbol {
	if a, ok := o.(*openmath.Application); ok {
		if head, ok := a.Head.(*openmath.Symbol); ok && head.CDBase == "" {
			return head
		}
	}
	return &openmath.Symbol{}
}

// quantifier turns the domains and conditions of the variables into a premise.
func (d *decoder) quantifier(head openmath.Object, connective string, q *qualifiers) openmath.Object {
	if len(q.vars) == 0 {
		d.Failf(q.parent.offset, "a quantifier needs a bvar")
	}
	var premises []openmath.Object
	restrict := func(v boundVariable, set openmath.Object) {
		if set != nil {
			premises = append(premises, openmath.Call("set1", "in", openmath.Var(v.name), keepShared(set)))
		}
	}
	bounds, domains := d.bounds(q, realRange), d.values(q, "domainofapplication")
	for i, v := range q.vars {
		restrict(v, bounds)
		for _, domain := range domains {
			restrict(v, d.factor(q, domain, i))
		}
	}
	names := map[string]bool{}
	for _, v := range q.vars {
		names[v.name] = true
	}
	if slices.ContainsFunc(append(domains, bounds), func(set openmath.Object) bool { return d.mentions(set, names) }) {
		d.Failf(q.parent.offset, "the domain of a quantifier cannot hold its own variable; use a condition")
	}
	premise, body := joined("logic1", "and", append(premises, d.values(q, "condition")...)), d.body(q)
	if premise != nil {
		body = openmath.Call("logic1", connective, premise, body)
	}
	return openmath.Bind(head, q.declared(), body)
}

// factor returns the set of the i-th variable, given a domain for all of them.
func (d *decoder) factor(q *qualifiers, domain openmath.Object, i int) openmath.Object {
	members, listed := openmath.Match(domain, "set1", "set")
	named, _ := domain.(*openmath.Symbol)
	if len(q.vars) == 1 || cmp.Or(named, headOf(domain)).CD == "setname1" || headOf(domain).CD == "interval1" ||
		listed && !slices.ContainsFunc(members, func(o openmath.Object) bool { d.count(); return !isLiteral(o) }) {
		return domain
	}
	factors, ok := openmath.Match(domain, "set1", "cartesian_product")
	if !ok || len(factors) != len(q.vars) {
		d.Failf(q.parent.offset, "domainofapplication may hold these %d variables or their tuple; use a cartesianproduct or a condition", len(q.vars))
	}
	return factors[i]
}

func isLiteral(o openmath.Object) bool {
	switch o.(type) {
	case *openmath.Integer, *openmath.Float:
		return true
	}
	return false
}
