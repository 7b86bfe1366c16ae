package mathml

import (
	"cmp"
	"strings"
	"sync"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/source"
)

// Each line is a dictionary and the empty elements that stand for its symbols, as element=symbol where the names differ.
const operatorTable = `arith1 plus minus times divide power abs root gcd lcm sum product
calculus1 diff partialdiff int
complex1 conjugate real imaginary arg=argument
fns1 inverse domain image codomain=range ident=identity compose=left_compose
integer1 factorial factorof quotient rem=remainder
limit1 limit
linalg1 determinant transpose vectorproduct scalarproduct outerproduct selector=vector_selector
logic1 and or xor not implies equivalent true false
minmax1 min max
nums1 pi infinity exponentiale=e imaginaryi=i eulergamma=gamma notanumber=NaN
quant1 forall exists
relation1 eq neq lt leq gt geq approx
rounding1 floor ceiling
s_data1 mean median mode moment sdev variance
set1 union intersect setdiff in notin subset prsubset notsubset notprsubset emptyset card=size cartesianproduct=cartesian_product
setname1 integers=Z reals=R rationals=Q naturalnumbers=N complexes=C primes=P
transc1 exp ln log sin cos tan sec csc cot sinh cosh tanh sech csch coth
transc1 arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth
veccalc1 divergence grad curl laplacian=Laplacian`

// operators maps an element to "cd.name".
var operators = sync.OnceValue(func() map[string]string {
	symbols := map[string]string{}
	for line := range strings.Lines(operatorTable) {
		words := strings.Fields(line)
		for _, word := range words[1:] {
			element, name, _ := strings.Cut(word, "=")
			symbols[element] = words[0] + "." + cmp.Or(name, element)
		}
	}
	return symbols
})

// ordinary translates the elements that Strict Content MathML does not have.
func (d *decoder) ordinary(n *node) openmath.Object {
	if cd, name, ok := strings.Cut(operators()[n.name], "."); ok {
		if len(d.elements(n, 0)) > 0 {
			d.Failf(n.offset, "%s must be empty: its arguments follow it inside an apply", n.name)
		}
		return openmath.Sym(cd, name)
	}
	switch n.name {
	case "set", "list":
		return d.collection(n)
	case "vector", "matrix", "matrixrow":
		return openmath.Call("linalg2", n.name, d.objects(d.elements(n, 0))...)
	case "piecewise", "piece", "otherwise":
		return openmath.Call("piece1", n.name, d.objects(d.elements(n, 0))...)
	case "interval":
		ends := map[string]string{"closed": "cc", "open": "oo", "open-closed": "oc", "closed-open": "co"}[cmp.Or(n.attr("closure"), "closed")]
		if ends == "" {
			d.Failf(n.offset, "%s is not a closure", source.Quote(n.attr("closure")))
		}
		return openmath.Call("interval1", "interval_"+ends, d.objects(d.elements(n, 2))...)
	case "lambda":
		return d.qualified(openmath.Sym("fns1", "lambda"), d.qualify(n, d.elements(n, 2)))
	case "fn":
		return d.object(d.only(n))
	}
	if isPresentation(n.name) {
		d.Failf(n.offset, "%s is Presentation MathML, which gives a formula's look; only Content MathML can be read", n.name)
	}
	d.Failf(n.offset, "the element %s is not an expression of Content MathML", source.Quote(n.name))
	return nil
}

func (d *decoder) collection(n *node) openmath.Object {
	q := d.qualify(n, d.elements(n, 0))
	switch {
	case len(q.vars) == 0 && !q.restricted() && n.attr("type") == "multiset":
		return openmath.Call("multiset1", "multiset", d.objects(q.args)...)
	case len(q.vars) == 0 && !q.restricted():
		return openmath.Call(n.name+"1", n.name, d.objects(q.args)...)
	}
	return d.comprehension(n.name+"1", q)
}

func (d *decoder) apply(n *node) openmath.Object {
	children := d.elements(n, 1)
	operator, q := children[0].name, d.qualify(n, children[1:])
	if len(q.vars) > 0 || q.restricted() {
		return d.qualified(d.object(children[0]), q)
	}
	head, args := d.object(children[0]), d.objects(q.args)
	switch operator {
	case "root":
		args = append(args, d.optional(q, "degree", 2))
	case "log":
		args = append([]openmath.Object{d.optional(q, "logbase", 10)}, args...)
	case "moment":
		args = append([]openmath.Object{d.optional(q, "degree", 1), d.optional(q, "momentabout", 0)}, args...)
	}
	d.requireUsed(q)
	return applyOperator(operator, head, args)
}

// applyOperator deals with the operators whose arguments differ from their symbol's.
func applyOperator(operator string, head openmath.Object, args []openmath.Object) openmath.Object {
	switch operator {
	case "minus":
		if len(args) == 1 {
			return openmath.Call("arith1", "unary_minus", args...)
		}
	case "min", "max":
		if len(args) != 1 {
			return openmath.App(head, openmath.Call("set1", "set", args...))
		}
	case "selector":
		if len(args) == 2 {
			return openmath.App(head, args[1], args[0])
		} else if len(args) == 3 {
			return openmath.Call("linalg1", "matrix_selector", args[1], args[2], args[0])
		}
	case "compose":
		for len(args) > 2 {
			args[1] = openmath.App(head, args[0], args[1])
			args = args[1:]
		}
	case "eq", "lt", "leq", "gt", "geq", "equivalent", "subset", "prsubset":
		if len(args) > 2 {
			links := make([]openmath.Object, len(args)-1)
			for i := range links {
				links[i] = openmath.App(head, args[i], keepShared(args[i+1]))
			}
			return openmath.Call("logic1", "and", links...)
		}
	}
	return openmath.App(head, args...)
}

// keepShared gives an ID to a compound object that is used twice, so that walks over the result stay linear.
// No reference can name this ID, and encoders replace it.
func keepShared(o openmath.Object) openmath.Object {
	for range openmath.Children(o) {
		openmath.SetID(o, cmp.Or(openmath.ID(o), " "))
		break
	}
	return o
}
