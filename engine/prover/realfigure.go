package prover

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/inequality"
	"github.com/omcas/omcas/engine/internal/work"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/realroot"
)

// Bounds on the writing of a figure in terms of one number, beyond which nobody could read it.
const (
	exactWork   = 300 * work.Million
	exactDegree = 32
	exactBits   = 2048
)

var errLongFigure = errors.New("the figure is too long in terms of one number")

// addCounterexample gives a result its counterexample in terms of one number, or else by stages.
func (q *inquiry) addCounterexample(r *Result, fails *inequality.Answer) {
	if q.within(exactWork, maxTerms, func(k *job) { r.Counterexample = k.newInquiry().exact(fails.Figure).example(8) }) == nil {
		return
	}
	ring := q.figureRing(fails.Figure)
	for _, line := range fails.Figure {
		x, p, index := readCoordinate(ring, line)
		c := Coordinate{Name: ring.Name(x), Equation: p}
		if value := fails.Values[c.Name]; index != 0 && !math.IsInf(value, 0) {
			short, step := big.NewFloat(value).SetPrec(32), new(big.Float).SetMantExp(big.NewFloat(1), big.NewFloat(value).MantExp(nil)-32)
			c.Low, _ = new(big.Float).SetPrec(64).Sub(short, step).Rat(nil)
			c.High, _ = new(big.Float).SetPrec(64).Add(short, step).Rat(nil)
		}
		r.CounterexampleByStages = append(r.CounterexampleByStages, c)
	}
}

