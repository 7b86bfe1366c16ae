package plangeo

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/omcas/omcas/engine/geometry"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/engine/turns"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/popcorn"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/proving"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

func traceLocus(c *eval.Call, args []openmath.Object) eval.Value {
	r, names := readDrawing(c, args)
	return r.answer(args[0], func() (*geometry.Locus, error) { return geometry.Trace(c.Ctx, &r.assertion, names[0], names[1]) })
}

func findEnvelope(c *eval.Call, args []openmath.Object) eval.Value {
	r, names := readDrawing(c, slices.Concat(args[:1], args[2:]))
	curve := withBoundValues(c, args[1])
	r.checkSymbols(curve)
	term := r.term(curve)
	return r.answer(args[0], func() (*geometry.Locus, error) { return geometry.Envelope(c.Ctx, &r.assertion, term, names[0]) })
}

func exploreAssertion(c *eval.Call, args []openmath.Object) eval.Value {
	r, names := readDrawing(c, args)
	return r.answer(args[0], func() (*geometry.Locus, error) { return geometry.Explore(c.Ctx, &r.assertion, names[0]) })
}

// answer finds a locus and then its certificates. The locus stands if those cannot be had.
func (r *configurationReader) answer(configuration openmath.Object, find func() (*geometry.Locus, error)) openmath.Object {
	method := methodOf(r.Call, configuration)
	locus, err := find()
	r.checkGeometry(err)
	curves := locusObject(r.Call, configuration, locus)
	with := func(evidence prover.Evidence, more ...openmath.Attribute) openmath.Object {
		return openmath.Attr(curves.Body, slices.Concat(curves.Attrs, []openmath.Attribute{openmath.Pair("prover1", "evidence", openmath.Str(string(evidence)))}, more)...)
	}
	probable := func(reason string) openmath.Object {
		return with(prover.Probable, openmath.Pair("prover1", "reason", openmath.Str(reason)))
	}
	if method == prover.Random {
		return with(prover.Probable)
	}
	if report := proving.Provisional(r.Call); report != nil {
		report(probable("the check ran out of time or memory"))
	}
	ctx, cancel := halfOfTheTime(r.Ctx)
	defer cancel()
	switch certificates, everywhere, err := locus.Certify(ctx); {
	case err == nil:
		texts := proving.ListOf(certificates, func(text []byte) openmath.Object { return openmath.Str(string(text)) })
		return with(prover.Certified, found("certificates", texts), found("local", proving.TruthObject(!everywhere)))
	case errors.Is(err, context.DeadlineExceeded):
		return probable("the time for the check ran out")
	default:
		r.Check(r.Ctx.Err())
		return probable(err.Error())
	}
}

// halfOfTheTime returns a context that ends halfway to the deadline, so that a curve does not wait long for its certificate.
func halfOfTheTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return turns.WithDeadline(ctx, deadline.Add(-time.Until(deadline)/2))
	}
	return turns.WithCancel(ctx)
}

