package plangeo

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A configurationReader turns a plangeo configuration or assertion into the engine's terms.
type configurationReader struct {
	*eval.Call
	source    openmath.Object   // what was read, without the lambda around it
	bound     []openmath.Object // the variables of that lambda
	assertion geometry.Assertion
	// coordinates has what set_coordinates and set_affine_coordinates say, in the form of geometry.Object.At.
	coordinates map[string][]*geometry.Term
	setters     [][]openmath.Object // their arguments
	variables   map[string]bool     // every name that occurs
	listed      map[string]bool     // the objects that the configuration itself declares
	terms       map[openmath.Object]*geometry.Term
	checked     map[openmath.Object]bool
}

func newConfigurationReader(c *eval.Call) *configurationReader {
	return &configurationReader{
		Call: c, coordinates: map[string][]*geometry.Term{}, variables: map[string]bool{}, listed: map[string]bool{},
		terms: map[openmath.Object]*geometry.Term{}, checked: map[openmath.Object]bool{},
	}
}

// IsGeometric reports whether an object is a configuration or an assertion, with coordinates or without.
func IsGeometric(o openmath.Object) bool {
	o = openmath.Strip(o)
	if b, ok := o.(*openmath.Binding); ok && openmath.IsSymbol(b.Binder, "fns1", "lambda") {
		return IsGeometric(b.Body)
	}
	call, ok := o.(*openmath.Application)
	return ok && (openmath.IsSymbol(call.Head, "plangeo1", "assertion") || openmath.IsSymbol(call.Head, "plangeo1", "configuration") ||
		openmath.IsSymbol(call.Head, "plangeo5", "coordinatize"))
}

func readConfiguration(c *eval.Call, o openmath.Object) *configurationReader {
	r := newConfigurationReader(c)
	r.assertion.Name = proving.TextOption(c, o, "name")
	o = openmath.Strip(withBoundValues(c, o))
	if _, ok := openmath.Match(o, "plangeo5", "coordinatize"); ok {
		o = c.Object(c.Eval(o, nil))
	}
	if b, ok := o.(*openmath.Binding); ok && openmath.IsSymbol(b.Binder, "fns1", "lambda") {
		r.bound, o = slices.Clone(b.Vars), openmath.Strip(b.Body)
	}
	r.checkSymbols(o)
	r.source = o
	configuration, thesis := o, openmath.Object(nil)
	if args, ok := openmath.Match(o, "plangeo1", "assertion"); ok && len(args) == 2 {
		configuration, thesis = args[0], args[1]
	} else if ok {
		// The dictionary's own example has the thesis as the last part of the configuration.
		parts, _ := openmath.Match(args[0], "plangeo1", "configuration")
		if len(parts) < 2 || isDeclaration(parts[len(parts)-1]) {
			c.Reject("an assertion needs a configuration and a thesis")
		}
		configuration, thesis = openmath.Call("plangeo1", "configuration", parts[:len(parts)-1]...), parts[len(parts)-1]
	}
	if !isDeclaration(configuration) {
		c.Reject("expected a plangeo1.configuration, or an assertion about one")
	}
	r.readPart(configuration)
	if args, ok := openmath.Match(thesis, "logic1", "implies"); ok {
		r.readPart(args[0])
		thesis = args[1]
	}
	if thesis != nil {
		r.assertion.Thesis = r.term(thesis)
	}
	for _, setting := range r.setters {
		r.readCoordinates(r.variableName(setting[0]), setting[1])
	}
	return r
}

// checkSymbols refuses unknown symbols and wrong numbers of arguments, and notes the variables.
func (r *configurationReader) checkSymbols(o openmath.Object) {
	if r.checked[o] {
		return
	}
	r.Enter()
	defer r.Leave()
	r.checked[o] = true
	switch o := o.(type) {
	case *openmath.Variable:
		r.variables[o.Name] = true
	case *openmath.Symbol:
		r.Lookup(o)
	case *openmath.Error:
		panic(o)
	case *openmath.Attribution:
		r.checkSymbols(o.Body)
	case *openmath.Application:
		if head, ok := o.Head.(*openmath.Symbol); ok {
			r.CheckArity(head, len(o.Args))
		}
		for _, arg := range o.Args {
			r.checkSymbols(arg)
		}
	}
}

// kindDeclaredBy returns the kind of object that a symbol declares, or "".
func kindDeclaredBy(head openmath.Object) geometry.Kind {
	if s, ok := head.(*openmath.Symbol); ok && slices.Contains([]string{"plangeo1.point", "plangeo1.line", "plangeo3.circle", "plangeo6.conic"}, s.CD+"."+s.Name) {
		return geometry.Kind(s.Name)
	}
	return ""
}

