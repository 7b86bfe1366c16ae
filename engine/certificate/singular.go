package certificate

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Singular returns a script with which Singular verifies every identity of a certificate by itself: the lines, that
// conditions are non-zero polynomials in the parameters, and each figure's equations, Jacobian and non-zero values.
// The script prints a line that begins with "FAILED" for each test that fails, and "verified" at the end if none does.
// It takes from the certificate which lines may be cited, and leaves the signs at real roots to Check.
//
// The certificate need only be well formed. None of its text reaches the script except as numbers.
func Singular(ctx context.Context, text []byte) (script []byte, err error) {
	c := &checker{ctx: ctx}
	defer c.catch(&err)
	c.parse(text)
	s := &scriptWriter{checker: c, defined: map[*line]bool{}}
	s.printf(singularPrelude, len(c.names)+1)
	rewrites := s.writeRewritePrelude()
	for _, l := range c.lines {
		s.writeLine(l)
	}
	for _, f := range c.figures {
		s.writeFigure(f)
	}
	s.writeCounterexample()
	// Singular goes on after an error, so the tests that passed are counted.
	s.printf("if (passed == %d) { print(\"verified: %[1]d tests passed\"); } else { print(\"FAILED\"); }\n", s.tests)
	// Another script may follow.
	s.printf("kill R, passed, expect, value, divisible, isZero, isUnit, jacobianMinor;\n")
	if rewrites {
		s.printf("kill S, rewritten;\n")
	}
	return []byte(s.String()), nil
}

// The last variable is the root of a figure.
const singularPrelude = `// Verifies an omcas certificate. Run: Singular -q < FILE
// x(i) is the certificate's i-th name, parameters first, and L(n) the polynomial of line n.
ring R = 0, (x(1..%d)), dp;
int passed = 0;
proc expect(int ok, string what) {
  if (ok) { passed = passed + 1; } else { print("FAILED " + what); }
}
proc value(int k, poly p) { map m = at(k); return(reduce(m(p), std(root(k)))); }
proc divisible(int k, poly p) {
  for (int i = 1; i <= size(p); i++) {
    if (bigint(numerator(leadcoef(p[i]))) mod bigint(leadcoef(modulus(k))) != 0) { return(0); }
  }
  return(1);
}
proc isZero(int k, poly p, int exactly) {
  if (exactly) { return(value(k, p) == 0); }
  return(divisible(k, value(k, p)));
}
proc isUnit(int k, poly v) {
  if (deg(v) > 0) { v = resultant(v, root(k), var(nvars(R))); }
  return(divisible(k, v) == 0);
}
proc jacobianMinor(int k, intvec columns) {
  int n = size(columns);
  int i, j;
  matrix J[n][n];
  poly d;
  for (i = 1; i <= n; i++) {
    for (j = 1; j <= n; j++) {
      d = diff(branch(k)[i], var(columns[j]));
      if (d != 0) { J[i, j] = value(k, d); }
    }
  }
  return(reduce(det(J), std(root(k))));
}
`

type scriptWriter struct {
	*checker
	strings.Builder
	tests   int
	defined map[*line]bool
}

func (s *scriptWriter) printf(format string, args ...any) { fmt.Fprintf(s, format, args...) }

// expression writes long sums in nested halves: Singular adds from the left, which takes quadratic time.
func (s *scriptWriter) expression(e *expression, variable func(int) string) string {
	var text []byte
	var sum func(terms []term)
	sum = func(terms []term) {
		text = append(text, '(')
		if len(terms) > 8 {
			sum(terms[:len(terms)/2])
			text = append(text, "+\n"...)
			sum(terms[len(terms)/2:])
			terms = nil
		} else if len(terms) == 0 {
			text = append(text, "poly(0)"...)
		}
		for i, t := range terms {
			s.spend(1)
			if i > 0 {
				text = append(text, '+')
			}
			// Singular's plain integers overflow.
			text = fmt.Appendf(text, "poly(%d)", t.coefficient.big(new(big.Int)))
			for _, p := range t.powers {
				text = appendExponent(append(append(text, '*'), variable(int(p.variable))...), int(p.exponent))
			}
			for _, f := range t.factors {
				if text = append(text, '*'); f.line != nil {
					text = append(text, s.cited(f.line)...)
				} else {
					sum(f.of.terms)
				}
				text = appendExponent(text, f.exponent)
			}
		}
		text = append(text, ')')
	}
	sum(e.terms)
	return string(text)
}

func appendExponent(text []byte, exponent int) []byte {
	if exponent == 1 {
		return text
	}
	return strconv.AppendInt(append(text, '^'), int64(exponent), 10)
}

