package mathml

import (
	"errors"
	"strings"
	"testing"

	"github.com/omcas/omcas/openmath"
)

func TestTypes(t *testing.T) {
	reads(t, `
	(minus (times A B:matrix) (times B A:matrix)) => A@matrix*B@matrix - B@matrix*A@matrix
	(plus x:real (lambda (bvar x) x)) => x@real + lambda[x -> x]
	(lambda (bvar n) (f:function n:integer)) => lambda[n@integer -> f(n)]
	(not p:boolean) => not(p{mathmltypes.type -> boolean})
	(plus x:real x:matrix) => !"x" has both the types "real" and "matrix"
	(bind <csymbol cd="quant1">exists</csymbol> (bvar n:integer) p) => exists[n@integer -> p]
	(card (set:multiset 1 1)) => multiset1.size(multiset(1, 1))
	(card (union (set:multiset 1) S)) => multiset1.size(multiset1.union(multiset(1), S))
	(in (set:multiset 1) S) => set1.in(multiset(1), S)
	(subset:multiset A B) => multiset1.subset(A, B)
	(card (set:multiset (bvar x) (domainofapplication S) 1)) => multiset1.size(apply_to_list(multiset, map(lambda[x -> 1], S)))
	(set:bag 1) => !"bag" is not a type of set`)
}

func TestDomains(t *testing.T) {
	reads(t, `
	(max (bvar x) (interval 0 1) (f x)) => max(set1.map(lambda[x -> f(x)], interval_cc(0, 1)))
	(min (bvar x) (lowlimit 0) (uplimit 1) x) => min(interval_cc(0, 1))
	(min (bvar x:integer) (lowlimit 0) (uplimit 1) x) => min(integer_interval(0, 1))
	(mean (bvar x) (interval 0 1) x) => apply_to_list(mean, map(fns1.identity, interval_cc(0, 1)))
	(and (bvar k) (lowlimit 0) (uplimit n) p) => apply_to_list(logic1.and, map(lambda[k -> p], integer_interval(0, n)))
	(and (bvar k) (interval 0 n) p) => apply_to_list(logic1.and, map(lambda[k -> p], interval_cc(0, n)))
	(lt (bvar k) (domainofapplication S) (f k)) => fns2.predicate_on_list(relation1.lt, map(lambda[k -> f(k)], S))
	(sum (bvar k) (interval:closure=closed 1 4) k) => sum(integer_interval(1, 4), lambda[k -> k])
	(sum (bvar k) (interval:closure=open 1 4) k) => sum(intersect(setname1.Z, interval_oo(1, 4)), lambda[k -> k])
	(sum (bvar k) (condition (leq 1 k 4)) k) => sum(set1.suchthat(setname1.Z, lambda[k -> 1 <= k and k <= 4]), lambda[k -> k])
	(sum (bvar k:integer) (domainofapplication S) (domainofapplication T) k) => sum(intersect(intersect(setname1.Z, S), T), lambda[k@integer -> k])
	(sum (interval 1 3) f) => sum(integer_interval(1, 3), f)
	(sum a b c) => a + b + c
	(set (bvar x) (condition (lt x 1)) (condition (in x S))) => set1.suchthat(S, lambda[x -> x < 1])
	(set (bvar x) (condition (lt x 1))) => set1.suchthat(setname1.R, lambda[x -> x < 1])
	(set (bvar x) (condition (in x (f x)))) => set1.suchthat(universe, lambda[x -> set1.in(x, f(x))])
	(set (bvar x:complex) (condition (p x))) => set1.suchthat(setname1.C, lambda[x@complex_cartesian -> p(x)])
	(forall (bvar x:integer) (lowlimit 0) (uplimit 1) p) => forall[x@integer -> set1.in(x, integer_interval(0, 1)) ==> p]
	(exists (bvar x) (bvar y) (domainofapplication (cartesianproduct A B)) p) => exists[x, y -> (set1.in(x, A) and set1.in(y, B)) and p]
	(exists (bvar x) (bvar y) (domainofapplication reals) p) => exists[x, y -> (set1.in(x, setname1.R) and set1.in(y, setname1.R)) and p]
	(sin (domainofapplication S) x) => fns1.restriction(sin, S)(x)
	(H (bvar x) (domainofapplication S) x) => H(S, lambda[x -> x])
	(vector (bvar k) (lowlimit 1) (uplimit 2) 0) => apply_to_list(vector, map(lambda[k -> 0], integer_interval(1, 2)))
	(list:order=numeric 1 2) => [1, 2]
	(list:order=numeric 2 1) => !not sorted into the order "numeric"
	(list:order=numeric (bvar k) (lowlimit 1) (uplimit 2) (minus k)) => !not sorted
	(exists (bvar x) (bvar y) (domainofapplication S) p) => !these 2 variables or their tuple
	(forall (bvar x) (lowlimit 0) (uplimit x) p) => !cannot hold its own variable
	(sum (bvar k) (bvar k) (domainofapplication S) k) => !"k" is bound twice
	(sum (bvar j) (bvar k) (lowlimit 1) (uplimit 2) k) => !serve one bvar
	(int (bvar x) (uplimit 1) x) => !must come together
	(sin (bvar x) (domainofapplication S) x) => !sin takes no bvar
	(set (degree 2) 1) => !degree cannot be read
	(matrix (bvar j) (bvar k) (domainofapplication S) 1) => !needs one bvar`)
}

