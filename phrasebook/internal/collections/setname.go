package collections

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/numbers"
)

// The four dictionaries here only name sets, rings and fields.

var (
	naturalsSymbol = eval.Sym("setname1", "N")
	IntegersSymbol = eval.Sym("setname1", "Z")
	RealsSymbol    = eval.Sym("setname1", "R")
)

func setname1() []eval.Entry {
	return []eval.Entry{
		{Name: "P", Doc: "The primes. Above 2^64 membership rests on the Baillie-PSW test."},
		{Name: "N", Doc: "The integers from 0 up."},
		{Name: "Z", Doc: "The integers, also as a ring of coefficients."},
		{Name: "Q", Doc: "The rationals, also as a ring of coefficients."},
		{Name: "R", Doc: "The reals."},
		{Name: "C", Doc: "The complex numbers."},
	}
}

func setname2() []eval.Entry {
	return []eval.Entry{
		{Name: "Boolean",
			Members: func(*eval.Evaluation, []eval.Value) ([]eval.Value, bool) { return []eval.Value{false, true}, true },
			Doc:     "The set of the two truth values."},
		{Name: "Zm", Takes: eval.Exactly(eval.Integer), Doc: "The integers modulo m, as a ring of coefficients or an sts.type."},
		{Name: "GFp", Takes: eval.Exactly(eval.Integer), Doc: "A prime field, as a ring of coefficients or an sts.type."},
		{Name: "GFpn", Takes: eval.Exactly(eval.Integer, eval.Integer),
			Doc: "A finite field. Only a prime field serves as a ring of coefficients."},
	}
}

func ringname1() []eval.Entry {
	return []eval.Entry{
		{Name: "Z", Doc: "The integers, as a ring of coefficients."},
		{Name: "Zm", Takes: eval.Exactly(eval.Integer), Doc: "The integers modulo m, as a ring of coefficients."},
	}
}

func fieldname1() []eval.Entry {
	return []eval.Entry{
		{Name: "Q", Doc: "The rationals, as a ring of coefficients."},
		{Name: "R", Doc: "The reals, as a ring of coefficients."},
		{Name: "C", Doc: "The complex numbers, as a ring of coefficients."},
	}
}

// SetRank returns the place of v in the chain P ⊂ N ⊂ Z ⊂ Q ⊂ R ⊂ C, counted from 1, or else 0.
func SetRank(v eval.Value) int {
	if s, ok := v.(eval.Symbol); ok && (s.CD == "setname1" || s.CD == "ringname1" || s.CD == "fieldname1") {
		return slices.Index([]string{"P", "N", "Z", "Q", "R", "C"}, s.Name) + 1
	}
	return 0
}

func isSetName(v eval.Value) bool { return SetRank(v) > 0 }

func isInNumberSet(e *eval.Evaluation, v eval.Value, named eval.Symbol) eval.Verdict {
	if eval.EndOfLine(v) != 0 || eval.IsNaN(v) {
		return eval.No
	}
	if p, ok := v.(eval.PolynomialElement); ok && p.Bare() != nil && e.IsConstant(p.Bare()) {
		v = p.Bare()
	}
	f := e.AsScalar(v)
	if f == nil || !e.IsConstant(f) {
		return min(eval.VerdictOf(e.IsUndetermined(v)), eval.Unsure)
	}
	f, _ = e.Exact(f)
	if n, ok := f.Number(); ok {
		switch named.Name {
		case "P":
			return eval.VerdictOf(n.IsInt() && numbers.IsPrime(e, n))
		case "N":
			return eval.VerdictOf(n.IsInt() && n.Sign() >= 0)
		}
		return eval.VerdictOf(n.IsInt() || named.Name != "Z")
	}
	if named.Name == "C" || named.Name == "R" && e.IsReal(f) {
		return eval.Yes
	}
	if _, im, ok := e.Parts(f); ok && e.IsNonZero(im) || named.Name != "R" && isIrrational(e, f) {
		return eval.No
	}
	if floor, known := e.Floor(f); known && SetRank(named) <= SetRank(IntegersSymbol) && e.IsNonZero(e.Sub(f, expr.FromNumber(floor))) {
		return eval.No
	}
	return eval.Unsure
}

// isIrrational knows the polynomials in pi or in e, and the sums of products of roots of primes, none of which is
// rational unless it is written as a number.
func isIrrational(e *eval.Evaluation, f *expr.Expr) bool {
	if atoms := e.AtomsOf(f); len(atoms) == 1 && e.Info(atoms[0]).Kind == expr.Constant {
		return e.Info(atoms[0]).Name != "gamma"
	}
	return f.IsPolynomial() && e.Every(f, func(x *expr.AtomInfo) bool {
		if x.Kind != expr.Radical {
			return false
		}
		base, ok := x.Args[0].Number()
		return ok && base.Words() < 8 && numbers.IsPrime(e, base)
	})
}
