package adversary

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

type generator struct {
	*problem
	notation
	random *rand.Rand
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

// generate returns the problem that a seed and a number stand for.
func generate(seed uint64, number int) *problem {
	random := rand.New(rand.NewPCG(seed, uint64(number)))
	for {
		g := generator{&problem{jgex: random.IntN(5) < 2, locusOf: map[string]*term{}}, plangeo, random}
		if g.jgex {
			g.notation = jgex
		}
		g.add(pick(random, g.starts))
		for steps := 1 + random.IntN(5); steps > 0 && len(g.names('p')) < 9; {
			if g.add(g.anyStep()...) || random.IntN(10) == 0 {
				steps--
			}
		}
		if !g.jgex && random.IntN(6) == 0 {
			g.addHypothesis()
		}
		if g.findGoal() {
			if !g.jgex && random.IntN(12) == 0 {
				g.overdetermine()
			}
			return g.problem
		}
	}
}

// anyStep returns a step, or the loci of a point.
func (g generator) anyStep() []row {
	switch n := g.random.IntN(10); {
	case n < 2:
		return []row{pick(g.random, g.loci)}
	case n < 5:
		return []row{pick(g.random, g.loci), pick(g.random, g.loci)}
	}
	return []row{pick(g.random, g.steps)}
}

// A filling gives the letters of a template their terms.
type filling struct {
	generator
	terms  map[string]*term
	unused []string
	fresh  map[string]*term
	// short is set if there were too few points.
	short *bool
}

// fill begins a template. It prefers late points, so that a construction grows deep and its goal needs all of it.
func (g generator) fill(fresh map[string]*term, short *bool) *filling {
	points := g.names('p')
	if len(points) > 0 {
		last := points[len(points)-1]
		g.random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
		if i, j := slices.Index(points, last), g.random.IntN(3); j < i && g.random.IntN(3) > 0 {
			points[i], points[j] = points[j], points[i]
		}
	}
	return &filling{g, map[string]*term{}, points, fresh, short}
}

func (f *filling) term(template string) *term { return drawer.Parse(template).Replace(f.leaf) }

func (f *filling) leaf(t *term) *term {
	switch _, _, isNumber := t.Fraction(); {
	case isNumber || t.Op == "pi":
		return t
	case t.Op[0] == '0':
		return drawer.Apply("for " + f.letter(t.Op[1:]).Op)
	case len(t.Op) == 2:
		return drawer.Apply("line_through", f.letter(t.Op[:1]), f.letter(t.Op[1:]))
	}
	return f.letter(t.Op)
}

func (f *filling) letter(letter string) *term {
	if letter < "a" {
		return f.fresh[letter]
	}
	if f.terms[letter] != nil {
		return f.terms[letter]
	}
	declared := f.names(map[string]byte{"l": 'l', "m": 'l', "k": 'k', "j": 'k', "q": 'q'}[letter])
	switch {
	case len(declared) > 0 && f.random.IntN(2) == 0:
		f.terms[letter] = drawer.Apply(pick(f.random, declared))
	case fillings[letter] != nil:
		f.terms[letter] = f.fill(f.fresh, f.short).term(pick(f.random, fillings[letter]))
	case len(f.unused) == 0:
		*f.short, f.terms[letter] = true, drawer.Apply(letter)
	default:
		f.terms[letter], f.unused = drawer.Apply(f.unused[0]), f.unused[1:]
	}
	return f.terms[letter]
}

func (f *filling) words(template string) string {
	words := strings.Fields(template)
	for i, word := range words {
		if word == "t" {
			n, d, _ := f.letter(word).Args[0].Fraction()
			words[i] = strconv.FormatInt(180*n/d, 10)
		} else if len(word) == 1 && word >= "A" {
			words[i] = f.letter(word).Op
		}
	}
	return strings.Join(words, " ")
}

// declare makes the next object of a clause.
func (g generator) declare(c *clause, letter string, fresh map[string]*term) *drawer.Object {
	name := fmt.Sprint(strings.ToLower(letter), len(g.clauses))
	if letter >= "U" {
		points := len(g.names('p'))
		for _, o := range c.objects {
			if sortOf(o.Name) == 'p' {
				points++
			}
		}
		if name = string(rune('A' + points)); g.jgex {
			name = strings.ToLower(name)
		}
	}
	fresh[letter], c.objects = drawer.Apply(name), append(c.objects, &drawer.Object{Name: name})
	return c.objects[len(c.objects)-1]
}

// constrain takes in what a template says of an object.
func (f *filling) constrain(o *drawer.Object, template string) {
	name := drawer.Apply(o.Name)
	for part := range strings.SplitSeq(template, "&") {
		part, hint, hinted := strings.Cut(part, "~")
		var found *term
		if hinted {
			found = f.term(hint)
		}
		switch verb, rest, _ := strings.Cut(strings.TrimSpace(part), " "); verb {
		case "=":
			o.Definition = f.term(rest)
			o.Given = append(o.Given, drawer.Apply("eq", name, o.Definition))
		case "on":
			found = f.term(rest)
			o.Given = append(o.Given, drawer.Apply("incident", name, found))
		case ":":
			o.Given = append(o.Given, f.term(rest))
		}
		if found != nil && sortOf(o.Name) == 'p' {
			o.Loci, f.locusOf[o.Given[len(o.Given)-1].String()] = append(o.Loci, found), found
		} else if found != nil {
			o.Definition = found
		}
	}
}

// add appends a step or the loci of a point, and reports whether there are figures with it. If not, it is left out.
func (g generator) add(parts ...row) bool {
	var c clause
	fresh, short := map[string]*term{}, false
	if slices.Contains(g.loci, parts[0]) {
		o, uses := g.declare(&c, "X", fresh), []string{}
		for i, part := range parts {
			// The manual says that this half-line is a whole line where it meets one.
			if other := parts[len(parts)-1-i]; len(parts) == 2 && strings.HasPrefix(part.words, "on_opline") && isStraight(other) {
				part.meaning = "on ab"
			}
			f := g.fill(fresh, &short)
			f.constrain(o, part.meaning)
			uses = append(uses, f.words(part.words))
		}
		c.words = o.Name + " = " + strings.Join(uses, ", ")
	} else {
		f := g.fill(fresh, &short)
		for template := range strings.SplitSeq(parts[0].meaning, "; ") {
			f.constrain(g.declare(&c, template[:1], fresh), template[1:])
		}
		c.words = f.words(parts[0].words)
	}
	if g.clauses = append(g.clauses, c); short || len(g.figures(drawer.Plain, 1)) == 0 {
		g.clauses = g.clauses[:len(g.clauses)-1]
		return false
	}
	return true
}

func isStraight(r row) bool {
	return !strings.Contains(r.meaning, "circle") && !strings.Contains(r.meaning, "seeing") && !strings.Contains(r.meaning, "halfline")
}

// figures returns about as many as are wanted, with no degenerate step. It mostly refuses a point that repeats another.
func (g generator) figures(style drawer.Style, wanted int) (figures []*drawer.Figure) {
	objects, points, repeats := g.objects(), g.names('p'), g.random.IntN(8) == 0
	for tries := 0; tries < 12 && len(figures) < wanted; tries++ {
		for f := range drawer.Branches(objects, style, g.random.Uint64()) {
			if !f.Degenerate && (repeats || !slices.ContainsFunc(points[:len(points)-1], func(name string) bool {
				same, _ := f.Test(drawer.Apply("eq", drawer.Apply(name), drawer.Apply(points[len(points)-1])))
				return same == drawer.True
			})) {
				figures = append(figures, f)
			}
		}
	}
	return figures
}

// findGoal looks for a goal that holds on a figure. Now and then that is a special figure, or the goal is a guess.
func (g generator) findGoal() bool {
	style, guess := drawer.Plain, g.random.IntN(25) == 0
	if g.random.IntN(12) == 0 {
		style = drawer.Symmetric
	}
	figures := g.findStatement(style, guess)
	if figures != nil && !g.jgex && g.random.IntN(5) == 0 && style == drawer.Plain && len(g.objects()) == len(g.names('p')) {
		g.drawing = &pick(g.random, figures).Recipe
	}
	return figures != nil
}

// findStatement sets the goal to a statement that holds on a figure of a style, or to a guess. It returns the figures
// that it drew, or nil if it found none.
func (g generator) findStatement(style drawer.Style, guess bool) []*drawer.Figure {
	figures := g.figures(style, 2)
	for kinds := 0; kinds < 12 && len(figures) > 0; kinds++ {
		goal, figure := pick(g.random, g.goals), pick(g.random, figures)
		template := drawer.Parse(goal.meaning)
		for range 25 {
			short := false
			f := g.fill(nil, &short)
			if g.goal = template.Replace(f.leaf); short {
				break
			}
			if truth, degenerate := figure.Test(g.goal); degenerate || truth == drawer.Undefined || truth == drawer.False && !guess ||
				g.isIdle() {
				continue
			}
			g.goalWords = f.words(goal.words)
			return figures
		}
	}
	return nil
}

// addHypothesis gives the last object a further constraint that some general figures meet. It is redundant, or selects
// branches or an order.
func (g generator) addHypothesis() {
	if g.findStatement(drawer.Plain, false) == nil || !g.suitsLast() {
		return
	}
	o, args := g.last(), g.goal.Args
	if o.Given = append(o.Given, g.goal); g.goal.Op == "incident" && args[0].Op == o.Name && !args[1].Has(o.Name) && len(o.Loci) == 1 {
		// The curve may be the first locus in one order of the points, and cross it in another.
		o.Loci = append(o.Loci, args[1])
	}
}

// overdetermine gives the last object a constraint that a general figure fails. Special figures may be left, or none.
func (g generator) overdetermine() {
	goal := g.goal
	defer func() { g.goal = goal }()
	for tries := range 20 {
		figures := g.findStatement(drawer.Plain, tries%2 == 0)
		if figures == nil || !g.suitsLast() {
			continue
		}
		if truth, _ := figures[0].Test(g.goal); truth == drawer.True {
			if !slices.Contains([]string{"are_on_line", "parallel", "perpendicular"}, g.goal.Op) {
				continue
			}
			g.goal = drawer.Apply("not", g.goal)
		}
		g.last().Given, g.drawing = append(g.last().Given, g.goal), nil
		return
	}
}

// suitsLast reports whether the goal can be a constraint on the last object, and gives it no locus that the drawer lacks.
func (g generator) suitsLast() bool {
	return g.goal.Op != "or" && (g.goal.Op != "eq" || g.last().Definition != nil)
}

func (g generator) last() *drawer.Object {
	objects := g.clauses[len(g.clauses)-1].objects
	return objects[len(objects)-1]
}

// isIdle reports whether the goal says nothing of the last step, or compares something with itself.
func (g generator) isIdle() bool {
	args := g.goal.Args
	return len(args) == 2 && args[0].String() == args[1].String() ||
		!slices.ContainsFunc(g.clauses[len(g.clauses)-1].objects, func(o *drawer.Object) bool { return g.goal.Has(o.Name) })
}
