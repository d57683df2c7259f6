package graphfile

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// adds reports whether the file adds any edge.
func (f *file) adds() bool {
	return len(f.edges) > 0 && (!f.isUpdates || slices.Contains(f.deletes, false))
}

// continues reports whether f has updates that say nothing of direction, and so can follow an undirected file.
func (f *file) continues(earlier *file) bool {
	return f.isUpdates && f.direction == directed && !f.hasBanner && earlier.direction == undirected
}

// separateRemovals takes the deletions out of the edges, among which they have been numbered, sorted and cut.
// before says where an edge was in the files.
func (g *Graph) separateRemovals(files []*file, before func(i int) int) error {
	if !slices.ContainsFunc(files, func(f *file) bool { return slices.Contains(f.deletes, true) }) {
		return nil
	}
	var deletes []bool
	for _, f := range files {
		deletes = append(append(deletes, f.deletes...), make([]bool, len(f.edges)-len(f.deletes))...)
	}
	var added, removed []uint32
	var removals []edgelist.Removal
	ends := make([]int, len(g.Ends))
	for k := range g.Ends {
		for i := g.Start(k); i < g.Ends[k]; i++ {
			if deletes[before(i)] {
				removed, removals = append(removed, uint32(i)), append(removals, edgelist.Removal{Edge: g.Edges[i], Increment: k, After: len(added)})
			} else {
				added = append(added, uint32(i))
			}
		}
		ends[k] = len(added)
	}
	origin := g.Origin
	if len(added) == 0 {
		return fmt.Errorf("%s: the stream only deletes edges; give the graph that it starts from as its first increment, "+
			"or -format edges if the file is an edge list", origin(0))
	}
	g.RemovalOrigin = func(r int) string { return origin(int(removed[r])) }
	g.List = g.Pick(added)
	g.Ends, g.Removals = ends, removals
	g.List = g.WithoutUnaddedVertices(func(id string) bool {
		n, ok := smallNumber([]byte(id))
		return ok && slices.ContainsFunc(files, func(f *file) bool { return int(n) >= f.declared.first && int(n) < f.declared.first+f.declared.count })
	})
	return nil
}
