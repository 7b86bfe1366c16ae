package coq

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/steps"
)

type expression = *steps.Term

// The sorts of expression. A parameter's name tells its sort.
const (
	point     = "point"
	line      = "line"
	circle    = "circle"
	number    = "number"
	angle     = "angle"
	statement = "statement"
)

var sortOfParameter = map[string]string{
	"p": point, "q": point, "r": point, "s": point, "l": line, "m": line, "c": circle, "d": circle, "k": number, "n": number, "a": angle, "b": angle,
}

// A word is an operation of a theorem. One without a body is Coq's own or is in plane.v.
type word struct {
	op, sort   string // op is the operation of a certificate that it stands for, if any
	head, body expression
	remark     string
}

func parse(text string) expression {
	t, _ := steps.ReadTerm(text)
	return t
}

func newWord(op, sort, text string) *word {
	text, remark, _ := strings.Cut(text, " // ")
	head, body, defined := strings.Cut(text, " := ")
	w := &word{op: op, sort: sort, head: parse(head), remark: remark}
	if defined {
		w.body = parse(body)
	}
	return w
}

// vocabulary is both what a reader sees and what the proof computes with. Each word uses only earlier ones.
var vocabulary = []*word{
	newWord("plus", number, "plus(k, n)"),
	newWord("minus", number, "minus(k, n)"),
	newWord("times", number, "times(k, n)"),
	newWord("divide", number, "divide(k, n)"),
	newWord("eq", statement, "eq(k, n)"),
	newWord("eq", statement, "eq(p, q)"),
	newWord("center_of", point, "center_of(c)"),
	newWord("", number, "squared_distance(p, q) := dot(vector(p, q), vector(p, q))"),
	newWord("distance", number, "distance(p, q) := size(vector(p, q))"),
	newWord("midpoint", point, "midpoint(p, q) := shift(p, scale(1/2, vector(p, q)))"),
	newWord("center_of_gravity", point, "center_of_gravity(p, q, r) := shift(p, scale(1/3, shift(vector(p, q), vector(p, r))))"),

	newWord("line_through", line, "line_through(p, q) := Line(p, vector(p, q))"),
	newWord("parallel_line", line, "parallel_line(p, l) := Line(p, direction(l))"),
	newWord("perpline", line, "perpline(p, l) := Line(p, turn(direction(l)))"),
	newWord("perpbisector", line, "perpbisector(p, q) := perpline(midpoint(p, q), line_through(p, q))"),
	newWord("bisector", line, "bisector(p, q, r) := Line(q, shift(scale(distance(q, r), vector(q, p)), scale(distance(q, p), vector(q, r))))"+
		" // of the angle at q. That of a straight angle has no direction here."),
	newWord("external_bisector", line, "external_bisector(p, q, r) := perpline(q, bisector(p, q, r))"),

	newWord("", point, "along(l, k) := shift(base(l), scale(k, direction(l)))"),
	newWord("foot", point, "foot(p, l) := along(l, divide(dot(vector(base(l), p), direction(l)), dot(direction(l), direction(l))))"),
	newWord("intersection", point, "intersection(l, m) := along(l, divide(cross(vector(base(l), base(m)), direction(m)), cross(direction(l), direction(m))))"),
	newWord("", point, "circumcenter(p, q, r) := intersection(perpbisector(p, q), perpbisector(p, r))"),
	newWord("orthocenter", point, "orthocenter(p, q, r) := intersection(perpline(q, line_through(p, r)), perpline(r, line_through(p, q)))"),
	newWord("incenter", point, "incenter(p, q, r) := along(bisector(q, p, r), divide(1, plus(plus(distance(p, q), distance(p, r)), distance(q, r))))"),
	newWord("excenter", point, "excenter(p, q, r) := along(bisector(q, p, r), divide(1, minus(plus(distance(p, q), distance(p, r)), distance(q, r))))"+
		" // opposite p"),

	newWord("reflection", point, "reflection(p, q) := shift(q, vector(p, q)) // of p in q"),
	newWord("reflection", point, "reflection_in_line(p, l) := reflection(p, foot(p, l))"),
	newWord("reflection", point, "reflection_in_circle(p, c) := along(line_through(center_of(c), p), divide(squared_radius(c), squared_distance(center_of(c), p)))"),
	newWord("translation", point, "translation(p, q, r) := shift(p, vector(q, r))"),
	newWord("dilation", point, "dilation(p, q, k) := along(line_through(q, p), k) // of p from q"),
	newWord("rotation", point, "rotation(p, q, a) := shift(q, rotate(a, vector(q, p))) // of p about q"),

	newWord("circle_around", circle, "circle_around(p, q) := Circle(p, squared_distance(p, q))"),
	newWord("circle_around", circle, "circle_with_radius(p, k) := Circle(p, Rsqr(k))"),
	newWord("circle_through", circle, "circle_through(p, q, r) := circle_around(circumcenter(p, q, r), p)"),
	newWord("circle_on_diameter", circle, "circle_on_diameter(p, q) := circle_around(midpoint(p, q), p)"),
	newWord("", number, "power_of(p, c) := minus(squared_distance(center_of(c), p), squared_radius(c))"),
	newWord("polarline", line, "polarline(p, c) := perpline(reflection_in_circle(p, c), line_through(center_of(c), p))"),
	newWord("radical_axis", line, "radical_axis(c, d) := perpline(dilation(center_of(d), center_of(c), divide(plus(power_of(center_of(c), d), squared_radius(c)), "+
		"times(2, squared_distance(center_of(c), center_of(d))))), line_through(center_of(c), center_of(d)))"),
	newWord("other_intersection", point, "other_intersection(l, c, p) := reflection_in_line(p, perpline(center_of(c), l)) // if p is one"),
	newWord("other_intersection", point, "other_intersection_of_circles(c, d, p) := reflection_in_line(p, line_through(center_of(c), center_of(d))) // if p is one"),

	newWord("line_angle", angle, "line_angle(l, m) := rotate(mirror(direction(l)), direction(m)) // from l to m"),
	newWord("plus", angle, "angle_plus(a, b) := rotate(a, b)"),
	newWord("unary_minus", angle, "angle_opposite(a) := mirror(a)"),
	newWord("minus", angle, "angle_minus(a, b) := angle_plus(a, angle_opposite(b))"),

	newWord("incident", statement, "on_line(p, l) := eq(cross(direction(l), vector(base(l), p)), 0)"),
	newWord("incident", statement, "on_circle(p, c) := eq(power_of(p, c), 0)"),
	newWord("parallel", statement, "parallel(l, m) := eq(cross(direction(l), direction(m)), 0)"),
	newWord("perpendicular", statement, "perpendicular(l, m) := eq(dot(direction(l), direction(m)), 0)"),
	newWord("tangent", statement, "tangent(l, c) := on_circle(foot(center_of(c), l), c)"),
	newWord("are_on_line", statement, "are_on_line(p, q, r) := on_line(r, line_through(p, q))"),
	newWord("are_on_circle", statement, "are_on_circle(p, q, r, s) := and(not(are_on_line(p, q, r)), on_circle(s, circle_through(p, q, r)))"),
	newWord("is_midpoint", statement, "is_midpoint(p, q, r) := eq(p, midpoint(q, r))"),
	newWord("eq", statement, "same_angle(a, b) := eq(cross(a, b), 0) // modulo PI"),
}

