package bfs

import (
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// expected is breadth-first search from scratch, with a queue.
func expected(s *streaming.Snapshot, root int) streaming.Answer {
	levels := slices.Repeat([]level{unreached}, s.Vertices())
	unseen := slices.Repeat([]uint8{1}, s.Vertices()) // a quarter the size of levels, for the cache
	queue := make([]uint32, s.Vertices()+1)
	queue[0], unseen[root] = uint32(root), 0
	for depth, start, end := level(0), 0, 1; start < end; depth++ {
		frontier := queue[start:end]
		for _, vertex := range frontier {
			levels[vertex] = depth
		}
		if start = end; end == len(levels) {
			break
		}
		if len(frontier) > len(levels)/32 {
			frontier = atLevel(frontier[:0], levels, depth)
		}
		for _, vertex := range frontier {
			end = enqueue(queue, end, s.Targets(int(vertex)), unseen)
		}
	}
	return answer(levels)
}

// enqueue adds the unseen targets, with no branch for the host to guess, and returns the queue's new end.
func enqueue(queue []uint32, end int, targets []uint32, unseen []uint8) int {
	for _, target := range targets {
		queue[end] = target
		end += int(unseen[target])
		unseen[target] = 0
	}
	return end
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
