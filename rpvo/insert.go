package rpvo

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/host/prefetch"
)

// insertion is the payload of an insert.
type insertion[V, E any] struct {
	carried V
	edge    Edge[E]
}

// Insert returns the message that inserts the stream's ith edge, for the IO cells.
func (g *Graph[V, E]) Insert(i int) action.Message {
	if uint(i)%prefetchEdges == 0 {
		prefetchRoots(g.roots, g.arriving[i:])
	}
	if g.rhizomes == nil && g.spec.Data == nil { // spares the paper's runs a call
		edge := g.arriving[i]
		return g.insert.Message(g.roots[edge.From], insertion[V, E]{g.spec.Initial, Edge[E]{To: g.roots[edge.To]}})
	}
	from, edge := g.edgeOf(i)
	return g.insert.Message(from, insertion[V, E]{g.spec.Initial, edge})
}

// Add is for a handler that inserts an edge of its own making, at a vertex's root.
func (g *Graph[V, E]) Add(c *action.Context, root action.Address, edge Edge[E]) {
	g.insert.Send(c, root, insertion[V, E]{g.spec.Initial, edge})
}

// edgeOf returns the stream's ith edge as it is stored, and the root that it is sent to.
func (g *Graph[V, E]) edgeOf(i int) (from action.Address, stored Edge[E]) {
	edge := g.arriving[i]
	from, stored.To = g.roots[edge.From], g.roots[edge.To]
	if g.rhizomes != nil {
		from, stored.To = g.rhizomes.ends(i, edge, from, stored.To)
	}
	if g.spec.Data != nil {
		stored.Data = g.spec.Data(i)
	}
	return from, stored
}

// prefetchEdges is how many edges have their roots prefetched at a time.
const prefetchEdges = 4

// prefetchRoots loads into the host's cache the roots' addresses for the edges after
// the first few, and some edges further on. It changes only the simulator's speed.
func prefetchRoots(roots []action.Address, edges []graph.Edge) {
	const further = 6 * prefetchEdges
	if len(edges) > further {
		prefetch.EndpointsToRead(roots, edges[prefetchEdges:2*prefetchEdges])
		prefetch.ToRead(&edges[further])
	}
}

// registerInsert registers the insert action. It stores the edge if the object has room. If
// not it passes the edge to a ghost, filling each in turn, and asks for the ghost if there is none yet.
// The handler is a closure because a method value would add a call to every insert.
func (g *Graph[V, E]) registerInsert(r *action.Registry) {
	g.insert = action.New(r, "insert", func(c *action.Context, in insertion[V, E]) {
		h := g.headers.Of(c)
		earlier := h.inserts
		h.inserts++
		var ghost action.Address // none if the edge stays in this object
		if earlier >= g.capacity {
			slot := (earlier/g.capacity - 1) % g.ghostSlots
			future, set := &g.ghosts.Of(c)[slot], false
			if ghost, set = future.Get(); !set {
				if first := future.Park(c, in); first {
					g.allocator.Allocate(c, g.reply.Here(c, slot))
				}
				return // adoptGhost merges the insert when it leaves
			}
		}
		if g.spec.Merge != nil {
			in.carried = g.spec.Merge(in.carried, h.value)
		}
		if ghost != 0 {
			g.insert.Send(c, ghost, in)
			return
		}
		g.edges.Of(c)[earlier] = in.edge
		c.Busy(1)
		if g.spec.Stored != nil {
			g.spec.Stored(c, in.edge, in.carried)
		}
	})
}

// adoptGhost sends a new ghost the inserts that waited for it.
func (g *Graph[V, E]) adoptGhost(c *action.Context, slot uint32, ghost action.Address) {
	own := g.headers.Of(c).value
	g.ghosts.Of(c)[slot].Set(c, ghost, func(in insertion[V, E]) { g.insert.Send(c, ghost, g.merged(in, own)) })
}

// merged returns an insert as it leaves an object of the given value.
func (g *Graph[V, E]) merged(in insertion[V, E], own V) insertion[V, E] {
	if g.spec.Merge != nil {
		in.carried = g.spec.Merge(in.carried, own)
	}
	return in
}
