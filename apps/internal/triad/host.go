package triad

import (
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// Common calls found for each edge u < v of an undirected snapshot, in ascending
// order and without loops or repeats. It gives the ends' degrees, and how many
// neighbours they share. It is for host verifiers, and uses nothing of the chip's.
func Common(s *streaming.Snapshot, found func(u, v uint32, degreeU, degreeV, shared int)) {
	neighbours := make([][]uint32, s.Vertices())
	for v := range neighbours {
		others := slices.DeleteFunc(slices.Clone(s.Targets(v)), func(w uint32) bool { return int(w) == v })
		slices.Sort(others)
		neighbours[v] = slices.Compact(others)
	}
	for u, ofU := range neighbours {
		for _, v := range ofU {
			if ofV := neighbours[v]; int(v) > u {
				found(uint32(u), v, len(ofU), len(ofV), intersection(ofU, ofV))
			}
		}
	}
}

// intersection counts what two sorted lists share. It searches the longer, which may be a hub's.
func intersection(few, many []uint32) (shared int) {
	if len(few) > len(many) {
		few, many = many, few
	}
	for _, w := range few {
		place, found := slices.BinarySearch(many, w)
		if many = many[place:]; found {
			shared++
		}
	}
	return shared
}
