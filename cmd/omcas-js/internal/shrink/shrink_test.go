package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

func output(t *testing.T, env []string, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

func TestAShrunkProgramDoesTheSame(t *testing.T) {
	node, file := testenv.Peer(t, "node"), filepath.Join(t.TempDir(), "runtime.wasm")
	output(t, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", file, "testdata/runtime.go")
	before, _ := os.ReadFile(file)
	if err := shrinkFile(file); err != nil {
		t.Fatal(err)
	}
	if after, _ := os.ReadFile(file); len(after) > len(before)*9/10 {
		t.Errorf("%d bytes became %d", len(before), len(after))
	}
	host := filepath.Join(strings.TrimSpace(output(t, nil, "go", "env", "GOROOT")), "lib/wasm/wasm_exec.js")
	const run = `require(process.argv[1]);
		const go = new Go();
		WebAssembly.instantiate(require('fs').readFileSync(process.argv[2]), go.importObject).then(({ instance }) => go.run(instance));`
	if got, want := output(t, nil, node, "-e", run, host, file), output(t, nil, "go", "run", "testdata/runtime.go"); got != want {
		t.Errorf("it prints\n%s\nand not\n%s", got, want)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for _, file := range []string{"", "text", header, header + "\x0a\x05\x01", header + "\x0a\x04\x01\x02\x00\xfd"} {
		if _, err := shrink([]byte(file)); err == nil {
			t.Errorf("%q is accepted", file)
		}
	}
}

func TestSignedNumbersComeBack(t *testing.T) {
	for _, n := range []int64{0, 63, 64, -64, -65, 1 << 31, math.MaxInt64, math.MinInt64} {
		if r := reader(appendSigned(nil, n)); r.signed() != n || len(r) > 0 {
			t.Errorf("%d is read as another number", n)
		}
	}
}
