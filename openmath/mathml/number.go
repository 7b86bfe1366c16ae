package mathml

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/omcas/omcas/openmath"
	"github.com/omcas/omcas/openmath/internal/number"
	"github.com/omcas/omcas/openmath/internal/source"
)

func (d *decoder) number(n *node) openmath.Object {
	kind, text := n.attr("type"), strings.TrimSpace(d.characters(n))
	first, second, twoParts := strings.Cut(text, separator)
	wantsTwo := kind == "rational" || kind == "e-notation" || strings.HasPrefix(kind, "complex-")
	if twoParts != wantsTwo || strings.Contains(second, separator) {
		d.Failf(n.offset, "a cn of type %s has the wrong number of sep elements", source.Quote(kind))
	}
	switch kind {
	case "":
		if slices.Contains([]string{"π", "ⅇ", "ⅈ", "∞"}, text) {
			return d.constant(n, text)
		}
		return d.untyped(n, text)
	case "integer":
		return d.integer(n, text)
	case "real", "float":
		return d.real(n, text)
	case "double":
		return d.float(n, text)
	case "hexdouble":
		return openmath.Flt(number.Hex(&d.Reader, n.offset, text))
	case "e-notation":
		return d.float(n, strings.TrimSpace(first)+"e"+strings.TrimSpace(second))
	case "rational":
		return openmath.Call("nums1", "rational", d.integer(n, first), d.integer(n, second))
	case "complex-cartesian", "complex-polar":
		return openmath.Call("complex1", strings.Replace(kind, "-", "_", 1), d.untyped(n, first), d.untyped(n, second))
	case "constant":
		return d.constant(n, text)
	}
	d.Failf(n.offset, "%s is not a type of cn", source.Quote(kind))
	return nil
}

func (d *decoder) untyped(n *node, text string) openmath.Object {
	if strings.Trim(text, " \t\n+-0123456789") == "" || d.radix(n) != 10 && !strings.Contains(text, ".") {
		return d.integer(n, text)
	}
	return d.float(n, text)
}

// real reads a float, or an integer if a float would round it to another.
func (d *decoder) real(n *node, text string) openmath.Object {
	const exactBits = 53
	if whole, fraction, _ := strings.Cut(text, "."); len(whole) > 1 && strings.Trim(whole[1:], "0123456789") == "" && strings.Trim(fraction, "0") == "" {
		if i := d.integer(n, whole); i.Value.BitLen() > exactBits {
			return i
		}
	}
	return d.float(n, text)
}

func (d *decoder) radix(n *node) int {
	base, err := strconv.Atoi(strings.TrimSpace(cmp.Or(n.attr("base"), "10")))
	if err != nil || base < 2 || base > 36 {
		d.Failf(n.offset, "the base %s is not from 2 to 36", source.Quote(n.attr("base")))
	}
	return base
}

func (d *decoder) integer(n *node, text string) *openmath.Integer {
	text = strings.TrimSpace(text)
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	value := number.Digits(&d.Reader, digits, d.radix(n))
	if value == nil {
		d.Failf(n.offset, "%s is not an integer in base %d", source.Quote(text), d.radix(n))
	}
	if negative {
		value.Neg(value)
	}
	return openmath.BigInt(value)
}

func (d *decoder) float(n *node, text string) openmath.Object {
	if base := d.radix(n); base != 10 {
		if n.attr("type") == "e-notation" {
			d.Failf(n.offset, "e-notation is read only in base 10")
		}
		return openmath.Call("nums1", "based_float", openmath.Int(int64(base)), openmath.Str(strings.TrimSpace(text)))
	}
	return openmath.Flt(number.Decimal(&d.Reader, n.offset, text))
}

func (d *decoder) constant(n *node, text string) openmath.Object {
	name := map[string]string{"π": "pi", "ⅇ": "e", "e": "e", "ⅈ": "i", "i": "i", "γ": "gamma", "∞": "infinity", "NaN": "NaN"}[text]
	if text == "true" || text == "false" {
		return openmath.Sym("logic1", text)
	}
	if name == "" {
		d.Failf(n.offset, "%s is not a known constant", source.Quote(text))
	}
	return openmath.Sym("nums1", name)
}