func isDeclaration(o openmath.Object) bool {
	call, ok := openmath.Strip(o).(*openmath.Application)
	return ok && (kindDeclaredBy(call.Head) != "" || openmath.IsSymbol(call.Head, "plangeo1", "configuration"))
}

func (r *configurationReader) readPart(o openmath.Object) {
	r.Spend(1)
	parts, nested := openmath.Match(openmath.Strip(o), "plangeo1", "configuration")
	switch {
	case nested:
		for _, part := range parts {
			r.readPart(part)
		}
	case isDeclaration(o):
		r.declare(openmath.Strip(o).(*openmath.Application), true)
	default:
		r.assertion.Given = append(r.assertion.Given, r.constraints(o, "")...)
	}
}

func (r *configurationReader) variableName(o openmath.Object) string {
	if isDeclaration(o) {
		if args := openmath.Strip(o).(*openmath.Application).Args; len(args) > 0 {
			o = args[0]
		}
	}
	v, ok := openmath.Strip(o).(*openmath.Variable)
	if !ok {
		r.Reject("a geometric object must be named by a variable")
	}
	return v.Name
}

func (r *configurationReader) find(name string) int {
	return slices.IndexFunc(r.assertion.Objects, func(o geometry.Object) bool { return o.Name == name })
}

// declare reads a declaration. One inside a term may speak of an object that is declared already.
func (r *configurationReader) declare(call *openmath.Application, listed bool) string {
	name, kind := r.variableName(call.Args[0]), kindDeclaredBy(call.Head)
	r.Spend(len(r.assertion.Objects))
	i := r.find(name)
	if i < 0 {
		i, r.assertion.Objects = len(r.assertion.Objects), append(r.assertion.Objects, geometry.Object{Name: name, Kind: kind})
	} else if r.assertion.Objects[i].Kind != kind || listed && r.listed[name] {
		r.Reject("%s is declared twice", name)
	}
	r.listed[name] = r.listed[name] || listed
	for _, constraint := range call.Args[1:] {
		given := r.constraints(constraint, name)
		r.assertion.Objects[i].Given = append(r.assertion.Objects[i].Given, given...)
	}
	return name
}

// constraints reads a statement, or coordinates, or the term that defines the object being declared.
func (r *configurationReader) constraints(o openmath.Object, declared string) []*geometry.Term {
	for _, setter := range []string{"set_coordinates", "set_affine_coordinates"} {
		if args, ok := openmath.Match(openmath.Strip(o), "plangeo4", setter); ok {
			r.setters = append(r.setters, args)
			return nil
		}
	}
	t := r.term(o)
	if declared != "" && !geometry.IsStatement(t) {
		t = geometry.Apply("eq", geometry.Named(declared), t)
	}
	return []*geometry.Term{t}
}

func (r *configurationReader) readCoordinates(name string, o openmath.Object) {
	entries, ok := openmath.Match(openmath.Strip(o), "linalg2", "vector")
	i := r.find(name)
	if !ok || i < 0 || r.coordinates[name] != nil {
		r.Reject("%s must be declared, and have one linalg2.vector of coordinates", name)
	}
	k, kind := seq.Map(entries, r.term), r.assertion.Objects[i].Kind
	switch {
	case kind == geometry.Line && len(k) == 2:
		k = append(k, geometry.Number(big.NewRat(1, 1)))
	case kind == geometry.Point && len(k) == 3:
		if k[2].Number == nil || k[2].Number.Sign() == 0 {
			r.Fail("the third coordinate of %s must be a number that is not 0: points at infinity are not supported", name)
		}
		k = seq.Map(k[:2], func(x *geometry.Term) *geometry.Term {
			if x.Number != nil {
				return geometry.Number(new(big.Rat).Quo(x.Number, k[2].Number))
			}
			return geometry.Apply("divide", x, k[2])
		})
	case len(k) != len(coordinatesOf(kind)):
		r.Reject("the %s %s has %s, and needs %d", kind, name, eval.Plural(len(k), "coordinate"), len(coordinatesOf(kind)))
	}
	r.coordinates[name] = k
}

func (r *configurationReader) term(o openmath.Object) *geometry.Term {
	o = openmath.Strip(o)
	if r.terms[o] == nil {
		r.Spend(1)
		r.terms[o] = r.newTerm(o)
	}
	return r.terms[o]
}

