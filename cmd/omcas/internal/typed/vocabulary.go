package typed

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
)

// spelling returns the key under which a name is looked up. A single letter keeps its case, since d and D differ.
func spelling(name string) string {
	if len(name) == 1 {
		return name
	}
	return strings.ToLower(name)
}

// The vocabulary has the tables of this package and Popcorn's short names by spelling.
type vocabulary struct {
	synonyms map[string][]synonym
	forms    map[string]form
	refusals map[string]string
	short    map[string]*openmath.Symbol
}

// words is set in init because the forms lead back to it.
var words func() *vocabulary

func init() { words = sync.OnceValue(newVocabulary) }

func newVocabulary() *vocabulary {
	v := &vocabulary{map[string][]synonym{}, map[string]form{}, map[string]string{}, map[string]*openmath.Symbol{}}
	for _, s := range synonyms {
		for name := range strings.FieldsSeq(s.names) {
			v.synonyms[spelling(name)] = append(v.synonyms[spelling(name)], s)
		}
	}
	for _, f := range forms() {
		for name := range strings.FieldsSeq(f.names) {
			v.forms[spelling(name)] = f
		}
	}
	for _, refusal := range refusals {
		for name := range strings.FieldsSeq(refusal[0]) {
			v.refusals[name] = refusal[1]
		}
	}
	for name, cd := range shortNames() {
		if cd != "nums1" || name == "rational" {
			v.short[spelling(name)] = openmath.Sym(cd, name)
		}
	}
	return v
}

var logarithmWithBase = regexp.MustCompile(`^log_?(\d{1,9})$`)

func isCallable(name string) bool {
	key, v := spelling(name), words()
	return v.synonyms[key] != nil || v.forms[key].read != nil || v.short[key] != nil || logarithmWithBase.MatchString(key)
}

func isForm(name string) bool { return words().forms[spelling(name)].read != nil }

// unsupported returns what to say about a function that omcas lacks, or "".
func unsupported(name string) string { return words().refusals[spelling(name)] }

// fromVocabulary returns the meaning of a call of a word, or nil if it is that of Popcorn.
func (r *resolver) fromVocabulary(name string, args []openmath.Object) openmath.Object {
	key, v := spelling(name), words()
	// N(t) is a population rather than the decimal of t.
	if !isCallable(name) || len(name) == 1 && len(args) == 1 && nameOf(r.preview(args[0])) != "" {
		return nil
	}
	if shortNames()[name] == "" {
		args = bracesAsLists(args, name != key)
	}
	if f := v.forms[key]; f.read != nil {
		if call := f.read(r, name, args); call != nil {
			return call
		}
		r.refuse("write %s", strings.Join(f.examples, ", or "))
	}
	for _, s := range v.synonyms[key] {
		if call := r.fromSynonym(s, name, args); call != nil {
			return call
		}
	}
	if match := logarithmWithBase.FindStringSubmatch(key); match != nil && len(args) == 1 {
		return openmath.Call("transc1", "log", parseMeaning(match[1]), r.object(args[0]))
	}
	if v.short[key] != nil {
		return openmath.App(v.short[key], r.objects(args)...)
	}
	if len(name) > 1 {
		r.refuse("write %s", exampleOf(name))
	}
	return nil
}

// bracesAsLists returns the arguments with lists for the sets that are written out as a matrix, or for all of them.
// Mathematica and GeoGebra write a list in braces.
func bracesAsLists(args []openmath.Object, all bool) []openmath.Object {
	converted := slices.Clone(args)
	for i, arg := range args {
		members, isSet := openmath.Match(arg, "set1", "set")
		if isSet && (all || isSetOfSets(arg)) {
			converted[i] = list(bracesAsLists(members, true)...)
		}
	}
	return converted
}

func isSetOfSets(o openmath.Object) bool {
	members, _ := openmath.Match(o, "set1", "set")
	if len(members) == 0 {
		return false
	}
	_, isSet := openmath.Match(members[0], "set1", "set")
	return isSet
}

