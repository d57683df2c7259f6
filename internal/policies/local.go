package policies

import (
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/policy"
)

// local keeps neighbours close, and spreads each increment's work over the cells. It sees the whole stream in advance.
type local struct{ chip policy.Chip }

func newLocal(chip policy.Chip) (policy.Placement, error) { return local{chip}, nil }

func (p local) Place(stream *graph.Stream, _ int) []int {
	vertices := make([]uint32, stream.Vertices())
	for v := range vertices {
		vertices[v] = uint32(v)
	}
	// A longer stream's increments are balanced in runs, which bounds the time and memory.
	periods := make([][]graph.Edge, min(stream.Increments(), maxPeriods))
	for i := range periods {
		start, _ := stream.Increment(i * stream.Increments() / len(periods))
		_, end := stream.Increment((i+1)*stream.Increments()/len(periods) - 1)
		periods[i] = stream.Edges()[start:end]
	}
	l := newLayout(p.chip, stream.Vertices())
	l.add(vertices, periods)
	return l.cells
}

const maxPeriods = 16
