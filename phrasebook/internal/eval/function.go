package eval

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/expr"
)

// An expression is not a function. If it were taken for one, (x + 2)(x + 3) would be x + 5, where the writer meant a
// product. It stands for a function only where nothing else can be meant: as an argument of the kind Function, as in
// sum(1 .. 9, k^2), and as the value of a symbol that returns functions, as in diff(x^3)(2). Such an expression is a
// formula. The evaluation knows it by its address, so the result of any arithmetic on it is a plain expression again.

// Formula returns the body as a function of the variables, if it is an expression. It is written back as that.
func (e *Evaluation) Formula(variables []expr.Atom, body Value) Value {
	f, ok := body.(*expr.Expr)
	if !ok {
		return body
	}
	if e.formulas == nil {
		e.formulas = map[*expr.Expr][]expr.Atom{}
	}
	own := *f
	e.formulas[&own] = variables
	return &own
}

// FormulaVariables returns the variables of a formula, and nil for any other value.
func (e *Evaluation) FormulaVariables(v Value) []expr.Atom {
	f, _ := v.(*expr.Expr)
	return e.formulas[f]
}

// isName reports whether f is a bare variable, which may stand for anything.
func (e *Evaluation) isName(f *expr.Expr) bool {
	x, ok := f.Atom()
	return ok && (e.Info(x).Kind == expr.Variable || e.Info(x).Kind == expr.Unknown)
}

// asFunction returns v as something that ApplyTo takes, or nil. A rational expression becomes the function of its
// variables, ordered by name.
func (e *Evaluation) asFunction(v Value) Value {
	switch f, isExpression := e.Expanded(v).(*expr.Expr); {
	case !isExpression && e.IsFunction(v):
		return v
	case !isExpression:
		return nil
	case e.formulas[f] != nil || e.isName(f):
		return f
	case e.IsRational(f) && !e.IsConstant(f):
		return e.Formula(e.AtomsOf(f), f)
	}
	return nil
}

// IsFunction reports whether v is a function, or may stand for one.
func (e *Evaluation) IsFunction(v Value) bool {
	switch v := v.(type) {
	case *Closure:
		return v.Binder == lambdaSymbol
	case Symbol:
		return len(e.Table.Find(v).Takes.kinds) > 0
	case PolynomialElement:
		return true
	}
	return e.IsUndetermined(v)
}

// ApplyTo applies a function to arguments, which it takes over.
func (e *Evaluation) ApplyTo(f Value, args ...Value) Value {
	e.Enter()
	result := e.reduceCall(f, args)
	e.Leave()
	if result == nil {
		return e.Compound(f, args...)
	}
	return result
}

// reduceCall returns nil if the application has to be kept.
func (e *Evaluation) reduceCall(f Value, args []Value) Value {
	switch f := f.(type) {
	case Symbol:
		return (&Call{Evaluation: e, Entry: e.Table.Find(f), Args: args}).run()
	case *Closure:
		if f.Binder == lambdaSymbol {
			e.needArguments(len(f.Params), args)
			return e.Eval(f.Body, &Scope{f.Params, args, f.Scope})
		}
	case *Compound:
		return e.applyCompound(f, args)
	case PolynomialElement:
		return f.At(e, args)
	case *expr.Expr:
		return e.applyExpression(f, args)
	}
	e.Reject("%s is not a function", e.Describe(f))
	return nil
}

func (e *Evaluation) needArguments(count int, args []Value) {
	if len(args) != count {
		e.Reject("a function of %s is applied to %s", Plural(count, "variable"), Plural(len(args), "argument"))
	}
}

func (e *Evaluation) applyExpression(f *expr.Expr, args []Value) Value {
	if variables := e.formulas[f]; variables != nil {
		e.needArguments(len(variables), args)
		return e.Substitute(f, variables, args)
	}
	if !e.isName(f) {
		e.Reject("%s is not a function; a product is written with *, and a function as lambda[x -> ...]", e.Describe(f))
	}
	return nil
}

// applyCompound applies a function that a constructor made.
func (e *Evaluation) applyCompound(f *Compound, args []Value) Value {
	switch en := e.entryOf(f); {
	case en.Expand != nil:
		return e.ApplyTo(en.Expand(e, f.Args), args...)
	case en.At != nil:
		parts := slices.Clone(f.Args)
		for i, part := range parts {
			if en.Takes.kindAt(i) != Function {
				continue
			}
			if parts[i] = e.asFunction(part); parts[i] == nil {
				return nil
			}
		}
		return en.At(e, parts, args)
	case ContainerName(f) != "" || en.Yields == Truth || en.Yields == Set:
		e.Reject("%s is not a function", e.Describe(f))
	}
	return nil
}

// AcceptsCount reports whether a function may be applied to that many arguments.
func (e *Evaluation) AcceptsCount(f Value, count int) bool {
	switch f := f.(type) {
	case *Closure:
		return len(f.Params) == count
	case PolynomialElement:
		return f.Arity() == count
	case Symbol:
		return e.Table.Find(f).Takes.accepts(count)
	}
	return true
}
