package edgelist

import (
	"cmp"
	"slices"
	"sort"
)

// copyIndex finds the copies of an edge in a list.
type copyIndex struct {
	edges  []Edge
	order  []uint32 // the edges' indexes, by source, then target, then age
	starts []uint32 // where each source begins in order
}

func indexCopies(edges []Edge, vertices int) copyIndex {
	x := copyIndex{edges: edges, order: make([]uint32, len(edges)), starts: make([]uint32, vertices+1)}
	for _, e := range edges {
		x.starts[e.From]++
	}
	for v := range vertices {
		x.starts[v+1] += x.starts[v]
	}
	for i, e := range slices.Backward(edges) {
		x.starts[e.From]--
		x.order[x.starts[e.From]] = uint32(i)
	}
	for v := range vertices {
		slices.SortFunc(x.order[x.starts[v]:x.starts[v+1]], func(a, b uint32) int {
			return cmp.Or(cmp.Compare(edges[a].To, edges[b].To), cmp.Compare(a, b))
		})
	}
	return x
}

// oldest returns the first copy of e that is not gone. Copies must go in order of age.
func (x copyIndex) oldest(e Edge, gone []bool) (i uint32, ok bool) {
	if e.From >= uint32(len(x.starts)-1) {
		return 0, false
	}
	out := x.order[x.starts[e.From]:x.starts[e.From+1]]
	at := sort.Search(len(out), func(j int) bool {
		to := x.edges[out[j]].To
		return to > e.To || to == e.To && !gone[out[j]]
	})
	if at == len(out) || x.edges[out[at]] != e {
		return 0, false
	}
	return out[at], true
}
