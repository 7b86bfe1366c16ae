package main

import (
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/omcas/omcas/testdata/testenv"
)

// TestPage runs as TestPage/Server/NAME and TestPage/Embedded/NAME.
func TestPage(t *testing.T) {
	both := pageTests{
		"Construct": site.testConstruct, "Tools": site.testTools, "Branches": site.testBranches, "Gallery": site.testGallery,
		"Inquire": site.testInquire, "Files": site.testFiles, "GeoGebra": site.testGeoGebra, "Corpus": site.testCorpus,
		"Phone": site.testPhone, "Text": site.testText,
		"Formulas": site.testFormulas, "Mistakes": site.testMistakes, "Steps": site.testSteps, "PhonePanel": site.testPhonePanel,
		"Link": site.testLink, "Export": site.testExport, "Envelope": site.testEnvelope,
	}
	serverOnly := pageTests{
		"Offline": site.testOffline, "Token": site.testToken, "Tutorial": site.testTutorial,
		"Client": site.testClient, "Spellings": site.testSpellings, "Notices": site.testNotices, "Versions": site.testVersions, "Help": site.testHelp,
	}
	chromium := startBrowser(t)
	t.Run("Server", func(t *testing.T) { serverSite(t, chromium).run(t, both, figureTests(), serverOnly) })
	t.Run("Embedded", func(t *testing.T) {
		staticSite(t, chromium).run(t, both, figureTests(), pageTests{"Unplugged": site.testUnplugged})
	})
}

func (s site) visit(t *testing.T, url string) *tab {
	b := newTab(t, s.chromium, chromedp.EmulateViewport(1280, 720))
	b.do(chromedp.Navigate(url))
	return b
}

func (s site) open(t *testing.T) *tab {
	b := s.visit(t, s.url)
	b.expectVerdict("True", "certified")
	return b
}

func (b *tab) tool(name string) {
	b.Helper()
	b.press("[data-tool="+name+"]", "")
}

func object(name string) string { return `#figure [data-name="` + name + `"]` }

// at returns the middle of an object in the figure.
func (b *tab) at(name string) pixel {
	b.Helper()
	return b.middle(object(name), "")
}

func (b *tab) pick(names ...string) {
	b.Helper()
	for _, name := range names {
		b.click(b.at(name))
	}
}

// between returns the place at a fraction of the way from one point to another.
func (b *tab) between(from, to string, fraction float64) pixel {
	p, q := b.at(from), b.at(to)
	return p.plus(fraction*(q.X-p.X), fraction*(q.Y-p.Y))
}

// expectAt allows for the grid, which attracts a point.
func (b *tab) expectAt(name string, want pixel) {
	b.Helper()
	b.until(name+" to be in its place", func() bool { got := b.at(name); return math.Hypot(got.X-want.X, got.Y-want.Y) < 6 })
}

func (b *tab) claim(offer string, names ...string) {
	b.Helper()
	b.tool("select")
	b.pick(names...)
	b.press(".offers button", offer)
}

func (b *tab) expectVerdict(headline, evidence string) {
	b.Helper()
	b.await("document.querySelector('.claim.shown .verdict')?.textContent === %s", headline+evidence)
}

func (b *tab) fromGallery(title string) {
	b.Helper()
	b.press("#show-gallery", "")
	b.press("#gallery .body button", title)
}

// drawTriangle starts a drawing with A, B, C and the sides.
func (b *tab) drawTriangle() {
	b.press("#new", "")
	corners := []pixel{{330, 520}, {790, 540}, {480, 190}}
	b.click(corners[0], corners[1], corners[1], corners[2], corners[2], corners[0])
}

func (b *tab) runOmcas(want string, args ...string) {
	b.Helper()
	if out, err := exec.Command("omcas", args...).CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
		b.Errorf("omcas %v: %v: %s; want %s", args, err, out, want)
	}
}

