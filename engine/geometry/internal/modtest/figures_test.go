package modtest

import (
	"math/rand/v2"
	"testing"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

func TestFiguresCoverEveryChoiceOfARoot(t *testing.T) {
	for seed := range uint64(20) {
		random, p := rand.New(rand.NewPCG(seed, 1)), program.New()
		fs := New(p, RandomField(random), random, func() {})
		x, y := p.Free(), p.Free()
		size, root := p.Choose(p.Mul(x, x)), p.Choose(y)
		if !fs.Always(p.Sub(p.Mul(root, root), y)) || fs.Sometimes(p.Sub(root, y)) {
			t.Errorf("seed %d: the root of an input is not one", seed)
		}
		plus, minus := p.Sub(size, x), p.Add(size, x)
		if !fs.Sometimes(plus) || !fs.Sometimes(minus) || fs.Sometimes(plus, minus) || !fs.Always(p.Mul(plus, minus)) {
			t.Errorf("seed %d: the roots of x² are not x and -x", seed)
		}
		if p.Inv(plus); !fs.Always(minus) {
			t.Errorf("seed %d: a figure that divides by zero was kept", seed)
		}
	}
}

func TestErrorBoundIsAtLeastThatOfTheDegree(t *testing.T) {
	p := program.New()
	n := p.Sub(p.Pow(p.Free(), 1000), p.Inv(p.Free()))
	if degree := ErrorBound(p, p.Needed(n), []program.Node{n}) * 0x1p60; degree < 1001 || degree > 1010 {
		t.Errorf("x^1000 - 1/y counts as of degree %v", degree)
	}
}
