package adversary

import (
	"slices"

	"github.com/omcas/omcas/phrasebook/internal/adversary/drawer"
)

// smaller returns the problems that lack a clause which nothing else needs, or have free points in its place.
func (p *problem) smaller() (all []*problem) {
	variant := func(i int, replacement ...clause) {
		q := *p
		q.clauses = slices.Concat(p.clauses[:i], replacement, p.clauses[i+1:])
		all = append(all, &q)
	}
	for i, c := range slices.Backward(p.clauses) {
		var free []clause
		needed := slices.DeleteFunc(slices.Clone(c.objects), func(o *drawer.Object) bool { return !p.mentions(i+1, o.Name) })
		for _, o := range needed {
			if sortOf(o.Name) == 'p' {
				free = append(free, clause{o.Name + " = free", []*drawer.Object{{Name: o.Name}}})
			}
		}
		if len(free) == len(needed) && (len(free) != 1 || len(c.objects) > 1 || c.objects[0].Given != nil) {
			variant(i, free...)
		}
	}
	return all
}

// shrink returns a small problem that still has a property.
func (p *problem) shrink(has func(*problem) bool) *problem {
	for _, q := range p.smaller() {
		if has(q) {
			return q.shrink(has)
		}
	}
	return p
}
