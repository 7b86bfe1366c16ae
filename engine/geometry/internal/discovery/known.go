package discovery

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// knowledge is what the construction says in so many words, and what has been reported so far.
type knowledge struct {
	*survey
	// lines and circles are sets of spots that are known to be on one.
	lines, circles [][]int
	// directions joins the lines whose angle is known, and lengths the chords and squares that are known to be equal.
	directions, lengths partition
	// ratios joins the chords whose ratio is known.
	ratios partition
	// given is directions before any fact was reported.
	given partition
	// isometries lists for each map that the construction uses the spots and their images.
	isometries map[isometry][]chord
}

// A chord is two spots. As a length it has the lesser first.
type chord [2]int

func chordOf(i, j int) chord { return chord{min(i, j), max(i, j)} }

// An isometry is named by its operation and the arguments after the first.
type isometry struct {
	op   string
	args [2]any
}

// A partition is a union-find structure.
type partition map[any]any

func (p partition) find(a any) any {
	parent, found := p[a]
	if !found {
		return a
	}
	p[a] = p.find(parent)
	return p[a]
}

func (p partition) join(a, b any) {
	if a, b = p.find(a), p.find(b); a != b {
		p[a] = b
	}
}

func (p partition) joined(a, b any) bool { return p.find(a) == p.find(b) }

// joinAll joins some items, and reports whether that is news.
func joinAll[T any](p partition, items []T) (news bool) {
	for _, item := range items {
		news = news || !p.joined(items[0], item)
		p.join(items[0], item)
	}
	return news
}

func newKnowledge(s *survey) *knowledge {
	k := &knowledge{
		survey: s, directions: partition{}, lengths: partition{}, ratios: partition{}, given: partition{}, isometries: map[isometry][]chord{},
	}
	statements := slices.Clone(s.Assertion.Given)
	for _, o := range s.Assertion.Objects {
		statements = append(statements, o.Given...)
	}
	for _, t := range s.Conjuncts(statements) {
		k.readStatement(t)
	}
	for t, shared := range s.Terms {
		if shared.Value != nil && t.Op != "" {
			k.readTerm(t, shared.Value)
		}
	}
	for _, object := range s.Steps {
		k.readMovedCurve(construction.CurveOf(object.Value))
	}
	for _, l := range s.Lines {
		k.readLine(l)
	}
	for _, object := range s.Sketched {
		if o, round := construction.CurveOf(object).(*construction.Circle); round {
			k.readCircle(o)
		}
	}
	for _, images := range k.isometries {
		for i, a := range images {
			for _, b := range images[:i] {
				k.equate(a[0], b[0], a[1], b[1])
			}
		}
	}
	k.lines, k.circles = merged(k.lines, 2), merged(k.circles, 3)
	for a := range k.directions {
		k.given.join(a, k.directions.find(a))
	}
	return k
}

// merged unites the sets that have some number of members in common.
func merged(sets [][]int, common int) (result [][]int) {
	for _, set := range sets {
		for len(set) >= common {
			i := slices.IndexFunc(result, func(old []int) bool { return len(union(old, set)) <= len(old)+len(set)-common })
			if i < 0 {
				result = append(result, set)
				break
			}
			set, result = union(set, result[i]), slices.Delete(result, i, i+1)
		}
	}
	return result
}

// union returns the spots of some lists in order, without repeats and without the -1 of a point that is not declared.
func union(lists ...[]int) []int {
	all := slices.DeleteFunc(slices.Concat(lists...), func(i int) bool { return i < 0 })
	slices.Sort(all)
	return slices.Compact(all)
}

func (k *knowledge) indices(points ...*construction.Point) (indices []int) {
	for _, p := range points {
		indices = append(indices, k.indexOf(p))
	}
	return indices
}

// on returns the spots that were put on a curve.
func (k *knowledge) on(c construction.Curve) []int { return union(k.indices(c.Base().Through...)) }

// arguments returns the spots that a term names. A segment stands for its ends, and anything else is -1.
func (k *knowledge) arguments(t *model.Term) (indices []int) {
	for _, arg := range t.Args {
		switch v := k.Share(arg).Value.(type) {
		case *construction.Point:
			indices = append(indices, k.indexOf(v))
		case *construction.Part:
			indices = append(indices, k.indices(v.From, v.To)...)
		default:
			if arg.Op == "segment" || arg.Op == "endpoints" {
				indices = append(indices, k.arguments(arg)...)
			} else {
				indices = append(indices, -1)
			}
		}
	}
	return append(indices, -1, -1, -1)
}

