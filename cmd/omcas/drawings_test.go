package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure"
	"github.com/omcas/omcas/testdata/testenv"
)

// verdictOn returns the verdict on a goal in a drawing, with "+" if it holds on the drawing's branch only and "-" if
// on others only, or the error.
func verdictOn(t *testing.T, data []byte, goal string) string {
	t.Helper()
	statements, err := figure.Read("drawing", data, goal)
	if err != nil {
		return err.Error()
	}
	result := statements[0]
	if _, failed := openmath.Strip(result).(*openmath.Error); !failed {
		result = phrasebook.Evaluate(t.Context(), openmath.Call("directives1", "prove", result))
	}
	verdict, ok := openmath.Strip(result).(*openmath.Symbol)
	if !ok {
		text, _ := encoding.Text.Encode(result)
		return string(text)
	}
	if onFigure := result.(*openmath.Attribution).Get("prover1", "on_figure"); onFigure != nil {
		return verdict.Name + map[bool]string{true: "+", false: "-"}[openmath.IsSymbol(onFigure, "logic1", "true")]
	}
	return verdict.Name
}

func expectVerdicts(t *testing.T, data []byte, verdicts map[string]string) {
	t.Helper()
	for goal, want := range verdicts {
		if got := verdictOn(t, data, goal); !regexp.MustCompile("^(" + want + ")$").MatchString(got) {
			t.Errorf("%q: got %s, want %s", goal, got, want)
		}
	}
}

func zipped(t *testing.T, content string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	member, err := archive.Create("geogebra.xml")
	if err == nil {
		_, err = member.Write([]byte(content))
	}
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// ggb writes a GeoGebra file from lines like "A @ 0 0", "M = Midpoint: A; B", "P Q = Intersect: c; l @ 1 2 @ 3 4" and
// "D := A + B - C @ 1 1". After each @ come the coordinates of a point or a line.
func ggb(t *testing.T, lines string) []byte {
	text := `<?xml version="1.0" encoding="utf-8"?><geogebra format="5.0"><construction>`
	attributes := func(values []string) (list string) {
		for i, value := range values {
			list += fmt.Sprintf(` a%d="%s"`, i, html.EscapeString(strings.TrimSpace(value)))
		}
		return list
	}
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		parts := strings.Split(line, "@")
		head, definition, _ := strings.Cut(parts[0], "=")
		labels := strings.Fields(strings.TrimSuffix(head, ":"))
		if name, inputs, isCommand := strings.Cut(definition, ":"); isCommand {
			text += fmt.Sprintf(`<command name="%s"><input%s/><output%s/></command>`,
				strings.TrimSpace(name), attributes(strings.Split(inputs, ";")), attributes(labels))
		} else if definition != "" {
			text += fmt.Sprintf(`<expression label="%s" exp="%s"/>`, labels[0], html.EscapeString(strings.TrimSpace(definition)))
		}
		for i, position := range parts[1:] {
			at, kind := strings.Fields(position), "line"
			if len(at) == 2 {
				at, kind = append(at, "1"), "point"
			}
			text += fmt.Sprintf(`<element type="%s" label="%s"><coords x="%s" y="%s" z="%s"/></element>`, kind, labels[i], at[0], at[1], at[2])
		}
	}
	return zipped(t, text+"</construction></geogebra>")
}

const ggbTriangle = "A @ 0 0\nB @ 4 0\nC @ 1 3\n"

func TestGeoGebraCommands(t *testing.T) {
	expectVerdicts(t, ggb(t, ggbTriangle+`t c a b = Polygon: A; B; C
		A' = Midpoint: a
		G = Centroid: t
		H = Intersect: OrthogonalLine[A, a]; OrthogonalLine[B, Line[C, A]]
		O = Intersect: LineBisector[c]; PerpendicularBisector(B, C)
		H_{1} = Mirror: H; a
		D := B + C - A @ 5 3
		E = Translate: C; Vector[A, B]
		F = Dilate: A'; 2 / 3; A
		I = Center: Incircle[A, B, C]
		J = Intersect: AngularBisector[B, A, C]; AngularBisector[A, B, C]
		R = Rotate: B; 60°; A
		q s1 s2 s3 s4 U V = Polygon: A; B; 4
		P = Point: Circle[A, B, C] @ 4 2
		K = Point: Circle[A, Distance[B, C]] @ 3 3
		X = Point: xAxis @ 2 0
		Y = Point: yAxis @ 0 2
		Z = Intersect: xAxis; yAxis
		n = Ellipse: A; B; C
		W = Point: n @ 1 3`), map[string]string{
		"coll O G H": "true", "cyclic A B C H_{1}": "true", "midp A' A D": "true", "same D E; same F G": "true",
		"same I J": "true", "cong R B A B": "true", "perp A U B V; cong A U B V": "true", "cong O P O A": "true",
		"cong A K B C": "true", "perp X Z Y Z": "true", "coll A G H": "false", "cong A K A B": "false",
		"coll A B W": "drawing: the goal depends on n, which is not supported: the command Ellipse.* is not known",
		"coll A B T": "drawing: the drawing has no object T",
	})
}