func definitionOf(op string) *word {
	if i := slices.IndexFunc(vocabulary, func(w *word) bool { return w.head.Op == op && w.body != nil }); i >= 0 {
		return vocabulary[i]
	}
	return nil
}

// expand returns the body of a word, with the given arguments.
func (w *word) expand(args []expression) expression {
	var fill func(t expression) expression
	fill = func(t expression) expression {
		if isName(t) {
			return args[slices.IndexFunc(w.head.Args, func(p expression) bool { return p.Name == t.Name })]
		} else if t.Number != nil {
			return t
		}
		filled := make([]expression, len(t.Args))
		for i, arg := range t.Args {
			filled[i] = fill(arg)
		}
		return apply(t.Op, filled...)
	}
	return fill(w.body)
}

var apply = steps.Apply

func isName(t expression) bool   { return t.Op == "" && t.Number == nil }
func integer(n int64) expression { return steps.Number(big.NewRat(n, 1)) }

func uses(t expression, op string) bool {
	return t.Op == op || slices.ContainsFunc(t.Args, func(arg expression) bool { return uses(arg, op) })
}

// translate puts a certificate's term into the vocabulary, given the sorts of the objects.
func translate(t *steps.Term, sorts map[string]string) (_ expression, sort string) {
	if halfTurns := multipleOfPi(t); halfTurns != nil {
		return constantAngle(halfTurns), angle
	}
	switch {
	case t.Number != nil:
		return t, number
	case isName(t):
		return t, sorts[t.Name]
	case t.Op == "angle":
		steps.Require(false, "Coq is told only angles between lines, and not %.200s", t)
	case t.Op == "neq":
		return translate(apply("not", t.Denied()), sorts)
	case len(t.Args) > 2 && (t.Op == "and" || t.Op == "plus" || t.Op == "times"):
		return translate(apply(t.Op, t.Args[0], apply(t.Op, t.Args[1:]...)), sorts)
	}
	args, have := make([]expression, len(t.Args)), make([]string, len(t.Args))
	for i, arg := range t.Args {
		args[i], have[i] = translate(arg, sorts)
	}
	switch {
	case t.Op == "not" && len(args) == 1, t.Op == "and" && len(args) == 2:
		return apply(t.Op, args...), statement
	case t.Op == "power" && len(args) == 2 && have[0] == number && args[1].String() == "2":
		return apply("Rsqr", args[0]), number
	}
	for swapped := false; ; swapped = true {
		for _, w := range vocabulary {
			if w.op == t.Op && slices.EqualFunc(w.head.Args, have, func(p expression, sort string) bool { return sortOfParameter[p.Name] == sort }) {
				// Without a line_angle, an equation counts modulo 2π.
				steps.Require(w.head.Op != "same_angle" || uses(t, "line_angle"), "Coq is told only angles between lines, and not %.200s", t)
				return apply(w.head.Op, args...), w.sort
			}
		}
		symmetric := t.Op == "incident" || t.Op == "tangent" || t.Op == "other_intersection"
		steps.Require(symmetric && !swapped && len(args) >= 2, "Coq is not told what %s means in %.200s", t.Op, t)
		args[0], args[1], have[0], have[1] = args[1], args[0], have[1], have[0]
	}
}

