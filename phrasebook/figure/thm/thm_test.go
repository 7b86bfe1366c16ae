package thm

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/openmath/popcorn"
)

func readOne(t *testing.T, text string) openmath.Object {
	t.Helper()
	objects := Read("dir/test.thm", text, "")
	if len(objects) != 1 {
		t.Fatalf("%q has %d statements", text, len(objects))
	}
	return objects[0]
}

func TestSpellingsAreReadAlike(t *testing.T) {
	for _, same := range [][]string{
		{"show x^2 = 1", "show x**2 == 1;", "SHOW:\tx² = 1", "x ^ (2) = 1 # the last line", "show x^{2}=1.0", "\ufeffshow\u00a0x^2 = 10e-1"},
		{"show a - b != 0", "show a − b ≠ 0", "show a – b <> 0", "show a-b /= 0"},
		{"show a*b <= 1", "show a·b ≤ 1", "show a × b ⩽ 1"},
		{"show x_1 = x_12", "show x(1) = x(12)", "show x[1] = x_{12}", "show x₁ = x₁₂"},
		{"show x_1_2 = 0", "show x(1,2) = 0"},
		{"show x = 0.25", "show x = .250", "show x = 25e-2", "show x = 2.5E-1"},
		{"show x = 100000000000000000000", "show x = 1e20"},
		{"show x - y = 0", "show raw x - y", "raw x - y", "show raw x - y = 0"},
		{"show (x) = 0", "show(x) = 0"},
		{"given a < b\ngiven b < c\nshow a < c", "given a < b < c\nshow a < c", "a < b\nb < c\n\na < c", "a < b < c\nshow a < c"},
		{"given perp A B C D\nshow mid M A B", "perp A, B, C, D\nmid(M, A, B)", "Perp A B C D\nMID M A B"},
		{"show para M N B C", "show para MN BC", "show MN || BC;;", "MN∥BC", "M N // B C", "Parallel(MN, BC)", "AreParallel(Line(M, N), Line(B, C))"},
		{"show not perp A' B1 C_a D", "show not A'B1 ⊥ C_aD"},
		{"show mid M A B", "show M = Midpoint(A, B)", "show Midpoint(M, AB)", "show midp MAB"},
		{"show 2*x^2*y - 2*(x + 1)*(y - 1) = x*(y + 1)", "show 2x²y − 2(x + 1)(y − 1) = x(y + 1)", "show 2 x^2 y - 2 (x+1) (y-1) = x (y+1)"},
		{"show -2*ab + x/2*y*z = 2000", "show -2ab + x/2*y z = 2e3"},
		{"parameters a, b\nshow a = b", "parameters a b\na = b", "parameter a\nparameters: b,\nshow a = b"},
	} {
		want := readOne(t, same[0])
		if _, failed := openmath.Strip(want).(*openmath.Error); failed {
			t.Errorf("%q: %s", same[0], popcorn.Readable(want))
		}
		for _, text := range same[1:] {
			if got := readOne(t, text); !openmath.Equal(got, want) {
				t.Errorf("%q is read as %s, want %s", text, popcorn.Readable(got), popcorn.Readable(want))
			}
		}
	}
}

