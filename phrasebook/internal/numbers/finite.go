package numbers

import (
	"fmt"
	"math"
	"math/big"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
)

// A Residue is an integer from 0 to modulus - 1. It goes back in the notation in which it came.
type Residue struct {
	finiteElement
	N, Modulus *big.Int
	Notation   Notation
}

// Notation is a way to write a residue.
type Notation uint8

const (
	AsClass Notation = iota // integer2.class(n, m)
	AsTyped                 // n with the sts.type setname2.Zm(m)
	AsPower                 // a power of finfield1.primitive_element(p)
)

// NewResidue reduces n by a positive modulus.
func NewResidue(n, modulus *big.Int, as Notation) *Residue {
	return &Residue{N: new(big.Int).Mod(n, modulus), Modulus: modulus, Notation: as}
}

// A GaloisElement lies in its field and in no smaller one, so it is not 0.
type GaloisElement struct {
	finiteElement
	field *galois.Field
	log   int
}

// finiteElement has the methods of [eval.Element] that are the same for all elements of finite rings.
type finiteElement struct{}

func (finiteElement) Arithmetic() *eval.Arithmetic { return &finiteArithmetic }
func (finiteElement) Mentions() []eval.Value       { return nil }
func (finiteElement) Objects() int                 { return 1 }
func (finiteElement) Noun() string                 { return "an element of a finite ring" }

func (r *Residue) Vanishes() eval.Verdict              { return eval.VerdictOf(r.N.Sign() == 0) }
func (*Residue) Fits(*eval.Evaluation, eval.Kind) bool { return true }

func (r *Residue) Identify(_ *eval.Evaluation, key []byte) []byte {
	return fmt.Appendf(key, "m%x/%x;", r.N, r.Modulus)
}

func (*GaloisElement) Vanishes() eval.Verdict                { return eval.No }
func (*GaloisElement) Fits(*eval.Evaluation, eval.Kind) bool { return false }

func (g *GaloisElement) Identify(_ *eval.Evaluation, key []byte) []byte {
	return fmt.Appendf(key, "g%d/%d;", g.log, g.field.Size)
}

func (g *GaloisElement) Write(w *eval.Writer) openmath.Object {
	return writePrimitivePower(w, big.NewInt(int64(g.field.Size)), g.log)
}

var finiteArithmetic = eval.Arithmetic{
	Layer:   eval.FiniteLayer,
	Sum:     func(e *eval.Evaluation, vs []eval.Value) eval.Value { return finiteFold(e, vs, addition) },
	Product: func(e *eval.Evaluation, vs []eval.Value) eval.Value { return finiteFold(e, vs, multiplication) },
	Power:   finitePower,
}

// finiteRingSize returns the size of the least ring of a residue or a GaloisElement, and nil for other values.
func finiteRingSize(v eval.Value) *big.Int {
	switch v := v.(type) {
	case *Residue:
		return v.Modulus
	case *GaloisElement:
		return big.NewInt(int64(v.field.Size))
	}
	return nil
}

// withType makes a residue of a number whose sts.type is a ring of residues.
func withType(e *eval.Evaluation, v eval.Value, sort openmath.Object, s *eval.Scope) eval.Value {
	_, isZm := openmath.Match(sort, "setname2", "Zm")
	_, isGFp := openmath.Match(sort, "setname2", "GFp")
	n, isNumber := eval.NumberOf(v)
	if !isZm && !isGFp || !isNumber {
		return v
	}
	modulus := ModulusOf(e, e.Eval(sort, s))
	if modulus == nil {
		e.Fail("the modulus of a typed number must be an integer")
	}
	return &Residue{N: ReduceNumber(e, n, modulus), Modulus: modulus, Notation: AsTyped}
}

// ReduceNumber returns the residue of a fraction.
func ReduceNumber(e *eval.Evaluation, n expr.Number, modulus *big.Int) *big.Int {
	if n.IsFloat() {
		e.Fail("the float %v has no residue", n)
	}
	reduced := new(big.Int).Mod(n.Num(), modulus)
	if n.IsInt() {
		return reduced
	}
	return reduced.Mod(reduced.Mul(reduced, InvertModulo(e, n.Denom(), modulus)), modulus)
}

