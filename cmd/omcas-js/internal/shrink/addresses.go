package main

import "slices"

// Go computes an address in 64 bits, adds a constant, and cuts the sum to 32. A load or a store can add the constant
// by itself. That differs only if the sum wraps around, to an address less than the constant, where Go keeps nothing.
const lowestAddress = 4096

var addConstant = []instruction{{op: i64Const, n: some}, {op: i64Add}, {op: i32Wrap}}

func (f *function) foldOffsets() {
	for i := range f.code {
		access := &f.code[i]
		if !access.isAccess() {
			continue
		}
		after := i // the instructions that give the address
		if access.op >= firstStore {
			after = f.startOfValue(i)
		}
		if after < len(addConstant) {
			continue
		}
		if sum := f.code[after-len(addConstant):]; begins(sum, addConstant) && 0 <= sum[0].n && sum[0].n < lowestAddress {
			access.n += sum[0].n
			sum[0], sum[1] = instruction{op: nop}, instruction{op: nop}
		}
	}
}

// startOfValue returns where the instructions begin that leave one value for the instruction at i, or 0 if they do more than compute.
func (f *function) startOfValue(i int) int {
	for missing := 1; missing > 0; {
		i--
		operands, ok := f.code[i].operands()
		if !ok {
			return 0
		}
		missing += operands - 1
	}
	return i
}

// operands returns how many values an instruction takes, if it gives one.
func (in *instruction) operands() (n int, ok bool) {
	switch op := in.op; {
	case op == nop:
		return 1, true
	case op == localGet || op == globalGet || i32Const <= op && op <= f64Const:
		return 0, true
	case op == localTee || firstLoad <= op && op < firstStore || op == i32Eqz || op == i64Eqz || i32Wrap <= op && op <= lastNumeric:
		return 1, true
	case op == i32Add || op == i32Sub || i64Add <= op && op <= i64Rotr:
		return 2, true
	}
	return 0, false
}

// dropIdleInstructions removes conversions that undo each other.
func (f *function) dropIdleInstructions() {
	f.code = slices.DeleteFunc(f.code, func(in instruction) bool { return in.op == nop })
	f.replace([]instruction{{op: i64ExtendU}, {op: i32Wrap}}, func([]instruction) []instruction { return nil })
	f.replace([]instruction{{op: i64ExtendU}, {op: i64Eqz}}, func([]instruction) []instruction { return []instruction{{op: i32Eqz}} })
}
