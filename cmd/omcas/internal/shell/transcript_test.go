package shell

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata/*.txt")

// A transcript is one session: lines as they are typed, each with what it prints below it after a tab.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("there are no transcripts")
	}
	for _, path := range paths {
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := replay(t, string(want)); *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if got != string(want) {
			t.Errorf("%s has other answers; -update writes them, and git diff shows them", path)
		}
	}
}

func replay(t *testing.T, transcript string) string {
	var printed, replayed strings.Builder
	sh := &Shell{Backend: Local(phrasebook.Evaluator{}), Dictionaries: cd.Standard(), Out: &printed, Err: &printed}
	sh.session = NewSession(sh.Backend, openmath.Limits{})
	for line := range strings.Lines(transcript) {
		if line[0] == '\t' {
			continue
		}
		printed.Reset()
		if err := sh.execute(t.Context(), strings.TrimSpace(line)); err != nil {
			printed.WriteString("error: " + strings.TrimPrefix(err.Error(), "line 1, ") + "\n")
		}
		replayed.WriteString(line)
		for answer := range strings.Lines(printed.String()) {
			replayed.WriteString("\t" + answer)
		}
	}
	return replayed.String()
}
