package streaming

import "github.com/ccasim/ccasim/graph"

// Snapshot is the graph as it stands after an increment, for host verifiers.
// It has every vertex of the stream. Nothing that it returns may be changed.
type Snapshot struct {
	stream   *graph.Stream
	arrived  int    // edges
	spans    []span // by vertex
	targets  []uint32
	weights  []float64 // nil until asked for
	weighted int       // edges whose weight is in place
	filled   []uint32  // by vertex, where its next weight goes
}

// span is where a vertex's out-edges lie. Those still to come follow its end.
type span struct{ start, end uint32 }

func newSnapshot(stream *graph.Stream) *Snapshot {
	s := &Snapshot{stream: stream, spans: make([]span, stream.Vertices()), targets: make([]uint32, len(stream.Edges()))}
	for _, edge := range stream.Edges() {
		s.spans[edge.From].end++
	}
	var start uint32
	for v, degree := range s.spans {
		s.spans[v] = span{start, start}
		start += degree.end
	}
	return s
}

// advance adds the stream's edges up to end.
func (s *Snapshot) advance(end int) {
	for _, edge := range s.stream.Edges()[s.arrived:end] {
		from := &s.spans[edge.From]
		s.targets[from.end] = edge.To
		from.end++
	}
	s.arrived = end
}

// Vertices returns the number of vertices.
func (s *Snapshot) Vertices() int { return len(s.spans) }

// Edges returns the edges so far, in order of arrival.
func (s *Snapshot) Edges() []graph.Edge { return s.stream.Edges()[:s.arrived] }

// Targets returns where a vertex's out-edges lead, in order of arrival, with any repeats and loops.
func (s *Snapshot) Targets(vertex int) []uint32 {
	return s.targets[s.spans[vertex].start:s.spans[vertex].end]
}

// Weights returns the weights that go with [Snapshot.Targets]. It is for one goroutine at a time.
func (s *Snapshot) Weights(vertex int) []float64 {
	if s.weights == nil {
		s.weights, s.filled = make([]float64, len(s.targets)), make([]uint32, len(s.spans))
		for v, edges := range s.spans {
			s.filled[v] = edges.start
		}
	}
	for ; s.weighted < s.arrived; s.weighted++ {
		from := s.stream.Edges()[s.weighted].From
		s.weights[s.filled[from]] = s.stream.Weight(s.weighted)
		s.filled[from]++
	}
	return s.weights[s.spans[vertex].start:s.spans[vertex].end]
}
