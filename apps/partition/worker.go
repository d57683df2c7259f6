package partition

import (
	"math/bits"
	"slices"

	"github.com/ccasim/ccasim/action"
)

// What a worker is charged for a vertex, an entry of its counts, and a change that it has yet to send.
const vertexBytes, neighboursBytes, changeBytes = 16, 12, 8

// worker is a cell that some vertices have their seats at.
type worker struct {
	number   int
	vertices []vertex
	matrix   matrix
	// pending is how its vertices have changed the block matrix since the last count. owed is
	// the changes of all workers to the rows that this one collects, until it publishes them.
	pending, owed map[pair]int32
	regroupings   []regrouping // that have been announced, and are not yet in force
	families      [][]block    // by block, all the parts of the split that it came from, or nil
	charged       bool
}

// vertex is what a worker keeps of one.
type vertex struct {
	root        action.Address
	block, next block
	hasEdges    bool
	settled     bool // no neighbour has moved since it was last weighed
	goesFirst   bool // in the pair of steps under way
	neighbours  []neighbours
}

// neighbours counts a vertex's edges to and from one block.
type neighbours struct {
	block   block
	out, in int32
}

// worker returns the cell's, or nil if it is none. It charges for the seats the first time.
func (p *partitioner) worker(c *action.Context) *worker {
	w := *p.workers.Of(c)
	if w != nil && !w.charged {
		c.Reserve(vertexBytes * len(w.vertices))
		w.charged = true
	}
	return w
}

// phase is what a round asks of the workers.
type phase uint8

const (
	choosing   phase = iota + 1 // find better blocks for some vertices
	moving                      // move those, and tell their neighbours
	counting                    // send the changes of the matrix to the workers that collect its rows
	publishing                  // broadcast the sums of those changes
	proposing                   // find merges that shorten the description
	applying                    // carry out the splits or merges that were announced
)

// order starts a round.
type order struct {
	phase phase
	// These are for choosing. step counts from 0 since the last split or merge.
	step     uint8
	confined bool // to the parts of a split
	leaning  int8 // toward a vertex's neighbours if above 0, and away from them if below
	// vertices is how many have an edge. It is for proposing.
	vertices uint32
}

// tally is what some workers report of a round.
type tally struct{ weighed, moved, vertices uint32 }

func (t tally) plus(more tally) tally {
	return tally{t.weighed + more.weighed, t.moved + more.moved, t.vertices + more.vertices}
}

func (p *partitioner) onBegin(c *action.Context, o order) {
	var t tally
	c.Busy(1)
	switch w := p.worker(c); o.phase {
	case choosing:
		p.weigh.Defer(c, weighing{order: o})
		return // the last vertex reports
	case moving:
		p.moveAll(c, w)
	case counting:
		t.vertices = p.sendChanges(c, w)
	case publishing:
		p.publishChanges(c, w)
	case proposing:
		p.proposeMerges(c, w, o.vertices)
	case applying:
		p.regroupAll(c, w)
	}
	p.rounds.Report(c, t)
}

func (p *partitioner) onShift(c *action.Context, s shift) {
	w := p.worker(c)
	v := &w.vertices[s.index]
	v.hasEdges, v.settled = true, false
	for _, change := range [...]struct {
		block block
		edges int32
	}{{s.from, -1}, {s.to, 1}} {
		switch {
		case change.block == noBlock:
		case s.isTarget:
			v.count(c, neighbours{block: change.block, out: change.edges})
			note(c, w.pending, pair{v.block, change.block}, change.edges)
		default:
			v.count(c, neighbours{block: change.block, in: change.edges})
		}
	}
}

// find searches a vertex's counts, which are sorted by block.
func (v *vertex) find(c *action.Context, b block) (place int, found bool) {
	c.Busy(bits.Len(uint(len(v.neighbours))))
	return slices.BinarySearchFunc(v.neighbours, b, func(n neighbours, b block) int { return int(n.block) - int(b) })
}

// edgesWith returns how many of a vertex's edges lead to or from a block.
func (v *vertex) edgesWith(c *action.Context, b block) int64 {
	if i, found := v.find(c, b); found {
		return int64(v.neighbours[i].out) + int64(v.neighbours[i].in)
	}
	return 0
}

// count adds to a vertex's counts.
func (v *vertex) count(c *action.Context, more neighbours) {
	c.Busy(1)
	i, found := v.find(c, more.block)
	if !found {
		c.Busy(len(v.neighbours) - i)
		c.Reserve(neighboursBytes)
		v.neighbours = slices.Insert(v.neighbours, i, more)
		return
	}
	n := &v.neighbours[i]
	if n.out, n.in = n.out+more.out, n.in+more.in; n.out == 0 && n.in == 0 {
		c.Busy(len(v.neighbours) - i)
		c.Reserve(-neighboursBytes)
		v.neighbours = slices.Delete(v.neighbours, i, i+1)
	}
}

// moveAll moves the vertices that have chosen another block.
func (p *partitioner) moveAll(c *action.Context, w *worker) {
	c.Busy(len(w.vertices))
	for i := range w.vertices {
		v := &w.vertices[i]
		if v.next == v.block {
			continue
		}
		for _, n := range v.neighbours {
			note(c, w.pending, pair{v.block, n.block}, -n.out)
			note(c, w.pending, pair{v.next, n.block}, n.out)
		}
		p.moved.Send(c, v.root, move{v.block, v.next})
		v.block = v.next
	}
}
