package phrasebook

import (
	"fmt"
	"slices"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
)

// discovery1 lists the functions. The dictionary's other symbols are keys of attributions, which are not evaluated.
func discovery1() []entry {
	return []entry{
		{
			name: "discover", takes: objects(1), form: discoverFacts,
			doc: "The facts of a configuration that its construction does not state, in groups, each with its proof.",
		},
		{
			name: "locus", takes: objects(1).optionally(anything, anything), form: traceLocus,
			doc: "Given a configuration, a point and the object that moves it: the equations in x and y of the curves that it traces.",
		},
	}
}

func exploreEntry() entry {
	return entry{
		name: "explore", takes: objects(1).optionally(anything), form: exploreAssertion,
		doc: "Given a plangeo assertion and perhaps a point of it: the condition on that point's x and y under which the thesis holds.",
	}
}

// readDrawing reads a configuration, and the names of the objects that follow it. Those left out are empty.
func (c *call) readDrawing(args []openmath.Object) (r *configurationReader, names [2]string) {
	if mistake, ok := openmath.Strip(args[0]).(*openmath.Error); ok {
		panic(mistake)
	}
	r = c.readConfiguration(args[0])
	r.takeDrawing()
	for i, arg := range args[1:] {
		names[i] = r.variableName(c.withBoundValues(arg))
	}
	return r, names
}

func found(key string, o openmath.Object) openmath.Attribute {
	return openmath.Pair("discovery1", key, o)
}

// figureAttributes returns the coordinates of a figure, and its picture if the configuration asks for one.
func (c *call) figureAttributes(configuration openmath.Object, f *geometry.Figure, caption string) []openmath.Attribute {
	attributes := []openmath.Attribute{openmath.Pair("prover1", "figure", figureObject(f))}
	if c.flagOption(configuration, "draw") {
		attributes = append(attributes, openmath.Pair("prover1", "svg", openmath.Str(string(f.SVG(caption)))))
	}
	return attributes
}

func discoverFacts(c *call, args []openmath.Object) value {
	r, _ := c.readDrawing(args)
	options := geometry.DiscoverOptions{Method: c.textOption(args[0], "method")}
	if options.Method != "" && !slices.Contains(prover.Methods(), options.Method) {
		c.reject("there is no method %q", options.Method)
	}
	for a, ok := args[0].(*openmath.Attribution); ok; a, ok = a.Body.(*openmath.Attribution) {
		options.Minor = options.Minor || openmath.IsSymbol(a.Get("discovery1", "all"), "logic1", "true")
	}
	ctx, cancel := c.proverContext()
	defer cancel()
	d, err := geometry.Discover(ctx, &r.assertion, options)
	r.checkGeometry(err)
	caption := plural(len(d.Facts), "fact")
	if len(d.Facts) == 1 {
		caption = d.Facts[0].Text
	}
	return openmath.Attr(listOf(d.Facts, c.factObject),
		append(c.figureAttributes(args[0], d.Figure, caption), found("omitted", openmath.Int(int64(d.Omitted))))...)
}

func (c *call) factObject(f geometry.Fact) openmath.Object {
	statement := c.termObject(f.Statement, map[*geometry.Term]openmath.Object{})
	attributes := []openmath.Attribute{found("kind", openmath.Str(string(f.Relation))), found("words", openmath.Str(f.Text))}
	if f.Minor {
		attributes = append(attributes, found("minor", truthObject(true)))
	}
	if f.Result != nil {
		var more []openmath.Attribute
		if f.Result.Choices != nil {
			more = append(more, openmath.Pair("prover1", "choices", listOf(f.Result.Choices, openmath.Str)))
		}
		attributes = append(attributes, found("result", resultObject(statement, &f.Result.Result, more)))
	}
	return openmath.Attr(statement, attributes...)
}

func traceLocus(c *call, args []openmath.Object) value {
	r, names := c.readDrawing(args)
	locus, err := geometry.Trace(c.ctx, &r.assertion, names[0], names[1])
	r.checkGeometry(err)
	return c.locusObject(args[0], locus)
}

func exploreAssertion(c *call, args []openmath.Object) value {
	r, names := c.readDrawing(args)
	locus, err := geometry.Explore(c.ctx, &r.assertion, names[0])
	r.checkGeometry(err)
	return c.locusObject(args[0], locus)
}

func (c *call) locusObject(configuration openmath.Object, l *geometry.Locus) openmath.Object {
	perCurve := func(key string, object func(geometry.Component) openmath.Object) openmath.Attribute {
		return found(key, listOf(l.Curves, object))
	}
	descriptions := append(mapped(l.Curves, func(k geometry.Component) string { return k.Text }),
		mapped(l.Points, func(p geometry.Place) string { return p.Text })...)
	attributes := []openmath.Attribute{
		found("words", openmath.Str(l.Text)), found("point", openmath.Var(l.Point)), found("moving", openmath.Var(l.Moving)),
		perCurve("curves", func(k geometry.Component) openmath.Object { return polyObject(k.Equation) }),
		perCurve("equations", func(k geometry.Component) openmath.Object {
			return openmath.Str(fmt.Sprintf("%s = 0", k.Equation.Text(monomial.GrLex)))
		}),
		perCurve("pieces", func(k geometry.Component) openmath.Object { return listOf(k.Pieces, pieceObject) }),
		perCurve("exact_pieces", func(k geometry.Component) openmath.Object { return listOf(k.Surds, surdObject) }),
		perCurve("partial", func(k geometry.Component) openmath.Object { return truthObject(k.Partial) }),
		found("points", listOf(l.Points, func(p geometry.Place) openmath.Object { return listOf([]float64{p.X, p.Y}, openmath.Flt) })),
		found("descriptions", listOf(descriptions, openmath.Str)), found("region", truthObject(l.Region)),
	}
	if l.Choices != nil {
		attributes = append(attributes, openmath.Pair("prover1", "choices", listOf(l.Choices, openmath.Str)))
	}
	return openmath.Attr(conditionObject(l), append(attributes, c.figureAttributes(configuration, l.Figure, l.Text)...)...)
}

// conditionObject returns the statement that x and y are those of a point of a locus.
func conditionObject(l *geometry.Locus) openmath.Object {
	cases := mapped(l.Curves, func(k geometry.Component) openmath.Object { return equationObject(k.Equation) })
	for _, p := range l.Points {
		x, y := openmath.Object(openmath.Flt(p.X)), openmath.Object(openmath.Flt(p.Y))
		if p.Exact != nil {
			x, y = ratObject(p.Exact[0]), ratObject(p.Exact[1])
		}
		cases = append(cases, openmath.Call("logic1", "and",
			openmath.Call("relation1", "eq", openmath.Var("x"), x), openmath.Call("relation1", "eq", openmath.Var("y"), y)))
	}
	switch len(cases) {
	case 0:
		return truthObject(l.Anywhere)
	case 1:
		return cases[0]
	}
	return openmath.Call("logic1", "or", cases...)
}

func pieceObject(p geometry.Piece) openmath.Object {
	return openmath.Call("arith1", "plus", mapped(p.Terms, func(t geometry.FloatTerm) openmath.Object {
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
	return openmath.Call("arith1", operator, polyObject(s.Rational), openmath.Call("arith1", "times", root, polyObject(factor)))
}
