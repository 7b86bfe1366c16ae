package steps

import (
	"math/big"
	"strconv"
	"strings"
)

// An Op is what a node does with its operands.
type Op uint8

// The operations.
const (
	Constant Op = iota
	Input
	Root // of A
	Add
	Subtract
	Multiply
	Invert // A
	Sum    // of Terms
)

// A Node is a complex number that depends on the figure.
type Node struct {
	ID     int
	Op     Op
	A, B   *Node
	Terms  []*Node
	Value  *big.Rat // of a Constant
	Degree int      // of a Root: 2 or 3
	// Near is about the value of a Root that is Fixed.
	Near complex128
	// Fixed is set if the node is the same number in all figures.
	Fixed     bool
	conjugate *Node
	// The operations whose last operand is this node form a list, which begins at use and goes on by next.
	use, next *Node
}

// Operands returns the nodes that n is computed from.
func (n *Node) Operands() []*Node {
	switch {
	case n.B != nil:
		return []*Node{n.A, n.B}
	case n.A != nil:
		return []*Node{n.A}
	}
	return n.Terms
}

// A Program holds nodes without repeats.
type Program struct {
	Nodes     []*Node
	Zero, One *Node
	minusOne  *Node
	spare     []Node
	constants map[string]*Node
	poll      func()
	ticks     int
}

const maxNodes = 1 << 22

func newProgram(poll func()) *Program {
	p := &Program{Nodes: make([]*Node, 0, 256), constants: map[string]*Node{}, poll: poll}
	p.Zero, p.One, p.minusOne = p.Constant(new(big.Rat)), p.Constant(big.NewRat(1, 1)), p.Constant(big.NewRat(-1, 1))
	return p
}

func (p *Program) tick() {
	if p.ticks++; p.ticks%64 == 0 {
		p.poll()
	}
}

func (p *Program) push(n Node) *Node {
	if len(p.spare) == 0 {
		Require(len(p.Nodes) < maxNodes, "the construction takes more than %d operations", maxNodes)
		p.spare = make([]Node, 32)
	}
	n.ID = len(p.Nodes)
	p.spare[0] = n
	p.Nodes, p.spare = append(p.Nodes, &p.spare[0]), p.spare[1:]
	return p.Nodes[n.ID]
}

func (p *Program) intern(op Op, a, b *Node) *Node {
	last := a
	if p.tick(); b != nil && b.ID > a.ID {
		last = b
	}
	for n := last.use; n != nil; n = n.next {
		if n.Op == op && n.A == a && n.B == b {
			return n
		}
	}
	last.use = p.push(Node{Op: op, A: a, B: b, Fixed: a.Fixed && (b == nil || b.Fixed), next: last.use})
	return last.use
}

// Constant returns a rational number.
func (p *Program) Constant(q *big.Rat) *Node {
	Require(q.Num().BitLen()+q.Denom().BitLen() < 1<<18, "a number is too large")
	text := q.RatString()
	if p.constants[text] == nil {
		p.constants[text] = p.push(Node{Op: Constant, Value: q, Fixed: true})
	}
	return p.constants[text]
}

// Input returns a number that is not computed from others. Its conjugate is set with Pair.
func (p *Program) Input() *Node { return p.push(Node{Op: Input}) }

func (p *Program) add(a, b *Node) *Node {
	if a.ID > b.ID {
		a, b = b, a
	}
	if a == p.Zero {
		return b
	}
	return p.intern(Add, a, b)
}

// subtract finds again the offset by which one point was made from another.
func (p *Program) subtract(a, b *Node) *Node {
	switch {
	case a == b:
		return p.Zero
	case b == p.Zero:
		return a
	case a.ID < b.ID:
		return p.multiply(p.minusOne, p.subtract(b, a))
	case a.Op == Add && a.A == b:
		return a.B
	case a.Op == Add && a.B == b:
		return a.A
	case a.Op == Add && b.Op == Add && a.A == b.A:
		return p.subtract(a.B, b.B)
	}
	return p.intern(Subtract, a, b)
}

func (p *Program) multiply(a, b *Node) *Node {
	if a.ID > b.ID {
		a, b = b, a
	}
	switch {
	case a == p.Zero:
		return a
	case a == p.One:
		return b
	case a.Op == Constant && b.Op == Constant:
		return p.Constant(new(big.Rat).Mul(a.Value, b.Value))
	case a == p.minusOne && b.Op == Multiply && b.A == a:
		return b.B
	}
	return p.intern(Multiply, a, b)
}

func (p *Program) invert(a *Node) *Node {
	if a.Op == Constant && a != p.Zero {
		return p.Constant(new(big.Rat).Inv(a.Value))
	}
	return p.intern(Invert, a, nil)
}

// Power returns a to the power e.
func (p *Program) Power(a *Node, e int) *Node {
	switch {
	case e < 0:
		return p.Power(p.invert(a), -e)
	case e == 0:
		return p.One
	case e%2 == 1:
		return p.multiply(a, p.Power(a, e-1))
	}
	half := p.Power(a, e/2)
	return p.multiply(half, half)
}

