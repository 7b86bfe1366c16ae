package phrasebook

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// settings are what an evaluation is given besides its object.
type settings struct {
	table  *table
	limits expr.Limits
	// unsupported returns the error for a symbol that is not in the table.
	unsupported func(*openmath.Symbol) *openmath.Error
	// account receives the explanation, unless it is nil.
	account *strings.Builder
}

// An evaluation is the state of one call of Run. Its methods give up by panicking; see Fail.
type evaluation struct {
	*expr.Algebra
	settings
	ctx context.Context

	current     *entry // whose function is running, for messages
	depth       int
	hasUnknowns bool
	ids         map[string]int
	memos       []any // see Memo
}

// runEvaluation returns the value of o, or an *openmath.Error that says why it has none. It never panics.
func runEvaluation(ctx context.Context, o openmath.Object, s settings) (result openmath.Object) {
	e := &evaluation{Algebra: expr.New(ctx, s.limits), settings: s, ctx: ctx}
	var aborted error
	defer func() {
		if r := recover(); r != nil {
			result = e.errorObject(r)
		} else if aborted != nil {
			result = e.errorObject(aborted)
		}
	}()
	defer poly.Guard(&aborted)
	e.check(ctx.Err())
	e.check(openmath.CheckLimits(o, openmath.Limits{MaxDepth: s.limits.Depth, MaxNodes: max(s.limits.Size, openmath.DefaultMaxNodes)}))
	return e.object(e.eval(o, nil))
}

// memo returns the evaluation's one map of the type M, in which a family keeps what it has built.
func memo[M ~map[K]V, K comparable, V any](e *evaluation) M {
	for _, kept := range e.memos {
		if m, ok := kept.(M); ok {
			return m
		}
	}
	m := M{}
	e.memos = append(e.memos, m)
	return m
}

// A call is one application of a symbol.
type call struct {
	*evaluation
	entry *entry
	args  []value // converted to the kinds of the signature
	given []value // as they were evaluated
	scope *scope
}

func (e *evaluation) enter() {
	e.depth++
	e.NeedDepth(e.depth)
	e.Spend(1)
}

func (e *evaluation) leave() { e.depth-- }

// explain adds a line to the account for a reader.
func (e *evaluation) explain(format string, args ...any) {
	if e.account != nil {
		fmt.Fprintf(e.account, format+"\n", args...)
	}
}

func (e *evaluation) eval(o openmath.Object, s *scope) value {
	switch o := o.(type) {
	case *openmath.Integer:
		return expr.FromBig(o.Value)
	case *openmath.Float:
		return expr.FromNumber(expr.Float(o.Value))
	case *openmath.Variable:
		return e.variable(o.Name, s)
	case *openmath.Symbol:
		en := e.lookup(o)
		if en.constant != nil {
			return en.constant(e)
		}
		return en.symbol()
	case *openmath.String, *openmath.Bytes, *openmath.Foreign:
		return o
	case *openmath.Error:
		panic(o)
	case *openmath.Reference:
		e.fail("the reference %q names an object outside the message, and is never fetched", o.Href)
	}
	e.enter()
	v := e.evalNested(o, s)
	e.leave()
	return v
}

func (e *evaluation) evalNested(o openmath.Object, s *scope) value {
	switch o := o.(type) {
	case *openmath.Application:
		return e.evalApplication(o, s)
	case *openmath.Binding:
		return e.evalBinding(o, s)
	case *openmath.Attribution:
		return e.evalAttribution(o, s)
	}
	e.reject("there is no object to evaluate")
	return nil
}

func (e *evaluation) evalAll(objects []openmath.Object, s *scope) []value {
	vs := make([]value, len(objects))
	for i, o := range objects {
		vs[i] = e.eval(o, s)
	}
	return vs
}

// lookup returns the row of a symbol, and gives up if there is none.
func (e *evaluation) lookup(s *openmath.Symbol) *entry {
	en := e.table.find(symbol{s.CD, s.Name})
	if en == nil || s.CDBase != "" {
		panic(e.unsupported(s))
	}
	return en
}