func TestMeaning(t *testing.T) {
	for text, want := range map[string]string{
		"show -x^2 = 0.1":          "-x^2 = 1/10",
		"show a/b*c = 2^-1":        "a*c/b = 2^(-1)",
		"show len = line*2":        "len = line*2",
		"show x1 = x_1 + x(1)":     "x1 = x1 + x1",
		"show x_1_2 = x12":         "x_1_2 = x12",
		"show = 3":                 "show = 3",
		"show not para A B A' A_1": "(B_x - A_x)*(A_1_y - $'A\\'_y') - (B_y - A_y)*(A_1_x - $'A\\'_x') != 0",
	} {
		binding, ok := openmath.Strip(readOne(t, text)).(*openmath.Binding)
		if !ok {
			t.Errorf("%q: %s", text, popcorn.Readable(readOne(t, text)))
		} else if got := popcorn.Readable(binding.Body); got != want {
			t.Errorf("%q is read as %s, want %s", text, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"gvien x = 1\nshow x = 1":     `1:1: unknown word "gvien"; did you mean "given"?`,
		"given x = 1\n  shwo (x) = 1": `2:3: unknown word "shwo"; did you mean "show"?`,
		"show\tprep A B C D":          `1:6: unknown word "prep"; did you mean "perp"?`,
		"show eqangle A B C D E F":    `1:6: unknown word "eqangle"; did you mean "angle"?`,
		"show mid AB M":               `1:10: it is not clear which points belong together`,
		"show para MN BCD":            `1:6: para takes 4 points`,
		"mid MN A B\npara MN BC":      `2:6: MN is the name of a point elsewhere`,
		"show A ⊥ B C D":              `1:8: ⊥ needs two points on each side`,
		"show perp(A, B, C, D":        `1:21: expected the name of a point, found the end`,
		"parameterz u\nshow u = 0":    `1:1: unknown word "parameterz"; did you mean "parameters"?`,
		"show tangent A B C":          `1:6: unknown word "tangent"; the words are`,
		"show perp A B C":             `1:6: perp takes 4 points, as in "perp A B C D", but has 3`,
		"show line A B 3":             `1:15: expected the name of a point, found "3"`,
		"show not same A B":           `1:6: "not" cannot go before same`,
		"show x^2 + 2xy = 1":          `1:13: "xy" may be one variable or a product`,
		"show 1/2x = 1":               `1:9: it is not clear what divides`,
		"show f(x) = f(y)":            `1:6: "f" is not known`,
		"given e3 = 1\nshow x = 2e3":  `2:10: "2e3" may be one number`,
		"show 2e-3 = e":               `1:6: "2e-3" may be one number`,
		"show x = 1 or y = 2":         `1:12: expected an operator before "or"`,
		"show x = 1 y = 2":            `1:12: expected an operator before "y"`,
		"show x = 3 cm":               `1:12: expected an operator before "cm"`,
		"show x = 1_000":              `1:11: expected an operator before "_000"`,
		"show x = 1 000":              `1:12: expected an operator before "000"`,
		"show é − (x + 1 = 0":         `1:17: expected an operator or ")" before "="`,
		"show 0 = (x + 1":             `1:10: this bracket is not closed`,
		"show x + = 0":                `1:10: expected a number, a name or a bracket, found "="`,
		"show x - 1":                  `1:11: expected a relation`,
		"show x = 0,5":                `1:11: unexpected ","`,
		"show x = 1.2.3":              `1:13: expected an operator`,
		"show x^y = 1":                `1:8: an exponent must be an integer`,
		"show x^0.5 = 1":              `1:8: an exponent must be an integer`,
		"show x^2^3 = 1":              `1:9: a power of a power needs brackets`,
		"show x/0 = 1":                `1:8: division by zero`,
		"show sqrt(x) = 1":            `1:6: "sqrt" is not known`,
		"show sqrt(2) = x":            `1:6: "sqrt" is not known`,
		"show x = 1e999999999":        `1:10: the number has more than`,
		"parameters u, u\nshow u = 1": `1:15: the parameter u is listed twice`,
		"theorem t\ngiven x = 1":      `1:1: the statement has no conclusion`,
		"show x = 1\ny = 2":           `2:1: a line after a conclusion`,
		strings.Repeat("(", 5000):     `1:1001: the expression is nested`,
	} {
		got := popcorn.Readable(readOne(t, text))
		if failure, ok := openmath.Strip(readOne(t, text)).(*openmath.Error); ok {
			got = failure.Args[0].(*openmath.String).Value
		}
		if !strings.HasPrefix(got, "dir/test.thm:"+want) {
			t.Errorf("%.40q: got %.200s, want %s", text, got, want)
		}
	}
}

func TestAMistakeSparesTheOtherStatements(t *testing.T) {
	objects := Read("f.thm", "show a = a\ntheorem Euler's line: part 1\nshow ?\ntheorem\nshow b = b\ntheorem 3.1\nshow c = c", "")
	for i, name := range []string{"f", "Euler's line: part 1", "f.3", "3.1"} {
		_, failed := openmath.Strip(objects[i]).(*openmath.Error)
		if got := objects[i].(*openmath.Attribution).Get("prover1", "name"); !openmath.Equal(got, openmath.Str(name)) || failed != (i == 1) {
			t.Errorf("statement %d: %s", i+1, popcorn.Readable(objects[i]))
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("theorem t\nparameters u\ngiven (x(1) − u)**2/3 ≠ 0.5e1 < y₁²\nshow raw x_{1}\n", "")
	f.Add("mid M A C\nnot perp(B, M, A, C);\nover reals\nlen A B B C # c", "cyclic A B C M")
	f.Add("M = Midpoint(A, B)\nnot MA' || BC\n2x(x + 1)y = 2e3", "AB ⊥ CD")
	f.Fuzz(func(t *testing.T, text, goal string) {
		for _, o := range Read("f.thm", strings.ToValidUTF8(text, "?"), goal) {
			if _, err := encoding.Binary.Encode(o); err != nil {
				t.Error(err)
			}
		}
	})
}
