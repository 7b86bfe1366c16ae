package latex

import (
	"strconv"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/notation"
)

// special writes the applications whose notation depends on their arguments, and reports whether it knew this one.
func (w *writer) special(name string, args []openmath.Object, least level) bool {
	if len(args) == 0 {
		return false
	}
	switch name {
	case "arith1.plus":
		w.sum(args, least)
	case "arith1.times", "poly.factored", "poly.squarefreed":
		w.product(args, least)
	case "linalg2.matrix":
		return w.matrix(args)
	case "piece1.piecewise":
		return w.cases(args)
	case "calculus1.int":
		return len(args) == 1 && w.bigOperator(`\int`, nil, args[0], least)
	case "limit1.limit":
		return len(args) == 3 && w.limit(args, least)
	default:
		return len(args) == 2 && w.binary(name, args, least)
	}
	return true
}

func (w *writer) binary(name string, args []openmath.Object, least level) bool {
	switch name {
	case "arith1.minus":
		w.form(levelSum, least, func() {
			w.object(args[0], levelSum)
			w.write(" - ")
			w.object(args[1], levelProduct)
		})
	case "arith1.root":
		if notation.IsInteger(args[1], 2) {
			w.fill(`\sqrt{#1}`, args)
		} else {
			w.fill(`\sqrt[{#2}]{#1}`, args)
		}
	case "arith1.sum":
		return w.bigOperator(`\sum`, args[0], args[1], least)
	case "arith1.product":
		return w.bigOperator(`\prod`, args[0], args[1], least)
	case "calculus1.defint":
		return w.bigOperator(`\int`, args[0], args[1], least)
	default:
		return false
	}
	return true
}

func (w *writer) sum(terms []openmath.Object, least level) {
	if len(terms) == 1 {
		w.object(terms[0], least)
		return
	}
	w.form(levelSum, least, func() {
		w.object(terms[0], levelSum)
		for _, term := range terms[1:] {
			if positive, ok := notation.WithoutMinus(simplify(term)); ok {
				w.write(" - ")
				w.object(positive, levelProduct)
			} else {
				w.write(" + ")
				w.object(term, levelSum)
			}
		}
	})
}

func (w *writer) product(factors []openmath.Object, least level) {
	w.form(levelProduct, least, func() {
		for i, factor := range factors {
			if i > 0 && needsDot(factor) {
				w.write(` \cdot `)
			} else if i > 0 {
				w.write(" ")
			}
			w.object(factor, levelProduct)
		}
	})
}

// needsDot reports whether o starts with a number or a fraction, which would run into the factor before it.
func needsDot(o openmath.Object) bool {
	// Bounded, so that products nested at their left end do not take quadratic time.
	for range 8 {
		switch first := simplify(o).(type) {
		case *openmath.Integer, *openmath.Float:
			return true
		case *openmath.Symbol:
			return first.CD == "alg1"
		case *openmath.Application:
			switch key(first.Head) {
			case "arith1.divide", "nums1.rational":
				return true
			case "arith1.plus":
				if len(first.Args) != 1 {
					return false
				}
			case "arith1.times", "arith1.power", "poly.power", "poly.factored", "poly.squarefreed", "integer1.factorial",
				"linalg1.transpose", "linalg1.vector_selector", "linalg1.matrix_selector":
				if len(first.Args) == 0 {
					return false
				}
			default:
				return false
			}
			o = first.Args[0]
		default:
			return false
		}
	}
	return true
}

// unary takes apart a lambda of one variable.
func unary(function openmath.Object) (variable, body openmath.Object, ok bool) {
	if b, ok := function.(*openmath.Binding); ok && key(b.Binder) == "fns1.lambda" && len(b.Vars) == 1 {
		return b.Vars[0], b.Body, true
	}
	return nil, nil, false
}

func (w *writer) bigOperator(sign string, domain, function openmath.Object, least level) bool {
	variable, body, ok := unary(function)
	if !ok {
		return false
	}
	ends := []openmath.Object(nil)
	if a, ok := domain.(*openmath.Application); ok && len(a.Args) == 2 {
		switch key(a.Head) {
		case "interval1.integer_interval", "interval1.interval", "interval1.oriented_interval", "interval1.interval_cc":
			ends = a.Args
		}
	}
	integral := sign == `\int`
	w.form(levelNegation, least, func() {
		switch w.write(sign); {
		case domain == nil:
		case integral && ends != nil:
			w.fill(`_{#1}^{#2}`, ends)
		case integral:
			w.fill(`_{#1}`, []openmath.Object{domain})
		case ends != nil:
			w.fill(`_{#1 = #2}^{#3}`, []openmath.Object{variable, ends[0], ends[1]})
		default:
			w.fill(`_{#1 \in #2}`, []openmath.Object{variable, domain})
		}
		w.write(" ")
		w.object(body, levelNegation)
		if integral {
			w.fill(` \, d#1`, []openmath.Object{variable})
		}
	})
	return true
}

