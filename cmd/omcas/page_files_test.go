package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const sampleDrawing = "../../testdata/drawings/version1.om"

// constrainedDrawing has a point that is given by an equation, which the page has to solve.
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
	b.expect(".claim.fails h3", "CA=CB")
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
	b.expectNone("#notice")
	b.expectVerdict("True", "certified")

	for _, file := range []struct{ name, content, selector, want string }{
		{"later.om", strings.Replace(string(got), "<OMI>1</OMI>", "<OMI>3</OMI>", 1), "#notice", "version 3"},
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
	b.expect("#notice li", "wave")
}
