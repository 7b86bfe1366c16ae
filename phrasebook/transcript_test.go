package phrasebook_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

var (
	update = flag.Bool("update", false, "rewrite the answers in testdata/*.txt, and docs/symbols.md")
	tries  = flag.Int("tries", 150, "how many lists of odd arguments each symbol is tried on")
)

func parse(t testing.TB, text string) openmath.Object {
	t.Helper()
	o, err := encoding.Text.Decode([]byte(text), openmath.Limits{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return o
}

func evaluate(t testing.TB, text string) openmath.Object {
	t.Helper()
	return phrasebook.Evaluate(t.Context(), parse(t, text))
}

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

func transcripts(t testing.TB) []string {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no transcripts: %v", err)
	}
	return paths
}

func TestTranscripts(t *testing.T) {
	for _, path := range transcripts(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var rewritten strings.Builder
			for _, x := range readTranscript(t, path) {
				result := evaluate(t, x.input)
				got := popcorn.Readable(result)
				rewritten.WriteString(x.lead + x.input + "\n\t" + got + "\n")
				if got != x.answer && !*update {
					t.Errorf("%s\n got: %s\nwant: %s", x.input, got, x.answer)
				}
				if again := phrasebook.Evaluate(t.Context(), result); !openmath.Equal(again, result) && !strings.HasPrefix(x.input, "directives1.") {
					t.Errorf("%s\nthe answer %s\nevaluates to %s", x.input, got, popcorn.Readable(again))
				}
			}
			if *update {
				if err := os.WriteFile(path, []byte(rewritten.String()), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}
