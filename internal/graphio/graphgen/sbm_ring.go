package graphgen

import (
	"context"
	"slices"

	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// wireRing leads five edges in six to the next block, and the rest to any but their own. Within a block, the
// drawn in-degrees are the targets' odds. Even blocks are never smaller than a degree, so a target is always left.
func (m *blockModel) wireRing(ctx context.Context) error {
	blocks := m.blocks()
	odds := make([]weighted, blocks)
	for b := range odds {
		var degrees []float64
		for _, degree := range m.inDegree[m.first[b]:m.first[b+1]] {
			degrees = append(degrees, float64(degree))
		}
		odds[b] = newWeighted(degrees)
	}
	m.targets = hostmem.MakeHuge[uint32](int(m.start[m.vertices()]))
	return inPieces(ctx, m.vertices(), func(piece, start, end int) {
		r := newRandom(m.seed, forTargets, piece)
		for v := start; v < end; v++ {
			targets := m.targetsOf(v)
			for i := 0; i < len(targets); {
				ahead := 1
				if blocks > 2 && r.below(6) == 0 {
					ahead = 2 + r.below(blocks-2)
				}
				b := (int(m.block[v]) + ahead) % blocks
				if targets[i] = uint32(m.first[b] + odds[b].draw(&r)); !slices.Contains(targets[:i], targets[i]) {
					i++
				}
			}
		}
	})
}
