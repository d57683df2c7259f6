package pagerank

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/streaming"
)

// weightedDivider gives each of a vertex's out-edges a share in proportion to its weight.
type weightedDivider struct {
	*ranker
	edges   *rpvo.Graph[rpvo.None, float64]
	sums    *action.Field[weightSum]
	poll    action.Action[action.Address]
	weight  action.Action[float64]
	scatter action.Action[outflow]
	spread  action.Diffusion[outflow]
}

// weightSum is the weight of the edges in an object and below it. Each survey finds it afresh, since
// subtracting a deleted edge's weight could leave nothing but rounding error.
type weightSum struct {
	weight float64
	asker  action.Address // unset in a first root
	gate   lco.Gate
}

const weightSumBytes = 24

// outflow is a vertex's rank, and the weight of all its out-edges.
type outflow struct {
	rank   mass
	weight float64
}

func (p *ranker) divideByWeight(job *streaming.Job) (err error) {
	r := job.Chip.Registry()
	d := &weightedDivider{ranker: p, sums: action.NewField(r, weightSum{})}
	d.poll = action.New(r, "poll", func(c *action.Context, asker action.Address) { d.sumWeights(c, asker, nil) })
	d.weight = action.New(r, "weight", d.addWeight)
	d.scatter = action.New(r, "scatter", d.passOn)
	p.share = action.New(r, "share", p.addShare)
	d.spread = action.NewDiffusion(r, "spread", nil, d.sendShares)
	spec := linkingSpec[float64](p)
	spec.Data, spec.Bytes = job.Graph.Weight, weightSumBytes
	d.edges, err = rpvo.New(job.Chip, job.Graph, job.Root, spec)
	p.graph, p.divider = d.edges, d
	return err
}

func (d *weightedDivider) survey(c *action.Context, _ *vertex, further []action.Address) {
	d.sumWeights(c, 0, further)
}

func (d *weightedDivider) sumWeights(c *action.Context, asker action.Address, further []action.Address) {
	sum, edges, asked := d.sums.Of(c), d.edges.Edges(c), len(further)
	sum.weight, sum.asker = 0, asker
	c.Busy(len(edges))
	for _, e := range edges {
		sum.weight += e.Data
	}
	for _, root := range further {
		d.poll.Send(c, root, c.Self())
	}
	for ghost := range d.edges.Ghosts(c) {
		d.poll.Send(c, ghost, c.Self())
		asked++
	}
	if sum.gate.Arm(asked) {
		d.tellWeight(c, sum)
	}
}

func (d *weightedDivider) addWeight(c *action.Context, weight float64) {
	c.Busy(1)
	sum := d.sums.Of(c)
	sum.weight += weight
	if sum.gate.Signal() {
		d.tellWeight(c, sum)
	}
}

func (d *weightedDivider) tellWeight(c *action.Context, sum *weightSum) {
	if sum.asker != 0 {
		d.weight.Send(c, sum.asker, sum.weight)
	} else {
		d.reportVertex(c, d.vertices.Of(c), 0)
	}
}

func (d *weightedDivider) isDangling(c *action.Context, _ *vertex) bool {
	return d.sums.Of(c).weight == 0
}

func (d *weightedDivider) divide(c *action.Context, v *vertex, further []action.Address) {
	if d.edges.Inserted(c) > 0 || len(further) > 0 {
		flow := outflow{v.rank, d.sums.Of(c).weight}
		for _, root := range further {
			d.scatter.Send(c, root, flow)
		}
		d.spread.Defer(c, flow)
	}
}

func (d *weightedDivider) passOn(c *action.Context, flow outflow) {
	c.Busy(1)
	d.spread.Defer(c, flow)
	d.beginFurtherRoot(c)
}

// sendShares sends even a share of nothing, because the target's gate counts every in-edge.
func (d *weightedDivider) sendShares(c *action.Context, flow outflow) {
	for ghost := range d.edges.Ghosts(c) {
		d.scatter.Send(c, ghost, flow)
	}
	edges := d.edges.Edges(c)
	d.each.Loop(c, len(edges))
	for _, e := range edges {
		c.Busy(1)
		var share mass
		if e.Data > 0 {
			share = mass(float64(flow.rank) * (e.Data / flow.weight))
		}
		d.share.Send(c, e.To, share)
	}
}
