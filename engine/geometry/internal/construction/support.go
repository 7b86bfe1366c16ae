package construction

import (
	"slices"

	"github.com/omcas/omcas/engine/geometry/internal/program"
)

// DependsWithin reports whether every input and root that the nodes depend on is live.
func (c *Construction) DependsWithin(live []bool, nodes ...node) bool {
	return !slices.ContainsFunc(c.Closure(nodes...), func(n node) bool {
		op := c.Code[n].Op
		return (op == program.Free || op == program.Root) && !live[n]
	})
}

// Closure returns the nodes that the given ones depend on, and themselves, in order.
func (c *Construction) Closure(nodes ...node) (all []node) {
	for n, needed := range c.Needed(nodes...) {
		if needed {
			all = append(all, node(n))
		}
	}
	return all
}
