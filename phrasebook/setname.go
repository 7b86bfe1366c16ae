package phrasebook

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// The four dictionaries here only name sets, rings and fields.

var (
	integersSymbol = symbol{"setname1", "Z"}
	realsSymbol    = symbol{"setname1", "R"}
)

func setname1() []entry {
	return []entry{
		{name: "P", doc: "The primes. Above 2^64 membership rests on the Baillie-PSW test."},
		{name: "N", doc: "The integers from 0 up."},
		{name: "Z", doc: "The integers, also as a ring of coefficients."},
		{name: "Q", doc: "The rationals, also as a ring of coefficients."},
		{name: "R", doc: "The reals."},
		{name: "C", doc: "The complex numbers."},
	}
}

func setname2() []entry {
	return []entry{
		{name: "Boolean", members: func(*evaluation, []value) ([]value, bool) { return []value{false, true}, true },
			doc: "The set of the two truth values."},
		{name: "Zm", takes: exactly(integer), doc: "The integers modulo m, as a ring of coefficients or an sts.type."},
		{name: "GFp", takes: exactly(integer), doc: "A prime field, as a ring of coefficients or an sts.type."},
		{name: "GFpn", takes: exactly(integer, integer), doc: "A finite field. Only a prime field serves as a ring of coefficients."},
	}
}

func ringname1() []entry {
	return []entry{
		{name: "Z", doc: "The integers, as a ring of coefficients."},
		{name: "Zm", takes: exactly(integer), doc: "The integers modulo m, as a ring of coefficients."},
	}
}

func fieldname1() []entry {
	return []entry{
		{name: "Q", doc: "The rationals, as a ring of coefficients."},
		{name: "R", doc: "The reals, as a ring of coefficients."},
		{name: "C", doc: "The complex numbers, as a ring of coefficients."},
	}
}

// setRank returns the place of v in the chain P ⊂ N ⊂ Z ⊂ Q ⊂ R ⊂ C, counted from 1, or else 0.
func setRank(v value) int {
	if s, ok := v.(symbol); ok && (s.cd == "setname1" || s.cd == "ringname1" || s.cd == "fieldname1") {
		return slices.Index([]string{"P", "N", "Z", "Q", "R", "C"}, s.name) + 1
	}
	return 0
}

func isSetName(v value) bool { return setRank(v) > 0 }

func (e *evaluation) isInNumberSet(v value, named symbol) verdict {
	if endOfLine(v) != 0 || isNaN(v) {
		return no
	}
	if p, ok := v.(polynomialElement); ok && p.bare() != nil && e.IsConstant(p.bare()) {
		v = p.bare()
	}
	f := e.asScalar(v)
	if f == nil || !e.IsConstant(f) {
		return min(verdictOf(e.isUndetermined(v)), unsure)
	}
	f, _ = e.Exact(f)
	if n, ok := f.Number(); ok {
		switch named.name {
		case "P":
			return verdictOf(n.IsInt() && e.isPrime(n))
		case "N":
			return verdictOf(n.IsInt() && n.Sign() >= 0)
		}
		return verdictOf(n.IsInt() || named.name != "Z")
	}
	if named.name == "C" || named.name == "R" && e.IsReal(f) {
		return yes
	}
	if _, im, ok := e.Parts(f); ok && e.IsNonZero(im) || named.name != "R" && e.isIrrational(f) {
		return no
	}
	if floor, known := e.Floor(f); known && setRank(named) <= setRank(integersSymbol) && e.IsNonZero(e.Sub(f, expr.FromNumber(floor))) {
		return no
	}
	return unsure
}

// longestPrimeBits bounds a test for primality, which cannot be interrupted, to about a second.
const longestPrimeBits = 8192

func (e *evaluation) isPrime(n expr.Number) bool {
	if n.Num().BitLen() > longestPrimeBits {
		e.refuse("a number is tested for primality only up to a limit of %d bits", longestPrimeBits)
	}
	return integers.IsPrime(n.Num())
}

// isIrrational knows the polynomials in pi or in e, and the sums of products of roots of primes, none of which is
// rational unless it is written as a number.
func (e *evaluation) isIrrational(f *expr.Expr) bool {
	if atoms := e.AtomsOf(f); len(atoms) == 1 && e.Info(atoms[0]).Kind == expr.Constant {
		return e.Info(atoms[0]).Name != "gamma"
	}
	return f.IsPolynomial() && e.Every(f, func(x *expr.AtomInfo) bool {
		if x.Kind != expr.Radical {
			return false
		}
		base, ok := x.Args[0].Number()
		return ok && base.Words() < 8 && e.isPrime(base)
	})
}
