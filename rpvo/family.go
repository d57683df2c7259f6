package rpvo

import (
	"iter"

	"github.com/ccasim/ccasim/action"
)

// These are the two halves of [Relay], for a handler that must tell them apart.

// Ghosts yields the child ghosts of the object, leaving out any still being made.
func (g *Graph[V, E]) Ghosts(c *action.Context) iter.Seq[action.Address] {
	return func(yield func(action.Address) bool) {
		if g.headers.Of(c).inserts <= g.capacity {
			return
		}
		futures := g.ghosts.Of(c)
		for slot := range futures {
			if ghost, set := futures[slot].Get(); set && !yield(ghost) {
				return
			}
		}
	}
}

// Linked returns, at the first root of a rhizome, the vertex's further roots; at
// one of those, the first root; and nothing at any other object.
func (g *Graph[V, E]) Linked(c *action.Context) []action.Address {
	if g.rhizomes == nil {
		return nil
	}
	return *g.rhizomes.links.Of(c)
}
