package proving

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	cert "github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/poly"
	"github.com/omcas/omcas/engine/prover"
	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/seq"
)

// A statementReader turns an implication between polynomial relations into a statement for the prover.
//
// It does the arithmetic itself. The evaluator would cancel x/x, and with it the hypothesis that x is not zero.
type statementReader struct {
	*eval.Call
	statement prover.Statement
	complex   bool // some variable is declared to be
	bound     []string
	occurring []string
	evaluated map[openmath.Object]openmath.Object // nil for what is plain arithmetic
	quotients map[openmath.Object]quotient
	one       *poly.Poly
	variables []*poly.Poly // each made when it is first met
}

type quotient struct{ numerator, denominator *poly.Poly }

// A comparison is a relation between two sides or, if there are more, a disjunction of equations between pairs.
type comparison struct {
	relation cert.Relation
	sides    []openmath.Object
}

// Prove decides an implication between polynomial relations.
func Prove(ctx context.Context, c *eval.Call, assertion openmath.Object, options prover.Options) *prover.Result {
	result := expr.Must(prover.Decide(ctx, Statement(c, assertion), options))
	for _, line := range result.Explanation {
		c.Explain("%s", line)
	}
	return result
}

// Match compares the statement of a certificate with an implication between polynomial relations.
func Match(c *eval.Call, report *cert.Report, assertion openmath.Object) error {
	s := Statement(c, assertion)
	convert := func(k prover.Constraint) cert.Constraint { return cert.Constraint(k) }
	return report.About(c.Ctx, &cert.Statement{
		Ring: s.Ring, Parameters: s.Parameters, Given: seq.Map(s.Given, convert), Show: seq.Map(s.Show, convert),
		Real: s.Real || TextOption(c, assertion, "method") == prover.Reals,
	})
}

// Notes returns what the reader of an assertion has said about it.
func Notes(c *eval.Call, assertion openmath.Object) (texts []string) {
	notes, _ := listOption(c, assertion, "notes")
	for _, note := range notes {
		if text, ok := note.(*openmath.String); ok {
			texts = append(texts, text.Value)
		}
	}
	return texts
}

// Statement reads an implication between polynomial relations.
func Statement(c *eval.Call, assertion openmath.Object) *prover.Statement {
	r := &statementReader{Call: c, evaluated: map[openmath.Object]openmath.Object{}, quotients: map[openmath.Object]quotient{}}
	s := &r.statement
	s.Name, s.Real = TextOption(c, assertion, "name"), FlagOption(c, assertion, "real")
	s.Notes = Notes(c, assertion)
	given, show := r.implication(assertion)
	for _, comparison := range slices.Concat(given, show) {
		for _, side := range comparison.sides {
			r.survey(side, false)
		}
	}
	if r.complex && (s.Real || slices.ContainsFunc(slices.Concat(given, show), func(c comparison) bool { return c.relation.Ordered() })) {
		c.Fail("a statement about the reals cannot have a complex variable")
	}
	r.makeRing(assertion)
	for _, comparison := range given {
		s.Given = append(s.Given, r.constraint(comparison))
	}
	for _, comparison := range show {
		s.Show = append(s.Show, r.constraint(comparison))
	}
	return s
}

func (r *statementReader) implication(o openmath.Object) (given, show []comparison) {
	for {
		r.Spend(1)
		o = openmath.Strip(o)
		if b, ok := o.(*openmath.Binding); ok && openmath.IsSymbol(b.Binder, "quant1", "forall") {
			for _, v := range b.Vars {
				r.bind(v, given)
			}
			o = b.Body
		} else if args, ok := openmath.Match(o, "logic1", "implies"); ok && len(args) == 2 {
			given, o = r.comparisons(given, args[0], true), args[1]
		} else {
			return given, r.comparisons(nil, o, false)
		}
	}
}

func (r *statementReader) bind(o openmath.Object, given []comparison) {
	v, ok := openmath.Strip(o).(*openmath.Variable)
	if !ok {
		r.Reject("only variables can be bound")
	}
	if slices.Contains(r.bound, v.Name) || mentions(given, v.Name) {
		r.Reject("the variable %s is bound again; give it another name", v.Name)
	}
	r.noteType(o)
	r.bound = append(r.bound, v.Name)
	r.NeedVariables(len(r.bound))
}

