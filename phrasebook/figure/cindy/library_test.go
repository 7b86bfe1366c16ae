package cindy_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/figure/cindy"
	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
	"github.com/omcas/omcas/testdata/testenv"
)

// positions maps the name of an element to its homogeneous coordinates, which are nil if they are not real.
type positions map[string][]float64

// runLibrary returns what CindyJS computes for some geometry lists.
func runLibrary(t *testing.T, lists [][]any) (all []positions) {
	t.Helper()
	const library = "../../../docs/examples/node_modules/cindyjs/build/js/Cindy.js"
	if _, err := os.Stat(library); err != nil {
		testenv.Missing(t, "run npm ci in docs/examples")
	}
	node := exec.CommandContext(t.Context(), testenv.Peer(t, "node"), "testdata/positions.cjs", library)
	node.Stdin, node.Stderr = bytes.NewReader(asJSON(t, lists)), os.Stderr
	output, err := node.Output()
	if err == nil {
		err = json.Unmarshal(output, &all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func asJSON(t *testing.T, v any) []byte {
	t.Helper()
	text, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// scatter returns the geometry list of a scene, with everything at random that has no place like @1,2.
func scatter(scene string, random *rand.Rand) (list []any) {
	x := func() any { return 8*random.Float64() - 4 }
	defined := map[string]bool{}
	var add func(words ...string)
	add = func(words ...string) {
		fields := map[string]any{"name": words[0], "type": words[1], "pos": []any{x(), x(), 1.0}, "radius": 3.0, "angle": float64(random.IntN(24)) * math.Pi / 12}
		if strings.HasSuffix(words[1], "Conic") {
			fields["pos"] = map[string]any{"xx": 1.0, "xy": x(), "yy": x(), "xz": x(), "yz": x(), "zz": -4.0}
		}
		var args []any
		for _, word := range words[2:] {
			switch index, err := strconv.ParseFloat(word, 64); {
			case err == nil:
				fields["index"] = index
				continue
			case word[0] == '@':
				fields["pos"] = json.RawMessage("[" + word[1:] + "]")
				continue
			case word == "far":
				fields["pos"] = map[string][]any{"Free": {x(), x(), 0.0}, "FreeLine": {0.0, 0.0, 1.0}}[words[1]]
				continue
			case defined[word]:
			case word == "k":
				add(word, "CircleMr", "H")
			case word < "a":
				add(word, "Free")
			default:
				add(word, "FreeLine")
			}
			args = append(args, word)
		}
		if args != nil {
			fields["args"] = args
		}
		list, defined[words[0]] = append(list, fields), true
	}
	for element := range strings.SplitSeq(scene, ";") {
		add(strings.Fields(element)...)
	}
	return list
}

// gap returns the sine of the angle between an object's coordinates and CindyJS's.
func gap(v *drawing.Value, at []float64) float64 {
	if len(at) == 6 && v.Kind == drawing.Line { // which an inversion has made of a circle
		l := v.Triple()
		v = &drawing.Value{Kind: drawing.Conic, Form: [6]float64{0, 0, 0, l[0], l[1], l[2]}}
	} else if len(at) == 6 {
		v = &drawing.Value{Kind: drawing.Conic, Form: v.Coefficients()}
	}
	return math.Sqrt(math.Abs(1 - math.Pow(cindy.Cosine(v, at), 2)))
}

// readerPositions returns the objects to which the reader gives a position.
func readerPositions(list []any, names positions) map[string]*drawing.Value {
	d, values := cindy.AsDrawn(list), map[string]*drawing.Value{}
	for name := range names {
		_ = drawing.Try(func() {
			if v := d.Get(name); !v.Unplaced {
				values[name] = v
			}
		})
	}
	return values
}

// proverPositions returns the figure that the prover makes of the terms, or none if that is not a construction or has a
// point at the very end of its arc.
func proverPositions(t *testing.T, list []any) map[string]*drawing.Value {
	t.Helper()
	statements, err := cindy.Read(asJSON(t, list), nil)
	if err != nil {
		t.Fatal(err)
	}
	figure := phrasebook.Evaluate(t.Context(), openmath.Call("euclid1", "draw", statements[0]))
	rows, ok := openmath.Match(figure, "list1", "list")
	if text := popcorn.Readable(figure); !ok && !strings.Contains(text, "in four points") && !bytes.Contains(asJSON(t, list), []byte("PointOnArc")) {
		t.Errorf("%s has no figure: %s", asJSON(t, list), text)
	}
	values, kinds := map[string]*drawing.Value{}, cindy.AsDrawn(list)
	for _, row := range rows {
		var at [6]float64
		items := row.(*openmath.Application).Args
		for i, x := range items[1:] {
			at[i] = x.(*openmath.Float).Value
		}
		if name := items[0].(*openmath.Variable).Name; kinds.Has(name) {
			values[name] = map[drawing.Kind]*drawing.Value{
				drawing.Point:  drawing.PointAt(complex(at[0], at[1])),
				drawing.Line:   drawing.LineAt(at[0], at[1], at[2]),
				drawing.Circle: {Kind: drawing.Circle, Z: complex(at[0], at[1]), Size: at[2]},
				drawing.Conic:  {Kind: drawing.Conic, Form: at},
			}[kinds.Get(name).Kind]
		}
	}
	return values
}

// The reader's positions and, in the first complete figures, the prover's are compared with the library's.
func TestOperationsAgreeWithCindyJS(t *testing.T) {
	text, err := os.ReadFile("testdata/scenes.txt")
	if err != nil {
		t.Fatal(err)
	}
	const figures, drawnByProver = 30, 3
	scenes := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
	var lists [][]any
	for i := range figures * len(scenes) {
		lists = append(lists, scatter(scenes[i/figures], rand.New(rand.NewPCG(uint64(i%figures), 0))))
	}
	complete := map[string]int{}
	for i, want := range runLibrary(t, lists) {
		scene, got := scenes[i/figures], readerPositions(lists[i], want)
		for name, at := range want {
			if v := got[name]; (v == nil) != (at == nil) || v != nil && !(gap(v, at) < 1e-5) {
				t.Errorf("%s, figure %d: CindyJS has %s at %v, and the reader %+v", scene, i%figures, name, at, v != nil)
			}
		}
		if len(got) < len(want) || len(want) == 0 || slices.ContainsFunc(slices.Collect(maps.Values(want)), func(at []float64) bool { return at == nil }) {
			continue
		}
		if complete[scene]++; complete[scene] <= drawnByProver {
			for name, v := range proverPositions(t, lists[i]) {
				if !(gap(v, want[name]) < 1e-5) {
					t.Errorf("%s, figure %d: the prover has %s off by %g", scene, i%figures, name, gap(v, want[name]))
				}
			}
		}
	}
	for _, scene := range scenes {
		if complete[scene] == 0 {
			t.Errorf("%s: no figure has all the elements", scene)
		}
	}
}

func TestExamplesAgreeWithCindyJS(t *testing.T) {
	var lists [][]any
	var paths []string
	err := filepath.WalkDir(cindy.FolderOfExamples(), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".html" {
			return err
		}
		page, err := os.ReadFile(path)
		found, _ := cindy.GeometryLists(page)
		lists, paths = append(lists, found...), append(paths, slices.Repeat([]string{path}, len(found))...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for i, want := range runLibrary(t, lists) {
		if bytes.Contains(asJSON(t, lists[i]), []byte(`"Random`)) {
			continue
		}
		for name, v := range readerPositions(lists[i], want) {
			if compared++; want[name] == nil || !(gap(v, want[name]) < 1e-5) {
				t.Errorf("%s: CindyJS has %s at %v", paths[i], name, want[name])
			}
		}
	}
	if t.Log(fmt.Sprint(compared, " objects")); compared == 0 {
		t.Error("nothing was compared")
	}
}
