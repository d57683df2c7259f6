package graphgen

import (
	"context"
	"math/bits"

	"gonum.org/v1/gonum/mathext/prng"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// uniformAsNetworkX gives the directed graph that NetworkX's gnm_random_graph gives for a seed, so that
// experiments published on one can be repeated. Its edges are by source, and then in the order of their drawing.
func uniformAsNetworkX(ctx context.Context, vertices, edges int, seed uint64) (edgelist.List, error) {
	const bytesToRemember = 48 // of an edge, in the set and the lists below
	if err := hostmem.Check("er with sampling=networkx", hostmem.GraphBytes(vertices, edges)+bytesToRemember*int64(edges)); err != nil {
		return edgelist.List{}, err
	}
	draw := pythonPairs(uint32(vertices), seed)
	if uint64(edges) == uint64(vertices)*uint64(vertices-1) { // a complete graph is not drawn
		draw = everyPair(uint32(vertices))
	}
	targets, drawn := make([][]uint32, vertices), make(map[edgelist.Edge]struct{}, edges)
	for tries := 0; len(drawn) < edges; tries++ {
		if tries%(1<<16) == 0 && ctx.Err() != nil {
			return edgelist.List{}, ctx.Err()
		}
		e := draw()
		if _, repeated := drawn[e]; !repeated && e.From != e.To {
			drawn[e], targets[e.From] = struct{}{}, append(targets[e.From], e.To)
		}
	}
	list := edgelist.List{Edges: hostmem.MakeHuge[edgelist.Edge](edges)[:0], Ends: []int{edges}, IDs: edgelist.Range(1, vertices)}
	for from, some := range targets {
		for _, to := range some {
			list.Edges = append(list.Edges, edgelist.Edge{From: uint32(from), To: to})
		}
	}
	return list, nil
}

// pythonPairs draws numbers below n as Python's random.choice does: the top bits of a Mersenne Twister's word, until they fit.
func pythonPairs(n uint32, seed uint64) func() edgelist.Edge {
	twister, keys := prng.NewMT19937(), []uint32{uint32(seed)}
	if high := uint32(seed >> 32); high > 0 {
		keys = append(keys, high)
	}
	twister.SeedFromKeys(keys)
	below := func() uint32 {
		for {
			if x := twister.Uint32() >> bits.LeadingZeros32(n); x < n {
				return x
			}
		}
	}
	return func() edgelist.Edge { return edgelist.Edge{From: below(), To: below()} }
}

func everyPair(n uint32) func() edgelist.Edge {
	var next uint64
	return func() edgelist.Edge {
		pair := next
		next++
		return edgelist.Edge{From: uint32(pair / uint64(n)), To: uint32(pair % uint64(n))}
	}
}
