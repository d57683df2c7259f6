package policies

import (
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/policy"
)

// localOnline is local without looking ahead: a vertex is placed for good with the first increment
// that names it. Of what comes later, it knows only the number of vertices.
type localOnline struct{ chip policy.Chip }

func newLocalOnline(chip policy.Chip) (policy.Placement, error) { return localOnline{chip}, nil }

func (p localOnline) Place(stream *graph.Stream, _ int) []int {
	l := newLayout(p.chip, stream.Vertices())
	seen := make([]bool, stream.Vertices())
	var fresh []uint32
	see := func(v uint32) {
		if !seen[v] {
			seen[v], fresh = true, append(fresh, v)
		}
	}
	for k := range stream.Increments() {
		start, end := stream.Increment(k)
		edges := stream.Edges()[start:end]
		for _, edge := range edges {
			see(edge.From)
			see(edge.To)
		}
		l.add(fresh, [][]graph.Edge{edges})
		fresh = fresh[:0]
	}
	for v := range seen { // those that no edge names
		see(uint32(v))
	}
	l.add(fresh, nil)
	return l.cells
}
