package certify

import (
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/internal/steps"
)

// Pose returns an assertion as a certificate states it, which is without its drawing.
func Pose(a *model.Assertion) *steps.Statement {
	s := &steps.Statement{Given: Terms(a.Given), Thesis: Terms([]*model.Term{a.Thesis})[0]}
	for _, o := range a.Objects {
		s.Objects = append(s.Objects, steps.Object{Name: o.Name, Kind: string(o.Kind), Given: Terms(o.Given)})
	}
	return s
}

// Terms returns terms as a certificate has them. It aborts if one is too long to write out.
func Terms(terms []*model.Term) (list []*steps.Term) {
	known := map[*model.Term]*steps.Term{}
	var convert func(terms []*model.Term) []*steps.Term
	convert = func(terms []*model.Term) (list []*steps.Term) {
		for _, t := range terms {
			switch {
			case known[t] != nil:
			case t.Number != nil:
				known[t] = steps.Number(t.Number)
			case t.Op == "":
				known[t] = steps.Name(t.Name)
			default:
				known[t] = steps.Apply(t.Op, convert(t.Args)...)
			}
			list = append(list, known[t])
		}
		return list
	}
	must(func() { list = convert(terms) })
	return list
}
