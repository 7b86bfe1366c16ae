package numbers

import (
	"math/big"

	"github.com/omcas/omcas/phrasebook/internal/eval"
	"github.com/omcas/omcas/phrasebook/internal/expr"
	"github.com/omcas/omcas/phrasebook/internal/integers"
)

// DividesInteger reports whether a divides b. Everything divides 0.
func DividesInteger(a, b *big.Int) bool {
	return b.Sign() == 0 || a.Sign() != 0 && new(big.Int).Rem(b, a).Sign() == 0
}

// Factorable returns n, unless what is left of it without its small primes is too long to be tested for primality.
func Factorable(e *eval.Evaluation, n *big.Int) *big.Int {
	if n.BitLen() > longestPrimeBits {
		factors := expr.Must(integers.EasyFactors(e.Ctx, n, 1))
		IsPrime(e, expr.BigInt(factors[len(factors)-1].Base))
	}
	return n
}

// Prime returns an integer argument, and fails unless it is a prime.
func Prime(c *eval.Call, i int) *big.Int {
	if !IsPrime(c.Evaluation, c.Number(i)) {
		c.Fail("%v is not a prime", c.Number(i))
	}
	return c.Number(i).Num()
}

// longestPrimeBits bounds a test for primality, which cannot be interrupted, to about a second.
const longestPrimeBits = 8192

// IsPrime is integers.IsPrime within the limit.
func IsPrime(e *eval.Evaluation, n expr.Number) bool {
	if n.Num().BitLen() > longestPrimeBits {
		e.Refuse("a number is tested for primality only up to a limit of %d bits", longestPrimeBits)
	}
	return integers.IsPrime(n.Num())
}
