// Package edgelist is what graph readers and generators hand to package graph:
// edges in increments, the ids of their vertices, and ways to rearrange them.
package edgelist

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// The limits on a stream. At them, its edges alone take 4 GiB.
const (
	MaxVertices   = 1 << 26
	MaxEdges      = 1 << 29
	MaxIncrements = 1 << 20
)

// CheckSize refuses a graph that is past the limits.
func CheckSize(vertices, edges int) error {
	if vertices > MaxVertices {
		return fmt.Errorf("%s vertices are more than the limit of %s", digits.Count(vertices), digits.Count(MaxVertices))
	}
	if edges > MaxEdges {
		return fmt.Errorf("%s edges are more than the limit of %s", digits.Count(edges), digits.Count(MaxEdges))
	}
	return nil
}

// Edge is the same type as graph.Edge, so lists cross over without a copy.
type Edge = struct{ From, To uint32 }

// List is a stream of edges. Its methods leave it as it is.
type List struct {
	Edges   []Edge
	Weights []float64 // nil when every edge weighs 1
	Ends    []int     // where each increment ends in Edges
	// Removals are the deletions that the input asks for, in order, until [List.Delete] carries them out.
	Removals []Removal
	// Deleted has, for each increment, the indexes of the edges that it deletes. It is nil if none does.
	Deleted    [][]uint32
	Unmatched  []int // the indexes of the removals that found no edge
	IDs        IDs
	Undirected bool               // each increment has each of its edges both ways
	Origin     func(i int) string // "file:line" of edge i; nil if it has none
	loopsTwice bool               // edges 2i and 2i+1 are the two ways of one, even of a loop
}

// Start returns where increment k begins in Edges.
func (l List) Start(k int) int {
	if k == 0 {
		return 0
	}
	return l.Ends[k-1]
}

// Pick returns the edges with the given indices, as one increment.
func (l List) Pick(indices []uint32) List {
	picked := List{Edges: gather(l.Edges, indices), Weights: gather(l.Weights, indices), Ends: []int{len(indices)}, IDs: l.IDs}
	if origin := l.Origin; origin != nil {
		picked.Origin = func(i int) string { return origin(int(indices[i])) }
	}
	return picked
}

func gather[T Edge | float64](values []T, indices []uint32) []T {
	if values == nil {
		return nil
	}
	gathered := hostmem.MakeHuge[T](len(indices))
	for i, index := range indices {
		gathered[i] = values[index]
	}
	return gathered
}

// Cut divides a list of one increment into n of nearly equal size. The two ways
// of an undirected edge stay together.
func (l List) Cut(n int) List {
	if n <= 1 {
		return l
	}
	if l.Undirected {
		var forward []uint32
		for i, e := range l.Edges {
			if e.From <= e.To {
				forward = append(forward, uint32(i))
			}
		}
		return l.Pick(forward).Cut(n).MirrorButLoops()
	}
	l.Ends = make([]int, n)
	for k := range n {
		l.Ends[k] = (k + 1) * len(l.Edges) / n
	}
	return l
}

// NotLoop reports whether edge i joins two different vertices.
func (l List) NotLoop(i int) bool { return l.Edges[i].From != l.Edges[i].To }

// Mirror follows each edge with its reverse, unless the list is undirected already.
func (l List) Mirror() List {
	if l.Undirected {
		return l
	}
	both := List{Edges: hostmem.MakeHuge[Edge](2 * len(l.Edges)), IDs: l.IDs, Undirected: true, Unmatched: l.Unmatched, loopsTwice: true}
	for i, e := range l.Edges {
		both.Edges[2*i], both.Edges[2*i+1] = e, Edge{From: e.To, To: e.From}
	}
	if l.Weights != nil {
		both.Weights = hostmem.MakeHuge[float64](len(both.Edges))
		for i := range both.Weights {
			both.Weights[i] = l.Weights[i/2]
		}
	}
	for _, end := range l.Ends {
		both.Ends = append(both.Ends, 2*end)
	}
	for _, r := range l.Removals {
		r.After *= 2
		both.Removals = append(both.Removals, r)
	}
	for _, deleted := range l.Deleted {
		pairs := make([]uint32, 0, 2*len(deleted))
		for _, i := range deleted {
			pairs = append(pairs, 2*i, 2*i+1)
		}
		both.Deleted = append(both.Deleted, pairs)
	}
	if origin := l.Origin; origin != nil {
		both.Origin = func(i int) string { return origin(i / 2) }
	}
	return both
}

// MirrorButLoops is [List.Mirror] for edges that are undirected by their own account, where a loop stands for itself.
// It comes before [List.Delete].
func (l List) MirrorButLoops() List {
	var loops []int
	for i := range l.Edges {
		if !l.NotLoop(i) {
			loops = append(loops, i)
		}
	}
	if loops == nil {
		return l.Mirror()
	}
	both := l.MirrorSome(l.NotLoop)
	both.Undirected = true
	for _, r := range l.Removals {
		loopsBefore, _ := slices.BinarySearch(loops, r.After)
		r.After = 2*r.After - loopsBefore
		both.Removals = append(both.Removals, r)
	}
	return both
}

// MirrorSome follows each chosen edge with its reverse.
func (l List) MirrorSome(chosen func(i int) bool) List {
	indices := make([]uint32, 0, 2*len(l.Edges))
	var ends []int
	i := 0
	for _, end := range l.Ends {
		for ; i < end; i++ {
			indices = append(indices, uint32(i))
			if chosen(i) {
				indices = append(indices, uint32(i))
			}
		}
		ends = append(ends, len(indices))
	}
	both := l.Pick(indices)
	both.Ends = ends
	for i := 1; i < len(indices); i++ {
		if e := &both.Edges[i]; indices[i] == indices[i-1] {
			e.From, e.To = e.To, e.From
		}
	}
	return both
}
