package proof

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/geometry/internal/construction"
	"github.com/omcas/omcas/engine/geometry/internal/factored"
	"github.com/omcas/omcas/engine/geometry/internal/program"
	"github.com/omcas/omcas/engine/poly"
)

// A section of a certificate is the statement and the proof for one branch.
type section struct {
	*document
	*exploration
	// branch is nil if the program's inputs are the parameters.
	branch *branch
	// proves is set if the thesis is to be derived. If not, a figure refutes it.
	proves bool
	// open lists the rational roots of which the statement does not give the sign.
	open []node

	order []node // the live nodes, with the constant roots first
	named []node // those that are variables or parameters
	names map[node]string
	ring  *poly.Ring // of the branch's parameters, under their names here

	// The lines of: a factor; the hypothesis on a variable; its value; the powers of the adjoined roots.
	factorLine           map[int]int
	hypothesis, solution map[node]int
	powers               []int
	divisors             map[int]bool // the factors that are in some denominator
	conclusions          []conclusion
}

type conclusion struct {
	line int
	sum  []monomial
}

// A monomial is a number times variables.
type monomial struct {
	coefficient *big.Rat
	variables   []node
}

func (w *section) isOpen(n node) bool { return slices.Contains(w.open, n) }

// leaveOpen lists the roots in which a figure that fails may differ: all rational roots from the first one on
// that has both signs in real figures.
func (w *section) leaveOpen() {
	for _, e := range w.events {
		r, root := w.branch.roles[e.node]
		if root && r != adjoined && !w.branch.Vanish(e.node) && (r == selected || len(w.open) > 0) {
			w.open = append(w.open, e.node)
		}
	}
}

// alias returns the node that n is, once its lemmas are proved.
func (w *section) alias(n node) node {
	for w.Code[n].Op == program.Assume {
		n = w.Code[n].A
	}
	return n
}

// claims returns the nodes that the statement says are zero.
func (w *section) claims() []node {
	if w.proves {
		return slices.Concat(w.Thesis, w.lemmas)
	}
	return w.Thesis
}

// declare names the parameters, and the nodes that are variables.
func (w *section) declare(copyNumber int) {
	suffix := ""
	if copyNumber > 0 {
		suffix = "_" + strconv.Itoa(copyNumber+1)
	}
	wanted, constants := slices.Clone(w.claims()), []node(nil)
	for _, e := range w.events {
		if wanted = append(wanted, e.node); e.freedom != nil {
			wanted = append(wanted, e.freedom.Inputs...)
		} else if w.Code[e.node].Rule == program.Fixed {
			constants = append(constants, e.node)
		}
	}
	early, stated, uses := w.Needed(constants...), w.Needed(wanted...), make([]int, len(w.live))
	w.order = w.Closure(constants...)
	for n := range node(len(w.live)) {
		if w.live[n] && !early[n] {
			w.order = append(w.order, n)
		}
		if stated[n] && w.Code[n].Op != program.Assume {
			for _, operand := range w.Code[n].Operands() {
				uses[w.alias(operand)]++
			}
		}
	}
	coordinates := map[node]string{}
	for _, st := range slices.Backward(w.Steps) {
		if p, ok := st.Value.(*construction.Point); ok {
			coordinates[p.W], coordinates[p.Z] = st.Object.Name+"'", st.Object.Name
		}
	}
	w.names = map[node]string{}
	for _, n := range w.order {
		if stated[n] && w.isVariable(n, uses[n]) {
			w.declareVariable(n, coordinates[n], suffix)
		}
	}
	if w.branch != nil {
		names := w.field.Ring.Names()
		for v := range names {
			names[v] = w.freshName(names[v] + suffix)
		}
		w.ring, w.parameterNames = w.field.Ring.Derive(0, names...), append(w.parameterNames, names...)
	}
}

// isVariable reports whether a node gets a name. A product that is used once is written where it is used, unless it
// has roots in it, which are best multiplied out two at a time.
func (w *section) isVariable(n node, uses int) bool {
	switch in := &w.Code[n]; in.Op {
	case program.Const, program.Assume:
		return false
	case program.Mul:
		if w.Code[in.A].Op == program.Const || w.Code[in.B].Op == program.Const {
			return false
		}
		return uses > 1 || uses == 1 && w.proves && max(w.branch.Value(in.A).Level, w.branch.Value(in.B).Level) > 0
	case program.Add, program.Sub:
		return uses > 0
	}
	return true
}

func (w *section) declareVariable(n node, name, suffix string) {
	if name == "" {
		name = map[bool]string{true: "r", false: "v"}[w.Code[n].Op == program.Root] + strconv.Itoa(int(n))
	}
	w.names[n], w.named = w.freshName(name+suffix), append(w.named, n)
	if w.branch == nil && w.Code[n].Op == program.Free {
		w.parameterNames = append(w.parameterNames, w.names[n])
	} else {
		w.variableNames = append(w.variableNames, w.names[n])
	}
}

