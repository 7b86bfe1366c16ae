package scscp

import (
	"math/big"

	"github.com/omcas/omcas/openmath"
)

// ForGAP returns o with its roots of unity in the one form that GAP reads. GAP takes arith1.root(1, n) for exp(2πi/n),
// where the dictionary has 1, and reads neither fractional powers of -1 nor the algnums.NthRootOfUnity that it writes.
// The result is for GAP alone.
func ForGAP(o openmath.Object) openmath.Object {
	done := map[openmath.Object]openmath.Object{} // so that shared objects stay shared
	var rewrite func(o openmath.Object) openmath.Object
	rewrite = func(o openmath.Object) openmath.Object {
		if done[o] != nil {
			return done[o]
		}
		var result openmath.Object
		if turns := turnsOf(o); turns == nil {
			result = openmath.Map(o, rewrite)
		} else {
			n, k := turns.Denom(), turns.Num()
			if n.Cmp(big.NewInt(2)) == 0 { // that root is a square root to GAP too
				n, k = big.NewInt(4), big.NewInt(2)
			}
			result = openmath.Call("arith1", "power", openmath.Call("arith1", "root", openmath.Int(1), openmath.BigInt(n)), openmath.BigInt(k))
		}
		done[o] = result
		return result
	}
	return rewrite(o)
}

// turnsOf returns the share of a full turn that a root of unity makes, or nil for another object.
func turnsOf(o openmath.Object) *big.Rat {
	if args, ok := openmath.Match(o, "algnums", "NthRootOfUnity"); ok && len(args) == 2 {
		return ratio(args[1], args[0])
	}
	var halfTurns *big.Rat
	if args, ok := openmath.Match(o, "arith1", "root"); ok && len(args) == 2 && openmath.Equal(args[0], openmath.Int(-1)) {
		halfTurns = ratio(openmath.Int(1), args[1])
	}
	if args, ok := openmath.Match(o, "arith1", "power"); ok && len(args) == 2 && openmath.Equal(args[0], openmath.Int(-1)) {
		if parts, ok := openmath.Match(args[1], "nums1", "rational"); ok && len(parts) == 2 {
			halfTurns = ratio(parts[0], parts[1])
		}
	}
	if halfTurns == nil {
		return nil
	}
	return halfTurns.Quo(halfTurns, big.NewRat(2, 1))
}

// ratio returns that of an integer to a positive one, or nil.
func ratio(num, den openmath.Object) *big.Rat {
	n, numOK := num.(*openmath.Integer)
	d, denOK := den.(*openmath.Integer)
	if !numOK || !denOK || d.Value.Sign() <= 0 {
		return nil
	}
	return new(big.Rat).SetFrac(n.Value, d.Value)
}
