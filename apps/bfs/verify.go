package bfs

import (
	"slices"

	"github.com/ccasim/ccasim/internal/host/prefetch"
	"github.com/ccasim/ccasim/streaming"
)

// search is breadth-first search on the host, from scratch, with a queue.
func search(g *streaming.Snapshot, root int) []level {
	levels := slices.Repeat([]level{unreached}, g.Vertices())
	levels[root] = 0
	const ahead = 8
	queue := append(make([]uint32, 0, g.Vertices()), uint32(root))
	for head := 0; head < len(queue) && len(queue) < len(levels); head++ {
		prefetch.Slice(g.Targets(int(queue[min(head+ahead, len(queue)-1)]))) // a hint to the host, which changes no level
		vertex := queue[head]
		for _, target := range g.Targets(int(vertex)) {
			if levels[target] == unreached {
				levels[target] = levels[vertex] + 1
				queue = append(queue, target)
			}
		}
	}
	return levels
}