func (w *section) monomialOf(n node) monomial {
	n = w.alias(n)
	switch in := &w.Code[n]; {
	case w.names[n] != "":
		return monomial{big.NewRat(1, 1), []node{n}}
	case in.Op == program.Const:
		return monomial{coefficient: in.Value}
	default:
		return w.monomialOf(in.A).times(w.monomialOf(in.B))
	}
}

func (m monomial) times(n monomial) monomial {
	return monomial{new(big.Rat).Mul(m.coefficient, n.coefficient), slices.Concat(m.variables, n.variables)}
}

func (m monomial) negated() monomial { return monomial{new(big.Rat).Neg(m.coefficient), m.variables} }

// operation returns what a sum, a difference or a product does with its operands.
func (w *section) operation(n node) []monomial {
	switch in := &w.Code[n]; in.Op {
	case program.Add:
		return []monomial{w.monomialOf(in.A), w.monomialOf(in.B)}
	case program.Sub:
		return []monomial{w.monomialOf(in.A), w.monomialOf(in.B).negated()}
	case program.Mul:
		return []monomial{w.monomialOf(in.A).times(w.monomialOf(in.B))}
	}
	return []monomial{w.monomialOf(n)}
}

// definition returns the polynomial that defines a variable, with the variable in its first term.
func (w *section) definition(n node) []monomial {
	in, x := &w.Code[n], w.monomialOf(n)
	switch in.Op {
	case program.Inv:
		return []monomial{x.times(w.monomialOf(in.A)), {coefficient: big.NewRat(-1, 1)}}
	case program.Root:
		return []monomial{{x.coefficient, slices.Repeat(x.variables, in.Degree)}, w.monomialOf(in.A).negated()}
	}
	sum := []monomial{x}
	for _, m := range w.operation(n) {
		sum = append(sum, m.negated())
	}
	return sum
}