func (r *configurationReader) newTerm(o openmath.Object) *geometry.Term {
	switch o := o.(type) {
	case *openmath.Variable:
		return geometry.Named(o.Name)
	case *openmath.Integer:
		return geometry.Number(new(big.Rat).SetInt(o.Value))
	case *openmath.Float:
		if math.IsInf(o.Value, 0) || math.IsNaN(o.Value) {
			r.Reject("%v is not a finite number", o.Value)
		}
		return geometry.Number(typedValue(o.Value))
	case *openmath.Symbol:
		if o.CD == "alg1" {
			return geometry.Number(big.NewRat(map[string]int64{"one": 1}[o.Name], 1))
		}
		return geometry.Apply(r.operation(o))
	case *openmath.Application:
		if kindDeclaredBy(o.Head) != "" {
			return geometry.Named(r.declare(o, false))
		}
		if head, ok := o.Head.(*openmath.Symbol); ok {
			return folded(geometry.Apply(r.operation(head), seq.Map(o.Args, r.term)...))
		}
	}
	r.Reject("a configuration holds only variables, numbers and symbols applied to those")
	return nil
}

// typedValue returns the shortest decimal for a finite float, which is what was typed: 0.1 is a tenth.
func typedValue(x float64) *big.Rat {
	q, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return q
}

// folded returns a fraction or a negative number as a number.
func folded(t *geometry.Term) *geometry.Term {
	switch {
	case slices.ContainsFunc(t.Args, func(arg *geometry.Term) bool { return arg.Number == nil }):
	case t.Op == "unary_minus":
		return geometry.Number(new(big.Rat).Neg(t.Args[0].Number))
	case t.Op == "divide" && t.Args[1].Number.Sign() != 0:
		return geometry.Number(new(big.Rat).Quo(t.Args[0].Number, t.Args[1].Number))
	}
	return t
}

// sharedOperations lists, for each dictionary that is not about geometry, the symbols that the engine knows.
func sharedOperations() map[string][]string {
	return map[string][]string{
		"arith1":    {"plus", "minus", "unary_minus", "times", "divide", "power", "root", "abs"},
		"logic1":    {"and", "or", "not", "true", "false"},
		"relation1": {"eq", "neq", "lt", "leq", "gt", "geq"},
		"transc1":   {"sin", "cos", "tan", "cot"},
		"nums1":     {"pi"},
	}
}

func (r *configurationReader) operation(s *openmath.Symbol) string {
	switch {
	case s.CD == "nums1" && s.Name == "rational":
		return "divide"
	case s.CD == "set1" && s.Name == "in":
		return "incident"
	case s.CD != "euclid1" && !strings.HasPrefix(s.CD, "plangeo") && !slices.Contains(sharedOperations()[s.CD], s.Name):
		r.Fail("%s.%s cannot be used in a configuration or a thesis", s.CD, s.Name)
	}
	return s.Name
}

// termObject is the way back from the engine's terms.
func termObject(c *eval.Call, t *geometry.Term, written map[*geometry.Term]openmath.Object) openmath.Object {
	switch {
	case t.Number != nil:
		return proving.RatObject(t.Number)
	case t.Op == "":
		return openmath.Var(t.Name)
	case written[t] != nil:
		return written[t]
	}
	var head openmath.Object
	for cd, names := range sharedOperations() {
		if slices.Contains(names, t.Op) {
			head = openmath.Sym(cd, t.Op)
		}
	}
	for _, cd := range []string{"plangeo1", "plangeo2", "plangeo3", "plangeo4", "plangeo6", "euclid1"} {
		if c.Table.Find(eval.Sym(cd, t.Op)) != nil {
			head = openmath.Sym(cd, t.Op)
		}
	}
	if written[t] = head; len(t.Args) > 0 {
		written[t] = openmath.App(head, seq.Map(t.Args, func(arg *geometry.Term) openmath.Object { return termObject(c, arg, written) })...)
	}
	return written[t]
}

// takeDrawing makes coordinates that are numbers the drawing. Variables that occur once say nothing. Any other
// coordinates are hypotheses, and then all are.
func (r *configurationReader) takeDrawing() {
	seen, hypotheses := map[string]bool{}, false
	for i := range r.assertion.Objects {
		o := &r.assertion.Objects[i]
		k := r.coordinates[o.Name]
		if o.Coordinates = k; !slices.ContainsFunc(k, func(x *geometry.Term) bool { return x.Number == nil }) {
			if k != nil && o.Kind != geometry.Conic {
				o.At = seq.Map(k, func(x *geometry.Term) float64 { f, _ := x.Number.Float64(); return f })
			}
			continue
		}
		for _, x := range k {
			hypotheses, seen[x.Name] = hypotheses || x.Name == "" || seen[x.Name], true
		}
	}
	for i := range r.assertion.Objects {
		if !hypotheses {
			r.assertion.Objects[i].Coordinates = nil
		}
	}
}

// checkGeometry gives up if the engine returned an error. A fault in the configuration is the sender's.
func (r *configurationReader) checkGeometry(err error) {
	if fault := (*geometry.Error)(nil); errors.As(err, &fault) {
		r.Fail("%v", fault)
	}
	r.Check(err)
}
