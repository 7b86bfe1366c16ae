package main

import (
	"bytes"
	"slices"
)

const header = "\x00asm\x01\x00\x00\x00"

const (
	customSection   = 0
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

type section struct {
	id      byte
	content []byte
}

// A module has its code and data decoded, and its other sections as they came, but for the custom ones.
type module struct {
	sections []section
	// imports is the number of functions that come before these in the numbering.
	imports   int
	functions []*function
	// memory is what the data section writes, from address 0.
	memory []byte
}

func readModule(file []byte) *module {
	rest, ok := bytes.CutPrefix(file, []byte(header))
	if !ok {
		panic("it does not begin like WebAssembly")
	}
	m := &module{}
	for r := reader(rest); len(r) > 0; {
		id, content := r.byte(), r.sized()
		if id != customSection {
			m.sections = append(m.sections, section{id, content})
		}
		switch id {
		case importSection:
			m.imports = content.unsigned()
		case codeSection:
			for range content.unsigned() {
				m.functions = append(m.functions, readFunction(content.sized()))
			}
		case dataSection:
			m.memory = readMemory(content)
		}
	}
	return m
}

func readMemory(r reader) (memory []byte) {
	for range r.unsigned() {
		address, data := r.segmentAddress(), r.sized()
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory
}

func (r *reader) segmentAddress() int {
	mode, op, address, last := r.byte(), r.byte(), r.signed(), r.byte()
	if mode != 0 || op != i32Const || last != end {
		panic("a segment has no fixed address")
	}
	return int(address)
}

func (m *module) bytes() []byte {
	file := []byte(header)
	for _, s := range m.sections {
		switch s.id {
		case codeSection:
			s.content = appendUnsigned(nil, len(m.functions))
			for _, f := range m.functions {
				s.content = appendSized(s.content, f.bytes())
			}
		case dataSection:
			s.content = segments(m.memory)
		}
		file = appendSized(append(file, s.id), s.content)
	}
	return file
}

// segments leaves out only long runs of zeros. Short ones compress better than the addresses of more segments.
func segments(memory []byte) []byte {
	gap := make([]byte, 1024)
	var list []byte
	count := 0
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; rest = bytes.TrimLeft(rest, "\x00") {
		list = append(appendSigned(append(list, 0, i32Const), int64(len(memory)-len(rest))), end)
		var data []byte
		data, rest, _ = bytes.Cut(rest, gap)
		list = appendSized(list, data)
		count++
	}
	return slices.Concat(appendUnsigned(nil, count), list)
}
