package evaltest

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// Parse reads Popcorn in which variables need no $.
func Parse(t testing.TB, text string) openmath.Object {
	t.Helper()
	o, err := encoding.Text.Decode([]byte(text), openmath.Limits{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return o
}

// Evaluate returns the value of such a text.
func Evaluate(t testing.TB, text string) openmath.Object {
	t.Helper()
	return phrasebook.Evaluate(t.Context(), Parse(t, text))
}

// WantError checks that an answer is the error with that name, and has the words in it.
func WantError(t *testing.T, got openmath.Object, name, words string) {
	t.Helper()
	failure, ok := got.(*openmath.Error)
	if !ok || failure.Symbol.Name != name || !strings.Contains(popcorn.Readable(got), words) {
		t.Errorf("got %.300s, want an error %s with %q", popcorn.Readable(got), name, words)
	}
}

// IsTruth reports whether an answer is that truth value.
func IsTruth(o openmath.Object, want bool) bool {
	return openmath.IsSymbol(o, "logic1", map[bool]string{true: "true", false: "false"}[want])
}

// Items returns the items of an answer that must be a list.
func Items(t testing.TB, o openmath.Object) []openmath.Object {
	t.Helper()
	args, ok := openmath.Match(o, "list1", "list")
	if !ok {
		t.Fatalf("%s is not a list", popcorn.Readable(o))
	}
	return args
}
