package main

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (s site) testCommands(t *testing.T) {
	b := s.blank(t)
	b.enter("triangle(A, B, C)", "M = Midpoint(A, B)", "c = CIRCLE[Midpoint(BC), B]", "P(1, -4.5)", "Polygon(B, A, 5)")
	b.expect(object("c"), "")
	b.expectAt("M", b.between("A", "B", 0.5))
	b.enter("H = orthocenter A B C; K = reflect H A B")
	b.expect(object("K"), "")
	b.enter("X = Intersect(Line(A, H), PerpendicularLine(B, Segment(A, C)))") // that is H
	b.expect("#advice", "there already: H")
	b.enter("A = (-4, -2)", "Prove(AreConcyclic(A, B, C, K))")
	b.expectVerdict("True", "certified")
	b.expectAsProverDraws(18)

	b.enter("l = Line(M, H)", "a = Segment(C, B)", "r = inradius(A, B, C)", "k = Circle(M, r)") // no side has taken these names
	b.expect(object("k"), "")
	b.expect(object("a")+".segment", "")

	b.fill("#command", "N = midp")
	b.expect("#advice button", "Midpoint")
	b.keys(kb.Tab)
	b.expect("#advice .usage", "Midpoint(A, B)")
	b.keys("A,C)", kb.Enter)
	b.expectAt("N", b.between("A", "C", 0.5))
	b.keys(kb.ArrowUp, kb.ArrowUp)
	b.await("document.querySelector('#command').value === 'k = Circle(M, r)'")

	b.enter("Q = (2A + M + 3C)/6 + B - M", "R = B + (C - A)/2 + (A - M)*4/3", "AreParallel(Line(A + C - B, C), AB)")
	b.expect(".claim.shown h3", "∥")
	b.expectVerdict("True", "certified")
	pa, pb, pc := b.at("A"), b.at("B"), b.at("C")
	b.expectAt("Q", pixel{(-pa.X + 7*pb.X + 6*pc.X) / 12, (-pa.Y + 7*pb.Y + 6*pc.Y) / 12})
	b.expectAt("R", pixel{(pa.X + 2*pb.X + 3*pc.X) / 6, (pa.Y + 2*pb.Y + 3*pc.Y) / 6})

	b.press("#new", "")
	b.enter("U V W = iso_triangle; T = midpoint V W ? perp U T V W")
	b.expectVerdict("True", "certified")
	b.await("document.querySelectorAll('#figure .curves .join').length === 3")
	b.enter("UV + VW")
	b.expect("#figure text.measure", "VW")
	b.enter("VT = TW")
	b.expect(".claim.shown h3", "VT")
	b.expectVerdict("True", "certified")

	b.press("#tab-text", "")
	b.fill("#source", "A B C D = quadrangle")
	b.press("#run", "")
	b.press("#results button", "Draw it")
	b.await("document.querySelectorAll('#figure .curves .segment').length === 4 && document.querySelector('#title').value === ''")
}

func (s site) testCommandMistakes(t *testing.T) {
	b := s.blank(t)
	b.enter("Triangle(A, B, C)", "M = Midpoint(A, B)")
	for _, mistake := range []struct{ line, marked, says string }{
		{"N = Midpiont(A, B)", "Midpiont", "Did you mean Midpoint?"},
		{"Line(A, Midpoint(B, Z))", "Z", "no object called Z"},
		{"Segment(A, b)", "b", "Did you mean B?"},
		{"Circle(A)", "(A)", "Circle(centre, A)"},
		{"Circle(A, B", " ", "“)” is missing"},
		{"Segment(A B)", "B", "A comma"},
		{"M = Midpoint(B, C)", "M", "is taken"},
		{"P = (1, AB)", "AB", "fixed number"},
		{"Circle(A, M, B)", "Circle(A, M, B)", "collinear"},
		{"Rotate(A, 0.3°, B)", "Rotate(A, 0.3°, B)", "half a degree"},
		{"H = orthocentr A B C", "orthocentr", "orthocenter"},
		{"H = foot A B Q", "Q", "not defined"},
		{"Incenter(A, M, B)", "Incenter(A, M, B)", "collinear"},
		{"Dilate(A, 60°, B)", "(A, 60°, B)", "ratio"},
		{"Frobnicate(A, B)", "Frobnicate", "no command"},
		{"Midpoint", "Midpoint", "Midpoint(A, B)"},
		{"D = A + B", "A + B", "add up to 1"},
		{"AB = CQ", "CQ", "CQ"},
		{"y = x^2", "y = x^2", "not graphs"},
		{"Segment(<b>, A)", "Segment(<b>, A)", ""},
	} {
		b.enter(mistake.line)
		b.await("document.querySelector('#advice code')?.textContent.trim() === %s", mistake.line)
		got := evaluate[[]string](b, "['mark', 'span'].map((tag) => document.querySelector('#advice ' + tag).textContent)")
		if mistake.says != "" && (got[0] != mistake.marked || !strings.Contains(got[1], mistake.says)) {
			t.Errorf("%s: “%s” is marked with “%s”", mistake.line, got[0], got[1])
		}
	}
	b.expectAsProverDraws(7) // none of them has left anything behind
}

