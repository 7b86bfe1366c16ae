package picture

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/model"
)

// TikZ returns the lines, circles and points of the SVG picture for LaTeX. label writes a name as a formula.
func (f *Figure) TikZ(label func(name string) string) string {
	p := newCanvas(f)
	// A unit is a pixel of the canvas, and y points down.
	fmt.Fprintf(p, "\\begin{tikzpicture}[x=0.45pt,y=-0.45pt]\n\\clip (0,0) rectangle (%.0f,%.0f);\n", p.width, p.height)
	for _, thesis := range []bool{false, true} {
		var written []string
		for _, s := range f.strokes {
			if s.Thesis != thesis {
				continue
			}
			if path := p.path(s); path != "" && !slices.Contains(written, path) {
				written = append(written, path)
				fmt.Fprintf(p, "\\draw[%s] %s;\n", map[bool]string{false: "gray", true: "thick,red!80!black"}[thesis], path)
			}
		}
	}
	for _, o := range f.Objects {
		if o.Kind == model.Point {
			z := p.pixel(complex(o.At[0], o.At[1]))
			at := p.placeLabel(z, len([]rune(o.Name)))
			fmt.Fprintf(p, "\\fill %s circle (1.3pt); \\node at %s {\\small $%s$};\n", coordinate(z), coordinate(at), label(o.Name))
		}
	}
	return strings.TrimSpace(p.String()) + "\n\\end{tikzpicture}\n"
}

func coordinate(z complex128) string { return fmt.Sprintf("(%.1f,%.1f)", real(z), imag(z)) }

// path is empty for a conic, and for what is too large for the dimensions of TeX.
func (p *canvas) path(s Stroke) string {
	const largest = 8000
	switch s.Kind {
	case model.Line:
		p.element(s)
		if ends := p.segments[len(p.segments)-1]; cmplx.Abs(ends[0]) < largest && cmplx.Abs(ends[1]) < largest {
			return coordinate(ends[0]) + " -- " + coordinate(ends[1])
		}
	case model.Circle:
		p.element(s)
		if c := p.circles[len(p.circles)-1]; cmplx.Abs(c.Z) < largest && c.Radius < largest {
			return fmt.Sprintf("%s circle (%.1f)", coordinate(c.Z), c.Radius)
		}
	}
	return ""
}
