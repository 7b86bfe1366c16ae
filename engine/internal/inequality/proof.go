package inequality

import (
	"fmt"
	"strings"

	"github.com/omcas/omcas/engine/internal/descent"
	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/poly"
)

// A fact says that a polynomial with integer coefficients has one of some signs. It is a line of the proof, or has no
// label and is an expression whose signs are evident from its text.
type fact struct {
	p     *poly.Poly
	signs reals.Signs
	label int
	// reason is the text of the line, or of the expression. A premise has none.
	reason phrase
	// refuted is set if the line follows because its opposite leads to a contradiction.
	refuted *block
	// posed is set if the line is one of the problem's, which may spell p in any way.
	posed bool
	role  role
	float descent.Poly
}

// A role says what a fact is good for.
type role uint8

const (
	domain  role = iota // it describes the figures
	goal                // it follows from what is wanted of a figure
	implied             // it follows from the other facts, and only serves to look up a sign
)

func (f *fact) String() string {
	if f.label == 0 {
		return "(" + f.reason.String() + ")"
	}
	return fmt.Sprintf("#%d", f.label)
}

// A phrase is text that is put together only if the proof turns out to need it.
type phrase struct {
	format string
	// args are facts, phrases, polynomials and plain values.
	args []any
	// needs are further lines that must be in scope.
	needs []*fact
}

func say(format string, args ...any) phrase { return phrase{format: format, args: args} }

func (p phrase) String() string {
	args := make([]any, len(p.args))
	for i, arg := range p.args {
		if q, ok := arg.(*poly.Poly); ok {
			arg = "(" + q.String() + ")"
		}
		args[i] = arg
	}
	return fmt.Sprintf(p.format, args...)
}

// bare is a polynomial that is written without brackets.
type bare struct{ *poly.Poly }

func expression(p *poly.Poly, signs reals.Signs, format string, args ...any) *fact {
	return &fact{p: p, signs: signs, reason: say(format, args...)}
}

// unsigned returns p as an expression of which nothing is known, unless it is a number.
func unsigned(p *poly.Poly) *fact {
	if p.IsConstant() {
		return expression(p, reals.SignOf(p.Sign()), "%v", bare{p})
	}
	return expression(p, reals.AnySign, "%v", bare{p})
}

func (f *fact) times(g *fact) *fact {
	switch {
	case f.p.IsOne():
		return g
	case g.p.IsOne():
		return f
	}
	return expression(f.p.Mul(g.p), f.signs.Times(g.signs), "%v*%v", f, g)
}

func (f *fact) plus(g *fact) *fact {
	return expression(f.p.Add(g.p), f.signs.Plus(g.signs), "%v + %v", f, g)
}

func (f *fact) minus(g *fact) *fact { return f.plus(g.negated()) }

func (f *fact) negated() *fact { return expression(f.p.Neg(), f.signs.Opposite(), "-%v", f) }

func (f *fact) scaled(n int64) *fact { return unsigned(f.p.Ring().Int(n)).times(f) }

func (f *fact) power(e int) *fact {
	switch e {
	case 0:
		return unsigned(f.p.Ring().One())
	case 1:
		return f
	}
	return expression(f.p.Pow(e), f.signs.Power(e), "%v^%d", f, e)
}

// upright returns f or its negative, whichever is not negative if one of them is.
func (f *fact) upright() *fact {
	if f.signs.Within(reals.NonPositive) {
		return f.negated()
	}
	return f
}

func (f *fact) nonZero() bool { return f.signs&reals.Zero == 0 }

// oneSided reports whether f cannot be both positive and negative.
func (f *fact) oneSided() bool { return !reals.NonZero.Within(f.signs) }

// ordered reports whether f is an inequality, so that the sign of a factor matters to it.
func (f *fact) ordered() bool { return f.signs != f.signs.Opposite() }

// A block is the part of a proof that has the same assumptions: lines, and the step that ends in a contradiction.
type block struct {
	// opening is the line that opens the block.
	opening phrase
	lines   []*fact
	closing *phrase
	// cases follow a closing step that takes a disjunction apart.
	cases []*block
}

// support is the set of the lines that a contradiction rests on.
type support struct {
	lines map[*fact]bool
	// since is the first label whose own reasons are followed up.
	since int
}

func supportOf(b *block, since int) map[*fact]bool {
	s := support{lines: map[*fact]bool{}, since: since}
	s.addBlock(b)
	return s.lines
}

func (s support) addBlock(b *block) {
	s.addPhrase(*b.closing)
	for _, c := range b.cases {
		s.addBlock(c)
	}
}

func (s support) addPhrase(p phrase) {
	for _, arg := range p.args {
		switch arg := arg.(type) {
		case *fact:
			s.add(arg)
		case phrase:
			s.addPhrase(arg)
		}
	}
	for _, f := range p.needs {
		s.add(f)
	}
}

func (s support) add(f *fact) {
	if s.lines[f] {
		return
	}
	s.lines[f] = true
	if f.label != 0 && f.label < s.since {
		return
	}
	s.addPhrase(f.reason)
	if f.refuted != nil {
		s.addBlock(f.refuted)
	}
}

// text returns the lines of a closed block that its contradiction needs.
func (b *block) text() []string { return b.append(nil, supportOf(b, 0)) }

func (b *block) append(text []string, needed map[*fact]bool) []string {
	if b.opening.format != "" {
		text = append(text, b.opening.String())
	}
	for _, f := range b.lines {
		switch {
		case !needed[f]:
		case f.refuted != nil:
			text = append(f.refuted.append(text, needed), "otherwise")
		default:
			text = append(text, f.reason.String())
		}
	}
	text = append(text, strings.Split(b.closing.String(), "\n")...)
	for _, c := range b.cases {
		text = c.append(text, needed)
	}
	return text
}

// premise returns a line that needs no reason.
func (s *state) premise(p *poly.Poly, signs reals.Signs, r role) *fact {
	s.labels++
	return &fact{p: p, signs: signs, label: s.labels, role: r}
}

// derive adds a line. The identity is zero, but evidently is not if the line, which it calls @, has another sign.
func (s *state) derive(p *poly.Poly, signs reals.Signs, r role, identity string, args ...any) *fact {
	f := s.premise(p, signs, r)
	identity = strings.ReplaceAll(identity, "@", f.String())
	f.reason = say("%d. %v %v 0; by %v", f.label, bare{p}, signs, say(identity, args...))
	s.block.lines = append(s.block.lines, f)
	return f
}

// line adds a line for an expression.
func (s *state) line(f *fact, r role) *fact { return s.derive(f.p, f.signs, r, "%v - @", f) }

// cancel adds the line for p = product/factor. The factor is not zero, and has one sign if the product is an inequality.
func (s *state) cancel(p *poly.Poly, product, factor *fact, r role) *fact {
	return s.derive(p, product.signs.Times(factor.signs), r, "%v - %v*@", product, factor)
}

// contradict closes the block with an expression that is zero and evidently is not.
func (s *state) contradict(format string, args ...any) {
	s.close(say("absurd %v", say(format, args...)))
}

func (s *state) close(step phrase) {
	if s.block.closing == nil {
		s.block.closing = &step
	}
}
