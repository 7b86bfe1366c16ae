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

<!-- Generated from the tables in phrasebook/figure/jgex by: go test ./phrasebook/figure/jgex -run Reference -update -->

A **construction** makes new points from earlier ones. This page lists those that a [construction problem](geometry.md#construction-problems)
can use, and its goals. They are the vocabularies of JGEX, AlphaGeometry, AlphaGeometry2 and Newclid. Each clause of a problem has the new
points, ~=~, and a construction with its arguments. The goal follows ~?~.

~~~console
$ cat thales.txt
a b = segment; o = midpoint a b; c = on_circle o a ? perp c a c b
$ omcas prove thales.txt
thales: true (certified, construction, 1.2 ms)
...
~~~

The new points may be repeated among the arguments, as AlphaGeometry's files do: ~o = midpoint o a b~. Below, the angle from
one line to another is anticlockwise, and counts modulo 180°. An angle is written like ~60~, ~60o~, ~60°~ or ~1pi/3~, and is a multiple of half
a degree. A ratio or a length is like ~2~, ~1.5~ or ~1/3~.
`

const referenceGoals = `
## Goals and facts

Each of these is a goal after ~?~ or in ~--show~, and so is a [formula](formulas.md). It is a hypothesis after ~given~, or beside the
constructions of a clause: ~d = on_line a b, obtuse_angle a d b~. ~not~ may go before it.

| goal | also | meaning |
|---|---|---|
`

const referenceTail = `
Several goals must all hold. A question for a value is answered [like ~find~](formulas.md#values), with every value that the figures give.
One that is not the only goal gets an answer of its own, under the problem's name with ~.2~, ~.3~ and so on.

A negation is decided as a formula, so ~npara a b c d~ for four free points is ~true_on_parts~. ~obtuse_angle~, ~sameside~, ~nsameside~
and ~sameclock~ are decided on each branch. Their conditions leave out a right angle, or for ~sameclock~ a flat triangle, and the goal is
false if every figure has that.

## Auxiliary points

Clauses after a bar are Newclid's hints for a proof: ~a b c = triangle | m = midpoint a b ? ...~. They are checked and then left out,
so that the verdict also covers the figures in which they cannot be drawn. If the goal speaks of such a point, the clauses up to that
point are kept.

## Problems stated by facts

AlphaGeometry2 draws its points with empty clauses, and then lists facts about any of them.

~~~console
$ cat facts.txt
a@0_0 = ; b@4_0 = ; o@2_0 = ; c@2_2 = coll a o b, cyclic_with_centers o a b c 1 ? perp c a c b
$ omcas prove facts.txt
facts: true ...
...
~~~

In such a problem, a word after a drawn point is a fact even if it is also a construction, like ~eqratio~. As in AlphaGeometry2,
~aconst~, ~s_angle~ with four points and ~acompute~ measure from the second line to the first. In ~--show~ they keep their usual sense.

## Other ways to type a problem

~~~console
$ cat typed.txt
A, B, C = Triangle
M = Midpoint(A, B)
N = Intersect(Line(A, C), Parallel(M, BC))
show AN = NC
$ omcas prove typed.txt --show 'MN || BC'
typed: true (certified, construction, 1.2 ms)
...
~~~

| typed | meaning |
|---|---|
| ~Midpoint(A, B)~, ~midpoint A, B~, ~OnLine[A, B]~ | Brackets and commas are optional. Letter case and underscores do not count in a word. |
| ~para MN BC~, ~foot A BC~, ~simtri ABC DEF~ | Points may be typed together. Single points come first: ~foot BC A~ is an error. |
| ~m~ for ~M~ | The exact name is taken if there is one, and else the only point that fits. A word that fits in two ways is an error. |
| ~AB ⊥ CD~, ~AB \|\| CD~, ~AB ≅ CD~ | ~perp~; ~para~; ~cong~, or ~contri~ for triangles. Also ~_\|_~, ~∥~, ~//~ and ~∦~. |
| ~ABC = triangle~, ~Triangle(A, B, C)~ | ~A B C = triangle~. |
| ~A = Point~, ~A = (1, 2)~ | A free point; one that the drawing has there. The numbers are no hypothesis. |
| ~l = Line(A, B)~ | A name for a curve. |
| ~Point(l)~, ~Intersect(l, Circle(O, A))~ | A point on a curve, or on two. A segment or a ray is only that part of its line. |
| ~Reflect(A, B)~, ~Reflect(A, BC)~, ~Centroid(A, B, C)~, ~Center(k)~ | ~mirror~, ~reflect~, ~barycenter~, ~circumcenter~. |
| ~show~ or ~prove~ at the start of a line | ~?~ |

The curves are ~AB~, ~Line(A, B)~, ~Segment(A, B)~, ~Ray(A, B)~, ~Parallel(P, AB)~, ~Perpendicular(P, AB)~, ~PerpendicularBisector(A, B)~,
~AngleBisector(A, B, C)~, ~Circle(O, A)~, ~Circle(O, AB)~, ~Circle(O, 2)~ and ~Circumcircle(A, B, C)~. ~k = Circle(A, B, C)~ makes the centre, as
in JGEX, and k is the circle where a curve is needed. A point in an argument needs a clause of its own.

A problem that cannot be read is reported with its file, line and column, and the others are still decided. A problem has at most
2,000 clauses, a word 200 arguments, and brackets nest 20 deep.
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
	page += strings.ReplaceAll(referenceGoals, "~", "`")
	for _, g := range jgex.Predicates() {
		name, others, _ := strings.Cut(g.Words, " ")
		if others != "" {
			others = "`" + strings.ReplaceAll(others, " ", "`, `") + "`"
		}
		page += fmt.Sprintf("| `%s %s` | %s | %s |\n", name, g.Parameters, others, g.Summary)
	}
	return page + strings.ReplaceAll(referenceTail, "~", "`")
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
