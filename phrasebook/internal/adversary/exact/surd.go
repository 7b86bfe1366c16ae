package exact

import "math/big"

// A surd is the fraction q if root is nil. Otherwise it is a + b·root, where a and b hold earlier roots only.
type surd struct {
	q    *big.Rat
	root *radical
	a, b *surd
}

// A radical is the positive square root of a surd, and level is its place in the tower, from 1.
type radical struct {
	level  int
	square *surd
}

func fraction(n, d int64) *surd { return &surd{q: big.NewRat(n, d)} }

func (x *surd) level() int {
	if x.root == nil {
		return 0
	}
	return x.root.level
}

func (x *surd) isZero() bool { return x.root == nil && x.q.Sign() == 0 }

func join(a, b *surd, root *radical) *surd {
	if b.isZero() {
		return a
	}
	return &surd{root: root, a: a, b: b}
}

func (x *surd) neg() *surd {
	if x.root == nil {
		return &surd{q: new(big.Rat).Neg(x.q)}
	}
	return join(x.a.neg(), x.b.neg(), x.root)
}

func (x *surd) add(y *surd) *surd {
	switch {
	case y.isZero():
		return x
	case x.level() < y.level():
		return y.add(x)
	case x.root == nil:
		return &surd{q: new(big.Rat).Add(x.q, y.q)}
	case x.root != y.root:
		return join(x.a.add(y), x.b, x.root)
	}
	return join(x.a.add(y.a), x.b.add(y.b), x.root)
}

func (x *surd) mul(y *surd) *surd {
	switch {
	case y.isZero():
		return y
	case x.level() < y.level():
		return y.mul(x)
	case x.root == nil:
		if x.q.Num().BitLen()+x.q.Denom().BitLen() > maxBits {
			panic(ErrTooLarge)
		}
		return &surd{q: new(big.Rat).Mul(x.q, y.q)}
	case x.root != y.root:
		return join(x.a.mul(y), x.b.mul(y), x.root)
	}
	return join(x.a.mul(y.a).add(x.b.mul(y.b).mul(x.root.square)), x.a.mul(y.b).add(x.b.mul(y.a)), x.root)
}

// norm returns a² - b²·root², which is not zero, for no radical of a tower lies in the field below it.
func (x *surd) norm() *surd { return x.a.mul(x.a).add(x.b.mul(x.b).mul(x.root.square).neg()) }

func (x *surd) inv() *surd {
	if x.root == nil {
		return &surd{q: new(big.Rat).Inv(x.q)}
	}
	return join(x.a, x.b.neg(), x.root).mul(x.norm().inv())
}

func (x *surd) sign() int {
	if x.root == nil {
		return x.q.Sign()
	}
	a, b := x.a.sign(), x.b.sign()
	if a*b >= 0 {
		return b
	}
	return a * x.norm().sign()
}

// sqrtIn returns a square root of x, of either sign, in the field that some radicals generate; or nil if it has none.
func (x *surd) sqrtIn(tower []*radical) *surd {
	if len(tower) == 0 {
		if x.q.Sign() < 0 {
			return nil
		}
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.q.Num()), new(big.Int).Sqrt(x.q.Denom()))
		if new(big.Rat).Mul(root, root).Cmp(x.q) != 0 {
			return nil
		}
		return &surd{q: root}
	}
	below, top := tower[:len(tower)-1], tower[len(tower)-1]
	if x.root != top {
		if u := x.sqrtIn(below); u != nil {
			return u
		}
		if v := x.mul(top.square).sqrtIn(below); v != nil {
			return join(fraction(0, 1), v.mul(top.square.inv()), top)
		}
		return nil
	}
	// If x is the square of u + v·top, then 2u² is a ± √norm, and 2uv is b.
	n, half := x.norm().sqrtIn(below), fraction(1, 2)
	if n == nil {
		return nil
	}
	for _, n := range []*surd{n, n.neg()} {
		if u := x.a.add(n).mul(half).sqrtIn(below); u != nil {
			return join(u, x.b.mul(half).mul(u.inv()), top)
		}
	}
	return nil
}
