package graph

import (
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// Update adds an edge, or deletes the oldest copy of one.
type Update struct {
	Edge
	Weight float64 // of an edge that is added
	Delete bool
}

// NewUpdates is [New] for a stream that also deletes edges. After an increment the graph is
// what its updates make it when taken in order. A deletion that finds no edge does nothing.
func NewUpdates(name string, vertices int, increments [][]Update) (*Stream, error) {
	var (
		added    = make([][]Edge, len(increments))
		weights  = []float64{}
		removals []edgelist.Removal
	)
	for k, updates := range increments {
		for _, u := range updates {
			if u.Delete {
				removals = append(removals, edgelist.Removal{Edge: u.Edge, Increment: k, After: len(weights)})
			} else {
				added[k], weights = append(added[k], u.Edge), append(weights, u.Weight)
			}
		}
	}
	if !slices.ContainsFunc(weights, func(weight float64) bool { return weight != 1 }) {
		weights = nil
	}
	s, err := New(name, vertices, added, weights)
	if err == nil {
		s.list = s.list.Delete(removals, 0)
	}
	return s, err
}

// Shrinks reports whether the stream deletes any edge.
func (s *Stream) Shrinks() bool { return s.list.Deleted != nil }

// Deleted returns the edges that increment k deletes, as indexes in [Stream.Edges]. Each
// arrived in that increment or an earlier one. The caller must not change them.
func (s *Stream) Deleted(k int) []uint32 {
	if s.list.Deleted == nil {
		return nil
	}
	return s.list.Deleted[k]
}

// Unmatched returns how many of the input's deletions found no edge.
func (s *Stream) Unmatched() int { return s.list.Unmatched }
