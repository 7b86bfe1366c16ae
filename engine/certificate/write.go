package certificate

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/internal/realcert"
	"github.com/omcas/omcas/engine/poly"
)

// A Writer collects the lines of one certificate. It verifies nothing: pass what Finish returns to Check.
// Lines cost little until Finish, which writes only those that are needed.
type Writer struct {
	name       string
	ring       *poly.Ring
	parameters []int
	real       bool
	version    int
	chosen     bool
	notes      []string
	entries    []entry
	figures    []Point
	conditions map[uint64][]Line
}

// A Line is a line of a certificate. As an Expr it stands for its polynomial. The zero value is no line.
type Line int

// A Figure is a point that has been added to a certificate.
type Figure int

type entry struct {
	poly      Expr
	relation  Relation
	rule      []any // strings, Exprs, and lists of Lines
	always    bool  // written even if nothing cites it
	justified bool  // a condition that a later line shows to be invertible
}

// stated reports whether the entry may come before the proof.
func (e entry) stated() bool {
	return slices.Contains([]any{"given", "show", "axes", "condition", "define"}, e.rule[0])
}

// NewWriter begins a certificate in the variables of a ring over Q, of which the listed ones are the parameters.
func NewWriter(name string, ring *poly.Ring, parameters []int, overReals bool) *Writer {
	return &Writer{version: Version, name: name, ring: ring, parameters: parameters, real: overReals, conditions: map[uint64][]Line{}}
}

// Note adds a remark for the reader, which the checker ignores.
func (w *Writer) Note(text string) { w.notes = append(w.notes, text) }

func (w *Writer) add(p Expr, relation Relation, rule ...any) Line {
	w.entries = append(w.entries, entry{poly: p, relation: relation, rule: rule})
	return Line(len(w.entries))
}

func (w *Writer) addAlways(p Expr, relation Relation, rule string) Line {
	l := w.add(p, relation, rule)
	w.entries[l-1].always = true
	return l
}

// Given adds a hypothesis.
func (w *Writer) Given(p Expr, relation Relation) Line {
	return w.addAlways(w.detached(p), relation, "given")
}

// Pose makes the certificate one of PosedVersion, which says whether the parameters were posed with the statement or
// chosen for it, and lists every condition before the proof.
func (w *Writer) Pose(chosenParameters bool) { w.version, w.chosen = PosedVersion, chosenParameters }

// Axis adds the hypothesis that a coordinate is zero, as a choice of axes. It is called for the variables A_x and A_y
// of one point and then, if at all, for B_y of another. The checker verifies that the choice loses no figure.
func (w *Writer) Axis(variable int) Line {
	w.Pose(true)
	return w.addAlways(Poly(w.ring.Var(variable)), Equal, "axes")
}

// Show adds a conclusion. A line proves it by having the returned Line itself as its polynomial.
func (w *Writer) Show(p Expr, relation Relation) Line {
	return w.addAlways(w.detached(p), relation, "show")
}

// detached returns e without citations of steps of the proof, which the statement comes before. The polynomial of
// such a step moves to a definition that both cite.
func (w *Writer) detached(e Expr) Expr {
	each := func(parts []Expr) (detached []Expr) {
		for _, part := range parts {
			detached = append(detached, w.detached(part))
		}
		return detached
	}
	switch e := e.(type) {
	case Line:
		p := w.detached(w.entries[e-1].poly)
		if w.entries[e-1].poly = p; w.entries[e-1].stated() {
			return e
		}
		if _, cited := p.(Line); !cited {
			p = w.Define(p)
		}
		w.entries[e-1].poly = p
		return p
	case sumExpr:
		return sumExpr(each(e))
	case productExpr:
		return productExpr(each(e))
	case powerExpr:
		return powerExpr{w.detached(e.base), e.exponent}
	}
	return e
}

// Define names a polynomial, so that it is written once however often it is used.
func (w *Writer) Define(p Expr) Line { return w.add(p, "", "define") }

// Condition records that a non-zero polynomial in the parameters is taken not to vanish. Equal polynomials get one line.
func (w *Writer) Condition(p *poly.Poly) Line {
	hash := p.Hash()
	for _, l := range w.conditions[hash] {
		if w.entries[l-1].poly.(polyExpr).Equal(p) {
			return l
		}
	}
	l := w.add(Poly(p), NotEqual, "condition")
	w.conditions[hash] = append(w.conditions[hash], l)
	return l
}

// A Step is the identity Cancel·p^Root = From.
type Step struct {
	From   Expr // a Sum of Products, each with a Line that is zero among its factors
	Cancel Expr // a Product of integers and of Powers of Lines that are not zero; nil for 1
	Root   int  // 0 for 1
}

// Zero derives p = 0.
func (w *Writer) Zero(p Expr, step Step) Line {
	rule := []any{"from ", step.From}
	if step.Cancel != nil && !isOne(step.Cancel) {
		rule = append(rule, "; cancel ", step.Cancel)
	}
	if step.Root > 1 {
		rule = append(rule, fmt.Sprint("; root ", step.Root))
	}
	return w.add(p, Equal, rule...)
}

// Divides derives p != 0 from the identity cofactor·p = nonZero + from, where nonZero has the form of Step.Cancel and
// from that of Step.From. The cofactor may be nil for 1, and from nil for 0.
func (w *Writer) Divides(p, cofactor, nonZero, from Expr) Line {
	rule := []any{"divides ", nonZero}
	if cofactor != nil && !isOne(cofactor) {
		rule = append(rule, "; cofactor ", cofactor)
	}
	if from != nil {
		rule = append(rule, "; from ", from)
	}
	return w.add(p, NotEqual, rule...)
}