// sum keeps a long sum in one node, so that its partial sums need not be computed.
func (p *Program) sum(terms []*Node) *Node {
	n := Node{Op: Sum, Terms: terms, Fixed: true}
	for _, t := range terms {
		n.Fixed = n.Fixed && t.Fixed
	}
	return p.push(n)
}

// Pair records that two nodes are conjugate in every real figure, and returns the first.
func (p *Program) Pair(a, b *Node) *Node {
	if a.conjugate == nil {
		a.conjugate = b
	}
	if b.conjugate == nil {
		b.conjugate = a
	}
	return a
}

// Conjugate returns the node that is the complex conjugate of n in every real figure.
func (p *Program) Conjugate(n *Node) *Node {
	if n.conjugate != nil {
		return n.conjugate
	}
	var mirrored []*Node
	for _, operand := range n.Operands() {
		mirrored = append(mirrored, p.Conjugate(operand))
	}
	// The result is not paired with n, for it may have cancelled an input that n depends on.
	switch n.Op {
	case Constant:
		return n
	case Add:
		n.conjugate = p.add(mirrored[0], mirrored[1])
	case Subtract:
		n.conjugate = p.subtract(mirrored[0], mirrored[1])
	case Multiply:
		n.conjugate = p.multiply(mirrored[0], mirrored[1])
	case Invert:
		n.conjugate = p.invert(mirrored[0])
	case Sum:
		n.conjugate = p.sum(mirrored)
	}
	Require(n.conjugate != nil, "a parameter has no conjugate")
	return n.conjugate
}

// Formula reads a formula in complex numbers: integers, names, + - * / ^, x' for the conjugate of x, and N(x) for x*x'.
// The scope gives the node of a name, or nil.
func (p *Program) Formula(text string, scope func(name string) *Node) *Node {
	f := formula{p, text, scope, 0}
	n := f.sum()
	Require(f.peek() == 0, "an operator is expected at %.20q", f.rest)
	return n
}

// f is Formula for the table, as in f("p q: (p + q)/2", p, q). The names before the colon are single letters.
func (p *Program) f(text string, args ...*Node) *Node {
	names, body, _ := strings.Cut(text, ":")
	return p.Formula(body, func(name string) *Node { return args[strings.Index(names, name)/2] })
}

type formula struct {
	p     *Program
	rest  string
	scope func(string) *Node
	depth int
}

func (f *formula) peek() byte {
	if f.rest = strings.TrimLeft(f.rest, " "); f.rest == "" {
		return 0
	}
	return max(f.rest[0], 1)
}

func (f *formula) take(c byte) bool {
	if f.peek() != c {
		return false
	}
	f.rest = f.rest[1:]
	return true
}

func (f *formula) sum() *Node {
	f.depth++
	Require(f.depth < maxDepth, "a formula is nested too deeply")
	terms, negative := make([]*Node, 0, 4), make([]bool, 0, 4)
	for minus := f.take('-'); len(terms) == 0 || minus || f.take('+'); minus = f.take('-') {
		terms, negative = append(terms, f.product()), append(negative, minus)
	}
	f.depth--
	total := f.p.Zero
	for i, t := range terms {
		switch short := len(terms) < 4; {
		case short && negative[i]:
			total = f.p.subtract(total, t)
		case short:
			total = f.p.add(total, t)
		case negative[i]:
			terms[i] = f.p.multiply(f.p.minusOne, t)
		}
	}
	if len(terms) >= 4 {
		return f.p.sum(append([]*Node(nil), terms...))
	}
	return total
}

func (f *formula) product() *Node {
	for n := f.factor(); ; {
		switch {
		case f.take('*'):
			n = f.p.multiply(n, f.factor())
		case f.take('/'):
			n = f.p.multiply(n, f.p.invert(f.factor()))
		default:
			return n
		}
	}
}

func (f *formula) word() string {
	f.peek()
	end := 0
	for end < len(f.rest) && !strings.ContainsRune(" +-*/^()'", rune(f.rest[end])) {
		end++
	}
	word := f.rest[:end]
	f.rest = f.rest[end:]
	return word
}

func (f *formula) factor() (n *Node) {
	switch word := f.word(); {
	case word == "" || word == "N":
		Require(f.take('('), "a number, a name or a bracket is expected at %.20q", f.rest)
		n = f.sum()
		if Require(f.take(')'), "a bracket is not closed at %.20q", f.rest); word == "N" {
			n = f.p.multiply(n, f.p.Conjugate(n))
		}
	case strings.Trim(word, "0123456789") == "":
		if n = f.p.constants[word]; n == nil {
			n = f.p.Constant(new(big.Rat).SetInt(decimal(word)))
		}
	default:
		n = f.scope(word)
		Require(n != nil, "%.20q has no meaning here", word)
	}
	if f.take('\'') {
		n = f.p.Conjugate(n)
	}
	if f.take('^') {
		e, err := strconv.ParseUint(f.word(), 10, 12)
		Require(err == nil, "an exponent is not a number below 4096")
		n = f.p.Power(n, int(e))
	}
	return n
}
