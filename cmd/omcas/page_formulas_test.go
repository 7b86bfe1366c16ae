package main

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// pose types a text into the formula box, and enters it.
func (b *tab) pose(text string) {
	b.Helper()
	b.fill("#formula-text", text)
	b.do(chromedp.KeyEvent(kb.Enter))
}

func (b *tab) expectClaim(title, headline string) {
	b.Helper()
	b.expect(".claim.shown h3", title)
	b.expect(".claim.shown[data-state=done] .verdict:has(.certified)", headline)
}

func (b *tab) rename(from, to string) {
	b.Helper()
	b.pick(from)
	b.fill(".selection input", to)
	b.do(chromedp.KeyEvent(kb.Enter))
}

func (s site) testFormulas(t *testing.T) {
	b := s.open(t)
	b.fromGallery("The altitudes") // A, B, C = (-4, -3), (5, -3), (-1, 4)
	b.pose("AB + BC > AC")
	b.expectClaim("AB+BC>AC", "True")
	b.expect(".claim.shown .conditions", "not collinear")
	b.expect(".claim.shown .live", "18.22 > 7.62") // 9 + √85 and √58
	b.expect(".claim.shown", "no proofs in steps")

	// The values follow while the button is still down.
	c := b.at("C")
	b.do(chromedp.MouseEvent(chromedp.MousePressed, c.X, c.Y, chromedp.ButtonLeft), chromedp.MouseEvent(chromedp.MouseMoved, c.X+30, c.Y+30, chromedp.ButtonLeft))
	b.await("!document.querySelector('.claim.shown .live').textContent.includes('7.62')")
	b.do(chromedp.MouseEvent(chromedp.MouseReleased, c.X+30, c.Y+30, chromedp.ButtonLeft))

	b.pose("∠A + ∠B + ∠C = ?")
	b.expectClaim("∠BAC+∠CBA+∠ACB=?", "Always 180°")
	b.pose("given AB ⊥ AC; find (AB + AC)/BC")
	b.expectClaim("AB+ACBC=?", "Any value in (1, 2]") // the 2 is under a root sign
	b.expect(".claim.shown .verdict msqrt", "2")
	b.expect(".claim.shown .given", "AB ⊥ AC")
	b.press(".ends button", "Make it so")
	b.expect(".claim.shown .live", "1.")
	b.press(".ends button", "Show")
	b.expect(".claim.shown .live", "1.41")

	b.pose("let R = circumradius(A,B,C), r = inradius(A,B,C)")
	b.expect(".premises li:nth-child(2)", "r=inradius")
	b.rename("B", "Top")
	b.expect(".claim h3", "(A,Top)+(Top,C)>AC")
	b.pose("R >= 2r")
	b.expectClaim("R≥2r", "True")
	b.pose("R < 2r")
	b.expectClaim("R<2r", "False")
	b.expect(".counterexample figcaption", "Here")

	b.pose("given acute(A,Top,C)")
	b.expect(".premises", "is acute")
	b.pose("angle(A,Top,C) < 90deg")
	b.expectClaim("<90°", "True")
	b.press("#save", "")
	b.runOmcas(": true (certified", "prove", b.downloaded("*.om"))
	b.press(".premises li:last-child button", "")
	b.expectClaim("<90°", "but")
}

func (s site) testSpellings(t *testing.T) {
	b := s.open(t)
	b.fromGallery("Euler’s line")
	for _, c := range []struct{ text, title, headline string }{
		{"AG : GD", "AGGD=?", "Always 2"},
		{"OH:OG = 3:1", "OHOG=3", "True"},
		{"<ADB + <ADC = 180deg", "∠ADB+∠ADC=180°", "True"},
		{"AH is perpendicular to BC", "AH ⊥ BC", "True"},
		{"area ABC / area DEF", "[ABC][DEF]=?", "Always 4"},
		{"BD = DC; given AB > AC", "BD=DC", "True"},
		{"DE||AB", "DE ∥ AB", "True"},
		{"△ABC ~ △DEF", "△ABC ∼ △DEF", "True"},
		{"O, G and H are collinear", "O, G and H are collinear", "True"},
		{"D is the midpoint of BC", "D is the midpoint of BC", "True"},
		{"G lies on AD", "G, A and D are collinear", "True"},
		{"1.9 < AG/GD <= 2", "1.9<AGGD≤2", "True"},
	} {
		b.pose(c.text)
		b.expectClaim(c.title, c.headline)
	}
	for _, measure := range []string{"AG", "GD"} {
		b.fill("#command", measure)
		b.do(chromedp.KeyEvent(kb.Enter))
		b.expect("#figure [data-label^=distance]:not(.stated)", map[string]string{"AG": "5", "GD": "2.5"}[measure])
	}
	b.press(".objects summary", "")
	b.press(".objects button", "AG= 5")
	b.press(".objects button", "GD= 2.5")
	b.press(".offers button", "AG ≥ GD")
	b.expectClaim("AG≥GD", "True")

	// What the input line has named may be more than points.
	b.enter("f = Area(A, B, Midpoint(A, C))", "h = Distance(A, Line(B, C))", "m = PerpendicularLine(D, BC)")
	b.expect(object("m"), "")
	b.pose("h BC/f = ?")
	b.expectClaim("f=?", "Always 4")
	b.pose("O lies on m")
	b.expectClaim("O lies on m", "True")
	b.rename("G", "f")
	b.expect("#notice", "already a quantity")

	// AB is what it says now, and not the side that had that name.
	b.pose("AG = 2GD")
	b.expectClaim("AG=2GD", "True")
	b.rename("A", "X")
	b.pose("XG = 2GD")
	b.expectClaim("XG=2GD", "True")
	b.rename("H", "A")
	b.enter("M = Midpoint(AB)", "AM = MB")
	b.expectClaim("AM=MB", "True")
}

