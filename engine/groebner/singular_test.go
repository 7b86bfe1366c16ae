package groebner

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/testdata/testenv"
)

var testFields = []uint64{0, 2, 3, 65521, 1<<31 - 1}

// A comparison collects questions for one Singular process, each with a check of the answer.
type comparison struct {
	script strings.Builder
	checks []func(answer string)
}

func commas[T any](items []T) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, fmt.Sprint(item))
	}
	return strings.Join(texts, ",")
}

// ask queues an expression in the ideal i.
func (c *comparison) ask(ring *poly.Ring, order string, ideal []*poly.Poly, expression string, check func(string)) {
	field := fmt.Sprint(ring.Characteristic())
	if hasLargePrime(ring) {
		field = fmt.Sprintf("(integer, %v)", ring.Modulus())
	}
	fmt.Fprintf(&c.script, "ring r = %s, (%s), %s; short = 0; ideal i = %s; string(%s); kill r;\n",
		field, commas(ring.Names()), order, commas(ideal), expression)
	c.checks = append(c.checks, check)
}

func (c *comparison) expectPolys(t *testing.T, ring *poly.Ring, order string, ideal []*poly.Poly, expression string, got []*poly.Poly) {
	c.ask(ring, order, ideal, expression, func(answer string) {
		if want := upToScale(parseAll(ring, strings.Split(answer, ",")...)); !slices.Equal(upToScale(got), want) {
			t.Errorf("%s of %v in characteristic %d, order %s:\n got %.300v\nwant %.300v",
				expression, ideal, ring.Characteristic(), order, upToScale(got), want)
		}
	})
}

func (c *comparison) run(t *testing.T, singular string) {
	cmd := exec.CommandContext(t.Context(), singular, "-q", "--no-rc", "--no-warn")
	cmd.Stdin = strings.NewReader(`LIB "elim.lib"; option(redSB); option(redTail);` + c.script.String() + "quit;")
	output, err := cmd.Output()
	answers := strings.Fields(string(output))
	if err != nil || len(answers) != len(c.checks) {
		t.Fatalf("Singular gave %d answers for %d questions (%v): %.500s", len(answers), len(c.checks), err, output)
	}
	for i, check := range c.checks {
		check(answers[i])
	}
}

// randomOrders returns an order of each kind under its name in Singular.
func randomOrders(t *testing.T, random *rand.Rand, n int) map[string]monomial.Order {
	k, weights, rows := 1+random.IntN(n-1), make([]int, n), make([][]int, n)
	for v := range n {
		weights[v], rows[v] = 1+random.IntN(4), make([]int, n)
		rows[v][v] = 1 - 2*random.IntN(2)
		for later := v + 1; later < n; later++ {
			rows[v][later] = random.IntN(5) - 2
		}
	}
	rows[0] = weights
	matrix, err := monomial.Matrix(rows)
	if err != nil {
		t.Fatal(err)
	}
	return map[string]monomial.Order{
		"dp": monomial.GrevLex, "Dp": monomial.GrLex, "lp": monomial.Lex,
		fmt.Sprintf("(dp(%d),dp)", k):                   monomial.Block(k, monomial.GrevLex, n, monomial.GrevLex),
		fmt.Sprintf("(Dp(%d),lp)", k):                   monomial.Block(k, monomial.GrLex, n, monomial.Lex),
		"(a(" + commas(weights) + "),dp)":               monomial.Weighted(weights, monomial.GrevLex),
		"(a(" + commas(weights[:k]) + "),Dp)":           monomial.Weighted(weights[:k], monomial.GrLex),
		"(M(" + commas(slices.Concat(rows...)) + "),C)": matrix,
	}
}

func rounds(full int) int {
	if testing.Short() {
		return full / 5
	}
	return full
}

func TestRandomBasesAgreeWithSingularInEveryOrder(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	var c comparison
	for _, characteristic := range testFields {
		random := rand.New(rand.NewPCG(characteristic, 1))
		for round := range rounds(60) {
			ring, ideal := randomIdeal(random, characteristic)
			for name, order := range randomOrders(t, random, ring.NumVars()) {
				basis := mustCompute(t, ring, ideal, Options{Order: order, Certify: round%2 == 0})
				polys := basis.Polys()
				// Singular's std can take very long in lex, and stdhilb does not.
				c.expectPolys(t, ring, name, ideal, `interred(groebner(i, "hilb"))`, polys)
				var texts []string
				for _, p := range polys {
					texts = append(texts, p.Monic(order).Text(order))
				}
				if got, want := printed(t, basis), strings.Join(texts, " "); characteristic == 0 && got != want {
					t.Errorf("printed %s, want %s", got, want)
				}
			}
		}
	}
	c.run(t, singular)
}

