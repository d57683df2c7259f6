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
	if o.phase == restart {
		v.rank = whole / p.count
	}
	if o.phase != iterate {
		p.divider.survey(c, v, further)
		return
	}
	v.base = o.base
	p.divider.divide(c, v, further)
	if v.gate.Arm(int(v.inDegree) + len(further)) {
		p.finishRound(c, v)
	}
}

// beginFurtherRoot starts the round in an object if it is a further root, and not a ghost.
func (p *ranker) beginFurtherRoot(c *action.Context) {
	if linked := p.graph.Linked(c); len(linked) > 0 {
		v := p.vertices.Of(c)
		v.first = linked[0]
		if v.gate.Arm(int(v.inDegree)) {
			p.finishRound(c, v)
		}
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
	if p.divider.isDangling(c, v) {
		t.dangling = v.rank
	}
	p.rounds.Report(c, t)
}