func (s site) testConstruct(t *testing.T) {
	b := s.open(t)
	b.drawTriangle()
	b.tool("midpoint")
	b.pick("B", "C", "C", "A")
	b.click(b.between("A", "B", 0.3))
	b.tool("segment")
	b.pick("A", "D", "B", "E")
	b.tool("point")
	b.click(b.between("A", "D", 2.0/3))
	b.claim("Collinear", "C", "G", "F")
	b.expectVerdict("True", "certified")
	b.press(".conditions li", "not parallel")
	b.expect("#figure .spotlight .bold", "")

	b.press(".claim button", "Certificate")
	b.expect("#proof table", "show are_on_line(C, G, F)")
	b.expect("#proof table math", "")
	written := "import('./js/notation/mathml.js').then((m) => m.writtenFormula(%s).flat().map((piece) => piece.textContent ?? '').join(''))"
	if got := evaluate[string](b, script(written, "-1*t1*(a - 1)^-1*b - 21*2*#11*c' != 0")); got != "−t1(a−1)−1b−21·2[11]c′≠0" {
		t.Errorf("a line of a proof is shown as %s", got)
	}
	b.press("#proof button", "Download")
	b.runOmcas("true", "check", b.downloaded("*.cert"))
	b.do(chromedp.KeyEvent(kb.Escape))

	before := b.at("G")
	b.drag(b.at("C"), b.at("C").plus(120, -60))
	b.expectAt("G", before.plus(40, -20))
	b.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(kb.ModifierCtrl)))
	b.expectAt("G", before)

	b.claim("G is the midpoint of AD", "A", "G", "D")
	b.expectVerdict("False", "certified")
	b.expect(".counterexample svg .marks.fails .bold", "")

	b.drag(pixel{850, 300}, pixel{800, 330})
	b.expectAt("G", before.plus(-50, 30))
	a, g := b.at("A"), b.at("G")
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, g.X, g.Y, func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, 120 }))
	b.until("the figure to shrink", func() bool { return b.at("A").X > a.X+20 })
	b.expectAt("G", g)

	b.pick("D")
	b.do(chromedp.KeyEvent(kb.Delete))
	b.expectNone(object("G") + ", .claim")
	b.do(chromedp.Reload())
	b.expect(object("E"), "")
	b.press("[aria-label=Undo]", "")
	b.expectAt("G", g)
	b.expectVerdict("False", "certified")
}

// testTools proves something with each tool, so that what it draws and what it tells the prover must agree.
func (s site) testTools(t *testing.T) {
	b := s.open(t)
	b.drawTriangle()
	side := b.between("A", "B", 0.15)
	b.tool("circumcircle")
	b.pick("A", "B", "C")
	b.tool("bisector")
	b.pick("A", "C", "B")
	b.tool("perpbisector")
	b.click(side)
	b.press("[aria-label='Zoom out']", "")
	b.drag(pixel{850, 400}, pixel{850, 300}) // so that D is clear of the selection's bar
	side = b.between("A", "B", 0.15)
	b.tool("intersect")
	b.pick("l", "m")
	b.claim("Concyclic", "A", "B", "C", "D")
	b.expectVerdict("True", "certified")

	b.tool("reflect")
	b.click(b.at("C"), side)
	b.tool("perpendicular")
	b.click(side, b.at("C"))
	b.press("[aria-label='Fit the figure']", "")
	b.tool("select")
	b.click(b.at("E"), b.between("C", "E", 0.2))
	b.press(".offers button", "E lies on n")
	b.expectVerdict("True", "certified")

	// The circles about A and B through C meet again in E, which must not get a second name.
	b.tool("circle")
	b.pick("A", "C", "B", "C")
	b.press("[aria-label='Fit the figure']", "")
	opposite := func(centre string) pixel { return b.between("E", centre, 2) }
	b.tool("intersect")
	b.click(opposite("A"), opposite("B"))
	b.expect(".objects summary", "(14)")

	b.tool("parallel")
	b.click(b.at("E"), b.between("A", "B", 0.15))
	b.tool("line")
	b.pick("C", "A")
	b.tool("point")
	b.click(b.between("C", "A", 2))
	b.claim("A is the midpoint of CF", "C", "A", "F")
	b.expectVerdict("True", "certified")
}

