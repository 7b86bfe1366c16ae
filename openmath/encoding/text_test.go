package encoding

import (
	"testing"

	om "github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

var textForms = map[string]string{
	"(x+1)^2":                              "($x + 1)^2",
	"X":                                    "$X",
	"9^9^9 * 2**-x*y":                      "9^(9^9)*2^(-$x)*$y",
	"0x1F + .5 + 1e3 + 0f3FF0000000000000": "31 + 0.5 + 1000.0 + 1.0",
	"sqrt(2) + $sqrt(2)":                   "root(2, 2) + $sqrt(2)",
	"1..n":                                 "1 .. $n",
	"5! != n! /* why */":                   "factorial(5) != factorial($n)",
	"not a < b and not(c) == d":            "not($a < $b) and not($c) = $d",
	"gcd(α, f(x)(y))":                      "arith1.gcd($'α', ($f($x))($y))",
	"e^(i*pi) + $e + lambda":               "e^(i*pi) + $e + $lambda",
	"sum(s, lambda[i -> i]) + i":           "sum($s, lambda[$i -> $i]) + i",
	"lambda[$i -> i]":                      "lambda[$i -> i]",
	"if a then b else c endif":             "prog1.'if'($a, $b, $c)",
	"x::setname1.Z":                        "$x{sts.type -> setname1.Z}",
	"#a + (x*y):a":                         "($x*$y):a + #a",
	`{"a", "\u00e9\n"}`:                    `{"a", "é\n"}`,
	"a.b!(%aGk=%, ##u:c##, `t<b/>`)":       "a.b!(%aGk=%, ##u:c##, `t<b/>`)",
	"x²−2×y⁻¹² ≤ π·3÷$π":                   "$x^2 - 2*$y^(-12) <= pi*3/$'π'",
	"-2²":                                  "-2^2",
	"($x+2)($x+3) + (f+g)(x) + f(f) + f(f(x)+1)": "($x + 2)($x + 3) + ($f + $g)($x) + $f($f) + $f($f($x) + 1)",
	"{$x|$y = 1}; $a:b":                          "{$x | $y = 1}; $a:b",
	"1\n%aGk=%":                                  "1\n%aGk=%",
	"[plangeo1.point(e, i), e, plangeo1.line(nums1.pi)]\ne": "[plangeo1.point($e, i), $e, plangeo1.line(nums1.pi)]\ne",
	"a; b;":                         "$a; $b",
	"\uFEFF1\r\n-2\n(3)\n[4];\nx\n": "1\n-2\n3\n[4]\n$x",
	"f(1,\n2) +\n3\n* 4\n  - 5":     "$f(1, 2) + 3*4 - 5",
	"  1\n  -2":                     "1\n-2",
	"\xff\xfex\x00+\x001\x00":       "$x + 1",
}

var textFaults = map[string]string{
	"2x":                    `line 1, column 2: expected an operator, found "x"; to multiply, write "2*x"`,
	"(x+2)(x+3)":            `column 6: brackets after an expression apply it as a function; to multiply, write "(x+2)*(x+3)"`,
	"factor((x^2-1) (x+2))": `write "(x^2-1)*(x+2)"`,
	"1 + x(x+1)^2":          `write "x*(x+1)"`,
	"f(sin x)":              `write "sin(x)"`,
	"17 mod 5":              "write remainder(17, 5)",
	"17 % 5 % 2":            "write remainder(17, 5)",
	"1,5+1":                 "a decimal has a point",
	"a:b = c:d":             `column 3: ":" gives the id "b", which nothing refers to`,
	"(a+b):a":               "which nothing refers to",
	"{x | x > 0}":           "write set1.suchthat",
	"5!!":                   "no double factorial",
	"1...3":                 "two dots",
	"xⁿ":                    "unexpected character 'ⁿ'",
	"x⁻":                    "expected raised digits",
	"1e-400":                "too small for a float",
	"(x +\n 1\n":            `line 2, column 3: expected an operator or ")", found the end of the input`,
	"1 + * 2":               `column 5: expected an expression, found "*"`,
	"f(1 2)":                `expected an operator, "," or ")"`,
	"a < b < c":             `column 7: "<" cannot follow "<" without parentheses`,
	"x ? y":                 `unexpected character '?'`,
	`"abc`:                  "never closed",
	`"\q"`:                  "a backslash must be followed",
	`"\ud800"`:              "surrogate",
	"f[1 -> 2]":             "expected a variable to bind",
	"x{1 -> 2}":             "must be a symbol",
	"1 + `<a/>`":            "a foreign object may only be",
	"(1 + #a):a":            `column 6: the reference "#a" makes a cycle`,
	"1\n2":                  "expected one object, found 2",
}

func TestText(t *testing.T) {
	checkForms(t, Text, textForms)
	checkFaults(t, Text, textFaults)
}

func TestTextGroupsAsPopcornDoes(t *testing.T) {
	for text, calls := range map[string]string{
		"1 + 2 + 3*x":        "plus(1, 2, times(3, x))",
		"(1 + 2) + 3":        "plus(plus(1, 2), 3)",
		"1 + 2 - 3 + 4":      "plus(minus(plus(1, 2), 3), 4)",
		"1/2*3/4":            "divide(times(divide(1, 2), 3), 4)",
		"-x^2":               "unary_minus(power(x, 2))",
		"-2^2":               "unary_minus(power(2, 2))",
		"-2*x":               "unary_minus(times(2, x))",
		"-(2)":               "unary_minus(2)",
		"x^1//2":             "power(x, rational(1, 2))",
		"1//2|3":             "complex_cartesian(rational(1, 2), 3)",
		"a or b and c ==> d": "implies(logic1.or(a, logic1.and(b, c)), d)",
	} {
		if !om.Equal(parse(t, text), parse(t, calls)) {
			t.Errorf("%s is not %s", text, calls)
		}
	}
	if !om.Equal(parse(t, "-1//2"), om.Call("nums1", "rational", om.Int(-1), om.Int(2))) {
		t.Error("-1//2 is not a fraction")
	}
}

func TestReadable(t *testing.T) {
	for text, want := range map[string]string{
		"x^2 + (-2)*x + (-1)*y + (-1//2)*z + -3":  "x^2 - 2*x - y - 1/2*z - 3",
		"(-1)*x*y + (-1)*(a + b)":                 "-x*y - (a + b)",
		"(1//2)^x + (-2)^x + x^(1//2) + x/(1//2)": "(1/2)^x + (-2)^x + x^(1/2) + x/(1/2)",
		"[1|-1, 0|2, (1|1)^2, $i, $e]":            "[1 - i, 2*i, (1 + i)^2, $i, $e]",
		"[($x + 2)(x + 3), $x(x + 1), $π]":        "[($x + 2)(x + 3), $x(x + 1), $π]",
		"arith1.gcd(x:a, #a)":                     "gcd(x, x)",
	} {
		if got := popcorn.Readable(parse(t, text)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestLaTeX(t *testing.T) {
	checkOutput(t, LaTeX, map[string]string{
		"x1^2 + (-2)*x_a*3 + -1//2":                         `x_{1}^{2} - 2 x_{a} \cdot 3 - \frac{1}{2}`,
		"a - (b + c) - -d":                                  `a - \left(b + c\right) - \left(-d\right)`,
		"(a^b)^c*(-x)^2*(a/b)^2":                            `\left(a^{b}\right)^{c} \left(-x\right)^{2} \cdot \left(\frac{a}{b}\right)^{2}`,
		"root(alpha, 2) <= root(β, n)":                      `\sqrt{\alpha} \leq \sqrt[{n}]{\beta}`,
		"2*1.5e-10":                                         `2 \cdot 1.5 \times 10^{-10}`,
		"sum(integer_interval(1, n), lambda[k -> k + 1])*2": `\left(\sum_{k = 1}^{n} \left(k + 1\right)\right) \cdot 2`,
		"matrix(matrixrow(1, 2), matrixrow(3, 4))":          `\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`,
		"forall[x -> not(x = 0) ==> a.b_c(x)]":              `\forall x.\; \lnot \left(x = 0\right) \Rightarrow \operatorname{b\_c}\left(x\right)`,
		`"\\input{a}$" + $'}\\x'`:                           "\\text{``" + `\textbackslash{}input\{a\}\$''} + \mathit{\text{\}\textbackslash{}x}}`,
		"polyd1.DMP(polyd1.poly_ring_d_named(setname1.Q, u, v), polyd1.SDMP(polyd1.term(1, 2, 1), polyd1.term(-3, 0, 0)))": `u^{2} v - 3`,
	})
}
