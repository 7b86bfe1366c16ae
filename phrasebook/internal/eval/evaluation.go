// Package eval is the evaluator. It walks an OpenMath object, binds variables, and calls the function that a [Table]
// gives for each symbol. It has no table of its own: a family of dictionaries imports this package and hands over
// its rows, so the only symbols that occur here are those in which values are written, such as list1.list.
//
// A row, an [Entry], names a symbol, the [Kind] of each argument, and a function:
//
//	{Name: "factorial", Takes: eval.Exactly(eval.Integer), Apply: factorial, Doc: "The factorial."}
//
// The evaluator checks the number of arguments, evaluates them, and converts each to its kind. A function is thus
// called only with a [Call] whose arguments fit. If one is still undetermined, as x is in x!, or if the function
// returns nil, the call is kept: it becomes a [Compound], and is written back with its arguments evaluated.
// Keeping a call is always right, so it is what a function does when it cannot be sure.
//
// A [Value] is an expression of package expr, a truth value, a symbol, a compound, a [Closure], or an [Element] of
// a type that a family defines. [Evaluation.Plus], [Evaluation.Times] and their like work on all that have an
// [Arithmetic], which lets one elimination serve matrices of numbers, of residues and of polynomials.
//
// A free variable is a scalar, and so is a kept call, with three exceptions: what may be infinite (infinity.go), what
// may be a matrix (formal.go), and what has a type that says otherwise (types.go). A bound variable that has no value
// yet is an atom of the kind [expr.Unknown]; see closure.go.
//
// Errors do not travel as results. [Evaluation.Fail], [Evaluation.Reject] and [Evaluation.Refuse] panic, and [Run]
// turns the panic into an error object. Loops call Spend, which does the same once the context is done.
package eval

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// Settings are what an evaluation is given besides its object.
type Settings struct {
	Table  *Table
	Limits expr.Limits
	// Unsupported returns the error for a symbol that is not in the table.
	Unsupported func(*openmath.Symbol) *openmath.Error
	// Account receives the explanation, unless it is nil.
	Account *strings.Builder
}

// An Evaluation is the state of one call of Run. Its methods give up by panicking; see Fail.
type Evaluation struct {
	*expr.Algebra
	Settings
	Ctx context.Context

	current     *Entry // whose function is running, for messages
	depth       int
	hasUnknowns bool
	ids         map[string]int
	memos       []any                      // see Memo
	formulas    map[*expr.Expr][]expr.Atom // see Formula
	numeric     map[expr.Atom]*Declaration // see SetNumeric
	types       []openmath.Object          // numbered for keys
	remarks     []string                   // see Remark

	floatsMet     int
	exactDecimals bool // see Entry.ExactDecimals
}

// Run returns the value of o, or an *openmath.Error that says why it has none. It never panics.
func Run(ctx context.Context, o openmath.Object, s Settings) openmath.Object {
	return RunWith(ctx, o, s, func(e *Evaluation) openmath.Object {
		v := e.Eval(o, nil)
		if s.Account != nil {
			for _, remark := range e.Remarks(v) {
				e.Explain("note: %s", remark)
			}
		}
		return e.Object(v)
	})
}

// RunWith is Run with a function in place of the evaluation of o.
func RunWith(ctx context.Context, o openmath.Object, s Settings, f func(*Evaluation) openmath.Object) (result openmath.Object) {
	e := &Evaluation{Algebra: expr.New(ctx, s.Limits), Settings: s, Ctx: ctx}
	var aborted error
	defer func() {
		if r := recover(); r != nil {
			result = e.errorObject(r)
		} else if aborted != nil {
			result = e.errorObject(aborted)
		}
	}()
	defer poly.Guard(&aborted)
	e.Check(ctx.Err())
	e.Check(openmath.CheckLimits(o, openmath.Limits{MaxDepth: s.Limits.Depth, MaxNodes: max(s.Limits.Size, openmath.DefaultMaxNodes)}))
	return f(e)
}

