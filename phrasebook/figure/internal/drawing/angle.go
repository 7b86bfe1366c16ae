package drawing

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/figure/internal/symbol"
)

// In a drawing an angle is a real number in some range, while plangeo's counts modulo 2π. So an angle is kept as a
// constant, in half turns, plus multiples of measured angles whose ranges are known.
type angleSum struct {
	constant *big.Rat
	parts    []anglePart
}

// An anglePart is a multiple of an angle that is measured from 0 to 2π or, if it is unsigned, from 0 to π.
type anglePart struct {
	times    *big.Rat
	directed openmath.Object
	corner   []*Value // nil for a sum that was brought into range
	unsigned bool
}

// A Range is where the measure of an angle is taken.
type Range byte

// The ranges.
const (
	Anticlockwise Range = iota // 0 to 2π
	NotReflex                  // 0 to π
	Reflex                     // π to 2π
	Unbounded
)

const maxAngleParts = 32

func rat(n int64) *big.Rat { return big.NewRat(n, 1) }

// HalfTurns returns a constant angle.
func HalfTurns(q *big.Rat) *Value {
	return &Value{Kind: Angle, Size: Constant(q).Size * math.Pi, exact: q, angle: angleSum{constant: q}}
}

// Radians returns the multiple of half a degree that a file has rounded to x.
func Radians(x float64) *Value {
	steps := x / math.Pi * 360
	if !(math.Abs(steps-math.Round(steps)) < 1e-6 && math.Abs(steps) < 1e6) {
		Refuse("the angle is not a multiple of half a degree")
	}
	return HalfTurns(big.NewRat(int64(math.Round(steps)), 360))
}

// InHalfTurns returns a constant angle as a number.
func (v *Value) InHalfTurns() *Value { return Constant(v.exact) }

// Corner returns the anticlockwise angle at q from p to r.
func (d *Drawing) Corner(p, q, r *Value) *Value {
	size := cmplx.Phase(unit(r.Z-q.Z) / unit(p.Z-q.Z))
	return measured(size, anglePart{directed: call("angle", d.apply("corner", p, q, r)), corner: []*Value{p, q, r}})
}

// AngleBetween returns the anticlockwise angle from one vector to another.
func (d *Drawing) AngleBetween(u, v *Value) *Value {
	base, tip := d.Arrow(u)
	return d.Corner(tip, base, d.AsPoint(combine('+', base, v)))
}

// measured returns one angle, given its size modulo 2π.
func measured(size float64, part anglePart) *Value {
	if size = math.Remainder(size, 2*math.Pi); part.unsigned || size > -1e-9 {
		size = math.Abs(size)
	} else {
		size += 2 * math.Pi
	}
	part.times = rat(1)
	return &Value{Kind: Angle, Size: size, angle: angleSum{new(big.Rat), []anglePart{part}}}
}

// plus returns s + factor·t.
func (s angleSum) plus(factor *big.Rat, t angleSum) angleSum {
	add := func(a, b *big.Rat) *big.Rat { return Constant(calculate('+', a, calculate('*', factor, b))).exact }
	sum := angleSum{add(s.constant, t.constant), slices.Clone(s.parts)}
	for _, part := range t.parts {
		at := slices.IndexFunc(sum.parts, func(p anglePart) bool {
			return p.unsigned == part.unsigned && openmath.Equal(p.directed, part.directed)
		})
		if at < 0 {
			at, sum.parts = len(sum.parts), append(sum.parts, part)
			sum.parts[at].times = new(big.Rat)
		}
		sum.parts[at].times = add(sum.parts[at].times, part.times)
	}
	if sum.parts = slices.DeleteFunc(sum.parts, func(p anglePart) bool { return p.times.Sign() == 0 }); len(sum.parts) > maxAngleParts {
		Refuse("it adds more than %d angles", maxAngleParts)
	}
	return sum
}

func (s angleSum) times(factor *big.Rat) angleSum {
	return angleSum{constant: new(big.Rat)}.plus(factor, s)
}

