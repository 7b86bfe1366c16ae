package expr

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"
)

// An Atom is something that arithmetic does not look into. Equal atoms of one Algebra have equal numbers.
type Atom int32

// A Kind says what an atom is.
type Kind uint8

// The kinds of atom, in the order in which a product is written.
const (
	Radical  Kind = iota // Args[0] to the power Fraction, which lies between 0 and 1
	Constant             // pi, e or gamma
	Variable             // an indeterminate
	Unknown              // a bound variable: it stands for a value, which may be anything
	Slot                 // the variable number Index of a ring whose variables have no names
	Power                // Args[0] to the power Args[1]
	Function             // an elementary function of Args
	Opaque               // a Payload that only the caller understands
)

// AtomInfo describes an atom.
type AtomInfo struct {
	Kind     Kind
	Name     string
	Index    int
	Args     []*Expr
	Fraction Number
	Payload  any
	// IsConstant tells that the atom is a definite number.
	IsConstant bool
	// Digits is set for an Opaque number. It returns the parts, each with a relative error below 2^-bits.
	Digits func(bits int) (re, im *big.Float)

	depth int
	bare  *Expr
}

// Info describes x.
func (a *Algebra) Info(x Atom) *AtomInfo { return a.atoms[x] }

func (a *Algebra) intern(info AtomInfo, identity []byte) Atom {
	key := append(append(make([]byte, 0, 64), byte(info.Kind)), identity...)
	if x, found := a.byKey[string(key)]; found {
		return x
	}
	if a.byKey == nil {
		a.byKey = map[string]Atom{}
	}
	a.NeedSize(float64(len(a.atoms)))
	x := Atom(len(a.atoms))
	stored := info
	stored.bare = FromAtom(x)
	a.atoms = append(a.atoms, &stored)
	a.byKey[string(key)] = x
	return x
}

// Named returns the Variable, Unknown or Constant with that name.
func (a *Algebra) Named(kind Kind, name string) Atom {
	return a.intern(AtomInfo{Kind: kind, Name: name, IsConstant: kind == Constant}, []byte(name))
}

// Variable returns the indeterminate with that name.
func (a *Algebra) Variable(name string) *Expr { return a.Info(a.Named(Variable, name)).bare }

// Slot returns the unnamed variable with that index, counted from 0.
func (a *Algebra) Slot(index int) Atom {
	a.hasSlots = true
	name := "x" + strconv.Itoa(index+1)
	return a.intern(AtomInfo{Kind: Slot, Name: name, Index: index}, []byte(name))
}

// HasSlots reports whether Slot has been called.
func (a *Algebra) HasSlots() bool { return a.hasSlots }

// Opaque returns the atom for a payload. Payloads with equal keys are the same atom.
func (a *Algebra) Opaque(key []byte, payload any) Atom {
	return a.intern(AtomInfo{Kind: Opaque, Payload: payload}, key)
}

// OpaqueNumber is Opaque for a payload that is a definite number; see AtomInfo.Digits.
func (a *Algebra) OpaqueNumber(key []byte, payload any, digits func(bits int) (re, im *big.Float)) Atom {
	return a.intern(AtomInfo{Kind: Opaque, Payload: payload, IsConstant: true, Digits: digits}, key)
}

// composite returns the Radical, Power or Function that info describes.
func (a *Algebra) composite(info AtomInfo) *Expr {
	key := info.Fraction.appendKey(append([]byte(info.Name), 0))
	info.IsConstant = true
	for _, arg := range info.Args {
		key = arg.AppendKey(key)
		info.IsConstant = info.IsConstant && a.IsConstant(arg)
		for x := range arg.Atoms() {
			info.depth = max(info.depth, a.Info(x).depth+1)
		}
	}
	a.NeedDepth(info.depth)
	a.hasRadicals = a.hasRadicals || info.Kind == Radical
	a.hasRootsOfUnity = a.hasRootsOfUnity || info.isRootOfUnity()
	return a.Info(a.intern(info, key)).bare
}

// Pi returns the circle constant.
func (a *Algebra) Pi() *Expr { return FromAtom(a.Named(Constant, "pi")) }

// E returns the base of the natural logarithm.
func (a *Algebra) E() *Expr { return FromAtom(a.Named(Constant, "e")) }

// I returns the imaginary unit, which is the radical (-1)^(1/2).
func (a *Algebra) I() *Expr { return a.radical(Integer(-1), half()) }

// IsI reports whether x is the imaginary unit.
func (a *Algebra) IsI(x Atom) bool {
	info := a.Info(x)
	return info.Kind == Radical && info.Args[0].Is(-1) && info.Fraction.Cmp(half()) == 0
}

func half() Number { return Ratio(1, 2) }

// Every reports whether all the atoms of f pass the test. It does not look into them.
func (a *Algebra) Every(f *Expr, test func(*AtomInfo) bool) bool {
	for x := range f.Atoms() {
		if !test(a.Info(x)) {
			return false
		}
	}
	return true
}

// IsConstant reports whether f is a definite number, such as pi + 1.
func (a *Algebra) IsConstant(f *Expr) bool {
	return a.Every(f, func(x *AtomInfo) bool { return x.IsConstant })
}

// IsRational reports whether f is an exact polynomial or rational function of indeterminates.
func (a *Algebra) IsRational(f *Expr) bool {
	return !f.HasFloat() && a.Every(f, func(x *AtomInfo) bool { return x.Kind == Variable || x.Kind == Slot })
}

// IsAlgebraic is IsRational with coefficients that may have radicals of numbers, or of such coefficients.
func (a *Algebra) IsAlgebraic(f *Expr) bool {
	return !f.HasFloat() && a.Every(f, func(x *AtomInfo) bool {
		return x.Kind == Variable || x.Kind == Slot || x.Kind == Radical && x.IsConstant && a.IsAlgebraic(x.Args[0])
	})
}

// AtomsOf returns the distinct atoms of the expressions in the order in which they are written.
func (a *Algebra) AtomsOf(fs ...*Expr) []Atom {
	var atoms []Atom
	seen := map[Atom]bool{}
	for _, f := range fs {
		for x := range f.Atoms() {
			if !seen[x] {
				seen[x] = true
				atoms = append(atoms, x)
			}
		}
	}
	slices.SortFunc(atoms, a.compareAtoms)
	return atoms
}

// AppendKey appends bytes that identify f among the expressions of its Algebra.
func (f *Expr) AppendKey(key []byte) []byte {
	for _, p := range []Poly{f.num, f.den} {
		key = binary.AppendUvarint(key, uint64(len(p)))
		for _, t := range p {
			key = binary.AppendUvarint(t.Coef.appendKey(key), uint64(len(t.Factors)))
			for _, x := range t.Factors {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(x.Atom)), uint64(x.Exp))
			}
		}
	}
	return key
}
