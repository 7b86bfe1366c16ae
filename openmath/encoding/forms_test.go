package encoding

import (
	"errors"
	"strings"
	"testing"

	om "github.com/omcas/omcas/openmath"
)

// checkForms takes a map from an input to its objects in Popcorn, a line for each.
func checkForms(t *testing.T, format Format, forms map[string]string) {
	t.Helper()
	for input, want := range forms {
		objects, detected, err := DecodeAll([]byte(input), om.Limits{})
		var text []byte
		for _, o := range objects {
			text, _ = Text.AppendRecord(text, o)
		}
		if got := strings.TrimSuffix(string(text), "\n"); err != nil || detected != format || got != want {
			t.Errorf("%q as %s: %v\n got %s\nwant %s", input, detected, err, got, want)
		}
	}
}

// checkFaults takes a map from an input to a part of its error.
func checkFaults(t *testing.T, format Format, faults map[string]string) {
	t.Helper()
	for input, want := range faults {
		_, err := format.Decode([]byte(input), om.Limits{})
		if !errors.As(err, new(*om.SyntaxError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
}

func parse(t *testing.T, text string) om.Object {
	t.Helper()
	o, err := Text.Decode([]byte(text), om.Limits{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return o
}

// checkOutput takes a map from an object in Popcorn to its encoding.
func checkOutput(t *testing.T, format Format, outputs map[string]string) {
	t.Helper()
	for text, want := range outputs {
		if got, err := format.Encode(parse(t, text)); err != nil || string(got) != want {
			t.Errorf("%s: %v\n got %q\nwant %q", text, err, got, want)
		}
	}
}

func TestEmptyInput(t *testing.T) {
	for _, f := range readable {
		checkFaults(t, f, map[string]string{"": "holds no object"})
	}
}
