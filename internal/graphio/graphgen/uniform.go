package graphgen

import (
	"context"
	"math/bits"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// parseUniform is Erdős and Rényi's G(n, m), directed. By default its edges are the first of all
// the ordered pairs of vertices, in a shuffled order, so no table is needed to keep out repeats.
func parseUniform(s *settings) Generator {
	n := s.count("vertices", required, 2, edgelist.MaxVertices)
	others := uint64(n - 1)
	pairs := uint64(n) * others
	edges := s.count("edges", required, 1, int(min(pairs, edgelist.MaxEdges)))
	seed := s.seed()
	if s.choice("sampling", "permutation", "networkx") == "networkx" {
		return Generator{Simple: true, vertices: n, edges: edges,
			generate: func(ctx context.Context) (edgelist.List, error) { return uniformAsNetworkX(ctx, n, edges, seed) }}
	}
	order := newPermutation(pairs, newRandom(seed, forEdges, 0))
	return Generator{Simple: true, vertices: n, edges: edges,
		generate: func(ctx context.Context) (edgelist.List, error) {
			list := edgelist.List{Edges: hostmem.MakeHuge[edgelist.Edge](edges), Ends: []int{edges}, IDs: edgelist.Range(1, n)}
			return list, inPieces(ctx, edges, func(_, start, end int) {
				for i := start; i < end; i++ {
					pair := order.at(uint64(i))
					from, to := uint32(pair/others), uint32(pair%others)
					list.Edges[i] = edgelist.Edge{From: from, To: to + oneIf(to >= from)}
				}
			})
		}}
}

// permutation shuffles the numbers below size with a Feistel network, which it applies until the result is one of them.
type permutation struct {
	size     uint64
	halfBits int
	keys     [8]uint64
}

func newPermutation(size uint64, r random) *permutation {
	p := &permutation{size: size, halfBits: max((bits.Len64(size-1)+1)/2, 4)} // narrower halves mix badly
	for round := range p.keys {
		p.keys[round] = r.next()
	}
	return p
}

func (p *permutation) at(x uint64) uint64 {
	mask := uint64(1)<<p.halfBits - 1
	for {
		left, right := x>>p.halfBits, x&mask
		for _, key := range p.keys {
			hash := random(key + right)
			left, right = right, left^hash.next()&mask
		}
		if x = left<<p.halfBits | right; x < p.size {
			return x
		}
	}
}
