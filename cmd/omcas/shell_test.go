package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestShellOnAServer(t *testing.T) {
	server := startServe(t)
	for _, address := range []string{server.WebSocket, server.SCSCP} {
		var stdout, stderr strings.Builder
		cmd := exec.Command("omcas", "shell", "--connect", address)
		// "evaluate" is no short name of the text form: only the server's list of procedures makes it one.
		cmd.Stdin = strings.NewReader("p := (x + 1)^2\n1/0\nevaluate(gcd(p, x^2 - 1))\ndiff(2x², x) + 0.1 + 0.2\nn!\n")
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		err := cmd.Run()
		if cmd.ProcessState.ExitCode() != statusNegative || stdout.String() != "x^2 + 2*x + 1\nx + 1\n4*x + 0.3\nfactorial(n)\n" ||
			!strings.Contains(stderr.String(), "division by zero\nnote: factorial is not evaluated") {
			t.Errorf("%s: %v\n%s%s", address, err, &stdout, &stderr)
		}
	}
}