// InvertModulo fails if n has no inverse.
func InvertModulo(e *eval.Evaluation, n, modulus *big.Int) *big.Int {
	inverse := new(big.Int).ModInverse(n, modulus)
	if inverse == nil {
		e.Fail("division by zero: %v has no inverse modulo %v", expr.BigInt(n), expr.BigInt(modulus))
	}
	return inverse
}

type operation uint8

const (
	addition operation = iota
	multiplication
)

func (op operation) identity() *big.Int {
	if op == addition {
		return big.NewInt(0)
	}
	return big.NewInt(1)
}

// finiteFold combines elements of one finite ring and numbers. It returns nil if there are other operands.
func finiteFold(e *eval.Evaluation, vs []eval.Value, op operation) eval.Value {
	var like *Residue
	for _, v := range vs {
		r, isResidue := v.(*Residue)
		if g, ok := v.(*GaloisElement); ok {
			r = &Residue{Modulus: big.NewInt(int64(g.field.Prime)), Notation: AsPower}
		} else if !isResidue {
			if _, isNumber := e.Operand(v).Number(); !isNumber {
				return nil
			}
			continue
		}
		if like != nil && like.Modulus.Cmp(r.Modulus) != 0 {
			e.Fail("the operands are residues modulo both %v and %v", expr.BigInt(like.Modulus), expr.BigInt(r.Modulus))
		}
		like = r
	}
	result := eval.Value(NewResidue(op.identity(), like.Modulus, like.Notation))
	for _, v := range vs {
		e.Spend(1)
		if n, ok := eval.NumberOf(v); ok {
			v = &Residue{N: ReduceNumber(e, n, like.Modulus), Modulus: like.Modulus, Notation: like.Notation}
		}
		result = finiteOperation(e, result, v, op)
	}
	return result
}

func finiteOperation(e *eval.Evaluation, u, v eval.Value, op operation) eval.Value {
	r, uIsResidue := u.(*Residue)
	s, vIsResidue := v.(*Residue)
	switch {
	case uIsResidue && vIsResidue && op == addition:
		return NewResidue(new(big.Int).Add(r.N, s.N), r.Modulus, r.Notation)
	case uIsResidue && vIsResidue:
		return NewResidue(new(big.Int).Mul(r.N, s.N), r.Modulus, r.Notation)
	case eval.IsZero(u) && op == addition, eval.IsZero(v) && op == multiplication:
		return v
	case eval.IsZero(u) || eval.IsZero(v):
		return u
	}
	f := commonField(e, u, v)
	a, b := logIn(f, u), logIn(f, v)
	if op == multiplication {
		return newGaloisElement(e, f, a+b)
	}
	if log, nonZero := f.Add(a, b); nonZero {
		return newGaloisElement(e, f, log)
	}
	return &Residue{N: new(big.Int), Modulus: big.NewInt(int64(f.Prime)), Notation: AsPower}
}

// commonField returns the least field with two elements, of which one at least is a GaloisElement.
func commonField(e *eval.Evaluation, u, v eval.Value) *galois.Field {
	g, ok := u.(*GaloisElement)
	if !ok {
		return v.(*GaloisElement).field
	}
	degree := g.field.Degree
	if h, ok := v.(*GaloisElement); ok {
		for degree%h.field.Degree != 0 {
			degree += g.field.Degree
		}
	}
	return galoisField(e, g.field.Prime, degree)
}

func galoisField(e *eval.Evaluation, p, degree int) *galois.Field {
	size := math.Pow(float64(p), float64(degree))
	if size > galois.MaxSize {
		e.Refuse("the field has %d^%d elements, past the limit of %d for a field that is not a prime field", p, degree, galois.MaxSize)
	}
	fields := eval.Memo[map[int]*galois.Field](e)
	if fields[int(size)] == nil {
		fields[int(size)] = galois.New(e.Ctx, p, degree)
	}
	return fields[int(size)]
}

