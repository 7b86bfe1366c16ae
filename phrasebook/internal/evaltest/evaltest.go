// Package evaltest has what the tests of the families share: transcripts, and ways to write inputs and check answers.
package evaltest

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// Update is the flag that has tests rewrite what they would compare with.
var Update = flag.Bool("update", false, "rewrite the answers in testdata/*.txt, and docs/symbols.md")

// An exchange is an input and its answer. Its lead is the comments and blank lines before it.
type exchange struct {
	lead, input, answer string
}

// readTranscript reads a file in which each input is a line of Popcorn, and its answer the next line, after a tab.
func readTranscript(t testing.TB, path string) []exchange {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var exchanges []exchange
	lead := ""
	for line := range strings.Lines(string(data)) {
		switch text := strings.TrimSpace(line); {
		case text == "" || text[0] == '#':
			lead += text + "\n"
		case line[0] == '\t':
			exchanges[len(exchanges)-1].answer = text
		default:
			exchanges, lead = append(exchanges, exchange{lead: lead, input: text}), ""
		}
	}
	return exchanges
}

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no transcripts match %s: %v", pattern, err)
	}
	return paths
}

// Inputs returns the inputs of the transcripts that match the pattern.
func Inputs(t testing.TB, pattern string) (inputs []string) {
	t.Helper()
	for _, path := range glob(t, pattern) {
		for _, x := range readTranscript(t, path) {
			inputs = append(inputs, x.input)
		}
	}
	return inputs
}

// Transcripts checks every answer in testdata/*.txt, and that it evaluates to itself.
func Transcripts(t *testing.T) {
	for _, path := range glob(t, "testdata/*.txt") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var rewritten strings.Builder
			for _, x := range readTranscript(t, path) {
				result := Evaluate(t, x.input)
				got := popcorn.Readable(result)
				rewritten.WriteString(x.lead + x.input + "\n\t" + got + "\n")
				if got != x.answer && !*Update {
					t.Errorf("%s\n got: %s\nwant: %s", x.input, got, x.answer)
				}
				if again := phrasebook.Evaluate(t.Context(), result); !openmath.Equal(again, result) && !strings.HasPrefix(x.input, "directives1.") {
					t.Errorf("%s\nthe answer %s\nevaluates to %s", x.input, got, popcorn.Readable(again))
				}
			}
			if *Update {
				if err := os.WriteFile(path, []byte(rewritten.String()), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
