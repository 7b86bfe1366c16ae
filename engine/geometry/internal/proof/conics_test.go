package proof

import (
	"strings"
	"testing"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/prover"
)

// The prover and the checker have formulas of their own for each term, so a certified verdict needs both to be right.
func TestConicsAndMapsAreCertified(t *testing.T) {
	abbreviations := strings.NewReplacer("join", "line_through", "far", "point_at_infinity", "horizon", "line_at_infinity()", "polar(", "polarline(", "dist", "distance",
		"$e", "ellipse(A, B, C)", "$h", "hyperbola(A, B, C)", "$p", "parabola(C, line_through(A, B))",
		"$t", "conic_touching(line_through(A, B), line_through(B, C), line_through(C, D), line_through(D, A), line_at_infinity())",
		"$b", "conic_through(pole_and_polar(A, line_through(A, C)), pole_and_polar(B, line_through(B, C)), D)",
		"$w", "conic_through(A, B, C, point_at_infinity(line_through(A, D)), point_at_infinity(perpline(A, line_through(A, D))))",
		"$P", "projective_map(A, B, C, D, B, A, D, C)", "$A", "affine_map(A, B, C, B, C, A)", "$M", "moebius_map(A, B, C, B, A, D)")
	for text, want := range map[string]prover.Verdict{
		"? perpendicular(polar(C, $e), polar(C, $h))":          prover.True,
		"X: incident(X, $e) ? eq(dist(X, A), dist(C, A))":      prover.False,
		"? parallel(polar(C, $e), external_bisector(A, C, B))": prover.True,
		"? parallel(polar(C, $h), external_bisector(A, C, B))": prover.False,
		"X: incident(X, conic_with_foci(A, B, dist(A, C))) ? eq(dist(foot(A, polar(X, conic_with_foci(A, B, dist(A, C)))), midpoint(A, B)), dist(A, C))": prover.True,
		"X: incident(X, $p) ? eq(dist(X, C), dist(X, join(A, B)))":                                                                                       prover.True,
		"X: incident(X, $p): incident(X, join(C, D)) ? are_on_line(A, B, pole(join(C, X), $p))":                                                          prover.True,
		"? perpendicular(asymptote($w), other_asymptote($w))":                                                                                            prover.True,
		"? incident(orthocenter(A, B, C), $w)":                                                                                                           prover.True,
		"? eq(dist(foot(A, asymptote($h)), midpoint(A, B)), abs(divide(minus(dist(C, A), dist(C, B)), 2)))":                                              prover.True,
		"X: incident(X, $w): incident(X, join(D, B)) ? eq(X, B)":                                                                                         prover.False,
		"X: incident(X, $w): incident(X, circle_through(A, B, D)) ? incident(X, $w)":                                                                     prover.True,
		"X: incident(X, $w): incident(X, circle_through(A, B, C)) ? is_midpoint(center_of($w), X, orthocenter(A, B, C))":                                 prover.True,
		"? are_on_line(center_of($b), C, midpoint(A, B))":                                                                                                prover.True,
		"X: incident(X, $b): incident(X, join(C, midpoint(A, B))) ? parallel(polar(X, $b), join(A, B))":                                                  prover.True,
		"? parallel(polar(far(join(A, B)), $t), join(midpoint(A, C), midpoint(B, D)))":                                                                   prover.True,
		"X: incident(X, $t): incident(X, join(A, C)) ? tangent(polar(X, $t), $t)":                                                                        prover.True,
		"X ? eq(image(image(X, $P), $P), X)":                                                                                                             prover.True,
		"X ? eq(image(X, $P), X)":                                                                                                                        prover.False,
		"? incident(image(far(join(A, B)), $P), image(horizon, $P))":                                                                                     prover.True,
		"X: incident(X, image(circle_through(A, B, C), $P)): incident(X, join(B, C)) ? are_on_circle(A, B, C, image(X, $P))":                             prover.True,
		"? eq(image(center_of_gravity(A, B, C), $A), center_of_gravity(A, B, C))":                                                                        prover.True,
		"? eq(center_of(image(circle_around(D, A), $A)), image(D, $A))":                                                                                  prover.True,
		"? eq(image(circle_through(A, B, C), $M), circle_through(A, B, D))":                                                                              prover.True,
		"? incident(image(far(join(A, B)), $M), image(join(C, D), $M))":                                                                                  prover.True,
		"? incident(image(midpoint(A, C), $M), image(join(A, B), $M))":                                                                                   prover.False,
	} {
		t.Run(text, func(t *testing.T) {
			r := prove(t, strings.Replace("A; B; C; D; "+abbreviations.Replace(text), "; ?", " ?", 1), "")
			if _, err := certificate.Check(t.Context(), r.Certificate); err != nil || r.Verdict != want || r.Evidence != prover.Certified {
				t.Errorf("it is %s (%s): %s %v", r.Verdict, r.Evidence, r.Reason, err)
			}
		})
	}
}
