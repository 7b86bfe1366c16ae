package prover

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A drawnFigure is a random construction in the variables A_x, A_y, ..., with exact coordinates from a drawing.
type drawnFigure struct{ *drawing }

func (f *drawnFigure) newPoint(x, y *big.Rat) spot {
	name := string(rune('A' + len(f.points)))
	p := spot{name + "_x", name + "_y"}
	for _, q := range f.points {
		f.degenerate = f.degenerate || f.values[q.x].Cmp(x) == 0 && f.values[q.y].Cmp(y) == 0
	}
	f.values[p.x], f.values[p.y], f.points = x, y, append(f.points, p)
	return p
}

func (f *drawnFigure) anyLine() straight {
	a, b, c := f.three()
	return []straight{parallel(a, a, b), parallel(a, b, c), perpendicular(a, b, c), perpendicular(a, a, b)}[f.IntN(4)]
}

func newDrawnFigure(seed uint64) *drawnFigure {
	f := &drawnFigure{drawing: &drawing{Rand: rand.New(rand.NewPCG(seed, 2)), values: map[string]*big.Rat{}}}
	number := func() *big.Rat { return big.NewRat(f.Int64N(2e6)-1e6, 1) }
	for range 3 {
		f.newPoint(number(), number())
	}
	for range 2 + f.IntN(3) {
		lines := []straight{f.anyLine(), f.anyLine()}[:1+f.IntN(2)]
		l, m := lines[0], straight{"1", "1", "(" + number().RatString() + ")"}
		if len(lines) == 2 {
			m = lines[1]
		}
		determinant := f.at("%s*%s-%s*%s", l.a, m.b, l.b, m.a)
		if f.degenerate = f.degenerate || determinant.Sign() == 0; f.degenerate {
			break
		}
		x, y := f.at("%s*%s-%s*%s", l.c, m.b, l.b, m.c), f.at("%s*%s-%s*%s", l.a, m.c, l.c, m.a)
		p := f.newPoint(x.Quo(x, determinant), y.Quo(y, determinant))
		for _, line := range lines {
			f.given = append(f.given, line.has(p))
		}
	}
	return f
}

// triples returns the statements that three of the points which the hypotheses mention are collinear.
func (f *drawnFigure) triples() (holding, failing []string) {
	points := slices.DeleteFunc(slices.Clone(f.points), func(p spot) bool { return !strings.Contains(fmt.Sprint(f.given), p.x) })
	for n, a := range points {
		for m, b := range points[:n] {
			for _, c := range points[:m] {
				if triple := parallel(a, a, b).has(c); f.fails(triple) {
					failing = append(failing, triple)
				} else {
					holding = append(holding, triple)
				}
			}
		}
	}
	return holding, failing
}

// Whatever the order of the hypotheses, and with a redundant one, the parameters must not flatten any part of the figure.
func TestAConstructionKeepsItsFigure(t *testing.T) {
	tried := 0
	for seed := range uint64(60) {
		f := newDrawnFigure(seed)
		if f.degenerate {
			continue
		}
		holding, failing := f.triples()
		if len(holding) > 0 && seed%2 == 0 {
			f.given = append(f.given, holding[f.IntN(len(holding))])
		}
		f.Shuffle(len(f.given), func(i, j int) { f.given[i], f.given[j] = f.given[j], f.given[i] })
		given := strings.Join(f.given, ";")
		notFlat := strings.ReplaceAll(strings.Join(failing, ";"), "=", "!=")
		if r := decide(t, statement("?", given, strings.Join(append(holding, notFlat), ";")), Random); r.Verdict != True {
			t.Errorf("seed %d: %s with the parameters %v and the notes %q", seed, r.Verdict, r.Parameters, r.Notes)
		}
		tried++
	}
	if tried < 20 {
		t.Errorf("only %d constructions were tried", tried)
	}
}

// Neither variable is a length that its equation defines: each must stay free, and C is on the axis.
func TestAVariableBesideThePointsMayBeFree(t *testing.T) {
	for _, v := range []string{"B_x", "b"} {
		r := decide(t, statement("?", v+"*C_y = 0; "+v+" != 0; C_x - D_x + 0*D_y = 0; D_y - C_y = 0", "D_y = 0"), Auto)
		if r.Verdict != True || r.Evidence != Certified {
			t.Errorf("with %s it is %s (%s) for the parameters %v", v, r.Verdict, r.Evidence, r.Parameters)
		}
	}
}
