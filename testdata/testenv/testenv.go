// Package testenv finds what some tests need from outside the repository: the corpus and peer programs.
// Where one is missing the test is skipped, except in CI, where it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Corpus returns the path of a file or folder below the folder that OMCAS_CORPUS names.
func Corpus(t testing.TB, path ...string) string {
	t.Helper()
	root := os.Getenv("OMCAS_CORPUS")
	if root == "" {
		Missing(t, "OMCAS_CORPUS does not name the corpus folder")
	}
	return filepath.Join(append([]string{root}, path...)...)
}

// Peer returns the path of a program on the PATH.
func Peer(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, program+" is not on the PATH")
	}
	return path
}

// Missing ends a test that cannot run here.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}
