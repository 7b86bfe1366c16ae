package jgex_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// These tests compare meanings with plain arithmetic on complex numbers.

func near(x, y complex128) bool { return cmplx.Abs(x-y) < 1e-7*(1+cmplx.Abs(x)) }
func isReal(z complex128) bool  { return near(z, cmplx.Conj(z)) }

func hasSize(z complex128, size float64) bool { return math.Abs(cmplx.Abs(z)-size) < 1e-7*(1+size) }

// scattered returns clauses that draw free points at random places.
func scattered(random *rand.Rand, names string) (clauses string, f figure) {
	f = figure{}
	for name := range strings.FieldsSeq(names) {
		f[name] = complex(random.NormFloat64(), random.NormFloat64())
		clauses += fmt.Sprintf("%s@%v_%v = free; ", name, real(f[name]), imag(f[name]))
	}
	return clauses, f
}

func TestConstructionsDrawWhatTheySay(t *testing.T) {
	var a, b, c, d, e, x, y, z, w complex128
	between := func(p, from, to complex128) bool { return isReal((p-from)/(to-p)) && real((p-from)/(to-p)) > 0 }
	for clause, holds := range map[string]func() bool{
		"x y z = between":             func() bool { return between(x, y, z) },
		"x = between_bound a b":       func() bool { return between(x, a, b) },
		"x = on_ray a b":              func() bool { return between(x, a, b) || between(b, a, x) },
		"x y z = acute_triangle":      func() bool { return real((y-x)/(z-x)) > 0 && real((x-y)/(z-y)) > 0 && real((x-z)/(y-z)) > 0 },
		"x y z = iso_triangle0":       func() bool { return hasSize((y-x)/(z-x), 1) },
		"x y z w = iso_trapezoid":     func() bool { return isReal((y-x)/(w-z)) && hasSize((w-x)/(z-y), 1) && hasSize((z-x)/(w-y), 1) },
		"x = iso_trapezoid2 a b c":    func() bool { return near((x-b)/(a-b), cmplx.Conj((c-a)/(b-a))) },
		"w x y z = test_r20":          func() bool { return near(2*w, x+z) && hasSize((y-w)/(x-w), 1) },
		"x y z v w = test_r25":        func() bool { return near(2*w, x+y) },
		"x = iso_triangle_vertex a b": func() bool { return hasSize((x-a)/(x-b), 1) },
		"x = on_pline0 a b c":         func() bool { return isReal((x - a) / (c - b)) },
		"x = on_aline0 a b c d e a b": func() bool { return isReal((d - c) / (b - a) * (a - e) / (x - b)) },
		"x = aconst a b c 20o":        func() bool { return isReal((x - c) / (b - a) / cmplx.Rect(1, math.Pi/9)) },
		"x = lconst a 3/2":            func() bool { return hasSize(x-a, 1.5) },
		"x = l2const a 9":             func() bool { return hasSize(x-a, 3) },
		"x = rconst a b c 2/3":        func() bool { return hasSize((x-c)/(b-a), 1.5) },
		"x = r2const a b c 4":         func() bool { return hasSize((x-c)/(b-a), 0.5) },
		"x = rconst2 a b 3":           func() bool { return hasSize((x-a)/(x-b), 3) },
		"x = eqratio a b c d e a b":   func() bool { return hasSize((b-a)/(d-c)*(x-b)/(a-e), 1) },
		"x = eqratio6 a b c d e a":    func() bool { return hasSize((x-a)/(x-b)*(a-e)/(d-c), 1) },
		"x = barycenter a b c":        func() bool { return near(3*x, a+b+c) },
		"x = simtri a b c d e":        func() bool { return near((x-d)/(e-d), (c-a)/(b-a)) },
		"x = simtrir a b c d e":       func() bool { return near((x-d)/(e-d), cmplx.Conj((c-a)/(b-a))) },
		"x y = contri a b c d":        func() bool { return near((y-d)/(x-d), (c-a)/(b-a)) && hasSize((x-d)/(b-a), 1) },
		"x y = contrir a b c d":       func() bool { return near((y-d)/(x-d), cmplx.Conj((c-a)/(b-a))) && hasSize((x-d)/(b-a), 1) },
		"x y z w = cc_itangent a b c d": func() bool {
			k := complex(-cmplx.Abs((d-c)/(b-a)), 0)
			return hasSize((x-a)/(b-a), 1) && near(y-c, k*(x-a)) && near(w-c, k*(z-a)) && isReal(1i*(y-x)/(x-a)) && isReal(1i*(w-z)/(z-a)) && !near(x, z)
		},
	} {
		problem := jgex.Read("test", []byte("a b c d e = pentagon; "+clause+" ? true"), "")[0]
		for range 3 {
			f := figureOf(phrasebook.Evaluate(t.Context(), openmath.Call("euclid1", "draw", problem)))
			if a, b, c, d, e, x, y, z, w = f["a"], f["b"], f["c"], f["d"], f["e"], f["x"], f["y"], f["z"], f["w"]; f == nil || !holds() {
				t.Errorf("%s is drawn as %v", clause, f)
			}
		}
	}
}

