package jgex_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

var update = flag.Bool("update", false, "rewrite docs/constructions.md")

const referenceHead = `# Constructions

<!-- Generated from phrasebook/figure/jgex/constructions.go by: go test ./phrasebook/figure/jgex -run Reference -update -->

A **construction** makes new points from earlier ones. This page lists those that a [construction problem](geometry.md)
can use. Each clause of a problem has the new points, ~=~, and a construction with its arguments. The goal follows ~?~.

~~~console
$ cat thales.txt
a b = segment; o = midpoint a b; c = on_circle o a ? perp c a c b
$ omcas prove thales.txt
thales: true (certified, construction, 1.2 ms)
...
~~~

The new points may be repeated among the arguments, as AlphaGeometry's files do: ~o = midpoint o a b~. Below, the angle from
one line to another is anticlockwise, and counts modulo 180°.
`

// referenceSections are in the order of the page. A construction is in the first that it fits.
var referenceSections = []struct {
	heading string
	fits    func(c jgex.Construction, made, given []string) bool
}{
	{"Free points and polygons", func(_ jgex.Construction, _, given []string) bool { return len(given) == 0 }},
	{"A point on a curve\n\nOne of these leaves the point free to move along its curve. Two, with a comma between them, make an " +
		"intersection:\n`x = on_line a b, on_circle o a`.", func(c jgex.Construction, _, _ []string) bool { return isLocus(c) }},
	{"One point", func(_ jgex.Construction, made, _ []string) bool { return len(made) == 1 }},
	{"Several points", func(jgex.Construction, []string, []string) bool { return true }},
}

func reference() string {
	rows := make([]string, len(referenceSections))
	for _, c := range jgex.Constructions() {
		var made, given []string
		for _, parameter := range strings.Fields(c.Parameters) {
			if jgex.IsNew(parameter) {
				made = append(made, strings.ToLower(parameter))
			} else {
				given = append(given, parameter)
			}
		}
		section := 0
		for !referenceSections[section].fits(c, made, given) {
			section++
		}
		rows[section] += fmt.Sprintf("| `%s = %s` | %s |\n", strings.Join(made, " "),
			strings.Join(append([]string{c.Name}, given...), " "), c.Summary)
	}
	page := strings.ReplaceAll(referenceHead, "~", "`")
	for i, section := range referenceSections {
		page += "\n## " + section.heading + "\n\n| clause | meaning |\n|---|---|\n" + rows[i]
	}
	return page
}

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/constructions.md"
	if *update {
		if err := os.WriteFile(path, []byte(reference()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	page, err := os.ReadFile(path)
	if err != nil || strings.ReplaceAll(string(page), "\r\n", "\n") != reference() {
		t.Errorf("%s is out of date (%v); run: go test ./phrasebook/figure/jgex -run Reference -update", path, err)
	}
	for _, c := range jgex.Constructions() {
		if !strings.HasSuffix(c.Summary, ".") {
			t.Errorf("the summary of %s is not a sentence: %q", c.Name, c.Summary)
		}
	}
}
