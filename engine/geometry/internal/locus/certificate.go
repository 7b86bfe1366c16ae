package locus

import (
	"context"
	"errors"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/proof"
	"github.com/omcas/omcas/engine/internal/steps"
	"github.com/omcas/omcas/engine/poly"
)

// Certify returns a certificate that the checker has accepted for each curve and place, or else why there is none.
func (l *Locus) Certify(ctx context.Context) (certificates [][]byte, err error) {
	err = certify.Guard(func() {
		if l.Curves == nil && l.Points == nil && !l.Anywhere && !l.Region {
			poly.Abort(errors.New("that there is no such place rests on sample figures"))
		}
		l.motion.Ctx = ctx
		for _, c := range l.pose() {
			certificates = append(certificates, c.prove(ctx))
		}
	})
	if err != nil {
		return nil, err
	}
	return certificates, nil
}

// prove shows a claim for all figures if it holds on every branch, and otherwise for the branch of its own.
func (c claim) prove(ctx context.Context) (text []byte) {
	w := certify.New(ctx, certify.Pose(c.Assertion))
	figure := func(goal certify.Goal, excluded []*steps.Term) *certify.Witness {
		witness := w.Follow(goal, c.places, excluded)
		if witness == nil {
			poly.Abort(errors.New("the checker's steps do not lead to the figure"))
		}
		return witness
	}
	if w.HoldsOnAllBranches() && certify.Guard(func() {
		all := w.All(certify.AllHold, false, true)
		text, _ = proof.Checked(ctx, w, c.Name, certificate.True, nil, all, w.One(figure(certify.Exists, all.Excluded)))
	}) == nil {
		return text
	}
	text, _ = proof.Checked(ctx, w, c.Name, certificate.TrueOnFigure, nil, w.One(figure(certify.BranchHolds, nil)))
	return text
}
