package pagerank

import (
	"math"
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

// powerIteration starts from equal ranks, in floating point. Unless the iterations are
// fixed, it goes a hundred times nearer to the limit than the chip must.
func (v variant) powerIteration(g *streaming.Snapshot) streaming.Answer {
	const (
		damping = 0.85
		enough  = tolerance / 100 * (1 - damping) / damping
	)
	flow := flowEqually
	if v.weighted {
		flow = flowByWeight
	}
	n := float64(g.Vertices())
	ranks, inflows := slices.Repeat([]float64{1 / n}, g.Vertices()), make([]float64, g.Vertices())
	for done := uint32(1); ; done++ {
		clear(inflows)
		dangling, change := 0.0, 0.0
		for source, rank := range ranks {
			if !flow(g, source, rank, inflows) {
				dangling += rank
			}
		}
		for target, inflow := range inflows {
			rank := (1-damping)/n + damping*(inflow+dangling/n)
			change += math.Abs(rank - ranks[target])
			ranks[target] = rank
		}
		if done == v.iterations || v.iterations == 0 && change <= enough {
			return streaming.Answer{Values: ranks}
		}
	}
}

// flowEqually adds a vertex's rank to its targets' inflows, and reports whether it could.
func flowEqually(g *streaming.Snapshot, source int, rank float64, inflows []float64) bool {
	targets := g.Targets(source)
	share := rank / float64(len(targets))
	for _, target := range targets {
		inflows[target] += share
	}
	return len(targets) > 0
}

func flowByWeight(g *streaming.Snapshot, source int, rank float64, inflows []float64) bool {
	weights, total := g.Weights(source), 0.0
	for _, weight := range weights {
		total += weight
	}
	if total == 0 {
		return false
	}
	for i, target := range g.Targets(source) {
		inflows[target] += rank * (weights[i] / total)
	}
	return true
}