func calculateAngle(operator byte, a, b *Value) *Value {
	v := &Value{Kind: Angle}
	switch {
	case b.Kind == Angle && operator == '+':
		v.angle, v.Size = a.angle.plus(rat(1), b.angle), a.Size+b.Size
	case b.Kind == Angle && operator == '-':
		v.angle, v.Size = a.angle.plus(rat(-1), b.angle), a.Size-b.Size
	case b.Kind == Number && b.exact != nil && (operator == '*' || operator == '/'):
		factor := Constant(calculate(operator, rat(1), b.exact))
		v.angle, v.Size = a.angle.times(factor.exact), a.Size*factor.Size
	default:
		Refuse("angles can only be added, and scaled by constants")
	}
	if len(v.angle.parts) == 0 {
		return HalfTurns(v.angle.constant)
	}
	return v
}

// bounds returns the least and the greatest value of a sum, in half turns.
func (s angleSum) bounds() (low, high *big.Rat) {
	low, high = new(big.Rat).Set(s.constant), new(big.Rat).Set(s.constant)
	for _, p := range s.parts {
		reach := p.times
		if !p.unsigned {
			reach = calculate('*', reach, rat(2))
		}
		if reach.Sign() < 0 {
			low.Add(low, reach)
		} else {
			high.Add(high, reach)
		}
	}
	return low, high
}

// asCorner returns the only part of a sum that is one angle between three points, or nil.
func (s angleSum) asCorner() *anglePart {
	if len(s.parts) == 1 && s.parts[0].corner != nil && s.parts[0].times.Cmp(rat(1)) == 0 && s.constant.Sign() == 0 {
		return &s.parts[0]
	}
	return nil
}

// InRange returns an angle brought into a range, by whole turns and then by taking the other way round.
func (d *Drawing) InRange(v *Value, to Range) *Value {
	low, high := v.angle.bounds()
	corner := v.angle.asCorner()
	switch {
	case to == Unbounded, low.Sign() >= 0 && (to == Anticlockwise && high.Cmp(rat(2)) <= 0 || to == NotReflex && high.Cmp(rat(1)) <= 0):
		return v
	case to == Reflex:
		return calculateAngle('-', HalfTurns(rat(2)), d.InRange(v, NotReflex))
	case v.exact != nil:
		turns := new(big.Int).Div(v.exact.Num(), new(big.Int).Lsh(v.exact.Denom(), 1))
		rest := calculate('-', v.exact, new(big.Rat).SetInt(turns.Lsh(turns, 1)))
		if to == NotReflex && rest.Cmp(rat(1)) > 0 {
			rest = calculate('-', rat(2), rest)
		} else if to == Anticlockwise && rest.Sign() == 0 && turns.Sign() > 0 {
			rest = rat(2) // as GeoGebra has it
		}
		return HalfTurns(rest)
	case to == Anticlockwise:
		return measured(v.Size, anglePart{directed: d.Term(v)})
	case corner == nil:
		Refuse("a sum of angles cannot be brought between 0° and 180°")
	}
	return measured(v.Size, anglePart{directed: corner.directed, corner: corner.corner, unsigned: true})
}

// unsignedTerm returns an anticlockwise angle from 0 to π that is as large as a corner. Its second arm goes to the
// point that is as far from the first arm as the corner's, but on the left.
func (d *Drawing) unsignedTerm(corner []*Value) openmath.Object {
	p, q, r := corner[0], corner[1], corner[2]
	arm := d.Join(q, p)
	left := d.Dilate(d.quarterTurn(p, q), q, d.Calculate('/', d.Distance(r, arm), d.Distance(q, p)))
	return call("angle", d.apply("corner", p, q, d.Translate(d.Foot(r, arm), q, left)))
}

