package phrasebook_test

import (
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
)

// The examples of D. Roozemond, "Automatic Geometric Theorem Proving" (Eindhoven, 2003), by section.
const (
	semicircle       = "a1^2 + a2^2 - (2*s)^2, (2*b1 - a1)^2 + (2*b2 - a2)^2 - (2*s)^2"
	semicircleThesis = "b1*(b1 - a1) + b2*(b2 - a2)"
	apollonius       = "p*a + b*q - 2*a*b, b*p - a*q"
	apolloniusThesis = "(2*p - b)^2 + (2*q - a)^2 - a^2 - b^2"
	thales           = "q*u - p*v, q*(u - s) - v*(p - l)"
	thalesFirst      = "(u^2 + v^2)*l^2 - s^2*(p^2 + q^2)"
	thalesTheses     = thalesFirst + ", ((s - u)^2 + v^2)*l^2 - s^2*((p - l)^2 + q^2)"
	sixPolynomials   = "(m1 - a)^2 + m2^2 - s^2, m1^2 + (m2 - b)^2 - s^2, (m1 - a)^2 + (m2 - b)^2 - s^2, " +
		"-2*a*p1 + 2*b*p2, -2*a*p2 - 2*b*p1 + 2*a*2*b, a*b*y - 1"
	sixThesis = "(m1 - p1)^2 + (m2 - p2)^2 - s^2"
)

func TestPaperTheorems(t *testing.T) {
	for _, test := range []struct {
		section, variables, configuration, theses string
		holds                                     bool
	}{
		{"3 midpoint", "X1, X2, X3, X4, A, B", "X2 - A*X1 - B, X4 - A*X3 - B", "(X2 + X4) - A*(X1 + X3) - 2*B", true},
		{"3 session", "X1, X2, X3, X4, A, B", "X2 - A*X1 + B, X4 - A*X3 + B", "(X2 + X4) - A*(X1 + X3) + 2*B", true},
		{"4.1 and 5.2", "a1, a2, b1, b2, s", semicircle, semicircleThesis, true},
		{"4.2 degenerate", "a, b, p, q, y", apollonius, apolloniusThesis, false},
		{"4.2 and 5.3", "a, b, p, q, y", apollonius + ", a*b*y - 1", apolloniusThesis, true},
		{"4.3 degenerate", "z, u, v, p, q, s, l, a", thales, thalesFirst, false},
		{"4.3 and 5.4", "z, u, v, p, q, s, l, a", thales + ", a*q - 1", thalesTheses, true},
		{"5.1", "x, y", "x + y, x^2 + y", "x^2 + x + 2*y", true},
		{"5.3 continued", "a, b, m1, m2, p1, p2, s, y", sixPolynomials, sixThesis, true},
		{"7.3", "x, y", "x + y, x + 2*y", "y", true},
		{"B simple", "", "x + y, x^2 + y", "x^2 + x + 2*y, x^2 + 2*x + 3*y", true},
		{"B simple, failing", "", "x + y, x^2 + y", "x^2 + x + 2*y, x^2 + 3*x + 3*y", false},
		{"B B3", "", semicircle, semicircleThesis, true},
		{"B G", "", apollonius + ", a*b*y - 1", apolloniusThesis, true},
		{"B Thales", "", thales + ", a*q - 1", thalesTheses, true},
		{"B bisectrices", "", "a1*b2 - 2*a1*q - a2*b1 + 2*a2*p + b1*q - b2*p, -a1*b2 + a1*q + a2*b1 - a2*p - 2*b1*q + 2*b2*p",
			"-a1*q + a2*p - b1*q + b2*p", true},
	} {
		t.Run(test.section, func(t *testing.T) {
			call := "extended_in([" + test.variables + "], [" + test.configuration + "], [" + test.theses + "]"
			if got := evaltest.Evaluate(t, call+")"); !evaltest.IsTruth(got, test.holds) {
				t.Fatalf("got %s, want %v", popcorn.Readable(got), test.holds)
			}
			request := evaltest.Parse(t, call+", 1)")
			if got := phrasebook.Evaluate(t.Context(), request); test.holds {
				checkCofactors(t, request, got)
			} else if !evaltest.IsTruth(got, false) {
				t.Fatalf("with a fourth argument: got %s, want false", popcorn.Readable(got))
			}
		})
	}
}

// checkCofactors compares each thesis with its combination at some points, without the evaluator's help.
func checkCofactors(t testing.TB, request, answer openmath.Object) {
	t.Helper()
	args := request.(*openmath.Application).Args
	configuration, theses, rows := evaltest.Items(t, args[1]), evaltest.Items(t, args[2]), evaltest.Items(t, answer)
	if len(rows) != len(theses) {
		t.Fatalf("%d rows of cofactors for %d theses", len(rows), len(theses))
	}
	for seed := range uint64(3) {
		at := evaltest.RandomPoint(seed)
		for i, thesis := range theses {
			rest, cofactors := at.Value(thesis), evaltest.Items(t, rows[i])
			if len(cofactors) != len(configuration) {
				t.Fatalf("%d cofactors for %d polynomials", len(cofactors), len(configuration))
			}
			for j, f := range cofactors {
				rest.Sub(rest, new(big.Rat).Mul(at.Value(f), at.Value(configuration[j])))
			}
			if rest.Sign() != 0 {
				t.Fatalf("the cofactors %s do not give thesis %d", popcorn.Readable(rows[i]), i+1)
			}
		}
	}
}

