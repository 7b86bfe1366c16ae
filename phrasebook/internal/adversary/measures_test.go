package adversary

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
)

// A sketch places points in the complex plane. It knows the terms of formulas from the manual alone.
type sketch map[byte]complex128

func cross(u, v complex128) float64 { return imag(cmplx.Conj(u) * v) }
func dot(u, v complex128) float64   { return real(cmplx.Conj(u) * v) }

func along(a, b complex128, t float64) complex128 { return a + complex(t, 0)*(b-a) }

func angleAt(a, b, c complex128) float64 { return math.Abs(cmplx.Phase((c - b) / (a - b))) }

func areaOf(a, b, c complex128) float64 { return math.Abs(cross(b-a, c-a)) / 2 }

func perimeterOf(a, b, c complex128) float64 { return cmplx.Abs(a-b) + cmplx.Abs(b-c) + cmplx.Abs(c-a) }

// ifTriangle returns a value, or NaN if three points are on a line.
func ifTriangle(p []complex128, value float64) float64 {
	if areaOf(p[0], p[1], p[2]) < 1e-9*math.Pow(perimeterOf(p[0], p[1], p[2]), 2) {
		return math.NaN()
	}
	return value
}

func circumcentre(a, b, c complex128) complex128 {
	return (a+b)/2 + complex(0, ifTriangle([]complex128{a, b, c}, dot(c-a, c-b)/cross(b-a, c-a)/2))*(b-a)
}

func weighted(p []complex128, signOfFirst float64) complex128 {
	u, v, w := complex(ifTriangle(p, signOfFirst)*cmplx.Abs(p[1]-p[2]), 0), complex(cmplx.Abs(p[2]-p[0]), 0), complex(cmplx.Abs(p[0]-p[1]), 0)
	return (u*p[0] + v*p[1] + w*p[2]) / (u + v + w)
}

// A form is a text in which 1, 2, 3 and 4 stand for distinct points, and ?1 and so on for those digits, with its meaning.
type form[T any] struct {
	text    string
	meaning func(p []complex128, free complex128) T
}

// on returns the form with random points of a sketch, and the function that evaluates it there.
func (f form[T]) on(names string, random *rand.Rand) (text string, at func(sketch, complex128) T) {
	var chosen []byte
	for _, i := range random.Perm(len(names)) {
		chosen = append(chosen, names[i])
	}
	chosen = append(chosen, chosen[0])
	text = strings.NewReplacer("?1", "1", "?2", "2", "?3", "3", "?4", "4",
		"1", string(chosen[0]), "2", string(chosen[1]), "3", string(chosen[2]), "4", string(chosen[3])).Replace(f.text)
	return text, func(s sketch, free complex128) T {
		return f.meaning([]complex128{s[chosen[0]], s[chosen[1]], s[chosen[2]], s[chosen[3]]}, free)
	}
}

// thirdCorners are where C is if A is 0 and B is 1.
var thirdCorners = []form[complex128]{
	{"triangle", func(_ []complex128, z complex128) complex128 { return z }},
	{"triangle", func(_ []complex128, z complex128) complex128 { return z }},
	{"r_triangle", func(_ []complex128, z complex128) complex128 { return complex(0, imag(z)) }},
	{"iso_triangle", func(_ []complex128, z complex128) complex128 { return z / cmplx.Conj(z) }},
	{"ieq_triangle", func(_ []complex128, z complex128) complex128 { return cmplx.Rect(1, math.Copysign(math.Pi/3, imag(z))) }},
}