// checkArity gives up unless the symbol is known and takes that many arguments.
func (e *evaluation) checkArity(s *openmath.Symbol, count int) {
	outer, c := e.current, &call{evaluation: e, entry: e.lookup(s)}
	e.current = c.entry
	c.checkCount(count)
	e.current = outer
}

// variable returns the value that the scope binds to the name, or else the indeterminate of that name.
func (e *evaluation) variable(name string, s *scope) value {
	if v := s.find(name); v != nil {
		return v
	}
	return e.Variable(name)
}

func (e *evaluation) evalApplication(o *openmath.Application, s *scope) value {
	head, isSymbol := o.Head.(*openmath.Symbol)
	if !isSymbol {
		return e.applyTo(e.eval(o.Head, s), e.evalAll(o.Args, s)...)
	}
	c := &call{evaluation: e, entry: e.lookup(head), scope: s}
	if c.entry.form == nil {
		c.args = e.evalAll(o.Args, s)
		return c.run()
	}
	return c.runForm(o.Args)
}

func (c *call) runForm(args []openmath.Object) value {
	outer := c.current
	c.current = c.entry
	c.checkCount(len(args))
	result := c.entry.form(c, args)
	c.current = outer
	return result
}

// run applies the symbol to c.args, which it takes over.
func (c *call) run() value {
	if c.entry.apply == nil && c.entry.form != nil {
		c.scope = c.scopeOf(c.args...)
		return c.runForm(mapped(c.args, c.object))
	}
	outer := c.current
	c.current = c.entry
	c.checkCount(len(c.args))
	c.given = c.args
	if slices.ContainsFunc(c.entry.takes.kinds, func(k kind) bool { return k != anything }) {
		c.args = slices.Clone(c.given)
	}
	var result value
	if c.fitArguments() && c.entry.apply != nil && (!c.entry.structural || !c.mentionsUnknown(c.given...)) {
		result = c.entry.apply(c)
	}
	if result == nil {
		result = c.compound(c.entry.symbol(), c.given...)
	}
	c.current = outer
	return c.unwrap(result)
}

// unwrap undoes asScalar where the arithmetic left the operand alone, as in 1·f(x).
func (e *evaluation) unwrap(v value) value {
	if f, ok := v.(*expr.Expr); ok {
		if x, ok := f.Atom(); ok && e.Info(x).Kind == expr.Opaque {
			return e.Info(x).Payload
		}
	}
	return v
}

// invoke applies the symbol cd.name.
func (e *evaluation) invoke(cd, name string, args ...value) value {
	return e.applyTo(symbol{cd, name}, args...)
}

func (e *evaluation) evalBinding(o *openmath.Binding, s *scope) value {
	binder, isSymbol := openmath.Strip(o.Binder).(*openmath.Symbol)
	if !isSymbol {
		e.reject("a binder must be a symbol, such as fns1.lambda")
	}
	c := &call{evaluation: e, entry: e.lookup(binder), scope: s}
	outer := e.current
	e.current = c.entry
	if c.entry.bind == nil {
		e.reject("it does not bind variables")
	}
	f := &closure{binder: c.entry.symbol(), body: o.Body, scope: s}
	for _, v := range o.Vars {
		variable, ok := openmath.Strip(v).(*openmath.Variable)
		if !ok {
			e.reject("only variables can be bound")
		}
		f.params = append(f.params, variable.Name)
	}
	result := c.entry.bind(c, f)
	e.current = outer
	return result
}

// evalAttribution drops the attributes, except those that change what the object means.
func (e *evaluation) evalAttribution(o *openmath.Attribution, s *scope) value {
	v := e.eval(o.Body, s)
	for _, attr := range o.Attrs {
		if rule := e.table.attributes[symbol{attr.Key.CD, attr.Key.Name}]; rule != nil && attr.Key.CDBase == "" {
			v = rule(e, v, attr.Value, s)
		}
	}
	return v
}
