package modular

import "math/big"

// ReconstructFraction returns a fraction n/d, with d positive, that is congruent to x modulo m and has |n|·d below
// about m/2^margin. It reports false if there is none. A residue that does not come from such a fraction seems to
// with a probability of about log2(m)/2^margin. The margin must be at least 32.
//
// It stops the Euclidean algorithm before the first huge quotient (Monagan's maximal quotient), so it needs no
// separate bounds on n and d.
func ReconstructFraction(x, m *big.Int, margin int) (n, d *big.Int, ok bool) {
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(x, m)
	t0, t1 := new(big.Int), big.NewInt(1)
	if r1.Sign() == 0 {
		return r1, t1, m.BitLen() > margin
	}
	var s lehmerScratch
	for r1.Sign() != 0 {
		if r0.BitLen()-r1.BitLen() > margin {
			if t1.Sign() < 0 {
				return r1.Neg(r1), t1.Neg(t1), true
			}
			return r1, t1, true
		}
		if steps := s.leadingSteps(r0, r1); steps[1] != 0 {
			s.apply(steps, r0, r1)
			s.apply(steps, t0, t1)
			continue
		}
		s.a.QuoRem(r0, r1, r0)
		t0.Sub(t0, s.b.Mul(&s.a, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	return nil, nil, false
}

type lehmerScratch struct{ a, b, c, d, word big.Int }

// leadingSteps returns the matrix of the Euclidean steps that the leading bits of r0 and r1 determine (Lehmer).
// Their quotients are below 2^31, so none that ends the search is passed over.
func (s *lehmerScratch) leadingSteps(r0, r1 *big.Int) [4]int64 {
	shift := uint(max(0, r0.BitLen()-62))
	x, y := s.a.Rsh(r0, shift).Int64(), s.b.Rsh(r1, shift).Int64()
	var a, b, c, d int64 = 1, 0, 0, 1
	for y+c > 0 && y+d > 0 {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) || q >= 1<<31 {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, b-q*d, y, x-q*y
	}
	return [4]int64{a, b, c, d}
}

func (s *lehmerScratch) apply(steps [4]int64, x, y *big.Int) {
	s.a.Mul(x, s.word.SetInt64(steps[0]))
	s.b.Mul(y, s.word.SetInt64(steps[1]))
	s.c.Mul(x, s.word.SetInt64(steps[2]))
	s.d.Mul(y, s.word.SetInt64(steps[3]))
	x.Add(&s.a, &s.b)
	y.Add(&s.c, &s.d)
}
