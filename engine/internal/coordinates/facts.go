package coordinates

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/internal/reals"
	"github.com/omcas/omcas/engine/internal/steps"
)

// A fact has the signs of a polynomial in all figures. It is stated if it is a part of what is given, and otherwise
// follows from that.
type fact struct {
	*reals.Formula
	p      polynomial
	stated bool
}

// factAbout returns the fact about a polynomial that is not constant, and turns signs of p into those of the fact.
func (t *table) factAbout(p polynomial, signs reals.Signs) (*fact, reals.Signs) {
	content := p.content()
	p = p.times(constant(new(big.Rat).Inv(content)))
	text := p.text(t.names)
	if t.facts[text] == nil {
		t.facts[text] = &fact{Formula: reals.Has(text, reals.AnySign), p: p}
	}
	return t.facts[text], signs.Times(reals.SignOf(content.Sign()))
}

// signOfTerms adds up the signs that the variables give to the terms.
func (t *table) signOfTerms(p polynomial) reals.Signs {
	sum := reals.Zero
	for m, c := range p {
		term := reals.SignOf(c.Sign())
		for m != "" {
			e := strings.LastIndexByte(m, m[0]) + 1
			term, m = term.Times(t.facts[t.names[m[0]]].Signs.Power(e)), m[e:]
		}
		sum = sum.Plus(term)
	}
	return sum
}

// maxFactored bounds the terms of a polynomial in which known factors are looked for.
const maxFactored = 200

// factorOf returns a factor of p that is known to have no signs but some allowed ones, and the cofactor.
func (t *table) factorOf(p polynomial, allowed ...reals.Signs) (*fact, polynomial) {
	for i := 0; i < len(t.divisors) && len(p) <= maxFactored && p.rational() == nil; i++ {
		if f := t.divisors[i]; slices.Contains(allowed, f.Signs) {
			if cofactor, exact := p.over(f.p); exact {
				return f, cofactor
			}
		}
	}
	return nil, nil
}

// sign returns the signs that p evidently has in all figures.
func (t *table) sign(p polynomial) reals.Signs {
	signs := t.signOfTerms(p)
	if t.poll(); p.rational() != nil {
		return signs
	}
	known, orientation := t.factAbout(p, reals.Positive)
	signs &= known.Signs.Times(orientation)
	if f, cofactor := t.factorOf(p, reals.Zero, reals.Positive, reals.Negative, reals.NonZero); f != nil {
		signs &= f.Signs.Times(t.sign(cofactor))
	}
	return signs
}

func (t *table) isZero(p polynomial) bool { return t.sign(p) == reals.Zero }

const maxRelations = 20000

// has returns the formula that p has one of some signs, without the factors whose signs are known.
func (t *table) has(p polynomial, signs reals.Signs) *reals.Formula {
	t.relations++
	support(t.relations <= maxRelations, "the statement has too many cases")
	if known := t.sign(p); known.Within(signs) {
		return reals.All()
	} else if known&signs == 0 {
		return reals.Either()
	}
	if f, cofactor := t.factorOf(p, reals.Positive, reals.Negative); f != nil {
		return t.has(cofactor, signs.Times(f.Signs))
	}
	f, signs := t.factAbout(p, signs)
	return reals.Has(f.Polynomial, signs)
}

func all(parts ...*reals.Formula) *reals.Formula    { return join(false, parts) }
func either(parts ...*reals.Formula) *reals.Formula { return join(true, parts) }

// join leaves out the parts that are plainly true or false.
func join(either bool, parts []*reals.Formula) *reals.Formula {
	joined := &reals.Formula{Either: either}
	for _, part := range parts {
		switch {
		case part.Polynomial == "" && part.Either == either:
			joined.Parts = append(joined.Parts, part.Parts...)
		case part.Polynomial == "" && len(part.Parts) == 0:
			return part
		default:
			joined.Parts = append(joined.Parts, part)
		}
	}
	if len(joined.Parts) == 1 {
		return joined.Parts[0]
	}
	return joined
}

// note records signs of p that follow from what is given, and returns its fact. That is nil if there is nothing to
// record, or if the signs show that there is no figure.
func (t *table) note(p polynomial, signs reals.Signs) *fact {
	if known := t.signOfTerms(p); known.Within(signs) {
		return nil
	} else if known&signs != 0 {
		if f, signs := t.factAbout(p, signs); f.Signs&signs != 0 {
			if f.Signs == reals.AnySign {
				t.divisors = append(t.divisors, f)
			}
			f.Signs &= signs
			return f
		}
	}
	t.given = append(t.given, reals.Either())
	return nil
}

// assume makes it a part of what is given that p has one of some signs.
func (t *table) assume(p polynomial, signs reals.Signs) {
	if signs.Within(reals.NonZero) && len(p) > 0 && len(p.leading()) > 1 {
		for _, v := range []byte(p.common()) {
			t.assume(monomial(string([]byte{v})), reals.NonZero)
		}
	}
	if f := t.note(p, signs); f != nil && !f.stated {
		f.stated, t.given = true, append(t.given, f.Formula)
	}
}

// state makes a formula a part of what is given.
func (t *table) state(f *reals.Formula) {
	for _, part := range f.Conjuncts() {
		if part.Polynomial == "" {
			t.given = append(t.given, part)
		} else {
			t.assume(t.facts[part.Polynomial].p, part.Signs)
		}
	}
}

