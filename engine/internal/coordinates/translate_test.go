package coordinates

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// statement reads points between semicolons, each with its constraints after colons, and a thesis.
func statement(figure, thesis string) *steps.Statement {
	s := &steps.Statement{}
	for declaration := range strings.SplitSeq(figure, "; ") {
		parts := strings.Split(declaration, ": ")
		o := steps.Object{Name: parts[0], Kind: steps.Point}
		for _, text := range parts[1:] {
			constraint, _ := steps.ReadTerm(text)
			o.Given = append(o.Given, constraint)
		}
		s.Objects = append(s.Objects, o)
	}
	s.Thesis, _ = steps.ReadTerm(thesis)
	return s
}

// A lattice is a figure whose points P0, P1, ... have small whole coordinates, so that special positions are common.
// The table decides a thesis about it without a prover.
type lattice []complex128

func newLattice(random *rand.Rand) (l lattice) {
	for _, k := range random.Perm(16)[:5] {
		l = append(l, complex(float64(k%4), float64(k/4)))
	}
	return l
}

func (l lattice) holds(t *testing.T, thesis string) bool {
	t.Helper()
	figure := "O; X: neq(O, X); Y: eq(Y, rotation(X, O, times(1/2, pi())))"
	for i, z := range l {
		figure += fmt.Sprintf("; P%d: eq(P%[1]d, translation(dilation(X, O, %v), O, dilation(Y, O, %v)))", i, real(z), imag(z))
	}
	translation, err := Translate(statement(figure, thesis), func() {})
	if err != nil || translation.Thesis.Polynomial != "" || len(translation.Thesis.Parts) > 0 {
		t.Fatalf("%s at %v: %v, %v", thesis, l, translation, err)
	}
	return !translation.Thesis.Either
}

func TestSumsOfAnglesAgreeWithFloats(t *testing.T) {
	random, equalities := rand.New(rand.NewPCG(1, 2)), 0
	for range 150 {
		l, sum := newLattice(random), 0.0
		var terms []string
		for range 1 + random.IntN(3) {
			p, times := random.Perm(len(l)), []int{-2, -1, 1, 2}[random.IntN(4)]
			sum += float64(times) / 2 * math.Abs(cmplx.Phase((l[p[0]]-l[p[1]])/(l[p[2]]-l[p[1]])))
			terms = append(terms, fmt.Sprintf("times(%d/2, unsigned_angle(P%d, P%d, P%d))", times, p[0], p[1], p[2]))
		}
		angle := "plus(" + strings.Join(terms, ", ") + ")"
		if random.IntN(4) == 0 {
			angle, sum = "abs("+angle+")", math.Abs(sum)
		}
		// The constant is near the sum, or a whole number of half turns from it.
		quarters := int(math.Round(sum/math.Pi*4)) + []int{0, 0, 0, 1, -1, 2, -4, 4, -8}[random.IntN(9)]
		sign := reals.SignOf(int(math.Round((sum - float64(quarters)*math.Pi/4) * 1e9)))
		if sign == reals.Zero {
			equalities++
		}
		for op, signs := range map[string]reals.Signs{"eq": reals.Zero, "lt": reals.Negative, "leq": reals.NonPositive, "gt": reals.Positive, "geq": reals.NonNegative} {
			if thesis := fmt.Sprintf("%s(%s, times(%d/4, pi()))", op, angle, quarters); l.holds(t, thesis) != sign.Within(signs) {
				t.Errorf("%s at %v: the difference is %v 0", thesis, l, sign)
			}
		}
	}
	if equalities < 10 {
		t.Errorf("only %d sums were equal to their constant", equalities)
	}
}

func TestStatementsOfOrderAgreeWithFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		l := newLattice(random)
		angle := func(i, j, k int) float64 { return math.Abs(cmplx.Phase((l[i] - l[j]) / (l[k] - l[j]))) }
		near := func(x, y float64) bool { return math.Abs(x-y) < 1e-9 }
		around := []float64{angle(1, 0, 2), angle(2, 0, 3), angle(3, 0, 1)}
		corners := []float64{angle(0, 1, 2), angle(1, 2, 3), angle(2, 3, 0), angle(3, 0, 1)}
		for thesis, want := range map[string]bool{
			"is_between(P0, P1, P2)":    near(around[0], math.Pi),
			"is_acute(P0, P1, P2)":      max(angle(0, 1, 2), angle(1, 2, 0), angle(2, 0, 1)) < math.Pi/2-1e-9,
			"is_inside(P0, P1, P2, P3)": near(around[0]+around[1]+around[2], 2*math.Pi) && !near(max(around[0], around[1], around[2]), math.Pi),
			"is_convex(P0, P1, P2, P3)": near(corners[0]+corners[1]+corners[2]+corners[3], 2*math.Pi) &&
				!near(max(corners[0], corners[1], corners[2], corners[3]), math.Pi),
		} {
			if l.holds(t, thesis) != want {
				t.Errorf("%s at %v: want %v", thesis, l, want)
			}
		}
	}
}

