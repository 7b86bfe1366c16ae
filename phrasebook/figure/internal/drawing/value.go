package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A Kind is a sort of value.
type Kind byte

// The kinds, as the letters that Match takes.
const (
	Point   Kind = 'p'
	Line    Kind = 'l' // or a segment or a ray
	Circle  Kind = 'c' // or an arc, which counts as its circle
	Conic   Kind = 'k'
	Number  Kind = 'n'
	Angle   Kind = 'a'
	Sum     Kind = 'v' // of multiples of points, such as a vector
	Polygon Kind = 'g'
	Claim   Kind = 'b'
	Other   Kind = 'x' // something that only a reader understands
)

func (k Kind) String() string {
	return map[Kind]string{
		Point: "a point", Line: "a line", Circle: "a circle", Conic: "a conic", Number: "a number", Angle: "an angle",
		Sum: "a vector", Polygon: "a polygon", Claim: "a statement", Other: "a set or a transformation",
	}[k]
}

func (k Kind) declarer() string {
	return map[Kind]string{Point: "point", Line: "line", Circle: "circle", Conic: "conic"}[k]
}

func (k Kind) declarable() bool { return k.declarer() != "" }

// A Value is an object of a drawing, or a part of the definition of one.
type Value struct {
	Kind Kind
	// Z is a point, a point of a line, or a centre. Direction is a line's, of length 1.
	Z, Direction complex128
	// Size is a radius, a number, or an angle in radians.
	Size float64
	// Form holds a conic's coefficients of x², xy, y², x, y and 1.
	Form [6]float64
	// Points holds the ends of a segment, the vertices of a polygon, or the points of a sum.
	Points []*Value
	// Extra belongs to the reader, for the kind Other.
	Extra any

	// A value is given by a term, by constraints on its name, or by neither if it is free.
	term        openmath.Object
	constraints func(self openmath.Object) []openmath.Object
	// carrier is the whole line of a segment or a ray.
	carrier openmath.Object
	// exact is a constant number, or a constant angle in half turns.
	exact   *big.Rat
	weights []*big.Rat
	// touches lists the curves that a point is on, or the points that a curve is through, by construction.
	touches []*Value
	// avoids lists the earlier points that an intersection is not.
	avoids []*Value

	name        string
	hidden      bool
	declaration openmath.Object
}

func (v *Value) alias() *Value {
	same := *v
	same.term, same.name, same.avoids = openmath.Var(v.name), "", nil
	return &same
}

// IsSegment reports whether v is a line with two ends.
func (v *Value) IsSegment() bool { return v.Kind == Line && len(v.Points) == 2 }

// IsPart reports whether v is a segment or a ray.
func (v *Value) IsPart() bool { return v.carrier != nil }

// Match reports whether the values have the kinds in the pattern. Beside the kinds' own letters, s is a segment,
// q a circle or a conic, u any curve, f a point or a curve, and m a number or a segment.
func Match(pattern string, values []*Value) bool {
	return slices.EqualFunc([]byte(pattern), values, func(letter byte, v *Value) bool {
		round := v.Kind == Circle || v.Kind == Conic
		switch letter {
		case 's':
			return v.IsSegment()
		case 'q':
			return round
		case 'u':
			return round || v.Kind == Line
		case 'f':
			return v.Kind.declarable()
		case 'm':
			return v.Kind == Number || v.IsSegment()
		}
		return v.Kind == Kind(letter)
	})
}

func (v *Value) isFinite() bool {
	size := cmplx.Abs(v.Z) + cmplx.Abs(v.Direction) + math.Abs(v.Size)
	for _, coefficient := range v.Form {
		size += math.Abs(coefficient)
	}
	return size < 1e12 && (v.Kind != Circle || v.Size > 0)
}

// Equation returns a, b, c of a line ax + by + c = 0.
func (v *Value) Equation() [3]float64 {
	return [3]float64{-imag(v.Direction), real(v.Direction), -cross(v.Direction, v.Z)}
}

// LineAt returns the position of the line ax + by + c = 0, as a free line.
func LineAt(a, b, c float64) *Value {
	return &Value{Kind: Line, Z: complex(-c, 0) / complex(a, -b), Direction: unit(complex(b, -a))}
}

// MoveTo gives v the position that the file records for it.
func (v *Value) MoveTo(at *Value) *Value {
	if v.name != "" {
		v = v.alias()
	}
	v.Z, v.Direction, v.Size, v.Form = at.Z, at.Direction, at.Size, at.Form
	return v
}

// Distance returns how far apart two positions of the same kind are, in a measure that serves to pick the nearest.
func (v *Value) Distance(w *Value) float64 {
	if v.Kind == Line {
		return math.Abs(cross(v.Direction, w.Direction))*(1+cmplx.Abs(w.Z)) + math.Abs(cross(v.Direction, w.Z-v.Z))
	}
	if distance := cmplx.Abs(v.Z - w.Z); !math.IsNaN(distance) {
		return distance
	}
	return math.Inf(1)
}

func (v *Value) coordinates() (at []openmath.Object) {
	numbers := []float64{real(v.Z), imag(v.Z)}
	switch v.Kind {
	case Line:
		equation := v.Equation()
		numbers = equation[:]
	case Circle:
		numbers = append(numbers, v.Size)
	case Conic:
		return nil
	}
	for _, x := range numbers {
		at = append(at, openmath.Flt(x))
	}
	return at
}

func cross(a, b complex128) float64 { return imag(cmplx.Conj(a) * b) }

func unit(z complex128) complex128 { return z / complex(cmplx.Abs(z), 0) }

func call(name string, args ...openmath.Object) openmath.Object { return symbol.Apply(name, args...) }

// apply returns the term of a symbol applied to values.
func (d *Drawing) apply(name string, values ...*Value) openmath.Object {
	args := make([]openmath.Object, len(values))
	for i, v := range values {
		args[i] = d.Term(v)
	}
	// Numbers have no names, so a chain of them that each use the last one twice would double at every step.
	const maxNodes = 10_000
	term := call(name, args...)
	if openmath.CheckLimits(term, openmath.Limits{MaxNodes: maxNodes}) != nil {
		Refuse("its formula has more than %d parts", maxNodes)
	}
	return term
}