var newPoints = []form[complex128]{
	{"midpoint 1 2", func(p []complex128, _ complex128) complex128 { return (p[0] + p[1]) / 2 }},
	{"mirror 1 2", func(p []complex128, _ complex128) complex128 { return 2*p[1] - p[0] }},
	{"psquare 1 2", func(p []complex128, _ complex128) complex128 { return p[0] + 1i*(p[1]-p[0]) }},
	{"parallelogram 1 2 3", func(p []complex128, _ complex128) complex128 { return p[0] - p[1] + p[2] }},
	{"foot 1 2 3", func(p []complex128, _ complex128) complex128 {
		return along(p[1], p[2], real((p[0]-p[1])/(p[2]-p[1])))
	}},
	{"reflect 1 2 3", func(p []complex128, _ complex128) complex128 {
		return p[1] + cmplx.Conj((p[0]-p[1])/(p[2]-p[1]))*(p[2]-p[1])
	}},
	{"circumcenter 1 2 3", func(p []complex128, _ complex128) complex128 { return circumcentre(p[0], p[1], p[2]) }},
	{"orthocenter 1 2 3", func(p []complex128, _ complex128) complex128 {
		return p[0] + p[1] + p[2] - 2*circumcentre(p[0], p[1], p[2])
	}},
	{"incenter 1 2 3", func(p []complex128, _ complex128) complex128 { return weighted(p, 1) }},
	{"excenter 1 2 3", func(p []complex128, _ complex128) complex128 { return weighted(p, -1) }},
	{"angle_bisector 2 1 3, on_line 2 3", func(p []complex128, _ complex128) complex128 {
		return along(p[1], p[2], ifTriangle(p, 1)/(1+cmplx.Abs((p[2]-p[0])/(p[1]-p[0]))))
	}},
	{"eq_triangle 1 2", func(p []complex128, z complex128) complex128 {
		return p[0] + cmplx.Rect(1, math.Copysign(math.Pi/3, imag(z)))*(p[1]-p[0])
	}},
	{"on_line 1 2", func(p []complex128, z complex128) complex128 { return along(p[0], p[1], real(z)) }},
	{"on_circle 1 2", func(p []complex128, z complex128) complex128 { return p[0] + z/cmplx.Conj(z)*(p[1]-p[0]) }},
	{"on_dia 1 2", func(p []complex128, z complex128) complex128 {
		return (p[0]+p[1])/2 + z/cmplx.Conj(z)*(p[1]-p[0])/2
	}},
	{"free", func(_ []complex128, z complex128) complex128 { return z }},
}

// filters are positive where their statement holds.
var filters = []form[float64]{
	{"acute(1,2,3)", func(p []complex128, _ complex128) float64 {
		return math.Pi/2 - max(angleAt(p[0], p[1], p[2]), angleAt(p[1], p[2], p[0]), angleAt(p[2], p[0], p[1]))
	}},
	{"12 > 13", func(p []complex128, _ complex128) float64 { return cmplx.Abs((p[1]-p[0])/(p[2]-p[0])) - 1 }},
	{"angle(1,2,3) > ?1?20°", func(p []complex128, _ complex128) float64 { return angleAt(p[0], p[1], p[2]) - 2*math.Pi/3 }},
	{"angle(1,2,3) < ?2*angle(1,3,2)", func(p []complex128, _ complex128) float64 {
		return 2*angleAt(p[0], p[2], p[1]) - angleAt(p[0], p[1], p[2])
	}},
	{"inside(4,1,2,3)", func(p []complex128, _ complex128) float64 {
		whole := cross(p[1]-p[0], p[2]-p[0])
		return min(cross(p[0]-p[3], p[1]-p[3])/whole, cross(p[1]-p[3], p[2]-p[3])/whole, cross(p[2]-p[3], p[0]-p[3])/whole)
	}},
	{"convex(1,2,3,4)", func(p []complex128, _ complex128) float64 {
		t, u := cross(p[1]-p[0], p[3]-p[1])/cross(p[2]-p[0], p[3]-p[1]), cross(p[1]-p[0], p[2]-p[0])/cross(p[2]-p[0], p[3]-p[1])
		return min(t, 1-t, u, 1-u)
	}},
}

// ratios do not change with the scale.
var ratios = []form[float64]{
	{"12/(13 + 24)", func(p []complex128, _ complex128) float64 {
		return cmplx.Abs(p[0]-p[1]) / (cmplx.Abs(p[0]-p[2]) + cmplx.Abs(p[1]-p[3]))
	}},
	{"abs(12 - 13)/34", func(p []complex128, _ complex128) float64 {
		return math.Abs(cmplx.Abs(p[0]-p[1])-cmplx.Abs(p[0]-p[2])) / cmplx.Abs(p[2]-p[3])
	}},
	{"14/perimeter(1,2,3)", func(p []complex128, _ complex128) float64 {
		return cmplx.Abs(p[0]-p[3]) / perimeterOf(p[0], p[1], p[2])
	}},
	{"area(1,2,3)/(12^?2 + 34^?2)", func(p []complex128, _ complex128) float64 {
		return areaOf(p[0], p[1], p[2]) / (dot(p[0]-p[1], p[0]-p[1]) + dot(p[2]-p[3], p[2]-p[3]))
	}},
	{"inradius(1,2,3)/14", func(p []complex128, _ complex128) float64 {
		return ifTriangle(p, 2*areaOf(p[0], p[1], p[2])/perimeterOf(p[0], p[1], p[2])/cmplx.Abs(p[0]-p[3]))
	}},
	{"24/circumradius(1,2,3)", func(p []complex128, _ complex128) float64 {
		return cmplx.Abs(p[1]-p[3]) / cmplx.Abs(p[0]-circumcentre(p[0], p[1], p[2]))
	}},
	{"sin(angle(1,2,3)) + cos(angle(2,3,4))", func(p []complex128, _ complex128) float64 {
		return math.Sin(angleAt(p[0], p[1], p[2])) + math.Cos(angleAt(p[1], p[2], p[3]))
	}},
	{"sin(angle(1,2,3)/?2)*cos(?2*angle(2,3,1))", func(p []complex128, _ complex128) float64 {
		return math.Sin(angleAt(p[0], p[1], p[2])/2) * math.Cos(2*angleAt(p[1], p[2], p[0]))
	}},
	{"tan(angle(1,2,3)/?2)*12/24", func(p []complex128, _ complex128) float64 {
		return math.Tan(angleAt(p[0], p[1], p[2])/2) * cmplx.Abs((p[0]-p[1])/(p[1]-p[3]))
	}},
	{"cos(angle(1,2,3) - angle(1,3,4))", func(p []complex128, _ complex128) float64 {
		return math.Cos(angleAt(p[0], p[1], p[2]) - angleAt(p[0], p[2], p[3]))
	}},
}

