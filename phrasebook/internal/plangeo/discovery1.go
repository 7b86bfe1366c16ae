package plangeo

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
	"github.com/omcas/omcas/phrasebook/internal/seq"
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
	for i, arg := range args[1:] {
		names[i] = r.variableName(withBoundValues(c, arg))
	}
	return r, names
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
	options := geometry.DiscoverOptions{Method: proving.TextOption(c, args[0], "method")}
	if options.Method != "" && !slices.Contains(prover.Methods(), options.Method) {
		c.Reject("there is no method %q", options.Method)
	}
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

func traceLocus(c *eval.Call, args []openmath.Object) eval.Value {
	r, names := readDrawing(c, args)
	locus, err := geometry.Trace(c.Ctx, &r.assertion, names[0], names[1])
	r.checkGeometry(err)
	return locusObject(c, args[0], locus)
}

func exploreAssertion(c *eval.Call, args []openmath.Object) eval.Value {
	r, names := readDrawing(c, args)
	locus, err := geometry.Explore(c.Ctx, &r.assertion, names[0])
	r.checkGeometry(err)
	return locusObject(c, args[0], locus)
}

func locusObject(c *eval.Call, configuration openmath.Object, l *geometry.Locus) openmath.Object {
	perCurve := func(key string, object func(geometry.Component) openmath.Object) openmath.Attribute {
		return found(key, proving.ListOf(l.Curves, object))
	}
	descriptions := append(seq.Map(l.Curves, func(k geometry.Component) string { return k.Text }),
		seq.Map(l.Points, func(p geometry.Place) string { return p.Text })...)
	attributes := []openmath.Attribute{
		found("words", openmath.Str(l.Text)), found("point", openmath.Var(l.Point)), found("moving", openmath.Var(l.Moving)),
		perCurve("curves", func(k geometry.Component) openmath.Object { return proving.PolyObject(k.Equation) }),
		perCurve("equations", func(k geometry.Component) openmath.Object {
			return openmath.Str(fmt.Sprintf("%s = 0", k.Equation.Text(monomial.GrLex)))
		}),
		perCurve("pieces", func(k geometry.Component) openmath.Object { return proving.ListOf(k.Pieces, pieceObject) }),
		perCurve("exact_pieces", func(k geometry.Component) openmath.Object { return proving.ListOf(k.Surds, surdObject) }),
		perCurve("partial", func(k geometry.Component) openmath.Object { return proving.TruthObject(k.Partial) }),
		found("points", proving.ListOf(l.Points, func(p geometry.Place) openmath.Object { return proving.ListOf([]float64{p.X, p.Y}, openmath.Flt) })),
		found("descriptions", proving.ListOf(descriptions, openmath.Str)), found("region", proving.TruthObject(l.Region)),
	}
	if l.Choices != nil {
		attributes = append(attributes, openmath.Pair("prover1", "choices", proving.ListOf(l.Choices, openmath.Str)))
	}
	return openmath.Attr(conditionObject(l), append(attributes, figureAttributes(c, configuration, l.Figure, l.Text)...)...)
}

// conditionObject returns the statement that x and y are those of a point of a locus.
func conditionObject(l *geometry.Locus) openmath.Object {
	cases := seq.Map(l.Curves, func(k geometry.Component) openmath.Object { return proving.EquationObject(k.Equation) })
	for _, p := range l.Points {
		x, y := openmath.Object(openmath.Flt(p.X)), openmath.Object(openmath.Flt(p.Y))
		if p.Exact != nil {
			x, y = proving.RatObject(p.Exact[0]), proving.RatObject(p.Exact[1])
		}
		cases = append(cases, openmath.Call("logic1", "and",
			openmath.Call("relation1", "eq", openmath.Var("x"), x), openmath.Call("relation1", "eq", openmath.Var("y"), y)))
	}
	switch len(cases) {
	case 0:
		return proving.TruthObject(l.Anywhere)
	case 1:
		return cases[0]
	}
	return openmath.Call("logic1", "or", cases...)
}

func pieceObject(p geometry.Piece) openmath.Object {
	return openmath.Call("arith1", "plus", seq.Map(p.Terms, func(t geometry.FloatTerm) openmath.Object {
		factors := []openmath.Object{openmath.Flt(t.Coefficient)}
		for v, e := range []int{t.X, t.Y} {
			if x := openmath.Var([]string{"x", "y"}[v]); e == 1 {
				factors = append(factors, x)
			} else if e > 1 {
				factors = append(factors, openmath.Call("arith1", "power", x, openmath.Int(int64(e))))
			}
		}
		if len(factors) == 1 {
			return factors[0]
		}
		return openmath.Call("arith1", "times", factors...)
	})...)
}

func surdObject(s geometry.Surd) openmath.Object {
	root := openmath.Call("arith1", "root", openmath.BigInt(s.Radicand), openmath.Int(2))
	operator, factor := "plus", s.Irrational
	if factor.Sign() < 0 {
		operator, factor = "minus", factor.Neg()
	}
	return openmath.Call("arith1", operator, proving.PolyObject(s.Rational), openmath.Call("arith1", "times", root, proving.PolyObject(factor)))
}
