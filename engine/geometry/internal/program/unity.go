package program

import (
	"math"
	"math/big"
	"math/cmplx"
)

// Turns is the order of the roots of unity that a program can hold. It covers every whole and half degree.
const Turns = 16 * 9 * 5

// Unity returns e^(2πi·turn), and whether that is a power of the Turns-th root of unity.
//
// The roots it is built from generate independent fields, so a statement that holds for one choice of them on all its
// branches holds for every other.
func (p *Program) Unity(turn *big.Rat) (Node, bool) {
	scaled := new(big.Rat).Mul(turn, big.NewRat(Turns, 1))
	if !scaled.IsInt() {
		return Zero, false
	}
	k := int(new(big.Int).Mod(scaled.Num(), big.NewInt(Turns)).Int64())
	product := One
	for _, part := range [][2]int{{16, 2}, {9, 3}, {5, 5}} {
		order, prime := part[0], part[1]
		e := 0
		for e*(Turns/order)%order != k%order {
			e++
		}
		for ; e > 0 && e%prime == 0; e /= prime {
			order /= prime
		}
		if e > 0 {
			product = p.Mul(product, p.Pow(p.primitive(order), e))
		}
	}
	return product, true
}

// primitive returns e^(2πi/order) for a prime power that divides Turns.
func (p *Program) primitive(order int) Node {
	value := cmplx.Rect(1, 2*math.Pi/float64(order))
	fixed := func(a Node, degree int, near complex128) Node {
		return p.intern(Instruction{Op: Root, A: a, B: minusOne, Degree: degree, Rule: Fixed, Near: near})
	}
	// fromTrace solves x + 1/x = trace.
	fromTrace := func(trace Node) Node {
		root := fixed(p.Sub(p.Mul(trace, trace), p.Int(4)), 2, complex(0, 2*imag(value)))
		return p.Scale(p.Add(trace, root), 1, 2)
	}
	switch order {
	case 2:
		return minusOne
	case 3:
		return fromTrace(minusOne)
	case 9:
		return fixed(p.primitive(3), 3, value)
	case 5:
		return fromTrace(p.Scale(p.Sub(fixed(p.Int(5), 2, complex(math.Sqrt(5), 0)), One), 1, 2))
	}
	return fixed(p.primitive(order/2), 2, value)
}
