package brandes

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// MaxLanes is the most sources that can run at once.
const MaxLanes = 1024

// Lanes returns enough lanes to keep a chip busy with a graph, or as many as its
// memory is likely to hold.
func Lanes(chip configs.Chip, stream *graph.Stream) int {
	const (
		edgesPerCell = 128 // over all lanes; more only lengthens the queues
		bytesPerEdge = 256 // a parked predecessor and a few queued messages, with as much again to spare
	)
	inDegrees := make([]int, stream.Vertices())
	for _, edge := range stream.Edges() {
		inDegrees[edge.To]++
	}
	size := len(stream.Edges()) + stream.Vertices()
	busiestCell := slices.Max(inDegrees) + size/chip.Cells() + 1
	busy, fit := edgesPerCell*chip.Cells()/size, chip.MemoryKiB*1024/(bytesPerEdge*busiestCell)
	return max(1, min(busy, fit, stream.Vertices(), MaxLanes))
}

// Sample returns at most n of the vertices that have out-edges, in an order that the seed decides.
func Sample(seed uint64, vertices, n int, hasEdges func(vertex int) bool) []int {
	const sequence = math.MaxUint64 - 1 // which no cell's generator has
	order := rand.New(rand.NewPCG(seed, sequence)).Perm(vertices)
	order = slices.DeleteFunc(order, func(v int) bool { return !hasEdges(v) })
	return order[:min(n, len(order))]
}

// HasEdges reports whether the chip holds an out-edge of the vertex.
func (s *Solver) HasEdges(vertex int) bool {
	for _, edges := range s.graph.Objects(vertex) {
		if len(edges) > 0 {
			return true
		}
	}
	return false
}

// Answer reads the scores out of the chip.
func (s *Solver) Answer() streaming.Answer {
	if s.problem.Edges {
		return edgeAnswer(s.edgeScores())
	}
	scores := make([]float64, s.graph.Vertices())
	for v := range scores {
		scores[v] = s.objects.At(s.graph.Root(v)).score
	}
	return streaming.Answer{Values: scores}
}

func (s *Solver) edgeScores() map[graph.Edge]float64 {
	vertexAt := make(map[action.Address]uint32, s.graph.Vertices())
	for v := range s.graph.Vertices() {
		vertexAt[s.graph.Root(v)] = uint32(v)
	}
	scores := map[graph.Edge]float64{}
	for v := range s.graph.Vertices() {
		for object, edges := range s.graph.Objects(v) {
			for i, edge := range edges {
				if arc := s.arcs.At(object)[i]; arc.length > 0 {
					scores[graph.Edge{From: uint32(v), To: vertexAt[edge.To]}] = arc.score
				}
			}
		}
	}
	return scores
}

func edgeAnswer(scores map[graph.Edge]float64) streaming.Answer {
	answer := streaming.Answer{Edges: slices.AppendSeq([]graph.Edge{}, maps.Keys(scores))}
	slices.SortFunc(answer.Edges, func(a, b graph.Edge) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	for _, edge := range answer.Edges {
		answer.Values = append(answer.Values, scores[edge])
	}
	return answer
}
