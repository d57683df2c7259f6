package partition

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/action"
)

// Only changes of the block matrix travel. Each row has a worker that collects
// them, and that then broadcasts the sums to every copy of the matrix.

// changes is up to four changes in one row. One of 0 edges is none.
type changes struct {
	edges [4]int32
	to    [4]block
	from  block
}

// note adds to a hash table of changes.
func note(c *action.Context, table map[pair]int32, at pair, edges int32) {
	if edges == 0 {
		return
	}
	c.Busy(2)
	before := len(table)
	if table[at] += edges; table[at] == 0 {
		delete(table, at)
	}
	c.Reserve(changeBytes * (len(table) - before))
}

// drain empties a table of changes, row by row, at two cycles for each.
func drain(c *action.Context, table map[pair]int32, send func(changes)) {
	sorted := slices.SortedFunc(maps.Keys(table), func(a, b pair) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	for len(sorted) > 0 {
		some := changes{from: sorted[0].from}
		for i := 0; i < len(some.to) && len(sorted) > 0 && sorted[0].from == some.from; i++ {
			some.to[i], some.edges[i], sorted = sorted[0].to, table[sorted[0]], sorted[1:]
		}
		send(some)
	}
	c.Busy(2 * len(table))
	c.Reserve(-changeBytes * len(table))
	clear(table)
}

// sendChanges returns how many of the worker's vertices have an edge.
func (p *partitioner) sendChanges(c *action.Context, w *worker) (vertices uint32) {
	const stride = 61 // spreads the rows' collectors over the workers
	drain(c, w.pending, func(some changes) { p.add.Send(c, p.cells[(1+int(some.from))*stride%len(p.cells)], some) })
	c.Busy(len(w.vertices))
	for i := range w.vertices {
		if w.vertices[i].hasEdges {
			vertices++
		}
	}
	return vertices
}

func (p *partitioner) onAdd(c *action.Context, some changes) {
	w := p.worker(c)
	for i, edges := range some.edges {
		note(c, w.owed, pair{some.from, some.to[i]}, edges)
	}
}

func (p *partitioner) publishChanges(c *action.Context, w *worker) {
	drain(c, w.owed, func(some changes) { p.publish.Send(c, some) })
}

func (p *partitioner) onPublish(c *action.Context, some changes) {
	w := p.worker(c)
	for i := 0; w != nil && i < len(some.edges) && some.edges[i] != 0; i++ {
		w.matrix.add(c, pair{some.from, some.to[i]}, some.edges[i])
	}
}
