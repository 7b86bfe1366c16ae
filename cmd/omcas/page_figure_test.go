package main

import (
	"encoding/json"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func figureTests() pageTests {
	return pageTests{
		"Terms": site.testTerms, "Polygons": site.testPolygons, "Curves": site.testCurves, "Centres": site.testCentres,
		"Measures": site.testMeasures, "Drags": site.testDrags, "Predicates": site.testPredicates, "Labels": site.testLabels,
		"Thumbnail": site.testThumbnail, "Commands": site.testCommands, "CommandMistakes": site.testCommandMistakes,
		"Keyboard": site.testKeyboard, "Fingers": site.testFingers,
	}
}

// blank opens the page with an empty drawing.
func (s site) blank(t *testing.T) *tab {
	b := s.open(t)
	b.press("#new", "")
	return b
}

// enter types lines in the input line.
func (b *tab) enter(lines ...string) {
	b.Helper()
	for _, line := range lines {
		b.fill("#command", line)
		b.keys(kb.Enter)
	}
}

func (b *tab) keys(keys ...string) {
	b.Helper()
	for _, key := range keys {
		b.do(chromedp.KeyEvent(key))
	}
}

func label(key string) string { return `#figure [data-label="` + key + `"]` }

func (p pixel) distance(q pixel) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// storedDrawing has the question for euclid1.draw, and the objects as the page has placed them.
const storedDrawing = `Promise.all([import('./js/files/document.js'), import('./js/files/storage.js'), import('./js/geometry/terms.js')]).then(([d, s, t]) => {
	const {drawing} = d.fromDocument(JSON.parse(s.recall('drawing')));
	return {Question: JSON.stringify({kind: 'OMOBJ', openmath: '2.0', object: t.term('draw', d.configuration(drawing))}), Items: drawing.items};
})`

// expectAsProverDraws checks that each of so many objects is where the prover puts it for the same terms.
func (b *tab) expectAsProverDraws(count int) {
	b.Helper()
	type item struct {
		Name, Kind, Role string
		At               []float64
	}
	page := evaluate[struct {
		Question string
		Items    []item
	}](b, storedDrawing)
	drawn := b.proverFigure(page.Question)
	if len(page.Items) != count {
		b.Errorf("the drawing has %d objects, not %d: %v", len(page.Items), count, page.Items)
	}
	for _, it := range page.Items {
		if it.Role == "remote" || !samePlace(it.At, drawn[it.Name], it.Kind == "line" || it.Kind == "conic") {
			b.Errorf("the %s %s (%s) is at %v, and the prover has it at %v", it.Kind, it.Name, it.Role, it.At, drawn[it.Name])
		}
	}
}

func (b *tab) proverFigure(question string) map[string][]float64 {
	b.Helper()
	cmd := exec.Command("omcas", "eval")
	cmd.Stdin = strings.NewReader(question)
	out, err := cmd.CombinedOutput()
	if err != nil {
		b.Fatalf("euclid1.draw: %v: %s", err, out)
	}
	type node struct {
		Name      string
		Float     float64
		Arguments []node
	}
	var answer struct{ Object node }
	b.check(json.Unmarshal(out, &answer))
	figure := map[string][]float64{}
	for _, row := range answer.Object.Arguments {
		for _, x := range row.Arguments[1:] {
			figure[row.Arguments[0].Name] = append(figure[row.Arguments[0].Name], x.Float)
		}
	}
	return figure
}

// samePlace compares coordinates. Those of an equation count up to a factor.
func samePlace(got, want []float64, equation bool) bool {
	if len(got) != len(want) {
		return false
	}
	var along, square, gap float64
	for i := range got {
		along, square = along+got[i]*want[i], square+want[i]*want[i]
	}
	factor := 1.0
	if equation {
		factor = along / square
	}
	for i := range got {
		gap = math.Hypot(gap, got[i]-factor*want[i])
	}
	return gap < 1e-7*(1+math.Abs(factor)*math.Sqrt(square))
}

// testTerms drags a drawing that has every term of geometry, and the constraints that files put on lines and circles.
func (s site) testTerms(t *testing.T) {
	b := s.open(t)
	b.upload("testdata/terms.pop")
	b.expect(object("Moebius"), "")
	b.expectAsProverDraws(75)
	for _, name := range []string{"A", "E"} {
		to := b.at(name).plus(-6, 8)
		b.drag(b.at(name), to)
		b.expectAt(name, to)
	}
	b.expectAsProverDraws(75)
}

func (s site) testPolygons(t *testing.T) {
	b := s.blank(t)
	b.tool("polygon")
	b.click(pixel{420, 330}, pixel{560, 340}, pixel{470, 200}, pixel{420, 330})
	b.expect("#figure .polygons path", "")
	inside := pixel{485, 295}
	b.tool("rotate")
	b.fill(".hint input", "-120")
	b.click(inside, b.at("B"))
	b.expect(object("E"), "")
	b.expectNone(object("F")) // B is its own image
	b.tool("dilate")
	b.fill(".hint input", "1/3")
	b.click(b.at("C"), b.at("A"))
	b.tool("translate")
	b.pick("F", "C", "B")
	b.tool("ray")
	b.pick("A", "G")
	b.tool("compass")
	b.click(b.between("A", "C", 0.7), b.at("B"))
	b.expectAsProverDraws(15)
	b.enter("AreParallel(FG, CB)")
	b.expectVerdict("True", "certified")

	b.tool("rotate")
	b.fill(".hint input", "10.3")
	b.pick("A", "B")
	b.expect("#notice", "half a degree")
}

func (s site) testCurves(t *testing.T) {
	b := s.blank(t)
	b.tool("ellipse")
	b.click(pixel{480, 400}, pixel{680, 400}, pixel{580, 300})
	b.tool("tangent")
	b.click(b.at("C"), pixel{580, 500}) // at a point
	b.click(pixel{860, 250}, pixel{580, 500})
	b.expect(object("F"), "") // the second point of contact
	b.tool("point")
	b.click(pixel{439, 400})
	b.expect(object("G")+".gliding", "")
	b.tool("hyperbola")
	b.pick("A", "B", "D")
	b.tool("parabola")
	b.click(b.at("A"), pixel{330, 300})
	b.tool("conic")
	b.pick("A", "B", "C", "D", "G")
	b.expectAsProverDraws(14)

	// The two tangents are seen at equal angles from a focus.
	b.enter("Angle(E, A, D)", "Angle(D, A, F)")
	b.await("new Set([...document.querySelectorAll('#figure text.measure')].map((e) => e.textContent)).size === 1")

	b.press("#new", "")
	b.enter("A = (0, 0)", "B = (2, 0)", "c = Circle(A, B)", "P = (5, 3)", "Tangent(P, c)")
	b.claim("PC", "P", "C", "D")
	b.expectVerdict("True", "certified")
	b.tool("tangent")
	b.click(b.between("A", "B", 0.3), b.between("B", "A", 2))
	b.expect("#notice", "inside the circle")
}

func (s site) testCentres(t *testing.T) {
	b := s.open(t)
	b.drawTriangle()
	for _, centre := range []string{"centroid", "circumcentre", "incentre"} {
		b.tool(centre)
		b.click(b.between("A", "B", 0.8).plus(0, -25))
	}
	b.tool("orthocentre")
	b.pick("A", "B", "C")
	b.tool("circumcircle")
	b.pick("A", "B", "I")
	b.tool("centre")
	b.pick("I")
	b.expectAsProverDraws(12)
	b.enter("AreCollinear(O, G, H)")
	b.expectVerdict("True", "certified")
}

func (s site) testMeasures(t *testing.T) {
	b := s.blank(t)
	b.enter("A = (-2, -2)", "B = (2, -2)", "C = (-2, 1)", "Triangle(A, B, C)")
	b.tool("length")
	b.click(b.between("B", "C", 0.5))
	b.tool("angle")
	b.pick("B", "A", "C")
	b.click(b.between("A", "B", 0.5), b.between("B", "C", 0.3))
	b.tool("area")
	b.click(b.between("B", "C", 0.5).plus(-30, 30))
	b.tool("perimeter")
	b.pick("A", "B", "C", "A")
	values := "[...document.querySelectorAll('#figure text.measure')].map((e) => e.textContent).join() === %s"
	b.await(values, "5,90°,36.9°,area 6,perimeter 12")

	// The values follow while the button is still down.
	to := b.between("A", "C", 4.0/3)
	b.do(mouseAt(chromedp.MousePressed, b.at("C")), mouseAt(chromedp.MouseMoved, to))
	b.await(values, "5.66,90°,45°,area 8,perimeter 13.66")
	b.do(mouseAt(chromedp.MouseReleased, to), chromedp.Reload())
	b.await(values, "5.66,90°,45°,area 8,perimeter 13.66")
	b.pick("C")
	b.keys(kb.Delete)
	b.expectNone("#figure text.measure, #figure .polygons path")
}

// testThumbnail has a false claim of three points, of which other pairs are farthest apart in other figures.
func (s site) testThumbnail(t *testing.T) {
	b := s.blank(t)
	b.enter("A = (-4, -1)", "B = (4, -1)", "C = (0, 3)", "Triangle(A, B, C)", "M = Midpoint(A, B)", "AreCollinear(M, B, C)")
	b.expectVerdict("False", "certified")
	marked := `((svg) => [...svg.querySelectorAll('.points circle')].filter((p) =>
		svg.querySelector('.marks.fails .bold').isPointInStroke(new DOMPoint(p.cx.baseVal.value, p.cy.baseVal.value))).map((p) => p.dataset.name).join('')
		+ svg.querySelectorAll('.curves > *').length)(document.querySelector(%s))`
	b.expect(".counterexample svg", "")
	figure, small := evaluate[string](b, script(marked, "#figure")), evaluate[string](b, script(marked, ".counterexample svg"))
	if figure != "BM3" || strings.TrimPrefix(small, "A") != figure {
		t.Errorf("the marked points and the number of sides are %s in the figure, and %s in the counterexample", figure, small)
	}
}