func TestCalculus(t *testing.T) {
	reads(t, `
	(eq (diff (bvar t) h) (times k h)) => diff(lambda[t -> h(t)])(t) = k*h(t)
	(diff (bvar t) (times m v)) => diff(lambda[t -> m(t)*v(t)])(t)
	(diff (bvar t) (times a t f:function)) => diff(lambda[t -> a*t*f(t)])(t)
	(diff (bvar t) (vector t h)) => diff(lambda[t -> vector(t, h(t))])(t)
	(diff (bvar t) c:constant) => diff(lambda[t -> c@constant])(t)
	(plus (diff (bvar t) h) (h 0) ((inverse h) 0)) => diff(lambda[t -> h(t)])(t) + h(0) + fns1.inverse(h)(0)
	(eq (partialdiff (bvar t) u) (partialdiff (bvar x) u)) => partialdiff([1], lambda[t -> u(t, x)])(t) = partialdiff([1], lambda[x -> u(t, x)])(x)
	(times (diff (bvar u) y) (diff (bvar x) u)) => diff(lambda[u -> y(u)])(u)*diff(lambda[x -> u(x)])(x)
	(lambda (bvar x) (bvar y) (partialdiff (bvar x) y)) => lambda[x, y -> partialdiff([1], lambda[x -> y])(x)]
	(exists (bvar y) (eq (diff (bvar x) y) 1)) => exists[y -> diff(lambda[x -> y(x)])(x) = 1]
	(sum (bvar k) (domainofapplication S) (diff (bvar x) k)) => sum(S, lambda[k -> diff(lambda[x -> k])(x)])
	(grad (bvar x) (bvar y) u) => grad(lambda[x, y -> u(x, y)])(x, y)
	(int (bvar x) (times a f:function)) => int(lambda[x -> a*f(x)])(x)
	(diff (bvar x) log) => diff(lambda[x -> lambda[x -> log(10, x)](x)])(x)
	(diff (bvar x) (degree 2) x) => nthdiff(2, lambda[x -> x])(x)
	(partialdiff (bvar x) (bvar x) x) => calculus1.partialdiffdegree([1 + 1], 1 + 1, lambda[x -> x])(x)
	(limit (bvar x) (condition (tendsto:all x 0)) x) => limit(0, limit1.both_sides, lambda[x -> x])
	(limit (bvar x) (condition (tendsto:left x 0)) x) => !"left" is not a type of tendsto
	(limit (bvar x) (condition (tendsto (power x 2) 4)) x) => !the limit's variable "x"
	(limit (bvar n:integer) (lowlimit infinity) n) => !of the type "integer"
	(plus h:id=a (diff (bvar t) <share src="#a"/>)) => !share is not read inside a derivative`)
}

func TestVectorsAreColumns(t *testing.T) {
	reads(t, `
	(times (transpose (vector 1 2)) (vector 3 4)) => vector_selector(1, transpose(transpose(vector(1, 2)))*vector(3, 4))
	(times v:vector (transpose v)) => transpose(v@vector)*transpose(transpose(v@vector))
	(eq (times A:matrix v:vector) B:matrix) => transpose(A@matrix*v@vector) = B@matrix
	(selector (plus A:matrix B) 2) => apply_to_list(vector, list_selector(2, A@matrix + B))
	(selector (times A:matrix v:vector) 2) => vector_selector(2, A@matrix*v@vector)
	(transpose (transpose v:vector)) => v@vector
	(selector v) => !one index or two`)
}

