package sssp

import (
	"math"
	"slices"

	"github.com/ccasim/ccasim/internal/algorithm/minheap"
	"github.com/ccasim/ccasim/streaming"
)

func dijkstra(g *streaming.Snapshot, root int) []float64 {
	distances := slices.Repeat([]float64{math.Inf(1)}, g.Vertices())
	distances[root] = 0
	for queue := minheap.From(root); !queue.Empty(); {
		nearest, reach := queue.Pop()
		if reach > distances[nearest] {
			continue
		}
		weights := g.Weights(nearest)
		for i, target := range g.Targets(nearest) {
			if distance := reach + weights[i]; distance < distances[target] {
				distances[target] = distance
				queue.Push(int(target), distance)
			}
		}
	}
	return distances
}
