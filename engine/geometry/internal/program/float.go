package program

import (
	"math"
	"math/cmplx"
)

// An Approx is a complex number, and what a made-up rounding error in each operation has done to it. That noise
// cancels where real errors do, so unlike a bound it stays a fair estimate in a long program.
type Approx struct {
	Value, Noise complex128
}

func square(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// IsZero reports whether rounding can account for the whole of a.
func (a Approx) IsZero() bool { return square(a.Value) <= 1e5*square(a.Noise) }

// IsClear reports whether a is well away from zero. A number may be neither clear nor zero.
func (a Approx) IsClear() bool { return square(a.Value) > 1e10*square(a.Noise) }

// IsPositive reports whether a is a clearly positive real number.
func (a Approx) IsPositive() bool { return a.IsClear() && real(a.Value) > 100*math.Abs(imag(a.Value)) }

// IsConjugate reports whether a and b are complex conjugates, as far as rounding lets one tell.
func (a Approx) IsConjugate(b Approx) bool {
	return square(a.Value-cmplx.Conj(b.Value)) <= 1e6*(square(a.Noise)+square(b.Noise))
}

// Run computes node n from the values of earlier ones, and reports whether it is defined. An input must have its
// value already. Where either root will do, it takes the principal one.
func (p *Program) Run(values []Approx, n Node) bool {
	in := &p.Code[n]
	a, b := values[in.A], values[in.B]
	var r Approx
	switch in.Op {
	case Free:
		r.Value = values[n].Value
	case Assume:
		r = a
	case Const:
		r.Value = in.Near
	case Add:
		r = Approx{a.Value + b.Value, a.Noise + b.Noise}
	case Sub:
		r = Approx{a.Value - b.Value, a.Noise - b.Noise}
	case Mul:
		r = Approx{a.Value * b.Value, a.Noise*(b.Value+b.Noise) + b.Noise*a.Value}
	case Inv:
		if !a.IsClear() {
			return false
		}
		r.Value = inverse(a.Value)
		r.Noise = -a.Noise * r.Value * r.Value
	case Root:
		switch {
		case a.IsZero():
			r.Noise = a.Noise
		case !a.IsClear() || in.Rule == Positive && !a.IsPositive():
			return false
		default:
			r.Value = in.root(a.Value, b.Value)
			r.Noise = a.Noise * inverse(a.Value) * r.Value * complex(1/float64(in.Degree), 0)
		}
	}
	r.Noise += roundoff(n) * r.Value
	values[n] = r
	return square(r.Value) < math.MaxFloat64
}

func inverse(z complex128) complex128 {
	scale := 1 / square(z)
	return complex(real(z)*scale, -imag(z)*scale)
}

// roundoff returns a relative error of about one unit in the last place, which depends on the node at random.
func roundoff(n Node) complex128 {
	hash := (uint64(n) + 1) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
	return complex(float64(int32(hash>>32)), float64(int32(hash>>8))) * 0x1p-83
}

func (in *Instruction) root(a, guide complex128) complex128 {
	switch in.Rule {
	case Fixed:
		return in.Near
	case Third:
		return cmplx.Rect(1, 2*cmplx.Phase(guide)/3)
	}
	if in.Degree == 3 {
		return cmplx.Pow(a, 1.0/3)
	}
	return cmplx.Sqrt(a)
}
