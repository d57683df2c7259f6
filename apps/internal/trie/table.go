package trie

import (
	"math"

	"github.com/ccasim/ccasim/action"
)

// link is 1 more than an edge's place in its object, or 0 at the end of a chain.
type link uint32

// entry is place i of an object's hash table: the head of chain i, and for edge i the next link and
// some bits of its neighbour's index. With those bits a search that fails seldom reads an edge, which
// saves the host most of its cache misses. The chip is charged as if it compared the edges.
type entry uint32

const (
	linkBits = 11 // vertex.edges is at most 1,024
	linkMask = 1<<linkBits - 1
	keyShift = 2 * linkBits
)

func (e entry) head() link { return link(e & linkMask) }
func (e entry) next() link { return link(e >> linkBits & linkMask) }

func (e entry) mayBe(neighbour uint32) bool { return (e^entry(neighbour<<keyShift))>>keyShift == 0 }

// chainOf returns the place of a neighbour's chain. Ghosts are picked with the depth as the
// salt, so chains use a salt that no depth reaches, to keep the two hashes independent.
func chainOf(neighbour uint32, table []entry) uint32 {
	return pick(neighbour, math.MaxUint32, len(table))
}

func (g *Graph[E]) search(c *action.Context, neighbour uint32) (found link) {
	table, compared := g.tables.Of(c), 0
	for at := table[chainOf(neighbour, table)].head(); at != 0 && found == 0; at = table[at-1].next() {
		if compared++; table[at-1].mayBe(neighbour) && g.edges.Of(c)[at-1].To.Index == neighbour {
			found = at
		}
	}
	c.Busy(max(compared, 1))
	g.compare.Loop(c, compared)
	return found
}

// store puts an edge in the object's first free slot, and at the head of its chain.
func (g *Graph[E]) store(c *action.Context, edge Edge[E]) {
	h, table := g.headers.Of(c), g.tables.Of(c)
	chain, own := &table[chainOf(edge.To.Index, table)], &table[h.held]
	*own = entry(own.head()) | entry(chain.head())<<linkBits | entry(edge.To.Index<<keyShift)
	g.edges.Of(c)[h.held] = edge
	h.held++
	*chain = *chain&^linkMask | entry(h.held)
}
