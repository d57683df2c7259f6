package graph

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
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
	if err != nil {
		return nil, err
	}
	s.list.Removals = removals
	return s, s.delete(Options{})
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
func (s *Stream) Unmatched() int { return len(s.list.Unmatched) }

// Deletions returns how many edges the stream deletes in all.
func (s *Stream) Deletions() (count int) {
	for _, deleted := range s.list.Deleted {
		count += len(deleted)
	}
	return count
}

// Window returns the [Options.Window] that the stream was opened with.
func (s *Stream) Window() int { return s.deletions.Window }

// RandomDeletions returns the [Options.DeleteShare], [Options.DeleteLast] and [Options.DeleteSeed]
// that the stream was opened with. The seed is 0 if the others are, since it then decides nothing.
func (s *Stream) RandomDeletions() (share float64, last int, seed uint64) {
	if d := s.deletions; d.Share > 0 || d.Last > 0 {
		return d.Share, d.Last, d.Seed
	}
	return 0, 0, 0
}

func (o Options) checkDeletions() error {
	switch {
	case o.Window < 0:
		return fmt.Errorf("-window is %d; it must be a number of increments, or 0 for no window", o.Window)
	case !(o.DeleteShare >= 0 && o.DeleteShare <= 1):
		return fmt.Errorf("-delete-share is %v; it must be from 0 to 1", o.DeleteShare)
	case o.DeleteLast < 0:
		return fmt.Errorf("-delete-last is %d; it must be a number of edges, or 0 for none", o.DeleteLast)
	}
	return nil
}

// delete carries out the input's deletions and those of the options, and notes any that do nothing.
func (s *Stream) delete(o Options) (err error) {
	increments := digits.Of(s.Increments(), "increment", "increments")
	if o.Window >= s.Increments() {
		s.notef("-window %d deletes nothing from %s; -increments cuts a graph into more", o.Window, increments)
	}
	if o.DeleteShare > 0 && s.Increments() == 1 {
		s.notef("-delete-share deletes nothing from %s; -increments cuts a graph into more", increments)
	}
	s.deletions = edgelist.Deletions{Window: o.Window, Share: o.DeleteShare, Last: o.DeleteLast, Seed: o.DeleteSeed}
	s.list, err = s.list.Delete(s.deletions)
	if err != nil {
		return fmt.Errorf("%s: -delete-last asks for %s, and %w", s.Name(), digits.Of(o.DeleteLast, "edge", "edges"), err)
	}
	return nil
}

// noteUnmatched reports the deletions of the files that found no edge.
func (s *Stream) noteUnmatched(read graphfile.Graph, o Options) {
	if s.Unmatched() == 0 {
		return
	}
	note := read.RemovalOrigin(s.list.Unmatched[0]) + ": this deletion finds no edge, and does nothing"
	if s.Unmatched() > 1 {
		note += "; there are " + digits.Count(s.Unmatched()) + " such"
	}
	if s.Unmatched() == len(read.Removals) && o.Format == "" {
		note += "; if the file is an edge list, use -format edges"
	}
	s.notes = append(s.notes, note)
}

func (s *Stream) notef(format string, args ...any) {
	s.notes = append(s.notes, s.Name()+": "+fmt.Sprintf(format, args...))
}
