package singular

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/certificate/internal/checker/geometric"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A figure has Singular compute one real figure with 400 digits, and test what must be positive or not zero in it.
type figure struct {
	*session
	names map[*steps.Node]string
}

func newFigure(s *session) *figure { return &figure{s, map[*steps.Node]string{}} }

func (f *figure) ring(int) string {
	return "ring R = (complex, 400, I), x, dp;\nnumber tiny = 1/number(10)^400;\n"
}

func (f *figure) fork() pass                    { return f }
func (f *figure) parameters([]*steps.Node)      {}
func (f *figure) zero(*walker, ...*steps.Node)  {}
func (f *figure) define(n, formula *steps.Node) { f.names[n] = f.value(formula) }

func (f *figure) change(_ *walker, fresh, definitions, _, _ []*steps.Node) {
	for i, n := range fresh {
		f.define(n, definitions[i])
	}
}

func complexNumber(z complex128) string {
	x, y := new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z))
	return fmt.Sprintf("(number(%d)/number(%d) + I*number(%d)/number(%d))", x.Num(), x.Denom(), y.Num(), y.Denom())
}

func (f *figure) rootNear(n *steps.Node, guess complex128) string {
	return fmt.Sprintf("rootNear(%s, %d, %s)", f.value(n.A), n.Degree, complexNumber(guess))
}

func (f *figure) value(n *steps.Node) string {
	if f.names[n] == "" {
		text := operation(n, f.value, "%s*%s", "1/%s")
		if text == "" {
			text = f.rootNear(n, n.Near)
		}
		f.names[n] = f.declare("number", text)
	}
	return f.names[n]
}

func (f *figure) line(w *walker, rule, rest string) {
	if rule != "at" {
		return
	}
	guess, _ := strconv.ParseComplex(rest, 128)
	e, text := w.Events[w.event], complexNumber(guess)
	switch {
	case e.Kind == steps.Choice:
		text = f.rootNear(e.Node, guess)
	case e.Shape == nil:
		f.names[w.Conjugate(e.Node)] = f.declare("number", "mirrored("+text+")")
	case e.Shape.Kind == steps.Line:
		text = fmt.Sprintf("onLine(%s, %s, %s)", text, f.value(e.Shape.At), f.value(e.Shape.K))
	default:
		text = fmt.Sprintf("onCircle(%s, %s, %s)", text, f.value(e.Shape.At), f.value(e.Shape.Square))
	}
	f.names[e.Node] = f.declare("number", text)
}

func (f *figure) finish(w *walker, e steps.Event) {
	switch {
	case e.Node == nil:
	case e.Kind == steps.Need || e.Kind == steps.NonZero:
		f.expect("the figure at event", w.event+1, "isApart(%s)", f.value(e.Node))
	case e.Kind == steps.Sign:
		f.expect("the figure at event", w.event+1, "repart(%s) > -tiny", f.value(e.Node))
	}
}

func (f *figure) end(w *walker) {
	if w.Sort != geometric.FigureFails {
		return
	}
	var tests []string
	for _, n := range w.Thesis {
		tests = append(tests, "isApart("+f.value(n)+")")
	}
	f.expect("the counterexample after event", w.event, "%s", strings.Join(tests, " or "))
}
