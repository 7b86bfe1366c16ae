package eval

import (
	"cmp"
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// AsCollection converts v to a list, set, multiset or vector, or returns nil. Any finite collection will do,
// since other systems do not tell them apart: GAP sends an empty list as a set, and a range as an interval.
func (e *Evaluation) AsCollection(k Kind, v Value) *Compound {
	head := [...]Symbol{List: ListSymbol, Set: SetSymbol, Multiset: MultisetSymbol, Vector: VectorSymbol}[k]
	if c, ok := v.(*Compound); ok && c.Head == Value(head) {
		return c
	}
	items, finite := e.ItemsOf(v, k)
	switch {
	case !finite:
		return nil
	case k == Set:
		return e.SetOf(items)
	case k == Multiset:
		return e.MultisetOf(items)
	}
	return e.Compound(head, items...)
}

// ItemsOf returns the items of a finite collection that is to be taken as one of the kind.
func (e *Evaluation) ItemsOf(v Value, k Kind) (_ []Value, finite bool) {
	if s, ok := v.(Symbol); ok {
		if en := e.Table.Find(s); en.Members != nil && len(en.Takes.kinds) == 0 {
			return en.Members(e, nil)
		}
	}
	c, ok := v.(*Compound)
	if !ok {
		return nil, false
	}
	switch head := HeadOf(c); {
	case head == MatrixSymbol && k == Vector:
		rows := RowsOf(c)
		return slices.Concat(rows...), len(rows) <= 1 || len(rows[0]) == 1
	case head == MatrixSymbol:
		return seq.Map(RowsOf(c), func(row []Value) Value { return e.List(row...) }), true
	case head == SetSymbol && k == Vector:
		return nil, len(c.Args) == 0
	case ContainerName(c) != "":
		return c.Args, true
	}
	if members := e.entryOf(c).Members; members != nil {
		return members(e, c.Args)
	}
	return nil, false
}

// MapItems applies a function to each item. It gives up as soon as the results pass the size limit.
func (e *Evaluation) MapItems(f Value, items []Value) []Value {
	size := 0
	return seq.Map(items, func(item Value) Value {
		result := e.ApplyTo(f, item)
		size += SizeOf(result)
		e.NeedSize(float64(size))
		return result
	})
}

type keyedValue struct {
	Value
	key string
}

// sorted puts numbers first, in ascending order, and items with equal keys together.
func (e *Evaluation) sorted(items []Value) []keyedValue {
	keyed := seq.Map(items, func(v Value) keyedValue {
		e.Spend(1)
		return keyedValue{v, e.Key(v)}
	})
	slices.SortFunc(keyed, func(a, b keyedValue) int {
		e.Spend(1)
		m, aIsNumber := NumberOf(a.Value)
		n, bIsNumber := NumberOf(b.Value)
		switch aIsNumber, bIsNumber = aIsNumber && !IsNaN(a.Value), bIsNumber && !IsNaN(b.Value); {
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

func unkeyed(items []keyedValue) []Value {
	return seq.Map(items, func(k keyedValue) Value { return k.Value })
}

// SetOf returns the set of the items. Those that are written differently stay, though they may be equal.
func (e *Evaluation) SetOf(items []Value) *Compound {
	distinct := slices.CompactFunc(e.sorted(items), func(a, b keyedValue) bool { return a.key == b.key })
	return e.Compound(SetSymbol, unkeyed(distinct)...)
}

func (e *Evaluation) MultisetOf(items []Value) *Compound {
	return e.Compound(MultisetSymbol, unkeyed(e.sorted(items))...)
}

// Discrete reads interval1.interval between two integers as the integers in it. That is how Popcorn's 1..10 comes,
// and it can mean nothing else where a list is taken.
func (e *Evaluation) Discrete(v Value) Value {
	if ends, ok := Match(v, Symbol{"interval1", "interval"}); ok && e.As(Integer, ends[0]) != nil && e.As(Integer, ends[1]) != nil {
		return e.Compound(IntervalSymbol, ends...)
	}
	return v
}

// NonEmpty returns the items, and fails if there are none.
func (e *Evaluation) NonEmpty(items []Value) []Value {
	if len(items) == 0 {
		e.Fail("the collection is empty")
	}
	return items
}

// Concatenation joins the arguments of compounds.
func (e *Evaluation) Concatenation(collections []Value) []Value {
	var items []Value
	for _, c := range collections {
		e.NeedSize(float64(len(items) + len(ArgumentsOf(c))))
		items = append(items, ArgumentsOf(c)...)
	}
	return items
}

// OneOrList returns the items of a list, and any other value as the only item.
func (e *Evaluation) OneOrList(v Value) []Value {
	if items := e.AsCollection(List, v); items != nil {
		return items.Args
	}
	return []Value{v}
}

// Listed returns the items of what must be a list.
func (e *Evaluation) Listed(v Value) []Value {
	items := e.AsCollection(List, v)
	if items == nil {
		e.Reject("a list is needed, not %s", e.Describe(v))
	}
	return items.Args
}
