// Package elements knows MathML's elements by name, for its reader and for telling a document's encoding.
package elements

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// Namespace is MathML's.
const Namespace = "http://www.w3.org/1998/Math/MathML"

// Each line is a dictionary and the empty elements that stand for its symbols, as element=symbol where the names differ.
// binomial, re and im are SymPy's.
const operatorTable = `arith1 plus minus times divide power abs root gcd lcm sum product
calculus1 diff partialdiff int
combinat1 binomial
complex1 conjugate real imaginary arg=argument re=real im=imaginary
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

// IsExpression reports whether an element of that name can be a whole expression of Content MathML.
func IsExpression(element string) bool {
	return operators()[element] != "" || containers[element] != "" || slices.Contains([]string{
		"math", "apply", "bind", "cn", "ci", "csymbol", "cs", "cbytes", "cerror", "semantics", "share", "interval", "reln", "fn", "contains",
	}, element)
}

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

// Operator returns the "cd.name" that an empty element stands for, or "".
func Operator(element string) string { return operators()[element] }

// containers maps an element whose children are its arguments to "cd.name".
var containers = map[string]string{
	"set": "set1.set", "list": "list1.list", "lambda": "fns1.lambda",
	"vector": "linalg2.vector", "matrix": "linalg2.matrix", "matrixrow": "linalg2.matrixrow",
	"piecewise": "piece1.piecewise", "piece": "piece1.piece", "otherwise": "piece1.otherwise",
}

// Container returns the "cd.name" that an element applies to its children, or "".
func Container(element string) string { return containers[element] }

// IsPresentation reports whether an element belongs to Presentation MathML.
func IsPresentation(name string) bool {
	switch name {
	case "mi", "mn", "mo", "ms", "mtext", "mrow", "mfrac", "msqrt", "mroot", "msub", "msup", "msubsup", "mstyle", "mfenced",
		"mtable", "mtr", "mtd", "mlabeledtr", "munder", "mover", "munderover", "mspace", "mpadded", "mphantom", "menclose", "merror",
		"mmultiscripts", "mprescripts", "none", "maction", "mglyph", "maligngroup", "malignmark":
		return true
	}
	return false
}