// need makes it a condition that p has one of some signs, and returns p. The statement op(args) must hold exactly
// where it has not.
func (t *table) need(p polynomial, signs reals.Signs, op string, args ...*steps.Term) polynomial {
	f, unless := t.has(p, signs), steps.Apply(op, args...)
	if f.Polynomial == "" && f.Either {
		panic(&Undefined{unless})
	} else if f.Polynomial != "" {
		t.Conditions = append(t.Conditions, unless)
		t.state(f)
	}
	t.needed[unless.Key()] = true
	return p
}

const maxVariables = 256

// variable returns a new one. Its name has a letter for its role, and as much of a label as certificates allow.
func (t *table) variable(role, label string) polynomial {
	support(len(t.names) < maxVariables, "the statement needs more than %d variables", maxVariables)
	stem := strings.TrimSuffix(role+"_"+strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, label[:min(len(label), 16)]), "_")
	name := stem
	for n := 2; slices.Contains(t.names, name); n++ {
		name = stem + "_" + strconv.Itoa(n)
	}
	v := monomial(string([]byte{byte(len(t.names))}))
	t.names = append(t.names, name)
	t.factAbout(v, reals.AnySign)
	return v
}

// define returns the variable that a role and some polynomials stand for. The first time, describe says what it is.
func (t *table) define(role, label string, describe func(v polynomial), args ...polynomial) polynomial {
	key, fixed := role, true
	for _, p := range args {
		key += " " + p.text(t.names)
		for m := range p {
			fixed = fixed && !slices.ContainsFunc([]byte(m), func(v byte) bool { return !slices.Contains(t.fixed, t.names[v]) })
		}
	}
	if t.defined[key] == nil {
		if t.defined[key] = t.variable(role, label); fixed {
			t.fixed = append(t.fixed, t.names[len(t.names)-1])
		}
		describe(t.defined[key])
	}
	return t.defined[key]
}

// quotient returns n/d, for a d that is not zero in any figure.
func (t *table) quotient(n, d polynomial, label string) polynomial {
	steps.Require(len(d) > 0, "a step of the construction is never defined")
	if q, exact := n.over(d); exact {
		return q
	}
	for _, v := range []byte(d.common()) {
		if smaller, exact := n.over(monomial(string([]byte{v}))); exact {
			n = smaller
			d, _ = d.over(monomial(string([]byte{v})))
		}
	}
	return t.define("q", label, func(v polynomial) {
		t.assume(d, t.sign(d)&reals.NonZero)
		t.assume(v, t.sign(n).Times(t.sign(d)))
		t.assume(d.times(v).minus(n), reals.Zero)
	}, n, d)
}

// root returns the n-th root of a polynomial that is not negative in any figure.
func (t *table) root(p polynomial, n int, label string) polynomial {
	if len(p) == 0 {
		return nil
	}
	// A constant a/b has the root of a*b^(n-1), over b. Small powers come out of that.
	outside := big.NewRat(1, 1)
	if q := p.rational(); q != nil {
		outside.SetFrac(big.NewInt(1), q.Denom())
		p = p.times(constant(new(big.Rat).Inv(outside)).power(n))
		for k := int64(2); k < 100; k++ {
			for power := fraction(1, k).power(n); p.times(power).rational().IsInt(); p = p.times(power) {
				outside.Mul(outside, big.NewRat(k, 1))
			}
		}
	}
	if base, found := squareRootOfTerm(p); found && n == 2 {
		return t.absolute(base).times(constant(outside))
	}
	return t.define("r"+strings.TrimPrefix(strconv.Itoa(n)+"th", "2th"), label, func(v polynomial) {
		t.assume(v, t.sign(p)&reals.Zero|reals.Positive)
		t.assume(v.power(n).minus(p), reals.Zero)
	}, p).times(constant(outside))
}

// squareRootOfTerm returns a polynomial whose square is p, if p has one term and there is one.
func squareRootOfTerm(p polynomial) (base polynomial, found bool) {
	m := p.leading()
	if len(p) > 1 || p[m].Sign() < 0 {
		return nil, false
	}
	half := make([]byte, len(m)/2)
	for i := range half {
		half[i] = m[2*i]
	}
	base = polynomial{string(half): new(big.Rat).SetFrac(new(big.Int).Sqrt(p[m].Num()), new(big.Int).Sqrt(p[m].Denom()))}
	return base, len(base.squared().minus(p)) == 0
}

func (t *table) absolute(p polynomial) polynomial {
	signs := t.sign(p)
	if signs.Within(reals.NonNegative) {
		return p
	} else if signs.Within(reals.NonPositive) {
		return p.negative()
	}
	if f, cofactor := t.factorOf(p, reals.Positive, reals.Negative); f != nil {
		return t.absolute(f.p).times(t.absolute(cofactor))
	}
	f, _ := t.factAbout(p, signs)
	return t.define("a", "", func(v polynomial) {
		t.assume(v, signs&reals.Zero|reals.Positive)
		t.state(either(all(t.has(f.p, reals.NonNegative), t.has(v.minus(f.p), reals.Zero)), all(t.has(f.p, reals.Negative), t.has(v.plus(f.p), reals.Zero))))
	}, f.p).times(constant(new(big.Rat).Abs(p.content())))
}

// norm returns the square of a vector's length.
func (t *table) norm(v vector) polynomial {
	square := v.dot(v)
	t.note(square, t.sign(v.x).Power(2).Plus(t.sign(v.y).Power(2)))
	return square
}
