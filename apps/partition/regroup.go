package partition

import (
	"slices"

	"github.com/ccasim/ccasim/action"
)

// regrouping merges a block into another, or splits off a part of it as another.
type regrouping struct {
	block, other block
	split        bool
}

// proposal is a merge that would shorten the description.
type proposal struct {
	change float64
	pair
}

// proposeMerges tries the worker's share of all the pairs of blocks.
func (p *partitioner) proposeMerges(c *action.Context, w *worker, vertices uint32) {
	m := &w.matrix
	used := m.inUse(c)
	blocks := len(used)
	if w.number >= blocks*(blocks-1)/2 {
		return
	}
	edges := m.edges(c)
	saved := modelLength(c, vertices, edges, blocks) - modelLength(c, vertices, edges, blocks-1)
	for high, low := 1, w.number; ; low += len(p.cells) {
		for ; low >= high; high++ { // the pairs are numbered row by row through a triangle
			c.Busy(1)
			low -= high
		}
		if high >= blocks {
			return
		}
		if change := m.mergeCost(c, used[high], used[low]) - saved; change < 0 {
			p.propose.Send(c, p.cells[0], proposal{change, pair{used[high], used[low]}})
		}
	}
}

func (p *partitioner) onRegroup(c *action.Context, r regrouping) {
	if w := p.worker(c); w != nil {
		c.Busy(1)
		w.regroupings = append(w.regroupings, r)
	}
}

// regroupAll carries out what was announced, which is all splits or all merges.
func (p *partitioner) regroupAll(c *action.Context, w *worker) {
	if c.Busy(len(w.vertices)); w.regroupings[0].split {
		w.splitAll(c)
	} else {
		w.mergeAll(c)
	}
	w.regroupings = w.regroupings[:0]
}

// splitAll has each vertex of a block that is split draw the part that it will move to.
func (w *worker) splitAll(c *action.Context) {
	w.families = make([][]block, maxBlocks)
	for _, r := range w.regroupings {
		if w.matrix.makeRoom(c, r.other); w.families[r.block] == nil {
			w.families[r.block] = []block{r.block}
		}
		w.families[r.block] = append(w.families[r.block], r.other)
	}
	for _, r := range w.regroupings {
		w.families[r.other] = w.families[r.block]
	}
	for i := range w.vertices {
		if v := &w.vertices[i]; v.hasEdges && w.families[v.block] != nil {
			v.next = w.families[v.block][c.Rand()%uint64(len(w.families[v.block]))]
		}
	}
}

// mergeAll needs no message, since every worker renames the blocks.
func (w *worker) mergeAll(c *action.Context) {
	merged := slices.Repeat([]block{noBlock}, maxBlocks)
	for _, r := range w.regroupings {
		merged[r.block] = r.other
		w.matrix.merge(c, r.block, r.other)
	}
	for i := range w.vertices {
		w.vertices[i].rename(c, merged)
	}
}

// rename gives a vertex's own block, and those of its neighbours, their names after some merges.
func (v *vertex) rename(c *action.Context, merged []block) {
	if into := merged[v.block]; into != noBlock {
		v.block, v.next = into, into
	}
	for i := 0; i < len(v.neighbours); {
		n := v.neighbours[i]
		if c.Busy(1); merged[n.block] == noBlock {
			i++
			continue
		}
		v.count(c, neighbours{n.block, -n.out, -n.in})
		v.count(c, neighbours{merged[n.block], n.out, n.in}) // a block is merged into a lower one, so this is not met again
		v.settled = false
	}
}
