package main

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func mouseAt(kind input.DispatchMouseEventType, p pixel) chromedp.Action[chromedp.Void] {
	return chromedp.MouseEvent(kind, p.X, p.Y, chromedp.ButtonLeft, chromedp.ClickCount(1))
}

// openText opens a file with some content, and waits for one of its objects.
func (b *tab) openText(name, content, awaited string) {
	b.Helper()
	path := filepath.Join(b.TempDir(), name)
	b.check(os.WriteFile(path, []byte(content), 0o600))
	b.upload(path)
	b.expect(object(awaited), "")
}

// expectThrough waits until a curve passes through a place.
func (b *tab) expectThrough(name string, p pixel) {
	b.Helper()
	b.await(`((curve, box) => [-4, -2, 0, 2, 4].some((dx) => [-4, -2, 0, 2, 4].some((dy) => curve.isPointInStroke(new DOMPoint(%s - box.x + dx, %s - box.y + dy)))))
		(document.querySelector(%s), document.querySelector('#figure').getBoundingClientRect())`, p.X, p.Y, object(name))
}

const freeCurves = `[
	{name: "U", type: "Free", pos: [-4, -3]}, {name: "V", type: "Free", pos: [4, -3]}, {name: "W", type: "Free", pos: [0, 3]},
	{name: "base", type: "Segment", args: ["U", "V"]},
	{name: "loose", type: "FreeLine", pos: [0, 1, 1]},
	{name: "turning", type: "Through", args: ["W"], pos: [0, 1, -3]},
	{name: "ring", type: "CircleMr", args: ["W"], radius: 1.5}]`

func (s site) testDrags(t *testing.T) {
	b := s.open(t)
	b.openText("free.js", freeCurves, "ring")
	u, v, w := b.at("U"), b.at("V"), b.at("W")
	unit := (v.X - u.X) / 8
	for _, curve := range []struct {
		name     string
		from, to pixel
	}{
		{"loose", u.plus(unit, -2*unit), u.plus(unit, -3*unit)},
		{"turning", w.plus(3*unit, 0), w.plus(3*unit, unit)},
		{"ring", w.plus(0, 1.5*unit), w.plus(0, 2.2*unit)},
	} {
		b.drag(curve.from, curve.to)
		b.expectThrough(curve.name, curve.to)
		b.expectAt("W", w)
	}
	b.drag(b.between("U", "V", 0.3), b.between("U", "V", 0.3).plus(20, -30))
	b.expectAt("U", u.plus(20, -30))
	b.expectAt("V", v.plus(20, -30))
	b.expectAt("W", w)
	b.expectAsProverDraws(7)

	// A problem's triangle has its sides, is dragged by its inside, and stays within what is given.
	b.openText("acute.txt", "A@0_0 B@6_0 C@2_4 = triangle; H = orthocenter A B C; given acute(A,B,C) ? perp A H B C", "H")
	b.await("document.querySelectorAll('#figure .curves .join').length === 3")
	a, inside := b.at("A"), b.between("A", "B", 0.7).plus(0, -40)
	b.drag(inside, inside.plus(30, -20))
	b.expectAt("A", a.plus(30, -20))
	b.drag(b.at("C"), pixel{b.at("A").X - 60, b.at("C").Y})
	if beyond := b.at("C").X - b.at("A").X; beyond < 0 || beyond > 6 {
		t.Errorf("C stops %.1f pixels to the right of A, and should just keep the angle acute", beyond)
	}
}

// circumcentreByFacts says where its points are by predicates alone.
const circumcentreByFacts = `facts
a@0_0 = ; b@6_0 = ; c@2_4 = ; o@3_1 = ; p@6_2 = ; m@3_0 = cong o a o b, cong o b o c, cong o p o a, coll a b m, perp o m a b ? cong m a m b`

func (s site) testPredicates(t *testing.T) {
	b := s.open(t)
	b.openText("facts.txt", circumcentreByFacts, "m")
	for name, role := range map[string]string{"a": "free", "c": "free", "o": "met", "p": "gliding", "m": "met"} {
		b.expect(object(name)+"."+role, "")
	}
	a, c := b.at("a"), b.at("c")
	to := b.at("b").plus(-70, 30)
	b.drag(b.at("b"), to)
	b.expectAt("b", to)
	b.expectAt("m", b.between("a", "b", 0.5))
	o, radius := b.at("o"), b.at("o").distance(a)
	b.drag(b.at("p"), o.plus(0.6*radius+12, -0.8*radius-16))
	b.expectAt("p", o.plus(0.6*radius, -0.8*radius))
	b.expectAt("a", a)
	b.expectAt("c", c)
	for _, name := range []string{"b", "c", "p"} {
		if got := b.at("o").distance(b.at(name)); math.Abs(got-radius) > 0.3 {
			t.Errorf("%s is %.1f pixels from the centre, and a is %.1f", name, got, radius)
		}
	}

	// The chord from u passes the tangent, where its other end v must go through u and not stay there.
	b.openText("chord.txt", "chord\no@0_0 = ; u@0_-2 = ; d@3_-1 = ; v@1.2_-1.6 = coll u d v, cong o u o v ? cong o u o v", "v")
	b.press("[aria-label='Zoom out']", "")
	b.press("[aria-label='Zoom out']", "")
	u := b.at("u")
	mirror := func(p pixel) pixel { return pixel{2*u.X - p.X, p.Y} }
	d, v := b.at("d"), b.at("v")
	b.drag(d, pixel{d.X, 2*u.Y - d.Y})
	b.expectAt("v", mirror(v))
}

// overlaps lists the labels whose middle parts cover another label or a point.
const overlaps = `(() => {
	const boxes = [...document.querySelectorAll('#figure .labels text, #figure .points circle')].map((e) => {
		const {x, y, width, height} = e.getBBox();
		return {name: e.textContent, x: x + width / 2, y: y + height / 2, w: width * 0.42, h: e.textContent ? e.getAttribute('font-size') * 0.36 : height / 2};
	});
	return boxes.flatMap((a, i) => boxes.slice(0, i).filter((b) => a.name + b.name && Math.abs(a.x - b.x) < a.w + b.w && Math.abs(a.y - b.y) < a.h + b.h)
		.map((b) => a.name + '/' + b.name)).join();
})()`

func (s site) testLabels(t *testing.T) {
	b := s.blank(t)
	b.enter("A = (-4, -3)", "B = (4, -3)", "C = (0.3, 3.6)", "Triangle(A, B, C)", "G = Centroid(A, B, C)", "H = Orthocenter(A, B, C)",
		"Incentre = Incenter(A, B, C)", "O = Circumcenter(A, B, C)", "N_1 = Midpoint(O, H)", "Area(A, B, C)", "Angle(A, B, C)", "Distance(A, B)")
	b.await("document.querySelectorAll('#figure .labels text').length === 11")
	if got := evaluate[string](b, overlaps); got != "" {
		t.Errorf("these labels overlap: %s", got)
	}

	for _, key := range []string{"A", "distance(A,B)"} {
		from := b.middle(label(key), "")
		to := from.plus(-20, 25)
		b.drag(from, to)
		b.do(chromedp.Reload())
		b.until("the label to stay", func() bool { return b.middle(label(key), "").distance(to) < 2 })
	}
	name, a := b.middle(label("A"), ""), b.at("A")
	b.drag(a, a.plus(40, -40))
	b.until("the label to follow its point", func() bool { return b.middle(label("A"), "").distance(name.plus(40, -40)) < 6 })
}
