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
	for i := 0; i < len(queue); i++ {
		next := levels[queue[i]] + 1
		for _, target := range s.Targets(int(queue[i])) {
			if levels[target] == unreached {
				levels[target] = next
				queue = append(queue, target)
			}
		}
	}
	return answer(len(levels), func(v int) level { return levels[v] })
}
