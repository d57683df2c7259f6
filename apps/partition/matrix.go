package partition

import (
	"math"
	"slices"

	"github.com/ccasim/ccasim/action"
)

const (
	// logUnit is 1 in the fixed point of logarithms. Integer sums are the same on every host.
	logUnit      = 1 << 16
	unknownLog   = math.MinInt32
	divideCycles = 8
	entryBytes   = 8
)

// pair is an entry of the block matrix.
type pair struct{ from, to block }

// matrix is a worker's copy of the counts of edges between blocks.
type matrix struct {
	size    int // blocks that it has room for
	entries []entry
	// The edges that leave and that enter each block.
	out, in []entry
	used    []block // nil until asked for
}

// entry is a count, and its logarithm once that has been asked for.
type entry struct{ edges, log int32 }

func (m *matrix) at(from, to block) *entry { return &m.entries[int(from)*m.size+int(to)] }

func (m *matrix) volume(b block) int64 { return int64(m.out[b].edges) + int64(m.in[b].edges) }

// makeRoom grows the matrix to hold a block, at a cycle for each entry that it copies.
func (m *matrix) makeRoom(c *action.Context, b block) {
	const step = 16
	if int(b) < m.size {
		return
	}
	old := *m
	m.size = int(b)/step*step + step
	m.entries, m.out, m.in = emptyEntries(m.size*m.size), emptyEntries(m.size), emptyEntries(m.size)
	for row := range old.size {
		copy(m.entries[row*m.size:], old.entries[row*old.size:][:old.size])
	}
	copy(m.out, old.out)
	copy(m.in, old.in)
	c.Busy(len(old.entries))
	c.Reserve(entryBytes * (m.size*(m.size+2) - old.size*(old.size+2)))
}

func emptyEntries(n int) []entry { return slices.Repeat([]entry{{log: unknownLog}}, n) }

// add changes an entry and the sums of its row and column.
func (m *matrix) add(c *action.Context, at pair, edges int32) {
	c.Busy(1)
	m.makeRoom(c, max(at.from, at.to))
	for _, e := range [...]*entry{m.at(at.from, at.to), &m.out[at.from], &m.in[at.to]} {
		*e = entry{e.edges + edges, unknownLog}
	}
	m.used = nil
}

// inUse returns the blocks that have an edge.
func (m *matrix) inUse(c *action.Context) []block {
	if m.used == nil {
		c.Busy(m.size)
		m.used = []block{}
		for b := range m.size {
			if m.out[b].log, m.in[b].log = unknownLog, unknownLog; m.volume(block(b)) > 0 {
				m.used = append(m.used, block(b))
			}
		}
	}
	return m.used
}

// logOf returns the logarithm of a count, with so many halves added so that it is never of 0.
func (e *entry) logOf(c *action.Context, halves int) int64 {
	if e.log == unknownLog {
		c.Busy(logCycles)
		e.log = int32(math.Round(math.Log(float64(e.edges)+float64(halves)/2) * logUnit))
	}
	return int64(e.log)
}

// likelihood returns the logarithm of how likely a vertex's edges are if it is in a block, but for
// terms that are the same for every block. It costs a cycle for each block that the vertex has neighbours in.
func (m *matrix) likelihood(c *action.Context, counts []neighbours, b block) (sum int64) {
	blocks := len(m.inUse(c))
	c.Busy(2 + len(counts))
	var out, in int64
	for _, n := range counts {
		if n.out > 0 {
			sum, out = sum+int64(n.out)*m.at(b, n.block).logOf(c, 1), out+int64(n.out)
		}
		if n.in > 0 {
			sum, in = sum+int64(n.in)*m.at(n.block, b).logOf(c, 1), in+int64(n.in)
		}
	}
	return sum - out*m.out[b].logOf(c, blocks) - in*m.in[b].logOf(c, blocks)
}

// merge adds a block's row and column to another's.
func (m *matrix) merge(c *action.Context, from, into block) {
	for b := range m.size {
		if edges := m.at(from, block(b)).edges; edges != 0 {
			m.add(c, pair{into, block(b)}, edges)
			m.add(c, pair{from, block(b)}, -edges)
		}
	}
	for b := range m.size {
		if edges := m.at(block(b), from).edges; edges != 0 {
			m.add(c, pair{block(b), into}, edges)
			m.add(c, pair{block(b), from}, -edges)
		}
	}
}
