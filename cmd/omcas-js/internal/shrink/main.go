// Command shrink rewrites a WebAssembly program from Go's linker, so that it is smaller to download and quicker to
// compile, and computes the same.
//
//	shrink FILE.wasm
//
// In the code it shortens the sequences that Go emits for jumps, addresses and calls, with a file for each. A sequence
// that it does not know stays as it is. From the data it takes what only a printed traceback needs: see symbols.go.
// To profile the program, or to read a traceback, leave this step out.
package main

import (
	"fmt"
	"os"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: shrink FILE.wasm")
		os.Exit(2)
	}
	if err := shrinkFile(os.Args[1]); err != nil {
		fmt.Fprintf(os.Stderr, "shrink: %s: %v\n", os.Args[1], err)
		os.Exit(1)
	}
}

func shrinkFile(name string) error {
	file, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if file, err = shrink(file); err != nil {
		return err
	}
	return os.WriteFile(name, file, 0o600)
}

func shrink(file []byte) (smaller []byte, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("it is not as Go's linker writes it: %v", fault)
		}
	}()
	m := readModule(file)
	for _, f := range m.functions {
		if f.isGo() {
			f.jumpDirectly()
			f.foldOffsets()
			f.dropIdleInstructions()
		}
	}
	m.shortenCalls()
	m.gatherTwins()
	dropTracebackTables(m.memory)
	return m.bytes(), nil
}
