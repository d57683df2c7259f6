package edgelist

import (
	"math"
	"slices"
)

// Removal is a line of a stream that asks for an edge to be deleted.
type Removal struct {
	Edge
	Increment int
	After     int // how many of the list's edges come before it
}

// WithoutUnaddedVertices drops the vertices that only removals name, unless they are declared:
// a deletion that finds no edge changes nothing.
func (l List) WithoutUnaddedVertices(declared func(id string) bool) List {
	added := make([]bool, l.IDs.Len())
	for _, e := range l.Edges {
		added[e.From], added[e.To] = true, true
	}
	const dropped = math.MaxUint32
	index := make([]uint32, l.IDs.Len())
	for _, r := range l.Removals {
		for _, v := range [2]uint32{r.From, r.To} {
			if !added[v] && !declared(l.IDs.ID(int(v))) {
				index[v] = dropped
			}
		}
	}
	if !slices.Contains(index, dropped) {
		return l
	}
	var kept []uint32
	for v := range index {
		if index[v] != dropped {
			index[v], kept = uint32(len(kept)), append(kept, uint32(v))
		}
	}
	l.IDs, l.Edges, l.Removals = l.IDs.keep(kept), slices.Clone(l.Edges), slices.Clone(l.Removals)
	for i, e := range l.Edges {
		l.Edges[i] = Edge{From: index[e.From], To: index[e.To]}
	}
	for i, r := range l.Removals {
		l.Removals[i].Edge = Edge{From: index[r.From], To: index[r.To]}
	}
	return l
}
