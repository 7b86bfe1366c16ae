// Package singular runs Singular as the oracle of a test, or as the peer of a benchmark.
package singular

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/omcas/omcas/testdata/testenv"
)

// Run returns the words that a script prints.
func Run(t testing.TB, script string) []string { return run(t.Context(), t, script) }

// run returns what was printed so far if the context ends.
func run(ctx context.Context, t testing.TB, script string) []string {
	command := exec.CommandContext(ctx, testenv.Peer(t, "Singular"), "-q", "--no-rc", "--no-warn", "--ticks-per-sec", "1000000")
	command.Stdin = strings.NewReader(script + "quit;\n")
	output, err := command.Output()
	if ctx.Err() == nil && (err != nil || strings.Contains(string(output), "?")) {
		t.Fatalf("Singular: %v: %.500s", err, output)
	}
	return strings.Fields(string(output))
}

// Each side repeats its work for enough processor time, which Singular's clock tells in steps of 10 ms. The load of the
// machine hardly changes that. Singular is stopped after patience.
const (
	enough   = 150 * time.Millisecond
	patience = 10 * time.Second
)

// Beside reports the processor time of ours, that of Singular's statement after setup, and their ratio.
// The setup declares a ring. The statement may assign to the poly result or the list factors.
func Beside(b *testing.B, setup, statement string, ours func()) {
	var each float64
	for b.Loop() {
		start, count := processorTime(), 0
		for processorTime()-start < enough {
			for range count/4 + 1 {
				ours()
				count++
			}
		}
		each = float64(processorTime()-start) / float64(count)
	}
	b.ReportMetric(each, "ns/op")
	if theirs, finished := timeOf(b, setup, statement); finished {
		b.ReportMetric(theirs, "Singular-ns/op")
		b.ReportMetric(each/theirs, "ratio")
	} else {
		b.ReportMetric(1, "Singular-stopped")
	}
}

// timeOf returns nanoseconds. Singular is not charged for an empty loop.
func timeOf(b *testing.B, setup, statement string) (float64, bool) {
	ctx, cancel := context.WithTimeout(b.Context(), patience)
	defer cancel()
	words := run(ctx, b, setup+fmt.Sprintf(`poly result; poly nothing; list factors; int i; int n; int count; int start = timer;
		while (timer - start < %d) { n = count div 4 + 1; for (i = 0; i < n; i++) { %s } count = count + n; }
		timer - start; start = timer; for (i = 0; i < count; i++) { nothing = 0; } timer - start; count;`, enough.Microseconds(), statement))
	if len(words) < 3 {
		return 0, false
	}
	number := func(i int) float64 { x, _ := strconv.ParseFloat(words[i], 64); return x }
	return 1000 * (number(0) - number(1)) / number(2), true
}
