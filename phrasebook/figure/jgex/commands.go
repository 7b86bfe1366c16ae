package jgex

import (
	"slices"
	"strings"
)

// A command is a name that other programs have for a construction, when the operands have one of some shapes.
type command struct{ words, shapes, construction string }

// curveCommands give the construction of a point on the curve.
var curveCommands = []command{
	{"Line", "PP L", "on_line"},
	{"Segment", "PP L", "between_bound"},
	{"Ray", "PP L", "on_ray"},
	{"Line Parallel ParallelLine", "PL", "on_pline"},
	{"Perpendicular PerpendicularLine OrthogonalLine Altitude", "PL", "on_tline"},
	{"PerpendicularBisector LineBisector", "PP L", "on_bline"},
	{"AngleBisector Bisector", "PPP T", "angle_bisector"},
	{"Circle", "PP", "on_circle"},
	{"Circle", "PL", "eqdistance"},
	{"Circle", "PN", "lconst"},
	{"Circle Circumcircle", "PPP T", "on_circum"},
}

// pointCommands make one point, or a polygon if they have no operands.
var pointCommands = []command{
	{"Point", "-", "free"},
	{"Mid Midp Center Centre", "PP L", "midpoint"},
	{"Between", "PP L", "between_bound"},
	{"Reflect Reflection Mirror", "PP", "mirror"},
	{"Reflect Reflection Mirror", "PL", "reflect"},
	{"Projection Project", "PL PPP", "foot"},
	{"Intersect Intersection", "PPPP", "intersection_ll"},
	{"Circumcentre", "PPP T", "circumcenter"},
	{"Orthocentre", "PPP T", "orthocenter"},
	{"Incentre", "PPP T", "incenter"},
	{"Excentre", "PPP T", "excenter"},
	{"Centroid Barycentre", "PPP T", "barycenter"},
	{"Quadrilateral", "-", "quadrangle"},
	{"Square", "-", "isquare"},
}

func isCommand(word token) bool {
	has := func(c command) bool { return word.is(c.words) }
	return slices.ContainsFunc(curveCommands, has) || slices.ContainsFunc(pointCommands, has)
}

// match returns the use that a command stands for, or nil.
func match(commands []command, word token, operands []operand) *use {
	letters := shape(operands)
	if letters == "" {
		letters = "-"
	}
	for _, c := range commands {
		if word.is(c.words) && slices.Contains(strings.Fields(c.shapes), letters) {
			return &use{token{c.construction, word.place}, spelled(word, operands)}
		}
	}
	return nil
}

// nested looks up an argument that has brackets: a curve, or points that belong together.
func (p *problem) nested(ph phrase) operand {
	isGroup := ph.word.text == "" || ph.word.is("Triangle Polygon")
	if !isGroup && !slices.ContainsFunc(curveCommands, func(c command) bool { return ph.word.is(c.words) }) {
		ph.word.fail("%s cannot be an argument: only lines and circles can, and a point needs a clause of its own", ph.word.text)
	}
	operands := p.operands(ph)
	if isGroup && len(operands) == 1 {
		return operands[0]
	}
	o := operand{token: ph.word, curve: match(curveCommands, ph.word, operands)}
	switch {
	case isGroup && len(operands) > 0 && strings.Trim(shape(operands), "P") == "":
		o.points = spelled(ph.word, operands)
	case o.curve == nil:
		refuse(ph.word)
	case ph.word.is("Line Segment Ray") && len(o.curve.arguments) == 2:
		o.points = o.curve.arguments
	}
	return o
}

// refuse says how a command is written.
func refuse(word token) {
	example := strings.NewReplacer("P", "point, ", "L", "line, ", "T", "triangle, ", "N", "number, ", "-", "")
	var forms []string
	for _, c := range slices.Concat(curveCommands, pointCommands) {
		if word.is(c.words) {
			forms = append(forms, "("+strings.TrimSuffix(example.Replace(strings.Fields(c.shapes)[0]), ", ")+")")
		}
	}
	if word.is("Point") {
		forms = append(forms, "(curve)")
	} else if word.is("Intersect Intersection") {
		forms = append(forms, "(curve, curve)")
	} else if forms == nil {
		word.fail("only points can be in these brackets")
	}
	word.fail("%s takes %s", word.text, strings.Join(forms, " or "))
}

// nameCurve reads a clause like "l = Line(A, B)", if it is one. Two words are also constructions of a point: circle
// with three points makes the centre, and angle_bisector a point of the line. That point then also stands for the curve.
func (p *problem) nameCurve(names, tokens []token) bool {
	if len(names) != 1 || !slices.ContainsFunc(curveCommands, func(c command) bool { return tokens[0].is(c.words) }) {
		return false
	}
	ph := readPhrase(tokens)
	operands := p.operands(ph)
	curve := match(curveCommands, ph.word, operands)
	switch {
	case curve == nil || index(curve.arguments, names[0].text) >= 0:
		return false
	case ph.word.is("circle") && curve.word.is("on_circum"), ph.word.is("angle_bisector"):
		p.behind[names[0].text] = curve
		return false
	}
	p.curves[names[0].text] = p.nested(ph)
	p.named.Points = slices.DeleteFunc(p.named.Points, func(name string) bool { return name == names[0].text })
	return true
}

// uses returns the constructions that a phrase in a clause stands for.
func (p *problem) uses(ph phrase, fresh []*declaration) []use {
	word, known := ph.word, constructionNamed(ph.word)
	if known == nil && !isCommand(word) && word.text != "" {
		word.fail("unknown construction %q%s", word.text, suggestion(word.text, constructionNames()))
	}
	operands := p.operands(ph)
	if known == nil && len(operands) > 0 && position(fresh, operands[0].text) == 0 {
		operands = operands[1:]
	}
	letters, single := shape(operands), len(fresh) == 1
	onCurves := !slices.ContainsFunc(operands, func(o operand) bool { return o.curve == nil })
	switch u := match(pointCommands, word, operands); {
	case (word.is("Point") || word.text == "") && letters == "NN" && single:
		fresh[0].draw(word, []string{operands[0].text, operands[1].text})
		return nil
	case word.is("Point") && len(operands) == 1 && onCurves:
		return []use{*operands[0].curve}
	case word.is("Intersect Intersection") && len(operands) == 2 && onCurves:
		return []use{*operands[0].curve, *operands[1].curve}
	case word.is("Center Centre") && len(operands) == 1 && onCurves && operands[0].curve.word.is("on_circum"):
		return []use{{token{"circumcenter", word.place}, operands[0].curve.arguments}}
	case u != nil && (known == nil || constructionNamed(u.word).makes() == len(fresh) && !mentionsAny(u.arguments, fresh)):
		return []use{*u}
	case known == nil:
		refuse(word)
	}
	return []use{{word, spelled(word, operands)}}
}

func mentionsAny(arguments []token, points []*declaration) bool {
	return slices.ContainsFunc(arguments, func(t token) bool { return position(points, t.text) >= 0 })
}
