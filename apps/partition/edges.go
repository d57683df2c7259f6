package partition

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
)

// seat is where a vertex's state is kept: a worker's cell, and a place there.
type seat struct {
	cell  action.Address
	index uint32
}

// farEnd is the other vertex of a stored edge. An edge is stored at both its ends.
type farEnd struct {
	seat
	isSource bool
}

// seatOfRoot has an insert learn its vertex's seat, which only the root knows.
func seatOfRoot(carried, own seat) seat {
	if carried.cell == 0 {
		return own
	}
	return carried
}

// introduction asks a worker to tell a new neighbour the block of one of its vertices.
type introduction struct {
	index     uint32
	neighbour farEnd
}

// move is a vertex's change of block.
type move struct{ from, to block }

// shift tells a vertex's worker that a neighbour has moved, or is new and comes from no block.
type shift struct {
	index uint32
	move
	isTarget bool // the neighbour is the target of the vertex's edge
}

func (p *partitioner) stored(c *action.Context, edge rpvo.Edge[farEnd], own seat) {
	if !edge.Data.isSource {
		p.graph.Add(c, edge.To, rpvo.Edge[farEnd]{Data: farEnd{own, true}, To: c.Self()})
	}
	p.introduce.Send(c, own.cell, introduction{own.index, edge.Data})
}

func (p *partitioner) onIntroduce(c *action.Context, in introduction) {
	c.Busy(1)
	p.tellOne(c, in.neighbour, move{noBlock, p.worker(c).vertices[in.index].block})
}

func (p *partitioner) tellOne(c *action.Context, neighbour farEnd, m move) {
	p.shift.Send(c, neighbour.cell, shift{neighbour.index, m, neighbour.isSource})
}

// onMoved runs in each object of a vertex that has moved.
func (p *partitioner) onMoved(c *action.Context, m move) {
	c.Busy(1)
	p.tell.Defer(c, m)
}

func (p *partitioner) tellNeighbours(c *action.Context, m move) {
	rpvo.Relay(c, p.graph, p.moved, m)
	edges := p.graph.Edges(c)
	p.each.Loop(c, len(edges))
	for _, edge := range edges {
		p.tellOne(c, edge.Data, m)
	}
}
