package watch

import (
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/graph"
)

// FindVertex returns the index of the vertex with an id.
func FindVertex(stream *graph.Stream, id string) (int, error) {
	vertex, ok := stream.Index(id)
	if !ok {
		return 0, fmt.Errorf("%q is not a vertex of %s, whose ids run from %q to %q", id, stream.Name(), stream.ID(0), stream.ID(stream.Vertices()-1))
	}
	return vertex, nil
}

// FindEdge returns the index of each copy of the edge that is written SOURCE,TARGET. There is at least one.
func FindEdge(stream *graph.Stream, text string) (copies []int, err error) {
	wanted, err := parseEdge(stream, text)
	if err != nil {
		return nil, err
	}
	hint := ""
	for i, edge := range stream.Edges() {
		switch edge {
		case wanted:
			copies = append(copies, i)
		case graph.Edge{From: wanted.To, To: wanted.From}:
			hint = ", but it has one the other way"
		}
	}
	if copies == nil {
		return nil, fmt.Errorf("%s has no edge from %q to %q%s", stream.Name(), stream.ID(int(wanted.From)), stream.ID(int(wanted.To)), hint)
	}
	return copies, nil
}

// parseEdge tries each comma, because a name may have one of its own.
func parseEdge(stream *graph.Stream, text string) (graph.Edge, error) {
	var readings []graph.Edge
	failure := fmt.Errorf("write the edge as SOURCE,TARGET, not as %q", text)
	parts := strings.Split(text, ",")
	for cut := 1; cut < len(parts); cut++ {
		from, err := FindVertex(stream, strings.Join(parts[:cut], ","))
		to := 0
		if err == nil {
			to, err = FindVertex(stream, strings.Join(parts[cut:], ","))
		}
		if failure = err; err == nil {
			readings = append(readings, graph.Edge{From: uint32(from), To: uint32(to)})
		}
	}
	switch len(readings) {
	case 0:
		return graph.Edge{}, failure
	case 1:
		return readings[0], nil
	}
	return graph.Edge{}, fmt.Errorf("%q can be split into two vertices in %d ways", text, len(readings))
}
