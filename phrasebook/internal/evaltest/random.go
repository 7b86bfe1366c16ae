package evaltest

import (
	"hash/fnv"
	"math/big"
	"math/rand/v2"
	"strings"

	"github.com/omcas/omcas/openmath"
)

// Pick returns one of the choices.
func Pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// RandomExpression fills the %s of random patterns, down to the leaves.
func RandomExpression(random *rand.Rand, depth int, leaves, patterns []string) string {
	if depth == 0 || random.IntN(6) == 0 {
		return Pick(random, leaves...)
	}
	text := Pick(random, patterns...)
	for strings.Contains(text, "%s") {
		text = strings.Replace(text, "%s", "("+RandomExpression(random, depth-1, leaves, patterns)+")", 1)
	}
	return text
}

// A RandomPoint gives each variable a fraction that depends on its name and the seed.
type RandomPoint uint64

// Value computes arithmetic at the point with nothing but math/big. It panics on a division by zero.
func (p RandomPoint) Value(o openmath.Object) *big.Rat {
	switch o := o.(type) {
	case *openmath.Integer:
		return new(big.Rat).SetInt(o.Value)
	case *openmath.Variable:
		h := fnv.New64()
		h.Write([]byte(o.Name))
		return big.NewRat(rand.New(rand.NewPCG(uint64(p), h.Sum64())).Int64N(1<<40), 1009)
	}
	call := o.(*openmath.Application)
	name, result := call.Head.(*openmath.Symbol).Name, p.Value(call.Args[0])
	if name == "unary_minus" {
		return result.Neg(result)
	}
	for _, arg := range call.Args[1:] {
		switch x := p.Value(arg); name {
		case "plus":
			result.Add(result, x)
		case "minus":
			result.Sub(result, x)
		case "times":
			result.Mul(result, x)
		case "divide", "rational":
			result.Quo(result, x)
		case "power":
			k := new(big.Int).Abs(x.Num())
			if result.SetFrac(new(big.Int).Exp(result.Num(), k, nil), new(big.Int).Exp(result.Denom(), k, nil)); x.Sign() < 0 {
				result.Inv(result)
			}
		default:
			panic("not arithmetic: " + name)
		}
	}
	return result
}
