package drawer

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"unique"

	"github.com/omcas/omcas/phrasebook/internal/adversary/exact"
)

// An Object is a declared point or curve.
type Object struct {
	Name string
	// Definition is a term for it. Without one it is a point, anywhere on the Loci.
	Definition *Term
	Loci       []*Term
	// Given lists the statements that must hold.
	Given []*Term
	// twins are the earlier points that are one of its two places in general. The manual says that it is the other.
	twins []string
}

// A Recipe determines a figure.
type Recipe struct {
	Style Style
	Seed  uint64
	// Branch has a bit for each two-valued choice.
	Branch uint64
	// Rough asks for floats in the place of exact numbers.
	Rough bool
}

// A Figure has a value for each object.
type Figure struct {
	exact.Field
	Style  Style
	Recipe Recipe
	// Degenerate is set if some step had infinitely many results where it should have one or two, or gave a circle
	// that is a point.
	Degenerate bool

	random  *rand.Rand
	inside  bool
	choices int
	values  map[unique.Handle[string]]known
	points  []named
	// loose is set if the term being evaluated has a degenerate step.
	loose bool
}

type known struct {
	value any
	loose bool
}

type named struct {
	name string
	point
}

var errUndefined = errors.New("a step has no result")

func (f *Figure) require(ok bool) {
	if !ok {
		panic(errUndefined)
	}
}

func (f *Figure) loosen() { f.loose, f.Degenerate = true, true }

// choose picks one of at most two results.
func (f *Figure) choose(results int) int {
	if f.require(results > 0); results == 1 {
		return 0
	}
	f.choices++
	return int(f.Recipe.Branch >> (f.choices - 1) & 1)
}

func attempt(run func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			if err, _ = r.(error); !errors.Is(err, errUndefined) && !errors.Is(err, exact.ErrTooLarge) {
				panic(r)
			}
		}
	}()
	run()
	return nil
}

// Draw follows a recipe, and reports whether that gave a figure.
func Draw(objects []*Object, r Recipe) (f *Figure, ok bool) {
	f = &Figure{
		Field: exact.Field{Rough: r.Rough}, Style: r.Style, Recipe: r, random: rand.New(rand.NewPCG(r.Seed, 0)),
		values: make(map[unique.Handle[string]]known, 32),
	}
	f.inside = f.random.IntN(3) == 0
	return f, attempt(func() {
		for _, o := range objects {
			f.declare(o)
		}
	}) == nil
}

// Branches yields the rough figures of one seed, for every way to make the choices. That includes the choices made by the
// terms that the caller evaluates.
func Branches(objects []*Object, style Style, seed uint64) iter.Seq[*Figure] {
	return func(yield func(*Figure) bool) {
		// Each entry is a branch, and how many of its choices are fixed.
		for open := [][2]uint64{{}}; len(open) > 0; {
			branch, fixed := open[0][0], int(open[0][1])
			f, ok := Draw(objects, Recipe{style, seed, branch, true})
			if open = open[1:]; ok && !yield(f) {
				return
			}
			for i := fixed; i < f.choices; i++ {
				open = append(open, [2]uint64{branch | 1<<i, uint64(i + 1)})
			}
		}
	}
}

func (f *Figure) declare(o *Object) {
	const tries = 6
	var value any
	if o.Definition != nil {
		value = f.value(o.Definition)
	} else {
		loci := f.distinctLoci(o)
		switch len(loci) {
		case 0:
			value = f.anyPoint()
		case 1:
			p := f.anyPointOn(loci[0])
			for i := 0; i < tries && !contains(loci[0], p); i++ {
				p = f.anyPointOn(loci[0])
			}
			value = p
		default:
			value = f.newIntersection(o, loci[0], loci[1])
		}
	}
	f.values[unique.Make(o.Name)] = known{value: value}
	if p, ok := value.(point); ok {
		f.points = append(f.points, named{o.Name, p})
	}
	if c, ok := value.(circle); ok {
		f.require(!c.square.IsZero())
	}
	for _, t := range o.Given {
		f.require(f.holds(t) && f.hasLines(t))
	}
}