// figureRing has the variables of the statement, and then the other names of a figure.
func (q *inquiry) figureRing(lines []string) *poly.Ring {
	names := slices.Clone(q.named.Names())
	for _, line := range lines {
		if name := strings.Fields(line)[1]; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return q.Ring.Derive(0, names...)
}

// readCoordinate reads a line of a figure that the checker has accepted: a variable is a real root of a polynomial,
// counted from 1 from the left or from -1 from the right. The index is 0 for a quotient.
func readCoordinate(ring *poly.Ring, line string) (x int, p *poly.Poly, index int) {
	words := strings.SplitN(line, " ", 4)
	x, _ = ring.Index(words[1])
	if number, text, isRoot := strings.Cut(words[3], " of "); isRoot && words[2] == "root" {
		return x, must(ring.Parse(text)), must(strconv.Atoi(number))
	}
	numerator, denominator, found := strings.Cut(words[3], "; over ")
	if !found {
		denominator = "1"
	}
	return x, must(ring.Parse(denominator)).Mul(ring.Var(x)).Sub(must(ring.Parse(numerator))), 0
}

// An exactFigure has its coordinates as polynomials in one real algebraic number, a primitive element.
type exactFigure struct {
	ring   *poly.Ring // has the names of the coordinates, and last the number
	number int
	root   *realroot.Root // nil while all is rational
	values map[int]*poly.Poly
	count  int // of the statement's variables, which come first
}

// exact goes through the lines of a figure. It aborts if the numbers grow too long.
func (q *inquiry) exact(lines []string) *exactFigure {
	e := &exactFigure{values: map[int]*poly.Poly{}, count: q.Ring.NumVars()}
	e.ring, e.number = withSpare(q.figureRing(lines))
	for _, line := range lines {
		x, p, index := readCoordinate(e.ring, line)
		p = e.reduce(p.SubstituteAll(e.values))
		if p = e.reduce(p.Mul(e.inverse(p.LeadIn(x)))); p.Degree(x) == 1 {
			e.values[x] = p.CoeffIn(x, 0).Neg()
		} else {
			e.adjoin(x, p, index)
		}
	}
	return e
}

func (e *exactFigure) inNumber(p *poly.Poly) *poly.Poly { return p.Rename(e.ring, []int{e.number}) }

func (e *exactFigure) monic(p *poly.Poly) *poly.Poly { return p.Quo(p.LeadIn(e.number)) }

func (e *exactFigure) reduce(p *poly.Poly) *poly.Poly {
	if e.root == nil {
		return p
	}
	if p.CoeffBits() > exactBits {
		poly.Abort(errLongFigure)
	}
	return p.PseudoRem(e.monic(e.inNumber(e.root.Minimal())), e.number)
}

// inverse is Euclid's algorithm with the minimal polynomial.
func (e *exactFigure) inverse(p *poly.Poly) *poly.Poly {
	if p.IsConstant() {
		return e.ring.One().Quo(p)
	}
	lead := e.reduce(p).LeadIn(e.number)
	quotient, rest, _ := e.inNumber(e.root.Minimal()).PseudoDivide(p.Quo(lead), e.number)
	return e.reduce(quotient.Neg().Quo(lead).Mul(e.inverse(rest)))
}

// adjoin gives a variable the value of a real root of a monic polynomial.
func (e *exactFigure) adjoin(x int, p *poly.Poly, index int) {
	t := e.ring.Var(e.number)
	set, variables, gs := []*poly.Poly{p}, []int{x}, []*poly.Poly{e.ring.Var(x)}
	// within is negative at the present number, and not at its conjugates.
	within := e.ring.Int(-1)
	if e.root != nil {
		set, variables, gs = append([]*poly.Poly{e.inNumber(e.root.Minimal())}, set...), []int{e.number, x}, append(gs, t)
		if p.Degree(x)*e.root.Minimal().Degree(0) > exactDegree {
			poly.Abort(errLongFigure)
		}
		around := e.root.Interval()
		within = t.Sub(e.ring.Rat(around.Low)).Mul(t.Sub(e.ring.Rat(around.High)))
	}
	solutions := realroot.SolveTriangular(e.ring, set, variables)
	var own []int
	for i, sign := range solutions.Signs(within) {
		if sign < 0 {
			own = append(own, i)
		}
	}
	boxes := solutions.Boxes(gs, 8, true)
	slices.SortFunc(own, func(a, b int) int { return boxes[a][0].Low.Cmp(boxes[b][0].Low) })
	if index < 0 {
		index += len(own) + 1
	}
	values := solutions.Values(own[index-1], gs)
	if e.root = solutions.Real[own[index-1]]; e.root.Minimal().Degree(0) == 1 {
		e.root = nil
	}
	for v, old := range e.values {
		if !old.IsConstant() {
			e.values[v] = e.reduce(old.Substitute(e.number, e.inNumber(values[1])))
		}
	}
	e.values[x] = e.inNumber(values[0])
}

// example returns the figure, with the number enclosed to so many bits.
func (e *exactFigure) example(bits int) *Counterexample {
	example, line := &Counterexample{}, e.ring.Derive(0, "t")
	for v := range e.count {
		example.Values = append(example.Values, e.values[v].Rename(line, make([]int, e.ring.NumVars())))
	}
	if e.root != nil {
		example.Root = e.root.Minimal().In(line)
		example.Low, example.High = shortInterval(e.root, bits)
	}
	return example
}

// shortInterval encloses a root, and none of its conjugates, by fractions with at least so many bits after the point.
func shortInterval(root *realroot.Root, bits int) (low, high *big.Rat) {
	for conjugates := realroot.Isolate(root.Minimal()); ; bits += 8 {
		around, unit := root.Refine(bits+2), new(big.Int).Lsh(big.NewInt(1), uint(bits))
		step := func(x *big.Rat, up int64) *big.Rat {
			n := new(big.Int).Mul(x.Num(), unit)
			return new(big.Rat).SetFrac(n.Add(n.Div(n, x.Denom()), big.NewInt(up)), unit)
		}
		low, high = step(around.Low, 0), step(around.High, 1)
		near := slices.DeleteFunc(slices.Clone(conjugates), func(other *realroot.Root) bool {
			in := other.Refine(bits)
			return in.High.Cmp(low) < 0 || in.Low.Cmp(high) > 0
		})
		if len(near) == 1 {
			return low, high
		}
	}
}
