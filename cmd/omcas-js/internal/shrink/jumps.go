package main

// Go compiles a function to a loop around nested blocks, one for each place where it can be entered. The one
// parameter is the place to go to, and a table at the top turns that into a branch out of the right block:
//
//	loop; block; block; local.get place; br_table ...; end; FIRST PART; end; SECOND PART; end
//
// A jump sets the place and starts the loop again. One that goes forward can branch out of its block directly.

// The first locals of such a function, and the global that has the stack pointer.
const (
	place, localSP = 0, 1
	globalSP       = 0
)

var loadSP = []instruction{{op: globalGet, n: globalSP}, {op: localSet, n: localSP}}

// isGo is false for the few functions of the runtime that have a convention of their own.
func (f *function) isGo() bool { return begins(f.code, loadSP) }

// dispatch returns the label of the loop and the table at its top, if there are those, and where that table is consulted.
func (f *function) dispatch() (start int64, table []int64, at int) {
	for at = len(loadSP); ; at++ {
		switch in := f.code[at]; {
		case in.op == loop && start == 0:
			start = in.n
		case begins(f.code[at:], []instruction{{op: localGet, n: place}, {op: brTable, n: some}}):
			return start, f.tables[f.code[at+1].n], at
		case in.op != block && in.op != i32Const && in.op != localSet:
			return 0, nil, len(loadSP)
		}
	}
}

func (f *function) jumpDirectly() {
	start, table, _ := f.dispatch()
	if start == 0 {
		return
	}
	jump := []instruction{{op: i32Const, n: some}, {op: localSet, n: place}, {op: br, n: start}}
	var code []instruction
	ended := make([]bool, f.labels+1)
	for i := 0; i < len(f.code); i++ {
		in := f.code[i]
		if in.op == end {
			ended[in.n] = true
		} else if begins(f.code[i:], jump) {
			if label := table[min(int(in.n), len(table)-1)]; !ended[label] {
				in, i = instruction{op: br, n: label}, i+len(jump)-1
			}
		}
		code = append(code, in)
	}
	f.code = code
	f.replace([]instruction{{op: ifThen, n: some}, {op: br, n: some}, {op: end, n: some}}, func(m []instruction) []instruction {
		if m[0].raw != noResult || m[1].n == m[0].n {
			return m
		}
		return []instruction{{op: brIf, n: m[1].n}}
	})
}
