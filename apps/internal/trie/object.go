package trie

import "github.com/ccasim/ccasim/action"

// The functions in this file are for handlers, once the inserts are done, and concern
// the object that the action was sent to.

// Owner returns the vertex that the object belongs to, if it holds an edge.
func (g *Graph[E]) Owner(c *action.Context) Vertex { return g.headers.Of(c).owner }

// Degree returns, in a root, how many neighbours the vertex has. In a ghost it is 0.
func (g *Graph[E]) Degree(c *action.Context) uint32 { return g.headers.Of(c).degree }

// Edges returns the edges that the object holds, oldest first.
func (g *Graph[E]) Edges(c *action.Context) []Edge[E] {
	return g.edges.Of(c)[:g.headers.Of(c).held]
}

// Find returns the edge to a neighbour if the object holds it. If not it returns
// the ghost to ask next, or no address if the vertex has no such edge.
func (g *Graph[E]) Find(c *action.Context, neighbour uint32) (*Edge[E], action.Address) {
	if at := g.search(c, neighbour); at != 0 {
		return &g.edges.Of(c)[at-1], 0
	}
	return nil, g.ghostFor(c, neighbour)
}

// ghostFor returns the next object on a neighbour's path, or no address if there is none yet.
func (g *Graph[E]) ghostFor(c *action.Context, neighbour uint32) action.Address {
	futures := g.ghosts.Of(c)
	ghost, _ := futures[pick(neighbour, g.headers.Of(c).depth, len(futures))].Get()
	return ghost
}

// Relay sends an action to each child ghost of the object.
func Relay[E, T any](c *action.Context, g *Graph[E], a action.Action[T], payload T) {
	futures := g.ghosts.Of(c)
	for slot := range futures {
		if ghost, set := futures[slot].Get(); set {
			a.Send(c, ghost, payload)
		}
	}
}