func TestNothingIsDropped(t *testing.T) {
	reads(t, `
	((fn minus) x) => -x
	((semantics selector) v 1) => vector_selector(1, v)
	(compose root f) => left_compose(lambda[x -> root(x, 2)], f)
	(eq 9007199254740993:real 12:real) => 9007199254740993 = 12.0
	(root x 3) => !root takes one argument
	(plus:definitionURL=urn.xor 1 1) => !plus takes its meaning from the definitionURL "urn.xor"
	(plus x:mathvariant=bold x) => !the attribute "mathvariant" of ci
	(plus:cdbase=urn.b 1 1) => !the attribute "cdbase" of plus
	(interval 1 2 3) => !its two ends
	<cn type="e-notation">1<sep/>-400</cn> => !too small
	<cn type="rational">1<sep>0</sep>2</cn> => !sep must be empty
	<ci><mi mathvariant="bold">x</mi></ci> => !mathvariant "bold"
	<math><declare><ci>x</ci><cn>1</cn></declare></math> => !declare is not read
	<semantics><mi>x</mi><annotation-xml cd="mathmltypes" name="type"><reals/></annotation-xml></semantics> => !mi is Presentation MathML
	<csymbol cd="arith1" definitionURL="http://www.openmath.org/cd/arith1#times">plus</csymbol> => plus
	<math cdgroup="http://example.org/g.cdg"><csymbol cd="nums1">pi</csymbol></math> => !depends on the cdgroup
	<math cdgroup="http://www.openmath.org/cdgroups/mathml.cdg"><csymbol cd="nums1">pi</csymbol></math> => pi
	<math cdbase="urn:b"><csymbol cd="a">b</csymbol></math><csymbol cd="a">b</csymbol> => 'urn:b/a'.b & a.b`)
}

func TestProducers(t *testing.T) {
	reads(t, strings.NewReplacer(
		"SUP", `<csymbol cd="ambiguous">superscript</csymbol>`, "SUB", `<csymbol cd="ambiguous">subscript</csymbol>`,
		"SBML/", `<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/`, "MATH", `<math xmlns="`+namespace+`">`,
	).Replace(`
	(times 0.25:float (SUP (SUB x 1) 2) (SUP 2 n)) => 0.25*x_1^2*2^n
	((SUB log 2) x) => log(2, x)
	(plus (SUP A T) (SUP f -1) (SUP sin 2)) => ambiguous.superscript(A, T) + ambiguous.superscript(f, -1) + ambiguous.superscript(sin, 2)
	((SUP (SUB sum (eq k 1)) 9) k) => ambiguous.superscript(ambiguous.subscript(sum, k = 1), 9)(k)
	(sum (bvar k) (lowlimit 1) (uplimit 3) (SUB x k)) => !"x_k" is one name
	<ci><mml:msubsup><mml:mi>x</mml:mi><mml:mrow><mml:mi>a</mml:mi><mml:mo> </mml:mo><mml:mi>b</mml:mi></mml:mrow><mml:mi>2</mml:mi></mml:msubsup></ci> => $'x_a_b^2'
	(partialdiff (bvar y x (degree 2)) x) => calculus1.partialdiffdegree([1, 2], 1 + 2, lambda[y, x -> x])(y, x)
	(interval 0 1 true false) => interval_oc(0, 1)
	(plus (re z) (im z) (binomial n 2)) => real(z) + imaginary(z) + binomial(n, 2)
	<contains><ci>x</ci><reals/></contains><determinant><ci>A</ci></determinant> => set1.in(x, setname1.R) & determinant(A)
	(times SBML/time"> t </csymbol> SBML/avogadro">A</csymbol> (SBML/rateOf">r</csymbol> S)) => t*6.02214179e23*diff(lambda[t -> S(t)])(t)
	(plus SBML/time">t</csymbol> t) => !"t" names both a variable and SBML's time
	(SBML/delay">d</csymbol> S 1) => !SBML's symbol "delay"
	(times <cn cellml:units="mV">2</cn> <cn cellml:units="ms">3</cn>) => 2*3
	(eq <cn cellml:units="mV">1000</cn> <cn cellml:units="volt">1</cn>) => !the units "mV" and "volt" are not converted
	<model xmlns="urn:m"><c>MATH<pi/><cn>1</cn></math></c><list/><c>MATH<ci>x</ci></math></c></model> => pi & 1 & x`))
}

// The first would take quadratic time, and the second exponential.
func TestTranslationIsBounded(t *testing.T) {
	for _, shorthand := range []string{
		strings.Repeat("(diff (bvar x) ", 2000) + "y" + strings.Repeat(")", 2000),
		"(set (bvar x) (condition (in x " + strings.Repeat("(eq 1 ", 60) + "1" + strings.Repeat(" 1)", 60) + ")))",
	} {
		if _, err := Decode([]byte(markup(shorthand)), openmath.Limits{MaxNodes: 100_000}); !errors.As(err, new(*openmath.LimitError)) {
			t.Errorf("%.40s: got %v", shorthand, err)
		}
	}
}
