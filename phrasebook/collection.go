package phrasebook

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// asCollection converts v to a list, set, multiset or vector, or returns nil. Any finite collection will do,
// since other systems do not tell them apart: GAP sends an empty list as a set, and a range as an interval.
func (e *evaluation) asCollection(k kind, v value) *compound {
	head := [...]symbol{list: listSymbol, set: setSymbol, multiset: multisetSymbol, vector: vectorSymbol}[k]
	if c, ok := v.(*compound); ok && c.head == value(head) {
		return c
	}
	items, finite := e.itemsOf(v, k)
	switch {
	case !finite:
		return nil
	case k == set:
		return e.set(items)
	case k == multiset:
		return e.multiset(items)
	}
	return e.compound(head, items...)
}

// itemsOf returns the items of a finite collection that is to be taken as one of the kind.
func (e *evaluation) itemsOf(v value, k kind) (_ []value, finite bool) {
	if s, ok := v.(symbol); ok {
		if en := e.table.find(s); en.members != nil && len(en.takes.kinds) == 0 {
			return en.members(e, nil)
		}
	}
	c, ok := v.(*compound)
	if !ok {
		return nil, false
	}
	switch head := headOf(c); {
	case head == matrixSymbol && k == vector:
		rows := rowsOf(c)
		return slices.Concat(rows...), len(rows) <= 1 || len(rows[0]) == 1
	case head == matrixSymbol:
		return mapped(rowsOf(c), func(row []value) value { return e.list(row...) }), true
	case head == setSymbol && k == vector:
		return nil, len(c.args) == 0
	case containerName(c) != "":
		return c.args, true
	}
	if members := e.entryOf(c).members; members != nil {
		return members(e, c.args)
	}
	return nil, false
}

func integerBounds(v value) (low, high expr.Number, ok bool) {
	args, ok := match(v, intervalSymbol)
	if !ok {
		return low, high, false
	}
	low, lowOK := number(args[0])
	high, highOK := number(args[1])
	return low, high, lowOK && highOK
}

func intervalLength(low, high expr.Number) expr.Number {
	if low.Cmp(high) > 0 {
		return expr.Int(0)
	}
	return high.Add(low.Neg()).Add(expr.Int(1))
}

func (e *evaluation) integersBetween(low, high expr.Number) []value {
	length := intervalLength(low, high).Float()
	e.NeedSize(1 + length*float64(1+low.Words()))
	items := make([]value, int(length))
	for i := range items {
		e.Spend(1)
		items[i] = expr.FromNumber(low.Add(expr.Int(int64(i))))
	}
	return items
}

// mapItems applies a function to each item. It gives up as soon as the results pass the size limit.
func (e *evaluation) mapItems(f value, items []value) []value {
	size := 0
	return mapped(items, func(item value) value {
		result := e.applyTo(f, item)
		size += sizeOf(result)
		e.NeedSize(float64(size))
		return result
	})
}

type keyedValue struct {
	value
	key string
}

// sorted puts numbers first, in ascending order, and items with equal keys together.
func (e *evaluation) sorted(items []value) []keyedValue {
	keyed := mapped(items, func(v value) keyedValue {
		e.Spend(1)
		return keyedValue{v, e.key(v)}
	})
	slices.SortFunc(keyed, func(a, b keyedValue) int {
		e.Spend(1)
		m, aIsNumber := number(a.value)
		n, bIsNumber := number(b.value)
		switch aIsNumber, bIsNumber = aIsNumber && !isNaN(a.value), bIsNumber && !isNaN(b.value); {
		case aIsNumber && bIsNumber:
			return m.Cmp(n)
		case aIsNumber:
			return -1
		case bIsNumber:
			return 1
		}
		return cmp.Compare(a.key, b.key)
	})
	return keyed
}

func unkeyed(items []keyedValue) []value {
	return mapped(items, func(k keyedValue) value { return k.value })
}

