package bfs

import (
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// expected is breadth-first search from scratch, with a queue.
func expected(s *streaming.Snapshot, root int) streaming.Answer {
	levels := slices.Repeat([]level{unreached}, s.Vertices())
	levels[root] = 0
	queue := append(make([]uint32, 0, s.Vertices()), uint32(root))
	for depth, start := level(0), 0; start < len(queue); depth++ {
		frontier := queue[start:]
		start = len(queue)
		if len(frontier) > len(levels)/32 {
			frontier = atLevel(frontier[:0], levels, depth)
		}
		for _, vertex := range frontier {
			for _, target := range s.Targets(int(vertex)) {
				if levels[target] == unreached {
					levels[target] = depth + 1
					queue = append(queue, target)
				}
			}
		}
	}
	return answer(len(levels), func(v int) level { return levels[v] })
}

// atLevel lists a level's vertices in the order that their edges lie in memory.
func atLevel(vertices []uint32, levels []level, depth level) []uint32 {
	for v, l := range levels {
		if l == depth {
			vertices = append(vertices, uint32(v))
		}
	}
	return vertices
}
