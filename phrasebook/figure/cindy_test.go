package figure_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure"
)

func TestCindyOperations(t *testing.T) {
	list := `[
		{name: "A", type: "Free", pos: [0, 0]}, {name: "B", type: "FreePoint", pos: [8, 0, 2]},
		{name: "C", type: "Free", pos: [1, {r: 3, i: 1e-17}]}, // a comment, with ] in it
		{name: "c", type: "Segment", args: ["A", "B"]}, {name: "b", type: "Join", args: ["A", "C"]},
		{name: "k", type: "CircleBy3", args: ["A", "B", "C"]}, {name: "O", type: "CenterOfConic", args: ["k"]},
		{name: "P", type: "PointOnCircle", args: ["k"], pos: [4, 2]}, {name: "Q", type: "OtherPointOnCircle", args: ["P"]},
		{name: "l", type: "Through", args: ["C"], dir: [1, -3, 0]}, {name: "D", type: "OtherIntersectionCL", args: ["k", "l", "C"]},
		{name: "s", type: "IntersectionConicLine", args: ["k", "l"]},
		{name: "E", type: "SelectP", args: ["s"], pos: [1.1, 3]}, {name: "F", type: "SelectP", args: ["s"], pos: [2, -1]},
		{name: "w", type: "AngleBisector", args: ["c", "b", "A"]},
		{name: "f", type: "SelectL", args: ["w"], index: 1}, {name: "g", type: "SelectL", args: ["w"], index: 2},
		{name: "U", type: "PointOnLine", args: ["f"], pos: [2, -2]}, {name: "V", type: "PointOnLine", args: ["g"], pos: [2, 2]},
		{name: "r", type: "TrReflection", args: ["c"]}, {name: "R", type: "Transform", args: ["r", "C"]},
		{name: "t", type: "TrSimilarity", args: ["A", "C", "B", "P"]}, {name: "T", type: "Transform", args: ["t", "C"]},
		{name: "m", type: "TrProjection", args: ["A", "B", "B", "C", "C", "A", "O", "P"]}, {name: "M", type: "Transform", args: ["m", "Q"]},
		{name: "z", type: "Locus", args: ["P", "k", "Q"]}, {name: "Z", type: "Transform", args: ["r", "z"]},
		{name: "N", type: "Free", pos: somewhere()}, {name: "note", type: "Text", text: "<b>"},
	]`
	for _, text := range []string{list, `{"geometry": ` + list + `}`, "<html><script>var g = " + list + "; CindyJS({geometry: g});</script>"} {
		expectVerdicts(t, []byte(text), map[string]string{
			"midp O P Q": "true", "cyclic A B C D": "true", "same E C; same F D": "true", "perp A U A V": "true",
			"cong A R A C": "true", "eqangle A B A C C P C T": "true", "coll A B D": "false",
			"coll A B M": "false", "coll A B N": "false", "coll A B Z": ".*depends on z, .*Locus.*",
		})
	}
	expectVerdicts(t, []byte("<html>\n<script>\nCindyJS({geometry: [}"), map[string]string{"": "drawing: line 3: .*"})
	expectVerdicts(t, []byte("<html><p>Hello"), map[string]string{"": ".*no CindyJS geometry list.*"})
}

// The expected positions are those that CindyJS gives.
func TestCindyIndexSelectsAsCindyJSDoes(t *testing.T) {
	for ends, want := range map[[2]string]string{
		{"0, 0", "1, 0"}:   "-1.000 0.000, 0.500 0.866",
		{"9, 1", "5, 2"}:   "13.000 0.000, 6.134 -1.964",
		{"-7, 3", "-6, 8"}: "-6.000 8.000, -2.170 4.634",
	} {
		statements, err := figure.Read("list", fmt.Appendf(nil, `[
			{name: "A", type: "Free", pos: [%s]}, {name: "B", type: "Free", pos: [%s]}, {name: "l", type: "Join", args: ["A", "B"]},
			{name: "k", type: "CircleMP", args: ["A", "B"]}, {name: "j", type: "CircleMP", args: ["B", "A"]},
			{name: "s", type: "IntersectLC", args: ["l", "k"]}, {name: "t", type: "IntersectCirCir", args: ["k", "j"]},
			{name: "P", type: "SelectP", args: ["s"], index: 1}, {name: "Q", type: "SelectP", args: ["t"], index: 1}]`, ends[0], ends[1]), "")
		if err != nil {
			t.Fatal(err)
		}
		last := func(o openmath.Object, n int) []openmath.Object {
			args := openmath.Strip(o).(*openmath.Application).Args
			return args[len(args)-n:]
		}
		var got []string
		for _, point := range last(statements[0], 2) {
			at := last(last(last(point, 1)[0], 1)[0], 2)
			got = append(got, fmt.Sprintf("%.3f %.3f", at[0].(*openmath.Float).Value+1e-9, at[1].(*openmath.Float).Value+1e-9))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%v: got %v, want %s", ends, got, want)
		}
	}
}

