package streaming

import (
	"slices"

	"github.com/ccasim/ccasim/graph"
)

// Snapshot is the graph as it stands after an increment, for host verifiers.
// It has every vertex of the stream. Nothing that it returns may be changed.
type Snapshot struct {
	stream     *graph.Stream
	increments int // that have been taken in
	edges      []graph.Edge
	spans      []span // by vertex
	targets    []uint32
	weights    []float64 // nil until asked for
	weighted   int       // edges whose weight is in place
	filled     []uint32  // by vertex, where its next weight goes

	// These are for a stream that deletes edges.
	live    []uint32 // the index in the stream of each of the edges
	deleted []bool   // by index in the stream
}

// span is where a vertex's out-edges lie. Those still to come follow its end.
type span struct{ start, end uint32 }

func newSnapshot(stream *graph.Stream) *Snapshot {
	s := &Snapshot{stream: stream, spans: make([]span, stream.Vertices())}
	if stream.Shrinks() {
		s.deleted = make([]bool, len(stream.Edges()))
	} else {
		s.makeRoom(stream.Edges())
	}
	return s
}

// makeRoom empties the vertices' lists, and gives each the room for its share of some edges.
func (s *Snapshot) makeRoom(edges []graph.Edge) {
	clear(s.spans)
	for _, edge := range edges {
		s.spans[edge.From].end++
	}
	var start uint32
	for v, degree := range s.spans {
		s.spans[v] = span{start, start}
		start += degree.end
	}
	s.targets, s.weights, s.weighted = slices.Grow(s.targets[:0], len(edges))[:len(edges)], nil, 0
}

func (s *Snapshot) list(edges []graph.Edge) {
	for _, edge := range edges {
		from := &s.spans[edge.From]
		s.targets[from.end] = edge.To
		from.end++
	}
}

// advance takes in the increments up to k. With deletions it lists the graph afresh, in
// a time that follows the edges that are left and not the length of the stream.
func (s *Snapshot) advance(k int) {
	all, first := s.stream.Edges(), s.increments
	start, _ := s.stream.Increment(first)
	_, end := s.stream.Increment(k)
	if s.increments = k + 1; !s.stream.Shrinks() {
		s.edges = all[:end]
		s.list(all[start:end])
		return
	}
	for i := start; i < end; i++ {
		s.live = append(s.live, uint32(i))
	}
	for increment := first; increment <= k; increment++ {
		for _, i := range s.stream.Deleted(increment) {
			s.deleted[i] = true
		}
	}
	s.live, s.edges = slices.DeleteFunc(s.live, func(i uint32) bool { return s.deleted[i] }), s.edges[:0]
	for _, i := range s.live {
		s.edges = append(s.edges, all[i])
	}
	s.makeRoom(s.edges)
	s.list(s.edges)
}

// Vertices returns the number of vertices.
func (s *Snapshot) Vertices() int { return len(s.spans) }

// Edges returns the edges that have arrived and have not been deleted, in order of arrival.
func (s *Snapshot) Edges() []graph.Edge { return s.edges }

// Weight returns the weight of the ith of [Snapshot.Edges].
func (s *Snapshot) Weight(i int) float64 {
	if s.stream.Shrinks() {
		i = int(s.live[i])
	}
	return s.stream.Weight(i)
}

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
	for ; s.weighted < len(s.edges); s.weighted++ {
		from := s.edges[s.weighted].From
		s.weights[s.filled[from]] = s.Weight(s.weighted)
		s.filled[from]++
	}
	return s.weights[s.spans[vertex].start:s.spans[vertex].end]
}
