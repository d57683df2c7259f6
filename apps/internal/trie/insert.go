package trie

import "github.com/ccasim/ccasim/action"

// insertion is the payload of an insert. It also tells a new object its place.
type insertion struct {
	from, to Vertex
	depth    uint32
	// An edge may lie below a slot that a deletion has freed. So an insert first searches its
	// whole path. If it has passed a free slot, it then starts again and takes the first.
	passedFree, searched bool
}

// Insert returns the message that inserts the stream's ith edge, for the IO cells.
func (g *Graph[E]) Insert(i int) action.Message {
	edge := g.arriving[i]
	from, to := Vertex{edge.From, g.roots[edge.From]}, Vertex{edge.To, g.roots[edge.To]}
	return g.insert.Message(from.Root, insertion{from: from, to: to})
}

func (g *Graph[E]) insertEdge(c *action.Context, in insertion) {
	if at := g.search(c, in.to.Index); at != 0 && g.copies != nil {
		c.Busy(1)
		g.copies.Of(c)[at-1]++
		return
	} else if !c.Predicate(at == 0 && in.from != in.to) {
		return
	}
	h := g.headers.Of(c)
	hasRoom := int(h.held) < len(g.tables.Of(c))
	if g.copies != nil && !in.searched && g.searchOn(c, in, hasRoom) {
		return
	}
	if !hasRoom {
		g.passOn(c, in)
		return
	}
	c.Busy(1)
	if h.owner, h.depth = in.from, in.depth; g.copies != nil {
		g.copies.Of(c)[h.held] = 1
	}
	g.store(c, Edge[E]{To: in.to})
	if h.depth == 0 {
		h.degree++
	} else {
		g.grow.Send(c, h.owner.Root, struct{}{})
	}
}

// searchOn sends an insert further down its path, or from the end of that back to the
// root. It reports false if the insert should be stored or passed on as usual.
func (g *Graph[E]) searchOn(c *action.Context, in insertion, hasRoom bool) bool {
	switch ghost := g.ghostFor(c, in.to.Index); {
	case ghost != 0:
		in.depth, in.passedFree = in.depth+1, in.passedFree || hasRoom
		g.insert.Send(c, ghost, in)
	case in.passedFree:
		g.insert.Send(c, in.from.Root, insertion{from: in.from, to: in.to, searched: true})
	default:
		return false
	}
	return true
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
