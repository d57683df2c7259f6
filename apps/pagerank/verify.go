package pagerank

import (
	"math"
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// powerIteration starts from equal ranks, in floating point, and goes a hundred
// times nearer to the limit than the chip must.
func powerIteration(g *streaming.Snapshot) streaming.Answer {
	const (
		damping = 0.85
		enough  = tolerance / 100 * (1 - damping) / damping
	)
	n := float64(g.Vertices())
	ranks, inflows := slices.Repeat([]float64{1 / n}, g.Vertices()), make([]float64, g.Vertices())
	for change := math.Inf(1); change > enough; {
		clear(inflows)
		dangling := 0.0
		for v, rank := range ranks {
			targets := g.Targets(v)
			if len(targets) == 0 {
				dangling += rank
				continue
			}
			share := rank / float64(len(targets))
			for _, target := range targets {
				inflows[target] += share
			}
		}
		change = 0
		for v, inflow := range inflows {
			rank := (1-damping)/n + damping*(inflow+dangling/n)
			change += math.Abs(rank - ranks[v])
			ranks[v] = rank
		}
	}
	return streaming.Answer{Values: ranks}
}
