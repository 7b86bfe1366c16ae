package program

import "math/big"

// A Node is an instruction of a program, and stands for its result.
type Node int32

// An Op is what an instruction does with its operands A and B.
type Op uint8

// The operations.
const (
	Const Op = iota
	Free     // an input
	Add
	Sub
	Mul
	Inv    // 1/A
	Root   // a square or cube root of A
	Assume // A, which is what it is meant to be only because B is zero
)

// A Rule says which root is meant in a real figure.
type Rule uint8

// The rules.
const (
	Either   Rule = iota // both square roots give a figure
	Positive             // a length
	Fixed                // a constant: the root nearest to Near
	Third                // the one whose argument is two thirds of B's
)

// An Instruction is one step of a program.
type Instruction struct {
	Op     Op
	A, B   Node
	Value  *big.Rat // of a Const
	Degree int      // of a Root
	Rule   Rule
	Near   complex128 // the value of a Const, or of a Fixed root
	// Positive is set if the result is a positive number in every real figure.
	Positive bool
}

// Operands returns the nodes whose values the instruction needs.
func (in *Instruction) Operands() []Node {
	switch in.Op {
	case Const, Free:
		return nil
	case Inv, Root:
		return []Node{in.A}
	}
	return []Node{in.A, in.B}
}

// A Program is a list of instructions without repeats.
type Program struct {
	Code      []Instruction
	known     map[key]Node
	constants map[string]Node
}

type key struct {
	op   Op
	a, b Node
}

// The constants that every program begins with.
const (
	Zero Node = iota
	One
	minusOne
)

// New returns a program that holds nothing but a few constants.
func New() *Program {
	p := &Program{known: map[key]Node{}, constants: map[string]Node{}, Code: make([]Instruction, 0, 128)}
	p.Int(0)
	p.Int(1)
	p.Int(-1)
	return p
}

// Len returns the node that the next instruction will be.
func (p *Program) Len() Node { return Node(len(p.Code)) }

func (p *Program) push(in Instruction) Node {
	p.Code = append(p.Code, in)
	return p.Len() - 1
}

func (p *Program) intern(in Instruction) Node {
	k := key{in.Op, in.A, in.B}
	n, found := p.known[k]
	if !found {
		n = p.push(in)
		p.known[k] = n
	}
	return n
}

// Int returns a constant.
func (p *Program) Int(n int64) Node { return p.Rat(big.NewRat(n, 1)) }

// Rat returns a constant.
func (p *Program) Rat(q *big.Rat) Node {
	text := q.RatString()
	n, found := p.constants[text]
	if !found {
		x, _ := q.Float64()
		n = p.push(Instruction{Op: Const, Value: q, Near: complex(x, 0), Positive: q.Sign() > 0})
		p.constants[text] = n
	}
	return n
}

// Free returns a new input.
func (p *Program) Free() Node { return p.push(Instruction{Op: Free}) }

func (p *Program) bothPositive(a, b Node) bool { return p.Code[a].Positive && p.Code[b].Positive }

// Add returns a + b.
func (p *Program) Add(a, b Node) Node {
	if a > b {
		a, b = b, a
	}
	if a == Zero {
		return b
	}
	return p.intern(Instruction{Op: Add, A: a, B: b, Positive: p.bothPositive(a, b)})
}

// Sub returns a - b. A point is as a rule an earlier point plus an offset, and Sub finds that offset again.
func (p *Program) Sub(a, b Node) Node {
	x := p.Code[a]
	switch {
	case a == b:
		return Zero
	case b == Zero:
		return a
	case a < b:
		return p.Neg(p.Sub(b, a))
	case x.Op == Add && x.A == b:
		return x.B
	case x.Op == Add && x.B == b:
		return x.A
	case x.Op == Add && p.Code[b].Op == Add && x.A == p.Code[b].A:
		return p.Sub(x.B, p.Code[b].B)
	}
	return p.intern(Instruction{Op: Sub, A: a, B: b})
}

// Neg returns -a.
func (p *Program) Neg(a Node) Node {
	if x := p.Code[a]; x.Op == Mul && x.A == minusOne {
		return x.B
	}
	return p.Mul(minusOne, a)
}

