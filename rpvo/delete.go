package rpvo

import (
	"errors"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
)

// A stream that deletes edges builds its trees another way, so that a deletion can find its
// edge. A full object passes an edge to the ghost that a hash of the target picks, and the first
// object on that path with a free slot stores it. A deletion follows the same path. A ghost is
// freed once it and its own ghosts hold no edge.
//
// The chip must be quiet between inserts and deletions, so that neither overtakes the other.

// countBytes is what an object is charged for each ghost's count of edges. Its own count fits in the header.
const countBytes = 4

// deleter is what a graph needs only if its stream deletes edges.
type deleter[E any] struct {
	held                  *action.Field[uint32] // the edges in the object itself
	below                 *action.Array[uint32] // the edges that it has passed to each ghost
	delete, deleteInGhost action.Action[Edge[E]]
	each                  action.Branch
}

func (g *Graph[V, E]) registerDeleter(r *action.Registry, prefix string) {
	g.deleter = &deleter[E]{held: action.NewField[uint32](r, 0), below: action.NewArray[uint32](r, int(g.ghostSlots)), each: action.NewBranch(r)}
	g.insert = action.New(r, prefix+"insert", g.insertByHash)
	g.deleter.delete = action.New(r, prefix+"delete", g.deleteEdge)
	g.deleter.deleteInGhost = action.New(r, prefix+"delete", func(c *action.Context, edge Edge[E]) {
		if g.deleteEdge(c, edge); g.headers.Of(c).inserts == 0 {
			c.FreeObject(g.ghostBytes)
		}
	})
}

// Delete returns the message that deletes the stream's ith edge, for the IO cells. It names the
// edge by its ends and its data, and removes any one edge that has those.
func (g *Graph[V, E]) Delete(i int) action.Message {
	from, edge := g.edgeOf(i)
	return g.deleter.delete.Message(from, edge)
}

// Target returns the root that the stream's ith edge leads to. A [sim.Batch] may call it.
func (g *Graph[V, E]) Target(i int) action.Address {
	_, edge := g.edgeOf(i)
	return edge.To
}

// ghostFor returns which of an object's ghosts an edge belongs under. Each object hashes differently.
func (g *Graph[V, E]) ghostFor(c *action.Context, target action.Address) uint32 {
	return pick(uint32(c.Self()), uint32(target), int(g.ghostSlots))
}

// pick hashes two numbers to one of so many choices.
func pick(a, b uint32, choices int) uint32 {
	const golden = 0x9E3779B97F4A7C15
	hash := (uint64(a)<<32 | uint64(b)) * golden
	hash = (hash ^ hash>>32) * golden
	return uint32(hash >> 32 * uint64(choices) >> 32)
}

func (g *Graph[V, E]) insertByHash(c *action.Context, in insertion[V, E]) {
	h, held := g.headers.Of(c), g.deleter.held.Of(c)
	if h.inserts++; *held < g.capacity {
		g.edges.Of(c)[*held] = in.edge
		*held++
		c.Busy(1)
		if g.inEdges != nil {
			g.inEdges.insert.Send(c, in.edge.To, insertion[None, None]{edge: Edge[None]{To: c.Self()}})
		}
		if carried := g.merged(in, h.value).carried; g.spec.Stored != nil {
			g.spec.Stored(c, in.edge, carried)
		}
		return
	}
	slot := g.ghostFor(c, in.edge.To)
	g.deleter.below.Of(c)[slot]++
	future := &g.ghosts.Of(c)[slot]
	if ghost, set := future.Get(); set {
		g.insert.Send(c, ghost, g.merged(in, h.value))
	} else if first := future.Park(c, in); first {
		g.allocator.Allocate(c, g.reply.Here(c, slot))
	}
}

// deleteEdge compares the object's edges with one, at a cycle each. It removes the edge, or passes it on.
func (g *Graph[V, E]) deleteEdge(c *action.Context, edge Edge[E]) {
	g.headers.Of(c).inserts--
	edges := g.Edges(c)
	place := slices.IndexFunc(edges, func(e Edge[E]) bool { return e.To == edge.To && any(e.Data) == any(edge.Data) })
	compared := place + 1
	if place < 0 {
		compared = len(edges)
	}
	c.Busy(compared)
	if g.deleter.each.Loop(c, compared); place < 0 {
		g.passDeletionOn(c, edge)
		return
	}
	c.Busy(1)
	edges[place] = edges[len(edges)-1]
	*g.deleter.held.Of(c)--
	if g.inEdges != nil {
		g.inEdges.deleter.delete.Send(c, edge.To, Edge[None]{To: c.Self()})
	}
	if g.spec.Removed != nil {
		g.spec.Removed(c, edge)
	}
}

func (g *Graph[V, E]) passDeletionOn(c *action.Context, edge Edge[E]) {
	slot := g.ghostFor(c, edge.To)
	future, below := &g.ghosts.Of(c)[slot], &g.deleter.below.Of(c)[slot]
	ghost, set := future.Get()
	if !set {
		panic(errors.New("the edge to delete is not in its vertex; has a handler changed the edge's data?"))
	}
	g.deleter.deleteInGhost.Send(c, ghost, edge)
	if *below--; *below == 0 { // the ghost will free itself
		*future = lco.Future[action.Address, insertion[V, E]]{}
	}
}
