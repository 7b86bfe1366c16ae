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
// everywhere is set if each is about all figures, and not only about those near one.
func (l *Locus) Certify(ctx context.Context) (certificates [][]byte, everywhere bool, err error) {
	everywhere = true
	err = certify.Guard(func() {
		if l.Curves == nil && l.Points == nil && !l.Anywhere && !l.Region {
			poly.Abort(errors.New("that there is no such place rests on sample figures"))
		}
		l.motion.Ctx = ctx
		for _, c := range l.pose() {
			text, all := c.prove(ctx)
			certificates, everywhere = append(certificates, text), everywhere && all
		}
	})
	if err != nil {
		return nil, false, err
	}
	return certificates, everywhere, nil
}

// prove shows a claim for all figures if it holds on every branch, and otherwise for the branch of its own.
func (c claim) prove(ctx context.Context) (text []byte, everywhere bool) {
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
		return text, true
	}
	text, _ = proof.Checked(ctx, w, c.Name, certificate.TrueOnFigure, nil, w.One(figure(certify.BranchHolds, nil)))
	return text, false
}
