package phrasebook_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/omcas/omcas/cd"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook"
	"github.com/omcas/omcas/phrasebook/internal/evaltest"
	"github.com/omcas/omcas/testdata/testenv"
)

const checkedDictionaries = `alg1 arith1 calculus1 combinat1 complex1 fns1 fns2 integer1 integer2 interval1 linalg1 linalg2 linalg4 linalg5
	list1 list2 logic1 minmax1 multiset1 nums1 piece1 poly polyd2 polyd3 polyr polyu quant1 relation1 rounding1 s_data1 set1 setname1
	transc1 veccalc1 finfield1`

func corpusDictionaries(t *testing.T) *cd.Table {
	t.Helper()
	table, err := cd.Load(testenv.Corpus(t, "openmath", "cd"))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// instances returns the values that are tried for a variable of a dictionary's properties.
func instances(dictionary, variable string) string {
	const (
		naturals  = "[0, 1, 2, 3, 5, 8]"
		integers  = "[-7, -2, 0, 1, 3, 4, 12]"
		reals     = "[-5/2, -1, -1/3, 0, 1/2, 1, 3/2, 2, 3, root(2, 2), pi/3, 0.75]"
		functions = "[lambda[t -> t^2 + 1], lambda[t -> 2*t - 3], sin, lambda[t -> 1/(t^2 + 1)]]"
	)
	switch upper := variable == strings.ToUpper(variable); {
	case dictionary == "logic1":
		return "[true, false]"
	case dictionary == "set1" && upper, variable == "S":
		return "[emptyset, {1}, {1, 3}, {1, 3, 4}, {3, 12}]"
	case dictionary == "multiset1" && upper:
		return "[multiset1.emptyset, multiset(1), multiset(1, 1), multiset(1, 3, 3), multiset(1, 1, 3, 3)]"
	case dictionary == "veccalc1":
		return "[lambda[x, y, z -> vector(x*y, z^2, x)]]"
	case variable == "M" || upper && dictionary == "linalg4":
		return "[linalg5.identity(2), matrix(matrixrow(1, 2), matrixrow(3, 4)), matrix(matrixrow(1, 0, 2), matrixrow(0, 1, 5))]"
	case dictionary == "linalg1" && (variable == "i" || variable == "j"), dictionary == "linalg5" && variable == "n":
		return "[1, 2]"
	case dictionary == "linalg1":
		return "[vector(1, 2), vector(3, 1), vector(1, 1)]"
	case variable == "L" || strings.HasPrefix(variable, "l") || dictionary == "list2" && variable == "b":
		return "[[1, 2, 4], [3, 5], [7]]"
	case dictionary == "fns1" && variable == "f":
		return "[fns1.restriction(lambda[t -> 2*t], {1, 3, 4}), fns1.restriction(lambda[t -> t + 1], {0, 3}), lambda[t -> 2*t - 3]]"
	case dictionary == "fns2" && variable == "f":
		return "[fns1.restriction(lambda[t -> t - 3], {1, 3, 4}), lambda[t -> t^2]]"
	case dictionary == "fns2" && variable == "p":
		return "[relation1.lt, relation1.eq]"
	case dictionary == "calculus1" && variable < "c":
		return "[-1, 0, 1/2, lambda[t -> t^2 + 1], sin]" // ends in some properties, functions in others
	case variable == "f" || variable == "g":
		return functions
	case dictionary == "combinat1" || dictionary == "poly" && variable < "p" || variable == "n" && dictionary != "setname1":
		return naturals
	case dictionary == "poly":
		return "[" + variable + "]"
	case dictionary == "transc1" && variable == "z":
		return "[1/2, 2, -1/2, 1, 1/3 + i/2, -2 - i, -1/4 + 3*i, 0.3]"
	case slices.Contains(strings.Fields("transc1 rounding1 complex1 interval1 nums1 relation1 calculus1"), dictionary) && variable != "k":
		return reals
	}
	return integers
}

// outerVariables drops the universal quantifiers around a property, and lists the variables that are then free.
func outerVariables(o openmath.Object) (body openmath.Object, names []string) {
	for b, ok := o.(*openmath.Binding); ok && openmath.IsSymbol(b.Binder, "quant1", "forall"); b, ok = o.(*openmath.Binding) {
		o = b.Body
	}
	var visit func(o openmath.Object, bound []string)
	visit = func(o openmath.Object, bound []string) {
		if v, ok := o.(*openmath.Variable); ok && !slices.Contains(bound, v.Name) && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
		if b, ok := o.(*openmath.Binding); ok {
			for _, v := range b.Vars {
				bound = append(slices.Clip(bound), openmath.Strip(v).(*openmath.Variable).Name)
			}
		}
		for child := range openmath.Children(o) {
			visit(child, bound)
		}
	}
	visit(o, nil)
	return o, names
}

// renamed replaces the names of symbols.
func renamed(o openmath.Object, names map[string]string) openmath.Object {
	if s, ok := o.(*openmath.Symbol); ok && names[s.String()] != "" {
		return openmath.Sym(s.CD, names[s.String()])
	}
	return openmath.Map(o, func(child openmath.Object) openmath.Object { return renamed(child, names) })
}

// try evaluates instances of a statement, with floats where an exact answer is out of reach. It returns
// "holds" if some are true and none is false, "fails" with an instance, or "open" with an answer.
func try(t *testing.T, dictionary string, statement openmath.Object) (outcome, detail string) {
	misprints := map[string]string{"relation1.le": "leq", "interval1.ordered_interval": "oriented_interval"}
	body, names := outerVariables(renamed(statement, misprints))
	random, outcome := rand.New(rand.NewPCG(5, 5)), "open"
	var variables []openmath.Object
	var pools [][]openmath.Object
	for _, name := range names {
		variables, pools = append(variables, openmath.Var(name)), append(pools, evaltest.Items(t, evaltest.Parse(t, instances(dictionary, name))))
	}
	for range 1 + 40*min(len(names), 3) {
		var values []openmath.Object
		for _, pool := range pools {
			values = append(values, evaltest.Pick(random, pool...))
		}
		at := func(body openmath.Object) openmath.Object {
			return phrasebook.Evaluate(t.Context(), openmath.App(openmath.Bind(openmath.Sym("fns1", "lambda"), variables, body), values...))
		}
		result := at(body)
		isFloat := func(o openmath.Object) bool { _, ok := o.(*openmath.Float); return ok }
		if !evaltest.IsTruth(result, true) && (!evaltest.IsTruth(result, false) || slices.ContainsFunc(values, isFloat)) {
			result = at(renamed(body, map[string]string{"relation1.eq": "approx"}))
		}
		detail = fmt.Sprintf("%v = %s gives %s", names, popcorn.Readable(openmath.Call("list1", "list", values...)), popcorn.Readable(result))
		if evaltest.IsTruth(result, false) {
			return "fails", detail
		} else if evaltest.IsTruth(result, true) {
			outcome = "holds"
		}
	}
	return outcome, detail
}

// TestFormalProperties instantiates the properties (FMP) and the examples that are relations. Each must hold, unless
// testdata/properties.tsv says why it fails or stays open.
func TestFormalProperties(t *testing.T) {
	table, exceptions, held := corpusDictionaries(t), readExceptions(t), 0
	for name := range strings.FieldsSeq(checkedDictionaries) {
		for _, s := range table.Dictionary(name).Symbols {
			if _, ok := phrasebook.Lookup(s.CD, s.Name); !ok {
				continue
			}
			examples := slices.DeleteFunc(slices.Clone(s.Examples), func(o openmath.Object) bool {
				call, ok := o.(*openmath.Application)
				return !ok || !openmath.IsSymbol(call.Head, "relation1", "eq") && !openmath.IsSymbol(call.Head, "relation1", "approx")
			})
			for i, statement := range slices.Concat(s.Properties, examples) {
				id := fmt.Sprintf("%s.%s %d", s.CD, s.Name, i+1)
				want := exceptions[id]
				if want == "" {
					want = "holds"
					held++
				}
				if outcome, detail := try(t, name, statement); outcome != want {
					t.Errorf("%s %s: %s\n%s", id, outcome, popcorn.Readable(statement), detail)
				}
			}
		}
	}
	t.Logf("%d hold, %d are exceptions", held, len(exceptions))
}

func readExceptions(t *testing.T) map[string]string {
	data, err := os.ReadFile("testdata/properties.tsv")
	if err != nil {
		t.Fatal(err)
	}
	exceptions := map[string]string{}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Split(line, "\t"); len(fields) == 3 && line[0] != '#' {
			exceptions[fields[0]] = fields[1]
		}
	}
	return exceptions
}

// No example of any dictionary makes the evaluator fail internally.
func TestExamplesEvaluate(t *testing.T) {
	for _, d := range corpusDictionaries(t).Dictionaries() {
		for _, s := range d.Symbols {
			for _, o := range slices.Concat(s.Properties, s.Examples) {
				if result := phrasebook.Evaluate(t.Context(), o); isInternalError(result) && !isInternalError(o) {
					t.Errorf("%s gives %s", popcorn.Readable(o), popcorn.Readable(result))
				}
			}
		}
	}
}

func isInternalError(o openmath.Object) bool {
	failure, ok := o.(*openmath.Error)
	return ok && failure.Symbol.Is("moreerrors", "unexpected")
}
