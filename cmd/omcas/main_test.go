package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/omcas/omcas/testdata/natsnode"
)

func TestMain(m *testing.M) {
	natsnode.ServeIfAsked()
	if strings.Contains(filepath.Base(os.Args[0]), ".test") {
		os.Unsetenv(natsVariable) // it would send the tests' calls to someone's workers
	}
	testscript.Main(m, map[string]func(){"omcas": main})
}

// TestScripts runs the transcripts in testdata/script. Beside testscript's own commands they have
// "status N PROGRAM ARG...", which is exec with an expected exit status, and $TESTDATA, the repository's testdata folder.
func TestScripts(t *testing.T) {
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", dir+"/../../testdata")
			// A race-enabled process otherwise sleeps for a second before it exits.
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
	})
}

func expectStatus(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}