func mentions(comparisons []comparison, name string) bool {
	seen := map[openmath.Object]bool{}
	var in func(o openmath.Object) bool
	in = func(o openmath.Object) bool {
		if v, ok := o.(*openmath.Variable); ok || seen[o] {
			return ok && v.Name == name
		}
		seen[o] = true
		return slices.ContainsFunc(slices.Collect(openmath.Children(o)), in)
	}
	return slices.ContainsFunc(comparisons, func(c comparison) bool { return slices.ContainsFunc(c.sides, in) })
}

// noteType takes the type of a variable, if it has one, for its domain.
func (r *statementReader) noteType(o openmath.Object) {
	if _, isVariable := openmath.Strip(o).(*openmath.Variable); isVariable {
		if d := r.DeclarationOf(o); d != nil {
			r.domain(openmath.Sym(d.Numbers.CD, d.Numbers.Name))
		}
	}
}

// domain notes the set that a variable ranges over. One real variable makes all of them real.
func (r *statementReader) domain(set openmath.Object) {
	if openmath.IsSymbol(set, "setname1", "R") {
		r.statement.Real = true
	} else if openmath.IsSymbol(set, "setname1", "C") {
		r.complex = true
	} else {
		r.Fail("a variable can range over setname1.R or setname1.C only")
	}
}

// comparisons appends those of a conjunction.
func (r *statementReader) comparisons(list []comparison, o openmath.Object, hypothesis bool) []comparison {
	r.Enter()
	defer r.Leave()
	r.NeedSize(float64(len(list)))
	o = openmath.Strip(o)
	if args, ok := openmath.Match(o, "logic1", "and"); ok {
		for _, arg := range args {
			list = r.comparisons(list, arg, hypothesis)
		}
		return list
	}
	if args, ok := openmath.Match(o, "set1", "in"); ok && len(args) == 2 && hypothesis {
		if _, ok := openmath.Strip(args[0]).(*openmath.Variable); ok {
			r.domain(args[1])
			return list
		}
	}
	return append(list, r.comparison(o))
}

func (r *statementReader) comparison(o openmath.Object) comparison {
	r.Enter()
	defer r.Leave()
	o = openmath.Strip(o)
	for name, relation := range map[string]cert.Relation{
		"eq": cert.Equal, "neq": cert.NotEqual, "lt": cert.Less, "leq": cert.LessEqual, "gt": cert.Greater, "geq": cert.GreaterEqual,
	} {
		if args, ok := openmath.Match(o, "relation1", name); ok && len(args) == 2 {
			return comparison{relation, args}
		}
	}
	if args, ok := openmath.Match(o, "logic1", "not"); ok && len(args) == 1 {
		c := r.comparison(args[0])
		return comparison{c.relation.Not(), c.sides}
	}
	if args, ok := openmath.Match(o, "logic1", "or"); ok {
		either := comparison{relation: cert.Equal}
		for _, arg := range args {
			c := r.comparison(arg)
			if either.sides = append(either.sides, c.sides...); c.relation != cert.Equal {
				r.Fail("logic1.or can join equations only")
			}
			r.NeedSize(float64(len(either.sides)))
		}
		return either
	}
	if holds := openmath.IsSymbol(o, "logic1", "true"); holds || openmath.IsSymbol(o, "logic1", "false") {
		return comparison{map[bool]cert.Relation{true: cert.NotEqual, false: cert.Equal}[holds], nil}
	}
	r.Reject("a statement is an implication between polynomial relations, but this one has %s in place of a relation", sketch(o))
	return comparison{}
}

// sketch names an object in a message.
func sketch(o openmath.Object) string {
	switch o := openmath.Strip(o).(type) {
	case *openmath.Symbol:
		return o.String()
	case *openmath.Variable:
		return "the variable " + o.Name
	case *openmath.Application:
		return "a call of " + sketch(o.Head)
	case *openmath.Binding:
		return "a binding of " + sketch(o.Binder)
	case *openmath.Integer, *openmath.Float:
		return "a number"
	}
	return "an object of another kind"
}

