package eval

import (
	"math/big"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A Writer turns values into objects, and counts them against the size limit.
type Writer struct {
	*Evaluation
	size    int
	symbols map[Symbol]*openmath.Symbol
	atoms   map[expr.Atom]sizedObject
}

type sizedObject struct {
	openmath.Object
	size int
}

// Object returns v as an OpenMath object.
func (e *Evaluation) Object(v Value) openmath.Object { return (&Writer{Evaluation: e}).Write(v) }

func (w *Writer) count(objects int) {
	w.Spend(objects)
	if w.size += objects; w.size > w.Limits.Size {
		w.Refuse("the result has more parts than the size limit of %d", w.Limits.Size)
	}
}

// Write returns v as an object.
func (w *Writer) Write(v Value) openmath.Object {
	w.Enter()
	defer w.Leave()
	switch v := v.(type) {
	case *expr.Expr:
		return w.expression(v)
	case bool:
		if v {
			return w.symbol(Symbol{"logic1", "true"})
		}
		return w.symbol(Symbol{"logic1", "false"})
	case Symbol:
		return w.symbol(v)
	case *Compound:
		return w.compound(v)
	case *Closure:
		form := w.Opened(v)
		w.count(1)
		variables := seq.Tabulate(len(form.Unknowns), func(i int) openmath.Object {
			return w.typed(w.Atom(form.Unknowns[i]), v.Declared[v.Params[i]])
		})
		return openmath.Bind(w.symbol(v.Binder), variables, w.Write(form.Body))
	case Element:
		return v.Write(w)
	case *openmath.String:
		w.count(1 + len(v.Value)/64)
		return openmath.Str(v.Value)
	case *openmath.Bytes:
		w.count(1 + len(v.Value)/64)
		return &openmath.Bytes{Value: v.Value}
	}
	w.count(1)
	return v.(openmath.Object)
}

func (w *Writer) symbol(s Symbol) *openmath.Symbol {
	w.count(1)
	o := w.symbols[s]
	if o == nil {
		if w.symbols == nil {
			w.symbols = map[Symbol]*openmath.Symbol{}
		}
		o = openmath.Sym(s.CD, s.Name)
		w.symbols[s] = o
	}
	return o
}

// Call returns the symbol cd.name applied to objects that are written already.
func (w *Writer) Call(cd, name string, args ...openmath.Object) openmath.Object {
	w.count(1)
	return openmath.App(w.symbol(Symbol{cd, name}), args...)
}

func (w *Writer) compound(v *Compound) openmath.Object {
	if v.declared != nil {
		return w.typed(w.Write(v.Args[0]), v.declared)
	}
	if head := HeadOf(v); len(v.Args) == 0 && (head == SetSymbol || head == MultisetSymbol) {
		return w.symbol(Symbol{head.CD, "emptyset"})
	}
	w.count(1)
	o := openmath.App(w.Write(v.Head), seq.Map(v.Args, w.Write)...)
	if remark, ok := v.Annotation.(Remark); ok {
		return openmath.Attr(o, openmath.Attribute{Key: w.symbol(remark.Key), Value: w.Write(remark.Value)})
	}
	return o
}

func (w *Writer) typed(o openmath.Object, d *Declaration) openmath.Object {
	if d == nil {
		return o
	}
	w.count(3)
	return openmath.Attr(o, d.Attribute)
}

// Integer writes an integer.
func (w *Writer) Integer(n *big.Int) openmath.Object {
	w.count(1 + n.BitLen()/64)
	return openmath.BigInt(n)
}

func (w *Writer) Small(n int) openmath.Object { return w.Integer(big.NewInt(int64(n))) }

func (w *Writer) number(n expr.Number) openmath.Object {
	switch {
	case n.IsFloat():
		w.count(1)
		return openmath.Flt(n.Float())
	case n.IsInt():
		return w.Integer(n.Num())
	}
	return w.Call("nums1", "rational", w.Integer(n.Num()), w.Integer(n.Denom()))
}

func (w *Writer) expression(f *expr.Expr) openmath.Object {
	if n, ok := f.Number(); ok {
		return w.number(n)
	}
	if _, isAtom := f.Atom(); !isAtom && w.HasI(f) && !w.HasRootOfUnity(f) {
		if re, im, ok := w.Parts(f); ok {
			if f.HasFloat() && re.Is(0) {
				re = expr.FromNumber(expr.Float(0))
			}
			return w.Call("complex1", "complex_cartesian", w.expression(re), w.expression(im))
		}
	}
	num, den := w.Written(f)
	if den == nil {
		return w.sum(num)
	}
	return w.Call("arith1", "divide", w.sum(num), w.sum(den))
}

// HasI reports whether the imaginary unit is an atom of f.
func (e *Evaluation) HasI(f *expr.Expr) bool {
	for x := range f.Atoms() {
		if e.IsI(x) {
			return true
		}
	}
	return false
}

func (w *Writer) sum(terms []expr.Term) openmath.Object {
	if len(terms) == 1 {
		return w.term(terms[0])
	}
	return w.Call("arith1", "plus", seq.Map(terms, w.term)...)
}

func (w *Writer) term(t expr.Term) openmath.Object {
	if len(t.Factors) == 0 {
		return w.number(t.Coef)
	}
	if t.Coef.Is(-1) {
		return w.Call("arith1", "unary_minus", w.term(expr.Term{Coef: expr.Int(1), Factors: t.Factors}))
	}
	factors := make([]openmath.Object, 0, len(t.Factors)+1)
	if !t.Coef.Is(1) {
		factors = append(factors, w.number(t.Coef))
	}
	factors = w.appendSurds(factors, t)
	for _, factor := range t.Factors {
		switch {
		case w.isSurd(factor.Atom):
		case factor.Exp == 1:
			factors = append(factors, w.Atom(factor.Atom))
		default:
			factors = append(factors, w.Call("arith1", "power", w.Atom(factor.Atom), w.Small(int(factor.Exp))))
		}
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return w.Call("arith1", "times", factors...)
}

// isSurd reports whether x is a root of a positive integer, with a degree that is short enough to be written so.
func (w *Writer) isSurd(x expr.Atom) bool {
	const maxDegree = 64
	info := w.Info(x)
	if info.Kind != expr.Radical {
		return false
	}
	base, ok := info.Args[0].Number()
	return ok && base.Sign() > 0 && info.Fraction.Denom().Int64() <= maxDegree
}

// appendSurds writes the roots of integers in t, with those of equal degree under one sign.
func (w *Writer) appendSurds(factors []openmath.Object, t expr.Term) []openmath.Object {
	var degrees []int64
	var radicands []*big.Int
	for _, factor := range t.Factors {
		if !w.isSurd(factor.Atom) {
			continue
		}
		info := w.Info(factor.Atom)
		at := slices.Index(degrees, info.Fraction.Denom().Int64())
		if at < 0 {
			at, degrees, radicands = len(degrees), append(degrees, info.Fraction.Denom().Int64()), append(radicands, big.NewInt(1))
		}
		base, _ := info.Args[0].Number()
		radicands[at].Mul(radicands[at], new(big.Int).Exp(base.Num(), info.Fraction.Num(), nil))
	}
	for i, degree := range degrees {
		factors = append(factors, w.Call("arith1", "root", w.Integer(radicands[i]), w.Small(int(degree))))
	}
	return factors
}

// Atom returns x as an object, which all its occurrences share.
func (w *Writer) Atom(x expr.Atom) openmath.Object {
	known, found := w.atoms[x]
	if found {
		w.count(known.size)
		return known.Object
	}
	before := w.size
	o := w.newAtom(x)
	if w.atoms == nil {
		w.atoms = map[expr.Atom]sizedObject{}
	}
	w.atoms[x] = sizedObject{o, w.size - before}
	return o
}

func (w *Writer) newAtom(x expr.Atom) openmath.Object {
	info := w.Info(x)
	args := seq.Map(Values(info.Args), w.Write)
	switch info.Kind {
	case expr.Constant:
		return w.symbol(Symbol{"nums1", info.Name})
	case expr.Radical:
		if w.IsI(x) {
			return w.symbol(Symbol{"nums1", "i"})
		}
		if degree := info.Fraction.Denom(); info.Fraction.Mul(expr.BigInt(degree)).Is(1) {
			return w.Call("arith1", "root", args[0], w.Integer(degree))
		}
		return w.Call("arith1", "power", args[0], w.number(info.Fraction))
	case expr.Power:
		return w.Call("arith1", "power", args...)
	case expr.Function:
		return w.Call("transc1", info.Name, args...)
	case expr.Opaque:
		return w.Write(info.Payload)
	}
	w.count(1 + len(info.Name)/64)
	return w.typed(openmath.Var(w.writtenName(x)), w.numeric[x])
}

// writtenName returns the name of a variable in an object. An unnamed variable is written only on the way to a
// substitution, under a name that no variable of the input has.
func (e *Evaluation) writtenName(x expr.Atom) string {
	if e.Info(x).Kind == expr.Slot {
		return "\x00" + e.Info(x).Name
	}
	return e.Info(x).Name
}