// logIn returns the logarithm of an element other than 0 of a subfield of f.
func logIn(f *galois.Field, v eval.Value) int {
	if g, ok := v.(*GaloisElement); ok {
		return g.log * ((f.Size - 1) / (g.field.Size - 1))
	}
	return f.LogOfInteger(int(v.(*Residue).N.Int64()))
}

func newGaloisElement(e *eval.Evaluation, f *galois.Field, log int) eval.Value {
	log %= f.Size - 1
	degree, sublog := f.Subfield(log)
	if degree == 1 {
		return &Residue{N: big.NewInt(int64(f.Integer(log))), Modulus: big.NewInt(int64(f.Prime)), Notation: AsPower}
	}
	return &GaloisElement{field: galoisField(e, f.Prime, degree), log: sublog}
}

func finitePower(e *eval.Evaluation, v eval.Value, k *big.Int) eval.Value {
	if g, ok := v.(*GaloisElement); ok {
		log := new(big.Int).Mul(k, big.NewInt(int64(g.log)))
		return newGaloisElement(e, g.field, int(log.Mod(log, big.NewInt(int64(g.field.Size-1))).Int64()))
	}
	r := v.(*Residue)
	base := r.N
	if k.Sign() < 0 {
		base = InvertModulo(e, base, r.Modulus)
	}
	// The exponent is taken a word at a time, because a long one must not keep the evaluation from stopping.
	const chunk = 8
	result, digits := big.NewInt(1), k.Bytes()
	for len(digits) > 0 {
		length := (len(digits)-1)%chunk + 1
		result.Exp(result, new(big.Int).Lsh(big.NewInt(1), uint(8*length)), r.Modulus)
		result.Mul(result, new(big.Int).Exp(base, new(big.Int).SetBytes(digits[:length]), r.Modulus))
		digits = digits[length:]
		e.Spend(r.Modulus.BitLen())
	}
	return NewResidue(result, r.Modulus, r.Notation)
}

func (r *Residue) Write(w *eval.Writer) openmath.Object {
	switch {
	case r.Notation == AsClass:
		return w.Call("integer2", "class", w.Integer(r.N), w.Integer(r.Modulus))
	case r.Notation == AsTyped:
		return openmath.Attr(w.Integer(r.N), openmath.Pair("sts", "type", w.Call("setname2", "Zm", w.Integer(r.Modulus))))
	case r.N.Sign() == 0:
		return w.Call("arith1", "times", w.Call("finfield1", "primitive_element", w.Integer(r.Modulus)), w.Small(0))
	case r.Modulus.Cmp(big.NewInt(galois.MaxSize)) <= 0:
		return writePrimitivePower(w, r.Modulus, logIn(galoisField(w.Evaluation, int(r.Modulus.Int64()), 1), r))
	}
	return w.Call("arith1", "times", writePrimitivePower(w, r.Modulus, 0), w.Integer(r.N))
}

func writePrimitivePower(w *eval.Writer, size *big.Int, log int) openmath.Object {
	return w.Call("arith1", "power", w.Call("finfield1", "primitive_element", w.Integer(size)), w.Small(log))
}

// ModulusOf reads the name of a ring of residues or of a prime field. It returns nil for any other value.
func ModulusOf(e *eval.Evaluation, v eval.Value) *big.Int {
	c, ok := v.(*eval.Compound)
	if !ok {
		return nil
	}
	head := eval.HeadOf(c)
	isField := head == eval.Sym("setname2", "GFp")
	if head == (eval.Sym("setname2", "GFpn")) || head == (eval.Sym("finfield1", "field_by_conway")) {
		degree, _ := eval.NumberOf(c.Args[1])
		isField = degree.Is(1)
	}
	if !isField && head != (eval.Sym("setname2", "Zm")) && head != (eval.Sym("ringname1", "Zm")) {
		return nil
	}
	m, ok := eval.NumberOf(c.Args[0])
	switch {
	case !ok:
		return nil
	case isField && !IsPrime(e, m):
		e.Fail("the characteristic %v is not a prime", m)
	case m.Sign() <= 0:
		e.Fail("the modulus %v is not positive", m)
	}
	return m.Num()
}
