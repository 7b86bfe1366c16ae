package drawing

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// A Kind is a sort of value.
type Kind byte

// The kinds, as the letters that Match takes.
const (
	Point   Kind = 'p'
	Line    Kind = 'l' // or a segment or a ray
	Circle  Kind = 'c' // or an arc
	Conic   Kind = 'k'
	Number  Kind = 'n'
	Angle   Kind = 'a'
	Sum     Kind = 'v' // of multiples of points: a vector, or a point as a formula has it
	Polygon Kind = 'g'
	Claim   Kind = 'b'
	Other   Kind = 'x' // something that only a reader understands
	List    Kind = 'e'
	Formula Kind = 'z' // in x and y
	Round   Kind = 'o' // π times a number

	FarPoint Kind = 'd' // at infinity
	FarLine  Kind = 'i'
	Polarity Kind = 'y' // a pole and its polar, as a condition on a conic
)

func (k Kind) String() string {
	return map[Kind]string{
		Point: "a point", Line: "a line", Circle: "a circle", Conic: "a conic", Number: "a number", Angle: "an angle",
		Sum: "a vector", Polygon: "a polygon", Claim: "a statement", Other: "a set or a transformation",
		List: "a list", Formula: "a function", Round: "a multiple of π",
		FarPoint: "a point at infinity", FarLine: "the line at infinity", Polarity: "a pole and its polar",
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
	// Size is a radius, a number, an angle in radians, or by how much a claim fails in the drawing.
	Size float64
	// Form holds a conic's coefficients of x², xy, y², x, y and 1.
	Form [6]float64
	// Points holds the two points that a line joins, the three of an arc, the vertices of a polygon, the points of a sum or
	// the items of a list. A conic may have its focus and its directrix there, or its foci and its major semi-axis.
	Points []*Value
	// Extra belongs to the reader, for the kinds Other, Formula and Round.
	Extra any
	// Note says in what the reading differs from the file, for the statements that depend on the object. A claim's
	// says where it was found.
	Note string
	// Prolonged is set on a segment, a ray or an arc whose intersections are those of its whole curve.
	Prolonged bool
	// Unplaced is set if the file does not say where the object is, so that a statement has no coordinates for it.
	Unplaced bool

	// A value is given by a term, by constraints on its name, or by neither if it is free.
	term        openmath.Object
	constraints func(self openmath.Object) []openmath.Object
	// carrier is the whole line of a segment or a ray.
	carrier openmath.Object
	isRay   bool
	arc     *arc
	// centre is that of a conic, if it is known.
	centre *Value
	// moved returns the conic that is made in the same way from the images of its points and lines under a similarity.
	moved func(move func(*Value) *Value) *Value
	// cartesian holds the coordinates of a point that is given by them.
	cartesian []*Value
	// heading is a line that has a point at infinity.
	heading *Value
	// exact is a constant number, a constant angle in half turns, or 1 or 0 for a constant claim.
	exact    *big.Rat
	angle    angleSum
	weights  []*big.Rat
	isVector bool
	// parts says that an intersection is on segments, rays or arcs, which a statement about it then assumes.
	parts []func(self openmath.Object) []openmath.Object
	// provisos are what a claim assumes.
	provisos []openmath.Object
	// isInequality is set on a claim that has one in it.
	isInequality bool
	// opposite returns the negation of a claim that compares numbers.
	opposite func() *Value
	// asDrawn is what a claim assumes only if it is the whole goal.
	asDrawn []openmath.Object
	// touches lists the curves that a point is on, or the points that a curve is through, by construction.
	touches []*Value
	// avoids lists the earlier points that an intersection is not.
	avoids []*Value
	// siblings lists the earlier intersections of the same two conics, which it is not if a statement has them.
	siblings []*Value
	// repeatedOn holds the curves of an intersection that is an earlier point, but keeps to parts of its own.
	repeatedOn []openmath.Object
	// alone is the term of an intersection in a statement that does not have the first point that it avoids.
	alone openmath.Object

	// original is the object of which this is a second name.
	original    *Value
	name        string
	hidden      bool
	declaration openmath.Object
}

func (v *Value) alias() *Value {
	same := *v
	same.term, same.original = openmath.Var(v.name), v.root()
	same.siblings = nil
	same.name, same.Note, same.avoids, same.repeatedOn, same.alone, same.parts = "", "", nil, nil, nil, nil
	return &same
}

func (v *Value) root() *Value { return cmp.Or(v.original, v) }

// isSame reports whether two values are one point, or parts of one curve, by their definitions.
func isSame(v, w *Value) bool {
	v, w = v.root(), w.root()
	s, t := cmp.Or(v.carrier, v.term), cmp.Or(w.carrier, w.term)
	return v == w || v.Kind == w.Kind && s != nil && t != nil && openmath.Equal(s, t)
}

// IsSegment reports whether v is a line with two ends.
func (v *Value) IsSegment() bool { return v.carrier != nil && !v.isRay }

// IsPart reports whether v is a segment, a ray or an arc.
func (v *Value) IsPart() bool { return v.carrier != nil || v.arc != nil }

// Sorts lists what the first few of some arguments are.
func Sorts(values []*Value) string {
	var sorts []string
	for _, v := range values[:min(len(values), 10)] {
		sorts = append(sorts, v.sort())
	}
	return strings.Join(sorts, ", ")
}

func (v *Value) sort() string {
	switch {
	case v.isRay:
		return "a ray"
	case v.IsSegment():
		return "a segment"
	case v.arc != nil && v.arc.isSector:
		return "a sector"
	case v.arc != nil:
		return "an arc"
	}
	return v.Kind.String()
}

// IsVector reports whether v is a sum that does not stand for a point.
func (v *Value) IsVector() bool { return v.isVector }

// Match reports whether the values have the kinds in the pattern. Beside the kinds' own letters, s is a segment,
// r an arc, q a circle or a conic, u any curve, f a point or a curve, and m what has a Measure. P and L are
// a point and a line that may be at infinity.
func Match(pattern string, values []*Value) bool {
	return slices.EqualFunc([]byte(pattern), values, func(letter byte, v *Value) bool {
		round := v.Kind == Circle || v.Kind == Conic
		switch letter {
		case 'P':
			return v.Kind == Point || v.Kind == FarPoint
		case 'L':
			return v.Kind == Line || v.Kind == FarLine
		case 's':
			return v.IsSegment()
		case 'r':
			return v.arc != nil
		case 'q':
			return round
		case 'u':
			return round || v.Kind == Line
		case 'f':
			return v.Kind.declarable()
		case 'm':
			return v.Kind == Number || v.Kind == Polygon || v.IsSegment()
		}
		return v.Kind == Kind(letter)
	})
}

// IsNamed reports whether v is an object of the drawing already.
func (v *Value) IsNamed() bool { return v.name != "" || v.repeatedOn != nil }

// IsFinite reports whether v has a real position.
func (v *Value) IsFinite() bool {
	size := cmplx.Abs(v.Z) + cmplx.Abs(v.Direction) + math.Abs(v.Size)
	for _, coefficient := range v.Form {
		size += 0 * coefficient // any multiple of a form is the same conic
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

// distance returns how far apart two positions of the same kind are, in a measure that serves to pick the nearest.
func (v *Value) distance(w *Value) float64 {
	distance := cmplx.Abs(v.Z - w.Z)
	if v.Kind == Line {
		distance = math.Abs(cross(v.Direction, w.Direction))*(1+cmplx.Abs(w.Z)) + math.Abs(cross(v.Direction, w.Z-v.Z))
	}
	if math.IsNaN(distance) {
		return math.Inf(1)
	}
	return distance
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
	return bounded(call(name, args...))
}

// bounded refuses a term that is too large. Numbers have no names, so a chain of them that each use the last one twice
// would double at every step.
func bounded(term openmath.Object) openmath.Object {
	const maxNodes = 10_000
	if openmath.CheckLimits(term, openmath.Limits{MaxNodes: maxNodes}) != nil {
		Refuse("its formula has more than %d parts", maxNodes)
	}
	return term
}
