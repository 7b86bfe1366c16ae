package geogebra

import (
	"math"

	"github.com/omcas/omcas/phrasebook/figure/internal/drawing"
)

// equation returns the curve on which two functions of x and y are equal.
func (r *reader) equation(left, right *value) *value {
	if left.Kind != drawing.Formula && right.Kind != drawing.Formula {
		drawing.Refuse("an equation needs x or y, and a statement is written with ==")
	}
	return r.curve(r.asFunction(r.calculateFunction('-', left, right)).numerator)
}

// curve returns the line or the conic on which a polynomial vanishes.
func (r *reader) curve(p polynomial) *value {
	switch p.degree() {
	case 1:
		return r.lineFrom(p.coefficient(1, 0), p.coefficient(0, 1), p.coefficient(0, 0))
	case 2:
		return r.conicFrom(p.coefficient(2, 0), p.coefficient(1, 1), p.coefficient(0, 2), p.coefficient(1, 0), p.coefficient(0, 1), p.coefficient(0, 0))
	}
	drawing.Refuse("its equation has the degree %d, and only lines and conics are known", p.degree())
	return nil
}

// lineFrom returns the line ax + by + c = 0.
func (r *reader) lineFrom(a, b, c *value) *value {
	step := whole(1)
	if a.IsConstant() && b.IsConstant() {
		step = r.where("a b", a, b)("2 / (abs(a) + abs(b) + abs(abs(a) - abs(b)))") // which keeps its two points close
	}
	of := r.where("a b k s", a, b, r.where("a b c", a, b, c)("-c / (a^2 + b^2)"), step)
	return r.Join(of("(k a, k b)"), of("(k a + s b, k b - s a)")).Unmarked()
}

// conicFrom returns the conic ax² + bxy + cy² + dx + ey + f = 0, by its foci. With A ... H the cofactors of its
// matrix, those are the complex roots of Cz² - 2(G + iF)z + A - B + 2iH, and the points from which it is seen at a right
// angle have C(x² + y²) - 2Gx - 2Fy + A + B = 0. For a parabola, where C is 0, that is the directrix.
func (r *reader) conicFrom(a, b, c, d, e, f *value) *value {
	of := r.where("a b c d e f", a, b, c, d, e, f)
	A, B, C, F, G, H := of("c f - e^2/4"), of("a f - d^2/4"), of("a c - b^2/4"), of("b d/4 - a e/2"), of("b e/4 - c d/2"), of("d e/4 - b f/2")
	parts := []float64{d.Size * G.Size / 2, e.Size * F.Size / 2, f.Size * C.Size}
	if math.Abs(parts[0]+parts[1]+parts[2]) <= 1e-12*math.Abs(drawing.Largest(parts...)) {
		drawing.Refuse("its equation is that of a point or a pair of lines")
	}
	cofactors := r.where("A B C F G H", A, B, C, F, G, H)
	switch {
	case b.Is(0) && (a == c || of("a - c").Is(0)):
		return r.CircleAround(of("(-d/(2a), -e/(2a))"), of("sqrt((d^2 + e^2)/(4a^2) - f/a)"))
	case C.Is(0):
		return r.Parabola(cofactors("(((A - B) G + 2H F)/(2G^2 + 2F^2), (2H G - (A - B) F)/(2G^2 + 2F^2))"), r.lineFrom(G, F, cofactors("-(A + B)/2")))
	}
	return r.centralConic(cofactors("G/C"), cofactors("F/C"),
		cofactors("(G^2 - F^2)/C^2 - (A - B)/C"), cofactors("2G F/C^2 - 2H/C"), cofactors("(G^2 + F^2)/C^2 - (A + B)/C"))
}

// centralConic returns the one around (x, y) whose foci are at the square roots of u + iv from there. The sum of the
// squares of its semi-axes, of which a hyperbola's second is negative, is s.
func (r *reader) centralConic(x, y, u, v, s *value) *value {
	if !u.IsConstant() || !v.IsConstant() || !s.IsConstant() {
		drawing.Refuse("an ellipse or a hyperbola by its equation must have rational coefficients: give it by its foci")
	}
	sign := whole(int64(math.Copysign(1, v.Size)))
	of := r.where("m n u w s sign", x, y, u, r.where("u v", u, v)("sqrt(u^2 + v^2)"), s, sign)
	f, g := of("(m + sqrt((w + u)/2), n + sign sqrt((w - u)/2))"), of("(m - sqrt((w + u)/2), n - sign sqrt((w - u)/2))")
	return r.WithFoci(f, g, of("sqrt((s + w)/2)"))
}

// curveAt returns a line or a conic that the file has by its coefficients alone.
func (r *reader) curveAt(rec record) *value {
	number := func(tag, key string) *value { return drawing.Decimal(rec.number(tag, key)) }
	if rec.kind() == "line" {
		return r.lineFrom(number("coords", "x"), number("coords", "y"), number("coords", "z"))
	}
	twice := func(key string) *value { return r.Calculate('*', number("matrix", key), whole(2)) }
	return r.conicFrom(number("matrix", "A0"), twice("A3"), number("matrix", "A1"), twice("A4"), twice("A5"), number("matrix", "A2"))
}
