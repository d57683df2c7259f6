package edgelist

import "slices"

// Removal is a line of a stream that asks for an edge to be deleted.
type Removal struct {
	Edge
	Increment int
	After     int // how many of the list's edges come before it
}

// Delete returns the list with deletions. It takes each increment's updates in order, and
// a removal deletes the oldest copy of its edge that is there at the time. If window is above 0,
// an increment first deletes what is left of the edges that arrived so many increments before.
func (l List) Delete(removals []Removal, window int) List {
	l.Deleted, l.Unmatched = make([][]uint32, len(l.Ends)), 0
	gone := make([]bool, len(l.Edges))
	copies := map[Edge][]uint32{} // of the edges that some removal names, oldest first
	for _, r := range removals {
		copies[r.Edge] = nil
	}
	for i := 0; i < len(l.Edges) && len(removals) > 0; i++ {
		if list, named := copies[l.Edges[i]]; named {
			copies[l.Edges[i]] = append(list, uint32(i))
		}
	}
	for k := range l.Ends {
		remove := func(i uint32) { gone[i], l.Deleted[k] = true, append(l.Deleted[k], i) }
		if window > 0 && k >= window {
			for i := l.Start(k - window); i < l.Ends[k-window]; i++ {
				if !gone[i] {
					remove(uint32(i))
				}
			}
		}
		for ; len(removals) > 0 && removals[0].Increment == k; removals = removals[1:] {
			r := removals[0]
			list := copies[r.Edge]
			for len(list) > 0 && gone[list[0]] {
				list = list[1:]
			}
			if copies[r.Edge] = list; len(list) > 0 && int(list[0]) < r.After {
				remove(list[0])
			} else {
				l.Unmatched++
			}
		}
	}
	if !slices.ContainsFunc(l.Deleted, func(deleted []uint32) bool { return len(deleted) > 0 }) {
		l.Deleted = nil
	}
	return l
}

// Start returns where increment k begins in Edges.
func (l List) Start(k int) int {
	if k == 0 {
		return 0
	}
	return l.Ends[k-1]
}

// Survivors returns the edges that are never deleted, as one increment.
func (l List) Survivors() List {
	gone := make([]bool, len(l.Edges))
	for _, deleted := range l.Deleted {
		for _, i := range deleted {
			gone[i] = true
		}
	}
	kept := []uint32{}
	for i := range gone {
		if !gone[i] {
			kept = append(kept, uint32(i))
		}
	}
	survivors := l.Pick(kept)
	survivors.Undirected = l.Undirected
	return survivors
}