func (w *writer) limit(args []openmath.Object, least level) bool {
	variable, body, ok := unary(args[2])
	if !ok {
		return false
	}
	arrow := `\to`
	switch key(args[1]) {
	case "limit1.above":
		arrow = `\downarrow`
	case "limit1.below":
		arrow = `\uparrow`
	}
	w.form(levelNegation, least, func() {
		w.fill(`\lim_{#1 `+arrow+` #2} `, []openmath.Object{variable, args[0]})
		w.object(body, levelNegation)
	})
	return true
}

func (w *writer) matrix(rows []openmath.Object) bool {
	columns := 1
	for _, row := range rows {
		entries, ok := openmath.Match(row, "linalg2", "matrixrow")
		if !ok {
			return false
		}
		columns = max(columns, len(entries))
	}
	begin, end := `\begin{pmatrix} `, ` \end{pmatrix}`
	if columns > 10 { // the most that pmatrix takes
		begin, end = `\left(\begin{array}{*{`+strconv.Itoa(columns)+`}{c}} `, ` \end{array}\right)`
	}
	for _, row := range rows {
		w.write(begin)
		w.join(row.(*openmath.Application).Args, " & ", levelQuantifier)
		begin = ` \\ `
	}
	w.write(end)
	return true
}

func (w *writer) cases(pieces []openmath.Object) bool {
	rows := make([]string, len(pieces))
	for i, piece := range pieces {
		if args, _ := openmath.Match(piece, "piece1", "piece"); len(args) == 2 {
			rows[i] = `#1 & \text{if } #2`
		} else if args, _ := openmath.Match(piece, "piece1", "otherwise"); len(args) == 1 {
			rows[i] = `#1 & \text{otherwise}`
		} else {
			return false
		}
	}
	separator := `\begin{cases} `
	for i, row := range rows {
		w.fill(separator+row, pieces[i].(*openmath.Application).Args)
		separator = ` \\ `
	}
	w.write(` \end{cases}`)
	return true
}

// polynomialAsSum rewrites a polyd1.DMP as arithmetic, and returns other objects as they are.
func polynomialAsSum(o openmath.Object) openmath.Object {
	parts, _ := openmath.Match(o, "polyd1", "DMP")
	if len(parts) != 2 {
		return o
	}
	terms, ok := openmath.Match(openmath.Strip(parts[1]), "polyd1", "SDMP")
	if !ok {
		return o
	}
	if len(terms) == 0 {
		return openmath.Int(0)
	}
	ring, _ := openmath.Match(openmath.Strip(parts[0]), "polyd1", "poly_ring_d_named")
	// Every term repeats the names, so long ones would blow up the output.
	for _, v := range ring {
		if v, ok := v.(*openmath.Variable); ok && len(v.Name) > 64 {
			return o
		}
	}
	sum := openmath.Call("arith1", "plus")
	for _, term := range terms {
		numbers, _ := openmath.Match(term, "polyd1", "term")
		if len(numbers) == 0 {
			return o
		}
		sum.Args = append(sum.Args, termAsProduct(numbers, ring))
	}
	return sum
}

// termAsProduct takes a coefficient and exponents, and the arguments of the ring if it names its variables.
func termAsProduct(numbers, ring []openmath.Object) openmath.Object {
	factors := []openmath.Object{numbers[0]}
	for i := 1; i < len(numbers); i++ {
		var variable openmath.Object = openmath.Var("x" + strconv.Itoa(i))
		if i < len(ring) {
			if named, ok := ring[i].(*openmath.Variable); ok {
				variable = named
			}
		}
		if notation.IsInteger(numbers[i], 1) {
			factors = append(factors, variable)
		} else if !notation.IsInteger(numbers[i], 0) {
			factors = append(factors, openmath.Call("arith1", "power", variable, numbers[i]))
		}
	}
	if len(factors) > 1 && notation.IsInteger(factors[0], 1) {
		factors = factors[1:]
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return openmath.Call("arith1", "times", factors...)
}