// writeSum writes terms, each a number and the text of what it multiplies, scaled to integers.
func writeSum(coefficients []*big.Rat, products []string) string {
	scale := big.NewRat(1, 1)
	for _, c := range coefficients {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, c).Denom()))
	}
	var text strings.Builder
	for i, c := range coefficients {
		if c.Sign() == 0 {
			continue
		}
		switch {
		case c.Sign() < 0 && text.Len() == 0:
			text.WriteString("-")
		case c.Sign() < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		size := new(big.Rat).Mul(scale, c)
		term := size.Abs(size).Num().String() + products[i]
		text.WriteString(strings.TrimPrefix(term, "1*"))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

func raised(base string, exponent int) string {
	switch exponent {
	case 0:
		return ""
	case 1:
		return "*" + base
	}
	return "*" + base + "^" + strconv.Itoa(exponent)
}

func (w *section) product(variables []node) (text string) {
	for len(variables) > 0 {
		same := 1
		for same < len(variables) && variables[same] == variables[0] {
			same++
		}
		text, variables = text+raised(w.names[variables[0]], same), variables[same:]
	}
	return text
}

func (w *section) polynomial(sum []monomial) string {
	coefficients, products := make([]*big.Rat, len(sum)), make([]string, len(sum))
	for i, m := range sum {
		coefficients[i], products[i] = m.coefficient, w.product(m.variables)
	}
	return writeSum(coefficients, products)
}

// cite returns the line of a factor, which it writes on first use.
func (w *section) cite(factor int) string {
	line, found := w.factorLine[factor]
	if !found {
		identity := make([]int, w.ring.NumVars())
		for v := range identity {
			identity[v] = v
		}
		text := w.field.Poly(factor).Rename(w.ring, identity).String()
		if w.divisors[factor] {
			line = w.add("%s != 0; condition", text)
		} else {
			line = w.add("%s; define", text)
		}
		w.factorLine[factor] = line
	}
	return "#" + strconv.Itoa(line)
}

// solved returns the polynomial D·x^k - N, which says that x^k is a value.
func (w *section) solved(x node, k int, value exact) string {
	below := map[int]int{}
	w.branch.Terms(value, func(coefficient factored.Value, _ []int) {
		for _, p := range w.field.Powers(coefficient) {
			if p.Exponent < 0 {
				below[p.Factor] = max(below[p.Factor], -p.Exponent)
			}
		}
	})
	factors := func(exponents map[int]int) (text string) {
		for _, factor := range slices.Sorted(maps.Keys(exponents)) {
			if exponents[factor] > 0 {
				text += raised(w.cite(factor), exponents[factor])
			}
		}
		return text
	}
	coefficients, products := []*big.Rat{big.NewRat(1, 1)}, []string{factors(below) + raised(w.names[x], k)}
	w.branch.Terms(value, func(coefficient factored.Value, levels []int) {
		above := maps.Clone(below)
		for _, p := range w.field.Powers(coefficient) {
			above[p.Factor] += p.Exponent
		}
		var roots []node
		for _, level := range levels {
			roots = append(roots, w.branch.levels[level-1])
		}
		coefficients, products = append(coefficients, new(big.Rat).Neg(coefficient.Constant)), append(products, factors(above)+w.product(roots))
	})
	return writeSum(coefficients, products)
}

// isGiven reports whether the statement gives a variable its value outright: an input, or a root with its sign.
func (w *section) isGiven(n node) bool {
	op := w.Code[n].Op
	return w.branch != nil && (op == program.Free || op == program.Root && w.branch.roles[n] != adjoined && !w.isOpen(n))
}

// findDivisors computes every value that will be written, after which no factor is split any more.
func (w *section) findDivisors() {
	var values []exact
	for _, n := range w.named {
		if w.proves || w.isGiven(n) {
			values = append(values, w.branch.Value(n))
		}
		if w.proves && w.Code[n].Op == program.Root {
			values = append(values, w.branch.Value(w.Code[n].A))
		}
	}
	w.divisors = map[int]bool{}
	for _, value := range values {
		w.branch.Terms(value, func(coefficient factored.Value, _ []int) {
			for _, p := range w.field.Powers(coefficient) {
				w.divisors[p.Factor] = w.divisors[p.Factor] || p.Exponent < 0
			}
		})
	}
}

func (w *section) writeStatement() {
	w.factorLine, w.hypothesis, w.solution = map[int]int{}, map[node]int{}, map[node]int{}
	w.findDivisors()
	var claims [][]monomial
	for _, n := range w.claims() {
		if n = w.alias(n); w.names[n] != "" {
			claims = append(claims, []monomial{w.monomialOf(n)})
		} else {
			claims = append(claims, w.operation(n))
		}
	}
	for _, n := range w.named {
		switch {
		case w.isGiven(n):
			w.hypothesis[n] = w.add("%s = 0; given", w.solved(n, 1, w.branch.Value(n)))
			w.solution[n] = w.hypothesis[n]
			if w.proves && w.Code[n].Op == program.Root {
				claims = append(claims, w.definition(n))
			}
		case w.Code[n].Op != program.Free:
			w.hypothesis[n] = w.add("%s = 0; given", w.polynomial(w.definition(n)))
		}
	}
	if len(claims) == 0 {
		claims = [][]monomial{nil}
	}
	for _, sum := range claims {
		w.conclusions = append(w.conclusions, conclusion{w.add("%s = 0; show", w.polynomial(sum)), sum})
	}
}

// with cites the values of the variables of a polynomial, as far as they are derived, and the powers of the roots.
func (w *section) with(sum []monomial) string {
	lines := slices.Clone(w.powers)
	for _, m := range sum {
		for _, x := range m.variables {
			if line, found := w.solution[x]; found {
				lines = append(lines, line)
			}
		}
	}
	if len(lines) == 0 {
		return ""
	}
	slices.Sort(lines)
	text := "; with"
	for _, line := range slices.Compact(lines) {
		text += " #" + strconv.Itoa(line)
	}
	return text
}

func (w *section) writeProof() {
	for _, n := range w.named {
		if w.isGiven(n) {
			continue
		}
		in, rule := &w.Code[n], fmt.Sprintf("solves #%d%s", w.hypothesis[n], w.with(w.definition(n)))
		switch {
		case in.Op != program.Root:
			w.solution[n] = w.add("%s = 0; %s", w.solved(n, 1, w.branch.Value(n)), rule)
		case w.isOpen(n):
			// The power is D·r - N times a factor that does not vanish at the figure.
			difference := w.solved(n, 1, w.branch.Value(n))
			first, rest, _ := strings.Cut(difference, " ")
			rest = "(" + strings.TrimPrefix(rest, "+ ") + ")"
			power, cofactor := "%[1]s*%[1]s - %[2]s^2", "%[1]s - %[2]s"
			if in.Degree == 3 {
				power, cofactor = "%[1]s*%[1]s*%[1]s + %[2]s^3", "(%[1]s)^2 - %[1]s*%[2]s + %[2]s^2"
			}
			whole := w.add("%s = 0; %s", fmt.Sprintf(power, first, rest), rule)
			other := w.add("%s != 0; near 1", fmt.Sprintf(cofactor, first, rest))
			w.solution[n] = w.add("%s = 0; from #%d; cancel #%d", difference, whole, other)
		default:
			w.powers = append(w.powers, w.add("%s = 0; %s", w.solved(n, in.Degree, w.branch.Value(in.A)), rule))
		}
	}
	for _, c := range w.conclusions {
		w.add("#%d = 0; rewrites%s", c.line, w.with(c.sum))
	}
}
