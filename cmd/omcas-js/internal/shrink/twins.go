package main

import "slices"

// gatherTwins puts each function next to the first that has the same operations, as instances of a generic function
// do, because gzip looks only 32 KB back. Go knows a function by its slot in the table, which stays.
func (m *module) gatherTwins() {
	first := map[string]int{}
	rank, order := make([]int, len(m.functions)), make([]int, len(m.functions))
	for i, f := range m.functions {
		key := f.operations()
		if _, seen := first[key]; !seen {
			first[key] = i
		}
		rank[i], order[i] = first[key], i
	}
	slices.SortStableFunc(order, func(a, b int) int { return rank[a] - rank[b] })
	m.reorder(order)
}

func (f *function) operations() string {
	ops := make([]byte, len(f.code))
	for i, in := range f.code {
		ops[i] = in.op
	}
	return string(ops)
}

// reorder takes the old place of each function, and mends all that refers to one by its index.
func (m *module) reorder(order []int) {
	moved := make([]int, m.imports+len(order))
	for i := range m.imports {
		moved[i] = i
	}
	functions := slices.Clone(m.functions)
	for to, from := range order {
		moved[m.imports+from], m.functions[to] = m.imports+to, functions[from]
	}
	for _, f := range m.functions {
		for i, in := range f.code {
			if in.op == call {
				f.code[i].n = int64(moved[in.n])
			}
		}
	}
	for i, s := range m.sections {
		switch s.id {
		case functionSection:
			m.sections[i].content = reorderTypes(s.content, order)
		case exportSection:
			m.sections[i].content = renumberExports(s.content, moved)
		case elementSection:
			m.sections[i].content = renumberTable(s.content, moved)
		}
	}
}

func reorderTypes(r reader, order []int) []byte {
	types := make([]int, r.unsigned())
	for i := range types {
		types[i] = r.unsigned()
	}
	out := appendUnsigned(nil, len(types))
	for _, from := range order {
		out = appendUnsigned(out, types[from])
	}
	return out
}

func renumberExports(r reader, moved []int) []byte {
	count := r.unsigned()
	out := appendUnsigned(nil, count)
	for range count {
		name, kind, index := r.sized(), r.byte(), r.unsigned()
		if kind == 0 { // a function
			index = moved[index]
		}
		out = appendUnsigned(append(appendSized(out, name), kind), index)
	}
	return out
}

func renumberTable(r reader, moved []int) []byte {
	all := r
	if r.unsigned() != 1 {
		panic("the table is not filled in one piece")
	}
	r.segmentAddress()
	count := r.unsigned()
	out := slices.Clone(all[:len(all)-len(r)])
	for range count {
		out = appendUnsigned(out, moved[r.unsigned()])
	}
	return out
}
