package rpvo

import "github.com/ccasim/ccasim/action"

// These are for handlers, and concern the object that the action was sent to.

// Value returns the object's value.
func (g *Graph[V, E]) Value(c *action.Context) *V { return &g.headers.Of(c).value }

// Edges returns the edges that the object holds, oldest first.
func (g *Graph[V, E]) Edges(c *action.Context) []Edge[E] {
	return g.edges.Of(c)[:min(g.headers.Of(c).inserts, g.capacity)]
}

// Inserted returns how many edges the object has stored or passed to its ghosts.
// At a vertex's only root that is its out-degree.
func (g *Graph[V, E]) Inserted(c *action.Context) int { return int(g.headers.Of(c).inserts) }

// Relay sends an action to each child ghost of the object, and from a root of a
// rhizome to the roots that it is linked with. It returns how many it sent.
//
// A ghost that is still being made is left out; [Spec.Merge] makes up for that.
// A root's message comes back to it from the others, so with rhizomes the action
// must relay only what is news.
func Relay[V, E, T any](c *action.Context, g *Graph[V, E], a action.Action[T], payload T) (sent int) {
	if g.headers.Of(c).inserts > g.capacity {
		futures := g.ghosts.Of(c)
		for slot := range futures {
			if ghost, set := futures[slot].Get(); set {
				a.Send(c, ghost, payload)
				sent++
			}
		}
	}
	if g.rhizomes != nil {
		for _, root := range *g.rhizomes.links.Of(c) {
			a.Send(c, root, payload)
			sent++
		}
	}
	return sent
}