// These are large enough for shared supports, threads, random combinations and several rounds of primes.
func TestClassicSystemsAgreeWithSingular(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	var c comparison
	for _, name := range []string{
		"katsura-6", "cyclic-6", "eco-7", "noon-4", "quadrics-5", "katsura-7:2147483647", "katsura-7:3", "cyclic-6:2",
		"cyclic-6:65521", "noon-6:2053", "eco-9:65521", "reimer-5:32003", "quadrics-8:2", "quadrics-7:251",
	} {
		ring, ideal := named(t, name)
		for _, threads := range []int{1, 3} {
			c.expectPolys(t, ring, "dp", ideal, "std(i)", mustCompute(t, ring, ideal, Options{Threads: threads}).Polys())
		}
	}
	for _, name := range []string{"katsura-4", "cyclic-5", "noon-3", "katsura-6:65521", "cyclic-6:32003", "eco-8:2147483647"} {
		ring, ideal := named(t, name)
		c.expectPolys(t, ring, "lp", ideal, "stdfglm(i)", mustCompute(t, ring, ideal, Options{Order: monomial.Lex, Certify: true}).Polys())
	}
	c.run(t, singular)
}

// Singular takes a large prime as a ring, over which its bases need not be reduced. So ours must lie in its ideal, and
// have the same leading monomials.
func TestLargePrimesAgreeWithSingular(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	var c comparison
	random := rand.New(rand.NewPCG(6, 6))
	for _, text := range []string{"2147483659", "9223372036854775783", "9223372036854775837", "170141183460469231731687303715884105727"} {
		prime, _ := new(big.Int).SetString(text, 10)
		for round := range rounds(20) {
			small, ideal := randomIdeal(random, 0)
			ring, err := poly.NewRingModulo(prime, small.Names()...)
			if err != nil {
				t.Fatal(err)
			}
			order, ours, leads := []monomial.Order{monomial.GrevLex, monomial.GrLex}[round%2], []*poly.Poly{ring.Zero()}, []*poly.Poly{ring.Zero()}
			for _, p := range mustCompute(t, ring, ideal, Options{Order: order}).Polys() {
				ours, leads = append(ours, p), append(leads, p.Term(p.Leading(order)))
			}
			question := fmt.Sprintf("size(reduce(ideal(%s), std(i))) + size(reduce(lead(std(i)), std(ideal(%s))))", commas(ours), commas(leads))
			c.ask(ring, []string{"dp", "Dp"}[round%2], ideal, question, func(answer string) {
				if answer != "0" {
					t.Errorf("%v modulo %s: the bases differ", ideal, text)
				}
			})
		}
	}
	c.run(t, singular)
}

func TestIdealOperationsAgreeWithSingular(t *testing.T) {
	singular := testenv.Peer(t, "Singular")
	var c comparison
	for _, characteristic := range testFields {
		random := rand.New(rand.NewPCG(characteristic, 2))
		for range rounds(40) {
			ring, ideal := randomIdeal(random, characteristic)
			f := randomPoly(random, ring, 2, 2).Add(ring.VarPow(0, 3))
			eliminated, err1 := Eliminate(t.Context(), ring, ideal, []int{1}, Options{})
			saturated, err2 := Saturate(t.Context(), ideal, f, Options{})
			dimension, err3 := mustCompute(t, ring, ideal, Options{}).Dimension(t.Context())
			membership, err4 := Member(t.Context(), ring, ideal, []*poly.Poly{f})
			inRadical, err5 := InRadical(t.Context(), ideal, f)
			if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
				t.Fatal(err)
			}
			saturation := fmt.Sprintf("std(sat(i, ideal(%s))[1])", f)
			c.expectPolys(t, ring, "dp", ideal, "std(eliminate(i, x1))", eliminated)
			c.expectPolys(t, ring, "dp", ideal, saturation, saturated)
			c.expectPolys(t, ring, "dp", ideal, fmt.Sprintf("reduce(%s, std(i))", f), membership.Remainders)
			c.ask(ring, "dp", ideal, "dim(std(i))", func(want string) {
				if strconv.Itoa(dimension) != want {
					t.Errorf("the dimension of %v is %d, want %s", ideal, dimension, want)
				}
			})
			c.ask(ring, "dp", ideal, saturation, func(want string) {
				if inRadical != (want == "1") {
					t.Errorf("%v in the radical of %v: got %v", f, ideal, inRadical)
				}
			})
		}
	}
	c.run(t, singular)
}
