package phrasebook

import (
	"fmt"
	"math"
	"math/big"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/galois"
)

// A residue is an integer from 0 to modulus - 1. It goes back in the notation in which it came.
type residue struct {
	finiteElement
	n, modulus *big.Int
	notation   notation
}

type notation uint8

const (
	asClass notation = iota // integer2.class(n, m)
	asTyped                 // n with the sts.type setname2.Zm(m)
	asPower                 // a power of finfield1.primitive_element(p)
)

func newResidue(n, modulus *big.Int, as notation) *residue {
	return &residue{n: new(big.Int).Mod(n, modulus), modulus: modulus, notation: as}
}

// A galoisElement lies in its field and in no smaller one, so it is not 0.
type galoisElement struct {
	finiteElement
	field *galois.Field
	log   int
}

// finiteElement has the methods of [eval.Element] that are the same for all elements of finite rings.
type finiteElement struct{}

func (finiteElement) arithmetic() *rules { return &finiteArithmetic }
func (finiteElement) mentions() []value  { return nil }
func (finiteElement) objects() int       { return 1 }
func (finiteElement) noun() string       { return "an element of a finite ring" }

func (r *residue) vanishes() verdict         { return verdictOf(r.n.Sign() == 0) }
func (*residue) fits(*evaluation, kind) bool { return true }

func (r *residue) identify(_ *evaluation, key []byte) []byte {
	return fmt.Appendf(key, "m%x/%x;", r.n, r.modulus)
}

func (*galoisElement) vanishes() verdict           { return no }
func (*galoisElement) fits(*evaluation, kind) bool { return false }

func (g *galoisElement) identify(_ *evaluation, key []byte) []byte {
	return fmt.Appendf(key, "g%d/%d;", g.log, g.field.Size)
}

func (g *galoisElement) write(w *writer) openmath.Object {
	return w.primitivePower(big.NewInt(int64(g.field.Size)), g.log)
}

var finiteArithmetic = rules{
	layer:   finiteLayer,
	sum:     func(e *evaluation, vs []value) value { return e.finiteFold(vs, addition) },
	product: func(e *evaluation, vs []value) value { return e.finiteFold(vs, multiplication) },
	power:   (*evaluation).finitePower,
}

// finiteRingSize returns the size of the least ring of a residue or a galoisElement, and nil for other values.
func finiteRingSize(v value) *big.Int {
	switch v := v.(type) {
	case *residue:
		return v.modulus
	case *galoisElement:
		return big.NewInt(int64(v.field.Size))
	}
	return nil
}

// withType makes a residue of a number whose sts.type is a ring of residues. Other types say nothing new.
func (e *evaluation) withType(v value, sort openmath.Object, s *scope) value {
	_, isZm := openmath.Match(sort, "setname2", "Zm")
	_, isGFp := openmath.Match(sort, "setname2", "GFp")
	n, isNumber := number(v)
	if !isZm && !isGFp || !isNumber {
		return v
	}
	modulus := e.modulusOf(e.eval(sort, s))
	if modulus == nil {
		e.fail("the modulus of a typed number must be an integer")
	}
	return &residue{n: e.reduceNumber(n, modulus), modulus: modulus, notation: asTyped}
}

// reduceNumber returns the residue of a fraction.
func (e *evaluation) reduceNumber(n expr.Number, modulus *big.Int) *big.Int {
	if n.IsFloat() {
		e.fail("the float %v has no residue", n)
	}
	reduced := new(big.Int).Mod(n.Num(), modulus)
	if n.IsInt() {
		return reduced
	}
	return reduced.Mod(reduced.Mul(reduced, e.invertModulo(n.Denom(), modulus)), modulus)
}

func (e *evaluation) invertModulo(n, modulus *big.Int) *big.Int {
	inverse := new(big.Int).ModInverse(n, modulus)
	if inverse == nil {
		e.fail("division by zero: %v has no inverse modulo %v", expr.BigInt(n), expr.BigInt(modulus))
	}
	return inverse
}

type operation uint8

const (
	addition operation = iota
	multiplication
)

// finiteFold combines elements of one finite ring and numbers. It returns nil if there are other operands.
func (e *evaluation) finiteFold(vs []value, op operation) value {
	var like *residue
	for _, v := range vs {
		r, isResidue := v.(*residue)
		if g, ok := v.(*galoisElement); ok {
			r = &residue{modulus: big.NewInt(int64(g.field.Prime)), notation: asPower}
		} else if !isResidue {
			if _, isNumber := e.operand(v).Number(); !isNumber {
				return nil
			}
			continue
		}
		if like != nil && like.modulus.Cmp(r.modulus) != 0 {
			e.fail("the operands are residues modulo both %v and %v", expr.BigInt(like.modulus), expr.BigInt(r.modulus))
		}
		like = r
	}
	result := value(newResidue(big.NewInt(int64(op)), like.modulus, like.notation))
	for _, v := range vs {
		e.Spend(1)
		if n, ok := number(v); ok {
			v = &residue{n: e.reduceNumber(n, like.modulus), modulus: like.modulus, notation: like.notation}
		}
		result = e.finiteOperation(result, v, op)
	}
	return result
}