// multipleOfPi returns q if the term is qπ, or nil.
func multipleOfPi(t *steps.Term) *big.Rat {
	if t.Op == "pi" {
		return big.NewRat(1, 1)
	}
	for i, arg := range t.Args {
		if len(t.Args) != 2 || arg.Number == nil {
			continue
		}
		switch q := multipleOfPi(t.Args[1-i]); {
		case q != nil && t.Op == "times":
			return q.Mul(q, arg.Number)
		case q != nil && t.Op == "divide" && i == 1 && arg.Number.Sign() != 0:
			return q.Quo(q, arg.Number)
		}
	}
	return nil
}

// constantAngle writes qπ as a sum of equal angles whose equation the proof knows.
func constantAngle(q *big.Rat) expression {
	if q.Sign() < 0 {
		return apply("angle_opposite", constantAngle(new(big.Rat).Neg(q)))
	}
	for _, n := range []int64{2, 3, 4, 6} {
		if count := new(big.Rat).Mul(q, big.NewRat(n, 1)); count.IsInt() && q.Sign() > 0 && q.Cmp(big.NewRat(2, 1)) <= 0 {
			one := apply("radians", apply("divide", apply("PI"), integer(n)))
			sum := one
			for range count.Num().Int64() - 1 {
				sum = apply("angle_plus", sum, one)
			}
			return sum
		}
	}
	steps.Require(false, "Coq is told only the angles up to 360° that are multiples of 30° or 45°, and not %sπ", q.RatString())
	return nil
}

var infix = map[string]string{"plus": "+", "minus": "-", "times": "*", "divide": "/", "eq": "=", "neq": "<>", "and": `/\`}

// A notation writes expressions for Coq. It has an identifier for each object; other names stand for themselves.
type notation map[string]string

func (n notation) text(t expression) string {
	switch {
	case t.Number != nil:
		return strings.Replace(t.Number.RatString(), "/", " / ", 1)
	case isName(t) && n != nil:
		return n[t.Name]
	case isName(t):
		return t.Name
	case t.Op == "not" && t.Args[0].Op == "eq":
		return n.text(apply("neq", t.Args[0].Args...))
	case t.Op == "not":
		return "~ " + n.operand(t.Args[0], t.Op)
	case infix[t.Op] != "":
		return fmt.Sprintf("%s %s %s", n.operand(t.Args[0], t.Op), infix[t.Op], n.operand(t.Args[1], t.Op))
	}
	text := t.Op
	for _, arg := range t.Args {
		text += " " + n.argument(arg)
	}
	return text
}

func (n notation) argument(t expression) string {
	if text := n.text(t); strings.ContainsAny(text, " -") {
		return "(" + text + ")"
	}
	return n.text(t)
}

// operand puts brackets round one infix operation inside another, but for the sides of an equation.
func (n notation) operand(t expression, of string) string {
	if of != "eq" && of != "neq" && (infix[t.Op] != "" || t.Number != nil) {
		return n.argument(t)
	}
	return n.text(t)
}

// definitions returns the part of the vocabulary that some expressions need.
func definitions(needed []expression) string {
	var texts []string
	for _, w := range slices.Backward(vocabulary) {
		if w.body == nil || !slices.ContainsFunc(needed, func(t expression) bool { return uses(t, w.head.Op) }) {
			continue
		}
		text := fmt.Sprintf("Definition %s := %s.", notation(nil).text(w.head), notation(nil).text(w.body))
		if w.remark != "" {
			text += " (* " + w.remark + " *)"
		}
		needed, texts = append(slices.Clip(needed), w.body), append(texts, text+"\n")
	}
	slices.Reverse(texts)
	return strings.Join(texts, "")
}