// Memo returns the evaluation's one map of the type M, in which a family keeps what it has built.
func Memo[M ~map[K]V, K comparable, V any](e *Evaluation) M {
	for _, kept := range e.memos {
		if m, ok := kept.(M); ok {
			return m
		}
	}
	m := M{}
	e.memos = append(e.memos, m)
	return m
}

// A Call is one application of a symbol.
type Call struct {
	*Evaluation
	Entry *Entry
	Args  []Value // converted to the kinds of the signature
	Given []Value // as they were evaluated
	Scope *Scope
	// HadFloats tells that Args has exact decimals where Given has floats; see Entry.ExactDecimals.
	HadFloats bool

	reason string // see Keep
}

// Enter counts one level of recursion against the depth limit, until Leave. Every walk over a value calls it.
func (e *Evaluation) Enter() {
	e.depth++
	e.NeedDepth(e.depth)
	e.Spend(1)
}

func (e *Evaluation) Leave() { e.depth-- }

// Depth returns the levels entered and not left.
func (e *Evaluation) Depth() int { return e.depth }

// Explain adds a line to the account for a reader.
func (e *Evaluation) Explain(format string, args ...any) {
	if e.Account != nil {
		fmt.Fprintf(e.Account, format+"\n", args...)
	}
}

// Eval returns the value of o with the variables that the scope binds.
func (e *Evaluation) Eval(o openmath.Object, s *Scope) Value {
	switch o := o.(type) {
	case *openmath.Integer:
		return expr.FromBig(o.Value)
	case *openmath.Float:
		return e.evalFloat(o.Value)
	case *openmath.Variable:
		return e.Resolve(o.Name, s)
	case *openmath.Symbol:
		en := e.Lookup(o)
		if en.Constant != nil {
			return en.Constant(e)
		}
		return en.Symbol()
	case *openmath.String, *openmath.Bytes, *openmath.Foreign:
		return o
	case *openmath.Error:
		panic(o)
	case *openmath.Reference:
		e.Fail("the reference %q names an object outside the message, and is never fetched", o.Href)
	}
	e.Enter()
	v := e.evalNested(o, s)
	e.Leave()
	return v
}

// EvalAsWhole is Eval for a symbol that only wraps a request, and is not to be blamed for its failure.
func (e *Evaluation) EvalAsWhole(o openmath.Object, s *Scope) Value {
	outer := e.current
	e.current = nil
	v := e.Eval(o, s)
	e.current = outer
	return v
}

func (e *Evaluation) evalNested(o openmath.Object, s *Scope) Value {
	switch o := o.(type) {
	case *openmath.Application:
		return e.evalApplication(o, s)
	case *openmath.Binding:
		return e.evalBinding(o, s)
	case *openmath.Attribution:
		return e.evalAttribution(o, s)
	}
	e.Reject("there is no object to evaluate")
	return nil
}

func (e *Evaluation) evalAll(objects []openmath.Object, s *Scope) []Value {
	vs := make([]Value, len(objects))
	for i, o := range objects {
		vs[i] = e.Eval(o, s)
	}
	return vs
}

// Lookup returns the row of a symbol, and gives up if there is none.
func (e *Evaluation) Lookup(s *openmath.Symbol) *Entry {
	en := e.Table.Find(Symbol{s.CD, s.Name})
	if en == nil || s.CDBase != "" {
		panic(e.Unsupported(s))
	}
	return en
}

// CheckArity gives up unless the symbol is known and takes that many arguments.
func (e *Evaluation) CheckArity(s *openmath.Symbol, count int) {
	outer, c := e.current, &Call{Evaluation: e, Entry: e.Lookup(s)}
	e.current = c.Entry
	c.checkCount(count)
	e.current = outer
}

// Resolve returns the value that the scope binds to the name, or else the indeterminate of that name.
func (e *Evaluation) Resolve(name string, s *Scope) Value {
	if v := s.Find(name); v != nil {
		return v
	}
	return e.Variable(name)
}