func (e *evaluation) finiteOperation(u, v value, op operation) value {
	r, uIsResidue := u.(*residue)
	s, vIsResidue := v.(*residue)
	switch {
	case uIsResidue && vIsResidue && op == addition:
		return newResidue(new(big.Int).Add(r.n, s.n), r.modulus, r.notation)
	case uIsResidue && vIsResidue:
		return newResidue(new(big.Int).Mul(r.n, s.n), r.modulus, r.notation)
	case isZero(u) && op == addition, isZero(v) && op == multiplication:
		return v
	case isZero(u) || isZero(v):
		return u
	}
	f := e.commonField(u, v)
	a, b := logIn(f, u), logIn(f, v)
	if op == multiplication {
		return e.galoisElement(f, a+b)
	}
	if log, nonZero := f.Add(a, b); nonZero {
		return e.galoisElement(f, log)
	}
	return &residue{n: new(big.Int), modulus: big.NewInt(int64(f.Prime)), notation: asPower}
}

// commonField returns the least field with two elements, of which one at least is a galoisElement.
func (e *evaluation) commonField(u, v value) *galois.Field {
	g, ok := u.(*galoisElement)
	if !ok {
		return v.(*galoisElement).field
	}
	degree := g.field.Degree
	if h, ok := v.(*galoisElement); ok {
		for degree%h.field.Degree != 0 {
			degree += g.field.Degree
		}
	}
	return e.galoisField(g.field.Prime, degree)
}

func (e *evaluation) galoisField(p, degree int) *galois.Field {
	size := math.Pow(float64(p), float64(degree))
	if size > galois.MaxSize {
		e.refuse("the field has %d^%d elements, past the limit of %d for a field that is not a prime field", p, degree, galois.MaxSize)
	}
	fields := memo[map[int]*galois.Field](e)
	if fields[int(size)] == nil {
		fields[int(size)] = galois.New(e.ctx, p, degree)
	}
	return fields[int(size)]
}

// logIn returns the logarithm of an element other than 0 of a subfield of f.
func logIn(f *galois.Field, v value) int {
	if g, ok := v.(*galoisElement); ok {
		return g.log * ((f.Size - 1) / (g.field.Size - 1))
	}
	return f.LogOfInteger(int(v.(*residue).n.Int64()))
}

func (e *evaluation) galoisElement(f *galois.Field, log int) value {
	log %= f.Size - 1
	degree, sublog := f.Subfield(log)
	if degree == 1 {
		return &residue{n: big.NewInt(int64(f.Integer(log))), modulus: big.NewInt(int64(f.Prime)), notation: asPower}
	}
	return &galoisElement{field: e.galoisField(f.Prime, degree), log: sublog}
}

func (e *evaluation) finitePower(v value, k *big.Int) value {
	if g, ok := v.(*galoisElement); ok {
		log := new(big.Int).Mul(k, big.NewInt(int64(g.log)))
		return e.galoisElement(g.field, int(log.Mod(log, big.NewInt(int64(g.field.Size-1))).Int64()))
	}
	r := v.(*residue)
	base := r.n
	if k.Sign() < 0 {
		base = e.invertModulo(base, r.modulus)
	}
	// The exponent is taken a word at a time, because a long one must not keep the evaluation from stopping.
	const chunk = 8
	result, digits := big.NewInt(1), k.Bytes()
	for len(digits) > 0 {
		length := (len(digits)-1)%chunk + 1
		result.Exp(result, new(big.Int).Lsh(big.NewInt(1), uint(8*length)), r.modulus)
		result.Mul(result, new(big.Int).Exp(base, new(big.Int).SetBytes(digits[:length]), r.modulus))
		digits = digits[length:]
		e.Spend(r.modulus.BitLen())
	}
	return newResidue(result, r.modulus, r.notation)
}

func (r *residue) write(w *writer) openmath.Object {
	switch {
	case r.notation == asClass:
		return w.call("integer2", "class", w.integer(r.n), w.integer(r.modulus))
	case r.notation == asTyped:
		return openmath.Attr(w.integer(r.n), openmath.Pair("sts", "type", w.call("setname2", "Zm", w.integer(r.modulus))))
	case r.n.Sign() == 0:
		return w.call("arith1", "times", w.call("finfield1", "primitive_element", w.integer(r.modulus)), w.small(0))
	case r.modulus.Cmp(big.NewInt(galois.MaxSize)) <= 0:
		return w.primitivePower(r.modulus, logIn(w.galoisField(int(r.modulus.Int64()), 1), r))
	}
	return w.call("arith1", "times", w.primitivePower(r.modulus, 0), w.integer(r.n))
}

func (w *writer) primitivePower(size *big.Int, log int) openmath.Object {
	return w.call("arith1", "power", w.call("finfield1", "primitive_element", w.integer(size)), w.small(log))
}

// modulusOf reads the name of a ring of residues or of a prime field. It returns nil for any other value.
func (e *evaluation) modulusOf(v value) *big.Int {
	c, ok := v.(*compound)
	if !ok {
		return nil
	}
	head := headOf(c)
	isField := head == symbol{"setname2", "GFp"}
	if head == (symbol{"setname2", "GFpn"}) || head == (symbol{"finfield1", "field_by_conway"}) {
		degree, _ := number(c.args[1])
		isField = degree.Is(1)
	}
	if !isField && head != (symbol{"setname2", "Zm"}) && head != (symbol{"ringname1", "Zm"}) {
		return nil
	}
	m, ok := number(c.args[0])
	switch {
	case !ok:
		return nil
	case isField && !e.isPrime(m):
		e.fail("the characteristic %v is not a prime", m)
	case m.Sign() <= 0:
		e.fail("the modulus %v is not positive", m)
	}
	return m.Num()
}
