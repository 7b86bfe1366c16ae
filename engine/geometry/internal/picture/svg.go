package picture

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// The picture, in pixels.
const (
	pictureSize   = 720.0
	pictureMargin = 48.0
	captionHeight = 30.0
	labelDistance = 16.0
)

// A canvas is a figure in pixels, with y pointing down.
type canvas struct {
	strings.Builder
	corner        complex128 // of the figure, at the top left
	scale         float64
	width, height float64
	points        []complex128
	// ink samples what is drawn near the points, for the labels to keep clear of.
	segments [][2]complex128
	circles  []construction.Shape
	labels   []complex128
}

// SVG returns a picture of the figure with its points labelled, and the lines and circles of the thesis in colour.
func (f *Figure) SVG(caption string) []byte {
	p := newCanvas(f)
	fmt.Fprintf(p, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`font-family="Georgia, 'DejaVu Serif', serif">`+"\n<title>%s</title>\n"+`<rect width="100%%" height="100%%" fill="white"/>`+"\n",
		p.width, p.height+captionHeight, escaped(caption))
	fmt.Fprintf(p, `<svg width="%.0f" height="%.0f">`+"\n", p.width, p.height)
	for _, thesis := range []bool{false, true} {
		p.WriteString(map[bool]string{
			false: `<g fill="none" stroke="#4a5568" stroke-width="1.1" stroke-linecap="round">`,
			true:  `<g fill="none" stroke="#d9480f" stroke-width="2.2" stroke-linecap="round">`,
		}[thesis] + "\n")
		var written []string
		for _, s := range f.strokes {
			if s.Thesis != thesis {
				continue
			}
			if element := p.element(s); element != "" && !slices.Contains(written, element) {
				written = append(written, element)
				if s.Faint {
					element = `<g stroke-opacity="0.25" stroke-width="0.7">` + element + "</g>"
				}
				p.WriteString(element + "\n")
			}
		}
		p.WriteString("</g>\n")
	}
	p.WriteString(`<g fill="#1a365d" stroke="white">` + "\n")
	for _, z := range p.points {
		fmt.Fprintf(p, `<circle cx="%.1f" cy="%.1f" r="3.6"/>`+"\n", real(z), imag(z))
	}
	p.WriteString("</g>\n" + `<g font-size="17" font-style="italic" fill="#1a365d" text-anchor="middle">` + "\n")
	for _, o := range f.Objects {
		if o.Kind == model.Point {
			at := p.placeLabel(p.pixel(complex(o.At[0], o.At[1])), len([]rune(o.Name)))
			fmt.Fprintf(p, `<text x="%.1f" y="%.1f">%s</text>`+"\n", real(at), imag(at)+5, escaped(o.Name))
		}
	}
	size := min(14, 1.7*(p.width-20)/float64(len(caption)+1))
	fmt.Fprintf(p, "</g>\n</svg>\n"+`<text x="%.0f" y="%.0f" font-size="%.1f" fill="#4a5568" text-anchor="middle">%s</text>`+"\n</svg>\n",
		p.width/2, p.height+captionHeight-11, size, escaped(caption))
	return []byte(p.String())
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

// newCanvas frames the points, and the circles that are not much larger than those.
func newCanvas(f *Figure) *canvas {
	left, right, low, high := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	include := func(x, y, r float64) {
		left, right, low, high = min(left, x-r), max(right, x+r), min(low, y-r), max(high, y+r)
	}
	for _, o := range f.Objects {
		if o.Kind == model.Point {
			include(o.At[0], o.At[1], 0)
		}
	}
	for _, z := range f.reach {
		include(real(z), imag(z), 0)
	}
	extent := max(right-left, high-low)
	for _, s := range f.strokes {
		if s.Kind == model.Circle && !s.Faint && (s.At[2] < 0.8*extent || !(extent > 0)) {
			include(s.At[0], s.At[1], s.At[2])
		}
	}
	if left > right {
		include(0, 0, 1)
	} else if right == left && high == low {
		include(left, low, 1)
	}
	p := &canvas{scale: (pictureSize - 2*pictureMargin) / max(right-left, high-low)}
	p.width, p.height = max((right-left)*p.scale+2*pictureMargin, pictureSize/2), (high-low)*p.scale+2*pictureMargin
	p.corner = complex((left+right)/2-p.width/2/p.scale, high+pictureMargin/p.scale)
	for _, o := range f.Objects {
		if o.Kind == model.Point {
			p.points = append(p.points, p.pixel(complex(o.At[0], o.At[1])))
		}
	}
	return p
}

func (p *canvas) pixel(z complex128) complex128 { return cmplx.Conj(z-p.corner) * complex(p.scale, 0) }

func (p *canvas) element(s Stroke) string {
	switch s.Kind {
	case model.Line:
		return p.line(s)
	case model.Circle:
		c := construction.Shape{Z: p.pixel(complex(s.At[0], s.At[1])), Radius: s.At[2] * p.scale}
		p.circles = append(p.circles, c)
		return fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="%.1f"/>`, real(c.Z), imag(c.Z), c.Radius)
	}
	switch {
	case s.Path != nil:
		return p.polyline(s.Path)
	case s.Equation != nil && !s.Thesis:
		return `<g stroke="#d9480f" stroke-opacity="0.5">` + p.zeros(s.Equation) + "</g>"
	case s.Equation != nil:
		return p.zeros(s.Equation)
	}
	return p.zeros(func(z complex128) float64 {
		x, y, k := real(z), imag(z), s.At
		return x*(k[0]*x+k[1]*y+k[3]) + y*(k[2]*y+k[4]) + k[5]
	})
}

// polyline joins the places of a path that are near one another, and near the picture.
func (p *canvas) polyline(places []complex128) string {
	var path strings.Builder
	last := cmplx.Inf()
	for _, z := range places {
		if z = p.pixel(z); cmplx.Abs(z) < 2*pictureSize {
			pen := 'M'
			if cmplx.Abs(z-last) < pictureSize/24 {
				pen = 'L'
			}
			fmt.Fprintf(&path, "%c%.1f %.1f", pen, real(z), imag(z))
		}
		last = z
	}
	return `<path d="` + path.String() + `"/>`
}

// line draws a line from the first to the last point on it, or right across if it has fewer than two.
func (p *canvas) line(s Stroke) string {
	normal := complex(s.At[0], s.At[1])
	base, along := p.pixel(normal*complex(-s.At[2], 0)), cmplx.Conj(normal*1i)
	var stops []float64
	for _, z := range s.ends {
		stops = append(stops, real((p.pixel(z)-base)/along))
	}
	for _, z := range p.points {
		if local := (z - base) / along; math.Abs(imag(local)) < 1e-3 && len(s.ends) == 0 {
			stops = append(stops, real(local))
		}
	}
	if len(stops) < 2 || slices.Max(stops)-slices.Min(stops) < 1e-3 {
		middle := real((complex(p.width, p.height)/2 - base) / along)
		stops = []float64{middle - pictureSize, middle + pictureSize}
	}
	a, b := base+along*complex(slices.Min(stops), 0), base+along*complex(slices.Max(stops), 0)
	if real(a)+math.Pi*imag(a) > real(b)+math.Pi*imag(b) {
		a, b = b, a
	}
	p.segments = append(p.segments, [2]complex128{a, b})
	return fmt.Sprintf(`<path d="M%.1f %.1fL%.1f %.1f"/>`, real(a), imag(a), real(b), imag(b))
}

// zeros traces the zeros of an equation through the cells of a grid.
func (p *canvas) zeros(equation func(z complex128) float64) string {
	const cell = 4.0
	value := func(pixel complex128) float64 { return equation(cmplx.Conj(pixel)/complex(p.scale, 0) + p.corner) }
	var path strings.Builder
	for x := 0.0; x < p.width; x += cell {
		for y := 0.0; y < p.height; y += cell {
			corners, crossings := []complex128{complex(x, y), complex(x+cell, y), complex(x+cell, y+cell), complex(x, y+cell)}, 0
			for i, a := range corners {
				b := corners[(i+1)%4]
				if u, v := value(a), value(b); (u < 0) != (v < 0) {
					z := a + (b-a)*complex(u/(u-v), 0)
					fmt.Fprintf(&path, "%c%.1f %.1f", "ML"[crossings%2], real(z), imag(z))
					crossings++
				}
			}
		}
	}
	return `<path d="` + path.String() + `"/>`
}

// placeLabel returns the place around a point that is furthest from all else.
func (p *canvas) placeLabel(z complex128, letters int) complex128 {
	var best complex128
	most := math.Inf(-1)
	for i := range 24 {
		sin, cos := math.Sincos(float64(i)*math.Pi/12 - math.Pi/2)
		at := z + complex(cos*(labelDistance+4*float64(letters-1)), sin*labelDistance)
		room := labelDistance
		for _, s := range p.segments {
			t := min(1, max(0, real((at-s[0])/(s[1]-s[0]))))
			room = min(room, cmplx.Abs(at-s[0]-(s[1]-s[0])*complex(t, 0)))
		}
		for _, c := range p.circles {
			room = min(room, math.Abs(cmplx.Abs(at-c.Z)-c.Radius))
		}
		// Running into a label or another point is worse than running into a line.
		for _, other := range slices.Concat(p.labels, p.points) {
			if other != z {
				room = min(room, 2*(cmplx.Abs(at-other)-labelDistance))
			}
		}
		if room > most {
			best, most = at, room
		}
	}
	p.labels = append(p.labels, best)
	return best
}
