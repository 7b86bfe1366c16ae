package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// The runtime has a record for each function, which points into three heaps: of names, of tables over the function's
// places, and of other data. The collector and panics need some of that. The rest gives a traceback its files, lines,
// arguments and inlined calls, and nobody sees a traceback from a worker.
//
// The layout is that of runtime/symtab.go and internal/abi/symtab.go in this release of Go. Another keeps its tables.
const knownRelease = "go1.26"

// Offsets in the runtime's pcHeader, moduledata and _func.
const (
	headerMagic                                     = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	headerCount, headerNames, headerUnits           = 8, 32, 40
	headerTables, headerRecords                     = 56, 64
	moduleIndex, moduleData                         = 152, 320
	recordName, recordStack, recordFile, recordLine = 4, 16, 20, 24
	recordTableCount, recordUnit, recordFirstLine   = 28, 32, 36
	recordKind, recordDataCount, recordSize         = 40, 43, 44
)

// The tables and data that follow a record, by their numbers.
const (
	preemptionTable, inlineIndexTable, liveArgumentsTable = 0, 2, 3
	inlineTreeData, argumentsData, liveArgumentsData      = 3, 5, 6
)

// knownByName matches the functions whose names the runtime may look at.
var knownByName = regexp.MustCompile(`^(runtime|reflect|internal)[./]`)

// A heap is a stretch of memory whose objects lie one after another.
type heap struct {
	bytes []byte
	// none is the offset that stands for no object.
	none uint32
	// users has, for the offset of every object, the fields that need it.
	users map[uint32][][]byte
}

func newHeap(bytes []byte, none uint32) heap { return heap{bytes, none, map[uint32][][]byte{}} }

// refer notes the reference in a field, and removes it if it is not needed.
func (h heap) refer(field []byte, needed bool) {
	switch offset := binary.LittleEndian.Uint32(field); {
	case offset == h.none:
	case needed:
		h.users[offset] = append(h.users[offset], field)
	default:
		h.users[offset] = slices.Clip(h.users[offset])
		binary.LittleEndian.PutUint32(field, h.none)
	}
}

// compact moves the objects that are needed to the front, and clears the rest. The last one stays, since its end is not known.
func (h heap) compact() {
	offsets := slices.Sorted(maps.Keys(h.users))
	free := offsets[0]
	for i, offset := range offsets[:len(offsets)-1] {
		for _, field := range h.users[offset] {
			binary.LittleEndian.PutUint32(field, free)
		}
		if h.users[offset] != nil {
			free += uint32(copy(h.bytes[free:], h.bytes[offset:offsets[i+1]]))
		}
	}
	clear(h.bytes[free:offsets[len(offsets)-1]])
}

func dropTracebackTables(memory []byte) {
	if !strings.HasPrefix(runtime.Version(), knownRelease) {
		fmt.Fprintf(os.Stderr, "shrink: only the tables of %s are known, so the program stays larger\n", knownRelease)
		return
	}
	word := func(address int) int { return int(binary.LittleEndian.Uint64(memory[address:])) }
	at, module := findTables(memory)
	part := func(field int) []byte { return memory[at+word(at+field):] }
	tables := newHeap(part(headerTables), 0)
	data := newHeap(memory[word(module+moduleData):], ^uint32(0))
	names := newHeap(part(headerNames), 0)
	records := part(headerRecords)
	for i := range word(at + headerCount) {
		trimRecord(records[binary.LittleEndian.Uint32(records[8*i+4:]):], names, tables, data)
	}
	names.compact()
	tables.compact()
	data.compact()
	clear(memory[at+word(at+headerUnits) : at+word(at+headerTables)]) // the names of files
	coarsenIndex(memory[word(module+moduleIndex):], word(at+headerCount))
}

// coarsenIndex rounds down the entries that say where to begin the search for an address's record. Each function has
// 16 entries, and the runtime goes forward from the record that one names.
func coarsenIndex(index []byte, functions int) {
	const entrySize = 20
	for i := range 16*functions - 15 {
		index[i*entrySize] &^= 7
	}
}

// findTables returns the addresses of the pcHeader and of the moduledata, which begins with pointers to that and to the names.
func findTables(memory []byte) (header, module int) {
	header = bytes.Index(memory, []byte(headerMagic))
	names := uint64(header) + binary.LittleEndian.Uint64(memory[header+headerNames:])
	module = bytes.Index(memory, binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(header)), names))
	if header < 0 || module < 0 {
		panic("the runtime's tables are missing")
	}
	return header, module
}

func trimRecord(record []byte, names, tables, data heap) {
	// Wrappers are of a special kind. Their panics quote their names, and whether recover works depends on what they inline.
	special := record[recordKind] != 0
	name, _, _ := bytes.Cut(names.bytes[binary.LittleEndian.Uint32(record[recordName:]):], []byte{0})
	names.refer(record[recordName:], special || knownByName.Match(name))
	tables.refer(record[recordStack:], true)
	tables.refer(record[recordFile:], false)
	tables.refer(record[recordLine:], false)
	clear(record[recordUnit:recordKind])
	fields := reader(record[recordSize:])
	for i := range binary.LittleEndian.Uint32(record[recordTableCount:]) {
		tables.refer(fields.take(4), i != preemptionTable && i != liveArgumentsTable && (i != inlineIndexTable || special))
	}
	for i := range record[recordDataCount] {
		data.refer(fields.take(4), i != argumentsData && i != liveArgumentsData && (i != inlineTreeData || special))
	}
}