// The sessions that the paper prints. Its bases are not monic, and some are in another order.
func TestPaperSessions(t *testing.T) {
	for _, identity := range []string{
		"set1.set(X3*A - X4 - B, X1*A - X2 - B, X2*X3 - X1*X4 - X1*B + X3*B) = apply_to_list(set, " +
			"groebner([X1, X2, X3, X4, A, B], graded_reverse_lexicographic, [X2 - A*X1 + B, X4 - A*X3 + B]))",
		"reduce(" + semicircleThesis + ", groebner([a1, a2, b1, b2, s], lexicographic, [" + semicircle + "]), [a1, a2, b1, b2, s], lexicographic) = 0",
		"reduce(" + apolloniusThesis + ", groebner([a, b, p, q, y], lexicographic, [" + apollonius + "]), [a, b, p, q, y], lexicographic) = " +
			"-8*b*p + 4*p^2 + 4*q^2",
		"reduce(" + apolloniusThesis + ", groebner([a, b, p, q, y], lexicographic, [" + apollonius + ", a*b*y - 1]), [a, b, p, q, y], lexicographic) = 0",
		"map(fns1.identity, groebner([x, y], lexicographic, [x + y, x^2 + y])) = [y^2 + y, x + y]",
		"reduce(x^2 + x + 2*y, groebner([x, y, s1, s2], lexicographic, [x + y - s1, x^2 + y - s2]), [x, y, s1, s2], lexicographic) = s1 + s2",
		"reduce(" + semicircleThesis + ", groebner([a1, a2, b1, b2, s, z1, z2], lexicographic, " +
			"map(lambda[k -> list_selector(k, [" + semicircle + "]) - list_selector(k, [z1, z2])], [1, 2])), " +
			"[a1, a2, b1, b2, s, z1, z2], lexicographic) = -z1/4 + z2/4",
		"extended_in([], [" + semicircle + "], [" + semicircleThesis + "], 1) = [[-1/4, 1/4]]",
		"scalarproduct([4*b*p*y, 4 - 4*b*q*y, 8*b*p - 4*p^2 - 4*q^2], [" + apollonius + ", a*b*y - 1]) = " + apolloniusThesis,
		"scalarproduct([-2*m1*p2*y + 1, 2*m2*p1*y + 2*a*p2*y - 3, -2*m2*p1*y - 2*a*p2*y + 2*m1*p2*y + 3, " +
			"-b*m1*y - a*m2*y + 2*m1*m2*y + a*p2*y/2, -a^2*y + 2*a*m1*y - a*p1*y/2, " +
			"4*a^2 - 8*a*m1 + 2*m1*p1 - p1^2 + 2*m2*p2 - p2^2], [" + sixPolynomials + "]) = " + sixThesis,
		"polygb2.in(" + sixThesis + ", [a, b, m1, m2, p1, p2, s, y], lexicographic, [" + sixPolynomials + "])",
		"reduce(" + sixThesis + ", groebner([a, b, m1, m2, p1, p2, s, y], lexicographic, [" + sixPolynomials + "]), " +
			"[a, b, m1, m2, p1, p2, s, y], lexicographic) = 0",
		"in_radical(" + semicircleThesis + ", [], lexicographic, [" + semicircle + "])",
		"polygb2.in(1, [], lexicographic, [" + semicircle + ", z*(" + semicircleThesis + ") - 1])",
	} {
		if got := evaltest.Evaluate(t, identity); !evaltest.IsTruth(got, true) {
			t.Errorf("%s\ngives %s", identity, popcorn.Readable(got))
		}
	}
}

func TestPaperSymbols(t *testing.T) {
	count := 0
	for cd, names := range map[string]string{
		"alg1":      "one zero",
		"arith1":    "abs divide gcd lcm minus plus power times unary_minus",
		"integer1":  "factorof quotient remainder",
		"interval1": "integer_interval",
		"linalg1":   "determinant matrix_selector outerproduct scalarproduct transpose vector_selector vectorproduct",
		"linalg2":   "matrixrow vector",
		"list1":     "list",
		"logic1":    "and equivalent false implies not or true",
		"relation1": "approx eq geq gt leq lt neq",
	} {
		for name := range strings.FieldsSeq(names) {
			if _, ok := phrasebook.Lookup(cd, name); ok {
				count++
			}
		}
	}
	if count != 39 {
		t.Errorf("the table has %d of the 39 symbols of appendix C", count)
	}
}

func readSample(t testing.TB, name string) openmath.Object {
	t.Helper()
	data, err := os.ReadFile("../testdata/requests/" + name)
	if err != nil {
		t.Fatal(err)
	}
	o, _, err := encoding.Decode(data, openmath.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestApolloniusSample(t *testing.T) {
	request := readSample(t, "apollonius.xml")
	checkCofactors(t, request, phrasebook.Evaluate(t.Context(), request))
}

func TestExplain(t *testing.T) {
	for input, want := range map[string]string{
		"extended_in([x, y], [x + y, x + 2*y], [y])":                  "t1 = (-1)*c1 + (1)*c2\n",
		"extended_in([x, y], [x + y, x^2 + y], [0, x^2 + 3*x + 3*y])": "  t1: 0\n  t2: -y\n",
		"reduce(x^2 + 1, [x - 1], [x], lexicographic)":                "x^2+1 = (x+1)*p1 + (2)\n",
	} {
		if _, account := (phrasebook.Evaluator{}).Explain(t.Context(), evaltest.Parse(t, input)); !strings.HasSuffix(account, want) {
			t.Errorf("%s is explained as\n%s\nwhich should end in\n%s", input, account, want)
		}
	}
}