// angles are in degrees.
var angles = []form[float64]{
	{"angle(1,2,3)", func(p []complex128, _ complex128) float64 { return degrees * angleAt(p[0], p[1], p[2]) }},
	{"angle(1,2,3) + angle(2,3,4)", func(p []complex128, _ complex128) float64 {
		return degrees * (angleAt(p[0], p[1], p[2]) + angleAt(p[1], p[2], p[3]))
	}},
	{"angle(1,2,3)/?2 - angle(1,4,3)", func(p []complex128, _ complex128) float64 {
		return degrees * (angleAt(p[0], p[1], p[2])/2 - angleAt(p[0], p[3], p[2]))
	}},
}

const degrees = 180 / math.Pi

// A measurement is a quantity on the figures of a construction.
type measurement struct {
	construction, quantity string
	isAngle                bool
	steps                  []func(sketch, complex128) complex128
	filter, value          func(sketch, complex128) float64
}

const sketchNames = "ABCDE"

func makeMeasurement(random *rand.Rand) *measurement {
	corner := pick(random, thirdCorners)
	m := &measurement{construction: "A B C = " + corner.text, isAngle: random.IntN(4) == 0}
	m.steps = append(m.steps, func(_ sketch, z complex128) complex128 { return corner.meaning(nil, z) })
	names := sketchNames[:4+random.IntN(4)/3]
	for k := 3; k < len(names); k++ {
		text, at := pick(random, newPoints).on(names[:k], random)
		m.construction, m.steps = m.construction+fmt.Sprintf("; %c = %s", names[k], text), append(m.steps, at)
	}
	if random.IntN(2) == 0 {
		var text string
		text, m.filter = pick(random, filters).on(names, random)
		m.construction += "; given " + text
	}
	if m.quantity, m.value = pick(random, ratios).on(names, random); m.isAngle {
		m.quantity, m.value = pick(random, angles).on(names, random)
	}
	return m
}

// at returns the value on the figure that some free numbers give. It reports false if the filter fails, or if points
// coincide or rounding shows, as it does where a term is not defined.
func (m *measurement) at(free []complex128) (value float64, ok bool) {
	var values [2]float64
	for i, b := range []complex128{1, 0.83 + 0.29i} {
		s := sketch{'A': 0, 'B': b}
		for k, step := range m.steps {
			z := step(s, free[k])
			if k == 0 || z == free[k] {
				z *= b
			}
			for _, other := range s {
				if !(cmplx.Abs(z-other) > 1e-6 && cmplx.Abs(z) < 1e6) {
					return 0, false
				}
			}
			s[sketchNames[k+2]] = z
		}
		if m.filter != nil && !(m.filter(s, 0) > 1e-7) {
			return 0, false
		}
		values[i] = m.value(s, 0)
	}
	return values[0], math.Abs(values[0]-values[1]) < 1e-8*(1+math.Abs(values[0])) && math.Abs(values[0]) < 1e6
}

// survey returns values on random figures, and on those that climbing from the best of them leads to.
func (m *measurement) survey(random *rand.Rand) (values []float64) {
	for _, side := range []float64{-1, 1} {
		var best []complex128
		record := math.Inf(-1)
		for try := range 3000 {
			size, free := math.Pow(10, 2*random.Float64()-1), make([]complex128, len(m.steps))
			for k := range free {
				free[k] = complex(size*random.NormFloat64(), size*random.NormFloat64())
				if try >= 500 && best != nil {
					free[k] = best[k] + free[k]*complex(math.Pow(10, -float64(try%4)), 0)
				}
			}
			if value, ok := m.at(free); ok {
				if values = append(values, value); side*value > record {
					best, record = free, side*value
				}
			}
		}
	}
	return values
}
