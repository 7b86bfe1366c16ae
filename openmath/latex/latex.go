// Package latex writes OpenMath objects as LaTeX for math mode, with the amsmath and amssymb packages.
package latex

import (
	"encoding/base64"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/notation"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Append appends o to dst, without dollar signs. A symbol with no notation of its own is written as a named function.
// Attributes are left out and shared parts are written in full.
func Append(dst []byte, o openmath.Object) (out []byte, err error) {
	defer source.Catch(&err)
	w := writer{out: dst}
	w.object(o, levelQuantifier)
	return w.out, nil
}

// A level is how tightly a form binds.
type level int

const (
	levelQuantifier level = iota
	levelImplies
	levelOr
	levelAnd
	levelRelation
	levelSum
	levelNegation // also a big operator, which takes in the factors to its right
	levelProduct
	levelFraction // needs parentheses only under an exponent
	levelAtom
)

type writer struct{ out []byte }

func (w *writer) write(text string) { w.out = append(w.out, text...) }

// form runs body, between parentheses if its level is below least.
func (w *writer) form(own, least level, body func()) {
	if own >= least {
		body()
		return
	}
	w.write(`\left(`)
	body()
	w.write(`\right)`)
}

// simplify returns the object whose notation stands for o's.
func simplify(o openmath.Object) openmath.Object {
	return notation.ComplexAsSum(polynomialAsSum(openmath.Strip(o)))
}

func (w *writer) object(o openmath.Object, least level) {
	o = simplify(o)
	if positive, ok := notation.WithoutMinus(o); ok {
		w.form(levelNegation, least, func() {
			w.write("-")
			w.object(positive, levelProduct)
		})
		return
	}
	switch o := o.(type) {
	case *openmath.Integer:
		w.out = number.AppendInteger(w.out, o.Value)
	case *openmath.Float:
		w.float(o.Value, least)
	case *openmath.String:
		w.write(`\text{` + "``" + escape(o.Value) + `''}`)
	case *openmath.Bytes:
		w.write(`\texttt{` + base64.StdEncoding.EncodeToString(o.Value) + `}`)
	case *openmath.Symbol:
		w.symbol(o)
	case *openmath.Variable:
		w.write(variable(o.Name))
	case *openmath.Reference:
		w.write(`\texttt{` + escape(o.Href) + `}`)
	case *openmath.Foreign:
		w.write(`\texttt{` + escape(o.Content) + `}`)
	case *openmath.Error:
		w.write(`\operatorname{error}`)
		w.arguments(append([]openmath.Object{o.Symbol}, o.Args...))
	case *openmath.Binding:
		w.binding(o, least)
	case *openmath.Application:
		w.application(o, least)
	default:
		source.Abortf("an object is missing")
	}
}

func (w *writer) float(x float64, least level) {
	mantissa, exponent, scientific := strings.Cut(string(number.AppendDecimal(nil, x)), "e")
	switch {
	case mantissa == "INF":
		w.write(`\infty`)
	case mantissa == "NaN":
		w.write(`\mathrm{NaN}`)
	case scientific:
		w.form(levelProduct, least, func() { w.write(mantissa + ` \times 10^{` + exponent + `}`) })
	default:
		w.write(mantissa)
	}
}

func (w *writer) symbol(s *openmath.Symbol) {
	if text := constants()[key(s)]; text != "" {
		w.write(text)
	} else {
		w.write(`\operatorname{` + inMath(s.Name) + `}`)
	}
}

// key returns "cd.name" for a symbol under the default base, and "" for any other object.
func key(o openmath.Object) string {
	if s, ok := o.(*openmath.Symbol); ok && s.CDBase == "" {
		return s.String()
	}
	return ""
}

func (w *writer) join(items []openmath.Object, separator string, least level) {
	for i, item := range items {
		if i > 0 {
			w.write(separator)
		}
		w.object(item, least)
	}
}

func (w *writer) arguments(args []openmath.Object) {
	w.write(`\left(`)
	w.join(args, ", ", levelQuantifier)
	w.write(`\right)`)
}

func (w *writer) binding(b *openmath.Binding, least level) {
	w.form(levelQuantifier, least, func() {
		switch {
		case key(b.Binder) != "fns1.lambda":
			w.object(b.Binder, levelAtom)
			w.write(" ")
			w.join(b.Vars, ", ", levelAtom)
			w.write(`.\; `)
		case len(b.Vars) == 1:
			w.object(b.Vars[0], levelAtom)
			w.write(` \mapsto `)
		default:
			w.arguments(b.Vars)
			w.write(` \mapsto `)
		}
		w.object(b.Body, levelQuantifier)
	})
}

func (w *writer) application(a *openmath.Application, least level) {
	name, args := key(a.Head), a.Args
	if op, ok := infixes()[name]; ok && (len(args) == 2 || len(args) > 2 && op.chains) {
		w.form(op.level, least, func() { w.join(args, " "+op.text+" ", op.level+1) })
	} else if t, ok := templates()[name]; ok && (t.arguments < 0 || t.arguments == len(args)) {
		w.form(t.level, least, func() { w.fill(t.text, args) })
	} else if !w.special(name, args, least) {
		w.object(a.Head, levelAtom)
		w.arguments(args)
	}
}

// fill writes a template, in which #1 is the first argument, @1 the same in parentheses unless it is an atom, and #* all
// of them.
func (w *writer) fill(template string, args []openmath.Object) {
	for i := 0; i < len(template); i++ {
		c := template[i]
		if c != '#' && c != '@' {
			w.out = append(w.out, c)
			continue
		}
		switch i++; {
		case template[i] == '*':
			w.join(args, ", ", levelQuantifier)
		case c == '#':
			w.object(args[template[i]-'1'], levelQuantifier)
		default:
			w.object(args[template[i]-'1'], levelAtom)
		}
	}
}
