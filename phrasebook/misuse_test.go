package phrasebook_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

var tries = flag.Int("tries", 150, "how many lists of odd arguments each symbol is tried on")

// oddArguments holds values of every kind, one to a line, with the edge cases of each.
const oddArguments = `0
1
2
-1
7
1/2
0.0
2.5
1e308*10
1e308*10 - 1e308*10
10^30
-10^30
x
y
x^2 - y
1/x
x + 0.5
pi
i
root(2, 2)
sin(x)
f(x)
infinity
-infinity
x + infinity
NaN
true
x < y
"lex"
[]
[x]
[x, y]
[1, 2]
[0]
[[]]
[[1, 2], [3, x]]
[x^2 - y, x*y]
emptyset
{1, 2}
multiset(1, 1)
integer_interval(1, 3)
integer_interval(1, x)
integer_interval(1, 3)(1)
interval_oo(0, 1)
interval_cc(0, 1)()
interval_oo
1 .. 2
vector()
vector(1, 2, x)
matrix()
matrix(matrixrow())
matrix(matrixrow(1, 2), matrixrow(3, 4))
matrix(matrixrow(true))
matrix
plus
sin
lambda[x -> x^2]
lambda[x, y -> x < y]
lambda[x -> [x]]
forall[x -> x > 0]
fns1.restriction(sin, {0})
setname1.Z
setname2.GFp(5)
setname2.GFp(x)
integer2.class(2, 6)
integer2.class(0, 1)
finfield1.primitive_element(4)
finfield1.primitive_element(5)
lexicographic
polyd2.elimination
polyd2.weighted([1, 2], lexicographic)
polyd1.poly_ring_d(setname1.Q, 0)
polyd1.poly_ring_d(setname1.Z, 2)
polyd1.poly_ring_d_named(setname2.GFp(5), x, y)
polyu.polynomial_ring_u(setname1.Q, x)
polyd1.SDMP(polyd1.term(1, 1, 0))
polyd1.term(1, 2)
polyu.term(1, 2)
poly.convert(x + 1, polyd1.poly_ring_d(setname1.Z, 1))
1/poly.convert(x, polyd1.poly_ring_d_named(setname2.GFp(5), x))
poly.convert(0, polyd1.poly_ring_d(setname2.Zm(6), 2))
polyd1.DMPL(polyd1.poly_ring_d(setname1.Q, 1))
factor(x^2 - 1)
poly.factored([1])
polyd.groebnered(lexicographic, x)`

func TestTranscripts(t *testing.T) { evaltest.Transcripts(t) }

// Whatever a symbol is applied to, the answer is a value or an error that names a cause, never a fault of ours.
func TestEverySymbolSurvivesOddArguments(t *testing.T) {
	var pool []openmath.Object
	for line := range strings.Lines(oddArguments) {
		pool = append(pool, evaltest.Parse(t, line))
	}
	random, count := rand.New(rand.NewPCG(6, 6)), *tries
	if testing.Short() {
		count /= 10
	}
	for _, s := range phrasebook.Symbols() {
		for try := 0; s.Signature != "" && try < count; try++ {
			call := openmath.Call(s.CD, s.Name)
			for len(call.Args) < s.MinArgs || len(call.Args) != s.MaxArgs && random.IntN(3) > 0 {
				call.Args = append(call.Args, evaltest.Pick(random, pool...))
			}
			checkNoInternalError(t, call)
			checkNoInternalError(t, openmath.App(call, evaltest.Pick(random, pool...)))
		}
	}
}
