package construction

import (
	"github.com/omcas/omcas/engine/geometry/internal/model"
	"github.com/omcas/omcas/engine/geometry/internal/words"
)

// TermOf returns a term that stands for a point. A point that a construction uses inside itself has none.
func (c *Construction) TermOf(p *Point) *model.Term {
	if p.Term == nil {
		return model.Apply("point_on", model.Named(c.Subject))
	}
	return p.Term
}

func (c *Construction) curveTerm(of Curve) *model.Term {
	if t := of.Base().Term; t != nil {
		return t
	}
	return model.Apply("locus", model.Named(c.Subject))
}

func (c *Construction) curveWords(of Curve) string { return words.Of(c.curveTerm(of)) }

func (c *Construction) namesOf(points ...*Point) string {
	terms := make([]*model.Term, len(points))
	for i, p := range points {
		terms[i] = c.TermOf(p)
	}
	return words.Together(terms...)
}

func (c *Construction) angleWords(p, q, r *Point) string { return "angle " + c.namesOf(p, q, r) }

// Denial says in words that a statement does not hold.
func (c *Construction) Denial(t *model.Term) string {
	if t.Op == "incident" && len(t.Args) == 2 {
		if _, first := c.Share(t.Args[0]).Value.(*Point); !first {
			t = model.Apply(t.Op, t.Args[1], t.Args[0])
		}
	}
	return words.Denial(t)
}
