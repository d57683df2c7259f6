package streaming

import (
	"fmt"
	"maps"
	"math"
	"strconv"

	"github.com/ccasim/ccasim/graph"
)

// Answer is a value for each vertex, or for each of some edges.
type Answer struct {
	// Values has one value for each vertex, or for each of Edges if that is set.
	// +Inf means unreached. An answer that is only a summary has no values.
	Values []float64
	// Edges, if not nil, is what the values belong to, ascending by From and then To.
	Edges []graph.Edge
	// AreVertices says that each value is the index of a vertex, to be shown as its id.
	AreVertices bool
	// Summary is a few totals for the result. Those that Expected gives are checked too.
	Summary map[string]float64
}

// Text returns the ith value for people and files: unrounded, "inf" if unreached,
// and a vertex as the id that the stream gave it.
func (a Answer) Text(stream *graph.Stream, i int) string {
	value := a.Values[i]
	if a.AreVertices && value >= 0 && value < float64(stream.Vertices()) {
		return stream.ID(int(value))
	}
	return number(value)
}

// checkEdges refuses edges that do not pair off with the values, or that name no vertex.
func (a Answer) checkEdges(vertices int) error {
	if a.Edges != nil && len(a.Edges) != len(a.Values) {
		return fmt.Errorf("%d values for %d edges", len(a.Values), len(a.Edges))
	}
	for _, edge := range a.Edges {
		if int64(max(edge.From, edge.To)) >= int64(vertices) {
			return fmt.Errorf("the edge %d → %d, but the vertices' indexes run from 0 to %d", edge.From, edge.To, vertices-1)
		}
	}
	return nil
}

// kind says what the values belong to.
func (a Answer) kind() string {
	if a.Edges == nil {
		return "per vertex"
	}
	return "per edge"
}

// subject names what the ith value belongs to.
func (a Answer) subject(stream *graph.Stream, i int) string {
	vertex, target := a.ids(stream, i)
	if a.Edges == nil {
		return "vertex " + vertex
	}
	return "edge " + vertex + " → " + target
}

// ids returns the id of the ith value's vertex, or those of its edge's ends.
func (a Answer) ids(stream *graph.Stream, i int) (vertex, target string) {
	if a.Edges == nil {
		return stream.ID(i), ""
	}
	return stream.ID(int(a.Edges[i].From)), stream.ID(int(a.Edges[i].To))
}

// missing stands for a value that an answer lacks.
const missing = "missing"

// total returns an entry of the summary as text.
func (a Answer) total(key string) string {
	if value, ok := a.Summary[key]; ok {
		return number(value)
	}
	return missing
}

// finiteTotals returns a copy of a summary without what JSON cannot hold.
func finiteTotals(summary map[string]float64) map[string]float64 {
	finite := maps.Clone(summary)
	maps.DeleteFunc(finite, func(_ string, total float64) bool { return !isFinite(total) })
	return finite
}

func isFinite(x float64) bool { return !math.IsInf(x, 0) && !math.IsNaN(x) }

func number(x float64) string {
	const largestPlain = 1e21
	switch {
	case math.IsInf(x, 1):
		return "inf"
	case x == math.Trunc(x) && math.Abs(x) < largestPlain:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
