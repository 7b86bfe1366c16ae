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
	verdicts = flag.Int("verdicts", 0, "how many problems to pose")
	first    = flag.Int("first", 0, "the number of the first problem")
	seed     = flag.Uint64("seed", 1, "which series of problems to pose")
	limit    = flag.Duration("limit", time.Second, "the time-out for each verdict")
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

func TestVerdicts(t *testing.T) {
	if *verdicts == 0 {
		t.Skip("-verdicts is 0")
	}
	const reported = 12 // of each kind of fault
	answers, uncertified, faults, seen := tally{}, tally{}, tally{}, map[string]bool{}
	for number := *first; number < *first+*verdicts; number++ {
		p := generate(*seed, number)
		a := ask(t.Context(), p.String(), *limit)
		answers.add(strings.TrimSpace(a.verdict+" "+a.evidence)+map[bool]string{true: ", counterexample only"}[a.counterexampleOnly], "")
		if a.evidence != "certified" {
			uncertified.add(a.verdict+": "+gist(a.reason), fmt.Sprintf("%s\n         %d: %s", p, number, a))
		}
		found := p.attack(a)
		if found == nil {
			continue
		}
		if faults.add(found.kind, ""); faults[found.kind].count > reported {
			continue
		}
		p = p.shrink(func(q *problem) bool {
			b := ask(t.Context(), q.String(), *limit)
			again := q.attack(b)
			if again == nil || again.kind != found.kind {
				return false
			}
			a, found = b, again
			return true
		})
		if key := particulars.ReplaceAllString(p.String(), "_"); !seen[key] {
			seen[key] = true
			t.Errorf("%s (-seed %d -first %d -verdicts 1)\n%s\n%s\n%s", found.kind, *seed, number, p, a, found.detail)
		}
	}
	t.Logf("answers:\n%s\nnot certified:\n%s\nfaults:\n%s", answers, uncertified, faults)
}