const cindyTriangle = `[{name: "A", type: "Free", pos: [0, 0]}, {name: "B", type: "Free", pos: [4, 0]}, {name: "C", type: "Free", pos: [1, 3]},`

func TestCindyFieldsThatChangeTheMeaning(t *testing.T) {
	expectVerdicts(t, []byte(cindyTriangle+`
		{name: "j", type: "CircleMr", args: ["A"], radius: 2, pinned: true}, {name: "P", type: "PointOnCircle", args: ["j"], pos: [0, 2]},
		{name: "k", type: "CircleMFixedr", args: ["B"], radius: 2}, {name: "Q", type: "PointOnCircle", args: ["k"], pos: [4, 2]},
		{name: "m", type: "CircleMr", args: ["C"], radius: 2}, {name: "R", type: "PointOnCircle", args: ["m"], pos: [1, 5]},
		{name: "a", type: "ArcBy3", args: ["A", "C", "B"]}, {name: "S", type: "PointOnArc", args: ["a"], pos: [4, 2]},
		{name: "T", type: "PointOnCircle", args: ["a"], pos: [4, 2]},
		{name: "l", type: "Join", args: ["A", "B"]}, {name: "U", type: "PointOnSegment", args: ["l"], pos: [1, 0]},
		{name: "V", type: "PointOnLine", args: ["j"], pos: [2, 0]}, {name: "W", type: "OtherIntersectionCL", args: ["j", "l", "C"]},
		{name: "n", type: "FreeLine", pos: [1, 2]}, {name: "X", type: "Meet", args: ["l", "n"]}]`), map[string]string{
		"cong A P B Q": "true", "cong A P C R": "false", "cyclic A B C S": "true", "cyclic A B C T": "true",
		"coll A B U": `.*depends on U, .*PointOnSegment\(a line\) is not known`, "coll A B V": `.*PointOnLine\(a circle\) is not known`,
		"coll A B W": ".*depends on W, .*not on both curves", "coll A B X": ".*depends on n, .*three coordinates",
	})
}

func TestCindyIndexTellsApartPointsThatCoincide(t *testing.T) {
	expectVerdicts(t, []byte(cindyTriangle+`{name: "D", type: "Free", pos: [5, 3]}, {name: "l", type: "Join", args: ["C", "D"]},
		{name: "k", type: "CircleMr", args: ["A"], radius: 3}, {name: "s", type: "IntersectLC", args: ["l", "k"]},
		{name: "P", type: "SelectP", args: ["s"], index: 1}, {name: "Q", type: "SelectP", args: ["s"], index: 1},
		{name: "R", type: "SelectP", args: ["s"], index: 2}]`), map[string]string{"same P Q": "true", "same P R": "false"})
}

func TestCindyNotesWhatItDoesNotFollow(t *testing.T) {
	statements, err := figure.Read("page", []byte(`<html><script type="text/x-cindyscript" id="csdraw">C.xy = (A + B) / 2;</script>
		<script>CindyJS({geometry: `+cindyTriangle+`{name: "M", type: "Mid", args: ["A", "B"], pos: [7, 7]}]})</script>`), "coll A M C")
	if err != nil {
		t.Fatal(err)
	}
	text, _ := encoding.Text.Encode(statements[0])
	for _, note := range []string{"C is read as the geometry list defines it", "M is not where its pos says"} {
		if !strings.Contains(string(text), note) {
			t.Errorf("%q is missing from %s", note, text)
		}
	}
}

func TestCindyFilesAsTheyCome(t *testing.T) {
	const list = `[{name: "A", type: "Free", pos: [0, 1]}]`
	for text, want := range map[string]string{
		"// A point.\n/* Just\none. */ " + list:         "true",
		list + strings.Repeat(" ", 16<<20):              ".*past the limit of 16 MiB",
		strings.Repeat("f({geometry: "+list+"});", 201): ".*more than 200 geometry lists",
	} {
		expectVerdicts(t, []byte(text), map[string]string{"same A A": want})
	}
}
