package edgelist

import (
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/ccasim/ccasim/internal/host/hostmem"
	"github.com/ccasim/ccasim/internal/host/parallel"
)

// Census counts the edges that repeat an earlier one, and those that are loops.
func Census(edges []Edge, vertices int) (repeats, loops int) {
	if len(edges) < vertices/16 {
		return censusBySorting(edges) // takes no memory for the vertices
	}
	// Each part takes memory for every vertex.
	return censusByGrouping(edges, vertices, max(min(len(edges)/(4*vertices+1), runtime.GOMAXPROCS(0)), 1))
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

// censusByGrouping lists the targets by source, and stamps each target with the last source that
// reached it. It does both in parts: first of the edges, and then of the sources.
func censusByGrouping(edges []Edge, vertices, parts int) (repeats, loops int) {
	groups := make([]bySource, parts)
	parallel.For(parts, func(part int) {
		groups[part] = groupBySource(edges[part*len(edges)/parts:(part+1)*len(edges)/parts], vertices)
	})
	var allRepeats atomic.Int64
	parallel.For(parts, func(part int) {
		stamps, found := hostmem.MakeHuge[uint32](vertices), 0
		for source := part * vertices / parts; source < (part+1)*vertices/parts; source++ {
			for i := range groups {
				found += stamp(stamps, groups[i].targetsOf(source), uint32(source+1))
			}
		}
		allRepeats.Add(int64(found))
	})
	for _, group := range groups {
		loops += group.loops
	}
	return int(allRepeats.Load()), loops
}

// stamp marks some targets, and returns how many had the mark already.
func stamp(stamps, targets []uint32, mark uint32) (repeats int) {
	for _, target := range targets {
		if stamps[target] == mark {
			repeats++
		}
		stamps[target] = mark
	}
	return repeats
}

// bySource is the targets of some edges, in the order of their sources.
type bySource struct {
	starts, targets []uint32
	loops           int
}

func (g *bySource) targetsOf(source int) []uint32 {
	return g.targets[g.starts[source]:g.starts[source+1]]
}

func groupBySource(edges []Edge, vertices int) (g bySource) {
	starts, targets := hostmem.MakeHuge[uint32](vertices+2), hostmem.MakeHuge[uint32](len(edges))
	next := starts[1:] // once it is filled, each source's list ends where the next one's starts
	for _, e := range edges {
		next[e.From+1]++
		if e.From == e.To {
			g.loops++
		}
	}
	for v := range vertices {
		next[v+1] += next[v]
	}
	for _, e := range edges {
		targets[next[e.From]] = e.To
		next[e.From]++
	}
	g.starts, g.targets = starts, targets
	return g
}
