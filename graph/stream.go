// Package graph holds edge streams on the host: it reads them from files and
// generates them. It knows nothing of the chip.
package graph

import (
	"fmt"
	"math"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// Edge joins two vertices, given by index. It is an alias so that the readers and
// generators, which lie below this package, hand over their lists without a copy.
type Edge = struct {
	From, To uint32
}

// Stream is a list of directed edges, cut into increments. Its vertices are
// indexed from 0 by ascending id. It is not changed once made, so goroutines may
// share it.
type Stream struct {
	source    Source
	list      edgelist.List
	format    string             // how the input was understood
	notes     []string           // what the reader had to assume
	simple    bool               // known to have no repeats or loops
	deletions edgelist.Deletions // those that the options asked for
}

// New makes a stream from a copy of the given edges. Its ids are 0 to vertices−1.
// weights is nil, or has one for each edge of all the increments.
func New(name string, vertices int, increments [][]Edge, weights []float64) (*Stream, error) {
	list := edgelist.List{IDs: edgelist.Range(0, vertices), Weights: slices.Clone(weights)}
	total := 0
	for _, increment := range increments {
		total += len(increment)
		list.Ends = append(list.Ends, total)
	}
	if vertices < 1 || len(increments) < 1 {
		return nil, fmt.Errorf("%s: a stream needs at least one vertex and one increment", name)
	}
	if err := edgelist.CheckSize(vertices, total); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if weights != nil && len(weights) != total {
		return nil, fmt.Errorf("%s: %d weights for %d edges", name, len(weights), total)
	}
	list.Edges = slices.Concat(increments...)
	for i, e := range list.Edges {
		if v := max(e.From, e.To); int(v) >= vertices {
			return nil, fmt.Errorf("%s: edge %d names vertex %d, but the last is %d", name, i+1, v, vertices-1)
		}
		if weights != nil && (math.IsNaN(weights[i]) || math.IsInf(weights[i], 0)) {
			return nil, fmt.Errorf("%s: edge %d weighs %v", name, i+1, weights[i])
		}
	}
	return &Stream{source: Source{Name: name}, list: list, format: "in memory"}, nil
}

// Name returns a short name for tables and folders, such as "snowball50k".
func (s *Stream) Name() string { return s.source.Name }

// Generated reports whether the stream came from a generator and not from files.
func (s *Stream) Generated() bool { return s.source.Generated }

// StandIn reports whether the stream was generated in place of a named graph's files.
func (s *Stream) StandIn() bool { return s.source.StandIn }

// Vertices returns the number of vertices in the whole stream.
func (s *Stream) Vertices() int { return s.list.IDs.Len() }

// Edges returns every edge in order of arrival, whether or not it is deleted later. The caller must not change them.
func (s *Stream) Edges() []Edge { return s.list.Edges }

// Weighted reports whether the stream has weights. One read from a file has
// none if they are all 1.
func (s *Stream) Weighted() bool { return s.list.Weights != nil }

// Weight returns the weight of edge i, which is 1 if the stream has no weights.
func (s *Stream) Weight(i int) float64 {
	if s.list.Weights == nil {
		return 1
	}
	return s.list.Weights[i]
}

// Increments returns the number of increments.
func (s *Stream) Increments() int { return len(s.list.Ends) }

// Increment returns the bounds of increment k, from 0, in [Stream.Edges].
func (s *Stream) Increment(k int) (start, end int) {
	return s.list.Start(k), s.list.Ends[k]
}

// ID returns the id that the input gave vertex v.
func (s *Stream) ID(v int) string { return s.list.IDs.ID(v) }

// Index returns the vertex that has the given id.
func (s *Stream) Index(id string) (v int, ok bool) { return s.list.IDs.Index(id) }

// Origin says where edge i came from, for an error message: "file:line", or
// else the stream's name and the edge's place in it.
func (s *Stream) Origin(i int) string {
	if s.list.Origin != nil {
		return s.list.Origin(i)
	}
	return fmt.Sprintf("%s, edge %d", s.Name(), i+1)
}

// Undirected reports whether the stream is known to have every edge both ways,
// within one increment.
func (s *Stream) Undirected() bool { return s.list.Undirected }

// Mirrored returns the stream with each edge followed by its reverse, or the
// stream itself if it is undirected.
func (s *Stream) Mirrored() *Stream {
	if s.Undirected() {
		return s
	}
	mirrored := *s
	mirrored.list, mirrored.simple = s.list.Mirror(), false
	return &mirrored
}

// Merged returns the stream as one increment, without the edges that it deletes.
func (s *Stream) Merged() *Stream {
	merged := *s
	if merged.list.Ends = []int{len(s.list.Edges)}; s.Shrinks() {
		merged.list = s.list.Survivors()
	}
	return &merged
}
