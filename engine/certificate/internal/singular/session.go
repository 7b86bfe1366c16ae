// Package singular writes scripts with which Singular verifies a certificate by itself. None of a certificate's text
// reaches a script except as numbers.
package singular

import (
	"fmt"
	"strings"
)

const testsPrelude = `int passed = 0;
proc expect(int ok, string what) {
  if (ok) { passed = passed + 1; } else { print("FAILED " + what); }
}
`

// A session is a script being written.
type session struct {
	strings.Builder
	tests, declared int
}

func (s *session) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

func (s *session) declare(kind, value string) (name string) {
	s.declared++
	s.printf("%s n(%d) = %s;\n", kind, s.declared, value)
	return fmt.Sprintf("n(%d)", s.declared)
}

func (s *session) expect(what string, number int, format string, args ...any) {
	s.tests++
	s.printf("expect(%s, \"%s %d\");\n", fmt.Sprintf(format, args...), what, number)
}

// conclude counts the tests that passed, since Singular goes on after an error. It frees the script's names, since
// another may follow.
func (s *session) conclude(names string) {
	s.printf("if (passed == %d) { print(\"verified: %[1]d tests passed\"); } else { print(\"FAILED\"); }\n", s.tests)
	s.printf("kill passed, expect, %s;\n", names)
}
