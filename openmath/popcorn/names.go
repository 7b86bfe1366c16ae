// Package popcorn reads and writes Popcorn, the text form of OpenMath: 1//2*$x^2 + sin($y), or with bare names for
// variables, 1//2*x^2 + sin(y).
package popcorn

import (
	"maps"
	"strings"
	"sync"

	"github.com/omcas/omcas/openmath"
)

// Each line is a dictionary and the symbols of it that may be written without it. Other Popcorn readers know the first
// list too, so only that is written.
const (
	classicNames = `arith1 abs product root sum
calculus1 defint diff int
combinat1 binomial
fns1 lambda
integer1 factorial
logic1 false true
minmax1 max min
nums1 e i infinity pi
quant1 exists forall
transc1 exp ln log sin cos tan sec csc cot sinh cosh tanh sech csch coth
transc1 arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth`

	furtherNames = `arith1 divide gcd lcm minus plus power times unary_minus
calculus1 nthdiff partialdiff
combinat1 Bell Fibonacci Stirling1 Stirling2 multinomial
complex1 argument complex_cartesian complex_polar conjugate imaginary real
directives1 decide prove
fns1 left_compose
fns2 apply_to_list right_compose
integer1 factorof quotient remainder
integer2 divides eqmod euler neqmod ord
interval1 integer_interval interval interval_cc interval_co interval_oc interval_oo
limit1 limit
linalg1 determinant matrix_selector outerproduct scalarproduct transpose vector_selector vectorproduct
linalg2 matrix matrixrow vector
linalg4 characteristic_eqn columncount rank rowcount
list1 list map suchthat
list2 append cons first list_selector nil rest reverse
logic1 equivalent implies nand nor xnor xor
multiset1 multiset
nums1 NaN rational
piece1 otherwise piece piecewise
poly coefficient degree degree_wrt discriminant expand factor leading_coefficient resultant squarefree
polyalg1 characteristic_polynomial denominator dimension eliminate independent_set numerator pseudo_quotient
polyalg1 pseudo_remainder saturate subresultants substitute
polyd2 graded_lexicographic graded_reverse_lexicographic lexicographic reverse_lexicographic
polygb1 groebner reduce
polygb2 extended_in in_radical minimal_groebner_element
rounding1 ceiling floor round trunc
s_data1 mean median mode moment sdev variance
set1 cartesian_product emptyset intersect set setdiff size subset union
veccalc1 Laplacian curl divergence grad`
)

var (
	classic  = sync.OnceValue(func() map[string]string { return dictionaryOf(classicNames) })
	allNames = sync.OnceValue(func() map[string]string { return dictionaryOf(classicNames + "\n" + furtherNames) })
)

func dictionaryOf(table string) map[string]string {
	dictionaries := map[string]string{}
	for line := range strings.Lines(table) {
		words := strings.Fields(line)
		for _, name := range words[1:] {
			dictionaries[name] = words[0]
		}
	}
	return dictionaries
}

// ShortNames maps each bare name that stands for a symbol to that symbol's dictionary. Any other is a variable.
func ShortNames() map[string]string { return maps.Clone(allNames()) }

// declaresName reports whether head's first argument names a geometric object. A short name there, such as e, is a
// variable for the rest of the object.
func declaresName(head openmath.Object) bool {
	s, ok := head.(*openmath.Symbol)
	return ok && (s.Is("plangeo1", "point") || s.Is("plangeo1", "line") || s.Is("plangeo3", "circle") || s.Is("plangeo6", "conic"))
}

func isKeyword(name string) bool {
	switch name {
	case "and", "or", "not", "if", "then", "else", "endif", "while", "do", "endwhile":
		return true
	}
	return false
}

// A level is how tightly a form binds.
type level int

const (
	levelBlock level = iota
	levelAssign
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelRelation
	levelInterval
	levelSum
	levelNegation
	levelProduct
	levelPower
	levelComplex
	levelRational
	levelCompound
	levelAtom
)

type grouping int

const (
	alone grouping = iota // a op b op c is an error
	left
	right
	flat // a op b op c is one application
)

type operator struct {
	text, cd, name string
	level          level
	grouping       grouping
}

// The first operator for a symbol is the one that is written.
var operators = [...]operator{
	{"+", "arith1", "plus", levelSum, flat},
	{"*", "arith1", "times", levelProduct, flat},
	{"^", "arith1", "power", levelPower, right},
	{"-", "arith1", "minus", levelSum, left},
	{"/", "arith1", "divide", levelProduct, left},
	{"//", "nums1", "rational", levelRational, alone},
	{"=", "relation1", "eq", levelRelation, alone},
	{"!=", "relation1", "neq", levelRelation, alone},
	{"<", "relation1", "lt", levelRelation, alone},
	{"<=", "relation1", "leq", levelRelation, alone},
	{">", "relation1", "gt", levelRelation, alone},
	{">=", "relation1", "geq", levelRelation, alone},
	{"~", "relation1", "approx", levelRelation, alone},
	{"and", "logic1", "and", levelAnd, flat},
	{"or", "logic1", "or", levelOr, flat},
	{"==>", "logic1", "implies", levelImplies, alone},
	{"<=>", "logic1", "equivalent", levelImplies, alone},
	{"..", "interval1", "interval", levelInterval, alone},
	{"|", "complex1", "complex_cartesian", levelComplex, alone},
	{":=", "prog1", "assignment", levelAssign, alone},
	{";", "prog1", "block", levelBlock, flat},
	{"**", "arith1", "power", levelPower, right},
	{"==", "relation1", "eq", levelRelation, alone},
	{"<>", "relation1", "neq", levelRelation, alone},
}

func operatorSpelled(text string) *operator {
	for i := range operators {
		if operators[i].text == text {
			return &operators[i]
		}
	}
	return nil
}

func operatorFor(s *openmath.Symbol, arguments int) *operator {
	for i := range operators {
		if op := &operators[i]; s.Is(op.cd, op.name) && (arguments == 2 || arguments > 2 && op.grouping == flat) {
			return op
		}
	}
	return nil
}
