package figure_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/testdata/testenv"
)

// zipped returns a file with a drawing, and further members by their names and contents.
func zipped(t *testing.T, drawing string, more ...string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for pair := range slices.Chunk(append(more, "geogebra.xml", drawing), 2) {
		member, err := archive.Create(pair[0])
		if err == nil {
			_, err = member.Write([]byte(pair[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// construction writes GeoGebra's XML from lines like "A @ 0 0", "M = Midpoint: A; B", "P Q = Intersect: c; l @ 1 2 @ 3 4" and
// "D := A + B - C @ 1 1". After each @ come the coordinates of a point or a line. A line of XML stays as it is.
func construction(lines string) string {
	text := "<construction>"
	attributes := func(values []string) (list string) {
		for i, value := range values {
			list += fmt.Sprintf(` a%d="%s"`, i, html.EscapeString(strings.TrimSpace(value)))
		}
		return list
	}
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		if strings.HasPrefix(strings.TrimSpace(line), "<") {
			text += line
			continue
		}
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
	return text + "</construction>"
}

func ggb(t *testing.T, lines string, more ...string) []byte {
	return zipped(t, `<?xml version="1.0" encoding="utf-8"?><geogebra format="5.0">`+construction(lines)+"</geogebra>", more...)
}

// expectClaims proves each claim in a drawing.
func expectClaims(t *testing.T, lines string, verdicts map[string]string, more ...string) {
	t.Helper()
	for claim, want := range verdicts {
		got := verdictsOn(t, ggb(t, lines+"\nclaim = Prove: "+claim, more...), "")
		if !regexp.MustCompile("^(" + want + ")$").MatchString(got) {
			t.Errorf("%s: got %s, want %s", claim, got, want)
		}
	}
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
		n = Cubic: A; B; C; 1
		W = Point: n @ 1 3`), map[string]string{
		"coll O G H": "true", "cyclic A B C H_{1}": "true", "midp A' A D": "true", "same D E; same F G": "true",
		"same I J": "true", "cong R B A B": "true", "perp A U B V; cong A U B V": "true", "cong O P O A": "true",
		"cong A K B C": "true", "perp X Z Y Z": "true", "coll A G H": "false", "cong A K A B": "false",
		"coll A B W": "drawing: the goal depends on n, which is not supported: the command Cubic.* is not known",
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