// angleTerm returns a sum modulo 2π.
func (d *Drawing) angleTerm(s angleSum) openmath.Object {
	var terms []openmath.Object
	for _, p := range s.parts {
		term := p.directed
		if p.unsigned {
			term = d.unsignedTerm(p.corner)
		}
		if !p.times.IsInt() {
			Refuse("it takes a fraction of an angle that is not constant")
		} else if p.times.Cmp(rat(1)) != 0 {
			term = call("times", symbol.Rational(p.times), term)
		}
		terms = append(terms, term)
	}
	if !calculate('*', s.constant, rat(360)).IsInt() {
		Refuse("the angle is not a multiple of half a degree")
	}
	if terms == nil || s.constant.Sign() != 0 {
		terms = append(terms, call("times", symbol.Rational(s.constant), openmath.Sym("nums1", "pi")))
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return bounded(call("plus", terms...))
}

// equalAngles returns the claim that two angles are the same real number. That is their equality modulo 2π wherever
// the ranges leave no room for a difference of a whole turn.
func (d *Drawing) equalAngles(a, b *Value) *Value {
	s := a.angle.plus(rat(-1), b.angle)
	if len(s.parts) > 0 {
		s = s.times(new(big.Rat).Inv(s.parts[0].times))
	}
	for i := range s.parts {
		s = s.times(new(big.Rat).SetInt(s.parts[i].times.Denom()))
	}
	claim := &Value{Kind: Claim, Size: math.Abs(a.Size - b.Size)}
	low, high := s.bounds()
	switch {
	case low.Sign() > 0 || high.Sign() < 0:
		claim.term = openmath.Sym("logic1", "false")
	case len(s.parts) == 0:
		claim.term = openmath.Sym("logic1", "true")
	case s.equatesCosines():
		claim.term = call("or", d.vanishes(s.directed(1)), d.vanishes(s.directed(-1)))
	default:
		narrow, terms := d.narrowed(s)
		claim.term, claim.provisos = conjunction(append(terms, d.vanishes(s))), d.noWholeTurn(narrow)
	}
	return claim
}

// vanishes returns the equation that a sum is 0 modulo 2π, with its first part on the left.
func (d *Drawing) vanishes(s angleSum) openmath.Object {
	left := angleSum{new(big.Rat), s.parts[:1]}
	return call("eq", d.angleTerm(left), d.angleTerm(left.plus(rat(-1), s)))
}

// equatesCosines reports whether a sum is 0 if one unsigned angle is a constant, another such angle, or the supplement
// of one. Both sides are then from 0 to π, so they are equal if the directed angles are, but for the sign.
func (s angleSum) equatesCosines() bool {
	if slices.ContainsFunc(s.parts, func(p anglePart) bool { return !p.unsigned || new(big.Rat).Abs(p.times).Cmp(rat(1)) != 0 }) {
		return false
	}
	return len(s.parts) == 1 || len(s.parts) == 2 && s.constant.Cmp(rat(int64(-max(0, s.parts[1].times.Sign())))) == 0
}

// directed returns a sum with directed angles for the unsigned ones, and the first multiplied by a sign.
func (s angleSum) directed(sign int64) angleSum {
	s.parts = slices.Clone(s.parts)
	for i := range s.parts {
		s.parts[i].unsigned = false
	}
	s.parts[0].times = rat(sign)
	return s
}

// reachesWholeTurn reports whether a sum can be 2π or -2π, other than at the ends of its range; and whether there.
func (s angleSum) reachesWholeTurn() (inside, atEnd bool) {
	// A directed angle is never 2π.
	open := func(sign int) bool {
		return slices.ContainsFunc(s.parts, func(p anglePart) bool { return !p.unsigned && p.times.Sign() == sign })
	}
	low, high := s.bounds()
	below, above := low.Cmp(rat(-2)), high.Cmp(rat(2))
	return below < 0 || above > 0, below == 0 && !open(-1) || above == 0 && !open(1)
}

// narrowed finds directed angles that cannot be reflex if a sum is 0. It returns the sum with their smaller ranges, and
// the statements that they are not reflex.
func (d *Drawing) narrowed(s angleSum) (_ angleSum, terms []openmath.Object) {
	s.parts = slices.Clone(s.parts)
	for i, p := range s.parts {
		if inside, _ := s.reachesWholeTurn(); !inside || p.unsigned || p.corner == nil {
			continue
		}
		low, high := s.bounds()
		if p.times.Sign() > 0 && calculate('+', low, p.times).Sign() >= 0 || p.times.Sign() < 0 && calculate('+', high, p.times).Sign() <= 0 {
			s.parts[i].unsigned, terms = true, append(terms, call("eq", p.directed, d.unsignedTerm(p.corner)))
		}
	}
	return s, terms
}

// noWholeTurn returns the provisos under which a sum that is 0 modulo 2π is 0. At the ends of its range every angle is
// flat, so one that is not will do.
func (d *Drawing) noWholeTurn(s angleSum) []openmath.Object {
	inside, atEnd := s.reachesWholeTurn()
	if !inside && !atEnd {
		return nil
	}
	for _, p := range s.parts {
		if !inside && p.corner != nil && !d.Collinear(p.corner...).Holds() {
			return []openmath.Object{call("not", d.apply("are_on_line", p.corner...))}
		}
	}
	Refuse("the two sides can differ by 360°, and the prover counts angles modulo 360°")
	return nil
}