// arithmetic returns the operator and operands of o if it is a rational operation, and "" if not.
func arithmetic(o openmath.Object) (operator string, operands []openmath.Object) {
	a, ok := o.(*openmath.Application)
	if !ok {
		return "", nil
	}
	head, ok := a.Head.(*openmath.Symbol)
	switch n := len(a.Args); {
	case ok && head.Is("nums1", "rational") && n == 2:
		return "divide", a.Args
	case !ok || !head.Is("arith1", head.Name):
	case head.Name == "plus", head.Name == "times", head.Name == "unary_minus" && n == 1, (head.Name == "minus" || head.Name == "divide") && n == 2:
		return head.Name, a.Args
	case head.Name == "power" && n == 2:
		if _, ok := a.Args[1].(*openmath.Integer); ok {
			return head.Name, a.Args
		}
	}
	return "", nil
}

// survey notes the variables in o, and has the evaluator reduce whatever is not plain arithmetic.
func (r *statementReader) survey(o openmath.Object, isValue bool) {
	r.Enter()
	defer r.Leave()
	r.noteType(o)
	o = openmath.Strip(o)
	switch o := o.(type) {
	case *openmath.Integer, *openmath.Float:
		return
	case *openmath.Variable:
		if isValue || r.Scope.Find(o.Name) == nil || slices.Contains(r.bound, o.Name) {
			if !slices.Contains(r.occurring, o.Name) {
				r.occurring = append(r.occurring, o.Name)
				r.NeedVariables(len(r.occurring))
			}
			return
		}
	}
	if _, seen := r.evaluated[o]; seen {
		return
	}
	r.evaluated[o] = nil
	if operator, operands := arithmetic(o); operator != "" {
		for _, operand := range operands {
			r.survey(operand, isValue)
		}
		return
	}
	if isValue {
		r.Fail("%s is not a polynomial with rational coefficients; give it a variable and an equation that defines it", sketch(o))
	}
	if slices.ContainsFunc(r.bound, func(name string) bool { return r.Scope.Find(name) != nil }) {
		r.Fail("a variable of the statement is also bound outside it; give it another name")
	}
	for _, name := range r.bound {
		r.SetNumeric(r.Named(expr.Variable, name), nil)
	}
	v := r.Eval(o, r.Scope)
	if p, ok := v.(eval.PolynomialElement); ok && p.Bare() != nil {
		v = p.Bare()
	}
	result := r.Object(v)
	delete(r.evaluated, o) // it may be its own value
	r.survey(result, true)
	r.evaluated[o] = result
}

// makeRing orders the variables as they were bound, which is the prover's order of preference for parameters.
func (r *statementReader) makeRing(assertion openmath.Object) {
	parameters, declared := listOption(r.Call, assertion, "parameters")
	var names []string
	for _, o := range parameters {
		v, ok := openmath.Strip(o).(*openmath.Variable)
		if !ok || slices.Contains(names, v.Name) {
			r.Reject("prover1.parameters must list distinct variables")
		}
		names = append(names, v.Name)
		r.NeedVariables(len(names))
	}
	if declared {
		r.statement.Parameters = seq.Tabulate(len(names), func(u int) int { return u })
	}
	for _, name := range slices.Concat(r.bound, r.occurring) {
		if !slices.Contains(names, name) && slices.Contains(r.occurring, name) {
			names = append(names, name)
		}
	}
	r.statement.Ring = poly.MustRing(0, names...).WithContext(r.Ctx).WithTermLimit(r.Limits.Size)
	r.one, r.variables = r.statement.Ring.One(), make([]*poly.Poly, len(names))
}

func (r *statementReader) constraint(c comparison) prover.Constraint {
	product := r.one
	for pair := range slices.Chunk(c.sides, 2) {
		left, right := r.quotient(pair[0]), r.quotient(pair[1])
		difference := r.sum([]quotient{left, {right.numerator.Neg(), right.denominator}})
		if product = r.times(product, difference.numerator); c.relation.Ordered() {
			product = product.Mul(difference.denominator)
		}
	}
	return prover.Constraint{Poly: product, Relation: c.relation}
}

