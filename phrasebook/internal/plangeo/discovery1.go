package plangeo

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
)

// discovery1 lists the functions. The dictionary's other symbols are keys of attributions, which are not evaluated.
func discovery1() []eval.Entry {
	return []eval.Entry{
		{
			Name: "discover", Takes: objects(1), Form: discoverFacts,
			Doc: "The facts of a configuration that its construction does not state, in groups, each with its proof.",
		},
		{
			Name: "locus", Takes: objects(1).Optionally(eval.Anything, eval.Anything), Form: traceLocus,
			Doc: "Given a configuration, a point and the object that moves it: the equations in x and y of the curves that it traces.",
		},
		{
			Name: "envelope", Takes: objects(2).Optionally(eval.Anything), Form: findEnvelope,
			Doc: "Given a configuration, a line or a circle, and the object that moves it: the equations of the curves that it touches.",
		},
	}
}

func exploreEntry() eval.Entry {
	return eval.Entry{
		Name: "explore", Takes: objects(1).Optionally(eval.Anything), Form: exploreAssertion,
		Doc: "Given a plangeo assertion and perhaps a point of it: the condition on that point's x and y under which the thesis holds.",
	}
}

// readDrawing reads a configuration, and the names of the objects that follow it. Those left out are empty.
func readDrawing(c *eval.Call, args []openmath.Object) (r *configurationReader, names [2]string) {
	if mistake, ok := openmath.Strip(args[0]).(*openmath.Error); ok {
		panic(mistake)
	}
	r = readConfiguration(c, args[0])
	r.takeDrawing()
	hidden := hiddenIn(args[0])
	for i, o := range r.assertion.Objects {
		r.assertion.Objects[i].Hidden = slices.ContainsFunc(hidden, func(v openmath.Object) bool { return openmath.Equal(v, openmath.Var(o.Name)) })
	}
	for i, arg := range args[1:] {
		names[i] = r.variableName(withBoundValues(c, arg))
	}
	return r, names
}

// hiddenIn returns the variables of the objects that a drawing does not show.
func hiddenIn(configuration openmath.Object) (hidden []openmath.Object) {
	for a, ok := configuration.(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		list, _ := openmath.Match(a.Get("drawing1", "hidden"), "list1", "list")
		hidden = append(hidden, list...)
	}
	return hidden
}

func methodOf(c *eval.Call, configuration openmath.Object) string {
	method := proving.TextOption(c, configuration, "method")
	if method != "" && !slices.Contains(prover.Methods(), method) {
		c.Reject("there is no method %q", method)
	}
	return method
}

func found(key string, o openmath.Object) openmath.Attribute {
	return openmath.Pair("discovery1", key, o)
}

// figureAttributes returns the coordinates of a figure, and its picture if the configuration asks for one.
func figureAttributes(c *eval.Call, configuration openmath.Object, f *geometry.Figure, caption string) []openmath.Attribute {
	attributes := []openmath.Attribute{openmath.Pair("prover1", "figure", figureObject(f))}
	if proving.FlagOption(c, configuration, "draw") {
		attributes = append(attributes, openmath.Pair("prover1", "svg", openmath.Str(string(f.SVG(caption)))))
	}
	return attributes
}

func discoverFacts(c *eval.Call, args []openmath.Object) eval.Value {
	r, _ := readDrawing(c, args)
	options := geometry.DiscoverOptions{Method: methodOf(c, args[0])}
	for a, ok := args[0].(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		options.Minor = options.Minor || openmath.IsSymbol(a.Get("discovery1", "all"), "logic1", "true")
	}
	ctx, cancel := proving.Context(c)
	defer cancel()
	d, err := geometry.Discover(ctx, &r.assertion, options)
	r.checkGeometry(err)
	caption := eval.Plural(len(d.Facts), "fact")
	if len(d.Facts) == 1 {
		caption = d.Facts[0].Text
	}
	return openmath.Attr(proving.ListOf(d.Facts, func(f geometry.Fact) openmath.Object { return factObject(c, f) }),
		append(figureAttributes(c, args[0], d.Figure, caption), found("omitted", openmath.Int(int64(d.Omitted))))...)
}

func factObject(c *eval.Call, f geometry.Fact) openmath.Object {
	statement := termObject(c, f.Statement, map[*geometry.Term]openmath.Object{})
	attributes := []openmath.Attribute{found("kind", openmath.Str(string(f.Relation))), found("words", openmath.Str(f.Text))}
	if f.Minor {
		attributes = append(attributes, found("minor", proving.TruthObject(true)))
	}
	if f.Result != nil {
		var more []openmath.Attribute
		if f.Result.Choices != nil {
			more = append(more, openmath.Pair("prover1", "choices", proving.ListOf(f.Result.Choices, openmath.Str)))
		}
		attributes = append(attributes, found("result", proving.ResultObject(statement, &f.Result.Result, more)))
	}
	return openmath.Attr(statement, attributes...)
}
