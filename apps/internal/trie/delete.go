package trie

import (
	"errors"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
)

// If the stream deletes edges, each stored edge counts its copies. A deletion only lowers that
// count, so that the application can still walk the edge. [Graph.Retire] and [Graph.Purge] then
// take out the edges that have no copy left. Their slots are used again, and empty ghosts are freed.

// copyBytes is what an edge slot is charged for its count of copies.
const copyBytes = 4

func (g *Graph[E]) registerDeleter(r *action.Registry, slots int) {
	g.copies = action.NewArray[uint32](r, slots)
	g.parents = action.NewField[action.Address](r, 0)
	g.release = action.New(r, "release", g.forgetGhost)
	g.delete = action.New(r, "delete", g.deleteCopy)
	g.shrink = action.New(r, "shrink", func(c *action.Context, edges uint32) {
		c.Busy(1)
		g.headers.Of(c).degree -= edges
	})
}

// Delete returns the message that deletes the stream's ith edge, for the IO cells.
func (g *Graph[E]) Delete(i int) action.Message {
	edge := g.arriving[i]
	return g.delete.Message(g.roots[edge.From], edge)
}

func (g *Graph[E]) deleteCopy(c *action.Context, edge graph.Edge) {
	if !c.Predicate(edge.From != edge.To) { // a loop was never stored
		return
	}
	if at := g.search(c, edge.To); at != 0 {
		c.Busy(1)
		g.copies.Of(c)[at-1]--
	} else if ghost := g.ghostFor(c, edge.To); ghost != 0 {
		g.delete.Send(c, ghost, edge)
	} else {
		panic(errors.New("the edge to delete is not in its vertex"))
	}
}

// Retire calls retired for each of the object's edges that has no copy left, and takes those off the
// vertex's degree. It costs a cycle for each edge.
func (g *Graph[E]) Retire(c *action.Context, retired func(*Edge[E])) {
	edges, copies, count := g.Edges(c), g.copies.Of(c), uint32(0)
	c.Busy(len(edges))
	for i := range edges {
		if copies[i] == 0 {
			retired(&edges[i])
			count++
		}
	}
	if count > 0 {
		g.shrink.Send(c, g.Owner(c).Root, count)
	}
}

// Purge frees the slots of the object's retired edges, and builds its hash table again. It costs a cycle
// for each edge. It is for every object of a vertex, from the root down; a root has no parent.
func (g *Graph[E]) Purge(c *action.Context, parent action.Address) {
	edges, copies, h := g.Edges(c), g.copies.Of(c), g.headers.Of(c)
	c.Busy(len(edges))
	clear(g.tables.Of(c))
	h.held = 0
	for i, edge := range edges {
		if copies[i] > 0 {
			copies[h.held] = copies[i]
			g.store(c, edge)
		}
	}
	*g.parents.Of(c) = parent
	g.freeIfEmpty(c)
}

// freeIfEmpty frees a ghost that has no edge and no ghost of its own, and tells its parent.
func (g *Graph[E]) freeIfEmpty(c *action.Context) {
	parent := *g.parents.Of(c)
	hasGhost := slices.ContainsFunc(g.ghosts.Of(c), func(f ghostFuture) bool {
		_, set := f.Get()
		return set
	})
	if parent != 0 && g.headers.Of(c).held == 0 && !hasGhost {
		g.release.Send(c, parent, c.Self())
		c.FreeObject(g.bytes)
	}
}

func (g *Graph[E]) forgetGhost(c *action.Context, freed action.Address) {
	c.Busy(1)
	futures := g.ghosts.Of(c)
	for slot := range futures {
		if ghost, _ := futures[slot].Get(); ghost == freed {
			futures[slot] = ghostFuture{}
		}
	}
	g.freeIfEmpty(c)
}