func (r *statementReader) quotient(o openmath.Object) quotient {
	r.Enter()
	defer r.Leave()
	ring := r.statement.Ring
	o = openmath.Strip(o)
	if evaluated := r.evaluated[o]; evaluated != nil {
		o = evaluated
	}
	switch o := o.(type) {
	case *openmath.Integer:
		return quotient{ring.BigInt(o.Value), r.one}
	case *openmath.Float:
		if math.IsNaN(o.Value) || math.IsInf(o.Value, 0) {
			r.Fail("the float %v is not a number", o.Value)
		}
		decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(o.Value, 'e', -1, 64))
		return quotient{ring.Rat(decimal), r.one}
	case *openmath.Variable:
		v, _ := ring.Index(o.Name)
		if r.variables[v] == nil {
			r.variables[v] = ring.Var(v)
		}
		return quotient{r.variables[v], r.one}
	}
	q, known := r.quotients[o]
	if !known {
		q = r.operate(arithmetic(o))
		r.NeedBits(float64(max(q.numerator.CoeffBits(), q.numerator.Denominator().BitLen(), q.denominator.CoeffBits())))
		r.quotients[o] = q
	}
	return q
}

func (r *statementReader) operate(operator string, operands []openmath.Object) quotient {
	if operator == "power" {
		return r.raise(r.quotient(operands[0]), operands[1].(*openmath.Integer).Value)
	}
	qs := seq.Map(operands, r.quotient)
	switch last := len(qs) - 1; operator {
	case "minus", "unary_minus":
		qs[last].numerator = qs[last].numerator.Neg()
		fallthrough
	case "plus":
		return r.sum(qs)
	case "divide":
		qs[last] = r.reciprocal(qs[last])
	}
	product := quotient{r.one, r.one}
	for _, q := range qs {
		product = quotient{r.times(product.numerator, q.numerator), r.times(product.denominator, q.denominator)}
	}
	return product
}

// times skips the factors 1, which nearly every denominator is.
func (r *statementReader) times(p, q *poly.Poly) *poly.Poly {
	if p == r.one {
		return q
	} else if q == r.one {
		return p
	}
	return p.Mul(q)
}

func (r *statementReader) sum(terms []quotient) quotient {
	common := r.one
	for _, q := range terms {
		if !q.denominator.IsOne() {
			common = common.LCM(q.denominator)
		}
	}
	numerators := seq.Map(terms, func(q quotient) *poly.Poly {
		if common.IsOne() && q.denominator.IsOne() {
			return q.numerator
		}
		return q.numerator.Mul(common.Quo(q.denominator))
	})
	return quotient{r.statement.Ring.Sum(numerators...), common}
}

// reciprocal adds the hypothesis that a divisor is not zero.
func (r *statementReader) reciprocal(q quotient) quotient {
	if q.numerator.IsZero() {
		r.Fail("division by zero")
	}
	if q.numerator.IsConstant() {
		return quotient{q.denominator.Quo(q.numerator), r.one}
	}
	divisor := prover.Constraint{Poly: q.numerator.Primitive(), Relation: cert.NotEqual}
	s := &r.statement
	if !slices.ContainsFunc(s.Given, func(c prover.Constraint) bool { return c.Relation == cert.NotEqual && c.Poly.Equal(divisor.Poly) }) {
		s.Given, s.Notes = append(s.Given, divisor), append(s.Notes, "the divisor "+divisor.Poly.String()+" is taken to be non-zero")
	}
	return quotient{q.denominator, q.numerator}
}

func (r *statementReader) raise(base quotient, exponent *big.Int) quotient {
	if exponent.Sign() < 0 {
		base = r.reciprocal(base)
	}
	k, _ := new(big.Int).Abs(exponent).Float64()
	r.NeedExponent(k * float64(max(1, base.numerator.TotalDegree(), base.denominator.TotalDegree())))
	for _, p := range []*poly.Poly{base.numerator, base.denominator} {
		r.NeedBits(k * (float64(max(p.CoeffBits(), p.Denominator().BitLen())-1) + math.Log2(float64(max(1, p.Len())))))
	}
	if base.denominator == r.one {
		return quotient{base.numerator.Pow(int(k)), r.one}
	}
	return quotient{base.numerator.Pow(int(k)), base.denominator.Pow(int(k))}
}
