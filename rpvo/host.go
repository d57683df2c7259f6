package rpvo

import (
	"iter"

	"github.com/ccasim/ccasim/action"
)

// The methods in this file are for the host, between runs, and cost nothing.

// Vertices returns the number of vertices.
func (g *Graph[V, E]) Vertices() int { return len(g.roots) }

// Root returns the address of a vertex's first root. A [sim.Batch] may call it too.
func (g *Graph[V, E]) Root(vertex int) action.Address { return g.roots[vertex] }

// Roots returns [Graph.Root] of every vertex. The caller must not change them.
func (g *Graph[V, E]) Roots() []action.Address { return g.roots }

// Get returns the value of a vertex's first root.
func (g *Graph[V, E]) Get(vertex int) V { return g.headers.At(g.roots[vertex]).value }

// Values returns [Graph.Get] of every vertex, and is faster than asking for each.
func (g *Graph[V, E]) Values() []V {
	values := make([]V, len(g.roots))
	// Locating a batch of headers before reading any of them lets the host's cache misses overlap.
	var found [256]*header[V]
	for first := 0; first < len(values); first += len(found) {
		roots := g.roots[first:min(first+len(found), len(values))]
		for i, root := range roots {
			found[i] = g.headers.At(root)
		}
		for i := range roots {
			values[first+i] = found[i].value
		}
	}
	return values
}

// Set gives a value to every root of a vertex.
func (g *Graph[V, E]) Set(vertex int, value V) {
	g.headers.At(g.roots[vertex]).value = value
	for _, root := range g.furtherRoots(vertex) {
		g.headers.At(root).value = value
	}
}

// Reset gives every object the initial value again, and keeps the edges.
func (g *Graph[V, E]) Reset() {
	for vertex := range g.roots {
		for object := range g.Objects(vertex) {
			g.headers.At(object).value = g.spec.Initial
		}
	}
}

// Objects yields the roots and ghosts of a vertex, each with the edges that it holds.
func (g *Graph[V, E]) Objects(vertex int) iter.Seq2[action.Address, []Edge[E]] {
	return func(yield func(action.Address, []Edge[E]) bool) {
		queue := append([]action.Address{g.roots[vertex]}, g.furtherRoots(vertex)...)
		for i := 0; i < len(queue); i++ {
			inserts := g.headers.At(queue[i]).inserts
			held := min(inserts, g.capacity)
			if g.deleter != nil {
				held = *g.deleter.held.At(queue[i])
			}
			if !yield(queue[i], g.edges.At(queue[i])[:held]) {
				return
			}
			if inserts == held {
				continue
			}
			futures := g.ghosts.At(queue[i])
			for slot := range futures {
				if ghost, set := futures[slot].Get(); set {
					queue = append(queue, ghost)
				}
			}
		}
	}
}

func (g *Graph[V, E]) furtherRoots(vertex int) []action.Address {
	if g.rhizomes == nil {
		return nil
	}
	return g.rhizomes.further[vertex]
}
