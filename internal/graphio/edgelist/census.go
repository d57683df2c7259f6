package edgelist

import (
	"slices"

	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// Census counts the edges that repeat an earlier one, and those that are loops.
func Census(edges []Edge, vertices int) (repeats, loops int) {
	if len(edges) < vertices/16 {
		return censusBySorting(edges) // takes no memory for the vertices
	}
	return censusByGrouping(edges, vertices)
}

func censusBySorting(edges []Edge) (repeats, loops int) {
	pairs := make([]uint64, len(edges))
	for i, e := range edges {
		pairs[i] = uint64(e.From)<<32 | uint64(e.To)
		if e.From == e.To {
			loops++
		}
	}
	slices.Sort(pairs)
	return len(edges) - len(slices.Compact(pairs)), loops
}

// censusByGrouping lists the targets by source, and stamps each target with the
// last source that reached it.
func censusByGrouping(edges []Edge, vertices int) (repeats, loops int) {
	next := hostmem.MakeHuge[uint32](vertices + 1)
	for _, e := range edges {
		next[e.From+1]++
		if e.From == e.To {
			loops++
		}
	}
	for v := range vertices {
		next[v+1] += next[v]
	}
	sourceOrder := hostmem.MakeHuge[uint32](len(edges))
	for _, e := range edges {
		sourceOrder[next[e.From]] = e.To
		next[e.From]++
	}
	stamps := hostmem.MakeHuge[uint32](vertices)
	start := uint32(0)
	for source, end := range next[:vertices] {
		stamp := uint32(source + 1)
		for _, target := range sourceOrder[start:end] {
			if stamps[target] == stamp {
				repeats++
			}
			stamps[target] = stamp
		}
		start = end
	}
	return repeats, loops
}
