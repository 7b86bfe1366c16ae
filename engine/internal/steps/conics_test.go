package steps

import (
	"math/cmplx"
	"strings"
	"testing"
)

// The conjugate of a root on a conic rests on the conic's factor K, which each term works out in its own way.
func TestConicsAreTheirConjugatesTimesK(t *testing.T) {
	abbreviations := strings.NewReplacer("$a", "line_through(B, C)", "$b", "line_through(C, X)", "$c", "line_through(A, X)", "$d", "perpbisector(B, X)",
		"$i", "line_at_infinity()", "$U", "point_at_infinity(line_through(B, X))", "$V", "point_at_infinity(line_through(C, X))", "polar(", "pole_and_polar(")
	for _, text := range []string{
		"ellipse(B, C, X)", "hyperbola(B, C, X)", "conic_with_foci(B, X, 3)", "parabola(X, $a)",
		"conic_through(A, B, C, $U, $V)", "conic_through(polar(X, $a), A, B, $U)", "conic_through(polar(X, $i), A, B, C)",
		"conic_through(polar($U, $a), polar(X, $d), A)", "conic_through(polar($U, $i), A, C, X)",
		"conic_touching($a, $b, $c, $d, $i)", "conic_touching(polar(A, $a), $b, $c, $d)", "conic_touching(polar($U, $a), $b, $c, $d)",
		"conic_touching(polar(A, $i), polar(B, $b), $d)",
		"image(circle_around(X, B), affine_map(A, B, X, C, X, B))", "image(parabola(X, $a), projective_map(A, B, C, X, B, X, A, C))",
		"image(parabola(X, $a), projective_map(A, $U, C, $V, $V, X, A, $U))",
	} {
		conic := read(abbreviations.Replace(text))
		d, all := inTriangle("incident(X, " + conic.text + ")")
		c, values := d.value(conic), all[0]
		size := cmplx.Abs(values[c.coefficients[0]]) + cmplx.Abs(values[c.coefficients[1]])
		for i, mirrored := range []int{2, 1, 0, 4, 3, 5} {
			if gap := values[c.coefficients[i]] - values[c.K]*cmplx.Conj(values[c.coefficients[mirrored]]); !(cmplx.Abs(gap) < 1e-9*size) {
				t.Errorf("%s: coefficient %d is off by %v of %v", text, i, gap, size)
			}
		}
	}
}
