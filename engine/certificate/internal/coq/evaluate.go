package coq

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/internal/steps"
)

// A pair is the value of a vector and that of its mirror image.
type pair [2]fraction

// An evaluator finds the values of expressions, each with a proof. That of a point is of its vector from the origin.
type evaluator struct {
	*calculator
	notation
	origin expression
	curves map[string]expression // what the declared lines and circles are
	values map[string]evaluated  // by the text of the expression
	i      fraction
	sizes  []expression
}

type evaluated struct {
	of expression
	pair
}

// unfold applies definitions and takes fields until the outermost operation is one of plane.v or of Coq.
func (e *evaluator) unfold(t expression) expression {
	if w := definitionOf(t.Op); w != nil {
		return e.unfold(w.expand(t.Args))
	} else if field := slices.Index([]string{"base", "direction", "center_of", "squared_radius"}, t.Op); field >= 0 {
		return e.unfold(e.unfold(t.Args[0]).Args[field%2])
	} else if isName(t) && e.curves[t.Name] != nil {
		return e.unfold(e.curves[t.Name])
	}
	return t
}

func (e *evaluator) remember(t expression, compute func(t expression) pair) pair {
	t = e.unfold(t)
	if _, known := e.values[t.String()]; !known {
		e.values[t.String()] = evaluated{t, compute(t)}
	}
	return e.values[t.String()].pair
}

// by records the values of a vector, which a lemma says are those of two other numbers.
func (e *evaluator) by(vector expression, z, mirrored fraction, lemma string) pair {
	return pair{e.record(e.text(vector), z.equal("proj1 (%s)", lemma)), e.record("mirror "+e.argument(vector), mirrored.equal("proj2 (%s)", lemma))}
}

// lemma applies one to some expressions.
func (e *evaluator) lemma(name string, args ...expression) string {
	return e.text(apply(name, args...))
}

func (e *evaluator) point(t expression) pair {
	return e.remember(t, func(t expression) pair {
		steps.Require(t.Op == "shift", "%s is needed before it is constructed", t)
		p, v := e.point(t.Args[0]), e.vector(t.Args[1])
		return e.by(apply("vector", e.origin, t), e.plus(p[0], v[0]), e.plus(p[1], v[1]), e.lemma("moved_is", e.origin, t.Args[0], t.Args[1]))
	})
}

func (e *evaluator) vector(t expression) pair {
	return e.remember(t, func(t expression) pair {
		lemma := e.lemma(t.Op+"_is", t.Args...)
		switch t.Op {
		case "vector":
			p, q := e.point(t.Args[0]), e.point(t.Args[1])
			return e.by(t, e.plus(q[0], e.negative(p[0])), e.plus(q[1], e.negative(p[1])), e.lemma("vector_is", e.origin, t.Args[0], t.Args[1]))
		case "shift":
			u, v := e.vector(t.Args[0]), e.vector(t.Args[1])
			return e.by(t, e.plus(u[0], v[0]), e.plus(u[1], v[1]), lemma)
		case "scale":
			k, v := e.number(t.Args[0]), e.vector(t.Args[1])
			return e.by(t, times(k, v[0]), times(k, v[1]), lemma)
		case "turn":
			v := e.vector(t.Args[0])
			return e.by(t, times(e.i, v[0]), times(e.negative(e.i), v[1]), lemma)
		case "rotate":
			u, v := e.vector(t.Args[0]), e.vector(t.Args[1])
			return e.by(t, times(u[0], v[0]), times(u[1], v[1]), lemma)
		case "mirror":
			v := e.vector(t.Args[0])
			return e.by(t, v[1], v[0], lemma)
		}
		return e.radians(t)
	})
}

// radians returns the root of unity for the angle π/n.
func (e *evaluator) radians(t expression) pair {
	n := t.Args[0].Args[1].Number.Num().Int64()
	if n == 2 {
		return e.by(t, e.i, e.negative(e.i), "half_is")
	}
	w, v := e.variable(e.text(t))
	switch square := times(w, w); n {
	case 3:
		e.solve(e.learnZero(e.plus(e.plus(square, e.negative(w)), e.small(1)), "third_is"), v)
	case 4:
		e.solve(e.learnZero(e.plus(square, e.negative(e.i)), "quarter_is"), v)
	default:
		e.solve(e.learnZero(e.plus(e.plus(square, times(e.negative(e.i), w)), e.small(-1)), "sixth_is"), v)
	}
	return pair{w, e.record("mirror "+e.argument(t), e.over(e.small(1), w, "%s", e.lemma("radians_mirrored", t.Args...)))}
}

