package adversary

import (
	"flag"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	verdicts = flag.Int("verdicts", 400, "how many problems to pose")
	first    = flag.Int("first", 0, "the number of the first problem")
	seed     = flag.Uint64("seed", 1, "which series of problems to pose")
	doubts   = flag.Bool("doubts", false, "whether to report doubts as faults")
	limit    = flag.Duration("limit", 100*time.Millisecond, "the time-out for each verdict")
)

// A tally counts the problems of each kind, and keeps the shortest.
type tally map[string]*kind

type kind struct {
	count   int
	example string
}

func (t tally) add(name, example string) {
	if t[name] == nil {
		t[name] = &kind{example: example}
	}
	if t[name].count++; len(example) < len(t[name].example) {
		t[name].example = example
	}
}

func (t tally) String() string {
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(t)) {
		fmt.Fprintf(&b, "%7d  %s\n", t[name].count, name)
		if t[name].example != "" {
			fmt.Fprintf(&b, "         %s\n", t[name].example)
		}
	}
	return b.String()
}

// particulars matches the names and numbers in a message.
var particulars = regexp.MustCompile(`\b([A-Z]+|[a-m]{1,2}|[a-z]*\d+)\b`)

// gist returns the beginning of a message, without what differs from one problem to the next.
func gist(message string) string {
	words := strings.Fields(particulars.ReplaceAllString(message, "_"))
	return strings.Join(words[:min(len(words), 9)], " ")
}

// examine poses a problem, and returns its final answer. If some answer has a fault, it returns that one as well.
func (p *problem) examine(t *testing.T, spent *effort) (final, faulty answer, _ *fault) {
	answers := ask(t.Context(), p.String(), *limit)
	for _, a := range answers {
		if wrong := p.attack(a, spent); wrong != nil {
			return answers[0], a, wrong
		}
	}
	return answers[0], answer{}, nil
}

func TestVerdicts(t *testing.T) {
	const reported = 6 // of each kind of fault
	answers, uncertified, faults, seen := tally{}, tally{}, tally{}, map[string]bool{}
	var spent effort
	var slowest time.Duration
	for number := *first; number < *first+*verdicts; number++ {
		p, start := generate(*seed, number), time.Now()
		final, a, wrong := p.examine(t, &spent)
		slowest = max(slowest, time.Since(start))
		if p.isOutOfReach(final) {
			answers.add("from the general prover, and not attacked", "")
		} else if answers.add(final.kind(), ""); final.evidence != "certified" {
			uncertified.add(final.verdict+": "+gist(final.reason), fmt.Sprintf("%s\n         %d: %s", p, number, final))
		}
		if wrong == nil {
			continue
		}
		name := wrong.kind + " (" + strings.TrimSpace(a.kind()+" "+gist(a.reason)) + ")"
		faults.add(name, fmt.Sprintf("%s\n         %d: %s %s", p, number, a, wrong.detail))
		if strings.HasPrefix(wrong.kind, "doubt") && !*doubts || faults[name].count > reported {
			continue
		}
		p = p.shrink(func(q *problem) bool {
			_, b, again := q.examine(t, new(effort))
			if again == nil || again.kind != wrong.kind {
				return false
			}
			a, wrong = b, again
			return true
		})
		if key := particulars.ReplaceAllString(p.String(), "_"); !seen[key] {
			seen[key] = true
			t.Errorf("%s (-seed %d -first %d -verdicts 1)\n%s\n%s\n%s", wrong.kind, *seed, number, p, a, wrong.detail)
		}
	}
	t.Logf("answers:\n%s\nnot certified:\n%s\nfaults:\n%s", answers, uncertified, faults)
	t.Logf("%d figures in floats, of which %d met the conditions; %d exact ones; the slowest problem took %v",
		spent.rough, spent.counted, spent.exact, slowest)
}
