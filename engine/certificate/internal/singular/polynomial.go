package singular

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
	"github.com/omcas/omcas/engine/internal/algebra"
)

// Polynomial returns the script for a polynomial certificate.
func Polynomial(c *checker.Certificate) (script []byte, err error) {
	defer algebra.Catch(&err)
	s := &scriptWriter{Certificate: c, defined: map[*checker.Line]bool{}, first: map[*algebra.Expression]int{}}
	s.printf(singularPrelude, len(c.Names)+1)
	rewrites := s.writeRewritePrelude()
	for _, l := range c.Lines {
		s.writeLine(l)
	}
	for _, f := range c.Figures {
		s.writeFigure(f)
	}
	s.writeCounterexample()
	s.conclude("R, value, divisible, isZero, isUnit, jacobianMinor")
	if rewrites {
		s.printf("kill S, rewritten;\n")
	}
	return []byte(s.String()), nil
}

// The last variable is the root of a figure.
const singularPrelude = `// Verifies an omcas certificate. Run: Singular -q < FILE
// x(i) is the certificate's i-th name, parameters first, and L(n) the polynomial of line n.
ring R = 0, (x(1..%d)), dp;
` + testsPrelude + `proc value(int k, poly p) { map m = at(k); return(reduce(m(p), std(root(k)))); }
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
	*checker.Certificate
	session
	defined map[*checker.Line]bool
	first   map[*algebra.Expression]int // the line under which each polynomial is defined
}

// expression writes long sums in nested halves: Singular adds from the left, which takes quadratic time.
func (s *scriptWriter) expression(e *algebra.Expression, variable func(int) string) string {
	var text []byte
	var sum func(terms []algebra.Term)
	sum = func(terms []algebra.Term) {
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
			s.Spend(1)
			if i > 0 {
				text = append(text, '+')
			}
			// Singular's plain integers overflow.
			text = fmt.Appendf(text, "poly(%d)", t.Coefficient.Big(new(big.Int)))
			for _, p := range t.Powers {
				text = appendExponent(append(append(text, '*'), variable(int(p.Variable))...), int(p.Exponent))
			}
			for _, f := range t.Factors {
				if text = append(text, '*'); f.Line > 0 {
					text = append(text, s.cited(s.Lines[f.Line-1])...)
				} else {
					sum(f.Of.Terms)
				}
				text = appendExponent(text, f.Exponent)
			}
		}
		text = append(text, ')')
	}
	sum(e.Terms)
	return string(text)
}

func appendExponent(text []byte, exponent int) []byte {
	if exponent == 1 {
		return text
	}
	return strconv.AppendInt(append(text, '^'), int64(exponent), 10)
}

func (s *scriptWriter) poly(e *algebra.Expression) string {
	return s.expression(e, func(v int) string { return "x(" + strconv.Itoa(v+1) + ")" })
}

func (s *scriptWriter) inRoot(e *algebra.Expression) string {
	return s.expression(e, func(int) string { return "x(" + strconv.Itoa(len(s.Names)+1) + ")" })
}

// cited returns the script's name for a line's polynomial, which it defines on first use.
func (s *scriptWriter) cited(l *checker.Line) string {
	if !s.defined[l] {
		s.defined[l] = true
		if same := s.first[l.Poly]; same > 0 {
			s.printf("poly L(%d) = L(%d);\n", l.Number, same)
		} else {
			s.printf("poly L(%d) = %s;\n", l.Number, s.poly(l.Poly))
			s.first[l.Poly] = l.Number
		}
	}
	return "L(" + strconv.Itoa(l.Number) + ")"
}

func (s *scriptWriter) writeLine(l *checker.Line) {
	n := l.Number
	// A solved line is large when expanded, and seldom needed so.
	if l.Rule != "solves" {
		s.cited(l)
	}
	switch l.Rule {
	case "from":
		s.expect("line", n, "%s*L(%d)^%d == %s", s.poly(l.Factors), n, l.Root, s.poly(l.From))
	case "divides":
		s.expect("line", n, "%s*L(%d) == %s+%s", s.poly(l.Cofactor), n, s.poly(l.Factors), s.poly(l.From))
	case "solves", "rewrites":
		s.writeRewrite(l)
	case "condition":
		if slices.ContainsFunc(s.LinesBy("invertible"), func(other *checker.Line) bool { return other.Poly == l.Poly }) {
			break
		}
		s.expect("line", n, "L(%d) != 0 and size(ideal(diff(ideal(x(%d..%d)), ideal(L(%d))))) == 0", n, s.Parameters+1, len(s.Names)+1, n)
	case "invertible":
		var values strings.Builder
		for i, value := range l.Values {
			fmt.Fprintf(&values, ", x(%d), poly(%d)", i+1, value)
		}
		s.expect("line", n, "deg(subst(%s*L(%d)-%s, x(%d), 0%s)) == 0", s.poly(l.Cofactor), n, s.poly(l.From), len(s.Names)+1, &values)
	}
}

// writeFigure tests a figure. All arithmetic is over Q, and is reduced modulo the prime at the end.
func (s *scriptWriter) writeFigure(f *checker.Figure) {
	n := f.Number
	s.printf("poly modulus(%d) = %d;\npoly root(%d) = %s;\nmap at(%d) = R", n, f.Prime, n, s.inRoot(f.Root), n)
	for v, numerator := range f.Numerators {
		s.printf(",\n  %s/number(%d)", s.inRoot(numerator), f.Denominators[v])
	}
	s.printf(", var(nvars(R));\nideal branch(%d);\n", n)
	equations := 0
	for _, l := range s.Lines {
		switch {
		case l.Figure == f && l.Rule == "branch":
			equations++
			s.printf("branch(%d)[%d] = L(%d);\n", n, equations, l.Number)
			s.expect("line", l.Number, "isZero(%d, L(%d), %d)", n, l.Number, map[bool]int{true: 1}[f.Exact])
		case l.Figure == f || l.Rule == "given" && l.Relation == checker.NotEqual:
			s.expect("line", l.Number, "isUnit(%d, value(%d, L(%d)))", n, n, l.Number)
		}
	}
	// Our elimination only suggests which minor to look at.
	if columns := s.Pivots(f, f.Equations); len(f.Equations) > 0 {
		minor := make([]string, len(f.Equations))
		for i := range minor {
			minor[i] = strconv.Itoa(len(s.Names) + 1)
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
	for _, l := range s.LinesBy("show") {
		if l.Relation != checker.Equal || s.Claim != checker.NotTrue && s.Claim != checker.TrueOnParts {
			return
		}
		for _, f := range s.Figures {
			tests = append(tests, fmt.Sprintf("isUnit(%d, value(%d, L(%d)))", f.Number, f.Number, l.Number))
		}
	}
	s.expect("the counterexample among figures 1 to", len(s.Figures), "%s", strings.Join(tests, " or "))
}