func (e *Evaluation) evalApplication(o *openmath.Application, s *Scope) Value {
	head, isSymbol := o.Head.(*openmath.Symbol)
	if !isSymbol {
		return e.ApplyTo(e.Eval(o.Head, s), e.evalAll(o.Args, s)...)
	}
	c := &Call{Evaluation: e, Entry: e.Lookup(head), Scope: s}
	switch {
	case c.Entry.Form != nil:
		return c.runForm(o.Args)
	case c.Entry.ExactDecimals:
		c.evalDecimalArguments(o.Args)
	default:
		c.Args = e.evalAll(o.Args, s)
	}
	return c.run()
}

func (c *Call) runForm(args []openmath.Object) Value {
	outer := c.current
	c.current = c.Entry
	c.checkCount(len(args))
	result := c.Entry.Form(c, args)
	c.current = outer
	return result
}

// run applies the symbol to c.Args, which it takes over.
func (c *Call) run() Value {
	if c.Entry.Apply == nil && c.Entry.Form != nil {
		c.Scope = c.scopeOf(c.Args...)
		return c.runForm(seq.Map(c.Args, c.Object))
	}
	outer := c.current
	c.current = c.Entry
	c.checkCount(len(c.Args))
	if c.Given == nil {
		c.Given = c.Args
	}
	if slices.ContainsFunc(c.Entry.Takes.kinds, func(k Kind) bool { return k != Anything }) {
		c.Args = slices.Clone(c.Args)
	}
	var result Value
	if c.fitArguments() && c.Entry.Apply != nil && (!c.Entry.Structural || !c.MentionsUnknown(c.Given...)) {
		result = c.Entry.Apply(c)
	}
	if result == nil {
		kept := c.Compound(c.Entry.Symbol(), c.Given...)
		result, kept.unreduced, kept.reason = kept, c.Entry.Apply != nil, c.reason
	}
	c.current = outer
	return c.Unwrap(result)
}

// Unwrap undoes AsScalar where the arithmetic left the operand alone, as in 1·f(x).
func (e *Evaluation) Unwrap(v Value) Value {
	if f, ok := v.(*expr.Expr); ok {
		if x, ok := f.Atom(); ok && e.Info(x).Kind == expr.Opaque {
			return e.Info(x).Payload
		}
	}
	return v
}

// Invoke applies the symbol cd.name.
func (e *Evaluation) Invoke(cd, name string, args ...Value) Value {
	return e.ApplyTo(Symbol{cd, name}, args...)
}

func (e *Evaluation) evalBinding(o *openmath.Binding, s *Scope) Value {
	binder, isSymbol := openmath.Strip(o.Binder).(*openmath.Symbol)
	if !isSymbol {
		e.Reject("a binder must be a symbol, such as fns1.lambda")
	}
	c := &Call{Evaluation: e, Entry: e.Lookup(binder), Scope: s}
	outer := e.current
	e.current = c.Entry
	if c.Entry.Bind == nil {
		e.Reject("it does not bind variables")
	}
	f := &Closure{Binder: c.Entry.Symbol(), Body: o.Body, Scope: s}
	for _, v := range o.Vars {
		variable, ok := openmath.Strip(v).(*openmath.Variable)
		if !ok {
			e.Reject("only variables can be bound")
		}
		f.Params = append(f.Params, variable.Name)
		if d := e.DeclarationOf(v); d != nil {
			if f.Declared == nil {
				f.Declared = map[string]*Declaration{}
			}
			f.Declared[variable.Name] = d
		}
	}
	unlikeNumbers := maps.Clone(f.Declared)
	maps.DeleteFunc(unlikeNumbers, func(_ string, d *Declaration) bool { return d.IsNumber() })
	f.Body = e.spread(f.Body, unlikeNumbers)
	result := c.Entry.Bind(c, f)
	e.current = outer
	return result
}

// evalAttribution drops the attributes, except those that change what the object means.
func (e *Evaluation) evalAttribution(o *openmath.Attribution, s *Scope) Value {
	v := e.Eval(o.Body, s)
	for _, attr := range o.Attrs {
		if rule := e.Table.attributes[Symbol{attr.Key.CD, attr.Key.Name}]; rule != nil && attr.Key.CDBase == "" {
			v = rule(e, v, attr.Value, s)
		}
	}
	if d := e.declarationAmong(o.Attrs); d != nil {
		return e.declare(v, d)
	}
	return v
}