// Mul returns the product of its arguments.
func (p *Program) Mul(a Node, others ...Node) Node {
	for _, b := range others {
		a = p.times(min(a, b), max(a, b))
	}
	return a
}

func (p *Program) times(a, b Node) Node {
	switch {
	case a == Zero:
		return Zero
	case a == One:
		return b
	case p.Code[a].Op == Const && p.Code[b].Op == Const:
		return p.Rat(new(big.Rat).Mul(p.Code[a].Value, p.Code[b].Value))
	}
	return p.intern(Instruction{Op: Mul, A: a, B: b, Positive: p.bothPositive(a, b)})
}

// Scale returns a·numerator/denominator.
func (p *Program) Scale(a Node, numerator, denominator int64) Node {
	return p.Mul(p.Rat(big.NewRat(numerator, denominator)), a)
}

// Inv returns 1/a.
func (p *Program) Inv(a Node) Node {
	x := p.Code[a]
	if x.Op == Const && a != Zero {
		return p.Rat(new(big.Rat).Inv(x.Value))
	}
	return p.intern(Instruction{Op: Inv, A: a, Positive: x.Positive})
}

// Div returns a/b.
func (p *Program) Div(a, b Node) Node { return p.Mul(a, p.Inv(b)) }

// Pow returns a to the power e.
func (p *Program) Pow(a Node, e int) Node {
	switch {
	case e < 0:
		return p.Pow(p.Inv(a), -e)
	case e == 0:
		return One
	case e%2 == 1:
		return p.Mul(a, p.Pow(a, e-1))
	}
	half := p.Pow(a, e/2)
	return p.Mul(half, half)
}

// Norm returns a·b, where b is the conjugate of a in every real figure.
func (p *Program) Norm(a, b Node) Node {
	n := p.Mul(a, b)
	p.Code[n].Positive = n != Zero
	return n
}

// Choose returns a square root of a whose sign is a choice of its own.
func (p *Program) Choose(a Node) Node { return p.push(Instruction{Op: Root, A: a, Degree: 2}) }

// Radical returns a root of a that is a choice of its own or, if its value is given, a constant.
func (p *Program) Radical(a Node, degree int, value complex128) Node {
	if value != 0 {
		return p.push(Instruction{Op: Root, A: a, Degree: degree, Rule: Fixed, Near: value})
	}
	return p.push(Instruction{Op: Root, A: a, Degree: degree})
}

// Sqrt returns the positive square root of a.
func (p *Program) Sqrt(a Node) Node {
	if a == Zero || a == One {
		return a
	}
	return p.intern(Instruction{Op: Root, A: a, Degree: 2, Rule: Positive, Positive: true})
}

// Trisect returns the cube root of a, which is turn over its conjugate, that has two thirds of turn's argument.
func (p *Program) Trisect(a, turn Node) Node {
	return p.intern(Instruction{Op: Root, A: a, B: turn, Degree: 3, Rule: Third})
}

// Assume returns a, and makes whatever uses the result depend on a proof that the lemmas are zero.
func (p *Program) Assume(a Node, lemmas ...Node) Node {
	for _, lemma := range lemmas {
		if lemma != Zero {
			a = p.intern(Instruction{Op: Assume, A: a, B: lemma})
		}
	}
	return a
}

// Needed reports for each node whether it is one of the given ones or they depend on it.
func (p *Program) Needed(nodes ...Node) []bool {
	needed := make([]bool, len(p.Code))
	for _, n := range nodes {
		needed[n] = true
	}
	for n := len(needed) - 1; n >= 0; n-- {
		if needed[n] {
			for _, operand := range p.Code[n].Operands() {
				needed[operand] = true
			}
		}
	}
	return needed
}

// Closure returns the nodes that the given ones depend on, and themselves, in order.
func (p *Program) Closure(nodes ...Node) (all []Node) {
	for n, needed := range p.Needed(nodes...) {
		if needed {
			all = append(all, Node(n))
		}
	}
	return all
}