func (s *scriptWriter) poly(e *expression) string {
	return s.expression(e, func(v int) string { return "x(" + strconv.Itoa(v+1) + ")" })
}

func (s *scriptWriter) inRoot(e *expression) string {
	return s.expression(e, func(int) string { return "x(" + strconv.Itoa(len(s.names)+1) + ")" })
}

func (s *scriptWriter) expect(what string, number int, format string, args ...any) {
	s.tests++
	s.printf("expect(%s, \"%s %d\");\n", fmt.Sprintf(format, args...), what, number)
}

// cited returns the script's name for a line's polynomial, which it defines on first use.
func (s *scriptWriter) cited(l *line) string {
	if !s.defined[l] {
		s.defined[l] = true
		if same := s.facts[l.poly]; same != nil {
			s.printf("poly L(%d) = L(%d);\n", l.number, same[0].number)
		} else {
			s.printf("poly L(%d) = %s;\n", l.number, s.poly(l.poly))
			s.facts[l.poly] = []*line{l}
		}
	}
	return "L(" + strconv.Itoa(l.number) + ")"
}

func (s *scriptWriter) writeLine(l *line) {
	n := l.number
	// A solved line is large when expanded, and seldom needed so.
	if l.rule != "solves" {
		s.cited(l)
	}
	switch l.rule {
	case "from":
		s.expect("line", n, "%s*L(%d)^%d == %s", s.poly(l.factors), n, l.root, s.poly(l.from))
	case "divides":
		s.expect("line", n, "%s*L(%d) == %s+%s", s.poly(l.cofactor), n, s.poly(l.factors), s.poly(l.from))
	case "solves", "rewrites":
		s.writeRewrite(l)
	case "condition":
		s.expect("line", n, "L(%d) != 0 and size(ideal(diff(ideal(x(%d..%d)), ideal(L(%d))))) == 0", n, s.parameters+1, len(s.names)+1, n)
	case "invertible":
		var values strings.Builder
		for i, value := range l.values {
			fmt.Fprintf(&values, ", x(%d), poly(%d)", i+1, value)
		}
		s.expect("line", n, "deg(subst(%s*L(%d)-%s, x(%d), 0%s)) == 0", s.poly(l.cofactor), n, s.poly(l.from), len(s.names)+1, &values)
	}
}

// writeFigure tests a figure. All arithmetic is over Q, and is reduced modulo the prime at the end.
func (s *scriptWriter) writeFigure(f *figure) {
	n := f.number
	s.printf("poly modulus(%d) = %d;\npoly root(%d) = %s;\nmap at(%d) = R", n, f.prime, n, s.inRoot(f.root), n)
	for v, numerator := range f.numerators {
		s.printf(",\n  %s/number(%d)", s.inRoot(numerator), f.denominators[v])
	}
	s.printf(", var(nvars(R));\nideal branch(%d);\n", n)
	for _, l := range s.lines {
		switch {
		case l.figure == f && l.rule == "branch":
			f.equations = append(f.equations, l.poly)
			s.printf("branch(%d)[%d] = L(%d);\n", n, len(f.equations), l.number)
			s.expect("line", l.number, "isZero(%d, L(%d), %d)", n, l.number, map[bool]int{true: 1}[f.exact])
		case l.figure == f || l.rule == "given" && l.relation == NotEqual:
			s.expect("line", l.number, "isUnit(%d, value(%d, L(%d)))", n, n, l.number)
		}
	}
	// Our elimination only suggests which minor to look at.
	if columns, _ := s.pivots(f); len(f.equations) > 0 {
		minor := make([]string, len(f.equations))
		for i := range minor {
			minor[i] = strconv.Itoa(len(s.names) + 1)
			if i < len(columns) {
				minor[i] = strconv.Itoa(columns[i] + 1)
			}
		}
		s.expect("the Jacobian of figure", n, "isUnit(%d, jacobianMinor(%d, intvec(%s)))", n, n, strings.Join(minor, ","))
	}
}

// writeCounterexample tests that some conclusion is not zero at some figure, if that is what the claim rests on.
func (s *scriptWriter) writeCounterexample() {
	tests := []string{"0"}
	for _, l := range s.linesBy("show") {
		if l.relation != Equal || s.Claim != NotTrue && s.Claim != TrueOnParts {
			return
		}
		for _, f := range s.figures {
			tests = append(tests, fmt.Sprintf("isUnit(%d, value(%d, L(%d)))", f.number, f.number, l.number))
		}
	}
	s.expect("the counterexample among figures 1 to", len(s.figures), "%s", strings.Join(tests, " or "))
}
