package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/omcas/omcas/testdata/testenv"
)

const sampleDrawing = "../../testdata/drawings/version1.om"

// TestPage runs as TestPage/Server/NAME and TestPage/Embedded/NAME.
func TestPage(t *testing.T) {
	both := pageTests{
		"Construct": site.testConstruct, "Tools": site.testTools, "Branches": site.testBranches, "Gallery": site.testGallery,
		"Inquire": site.testInquire, "Files": site.testFiles, "GeoGebra": site.testGeoGebra, "Corpus": site.testCorpus,
		"Phone": site.testPhone, "Text": site.testText,
	}
	serverOnly := pageTests{
		"Offline": site.testOffline, "Token": site.testToken, "Tutorial": site.testTutorial,
		"Client": site.testClient,
	}
	chromium := startBrowser(t)
	t.Run("Server", func(t *testing.T) { serverSite(t, chromium).run(t, both, serverOnly) })
	t.Run("Embedded", func(t *testing.T) { staticSite(t, chromium).run(t, both) })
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

	b.press(".claim button", "Read the proof")
	b.expect("#proof table", "show are_on_line(C, G, F)")
	b.expect("#proof table math", "")
	written := "import('./js/mathml.js').then((m) => m.writtenFormula(%s).flat().map((piece) => piece.textContent ?? '').join(''))"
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
	b.pick("p", "q")
	b.claim("Concyclic", "A", "B", "C", "D")
	b.expectVerdict("True", "certified")

	b.tool("reflect")
	b.click(b.at("C"), side)
	b.tool("perpendicular")
	b.click(side, b.at("C"))
	b.press("[aria-label='Fit the figure']", "")
	b.tool("select")
	b.click(b.at("E"), b.between("C", "E", 0.2))
	b.press(".offers button", "E lies on r")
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

func (s site) testInquire(t *testing.T) {
	b := s.open(t)
	b.fromGallery("A false claim")
	b.tool("explore")
	b.pick("P")
	b.expect(".exploration .description", "circle through A, B, C")
	// The circle through (-4, -3), (4, -3) and (-1, 4), plotted through those points.
	b.expect(".exploration .equation", "7x2+7y2+8y−151=0")
	onCurve := `((p) => document.querySelector('#figure .traces path')?.isPointInStroke(new DOMPoint(p.cx.baseVal.value, p.cy.baseVal.value)))(document.querySelector(%s))`
	b.await(onCurve, object("C"))
	to := b.at("C").plus(90, 40)
	b.drag(b.at("C"), to)
	b.expectAt("C", to)
	b.await(onCurve, object("C"))

	b.fromGallery("Thales")
	b.tool("midpoint")
	b.pick("A", "C")
	b.tool("locus")
	b.pick("D")
	b.expect(".locus .equation", "x2+y2+4x=0")
	b.await(onCurve, object("D"))

	b.tool("discover")
	b.expect(".discovery[data-state=done] .badge.certified", "")
	b.expectNone(".facts li:not(.holds)")
	b.press(".facts button", "∥")
	b.expect(".claim.shown h3", "∥")
	b.expectVerdict("True", "certified")
}

// constrainedDrawing has a point that is given by an equation, which the page leaves to the server.
const constrainedDrawing = `plangeo1.configuration(
	plangeo1.point(a, plangeo4.set_affine_coordinates(a, vector(0, 3))),
	plangeo1.point(b, plangeo4.set_affine_coordinates(b, vector(-3, 0))),
	plangeo1.point(c, plangeo4.set_affine_coordinates(c, vector(4, 0))),
	plangeo1.point(d, plangeo1.are_on_line(b, c, d), plangeo3.distance(d, a) = plangeo3.distance(d, b)))`

func (s site) testFiles(t *testing.T) {
	b := s.open(t)
	b.upload(sampleDrawing)
	b.await("document.title === %s", "<b>Midpoints</b> & a locus · omcas")
	b.expect(".claim.shown h3", "MN ∥ AB")
	b.expectVerdict("True", "certified")
	b.expect(".claim.fails h3", "|CA| = |CB|")
	b.expect(".locus .equation", "=0")
	b.expect(".exploration .equation", "x=0")
	b.expectNone(object("O"))

	b.press("#save", "")
	saved := b.downloaded("*.om")
	got, _ := os.ReadFile(saved)
	if want, _ := os.ReadFile(sampleDrawing); string(got) != strings.ReplaceAll(string(want), "\r\n", "\n") {
		t.Errorf("the sample was saved as another document:\n%s", got)
	}
	b.runOmcas("true", "prove", saved)

	b.pick("M")
	b.fill(".selection input", "<i>")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.expect("#notice", "A name is a letter")
	b.fill(".selection input", "M'")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.expect(".claim.shown h3", "MʼN ∥ AB")
	b.expectVerdict("True", "certified")

	for _, file := range []struct{ name, content, selector, want string }{
		{"later.om", strings.Replace(string(got), "<OMI>1</OMI>", "<OMI>2</OMI>", 1), "#notice", "version 2"},
		{"cut.om", string(got[:len(got)/2]), "#notice", "line"},
		{"markup.om", strings.ReplaceAll(string(got), `name="N"`, `name="&lt;img src=x&gt;"`), "#figure .labels", "<img src=x>"},
		{"problem.txt", "p\na b c = triangle a b c; d = on_tline d a b c; m = midpoint m a d ? perp m a b c\n", object("m"), ""},
		{"constrained.txt", constrainedDrawing, object("d") + ".met", ""},
		{"one.thm", "theorem isosceles\ngiven mid M A C\ngiven perp B M A C\nshow len A B B C\n", "#results .holds", "isosceles"},
	} {
		path := filepath.Join(t.TempDir(), file.name)
		b.check(os.WriteFile(path, []byte(file.content), 0o600))
		b.upload(path)
		b.expect(file.selector, file.want)
	}

	b.press("#tab-draw", "")
	to := b.at("a").plus(60, 40)
	b.drag(b.at("a"), to)
	b.expectAt("a", to)
	b.until("d to be as far from a as from b", func() bool {
		d, p, q := b.at("d"), b.at("a"), b.at("b")
		return math.Abs(math.Hypot(d.X-p.X, d.Y-p.Y)-math.Hypot(d.X-q.X, d.Y-q.Y)) < 1
	})
}

const geoGebraDrawing = `<geogebra format="5.0"><construction>
<element type="point" label="A"><coords x="0" y="0" z="1"/></element>
<element type="point" label="B"><coords x="6" y="0" z="1"/></element>
<element type="point" label="C"><coords x="2" y="4" z="1"/></element>
<element type="point" label="Spare"><coords x="6" y="4" z="1"/></element>
<command name="Midpoint"><input a0="A" a1="B"/><output a0="M"/></command>
<element type="point" label="M"><coords x="3" y="0" z="1"/></element>
<command name="Ellipse"><input a0="A" a1="B" a2="C"/><output a0="oval"/></command>
<element type="conic" label="oval"/>
<command name="Spline"><input a0="{A, B, C}"/><output a0="wave"/></command>
<element type="curvecartesian" label="wave"/>
<command name="Prove"><input a0="AreCollinear[A, M, B]"/><output a0="first"/></command>
<element type="boolean" label="first"/>
<command name="Prove"><input a0="AreCollinear[A, M, C]"/><output a0="second"/></command>
<element type="boolean" label="second"/>
</construction></geogebra>`

func (s site) testGeoGebra(t *testing.T) {
	b := s.open(t)
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	entry, err := archive.Create("geogebra.xml")
	b.check(err)
	_, err = io.WriteString(entry, geoGebraDrawing)
	path := filepath.Join(t.TempDir(), "claims.ggb")
	b.check(errors.Join(err, archive.Close(), os.WriteFile(path, file.Bytes(), 0o600)))
	b.upload(path)
	b.expect(".claim.shown.holds h3", "A, M and B are collinear")
	b.expect(".claim.fails h3", "A, M and C are collinear")
	b.expect(object("Spare"), "")
	b.expect(object("oval"), "")
	b.expect("#notice", "wave")
}

// testCorpus drags drawings that GeoGebra saved, and proves in each what it was drawn to show.
func (s site) testCorpus(t *testing.T) {
	folder := testenv.Corpus(t, "geogebra")
	b := s.open(t)
	for _, drawing := range []struct{ name, dragged, points, claim string }{
		{"tangents", "D", "D E F", "| = |"},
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

// holdProofs keeps back each call for a certificate, and counts the cancellations.
const holdProofs = `(() => {
	const send = WebSocket.prototype.send;
	Object.assign(window, {held: 0, cancelled: 0, release: () => (WebSocket.prototype.send = send)});
	WebSocket.prototype.send = function (text) {
		if (text.includes('terminate')) cancelled++;
		else if (text.includes('"explain"')) held++;
		else send.call(this, text);
	};
	return true;
})()`

func (s site) testOffline(t *testing.T) {
	relay := startRelay(t, s.host)
	b := s.visit(t, "http://"+relay.Addr().String())
	b.expectVerdict("True", "certified")
	b.await(holdProofs)
	b.claim("Concyclic", "P", "D", "B", "F")
	b.expectVerdict("Probably true", "probable")
	b.press(".claim.shown .progress button", "Stop")
	b.await("cancelled === 1")
	b.expectVerdict("Probably true", "probable")
	b.press(".claim.shown .progress button", "Resume")
	b.await("held === 2 && release()")

	relay.setCut(true)
	b.expect("#banner", "does not answer")
	evaluate[float64](b, "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))") // the figure makes room
	to := b.at("C").plus(60, 30)
	b.drag(b.at("C"), to)
	b.expectAt("C", to)
	b.claim("Concyclic", "P", "E", "A", "F")
	b.expect(".claim.shown .progress", "Testing")
	relay.setCut(false)
	b.expectNone("#banner")
	b.await("document.querySelectorAll('.claim.holds .certified').length === 3")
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

func (s site) testText(t *testing.T) {
	b := s.open(t)
	b.press("#tab-text", "")
	b.press("#run", "")
	b.expect("#results .holds[data-state=done] .conditions", "a≠0")
	b.expect("#results .fails[data-state=done] .values math", "")
	b.expectNone("#messages")
	b.press("#show-messages", "")
	b.expect("#messages .sent", "directives1")
	b.expect("#messages .received", "procedure_completed")

	b.press("#examples button", "OpenMath")
	b.expect("#results .equation", "(x−1)(x+1)")
	b.press("#examples button", "Popcorn")
	b.expect("#results .equation", "[")
	b.fill("#source", "theorem slip\ngiven x = <b>\nshow x = 1")
	b.press("#run", "")
	b.expect("#results .fails", "text:2:")
	b.do(chromedp.Reload())
	b.await("document.querySelector('#source').value.startsWith('theorem slip')")

	b.press("#examples button", "Construction")
	b.press("#results .holds[data-state=done] button", "Draw it")
	b.expect(".claim.shown h3", "A, B, C and K are concyclic")
	b.expectVerdict("True", "certified")
}

func (s site) testToken(t *testing.T) {
	const token = "a/b+c=" // not fit for a subprotocol
	host := startServe(t, "--token="+token).host()
	b := s.visit(t, "http://"+host+"/#token=wrong")
	b.expect("#banner", "refused")
	b.await("location.hash === ''")
	b.fill("#token", token)
	b.press("#banner button", "Connect")
	b.expectVerdict("True", "certified")
	b.do(chromedp.Reload())
	b.expectVerdict("True", "certified")
}