func TestGeoGebraDrawingSelectsTheBranch(t *testing.T) {
	data := ggb(t, ggbTriangle+`k = Circle: A; B; C
		S T = Intersect: k; Line[C, Midpoint[A, B]] @ 1 3 @ 2.4 -1.2
		f g = AngularBisector: Line[A, B]; Line[A, C] @ -0.58471 0.81124 0 @ 0.81124 0.58471 0
		I = TriangleCenter: A; B; C; 1
		F = Intersect: f; Line[B, C]
		G = Intersect: g; Line[B, C]
		P @ 7 1
		l m = Tangent: P; k @ 1 2 -9 @ 1 -2 -5
		L = Intersect: k; l; 1 @ 3 3
		M = Intersect: k; m; 1 @ 3 -1
		N = Midpoint: Intersect[k, Line[P, A], 1]; A`)
	expectVerdicts(t, data, map[string]string{
		"same S C": "true", "cyclic A B C T": "true", "same T C": "false", "perp A F A G": "true",
		"coll A I F": `true_on_parts\+`, "coll A I G": "true_on_parts-", "cong P L P M": "true", "same L M": "false",
		"coll P A N": ".*depends on N.*two values.*",
	})
}

func TestGeoGebraProveCommandIsTheDefaultGoal(t *testing.T) {
	for claim, want := range map[string]string{
		"AreParallel[Line[M, N], Line[B, C]]":              "true",
		"2Distance[M, N] ≟ Segment[B, C] ∧ M ∈ Line[A, B]": "true",
		"Line[M, N] ⊥ Line[B, C]":                          "false",
		"Area[A, M, N] ≟ 1":                                ".*command Area.* is not known.*",
		"M":                                                ".*a point is not a statement.*",
	} {
		expectVerdicts(t, ggb(t, ggbTriangle+"M = Midpoint: A; B\nN = Midpoint: A; C\nd = Prove: "+claim), map[string]string{"": want})
	}
}

func TestGeoGebraFilesThatAreNotWhole(t *testing.T) {
	for want, data := range map[string][]byte{
		".*past the limit of 16 MiB":      zipped(t, strings.Repeat(" ", 17<<20)),
		".*not a whole GeoGebra file.*":   ggb(t, ggbTriangle)[:60],
		".*geogebra.xml.*line 1.*":        zipped(t, "<geogebra><construction></geogebra>"),
		".*depends on C.*undefined.*":     ggb(t, "A @ 0 0\nB @ 1 0\nC @ NaN NaN"),
		".*depends on C.*more than 200.*": ggb(t, "A @ 0 0\nB @ 1 0\nC := "+strings.Repeat("(", 5000)),
	} {
		expectVerdicts(t, data, map[string]string{"coll A B C": want})
	}
}

func TestGeoGebraCorpus(t *testing.T) {
	for file, verdicts := range map[string]map[string]string{
		"orthocenter.ggb": {"perp C D A B": "true", "cong D A D B": "false"},
		"incenter.ggb":    {"eqangle A B A D A D A C": "true", "perp A D B C": "false"},
		"tangents.ggb":    {"cong D E D F": "true", "perp A B B C": "true", "coll A E F": "false"},
		"imo_2019_p6.ggb": {"perp A T A I": `true|true_on_parts\+`},
	} {
		data, err := os.ReadFile(testenv.Corpus(t, "geogebra", file))
		if err != nil {
			t.Fatal(err)
		}
		expectVerdicts(t, data, verdicts)
	}
}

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
		{name: "N", type: "Free", pos: somewhere()}, {name: "note", type: "Text", text: "<b>"},
	]`
	for _, text := range []string{list, `{"geometry": ` + list + `}`, "<html><script>var g = " + list + "; CindyJS({geometry: g});</script>"} {
		expectVerdicts(t, []byte(text), map[string]string{
			"midp O P Q": "true", "cyclic A B C D": "true", "same E C; same F D": "true", "perp A U A V": "true",
			"cong A R A C": "true", "eqangle A B A C C P C T": "true", "coll A B D": "false",
			"coll A B M": ".*depends on m, .*TrProjection.*", "coll A B N": ".*depends on N, .*computed by a script",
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
