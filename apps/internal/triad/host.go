package triad

import (
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// Common calls found for each edge u < v of an undirected snapshot, in ascending
// order and without loops or repeats. It gives the ends' degrees, and how many
// neighbours they share. It is for host verifiers, and uses nothing of the chip's.
func Common(s *streaming.Snapshot, found func(u, v uint32, degreeU, degreeV, shared int)) {
	neighbours := sortedNeighbours(s)
	isNeighbour := make([]uint8, len(neighbours)) // of u
	for u, ofU := range neighbours {
		for _, v := range ofU {
			isNeighbour[v] = 1
		}
		for _, v := range ofU {
			if int(v) > u {
				found(uint32(u), v, len(ofU), len(neighbours[v]), intersection(ofU, isNeighbour, neighbours[v]))
			}
		}
		for _, v := range ofU {
			isNeighbour[v] = 0
		}
	}
}

// sortedNeighbours lists each vertex under its targets. That sorts the lists, since every edge is there both ways.
func sortedNeighbours(s *streaming.Snapshot) [][]uint32 {
	neighbours, room := make([][]uint32, s.Vertices()), make([]uint32, len(s.Edges()))
	for v := range neighbours {
		degree := len(s.Targets(v))
		neighbours[v], room = room[:0:degree], room[degree:]
	}
	for u := range uint32(len(neighbours)) {
		for _, v := range s.Targets(int(u)) {
			if list := neighbours[v]; v != u && (len(list) == 0 || list[len(list)-1] != u) {
				neighbours[v] = append(list, u)
			}
		}
	}
	return neighbours
}

// intersection counts what two sorted lists share, given a flag by vertex for those in the first.
func intersection(first []uint32, inFirst []uint8, second []uint32) (shared int) {
	const searchCost = 16 // in flags read
	if len(second) <= searchCost*len(first) {
		for _, w := range second {
			shared += int(inFirst[w])
		}
		return shared
	}
	for _, w := range first { // the second list is a hub's
		place, found := slices.BinarySearch(second, w)
		if second = second[place:]; found {
			shared++
		}
	}
	return shared
}
