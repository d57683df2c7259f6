package rpvo

import (
	"iter"

	"github.com/ccasim/ccasim/action"
)

// The functions in this file are for handlers, and concern the object that the action was sent to.

// Value returns the object's value.
func (g *Graph[V, E]) Value(c *action.Context) *V { return &g.headers.Of(c).value }

// Edges returns the edges that the object holds, oldest first unless some have been deleted.
func (g *Graph[V, E]) Edges(c *action.Context) []Edge[E] {
	if g.deleter != nil {
		return g.edges.Of(c)[:*g.deleter.held.Of(c)]
	}
	return g.edges.Of(c)[:min(g.headers.Of(c).inserts, g.capacity)]
}

// Inserted returns how many edges the object has stored or passed to its ghosts, less those deleted.
// At a vertex's only root that is its out-degree.
func (g *Graph[V, E]) Inserted(c *action.Context) int { return int(g.headers.Of(c).inserts) }

// Ghosts yields the child ghosts of the object, leaving out any still being made.
func (g *Graph[V, E]) Ghosts(c *action.Context) iter.Seq[action.Address] {
	return func(yield func(action.Address) bool) {
		if g.headers.Of(c).inserts <= g.capacity && g.deleter == nil {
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

// Relay sends an action to each child ghost of the object, and from a root of a
// rhizome to the roots that it is linked with. It returns how many it sent.
//
// A ghost that is still being made is left out; [Spec.Merge] makes up for that.
// A root's message comes back to it from the others, so with rhizomes the action
// must relay only when it has changed the object, or it would never end.
func Relay[V, E, T any](c *action.Context, g *Graph[V, E], a action.Action[T], payload T) (sent int) {
	for ghost := range g.Ghosts(c) {
		a.Send(c, ghost, payload)
		sent++
	}
	for _, root := range g.Linked(c) {
		a.Send(c, root, payload)
		sent++
	}
	return sent
}
