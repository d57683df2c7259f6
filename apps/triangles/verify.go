package triangles

import (
	"github.com/ccasim/ccasim/apps/internal/triad"
	"github.com/ccasim/ccasim/streaming"
)

// expected counts from scratch: an edge is a side of one triangle for each
// neighbour that its ends share.
func expected(s *streaming.Snapshot) streaming.Answer {
	sides := make([]uint64, s.Vertices())
	triad.Common(s, func(u, v uint32, _, _, shared int) {
		sides[u] += uint64(shared)
		sides[v] += uint64(shared)
	})
	return answer(len(sides), func(v int) uint64 { return sides[v] })
}