func TestOrderHoldsOnTheDrawing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 6 {
		clauses, f := scattered(random, "a b c x y z")
		u, v := (f["c"]-f["a"])/(f["b"]-f["a"]), (f["z"]-f["x"])/(f["y"]-f["x"])
		for goal, want := range map[string]bool{
			"obtuse_angle b a c": real(u) < 0, "sameside a b c x y z": real(u)*real(v) > 0, "nsameside a b c x y z": real(u)*real(v) < 0,
			"sameclock a b c x y z": imag(u)*imag(v) > 0, "npara a b x y; nperp a b x y; ncoll a b c; diff a b c": true,
		} {
			if a := proveText(t, clauses+"? "+goal); a.brief() != "true_on_parts" || a.holdsOnFigure() != want {
				t.Errorf("%s? %s: %v, and on the figure it is %v", clauses, goal, a, want)
			}
		}
	}
}

func TestTheDrawingSelectsACommonTangent(t *testing.T) {
	for _, side := range []string{"", "-"} {
		text := fmt.Sprintf("o@0_0 a@0_1 w@4_0 b@4_1 = quadrangle; x@0_%s1 y@4_%[1]s1 = cc_tangent0 o a w b ? sameclock o w x o w a", side)
		if a := proveText(t, text); a.brief() != "true_on_parts" || a.holdsOnFigure() != (side == "") {
			t.Errorf("%s: %v", text, a)
		}
	}
}

func TestPredicatesAreDecided(t *testing.T) {
	const (
		triangle = "a b c = triangle; "
		median   = triangle + "m = midpoint a b "
		legs     = "a = free; b = lconst a 4; c = on_tline b a b, lconst b 3 "
		drawn    = "a@0_0 = ; b@2_0 = ; c@1_1 = cong c a c b, aconst a c a b 45 "
	)
	for text, want := range map[string]string{
		legs + "? lconst a c 5; l2const a c 25":                                            "true",
		legs + "? lconst a c 25":                                                           "false",
		legs + "? lcompute a c":                                                            "5",
		median + "? rcompute a m a b":                                                      "1/2",
		median + "? AM = MB; rcompute a b a m; acompute a m m b":                           "true, 2, 0",
		"a b = segment; c = s_angle a b 30 ? acompute b c b a":                             "150",
		"a b c = ieq_triangle ? acompute a b a c":                                          "60 or 120",
		"a b = segment; c = s_angle b a 60, s_angle a b -45 ? acompute c a c b":            "75",
		"a b = segment; c = psquare a b; d = between_bound b c ? acompute a b a d":         "(0, 90)",
		"a b = segment; c = nsquare a b; d = between_bound b c ? acompute a b a d":         "(90, 180)",
		median + "? lequation 4/1 C M * M C -2/1 B C * B C -2/1 A C * A C 1/1 A B * A B 0": "true",
		median + "? lequation 2/1 C M * M C -2/1 B C * B C -2/1 A C * A C 1/1 A B * A B 0": "false",
		legs + "? lequation 1 a b * b c -1 a c 7":                                          "true",
		"c a b = between ? distseq a c c b a b 1 1 -1":                                     "true",
		"a b = segment; c = on_line a b ? distseq a c c b a b 1 1 -1":                      "true_on_parts",
		"a b = segment; c = on_line a b, obtuse_angle a c b ? ac + cb = ab":                "true",
		median + "? distmeq a m a b 1 -1 2; distmeq a b a m 1/2 1/2 1":                     "false",
		median + "? distmeq a m a b 1 -1 2; distmeq a m a b 2 -2 4":                        "true",
		triangle + "o = circle a b c ? aequation 1/1 a b b c 1/1 c a a o 90o":              "true",
		triangle + "o = circle a b c ? aequation 2 a b a c -1 o b o c 0o":                  "true",
		triangle + "o = circle a b c ? cyclic_with_centers 1 o a b c; circle o a b c a":    "true",
		"a b = segment; c = s_angle a b 1pi/7, s_angle b a 6pi/7 ? cong c a c b":           "true",
		"a b = segment; c = s_angle a b 1pi/7, s_angle b a 5pi/7 ? cong c a c b":           "false",
		triangle + "i = incenter a b c ? obtuse_angle b i c; sameclock a b c i b c":        "true",
		triangle + "d = reflect a b c ? sameclock a b c d b c":                             "false",
		triangle + "? ncoll a b c; diff a b c":                                             "true",
		triangle + "d = on_pline c a b ? npara a b c d":                                    "false",
		triangle + "x = on_line a b; y = on_line a c, on_pline x b c ? eqratio4 a x y b c": "true",
		triangle + "d = reflect a b c ? cong2 a d b c":                                     "true",
		"a b c = acute_triangle; h = orthocenter a b c ? inside(h, a, b, c)":               "true",
		// The auxiliary point exists only where the angle at a is acute.
		triangle + "| x = on_line a b, on_dia a c, obtuse_angle a x b ? sameside a b c b a c": "true_on_parts",
		// AlphaGeometry2 measures from the second line to the first.
		drawn + "? angeq a c a b 1 -1 -45; s_angle b c b a 3pi/4": "true",
		drawn + "? angeq a c a b 1 -1 45":                         "false",
	} {
		var got []string
		for _, problem := range jgex.Read("test", []byte(text), "") {
			got = append(got, prove(t.Context(), problem, "").brief())
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}