// testBranches drags a figure from a branch on which a claim holds to one on which it fails.
func (s site) testBranches(t *testing.T) {
	b := s.open(t)
	b.press("#new", "")
	b.tool("line")
	b.click(pixel{400, 400}, pixel{700, 400})
	b.tool("point")
	b.click(pixel{600, 400}, pixel{500, 220})
	b.tool("bisector")
	b.pick("D", "A", "B", "D", "A", "C")
	b.press(".objects summary", "")
	b.press(".objects li button", "∠DAB")
	b.press(".objects li button", "∠DAC")
	b.press(".offers button", "Parallel")
	b.expectVerdict("True as drawn, but not always", "certified")
	b.expect(".counterexample svg", "")
	b.drag(b.at("C"), pixel{320, 430})
	b.expectAt("C", pixel{320, 400})
	b.expectVerdict("False as drawn, but true in other cases", "certified")
}

func (s site) testGallery(t *testing.T) {
	b := s.open(t)
	b.press("#show-gallery", "")
	b.expect("#gallery strong", "")
	titles := evaluate[[]string](b, "[...document.querySelectorAll('#gallery strong')].map((e) => e.textContent)")
	b.do(chromedp.KeyEvent(kb.Escape))
	if len(titles) < 10 {
		t.Fatalf("the gallery has only %v", titles)
	}
	for _, title := range titles {
		b.fromGallery(title)
		b.await("document.title.startsWith(%s)", title)
		switch title {
		case "A false claim":
			b.expectVerdict("False", "certified")
		case "Pascal’s limaçon":
			b.expect(".locus .equation", "x4")
		default:
			b.expectVerdict("True", "certified")
		}
	}
}

// testCorpus drags drawings that GeoGebra saved, and proves in each what it was drawn to show.
func (s site) testCorpus(t *testing.T) {
	folder := testenv.Corpus(t, "geogebra")
	b := s.open(t)
	for _, drawing := range []struct{ name, dragged, points, claim string }{
		{"tangents", "D", "D E F", " = D"},
		{"imo_2019_p6", "B", "A T I", "⊥"},
		{"incenter", "A", "", ""},
		{"orthocenter", "A", "", ""},
	} {
		b.upload(filepath.Join(folder, drawing.name+".ggb"))
		b.await("document.title.startsWith(%s)", drawing.name)
		b.expectNone("#notice, #figure .remote")
		to := b.at(drawing.dragged).plus(-15, 15)
		b.drag(b.at(drawing.dragged), to)
		b.expectAt(drawing.dragged, to)
		if drawing.claim != "" {
			b.claim(drawing.claim, strings.Fields(drawing.points)...)
			b.await("/^(True|Probably true)/.test(document.querySelector('.claim.shown .verdict')?.textContent)")
		}
	}
}

func (s site) testPhone(t *testing.T) {
	b := newTab(t, s.chromium, chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.do(chromedp.Navigate(s.url))
	b.expectVerdict("True", "certified")
	b.await("[...document.querySelectorAll('#top button, #tools button, #status')].every((e) => e.getBoundingClientRect().right <= 360.5)")
	tap := func(p pixel) { b.touch([]pixel{p}) }
	for _, name := range []string{"P", "E", "A", "F"} {
		tap(b.at(name).plus(6, -6))
	}
	tap(b.middle(".offers button", "Concyclic"))
	b.expect(".claim.shown h3", "P, E, A and F are concyclic")
	b.expectVerdict("True", "certified")

	a, c := b.at("A"), b.at("C")
	b.touch([]pixel{c}, []pixel{c.plus(20, 10)}, []pixel{c.plus(40, 20)})
	b.expectAt("C", c.plus(40, 20))
	b.touch([]pixel{a.plus(-40, 0), a.plus(40, 0)}, []pixel{a.plus(-30, 0), a.plus(30, 0)}, []pixel{a.plus(-20, 0), a.plus(20, 0)})
	b.expectAt("C", pixel{(a.X + c.X + 40) / 2, (a.Y + c.Y + 20) / 2})
}
