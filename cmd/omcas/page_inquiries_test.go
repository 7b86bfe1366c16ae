package main

import (
	"testing"
)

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
	b.expect(".locus .badge.certified", "")
	b.press(".locus button", "Certificate")
	b.press("#proof button", "Download")
	b.runOmcas("accepted", "check", b.downloaded("*.cert"))
	b.press("#proof [aria-label=Close]", "")

	b.tool("discover")
	b.expect(".discovery[data-state=done] .badge.certified", "")
	b.expectNone(".facts li:not(.holds)")
	b.press(".facts button", "∥")
	b.expect(".claim.shown h3", "∥")
	b.expectVerdict("True", "certified")
}

// The tangents of the circle about (0, 0) through (0, -2) have that circle for their envelope.
func (s site) testEnvelope(t *testing.T) {
	b := s.open(t)
	b.fromGallery("limaçon")
	b.tool("locus")
	b.click(b.between("T", "P", 0.5))
	b.expect(".locus h3", "The envelope of t as T moves")
	b.expect(".locus:first-child:has(.certified) .equation", "x2+y2−4=0")

	b.upload("../../testdata/drawings/pedal.xml")
	b.await("document.title.startsWith('pedal')")
	b.expect("article:not(.claim) .equation", "=0")
}
