package partition

import (
	"math"

	"github.com/ccasim/ccasim/action"
)

// With N vertices, E edges and B blocks, the description length is that of the model,
//
//	E·h(B²/E) + N·ln B,  where h(x) = (1+x)·ln(1+x) − x·ln x,
//
// and then that of the edges: Σ d·ln d over the matrix's row and column sums, less Σ M·ln M over its entries.

// xLogX returns x·ln x. The conversions here keep a host from fusing a product with a later sum.
func xLogX(c *action.Context, x float64) float64 {
	if c.Busy(1); x == 0 {
		return 0
	}
	c.Busy(logCycles)
	return float64(x * math.Log(x))
}

func modelLength(c *action.Context, vertices uint32, edges float64, blocks int) float64 {
	c.Busy(divideCycles + logCycles)
	x := float64(blocks*blocks) / edges
	return float64(edges*(xLogX(c, 1+x)-xLogX(c, x))) + float64(float64(vertices)*math.Log(float64(blocks)))
}

func (m *matrix) edges(c *action.Context) (edges float64) {
	for _, b := range m.inUse(c) {
		c.Busy(1)
		edges += float64(m.out[b].edges)
	}
	return edges
}

// length returns the description length, and what it would be with all vertices in one block.
func (m *matrix) length(c *action.Context, vertices uint32) (now, asOne float64) {
	used, edges := m.inUse(c), m.edges(c)
	if edges == 0 {
		return 0, 0
	}
	now = modelLength(c, vertices, edges, len(used))
	for _, r := range used {
		now += xLogX(c, float64(m.out[r].edges)) + xLogX(c, float64(m.in[r].edges))
		for _, s := range used {
			now -= xLogX(c, float64(m.at(r, s).edges))
		}
	}
	return now, modelLength(c, vertices, edges, 1) + xLogX(c, edges)
}

// mergeCost returns how much longer the description of the edges is if two blocks are merged.
func (m *matrix) mergeCost(c *action.Context, r, s block) (cost float64) {
	pooled := func(a, b int32) float64 { // what Σ x·ln x gains when two counts become one
		if c.Busy(1); a == 0 || b == 0 {
			return 0
		}
		return xLogX(c, float64(a)+float64(b)) - xLogX(c, float64(a)) - xLogX(c, float64(b))
	}
	for _, t := range m.inUse(c) {
		if t != r && t != s {
			cost -= pooled(m.at(r, t).edges, m.at(s, t).edges) + pooled(m.at(t, r).edges, m.at(t, s).edges)
		}
	}
	rr, rs, sr, ss := m.at(r, r).edges, m.at(r, s).edges, m.at(s, r).edges, m.at(s, s).edges
	cost -= pooled(rr, rs) + pooled(sr, ss) + pooled(rr+rs, sr+ss)
	return cost + pooled(m.out[r].edges, m.out[s].edges) + pooled(m.in[r].edges, m.in[s].edges)
}
