package singular

import (
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker"
)

// rewritePrelude gives the script a second ring, in which a cited line is a variable. There Singular substitutes by
// pseudo-division and divides out what the terms share. Only what is left goes back to R to be expanded.
const rewritePrelude = `ring S = 0, (y(1..%d)), dp;
proc rewritten(poly h, ideal rules, intvec solved, poly unknowns) {
  int again = 1;
  int i, k, d;
  matrix a, b;
  while (again) {
    again = 0;
    for (i = 1; i <= size(rules); i++) {
      a = coeffs(h, var(solved[i]));
      b = coeffs(rules[i], var(solved[i]));
      d = nrows(a);
      k = nrows(b);
      if (d >= k) { h = b[k, 1]*h - a[d, 1]*var(solved[i])^(d - k)*rules[i]; again = 1; }
    }
  }
  ideal rest;
  if (h != 0) {
    a = coef(h, unknowns);
    for (i = 1; i <= ncols(a); i++) { rest[i] = a[2, i]/gcd(a[2, i], leadmonom(a[2, i])); }
  }
  return(rest);
}
ideal rest;
setring R;
map back;
`

// atoms lists the variables and the cited lines of a line's rewriting, and the solutions that it substitutes.
func (s *scriptWriter) atoms(l *checker.Line) (atoms []int, target *checker.Line, rules []*checker.Line) {
	target, rules = l, l.With
	if l.Rule == "solves" {
		target, rules = l.Cited[0], append([]*checker.Line{l}, rules...)
	}
	for _, used := range append([]*checker.Line{target}, rules...) {
		for _, p := range s.Flatten(used.Poly.Terms...) {
			for atom := range p.Exponents {
				atoms = append(atoms, atom)
			}
		}
	}
	slices.Sort(atoms)
	return slices.Compact(atoms), target, rules
}

// writeRewritePrelude reports whether any line rewrites.
func (s *scriptWriter) writeRewritePrelude() bool {
	most := -1
	for _, l := range s.Lines {
		if l.Rule == "solves" || l.Rule == "rewrites" {
			atoms, _, _ := s.atoms(l)
			most = max(most, len(atoms))
		}
	}
	if most >= 0 {
		s.printf(rewritePrelude, most+1)
	}
	return most >= 0
}

func (s *scriptWriter) writeRewrite(l *checker.Line) {
	atoms, target, rules := s.atoms(l)
	local := func(atom int) int { i, _ := slices.BinarySearch(atoms, atom); return i + 1 }
	text := func(l *checker.Line) string {
		terms := []string{"poly(0)"}
		for _, p := range s.Flatten(l.Poly.Terms...) {
			term := []byte("poly(" + p.Coefficient.RatString() + ")")
			for _, atom := range atoms {
				if e := p.Exponents[atom]; e > 0 {
					term = appendExponent(append(term, "*y("+strconv.Itoa(local(atom))+")"...), e)
				}
			}
			terms = append(terms, string(term))
		}
		return strings.Join(terms, "+")
	}
	// The ring has one variable to spare, so that neither list is empty.
	polys, solved, variables, images := []string{}, []string{}, "y("+strconv.Itoa(len(atoms)+1)+")", ""
	for _, rule := range rules {
		s.Require(len(rule.Poly.Terms) > 0 && len(rule.Poly.Terms[0].Powers) == 1, "#%d does not begin with a power of one variable", rule.Number)
		polys, solved = append(polys, text(rule)), append(solved, strconv.Itoa(local(int(rule.Poly.Terms[0].Powers[0].Variable))))
	}
	for _, atom := range atoms {
		if atom < 0 {
			images += ", " + s.cited(s.Lines[-atom-1])
		} else {
			variables, images = variables+"*y("+strconv.Itoa(local(atom))+")", images+", x("+strconv.Itoa(atom+1)+")"
		}
	}
	s.printf("setring S;\nrest = rewritten(%s, ideal(%s), intvec(%s), %s);\nsetring R;\nback = S%s, 0;\n",
		text(target), strings.Join(append(polys, "0"), ", "), strings.Join(append(solved, "0"), ", "), variables, images)
	s.expect("line", l.Number, "size(back(rest)) == 0")
}