func locusObject(c *eval.Call, configuration openmath.Object, l *geometry.Locus) *openmath.Attribution {
	perCurve := func(key string, object func(geometry.Component) openmath.Object) openmath.Attribute {
		return found(key, proving.ListOf(l.Curves, object))
	}
	descriptions := append(seq.Map(l.Curves, func(k geometry.Component) string { return k.Text }),
		seq.Map(l.Points, func(p geometry.Place) string { return p.Text })...)
	attributes := []openmath.Attribute{
		found("words", openmath.Str(l.Text)), found("point", openmath.Var(l.Point)), found("moving", openmath.Var(l.Moving)),
		perCurve("curves", curveObject), perCurve("equations", func(k geometry.Component) openmath.Object { return openmath.Str(equationText(k)) }),
		perCurve("pieces", func(k geometry.Component) openmath.Object { return proving.ListOf(k.Pieces, pieceObject) }),
		perCurve("exact_pieces", func(k geometry.Component) openmath.Object {
			return openmath.Call("list1", "list", append(seq.Map(k.Surds, surdObject), seq.Map(k.Factors, radicalObject)...)...)
		}),
		perCurve("partial", func(k geometry.Component) openmath.Object { return proving.TruthObject(k.Partial) }),
		found("points", proving.ListOf(l.Points, func(p geometry.Place) openmath.Object { return proving.ListOf([]float64{p.X, p.Y}, openmath.Flt) })),
		found("descriptions", proving.ListOf(descriptions, openmath.Str)), found("region", proving.TruthObject(l.Region)),
		found("on_branch", proving.TruthObject(l.OnBranch)),
	}
	if hidden := hiddenIn(configuration); hidden != nil {
		attributes = append(attributes, openmath.Pair("drawing1", "hidden", openmath.Call("list1", "list", hidden...)))
	}
	if l.Choices != nil {
		attributes = append(attributes, openmath.Pair("prover1", "choices", proving.ListOf(l.Choices, openmath.Str)))
	}
	return openmath.Attr(conditionObject(l), append(attributes, figureAttributes(c, configuration, l.Figure, l.Text)...)...)
}

// conditionObject returns the statement that x and y are those of a point of a locus.
func conditionObject(l *geometry.Locus) openmath.Object {
	cases := seq.Map(l.Curves, func(k geometry.Component) openmath.Object {
		return openmath.Call("relation1", "eq", curveObject(k), openmath.Int(0))
	})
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

// curveObject returns the best polynomial that a component has: over Q, with square roots, or in floats.
func curveObject(k geometry.Component) openmath.Object {
	switch {
	case k.Equation != nil:
		return proving.PolyObject(k.Equation)
	case k.Factors != nil:
		return radicalObject(k.Factors[0])
	case len(k.Pieces) == 1:
		return pieceObject(k.Pieces[0])
	}
	return openmath.Call("arith1", "times", seq.Map(k.Pieces, pieceObject)...)
}

func equationText(k geometry.Component) string {
	if k.Equation != nil {
		return k.Equation.Text(monomial.GrLex) + " = 0"
	}
	text := strings.NewReplacer(" + 1.0*", "+", " + -1.0*", "-", " - 1.0*", "-", " + -", "-", " ", "").Replace(popcorn.Readable(curveObject(k)))
	return strings.TrimPrefix(text, "1.0*") + " = 0"
}

// radicalObject writes a polynomial with a sum of roots before each power of x and y.
func radicalObject(r geometry.Radical) openmath.Object {
	ring, roots := r.Poly.Ring(), map[string]openmath.Object{}
	var withRoots func(o openmath.Object) openmath.Object
	withRoots = func(o openmath.Object) openmath.Object {
		if v, ok := o.(*openmath.Variable); ok && roots[v.Name] != nil {
			return roots[v.Name]
		}
		return openmath.Map(o, withRoots)
	}
	for v, radicand := range r.Radicands {
		roots[ring.Name(2+v)] = openmath.Call("arith1", "root", withRoots(proving.PolyObject(radicand)), openmath.Int(2))
	}
	var terms []openmath.Object
	for degree := r.Poly.Degree(0) + r.Poly.Degree(1); degree >= 0; degree-- {
		for x := degree; x >= 0; x-- {
			k, powers := r.Poly.CoeffIn(0, x).CoeffIn(1, degree-x), ring.VarPow(0, x).Mul(ring.VarPow(1, degree-x))
			if k.Len() > 1 && degree > 0 {
				terms = append(terms, openmath.Call("arith1", "times", withRoots(proving.PolyObject(k)), proving.PolyObject(powers)))
			} else if !k.IsZero() {
				terms = append(terms, withRoots(proving.PolyObject(k.Mul(powers))))
			}
		}
	}
	return openmath.Call("arith1", "plus", terms...)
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