// hasLines reports whether the lines that a constraint speaks of exist.
func (f *Figure) hasLines(t *Term) bool {
	if t.Op == "line_through" || t.Op == "corner" {
		p := t.Args
		return !f.point(p[0]).is(f.point(p[1])) && (len(p) == 2 || !f.point(p[2]).is(f.point(p[1])))
	}
	return !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !f.hasLines(arg) })
}

func (f *Figure) distinctLoci(o *Object) (loci []curve) {
	for _, t := range o.Loci {
		c := f.curve(t)
		// The locus of an apex with equal base angles also has the base, and so says nothing of a point that is on that.
		if t.Op == "apex" && slices.ContainsFunc(o.Loci, func(other *Term) bool {
			return f.sameCurve(f.curve(other), f.join(f.point(t.Args[0]), f.point(t.Args[1])))
		}) {
			continue
		}
		if !slices.ContainsFunc(loci, func(d curve) bool { return f.sameCurve(c, d) }) {
			loci = append(loci, c)
		}
	}
	return loci
}

// newIntersection returns a common point of two curves that is not a twin of the object. Plain figures teach it which
// points are twins.
func (f *Figure) newIntersection(o *Object, a, b curve) point {
	points, infinite := f.meet(a, b)
	if infinite {
		return f.intersection(a, b)
	}
	// Where the curves touch, they meet twice in one point.
	_, straight := whole(a).(line)
	_, alsoStraight := whole(b).(line)
	learns := f.Style == Plain && (!straight || !alsoStraight)
	for _, q := range f.points {
		if learns && !slices.Contains(o.twins, q.name) && slices.ContainsFunc(points, q.is) {
			o.twins = append(o.twins, q.name)
		}
		if slices.Contains(o.twins, q.name) {
			points = slices.DeleteFunc(points, q.is)
		}
	}
	return points[f.choose(len(points))]
}

// A Truth is what a figure says of a statement.
type Truth int

// The truths.
const (
	False Truth = iota
	True
	Undefined // a term of it stands for nothing
	TooLarge  // the exact numbers grew too large
)

// Test evaluates a statement. It also reports whether one of the statement's own terms is degenerate.
func (f *Figure) Test(t *Term) (truth Truth, degenerate bool) {
	f.loose = false
	switch err := attempt(func() {
		if f.holds(t) {
			truth = True
		}
	}); {
	case errors.Is(err, errUndefined):
		truth = Undefined
	case err != nil:
		truth = TooLarge
	}
	return truth, f.loose
}

// Place returns the coordinates of a declared point.
func (f *Figure) Place(name string) (x, y float64, ok bool) {
	p, ok := f.values[unique.Make(name)].value.(point)
	return p.x.Float(), p.y.Float(), ok
}

// String lists the declared points.
func (f *Figure) String() string {
	var places []string
	for _, p := range f.points {
		for _, x := range []*number{&p.x, &p.y} {
			if x.IsZero() {
				*x = f.Fraction(0, 1)
			}
		}
		places = append(places, fmt.Sprintf("%s = (%.10g, %.10g)", p.name, p.x.Float(), p.y.Float()))
	}
	return strings.Join(places, ", ")
}

// IsCramped reports whether three declared points are nearly on a line, though not quite.
func (f *Figure) IsCramped() bool {
	for i, p := range f.points {
		for j, q := range f.points[:i] {
			for _, r := range f.points[:j] {
				u, v := q.minus(p.point), r.minus(p.point)
				if area := u.cross(v); !area.IsZero() && math.Abs(area.Float()) < 0.01*u.norm().Add(v.norm()).Float() {
					return true
				}
			}
		}
	}
	return false
}