// testKeyboard draws and proves without the mouse.
func (s site) testKeyboard(t *testing.T) {
	b := s.blank(t)
	times := strings.Repeat
	b.keys("g")
	b.await("document.querySelector('#figure').focus() ?? true")
	b.keys(times(kb.ArrowLeft, 3), times(kb.ArrowDown, 2), kb.Enter)
	b.expect("#speech", "A, a free point, at (-3, -2). Click the next corner")
	b.expect("#figure .crosshair", "")
	b.keys(times(kb.ArrowRight, 6), kb.Enter, times(kb.ArrowUp, 4), times(kb.ArrowLeft, 4), kb.Enter, kb.Tab, kb.Enter)
	b.expect("#figure .polygons path", "")

	b.keys("m", kb.Enter, kb.Tab, kb.Enter)
	b.expect("#speech", "D, the midpoint of AB, at (0, -2)")
	b.keys("p", kb.PageUp, kb.PageUp, kb.PageUp) // round to the side BC
	b.expect("#speech", "BC, a segment")
	b.keys(kb.Enter)
	b.expect(object("E")+".gliding", "")

	b.keys("v", times(kb.PageDown, 2))
	b.expect("#speech", "A, a free point")
	b.keys(kb.ArrowLeft, kb.ArrowLeft)
	b.expect("#speech", "at (-5, -2)")
	b.expectAt("D", b.between("A", "B", 0.5))
	b.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(kb.ModifierCtrl)))
	name := b.middle(label("A"), "")
	b.do(chromedp.KeyEvent(times(kb.ArrowUp, 4), chromedp.KeyModifiers(kb.ModifierAlt)))
	b.until("the label to rise", func() bool { return b.middle(label("A"), "").Y < name.Y-15 })

	b.keys(kb.Enter, kb.Tab, kb.Enter, kb.Tab, kb.Tab, kb.Enter)
	b.expect("#speech", "3 selected")
	b.do(chromedp.KeyEvent(" ", chromedp.KeyModifiers(kb.ModifierShift)))
	b.await("document.activeElement.textContent === 'Collinear'")
	b.keys(kb.Enter)
	b.expectVerdict("True", "certified")

	// The tool bar is one stop, within which the arrows reach the tools that have no key.
	b.await("document.querySelector('#tools [tabindex=\"0\"]').focus() ?? true")
	b.keys(times(kb.ArrowDown, 5), kb.ArrowRight, kb.Enter)
	b.expect(".hint", "Centroid")
	b.await("document.activeElement.id === 'figure'")
}

func (s site) testFingers(t *testing.T) {
	b := newTab(t, s.chromium, chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.do(chromedp.Navigate(s.url))
	b.expectVerdict("True", "certified")
	tap := func(places ...pixel) {
		for _, p := range places {
			b.touch([]pixel{p})
		}
	}
	choose := func(group, tool string) {
		tap(b.middle("[data-group="+group+"]", ""))
		tap(b.middle("[data-tool="+tool+"]", ""))
		b.expect("[data-tool="+tool+"][aria-pressed=true]", "")
		b.await(`[...document.querySelectorAll('#tools button')].map((e) => e.getBoundingClientRect())
			.every(({width, height, right}) => width === 0 || (width >= 43 && height >= 44 && right <= 390.5))`)
	}
	slide := func(from pixel, x, y float64) {
		b.touch([]pixel{from}, []pixel{from.plus(x/2, y/2)}, []pixel{from.plus(x, y)})
	}
	tap(b.middle("#new", ""))
	choose("Lines", "polygon")
	tap(pixel{70, 450}, pixel{320, 450}, pixel{150, 250}, pixel{78, 443})
	choose("Centres", "incentre")
	tap(pixel{200, 400})
	choose("Measure", "length")
	tap(b.between("B", "C", 0.5).plus(8, -8))
	b.expect("#figure text.measure", "")
	b.expectAsProverDraws(7)

	choose("Points", "select")
	a, c := b.at("A"), b.at("C")
	slide(b.between("A", "C", 0.5).plus(-10, 0), 20, 20)
	b.expectAt("A", a.plus(20, 20))
	b.expectAt("C", c.plus(20, 20))
	name := b.middle(label("C"), "")
	slide(name, 40, 0)
	b.until("the label to move", func() bool { return b.middle(label("C"), "").distance(name.plus(40, 0)) < 2 })
	b.expectAt("C", c.plus(20, 20))
}
