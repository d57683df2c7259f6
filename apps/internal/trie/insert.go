package trie

import "github.com/ccasim/ccasim/action"

// insertion is the payload of an insert. It also tells a new object its place.
type insertion struct {
	from, to Vertex
	depth    uint32
}

// Insert returns the message that inserts the stream's ith edge, for the IO cells.
func (g *Graph[E]) Insert(i int) action.Message {
	edge := g.arriving[i]
	from, to := Vertex{edge.From, g.roots[edge.From]}, Vertex{edge.To, g.roots[edge.To]}
	return g.insert.Message(from.Root, insertion{from: from, to: to})
}

func (g *Graph[E]) insertEdge(c *action.Context, in insertion) {
	if !c.Predicate(g.search(c, in.to.Index) == nil && in.from != in.to) {
		return
	}
	h, edges := g.headers.Of(c), g.edges.Of(c)
	if int(h.held) == len(edges) {
		g.passOn(c, in)
		return
	}
	c.Busy(1)
	chain := g.chain(c, in.to.Index)
	edges[h.held] = Edge[E]{To: in.to, next: *chain}
	h.owner, h.depth = in.from, in.depth
	h.held++
	*chain = link(h.held)
	if h.depth == 0 {
		h.degree++
	} else {
		g.grow.Send(c, h.owner.Root, struct{}{})
	}
}

// passOn sends an insert to its ghost, and asks for the ghost if there is none yet.
func (g *Graph[E]) passOn(c *action.Context, in insertion) {
	futures := g.ghosts.Of(c)
	slot := pick(in.to.Index, in.depth, len(futures))
	in.depth++
	if ghost, set := futures[slot].Get(); set {
		g.insert.Send(c, ghost, in)
	} else if first := futures[slot].Park(c, in); first {
		g.allocator.Allocate(c, g.reply.Here(c, slot))
	}
}

func (g *Graph[E]) adoptGhost(c *action.Context, slot uint32, ghost action.Address) {
	g.ghosts.Of(c)[slot].Set(c, ghost, func(in insertion) { g.insert.Send(c, ghost, in) })
}

func (g *Graph[E]) countEdge(c *action.Context, _ struct{}) {
	c.Busy(1)
	g.headers.Of(c).degree++
}

// pick hashes a neighbour to one of so many choices, afresh for each salt.
func pick(neighbour, salt uint32, choices int) uint32 {
	const golden = 0x9E3779B97F4A7C15
	hash := (uint64(salt)<<32 | uint64(neighbour)) * golden
	hash = (hash ^ hash>>32) * golden
	return uint32(hash >> 32 * uint64(choices) >> 32)
}
