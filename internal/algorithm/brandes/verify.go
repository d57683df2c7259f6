package brandes

import (
	"math"
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/algorithm/minheap"
	"github.com/ccasim/ccasim/streaming"
)

// RelativeError is how far the chip's scores may be from the host's, which adds them in another order.
const RelativeError = 1e-9

// link is an out-edge on the host, with its repeats merged.
type link struct {
	to            uint32
	length, score float64
}

// Expected is the textbook algorithm on the host, for some edges and their
// weights: Dijkstra from each source, then dependencies from the farthest vertex back.
func Expected(vertices int, edges []graph.Edge, weight func(i int) float64, problem Problem, sources []int) streaming.Answer {
	links := simplify(vertices, edges, weight, problem.Length)
	scores := make([]float64, len(links))
	for _, source := range sources {
		order, distances, paths := shortestPaths(links, source)
		dependencies := make([]float64, len(links))
		for _, v := range slices.Backward(order) {
			for i, l := range links[v] {
				if along(distances[v], l.length) == distances[l.to] {
					share := float64(paths[v] / paths[l.to] * (1 + dependencies[l.to]))
					links[v][i].score += share
					dependencies[v] += share
				}
			}
			if v != source {
				scores[v] += dependencies[v]
			}
		}
	}
	if !problem.Edges {
		return streaming.Answer{Values: scores}
	}
	edgeScores := map[graph.Edge]float64{}
	for v := range links {
		for _, l := range links[v] {
			edgeScores[graph.Edge{From: uint32(v), To: l.to}] = l.score
		}
	}
	return edgeAnswer(edgeScores)
}

// simplify returns the edges by source, without loops, and with the shortest of any repeats.
func simplify(vertices int, edges []graph.Edge, weight func(i int) float64, length Length) [][]link {
	links, places := make([][]link, vertices), map[graph.Edge]int{}
	for i, edge := range edges {
		l := length(weight(i))
		switch place, repeat := places[edge]; {
		case l == 0 || edge.From == edge.To:
		case repeat:
			links[edge.From][place].length = min(links[edge.From][place].length, l)
		default:
			places[edge] = len(links[edge.From])
			links[edge.From] = append(links[edge.From], link{to: edge.To, length: l})
		}
	}
	return links
}

// shortestPaths returns the vertices that a source reaches, nearest first, and
// every vertex's distance and number of shortest paths.
func shortestPaths(links [][]link, source int) (order []int, distances, paths []float64) {
	distances, paths = slices.Repeat([]float64{math.Inf(1)}, len(links)), make([]float64, len(links))
	distances[source], paths[source] = 0, 1
	for queue := minheap.From(source); !queue.Empty(); {
		nearest, reach := queue.Pop()
		if reach > distances[nearest] {
			continue
		}
		order = append(order, nearest)
		for _, l := range links[nearest] {
			if distance := along(reach, l.length); distance < distances[l.to] {
				distances[l.to], paths[l.to] = distance, paths[nearest]
				queue.Push(int(l.to), distance)
			} else if distance == distances[l.to] {
				paths[l.to] += paths[nearest]
			}
		}
	}
	return order, distances, paths
}
