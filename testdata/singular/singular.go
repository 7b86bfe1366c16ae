// Package singular runs Singular as the oracle of a test, or as the peer of a benchmark.
package singular

import (
	"context"
	"fmt"
	"math"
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

// Each side counts its best batch of at least batchTime. There are five, or as many as begin within enough.
// Singular is stopped after patience.
const (
	batches   = 5
	batchTime = 20 * time.Millisecond
	enough    = 500 * time.Millisecond
	patience  = 20 * time.Second
)

// Beside reports the processor time of ours, that of Singular's statement after setup, and their ratio.
// The setup declares a ring. The statement may assign to the poly result or the list factors.
func Beside(b *testing.B, setup, statement string, ours func()) {
	best := math.Inf(1)
	for b.Loop() {
		for batch, first := 0, processorTime(); batch < batches && processorTime()-first < enough; batch++ {
			start, count := processorTime(), 0
			for round := 1; processorTime()-start < batchTime; round += round / 2 {
				for range round {
					ours()
				}
				count += round
				round++
			}
			best = min(best, float64(processorTime()-start)/float64(count))
		}
	}
	b.ReportMetric(best, "ns/op")
	if theirs := timeOf(b, setup, statement); math.IsInf(theirs, 1) {
		b.ReportMetric(1, "Singular-stopped")
	} else {
		b.ReportMetric(theirs, "Singular-ns/op")
		b.ReportMetric(best/theirs, "ratio")
	}
}

// timeOf returns nanoseconds, or infinity. Singular is not charged for an empty loop. Its processor clock ticks only
// every 10 ms, so the real time counts unless the ticks show that it had to wait.
func timeOf(b *testing.B, setup, statement string) float64 {
	ctx, cancel := context.WithTimeout(b.Context(), patience)
	defer cancel()
	words := run(ctx, b, setup+fmt.Sprintf(`poly result; poly nothing; list factors; int i; int start; int spent; int n = 1; int done; int total; int ticks;
		while (done < %d and total < %d) {
			ticks = timer; start = rtimer; for (i = 0; i < n; i++) { %s } spent = rtimer - start; ticks = timer - ticks + 10000;
			if (ticks < spent) { spent = ticks; }
			if (done == 0 and spent < %d) { n = 2 * n; } else {
				start = rtimer; for (i = 0; i < n; i++) { nothing = 0; } rtimer - start; spent; n; done++; total = total + spent;
			}
		}`, batches, enough.Microseconds(), statement, batchTime.Microseconds()))
	if len(words) < 3 {
		return math.Inf(1)
	}
	number := func(i int) float64 { x, _ := strconv.ParseFloat(words[i], 64); return x }
	empty, full := math.Inf(1), math.Inf(1)
	for i := 0; i+2 < len(words); i += 3 {
		empty, full = min(empty, number(i)), min(full, number(i+1))
	}
	return 1000 * (full - empty) / number(2)
}