// fromSynonym returns nil if the arguments do not fit.
func (r *resolver) fromSynonym(s synonym, name string, args []openmath.Object) (call openmath.Object) {
	if !strings.Contains(s.meaning, "->") {
		call = openmath.App(parseMeaning(s.meaning), r.objects(args)...)
	} else if f := parseMeaning("lambda[" + s.meaning + "]").(*openmath.Binding); len(f.Vars) == len(args) && fits(name, args) {
		call = r.instance(f, name, r.objects(args))
	}
	if call != nil && s.note != "" {
		r.note("%s", s.note)
	}
	return call
}

// fits leaves Popcorn its meaning where a synonym takes one list: gcd(6) is 6, and matrix([1, 2]) has one row.
func fits(name string, args []openmath.Object) bool {
	if len(args) != 1 || !among(spelling(name), "matrix gcd hcf gcf lcm") {
		return true
	}
	items, isList := openmath.Match(args[0], "list1", "list")
	if spelling(name) == "matrix" && len(items) > 0 {
		_, isList = openmath.Match(items[0], "list1", "list")
	}
	return isList && len(items) > 0
}

// instance returns the body of a synonym's meaning with the arguments in it.
func (r *resolver) instance(f *openmath.Binding, name string, args []openmath.Object) openmath.Object {
	var fill func(o openmath.Object) openmath.Object
	fill = func(o openmath.Object) openmath.Object {
		if at := slices.IndexFunc(f.Vars, func(v openmath.Object) bool { return nameOf(v) == nameOf(o) }); at >= 0 {
			return args[at]
		} else if nameOf(o) == "X" {
			return r.onlyVariable(list(args...), name+"(..., %s)")
		}
		return openmath.Map(o, fill)
	}
	return fill(f.Body)
}

// onlyVariable returns the variable of a resolved object, or x if it has none. If it has several, the message shows
// the form, which has a %s for one of them.
func (r *resolver) onlyVariable(o openmath.Object, form string) openmath.Object {
	names := freeNames(o)
	if len(names) > 1 {
		choice := names[max(slices.Index(names, "x"), 0)]
		r.refuse("there are the variables %s; name one, as in "+form, strings.Join(names, ", "), choice)
	}
	return openmath.Var(append(names, "x")[0])
}

func parseMeaning(text string) openmath.Object {
	objects, err := popcorn.Decode([]byte(text), openmath.Limits{})
	if err != nil {
		panic(err) // a test reads every meaning
	}
	return objects[0]
}

// exampleOf shows how a function is called.
func exampleOf(name string) string {
	if f := words().forms[spelling(name)]; f.read != nil {
		return f.examples[0]
	}
	for _, s := range words().synonyms[spelling(name)] {
		if parameters, _, isFunction := strings.Cut(s.meaning, " ->"); isFunction {
			return name + "(" + parameters + ")"
		}
	}
	return name + "(...)"
}

// Help returns lines on how a word is used, and the symbols that it stands for. Both are empty for an unknown word.
func Help(name string) (lines []string, symbols []string) {
	key, v := spelling(name), words()
	if f := v.forms[key]; f.read != nil {
		lines = append(lines, "Write "+strings.Join(f.examples, ", or ")+".")
		symbols = append(symbols, f.symbol)
	}
	for _, s := range v.synonyms[key] {
		if parameters, value, isFunction := strings.Cut(s.meaning, " -> "); isFunction {
			lines = append(lines, name+"("+parameters+") is "+strings.ReplaceAll(value, "X", "x")+".")
		} else {
			lines, symbols = append(lines, name+" is "+s.meaning+"."), append(symbols, s.meaning)
		}
	}
	if refusal := v.refusals[key]; refusal != "" {
		lines = append(lines, refusal+".")
	}
	return lines, symbols
}

// Words returns the names of the functions that this notation adds to Popcorn's, in order.
func Words() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(words().synonyms)), maps.Keys(words().forms)))))
}
