package main

import (
	"bytes"
	"math"
	"slices"
)

// Before a call, Go pushes the return address on its own stack, and passes 0 for the place at which to enter. Here the
// caller passes the address instead, and the callee pushes it. The two cannot be confused: a place has 16 bits, and an
// address has the number of a function above those. The caller keeps that number in a new local, so that its calls
// differ from each other, and from those of other functions, in only three bytes or so. That is what gzip needs.

const (
	lastPlace = 1<<16 - 1
	// ownAddress is the new local.
	ownAddress = 2
)

var (
	growStack = []instruction{
		{op: localGet, n: localSP}, {op: i32Const, n: 8}, {op: i32Sub}, {op: localTee, n: localSP}, {op: globalSet, n: globalSP},
		{op: localGet, n: localSP},
	}
	store     = instruction{op: i64Store, raw: "\x03"}
	longCall  = slices.Concat(growStack, []instruction{{op: i64Const, n: some}, store, {op: i32Const}, {op: call, n: some}}, loadSP)
	shortCall = slices.Concat([]instruction{{op: localGet, n: ownAddress}, {op: i32Const, n: some}, {op: i32Add}, {op: call, n: some}}, loadSP)
)

func (m *module) shortenCalls() {
	called := map[*function]bool{}
	for _, f := range m.functions {
		if f.isGo() {
			f.passReturnAddresses(func(index int64) bool {
				i := int(index) - m.imports
				if i < 0 || !m.functions[i].isGo() {
					return false
				}
				called[m.functions[i]] = true
				return true
			})
			f.unifyNilChecks()
			f.returnAtOnce()
		}
	}
	for f := range called {
		f.pushOwnReturnAddress()
	}
}

// passReturnAddresses rewrites the calls whose callee agrees to it.
func (f *function) passReturnAddresses(agrees func(callee int64) bool) {
	f.addLocal()
	var own int64
	f.replace(longCall, func(match []instruction) []instruction {
		address, rest := match[len(growStack)].n, match[len(growStack)+3:]
		entry := address &^ lastPlace
		if entry <= 0 || entry > math.MaxInt32 || own != 0 && entry != own || !agrees(rest[0].n) {
			return match
		}
		own = entry
		return append([]instruction{{op: localGet, n: ownAddress}, {op: i32Const, n: address - own}, {op: i32Add}}, rest...)
	})
	if own != 0 {
		f.code = slices.Insert(f.code, len(loadSP), instruction{op: i32Const, n: own}, instruction{op: localSet, n: ownAddress})
	}
}

// addLocal makes room for ownAddress after the stack pointer, which is the one local of the first declaration.
func (f *function) addLocal() {
	if !bytes.HasPrefix(f.locals[1:], []byte{1, i32}) {
		panic("a function's first local is not the stack pointer")
	}
	f.locals = slices.Concat(f.locals[:1], []byte{2}, f.locals[2:])
	for i, in := range f.code {
		if localGet <= in.op && in.op <= localTee && in.n >= ownAddress {
			f.code[i].n++
		}
	}
}

// unifyNilChecks lets all of a function's checks for nil panic from the place of the first. The call never returns, and
// the runtime takes the frame that made it for dead, so the place matters only to a traceback.
func (f *function) unifyNilChecks() {
	var first []instruction
	check := slices.Concat([]instruction{{op: i64Eqz}, {op: ifThen, n: some}}, shortCall, []instruction{{op: brIf, n: some}, {op: end, n: some}})
	f.replace(check, func(match []instruction) []instruction {
		if first == nil {
			first = match[2 : 2+len(shortCall)-len(loadSP)]
		}
		return slices.Concat(match[:2], first, []instruction{{op: ret}}, match[len(match)-1:])
	})
}

// returnAtOnce rewrites the test after each call. A callee returns 1 to have the stack unwound, and the caller then
// branches to its end, to return 1 too. The depth of that branch is different each time.
func (f *function) returnAtOnce() {
	tail := f.code[max(0, len(f.code)-3):]
	if !begins(tail, []instruction{{op: end, n: some}, {op: i32Const, n: 1}, {op: end}}) {
		return
	}
	f.replace(slices.Concat(loadSP, []instruction{{op: brIf, n: tail[0].n}}), func([]instruction) []instruction {
		label := f.newLabel()
		return slices.Concat(loadSP, []instruction{{op: ifThen, n: label, raw: noResult}, {op: i32Const, n: 1}, {op: ret}, {op: end, n: label}})
	})
}

// pushOwnReturnAddress also spares a call the search in the table of places.
func (f *function) pushOwnReturnAddress() {
	_, table, at := f.dispatch()
	label := f.newLabel()
	push := slices.Concat(
		[]instruction{{op: localGet, n: place}, {op: i32Const, n: lastPlace}, {op: i32GtU}, {op: ifThen, n: label, raw: noResult}},
		growStack, []instruction{{op: localGet, n: place}, {op: i64ExtendU}, store})
	if table != nil {
		push = append(push, instruction{op: br, n: table[0]})
	} else {
		push = append(push, instruction{op: i32Const}, instruction{op: localSet, n: place})
	}
	f.code = slices.Insert(f.code, at, append(push, instruction{op: end, n: label})...)
}
