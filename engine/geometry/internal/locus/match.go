package locus

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/omcas/omcas/engine/certificate"
	"github.com/omcas/omcas/engine/geometry/internal/certify"
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/internal/steps"
)

// Match returns nil if the certificate of a locus is about a figure, and else a *certificate.Mismatch or why the two cannot
// be compared. Its objects must be the figure's, and all but one must be held where Trace and Explore hold them. Its thesis
// must put a point on a curve or at a place, or else be that of the figure.
func Match(ctx context.Context, a *model.Assertion, lines []string) (mismatch error) {
	objects, thesis := lines[:len(lines)-1], lines[len(lines)-1]
	traces := slices.ContainsFunc([]string{"is_on_curve(", "eq(point_at(", "incident(point_at("}, func(start string) bool {
		return strings.HasPrefix(thesis, "show "+start)
	})
	if err := certify.Guard(func() {
		posed := *a
		if traces {
			posed.Thesis = nil
		} else if a.Thesis == nil || thesis != "show "+certify.Terms([]*model.Term{a.Thesis})[0].String() {
			mismatch = &certificate.Mismatch{Reason: fmt.Sprintf("the certificate has %.200q, which is not the source's goal", thesis)}
			return
		}
		mismatch = matchObjects(newMotion(ctx, &posed), objects, !traces)
	}); err != nil {
		return err
	}
	return mismatch
}

// matchObjects tries each object as the one that moves, and reports a difference for the one that has the fewest.
func matchObjects(m *motion, lines []string, explores bool) error {
	least := []string{"nothing in the source can move"}
	for i, fr := range m.Freedoms {
		trial, name := newMotion(m.Ctx, m.Assertion), m.StepOf(fr).Object.Name
		trial.release(trial.StepNamed(name))
		var differences []string
		if certify.Guard(func() { differences = trial.differences(lines, explores) }) != nil {
			m.Poll()
		} else if differences == nil {
			return nil
		} else if i == 0 || len(differences) <= len(least) {
			least = differences
		}
	}
	return &certificate.Mismatch{Reason: least[0]}
}

// differences compares the lines that declare objects with those of the motion. In an exploration, the mover has one more
// constraint that says where it is.
func (m *motion) differences(lines []string, explores bool) (found []string) {
	order, given := m.Schedule()
	for _, line := range lines {
		_, rest, _ := strings.Cut(line, " ")
		name, constraints := steps.ReadTerm(rest)
		i := slices.IndexFunc(order, func(o *model.Object) bool { return o.Name == name.Name })
		if i < 0 {
			found = append(found, fmt.Sprintf("the certificate has %.200q, which the source lacks", line))
			continue
		}
		held := &model.Assertion{Objects: []model.Object{m.held(order[i], given[name.Name])}, Thesis: model.Apply("true")}
		own, stated := certify.Pose(held).Posed()[0], line
		if explores && name.Name == m.mover.Object.Name && constraints != "" {
			first, others := steps.ReadTerm(strings.TrimPrefix(constraints, "; "))
			if first.Op == "is_on_curve" || first.Op == "eq" && len(first.Args) == 2 && first.Args[1].Op == "point_at" {
				stated = strings.TrimSuffix(line, constraints) + others
			}
		}
		if stated != own {
			found = append(found, fmt.Sprintf("the certificate has %.200q where the source has %.200q", line, own))
		}
	}
	return found
}
