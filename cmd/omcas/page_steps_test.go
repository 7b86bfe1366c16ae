package main

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// expectSteps waits for a proof. On a busy machine the first search may run out of time.
func (b *tab) expectSteps() {
	b.Helper()
	b.expect(".steps[data-state=done]", "")
	if evaluate[bool](b, script("Boolean("+findElement+")", ".steps button", "Search longer")) {
		b.press(".steps button", "Search longer")
	}
	b.expect(".steps li", "")
}

func (b *tab) openProblem(text string) {
	b.Helper()
	path := filepath.Join(b.TempDir(), "problem.txt")
	b.check(os.WriteFile(path, []byte(text), 0o600))
	b.upload(path)
}

func (b *tab) hover(selector, text string) {
	b.Helper()
	p := b.middle(selector, text)
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, p.X, p.Y))
}

const auxiliaryPoint = "#figure .points .auxiliary"

func (s site) testSteps(t *testing.T) {
	b := s.open(t)
	b.expectSteps()
	b.hover(".steps li", "concyclic, on the circle")
	b.expect(".steps li.lit", "concyclic")
	b.expect(".steps li.cited", "⊥")
	b.expect("#figure .marks.lit circle.bold", "")
	b.expect("#figure .marks.cited .bold", "")
	b.hover("#title", "")
	b.expectNone("#figure .marks.lit")

	b.press(".steps button", "Walk through")
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.ArrowDown))
	b.expect(".steps li:nth-child(2) [aria-current]:focus", "")
	b.do(chromedp.KeyEvent(kb.End))
	b.expect(".steps [aria-current]", "collinear")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.expectNone("#figure .marks.lit")

	b.fromGallery("The altitudes")
	b.expect(".steps .introduction", "Let D be the intersection of a and b. It is enough to show that it lies on c.")
	b.expect(".steps li:last-child", "⊥")

	b.openProblem("A@0_0 B@6_0 C@2_5 = triangle; H = orthocenter A B C; O = circle A B C; M = midpoint B C ? AH = 2*OM")
	b.expectClaim("AH=2OM", "True")
	b.expectSteps()
	b.expectNone(auxiliaryPoint)
	b.press(".steps .introduction", "Let")
	b.expect(auxiliaryPoint, "")
	before := b.middle(auxiliaryPoint, "")
	for _, name := range []string{"A", "B", "C"} {
		b.drag(b.at(name), b.at(name).plus(30, -20))
	}
	b.until("the auxiliary point to follow the triangle", func() bool {
		now := b.middle(auxiliaryPoint, "")
		return math.Hypot(now.X-before.X-30, now.Y-before.Y+20) < 15
	})

	b.pose("AB*AC*sin(A) = 2*area(A,B,C)")
	b.expect(".claim.shown", "no proofs in steps")
	b.expectNone(auxiliaryPoint)
	b.pose("AB^3 + AC^3 = (AB + AC)*(AB^2 - AB*AC + AC^2)")
	b.expect(".steps", "None was found")
	b.press(".claim.shown button", "Certificate")
	b.expect("#proof table", "")
}

func (s site) testPhonePanel(t *testing.T) {
	b := newTab(t, s.chromium, chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.do(chromedp.Navigate(s.url))
	tap := func(selector, text string) { b.touch([]pixel{b.middle(selector, text)}) }
	b.expectSteps()
	tap(".steps li", "concyclic, on the circle")
	b.expect("#figure .marks.lit circle.bold", "")
	b.await("document.querySelector('#figure').getBoundingClientRect().height > 380")
	tap("[aria-label='Previous step']", "")
	b.expect(".steps li:has([aria-current]) + li", "concyclic, on the circle")
	tap(".steps button", "Done")
	b.expect("#tools", "")

	tap("#formula-text", "")
	tap("#signs button", "∠")
	b.do(chromedp.KeyEvent("PDB"))
	tap("#signs button", "= ?")
	tap("#formula .primary", "")
	b.expectClaim("∠PDB=?", "Always 90°")
	for _, dialog := range []string{"share", "help"} {
		tap("#show-"+dialog, "")
		b.await("((body) => body?.scrollWidth <= body?.clientWidth)(document.querySelector('dialog[open] .body'))")
		tap("dialog[open] [aria-label=Close]", "")
	}
	b.await("document.documentElement.scrollWidth <= 390")
}