func (k *knowledge) collinear(spots ...int) { k.lines = append(k.lines, union(spots)) }

// equate notes that the distance from a to b is that from c to d.
func (k *knowledge) equate(a, b, c, d int) {
	if min(a, b, c, d) >= 0 {
		k.lengths.join(chordOf(a, b), chordOf(c, d))
	}
}

// direct notes that the angle between the line through two spots and another line is known.
func (k *knowledge) direct(a, b int, other any) {
	if t := k.trackOf(a, b); t != nil && other != any((*track)(nil)) {
		k.directions.join(t, other)
	}
}

func (k *knowledge) trackOf(a, b int) *track {
	if min(a, b) < 0 {
		return nil
	}
	return k.through[a][b]
}

func (k *knowledge) halves(middle, a, b int) {
	k.collinear(middle, a, b)
	k.equate(middle, a, middle, b)
}

func (k *knowledge) readStatement(t *model.Term) {
	p := k.arguments(t)
	switch t.Op {
	case "are_on_line":
		k.collinear(p...)
	case "are_on_circle":
		k.circles = append(k.circles, union(p))
	case "is_midpoint":
		k.halves(p[0], p[1], p[2])
	case "parallel", "perpendicular":
		k.directions.join(k.AsLine(t.Args[0]), k.AsLine(t.Args[1]))
	case "incident":
		for i, arg := range t.Args {
			if p, ok := k.Share(arg).Value.(*construction.Point); ok {
				k.PutOn(p, k.AsCurve(t.Args[1-i]))
			}
		}
	case "eq":
		a, first := k.Share(t.Args[0]).Value.(*construction.Measure)
		b, second := k.Share(t.Args[1]).Value.(*construction.Measure)
		if first && second {
			k.lengths.join(k.SquareOf(a), k.SquareOf(b))
		}
		k.readConstant(t)
	case "congruent":
		for i := range 3 {
			k.equate(p[i], p[(i+1)%3], p[3+i], p[3+(i+1)%3])
		}
	}
}

// readConstant notes an equation that has just two lengths, or just one angle.
func (k *knowledge) readConstant(t *model.Term, chords ...chord) {
	var angles []*model.Term
	model.Contains(t, func(part *model.Term) bool {
		if p := k.arguments(part); part.Op == "distance" && min(p[0], p[1]) >= 0 {
			chords = append(chords, chordOf(p[0], p[1]))
		} else if part.Op == "line_angle" || part.Op == "corner" {
			angles = append(angles, part)
		}
		return false
	})
	if len(chords) == 2 {
		k.ratios.join(chords[0], chords[1])
	}
	if len(angles) == 1 && angles[0].Op == "line_angle" {
		k.directions.join(k.AsLine(angles[0].Args[0]), k.AsLine(angles[0].Args[1]))
	} else if len(angles) == 1 && t.Op == "eq" && model.Uses(t, "angle") {
		p := k.arguments(angles[0])
		k.direct(p[1], p[0], k.trackOf(p[1], p[2]))
	}
}

func (k *knowledge) readTerm(t *model.Term, value any) {
	p, made := k.arguments(t), -1
	if v, ok := value.(*construction.Point); ok {
		made = k.indexOf(v)
	}
	switch t.Op {
	case "distance":
		if min(p[0], p[1]) >= 0 && len(p) == 5 {
			k.lengths.join(chordOf(p[0], p[1]), k.SquareOf(value.(*construction.Measure)))
		}
	case "midpoint":
		k.halves(made, p[0], p[1])
	case "foot":
		k.direct(p[0], made, k.AsLine(t.Args[1]))
	case "orthocenter":
		for i := range 3 {
			k.direct(made, p[i], k.trackOf(p[(i+1)%3], p[(i+2)%3]))
		}
	case "perpbisector":
		for _, x := range k.on(value.(*construction.Line)) {
			k.equate(x, p[0], x, p[1])
		}
	case "circle_around":
		for _, x := range k.on(value.(*construction.Circle)) {
			if p[0] >= 0 && t.Args[1].Op != "" {
				k.readConstant(t.Args[1], chordOf(p[0], x))
			}
		}
	case "circle_on_diameter":
		for _, x := range k.on(value.(*construction.Circle)) {
			k.direct(x, p[0], k.trackOf(x, p[1]))
		}
	}
	if made >= 0 && isTransformation(t.Op) {
		k.readImage(t, p, made)
	}
}