func (s site) testMistakes(t *testing.T) {
	b := s.open(t)
	b.pose("let s = AB/2")
	b.expect(".premises", "s=AB2")
	for _, m := range []struct{ text, before, marked, message string }{
		{"AB + BX > AC", "AB + ", "BX", "the point X is not defined"},
		{"perp A B C Z", "perp A B C ", "Z", "The point Z is not defined"},
		{"∠ABC = 60", "∠ABC ", "=", "write degrees"},
		{"2s + (AB", "2s + (AB", " ", `Expected ")"`},
		{"AB > <b>", "AB > ", "<", "Expected a quantity"},
		{"AB:BC:CA = ?", "AB", ":", "Unexpected"},
		{"let PD = 2", "let ", "PD", "a length already"},
		{"M = Midpoint(A, B)", "", "M", "input line"},
		{"PD ∥ XY", "PD ∥ ", "XY", "not a line"},
		{"given s > ; AB = AC", "given s >", " ", "Expected a quantity"},
	} {
		b.pose(m.text)
		b.expect("#mistake", m.text)
		b.expect("#mistake p", m.message)
		got := evaluate[[2]string](b, "((mark) => [mark.previousSibling?.data ?? '', mark.textContent])(document.querySelector('#mistake mark'))")
		if got != [2]string{m.before, m.marked} {
			t.Errorf("in %q the mark is on %q, after %q", m.text, got[1], got[0])
		}
		b.await("!/--|<goal>/.test(document.querySelector('#mistake').textContent)")
	}
	b.do(chromedp.KeyEvent(kb.Escape))
	b.expectNone("#formula-text:focus")
	b.do(chromedp.KeyEvent("/"))
	b.expect("#formula-text:focus", "")
	b.pose("perp P D B C")
	b.expectClaim("PD ⊥ BC", "True")
	b.expectNone("#mistake p")
	b.do(chromedp.KeyEvent(kb.ArrowUp))
	b.await("document.activeElement.value === 'perp P D B C'")
}

func (s site) testNotices(t *testing.T) {
	b := s.open(t)
	b.pose("let d = PD")
	b.expect(".premises", "d=PD")
	b.pick("D")
	b.do(chromedp.KeyEvent(kb.Delete))
	b.expect("#notice li", "the claim “D, E and F are collinear”")
	b.expect("#notice li", "the quantity d")
	b.expectNone(".claim, .premises")
	b.press("#notice button", "Undo")
	b.expectClaim("D, E and F are collinear", "True")
	b.expect(".premises", "d=PD")
	b.expectNone("#notice")
}

func (s site) testHelp(t *testing.T) {
	b := s.open(t)
	b.do(chromedp.KeyEvent("?"))
	b.expect("#help", "Midpoint(")
	examples := evaluate[[]string](b, "[...document.querySelectorAll('#help dt button')].map((e) => e.textContent)")
	if len(examples) < 5 {
		t.Fatalf("the help has only the examples %q", examples)
	}
	b.do(chromedp.KeyEvent(kb.Escape))
	for _, example := range examples {
		b.press("#formula-help", "")
		b.press("#help dt button", example)
		b.await("document.activeElement.value.startsWith(%s)", example)
		b.do(chromedp.KeyEvent(kb.Enter))
		b.await("document.querySelector('#formula-text').value === ''")
	}
}
