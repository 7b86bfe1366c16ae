package figure_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/testdata/testenv"
)

// GeoGebra rounds the free points before it computes, and may add factors. So its curve need only pass close to ours.
func TestGeoGebraLociCorpus(t *testing.T) {
	const step = 0.04
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "geogebra", "loci"), "*.ggb"))
	if len(files) == 0 {
		t.Fatal("the corpus has no loci")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		saved, answer := savedCurve(t, data), answersTo(t, data)[0]
		if points := findings(answer, "points"); len(findings(answer, "curves")) == 0 && len(points) == 1 {
			row, _ := openmath.Match(points[0], "list1", "list")
			if miss := saved(row[0].(*openmath.Float).Value, row[1].(*openmath.Float).Value); math.Abs(miss) > 1e-9 {
				t.Errorf("%s: the point misses by %g", file, miss)
			}
			continue
		}
		if len(findings(answer, "curves")) != 1 {
			t.Errorf("%s: got %s", file, curvesIn(t, data))
			continue
		}
		curve, crossings := findings(answer, "curves")[0], 0
		for x := 0.713; x < 3; x++ {
			for y := -10.003; y < 10; y += step {
				if valueAt(t, curve, x, y)*valueAt(t, curve, x, y+step) > 0 {
					continue
				}
				if crossings++; saved(x, y-step/2)*saved(x, y+3*step/2) > 0 {
					t.Errorf("%s: the saved curve is not near (%.2f, %.2f)", file, x, y)
				}
			}
		}
		if crossings == 0 {
			t.Errorf("%s: the curve is nowhere", file)
		}
	}
}

func valueAt(t *testing.T, polynomial openmath.Object, x, y float64) float64 {
	function := &openmath.Binding{Binder: openmath.Sym("fns1", "lambda"), Vars: []openmath.Object{openmath.Var("x"), openmath.Var("y")}, Body: polynomial}
	return phrasebook.Evaluate(t.Context(), openmath.App(function, openmath.Flt(x), openmath.Flt(y))).(*openmath.Float).Value
}

// savedCurve returns the polynomial of a file's implicit curve.
func savedCurve(t *testing.T, data []byte) func(x, y float64) float64 {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	text, _ := fs.ReadFile(archive, "geogebra.xml")
	var rows [][]float64
	if err := json.Unmarshal(regexp.MustCompile(`rep="array" data="([^"]*)"`).FindSubmatch(text)[1], &rows); err != nil {
		t.Fatal(err)
	}
	return func(x, y float64) (sum float64) {
		for i, row := range rows {
			for j, coefficient := range row {
				sum += coefficient * math.Pow(x, float64(i)) * math.Pow(y, float64(j))
			}
		}
		return sum
	}
}

// The exceptions are faults of the files, which docs/benchmarks.md lists.
func TestGeoThmsCorpus(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Corpus(t, "geogebra", "geothms"), "*.ggb"))
	if len(files) == 0 {
		t.Fatal("the corpus has no theorems")
	}
	exceptions := map[string]string{
		"0283": "false", "0288": "false", "0316": "false", "0361": "false", "0366": "false", "0374": "false",
		"0252": onThisFigure, "0287": onOtherFigure, "0359": onOtherFigure, "0328": onOtherFigure, "0346": onOtherFigure,
		"0302": ".*no thesis.*", "0353": ".*no point, line or conic.*", "0362": ".*G and F are distinct.*",
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			expectVerdicts(t, data, map[string]string{"": cmp.Or(exceptions[filepath.Base(file)[3:7]], "true")})
		})
	}
}
