package pagerank

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/streaming"
)

// equalDivider gives each of a vertex's out-edges the same share.
type equalDivider struct {
	*ranker
	edges   *rpvo.Graph[rpvo.None, rpvo.None]
	poll    action.Action[rpvo.None]
	degree  action.Action[uint32]
	scatter action.Action[mass]
	spread  action.Diffusion[mass]
}

func (p *ranker) divideEqually(job *streaming.Job) (err error) {
	r, d := job.Chip.Registry(), &equalDivider{ranker: p}
	d.poll = action.New(r, "poll", d.tellDegree)
	d.degree = action.New(r, "degree", d.addDegree)
	d.scatter = action.New(r, "scatter", d.passOn)
	p.share = action.New(r, "share", p.addShare)
	d.spread = action.NewDiffusion(r, "spread", nil, d.sendShares)
	d.edges, err = rpvo.New(job.Chip, job.Graph, job.Root, linkingSpec[rpvo.None](p))
	p.graph, p.divider = d.edges, d
	return err
}

// survey finds the vertex's out-degree, of which each root knows a part.
func (d *equalDivider) survey(c *action.Context, v *vertex, further []action.Address) {
	v.outDegree = uint32(d.edges.Inserted(c))
	for _, root := range further {
		d.poll.Send(c, root, rpvo.None{})
	}
	if v.gate.Arm(len(further)) {
		d.reportVertex(c, v, 0)
	}
}

func (d *equalDivider) tellDegree(c *action.Context, _ rpvo.None) {
	d.degree.Send(c, d.edges.Linked(c)[0], uint32(d.edges.Inserted(c)))
}

func (d *equalDivider) addDegree(c *action.Context, edges uint32) {
	c.Busy(1)
	v := d.vertices.Of(c)
	v.outDegree += edges
	if v.gate.Signal() {
		d.reportVertex(c, v, 0)
	}
}

func (d *equalDivider) isDangling(_ *action.Context, v *vertex) bool { return v.outDegree == 0 }

func (d *equalDivider) divide(c *action.Context, v *vertex, further []action.Address) {
	if v.outDegree > 0 || len(further) > 0 {
		share := v.rank / mass(max(v.outDegree, 1))
		for _, root := range further {
			d.scatter.Send(c, root, share)
		}
		d.spread.Defer(c, share)
	}
}

// passOn takes a vertex's share to a ghost or to a further root.
func (d *equalDivider) passOn(c *action.Context, share mass) {
	c.Busy(1)
	d.spread.Defer(c, share)
	d.beginFurtherRoot(c)
}

func (d *equalDivider) sendShares(c *action.Context, share mass) {
	for ghost := range d.edges.Ghosts(c) {
		d.scatter.Send(c, ghost, share)
	}
	edges := d.edges.Edges(c)
	d.each.Loop(c, len(edges))
	for _, e := range edges {
		d.share.Send(c, e.To, share)
	}
}
