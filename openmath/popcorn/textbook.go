package popcorn

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/notation"
)

// Textbook is Readable for a reader who does not know OpenMath: a square root is sqrt(2), a factorisation a product,
// a matrix a list of lists and a long decimal its digits. The shell reads it back; Decode may not.
func Textbook(o openmath.Object) string { return readable(o, true) }

// asInTextbook writes o if a textbook has it otherwise than Readable.
func (w *writer) asInTextbook(o openmath.Object, least level) bool {
	if x, ok := o.(*openmath.Float); ok && math.IsInf(x.Value, 1) {
		w.write("infinity")
		return true
	}
	a, ok := o.(*openmath.Application)
	if !ok {
		return false
	}
	head, ok := a.Head.(*openmath.Symbol)
	if !ok || head.CDBase != "" {
		return false
	}
	name, parts := withVariableNamed(head, a.Args)
	switch args := a.Args; {
	case head.Is("arith1", "root") && len(args) == 2 && notation.IsInteger(args[1], 2):
		w.list("sqrt(", args[:1], ")")
	case head.CD == "linalg2":
		w.list("[", args, "]")
	case name != "":
		w.list(name+"(", parts, ")")
	case head.CD == "calculator1" && head.Name != "terms" || head.CD == "solve1":
		w.list(head.Name+"(", args, ")")
	case head.Is("bigfloat1", "bigfloat"):
		return w.decimal(args, least)
	default:
		plain := plainer(head, args)
		if plain != nil {
			w.object(plain, least)
		}
		return plain != nil
	}
	return true
}

// withVariableNamed returns the name and the arguments of an integral, a sum or a limit as the shell takes it, or "".
func withVariableNamed(head *openmath.Symbol, args []openmath.Object) (name string, _ []openmath.Object) {
	var function openmath.Object
	var rest []openmath.Object
	switch {
	case head.Is("calculus1", "defint") && len(args) == 2:
		rest, _ = openmath.Match(args[0], "interval1", "oriented_interval")
		name, function = "integrate", args[1]
	case head.Is("calculator1", "indexed_sum") && len(args) == 3:
		name, function, rest = "sum", args[0], args[1:]
	case head.Is("limit1", "limit") && len(args) == 3 && openmath.IsSymbol(args[1], "limit1", "both_sides"):
		name, function, rest = "limit", args[2], args[:1]
	}
	if f, ok := function.(*openmath.Binding); ok && rest != nil && len(f.Vars) == 1 && openmath.IsSymbol(f.Binder, "fns1", "lambda") {
		return name, append([]openmath.Object{f.Body, f.Vars[0]}, rest...)
	}
	return "", nil
}

// plainer returns the same value in the symbols of arithmetic, or nil.
func plainer(head *openmath.Symbol, args []openmath.Object) openmath.Object {
	isProduct := head.Is("poly", "factored") || head.Is("poly", "squarefreed") || head.Is("poly", "partially_factored")
	switch {
	case isProduct && len(args) == 1, head.Is("poly", "power") && len(args) == 2 && notation.IsInteger(args[1], 1):
		return args[0]
	case isProduct && len(args) > 1:
		return product(args)
	case head.Is("calculator1", "terms") && len(args) > 1:
		terms := slices.Clone(args)
		for i, term := range terms {
			terms[i] = plainest(term)
		}
		return openmath.Call("arith1", "plus", terms...)
	case head.Is("poly", "power") && len(args) == 2:
		return openmath.Call("arith1", "power", args...)
	case head.Is("arith1", "divide") && len(args) == 2:
		if positive, ok := notation.WithoutMinus(args[0]); ok {
			return openmath.Call("arith1", "unary_minus", openmath.Call("arith1", "divide", positive, args[1]))
		}
	}
	return nil
}

// plainest repeats plainer, so that a sign comes to the front.
func plainest(o openmath.Object) openmath.Object {
	if a, ok := o.(*openmath.Application); ok {
		if head, ok := a.Head.(*openmath.Symbol); ok {
			if plain := plainer(head, a.Args); plain != nil {
				return plainest(plain)
			}
		}
	}
	return o
}

// product returns a product of powers, with those of negative exponents in a denominator.
func product(powers []openmath.Object) openmath.Object {
	var above, below []openmath.Object
	for _, power := range powers {
		if parts, _ := openmath.Match(power, "poly", "power"); len(parts) == 2 {
			if exponent, isNegative := notation.WithoutMinus(parts[1]); isNegative {
				below = append(below, plainest(openmath.Call("poly", "power", parts[0], exponent)))
				continue
			}
		}
		above = append(above, plainest(power))
	}
	times := func(factors []openmath.Object) openmath.Object {
		if len(factors) < 2 {
			return append(factors, openmath.Int(1))[0]
		}
		return openmath.Call("arith1", "times", factors...)
	}
	if len(above) > 0 && len(below) > 0 {
		if fraction, _ := openmath.Match(above[0], "nums1", "rational"); len(fraction) == 2 {
			above[0], below = fraction[0], slices.Insert(below, 0, fraction[1])
		}
	}
	if len(above) > 1 && notation.IsInteger(above[0], 1) {
		above = above[1:]
	}
	if below == nil {
		return times(above)
	}
	return openmath.Call("arith1", "divide", times(above), times(below))
}

// decimal writes the arguments of a bigfloat, if they are integers and its base is 10.
func (w *writer) decimal(args []openmath.Object, least level) bool {
	if len(args) != 3 || !notation.IsInteger(args[1], 10) {
		return false
	}
	mantissa, isInteger := args[0].(*openmath.Integer)
	exponent, isShort := args[2].(*openmath.Integer)
	if !isInteger || !isShort || exponent.Value.BitLen() > 30 {
		return false
	}
	digits, isNegative := strings.CutPrefix(mantissa.Value.String(), "-")
	closing := ""
	if isNegative {
		closing = w.open(levelNegation, least)
		w.write("-")
	}
	const mostZeros = 6
	switch whole := len(digits) + int(exponent.Value.Int64()); {
	case whole > 0 && whole < len(digits):
		w.write(digits[:whole] + "." + digits[whole:])
	case whole <= 0 && whole > -mostZeros:
		w.write("0." + strings.Repeat("0", -whole) + digits)
	default:
		w.write(strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(whole-1))
	}
	w.write(closing)
	return true
}
