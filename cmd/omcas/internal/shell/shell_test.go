package shell

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
)

// endless computes the variable "forever" until it is cancelled, pressing Ctrl-C meanwhile.
type endless struct {
	Backend
	interrupts chan os.Signal
	cancelled  chan struct{}
}

func (b endless) Evaluate(ctx context.Context, o openmath.Object) (openmath.Object, error) {
	if !strings.Contains(popcorn.Readable(o), "forever") {
		return b.Backend.Evaluate(ctx, o)
	}
	b.interrupts <- os.Interrupt
	<-ctx.Done()
	close(b.cancelled)
	return nil, ctx.Err()
}

func TestCtrlCCancelsTheComputationAndKeepsTheShell(t *testing.T) {
	var out strings.Builder
	backend := endless{Local(phrasebook.Evaluator{}), make(chan os.Signal, 1), make(chan struct{})}
	sh := &Shell{Backend: backend, Out: &out, Err: &out, interrupts: backend.interrupts}
	if err := sh.Run(t.Context(), Script(strings.NewReader("a := 6\na := forever\na*7\n"))); err != nil {
		t.Fatal(err)
	}
	<-backend.cancelled
	if want := "a := 6\ninterrupted\n_1 := 42\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestCtrlCAtThePromptDropsAnUnfinishedExpression(t *testing.T) {
	var out strings.Builder
	lines := []string{"(1 +", "^C", "2"}
	sh := &Shell{Backend: Local(phrasebook.Evaluator{}), Out: &out, Err: &out}
	err := sh.Run(t.Context(), func(prompt string) (line string, err error) {
		if out.WriteString(prompt); len(lines) == 0 {
			return "", io.EOF
		}
		if line, lines = lines[0], lines[1:]; line == "^C" {
			return "", errInterrupted
		}
		return line, nil
	})
	if want := "> ... > 2\n> "; err != nil || out.String() != want {
		t.Errorf("got %q, %v, want %q", out.String(), err, want)
	}
}

func TestCompletion(t *testing.T) {
	sh := &Shell{Backend: Local(phrasebook.Evaluator{})}
	sh.session = NewSession(sh.Backend, openmath.Limits{})
	sh.session.reader.Values["myideal"] = openmath.Int(1)
	for line, want := range map[string]string{
		"α + extended|(": "α + extended_in(", "polygb2.in_r|": "polygb2.in_radical", "2*myi|": "2*myideal",
		"rounding|": "rounding1.", ":qu|": ":quit", ":to la|": ":to latex", "?Fibo|": "?Fibonacci",
	} {
		head, completions, tail := sh.complete(strings.Replace(line, "|", "", 1), slices.Index([]rune(line), '|'))
		if len(completions) != 1 || head+completions[0]+tail != want {
			t.Errorf("%s: got %q %q %q, want %s", line, head, completions, tail, want)
		}
	}
}

func TestHistoryIsKeptAndTrimmed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "history")
	var lengths []int
	for _, added := range []string{"a\nb\n", strings.Repeat("c\n", 2000), "d\n", ""} {
		lines, file, err := openHistory(path)
		if err != nil {
			t.Fatal(err)
		}
		lengths = append(lengths, len(lines))
		if _, err := file.WriteString(added); err != nil || file.Close() != nil {
			t.Fatal(err)
		}
	}
	if want := []int{0, 2, 1000, 1001}; !slices.Equal(lengths, want) {
		t.Errorf("got %v lines, want %v", lengths, want)
	}
}