func TestCotangentsAreIsolatedZeros(t *testing.T) {
	for _, n := range []int64{5, 9, 12, 36} {
		value := func(x float64) *big.Rat {
			sum, coefficients := new(big.Rat), cotangentPolynomial(n)
			for e := range coefficients {
				sum.Add(sum.Mul(sum, new(big.Rat).SetFloat64(x)), new(big.Rat).SetInt(coefficients[len(coefficients)-1-e]))
			}
			return sum
		}
		zeros := 0
		for k := int64(1); k < n; k++ {
			x := 1 / math.Tan(math.Pi*float64(k)/float64(n))
			changes := value(x-1e-6).Sign() != value(x+1e-6).Sign()
			if changes != (big.NewRat(k, n).Denom().Int64() == n) {
				t.Errorf("cot(%dπ/%d): the sign changes: %v", k, n, changes)
			} else if changes {
				zeros++
			}
		}
		if degree := len(cotangentPolynomial(n)) - 1; degree != zeros {
			t.Errorf("n = %d: the degree is %d, with %d zeros", n, degree, zeros)
		}
	}
}

const triangle = "A; B; C: not(are_on_line(A, B, C))"

func TestConditionsAreThoseOfTheTerms(t *testing.T) {
	for thesis, want := range map[string]string{
		"gt(divide(circumradius(A, B, C), inradius(A, B, C)), 2)":                        "[]",
		"gt(divide(1, minus(distance(A, B), distance(B, C))), 0)":                        "[eq(minus(distance(A, B), distance(B, C)), 0)]",
		"gt(divide(perimeter(A, B, C), minus(perimeter(A, B, C), distance(A, C))), 0)":   "[]",
		"gt(tan(unsigned_angle(A, B, C)), 0)":                                            "[eq(cos(unsigned_angle(A, B, C)), 0)]",
		"gt(root(minus(distance(A, B), 1), 2), 0)":                                       "[lt(minus(distance(A, B), 1), 0)]",
		"gt(unsigned_angle(A, P, B), 0)":                                                 "[eq(P, A) eq(P, B)]",
		"gt(distance(A, intersection(line_through(A, P), line_through(B, C))), 0)":       "[eq(A, P) parallel(line_through(A, P), line_through(B, C))]",
		"gt(distance(A, intersection(line_through(A, P), circle_on_diameter(B, C))), 0)": "[eq(A, P)]",
	} {
		if translation, err := Translate(statement(triangle+"; P", thesis), func() {}); err != nil || fmt.Sprint(translation.Conditions) != want {
			t.Errorf("%s: got %v, %v, want %s", thesis, translation, err, want)
		}
	}
}

func TestFaultsAreToldFromLimits(t *testing.T) {
	for thesis, want := range map[string]any{
		"gt(distance(A, Z), 0)":                                  new(*steps.Error),
		"gt(distance(A), 0)":                                     new(*steps.Error),
		"gt(unsigned_angle(A, B, C), 1)":                         new(*steps.Error),
		"gt(unsigned_angle(A, A, C), 0)":                         new(*Undefined),
		"gt(times(pi(), distance(A, B)), 0)":                     new(*Unsupported),
		"gt(angle(corner(A, B, C)), 0)":                          new(*Unsupported),
		"gt(sin(divide(unsigned_angle(A, B, C), 5)), 0)":         new(*Unsupported),
		"gt(power(power(distance(A, B), 64), 64), 0)":            new(*Unsupported),
		"incident(A, conic_through(A, B, C, A, midpoint(B, C)))": new(*Unsupported),
	} {
		if _, err := Translate(statement(triangle, thesis), func() {}); !errors.As(err, want) {
			t.Errorf("%s: got %v, want a %T", thesis, err, want)
		}
	}
}

// Stored certificates depend on the names, the order and the signs.
func TestTheTranslationIsPartOfTheFormat(t *testing.T) {
	translation, err := Translate(statement(triangle, "geq(circumradius(A, B, C), times(2, inradius(A, B, C)))"), func() {})
	const want = "[x_B x_C y_C r_BC r_CA q_R q_r] all(x_B > 0, y_C > 0, r_BC > 0, x_B^2-2*x_B*x_C+x_C^2+y_C^2-r_BC^2 = 0, r_CA > 0, " +
		"x_C^2+y_C^2-r_CA^2 = 0, x_B-r_BC-r_CA < 0, x_B-r_BC+r_CA > 0, x_B+r_BC-r_CA > 0, q_R > 0, 2*y_C*q_R-r_BC*r_CA = 0, q_r > 0, " +
		"x_B*y_C-x_B*q_r-r_BC*q_r-r_CA*q_r = 0) q_R-2*q_r >= 0"
	if err != nil || fmt.Sprint(translation.Variables, translation.Given, translation.Thesis) != want {
		t.Errorf("got %v, %v", translation, err)
	}
}
