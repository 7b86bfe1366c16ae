// Package fact has the statements that a proof in steps is made of: what each says of its points, whether it holds in a
// figure, and which linear equation it is.
package fact

import "slices"

// A Point is an index into a [Figure].
type Point = uint8

// MaxPoints lets a set of points fit in a word.
const MaxPoints = 64

// A Kind is a sort of fact. From Parallel on, a fact is an equation between the segments that its points make in pairs.
type Kind uint8

// The kinds of fact. Angles are between lines: they are directed, and count modulo a half turn.
const (
	Collinear         Kind = iota // a, b, c
	Concyclic                     // a, b, c, d
	Midpoint                      // a is that of bc
	Same                          // a is b
	Similar                       // abc and def, with the same orientation
	SimilarReversed               // with opposite orientations
	Congruent                     // with the same orientation
	CongruentReversed             // with opposite orientations
	Parallel                      // ab ∥ cd
	Perpendicular                 // ab ⊥ cd
	Angle                         // ∠(ab, cd) is Value half turns
	EqualAngles                   // ∠(ab, cd) = ∠(ef, gh)
	AngleSum                      // ∠(ab, cd) + ∠(ef, gh) + ∠(ij, kl) is Value half turns, where the last four points may be one
	Equal                         // ab = cd
	Ratio                         // ab²/cd² = Value
	EqualRatios                   // ab/cd = ef/gh
	Product                       // ab/cd · ef/gh · ij/kl = 1
	SquareSums                    // ab² + cd² = ef² + gh², where a segment may be a single point
	MedianSquares                 // ab² + cd² = 2·ef² + 2·gh²
	Sum                           // ab + cd = ef
	Kinds                         // how many there are
)

var kinds = [Kinds]struct {
	word   string
	points int
	// weights are the coefficients of the segments in the equation, which is in the system.
	system  System
	weights []int64
}{
	Collinear:         {word: "coll", points: 3},
	Concyclic:         {word: "cyclic", points: 4},
	Midpoint:          {word: "midp", points: 3},
	Same:              {word: "same", points: 2},
	Similar:           {word: "simtri", points: 6},
	SimilarReversed:   {word: "simtrir", points: 6},
	Congruent:         {word: "contri", points: 6},
	CongruentReversed: {word: "contrir", points: 6},
	Parallel:          {"para", 4, Angles, []int64{-1, 1}},
	Perpendicular:     {"perp", 4, Angles, []int64{-1, 1}},
	Angle:             {"aconst", 4, Angles, []int64{-1, 1}},
	EqualAngles:       {"eqangle", 8, Angles, []int64{-1, 1, 1, -1}},
	AngleSum:          {"angles", 12, Angles, []int64{-1, 1, -1, 1, -1, 1}},
	Equal:             {"cong", 4, Ratios, []int64{1, -1}},
	Ratio:             {"r2const", 4, Ratios, []int64{1, -1}},
	EqualRatios:       {"eqratio", 8, Ratios, []int64{1, -1, -1, 1}},
	Product:           {"product", 12, Ratios, []int64{1, -1, 1, -1, 1, -1}},
	SquareSums:        {"squares", 8, Squares, []int64{1, 1, -1, -1}},
	MedianSquares:     {"median", 8, Squares, []int64{1, 1, -2, -2}},
	Sum:               {"sum", 6, Lengths, []int64{1, 1, -1}},
}

// String returns the word for the kind in the table of rules. If goals have a word for it, that is the same.
func (k Kind) String() string { return kinds[k].word }

// IsEquation reports whether facts of the kind are linear equations.
func (k Kind) IsEquation() bool { return k >= Parallel }

// IsOfTriangles reports whether facts of the kind compare two triangles.
func (k Kind) IsOfTriangles() bool { return k >= Similar && k <= CongruentReversed }

// IsReversed reports whether those triangles have opposite orientations.
func (k Kind) IsReversed() bool { return k == SimilarReversed || k == CongruentReversed }

// IsCongruence reports whether those triangles have the same size.
func (k Kind) IsCongruence() bool { return k == Congruent || k == CongruentReversed }

// A Fact is a statement about points.
type Fact struct {
	Kind  Kind
	P     [12]Point
	Value Fraction
}

// New returns a fact that has no constant.
func New(kind Kind, points ...Point) Fact {
	f := Fact{Kind: kind}
	copy(f.P[:], points)
	return f
}

// NewAngle says that the angle from ab to cd is so many half turns.
func NewAngle(a, b, c, d Point, halfTurns Fraction) Fact {
	f := New(Angle, a, b, c, d)
	switch halfTurns.Den {
	case 1:
		f.Kind = Parallel
	case 2:
		f.Kind = Perpendicular
	default:
		f.Value = halfTurns.Reduced()
	}
	return f
}

// NewRatio says what ab²/cd² is.
func NewRatio(a, b, c, d Point, square Fraction) Fact {
	f := New(Equal, a, b, c, d)
	if square.Num != square.Den {
		f.Kind, f.Value = Ratio, square
	}
	return f
}

// Points returns the arguments of the fact.
func (f *Fact) Points() []Point { return f.P[:kinds[f.Kind].points] }

// At takes the fact as a pattern, whose points are indices into a list, and returns what it says of that list.
func (f *Fact) At(points []Point) Fact {
	image := Fact{Kind: f.Kind, Value: f.Value}
	for i, p := range f.Points() {
		image.P[i] = points[p]
	}
	return image
}

// Orders lists the permutations of its points that leave the meaning of a fact as it is. For an equation it has only
// the identity.
func (k Kind) Orders() [][]Point { return orders[k] }

var orders = func() (all [Kinds][][]Point) {
	for k := range Kinds {
		switch {
		case k == Midpoint:
			all[k] = [][]Point{{0, 1, 2}, {0, 2, 1}}
		case k.IsOfTriangles():
			for _, p := range permutations(3) {
				q := []Point{p[0] + 3, p[1] + 3, p[2] + 3}
				all[k] = append(all[k], slices.Concat(p, q), slices.Concat(q, p))
			}
		case k.IsEquation():
			all[k] = [][]Point{{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}
		default:
			all[k] = permutations(kinds[k].points)
		}
	}
	return all
}()

func permutations(n int) (all [][]Point) {
	if n == 0 {
		return [][]Point{nil}
	}
	for _, p := range permutations(n - 1) {
		for i := n - 1; i >= 0; i-- {
			all = append(all, slices.Insert(slices.Clone(p), i, Point(n-1)))
		}
	}
	return all
}

// Reordered returns the fact with its points in one of the Orders of its kind.
func (f *Fact) Reordered(order []Point) Fact {
	image := *f
	for i := range f.Points() {
		image.P[i] = f.P[order[i]]
	}
	return image
}

// A Key is the same for facts that differ only in how they are written, like ab = cd and dc = ab.
type Key struct {
	fact     Fact
	equation Equation
}

// Key returns the key of the fact.
func (f *Fact) Key() Key {
	if f.Kind.IsEquation() {
		e, _ := f.Equation(f.System())
		return Key{equation: e.Normal()}
	}
	least := *f
	for _, order := range f.Kind.Orders() {
		if g := f.Reordered(order); slices.Compare(g.P[:], least.P[:]) < 0 {
			least = g
		}
	}
	return Key{fact: least}
}

// IsTrivial reports whether the fact says only that something equals itself.
func (f *Fact) IsTrivial() bool {
	if !f.Kind.IsEquation() {
		return false
	}
	e := f.Key().equation
	return e.Len == 0 && e.Constant == e.System.Neutral()
}
