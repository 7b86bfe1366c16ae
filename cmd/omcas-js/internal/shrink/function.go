package main

import (
	"fmt"
	"slices"
)

// The operations that are told apart here.
const (
	unreachable, nop, block, loop, ifThen, ifElse, end = 0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x0b
	br, brIf, brTable, ret, call, callIndirect         = 0x0c, 0x0d, 0x0e, 0x0f, 0x10, 0x11
	drop, choose                                       = 0x1a, 0x1b
	localGet, localSet, localTee, globalGet, globalSet = 0x20, 0x21, 0x22, 0x23, 0x24
	firstLoad, firstStore, i64Store, lastStore         = 0x28, 0x36, 0x37, 0x3e
	memorySize, memoryGrow                             = 0x3f, 0x40
	i32Const, i64Const, f32Const, f64Const             = 0x41, 0x42, 0x43, 0x44
	i32Eqz, i32GtU, i64Eqz, i32Add, i32Sub             = 0x45, 0x4b, 0x50, 0x6a, 0x6b
	i64Add, i64Rotr                                    = 0x7c, 0x8a
	i32Wrap, i64ExtendU, lastNumeric                   = 0xa7, 0xad, 0xc4
	prefixed, memoryCopy, memoryFill                   = 0xfc, 10, 11
)

// The type of a block that leaves no value, and that of an integer.
const noResult, i32 = "\x40", 0x7f

// An instruction names the block that it opens, ends or branches to by a label, and not by its depth, so that blocks
// can be added and removed. The function's own label is 0.
type instruction struct {
	op byte
	// n is the label, index, offset or integer.
	n int64
	// raw holds any other operand, encoded.
	raw string
}

type function struct {
	locals []byte
	code   []instruction
	// tables has the labels of each brTable, whose n is the place here.
	tables [][]int64
	labels int64
}

func (f *function) newLabel() int64 {
	f.labels++
	return f.labels
}

func readFunction(r reader) *function {
	all := r
	for range r.unsigned() {
		r.unsigned()
		r.byte()
	}
	f := &function{locals: all[:len(all)-len(r)]}
	open := []int64{0}
	target := func() int64 { return open[len(open)-1-r.unsigned()] }
	for len(open) > 0 {
		in := instruction{op: r.byte()}
		switch in.op {
		case block, loop, ifThen:
			in.n, in.raw = f.newLabel(), string(r.take(1))
			open = append(open, in.n)
		case end:
			in.n, open = open[len(open)-1], open[:len(open)-1]
		case br, brIf:
			in.n = target()
		case brTable:
			table := make([]int64, r.unsigned()+1)
			for i := range table {
				table[i] = target()
			}
			in.n, f.tables = int64(len(f.tables)), append(f.tables, table)
		default:
			in.readOperands(&r)
		}
		f.code = append(f.code, in)
	}
	return f
}

func (in *instruction) hasIndex() bool {
	return in.op == call || localGet <= in.op && in.op <= globalSet || in.isAccess()
}

func (in *instruction) isAccess() bool { return firstLoad <= in.op && in.op <= lastStore }

func (in *instruction) readOperands(r *reader) {
	before := *r
	switch op := in.op; {
	case in.isAccess():
		in.raw, in.n = string(r.take(1)), int64(r.unsigned()) // the alignment and the offset
		return
	case in.hasIndex():
		in.n = int64(r.unsigned())
		return
	case op == i32Const || op == i64Const:
		in.n = r.signed()
		return
	case op == callIndirect:
		r.unsigned()
		r.unsigned()
	case op == memorySize || op == memoryGrow:
		r.byte()
	case op == f32Const:
		r.take(4)
	case op == f64Const:
		r.take(8)
	case op == prefixed:
		readPrefixed(r)
	case op > lastNumeric || op < i32Eqz && !slices.Contains([]byte{unreachable, nop, ifElse, ret, drop, choose}, op):
		panic(fmt.Sprintf("the operation %#x is unknown", op))
	}
	in.raw = string(before[:len(before)-len(*r)])
}

func readPrefixed(r *reader) {
	switch op := r.unsigned(); {
	case op == memoryCopy:
		r.take(2)
	case op == memoryFill:
		r.take(1)
	case op > 7: // the others convert floats
		panic(fmt.Sprintf("the operation %#x %d is unknown", prefixed, op))
	}
}

func (f *function) bytes() []byte {
	out := slices.Clone(f.locals)
	depth, depthOf := 0, make([]int, f.labels+1)
	for _, in := range f.code {
		out = append(append(out, in.op), in.raw...)
		switch {
		case in.op == block || in.op == loop || in.op == ifThen:
			depth++
			depthOf[in.n] = depth
		case in.op == end:
			depth--
		case in.op == br || in.op == brIf:
			out = appendUnsigned(out, depth-depthOf[in.n])
		case in.op == brTable:
			out = appendUnsigned(out, len(f.tables[in.n])-1)
			for _, label := range f.tables[in.n] {
				out = appendUnsigned(out, depth-depthOf[label])
			}
		case in.op == i32Const || in.op == i64Const:
			out = appendSigned(out, in.n)
		case in.hasIndex():
			out = appendUnsigned(out, int(in.n))
		}
	}
	return out
}

// some stands for any n in a pattern.
const some = -1 << 63

func begins(code, pattern []instruction) bool {
	return len(code) >= len(pattern) && slices.EqualFunc(code[:len(pattern)], pattern, func(in, p instruction) bool {
		return in.op == p.op && (p.n == some || in.n == p.n)
	})
}

// replace puts what a function returns in the place of each match of a pattern. It goes on after the match.
func (f *function) replace(pattern []instruction, by func(match []instruction) []instruction) {
	code := make([]instruction, 0, len(f.code))
	for rest := f.code; len(rest) > 0; {
		if rest[0].op == pattern[0].op && begins(rest, pattern) {
			code, rest = append(code, by(rest[:len(pattern)])...), rest[len(pattern):]
		} else {
			code, rest = append(code, rest[0]), rest[1:]
		}
	}
	f.code = code
}