func (e *evaluation) set(items []value) *compound {
	distinct := slices.CompactFunc(e.sorted(items), func(a, b keyedValue) bool { return a.key == b.key })
	return e.compound(setSymbol, unkeyed(distinct)...)
}

func (e *evaluation) multiset(items []value) *compound {
	return e.compound(multisetSymbol, unkeyed(e.sorted(items))...)
}

// isLiteral reports whether v differs from every other literal with another key.
func (e *evaluation) isLiteral(v value) bool {
	switch v := v.(type) {
	case *expr.Expr:
		_, _, ok := e.Gaussian(v)
		return ok
	case bool, *openmath.String, *openmath.Bytes:
		return true
	case *compound:
		e.enter()
		defer e.leave()
		head := headOf(v)
		return (head == listSymbol || head == setSymbol || head == multisetSymbol) &&
			!slices.ContainsFunc(v.args, func(item value) bool { return !e.isLiteral(item) })
	}
	return false
}

// containment returns a test for being among the items, which takes constant time on literals.
func (e *evaluation) containment(items []value) func(value) verdict {
	keys := make(map[string]bool, len(items))
	var others []value
	for _, item := range items {
		e.Spend(1)
		if keys[e.key(item)] = true; !e.isLiteral(item) {
			others = append(others, item)
		}
	}
	return func(v value) verdict {
		e.Spend(1)
		if keys[e.key(v)] {
			return yes
		}
		candidates := items
		if e.isLiteral(v) {
			candidates = others
		}
		return some(candidates, func(item value) verdict { return e.equal(item, v) })
	}
}

// tally counts how often each value occurs in each of the lists. It fails if it cannot tell which are equal.
func (e *evaluation) tally(lists ...[]value) (distinct []value, counts [][]int, ok bool) {
	places := map[string]int{}
	var others []value // than literals
	for l, items := range lists {
		for _, item := range items {
			e.Spend(1)
			key := e.key(item)
			at, found := places[key]
			if !found {
				rivals := distinct
				if e.isLiteral(item) {
					rivals = others
				}
				if some(rivals, func(v value) verdict { return e.equal(item, v) }) != no {
					return nil, nil, false
				}
				if !e.isLiteral(item) {
					others = append(others, item)
				}
				at, places[key] = len(distinct), len(distinct)
				distinct, counts = append(distinct, item), append(counts, make([]int, len(lists)))
			}
			counts[at][l]++
		}
	}
	return distinct, counts, true
}

// filter returns the items that pass the test, unless it is unsure of one.
func filter(items []value, test func(value) verdict) (_ []value, ok bool) {
	var passed []value
	for _, item := range items {
		switch test(item) {
		case yes:
			passed = append(passed, item)
		case unsure:
			return nil, false
		}
	}
	return passed, true
}

// satisfying returns the members of a domain for which the predicate holds, if they are finitely many and known.
func (e *evaluation) satisfying(domain, predicate value) (_ []value, ok bool) {
	q := quantifier{params: []string{""}}
	var s *scope
	if f, ok := predicate.(*closure); ok && len(f.params) == 1 {
		q.params, q.guards, s = f.params, e.conjuncts(nil, f.body), f.scope
	}
	items, finite := e.candidates(domain, q.params[0], q, s)
	if !finite {
		e.needSet(domain)
		return nil, false
	}
	return filter(items, func(item value) verdict { return verdictFrom(e.statement(e.applyTo(predicate, item))) })
}

// tuples returns the Cartesian product of collections, as lists.
func (e *evaluation) tuples(collections []value) []value {
	count := 1.0
	for _, c := range collections {
		count *= float64(len(c.(*compound).args))
	}
	if count == 0 {
		return nil
	}
	e.NeedSize(count * float64(2+len(collections)))
	product := make([]value, int(count))
	for n := range product {
		tuple := make([]value, len(collections))
		for i, rest := len(tuple)-1, n; i >= 0; i-- {
			items := collections[i].(*compound).args
			tuple[i], rest = items[rest%len(items)], rest/len(items)
		}
		product[n] = e.list(tuple...)
	}
	return product
}
