package cindy_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/jgex"
)

// answer returns the verdict on a goal in a scene and its evidence, or why there is none.
func answer(t *testing.T, scene, claim string) string {
	t.Helper()
	goal, err := jgex.Goal(claim)
	if err != nil {
		t.Fatal(err)
	}
	statements, err := cindy.Read(asJSON(t, scatter(scene, rand.New(rand.NewPCG(1, 0)))), goal)
	if err != nil {
		return err.Error()
	}
	result := phrasebook.Evaluate(t.Context(), openmath.Call("directives1", "prove", statements[0]))
	if attributed, ok := result.(*openmath.Attribution); ok && attributed.Get("prover1", "evidence") != nil {
		return popcorn.Readable(attributed.Body) + " " + popcorn.Readable(attributed.Get("prover1", "evidence"))
	}
	return popcorn.Readable(result)
}

func TestTheorems(t *testing.T) {
	const (
		proved, refuted = "true.*certified.*", "false.*certified.*"
		conic           = "A Free @3,0; B Free @2,2; C Free @-1,2.5; D Free @-3,0.5; E Free @-1,-2; q ConicBy5 A B C D E; "
		sixth           = "l Through A @1,-1,-3; F OtherIntersectionCL q l A; "
		pascal          = "ab Join A B; bc Join B C; cd Join C D; de Join D E; ef Join E F; fa Join F A; X Meet ab de; Y Meet bc ef; Z Meet cd fa"
		brianchon       = "P Meet a b; Q Meet b c; R Meet c d; S Meet d e; T Meet e f; U Meet f a; ps Join P S; qt Join Q T; X Meet ps qt"
		tangents        = "a PolarOfPoint A q; b PolarOfPoint B q; c PolarOfPoint C q; d PolarOfPoint D q; e PolarOfPoint E q; f PolarOfPoint F q; "
		desargues       = "P PointOnLine a; Q PointOnLine b; R PointOnLine c; ab Join A B; bc Join B C; ca Join C A; pq Join P Q; qr Join Q R; rp Join R P; X Meet ab pq; Y Meet bc qr; Z Meet ca rp"
		inscribed       = "a FreeLine @1,0.2,-2; b FreeLine @0.2,1,-1; c FreeLine @-0.3,1,-1.1; d FreeLine @1,0.1,2; e FreeLine @0.2,1,1.1; q ConicBy5lines a b c d e; "
		quadrilateral   = "A Meet a b; B Meet b c; C Meet c d; D Meet d a; E Meet a c; F Meet b d; "
		newton          = quadrilateral + "L Mid A C; M Mid B D; N Mid E F"
		four            = conic + "H Free @-0.2,0.1; G Free @-0.2,2.8; k CircleMP H G; s IntersectConicConic q k; P SelectP s 1; Q SelectP s 2; R SelectP s 3; S SelectP s 4; "
	)
	for _, test := range []struct{ name, scene, goal, want string }{
		{"Pascal", conic + sixth + pascal, "coll X Y Z", proved},
		{"not Pascal", conic + sixth + pascal, "coll X Y A", refuted},
		{"Pascal on a circle", "A PointOnCircle k; B PointOnCircle k; C PointOnCircle k; D PointOnCircle k; E PointOnCircle k; F PointOnCircle k; " + pascal, "coll X Y Z", proved},
		{"Pascal with a far point", "A Free far; q ConicBy5 A B C D E; l Through B; F OtherIntersectionCL q l B; " + pascal, "coll X Y Z", proved},
		{"Pascal with a circle's point", conic + "G Free @0,-3; k CircleBy3 B C G; s IntersectConicConic q k; F SelectP s @-2.5,-1; " + pascal, "coll X Y Z", proved},
		{"Brianchon", conic + sixth + tangents + brianchon, "coll X R U", proved},
		{"not Brianchon", conic + sixth + tangents + brianchon, "coll X R A", refuted},
		{"Brianchon by five tangents", "a Join A B; b Join B C; c Join C D; d Join D E; e Join E A; q ConicBy5lines a b c d e; G PolarOfLine a q; U PointOnLine a; l PolarOfPoint U q; F OtherIntersectionCL q l G; f Join U F; T Meet e f; ps Join B E; qt Join C T; X Meet ps qt", "coll X D U", proved},
		{"Brianchon by five free lines", inscribed + "G PolarOfLine a q; W PointOnLine a; l PolarOfPoint W q; F OtherIntersectionCL q l G; f Join W F; " + brianchon, "coll X R U", proved},
		{"Brianchon by six free lines", inscribed + "l FreeLine @1,1,-0.2; s IntersectLC l q; F SelectP s 1; f PolarOfPoint F q; " + brianchon, "coll X R U", proved},
		{"not Brianchon by six free lines", inscribed + "" + brianchon, "coll X R U", refuted},
		{"Newton's line", newton, "coll L M N", proved},
		{"not Newton's line", newton, "coll L M A", refuted},
		{"Newton's line has the centres", newton + "; q ConicBy5lines a b c d e; O CenterOfConic q", "coll L M O", proved},
		{"Miquel's point", quadrilateral + "j CircleBy3 A B E; k CircleBy3 A D F; M OtherIntersectionCC j k A", "cyclic M B C F; cyclic M C D E", proved},
		{"dual Pappus", "G Meet a b; H Meet d e; c Through G; f Through H; " +
			"A Meet a e; B Meet b d; C Meet a f; D Meet c d; E Meet b f; F Meet c e; l Join A B; m Join C D; X Meet l m", "coll X E F", proved},
		{"dual Desargues", "P Meet h a; Q Meet h b; R Meet h c; d Through P; e Through Q; f Through R; " +
			"A Meet b c; B Meet c a; C Meet a b; D Meet e f; E Meet f d; F Meet d e; l Join A D; m Join B E; X Meet l m", "coll X C F", proved},
		{"Brianchon on any line", conic + "l FreeLine @1,1,0; s IntersectLC l q; F SelectP s 1; " + tangents + brianchon, "coll X R U", proved},
		{"Brianchon's pentagon", "q ConicBy5lines a b c d e; U PolarOfLine a q; P Meet a b; Q Meet b c; R Meet c d; S Meet d e; T Meet e a; ps Join P S; qt Join Q T; X Meet ps qt", "coll X R U", proved},
		{"Desargues", "H Free; a Join H A; b Join H B; c Join H C; " + desargues, "coll X Y Z", proved},
		{"Desargues from afar", "H Free far; a Join H A; b Join H B; c Join H C; " + desargues, "coll X Y Z", proved},
		{"Desargues at infinity", "a Join H A; b Join H B; c Join H C; ab Join A B; bc Join B C; ca Join C A; P PointOnLine a; pq Para ab P; Q Meet pq b; " +
			"qr Para bc Q; R Meet qr c; rp Join R P; X Meet ab pq; Y Meet bc qr; Z Meet ca rp", "coll X Y Z; para R P A Z", proved},
		{"parallel by chance", "A Free @0,0; B Free @4,0; C Free @1,2; D Free @3,2; l Join A B; m Join C D; X Meet l m; n Join X E", "para E X A B", refuted},
		{"parallel by construction", "l Join A B; m Para l C; X Meet l m; n Join X E", "para E X A B; coll A B X", proved},
		{"far points differ", "X Free far; Y Free far; A Free", "coll A X Y", refuted},
		{"no distance", "X Free far; A Free; B Free", "cong A X B X", "X is at infinity.*"},
		{"asymptotes", "A Free @1,1; B Free @2,0.5; C Free @-1,-1; D Free @-3,-0.3; E Free @0.4,3; q ConicBy5 A B C D E; i FreeLine far; s IntersectLC i q; U SelectP s 1; V SelectP s 2; " +
			"u PolarOfPoint U q; v PolarOfPoint V q; t PolarOfPoint A q; P Meet t u; Q Meet t v", "midp A P Q", proved},
		{"collineation", "l Join E F; P PointOnLine l; T TrProjection A B C D E F G H; X Transform T P; S TrInverse T; Y Transform S X", "same Y P", proved},
		{"collineation keeps lines", "l Join A C; P PointOnLine l; T TrProjection A B C D E F G H; X Transform T P", "coll B D X", proved},
		{"collineation moves midpoints", "P Mid A C; T TrProjection A B C D E F G H; X Transform T P", "midp X B D", refuted},
		{"Möbius", "j CircleBy3 A C E; P PointOnCircle j; T TrMoebius A B C D E F; X Transform T P", "cyclic B D F X", proved},
		{"inversion", "T TrReflection k; j CircleBy3 A B C; i Transform T j; O CenterOfConic i; P Transform T A; Q Transform T B", "cong O P O Q", proved},
		{"rotation", "l Join A B; m Join A C; n Angle l m A; T TrRotationPNumb D n; P Transform T E", "cong D E D P; eqangle A B A C D E D P", proved},
		{"four points and a tangent", "A Free @0,0; B Free @4,0; C Free @3,2; D Free @1,3; E Free @-3,5; F Free @6,4; l Join E F; s ConicBy4p1l A B C D l; q SelectConic s 1; P PolarOfLine l q", "coll P E F", proved},
		{"three points and two tangents", "a FreeLine @0,1,2; b FreeLine @1,0.1,-3; A Free @2,1; B Free @0,0; C Free @-1,2; s ConicBy3p2l A B C a b; q SelectConic s 1; P PolarOfLine a q; Q PointOnLine a; R Meet a b", "coll P Q R", proved},
		{"confocal", "s ConicBy2Foci1P A B C; p SelectConic s 1; q SelectConic s 2; l PolarOfPoint C p; m PolarOfPoint C q; P PointOnLine l; Q PointOnLine m", "perp C P C Q", proved},
		{"four on a circle", four + "M Mid P Q", "cyclic P Q R S", proved},
		{"four not on a line", four + "M Mid P Q", "coll P Q R", refuted},
		{"one of four", four + "M Mid P Q", "cong H P H Q", proved},
		{"chords of a parabola", "A Free @0,-1; a FreeLine @0,1,2; q ConicParabolaPL A a; H Free @0.1,1.7; k CircleMr H; s IntersectConicConic q k; P SelectP s 1; Q SelectP s 2; R SelectP s 3; S SelectP s 4; " +
			"M Mid P Q; N Mid R S; G Mid M N; U PointOnLine a; V PointOnLine a", "perp A G U V", proved},
		{"Pascal with one of four", conic + "H Free @-0.2,0.1; k CircleMr H; s IntersectConicConic q k; F SelectP s 1; " + pascal, "coll X Y Z", proved},
	} {
		t.Run(test.name, func(t *testing.T) {
			if got := answer(t, test.scene, test.goal); !regexp.MustCompile("^" + test.want + "$").MatchString(strings.TrimPrefix(got, "prover1.")) {
				t.Errorf("got %.400s", got)
			}
		})
	}
}