func (k *knowledge) readImage(t *model.Term, p []int, image int) {
	source, second := p[0], k.Share(t.Args[1]).Value
	images := []chord{{source, image}}
	if t.Op == "reflection" {
		images = append(images, chord{image, source})
	}
	switch mirror := construction.CurveOf(second).(type) {
	case *construction.Line:
		k.direct(source, image, mirror)
		for _, x := range k.on(mirror) {
			images = append(images, chord{x, x})
		}
	case *construction.Circle:
		k.collinear(source, image, k.indexOf(mirror.Centre))
		return
	default:
		switch t.Op {
		case "dilation":
			k.collinear(source, image, p[1])
			if k.equalParts(source, image, p[1]); min(source, p[1]) >= 0 {
				k.ratios.join(chordOf(p[1], source), chordOf(p[1], image))
			}
			return
		case "translation":
			k.direct(source, image, k.trackOf(p[1], p[2]))
			k.direct(p[1], source, k.trackOf(p[2], image))
			k.equate(source, image, p[1], p[2])
			images = append(images, chord{p[1], p[2]})
		default:
			k.direct(p[1], source, k.trackOf(p[1], image))
			if images = append(images, chord{p[1], p[1]}); t.Op == "reflection" || k.trackOf(p[1], source) == k.trackOf(p[1], image) {
				k.collinear(source, image, p[1])
			}
		}
	}
	k.isometries[k.isometryOf(t)] = append(k.isometries[k.isometryOf(t)], images...)
}

func (k *knowledge) isometryOf(t *model.Term) isometry {
	return isometry{t.Op, [2]any{k.Share(t.Args[1]).Value, k.Share(t.Args[len(t.Args)-1])}}
}

// readMovedCurve puts on the image of a curve the images of its points, and those of them that stay where they are.
func (k *knowledge) readMovedCurve(image construction.Curve) {
	if image == nil || image.Base().Term == nil || !isTransformation(image.Base().Term.Op) {
		return
	}
	t := image.Base().Term
	images := slices.Clone(k.isometries[k.isometryOf(t)])
	if mirror := construction.CurveOf(k.Value(t.Args[1])); mirror != nil {
		images = append(images, mapped(k.on(mirror), func(x int) chord { return chord{x, x} })...)
	} else if centre := k.indexOf(k.AsPoint(t.Args[1])); t.Op != "translation" {
		images = append(images, chord{centre, centre})
	}
	for _, pair := range images {
		if pair[1] >= 0 && slices.Contains(k.on(k.AsCurve(t.Args[0])), pair[0]) {
			k.PutOn(k.names[pair[1]][0], image)
		}
	}
}

func isTransformation(op string) bool {
	return op == "reflection" || op == "translation" || op == "rotation" || op == "dilation"
}

// equalParts takes for known the equal distances between three spots whose ratio is given.
func (k *knowledge) equalParts(p ...int) {
	for i, a := range p {
		if b, c := p[(i+1)%3], p[(i+2)%3]; min(a, b, c) >= 0 && k.equallyLong(k.vector(a, b), k.vector(a, c)) {
			k.equate(a, b, a, c)
		}
	}
}

func (s *survey) vector(from, to int) spot { return s.spots[from].to(s.spots[to]) }

// readLine joins a line to those it took its direction from. A perpendicular has the negative of their direction.
func (k *knowledge) readLine(l *construction.Line) {
	direction := l.K
	if in := &k.Code[direction]; in.Op == program.Mul && in.A == k.Int(-1) {
		direction = in.B
	}
	if k.directions.join(l, direction); l.Heading != nil {
		k.directions.join(l, l.Heading)
	}
	on := k.on(l)
	if k.collinear(on...); len(on) >= 2 {
		k.direct(on[0], on[1], l)
	}
	for _, t := range k.tracks {
		if slices.Contains(t.declared, l) {
			k.directions.join(t, l)
		}
	}
}

func (k *knowledge) readCircle(o *construction.Circle) {
	on := k.on(o)
	k.circles = append(k.circles, on)
	if centre := k.indexOf(o.Centre); centre >= 0 {
		for _, x := range on {
			k.lengths.join(chordOf(centre, x), o.Square)
		}
	}
}
