package figure

import (
	"os"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/encoding"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/geogebra"
)

func expectEncodable(t *testing.T, statements []openmath.Object, err error) {
	if err == nil && len(statements) == 0 {
		t.Fatal("neither a statement nor an error")
	}
	for i := 0; err == nil && i < len(statements); i++ {
		if _, err := encoding.Binary.Encode(statements[i]); err != nil {
			t.Fatal(err)
		}
	}
}

func FuzzCindy(f *testing.F) {
	page, err := os.ReadFile("../../testdata/drawings/altitudes.html")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(page)
	f.Add([]byte(`[{name:"A",type:"Free",pos:[0,1]},{name:"k",type:"CircleMr",args:["A"],radius:2},{name:"l",type:"FreeLine",pos:[1,1,0]},
		{name:"s",type:"IntersectLC",args:["l","k"]},{name:"P",type:"SelectP",args:["s"],index:1},{name:"t",type:"TrReflection",args:["l"]},
		{name:"m",type:"Transform",args:["t","k"]},{name:"w",type:"angleBisector",args:["l","l"]},{name:"g",type:"Poly",args:["A","P"]}]`))
	f.Add([]byte(`[{name:"A",type:"Free",pos:[0,1]},{name:"B",type:"Free",pos:[3,1]},{name:"C",type:"Free",pos:[1,2]},{name:"U",type:"Free",pos:[1,3,0]},
		{name:"i",type:"FreeLine",pos:[0,0,1]},{name:"l",type:"FreeLine",pos:[0,1,1]},{name:"p",type:"ConicParabolaPL",args:["A","l"]},
		{name:"s",type:"ConicBy4p1l",args:["A","B","C","U","l"]},{name:"q",type:"SelectConic",args:["s"],index:2},
		{name:"x",type:"IntersectConicConic",args:["p","q"]},{name:"X",type:"SelectP",args:["x"],pos:[1,1]},{name:"O",type:"PolarOfLine",args:["i","p"]},
		{name:"t",type:"TrProjection",args:["A","B","B","C","C","U","U","A"]},{name:"r",type:"Transform",args:["t","p"]},
		{name:"m",type:"TrMoebius",args:["A","B","B","U","C","A"]},{name:"k",type:"Transform",args:["m","l"]}]`))
	f.Fuzz(func(t *testing.T, data []byte) {
		statements, err := cindy.Read(data, nil)
		expectEncodable(t, statements, err)
	})
}

// The fuzzer varies a formula, which reaches every command, and the XML around it.
func FuzzGeoGebra(f *testing.F) {
	point := func(label, x, y string) string {
		return `<element type="point" label="` + label + `"><coords x="` + x + `" y="` + y + `" z="1"/></element>`
	}
	for _, formula := range []string{
		"(A + 2B) / 3", "Rotate[Polygon[A, B, 5], 30°, C]", "AreParallel[Tangent[A, Circle[A, B, C]], LineBisector[A, B]]",
		"Distance[A, Line[B, C]]² ≟ sqrt(2) Radius[Incircle[A, B, C]]", "Translate[Mirror[A, Circle[B, C]], Vector[B, C]]",
		"e(u) = t u³ + 1 / (u - x(C))", "Tangent[(t, cos(t); 1), x² + x y = 2]", "Barycenter[{A, B}, Sequence[k, k, 1, 2]]",
		"Vertex[Parabola[A, y = 1]]", "If[¬true, 1 < 2 ≤ 3, Area[Circle[A, t]] ≠ π] → Angle[C] ≟ 2^-1°", "Focus[x²/9 + y² = 1]", "TriangleCenter[A, B, C, 13]",
	} {
		f.Add(formula, `<command name="Locus"><input a0="e" a1="t"/></command><command name="LocusEquation"><input a0="e" a1="C"/></command>`)
		f.Add(formula, `<command name="Tangent"><input a0="A" a1="Circle[B, 1]"/><output a0="l" a1="m"/></command>`)
	}
	f.Fuzz(func(t *testing.T, formula, more string) {
		formula = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace(formula)
		data := []byte("<geogebra><construction>" + point("A", "0", "0") + point("B", "4", "0") + point("C", "1", "3") +
			`<element type="numeric" label="t"><value val="0.5"/><slider min="0" max="1"/></element><expression label="e" exp="` + formula + `"/>` +
			more + "</construction></geogebra>")
		statements, err := geogebra.Read(data, nil)
		expectEncodable(t, statements, err)
		if statements, err = geogebra.Loci(data); statements != nil {
			expectEncodable(t, statements, err)
		}
	})
}