// Assume opens the two cases p = 0 and p != 0. Lines that use either rest on it until Cases discharges it.
func (w *Writer) Assume(p Expr) (zero, nonZero Line) {
	zero = w.add(p, Equal, "assume")
	return zero, w.add(zero, NotEqual, "assume")
}

// Cases derives that the polynomial of the line goal stands in the relation, from what each of two opposite
// assumptions led to. An outcome is a line with goal as its polynomial, or the line Zero(Int(1), ...).
// For a goal of Int(1) both must be the latter.
func (w *Writer) Cases(goal Expr, relation Relation, first, firstOutcome, second, secondOutcome Line) Line {
	return w.add(goal, relation, "cases", []Line{first, firstOutcome, second, secondOutcome})
}

// A Point gives each variable of the ring a value that is a polynomial in one root.
type Point struct {
	// Coordinates and Root lie in one ring over Q with a single variable. Root is nil if no coordinate needs it.
	Coordinates []*poly.Poly
	Root        *poly.Poly
	// Prime is below 2^63. What must not vanish at the point must not vanish modulo it.
	Prime uint64
	// Exact says that the equations vanish over Q, and not only modulo the prime.
	Exact bool
	// Low and High, for a statement over the reals with a Root, are the ends of an interval on which Root changes
	// sign. It must be narrow enough for interval arithmetic to give each inequality its sign.
	Low, High *big.Rat
}

// Residues returns the point with the given coordinates modulo a prime.
func Residues(prime uint64, values []uint64) Point {
	ring := poly.MustRing(0, "t")
	point := Point{Prime: prime}
	for _, value := range values {
		point.Coordinates = append(point.Coordinates, ring.BigInt(new(big.Int).SetUint64(value)))
	}
	return point
}

// Figure adds a point together with the equations of its branch, and returns their lines. The equations must vanish at
// the point with a Jacobian of full row rank. As a rule they are the Lines of the hypotheses that are equations; any
// that is left out must be derived from these lines, with Near for what is cancelled.
func (w *Writer) Figure(point Point, equations ...Expr) (Figure, []Line) {
	w.figures = append(w.figures, point)
	var lines []Line
	for _, e := range equations {
		lines = append(lines, w.addAlways(e, Equal, fmt.Sprint("branch ", len(w.figures))))
	}
	return Figure(len(w.figures)), lines
}

// Near states that p is not zero at a figure. What follows from it holds on the components through that figure.
func (w *Writer) Near(f Figure, p Expr) Line { return w.add(p, NotEqual, fmt.Sprint("near ", int(f))) }

// Finish returns the certificate: the statement, the figures, the listed lines, and whatever those cite.
// It aborts, in the sense of poly.Guard, if the ring's context is done.
func (w *Writer) Finish(claim Claim, lines ...Line) []byte {
	p := &printer{Writer: w, numbers: make([]int, len(w.entries)+1)}
	statement, proof := w.needed(lines)
	for i, l := range slices.Concat(statement, proof) {
		p.numbers[l] = i + 1
	}
	p.renamed = realcert.Renamed(w.ring)
	p.printf("omcas certificate %d\ntheorem %s\n", w.version, strings.Join(strings.Fields(w.name), " "))
	for _, note := range w.notes {
		p.printf("note %s\n", strings.Join(strings.Fields(note), " "))
	}
	p.printf("claim %s\n", claim)
	if w.real {
		p.printf("over reals\n")
	}
	var variables []int
	for v := range w.ring.NumVars() {
		if !slices.Contains(w.parameters, v) {
			variables = append(variables, v)
		}
	}
	p.declare("parameters", w.parameters)
	if w.chosen {
		p.printf("; chosen")
	}
	p.declare("\nvariables", variables)
	p.printf("\n")
	for _, l := range statement {
		p.writeEntry(l)
	}
	p.writeFigures(slices.Concat(w.parameters, variables))
	for _, l := range proof {
		p.writeEntry(l)
	}
	return p.text
}

// Conditions returns the conditions that the lines depend on, as Finish lists them: the shortest first.
func (w *Writer) Conditions(lines ...Line) (conditions []*poly.Poly) {
	statement, _ := w.needed(lines)
	for _, l := range statement {
		if e := w.entries[l-1]; e.rule[0] == "condition" {
			conditions = append(conditions, e.poly.(polyExpr).In(w.ring))
		}
	}
	return conditions
}

// needed returns the lines to be written, each after those that it cites.
func (w *Writer) needed(wanted []Line) (statement, proof []Line) {
	placed := make([]bool, len(w.entries)+1)
	placed[0] = true
	var place func(Line)
	place = func(l Line) {
		if placed[l] {
			return
		}
		placed[l] = true
		citations(w.entries[l-1].poly, place)
		for _, part := range w.entries[l-1].rule {
			citations(part, place)
		}
		proof = append(proof, l)
	}
	for i, e := range w.entries {
		if e.always && e.stated() {
			place(Line(i + 1))
		}
	}
	statement, proof = proof, nil
	for i, e := range w.entries {
		if e.always {
			place(Line(i + 1))
		}
	}
	for _, l := range wanted {
		place(l)
	}
	var conditions []Line
	proof = slices.DeleteFunc(proof, func(l Line) bool {
		isCondition := w.entries[l-1].rule[0] == "condition"
		if isCondition {
			conditions = append(conditions, l)
		}
		return isCondition
	})
	length := func(l Line) int { return w.entries[l-1].poly.(polyExpr).Len() }
	slices.SortFunc(conditions, func(a, b Line) int { return cmp.Or(length(a)-length(b), int(a-b)) })
	// The rest keeps the order in which it was added, which respects citations: only detached makes a line cite a
	// later one, which is in the statement.
	slices.Sort(proof)
	return append(statement, conditions...), proof
}
