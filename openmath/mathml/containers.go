package mathml

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/elements"
	"github.com/omcas/omcas/openmath/internal/source"
)

func (d *decoder) container(n *node) openmath.Object {
	head, children := symbolNamed(elements.Container(n.name)), d.elements(n, 0)
	if head.CD == "piece1" {
		return openmath.App(head, d.objects(children)...)
	}
	q := d.qualify(n, children)
	switch n.name {
	case "lambda":
		return d.qualified(head, q)
	case "set":
		if d.saysMultiset(n) {
			head = openmath.Sym("multiset1", "multiset")
		}
	}
	switch {
	case len(q.vars) == 0 && !q.restricted():
		d.requireUsed(q)
		return d.ordered(n, openmath.App(head, d.objects(q.args)...))
	case head.CD == "set1":
		return d.image(q, "set1", realRange)
	case head.CD == "list1":
		return d.ordered(n, d.image(q, "list1", integerRange).(*openmath.Application))
	case head.CD == "linalg2" && len(q.vars) != 1 || n.name == "matrix" && (len(q.args) != 1 || q.args[0].name != "matrixrow"):
		d.Failf(n.offset, "a %s given by a rule needs one bvar; for a matrix, put a matrixrow with a second one inside", n.name)
	}
	built := openmath.Call("fns2", "apply_to_list", head, d.image(q, "list1", rangeOf(head.String(), q)))
	return d.shaped(built, map[string]shape{"vector": column, "matrix": matrix}[n.name])
}

// saysMultiset reads the type of a set, or of an operator on sets.
func (d *decoder) saysMultiset(n *node) bool {
	kind := n.attr("type")
	if !slices.Contains([]string{"", "set", "normal", "multiset"}, kind) {
		d.Failf(n.offset, "%s is not a type of %s: use set or multiset", source.Quote(kind), n.name)
	}
	return kind == "multiset"
}

// ordered refuses a list that would have to be sorted. OpenMath has no symbol for that.
func (d *decoder) ordered(n *node, list *openmath.Application) openmath.Object {
	order := n.attr("order")
	if order != "" && (order != "numeric" || !isAscending(list)) {
		d.Failf(n.offset, "a list is not sorted into the order %s; give its entries in order, without the attribute", source.Quote(order))
	}
	return list
}

func isAscending(list *openmath.Application) bool {
	if args, ok := openmath.Match(list, "list1", "map"); ok {
		domain := args[1]
		if selected, ok := openmath.Match(domain, "set1", "suchthat"); ok {
			domain = selected[0]
		}
		named, _ := domain.(*openmath.Symbol)
		cd := cmp.Or(named, headOf(domain)).CD
		return openmath.IsSymbol(args[0], "fns1", "identity") && (cd == "setname1" || cd == "interval1")
	}
	var last *openmath.Integer
	for _, entry := range list.Args {
		n, ok := entry.(*openmath.Integer)
		if !ok || last != nil && last.Value.Cmp(n.Value) > 0 {
			return false
		}
		last = n
	}
	return true
}

func (d *decoder) interval(n *node) openmath.Object {
	ends := map[string]string{"closed": "cc", "open": "oo", "open-closed": "oc", "closed-open": "co"}[cmp.Or(n.attr("closure"), "closed")]
	if ends == "" {
		d.Failf(n.offset, "%s is not a closure", source.Quote(n.attr("closure")))
	}
	if len(d.elements(n, 2)) > 2 {
		d.Failf(n.offset, "interval takes its two ends, and nothing else")
	}
	return openmath.Call("interval1", "interval_"+ends, d.objects(n.children)...)
}
