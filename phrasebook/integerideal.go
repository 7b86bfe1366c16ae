package phrasebook

import (
	"github.com/omcas/omcas/engine/groebner"
	"github.com/omcas/omcas/engine/monomial"
	"github.com/omcas/omcas/engine/poly"
)

const notOverZ = "ideals over Z are not supported; convert the polynomials to a ring over Q"

func (w *workspace) integerBasis([]*poly.Poly, monomial.Order) []*poly.Poly {
	w.e.fail(notOverZ)
	return nil
}
func (w *workspace) integerRemainder(*poly.Poly, []*poly.Poly, monomial.Order) *poly.Poly {
	w.e.fail(notOverZ)
	return nil
}
func (w *workspace) integerMembership(_, _ []*poly.Poly) (m groebner.Membership) {
	w.e.fail(notOverZ)
	return m
}
func (w *workspace) inIntegerRadical([]*poly.Poly, *poly.Poly) bool { w.e.fail(notOverZ); return false }
