package pagerank

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/rpvo"
)

// vertex is the state of a root. A further root of a rhizome only sums the shares
// of its own in-edges, and sends the sum to the first root as one share.
type vertex struct {
	rank, base, inflow  mass
	inDegree, outDegree uint32 // of this root, and of the whole vertex
	gate                lco.Gate
	first               action.Address // set in a further root
}

// vertexBytes is what a vertex takes beside its root object.
const vertexBytes = 48

func (p *ranker) countInEdge(c *action.Context, _ rpvo.None) {
	c.Busy(1)
	p.vertices.Of(c).inDegree++
}

func (p *ranker) forgetInEdge(c *action.Context, _ rpvo.None) {
	c.Busy(1)
	p.vertices.Of(c).inDegree--
}

func (p *ranker) beginVertex(c *action.Context, o order) {
	c.Busy(2)
	v, further := p.vertices.Of(c), p.graph.Linked(c)
	if o.phase != iterate {
		p.beginSurvey(c, v, o.phase, further)
		return
	}
	v.base = o.base
	if v.outDegree > 0 || len(further) > 0 {
		share := v.rank / mass(max(v.outDegree, 1))
		for _, root := range further {
			p.scatter.Send(c, root, share)
		}
		p.spread.Defer(c, share)
	}
	if v.gate.Arm(int(v.inDegree) + len(further)) {
		p.finishRound(c, v)
	}
}

// passOn takes a vertex's share to a ghost or to a further root.
func (p *ranker) passOn(c *action.Context, share mass) {
	c.Busy(1)
	p.spread.Defer(c, share)
	if linked := p.graph.Linked(c); len(linked) > 0 {
		v := p.vertices.Of(c)
		v.first = linked[0]
		if v.gate.Arm(int(v.inDegree)) {
			p.finishRound(c, v)
		}
	}
}

func (p *ranker) sendShares(c *action.Context, share mass) {
	for ghost := range p.graph.Ghosts(c) {
		p.scatter.Send(c, ghost, share)
	}
	edges := p.graph.Edges(c)
	p.each.Loop(c, len(edges))
	for _, e := range edges {
		p.share.Send(c, e.To, share)
	}
}

// addShare may run before the root has heard of the round. No share of the next
// round can come, since that waits for this vertex's report.
func (p *ranker) addShare(c *action.Context, share mass) {
	c.Busy(1)
	v := p.vertices.Of(c)
	v.inflow += share
	if v.gate.Signal() {
		p.finishRound(c, v)
	}
}

func (p *ranker) finishRound(c *action.Context, v *vertex) {
	inflow := v.inflow
	v.inflow = 0
	if v.first != 0 {
		p.share.Send(c, v.first, inflow)
		return
	}
	c.Busy(3)
	old := v.rank
	v.rank = v.base + damped(inflow)
	p.reportVertex(c, v, max(old, v.rank)-min(old, v.rank))
}

func (p *ranker) reportVertex(c *action.Context, v *vertex, change mass) {
	t := tally{change: change}
	if v.outDegree == 0 {
		t.dangling = v.rank
	}
	p.rounds.Report(c, t)
}

// beginSurvey finds the vertex's out-degree, of which each root knows a part.
func (p *ranker) beginSurvey(c *action.Context, v *vertex, kind phase, further []action.Address) {
	if kind == restart {
		v.rank = whole / p.count
	}
	v.outDegree = uint32(p.graph.Inserted(c))
	for _, root := range further {
		p.poll.Send(c, root, rpvo.None{})
	}
	if v.gate.Arm(len(further)) {
		p.reportVertex(c, v, 0)
	}
}

func (p *ranker) tellDegree(c *action.Context, _ rpvo.None) {
	p.degree.Send(c, p.graph.Linked(c)[0], uint32(p.graph.Inserted(c)))
}

func (p *ranker) addDegree(c *action.Context, edges uint32) {
	c.Busy(1)
	v := p.vertices.Of(c)
	v.outDegree += edges
	if v.gate.Signal() {
		p.reportVertex(c, v, 0)
	}
}
