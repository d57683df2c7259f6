// Package graph holds edge streams on the host: it reads them from files,
// generates them and writes them. It knows nothing of the chip.
package graph

import "strconv"

// Edge joins two vertices, given by index.
type Edge struct {
	From, To uint32
}

// Stream is a list of directed edges, cut into increments. Its vertices are
// indexed from 0 by ascending id. It is not changed once made, so goroutines may
// share it.
type Stream struct {
	name      string
	generated bool
	vertices  int
	edges     []Edge
	weights   []float64 // nil when every edge weighs 1
	ends      []int     // where each increment ends in edges
}

// Name returns a short name for tables and folders, such as "snowball50k".
func (s *Stream) Name() string { return s.name }

// Generated reports whether the stream came from a generator and not from files.
func (s *Stream) Generated() bool { return s.generated }

// Vertices returns the number of vertices in the whole stream.
func (s *Stream) Vertices() int { return s.vertices }

// Edges returns every edge in order of arrival. The caller must not change them.
func (s *Stream) Edges() []Edge { return s.edges }

// Weight returns the weight of edge i, which is 1 if the stream has no weights.
func (s *Stream) Weight(i int) float64 {
	if s.weights == nil {
		return 1
	}
	return s.weights[i]
}

// Increments returns the number of increments.
func (s *Stream) Increments() int { return len(s.ends) }

// Increment returns the bounds of increment k, from 0, in [Stream.Edges].
func (s *Stream) Increment(k int) (start, end int) {
	if k > 0 {
		start = s.ends[k-1]
	}
	return start, s.ends[k]
}

// ID returns the id that the input gave vertex v.
func (s *Stream) ID(v int) string { return strconv.Itoa(v) }

// Index returns the vertex that has the given id.
func (s *Stream) Index(id string) (v int, ok bool) {
	v, err := strconv.Atoi(id)
	return v, err == nil && v >= 0 && v < s.vertices
}
