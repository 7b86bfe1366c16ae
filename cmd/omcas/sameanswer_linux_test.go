package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestTheSameAnswerEverywhere proves polynomial statements and constructions on one thread, on eight, and in a worker
// that is stopped most of the time.
func TestTheSameAnswerEverywhere(t *testing.T) {
	files, _ := filepath.Glob("testdata/sameanswer/*")
	want := answers(t, files, 1, false)
	if !strings.Contains(want, `"name":"EulerLine_1.altered","verdict":"false"`) || strings.Count(want, `"evidence":"certified"`) < 7 {
		t.Fatalf("the answers are\n%s", want)
	}
	if got := answers(t, files, 8, false); got != want {
		t.Errorf("on eight threads:\n%s\nand on one:\n%s", got, want)
	}
	if got := answers(t, files, 1, true); got != want {
		t.Errorf("in a slowed worker:\n%s\nand at full speed:\n%s", got, want)
	}
}

// answers returns the lines of prove --json without their times.
func answers(t *testing.T, files []string, threads int, slowed bool) string {
	var output bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "omcas", append([]string{"prove", "--json", "--timeout=0", "--jobs", strconv.Itoa(threads)}, files...)...)
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", threads)), &output, &output
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	done, stops := make(chan struct{}), make(chan int)
	go func() {
		for n := 0; ; {
			select {
			case <-done:
				stops <- n
				return
			case <-time.After(4 * time.Millisecond):
				// A bounded number of stops keeps the test short on a slow machine.
				if slowed && n < 40 && stopChildren(cmd.Process.Pid, 120*time.Millisecond) {
					n++
				}
			}
		}
	}()
	_ = cmd.Wait() // Some of the statements are false.
	close(done)
	if n := <-stops; slowed && n == 0 {
		t.Skip("this kernel does not list the children of a process")
	}
	return regexp.MustCompile(`,"millis":[0-9.e+-]+`).ReplaceAllString(output.String(), "")
}

// stopChildren stops the children of a process for a while, and reports whether it has any.
func stopChildren(pid int, pause time.Duration) (some bool) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		for field := range strings.FieldsSeq(string(text)) {
			if child, err := strconv.Atoi(field); err == nil && syscall.Kill(child, syscall.SIGSTOP) == nil {
				some = true
				defer func() { _ = syscall.Kill(child, syscall.SIGCONT) }()
			}
		}
	}
	if some {
		time.Sleep(pause)
	}
	return some
}
