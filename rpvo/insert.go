package rpvo

import (
	"unsafe"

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
	if i%foreseen == 0 {
		foresee(g.roots, g.arriving[min(i+foreseen, len(g.arriving)):])
	}
	edge := g.arriving[i]
	from, in := g.roots[edge.From], insertion[V, E]{g.spec.Initial, Edge[E]{To: g.roots[edge.To]}}
	if g.rhizomes != nil {
		from, in.edge.To = g.rhizomes.ends(i, edge, from, in.edge.To)
	}
	if g.spec.Data != nil {
		in.edge.Data = g.spec.Data(i)
	}
	return g.insert.Message(from, in)
}

// foreseen is how many edges have their roots asked for at a time.
const foreseen = 16

// foresee asks the host for the roots of the first edges, and for the edges after those.
func foresee(roots []action.Address, edges []graph.Edge) {
	if len(edges) >= 2*foreseen {
		prefetch.ElementsToRead(roots, unsafe.Slice(&edges[0].From, 2*foreseen))
		prefetch.ToRead(&edges[foreseen])
		prefetch.ToRead(&edges[foreseen+foreseen/2])
	}
}

// insertEdge stores the edge if the object has room. If not it passes it to a
// ghost, filling each in turn, and asks for the ghost if there is none yet.
func (g *Graph[V, E]) insertEdge(c *action.Context, in insertion[V, E]) {
	h := g.headers.Of(c)
	earlier := h.inserts
	h.inserts++
	if g.spec.Merge != nil {
		in.carried = g.spec.Merge(in.carried, h.value)
	}
	if earlier < g.capacity {
		g.edges.Of(c)[earlier] = in.edge
		c.Busy(1)
		if g.spec.Stored != nil {
			g.spec.Stored(c, in.edge, in.carried)
		}
		return
	}
	slot := (earlier/g.capacity - 1) % g.ghostSlots
	future := &g.ghosts.Of(c)[slot]
	if ghost, set := future.Get(); set {
		g.insert.Send(c, ghost, in)
	} else if first := future.Park(c, in); first {
		g.allocator.Allocate(c, g.reply.Here(c, slot))
	}
}

// adoptGhost sends a new ghost the inserts that waited for it.
func (g *Graph[V, E]) adoptGhost(c *action.Context, slot uint32, ghost action.Address) {
	own := g.headers.Of(c).value
	g.ghosts.Of(c)[slot].Set(c, ghost, func(in insertion[V, E]) {
		if g.spec.Merge != nil {
			in.carried = g.spec.Merge(in.carried, own)
		}
		g.insert.Send(c, ghost, in)
	})
}