func (e *evaluator) number(t expression) fraction {
	if t.Number != nil && t.Number.IsInt() {
		return e.integer(t.Number.Num())
	} else if t.Number != nil {
		t = apply("divide", parse(t.Number.Num().String()), parse(t.Number.Denom().String()))
	}
	return e.remember(t, func(t expression) pair { return pair{e.record("real "+e.argument(t), e.compute(t))} })[0]
}

func (e *evaluator) compute(t expression) fraction {
	switch lemma := e.lemma(t.Op+"_is", t.Args...); t.Op {
	case "plus":
		return e.plus(e.number(t.Args[0]), e.number(t.Args[1])).equal("%s", lemma)
	case "minus":
		return e.plus(e.number(t.Args[0]), e.negative(e.number(t.Args[1]))).equal("%s", lemma)
	case "times":
		return times(e.number(t.Args[0]), e.number(t.Args[1])).equal("%s", lemma)
	case "divide":
		return e.over(e.number(t.Args[0]), e.number(t.Args[1]), "%s", lemma)
	case "dot", "cross":
		u, v := e.vector(t.Args[0]), e.vector(t.Args[1])
		if t.Op == "cross" {
			return e.over(e.plus(times(u[1], v[0]), e.negative(times(u[0], v[1]))), times(e.small(2), e.i), "%s", lemma)
		} else if u[0].proof == v[0].proof {
			return times(u[0], u[1]).equal("%s", e.lemma("norm_is", t.Args[0]))
		}
		return e.over(e.plus(times(u[1], v[0]), times(u[0], v[1])), e.small(2), "%s", lemma)
	case "size":
		return e.size(t)
	}
	return e.square(e.unfold(t.Args[0]))
}

func norm(v expression) expression { return apply("dot", v, v) }

// square needs no root for a product of lengths.
func (e *evaluator) square(t expression) fraction {
	switch lemma := e.lemma(t.Op+"_squared", t.Args...); t.Op {
	case "size":
		return e.number(norm(t.Args[0])).equal("%s", lemma)
	case "times", "divide":
		return e.number(apply(t.Op, apply("Rsqr", t.Args[0]), apply("Rsqr", t.Args[1]))).equal("%s", lemma)
	}
	return e.number(apply("times", t, t))
}

// size returns a root. Vectors that are always equally long share it.
func (e *evaluator) size(t expression) fraction {
	square := e.number(norm(t.Args[0]))
	for _, old := range e.sizes {
		if _, known := e.values[old.String()]; !known {
			continue
		}
		other := e.number(norm(old.Args[0]))
		if _, a, b := shared(slices.Concat(square.above, other.below), slices.Concat(other.above, square.below)); e.reduce(e.multiplied(a).Sub(e.multiplied(b)), nil).rest.IsZero() {
			same := e.zero(e.number(apply("minus", norm(t.Args[0]), norm(old.Args[0]))))
			return e.number(old).equal("%s %s", e.lemma("sizes_equal", t.Args[0], old.Args[0]), same)
		}
	}
	r, v := e.variable("real " + e.argument(t))
	e.solve(e.learnZero(e.plus(times(r, r), e.negative(square)), e.lemma("size_is", t.Args...)), v)
	e.sizes = append(e.sizes, t)
	return r
}

// notNegative returns a proof of that for a product of lengths, or "".
func (e *evaluator) notNegative(t expression) string {
	switch t = e.unfold(t); {
	case t.Op == "size":
		return "(" + e.lemma("size_sign", t.Args...) + ")"
	case t.Number != nil && t.Number.Sign() > 0:
		return fmt.Sprintf("(ltac:(lra) : 0 <= %s)", e.text(t))
	case t.Op == "times" || t.Op == "divide":
		if a, b := e.notNegative(t.Args[0]), e.notNegative(t.Args[1]); a != "" && b != "" {
			return fmt.Sprintf("(%s _ _ %s %s)", map[string]string{"times": "Rmult_le_pos", "divide": "divide_sign"}[t.Op], a, b)
		}
	}
	return ""
}

func (e *evaluator) isPoint(t expression) bool {
	return isName(e.unfold(t)) || e.unfold(t).Op == "shift"
}

// difference returns a number that is zero exactly if an equation holds, and a proof of that. For an equation of points
// it is a vector.
func (e *evaluator) difference(equation expression) (_ pair, equivalence string) {
	a, b := equation.Args[0], equation.Args[1]
	if e.isPoint(a) {
		return e.vector(apply("vector", a, b)), "(" + e.lemma("points_equal", a, b) + ")"
	}
	if x, y := e.notNegative(a), e.notNegative(b); x != "" && y != "" {
		return pair{e.number(apply("minus", apply("Rsqr", a), apply("Rsqr", b)))}, fmt.Sprintf("(lengths_equal %s %s)", x, y)
	}
	return pair{e.number(apply("minus", a, b))}, "(" + e.lemma("reals_equal", a, b) + ")"
}
