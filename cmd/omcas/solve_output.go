package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"strings"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/solve"
)

// A solutionPrinter writes a result. A long polynomial is written once, under a name.
type solutionPrinter struct {
	*bufio.Writer
	*solve.Result
	flags solveFlags
	ring  *poly.Ring
	names map[*poly.Poly]string
	named []*poly.Poly
	// Many solutions may share a value.
	exacts   map[*solve.Value]string
	decimals map[*solve.Value][2]string
}

func newSolutionPrinter(w io.Writer, ring *poly.Ring, result *solve.Result, flags solveFlags) *solutionPrinter {
	return &solutionPrinter{
		Writer: bufio.NewWriter(w), Result: result, flags: flags, ring: ring,
		names: map[*poly.Poly]string{}, exacts: map[*solve.Value]string{}, decimals: map[*solve.Value][2]string{},
	}
}

func (p *solutionPrinter) evidence() string {
	if p.flags.Certify {
		return "certified"
	}
	return "probable"
}

func (p *solutionPrinter) domain() string {
	if p.ring.Characteristic() != 0 {
		return fmt.Sprintf("GF(%s)", p.ring.Modulus())
	}
	return map[solve.Domain]string{solve.Complex: "C", solve.Real: "R", solve.Rational: "Q"}[p.flags.Domain]
}

func (p *solutionPrinter) freeNames() []string {
	names := []string{}
	for _, v := range p.Free {
		names = append(names, p.ring.Name(v))
	}
	return names
}

func (p *solutionPrinter) summary() string {
	switch {
	case !p.Listed && p.Extent > 0:
		return fmt.Sprintf("infinitely many solutions in %s, of dimension %d", p.domain(), p.Extent)
	case !p.Listed && p.ring.Characteristic() == 0:
		return fmt.Sprintf("the solutions in C have dimension %d; those in %s were not determined", p.Dimension, p.domain())
	case !p.Listed:
		return fmt.Sprintf("the solutions in the algebraic closure have dimension %d; those in %s were not determined", p.Dimension, p.domain())
	case len(p.Free) > 0:
		return fmt.Sprintf("solutions in %s of dimension %d, for any %s", p.domain(), len(p.Free), strings.Join(p.freeNames(), ", "))
	case len(p.Solutions) == 0:
		return "no solution in " + p.domain()
	case len(p.Solutions) == 1:
		return "1 solution in " + p.domain()
	}
	return fmt.Sprintf("%d solutions in %s", len(p.Solutions), p.domain())
}

func (p *solutionPrinter) printText() {
	fmt.Fprintf(p, "%s (%s)\n", p.summary(), p.evidence())
	omitted := false
	for _, solution := range p.Solutions {
		parts := make([]string, len(solution))
		for v, value := range solution {
			parts[v] = p.ring.Name(v)
			if _, _, t := value.Quotient(); t == nil {
				parts[v] += " = " + p.exact(value)
			} else {
				omitted = true
			}
			if value.Linear() == nil && value.Rational() == nil {
				decimal := p.decimal(value)
				parts[v] += " ~ " + complexText(decimal[0], decimal[1])
			}
		}
		fmt.Fprintln(p, strings.Join(parts, ", "))
	}
	for _, f := range p.named {
		fmt.Fprintf(p, "where %s = %s\n", p.names[f], f)
	}
	if omitted {
		fmt.Fprintln(p, "Values of high degree are given in decimals alone. --json or --minimal prints their exact forms.")
	}
}

func (p *solutionPrinter) printJSON() {
	fmt.Fprintf(p, `{"dimension":%d,"domain":%q,"evidence":%q,"summary":%s,"listed":%t,"free":%s,"solutions":[`,
		p.Dimension, p.domain(), p.evidence(), marshalled(p.summary()), p.Listed, marshalled(p.freeNames()))
	for i, solution := range p.Solutions {
		members := make([]string, len(solution))
		for v, value := range solution {
			members[v] = fmt.Sprintf(`%s:{"exact":%s`, marshalled(p.ring.Name(v)), marshalled(p.exact(value)))
			if value.Linear() == nil {
				decimal := p.decimal(value)
				members[v] += fmt.Sprintf(`,"re":%s,"im":%s`, decimal[0], decimal[1])
			}
		}
		fmt.Fprintf(p, "%s{%s}}", ","[:min(i, 1)], strings.Join(members, "},"))
	}
	fmt.Fprint(p, `],"polynomials":{`)
	for i, f := range p.named {
		fmt.Fprintf(p, `%s"%s":"%s"`, ","[:min(i, 1)], p.names[f], f)
	}
	fmt.Fprintln(p, "}}")
}

func marshalled(v any) []byte {
	text, _ := json.Marshal(v) // strings cannot fail
	return text
}

func (p *solutionPrinter) exact(v *solve.Value) string {
	text, known := p.exacts[v]
	switch {
	case known:
	case v.Linear() != nil:
		text = v.Linear().String()
	case v.Rational() != nil:
		text = v.Rational().RatString()
	case v.Surd() != nil:
		text = v.Surd().String()
	case v.Root() != nil:
		box := v.Box()
		text = fmt.Sprintf("root(%s, %s, %s)", p.polynomial(v.Root()), corner(box.Re.Low, box.Im.Low), corner(box.Re.High, box.Im.High))
	default:
		numerator, denominator, t := v.Quotient()
		text = fmt.Sprintf("(%s)/(%s) at t = %s", p.polynomial(numerator), p.polynomial(denominator), p.exact(t))
	}
	p.exacts[v] = text
	return text
}

func (p *solutionPrinter) polynomial(f *poly.Poly) string {
	const maxInlineBits = 2000
	if f.Len()*(f.CoeffBits()+20) <= maxInlineBits {
		return f.String()
	}
	if p.names[f] == "" {
		p.named = append(p.named, f)
		p.names[f] = fmt.Sprint("f", len(p.named))
	}
	return p.names[f]
}

func (p *solutionPrinter) decimal(v *solve.Value) [2]string {
	const guardBits = 12
	if _, known := p.decimals[v]; !known {
		re, im := v.Approximate(int(float64(p.flags.digits)*math.Log2(10)) + guardBits)
		p.decimals[v] = [2]string{re.Text('g', p.flags.digits), im.Text('g', p.flags.digits)}
		if q := v.Rational(); q != nil && q.IsInt() {
			p.decimals[v] = [2]string{q.RatString(), "0"}
		}
	}
	return p.decimals[v]
}

func corner(re, im *big.Rat) string {
	decimal := func(q *big.Rat) string {
		places, _ := q.FloatPrec()
		return q.FloatString(places)
	}
	return complexText(decimal(re), decimal(im))
}

func complexText(re, im string) string {
	switch {
	case im == "0":
		return re
	case re == "0":
		return im + "*i"
	case im[0] == '-':
		return re + im + "*i"
	}
	return re + "+" + im + "*i"
}
